// A long delay that overlaps itself has no small exact monitor. Questions about it are put to
// harder and to easier monitors in turn, until one has an answer that carries over.
#pragma once

#include <cstdint>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/answer.hpp"
#include "hintsynth/symbolic/monitors.hpp"

namespace hintsynth::detail {

struct OverlapTrial {
  Overlap overlap = Overlap::forbidden;
  std::uint64_t work = unlimited;
};

/// Shift registers come before `widened`, whose controller may do more than it must. Any of the
/// games may be the easy one, so each has a short turn first.
inline constexpr OverlapTrial overlap_trials[] = {{Overlap::forbidden},
                                                  {Overlap::echoed, allowance::overlaps[0]},
                                                  {Overlap::widened, allowance::overlaps[1]},
                                                  {Overlap::excused, allowance::overlaps[1]},
                                                  {Overlap::echoed, allowance::overlaps[2]},
                                                  {Overlap::widened},
                                                  {Overlap::excused},
                                                  {Overlap::echoed},
                                                  {Overlap::followed}};

/// `is_met(objective, overlap)` tells whether an objective for `problem` is met. The result is its
/// last answer if that holds for the problem too, and otherwise unknown.
template <class IsMet>
constexpr Answer by_overlap_trials(const Problem& problem, ObjectiveOptions options, Budget& budget,
                                   IsMet is_met) {
  List<Overlap> answered;
  for (const auto& [overlap, work] : overlap_trials) {
    if (budget.stopped() || answered.contains(overlap)) {
      continue;
    }
    const Allowance allowance(budget, work);
    options.overlap = overlap;
    const ObjectiveResult monitors = objective_of(problem, options, budget);
    const bool is_exact = monitors.objective.is_exact;
    const Answer met = monitors.applies ? is_met(monitors.objective, overlap) : Answer::unknown;
    if (met == Answer::unknown || budget.stopped()) {
      if (overlap == Overlap::forbidden && is_exact) {
        break;  // No delay overlaps, so the other trials would be the same.
      }
      continue;
    }
    // Only `excused` makes the game easier.
    if (overlap == Overlap::excused ? met == Answer::no : met == Answer::yes || is_exact) {
      return met;
    }
    answered.push_back(overlap);
  }
  return Answer::unknown;
}

}  // namespace hintsynth::detail
