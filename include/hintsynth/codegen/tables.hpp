// Turns programs into tables of modes, where the user asks for a look-up table.
#pragma once

#include <utility>

#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth::detail {

/// `controller`, ready to be written in `style`.
constexpr Result<Controller> with_tables(Controller controller, CodeStyle style) {
  if (controller.parts.empty()) {
    return Diagnostic{.message = incomplete_machine};
  }
  for (Part& part : controller.parts) {
    if (style != CodeStyle::table || part.is_table()) {
      continue;
    }
    const Index inputs = part.signals().bits(Role::input).size();
    Budget budget;
    if (inputs <= 16) {
      part.machine = flatten(Controller(part.program), budget, FlatLogic::most_rows >> inputs);
    }
    if (!part.is_table()) {
      return Diagnostic{.message = Text{"a table holds at most "} + decimal(FlatLogic::most_rows) +
                                   " rows, one for each input and each value of the registers, and "
                                   "this controller needs more; use branches"};
    }
    part.program = {};
  }
  return controller;
}

}  // namespace hintsynth::detail
