// Chooses the data in which the freestanding runtime holds a controller.
#pragma once

#include <cstdint>

#include "hintsynth/codegen/flat_program.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/codegen/tables.hpp"
#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/flatten.hpp"

namespace hintsynth::detail {

struct RuntimeForm {
  enum class Kind : std::uint8_t { table, branches, program };
  Kind kind = Kind::program;
  FlatLogic logic{};      ///< For a table or branches.
  FlatProgram program{};  ///< For a program.
};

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
  Budget budget({.work = 200'000});
  Machine machine = flatten(controller, budget, most_states);
  Index edges = 0;
  for (const List<Edge>& state : machine.states) {
    edges += state.size();
  }
  if (edges > most_edges) {
    machine.states.clear();
  }
  return machine;
}

constexpr Result<RuntimeForm> runtime_form(const Machine& machine, CodeStyle style) {
  RuntimeForm form{.logic = flat_logic(machine, false)};
  const Result<bool> table = use_table(form.logic, style, form.logic.node_bytes());
  if (!table) {
    return table.error();
  }
  form.kind = *table ? RuntimeForm::Kind::table : RuntimeForm::Kind::branches;
  return form;
}

constexpr Result<RuntimeForm> runtime_form(const Controller& controller, CodeStyle style) {
  if (controller.is_machine()) {
    return runtime_form(controller.parts[0].machine, style);
  }
  for (const Part& part : controller.parts) {
    if (part.is_table() && !flat_logic(part.machine).complete) {
      return Diagnostic{.message = incomplete_machine};
    }
  }
  if (controller.parts.empty()) {
    return Diagnostic{.message = incomplete_machine};
  }
  if (style == CodeStyle::table) {
    const Result<Machine> machine = lookup_machine(controller);
    if (!machine) {
      return machine.error();
    }
    return runtime_form(*machine, style);
  }
  if (const Machine machine = small_machine(controller); !machine.states.empty()) {
    return runtime_form(machine, style);
  }
  const Program whole = to_program(controller);
  return RuntimeForm{.program = ProgramAssembler(whole).run()};
}

}  // namespace hintsynth::detail
