// The settings of the C and C++ writers.
#pragma once

#include <cstdint>

#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth {

enum class CodeStyle : std::uint8_t {
  smallest,  ///< Whichever of the two is estimated to take less flash.
  table,     ///< A row for each state and input.
  branches,  ///< Tests of the inputs; the size follows the guards.
};

struct CodeOptions {
  /// The prefix of every name in C, and the namespace in C++.
  Text name = "controller";
  CodeStyle style = CodeStyle::smallest;
  /// The result of `assumption_monitors`, to have them written beside the controller.
  const List<Machine>* monitors = nullptr;
  /// In C, also write a function that replays the problem's examples.
  bool replay = false;
};

namespace detail {

/// Whether to write `flat` as a table, or why it cannot be written in this style.
constexpr Result<bool> use_table(const FlatLogic& flat, CodeStyle style, Index node_bytes) {
  if (!flat.complete) {
    return Diagnostic{.message = "code needs a machine with an edge for every state and input"};
  }
  if (style == CodeStyle::table && !flat.fits_table()) {
    return Diagnostic{.message = Text{"a table holds at most "} + decimal(FlatLogic::most_rows) +
                                 " rows of " + decimal(FlatLogic::widest_row) +
                                 " bits, and this one needs " + decimal(flat.state_count()) +
                                 " x 2^" + decimal(flat.input_width) + " rows of " +
                                 decimal(flat.row_width()) + " bits; use branches"};
  }
  return style == CodeStyle::smallest ? flat.prefers_table(node_bytes) : style == CodeStyle::table;
}

}  // namespace detail
}  // namespace hintsynth
