// A specification that came as one formula, cut into requirements that a conflict can name.
#pragma once

#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// Whether `formula` is about the value of one enumerated signal, whose bits users do not see.
constexpr bool tests_one_enumeration(const Problem& problem, Formula formula) {
  constexpr Index deepest = 18;  // Two levels for each bit.
  if (!problem.formulas.is_boolean(formula) || problem.formulas.depth(formula) > deepest) {
    return false;
  }
  const List<Index> bits = problem.formulas.bits(formula);
  return bits.size() > 1 && !some(bits, [&](Index bit) {
           return &problem.signals.owner(bit) != &problem.signals.owner(bits[0]);
         });
}

/// Adds a copy of `whole` for each conjunct of `formula`. `G(a & b)` counts as `G a & G b`.
constexpr void add_parts(Problem& problem, const Requirement& whole, Formula formula,
                         List<Requirement>& parts) {
  struct Piece {
    Formula formula{};
    bool always = false;
  };
  Formulas& formulas = problem.formulas;
  Interner<Index> seen;  // A shared conjunct is visited once.
  List<Piece> pending{{formula, false}};
  while (!pending.empty()) {
    const auto [next, always] = pending.pop_back();
    if (const Index known = seen.size(); seen.intern(2 * next.id + (always ? 1 : 0)) < known) {
      continue;
    }
    const Op op = formulas.op(next);
    if ((op == Op::conjunction && !tests_one_enumeration(problem, next)) || op == Op::always) {
      for (Index at = formulas.operands(next).size(); at-- > 0;) {
        pending.push_back({formulas.operand(next, at), always || op == Op::always});
      }
    } else {
      parts.push_back({always ? formulas.unary(Op::always, next) : next, whole.label, whole.place});
    }
  }
}

}  // namespace detail

/// The same problem. If it has only one guarantee, that is cut into its conjuncts, and the
/// premises of an implication at its top become assumptions.
constexpr Problem in_parts(Problem problem) {
  if (problem.guarantees.size() != 1) {
    return problem;
  }
  const Requirement whole = problem.guarantees.pop_back();
  const Formulas& formulas = problem.formulas;
  Formula promised = whole.formula;
  for (; formulas.op(promised) == Op::implication; promised = formulas.operand(promised, 1)) {
    detail::add_parts(problem, whole, formulas.operand(promised, 0), problem.assumptions);
  }
  detail::add_parts(problem, whole, promised, problem.guarantees);
  if (problem.guarantees.size() == 1 && problem.guarantees[0].formula == whole.formula) {
    problem.guarantees[0] = whole;  // With its text as it was written.
  }
  return problem;
}

}  // namespace hintsynth
