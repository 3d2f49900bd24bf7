// The order in which syfco keeps values. Where several guards of a definition hold, it takes the
// least of their values.
#pragma once

#include "hintsynth/language/tlsf/values.hpp"

namespace hintsynth::detail::tlsf {

class ValueOrder {
 public:
  constexpr ValueOrder(const Formulas& formulas, const Signals& signals)
      : formulas_(formulas), signals_(signals) {}

  /// Only numbers and formulas are ordered. A lone signal comes after all other formulas.
  [[nodiscard]] constexpr bool less(Value left, Value right) const {
    if (left.type != Type::formula || right.type != Type::formula) {
      return left.type == Type::number && left < right;
    }
    const Formula first{left.handle()};
    const Formula second{right.handle()};
    if (is_lone_signal(first) && is_lone_signal(second)) {
      return signal(first).name.view() < signal(second).name.view();
    }
    return is_lone_signal(second) || (!is_lone_signal(first) && less(first, second));
  }

 private:
  [[nodiscard]] constexpr const Signal& signal(Formula atom) const {
    return signals_.owner(formulas_.atom_bit(atom));
  }
  [[nodiscard]] constexpr bool is_lone_signal(Formula formula) const {
    return formulas_.op(formula) == Op::atom && signal(formula).array.empty();
  }

  [[nodiscard]] constexpr Index rank(Formula formula) const {
    const List<Op> ascending{Op::falsity,     Op::truth,       Op::atom,        Op::negation,
                             Op::implication, Op::equivalence, Op::conjunction, Op::disjunction,
                             Op::next,        Op::always,      Op::eventually,  Op::until,
                             Op::release};
    return ascending.find(formulas_.op(formula));
  }

  // By the operator, and then by the first operands that differ.
  [[nodiscard]] constexpr bool less(Formula left, Formula right) const {
    while (rank(left) == rank(right) && rank(left) != none && formulas_.op(left) != Op::atom) {
      const List<Formula>& first = formulas_.operands(left);
      const List<Formula>& second = formulas_.operands(right);
      Index at = 0;
      while (at < first.size() && at < second.size() && first[at] == second[at]) {
        ++at;
      }
      if (at == first.size() || at == second.size()) {
        return first.size() < second.size();
      }
      left = first[at];
      right = second[at];
    }
    if (formulas_.op(left) != Op::atom || formulas_.op(right) != Op::atom) {
      return rank(left) < rank(right);
    }
    if (signal(left).role != signal(right).role) {
      return signal(left).role == Role::input;
    }
    return signal(left).name.view() < signal(right).name.view();
  }

  const Formulas& formulas_;
  const Signals& signals_;
};

}  // namespace hintsynth::detail::tlsf
