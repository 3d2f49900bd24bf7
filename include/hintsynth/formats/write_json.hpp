// A machine or a controller as JSON: the one format that keeps everything about it.
#pragma once

#include <string_view>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/formats/file_order.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/formats/json_program.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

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
  return text + (signal.internal ? ", \"internal\": true}" : "}");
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

/// The members that describe a table, for an object whose members are indented by `indent`.
constexpr List<Text> table_members(const Machine& machine, std::string_view indent) {
  GuardWriter writer(machine.bdds, machine.signals);
  List<Text> states;
  for (const List<Edge>& state : machine.states) {
    const List<Text> edges = mapped(
        state, [&](const Edge& edge) { return edge_as_json(writer, machine.signals, edge); });
    states.push_back(json_tall_array(edges, Text(indent) + "  "));
  }
  List<Text> members;
  if (const List<Text> order = unusual_order(machine); !order.empty()) {
    members.push_back(Text("\"order\": ") + json_string_array(order));
  }
  if (!writer.aliases().empty()) {
    members.push_back(Text("\"aliases\": ") + json_string_array(writer.aliases()));
  }
  members.push_back(Text("\"states\": ") + json_tall_array(states, indent));
  return members;
}

constexpr Text part_as_json(const Part& part) {
  constexpr std::string_view indent = "      ";
  List<Text> members{Text("\"signals\": ") +
                     json_string_array(mapped(part.signals(), &Signal::name))};
  if (part.is_table()) {
    members.append(table_members(part.machine, indent));
  } else {
    members.append(JsonProgramWriter(part.program).members(indent));
  }
  return json_tall_object(members, "    ");
}

constexpr Text json_document(Index version, const Signals& signals, Semantics semantics,
                             std::uint64_t tick, const List<Text>& body) {
  List<Text> members{
      R"("format": "hintsynth-machine")", Text("\"version\": ") + decimal(version),
      Text("\"semantics\": ") + (semantics == Semantics::moore ? "\"moore\"" : "\"mealy\"")};
  if (tick != 0) {
    members.push_back(Text("\"tick_microseconds\": ") + decimal(tick));
  }
  const List<Text> declarations =
      mapped(signals, [&](const Signal& signal) { return signal_as_json(signal); });
  members.push_back(Text("\"signals\": ") + json_tall_array(declarations, "  "));
  members.append(body);
  return json_tall_object(members, "") + "\n";
}

/// The controller as one table, or with no state where version 1 would not do it justice: a reader
/// of that version takes an internal signal for an output, and a table has no timers.
constexpr Machine version_1_table(const Controller& controller) {
  constexpr Index most_states = 256;
  constexpr Index most_edges = 2048;
  bool fits = true;
  for (const Signal& signal : controller.signals) {
    fits = fits && !signal.internal;
  }
  for (const Part& part : controller.parts) {
    fits = fits && (part.is_table() || controller.tick == 0);
  }
  Budget budget({.work = detail::allowance::flat_json});
  if (!fits || controller.is_machine()) {
    return flatten(controller, budget, fits ? none : 0);
  }
  Machine machine = flatten(controller, budget, most_states);
  Index edges = 0;
  for (const List<Edge>& state : machine.states) {
    edges += state.size();
  }
  if (edges > most_edges) {
    return {};
  }
  return machine;
}

}  // namespace detail

/// Version 1 for a controller that is one table or flattens to a small one, and else version 2,
/// part by part. `read_json_controller` reads both.
constexpr Text write_json(const Controller& controller) {
  const Machine table = detail::version_1_table(controller);
  if (table.size() != 0) {
    return detail::json_document(1, controller.signals, controller.semantics, controller.tick,
                                 detail::table_members(table, "  "));
  }
  const List<Text> parts = detail::mapped(
      controller.parts, [&](const Part& part) { return detail::part_as_json(part); });
  return detail::json_document(2, controller.signals, controller.semantics, controller.tick,
                               {Text("\"parts\": ") + detail::json_tall_array(parts, "  ")});
}

}  // namespace hintsynth
