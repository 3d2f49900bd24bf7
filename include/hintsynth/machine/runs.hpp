// A machine seen as an automaton over whole letters, for products with other automata.
#pragma once

#include <utility>

#include "hintsynth/automata/reduce.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth::detail {

/// The runs of `machine` as an automaton. `bdds` is its store or a copy of it.
constexpr Graph runs_of(Bdds& bdds, const Machine& machine) {
  Graph graph{{0}, {}};
  for (const List<Edge>& edges : machine.states) {
    List<Graph::Edge> moves;
    for (const Edge& edge : edges) {
      moves.push_back({label(bdds, machine.signals, edge), edge.target, false});
    }
    join_edges(bdds, moves);
    graph.states.push_back(std::move(moves));
  }
  return graph;
}

}  // namespace hintsynth::detail
