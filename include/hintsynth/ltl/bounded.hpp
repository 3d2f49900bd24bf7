// Bounded operators written out one step at a time.
#pragma once

#include "hintsynth/ltl/formula.hpp"

namespace hintsynth::detail {

/// `operand` at some (Op::disjunction) or every (Op::conjunction) step of `window`, which lies
/// ahead (Op::next) or behind (Op::previous), in the form `X(p | X(p | X p))`. Adds
/// 2 * last - first levels.
constexpr Formula written_out(Formulas& formulas, Op shift, Op junction, Window window,
                              Formula operand) {
  Formula whole = operand;
  for (Index step = window.last; step > 0; --step) {
    whole = formulas.unary(shift, whole);
    if (step > window.first) {
      whole = formulas.binary(junction, operand, whole);
    }
  }
  return whole;
}

}  // namespace hintsynth::detail
