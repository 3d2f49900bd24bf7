// Chooses the data in which the freestanding runtime holds a controller.
#pragma once

#include <cstdint>

#include "hintsynth/codegen/assembler.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

/// The controller as one machine if that has few states and edges, and else with no state. Such a
/// machine is smaller and quicker than instructions.
constexpr Machine small_machine(const Controller& controller) {
  constexpr Index most_states = 256;  // They fit a byte.
  constexpr Index most_edges = 1024;
  std::uint64_t combinations = 1;
  for (const Part& part : controller.parts) {
    combinations *= part.is_table() && combinations <= most_states ? part.machine.size() : 1;
    for (const Register& reg : part.program.registers) {
      combinations *= combinations <= most_states ? std::uint64_t{reg.most} + 1 : 1;
    }
  }
  if (combinations > most_states) {
    return {};
  }
  Budget budget({.work = allowance::flat_code});
  Machine machine = flatten(controller, budget, most_states);
  if (machine.edge_count() > most_edges) {
    machine.states.clear();
  }
  return machine;
}

constexpr Result<RuntimeForm> runtime_form(const Machine& machine, CodeStyle style,
                                           bool is_tickless) {
  const DecisionGraph graph = decision_graph(machine, false);
  const Result<bool> table = use_table(graph, style, graph.node_bytes());
  if (!table) {
    return table.error();
  }
  RuntimeForm form{*table ? RuntimeForm::Kind::table : RuntimeForm::Kind::branches};
  form.is_tickless = is_tickless;
  form.sizes = {graph.state_count(), graph.input_width, graph.output_width};
  if (*table) {
    form.words = graph.rows();
    return form;
  }
  form.sizes.push_back(graph.nodes.size());
  for (const Index entry : graph.entries) {
    form.words.push_back(entry);
  }
  for (Index at = 0; at < graph.nodes.size(); ++at) {
    form.words.append({graph.nodes[at].bit, graph.nodes[at].off, graph.nodes[at].on});
  }
  return form;
}

constexpr Result<RuntimeForm> runtime_form(const Controller& controller, CodeStyle style,
                                           bool is_tickless = false) {
  if (controller.is_machine()) {
    return runtime_form(controller.parts[0].machine, style, is_tickless);
  }
  bool is_complete = !controller.parts.empty();
  for (const Part& part : controller.parts) {
    is_complete = is_complete && (!part.is_table() || decision_graph(part.machine).complete);
  }
  if (!is_complete) {
    return Diagnostic{.message = incomplete_machine};
  }
  if (style == CodeStyle::table) {
    const Result<Machine> machine = lookup_machine(controller);
    if (!machine) {
      return machine.error();
    }
    return runtime_form(*machine, style, is_tickless);
  }
  // As modes of a table, a timer's steps could not be slept through.
  if (!is_tickless || every(controller.parts, [](const Part& part) { return part.is_table(); })) {
    if (const Machine machine = small_machine(controller); !machine.states.empty()) {
      return runtime_form(machine, style, is_tickless);
    }
  }
  if (!is_tickless) {
    return ProgramAssembler(to_program(controller)).run(false);
  }
  Controller remembering = controller;
  remember_outputs(remembering);
  return ProgramAssembler(to_program(remembering)).run(true);
}

}  // namespace hintsynth::detail
