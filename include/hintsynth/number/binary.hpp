// Numbers whose bits are conditions: BDDs, formulas, or the wires of a circuit.
#pragma once

#include <concepts>
#include <utility>

#include "hintsynth/number/arithmetic.hpp"

namespace hintsynth::detail {

/// Conditions that can be combined. A default `Truth` is false.
template <class A>
concept BooleanAlgebra = requires(A algebra, typename A::Truth truth) {
  { !truth } -> std::same_as<typename A::Truth>;
  { truth.is_false() || truth.is_true() } -> std::same_as<bool>;
  { algebra.ite(truth, truth, truth) } -> std::same_as<typename A::Truth>;
};

template <BooleanAlgebra A>
class Binary {
 public:
  using Truth = typename A::Truth;
  using Number = List<Truth>;  ///< Unsigned, lowest bit first. Bits past its end are 0.

  /// The integer `range.least + excess`.
  struct Value {
    Interval range{};
    Number excess{};
  };

  constexpr explicit Binary(A& algebra) : algebra_(algebra) {}

  constexpr Truth ite(const Truth& when, const Truth& then, const Truth& otherwise) {
    return algebra_.ite(when, then, otherwise);
  }

  static constexpr Truth bit_of(const Number& word, Index bit) {
    if (bit < word.size()) {
      return word[bit];
    }
    return {};
  }

  constexpr Number constant(std::uint64_t value) {
    Number word;
    for (; value != 0; value /= 2) {
      word.push_back(algebra_.constant(value % 2 == 1));
    }
    return word;
  }

  constexpr Truth equal(const Number& left, const Number& right) {
    Truth same = algebra_.constant(true);
    for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
      same = ite(differ(bit_of(left, bit), bit_of(right, bit)), {}, same);
    }
    return same;
  }

  constexpr Truth not_below(const Number& left, const Number& right) {
    Truth so_far = algebra_.constant(true);
    for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
      so_far = majority(!bit_of(right, bit), bit_of(left, bit), so_far);
    }
    return so_far;
  }

  constexpr Number select(const Truth& when, const Number& then, const Number& otherwise) {
    Number chosen;
    for (Index bit = 0; bit < then.size() || bit < otherwise.size(); ++bit) {
      chosen.push_back(ite(when, bit_of(then, bit), bit_of(otherwise, bit)));
    }
    return chosen;
  }

  /// `code`, or `last` where it is more.
  constexpr Number capped(const Number& code, std::uint64_t last) {
    return select(not_below(code, constant(last + 1)), constant(last), code);
  }

  static constexpr Value integer(Integer value) { return {{value, value}}; }

  /// How far the member of `range` that is nearest to `value` lies above its least.
  constexpr Number code_in(Value value, Interval range) {
    value = calculate(Operator::maximum, value, integer(range.least));
    value = calculate(Operator::minimum, value, integer(range.most));
    return above(value, range.least, width_of(range.span()));
  }

  constexpr Truth compare(Relation relation, const Value& left, const Value& right) {
    if (!may_be_related(relation, left.range, right.range) ||
        !may_be_related(negated(relation), left.range, right.range)) {
      return algebra_.constant(may_be_related(relation, left.range, right.range));
    }
    const Interval both = hull(left.range, right.range);
    const Number first = above(left, both.least, width_of(both.span()));
    const Number second = above(right, both.least, width_of(both.span()));
    switch (relation) {
      case Relation::equal: return equal(first, second);
      case Relation::unequal: return !equal(first, second);
      case Relation::less: return !not_below(first, second);
      case Relation::at_most: return not_below(second, first);
      case Relation::greater: return !not_below(second, first);
      default: return not_below(first, second);
    }
  }

  constexpr Value choose(const Truth& when, const Value& then, const Value& otherwise) {
    return chosen(when, then, otherwise, hull(then.range, otherwise.range));
  }

  constexpr Value calculate(Operator op, const Value& left, const Value& right) {
    const Interval range = calculated(op, left.range, right.range);
    const Index width = width_of(range.span());
    switch (op) {
      case Operator::sum: return {range, added(left.excess, right.excess, width)};
      case Operator::difference: {
        const Number rest = subtracted(constant(right.range.span()), right.excess, width);
        return {range, added(left.excess, rest, width)};
      }
      case Operator::product: return product(left, right, range);
      case Operator::minimum:
        return chosen(compare(Relation::at_most, left, right), left, right, range);
      case Operator::maximum:
        return chosen(compare(Relation::at_least, left, right), left, right, range);
      case Operator::magnitude: {
        const Value opposite = calculate(Operator::difference, integer(0), left);
        return chosen(compare(Relation::at_least, left, integer(0)), left, opposite, range);
      }
      default: return divided(op, left, right, range);
    }
  }

 protected:
  constexpr Truth differ(const Truth& left, const Truth& right) { return ite(left, !right, right); }

 private:
  // It names `carry` once, so that a chain of them has a text of linear length.
  constexpr Truth majority(const Truth& first, const Truth& second, const Truth& carry) {
    if (first.is_true()) {
      return ite(second, second, carry);
    }
    if (first.is_false()) {
      return ite(second, carry, {});
    }
    const Truth both = ite(first, second, {});
    return ite(both, both, ite(ite(first, first, second), carry, {}));
  }

  // These three are modulo 2 to the `width`.
  constexpr Number added(const Number& left, const Number& right, Index width, Truth carry = {}) {
    Number total;
    for (Index bit = 0; bit < width; ++bit) {
      total.push_back(differ(differ(bit_of(left, bit), bit_of(right, bit)), carry));
      if (bit + 1 < width) {
        carry = majority(bit_of(right, bit), bit_of(left, bit), carry);
      }
    }
    return total;
  }

  constexpr Number subtracted(const Number& left, const Number& right, Index width) {
    Number inverse;
    for (Index bit = 0; bit < width; ++bit) {
      inverse.push_back(!bit_of(right, bit));
    }
    return added(left, inverse, width, algebra_.constant(true));
  }

  constexpr Number above(const Value& value, Integer base, Index width) {
    return added(value.excess, constant(static_cast<std::uint64_t>(value.range.least - base)),
                 width);
  }

  // Each value lies in `range` wherever it is taken.
  constexpr Value chosen(const Truth& when, const Value& then, const Value& otherwise,
                         Interval range) {
    const Index width = width_of(range.span());
    const Number first = above(then, range.least, width);
    return {range, select(when, first, above(otherwise, range.least, width))};
  }

  // Shifts and adds, with the narrower operand as the multiplier.
  constexpr Value product(const Value& left, const Value& right, Interval range) {
    if (right.range.span() > left.range.span()) {
      return product(right, left, range);
    }
    if (right.range.most < 0) {
      const Value positive = calculate(Operator::difference, integer(0), right);
      return product(calculate(Operator::difference, integer(0), left), positive, range);
    }
    const Index width = width_of(range.span());
    Number shifted = above(left, 0, width);
    Number total = constant(static_cast<std::uint64_t>(-range.least));
    for (const Truth& on : above(right, 0, width)) {
      if (!on.is_false()) {
        total = added(total, select(on, shifted, {}), width);
      }
      Number doubled(1);
      doubled.append(shifted);
      doubled.pop_back();
      shifted = std::move(doubled);
    }
    total.resize(width);
    return {range, std::move(total)};
  }

  // For a negative x, x / d is -1 - (-1 - x) / d, and x % d is d - 1 - (-1 - x) % d.
  constexpr Value divided(Operator op, const Value& left, const Value& right, Interval range) {
    if (left.range.least >= 0) {
      return long_division(op, left, right, range);
    }
    const Truth is_negative = compare(Relation::less, left, integer(0));
    const Interval sizes{0, (std::max)(left.range.most, -1 - left.range.least)};
    const Value size =
        chosen(is_negative, calculate(Operator::difference, integer(-1), left), left, sizes);
    const Value plain = long_division(op, size, right, calculated(op, sizes, right.range));
    Value mirrored = calculate(Operator::difference, integer(-1), plain);
    if (op == Operator::remainder) {
      mirrored = calculate(Operator::sum, mirrored, right);
    }
    return chosen(is_negative, mirrored, plain, range);
  }

  constexpr Value long_division(Operator op, const Value& left, const Value& right,
                                Interval range) {
    const Index width = width_of(static_cast<std::uint64_t>(right.range.most)) + 1;
    const Number divisor = above(right, 0, width);
    Number digits = above(left, 0, width_of(static_cast<std::uint64_t>(left.range.most)));
    Number rest;
    for (Index bit = digits.size(); bit-- > 0;) {
      Number longer{digits[bit]};
      longer.append(rest);
      longer.resize(width);
      digits[bit] = not_below(longer, divisor);
      rest = select(digits[bit], subtracted(longer, divisor, width), longer);
    }
    const Value result{{0, 0}, std::move(op == Operator::quotient ? digits : rest)};
    return {range, above(result, range.least, width_of(range.span()))};
  }

  A& algebra_;
};

}  // namespace hintsynth::detail
