// The entry points. synthesis/pipeline.hpp has the road that each problem takes.
#pragma once

#include "hintsynth/support/compiler.hpp"

#include <concepts>
#include <utility>

#include "hintsynth/learn/natural.hpp"
#include "hintsynth/learn/paper.hpp"
#include "hintsynth/learn/synth_learn.hpp"
#include "hintsynth/machine/sketch.hpp"
#include "hintsynth/synthesis/log_engine.hpp"
#include "hintsynth/synthesis/pipeline.hpp"
#include "hintsynth/synthesis/preference_engine.hpp"
#include "hintsynth/synthesis/shrink.hpp"
#include "hintsynth/synthesis/unassuming_engine.hpp"

namespace hintsynth {

using AllEngines =
    Engines<LogEngine, UnassumingEngine, GameEngine, PreferenceEngine, SymbolicEngine>;

namespace detail {

template <class Set, Strategy S>
constexpr Solution solution_for(const Problem& problem, const Options& options, const S& strategy,
                                bool as_one_table) {
  constexpr bool is_smallest = std::same_as<S, Smallest>;
  const LearnerOf<std::conditional_t<is_smallest, Natural, S>> learner(strategy);
  const Request request{problem, options, learner};
  const Examiner& examiner = Pipeline<Set>::examiner();
  Budget budget(options.limits, options.supervisor);
  Attempt attempt = Pipeline<Set>(request, budget)();
  if constexpr (Set::makes_programs) {
    if (as_one_table || is_smallest) {
      attempt = as_table(problem, std::move(attempt), budget);
    }
  }
  if constexpr (is_smallest) {
    attempt = shrunk(request, std::move(attempt), examiner, budget);
  }
  Budget afterwards({unlimited, options.limits.memory});  // That search uses up the budget.
  attempt = with_fitness(problem, std::move(attempt), examiner, is_smallest ? afterwards : budget);
  return concluded(request, std::move(attempt), budget);
}

}  // namespace detail

/// A controller that meets the specification and the hints, a proof that there is none, or
/// Verdict::unknown if the budget ends first. The controller may have several parts, and registers.
template <Strategy S = Natural, class Set = AllEngines>
constexpr Solution synthesize_controller(const Problem& problem, const Options& options = {},
                                         const S& strategy = {}) {
  return detail::solution_for<Set>(problem, options, strategy, false);
}

/// The same controller as one table, however large that is.
template <Strategy S = Natural, class Set = AllEngines>
constexpr Synthesis synthesize(const Problem& problem, const Options& options = {},
                               const S& strategy = {}) {
  return detail::with_machine(detail::solution_for<Set>(problem, options, strategy, true));
}

/// Whether some solution of `problem` behaves as `partial` does up to its holes, perhaps with a
/// state split in two. Both have the same signals.
constexpr Answer can_complete(const Problem& problem, const Machine& partial,
                              const Options& options = {}) {
  Problem extended = problem;
  extended.sketch = detail::sketch_of(partial, extended.formulas);
  Budget budget(options.limits, options.supervisor);
  if (!budget.claim(Game::bytes_to_start(extended.formulas))) {
    return Answer::unknown;
  }
  Game game(extended, budget, options.solver);
  return answer_of(decide(game, options.executor));
}

}  // namespace hintsynth
