// From the evidence on some outputs to the lesson that it teaches.
#pragma once

#include <utility>

#include "hintsynth/learn/chart/margins.hpp"
#include "hintsynth/learn/chart/search.hpp"

namespace hintsynth::detail::charts {

/// First the middle of each margin, so that each answer halves it; then the best other charts.
constexpr void add_rivals(Lesson& lesson, List<ScoredChart> finalists, Guards& guards) {
  constexpr Index most_finalists = 4;
  for (const Margin& margin : lesson.margins) {
    const auto [least, most] = margin.values;
    for (Integer side = 0; side < 2 && -never < least && least < most && most < never; ++side) {
      lesson.rivals.push_back(lesson.chart);
      set_number(lesson.rivals.back(), guards, margin, least + (most - least - 1) / 2 + side);
    }
  }
  sort(finalists, [](const ScoredChart& left, const ScoredChart& right) {
    return left.length < right.length;
  });
  for (Index at = 0; at < finalists.size() && at < most_finalists; ++at) {
    lesson.rivals.append({lesson.chart, finalists[at].chart});
  }
}

/// `evidence` has some run.
constexpr Lesson study(Evidence evidence, const ChartOptions& options, Budget& budget) {
  Lesson lesson{std::move(evidence)};
  Guards guards(lesson.evidence);
  ChartSearch search(lesson.evidence, guards, options, budget);
  ScoredChart best = search();
  lesson.merit = best.merit();
  lesson.chart = std::move(best.chart);
  lesson.margins = settle_numbers(lesson.chart, lesson.evidence, guards,
                                  ChartLength(lesson.evidence, guards, options.weights), budget);
  lesson.teachers.resize(lesson.chart.moves.size(), lesson.evidence.runs[0].hint);
  Replay replay(lesson.evidence, guards);
  replay.load(lesson.chart);
  for (Index at = lesson.evidence.runs.size(); at-- > 0;) {
    const Run& run = lesson.evidence.runs[at];
    if (!replay.reproduces(run)) {
      lesson.missed.push_back(run.hint);
    }
    for (const Replay::Firing& firing : replay.history) {
      lesson.teachers[firing.move] = run.hint;
    }
  }
  add_rivals(lesson, std::move(search.finalists), guards);
  Interner<Index> used;
  used.intern(0);
  for (Index at = 0; at <= lesson.rivals.size(); ++at) {
    for (Move& move : (at == 0 ? lesson.chart : lesson.rivals[at - 1]).moves) {
      move.guard = used.intern(move.guard);
      move.meter.undo = used.intern(move.meter.undo);
    }
  }
  lesson.guards = mapped(indices(used.size()), [&](Index at) { return guards[used[at]]; });
  return lesson;
}

}  // namespace hintsynth::detail::charts
