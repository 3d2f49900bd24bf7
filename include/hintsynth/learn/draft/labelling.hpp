// The paper's F*: each state of a partial machine is labelled with the join of the positions that
// reach it. Labels only grow as edges are added, so they are kept up incrementally.
#pragma once

#include <cstdint>

#include "hintsynth/game/game.hpp"
#include "hintsynth/learn/observer.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

struct LabelledTransition {
  Bdd inputs{};
  Letter output{};
  Index target = 0;
  Bdd letters{};  ///< The inputs together with the output.
};

struct LabelledState {
  Position label{};
  List<LabelledTransition> edges{};
  Bdd hole = any_letter;  ///< The inputs that have no edge yet.
  Bdd shown{};            ///< The inputs on which some example goes on.
  bool learned = false;   ///< Made for an example, not by completion.
};

/// One update of the labels, which can be undone.
class Relabelling {
 public:
  /// With a `k` of `no_counting`, all counters stay at zero.
  constexpr Relabelling(Arena& arena, List<LabelledState>& states, Index k)
      : arena_(arena), states_(states), k_(k) {}

  /// Computes all labels from nothing.
  constexpr Refusal from_start(const Position& start) {
    for (LabelledState& state : states_) {
      state.label.clear();
    }
    for (const Obligation& owed : start) {
      raise(0, owed);
    }
    return propagate();
  }

  /// Accounts for the newest edge of `source`.
  constexpr Refusal along_new_edge(Index source) {
    for (const Obligation& owed : Position(states_[source].label)) {
      if (const Refusal refusal = follow(owed, states_[source].edges.back());
          refusal != Refusal::no) {
        return refusal;
      }
    }
    return propagate();
  }

  [[nodiscard]] constexpr Index change_count() const { return changes_.size(); }
  /// The states whose labels grew, with repeats.
  [[nodiscard]] constexpr List<Index> changed_states() const {
    return mapped(changes_, &Change::state);
  }

  constexpr void undo() {
    while (!changes_.empty()) {
      const Change change = changes_.pop_back();
      Position& label = states_[change.state].label;
      const Index at = place_of(label, change.owed.state);
      label[at].count = change.old_count;
      if (change.old_count == none) {
        label.erase_if([](const Obligation& owed) { return owed.count == none; });
      }
      states_[change.state].shown = change.old_shown;
    }
  }

  /// A new cycle passes through the newest edge of `source`, or through a new obligation.
  constexpr bool closes_rejecting_cycle(Index source) {
    Interner<std::uint64_t> nodes;
    for (const Obligation& owed : states_[states_[source].edges.back().target].label) {
      if (arena_.states[owed.state].counts) {
        nodes.intern(pair_key(states_[source].edges.back().target, owed.state));
      }
    }
    for (const Change& change : changes_) {
      if (arena_.states[change.owed.state].counts) {
        nodes.intern(pair_key(change.state, change.owed.state));
      }
    }
    List<List<Graph::Edge>> product;
    while (product.size() < nodes.size() && arena_.budget.spend()) {
      const std::uint64_t node = nodes[product.size()];
      product.push_back({});
      for (const LabelledTransition& edge : states_[first_of(node)].edges) {
        for (const Arena::Arc& arc : arena_.states[second_of(node)].arcs) {
          if (!arc.resets && arena_.bdds.overlap(arc.guard, edge.letters)) {
            const Index target = nodes.intern(pair_key(edge.target, arc.target));
            product.back().push_back({any_letter, target, arc.marked});
          }
        }
      }
    }
    return arena_.budget.stopped() ||
           marked_components(product, components(product)).contains(true);
  }

 private:
  struct Change {
    Index state;
    Obligation owed;
    Index old_count;  // `none` if the label lacked the obligation.
    Bdd old_shown;
  };

  static constexpr Index place_of(const Position& label, Index automaton_state) {
    Index low = 0;
    for (Index high = label.size(); low < high;) {
      const Index middle = (low + high) / 2;
      if (label[middle].state < automaton_state) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  constexpr void raise(Index state, Obligation owed) {
    LabelledState& own = states_[state];
    const Index at = place_of(own.label, owed.state);
    const bool known = at < own.label.size() && own.label[at].state == owed.state;
    if (known && own.label[at].count >= owed.count) {
      return;
    }
    changes_.push_back({state, owed, known ? own.label[at].count : none, own.shown});
    if (!known) {
      own.label.push_back(owed);
      for (Index move = own.label.size() - 1; move > at; --move) {
        own.label[move] = own.label[move - 1];
      }
      own.shown = arena_.bdds.either(own.shown, arena_.states[owed.state].shown);
    }
    own.label[at] = owed;
  }

  // Carries one obligation along one edge.
  constexpr Refusal follow(Obligation owed, const LabelledTransition& edge) {
    Bdds& bdds = arena_.bdds;
    const Arena::State& state = arena_.states[owed.state];
    if (!arena_.budget.spend() || bdds.overlap(state.fatal, edge.letters)) {
      return Refusal::conflict;
    }
    for (const Arena::Arc& arc : state.arcs) {
      if (bdds.overlap(arc.guard, edge.letters)) {
        const Index count = arc.count_after(owed.count, k_);
        if (count > k_) {
          return Refusal::bound;
        }
        raise(edge.target, {arc.target, count});
      }
    }
    return Refusal::no;
  }

  // The log of changes is also the work list.
  constexpr Refusal propagate() {
    for (Index next = 0; next < changes_.size(); ++next) {
      const Change change = changes_[next];
      for (const LabelledTransition& edge : states_[change.state].edges) {
        if (const Refusal refusal = follow(change.owed, edge); refusal != Refusal::no) {
          return refusal;
        }
      }
    }
    return Refusal::no;
  }

  Arena& arena_;
  List<LabelledState>& states_;
  Index k_;
  List<Change> changes_;
};

}  // namespace hintsynth::detail
