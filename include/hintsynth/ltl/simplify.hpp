// The simplifier, for callers who want a formula back.
#pragma once

#include <utility>

#include "hintsynth/ltl/abstraction.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/ltl/normal_form.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// For a formula with no bounded operator and none about the past.
constexpr Formula simplify_plain(Formulas& formulas, Formula formula, Budget& budget) {
  Bdds bdds(formulas.bits(formula));
  bdds.charge(&budget);
  NormalForms forms(bdds);
  const Formula normal = Normalizer(formulas, forms, bdds, budget)(formula);

  FormulaMaker condition(bdds, formulas);
  List<Formula> written(normal.id + 1, Formula{none});
  const auto write = [&](const auto& self, Formula form) -> Formula {
    if (written[form.id].id == none) {
      const List<Formula> operands =
          mapped(forms.operands(form), [&](Formula operand) { return self(self, operand); });
      written[form.id] = forms.is_leaf(form)    ? condition(forms.letters(form))
                         : operands.size() == 1 ? formulas.unary(forms.op(form), operands[0])
                                                : formulas.junction(forms.op(form), operands);
    }
    return written[form.id];
  };
  return write(write, normal);
}

}  // namespace detail

/// An equivalent formula with negations on atoms only, constants folded and temporal operators
/// factored out. Bounded operators and those about the past count as atoms, and stay as they are.
/// If the budget stops, `formula` itself.
constexpr Formula simplify(Formulas& formulas, Formula formula, Budget& budget) {
  detail::Abstraction plain = detail::abstracted(formulas, formula, Op::delay);
  const Formula simple = detail::simplify_plain(plain.formulas, plain.formula, budget);
  List<Formula> copies(simple.id + 1);
  for (const Formula part : plain.formulas.subformulas(simple)) {
    List<Formula> operands;
    for (const Formula operand : plain.formulas.operands(part)) {
      operands.push_back(copies[operand.id]);
    }
    const Index bit = plain.formulas.atom_bit(part);
    copies[part.id] = plain.formulas.op(part) == Op::atom && bit >= plain.first_fresh
                          ? plain.replaced[bit - plain.first_fresh]
                          : formulas.rebuilt(plain.formulas, part, std::move(operands));
  }
  return budget.stopped() ? formula : copies[simple.id];
}

}  // namespace hintsynth
