// A controller as one self-contained header, valid as C99 and as C++.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/codegen/c_replay.hpp"
#include "hintsynth/codegen/c_step.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {
namespace detail {

class CWriter {
 public:
  constexpr CWriter(const Machine& machine, const CodeOptions& options)
      : machine_(machine),
        options_(options),
        names_(machine.signals, options.name, Language::c),
        places_(c_signals(machine.signals, names_)) {}

  constexpr Result<Text> write(const Problem& problem) && {
    if (options_.replay && !same_signals(problem.signals, machine_.signals)) {
      return Diagnostic{.message = "a replay test needs the problem that the machine solves"};
    }
    const FlatLogic flat = flatten(machine_);
    const Result<bool> table = use_table(flat, options_.style, branch_bytes);
    if (!table) {
      return table.error();
    }
    write_preamble(problem, machine_, names_,
                   Text{"Call "} + names_.global("init") + " once, then " + names_.global("step") +
                       " once for each tick.\nA corrupted state counts as the initial one.\n",
                   lines_);
    lines_.add("#include <stdbool.h>");
    lines_.add("#include <stdint.h>");
    lines_.blank();
    write_types();
    write_controller(flat, *table);
    if (options_.monitors != nullptr) {
      write_monitor(*options_.monitors);
    }
    if (options_.replay) {
      CReplayWriter(problem, names_, lines_).write();
    }
    lines_.add("#endif");
    return std::move(lines_).finish();
  }

 private:
  static constexpr Index branch_bytes = 6;  // A load, a comparison and a jump in Thumb code.

  constexpr void write_types() {
    for (const CodeMember& member : names_.members()) {
      if (!member.enumerators.empty()) {
        lines_.open("typedef enum {");
        lines_.add_list(member.enumerators);
        lines_.close(Text{"} "} + member.type + ";");
        lines_.blank();
      }
    }
    for (const Role role : {Role::input, Role::output}) {
      lines_.open("typedef struct {");
      if (!write_members(names_, role, lines_)) {
        lines_.add("bool unused; /* C has no empty struct. */");
      }
      lines_.close(Text{"} "} + names_.global(role == Role::input ? "inputs" : "outputs") + ";");
      lines_.blank();
    }
  }

  // A member of a state: its name, and the number of states that it tells apart.
  struct Counter {
    Text name{};
    Index states = 1;
  };

  constexpr void write_state(const List<Counter>& counters, const Text& type, const Text& init) {
    lines_.open("typedef struct {");
    for (const Counter& counter : counters) {
      lines_.add(unsigned_type(bits_for(counter.states)) + " " + counter.name + "; /* private */");
    }
    lines_.close(Text{"} "} + type + ";");
    lines_.blank();
    lines_.open(Text{function_head} + "void " + init + "(" + type + " *state) {");
    for (const Counter& counter : counters) {
      lines_.add(Text{"state->"} + counter.name + " = 0u;");
    }
    lines_.close();
    lines_.blank();
  }

  constexpr void write_logic(const Machine& machine, const List<CSignal>& places,
                             std::string_view counter, const FlatLogic& flat, bool table) {
    CStepWriter step(machine, places, Text{"state->"} + counter, lines_);
    if (table) {
      step.write_table(flat);
    } else {
      step.write_branches();
    }
  }

  constexpr void write_controller(const FlatLogic& flat, bool table) {
    write_state({{"id", machine_.size()}}, names_.global("state"), names_.global("init"));
    lines_.open(Text{function_head} + names_.global("outputs") + " " + names_.global("step") + "(" +
                names_.global("state") + " *state, " + names_.global("inputs") + " in) {");
    lines_.add(names_.global("outputs") + " out;");
    if (!table || flat.output_width == 0) {
      clear_members(names_, Role::output, "out", lines_);
    }
    if (!table || flat.input_width == 0) {
      lines_.add("(void)in;");
    }
    write_logic(machine_, places_, "id", flat, table);
    lines_.add("return out;");
    lines_.close();
    lines_.blank();
  }

  constexpr void write_monitor(const List<Machine>& parts) {
    List<Counter> counters;
    for (const Machine& part : parts) {
      counters.push_back({Text{"part"} + decimal(counters.size()), part.size()});
    }
    if (parts.empty()) {
      counters.push_back({"unused"});
    }
    write_state(counters, names_.global("monitor"), names_.global("monitor_init"));
    lines_.add_comment(
        "Call after each step, with its inputs and outputs. Returns false from the first step\n"
        "after which the assumptions can no longer hold.");
    lines_.open(Text{function_head} + "bool " + names_.global("monitor_step") + "(" +
                names_.global("monitor") + " *state, " + names_.global("inputs") + " in, " +
                names_.global("outputs") + " out) {");
    lines_.add("bool all_hold = true;");
    lines_.add("(void)state;");
    lines_.add("(void)in;");
    lines_.add("(void)out;");
    for (Index at = 0; at < parts.size(); ++at) {
      write_monitor_part(parts[at], counters[at].name);
    }
    lines_.add("return all_hold;");
    lines_.close();
    lines_.blank();
  }

  constexpr void write_monitor_part(const Machine& part, std::string_view counter) {
    List<CSignal> places;
    for (const Signal& signal : part.signals) {
      if (signal.role == Role::input) {
        places.push_back(places_[machine_.signals.find(signal.name)]);
      } else {
        places.push_back({"holds"});
      }
    }
    const FlatLogic flat = flatten(part);
    const Result<bool> table = use_table(flat, options_.style, branch_bytes);
    lines_.open("{");
    lines_.add("bool holds = false;");
    write_logic(part, places, counter, flat, table && *table);
    lines_.add("all_hold = all_hold && holds;");
    lines_.close();
  }

  static constexpr std::string_view function_head = "static inline ";

  const Machine& machine_;
  const CodeOptions& options_;
  CodeNames names_;
  List<CSignal> places_;
  CodeLines lines_;
};

}  // namespace detail

/// The header for `machine`, with no heap, recursion, loop or mutable global. `problem` is quoted
/// in its comment and may be empty. Fails if the machine has holes or a forced table is too large.
constexpr Result<Text> write_c(const Problem& problem, const Machine& machine,
                               const CodeOptions& options = {}) {
  return detail::CWriter(machine, options).write(problem);
}

}  // namespace hintsynth
