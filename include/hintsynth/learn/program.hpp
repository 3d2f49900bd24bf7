// Learning modes, timers, counters and thresholds from examples, with no game and no unrolling.
// See docs/learning.md.
#pragma once

#include <utility>

#include "hintsynth/learn/chart/gather.hpp"
#include "hintsynth/learn/chart/study.hpp"
#include "hintsynth/learn/chart/syllabus.hpp"
#include "hintsynth/learn/chart/write_guide.hpp"
#include "hintsynth/symbolic/monitors.hpp"

namespace hintsynth {
namespace detail::charts {

/// One chart for each part, or one for all if that is no longer.
constexpr List<Lesson> lessons_in(const Problem& problem, Timeline& timeline,
                                  const ChartOptions& options, Budget& budget) {
  constexpr Index most_parts_joined = 4;
  const List<Index> taught = taught_outputs(problem.signals, timeline, budget);
  const auto learn = [&](const List<List<Index>>& parts, List<Lesson>& lessons) {
    for (const List<Index>& part : parts) {
      Evidence evidence = EvidenceGatherer(problem, timeline, budget)(part);
      if (evidence.runs.empty()) {
        lessons.push_back({.missed = mapped(timeline.moments, &Moment::hint), .merit = never});
      } else {
        lessons.push_back(study(std::move(evidence), options, budget));
      }
    }
    return total_of<std::int64_t>(lessons, [](const Lesson& own) { return own.merit; });
  };
  const List<List<Index>> parts = parts_of(problem, taught, timeline.moments);
  List<Lesson> apart;
  const std::int64_t merit = learn(parts, apart);
  if (List<Lesson> joined;
      parts.size() > 1 && parts.size() <= most_parts_joined && learn({taught}, joined) <= merit) {
    return joined;
  }
  return apart;
}

constexpr Text only_memorised(const Problem& problem, Index hint, bool has_rules = false) {
  return Text(has_rules ? "the guarantees overrule the rules below on "
                        : "no rule was found for ") +
         label_of(problem, {Statement::Kind::hint, hint}) + ", so it is only memorised";
}

/// `timeline` is the one from which `lessons` were drawn.
constexpr Guide guide_of(const Problem& problem, const Timeline& timeline,
                         const List<Lesson>& lessons) {
  Guide guide{timeline.monitors()};
  List<Index> missed;
  for (const Lesson& lesson : lessons) {
    missed.append(lesson.missed);
  }
  sort_unique(missed);
  for (const Index hint : missed) {
    guide.learned.push_back(only_memorised(problem, hint));
  }
  for (const Lesson& lesson : lessons) {
    if (!lesson.evidence.runs.empty()) {
      GuideWriter(problem, timeline.conditions, lesson, guide).write();
    }
  }
  List<Wire*> kept;
  for (Guide::Preference& preference : guide.preferences) {
    kept.push_back(&preference.holds);
  }
  guide.monitors = pruned(guide.monitors, kept);
  return guide;
}

/// If there are `rivals`, they get pairs of guides that the examples cannot tell apart.
constexpr Guide learn_guide(const Problem& problem, const ChartOptions& options, Budget& budget,
                            List<Guide>* rivals = nullptr) {
  if (problem.hints.empty()) {
    return {};
  }
  const List<Definition> topics = topics_of(problem);
  ObjectiveResult monitors = objective_of(
      problem, {.hints = false, .watched = mapped(topics, &Definition::formula)}, budget);
  if (!monitors.applies) {
    return {};
  }
  budget.enter(Phase::learning);
  Timeline timeline(problem, std::move(monitors.objective), mapped(topics, &Definition::name),
                    budget);
  List<Lesson> lessons = lessons_in(problem, timeline, options, budget);
  if (budget.stopped()) {
    return {};
  }
  for (Index part = 0; part < lessons.size() && rivals != nullptr; ++part) {
    for (Chart& rival : lessons[part].rivals) {
      std::swap(rival, lessons[part].chart);
      rivals->push_back(guide_of(problem, timeline, lessons));
      std::swap(rival, lessons[part].chart);
    }
  }
  return guide_of(problem, timeline, lessons);
}

}  // namespace detail::charts

/// What the examples teach. The engine follows it wherever the specification lets it.
///
/// It has no preference if they show only what the controller would do anyway, if some statement
/// has no monitor, or if the budget stops.
constexpr Guide learn_program(const Problem& problem, Budget& budget) {
  return detail::charts::learn_guide(problem, {}, budget);
}

}  // namespace hintsynth
