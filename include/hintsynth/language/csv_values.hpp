// What the cells of a log mean.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/spelling.hpp"
#include "hintsynth/text/number.hpp"

namespace hintsynth {

/// The values of a log, row by row.
struct Log {
  static constexpr std::uint64_t either =
      ~std::uint64_t{0};  ///< An empty cell, or a column left out.

  Index signal_count = 0;
  List<Index> lines{};  ///< Each row's line in the file.
  List<std::uint64_t> values{};
  List<Index> times{};     ///< How many steps each row lasts. At least 1.
  List<Index> restarts{};  ///< The rows, other than the first, with which another run starts.

  [[nodiscard]] constexpr Index rows() const { return lines.size(); }
  /// What Signal::read would give, or `either`.
  [[nodiscard]] constexpr std::uint64_t at(Index row, Index signal) const {
    return values[row * signal_count + signal];
  }
  [[nodiscard]] constexpr bool are_alike(Index row, Index other) const {
    Index signal = 0;
    while (signal < signal_count && at(row, signal) == at(other, signal)) {
      ++signal;
    }
    return signal == signal_count;
  }
};

namespace detail {

/// The position of `word` among `words`, which have one space between them, in any case; or `none`.
constexpr Index position_among(std::string_view words, std::string_view word) {
  for (Index position = 0; !words.empty(); ++position) {
    const std::string_view first = words.substr(0, words.find(' '));
    if (same_but_for_case(first, word)) {
      return position;
    }
    words.remove_prefix(first.size() + (first.size() < words.size() ? 1 : 0));
  }
  return none;
}

constexpr bool is_among(std::string_view words, std::string_view word) {
  return position_among(words, word) != none;
}

/// How analysers, loggers and spreadsheets say that they have no data.
constexpr bool is_gap_mark(std::string_view text) {
  return is_among("x ? - -- --- – — nan -nan na n/a n.a. #n/a #nv <na> null none \\N", text);
}

/// Whether `text` spells the whole number `value` in some way.
constexpr bool spells_number(std::string_view text, std::string_view value) {
  const Number written = read_number(text);
  const Number wanted = read_number(value).exactly();
  const auto is_wanted = [&](Number number) { return number && number.digits == wanted.digits; };
  return wanted && (is_wanted(written.exactly()) ||
                    (written.may_be_grouped && is_wanted(written.exactly(3))));
}

}  // namespace detail

/// The value of `signal` that a cell's text stands for, or `none`. Case and the spelling of a
/// number matter only where they tell two values apart.
constexpr Index cell_value(const Signal& signal, std::string_view text) {
  if (signal.is_unlisted()) {
    // `20.000` is no value where it may have a mark for thousands.
    const detail::Number written = detail::read_number(text);
    const detail::Number number = written.exactly();
    const auto is_in_range = [&](std::int64_t at) { return signal.range.contains({at, at}); };
    const bool is_doubtful = written.may_be_grouped && is_in_range(written.exactly(3).digits);
    return number && is_in_range(number.digits) && !is_doubtful ? signal.value_near(number.digits)
                                                                : none;
  }
  if (signal.is_boolean()) {
    if (text == "0" || text == "1") {
      return text == "1" ? 1 : 0;
    }
    if (const detail::Number number = detail::read_number(text).exactly()) {
      return number.digits == 0 || number.digits == 1 ? static_cast<Index>(number.digits) : none;
    }
    // Spreadsheets save the two truth values in their user's language.
    const Index word = detail::position_among(
        "false true low high off on no yes f t l h n y lo hi "
        "falsch wahr faux vrai falso verdadero falso vero falso verdadeiro onwaar waar",
        text);
    return word == none ? none : word % 2;
  }
  for (Index value = 0; value < signal.values.size(); ++value) {
    if (signal.values[value] == text) {
      return value;
    }
  }
  Index similar = none;
  Index count = 0;
  for (Index value = 0; value < signal.values.size(); ++value) {
    if (detail::same_but_for_case(signal.values[value], text) ||
        detail::spells_number(text, signal.values[value])) {
      similar = value;
      ++count;
    }
  }
  return count == 1 ? similar : none;
}

}  // namespace hintsynth
