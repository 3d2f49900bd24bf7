// Safety formulas: those that can only fail at some step, and never by waiting forever.
#pragma once

#include "hintsynth/ltl/dual.hpp"

namespace hintsynth::detail {

/// Whether a formula, or its negation, is free of eventualities once negations are pushed down.
class SafetyTest {
 public:
  constexpr explicit SafetyTest(const Formulas& formulas)
      : formulas_(formulas), known_(2 * formulas.size(), Known::not_yet) {}

  constexpr bool operator()(Formula formula, bool negated = false) {
    const Index slot = 2 * formula.id + (negated ? 1 : 0);
    if (known_[slot] == Known::not_yet) {
      known_[slot] =
          !formulas_.has_future(formula) || test(formula, negated) ? Known::safe : Known::live;
    }
    return known_[slot] == Known::safe;
  }

 private:
  enum class Known : std::uint8_t { not_yet, safe, live };

  constexpr bool test(Formula formula, bool negated) {
    const Op op = formulas_.op(formula);
    bool safe = !is_least(negated ? dual_of(op) : op);
    for (Index at = 0; safe && at < formulas_.operands(formula).size(); ++at) {
      const Formula operand = formulas_.operand(formula, at);
      const bool flips = op == Op::negation || (op == Op::implication && at == 0);
      safe = (*this)(operand, negated != flips) &&
             ((op != Op::equivalence && op != Op::exclusive_or) || (*this)(operand, !negated));
    }
    return safe;
  }

  const Formulas& formulas_;
  List<Known> known_;
};

}  // namespace hintsynth::detail
