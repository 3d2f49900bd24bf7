// The names of signals, of arrays' elements and of enumerations' bits, and which of them clash.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

/// The name of an array's element.
constexpr Text element_name(std::string_view array, Integer index) {
  return Text(array) + "_" + signed_decimal(index);
}

/// The array that a name such as `r_0` or `r[0]` suggests, or nothing.
constexpr std::string_view array_of(std::string_view name) {
  const std::size_t end =
      name.ends_with(']') ? name.rfind('[') : name.find_last_not_of("0123456789");
  const bool found = end < name.size() - 1 && (name.ends_with(']') || name[end] == '_');
  return !name.empty() && found ? name.substr(0, end) : std::string_view{};
}

/// `r[0]` for `r_0` and the reverse. Empty for a name of neither form.
constexpr Text other_spelling(std::string_view name) {
  const std::string_view array = array_of(name);
  if (array.empty()) {
    return {};
  }
  const std::string_view index = name.substr(array.size() + 1);
  if (name.ends_with(']')) {
    return Text(array) + "_" + index.substr(0, index.size() - 1);
  }
  return Text(array) + "[" + index + "]";
}

/// The bit with this name as Signals::bit_name gives it, or `none`.
constexpr Index find_bit(const Signals& signals, std::string_view name) {
  if (const Index found = signals.find(name); found != none) {
    return signals[found].is_boolean() ? signals[found].first_bit : none;
  }
  const std::size_t dot = name.rfind('.');
  const Integer bit = dot == std::string_view::npos ? -1 : plain_number(name.substr(dot + 1));
  const Index owner = bit < 0 ? none : signals.find(name.substr(0, dot));
  const bool found = owner != none && !signals[owner].is_boolean() &&
                     signals[owner].role != Role::setting && bit < signals[owner].width;
  return found ? signals[owner].first_bit + static_cast<Index>(bit) : none;
}

/// Whether two signals can be compared: numbers with numbers, names with the same names.
constexpr bool are_alike(const Signal& left, const Signal& right) {
  return left.has_values_of(right) || (left.is_numeric() && right.is_numeric());
}

/// The value that has this name, or `none`.
constexpr Index find_value(const Signal& signal, std::string_view name) {
  if (!signal.is_range) {
    return signal.values.find(name);
  }
  const bool is_negative = name.starts_with('-');
  const Integer size = plain_number(name.substr(is_negative ? 1 : 0));
  const Integer number = is_negative ? -size : size;
  return size >= 0 && signal.range.contains({number, number}) ? signal.value_near(number) : none;
}

/// Why a signal cannot have this range; empty if it can.
constexpr std::string_view fault_of_range(Interval range) {
  if (range.most < range.least) {
    return "a range of values must go upwards";
  }
  const bool fits = Interval{-Integer{max_integer}, max_integer - 1}.contains(range);
  return fits ? "" : "a range is part of -2147483648..2147483647";
}

/// `-40..125`
constexpr Text range_text(Interval range) {
  return signed_decimal(range.least) + ".." + signed_decimal(range.most);
}

/// The value `word`, which stands at `offset`; 0 after an error.
constexpr Index value_named(Scanner& in, Index offset, const Signal& signal, const Text& word) {
  const Index value = find_value(signal, word);
  if (value == none && word != signal.value_name(signal.last_value())) {
    Text message = quoted(word) + " is not a value of " + quoted(signal.name);
    if (signal.is_wide()) {
      in.fail(offset, message + ", which has the range " + range_text(signal.range));
    }
    in.fail(offset, std::move(message), nearest(word, signal.values));
    return 0;
  }
  return value;
}

constexpr bool is_printable(std::string_view name) {
  return !name.empty() &&
         every(name, [&](char byte) { return static_cast<unsigned char>(byte) >= 0x20; });
}

/// The bytes in the longest name that a writer prints for `signal`: its own, a bit's or a value's.
constexpr Index longest_name(const Signal& signal) {
  Index longest = signal.name.size() + (signal.is_boolean() ? 0U : 2U);
  for (const Text& value : signal.values) {
    longest = (std::max)(longest, value.size());
  }
  return longest;
}

/// Whether a new signal would be confused with an array or an enumeration's bit, or the reverse.
constexpr bool is_confusable(const Signal& signal, const Signals& signals) {
  if (!signal.array.empty() && signals.find(signal.array) != none) {
    return true;
  }
  const Index first = signals.find(signal.name + "_0");
  bool found = first != none && !signals[first].array.empty();
  for (Index bit = 0; !signal.is_boolean() && bit <= width_of(signal.last_value()); ++bit) {
    found = found || signals.find(signal.name + "." + decimal(bit)) != none;
  }
  return found || find_bit(signals, signal.name) != none;
}

/// Adds a signal whose name stands at `offset`, or fails there.
constexpr Index declare(Scanner& in, Index offset, Signals& signals, Signal signal) {
  if (signals.size() == max_signals) {
    in.past_limit(offset, "the number of signals", max_signals);
  } else if (longest_name(signal) > max_name_bytes) {
    in.past_limit(offset, "the length of a name", max_name_bytes);
  } else if (!is_printable(signal.name) || !every(signal.values, is_printable)) {
    in.fail(offset, "the name of a signal or a value cannot be empty or hold control characters");
  } else if (const Index earlier = signals.find(signal.name); earlier != none) {
    in.fail(offset, quoted(signal.name) + " is already declared as " +
                        (signals[earlier].internal               ? "an internal signal"
                         : signals[earlier].role == Role::input  ? "an input"
                         : signals[earlier].role == Role::output ? "an output"
                                                                 : "a setting"));
  } else if (is_confusable(signal, signals)) {
    in.fail(offset, "this name clashes with an earlier signal, array or enumeration");
  }
  const std::uint64_t bytes = 3 * (sizeof(Signal) + signal.name.size()) + 64 * signal.values.size();
  return in.spend(bytes) ? signals.add(std::move(signal)) : none;
}

/// What an unknown name was probably meant to be: a signal, an array or `signal = value`.
constexpr Text nearest_signal(std::string_view name, const Signals& signals) {
  if (const auto dot = name.rfind('.'); dot != std::string_view::npos) {
    const Index owner = signals.find(name.substr(0, dot));
    if (owner != none && !signals[owner].values.empty()) {
      const Text value = nearest(name.substr(dot + 1), signals[owner].values);
      return signals[owner].name + " = " +
             (value.empty() ? signals[owner].values[0].view() : value.view());
    }
  }
  Speller speller(name);
  for (const Signal& signal : signals) {
    for (const Text& value : signal.values) {
      if (value == name && signal.array.empty()) {
        return signal.name + " = " + value;
      }
    }
    if (!signal.array.empty()) {
      speller.offer(signal.array);
    }
    speller.offer(signal.name);
  }
  return speller.best();
}

}  // namespace hintsynth::detail
