// How a machine treats the assumptions, and which of its edges they leave free.
#pragma once

#include <utility>

#include "hintsynth/machine/sketch.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/verify/robustness.hpp"

namespace hintsynth::detail {

/// How a machine treats the assumptions.
struct Conduct {
  List<Formula> safety{};  ///< The safety guarantees.
  Answer keeps_safety = Answer::yes;
  List<Index> defeated{};        ///< The assumptions that it can make fail.
  bool leans_on_defeat = false;  ///< And then it breaks a guarantee.
};

/// Formulas are made in `formulas`, the contract's store.
constexpr Conduct conduct_of(const Machine& machine, const Contract& contract, Formulas& formulas,
                             Budget& budget) {
  Conduct conduct;
  Bdds bdds = machine.bdds;
  bdds.charge(&budget);
  const Graph runs = runs_of(bdds, machine);
  conduct.safety = safety_conjuncts(formulas, contract.guarantees());
  const Formula safety = formulas.all(conduct.safety);
  conduct.keeps_safety = always_satisfies(bdds, runs, formulas, safety, budget);

  const auto defeats = [&](Formula assumed) {
    const Graph automaton = Translator(formulas, assumed, false, bdds, budget)();
    return AssumedRuns(bdds, runs, automaton, machine.signals, budget).is_defeated();
  };
  const List<Formula>& assumptions = contract.assumptions();
  List<Index> on_outputs;
  for (Index at = 0; at < assumptions.size(); ++at) {
    for (const Index bit : formulas.bits(assumptions[at])) {
      if (machine.signals.owner(bit).role == Role::output &&
          (on_outputs.empty() || on_outputs.back() != at)) {
        on_outputs.push_back(at);
      }
    }
  }
  if (!on_outputs.empty() && defeats(formulas.all(assumptions))) {
    conduct.defeated = on_outputs;
    conduct.defeated.erase_if([&](Index at) { return !defeats(assumptions[at]); });
    if (conduct.defeated.empty()) {
      conduct.defeated = std::move(on_outputs);
    }
    const Formula honest = contract.stricter(conduct.defeated, {});
    conduct.leans_on_defeat = always_satisfies(bdds, runs, formulas, honest, budget) == Answer::no;
  }
  return conduct;
}

/// Adds to the problem's sketch what `machine` does while `assumed` holds. False if that is
/// everything, or if the problem has a sketch of its own.
constexpr bool pin_assumed_runs(Problem& problem, Formula assumed, const Machine& machine,
                                Budget& budget) {
  Bdds bdds = machine.bdds;
  bdds.charge(&budget);
  const Graph automaton = Translator(problem.formulas, assumed, false, bdds, budget)();
  const Graph runs = runs_of(bdds, machine);
  const Graph part = AssumedRuns(bdds, runs, automaton, problem.signals, budget).graph();
  const Bdd outputs = bdds.variable_set(problem.signals.bits(Role::output));
  bool partial = false;
  for (const List<Graph::Edge>& moves : part.states) {
    Bdd letters = no_letter;
    for (const Graph::Edge& move : moves) {
      letters = bdds.either(letters, move.guard);
    }
    partial = partial || !bdds.exists(outputs, letters).is_true();
  }
  if (!partial || budget.stopped() || !problem.sketch.transitions.empty()) {
    return false;
  }
  problem.sketch = sketch_of(bdds, part, problem.signals, problem.formulas);
  return true;
}

}  // namespace hintsynth::detail
