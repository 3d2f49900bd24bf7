// The two forms of a hint: with a count on each run of equal steps, and with each step written out.
#pragma once

#include <cstdint>

#include "hintsynth/problem/problem.hpp"

namespace hintsynth {

/// The steps that a hint takes, with its loop taken once.
constexpr std::uint64_t step_count(const Hint& hint) {
  return detail::total_of<std::uint64_t>(hint.steps, [&](const Step& step) { return step.times; });
}

/// The same hint, with equal neighbours joined into one Step.
constexpr Hint folded(const Hint& hint) {
  Hint result{.kind = hint.kind, .label = hint.label, .place = hint.place};
  for (Index at = 0; at < hint.steps.size(); ++at) {
    const Step& step = hint.steps[at];
    if (at == hint.loop_start) {
      result.loop_start = result.steps.size();
    } else if (at > 0 && result.steps.back().input == step.input &&
               result.steps.back().output == step.output &&
               step.times < none - result.steps.back().times) {
      result.steps.back().times += step.times;
      continue;
    }
    result.steps.push_back(step);
  }
  return result;
}

/// The same hint, with every `times` 1. See first that its `step_count` fits in memory.
constexpr Hint unrolled(const Hint& hint) {
  Hint result{.kind = hint.kind, .label = hint.label, .place = hint.place};
  for (Index at = 0; at < hint.steps.size(); ++at) {
    const Step& step = hint.steps[at];
    result.loop_start = at == hint.loop_start ? result.steps.size() : result.loop_start;
    result.steps.resize(result.steps.size() + step.times, {step.input, step.output, step.line});
  }
  return result;
}

namespace detail {

constexpr bool is_log(const Hint& hint) {
  return hint.kind == HintKind::example && hint.loop_start == none;
}

constexpr std::uint64_t logged_steps(const Problem& problem) {
  return total_of<std::uint64_t>(
      problem.hints, [](const Hint& hint) { return is_log(hint) ? step_count(hint) : 0; });
}

}  // namespace detail
}  // namespace hintsynth
