// The settings of the C and C++ writers, and what a style asks of a controller.
#pragma once

#include <cstdint>

#include "hintsynth/codegen/decision_graph.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/text/filled.hpp"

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
  /// Tables from `choose_monitors` or `assumption_monitors`, to be written beside the controller.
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
  /// Also write the functions with which firmware can sleep through steps that change
  /// nothing.
  bool tickless = false;
  /// In C, add outputs that tell the reason for each output, the modes, and the time that is left.
  bool telemetry = false;
};

namespace detail {

inline constexpr const char* incomplete_machine =
    "code needs a machine with an edge for every state and input";

/// Whether to write `graph` as a table, or why it cannot be written in this style.
constexpr Result<bool> use_table(const DecisionGraph& graph, CodeStyle style, Index node_bytes) {
  if (!graph.complete) {
    return Diagnostic{.message = incomplete_machine};
  }
  if (style == CodeStyle::table && !graph.fits_table()) {
    return Diagnostic{
        .message = Text{"a table holds at most "} + decimal(DecisionGraph::most_rows) +
                   " rows of " + decimal(DecisionGraph::widest_row) + " bits, and this one needs " +
                   decimal(graph.state_count()) + " x 2^" + decimal(graph.input_width) +
                   " rows of " + decimal(graph.row_width()) + " bits; use branches"};
  }
  return style == CodeStyle::table ||
         (style != CodeStyle::branches && graph.prefers_table(node_bytes));
}

/// `controller` as one machine that is small enough for a row for each state and input.
constexpr Result<Machine> lookup_machine(const Controller& controller) {
  const Index inputs = controller.signals.bits(Role::input).size();
  if (inputs < 32 && (DecisionGraph::most_rows >> inputs) != 0) {
    Budget budget;
    Machine machine = flatten(controller, budget, DecisionGraph::most_rows >> inputs);
    if (!machine.states.empty()) {
      return machine;
    }
  }
  return Diagnostic{.message = Text{"a table holds at most "} + decimal(DecisionGraph::most_rows) +
                               " rows, one for each input and each value of the registers, and "
                               "this controller needs more; use branches"};
}

}  // namespace detail
}  // namespace hintsynth
