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
  const bool is_element = !signal.array.empty();
  return json_object({json_string("name", signal.name),
                      json_string("role", role_words[static_cast<Index>(signal.role)]),
                      json_strings("values", signal.values),
                      text_if(signal.is_unlisted(), json_member("least", signal.range.least)),
                      text_if(signal.is_unlisted(), json_member("most", signal.range.most)),
                      text_if(signal.role == Role::setting,
                              json_member("default", signal.range.least + signal.preset)),
                      text_if(is_element, json_string("array", signal.array)),
                      text_if(is_element, json_member("element", signal.element)),
                      text_if(signal.internal, json_member("internal", "true"))});
}

/// `true` or `false`, the name of an enumeration's value, or `{"formula": ...}`.
constexpr Text output_as_json(GuardWriter& writer, const Edge& edge, const Signal& signal,
                              Index position) {
  const Index value = writer.fixed_value(edge, signal, position);
  if (value == none) {
    return json_object({json_string("formula", writer.output(edge, signal, position))});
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
      outputs.push_back(json_member(signal.name, output_as_json(writer, edge, signal, position)));
      position += signal.width;
    }
  }
  return json_object({json_string("guard", guard), json_member("outputs", json_object(outputs)),
                      json_member("target", edge.target),
                      json_member("learned", edge.origin == Origin::example ? "true" : "false")});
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
  return {json_strings("order", unusual_order(machine)),
          json_strings("aliases", writer.printer().aliases()),
          json_member("states", json_tall_array(states, indent))};
}

constexpr Text part_as_json(const Part& part) {
  constexpr std::string_view indent = "      ";
  const List<Text> names =
      mapped(part.signals(), [](const Signal& signal) { return in_json_quotes(signal.name); });
  List<Text> members{json_member("signals", json_array(names))};
  if (part.is_table()) {
    members.append(table_members(part.machine, indent));
  } else {
    members.append(JsonProgramWriter(part.program).members(indent));
  }
  return json_tall_object(members, "    ");
}

constexpr Text json_document(Index version, const Controller& controller, const List<Text>& body) {
  List<Text> members{
      json_string("format", "hintsynth-machine"), json_member("version", version),
      json_string("semantics", controller.semantics == Semantics::moore ? "moore" : "mealy"),
      text_if(controller.tick != 0, json_member("tick_microseconds", controller.tick)),
      json_member("signals", json_tall_array(mapped(controller.signals, signal_as_json), "  "))};
  members.append(body);
  return json_tall_object(members, "") + "\n";
}

/// The controller as one table, or with no state where version 1 would not do it justice: a reader
/// of that version takes an internal signal for an output, and a table has no timers.
constexpr Machine version_1_table(const Controller& controller) {
  constexpr Index most_states = 256;
  constexpr Index most_edges = 2048;
  const auto counts_far = [](const Register& reg) { return is_clock(reg) && reg.most >= 64; };
  const bool fits = !some(controller.signals, [](const Signal& signal) {
    return signal.internal;
  }) && every(controller.parts, [&](const Part& part) {
    return part.is_table() || (controller.tick == 0 && !some(part.program.registers, counts_far));
  });
  Budget budget({.work = detail::allowance::flat_json});
  if (!fits || controller.is_machine()) {
    return flatten(controller, budget, fits ? none : 0);
  }
  Machine machine = flatten(controller, budget, most_states);
  if (machine.edge_count() > most_edges) {
    return {};
  }
  return machine;
}

}  // namespace detail

/// Version 1 for a controller that is one table or flattens to a small one. Any other is written
/// part by part: as version 2, or as version 3 if it calculates or has an unlisted range.
/// `read_json_controller` reads all three.
constexpr Text write_json(const Controller& controller) {
  const Machine table = detail::version_1_table(controller);
  if (table.size() != 0) {
    return detail::json_document(1, controller, detail::table_members(table, "  "));
  }
  const List<Text> parts = detail::mapped(controller.parts, detail::part_as_json);
  const bool has_numbers =
      !controller.signals.fit_table() || detail::some(controller.parts, [](const Part& part) {
        return detail::JsonProgramWriter(part.program).has_numbers();
      });
  return detail::json_document(
      has_numbers ? 3 : 2, controller,
      {detail::json_member("parts", detail::json_tall_array(parts, "  "))});
}

}  // namespace hintsynth
