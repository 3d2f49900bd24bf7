// An example that gives every input is one run, so running the program decides it.
#pragma once

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/problem.hpp"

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

}  // namespace hintsynth::detail
