// The operations of terms, on integers and on the intervals that integers lie in.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "hintsynth/support/list.hpp"

namespace hintsynth {

/// The integers from `least` to `most`.
struct Interval {
  std::int64_t least = 0;
  std::int64_t most = 0;

  [[nodiscard]] constexpr std::uint64_t span() const {
    return static_cast<std::uint64_t>(most - least);
  }
  [[nodiscard]] constexpr bool contains(Interval other) const {
    return least <= other.least && other.most <= most;
  }
  /// The member that is nearest to `value`.
  [[nodiscard]] constexpr std::int64_t nearest(std::int64_t value) const {
    return value < least ? least : value > most ? most : value;
  }
  constexpr bool operator==(const Interval&) const = default;
};

/// A divisor is positive, and division rounds down. `magnitude` ignores its second operand.
enum class Operator : std::uint8_t {
  sum,
  difference,
  product,
  quotient,
  remainder,
  minimum,
  maximum,
  magnitude,
};

enum class Relation : std::uint8_t { equal, unequal, less, at_most, greater, at_least };

namespace detail {

using Integer = std::int64_t;

/// Every term stays below this in magnitude, so that the sum of two cannot overflow.
inline constexpr Integer term_limit = Integer{1} << 61U;

/// The bits that hold the numbers from 0 to `most`; at least one.
constexpr Index width_of(std::uint64_t most) {
  return static_cast<Index>(std::bit_width(most | 1U));
}

constexpr Integer magnitude(Integer value) { return value < 0 ? -value : value; }

constexpr Integer floor_quotient(Integer left, Integer right) {
  return left / right - (left % right != 0 && (left < 0) != (right < 0) ? 1 : 0);
}

/// A result past `term_limit` is that limit.
constexpr Integer calculated(Operator op, Integer left, Integer right) {
  constexpr Interval all{-term_limit, term_limit};
  switch (op) {
    case Operator::sum: return all.nearest(left + right);
    case Operator::difference: return all.nearest(left - right);
    case Operator::product:
      return right == 0 || magnitude(left) <= term_limit / magnitude(right) ? left * right
             : (left < 0) == (right < 0)                                    ? all.most
                                                                            : all.least;
    case Operator::quotient: return floor_quotient(left, right);
    case Operator::remainder: return left - floor_quotient(left, right) * right;
    case Operator::minimum: return (std::min)(left, right);
    case Operator::maximum: return (std::max)(left, right);
    default: return magnitude(left);
  }
}

constexpr Interval hull(Interval left, Interval right) {
  return {(std::min)(left.least, right.least), (std::max)(left.most, right.most)};
}

/// An interval that holds every result.
constexpr Interval calculated(Operator op, Interval left, Interval right) {
  if (op == Operator::remainder) {
    return {0, right.most - 1};
  }
  // The others are monotone in each operand, but for a magnitude on its way through 0.
  const Integer inner = calculated(op, left.nearest(0), right.least);
  Interval found{inner, inner};
  for (const Integer first : {left.least, left.most}) {
    for (const Integer second : {right.least, right.most}) {
      const Integer corner = calculated(op, first, second);
      found = hull(found, {corner, corner});
    }
  }
  return found;
}

constexpr bool is_related(Relation relation, Integer left, Integer right) {
  switch (relation) {
    case Relation::equal: return left == right;
    case Relation::unequal: return left != right;
    case Relation::less: return left < right;
    case Relation::at_most: return left <= right;
    case Relation::greater: return left > right;
    default: return left >= right;
  }
}

/// The relation that holds just where `relation` does not.
constexpr Relation negated(Relation relation) {
  constexpr Relation opposites[] = {Relation::unequal, Relation::equal,   Relation::at_least,
                                    Relation::greater, Relation::at_most, Relation::less};
  return opposites[static_cast<Index>(relation)];
}

/// The same relation, with its sides exchanged.
constexpr Relation reversed(Relation relation) {
  constexpr Relation mirrors[] = {Relation::equal,    Relation::unequal, Relation::greater,
                                  Relation::at_least, Relation::less,    Relation::at_most};
  return mirrors[static_cast<Index>(relation)];
}

/// Whether some members of the two intervals are related.
constexpr bool may_be_related(Relation relation, Interval left, Interval right) {
  const Interval gap = calculated(Operator::difference, left, right);
  return is_related(relation, gap.least, 0) || is_related(relation, gap.most, 0) ||
         is_related(relation, gap.nearest(0), 0);
}

/// The numbers x for which `factor * x + constant` is related to 0 as `relation` says, which is not
/// Relation::unequal. `least` is above `most` if there is none. `factor` is not 0.
constexpr Interval solutions(Integer factor, Integer constant, Relation relation) {
  if (factor < 0) {
    return solutions(-factor, -constant, reversed(relation));
  }
  const Integer below = floor_quotient(-constant, factor);
  const Integer above = -floor_quotient(constant, factor);
  switch (relation) {
    case Relation::less: return {-term_limit, above - 1};
    case Relation::at_most: return {-term_limit, below};
    case Relation::greater: return {below + 1, term_limit};
    case Relation::at_least: return {above, term_limit};
    default: return {above, below};
  }
}

}  // namespace detail

}  // namespace hintsynth
