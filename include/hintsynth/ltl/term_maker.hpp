// Arithmetic on the sides of a comparison, with the checks of their kinds and sizes.
#pragma once

#include <utility>

#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

/// A side of a comparison.
struct Comparand {
  Formula term{none};  ///< No formula if it is the `constant`.
  Integer constant = 0;
  Index like = none;  ///< A signal in it, whose values' names the other side may use.
  Text value_name{};  ///< If set, it is just this name, with its position in `constant`.

  [[nodiscard]] constexpr bool is_constant() const { return term.id == none; }
};

/// A signal's number if all its values are numbers, and else the position of its value.
constexpr Comparand comparand_of(Formulas& formulas, const Signals& signals, Index index) {
  const Signal& signal = signals[index];
  if (signal.is_range || !signal.is_numeric()) {
    return {.term = formulas.value(signal), .like = index};
  }
  Formula total = formulas.integer(plain_number(signal.values[0]));
  for (Index value = 1; value < signal.values.size(); ++value) {
    const Integer step =
        plain_number(signal.values[value]) - plain_number(signal.values[value - 1]);
    const Formula reached = formulas.unary(Op::indicator, formulas.at_least(signal, value));
    const Formula added = arithmetic(formulas, Operator::product, reached, formulas.integer(step));
    total = arithmetic(formulas, Operator::sum, total, added);
  }
  return {.term = total, .like = index};
}

/// Mistakes are reported to the scanner, at the given offsets.
class TermMaker {
 public:
  constexpr TermMaker(Scanner& in, Formulas& formulas, const Signals& signals)
      : in_(in), formulas_(formulas), signals_(signals) {}

  constexpr Formula term_of(const Comparand& side) {
    return side.is_constant() ? formulas_.integer(side.constant) : side.term;
  }

  constexpr Comparand apply(Operator op, Comparand left, Comparand right, Index offset) {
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
    if (left.is_constant() && right.is_constant()) {
      return {.constant = calculate(in_, offset, op, left.constant, right.constant)};
    }
    const Formula first = term_of(left);
    const Formula made = checked(op, first, term_of(right), offset);
    const Interval range = formulas_.range(made);
    if (range.least == -term_limit || range.most == term_limit) {
      in_.fail(offset, "this term can pass 61 bits, which is the limit");
    } else if (formulas_.depth(made) > max_formula_depth) {
      in_.past_limit(offset, "the depth of this term", max_formula_depth);
    }
    if (in_.failed()) {
      return {};
    }
    return {.term = made, .like = left.like};
  }

  constexpr Comparand earlier(Comparand side) {
    if (!side.is_constant()) {
      side.term = detail::earlier(formulas_, signals_, side.term);
    }
    return side;
  }

  constexpr Comparand sampled(Comparand side, Formula when) {
    if (side.value_name.empty()) {
      side.term = formulas_.binary(Op::sampled, term_of(side), when);
    }
    return side;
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
    if (left.is_constant() && equality) {
      std::swap(left, right);
    }
    if (equality && right.is_constant() && is_signal(left)) {
      const Signal& signal = signals_[left.like];
      const Index value = position(signal, right, offset);
      if (in_.failed() || !formulas_.has_past(left.term)) {
        const Formula test = formulas_.has_value(signal, value);
        return relation == Relation::equal ? test : formulas_.negation(test);
      }
    }
    if (left.value_name.empty() != right.value_name.empty() && left.like == none &&
        right.like == none && !(left.is_constant() && right.is_constant())) {
      in_.fail(offset,
               quoted(left.value_name + right.value_name) + " is a value's name, not a number");
    }
    as_number(left, right, offset);
    as_number(right, left, offset);
    const Formula first = term_of(left);
    const Formula holds = compared(formulas_, signals_, relation, first, term_of(right));
    join(left, right, offset);
    if (holds.id == none) {
      in_.fail(offset,
               "this needs unbounded memory, or over 32 bits for one number; compare each count "
               "with a number or a signal");
    }
    return in_.failed() ? true_formula : holds;
  }

  /// Whether it is just a signal, or an earlier value of one.
  constexpr bool is_signal(const Comparand& side) {
    if (side.like == none || side.is_constant()) {
      return false;
    }
    Formula term = side.term;
    while (formulas_.op(term) == Op::earlier) {
      term = formulas_.operand(term);
    }
    return term == comparand_of(formulas_, signals_, side.like).term;
  }

  [[nodiscard]] constexpr bool has_count(const Comparand& side) const {
    if (side.is_constant() || !formulas_.has_past(side.term)) {
      return false;
    }
    const auto opens = [&](Formula part) { return is_term(formulas_.op(part)); };
    return some(formulas_.descend({side.term}, opens),
                [&](Formula part) { return formulas_.op(part) == Op::count; });
  }

 private:
  // A BDD of a product has a node for each value of its narrower operand.
  static constexpr std::uint64_t widest_multiplier = 1023;

  constexpr Formula checked(Operator op, Formula left, Formula right, Index offset) {
    const Interval first = formulas_.range(left);
    const Interval second = formulas_.range(right);
    const bool divides = op == Operator::quotient || op == Operator::remainder;
    if (divides && second.nearest(0) == 0) {
      in_.fail(offset, "division by zero");
      return left;
    }
    const bool is_wide = divides || (op == Operator::product && first.span() > widest_multiplier);
    if (is_wide && second.span() > widest_multiplier) {
      in_.fail(offset,
               quoted(print_formula(formulas_, signals_, formulas_.arithmetic(op, left, right),
                                    {.most_bytes = 80})) +
                   " is out of reach: a factor or a divisor must be a number, or have at "
                   "most " +
                   decimal(widest_multiplier + 1) + " values");
    }
    if (!divides || second.least > 0) {
      return arithmetic(formulas_, op, left, right);
    }
    const auto minus = [&](Formula term) {
      return arithmetic(formulas_, Operator::difference, formulas_.integer(0), term);
    };
    const Formula dividend = minus(left);
    const Formula result = arithmetic(formulas_, op, dividend, minus(right));
    return op == Operator::quotient ? result : minus(result);
  }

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
    if (left.like != none && !signals_[left.like].is_numeric() &&
        (has_count(left) || has_count(right))) {
      in_.fail(offset, quoted(signals_[left.like].name) +
                           " is not a number, so it cannot be compared with a count");
    }
  }

  constexpr Index position(const Signal& signal, const Comparand& value, Index offset) {
    if (!value.value_name.empty()) {
      return value_named(in_, offset, signal, value.value_name);
    }
    return value_named(in_, offset, signal, signed_decimal(value.constant));
  }

  // Gives a value of the signal on the other side the number that terms use for it.
  constexpr void as_number(Comparand& side, const Comparand& other, Index offset) {
    if (!side.is_constant() || other.like == none) {
      return;
    }
    const Signal& signal = signals_[other.like];
    if (!signal.is_numeric() || !side.value_name.empty()) {
      side.constant = signal.number(position(signal, side, offset));
    }
  }

  Scanner& in_;
  Formulas& formulas_;
  const Signals& signals_;
};

}  // namespace hintsynth::detail
