// A controller as one self-contained header, valid as C99 and as C++.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/codegen/c_header.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/telemetry.hpp"
#include "hintsynth/codegen/tidy_part.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {
namespace detail {

/// A program with more gates is too long to read, and is not written twice to compare sizes.
inline constexpr Index most_compared_gates = 20'000;

/// The bytes of flash that the step takes on a Cortex-M0, roughly. The costs are fitted to gcc 12
/// at -Os on the examples. A step that cannot be written counts as far as it can.
constexpr std::uint64_t estimated_flash(const Controller& controller, CodeStyle style,
                                        bool gate_tables) {
  CodeNames names(controller.signals, "controller", Language::c);
  CConstants constants(names, controller.tick);
  CVariables variables(controller.signals, names, constants, false);
  CStepWriter(controller.parts, variables, style, gate_tables)
      .write_controller(controller.signals, nullptr);
  const bool has_pragma = needs_size_pragma(variables.step);
  std::uint64_t bytes = variables.step.gate_word_width != 0 ? 120 : 16;
  for (const CSection& section : variables.step.sections) {
    Index data = 0;
    for_each_statement(section.body, [&](const CStatement& statement) {
      if (statement.kind == CStatement::Kind::data) {
        data += statement.declared.length * element_bytes(statement.declared);
      } else if (statement.kind == CStatement::Kind::branch) {
        bytes += std::uint64_t{2} * (statement.bodies.size() - 1);
      }
    });
    // Within the cases of a table the compiler shares most loads and stores.
    const bool is_rule = section.kind != CSection::Kind::table;
    const bool has_cases = !is_rule && data == 0;
    const Index per_read = has_cases ? 3 : is_rule && has_pragma ? 5 : 9;
    const Index per_write = has_cases ? 2 : 4;
    bytes += data;
    for_each_use(section.body, [&](const CExpression& node, bool is_written) {
      bytes += is_written ? per_write : node.kind == COp::variable ? per_read : 0;
    });
  }
  return bytes;
}

constexpr bool prefers_gate_tables(const Controller& controller) {
  constexpr Index least_gates = 50;  // Fewer cannot pay for the loop that runs them.
  const Index gates = most_gates(controller.parts);
  const auto has_numbers = [](const Part& part) {
    return part.program.logic.has_terms() ||
           some(part.program.registers,
                [](const Register& reg) { return reg.kind == Register::Kind::number; }) ||
           some(part.signals(),
                [](const Signal& signal) { return signal.is_range && signal.values.empty(); });
  };
  if (some(controller.parts, has_numbers)) {
    return false;  // Such a table holds only truths.
  }
  return gates > most_compared_gates ||
         (gates >= least_gates && estimated_flash(controller, CodeStyle::smallest, true) <
                                      estimated_flash(controller, CodeStyle::smallest, false));
}

/// Turns a program into a table if the style asks for one, and else tidies it. The result has a
/// message if it fails.
constexpr Diagnostic prepare_for_c(Part& part, CodeStyle style) {
  if (part.is_table() || style != CodeStyle::table) {
    tidy_part(part);
    return {};
  }
  Result<Machine> machine = lookup_machine(Controller(part.program));
  if (!machine) {
    return machine.error();
  }
  const Program program = std::move(part.program);
  part = {std::move(*machine), {}, part.wiring};
  const bool is_same = c99::is_table_of(part, program);
  return {.message = text_if(!is_same, Text(unproved_c) + ": its rules were changed")};
}

}  // namespace detail

/// The style in which `write_c` writes `controller` if `wanted` is asked for. For
/// `automatic` that is `readable`, unless it is estimated to take over 256 bytes of flash and over
/// twice as much as `smallest`.
constexpr CodeStyle c_style(const Controller& controller, CodeStyle wanted) {
  if (wanted != CodeStyle::automatic) {
    return wanted;
  }
  if (detail::most_gates(controller.parts) > detail::most_compared_gates) {
    return CodeStyle::smallest;
  }
  const std::uint64_t smallest = detail::estimated_flash(controller, CodeStyle::smallest,
                                                         detail::prefers_gate_tables(controller));
  const std::uint64_t allowed = smallest < 128 ? 256 : 2 * smallest;
  for (const Part& part : controller.parts) {
    // Each edge takes at least a test and a jump. This spares writing a huge table.
    if (std::uint64_t{4} * part.machine.edge_count() > allowed) {
      return CodeStyle::smallest;
    }
  }
  return detail::estimated_flash(controller, CodeStyle::readable, false) <= allowed
             ? CodeStyle::readable
             : CodeStyle::smallest;
}

/// The header for `controller`, with no heap, recursion, unbounded loop or mutable global.
/// `problem` is quoted in its comment and may be empty. Fails if a table of modes has holes, or a
/// forced look-up table is too large. The text is read back and proved to step as `controller`
/// does; if it does not, the error starts with "internal error".
constexpr Result<Text> write_c(const Problem& problem, const Controller& controller,
                               const CodeOptions& options = {}) {
  if (controller.parts.empty()) {
    return Diagnostic{.message = detail::incomplete_machine};
  }
  Controller written = controller;
  for (Part& part : written.parts) {
    if (Diagnostic failure = detail::prepare_for_c(part, options.style); !failure.message.empty()) {
      return failure;
    }
  }
  CodeOptions settled = options;
  settled.style = c_style(controller, options.style);
  Problem extended = problem;
  if (options.telemetry) {
    detail::add_telemetry(extended, written, options);
  }
  if (options.tickless) {
    detail::remember_outputs(written);
  }
  const bool gate_tables =
      settled.style == CodeStyle::smallest && detail::prefers_gate_tables(written);
  return detail::CWriter(extended, written, settled).write(gate_tables);
}

}  // namespace hintsynth
