// The entry points. synthesis/routes.hpp has the order in which things are tried.
#pragma once

#include "hintsynth/learn/natural.hpp"
#include "hintsynth/learn/paper.hpp"
#include "hintsynth/learn/synth_learn.hpp"
#include "hintsynth/machine/sketch.hpp"
#include "hintsynth/synthesis/routes.hpp"

namespace hintsynth {

/// A controller that meets the specification and the hints, a proof that there is none, or
/// Verdict::unknown if the budget ends first. The controller may have several parts, and registers.
template <Strategy S = Natural>
constexpr Solution synthesize_controller(const Problem& problem, const Options& options = {},
                                         const S& strategy = {}) {
  Budget budget(options.limits, options.supervisor);
  const detail::LearnerOf<S> learner(strategy);
  detail::Attempt attempt = detail::Router({problem, options, learner}, budget)();
  return detail::with_statistics(std::move(attempt), budget);
}

/// The same with one table as the result, however large that is.
template <Strategy S = Natural>
constexpr Synthesis synthesize(const Problem& problem, const Options& options = {},
                               const S& strategy = {}) {
  Budget budget(options.limits, options.supervisor);
  const detail::LearnerOf<S> learner(strategy);
  detail::Attempt attempt = detail::Router({problem, options, learner, true}, budget)();
  return detail::as_synthesis(detail::with_statistics(std::move(attempt), budget));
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
