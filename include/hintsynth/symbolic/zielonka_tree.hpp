// The Zielonka tree of a condition on which colours recur (Zielonka, 1998). It has the shape of the
// fixpoint that solves the game, and of the memory that a winner needs.
#pragma once

#include <utility>

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/controller/logic.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// A node is a set of colours, and node 0 has them all. Its children are the largest subsets with
/// the opposite outcome. Equal sets are one node.
class ZielonkaTree {
 public:
  struct Node {
    bool wins = false;  ///< If exactly its colours recur.
    List<Index> children{};
  };

  /// In `logic`, bit i means that colour i recurs.
  constexpr ZielonkaTree(const Logic& logic, Wire condition, Index colour_count, Budget& budget)
      : colours_(indices(colour_count)) {
    bdds_.charge(&budget);
    BitSet all;
    for (const Index colour : colours_) {
      all.set(colour);
    }
    const Bdd accepted = encode(logic, condition);
    labels_.intern(all);
    while (nodes_.size() < labels_.size() && fits() && !budget.stopped()) {
      const BitSet label = labels_[nodes_.size()];
      Node node{bdds_.contains(accepted, label)};
      Bdd opposite = bdds_.both(node.wins ? !accepted : accepted, subsets(label));
      while (!opposite.is_false() && fits() && !budget.stopped()) {
        const BitSet largest = greatest(opposite);
        node.children.push_back(labels_.intern(largest));
        opposite = bdds_.without(opposite, subsets(largest));
      }
      nodes_.push_back(std::move(node));
    }
    bdds_.charge(nullptr);
  }

  /// False if it was too large to build.
  [[nodiscard]] constexpr bool fits() const { return labels_.size() <= most_nodes; }
  [[nodiscard]] constexpr Index size() const { return nodes_.size(); }
  constexpr const Node& operator[](Index node) const { return nodes_[node]; }

  /// The colours that `node` has and its child lacks.
  [[nodiscard]] constexpr List<Index> dropped(Index node, Index child) const {
    List<Index> found = labels_[node].members();
    found.erase_if([&](Index colour) { return labels_[child].test(colour); });
    return found;
  }

 private:
  static constexpr Index most_nodes = 1U << 13U;

  constexpr Bdd encode(const Logic& logic, Wire wire) {
    List<Bdd> values(logic.size());
    const auto value = [&](Wire read) { return Bdd{values[read.gate()].id ^ (read.id & 1U)}; };
    for (const Index number : logic.cone({wire})) {
      const Gate& gate = logic[number];
      if (gate.kind == Gate::Kind::bit) {
        values[number] = bdds_.variable(gate.first);
      } else if (gate.kind == Gate::Kind::conjunction) {
        values[number] = bdds_.both(value(gate.operand(0)), value(gate.operand(1)));
      }
    }
    return value(wire);
  }

  constexpr Bdd subsets(const BitSet& label) {
    List<Index> others = colours_;
    others.erase_if([&](Index colour) { return label.test(colour); });
    return bdds_.cube(others, {});
  }

  // The last of `sets` in dictionary order, which no other contains.
  [[nodiscard]] constexpr BitSet greatest(Bdd sets) const {
    BitSet found = labels_[0];
    while (!sets.is_constant()) {
      const bool has = !bdds_.high(sets).is_false();
      found.set(bdds_.top(sets), has);
      sets = has ? bdds_.high(sets) : bdds_.low(sets);
    }
    return found;
  }

  Bdds bdds_;
  List<Index> colours_;
  Interner<BitSet> labels_;
  List<Node> nodes_;
};

}  // namespace hintsynth::detail
