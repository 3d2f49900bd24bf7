// Turns programs into tables of modes, where the user asks for a look-up table.
#pragma once

#include <utility>

#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth::detail {

/// `controller` as one machine that is small enough for a row for each state and input.
constexpr Result<Machine> lookup_machine(const Controller& controller) {
  const Index inputs = controller.signals.bits(Role::input).size();
  if (inputs < 32 && (FlatLogic::most_rows >> inputs) != 0) {
    Budget budget;
    Machine machine = flatten(controller, budget, FlatLogic::most_rows >> inputs);
    if (!machine.states.empty()) {
      return machine;
    }
  }
  return Diagnostic{.message = Text{"a table holds at most "} + decimal(FlatLogic::most_rows) +
                               " rows, one for each input and each value of the registers, and "
                               "this controller needs more; use branches"};
}

/// `controller`, with each part ready to be written as C in `style`.
constexpr Result<Controller> with_tables(Controller controller, CodeStyle style) {
  if (controller.parts.empty()) {
    return Diagnostic{.message = incomplete_machine};
  }
  for (Part& part : controller.parts) {
    if (style == CodeStyle::table && !part.is_table()) {
      Result<Machine> machine = lookup_machine(Controller(part.program));
      if (!machine) {
        return machine.error();
      }
      part = {std::move(*machine), {}, part.wiring};
    }
  }
  return controller;
}

}  // namespace hintsynth::detail
