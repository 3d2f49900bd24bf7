// The simplifier, for callers who want a formula back.
#pragma once

#include "hintsynth/ltl/abstraction.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/ltl/normal_form.hpp"
#include "hintsynth/ltl/rewriting.hpp"

namespace hintsynth {

/// An equivalent formula with negations on atoms only, constants folded and temporal operators
/// factored out. Bounded operators and those about the past count as atoms, and stay as they are.
/// If the budget stops, `formula` itself.
constexpr Formula simplify(Formulas& formulas, Formula formula, Budget& budget) {
  using namespace detail;
  Abstraction plain = abstracted(formulas, formula, Op::delay);
  Bdds bdds(plain.formulas.bits(plain.formula));
  bdds.charge(&budget);
  NormalForms forms(bdds);
  const Formula normal = Normalizer(plain.formulas, forms, bdds, budget)(plain.formula);

  const auto restored = [&](Formula part, const List<Formula>& operands) {
    const Index bit = plain.formulas.atom_bit(part);
    return plain.formulas.op(part) == Op::atom && bit >= plain.first_fresh
               ? plain.replaced[bit - plain.first_fresh]
               : formulas.rebuilt(plain.formulas, part, operands);
  };
  FormulaMaker condition(bdds, plain.formulas);
  const auto written = [&](Formula form, const List<Formula>& operands) {
    return forms.is_leaf(form) ? rewritten(plain.formulas, condition(forms.letters(form)), restored)
                               : formulas.rebuilt(forms.store(), form, operands);
  };
  const Formula simple = rewritten(forms.store(), normal, written);
  return budget.stopped() ? formula : simple;
}

}  // namespace hintsynth
