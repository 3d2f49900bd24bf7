// A partial machine as a constraint on synthesis.
#pragma once

#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/machine/runs.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth::detail {

/// A sketch that asks for `runs`, with its formulas made in `formulas`.
constexpr Sketch sketch_of(Bdds& bdds, const Graph& runs, const Signals& signals,
                           Formulas& formulas) {
  const Bdd outputs = bdds.variable_set(signals.bits(Role::output));
  FormulaMaker formula_of(bdds, formulas);
  Sketch sketch;
  for (Index state = 0; state < runs.size(); ++state) {
    for (const Graph::Edge& move : runs.states[state]) {
      const Bdd inputs = bdds.exists(outputs, move.guard);
      const Formula input = formula_of.follow(inputs);
      const Formula output = formula_of.follow(bdds.given(move.guard, inputs));
      sketch.transitions.push_back({state, {input, output}, move.target});
    }
  }
  return sketch;
}

constexpr Sketch sketch_of(const Machine& machine, Formulas& formulas) {
  Bdds bdds = machine.bdds;
  const Graph runs = runs_of(bdds, machine);
  return sketch_of(bdds, runs, machine.signals, formulas);
}

}  // namespace hintsynth::detail
