// Strict implication, as in GR(1) synthesis (Bloem et al., 2012) and TLSF, said in plain LTL.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/ltl/dual.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth::detail {

/// A requirement's conjuncts, by what they speak of.
struct Tenses {
  List<Formula> initial{};     ///< Those with no future operator.
  List<Formula> invariants{};  ///< The p of each `G p` that looks only a bounded way ahead.
  List<Formula> rest{};
};

constexpr bool is_invariant(const Formulas& formulas, Formula formula) {
  const auto is_bounded = [&](Formula part) { return !is_unbounded(formulas.op(part)); };
  return formulas.op(formula) == Op::always &&
         every(formulas.subformulas(formulas.operand(formula)), is_bounded);
}

constexpr Tenses tenses_of(const Formulas& formulas, Formula formula) {
  Tenses tenses;
  const auto splits = [&](Formula part) {
    return formulas.op(part) == Op::conjunction && formulas.has_future(part);
  };
  for (const Formula next : formulas.leaves(formula, splits)) {
    if (!formulas.has_future(next)) {
      tenses.initial.push_back(next);
    } else if (is_invariant(formulas, next)) {
      tenses.invariants.push_back(formulas.operand(next));
    } else {
      tenses.rest.push_back(next);
    }
  }
  return tenses;
}

/// Rewrites the requirements so that the controller may not break a guarantee first and count on
/// the environment to break an assumption later. Only the initial assumptions stay such. Under
/// them,
///  - initial guarantees hold;
///  - each invariant holds until the environment has broken one of its own;
///  - the other guarantees hold if all assumptions do.
/// It can be called again when requirements have been added.
constexpr void make_strict(Problem& problem) {
  for (List<Requirement>* side : {&problem.assumptions, &problem.guarantees}) {
    for (Requirement& own : *side) {
      own.formula = own.plain = own.plain.id == none ? own.formula : own.plain;
    }
  }
  Formulas& formulas = problem.formulas;
  List<Formula> required;
  List<Formula> premises;
  for (Requirement& assumption : problem.assumptions) {
    Tenses tenses = tenses_of(formulas, assumption.formula);
    required.append(tenses.invariants);
    List<Formula> own;
    for (const Formula invariant : tenses.invariants) {
      own.push_back(formulas.unary(Op::always, invariant));
    }
    own.append(tenses.rest);
    premises.append(own);
    assumption.premise = formulas.all(std::move(own));
    assumption.formula = formulas.all(std::move(tenses.initial));
  }
  if (premises.empty()) {
    return;
  }
  const Formula broken = formulas.negation(formulas.all(required));
  const Formula premise = formulas.all(premises);
  for (Requirement& guarantee : problem.guarantees) {
    Tenses tenses = tenses_of(formulas, guarantee.formula);
    List<Formula> parts = tenses.initial;
    if (!tenses.invariants.empty()) {
      const Formula kept = formulas.all(tenses.invariants);
      parts.push_back(required.empty() ? formulas.unary(Op::always, kept)
                                       : formulas.binary(Op::weak_until, kept, broken));
    }
    if (!tenses.rest.empty()) {
      parts.push_back(formulas.binary(Op::implication, premise, formulas.all(tenses.rest)));
    }
    guarantee.conditional =
        !tenses.rest.empty() || (!tenses.invariants.empty() && !required.empty());
    guarantee.formula = formulas.all(std::move(parts));
  }
}

}  // namespace hintsynth::detail
