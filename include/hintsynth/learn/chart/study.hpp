// From the evidence on some outputs to the lesson that it teaches.
#pragma once

#include <utility>

#include "hintsynth/learn/chart/margins.hpp"
#include "hintsynth/learn/chart/search.hpp"

namespace hintsynth::detail::charts {

/// `evidence` has some run.
constexpr Lesson study(Evidence evidence, const ChartOptions& options, Budget& budget) {
  Lesson lesson{std::move(evidence)};
  Guards guards(lesson.evidence);
  ScoredChart best = ChartSearch(lesson.evidence, guards, options, budget)();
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
  Interner<Index> used;
  used.intern(0);
  for (Move& move : lesson.chart.moves) {
    move.guard = used.intern(move.guard);
    move.meter.undo = used.intern(move.meter.undo);
  }
  lesson.guards = mapped(indices(used.size()), [&](Index at) { return guards[used[at]]; });
  return lesson;
}

}  // namespace hintsynth::detail::charts
