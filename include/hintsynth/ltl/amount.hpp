// The sides of comparisons, written in C++: `Amount{"floor"} == prev(Amount{"floor"}) + 1`.
#pragma once

#include <concepts>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/operators.hpp"

namespace hintsynth {

/// A signal that is not Boolean, a setting, an integer, a count, or arithmetic on those. Comparing
/// two gives an Ltl.
class Amount {
 public:
  /// The value of a signal or a setting.
  constexpr explicit Amount(std::string_view signal)
      : postfix_{{.kind = Kind::signal, .signal = signal}} {}
  // NOLINTBEGIN(*-explicit-*): constants stand in sums and comparisons as they are.
  template <std::integral Number>
  constexpr Amount(Number number)
      : postfix_{{.kind = Kind::number, .number = static_cast<detail::Integer>(number)}} {}
  constexpr Amount(StepCount steps) : postfix_{{.kind = Kind::number, .first = std::move(steps)}} {}
  template <Duration D>
  constexpr Amount(const D& duration) : Amount(StepCount{duration}) {}
  template <DescribedEnumeration E>
  constexpr Amount(E value) : Amount(named(describe(value).name(value))) {}
  // NOLINTEND(*-explicit-*)

  /// The value with this name, of the signal that it is compared with.
  static constexpr Amount named(std::string_view value) {
    return Amount(List<detail::Instruction>{{.kind = Kind::value, .value = value}});
  }
  /// The steps with `event` after the last one with `reset`, this step included.
  static constexpr Amount count(Ltl event, const Ltl& reset) {
    event.postfix_.append(reset.postfix_);
    event.postfix_.push_back({Kind::count});
    return Amount(std::move(event.postfix_));
  }
  /// 1 where `condition` holds, and 0 elsewhere.
  static constexpr Amount one_if(Ltl condition) {
    condition.postfix_.push_back({Kind::indicator});
    return Amount(std::move(condition.postfix_));
  }

  [[nodiscard]] constexpr Ltl in(std::initializer_list<Amount> values) const {
    Ltl some = false;
    for (const Amount& value : values) {
      if (&value == values.begin()) {
        some = *this == value;
      } else {
        some |= *this == value;
      }
    }
    return some;
  }

  /// At the step before. At the first step a signal has its first value, and a count is 0.
  friend constexpr Amount prev(Amount amount) {
    amount.postfix_.push_back({Kind::earlier});
    return amount;
  }
  friend constexpr Ltl changed(const Amount& amount) { return amount != prev(amount); }

  /// Its value at the latest step with `when`, and before any such step that of the first.
  friend constexpr Amount sampled(const Amount& amount, const Ltl& when) { return amount.at(when); }

  // The brackets keep the macros of windows.h and Arduino.h out.
  friend constexpr Amount(abs)(const Amount& amount) {
    return amount.apply(Operator::magnitude, amount);
  }
  friend constexpr Amount(min)(const Amount& left, const Amount& right) {
    return left.apply(Operator::minimum, right);
  }
  friend constexpr Amount(max)(const Amount& left, const Amount& right) {
    return left.apply(Operator::maximum, right);
  }
  friend constexpr Amount operator-(const Amount& amount) { return Amount{0} - amount; }
  friend constexpr Amount operator+(const Amount& left, const Amount& right) {
    return left.apply(Operator::sum, right);
  }
  friend constexpr Amount operator-(const Amount& left, const Amount& right) {
    return left.apply(Operator::difference, right);
  }
  friend constexpr Amount operator*(const Amount& left, const Amount& right) {
    return left.apply(Operator::product, right);
  }
  friend constexpr Amount operator/(const Amount& left, const Amount& right) {
    return left.apply(Operator::quotient, right);
  }
  friend constexpr Amount operator%(const Amount& left, const Amount& right) {
    return left.apply(Operator::remainder, right);
  }

  friend constexpr Ltl operator==(const Amount& left, const Amount& right) {
    return left.is(Relation::equal, right);
  }
  friend constexpr Ltl operator!=(const Amount& left, const Amount& right) {
    return left.is(Relation::unequal, right);
  }
  friend constexpr Ltl operator<(const Amount& left, const Amount& right) {
    return left.is(Relation::less, right);
  }
  friend constexpr Ltl operator<=(const Amount& left, const Amount& right) {
    return left.is(Relation::at_most, right);
  }
  friend constexpr Ltl operator>(const Amount& left, const Amount& right) {
    return left.is(Relation::greater, right);
  }
  friend constexpr Ltl operator>=(const Amount& left, const Amount& right) {
    return left.is(Relation::at_least, right);
  }

 private:
  using Kind = detail::Instruction::Kind;

  constexpr explicit Amount(List<detail::Instruction> postfix) : postfix_(std::move(postfix)) {}

  [[nodiscard]] constexpr Amount apply(Operator op, const Amount& right) const {
    Amount whole = *this;
    whole.postfix_.append(right.postfix_);
    whole.postfix_.push_back({.kind = Kind::arithmetic, .operation = op});
    return whole;
  }

  [[nodiscard]] constexpr Amount at(const Ltl& when) const {
    Amount whole = *this;
    whole.postfix_.append(when.postfix_);
    whole.postfix_.push_back({Kind::sampled});
    return whole;
  }

  [[nodiscard]] constexpr Ltl is(Relation relation, const Amount& right) const {
    Ltl whole;
    whole.postfix_ = postfix_;
    whole.postfix_.append(right.postfix_);
    whole.postfix_.push_back({.kind = Kind::comparison, .relation = relation});
    return whole;
  }

  List<detail::Instruction> postfix_;
};

}  // namespace hintsynth
