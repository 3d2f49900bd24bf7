// Learning on the symbolic engine: rules over timers, counters and last values, with no game and
// no unrolling. See docs/learning.md.
#pragma once

#include <utility>

#include "hintsynth/learn/program/induce.hpp"
#include "hintsynth/learn/program/write_guide.hpp"
#include "hintsynth/symbolic/monitors.hpp"

namespace hintsynth {

/// What the examples teach. The engine follows it wherever the specification lets it.
/// It has no preference if they show only what the controller would do anyway, if some statement
/// has no monitor, or if the budget stops.
constexpr Guide learn_program(const Problem& problem, Budget& budget) {
  if (problem.hints.empty()) {
    return {};
  }
  const detail::ObjectiveResult monitors = detail::objective_of(problem, {.hints = false}, budget);
  if (!monitors.applies) {
    return {};
  }
  budget.enter(Phase::learning);
  detail::ExampleTimeline timeline(problem, monitors.objective, budget);
  detail::RuleInducer induce(problem, timeline, budget);
  if (induce.worst_output() == none) {
    return {};
  }
  const Program& watching = monitors.objective.monitors;
  const detail::Vocabulary vocabulary(watching, timeline.moments(), budget);
  const List<detail::LearnedRule> rules = induce(vocabulary);
  if (budget.stopped()) {
    return {};
  }
  return detail::GuideWriter(problem, watching, vocabulary)(rules, timeline.moments());
}

}  // namespace hintsynth
