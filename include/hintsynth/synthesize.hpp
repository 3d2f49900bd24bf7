// The entry point: decide, learn, minimize, model-check.
#pragma once

#include "hintsynth/learn/natural.hpp"
#include "hintsynth/learn/paper.hpp"
#include "hintsynth/machine/sketch.hpp"
#include "hintsynth/synthesis/shortcuts.hpp"
#include "hintsynth/synthesis/solution.hpp"

namespace hintsynth {

/// A controller that meets the specification and the hints, a proof that there is none, or
/// Verdict::unknown if the budget ends first.
template <Strategy S = Natural>
constexpr Synthesis synthesize(const Problem& problem, const Options& options = {},
                               const S& strategy = {}) {
  Budget budget(options.limits, options.supervisor);
  if (!budget.claim(Game::bytes_to_start(problem.formulas))) {
    return detail::signed_off({}, budget);
  }
  if (options.shortcuts && options.observer == nullptr) {
    return detail::signed_off(detail::solve_with_shortcuts(problem, options, budget, strategy),
                              budget);
  }
  Game game(problem, budget, options.solver);
  return detail::signed_off(detail::solve(game, options, strategy), budget);
}

/// The same, but the result may be several parts side by side, and may have registers.
template <Strategy S = Natural>
constexpr Solution synthesize_controller(const Problem& problem, const Options& options = {},
                                         const S& strategy = {}) {
  Synthesis found = synthesize(problem, options, strategy);
  Solution solution{found.verdict,
                    Controller(std::move(found.machine)),
                    found.stop,
                    found.statistics,
                    found.has_assumptions,
                    found.keeps_safety,
                    found.defeats_assumptions,
                    std::move(found.counter_strategy)};
  solution.controller.tick = problem.tick;
  return solution;
}

/// Whether edges and states can be added to `partial` so that it solves `problem`. Both have the
/// same signals.
constexpr Answer can_complete(const Problem& problem, const Machine& partial,
                              const Options& options = {}) {
  Problem extended = problem;
  extended.sketch = detail::sketch_of(partial, extended.formulas);
  Budget budget(options.limits, options.supervisor);
  if (!budget.claim(Game::bytes_to_start(extended.formulas))) {
    return Answer::unknown;
  }
  Game game(extended, budget, options.solver);
  const Verdict verdict = decide(game, options.executor);
  return verdict == Verdict::realizable     ? Answer::yes
         : verdict == Verdict::unrealizable ? Answer::no
                                            : Answer::unknown;
}

}  // namespace hintsynth
