// A controller as one self-contained header, valid as C99 and as C++.
#pragma once

#include <cstdint>

#include "hintsynth/codegen/c_header.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/tables.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {
namespace detail {

/// A program with more gates is too long to read, and is not written twice to compare sizes.
inline constexpr Index most_compared_gates = 20'000;

/// The bytes of flash that the step takes on a Cortex-M0, roughly. The costs are fitted to gcc 12
/// at -Os on the examples.
constexpr std::uint64_t estimated_flash(const Controller& controller, CodeStyle style,
                                        bool gate_tables) {
  const CodeOptions options{.style = style};
  const Result<CModel> model = CWriter(controller, options, gate_tables).step_model();
  if (!model) {
    return 0;  // Writing it will report why.
  }
  const bool has_pragma = needs_size_pragma(*model);
  std::uint64_t bytes = model->has_gate_table ? 120 : 16;
  for (const CStatement& statement : model->statements) {
    // Within the cases of a table the compiler shares most loads and stores.
    const bool has_cases = statement.kind == CStatement::Kind::table && statement.data_bytes == 0;
    const bool is_rule = statement.kind != CStatement::Kind::table;
    const std::uint64_t per_read = has_cases ? 3 : is_rule && has_pragma ? 5 : 9;
    bytes += statement.data_bytes;
    for_each_line(statement, [&](const CLine& line) {
      bytes += line.target.empty() ? 0U : has_cases ? 2U : 4U;
      bytes += line.code.view().starts_with("} else") ? 2U : 0U;
      for_each_variable(line.code, [&](const CPiece& /*variable*/) { bytes += per_read; });
    });
  }
  return bytes;
}

constexpr bool prefers_gate_tables(const Controller& controller) {
  constexpr Index least_gates = 50;  // Fewer cannot pay for the loop that runs them.
  const Index gates = most_gates(controller);
  return gates > most_compared_gates ||
         (gates >= least_gates && estimated_flash(controller, CodeStyle::smallest, true) <
                                      estimated_flash(controller, CodeStyle::smallest, false));
}

}  // namespace detail

/// The style in which `write_c` writes `controller` if `wanted` is asked for. For
/// `automatic` that is `readable`, unless it is estimated to take over 256 bytes of flash and over
/// twice as much as `smallest`.
constexpr CodeStyle c_style(const Controller& controller, CodeStyle wanted) {
  if (wanted != CodeStyle::automatic) {
    return wanted;
  }
  if (detail::most_gates(controller) > detail::most_compared_gates) {
    return CodeStyle::smallest;
  }
  const std::uint64_t smallest = detail::estimated_flash(controller, CodeStyle::smallest,
                                                         detail::prefers_gate_tables(controller));
  const std::uint64_t allowed = smallest < 128 ? 256 : 2 * smallest;
  for (const Part& part : controller.parts) {
    std::uint64_t least = 0;  // A test and a jump for each edge, which spares writing a huge table.
    for (const List<Edge>& edges : part.machine.states) {
      least += std::uint64_t{4} * edges.size();
    }
    if (least > allowed) {
      return CodeStyle::smallest;
    }
  }
  return detail::estimated_flash(controller, CodeStyle::readable, false) <= allowed
             ? CodeStyle::readable
             : CodeStyle::smallest;
}

/// The header for `controller`, with no heap, recursion, unbounded loop or mutable global.
/// `problem` is quoted in its comment and may be empty. Fails if a table of modes has holes, or a
/// forced look-up table is too large.
constexpr Result<Text> write_c(const Problem& problem, const Controller& controller,
                               const CodeOptions& options = {}) {
  const Result<Controller> tabled = detail::with_tables(controller, options.style);
  if (!tabled) {
    return tabled.error();
  }
  CodeOptions settled = options;
  settled.style = c_style(controller, options.style);
  const bool gate_tables =
      settled.style == CodeStyle::smallest && detail::prefers_gate_tables(controller);
  return detail::CWriter(*tabled, settled, gate_tables).write(problem);
}

}  // namespace hintsynth
