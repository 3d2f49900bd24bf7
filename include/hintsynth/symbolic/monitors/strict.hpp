// Recognises strict implication, as TLSF and Spectra mean it:
// `initially -> (preset & (asserted W !required) & (G required & fair -> goals))`.
#pragma once

#include <utility>

#include "hintsynth/support/sort.hpp"
#include "hintsynth/symbolic/monitors/reactivity.hpp"

namespace hintsynth::detail {

/// The parts of such a specification, as normal forms.
struct StrictForm {
  Formula breach = false_formula;  ///< `!required`; false if the specification has another form.
  Index lookahead = 1;             ///< Covers `breach` and all of `asserted`.
  List<Sourced> initially{};
  List<Sourced> preset{};
  List<Sourced> asserted{};
  List<Sourced> rest{};  ///< What must hold if `breach` never does.
};

/// The disjuncts of a normal form, also those inside its leaves.
constexpr List<Formula> all_disjuncts(PastFormulas& past, Formula formula) {
  const Formulas& formulas = past.formulas();
  List<Formula> found;
  Interner<Formula> seen;
  seen.intern(formula);
  for (Index at = 0; at < seen.size(); ++at) {
    const bool is_negated = formulas.op(seen[at]) == Op::negation;
    const Formula inner = is_negated ? formulas.operand(seen[at]) : seen[at];
    if (formulas.op(inner) != (is_negated ? Op::conjunction : Op::disjunction)) {
      found.push_back(seen[at]);
      continue;
    }
    for (const Formula part : List<Formula>(formulas.operands(inner))) {
      seen.intern(is_negated ? past.negation(part) : part);
    }
  }
  sort_unique(found);
  return found;
}

/// Takes the disjuncts out of `claim` that add up to `F breach`, and tells whether they do.
constexpr bool take_excuses(PastFormulas& past, FutureForms& forms, Formula& claim,
                            Formula breach) {
  const List<Formula> wanted = all_disjuncts(past, breach);
  List<Formula> taken;
  List<Formula> cases = forms.parts(Op::disjunction, claim);
  cases.erase_if([&](Formula part) {
    if (forms.op(part) != Op::eventually) {
      return false;
    }
    const List<Formula> own = all_disjuncts(past, past.formulas().operand(part));
    if (!includes(wanted, own)) {
      return false;
    }
    taken = unite(taken, own);
    return true;
  });
  claim = forms.any(cases);
  return taken == wanted;
}

constexpr StrictForm strict_form(PastFormulas& past, FutureForms& forms, List<Sourced> premises,
                                 List<Sourced> conclusions) {
  const Formulas& formulas = past.formulas();
  if (conclusions.size() == 1 && forms.op(conclusions[0].formula) == Op::disjunction) {
    const Formula whole = conclusions[0].formula;
    if (formulas.operands(whole).size() == 2 && forms.is_leaf(formulas.operand(whole))) {
      premises.push_back({forms.negation(formulas.operand(whole)), conclusions[0].source});
      conclusions[0].formula = formulas.operand(whole, 1);
    }
  }
  StrictForm form{.initially = std::move(premises)};
  for (const Sourced& claim : conclusions) {
    for (const Formula part : forms.parts(Op::conjunction, claim.formula)) {
      const bool is_asserted = forms.op(part) == Op::weak_until &&
                               (form.asserted.empty() || formulas.operand(part, 1) == form.breach);
      if (!is_asserted) {
        (forms.is_leaf(part) ? form.preset : form.rest).push_back({part, claim.source});
        continue;
      }
      form.breach = formulas.operand(part, 1);
      form.asserted.push_back({formulas.operand(part), claim.source});
      for (const Formula side : {form.breach, form.asserted.back().formula}) {
        const Index own = forms.shape(side).lookahead;
        form.lookahead = own > form.lookahead ? own : form.lookahead;
      }
    }
  }
  // Each signal is remembered for as long as the lookahead.
  constexpr Index longest_lookahead = 2;
  bool fits = form.lookahead <= longest_lookahead && form.breach != true_formula;
  for (const Sourced& premise : form.initially) {
    fits = fits && forms.is_leaf(premise.formula);
  }
  for (Sourced& claim : form.rest) {
    fits = fits && take_excuses(past, forms, claim.formula, form.breach);
  }
  // A lone `p W q` is a plain guarantee.
  fits = fits && (!form.rest.empty() || form.asserted.size() > 1);
  form.breach = fits ? form.breach : false_formula;
  return form;
}

}  // namespace hintsynth::detail
