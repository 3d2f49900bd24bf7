// Whether a term reaches a threshold, as a condition on plain differences. A SAT solver is slow to
// see that order is transitive, or that `b - (c + 1) + 1` is `b - c`. Here both are done for it.
#pragma once

#include "hintsynth/controller/logic.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail::c99 {

class Threshold {
 public:
  constexpr Threshold(Logic& logic, Wire bound) : logic_(logic), bound_(bound) {}

  /// Whether `term + offset` is at least the bound.
  constexpr Wire is_reached_by(Wire term, Integer offset = 0) {
    return reaches(term, logic_.literal(0), offset);
  }

 private:
  // For `added - taken + offset`.
  constexpr Wire reaches(Wire added, Wire taken, Integer offset) {
    added = without_number(added, 1, offset);
    taken = without_number(taken, -1, offset);
    return known_({added.id, taken.id, logic_.literal(offset).id}, [&] {
      for (const bool is_added : {true, false}) {
        const Gate gate = logic_[(is_added ? added : taken).gate()];
        const auto with = [&](Index at) {
          return reaches(is_added ? gate.operand(at) : added, is_added ? taken : gate.operand(at),
                         offset);
        };
        if (gate.kind == Gate::Kind::select) {
          const Wire then = with(1);
          return logic_.choose(gate.operand(0), then, with(2));
        }
        if (is(gate, Operator::minimum) || is(gate, Operator::maximum)) {
          const Wire first = with(0);
          const Wire second = with(1);
          return is(gate, Operator::minimum) == is_added ? logic_.both(first, second)
                                                         : logic_.either(first, second);
        }
        if (is_added && is(gate, Operator::difference) && taken == logic_.literal(0)) {
          return reaches(gate.operand(0), gate.operand(1), offset);
        }
      }
      const Wire gap = logic_.plus(logic_.calculate(Operator::difference, added, taken), offset);
      return logic_.compare(Relation::at_least, gap, bound_);
    });
  }

  // The number that `term` is, or adds, moves to `offset`.
  constexpr Wire without_number(Wire term, Integer sign, Integer& offset) {
    if (const Interval range = logic_.range(term); range.span() == 0) {
      offset += sign * range.least;
      return logic_.literal(0);
    }
    const auto [base, number] = logic_.shifted(term);
    offset += sign * number;
    return base;
  }

  static constexpr bool is(const Gate& gate, Operator op) {
    return gate.kind == Gate::Kind::arithmetic && gate.operation() == op;
  }

  Logic& logic_;
  Wire bound_;
  Memo<List<Index>, Wire> known_;
};

}  // namespace hintsynth::detail::c99
