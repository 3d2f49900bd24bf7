// The settings of the C and C++ writers.
#pragma once

#include <cstdint>

#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth {

/// How a table of modes is written. A program with registers is written as its rules, except that
/// `table` first turns it into a table, and `smallest` may keep its conditions as data.
enum class CodeStyle : std::uint8_t {
  smallest,  ///< Whichever of the next two is estimated to take less flash.
  table,     ///< A row for each state and input.
  branches,  ///< Tests of the inputs; the size follows the guards.
  /// In C: a `switch` on named modes, whose branches cite their reasons. In C++: `smallest`.
  readable,
  automatic,  ///< `readable`, unless that is much larger than `smallest`; see `c_style`.
};

/// For each state of a table and each of its edges, the labels of the statements behind it.
using EdgeReasons = List<List<List<Text>>>;

struct CodeOptions {
  /// The prefix of every name in C, and the namespace in C++.
  Text name = "controller";
  CodeStyle style = CodeStyle::smallest;
  /// The result of `assumption_monitors`, to have them written beside the controller.
  const List<Machine>* monitors = nullptr;
  /// In C, also write a function that replays the problem's examples.
  bool replay = false;
  /// Detect a flipped bit in the state, and from then on give the problem's fallback outputs.
  bool protect = false;
  /// For each part, what the readable style cites on its edges. Programs carry their own reasons.
  const List<EdgeReasons>* reasons = nullptr;
  /// Monitors with registers, in place of `monitors` or beside them; see `assumption_programs`.
  const List<Program>* monitor_programs = nullptr;
  /// The release of hintsynth that the opening comment names, if any.
  Text version{};
};

namespace detail {

inline constexpr const char* incomplete_machine =
    "code needs a machine with an edge for every state and input";

/// Whether to write `flat` as a table, or why it cannot be written in this style.
constexpr Result<bool> use_table(const FlatLogic& flat, CodeStyle style, Index node_bytes) {
  if (!flat.complete) {
    return Diagnostic{.message = incomplete_machine};
  }
  if (style == CodeStyle::table && !flat.fits_table()) {
    return Diagnostic{.message = Text{"a table holds at most "} + decimal(FlatLogic::most_rows) +
                                 " rows of " + decimal(FlatLogic::widest_row) +
                                 " bits, and this one needs " + decimal(flat.state_count()) +
                                 " x 2^" + decimal(flat.input_width) + " rows of " +
                                 decimal(flat.row_width()) + " bits; use branches"};
  }
  return style == CodeStyle::table ||
         (style != CodeStyle::branches && flat.prefers_table(node_bytes));
}

}  // namespace detail
}  // namespace hintsynth
