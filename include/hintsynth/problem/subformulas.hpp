// The part of a formula store that some formulas use, and copies of it in another store.
#pragma once

#include <utility>

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// The steps that the outermost operator of `formula` counts up to; 0 if it has no bound.
constexpr Index bound_of(const Formulas& formulas, Formula formula) {
  const Op op = formulas.op(formula);
  if (has_bound_term(op)) {
    return static_cast<Index>(formulas.range(formulas.operand(formula, 1)).most);
  }
  if (op == Op::held || op == Op::counted ||
      (op == Op::count && formulas.number(formula) != none)) {
    return formulas.number(formula);
  }
  return op >= Op::delay && op <= Op::bounded_until ? formulas.window(formula).last : 0;
}

/// Copies formulas to another store. Its cost depends on them alone, not on the stores' sizes.
class FormulaCopier {
 public:
  /// `renaming`, if not empty, gives each bit's number in the target.
  constexpr FormulaCopier(const Formulas& source, Formulas& target, List<Index> renaming = {})
      : source_(source), target_(target), renaming_(std::move(renaming)) {}

  constexpr Formula operator()(Formula root) {
    if (!has_copied(root)) {
      List<Formula> parts =
          source_.descend({root}, [&](Formula part) { return !has_copied(part); });
      sort_unique(parts);
      for (const Formula formula : parts) {
        if (!has_copied(formula)) {
          copies_.push_back(copy(formula));
          seen_.intern(formula);
        }
      }
    }
    return copies_[seen_.find(root)];
  }
  [[nodiscard]] constexpr bool has_copied(Formula formula) const {
    return seen_.find(formula) != none;
  }

 private:
  constexpr Formula copy(Formula formula) {
    const Op op = source_.op(formula);
    List<Formula> operands = source_.operands(formula);
    for (Formula& operand : operands) {
      operand = copies_[seen_.find(operand)];
    }
    if (op == Op::atom) {
      return target_.atom(renaming_.empty() ? source_.atom_bit(formula)
                                            : renaming_[source_.atom_bit(formula)]);
    }
    return target_.rebuilt(source_, formula, std::move(operands));
  }

  const Formulas& source_;
  Formulas& target_;
  List<Index> renaming_;
  Interner<Formula> seen_;
  List<Formula> copies_;
};

}  // namespace hintsynth::detail
