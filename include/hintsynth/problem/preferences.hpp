// The parts of a preference that count one by one.
#pragma once

#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// Whether a conjunction was written as one thing: a test of an enumeration, `rose` or `fell`.
constexpr bool is_one_condition(const Problem& problem, Formula conjunction) {
  const Formulas& formulas = problem.formulas;
  const auto positive = [&](Formula literal) {
    return formulas.op(literal) == Op::negation ? formulas.operand(literal) : literal;
  };
  const List<Formula>& parts = formulas.operands(conjunction);
  const Formula last = positive(parts.back());
  if (formulas.op(last) == Op::previous) {
    const bool rose = last != parts.back();
    return parts.size() == 2 && (rose || parts[0] != positive(parts[0])) &&
           formulas.operand(last) == (rose ? parts[0] : positive(parts[0]));
  }
  if (formulas.op(last) != Op::atom || formulas.has_past(conjunction)) {
    return false;
  }
  return every(formulas.bits(conjunction), [&](Index bit) {
    return problem.signals.owner_index(bit) == problem.signals.owner_index(formulas.atom_bit(last));
  });
}

/// The conjuncts of a preference as the user sees them, in order. `floor = 2` is one, although it
/// is a conjunction of bits.
constexpr List<Formula> preferred_conjuncts(const Problem& problem, Formula preference) {
  return problem.formulas.leaves(preference, [&](Formula part) {
    return problem.formulas.op(part) == Op::conjunction && !is_one_condition(problem, part);
  });
}

}  // namespace hintsynth::detail
