// Looking for a word that two Büchi automata both accept.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/guard_tree.hpp"
#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/support/components.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {

/// The word `prefix loop loop ...`.
struct Lasso {
  List<Letter> prefix{};
  List<Letter> loop{};
};

namespace detail {

/// The reachable product of a system, all of whose runs count, with a Büchi automaton.
class Product {
 public:
  constexpr Product(Bdds& bdds, const Graph& system, const Graph& automaton, Budget& budget)
      : bdds_(bdds), system_(system), automaton_(automaton), lease_(budget) {
    for (const Index first : system.initial) {
      for (const Index second : automaton.initial) {
        roots_.push_back(pairs_.intern(pair_key(first, second)));
      }
    }
    for (Index node = 0; node < pairs_.size() && !budget.stopped(); ++node) {
      explore(node, budget);
    }
    if (!budget.stopped()) {
      parts_ = components(arcs_);
    }
  }

  /// A word with an accepting run. Its loop is empty if there is none, or if the budget stopped.
  constexpr Lasso accepted_word() {
    for (Index node = 0; node < parts_.of.size(); ++node) {
      for (const Arc& arc : arcs_[node]) {
        if (arc.marked && parts_.of[arc.target] == parts_.of[node]) {
          Lasso lasso{shortest_word(roots_, node), {letter_of(node, arc)}};
          lasso.loop.append(shortest_word({arc.target}, node));
          return lasso;
        }
      }
    }
    return {};
  }

  /// The pairs of a system state and an automaton state from which some run is accepted.
  [[nodiscard]] constexpr Interner<std::uint64_t> pairs_with_accepting_runs() const {
    Interner<std::uint64_t> found;
    if (!parts_.of.empty()) {
      const List<bool> useful = components_reaching_marks(arcs_, parts_);
      for (Index node = 0; node < arcs_.size(); ++node) {
        if (useful[parts_.of[node]]) {
          found.intern(pairs_[node]);
        }
      }
    }
    return found;
  }

 private:
  struct Arc {
    Index target = 0;
    bool marked = false;
  };

  constexpr const GuardTree& tree_of(Index state) {
    const Index slot = planted_.intern(state);
    if (slot == trees_.size()) {
      trees_.push_back(GuardTree(bdds_, mapped(automaton_.states[state], &Graph::Edge::guard)));
    }
    return trees_[slot];
  }

  constexpr void explore(Index node, Budget& budget) {
    const List<Graph::Edge>& moves = system_.states[first_of(pairs_[node])];
    const List<Graph::Edge>& edges = automaton_.states[second_of(pairs_[node])];
    List<Arc> arcs;
    const GuardTree& tree = tree_of(second_of(pairs_[node]));
    for (const Graph::Edge& move : moves) {
      const auto meets = [&](Bdd guard) { return bdds_.overlap(move.guard, guard); };
      for (Index at = tree.find(0, meets); at != none; at = tree.find(at + 1, meets)) {
        arcs.push_back({pairs_.intern(pair_key(move.target, edges[at].target)), edges[at].marked});
      }
    }
    budget.spend(1 + arcs.size());
    lease_.claim(96 + std::uint64_t{arcs.size()} * 16);
    arcs_.push_back(std::move(arcs));
  }

  constexpr Letter letter_of(Index node, const Arc& arc) {
    Bdd letters = no_letter;
    for (const Graph::Edge& move : system_.states[first_of(pairs_[node])]) {
      for (const Graph::Edge& edge : automaton_.states[second_of(pairs_[node])]) {
        if (pair_key(move.target, edge.target) == pairs_[arc.target] && edge.marked == arc.marked) {
          letters = bdds_.either(letters, bdds_.both(move.guard, edge.guard));
        }
      }
    }
    return picker_.lightest(bdds_, letters);
  }

  constexpr List<Letter> shortest_word(List<Index> queue, Index goal) {
    List<Index> parent(arcs_.size(), none);
    List<Arc> via(arcs_.size());
    for (const Index root : queue) {
      parent[root] = root;
    }
    for (Index next = 0; parent[goal] == none; ++next) {
      for (const Arc& arc : arcs_[queue[next]]) {
        if (parent[arc.target] == none) {
          parent[arc.target] = queue[next];
          via[arc.target] = arc;
          queue.push_back(arc.target);
        }
      }
    }
    List<Index> path;
    for (Index node = goal; parent[node] != node; node = parent[node]) {
      path.push_back(node);
    }
    List<Letter> word;
    while (!path.empty()) {
      const Index node = path.pop_back();
      word.push_back(letter_of(parent[node], via[node]));
    }
    return word;
  }

  Bdds& bdds_;
  const Graph& system_;
  const Graph& automaton_;
  Lease lease_;
  Interner<std::uint64_t> pairs_;
  Interner<Index> planted_;
  List<GuardTree> trees_;
  List<Index> roots_;
  List<List<Arc>> arcs_;
  Components parts_;
  MintermPicker picker_;
};

}  // namespace detail
}  // namespace hintsynth
