// Which edges the examples take.
#pragma once

#include "hintsynth/automata/monitor.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth::detail {

/// Sets Origin::example on the edges that an example or the sketch takes. `machine` obeys them,
/// and `bdds` is its store or the one its sets are still in.
constexpr void mark_origins(const Problem& problem, List<List<Edge>>& states, Bdds& bdds,
                            Budget& budget) {
  GuardMaker guard_of(problem.formulas, bdds, budget);
  MonitorBuilder builder(guard_of, bdds);
  builder.add_hints(problem);
  if (budget.stopped()) {
    return;
  }
  const Graph& monitor = builder.graph();
  Interner<std::uint64_t> pairs;
  for (const Index state : monitor.initial) {
    pairs.intern(pair_key(0, state));
  }
  for (Index next = 0; next < pairs.size() && budget.spend(); ++next) {
    const Index watcher = second_of(pairs[next]);
    for (Edge& edge : states[first_of(pairs[next])]) {
      if (!bdds.overlap(edge.guard, builder.shown()[watcher])) {
        continue;
      }
      edge.origin = Origin::example;
      const Bdd letters = label(bdds, problem.signals, edge);
      for (const Graph::Edge& step : monitor.states[watcher]) {
        if (bdds.overlap(step.guard, letters)) {
          pairs.intern(pair_key(edge.target, step.target));
        }
      }
    }
  }
}

}  // namespace hintsynth::detail
