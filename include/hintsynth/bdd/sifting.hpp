// Dynamic reordering by sifting (Rudell, 1993): each block of variables in turn is moved through
// the order, and left where the diagrams were smallest.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/node_table.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

class Sifting {
 public:
  /// A variable in `tied` stays just below the one that is above it. `nodes` must hold no garbage.
  constexpr Sifting(NodeTable& nodes, const BitSet& tied, Budget& budget)
      : nodes_(nodes), budget_(budget) {
    for (Index level = 0; level < nodes.order().size(); ++level) {
      const Index variable = nodes.order()[level];
      if (level == 0 || !tied.test(variable)) {
        blocks_.push_back({variable, 0});
      }
      ++blocks_.back().size;
    }
  }

  /// Sifts the blocks, those with most nodes first, until about `steps` of work are spent.
  /// Each node that is saved buys more.
  constexpr void run(std::uint64_t steps) {
    const std::uint64_t start = budget_.work();
    const Index before = nodes_.used();
    find_related();
    List<Block> turns = blocks_;
    sort(turns, [&](Block left, Block right) { return weight(left) > weight(right); });
    nodes_.count_inner_references(true);
    for (const Block block : turns) {
      const std::uint64_t bought =
          8 * std::uint64_t{before} + node_worth * (before - nodes_.used());
      const std::uint64_t spent = budget_.work() - start;
      if (budget_.stopped() || (spent > bought && spent - bought > steps)) {
        break;
      }
      if (weight(block) > block.size) {
        sift(blocks_.find(block));
      }
    }
    nodes_.count_inner_references(false);
  }

 private:
  struct Block {
    Index first = 0;  // Its top variable.
    Index size = 0;
    constexpr bool operator==(const Block&) const = default;
  };
  // A block turns back once the diagrams have grown by one part in this many.
  static constexpr Index tolerated_growth = 6;
  static constexpr std::uint64_t node_worth = 100;  // In steps of work.

  [[nodiscard]] constexpr Index member(Block block, Index at) const {
    return nodes_.order()[nodes_.level(block.first) + at];
  }

  // The nodes of a block's variables, or of those among them that are in `only`.
  [[nodiscard]] constexpr Index weight(Block block, const BitSet* only = nullptr) const {
    Index total = 0;
    for (Index at = 0; at < block.size; ++at) {
      const Index variable = member(block, at);
      total += only == nullptr || only->test(variable) ? nodes_.used_by(variable) : 0;
    }
    return total;
  }

  // Two variables are related if some function depends on both. Others exchange for free.
  constexpr void find_related() {
    related_.resize(nodes_.order().size());
    List<bool> covered(nodes_.extent(), false);
    for (Index number = nodes_.extent(); number-- > 1;) {
      if (covered[number] || !nodes_.is_held(2 * number)) {
        continue;
      }
      BitSet support;
      for (const Index edge : nodes_.reachable(2 * number)) {
        covered[edge / 2] = true;
        support.set(nodes_.node(edge).variable);
      }
      for (const Index variable : support.members()) {
        related_[variable] |= support;
      }
    }
  }

  // Exchanges the blocks at `position` and below it.
  constexpr void exchange(Index position) {
    const Block upper = blocks_[position];
    const Block lower = blocks_[position + 1];
    const Index top = nodes_.level(upper.first);
    for (Index risen = 0; risen < lower.size && budget_.reason() != Stop::memory; ++risen) {
      for (Index level = top + upper.size + risen; level-- > top + risen;) {
        if (related_[nodes_.order()[level]].test(nodes_.order()[level + 1])) {
          nodes_.exchange(level);
        } else {
          nodes_.exchange_unrelated(level);
        }
      }
    }
    budget_.spend();
    blocks_[position] = lower;
    blocks_[position + 1] = upper;
  }

  constexpr void move(Index& position, Index target) {
    while (position != target && budget_.reason() == Stop::no) {
      exchange(position < target ? position++ : --position);
    }
  }

  constexpr void sift(Index position) {
    const Block block = blocks_[position];
    const Index start = position;
    BitSet related;
    for (Index at = 0; at < block.size; ++at) {
      related |= related_[member(block, at)];
    }
    Index best = position;
    Index least = nodes_.used();
    const bool down_first = 2 * position > blocks_.size();
    for (const bool down : {down_first, !down_first}) {
      move(position, start);
      if (budget_.stopped()) {
        break;
      }
      // Only the block's own nodes and those of related variables ahead of it can still vanish.
      Index ahead = 0;
      for (Index at = down ? start + 1 : 0; at < (down ? blocks_.size() : start); ++at) {
        ahead += weight(blocks_[at], &related);
      }
      while (!budget_.stopped() && ahead != 0 && nodes_.used() < least + ahead + weight(block) &&
             nodes_.used() <= least + least / tolerated_growth) {
        const Index next = down ? position + 1 : position - 1;
        ahead -= weight(blocks_[next], &related);
        move(position, next);
        if (nodes_.used() < least) {
          least = nodes_.used();
          best = position;
        }
      }
    }
    move(position, best);
  }

  NodeTable& nodes_;
  Budget& budget_;
  List<Block> blocks_;  // From the root down.
  List<BitSet> related_;
};

}  // namespace hintsynth::detail
