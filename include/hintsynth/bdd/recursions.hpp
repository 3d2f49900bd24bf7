// The recursive operations on binary decision diagrams with complemented edges (Brace, Rudell and
// Bryant, 1990), for any way of storing the nodes.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/literals.hpp"

namespace hintsynth::detail {

/// The higher of the top variables of two edges, and what remains of each when it is off and on.
struct Split {
  Index variable, level, left_low, left_high, right_low, right_high;
};

/// An entry of the computed table. The operation's tag is in the top three bits of `first`.
struct Computed {
  Index first, second, third, result;

  static constexpr Index conjoin_tag = Index{1} << 29U;
  static constexpr Index ite_tag = 2 * conjoin_tag;
  static constexpr Index meets_tag = 3 * conjoin_tag;
  static constexpr Index exists_tag = 4 * conjoin_tag;
  static constexpr Index restrict_tag = 5 * conjoin_tag;
};

[[gnu::always_inline]] constexpr Index scatter(Index first, Index second, Index third) {
  return static_cast<Index>((first * 0x9E3779B97F4A7C15ULL + second * 0xC2B2AE3D27D4EB4FULL +
                             third * 0x165667B19E3779F9ULL) >>
                            32U);
}

/// A `Table` has the nodes and the computed table. Its `recall` gives a remembered result, `none`
/// if there is none, or 0 to cut the operation short.
template <class Table>
struct Recursions {
  static constexpr Index conjoin(Table& table, Index first, Index second) {
    if (const Index plain = terminal_conjunction(first, second); plain != none) {
      return plain;
    }
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (const Index known = table.recall(left | Computed::conjoin_tag, right, 0); known != none) {
      return known;
    }
    const Split parts = table.split(left, right);
    const Index low = conjoin(table, parts.left_low, parts.right_low);
    const Index high = conjoin(table, parts.left_high, parts.right_high);
    return table.remember(left | Computed::conjoin_tag, right, 0,
                          remade(table, parts, left, right, low, high));
  }
  static constexpr Index disjoin(Table& table, Index first, Index second) {
    return conjoin(table, first ^ 1U, second ^ 1U) ^ 1U;
  }

  /// Whether the conjunction is not false. It builds no node.
  static constexpr bool meets(Table& table, Index first, Index second) {
    if (const Index plain = terminal_conjunction(first, second); plain != none) {
      return plain != 0;
    }
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (const Index known = table.recall(left | Computed::meets_tag, right, 0); known != none) {
      return known != 0;
    }
    const Split parts = table.split(left, right);
    const bool found = meets(table, parts.left_low, parts.right_low) ||
                       meets(table, parts.left_high, parts.right_high);
    return table.remember(left | Computed::meets_tag, right, 0, found ? 1 : 0) != 0;
  }

  /// The conjunction, with the variables of `cube` quantified on the way.
  static constexpr Index and_exists(Table& table, Index first, Index second, Index cube) {
    const Index left = first == second && first != 0 ? 1 : first < second ? first : second;
    const Index right = first < second ? second : first;
    if (left == 0 || (left ^ right) == 1) {
      return 0;
    }
    if (right == 1) {
      return 1;
    }
    const Split parts = table.split(left, right);
    const bool is_quantified = table.skip_to(cube, parts.level);
    if (cube < 2) {
      return conjoin(table, left, right);
    }
    if (const Index known = table.recall(left | Computed::exists_tag, right, cube); known != none) {
      return known;
    }
    const Index low = and_exists(table, parts.left_low, parts.right_low, cube);
    if (is_quantified && (low == 1 || low == parts.left_high || low == parts.right_high)) {
      return table.remember(left | Computed::exists_tag, right, cube, low);
    }
    const Index high = and_exists(table, parts.left_high, parts.right_high, cube);
    const Index result =
        is_quantified ? disjoin(table, low, high) : remade(table, parts, left, right, low, high);
    table.keep_if_cut(low, high);
    return table.remember(left | Computed::exists_tag, right, cube, result);
  }

  /// Agrees with `edge` inside `care`, and is usually smaller (Coudert and Madre).
  static constexpr Index restrict(Table& table, Index edge, Index care) {
    if (edge < 2 || care < 2) {
      return edge;
    }
    if ((edge ^ care) < 2) {
      return edge ^ care ^ 1U;
    }
    const Index complement = edge & 1U;
    edge ^= complement;
    if (const Index known = table.recall(edge | Computed::restrict_tag, care, 0); known != none) {
      return known ^ complement;
    }
    const Split parts = table.split(edge, care);
    Index result = 0;
    if (parts.right_low == 0 || parts.right_high == 0) {
      result = parts.right_low == 0 ? restrict(table, parts.left_high, parts.right_high)
                                    : restrict(table, parts.left_low, parts.right_low);
    } else if (parts.left_low == parts.left_high) {
      result = restrict(table, edge, disjoin(table, parts.right_low, parts.right_high));
    } else {
      const Index low = restrict(table, parts.left_low, parts.right_low);
      result = table.make(parts.variable, low, restrict(table, parts.left_high, parts.right_high));
    }
    return table.remember(edge | Computed::restrict_tag, care, 0, result) ^ complement;
  }

 private:
  // The result is often one of the two operands. Seeing that saves a cache miss.
  [[gnu::always_inline]] static constexpr Index remade(Table& table, const Split& parts, Index left,
                                                       Index right, Index low, Index high) {
    return low == parts.left_low && high == parts.left_high ? left
           : low == parts.right_low && high == parts.right_high
               ? right
               : table.make(parts.variable, low, high);
  }
};

}  // namespace hintsynth::detail
