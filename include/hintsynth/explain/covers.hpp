// Why a controller misses a cover: either no correct controller reaches it, or just this one.
#pragma once

#include <utility>

#include "hintsynth/examine/by_monitors.hpp"
#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/symbolic/reach.hpp"

namespace hintsynth {

struct MissedCover {
  /// Whether some correct controller reaches it, and on which run. As an example, that run would
  /// make the cover hold.
  Witness elsewhere{};
  /// That controller needs the assumptions for a safety guarantee that this one keeps without them.
  bool costs_safety = false;
  /// If none does: what forbids it. With no demand, the assumptions do, or the cover itself.
  Conflict conflict{};
};

namespace detail {

/// A run of some controller for `problem` that keeps the assumptions and makes `target` true.
constexpr Witness find_correct_run(const Problem& problem, Formula target, Prober& prober) {
  Budget budget = prober.meter();
  Witness found;
  for (const Overlap overlap : {Overlap::forbidden, Overlap::followed}) {
    ObjectiveResult monitors = objective_of(
        problem, {.overlap = overlap, .watched = {target}, .beyond_gr1 = true}, budget);
    const bool is_exact = monitors.objective.is_exact;
    if (!monitors.applies) {
      break;
    }
    found = find_winning_run(std::move(monitors.objective), !problem.assumptions.empty(), budget);
    if (is_exact || found.exists == Answer::yes) {
      break;
    }
    found = {};
  }
  prober.charge(budget);
  return found;
}

}  // namespace detail

/// Requires that `controller` solves `problem`, and misses its cover number `index`.
constexpr MissedCover explain_cover(const Problem& problem, const Controller& controller,
                                    Index index, const Options& options = {}) {
  detail::Prober prober(options);
  const Formula target = problem.covers[index].formula;
  const auto forbids = [&](const Problem& part) {
    return !detail::find_correct_run(part, target, prober).exists;
  };
  if (forbids(restricted(problem, {})) == Answer::yes) {
    return {{Answer::no}};
  }
  Budget budget = prober.meter();
  const Problem as_safe = detail::as_kept_by(problem, controller, detail::by_monitors, budget);
  prober.charge(budget);
  MissedCover missed{detail::find_correct_run(as_safe, target, prober)};
  if (missed.elsewhere.exists != Answer::yes && !problem.assumptions.empty()) {
    missed.costs_safety = missed.elsewhere.exists == Answer::no;
    missed.elsewhere = detail::find_correct_run(problem, target, prober);
  }
  if (missed.elsewhere.exists == Answer::no) {
    missed.conflict = detail::ConflictSearch(problem, prober, forbids)();
  }
  return missed;
}

}  // namespace hintsynth
