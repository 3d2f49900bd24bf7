// A table, which may have only some of a problem's signals, beside an automaton of that problem.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth::detail {

/// The edges of a table as sets of the problem's letters. The problem has each signal of the table,
/// with the same values, and its others are free.
struct TableMoves {
  constexpr TableMoves(const Machine& table, const Signals& signals) {
    List<Index> bits;
    for (const Signal& signal : table.signals) {
      bits.append(signals[signals.find(signal.name)].bits());
    }
    bdds = Bdds(mapped(table.bdds.order(), [&](Index bit) { return bits[bit]; }));
    outputs = mapped(table.signals.bits(Role::output), [&](Index bit) { return bits[bit]; });
    Bdds own = table.bdds;
    BddCopier copy(own, bdds, bits);
    for (const List<Edge>& edges : table.states) {
      states.push_back(mapped(edges, [&](const Edge& edge) {
        return Graph::Edge{copy(label(own, table.signals, edge)), edge.target};
      }));
    }
  }

  /// Breadth first, calls `visit(from, state, edge, step, to)` for each edge of the table and each
  /// `step` of `automaton` from a pair of their states. Pairs are numbered as they are reached, and
  /// `to` is `none` if no letter takes both.
  template <class Visit>
  constexpr void beside(const Graph& automaton, Budget& budget, Visit visit) {
    Interner<std::uint64_t> pairs;
    for (const Index state : automaton.initial) {
      pairs.intern(pair_key(0, state));
    }
    for (Index from = 0; from < pairs.size() && budget.spend(); ++from) {
      const Index state = first_of(pairs[from]);
      for (Index edge = 0; edge < states[state].size(); ++edge) {
        const Graph::Edge& move = states[state][edge];
        for (const Graph::Edge& step : automaton.states[second_of(pairs[from])]) {
          const bool is_taken = bdds.overlap(move.guard, step.guard);
          visit(from, state, edge, step,
                is_taken ? pairs.intern(pair_key(move.target, step.target)) : none);
        }
      }
    }
  }

  Bdds bdds;
  List<List<Graph::Edge>> states;
  List<Index> outputs;  ///< The table's output bits.
};

}  // namespace hintsynth::detail
