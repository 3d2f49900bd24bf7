// Preconditions. Errors in input are values; a broken precondition is a mistake in the caller.
#pragma once

#include <cstdlib>

namespace hintsynth::detail {

/// Aborts unless `condition` holds. In a constant expression it stops the build instead.
constexpr void require(bool condition) {
  if (!condition) {
    std::abort();
  }
}

}  // namespace hintsynth::detail
