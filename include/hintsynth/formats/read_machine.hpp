// A saved machine, whichever of the three formats it is in.
#pragma once

#include <string_view>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/formats/file_kind.hpp"
#include "hintsynth/formats/read_dot.hpp"
#include "hintsynth/formats/read_hoa.hpp"
#include "hintsynth/formats/read_json_controller.hpp"
#include "hintsynth/formats/read_json_machine.hpp"
#include "hintsynth/formats/to_machine.hpp"
#include "hintsynth/language/read_options.hpp"

namespace hintsynth {

/// Reads HOA, JSON or dot, told apart by the first word.
constexpr Result<LabelledGraph> read_graph(std::string_view text, std::string_view file = {},
                                           Budget* budget = nullptr) {
  detail::SourceText source(text, file);
  detail::Scanner& in = source.scanner();
  detail::skip_status(in);
  if (in.peek() == '{') {
    return read_json_machine(text, file, budget);
  }
  if (in.peek() == '#' || detail::position_among("digraph graph strict", in.next_word()) != none) {
    return read_dot(text, file, budget);
  }
  if (in.rest().find("HOA:") != std::string_view::npos) {
    return read_hoa(text, file, budget);
  }
  in.fail(in.offset(), "expected a machine in HOA, JSON or dot");
  return in.error();
}

/// `read_graph`, then `to_machine`: an open output is off, and the machine may have holes.
constexpr Result<Machine> read_machine(std::string_view text, const ReadOptions& options = {}) {
  Budget own;
  Budget& budget = options.budget != nullptr ? *options.budget : own;
  const Result<LabelledGraph> graph = read_graph(text, options.file, &budget);
  if (!graph) {
    return graph.error();
  }
  return to_machine(*graph, budget, OpenChoices::settle, options.notes);
}

/// A saved controller in any format. All but JSON of a later version than 1 hold one table.
constexpr Result<Controller> read_controller(std::string_view text,
                                             const ReadOptions& options = {}) {
  if (const FileKind kind = file_kind(text);
      kind == FileKind::json_table || kind == FileKind::json_parts) {
    return read_json_controller(text, options);
  }
  Result<Machine> machine = read_machine(text, options);
  if (!machine) {
    return machine.error();
  }
  return Controller(std::move(*machine));
}

}  // namespace hintsynth
