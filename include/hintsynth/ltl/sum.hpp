// The sides of a comparison: sums of signals, their earlier values, counts and integers.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

using Integer = std::int64_t;

/// A number that changes from step to step.
struct Quantity {
  enum class Kind : std::uint8_t {
    signal,  ///< An enumerated signal: its value if all are numbers, or else the value's position.
    count,   ///< `count(tests[0], tests[1])`, which has no upper limit.
    table,   ///< `values[k]` where `tests[k]` holds, as exactly one does at each step.
  };
  Kind kind = Kind::signal;
  Index signal = none;
  List<Formula> tests{};
  List<Integer> values{};
  Index lag = 0;  ///< How often `prev` is applied. Before the first step it has its first value.

  constexpr bool operator==(const Quantity&) const = default;
};

struct Summand {
  Quantity quantity{};
  Integer factor = 1;
};

/// Each quantity occurs once, with a factor other than 0.
struct Sum {
  List<Summand> summands{};
  Integer constant = 0;

  [[nodiscard]] constexpr bool is_constant() const { return summands.empty(); }
  /// Whether it is just a signal, or an earlier value of one.
  [[nodiscard]] constexpr bool is_signal() const {
    return summands.size() == 1 && constant == 0 && summands[0].factor == 1 &&
           summands[0].quantity.kind == Quantity::Kind::signal;
  }

  constexpr void add(const Sum& other, Integer factor = 1) {
    constant += factor * other.constant;
    for (const Summand& added : other.summands) {
      Index at = 0;
      while (at < summands.size() && !(summands[at].quantity == added.quantity)) {
        ++at;
      }
      if (at == summands.size()) {
        summands.push_back({added.quantity, 0});
      }
      summands[at].factor += factor * added.factor;
    }
    summands.erase_if([](const Summand& summand) { return summand.factor == 0; });
  }

  /// Makes it the sum of one step earlier.
  constexpr void delay() {
    for (Summand& summand : summands) {
      ++summand.quantity.lag;
    }
  }
};

constexpr Sum sum_of(Quantity quantity) {
  Sum sum;
  sum.summands.push_back({std::move(quantity), 1});
  return sum;
}

/// The number that `word` is as `decimal` writes it, or -1. So `01` can be a value's name.
constexpr Integer plain_number(std::string_view word) {
  Integer number = word.empty() || word.size() > 10 || (word[0] == '0' && word != "0") ? -1 : 0;
  for (const char digit : word) {
    number = number < 0 || digit < '0' || digit > '9' ? -1 : 10 * number + (digit - '0');
  }
  return number;
}

/// Whether all values of an enumerated signal are numbers, as those of a range are.
constexpr bool is_numeric(const Signal& signal) {
  return every(signal.values, [&](const Text& value) { return plain_number(value) >= 0; });
}

/// Whether two enumerated signals can be compared: numbers with numbers, names with the same names.
constexpr bool are_alike(const Signal& left, const Signal& right) {
  return left.values == right.values || (is_numeric(left) && is_numeric(right));
}

/// Rounds down.
constexpr Integer floor_quotient(Integer left, Integer right) {
  return left / right - (left % right != 0 && (left < 0) != (right < 0) ? 1 : 0);
}

}  // namespace hintsynth::detail
