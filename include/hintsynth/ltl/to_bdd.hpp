// Boolean formulas as sets of letters.
#pragma once

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/ltl/lowering.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// Applies a Boolean operator to `parts`.
constexpr Bdd combined(Bdds& bdds, Op op, List<Bdd> parts) {
  switch (op) {
    case Op::truth: return any_letter;
    case Op::negation: return !parts[0];
    case Op::implication: return bdds.either(!parts[0], parts[1]);
    case Op::equivalence: return bdds.same(parts[0], parts[1]);
    case Op::exclusive_or: return !bdds.same(parts[0], parts[1]);
    case Op::conjunction:
    case Op::disjunction: break;
    default: return no_letter;
  }
  // Neighbours are combined in rounds: a running total would be rebuilt once for each operand.
  for (Index stride = 1; stride < parts.size(); stride *= 2) {
    for (Index at = 0; at + stride < parts.size(); at += 2 * stride) {
      parts[at] = op == Op::conjunction ? bdds.both(parts[at], parts[at + stride])
                                        : bdds.either(parts[at], parts[at + stride]);
    }
  }
  return parts[0];
}

/// Converts the Boolean formulas of one store to BDDs of another, each formula once.
class GuardMaker {
 public:
  constexpr GuardMaker(const Formulas& formulas, Bdds& bdds, const Budget& budget)
      : formulas_(formulas), bdds_(bdds), budget_(budget) {}
  constexpr GuardMaker(const Formulas& formulas, Bdds& bdds, Budget& budget)
      : formulas_(formulas), bdds_(bdds), budget_(budget), chargeable_(&budget) {}

  /// Requires `is_boolean(formula)`.
  constexpr Bdd operator()(Formula formula) {
    if (formula.id >= known_.size()) {
      known_.resize(formula.id + 1, Bdd{none});
    }
    if (known_[formula.id].id != none) {
      return known_[formula.id];
    }
    const Bdd letters = budget_.stopped() ? no_letter : convert(formula);
    if (!budget_.stopped()) {
      known_[formula.id] = letters;
    }
    return letters;
  }

  /// Requires that it was not given as const.
  [[nodiscard]] constexpr Budget& budget() const { return *chargeable_; }

 private:
  constexpr Bdd convert(Formula formula) {
    if (formulas_.op(formula) == Op::atom) {
      return bdds_.variable(formulas_.atom_bit(formula));
    }
    if (formulas_.op(formula) == Op::comparison) {
      Formulas plain;
      const Formula bits = Lowering(formulas_, plain)(formula);
      return GuardMaker(plain, bdds_, budget_)(bits);
    }
    const auto convert = [&](Formula operand) { return (*this)(operand); };
    return combined(bdds_, formulas_.op(formula), mapped(formulas_.operands(formula), convert));
  }

  const Formulas& formulas_;
  Bdds& bdds_;
  const Budget& budget_;
  Budget* chargeable_ = nullptr;
  List<Bdd> known_;
};

}  // namespace hintsynth::detail
