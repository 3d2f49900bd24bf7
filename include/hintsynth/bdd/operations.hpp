// The operations of a BddManager, on bare edges, with their computed table. Nothing is collected or
// reordered while one runs.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/node_table.hpp"
#include "hintsynth/bdd/recursions.hpp"

namespace hintsynth::detail {

/// An operation is cut short when the budget stops or the nodes pass a ceiling. It then returns
/// some valid edge, and remembers nothing more.
class BddOperations {
 public:
  using Basic = Recursions<BddOperations>;

  constexpr BddOperations(NodeTable& nodes, Budget& budget)
      : nodes_(nodes), budget_(budget), lease_(budget), memos_(least_memos, Computed{}) {}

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
    for (Computed& memo : memos_) {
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
      return Basic::conjoin(*this, condition ^ 1U, otherwise ^ then) ^ then;
    }
    if (otherwise < 2) {
      return Basic::conjoin(*this, condition, then ^ otherwise) ^ otherwise;
    }
    // One form for the four that differ only by complements.
    const bool swapped = (condition & 1U) != 0;
    const Index complement = (swapped ? then : otherwise) & 1U;
    const Index test = condition & ~1U;
    const Index on = (swapped ? otherwise : then) ^ complement;
    const Index off = (swapped ? then : otherwise) ^ complement;
    if (const Index known = recall(test | Computed::ite_tag, on, off); known != none) {
      return known ^ complement;
    }
    Split arms = nodes_.split(on, off);
    const Split top = nodes_.split(test, arms.left_low == on ? off : on);
    if (top.level < arms.level) {
      arms = {top.variable, top.level, on, on, off, off};
    }
    const Index low = ite(top.left_low, arms.left_low, arms.right_low);
    const Index high = ite(top.left_high, arms.left_high, arms.right_high);
    return remember(test | Computed::ite_tag, on, off, make(top.variable, low, high)) ^ complement;
  }

  /// Whether they meet once the variables of `cube` are quantified in each.
  constexpr bool meets_apart_from(Index first, Index second, Index cube) {
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (left < 2 || left == right) {
      return left != 0;
    }
    const Split parts = nodes_.split(left, right);
    const bool crosses = skip_to(cube, parts.level);
    if (cube < 2) {
      return Basic::meets(*this, left, right);
    }
    if (const Index known = recall(left | Computed::meets_tag, right, cube); known != none) {
      return known != 0;
    }
    const bool found = (crosses && (meets_apart_from(parts.left_low, parts.right_high, cube) ||
                                    meets_apart_from(parts.left_high, parts.right_low, cube))) ||
                       meets_apart_from(parts.left_low, parts.right_low, cube) ||
                       meets_apart_from(parts.left_high, parts.right_high, cube);
    return remember(left | Computed::meets_tag, right, cube, found ? 1 : 0) != 0;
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
  friend Basic;
  struct Image {
    Index stamp;
    Index result;
  };

  static constexpr Index edge_mask = Computed::conjoin_tag - 1;
  static constexpr Index least_memos = 128;
  // A larger table misses the processor's cache, so from here on it gets a slot for 16 nodes.
  static constexpr Index cached_memos = Index{1} << 17U;
  static constexpr Index most_memos = Index{1} << 21U;

  [[nodiscard, gnu::always_inline]] constexpr Split split(Index left, Index right) const {
    return nodes_.split(left, right);
  }
  constexpr bool skip_to(Index& cube, Index level) const { return nodes_.skip_to(cube, level); }
  constexpr void keep_if_cut(Index low, Index high) {
    if (is_cut_) {
      cut(low, high);
    }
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

  [[nodiscard]] constexpr Computed& slot(Index first, Index second, Index third) const {
    return memo_[scatter(first, second, third) & mask_];
  }

  // The remembered result, `none` if it must be computed, or 0 if the operation is cut short.
  [[gnu::always_inline]] constexpr Index recall(Index first, Index second, Index third) {
    if (is_cut_ || !budget_.spend()) {
      is_cut_ = true;
      return 0;
    }
    const Computed& memo = slot(first, second, third);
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
    if (!lease_.claim(std::uint64_t{3} * memos_.size() * sizeof(Computed))) {
      is_cut_ = true;
      return;
    }
    const List<Computed> old = static_cast<List<Computed>&&>(memos_);
    memos_ = List<Computed>(4 * old.size(), Computed{});
    memo_ = memos_.data();
    mask_ = memos_.size() - 1;
    grow_above_ = memos_.size() == most_memos
                      ? none
                      : memos_.size() * (memos_.size() < cached_memos ? 1 : 16);
    for (const Computed& memo : old) {
      slot(memo.first, memo.second, memo.third) = memo;
    }
  }

  NodeTable& nodes_;
  Budget& budget_;
  Lease lease_;
  List<Computed> memos_;  // Direct-mapped; a collision only costs time.
  Computed* memo_ = memos_.data();
  Index mask_ = least_memos - 1;
  Index grow_above_ = least_memos;  // In nodes.
  List<Image> images_;              // By node.
  List<Index> unfinished_;
  Index ceiling_ = none;
  bool is_cut_ = false;
};

}  // namespace hintsynth::detail
