// The learners' one measure: how many bits it takes to write the hints down, given a hypothesis.
// It is in fixed point, so that every compiler and target makes the same choices.
#pragma once

#include <bit>
#include <cstdint>

#include "hintsynth/support/list.hpp"

namespace hintsynth::detail {

/// A length, in 256ths of a bit. Shares between 0 and 1 have the same scale.
using Bits = std::int32_t;
inline constexpr Bits one_bit = 256;
inline constexpr Bits endless_code = 1 << 30;

/// A set of up to 64 choices.
using Choices = std::uint64_t;
inline constexpr Index most_choices = 64;

constexpr Choices only(Index choice) { return Choices{1} << choice; }
constexpr Index first_in(Choices choices) { return static_cast<Index>(std::countr_zero(choices)); }

/// The binary logarithm of a positive number, to a hundredth of a bit: between two powers of two
/// it is close to a parabola.
constexpr Bits log_two(std::uint64_t count) {
  const int zeros = std::countl_zero(count);
  const auto part = static_cast<Bits>((count << static_cast<unsigned>(zeros) >> 55U) & 255U);
  return (63 - zeros) * one_bit + part + part * (one_bit - part) / 740;
}

/// The inverse: how probable a code of this length is, where 2^30 is certain.
constexpr std::uint64_t chance_of(Bits length) {
  const Bits part = length % one_bit;
  const auto scaled = static_cast<std::uint64_t>(512 - part - part * (one_bit - part) / 740);
  return length >= 30 * one_bit ? 1 : scaled << 21U >> static_cast<unsigned>(length / one_bit);
}

/// The choice with the highest score; the first of equals.
constexpr Index likeliest(const List<Bits>& scores) {
  Index best = 0;
  for (Index choice = 1; choice < scores.size(); ++choice) {
    best = scores[choice] > scores[best] ? choice : best;
  }
  return best;
}

/// The length of the news that one of `seen` was chosen among the `possible`, if choice c has odds
/// of 2^scores[c].
constexpr Bits surprise(const List<Bits>& scores, Choices seen, Choices possible = ~Choices{0}) {
  const Bits top = scores[likeliest(scores)];
  std::uint64_t all = 0;
  std::uint64_t part = 0;
  for (Index choice = 0; choice < scores.size(); ++choice) {
    const std::uint64_t chance = chance_of(top - scores[choice]);
    all += (possible & only(choice)) != 0 ? chance : 0;
    part += (seen & only(choice)) != 0 ? chance : 0;
  }
  return log_two(all) - log_two(part);
}

}  // namespace hintsynth::detail
