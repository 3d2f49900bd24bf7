// The recursive operations of a BddManager, on bare edges, with their computed table (Brace, Rudell
// and Bryant, 1990). Nothing is collected or reordered while one runs.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/literals.hpp"
#include "hintsynth/bdd/node_table.hpp"

namespace hintsynth::detail {

/// An operation is cut short when the budget stops or the nodes pass a ceiling. It then returns
/// some valid edge, and remembers nothing more.
class BddOperations {
 public:
  constexpr BddOperations(NodeTable& nodes, Budget& budget)
      : nodes_(nodes), budget_(budget), lease_(budget), memos_(least_memos, Memo{}) {}

  /// Call before each operation.
  constexpr void begin(Index ceiling) {
    ceiling_ = ceiling;
    is_cut_ = false;
    unfinished_.clear();
  }
  [[nodiscard]] constexpr bool is_cut() const { return is_cut_; }
  /// The parts of the result that an operation had when it was cut short.
  [[nodiscard]] constexpr const List<Index>& unfinished() const { return unfinished_; }

  /// Forgets the results that involve a free node, or all of them.
  constexpr void forget(bool all) {
    // A byte for each node fits the cache, and masking saves a branch that cannot be predicted.
    List<std::uint8_t> stays(nodes_.extent(), 0);
    for (Index number = 0; number < stays.size() && !all; ++number) {
      stays[number] = nodes_.is_free(2 * number) ? 0 : 1;
    }
    for (Memo& memo : memos_) {
      const Index mask = 0U - (Index{stays[(memo.first & edge_mask) / 2]} & stays[memo.second / 2] &
                               stays[memo.third / 2] & stays[memo.result / 2]);
      memo = {memo.first & mask, memo.second & mask, memo.third & mask, memo.result & mask};
    }
    for (Index number = 0; number < images_.size(); ++number) {
      if (number >= stays.size() || (stays[number] & stays[images_[number].result / 2]) == 0) {
        images_[number] = {};
      }
    }
    budget_.spend(memos_.size() / (all ? 32 : 4));
  }

  [[gnu::always_inline]] constexpr Index make(Index variable, Index low, Index high) {
    const Index used = nodes_.used();
    if (is_cut_ || used > ceiling_ || !nodes_.has_room(1)) {
      return cut(low, high);
    }
    if (used > grow_above_) {
      grow_memos();
    }
    return nodes_.make(variable, low, high);
  }

  constexpr Index conjoin(Index first, Index second) {
    if (const Index plain = terminal_conjunction(first, second); plain != none) {
      return plain;
    }
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (const Index known = recall(left | conjoin_tag, right, 0); known != none) {
      return known;
    }
    const Split parts = nodes_.split(left, right);
    const Index low = conjoin(parts.left_low, parts.right_low);
    const Index high = conjoin(parts.left_high, parts.right_high);
    return remember(left | conjoin_tag, right, 0, remade(parts, left, right, low, high));
  }
  constexpr Index disjoin(Index first, Index second) {
    return conjoin(first ^ 1U, second ^ 1U) ^ 1U;
  }

  constexpr Index ite(Index condition, Index then, Index otherwise) {
    if (condition < 2) {
      return condition == 1 ? then : otherwise;
    }
    then = (then ^ condition) < 2 ? then ^ condition ^ 1U : then;
    otherwise = (otherwise ^ condition) < 2 ? otherwise ^ condition : otherwise;
    if (then == otherwise) {
      return then;
    }
    if (then < 2) {
      return conjoin(condition ^ 1U, otherwise ^ then) ^ then;
    }
    if (otherwise < 2) {
      return conjoin(condition, then ^ otherwise) ^ otherwise;
    }
    // One form for the four that differ only by complements.
    const bool swapped = (condition & 1U) != 0;
    const Index complement = (swapped ? then : otherwise) & 1U;
    const Index test = condition & ~1U;
    const Index on = (swapped ? otherwise : then) ^ complement;
    const Index off = (swapped ? then : otherwise) ^ complement;
    if (const Index known = recall(test | ite_tag, on, off); known != none) {
      return known ^ complement;
    }
    Split arms = nodes_.split(on, off);
    const Split top = nodes_.split(test, arms.left_low == on ? off : on);
    if (top.level < arms.level) {
      arms = {top.variable, top.level, on, on, off, off};
    }
    const Index low = ite(top.left_low, arms.left_low, arms.right_low);
    const Index high = ite(top.left_high, arms.left_high, arms.right_high);
    return remember(test | ite_tag, on, off, make(top.variable, low, high)) ^ complement;
  }

  constexpr bool meets(Index first, Index second) {
    if (const Index plain = terminal_conjunction(first, second); plain != none) {
      return plain != 0;
    }
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (const Index known = recall(left | meets_tag, right, 0); known != none) {
      return known != 0;
    }
    const Split parts = nodes_.split(left, right);
    const bool found =
        meets(parts.left_low, parts.right_low) || meets(parts.left_high, parts.right_high);
    return remember(left | meets_tag, right, 0, found ? 1 : 0) != 0;
  }

  /// Whether they meet once the variables of `cube` are quantified in each.
  constexpr bool meets_apart_from(Index first, Index second, Index cube) {
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (left < 2 || left == right) {
      return left != 0;
    }
    const Split parts = nodes_.split(left, right);
    cube = nodes_.from_level(cube, parts.level);
    if (cube < 2) {
      return meets(left, right);
    }
    if (const Index known = recall(left | meets_tag, right, cube); known != none) {
      return known != 0;
    }
    const bool crosses = nodes_.node(cube).variable == parts.variable;
    const bool found = (crosses && (meets_apart_from(parts.left_low, parts.right_high, cube) ||
                                    meets_apart_from(parts.left_high, parts.right_low, cube))) ||
                       meets_apart_from(parts.left_low, parts.right_low, cube) ||
                       meets_apart_from(parts.left_high, parts.right_high, cube);
    return remember(left | meets_tag, right, cube, found ? 1 : 0) != 0;
  }

  constexpr Index and_exists(Index first, Index second, Index cube) {
    const Index left = first == second && first != 0 ? 1 : first < second ? first : second;
    const Index right = first < second ? second : first;
    if (left == 0 || (left ^ right) == 1) {
      return 0;
    }
    if (right == 1) {
      return 1;
    }
    const Split parts = nodes_.split(left, right);
    cube = nodes_.from_level(cube, parts.level);
    if (cube < 2) {
      return conjoin(left, right);
    }
    if (const Index known = recall(left | exists_tag, right, cube); known != none) {
      return known;
    }
    const bool is_quantified = nodes_.node(cube).variable == parts.variable;
    const Index low = and_exists(parts.left_low, parts.right_low, cube);
    if (is_quantified && (low == 1 || low == parts.left_high || low == parts.right_high)) {
      return remember(left | exists_tag, right, cube, low);
    }
    const Index high = and_exists(parts.left_high, parts.right_high, cube);
    const Index result = is_quantified ? disjoin(low, high) : remade(parts, left, right, low, high);
    return is_cut_ ? cut(low, high) : remember(left | exists_tag, right, cube, result);
  }

  constexpr Index restrict(Index edge, Index care) {
    if (edge < 2 || care < 2) {
      return edge;
    }
    if ((edge ^ care) < 2) {
      return edge ^ care ^ 1U;
    }
    const Index complement = edge & 1U;
    edge ^= complement;
    if (const Index known = recall(edge | restrict_tag, care, 0); known != none) {
      return known ^ complement;
    }
    const Split parts = nodes_.split(edge, care);
    Index result = 0;
    if (parts.right_low == 0 || parts.right_high == 0) {
      result = parts.right_low == 0 ? restrict(parts.left_high, parts.right_high)
                                    : restrict(parts.left_low, parts.right_low);
    } else if (parts.left_low == parts.left_high) {
      result = restrict(edge, disjoin(parts.right_low, parts.right_high));
    } else {
      const Index low = restrict(parts.left_low, parts.right_low);
      result = make(parts.variable, low, restrict(parts.left_high, parts.right_high));
    }
    return remember(edge | restrict_tag, care, 0, result) ^ complement;
  }

  /// What `compose` puts in place of each variable.
  struct Replacement {
    const List<Index>& edges;  ///< By variable; `none`, or past the end, for one that stays.
    Index end_level;           ///< Nothing is replaced from this level down.
    Index stamp;               ///< Equal stamps mean equal replacements. Never 0.
  };

  /// Its results have a table of their own that loses none, as each may stand for much work.
  constexpr Index compose(Index edge, const Replacement& replacement) {
    if (nodes_.top_level(edge) >= replacement.end_level) {
      return edge;
    }
    if (is_cut_ || !budget_.spend()) {
      return cut(0, 0);
    }
    if (edge / 2 >= images_.size()) {
      images_.resize(nodes_.extent(), Image{});
    }
    if (const Image known = images_[edge / 2]; known.stamp == replacement.stamp) {
      return known.result ^ (edge & 1U);
    }
    const NodeTable::Node node = nodes_.node(edge);
    Index test = node.variable < replacement.edges.size() ? replacement.edges[node.variable] : none;
    test = test == none ? make(node.variable, 0, 1) : test;
    const Index low = test == 1 ? 0 : compose(node.low, replacement);
    const Index high = test == 0 ? 0 : compose(node.high, replacement);
    const Index result = ite(test, high, low);
    if (is_cut_) {
      return cut(low, high);
    }
    images_[edge / 2] = {replacement.stamp, result};
    return result ^ (edge & 1U);
  }

 private:
  struct Memo {
    Index first;  // With the operation's tag in its top bits.
    Index second;
    Index third;
    Index result;
  };
  struct Image {
    Index stamp;
    Index result;
  };
  using Split = NodeTable::Split;

  static constexpr Index conjoin_tag = 2 * NodeTable::most_nodes;
  static constexpr Index ite_tag = 2 * conjoin_tag;
  static constexpr Index meets_tag = 3 * conjoin_tag;
  static constexpr Index exists_tag = 4 * conjoin_tag;
  static constexpr Index restrict_tag = 5 * conjoin_tag;
  static constexpr Index edge_mask = conjoin_tag - 1;
  static constexpr Index least_memos = 128;
  // A larger table misses the processor's cache, so from here on it gets a slot for 16 nodes.
  static constexpr Index cached_memos = Index{1} << 17U;
  static constexpr Index most_memos = Index{1} << 21U;

  // `make`, where the result is often one of the two operands. Seeing that saves a cache miss.
  [[gnu::always_inline]] constexpr Index remade(const Split& parts, Index left, Index right,
                                                Index low, Index high) {
    return low == parts.left_low && high == parts.left_high     ? left
           : low == parts.right_low && high == parts.right_high ? right
                                                                : make(parts.variable, low, high);
  }

  constexpr Index cut(Index low, Index high) {
    is_cut_ = true;
    for (const Index part : {low, high}) {
      if (part > 1) {
        unfinished_.push_back(part);
      }
    }
    return 0;
  }

  [[nodiscard]] constexpr Memo& slot(Index first, Index second, Index third) const {
    return memo_[((first * 0x9E3779B97F4A7C15ULL + second * 0xC2B2AE3D27D4EB4FULL +
                   third * 0x165667B19E3779F9ULL) >>
                  32U) &
                 mask_];
  }

  // The remembered result, `none` if it must be computed, or 0 if the operation is cut short.
  [[gnu::always_inline]] constexpr Index recall(Index first, Index second, Index third) {
    if (is_cut_ || !budget_.spend()) {
      is_cut_ = true;
      return 0;
    }
    const Memo& memo = slot(first, second, third);
    return memo.first == first && memo.second == second && memo.third == third ? memo.result : none;
  }
  [[gnu::always_inline]] constexpr Index remember(Index first, Index second, Index third,
                                                  Index result) {
    if (!is_cut_) {
      slot(first, second, third) = {first, second, third, result};
    }
    return result;
  }

  constexpr void grow_memos() {
    if (!lease_.claim(std::uint64_t{3} * memos_.size() * sizeof(Memo))) {
      is_cut_ = true;
      return;
    }
    const List<Memo> old = static_cast<List<Memo>&&>(memos_);
    memos_ = List<Memo>(4 * old.size(), Memo{});
    memo_ = memos_.data();
    mask_ = memos_.size() - 1;
    grow_above_ = memos_.size() == most_memos
                      ? none
                      : memos_.size() * (memos_.size() < cached_memos ? 1 : 16);
    for (const Memo& memo : old) {
      slot(memo.first, memo.second, memo.third) = memo;
    }
  }

  NodeTable& nodes_;
  Budget& budget_;
  Lease lease_;
  List<Memo> memos_;  // Direct-mapped; a collision only costs time.
  Memo* memo_ = memos_.data();
  Index mask_ = least_memos - 1;
  Index grow_above_ = least_memos;  // In nodes.
  List<Image> images_;              // By node.
  List<Index> unfinished_;
  Index ceiling_ = none;
  bool is_cut_ = false;
};

}  // namespace hintsynth::detail
