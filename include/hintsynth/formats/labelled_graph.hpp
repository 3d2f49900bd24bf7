// A machine or an automaton as a file gives it, before its labels are given a meaning.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/formats/event_meanings.hpp"
#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/text/number.hpp"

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
    Index input_symbol = none;  ///< In a machine over events, the values that `label` gives.
    Index output_symbol = none;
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
  /// A machine over events has two signals, `input` and `output`, whose values are its symbols.
  bool has_events = false;
  std::uint64_t tick = 0;  ///< As in a Controller.
};

namespace detail {

/// The value of `digits`, which stand at `offset`.
constexpr std::uint64_t whole_number(Scanner& in, Index offset, std::string_view digits) {
  const Number number = number_in_base(digits, 10);
  if (!number || digits.size() > 18) {
    in.fail(offset, "expected a whole number of at most 18 digits");
  }
  return in.failed() ? 0 : static_cast<std::uint64_t>(number.digits);
}

/// Why no table of states has `signals`, which do not `fit_table`.
constexpr Text no_table_for(const Signals& signals) {
  const Signal* signal = signals.begin();
  while (!signal->is_unlisted()) {
    ++signal;
  }
  return Text("a table of states cannot hold the ") +
         (signal->role == Role::setting ? "setting " : "number ") + quoted(signal->name) + ": " +
         range_text(signal->range);
}

/// The graph's signal `own` must be among `signals`, and mean the same there.
constexpr Diagnostic signal_mismatch(const LabelledGraph& graph, Index own,
                                     const Signals& signals) {
  const Signal& signal = graph.signals[own];
  const Place& place = graph.declarations[own];
  const Index named = signals.find(signal.name);
  const Index bit = named == none ? find_bit(signals, signal.name) : signals[named].first_bit;
  if (bit == none) {
    return {place, quoted(signal.name) + " is not a signal of the problem",
            nearest_signal(signal.name, signals)};
  }
  const Signal& other = signals.owner(bit);
  if (!signal.has_values_of(other) && (named != none || !signal.is_boolean()) &&
      other.role != Role::setting) {
    return {place, quoted(signal.name) + " has other values in the problem"};
  }
  if (graph.has_roles && signal.role != other.role) {
    constexpr std::string_view roles[] = {"an input", "an output", "a setting"};
    return {place, quoted(signal.name) + " is " + roles[static_cast<Index>(signal.role)] +
                       " here, but " + roles[static_cast<Index>(other.role)] + " of the problem"};
  }
  return {};
}

/// Gives the edges labels over `signals`, made in `formulas`. The message is empty if it can.
constexpr Diagnostic relabel_by_name(LabelledGraph& graph, const Signals& signals,
                                     Formulas& formulas) {
  for (Index own = 0; own < graph.signals.size(); ++own) {
    if (Diagnostic error = signal_mismatch(graph, own, signals); !error.message.empty()) {
      return error;
    }
  }
  const List<Index> bits = mapped(indices(graph.signals.bit_count()), [&](Index bit) {
    return find_bit(signals, graph.signals.bit_name(bit));
  });
  FormulaCopier copy(graph.formulas, formulas, bits);
  for (List<LabelledGraph::Edge>& edges : graph.states) {
    for (LabelledGraph::Edge& edge : edges) {
      edge.label = copy(edge.label);
    }
  }
  for (Index& bit : graph.order) {
    bit = bits[bit];
  }
  return {};
}

/// The same for a machine over events.
constexpr Diagnostic relabel_by_symbol(LabelledGraph& graph, const Signals& signals,
                                       Formulas& formulas) {
  const Place& place = graph.declarations[0];
  const Result<List<Formula>> inputs = EventMeanings(graph.signals[0], signals, formulas)(place);
  const Result<List<Formula>> outputs = EventMeanings(graph.signals[1], signals, formulas)(place);
  if (!inputs || !outputs) {
    return (inputs ? outputs : inputs).error();
  }
  for (List<LabelledGraph::Edge>& edges : graph.states) {
    for (LabelledGraph::Edge& edge : edges) {
      edge.label = formulas.all({(*inputs)[edge.input_symbol], (*outputs)[edge.output_symbol]});
    }
  }
  graph.has_events = false;
  return {};
}

}  // namespace detail

/// The same graph over `signals`, which must have all of its own, matched by name. The symbols of
/// a machine over events are matched to Boolean signals, or to the values of one signal.
constexpr Result<LabelledGraph> over_signals(LabelledGraph graph, const Signals& signals) {
  if (!signals.fit_table()) {
    return Diagnostic{graph.place, detail::no_table_for(signals)};
  }
  Formulas formulas;
  const auto relabel = graph.has_events ? detail::relabel_by_symbol : detail::relabel_by_name;
  if (Diagnostic error = relabel(graph, signals, formulas); !error.message.empty()) {
    return error;
  }
  graph.formulas = std::move(formulas);
  graph.signals = signals;
  graph.declarations = List<Place>(signals.size(), graph.place);
  graph.has_roles = true;
  return graph;
}

}  // namespace hintsynth
