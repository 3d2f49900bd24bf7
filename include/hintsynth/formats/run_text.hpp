// A run in the notation of hints, one step a line.
#pragma once

#include <cstdint>

#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {
namespace detail {

constexpr Text values_in_braces(const Signals& signals, Role role, const Letter& letter) {
  List<Text> values;
  for (const Signal& signal : signals) {
    if (signal.role == role && signal.is_range) {
      values.push_back(guard_name(signal.name) + " = " + signal.value_name(signal.read(letter)));
    } else if (signal.role == role) {
      values.push_back(guard_literal(guard_name(signal.name), signal.values, signal.read(letter)));
    }
  }
  return Text("{") + separated(values, ", ") + "}";
}

}  // namespace detail

/// A wait is written `* 300`, or `* 3s` at a `tick` in microseconds. If the run `ends_unanswered`,
/// its last step has only inputs. A comment names the settings that are not at their defaults.
constexpr Text run_as_trace(const Signals& signals, const FoldedRun& run, std::uint64_t tick = 0,
                            bool ends_unanswered = false) {
  List<Stretch> stretches = run.prefix;
  stretches.append(run.loop);
  if (ends_unanswered && !stretches.empty() && stretches.back().times > 1) {
    --stretches.back().times;
    stretches.push_back({stretches.back().letter});
  }
  const Text settings = detail::changed_settings_text(signals, detail::first_letter_of(run));
  Text text =
      detail::text_if(!settings.empty(), Text("    // with the settings ") + settings + "\n");
  for (Index at = 0; at < stretches.size(); ++at) {
    const auto& [letter, times] = stretches[at];
    text += Text(at == 0 ? "    " : "  # ") +
            (at == run.prefix.size() && !run.loop.empty() ? "loop " : "") +
            detail::values_in_braces(signals, Role::input, letter);
    if (!ends_unanswered || at + 1 < stretches.size()) {
      text += Text(" ") + detail::values_in_braces(signals, Role::output, letter);
    }
    if (times > 1 && tick != 0 && tick < std::uint64_t{1} << 31U) {
      text += Text(" * ") + detail::duration_literal(static_cast<std::int64_t>(times * tick));
    } else if (times > 1) {
      text += Text(" * ") + decimal(times);
    }
    text += '\n';
  }
  return text;
}

}  // namespace hintsynth
