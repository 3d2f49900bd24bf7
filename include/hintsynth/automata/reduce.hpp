// Making an automaton smaller without changing its language.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/components.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// Sorts edges by target and joins those that differ only in their guards.
constexpr void join_edges(Bdds& bdds, List<Graph::Edge>& edges) {
  const auto key = [](const Graph::Edge& edge) { return 2 * edge.target + (edge.marked ? 1 : 0); };
  sort(edges, [&](const Graph::Edge& a, const Graph::Edge& b) { return key(a) < key(b); });
  Index kept = 0;
  for (const Graph::Edge edge : edges) {
    if (kept > 0 && key(edges[kept - 1]) == key(edge)) {
      edges[kept - 1].guard = bdds.either(edges[kept - 1].guard, edge.guard);
    } else {
      edges[kept++] = edge;
    }
  }
  edges.resize(kept);
}

/// Keeps one state for each value of `class_of`, and none for `none`, in breadth-first order.
constexpr Graph quotient(Bdds& bdds, const Graph& graph, const List<Index>& class_of) {
  Graph result;
  List<Index> number(graph.size(), none);
  List<Index> members;
  const auto visit = [&](Index state) {
    Index& known = number[class_of[state]];
    if (known == none) {
      known = members.size();
      members.push_back(state);
    }
    return known;
  };
  for (const Index state : graph.initial) {
    if (class_of[state] != none) {
      result.initial.push_back(visit(state));
    }
  }
  sort_unique(result.initial);
  for (Index next = 0; next < members.size(); ++next) {
    List<Graph::Edge> edges;
    for (const Graph::Edge& edge : graph.states[members[next]]) {
      if (class_of[edge.target] != none && !edge.guard.is_false()) {
        edges.push_back({edge.guard, visit(edge.target), edge.marked});
      }
    }
    join_edges(bdds, edges);
    result.states.push_back(std::move(edges));
  }
  return result;
}

/// Drops the states that reach no marked cycle, and the marks that lie on no cycle.
constexpr Graph trim(Bdds& bdds, Graph graph) {
  const Components parts = components(graph.states);
  const List<bool> useful = components_reaching_marks(graph.states, parts);
  List<Index> kept;
  for (Index state = 0; state < graph.size(); ++state) {
    for (Graph::Edge& edge : graph.states[state]) {
      edge.marked = edge.marked && parts.of[edge.target] == parts.of[state];
    }
    kept.push_back(useful[parts.of[state]] ? state : none);
  }
  return quotient(bdds, graph, kept);
}

/// Merges bisimilar states, by refining a partition until it is stable. A long chain of states
/// would take a round for each, and is left as it is.
constexpr Graph merge_bisimilar(Bdds& bdds, Graph graph, Budget& budget, Index most_rounds = 64) {
  List<Index> class_of(graph.size(), 0);
  for (Index classes = 1, round = 0; round < most_rounds && !budget.stopped(); ++round) {
    Interner<List<Index>> signatures;
    List<Index> refined;
    for (Index state = 0; state < graph.size(); ++state) {
      List<Graph::Edge> edges = graph.states[state];
      budget.spend(edges.size());
      for (Graph::Edge& edge : edges) {
        edge.target = class_of[edge.target];
      }
      join_edges(bdds, edges);
      List<Index> signature{class_of[state]};
      for (const Graph::Edge& edge : edges) {
        signature.push_back(edge.guard.id);
        signature.push_back(2 * edge.target + (edge.marked ? 1 : 0));
      }
      refined.push_back(signatures.intern(std::move(signature)));
    }
    if (signatures.size() == graph.size()) {
      break;
    }
    if (signatures.size() == classes) {
      return quotient(bdds, graph, class_of);
    }
    classes = signatures.size();
    class_of = std::move(refined);
  }
  return graph;
}

}  // namespace hintsynth::detail
