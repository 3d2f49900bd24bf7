// Puts a C header together: types, state, step, protection, monitor and replay test.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/codegen/c_functions.hpp"
#include "hintsynth/codegen/c_parts.hpp"
#include "hintsynth/codegen/c_replay.hpp"
#include "hintsynth/codegen/c_state.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/monitor_parts.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth::detail {

/// The size of the largest program.
constexpr Index most_gates(const Controller& controller) {
  Index most = 0;
  for (const Part& part : controller.parts) {
    most = part.program.logic.size() > most ? part.program.logic.size() : most;
  }
  return most;
}

/// Where rules test the same things again and again, gcc 12 copies code to skip tests whose outcome
/// it knows, even at -Os, and the step grows up to threefold. A pragma stops that. It also stops
/// the step from being inlined, and a caller may then need memcpy to pass many inputs, so with
/// those it is kept for steps that would otherwise grow by kilobytes.
constexpr bool needs_size_pragma(const CModel& model) {
  Index reads = 0;
  for (const CStatement& statement : model.statements) {
    for_each_line(statement, [&](const CLine& line) {
      for_each_variable(line.code, [&](const CPiece& /*variable*/) {
        reads += statement.kind == CStatement::Kind::table ? 0U : 1U;
      });
    });
  }
  return !model.has_gate_table && reads >= (model.signal_count(Home::in) <= 12 ? 40 : 200);
}

class CWriter {
 public:
  /// The style of `options` is not `automatic`. With `gate_tables`, the conditions of programs are
  /// written as data.
  constexpr CWriter(const Controller& controller, const CodeOptions& options, bool gate_tables)
      : controller_(controller),
        options_(options),
        gate_tables_(gate_tables),
        names_(controller.signals, options.name, Language::c, options.protect) {}

  constexpr Result<CModel> step_model() {
    CVariables variables(controller_.signals, names_, constants_, controller_.tick, false);
    if (gate_tables_) {
      variables.model.gate_word_bytes = most_gates(controller_) <= 0x10000 / 8 ? 2 : 4;
    }
    List<List<CValue>> places;
    List<bool> is_set(controller_.signals.size(), false);
    for (const Part& part : controller_.parts) {
      places.push_back({});
      for (const Index signal : part.wiring) {
        places.back().push_back(variables.signal(signal));
        is_set[signal] = is_set[signal] || part.is_table();
      }
      for (const Assignment& output : part.program.outputs) {
        is_set[part.wiring[output.signal]] = true;
      }
    }
    for (Index at = 0; at < is_set.size(); ++at) {
      if (const CValue& place = variables.signal(at);
          !is_set[at] && controller_.signals[at].role == Role::output) {
        CStatement off{CStatement::Kind::output, variables.name_of(place.access)};
        off.body.assign(place.access, place.constant(0));
        variables.model.statements.push_back(std::move(off));
      }
    }
    Diagnostic failure =
        CPartsWriter(controller_.parts, std::move(places), options_.style, variables)
            .write(options_.reasons);
    if (!failure.message.empty()) {
      return failure;
    }
    return std::move(variables).finish();
  }

  constexpr Result<Text> write(const Problem& problem) && {
    if (options_.replay && !same_signals(problem.signals, controller_.signals)) {
      return Diagnostic{.message = "a replay test needs the problem that the machine solves"};
    }
    const Result<List<Index>> fallback = fallback_values(problem, controller_, options_);
    if (!fallback) {
      return fallback.error();
    }
    fallback_ = *fallback;
    Result<CModel> step = step_model();
    Result<CModel> monitor = monitor_model();
    if (!step || !monitor) {
      return step ? monitor.error() : step.error();
    }
    write_preamble(problem, controller_, options_, names_, usage(), lines_);
    lines_.add("#include <stdbool.h>");
    lines_.add("#include <stdint.h>");
    lines_.blank();
    write_macro_shield(names_, false, lines_);
    write_constants();
    write_types();
    constants_.lists.write(lines_);
    const bool packs = pack_large_state(*step, options_.protect);
    if (pack_large_state(*monitor, false) || packs) {
      write_bit_functions(names_, lines_);
    }
    if (step->has_gate_table) {
      write_gate_function(names_.helper("gates"), unsigned_type(8 * step->gate_word_bytes), lines_);
    }
    write_controller(problem, *step);
    if (has_monitor(options_)) {
      write_monitor(*monitor);
    }
    if (options_.replay) {
      CReplayWriter(problem, names_, constants_.lists, lines_).write();
    }
    write_macro_shield(names_, true, lines_);
    lines_.add("#endif");
    return std::move(lines_).finish();
  }

 private:
  [[nodiscard]] constexpr Text usage() const {
    Text text = Text{"Call "} + names_.global("init") + " once, then " + names_.global("step") +
                " once for each tick";
    if (controller_.tick != 0) {
      text += Text{" of "} + duration_text(1, controller_.tick);
    }
    text += ".\n";
    if (options_.protect) {
      text += "Once a bit of the state has flipped, a step gives only the fallback outputs.\n";
    } else if (controller_.is_machine()) {
      text += "A corrupted state counts as the initial one.\n";
    }
    return text;
  }

  constexpr void write_constants() {
    for (const CConstants::Macro& macro : constants_.macros()) {
      lines_.add_remarked(Text{"#define "} + macro.name + " " + decimal(macro.value) + "u",
                          macro.meaning);
    }
    if (!constants_.macros().empty()) {
      lines_.blank();
    }
  }

  // Macros, as an enumerator is an `int`, which may have only 16 bits.
  constexpr void write_numbers(const CodeMember& member) {
    for (Index at = 0; at < member.numbers.size(); ++at) {
      lines_.add_whole(Text{"#define "} + member.enumerators[at] + " " +
                       c_literal(member.numbers[at]));
    }
  }

  constexpr void write_types() {
    for (const CodeMember& member : names_.members()) {
      if (!member.numbers.empty()) {
        write_numbers(member);
        lines_.blank();
      } else if (!member.enumerators.empty()) {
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

  // In the readable style, every guarantee is cited by some branch or else here.
  [[nodiscard]] constexpr Text uncited(const Problem& problem, const CModel& model) const {
    Interner<Text> cited;
    for (const CStatement& statement : model.statements) {
      for_each_line(statement, [&](const CLine& line) {
        for (const Text& note : line.notes) {
          cited.intern(note);
        }
      });
    }
    List<Text> labels;
    for (const Requirement& guarantee : problem.guarantees) {
      if (!guarantee.label.empty() && cited.find(guarantee.label) == none) {
        cited.intern(guarantee.label);
        labels.push_back(guarantee.label);
      }
    }
    if (labels.empty() || options_.style != CodeStyle::readable) {
      return {};
    }
    return Text{
               "No single branch stands for these guarantees, which the step as a whole keeps:\n"} +
           separated(labels, ", ");
  }

  static constexpr bool loops_over_outputs(const CModel& model) {
    bool found = false;
    const auto scan = [&](const CPiece& piece) {
      found = found || (model.members[piece.member].home == Home::out && !piece.number.empty() &&
                        number_in(piece.number) == none);
    };
    for (const CStatement& statement : model.statements) {
      for_each_line(statement, [&](const CLine& line) {
        for_each_variable(line.target, scan);
        for_each_variable(line.code, scan);
      });
    }
    return found;
  }

  // After a loop over it, gcc keeps `out` in memory and would return it by calling memcpy.
  constexpr void add_return(const CModel& model, CBody& body) const {
    if (!loops_over_outputs(model)) {
      body.add("return out;");
      return;
    }
    List<Text> members;
    for (const CodeMember& member : names_.members()) {
      List<Text> elements;
      for (Index at = 0; at < member.length; ++at) {
        elements.push_back(Text{"out."} + member.name + "[" + decimal(at) + "]");
      }
      if (member.role == Role::output && elements.empty()) {
        members.push_back(Text{"out."} + member.name);
      } else if (member.role == Role::output) {
        members.push_back(Text{"{"} + separated(elements, ", ") + "}");
      }
    }
    body.note({"Member by member, as a copy of the whole could call memcpy."});
    body.add(Text{"const "} + names_.global("outputs") + " result = {" + separated(members, ", ") +
             "};");
    body.add("return result;");
  }

  constexpr void add_protection(CFrame& frame) const {
    frame.before.open(Text{"if ("} + names_.global("intact") + "(state)) {");
    CBody& after = frame.after;
    after.add(Text{"state->check = (uint8_t)(state->check - "} + names_.helper("byte_sum") +
              "(state));");
    after.reopen("} else {");
    after.add("state->damaged = 0xFFu;");
    for (Index at = 0; at < controller_.signals.size(); ++at) {
      if (const Signal& signal = controller_.signals[at];
          signal.role == Role::output && !signal.internal) {
        after.add(names_.access(at) + " = " + names_.constant(at, fallback_[at]) + ";");
      }
    }
    after.close();
  }

  // Before release 12, such a pragma also resets other options of the command line.
  constexpr void write_for_gcc(const List<std::string_view>& pragmas) {
    lines_.add_whole(
        "#if defined(__OPTIMIZE_SIZE__) && defined(__GNUC__) && !defined(__clang__) && (__GNUC__ "
        ">= 12)");
    for (const std::string_view pragma : pragmas) {
      lines_.add_whole(pragma);
    }
    lines_.add("#endif");
    lines_.blank();
  }

  constexpr void write_controller(const Problem& problem, const CModel& model) {
    CFrame frame{uncited(problem, model), names_.global("outputs"), names_.global("state")};
    CStateWriter state(model, frame.state_type, options_.protect, lines_);
    state.write_type();
    state.write_init(names_.global("init"));
    frame.before.add(names_.global("outputs") + " out;");
    if (!names_.has_members(Role::output)) {
      frame.before.add("out.unused = false;");
    }
    if (options_.protect) {
      state.write_checks(names_);
      add_protection(frame);
    }
    add_return(model, frame.after);
    const bool has_pragma = needs_size_pragma(model);
    if (has_pragma) {
      lines_.add("/* Even at -Os, gcc would copy much of the code below to save a few tests. */");
      // The pragma undoes the part of -ffreestanding that keeps loops from becoming memcpy.
      write_for_gcc(
          {"#pragma GCC push_options",
           "#pragma GCC optimize(\"no-thread-jumps\", \"no-tree-loop-distribute-patterns\")"});
    }
    CFunctionWriter(model, frame, names_, lines_).write();
    if (has_pragma) {
      write_for_gcc({"#pragma GCC pop_options"});
    }
  }

  // Each part says in a variable of its own whether its assumptions hold.
  constexpr Result<CModel> monitor_model() {
    if (!has_monitor(options_)) {
      return CModel{};
    }
    const Result<List<Part>> parts = monitor_parts(controller_.signals, options_);
    if (!parts) {
      return parts.error();
    }
    CVariables variables(controller_.signals, names_, constants_, controller_.tick, true);
    List<CVariables::Wish> wishes;
    for (Index at = 0; at < parts->size(); ++at) {
      wishes.push_back({Text{"holds_"} + decimal(at)});
    }
    const List<CValue> verdicts = variables.declare(Home::now, wishes);
    List<List<CValue>> places(parts->size());
    for (Index at = 0; at < parts->size(); ++at) {
      for (const Index signal : (*parts)[at].wiring) {
        places[at].push_back(signal == none ? verdicts[at] : variables.signal(signal));
      }
    }
    const CodeStyle style =
        options_.style == CodeStyle::branches ? CodeStyle::branches : CodeStyle::smallest;
    Diagnostic failure = CPartsWriter(*parts, std::move(places), style, variables).write(nullptr);
    if (!failure.message.empty()) {
      return failure;
    }
    all_hold_ = variables.declare(Home::now, {{"all_hold"}})[0].access;
    for (Index at = 0; at <= verdicts.size(); ++at) {
      CStatement statement{CStatement::Kind::definition};
      Text value = "true";
      if (at != 0) {
        value = all_hold_ + " && " + verdicts[at - 1].access;
      }
      statement.body.assign(all_hold_, std::move(value));
      variables.model.statements.push_back(std::move(statement));
    }
    return std::move(variables).finish();
  }

  constexpr void write_monitor(const CModel& model) {
    CFrame frame{
        .comment =
            "Call after each step, with its inputs and outputs. Returns false from the first step\n"
            "at which it is known that the assumptions can no longer hold.",
        .result_type = "bool",
        .state_type = names_.global("monitor"),
        .stem = "monitor_",
        .takes_outputs = true};
    CStateWriter state(model, frame.state_type, false, lines_);
    state.write_type();
    state.write_init(names_.global("monitor_init"));
    frame.after.add(Text{"return "} + all_hold_ + ";");
    CFunctionWriter(model, frame, names_, lines_).write();
  }

  const Controller& controller_;
  const CodeOptions& options_;
  bool gate_tables_;
  CodeNames names_;
  CConstants constants_;
  CodeLines lines_;
  List<Index> fallback_;
  Text all_hold_;  // The variable that the monitor returns.
};

}  // namespace hintsynth::detail
