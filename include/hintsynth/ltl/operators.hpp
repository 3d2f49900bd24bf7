// Formulas written in C++: `always(implies(request, eventually(grant)))`.
#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/enumerations.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/ltl/postfix.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {

class Amount;

/// A self-contained formula. It refers to signals by name, and belongs to no store until `resolve`.
class Ltl {
 public:
  /// `true`.
  constexpr Ltl() : Ltl(true) {}
  template <std::same_as<bool> Bool>
  constexpr Ltl(Bool value) {  // NOLINT(*-explicit-*)
    postfix_.push_back({.op = value ? Op::truth : Op::falsity});
  }
  /// A Boolean signal is on.
  constexpr explicit Ltl(std::string_view signal) {
    postfix_.push_back({.kind = Kind::test, .signal = signal});
  }
  /// An enumerated signal has this value.
  constexpr Ltl(std::string_view signal, std::string_view value) {
    postfix_.push_back({.kind = Kind::test, .signal = signal, .value = value, .compared = true});
  }
  template <DescribedEnumeration E>
  constexpr Ltl(std::string_view signal, E value) : Ltl(signal, describe(value).name(value)) {}
  template <DescribedEnumeration E>
  constexpr Ltl(E value) : Ltl(describe(value).signal(), value) {}  // NOLINT(*-explicit-*)

  static constexpr Ltl unary(Op op, Ltl operand) {
    operand.postfix_.push_back({Kind::logic, op, 1});
    return operand;
  }
  /// A chain of conjunctions or disjunctions stays one level deep.
  static constexpr Ltl binary(Op op, Ltl left, const Ltl& right) {
    const bool chain =
        left.postfix_.back().op == op && (op == Op::conjunction || op == Op::disjunction);
    const Index earlier = chain ? left.postfix_.pop_back().operands : 1;
    left.postfix_.append(right.postfix_);
    left.postfix_.push_back({Kind::logic, op, earlier + 1});
    return left;
  }

  /// Gives the outermost operator, which is a bounded one or Op::held, its numbers.
  static constexpr Ltl with_bounds(Ltl formula, StepCount first, StepCount last = {}) {
    formula.postfix_.back().first = std::move(first);
    formula.postfix_.back().last = std::move(last);
    return formula;
  }

  // The operators about the past are found only through an Ltl argument, so that they cannot clash
  // with a program's own `held` or `changed`.

  /// False at the first step.
  friend constexpr Ltl prev(Ltl operand) { return unary(Op::previous, std::move(operand)); }
  friend constexpr Ltl rose(Ltl operand) { return edge(Kind::rose, std::move(operand)); }
  friend constexpr Ltl fell(Ltl operand) { return edge(Kind::fell, std::move(operand)); }
  friend constexpr Ltl changed(Ltl operand) { return edge(Kind::changed, std::move(operand)); }
  friend constexpr Ltl once(const Ltl& operand) { return binary(Op::since, true, operand); }
  /// `right` held at some step so far, and `left` at every step after it.
  friend constexpr Ltl since(Ltl left, const Ltl& right) {
    return binary(Op::since, std::move(left), right);
  }
  /// `operand` held at the last `steps` steps, this one included.
  friend constexpr Ltl held(Ltl operand, StepCount steps) {
    return with_bounds(unary(Op::held, std::move(operand)), std::move(steps));
  }

  // `other` is a copy because it may be this object.
  constexpr Ltl& operator&=(Ltl other) {  // NOLINT(performance-unnecessary-value-param)
    return *this = binary(Op::conjunction, std::move(*this), other);
  }
  constexpr Ltl& operator|=(Ltl other) {  // NOLINT(performance-unnecessary-value-param)
    return *this = binary(Op::disjunction, std::move(*this), other);
  }

  /// The same formula in `formulas`, unless a name is not in `signals` or it is too deep.
  /// Durations need the `tick`, in microseconds.
  constexpr Result<Formula> resolve(const Signals& signals, Formulas& formulas,
                                    std::uint64_t tick = 0) const {
    return detail::PostfixResolver(signals, formulas, tick)(postfix_);
  }

  [[nodiscard]] constexpr const List<detail::Instruction>& postfix() const { return postfix_; }

 private:
  friend class Amount;
  using Kind = detail::Instruction::Kind;

  static constexpr Ltl edge(Kind kind, Ltl operand) {
    operand.postfix_.push_back({kind});
    return operand;
  }

  List<detail::Instruction> postfix_;
};

constexpr Ltl operator!(Ltl operand) { return Ltl::unary(Op::negation, std::move(operand)); }
constexpr Ltl operator&&(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::conjunction, std::move(left), right);
}
constexpr Ltl operator||(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::disjunction, std::move(left), right);
}
constexpr Ltl operator^(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::exclusive_or, std::move(left), right);
}
constexpr Ltl implies(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::implication, std::move(left), right);
}
constexpr Ltl iff(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::equivalence, std::move(left), right);
}
constexpr Ltl until(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::until, std::move(left), right);
}
constexpr Ltl weak_until(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::weak_until, std::move(left), right);
}
constexpr Ltl release(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::release, std::move(left), right);
}
constexpr Ltl strong_release(Ltl left, const Ltl& right) {
  return Ltl::binary(Op::strong_release, std::move(left), right);
}
constexpr Ltl eventually(Ltl operand) { return Ltl::unary(Op::eventually, std::move(operand)); }
constexpr Ltl always(Ltl operand) { return Ltl::unary(Op::always, std::move(operand)); }

/// `X[steps] operand`.
constexpr Ltl next(Ltl operand, StepCount steps = 1) {
  return Ltl::with_bounds(Ltl::unary(Op::delay, std::move(operand)), std::move(steps));
}
/// `F[first:last] operand`; false if the window is empty.
constexpr Ltl eventually(const Ltl& operand, StepCount first, StepCount last) {
  return Ltl::with_bounds(Ltl::unary(Op::bounded_eventually, operand), std::move(first),
                          std::move(last));
}
/// `G[first:last] operand`; true if the window is empty.
constexpr Ltl always(const Ltl& operand, StepCount first, StepCount last) {
  return Ltl::with_bounds(Ltl::unary(Op::bounded_always, operand), std::move(first),
                          std::move(last));
}
/// `left U[first:last] right`; false if the window is empty.
constexpr Ltl until_within(Ltl left, const Ltl& right, StepCount first, StepCount last) {
  return Ltl::with_bounds(Ltl::binary(Op::bounded_until, std::move(left), right), std::move(first),
                          std::move(last));
}

}  // namespace hintsynth
