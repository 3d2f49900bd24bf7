// Automata on infinite words, with guarded and marked edges.
#pragma once

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/support/list.hpp"

namespace hintsynth {

/// States and edges whose guards live in a store elsewhere. One graph has two readings. As a
/// Büchi automaton it accepts a word if some run takes marked edges infinitely often. As a
/// universal co-Büchi automaton it accepts a word if no run does: the complement.
struct Graph {
  struct Edge {
    Bdd guard{};
    Index target = 0;
    bool marked = false;

    constexpr bool operator==(const Edge& other) const = default;
  };
  List<Index> initial{};
  List<List<Edge>> states{};

  [[nodiscard]] constexpr Index size() const { return states.size(); }
  constexpr Index add_state() {
    states.push_back({});
    return states.size() - 1;
  }
  /// Adds the states of `other` beside these: union of Büchi automata, intersection of universal.
  constexpr void add(const Graph& other) {
    const Index offset = size();
    for (const Index state : other.initial) {
      initial.push_back(offset + state);
    }
    states.append(other.states);
    for (Index state = offset; state < size(); ++state) {
      for (Edge& edge : states[state]) {
        edge.target += offset;
      }
    }
  }
};

/// A graph that owns its guards.
struct Automaton : Graph {
  Bdds bdds{};
};

}  // namespace hintsynth
