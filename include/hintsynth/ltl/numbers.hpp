// Integers and durations as they are written, and arithmetic within the readers' limit.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth::detail {

/// Reads the digits that come next.
constexpr Integer read_digits(Scanner& in) {
  Integer number = 0;
  Index length = 0;
  for (; is_digit(in.peek(length)); ++length) {
    number = 10 * number + (in.peek(length) - '0');
    if (number > max_integer) {
      in.past_limit(in.offset(), "this number", max_integer);
      return 0;
    }
  }
  in.advance(length);
  return number;
}

/// The operation that is written as one of `+ - * / %`.
constexpr Operator operator_for(char sign) {
  return static_cast<Operator>(std::string_view("+-*/%").find(sign));
}

/// Applies an operation that stands at `offset`. Division rounds down, so that `(i - 1) % n` wraps
/// around.
constexpr Integer calculate(Scanner& in, Index offset, Operator op, Integer left, Integer right) {
  if ((op == Operator::quotient || op == Operator::remainder) && right == 0) {
    in.fail(offset, "division by zero");
    return 0;
  }
  const Integer result = calculated(op, left, right);
  if (result > max_integer || -result > max_integer) {
    in.past_limit(offset, "the result", max_integer);
    return 0;
  }
  return result;
}

struct DurationUnit {
  std::string_view name;
  Integer microseconds;
};

/// From the longest down. The first name of a length is the one that is written.
inline constexpr DurationUnit duration_units[] = {{"h", 3'600'000'000},
                                                  {"min", 60'000'000},
                                                  {"s", 1'000'000},
                                                  {"ms", 1000},
                                                  {"us", 1},
                                                  {"µs", 1},
                                                  {"μs", 1}};

/// A duration as the language writes it, in the longest unit that keeps it whole: `90s`.
constexpr Text duration_literal(Integer microseconds) {
  const DurationUnit* unit = duration_units;
  while (microseconds % unit->microseconds != 0) {
    ++unit;
  }
  return signed_decimal(microseconds / unit->microseconds) + unit->name;
}

/// Passes a duration such as `50ms`, `1.5s` or `2 min` and gives its microseconds, or gives -1 and
/// stays if none comes next.
constexpr Integer read_duration(Scanner& in) {
  Index length = 0;
  Index point = none;
  while (is_digit(in.peek(length)) ||
         (in.peek(length) == '.' && point == none && is_digit(in.peek(length + 1)))) {
    point = in.peek(length) == '.' ? length : point;
    ++length;
  }
  const Index gap = in.peek(length) == ' ' ? 1 : 0;
  const char first = in.peek(length + gap);
  if (length == 0 || (!is_ascii_letter(first) && static_cast<unsigned char>(first) < 0x80)) {
    return -1;
  }
  const std::string_view after = in.rest().substr(length + gap);
  for (const auto& [name, microseconds] : duration_units) {
    if (!after.starts_with(name) ||
        (after.size() > name.size() &&
         (is_ascii_letter(after[name.size()]) || is_digit(after[name.size()])))) {
      continue;
    }
    constexpr Integer longest = Integer{1} << 59U;
    Integer total = 0;
    Integer weight = microseconds;
    for (Index at = 0; at < length && !in.failed(); ++at) {
      const Integer digit = in.peek(at) - '0';
      if (at < point) {
        total = 10 * total + digit * microseconds;
      } else if (at > point && digit * weight % 10 == 0 && (weight > 0 || digit == 0)) {
        total += digit * weight / 10;
        weight = weight % 10 == 0 ? weight / 10 : 0;
      } else if (at > point) {
        in.fail(in.offset(), "a duration is a whole number of microseconds");
      }
      if (total > longest) {
        in.past_limit(in.offset(), "the number of steps", max_integer);
      }
    }
    in.advance(length + gap + name.size());
    return total;
  }
  return -1;
}

/// Fails if the number just read is followed by what was probably meant as its unit.
constexpr void refuse_other_unit(Scanner& in) {
  if (!is_ascii_letter(in.peek()) || in.after_line_break()) {
    return;
  }
  for (const std::string_view word :
       {"ns", "usec", "msec", "sec", "secs", "second", "seconds", "m", "mins", "minute", "minutes",
        "hr", "hour", "hours", "d", "S", "H"}) {
    if (in.next_word() == word) {
      in.fail(in.offset(), quoted(word) + " is not a unit; the units are us, ms, s, min and h");
    }
  }
}

/// The steps in a duration, which `what` names at `offset`. `tick` is 0 if none is stated.
constexpr Integer steps_in(Scanner& in, Index offset, std::string_view what, Integer microseconds,
                           Integer tick) {
  if (tick == 0) {
    in.fail(offset, Text(what) +
                        " is a duration, so the problem needs the length of a step, as in "
                        "'tick 10ms'");
  } else if (microseconds % tick != 0) {
    in.fail(offset, Text(what) + " is not a whole number of ticks of " + duration_literal(tick));
  } else if (microseconds / tick > max_integer) {
    in.past_limit(offset, Text("the number of steps in ") + what, max_integer);
  }
  return in.failed() ? 0 : microseconds / tick;
}

}  // namespace hintsynth::detail
