// Pseudo-random numbers that are the same on every compiler and target.
#pragma once

#include <cstdint>

#include "hintsynth/support/list.hpp"

namespace hintsynth::detail {

/// Knuth's linear congruential generator. Only its upper bits are good.
class Dice {
 public:
  /// A number of 1 to 32 bits.
  constexpr Index bits(Index count) {
    state_ = state_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return static_cast<Index>(state_ >> (64 - count));
  }
  constexpr Index below(Index bound) {
    return static_cast<Index>((std::uint64_t{bits(32)} * bound) >> 32U);
  }
  constexpr bool percent(Index chance) { return below(100) < chance; }

  /// `items` must not be empty.
  template <class T>
  constexpr T among(const List<T>& items) {
    return items[below(items.size())];
  }

 private:
  std::uint64_t state_ = 1;
};

}  // namespace hintsynth::detail
