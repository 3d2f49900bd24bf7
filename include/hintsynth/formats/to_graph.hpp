// A machine in the form that files are read into.
#pragma once

#include "hintsynth/formats/labelled_graph.hpp"
#include "hintsynth/ltl/from_bdd.hpp"

namespace hintsynth {

/// The reverse of `to_machine`. Errors about the result will point to `place`.
constexpr LabelledGraph to_graph(const Machine& machine, const Place& place = {}) {
  LabelledGraph graph{.signals = machine.signals,
                      .declarations = List<Place>(machine.signals.size(), place),
                      .semantics = machine.semantics,
                      .initial = {0},
                      .states = List<List<LabelledGraph::Edge>>(machine.size()),
                      .place = place,
                      .tick = machine.tick};
  Bdds bdds = machine.bdds;
  detail::FormulaMaker formula_of(bdds, graph.formulas);
  const List<Index>& bits = machine.signals.bits(Role::output);
  for (Index state = 0; state < machine.size(); ++state) {
    for (const Edge& edge : machine.states[state]) {
      List<Formula> parts{formula_of(edge.guard)};
      for (Index at = 0; at < bits.size(); ++at) {
        parts.push_back(formula_of(bdds.same(bdds.variable(bits[at]), edge.outputs[at])));
      }
      graph.states[state].push_back(
          {graph.formulas.all(parts), edge.target, 0, edge.origin, place.line});
    }
  }
  return graph;
}

}  // namespace hintsynth
