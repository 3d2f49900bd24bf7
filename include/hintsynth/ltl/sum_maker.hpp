// Arithmetic on the sides of a comparison, with the checks of their kinds and sizes.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

/// A side of a comparison.
struct Comparand {
  Sum sum{};
  Index like = none;  ///< A signal in it, whose values' names the other side may use.
  Text value_name{};  ///< If set, it is just this name, with its position in `sum`.
};

constexpr bool has_count(const Comparand& term) {
  return some(term.sum.summands,
              [](const Summand& each) { return each.quantity.kind == Quantity::Kind::count; });
}

/// Mistakes are reported to the scanner, at the given offsets.
class SumMaker {
 public:
  constexpr SumMaker(Scanner& in, Formulas& formulas, const Signals& signals)
      : in_(in), formulas_(formulas), signals_(signals) {}

  /// `op` is one of `+ - * / %`.
  constexpr Comparand apply(char op, Comparand left, Comparand right, Index offset) {
    if (in_.failed()) {
      return {};
    }
    if (!left.value_name.empty()) {
      as_number(left, right, offset);
    }
    if (!right.value_name.empty()) {
      as_number(right, left, offset);
    }
    join(left, right, offset);
    Sum result;
    if (op == '+' || op == '-') {
      result = std::move(left.sum);
      result.add(right.sum, op == '+' ? 1 : -1);
    } else if (left.sum.is_constant() && right.sum.is_constant()) {
      result.constant = calculate(in_, offset, op, left.sum.constant, right.sum.constant);
    } else if (op == '*' && right.sum.is_constant()) {
      result.add(left.sum, right.sum.constant);
    } else if (op == '*' && left.sum.is_constant()) {
      result.add(right.sum, left.sum.constant);
    } else {
      Comparer comparer(formulas_, signals_);
      result = comparer.tabulated(left.sum, right.sum, [&](Integer first, Integer second) {
        const Integer checked = calculate(in_, offset, '+', first, 0);
        return calculate(in_, offset, op, checked, calculate(in_, offset, '+', second, 0));
      });
      check(comparer, offset);
    }
    check_size(result, offset);
    left.sum = std::move(result);
    return left;
  }

  constexpr Formula compare(Comparand left, Relation relation, Comparand right, Index offset) {
    if (in_.failed()) {
      return true_formula;
    }
    const bool equality = relation == Relation::equal || relation == Relation::unequal;
    if (equality && !left.value_name.empty() && !right.value_name.empty()) {
      const bool same = left.value_name == right.value_name;
      return same == (relation == Relation::equal) ? true_formula : false_formula;
    }
    if (left.sum.is_constant() && equality) {
      std::swap(left, right);
    }
    if (equality && left.sum.is_signal() && right.sum.is_constant()) {
      const Signal& signal = signals_[left.like];
      const Index value = position(signal, right, offset);
      if (in_.failed() || left.sum.summands[0].quantity.lag == 0) {
        const Formula test = formulas_.has_value(signal, value);
        return relation == Relation::equal ? test : formulas_.negation(test);
      }
    }
    if (left.value_name.empty() != right.value_name.empty() && left.like == none &&
        right.like == none && !(left.sum.is_constant() && right.sum.is_constant())) {
      in_.fail(offset,
               quoted(left.value_name + right.value_name) + " is a value's name, not a number");
    }
    as_number(left, right, offset);
    as_number(right, left, offset);
    Comparer comparer(formulas_, signals_);
    const Formula holds = comparer.compare(left.sum, relation, right.sum);
    join(left, right, offset);
    check(comparer, offset);
    return holds;
  }

 private:
  // Checks that two terms may meet in one sum or comparison.
  constexpr void join(Comparand& left, const Comparand& right, Index offset) {
    left.value_name = {};
    if (left.like != none && right.like != none &&
        !are_alike(signals_[left.like], signals_[right.like])) {
      in_.fail(offset, quoted(signals_[left.like].name) + " and " +
                           quoted(signals_[right.like].name) +
                           " have different values, so they cannot be compared");
    }
    left.like = left.like == none ? right.like : left.like;
    if (left.like != none && (has_count(left) || has_count(right)) &&
        !is_numeric(signals_[left.like])) {
      in_.fail(offset, quoted(signals_[left.like].name) +
                           " is not a number, so it cannot be compared with a count");
    }
  }

  constexpr Index position(const Signal& signal, const Comparand& value, Index offset) {
    Text name = value.value_name;
    if (name.empty()) {
      name = signed_decimal(value.sum.constant);
    }
    const Index found = signal.values.find(name);
    if (found == none) {
      in_.fail(offset, quoted(name) + " is not a value of " + quoted(signal.name),
               nearest(name, signal.values));
    }
    return found == none ? 0 : found;
  }

  // Gives a value of the signal on the other side the number that sums use for it.
  constexpr void as_number(Comparand& term, const Comparand& other, Index offset) {
    if (!term.sum.is_constant() || other.like == none) {
      return;
    }
    const Signal& signal = signals_[other.like];
    if (!is_numeric(signal)) {
      term.sum.constant = position(signal, term, offset);
    } else if (!term.value_name.empty()) {
      term.sum.constant = plain_number(signal.values[position(signal, term, offset)]);
    }
  }

  // Small factors keep every sum of products far inside 64 bits.
  constexpr void check_size(Sum& sum, Index offset) {
    constexpr Index most_summands = 64;
    constexpr Index largest_factor = 1U << 20U;
    sum.constant = calculate(in_, offset, '+', sum.constant, 0);
    if (sum.summands.size() > most_summands) {
      in_.past_limit(offset, "the number of terms in this sum", most_summands);
    }
    for (const Summand& summand : sum.summands) {
      if (summand.factor > largest_factor || -summand.factor > largest_factor) {
        in_.past_limit(offset, "the factor of a signal or a count", largest_factor);
      }
    }
    if (in_.failed()) {
      sum = {};
    }
  }

  constexpr void check(const Comparer& comparer, Index offset) {
    if (!comparer.refusal().empty()) {
      in_.fail(offset, comparer.refusal());
    }
    in_.expand(offset, comparer.cases() / 16);
  }

  Scanner& in_;
  Formulas& formulas_;
  const Signals& signals_;
};

}  // namespace hintsynth::detail
