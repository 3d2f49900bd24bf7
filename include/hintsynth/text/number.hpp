// Numbers as loggers and spreadsheets write them, read exactly and without floating point.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

/// `digits` times ten to the `exponent`, to 18 significant digits.
struct Number {
  static constexpr std::int64_t most = 4'000'000'000'000'000'000;  ///< Two of these still add up.

  bool valid = false;
  std::int64_t digits = 0;
  int exponent = 0;
  /// Written like `1,500` or `1.500`, so that it may also mean a thousand times as much.
  bool may_be_grouped = false;

  constexpr explicit operator bool() const { return valid; }

  /// The nearest whole number to this times ten to the `power`. Not valid if that is past `most`.
  [[nodiscard]] constexpr Number rounded(int power = 0) const {
    Number whole{valid, digits};
    for (power += exponent; power > 0 && whole.digits != 0; --power) {
      if (whole.digits > most / 10 || whole.digits < -most / 10) {
        return {};
      }
      whole.digits *= 10;
    }
    for (; power < 0 && whole.digits != 0; ++power) {
      whole.digits = (whole.digits + (power < -1 ? 0 : whole.digits < 0 ? -5 : 5)) / 10;
    }
    return whole;
  }

  /// Not valid if this times ten to the `power` has a fraction.
  [[nodiscard]] constexpr Number exactly(int power = 0) const {
    Number rest = *this;
    for (rest.exponent += power; rest.exponent < 0 && rest.digits % 10 == 0; ++rest.exponent) {
      rest.digits /= 10;
    }
    return rest.exponent < 0 ? Number{} : rest.rounded();
  }
};

constexpr std::size_t leading_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) {
    ++count;
  }
  return count;
}

constexpr Number number_in_base(std::string_view text, std::size_t base) {
  Number number{!text.empty()};
  for (const char byte : text) {
    const std::size_t digit = std::string_view("0123456789abcdef").find(to_lower(byte));
    if (digit >= base || number.digits > Number::most / 16) {
      return {};
    }
    number.digits =
        number.digits * static_cast<std::int64_t>(base) + static_cast<std::int64_t>(digit);
  }
  return number;
}

/// Removes a sign from the front of `text`, and returns 1 or -1.
constexpr int take_sign(std::string_view& text) {
  for (const std::string_view sign : {"+", "-", "−"}) {
    if (text.starts_with(sign)) {
      text.remove_prefix(sign.size());
      return sign == "+" ? 1 : -1;
    }
  }
  return 1;
}

/// Digits with one decimal point or comma at most, and marks between groups of three before it.
constexpr Number read_mantissa(std::string_view text) {
  std::size_t point = text.find_last_of(".,");
  point = point != std::string_view::npos && text.find(text[point]) == point ? point : text.size();
  Number number;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_digit(text[at])) {
      const bool fits = number.digits < 100'000'000'000'000'000;
      number.digits = fits ? 10 * number.digits + (text[at] - '0') : number.digits;
      number.exponent += (fits ? 0 : 1) - (at > point ? 1 : 0);
      number.valid = true;
    } else if (at != point) {
      const Index blank = blank_length(text.substr(at));
      const bool is_mark = blank > 0 || std::string_view(".,'_").find(text[at]) < 4;
      at += blank > 0 ? blank - 1 : 0;
      if (!is_mark || !number.valid || at > point || leading_digits(text.substr(at + 1)) != 3) {
        return {};
      }
    }
  }
  number.may_be_grouped = point > 0 && point <= 3 && text.size() == point + 4 && text[0] != '0';
  return number;
}

/// Reads all of `text`, such as `1`, `+1,0`, `1.0e+00`, `0x01`, or `16#01` as in IEC 61131.
constexpr Number read_number(std::string_view text) {
  constexpr std::size_t longest = 400;  // More than any spelling of a double.
  if (text.size() > longest) {
    return {};
  }
  if (text.size() < 18 && leading_digits(text) == text.size()) {  // As most cells of a log are.
    Number plain{!text.empty()};
    for (const char digit : text) {
      plain.digits = 10 * plain.digits + (digit - '0');
    }
    return plain;
  }
  const int sign = take_sign(text);
  const std::string_view two = text.substr(0, 2);
  Number number;
  if (same_but_for_case(two, "0x") || text.starts_with("16#")) {
    number = number_in_base(text.substr(text[0] == '0' ? 2 : 3), 16);
  } else if (same_but_for_case(two, "0b") || two == "2#") {
    number = number_in_base(text.substr(2), 2);
  } else {
    const std::size_t letter = text.find_first_of("eE");
    number = read_mantissa(text.substr(0, letter));
    if (letter != std::string_view::npos) {
      text.remove_prefix(letter + 1);
      const int direction = take_sign(text);
      const Number power = text.size() <= 3 ? number_in_base(text, 10) : Number{};
      number = {number && power, number.digits,
                number.exponent + direction * static_cast<int>(power.digits)};
    }
  }
  number.digits *= sign;
  return number;
}

}  // namespace hintsynth::detail
