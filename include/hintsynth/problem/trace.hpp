// The runs of hints, written in C++: `step(r, g) + repeat(step(!r), 3) + forever(step(r, g))`.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/operators.hpp"

namespace hintsynth {

/// Make one with `step`, `+`, `repeat` and `forever`.
struct Trace {
  struct Sides {
    Ltl input{};
    Ltl output{};
    StepCount times = 1;
  };
  static constexpr Index most_steps = 1'000'000;

  List<Sides> steps{};
  Index loop_start = none;   ///< If set, the steps from this one on repeat forever.
  std::string_view fault{};  ///< Why it is not a trace, for the builder to report.

  constexpr Trace& operator+=(const Trace& later) {
    if (!fault.empty() || !later.fault.empty()) {
      fault = fault.empty() ? later.fault : fault;
    } else if (loop_start != none && !later.steps.empty()) {
      fault = "nothing can follow a loop";
    } else if (steps.size() + later.steps.size() > most_steps) {
      fault = "a trace has at most a million steps";
    } else {
      loop_start = later.loop_start == none ? loop_start : steps.size() + later.loop_start;
      steps.append(later.steps);
    }
    return *this;
  }
  friend constexpr Trace operator+(Trace earlier, const Trace& later) {
    earlier += later;
    return earlier;
  }
};

/// An input left out stands for all its values; an output left out is the synthesiser's to choose.
constexpr Trace step(Ltl input = true, Ltl output = true) {
  Trace trace;
  trace.steps.push_back({std::move(input), std::move(output)});
  return trace;
}

/// A single step may be repeated for a duration, or up to 2^31 times. Other repeats are written
/// out.
constexpr Trace repeat(const Trace& trace, const StepCount& count) {
  Trace whole{.fault = trace.fault};
  const Result<Index> plain = count.steps(0);
  const Index times = plain.value_or(0);
  if (!plain || times > Trace::most_steps) {
    if (trace.steps.size() == 1 && trace.loop_start == none &&
        trace.steps[0].times.steps(0).value_or(0) == 1) {
      whole.steps.push_back({trace.steps[0].input, trace.steps[0].output, count});
    } else if (whole.fault.empty() && !trace.steps.empty()) {
      whole.fault = count.is_timed() ? "only a single step can be repeated for a duration"
                                     : "a trace has at most a million steps";
    }
    return whole;
  }
  for (Index round = 0; round < times && whole.fault.empty() && !trace.steps.empty(); ++round) {
    whole += trace;
  }
  return whole;
}

/// `trace` again and again, as the end of a hint.
constexpr Trace forever(Trace trace) {
  if (trace.fault.empty() && (trace.steps.empty() || trace.loop_start != none)) {
    trace.fault = "a loop needs a step, and cannot hold another loop";
  }
  trace.loop_start = 0;
  return trace;
}

}  // namespace hintsynth
