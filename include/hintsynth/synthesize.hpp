// The entry points. synthesis/routes.hpp has the order in which things are tried.
#pragma once

#include <concepts>
#include <utility>

#include "hintsynth/learn/natural.hpp"
#include "hintsynth/learn/paper.hpp"
#include "hintsynth/learn/synth_learn.hpp"
#include "hintsynth/machine/sketch.hpp"
#include "hintsynth/synthesis/fitness.hpp"
#include "hintsynth/synthesis/routes.hpp"
#include "hintsynth/synthesis/smallest_route.hpp"

namespace hintsynth {
namespace detail {

template <Strategy S>
constexpr Solution solution_for(const Problem& problem, const Options& options, const S& strategy,
                                bool wants_one_table) {
  Budget budget(options.limits, options.supervisor);
  if constexpr (std::same_as<S, Smallest>) {
    const LearnerOf<Natural> learner(strategy);
    const Request request{problem, options, learner, true};
    Attempt attempt = Router(request, budget)();
    if (attempt.has_controller()) {
      attempt = smallest_route(request, std::move(attempt), budget);
    }
    Budget afterwards({unlimited, options.limits.memory});  // That search uses up the budget.
    return with_statistics(with_fitness(problem, std::move(attempt), afterwards), budget);
  } else {
    const LearnerOf<S> learner(strategy);
    Attempt attempt = Router({problem, options, learner, wants_one_table}, budget)();
    return with_statistics(with_fitness(problem, std::move(attempt), budget), budget);
  }
}

}  // namespace detail

/// A controller that meets the specification and the hints, a proof that there is none, or
/// Verdict::unknown if the budget ends first. The controller may have several parts, and registers.
template <Strategy S = Natural>
constexpr Solution synthesize_controller(const Problem& problem, const Options& options = {},
                                         const S& strategy = {}) {
  return detail::solution_for(problem, options, strategy, false);
}

/// The same with one table as the result, however large that is.
template <Strategy S = Natural>
constexpr Synthesis synthesize(const Problem& problem, const Options& options = {},
                               const S& strategy = {}) {
  return detail::as_synthesis(detail::solution_for(problem, options, strategy, true));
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
