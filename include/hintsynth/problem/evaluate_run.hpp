// The truth of formulas on a run whose waits are folded.
#pragma once

#include "hintsynth/ltl/evaluate.hpp"
#include "hintsynth/problem/run.hpp"

namespace hintsynth {
namespace detail {

/// An evaluator for `run`, which must outlive it and have a step. A finite run is continued with
/// its last letter, which cannot change the truth so far of a formula without future operators.
constexpr WordEvaluator evaluator_of(const Formulas& formulas, const FoldedRun& run,
                                     Budget& budget) {
  WordEvaluator evaluator(formulas, budget);
  for (const bool in_loop : {false, true}) {
    for (const Stretch& stretch : in_loop ? run.loop : run.prefix) {
      evaluator.add(stretch.letter, stretch.times, in_loop);
    }
  }
  if (run.loop.empty()) {
    evaluator.add(run.prefix.back().letter, 1, true);
  }
  return evaluator;
}

}  // namespace detail

/// Whether `run`, which must have a step, satisfies `formula`. If it has no loop, its last letter
/// repeats forever. Unknown only if the budget stops.
constexpr Answer holds_on_run(const Formulas& formulas, Formula formula, const FoldedRun& run,
                              Budget& budget) {
  detail::WordEvaluator evaluator = detail::evaluator_of(formulas, run, budget);
  const bool holds = evaluator.truth(formula).at(0);
  return budget.stopped() ? Answer::unknown : holds ? Answer::yes : Answer::no;
}

}  // namespace hintsynth
