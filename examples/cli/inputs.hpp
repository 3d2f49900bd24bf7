// Problems and machines from the files and flags that name them.
#pragma once

#include <string_view>

#include "arguments.hpp"
#include "files.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/formats/labelled_graph.hpp"
#include "hintsynth/problem/problem.hpp"
#include "watch.hpp"

namespace hintsynth::cli {

/// Whether -f, -F or --tlsf stands in for the operand PROBLEM.
bool problem_is_in_flags(const Arguments& arguments);

/// Checks the operands: PROBLEM unless flags stand in for it, then `last` if it is not empty.
void expect_problem(const Arguments& arguments, std::string_view last = {});

/// Each formula of -f and -F is a problem of its own. All get --hints, --sketch and --forbid.
List<Problem> load_problems(const Arguments& arguments, Watch& watch);
/// Fails if there are several. `streams` gets the files that cannot be read again.
Problem load_problem(const Arguments& arguments, Watch& watch, List<File>* streams = nullptr);

/// The number of hints that a new run would read if `draft` were saved. A draft that is none of the
/// problem's files must read as --hints, or else as a problem of its own.
Index count_hints(const Arguments& arguments, Watch& watch, const File& draft, List<File> streams);

/// The formulas of -f and -F as the guarantees of problems whose signals are all inputs.
List<Problem> load_formulas(const Arguments& arguments, Watch& watch);

/// --name, or the stem of the problem's file, or "controller".
Text problem_name(const Arguments& arguments);

/// What a .hoa, .json or .dot file holds, told apart by its content.
struct Saved {
  LabelledGraph graph{};    ///< If it is one table, with the choices that it leaves.
  Controller controller{};  ///< Otherwise, and only then does it have parts.
  Controller exposed{};     ///< The same with an input for each choice, if it leaves one.
  Place place{};
};
Saved load_saved(const Arguments& arguments, const File& file, Watch& watch);

/// Any saved controller, with its parts and registers. --ins and --outs give the roles, where the
/// file does not. `has_events` is set if its signals were made up for a machine over events.
Controller load_controller(const Arguments& arguments, std::string_view path, Watch& watch,
                           bool* has_events = nullptr);
/// `controller`, read from `path`, as one table. Fails if that is too large for `purpose`.
Machine one_table(Controller controller, std::string_view path, std::string_view purpose,
                  Watch& watch);

}  // namespace hintsynth::cli
