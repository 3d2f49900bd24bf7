// Hints are checked apart from the specification, as their monitors would multiply with its own.
#pragma once

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/ltl/to_bdd.hpp"

namespace hintsynth::detail {

/// Whether `hint` is one run, with every input given, and `program` follows it.
constexpr bool follows_as_one_run(const Program& program, const Hint& hint, Formulas& formulas,
                                  Budget& budget) {
  if (hint.kind != HintKind::example || hint.loop_start != none) {
    return false;
  }
  Bdds bdds;
  bdds.charge(&budget);
  GuardMaker guard_of(formulas, bdds, budget);
  Simulation simulation(program);
  for (const Step& step : hint.steps) {
    const Bdd given = guard_of(step.input);
    const Letter inputs = some_letter(bdds, given);
    for (const Signal& signal : program.signals) {
      if (signal.role == Role::input &&
          !bdds.implies(given, letters_with(bdds, signal, signal.read(inputs)))) {
        return false;
      }
    }
    for (Index left = step.times; left > 0;) {
      const Stretch taken = simulation.advance(inputs, left);
      if (!budget.spend(program.logic.size()) ||
          !bdds.contains(guard_of(step.output), taken.letter)) {
        return false;
      }
      left -= taken.times;
    }
  }
  return true;
}

/// The sketch of a problem, and those of its hints that running a program does not confirm.
struct HintsLeft {
  Problem problem{};
  List<Index> positions{};  ///< Of each hint, in the whole problem.

  [[nodiscard]] constexpr bool is_empty() const {
    return problem.hints.empty() && problem.sketch.transitions.empty();
  }
};

constexpr HintsLeft hints_left(const Problem& problem, const Program& program, Budget& budget) {
  HintsLeft left{{problem.signals, problem.semantics, problem.formulas}};
  left.problem.sketch = problem.sketch;
  for (Index at = 0; at < problem.hints.size(); ++at) {
    if (!follows_as_one_run(program, problem.hints[at], left.problem.formulas, budget)) {
      left.problem.hints.push_back(problem.hints[at]);
      left.positions.push_back(at);
    }
  }
  return left;
}

}  // namespace hintsynth::detail
