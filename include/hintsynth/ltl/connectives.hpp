// Makers of formulas that fold constants away, and the operators that are short for others.
#pragma once

#include <utility>

#include "hintsynth/ltl/formula.hpp"

namespace hintsynth::detail {

/// The negation, with no double negation and no negated constant.
constexpr Formula opposite(Formulas& formulas, Formula formula) {
  if (formula == true_formula || formula == false_formula) {
    return formula == true_formula ? false_formula : true_formula;
  }
  return formulas.op(formula) == Op::negation ? formulas.operand(formula)
                                              : formulas.negation(formula);
}

/// A conjunction or a disjunction with no constant operand.
constexpr Formula joined(Formulas& formulas, Op junction, List<Formula> operands) {
  const Formula neutral = junction == Op::conjunction ? true_formula : false_formula;
  const Formula decisive = junction == Op::conjunction ? false_formula : true_formula;
  operands.erase_if([&](Formula operand) { return operand == neutral; });
  operands.resize(operands.size() == 2 && operands[0] == operands[1] ? 1 : operands.size());
  return operands.contains(decisive) ? decisive : formulas.junction(junction, std::move(operands));
}

constexpr Formula both(Formulas& formulas, Formula left, Formula right) {
  return joined(formulas, Op::conjunction, {left, right});
}

constexpr Formula either(Formulas& formulas, Formula left, Formula right) {
  return joined(formulas, Op::disjunction, {left, right});
}

constexpr Formula differing(Formulas& formulas, Formula left, Formula right) {
  if (left == right) {
    return false_formula;
  }
  if (left == false_formula || right == false_formula) {
    return left == false_formula ? right : left;
  }
  if (left == true_formula || right == true_formula) {
    return opposite(formulas, left == true_formula ? right : left);
  }
  return formulas.binary(Op::exclusive_or, left, right);
}

/// `formula` at the step before, or `at_start` where there is none.
constexpr Formula before(Formulas& formulas, Formula formula, bool at_start = false) {
  if (formula == (at_start ? true_formula : false_formula)) {
    return formula;
  }
  const Formula last =
      formulas.unary(Op::previous, at_start ? opposite(formulas, formula) : formula);
  return at_start ? formulas.negation(last) : last;
}

constexpr Formula rose(Formulas& formulas, Formula formula) {
  return formulas.all({formula, formulas.negation(formulas.unary(Op::previous, formula))});
}

constexpr Formula fell(Formulas& formulas, Formula formula) {
  const Formula off = formulas.negation(formula);
  return formulas.all({off, formulas.unary(Op::previous, formula)});
}

constexpr Formula changed(Formulas& formulas, Formula formula) {
  return formulas.binary(Op::exclusive_or, formula, formulas.unary(Op::previous, formula));
}

constexpr Formula once(Formulas& formulas, Formula formula) {
  return formulas.binary(Op::since, true_formula, formula);
}

constexpr Formula held(Formulas& formulas, Formula formula, Index steps) {
  if (steps < 2) {
    return steps == 0 ? true_formula : formula;
  }
  return formulas.held(formula, steps);
}

/// `X[steps] operand`
constexpr Formula after(Formulas& formulas, Index steps, Formula operand) {
  if (steps < 2) {
    return steps == 0 ? operand : formulas.unary(Op::next, operand);
  }
  return formulas.within(Op::delay, {steps, steps}, {operand});
}

/// `F[first:last] operand` for Op::eventually, or G for Op::always. `last` may be `none`.
constexpr Formula during(Formulas& formulas, Op op, Window window, Formula operand) {
  if (window.last == none || window.first == window.last) {
    return after(formulas, window.first,
                 window.last == none ? formulas.unary(op, operand) : operand);
  }
  return formulas.within(op == Op::always ? Op::bounded_always : Op::bounded_eventually, window,
                         {operand});
}

/// `left U[first:last] right`: `right` at a step of the window, and `left` at all steps from now
/// until before that one. `last` may be `none`.
constexpr Formula until(Formulas& formulas, Window window, Formula left, Formula right) {
  if (window.last != none) {
    return window.last == 0 ? right : formulas.within(Op::bounded_until, window, {left, right});
  }
  const Formula rest = after(formulas, window.first, formulas.binary(Op::until, left, right));
  if (window.first == 0) {
    return rest;
  }
  return formulas.all({during(formulas, Op::always, {0, window.first - 1}, left), rest});
}

}  // namespace hintsynth::detail
