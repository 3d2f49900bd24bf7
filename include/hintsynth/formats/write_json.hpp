// A machine as JSON: the one format that keeps everything about it.
#pragma once

#include <string_view>

#include "hintsynth/formats/file_order.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth {
namespace detail {

/// Raised only when a reader of the earlier version would misread a file.
inline constexpr Index machine_json_version = 1;

constexpr Text json_string_array(List<Text> items) {
  for (Text& item : items) {
    item = in_json_quotes(item);
  }
  return Text("[") + separated(items, ", ") + "]";
}

/// An array with one element a line, whose closing bracket is indented by `indent`.
constexpr Text json_tall_array(const List<Text>& items, std::string_view indent) {
  if (items.empty()) {
    return "[]";
  }
  const Text line = Text("\n") + indent;
  return Text("[") + line + "  " + separated(items, Text(",") + line + "  ") + line + "]";
}

constexpr Text signal_as_json(const Signal& signal) {
  Text text = Text("{\"name\": ") + in_json_quotes(signal.name) +
              ", \"role\": " + (signal.role == Role::input ? "\"input\"" : "\"output\"");
  if (!signal.values.empty()) {
    text += Text(", \"values\": ") + json_string_array(signal.values);
  }
  if (!signal.array.empty()) {
    text += Text(", \"array\": ") + in_json_quotes(signal.array) +
            ", \"element\": " + decimal(signal.element);
  }
  return text + "}";
}

/// `true` or `false`, the name of an enumeration's value, or `{"formula": ...}`.
constexpr Text output_as_json(GuardWriter& writer, const Edge& edge, const Signal& signal,
                              Index position) {
  const Index value = writer.fixed_value(edge, signal, position);
  if (value == none) {
    return Text("{\"formula\": ") + in_json_quotes(writer.output(edge, signal, position)) + "}";
  }
  if (signal.values.empty()) {
    return value == 1 ? "true" : "false";
  }
  return in_json_quotes(signal.values[value]);
}

constexpr Text edge_as_json(GuardWriter& writer, const Signals& signals, const Edge& edge) {
  const Text guard = writer(edge.guard);
  List<Text> outputs;
  Index position = 0;
  for (const Signal& signal : signals) {
    if (signal.role == Role::output) {
      outputs.push_back(in_json_quotes(signal.name) + ": " +
                        output_as_json(writer, edge, signal, position));
      position += signal.width;
    }
  }
  return Text("{\"guard\": ") + in_json_quotes(guard) + ", \"outputs\": {" +
         separated(outputs, ", ") + "}, \"target\": " + decimal(edge.target) +
         ", \"learned\": " + (edge.origin == Origin::example ? "true}" : "false}");
}

}  // namespace detail

/// `read_json_machine` reads it back. docs/formats.md describes the members.
constexpr Text write_json(const Machine& machine) {
  detail::GuardWriter writer(machine.bdds, machine.signals);
  List<Text> signals;
  for (const Signal& signal : machine.signals) {
    signals.push_back(detail::signal_as_json(signal));
  }
  List<Text> states;
  for (const List<Edge>& state : machine.states) {
    List<Text> edges;
    for (const Edge& edge : state) {
      edges.push_back(detail::edge_as_json(writer, machine.signals, edge));
    }
    states.push_back(detail::json_tall_array(edges, "    "));
  }
  Text text = Text("{\n  \"format\": \"hintsynth-machine\",\n  \"version\": ") +
              decimal(detail::machine_json_version) + ",\n  \"semantics\": " +
              (machine.semantics == Semantics::moore ? "\"moore\"" : "\"mealy\"") +
              ",\n  \"signals\": " + detail::json_tall_array(signals, "  ");
  if (const List<Text> order = detail::unusual_order(machine); !order.empty()) {
    text += Text(",\n  \"order\": ") + detail::json_string_array(order);
  }
  if (!writer.aliases().empty()) {
    text += Text(",\n  \"aliases\": ") + detail::json_string_array(writer.aliases());
  }
  return text + ",\n  \"states\": " + detail::json_tall_array(states, "  ") + "\n}\n";
}

}  // namespace hintsynth
