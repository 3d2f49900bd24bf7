// A formula as a conjunction of as many parts as possible.
#pragma once

#include "hintsynth/ltl/formula.hpp"

namespace hintsynth::detail {

/// Distributes G and X, bounded or not, and the right side of an implication over conjunction.
constexpr void add_conjuncts(Formulas& formulas, Formula formula, List<Formula>& conjuncts) {
  constexpr Index most_conjuncts = 1U << 16U;  // Shared subformulas could make exponentially many.
  const Op op = formulas.op(formula);
  const List<Formula> operands = formulas.operands(formula);
  const Index first = conjuncts.size();
  const bool plain_implication = op == Op::implication && !formulas.has_future(formula);
  const bool distributes = op == Op::conjunction || op == Op::implication || op == Op::always ||
                           op == Op::next || op == Op::bounded_always || op == Op::delay;
  if (first > most_conjuncts || plain_implication || !distributes) {
    conjuncts.push_back(formula);
    return;
  }
  for (Index at = op == Op::implication ? 1 : 0; at < operands.size(); ++at) {
    add_conjuncts(formulas, operands[at], conjuncts);
  }
  for (Index at = first; op != Op::conjunction && at < conjuncts.size(); ++at) {
    conjuncts[at] = op == Op::implication ? formulas.binary(op, operands[0], conjuncts[at])
                                          : formulas.rebuilt(formula, {conjuncts[at]});
  }
}

constexpr List<Formula> conjuncts_of(Formulas& formulas, Formula formula) {
  List<Formula> conjuncts;
  add_conjuncts(formulas, formula, conjuncts);
  return conjuncts;
}

}  // namespace hintsynth::detail
