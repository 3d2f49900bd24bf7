// What the C and the C++ header have in common: the opening comment, the fallback outputs and
// the wiring of the monitors.
#pragma once

#include <string_view>

#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/problem/fallback.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// Such as `a controller with 3 states`.
constexpr Text size_in_words(const Controller& controller) {
  if (controller.is_machine()) {
    return Text{"a controller with "} + counted(controller.parts[0].machine.size(), "state");
  }
  Index registers = 0;
  for (const Part& part : controller.parts) {
    registers += part.machine.size() > 1 ? 1 : part.program.registers.size();
  }
  Text text = Text{"a controller with "} + counted(registers, "register");
  if (controller.parts.size() > 1) {
    text += Text{" in "} + counted(controller.parts.size(), "part");
  }
  return text;
}

/// For each signal of `controller`, the value that protected code gives it once its state is
/// damaged.
constexpr Result<List<Index>> fallback_values(const Problem& problem, const Controller& controller,
                                              const CodeOptions& options) {
  List<Index> values(controller.signals.size(), 0);
  if (!options.protect) {
    return values;
  }
  const Result<Letter> outputs = fallback_outputs(problem);
  if (!outputs) {
    return outputs.error();
  }
  for (Index at = 0; at < values.size(); ++at) {
    const Index own = problem.signals.find(controller.signals[at].name);
    const Index value = own == none ? 0 : problem.signals[own].read(*outputs);
    values[at] = value <= controller.signals[at].last_value() ? value : 0;
  }
  return values;
}

constexpr bool has_monitor(const CodeOptions& options) {
  return options.monitors != nullptr || options.monitor_programs != nullptr;
}

/// Each part's one output, its verdict, is wired to `none`.
constexpr Result<List<Part>> monitor_parts(const Signals& signals, const CodeOptions& options) {
  List<Part> parts;
  for (Index at = 0; options.monitors != nullptr && at < options.monitors->size(); ++at) {
    parts.push_back({.machine = (*options.monitors)[at]});
  }
  for (Index at = 0; options.monitor_programs != nullptr && at < options.monitor_programs->size();
       ++at) {
    parts.push_back({.program = (*options.monitor_programs)[at]});
  }
  for (Part& part : parts) {
    if (!part.is_table() && part.program.outputs.empty()) {
      return Diagnostic{.message = "some assumption has no monitor"};
    }
    for (const Signal& signal : part.signals()) {
      const Index watched = signal.role == Role::output ? none : signals.find(signal.name);
      if (signal.role != Role::output && (watched == none || signals[watched].internal)) {
        return Diagnostic{.message = Text{"a monitor sees only inputs and outputs, but an "
                                          "assumption depends on '"} +
                                     signal.name + "'"};
      }
      part.wiring.push_back(watched);
    }
  }
  return parts;
}

/// The problem as the user wrote it, with its comments and names, if all its requirements come from
/// .hints files. Otherwise as `write_hints` spells it; or nothing, if that cannot.
constexpr Text quoted_problem(const Problem& problem) {
  const auto is_quoted = [&problem](const Place& place) {
    bool found = false;
    for (const SourceFile& source : problem.sources) {
      found = found || (source.file == place.file && place.line != 0);
    }
    return found;
  };
  bool as_written = !problem.sources.empty();
  for (const List<Requirement>* list :
       {&problem.assumptions, &problem.guarantees, &problem.preferences}) {
    for (const Requirement& requirement : *list) {
      as_written = as_written && is_quoted(requirement.place);
    }
  }
  Text text;
  if (!as_written) {
    if (problem.signals.size() != 0) {
      text = write_hints(problem).value_or({});
    }
    return text;
  }
  for (const SourceFile& source : problem.sources) {
    std::string_view lines = source.text;
    lines = lines.substr(0, lines.find_last_not_of(" \t\r\n") + 1);
    text += Text{text.empty() ? "" : "\n"} + lines + "\n";
  }
  for (const Hint& hint : problem.hints) {
    if (!is_quoted(hint.place)) {
      text += write_hint(problem, hint);
    }
  }
  if (!problem.sketch.transitions.empty() || !problem.forbidden.initial.empty()) {
    text += "\nIt also has a sketch or a forbidden automaton, which is not shown.\n";
  }
  List<Text> values;  // The caller may have set others than the file does.
  for (const Constant& parameter : problem.parameters) {
    values.push_back(parameter.name + " = " + signed_decimal(parameter.value));
  }
  if (!values.empty()) {
    text += Text{"\nIt was solved with these values"} +
            (problem.tick == 0 ? "" : ", times in ticks") + ":\n" + separated(values, ", ") + "\n";
  }
  return text;
}

/// The comment with `what` it is, its `usage` and the problem, and the opening of the include
/// guard.
constexpr void write_preamble(const Problem& problem, std::string_view what,
                              const CodeOptions& options, const CodeNames& names,
                              std::string_view usage, CodeLines& lines) {
  Text comment = names.prefix() + ": " + what + ", generated by hintsynth" +
                 (options.version.empty() ? "" : " ") + options.version + ". Do not edit.\n\n" +
                 usage;
  if (const Text quoted = quoted_problem(problem); !quoted.empty()) {
    comment += Text{"\nThe problem:\n\n"} + quoted;
  }
  lines.add_comment(comment);
  lines.add(Text{"#ifndef "} + names.include_guard());
  lines.add(Text{"#define "} + names.include_guard());
  lines.blank();
}

/// Sets aside any macro that has one of the user's names, or with `restore` brings it back.
constexpr void write_macro_shield(const CodeNames& names, bool restore, CodeLines& lines) {
  const List<Text> exposed = names.exposed_to_macros();
  if (exposed.empty()) {
    return;
  }
  if (!restore) {
    lines.add("/* Macros of these names are set aside until the end of this header. */");
  }
  lines.add("#if defined(__GNUC__) || defined(__clang__) || defined(_MSC_VER)");
  for (const Text& name : exposed) {
    lines.add(Text{"#pragma "} + (restore ? "pop" : "push") + "_macro(\"" + name + "\")");
    if (!restore) {
      lines.add(Text{"#undef "} + name);
    }
  }
  lines.add("#endif");
  lines.blank();
}

}  // namespace hintsynth::detail
