// A C header that watches the statements of a problem on any controller. Nothing is synthesised.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_monitor.hpp"
#include "hintsynth/codegen/monitors.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/codegen/read_back.hpp"
#include "hintsynth/controller/reads.hpp"

namespace hintsynth {
namespace detail {

/// In quotes, with all but letters, digits and a few harmless signs in octal.
constexpr Text c_string(std::string_view text) {
  Text quoted = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code >= 0x20 && code < 0x7F &&
        std::string_view("\"\\?").find(letter) == std::string_view::npos) {
      quoted += letter;
    } else {
      quoted += Text("\\") + decimal(code / 64U) + decimal(code / 8U % 8U) + decimal(code % 8U);
    }
  }
  return quoted + "\"";
}

/// The signals of `problem` with none internal, and the settings that it allows.
constexpr Program watched_interface(const Problem& problem, Budget& budget) {
  Problem settings{.signals = problem.signals,
                   .formulas = problem.formulas,
                   .assumptions = restrictions_of(problem),
                   .guarantees = {{false_formula}}};
  Program program = pruned(objective_of(settings, {}, budget).objective.monitors);
  program.signals = {};
  for (Signal signal : problem.signals) {
    signal.internal = false;
    program.signals.add(std::move(signal));
  }
  return program;
}

/// The function that gives the verdict its label. `first` is the member that says which.
constexpr void write_labels(const List<Text>& labels, const Text& first, const CodeNames& names,
                            CodeLines& lines) {
  lines.add(
      "/* Null, or from the first step that breaks a statement on, that statement's label. */");
  lines.add_fixed("static inline const char *$0($1 *state, $2 in, $3 out) {\n",
                  names.global("watch_step"), names.global("watch"), names.global("inputs"),
                  names.global("outputs"));
  lines.indent();
  lines.open("static const char *const labels[] = {");
  lines.add("(const char *)0,");
  for (const Text& label : labels) {
    lines.add(c_string(label) + ",");
  }
  lines.close("};");
  lines.add(Text("(void)") + names.global("watch_holds") + "(state, in, out);");
  lines.add(Text("return labels[state->") + first + "];");
  lines.close();
  lines.blank();
}

}  // namespace detail

/// Of `options`, only the name and the version count. Internal signals are outputs here. Fails if
/// the budget stops, or if some statement has no monitor. All but the table of labels is read back,
/// as by `write_c`.
constexpr Result<Text> write_watch(const Problem& problem, Budget& budget,
                                   const CodeOptions& options = {}) {
  using namespace detail;
  Problem bare = watched_statements(problem);
  Controller watched(watched_interface(bare, budget));
  watched.tick = problem.tick;
  for (Requirement& assumption : bare.assumptions) {
    assumption.formula = is_restriction(bare, assumption) ? true_formula : assumption.formula;
  }
  StatementWatch watch = proved_watch(bare, budget);
  if (budget.stopped()) {
    return Diagnostic{.message = "the budget stopped before all statements were watched"};
  }
  if (!watch.left_out.empty()) {
    return Diagnostic{place_of(bare, watch.left_out[0]),
                      label_of(bare, watch.left_out[0]) +
                          " has no small monitor; a delay, or a window that opens later, can be at "
                          "most 256 steps"};
  }
  List<Text> unproved;
  for (const StatementWatch::Entry& entry : watch.entries) {
    if (entry.is_faithful == Answer::no) {
      return Diagnostic{.message = Text("internal error: the checker refutes the monitor of ") +
                                   label_of(bare, entry.source)};
    }
    if (entry.is_faithful == Answer::unknown) {
      unproved.push_back(label_of(bare, entry.source));
    }
  }
  watch.entries.erase_if([](const StatementWatch::Entry& own) { return own.broken.is_false(); });
  List<Wire> broken = mapped(watch.entries, &StatementWatch::Entry::broken);
  List<Wire*> kept;
  for (Wire& wire : broken) {
    kept.push_back(&wire);
  }
  const Program monitors = pruned(watch.monitors, kept);
  const List<Program> programs(
      1, latched_verdict(monitors, broken, reads_over_time(monitors, broken).signals));
  const Result<List<Part>> parts = monitor_parts(watched.signals, {.monitor_programs = &programs});

  CodeNames names(watched.signals, options.name, Language::c, {.is_watch = true});
  CConstants constants(names, problem.tick);
  CVariables plain(watched.signals, names, constants, false);
  CMonitorWriter monitor(watched, names, constants);
  if (Diagnostic failure = monitor.prepare(*parts, CodeStyle::branches, true);
      !failure.message.empty()) {
    return failure;
  }
  Box<CSettingsWriter> settings;
  if (watched.signals.has_settings()) {
    settings.emplace(to_program(watched), plain);
  }
  CodeLines lines;
  write_preamble(problem, "a watch on any controller", options, names,
                 Text("Call ") + names.global("watch_init") + " once, then " +
                     names.global("watch_step") + " after each step of the controller.\n" +
                     text_if(!unproved.empty(),
                             filled("The independent proof did not reach the monitors of: $0.\n",
                                    separated(unproved, ", "))),
                 lines);
  const bool packs = pack_large_state(monitor.variables.step, false, names);
  open_header(plain, settings, problem.tick != 0, packs, lines);
  if (settings) {
    settings->write_defaults(lines);
  }
  monitor.write(lines);
  const List<CClaim> claims(1, monitor_claim(watched, *parts, monitor.variables));
  if (const Result<Text> proved = read_back(close_header(names, lines), claims); !proved) {
    return proved.error();
  }
  write_labels(mapped(watch.entries,
                      [&](const StatementWatch::Entry& own) { return label_of(bare, own.source); }),
               claims[0].registers.back().name, names, lines);
  return close_header(names, std::move(lines));
}

}  // namespace hintsynth
