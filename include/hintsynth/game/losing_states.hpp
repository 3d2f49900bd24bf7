// States of the automaton that lose on their own, whatever k is.
//
// If the opponent wins the Büchi game on the automaton itself, where it also picks the edges, then
// it has a run with infinitely many marks against every strategy. Treating such states as instant
// losses saves counting up to k, and often proves unrealizability with no second game.
#pragma once

#include "hintsynth/game/arena.hpp"

namespace hintsynth::detail {

/// The states with a marked loop on every letter: the least that an arena must know.
constexpr List<bool> sinks(const Graph& graph) {
  List<bool> found(graph.size(), false);
  for (Index state = 0; state < graph.size(); ++state) {
    found[state] = graph.states[state].contains({any_letter, state, true});
  }
  return found;
}

class LosingStates {
 public:
  constexpr LosingStates(Arena& arena, const Graph& graph)
      : arena_(arena), graph_(graph), losing_(graph.size(), false), outer_(graph.size(), false) {}

  /// Solves one component at a time, from the last to the first. If the budget stops, some losing
  /// states are missed.
  constexpr List<bool> operator()() {
    const Components parts = components(graph_.states);
    List<List<Index>> members(parts.count);
    for (Index state = graph_.size(); state-- > 0;) {
      members[parts.of[state]].push_back(state);
    }
    for (const List<Index>& component : members) {
      solve(component);
    }
    const List<bool> certain = sinks(graph_);
    for (Index state = 0; state < graph_.size(); ++state) {
      losing_[state] = losing_[state] || certain[state];
    }
    return losing_;
  }

 private:
  // The greatest set from which the opponent can force a marked edge back into the set.
  constexpr void solve(const List<Index>& component) {
    for (const Index state : component) {
      outer_[state] = true;
    }
    for (bool shrunk = true; shrunk;) {
      for (const Index state : component) {
        losing_[state] = false;
      }
      for (bool grown = true; grown && !arena_.budget.stopped();) {
        grown = false;
        for (const Index state : component) {
          if (outer_[state] && !losing_[state] && is_forced(state)) {
            losing_[state] = grown = true;
          }
        }
      }
      shrunk = false;
      for (const Index state : component) {
        losing_[state] = losing_[state] && !arena_.budget.stopped();
        shrunk = shrunk || outer_[state] != losing_[state];
        outer_[state] = losing_[state];
      }
    }
  }

  constexpr bool is_forced(Index state) {
    Bdd bad = no_letter;
    for (const Graph::Edge& edge : graph_.states[state]) {
      if (losing_[edge.target] || (edge.marked && outer_[edge.target])) {
        bad = arena_.bdds.either(bad, edge.guard);
      }
    }
    return arena_.budget.spend() && !bad.is_false() && !arena_.can_force(!bad);
  }

  Arena& arena_;
  const Graph& graph_;
  List<bool> losing_;
  List<bool> outer_;  // The greatest fixpoint so far; `losing_` is the least one inside it.
};

}  // namespace hintsynth::detail
