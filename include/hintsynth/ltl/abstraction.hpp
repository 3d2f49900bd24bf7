// A formula in which some subformulas are replaced by fresh atoms, for algorithms that cannot look
// into them. What holds for any values of those atoms holds for the subformulas too.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

struct Abstraction {
  Formulas formulas{};
  Formula formula{};
  Index first_fresh = 0;     ///< The bits below it are the signals'.
  List<Formula> replaced{};  ///< For each fresh bit, the subformula of the source.
};

/// Replaces the outermost subformulas whose operator is `first_opaque` or a later one.
constexpr Abstraction abstracted(const Formulas& source, Formula formula, Op first_opaque) {
  Abstraction result;
  for (const Index bit : source.bits(formula)) {
    result.first_fresh = (std::max)(result.first_fresh, bit + 1);
  }
  List<Formula> copies(formula.id + 1, Formula{none});
  const auto copy = [&](const auto& self, Formula part) -> Formula {
    if (copies[part.id].id == none && source.op(part) >= first_opaque) {
      copies[part.id] = result.formulas.atom(result.first_fresh + result.replaced.size());
      result.replaced.push_back(part);
    } else if (copies[part.id].id == none) {
      copies[part.id] = result.formulas.rebuilt(
          source, part,
          mapped(source.operands(part), [&](Formula operand) { return self(self, operand); }));
    }
    return copies[part.id];
  };
  result.formula = copy(copy, formula);
  return result;
}

}  // namespace hintsynth::detail
