// Concrete steps as a hint writes them: `{brake, !full} {recharge, light = red}`.
#pragma once

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

/// As a formula spells it: `red`, `-5`. The signal is no Boolean.
constexpr Text value_text(const Signal& signal, Index value) {
  if (signal.is_range) {
    return signal.value_name(value);
  }
  return print_value(signal.values[value]);
}

/// "`signal` has this value": `go`, `!go`, `light = red`.
constexpr Text value_literal(const Signal& signal, Index value) {
  if (signal.is_boolean()) {
    return Text(value == 0 ? "!" : "") + signal_text(signal);
  }
  return signal_text(signal) + " = " + value_text(signal, value);
}

/// One side of a step. If `shown` is given, only the signals whose first bit it has.
constexpr Text side_text(const Signals& signals, const Letter& letter, Role role,
                         const BitSet* shown = nullptr) {
  Text text;
  for (const Signal& signal : signals) {
    if (signal.role == role && (shown == nullptr || shown->test(signal.first_bit))) {
      text += Text(text.empty() ? "" : ", ") + value_literal(signal, signal.read(letter));
    }
  }
  return Text("{") + text + "}";
}

/// A run has the same settings in every letter.
constexpr Letter first_letter_of(const FoldedRun& run) {
  const List<Stretch>& steps = run.prefix.empty() ? run.loop : run.prefix;
  if (steps.empty()) {
    return {};
  }
  return steps[0].letter;
}

/// `{limit = 3}`: the settings in `letter` that are not at their defaults. Empty if there is none.
constexpr Text changed_settings_text(const Signals& signals, const Letter& letter) {
  BitSet changed;
  for (const Signal& signal : signals) {
    changed.set(signal.first_bit,
                signal.role == Role::setting && signal.read(letter) != signal.preset);
  }
  if (changed.count() == 0) {
    return {};
  }
  return side_text(signals, letter, Role::setting, &changed);
}

constexpr Text step_text(const Signals& signals, const Letter& letter,
                         const BitSet* shown = nullptr) {
  return side_text(signals, letter, Role::input, shown) + " " +
         side_text(signals, letter, Role::output, shown);
}

}  // namespace hintsynth::detail
