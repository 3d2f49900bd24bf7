// What an operator becomes when a negation is pushed through it: `!F p` is `G !p`.
#pragma once

#include "hintsynth/ltl/formula.hpp"

namespace hintsynth::detail {

constexpr Op dual_of(Op op) {
  switch (op) {
    case Op::eventually: return Op::always;
    case Op::always: return Op::eventually;
    case Op::conjunction: return Op::disjunction;
    case Op::disjunction: return Op::conjunction;
    case Op::until: return Op::release;
    case Op::release: return Op::until;
    case Op::weak_until: return Op::strong_release;
    case Op::strong_release: return Op::weak_until;
    case Op::bounded_eventually: return Op::bounded_always;
    case Op::bounded_always: return Op::bounded_eventually;
    case Op::eventually_within: return Op::always_within;
    case Op::always_within: return Op::eventually_within;
    default: return op;
  }
}

/// F, U and M are least fixpoints, which must end; G, W and R are greatest ones.
constexpr bool is_least(Op op) {
  return op == Op::eventually || op == Op::until || op == Op::strong_release;
}
/// U for W, R for M, and the other way round.
constexpr Op toggled(Op op) {
  return op == Op::until        ? Op::weak_until
         : op == Op::weak_until ? Op::until
         : op == Op::release    ? Op::strong_release
                                : Op::release;
}
constexpr bool is_greatest(Op op) { return is_least(dual_of(op)); }
constexpr bool is_unbounded(Op op) { return is_least(op) || is_greatest(op); }

}  // namespace hintsynth::detail
