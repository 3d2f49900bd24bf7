// A machine or an automaton as a file gives it, before its labels are given a meaning.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {

/// What `read_hoa`, `read_dot` and `read_json_machine` return. `to_machine`, `with_sketch` and
/// `with_forbidden` put it to use.
struct LabelledGraph {
  struct Edge {
    Formula label{};  ///< Boolean, over inputs and outputs.
    Index target = 0;
    std::uint32_t marks = 0;  ///< Bit i: the edge is in acceptance set i.
    Origin origin = Origin::completion;
    Index line = 0;
  };
  Signals signals{};
  List<Place> declarations{};  ///< Of each signal.
  bool has_roles = true;       ///< If false, the file does not say which signals are outputs.
  Semantics semantics = Semantics::mealy;
  Formulas formulas{};
  List<Index> order{};  ///< Bits, in an order that suits BDDs.
  List<Index> initial{};
  List<List<Edge>> states{};
  /// A run is accepted if it meets each of these sets infinitely often. A machine has none.
  std::uint32_t acceptance = 0;
  Place place{};  ///< Of the file's beginning.
};

namespace detail {

/// The graph's signal `own` must be among `signals`, and mean the same there.
constexpr Diagnostic signal_mismatch(const LabelledGraph& graph, Index own,
                                     const Signals& signals) {
  const Signal& signal = graph.signals[own];
  const Place& place = graph.declarations[own];
  const Index bit = find_bit(signals, graph.signals.bit_name(signal.first_bit));
  if (bit == none && signals.find(signal.name) == none) {
    return {place, quoted(signal.name) + " is not a signal of the problem",
            nearest_signal(signal.name, signals)};
  }
  if (bit == none || (!signal.values.empty() && signal.values != signals.owner(bit).values)) {
    return {place, quoted(signal.name) + " has other values in the problem"};
  }
  if (graph.has_roles && signal.role != signals.owner(bit).role) {
    return {place, quoted(signal.name) + (signal.role == Role::input
                                              ? " is an input here, but an output of the problem"
                                              : " is an output here, but an input of the problem")};
  }
  return {};
}

/// Copies every formula of `source` into `target`, renaming bits. Returns the copies, by id.
constexpr List<Formula> copy_formulas(const Formulas& source, Formulas& target,
                                      const List<Index>& bits) {
  List<Formula> copies{false_formula, true_formula};
  while (copies.size() < source.size()) {
    const Formula next{copies.size()};
    List<Formula> operands;
    for (const Formula operand : source.operands(next)) {
      operands.push_back(copies[operand.id]);
    }
    if (operands.empty()) {
      copies.push_back(target.atom(bits[source.bit(next)]));
    } else if (operands.size() == 1) {
      copies.push_back(target.unary(source.op(next), operands[0]));
    } else {
      copies.push_back(target.junction(source.op(next), std::move(operands)));
    }
  }
  return copies;
}

}  // namespace detail

/// The same graph over `signals`, which must have all of its own, matched by name.
constexpr Result<LabelledGraph> over_signals(LabelledGraph graph, const Signals& signals) {
  for (Index own = 0; own < graph.signals.size(); ++own) {
    if (Diagnostic error = detail::signal_mismatch(graph, own, signals); !error.message.empty()) {
      return error;
    }
  }
  List<Index> bits;
  for (Index bit = 0; bit < graph.signals.bit_count(); ++bit) {
    bits.push_back(detail::find_bit(signals, graph.signals.bit_name(bit)));
  }
  Formulas formulas;
  const List<Formula> copies = detail::copy_formulas(graph.formulas, formulas, bits);
  for (List<LabelledGraph::Edge>& edges : graph.states) {
    for (LabelledGraph::Edge& edge : edges) {
      edge.label = copies[edge.label.id];
    }
  }
  for (Index& bit : graph.order) {
    bit = bits[bit];
  }
  graph.formulas = std::move(formulas);
  graph.signals = signals;
  graph.declarations = List<Place>(signals.size(), graph.place);
  graph.has_roles = true;
  return graph;
}

}  // namespace hintsynth
