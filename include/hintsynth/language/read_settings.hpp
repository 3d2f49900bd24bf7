// Signal values as people type them on one line: `brake !full gear=low`, or by position, `1 0 low`.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/language/value_names.hpp"
#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth {

/// A signal, by its index, and its value: 0 or 1, or its position among the signal's values.
struct Setting {
  Index signal = 0;
  Index value = 0;
};

/// `letter` with the settings made.
constexpr Letter with_settings(const Signals& signals, const List<Setting>& settings,
                               Letter letter = {}) {
  for (const Setting setting : settings) {
    signals[setting.signal].write(letter, setting.value);
  }
  return letter;
}

namespace detail {

class SettingsReader {
 public:
  constexpr SettingsReader(Scanner& in, const Signals& signals, Role role)
      : in_(in), signals_(signals), role_(role) {
    for (Index at = 0; at < signals.size(); ++at) {
      if (signals[at].role == role) {
        side_.push_back(at);
      }
    }
  }

  constexpr List<Setting> read() {
    // The symbol of an event may be any text, such as `SYN(V,V,0)`.
    if (side_.size() == 1 && signals_.find(trimmed(in_.rest())) == none) {
      if (const Index value = signals_[side_[0]].values.find(trimmed(in_.rest())); value != none) {
        return {{side_[0], value}};
      }
    }
    const bool braced = in_.take('{');
    const std::string_view first = in_.next_word();
    if (!side_.empty() && ((in_.peek() == '-' && is_digit(in_.peek(1))) ||
                           (!first.empty() && signals_.find(first) == none &&
                            (is_digit(first[0]) || signals_[side_[0]].values.contains(first))))) {
      read_by_position();
    } else if (!in_.take('-')) {
      while (!in_.at_end() && in_.peek() != '}') {
        read_by_name();
        skip_separator();
      }
    }
    if (braced) {
      in_.expect('}');
    }
    if (!in_.at_end()) {
      in_.expected("the end of the line");
    }
    return std::move(settings_);
  }

 private:
  constexpr void skip_separator() {
    if (!in_.take(',')) {
      in_.take('&');
    }
  }

  constexpr void read_by_position() {
    const std::string_view bits = in_.next_word();
    const bool packed = bits.size() == side_.size() && bits.find_first_not_of("01") == bits.npos &&
                        every(side_, [&](Index signal) { return signals_[signal].is_boolean(); });
    for (Index at = 0; at < side_.size(); ++at) {
      const Index value = packed ? (bits[at] == '1' ? 1 : 0) : read_value(signals_[side_[at]]);
      settings_.push_back({side_[at], value});
      skip_separator();
    }
    in_.advance(packed ? bits.size() : 0);
  }

  constexpr void read_by_name() {
    const bool negated = in_.take('!') || in_.take('~');
    const Index offset = in_.offset();
    Text name = in_.name(role_ == Role::input ? "an input" : "an output");
    if (in_.take('[')) {
      name += Text("_") + in_.name("an index");
      in_.expect(']');
    }
    const Index found = signals_.find(name);
    if (const Index owner = found == none && !negated ? only_owner(name) : none; owner != none) {
      add({owner, signals_[owner].values.find(name)}, offset);
      return;
    }
    if (found == none) {
      in_.fail(offset, quoted(name) + " is not a signal", nearest_signal(name, signals_));
      return;
    }
    const Signal& signal = signals_[found];
    if (signal.role != role_) {
      in_.fail(offset, quoted(name) + (signal.role == Role::setting
                                           ? " is a setting, which no step can change"
                                       : role_ == Role::input ? " is an output, not an input"
                                                              : " is an input, not an output"));
    }
    Index value = negated ? 0 : 1;
    if (!negated && in_.take('=')) {
      value = read_value(signal);
    } else if (!signal.is_boolean()) {
      in_.fail(offset,
               quoted(name) + (signal.is_unlisted() ? " is a number" : " is enumerated") +
                   ", so give it a value",
               name + "=" + signal.value_name(0));
    }
    add({found, value}, offset);
  }

  constexpr void add(Setting setting, Index offset) {
    for (const Setting earlier : settings_) {
      if (earlier.signal == setting.signal && earlier.value != setting.value) {
        in_.fail(offset, quoted(signals_[setting.signal].name) + " is given two values");
      }
    }
    settings_.push_back(setting);
  }

  // The signal of this side that has a value so named, unless there are several or it is a number.
  [[nodiscard]] constexpr Index only_owner(std::string_view value) const {
    List<Index> owners = side_;
    owners.erase_if([&](Index signal) { return !signals_[signal].values.contains(value); });
    return owners.size() == 1 && !is_digit(value[0]) ? owners[0] : none;
  }

  constexpr Index read_value(const Signal& signal) {
    const Index offset = in_.offset();
    Text word = signal.is_range && in_.take('-') ? "-" : "";
    word += in_.name(Text("a value for ") + quoted(signal.name));
    if (signal.is_boolean() && (word == "1" || word == "true" || word == "0" || word == "false")) {
      return word == "1" || word == "true" ? 1 : 0;
    }
    return value_named(in_, offset, signal, word);
  }

  Scanner& in_;
  const Signals& signals_;
  Role role_;
  List<Index> side_;  // The signals that have the role.
  List<Setting> settings_;
};

/// Where the count stands in a line that ends like `* 300`, `* 3s` or `for 3 s`.
struct RepeatSuffix {
  Index start = none;  ///< Of the `*` or `for`.
  Index count = none;
};

constexpr RepeatSuffix find_repeat(std::string_view line, const Signals& signals) {
  Scanner in(line);
  while (!in.at_end()) {
    const Index start = in.offset();
    if (in.take('*') || in.take("×") || (signals.find("for") == none && in.take_word("for"))) {
      if (is_digit(in.peek())) {
        return {start, in.offset()};
      }
    } else if (in.at_quote()) {
      in.quoted_text();
    } else {
      in.advance(in.next_word().empty() ? 1 : in.next_word().size());
    }
  }
  return {};
}

}  // namespace detail

/// Reads values for signals of one side from `line`, starting at byte `offset`. Braces and commas
/// are optional, `-` sets nothing, and `101` is three Booleans. An error is on line 1 of no file.
constexpr Result<List<Setting>> read_settings(std::string_view line, const Signals& signals,
                                              Role role, Index offset = 0) {
  detail::Scanner in(line);
  in.seek(offset);
  return in.result(detail::SettingsReader(in, signals, role).read());
}

/// `controller` with other defaults for the settings that `chosen` names, unless it refuses them.
constexpr Result<Controller> with_defaults(Controller controller, const List<Parameter>& chosen) {
  detail::Scanner in("");
  Signals signals;
  List<Text> names;
  for (Signal signal : controller.signals) {
    if (signal.role == Role::setting) {
      const std::int64_t number = detail::overridden({.parameters = chosen}, in, 0, signal.name,
                                                     signal.number(signal.preset),
                                                     static_cast<std::int64_t>(controller.tick));
      signal.preset = detail::value_named(in, 0, signal, detail::signed_decimal(number));
      names.push_back(signal.name);
    }
    signals.add(std::move(signal));
  }
  controller.set_signals(std::move(signals));
  for (const Parameter& given : chosen) {
    if (!names.contains(given.name)) {
      in.fail(0, Text("this controller has no setting ") + detail::quoted(given.name),
              detail::nearest(given.name, names));
    }
  }
  if (!chosen.empty() && !controller.accepts({})) {
    in.fail(0, "these settings break an assumption that the controller was made for");
  }
  if (in.failed()) {
    return Diagnostic{{}, in.error().message, in.error().suggestion};
  }
  return controller;
}

/// The inputs of some steps in a row.
struct TypedStep {
  List<Setting> settings{};
  Index times = 1;
};

/// Reads inputs as `read_settings` does, and after them how long they last: `brake * 300`, or with
/// a `tick` in microseconds `brake * 3s`. `for` will do for `*`.
constexpr Result<TypedStep> read_step(std::string_view line, const Signals& signals,
                                      std::uint64_t tick = 0) {
  Result<List<Setting>> settings = read_settings(line, signals, Role::input);
  const detail::RepeatSuffix repeat = detail::find_repeat(line, signals);
  if (settings) {
    return TypedStep{std::move(*settings)};
  }
  if (repeat.start == none) {
    return settings.error();
  }
  detail::Scanner in(line);
  in.focus(0, repeat.start);
  TypedStep step{detail::SettingsReader(in, signals, Role::input).read()};
  in.focus(repeat.count, static_cast<Index>(line.size()));
  std::int64_t times = detail::read_duration(in);
  if (times >= 0) {
    times = detail::steps_in(in, repeat.count, detail::quoted(detail::duration_literal(times)),
                             times, static_cast<std::int64_t>(tick));
  } else {
    times = detail::read_digits(in);
    if (!in.take_word("steps")) {
      in.take_word("step");
    }
  }
  if (times == 0) {
    in.fail(repeat.count, "inputs last for one step at least");
  } else if (!in.at_end()) {
    in.expected("a unit of time or the end of the line");
  }
  step.times = static_cast<Index>(times);
  return in.result(std::move(step));
}

}  // namespace hintsynth
