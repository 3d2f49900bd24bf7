// What BDDs, gates and circuits share: a literal is twice a number, plus one if it is negated, and
// 0 and 1 are false and true.
#pragma once

#include "hintsynth/support/list.hpp"

namespace hintsynth::detail {

/// The conjunction of two literals where that is a constant or one of them, and otherwise `none`.
constexpr Index terminal_conjunction(Index left, Index right) {
  if (left == 0 || right == 0 || (left ^ right) == 1) {
    return 0;
  }
  return left == 1 || left == right ? right : right == 1 ? left : none;
}

}  // namespace hintsynth::detail
