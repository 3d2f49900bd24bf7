// A learner sees nothing owed after a broken assumption, and leaves the table in states that do
// nothing ever again. This leads such edges back into the states that do the work.
#pragma once

#include <utility>

#include "hintsynth/examine/by_automata.hpp"
#include "hintsynth/game/decide.hpp"
#include "hintsynth/learn/paper.hpp"
#include "hintsynth/learn/synth_learn.hpp"
#include "hintsynth/machine/sketch.hpp"
#include "hintsynth/synthesis/gate.hpp"

namespace hintsynth::detail {

/// Keeps what `machine`, which solves `problem`, does while the assumptions hold, and lets the
/// paper's lazy strategy fill in the rest. Declines unless that saves states.
constexpr Attempt refilled(const Problem& problem, const Machine& machine, Solver solver,
                           Budget& budget) {
  Problem pinned = problem;
  const Formula assumed = assumed_in(pinned.formulas, problem);
  const AssumedRuns runs(pinned.formulas, assumed, machine, budget);
  if (budget.stopped() || !runs.is_partial() || !problem.sketch.transitions.empty()) {
    return {};
  }
  Bdds bdds = runs.bdds();
  pinned.sketch = sketch_of(bdds, runs.graph(), pinned.signals, pinned.formulas);
  Game game(pinned, budget, solver);
  if (decide(game) != Verdict::realizable) {
    return {};
  }
  const Draft draft = synth_safe(game, Paper{});
  if (budget.stopped()) {
    return {};
  }
  List<List<Edge>> states = Minimizer(draft.edges(), game.bdds(), budget)();
  if (budget.stopped() || states.size() >= machine.size()) {
    return {};
  }
  return pass_gate(problem, game, std::move(states), Claim::correct);
}

}  // namespace hintsynth::detail
