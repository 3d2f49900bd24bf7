// Tools for turning one formula into another, with constants folded on the way.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/ltl/connectives.hpp"
#include "hintsynth/ltl/dual.hpp"

namespace hintsynth::detail {

/// The operator of `formula`, which is Boolean, on other operands, with constants folded away.
constexpr Formula refolded(Formulas& formulas, Formula formula, List<Formula> operands) {
  switch (const Op op = formulas.op(formula)) {
    case Op::negation: return opposite(formulas, operands[0]);
    case Op::implication:
      return operands[0].id > 1 && operands[1].id > 1
                 ? formulas.binary(op, operands[0], operands[1])
                 : either(formulas, opposite(formulas, operands[0]), operands[1]);
    case Op::exclusive_or: return differing(formulas, operands[0], operands[1]);
    case Op::equivalence: return opposite(formulas, differing(formulas, operands[0], operands[1]));
    default: return joined(formulas, op, std::move(operands));
  }
}

/// `X[steps] formula`, with constants folded and delays added up.
constexpr Formula later(Formulas& formulas, Index steps, Formula formula) {
  if (const Op op = formulas.op(formula); steps > 0 && (op == Op::next || op == Op::delay)) {
    steps += op == Op::next ? 1 : formulas.window(formula).first;
    formula = formulas.operand(formula);
  }
  return formulas.operands(formula).empty() && formulas.op(formula) != Op::atom
             ? formula
             : after(formulas, steps, formula);
}

/// An unbounded operator as `stay U goal` or `stay W goal`, or as the negation of one.
struct UntilForm {
  Formula stay{};
  Formula goal{};
  bool weak = false;
  bool negated = false;
};

constexpr UntilForm until_form(Formulas& formulas, Formula formula) {
  const Op op = formulas.op(formula);
  const Formula first = formulas.operand(formula);
  if (op == Op::eventually || op == Op::always) {
    return op == Op::always ? UntilForm{first, false_formula, true}
                            : UntilForm{true_formula, first};
  }
  const Formula second = formulas.operand(formula, 1);
  if (op == Op::until || op == Op::weak_until) {
    return {first, second, op == Op::weak_until};
  }
  return {opposite(formulas, first), opposite(formulas, second), op == Op::strong_release, true};
}

/// `stay W goal` or `stay U goal`, with constants folded.
constexpr Formula waiting(Formulas& formulas, Formula stay, Formula goal, bool weak) {
  if (goal == true_formula || stay == false_formula || (goal == false_formula && !weak)) {
    return goal;
  }
  if (stay == true_formula) {
    return weak ? stay : formulas.unary(Op::eventually, goal);
  }
  return goal == false_formula ? formulas.unary(Op::always, stay)
                               : formulas.binary(weak ? Op::weak_until : Op::until, stay, goal);
}

/// `formula` with `replace(part, operands)` in the place of each part, from the leaves up. What
/// replaces a part may be a formula of any store, or some other `Value`.
template <class Value = Formula, class Replace>
constexpr Value rewritten(const Formulas& formulas, Formula formula, Replace replace) {
  const List<Formula> parts = formulas.subformulas(formula);
  List<Value> results;
  const auto result_of = [&](Formula operand) {
    return results[static_cast<Index>(std::lower_bound(parts.begin(), parts.end(), operand) -
                                      parts.begin())];
  };
  for (const Formula part : parts) {
    results.push_back(replace(part, mapped(formulas.operands(part), result_of)));
  }
  return results.back();
}

/// The number of atoms in a formula's text, up to `most`.
constexpr Index text_size(const Formulas& formulas, Formula formula, Index most) {
  return rewritten<Index>(formulas, formula, [&](Formula /*part*/, const List<Index>& sizes) {
    return sizes.empty() ? 1 : (std::min)(most, total_of(sizes, [](Index size) { return size; }));
  });
}

}  // namespace hintsynth::detail
