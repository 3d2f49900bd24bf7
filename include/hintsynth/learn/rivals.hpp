// The controllers that the hints cannot yet tell apart. A question about where they differ teaches
// the most.
#pragma once

#include <utility>

#include "hintsynth/learn/natural.hpp"
#include "hintsynth/learn/synth_learn.hpp"

namespace hintsynth {

/// Up to `most` model-checked machines that solve `problem`, no two of which behave alike: those
/// that Natural weighs, the likeliest first, and then that of Paper. Fewer if the budget stops.
constexpr List<Machine> rival_machines(const Problem& problem, Budget& budget, Index most) {
  Game game(problem, budget);
  if (most == 0 || decide(game) != Verdict::realizable) {
    return {};
  }
  budget.enter(Phase::learning);
  Draft draft = generalize(game, Paper{});
  if (budget.stopped()) {
    return {};
  }
  detail::Proposer proposer(draft, most);
  proposer.weigh_hypotheses();
  complete(draft, Paper{});
  proposer.consider(draft.edges(), detail::endless_code / 2);
  List<Machine> machines;
  for (const detail::Proposal& proposal : proposer.best()) {
    Machine machine =
        detail::make_machine(problem.signals, problem.semantics, game.bdds(), proposal.states);
    if (!budget.stopped()) {
      machines.push_back(std::move(machine));
    }
  }
  return machines;
}

}  // namespace hintsynth
