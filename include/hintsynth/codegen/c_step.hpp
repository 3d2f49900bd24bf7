// The parts of a controller or a monitor, side by side, as the sections of one step in C.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/codegen/c_loops.hpp"
#include "hintsynth/codegen/c_program.hpp"
#include "hintsynth/codegen/c_table.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/mode_names.hpp"

namespace hintsynth::detail {

/// The size of the largest program.
constexpr Index most_gates(const List<Part>& parts) {
  Index most = 0;
  for (const Part& part : parts) {
    most = (std::max)(most, part.program.logic.size());
  }
  return most;
}

/// Adds the sections to `variables.step`.
class CStepWriter {
 public:
  /// The style is not `automatic`. With `gate_tables`, the conditions of programs are data.
  constexpr CStepWriter(const List<Part>& parts, CVariables& variables, CodeStyle style,
                        bool gate_tables)
      : parts_(parts),
        variables_(variables),
        step_(variables.step),
        style_(style),
        gate_word_width_(!gate_tables                       ? 0
                         : most_gates(parts) <= 0x10000 / 8 ? 16
                                                            : 32) {}

  /// The message of the result is empty unless it fails.
  constexpr Diagnostic write_controller(const Signals& signals, const List<EdgeReasons>* reasons) {
    List<bool> is_set(signals.size(), false);
    for (const Part& part : parts_) {
      for (const Index signal : part.wiring) {
        is_set[signal] = is_set[signal] || part.is_table();
      }
      for (const Assignment& output : part.program.outputs) {
        is_set[part.wiring[output.signal]] = true;
      }
    }
    for (Index at = 0; at < signals.size(); ++at) {
      if (const CValue& value = step_.signals[at];
          !is_set[at] && signals[at].role == Role::output) {
        step_.add_section(CSection::Kind::output, c_only(value.set(0)), value.access);
      }
    }
    Diagnostic failure = write_parts({}, reasons);
    roll();
    return failure;
  }

  /// Each part's one output is wired to `none`. The result holds if all of these do.
  constexpr Result<CExpression> write_monitor() {
    List<Register> wanted;
    for (Index at = 0; at < parts_.size(); ++at) {
      wanted.push_back({Text{"holds_"} + decimal(at)});
    }
    const List<CValue>& verdicts = variables_.verdicts = variables_.declare(Home::now, wanted);
    if (Diagnostic failure = write_parts(verdicts, nullptr); !failure.message.empty()) {
      return failure;
    }
    CExpression all_hold = step_.access(step_.add({variables_.names.take_local("all_hold")}));
    step_.define(c_assign(all_hold, c_truth(true)));
    for (const CValue& verdict : verdicts) {
      step_.define(c_assign(all_hold, c_apply(COp::conjunction, all_hold, verdict.access)));
    }
    roll();
    return all_hold;
  }

 private:
  static constexpr Index branch_bytes = 6;  // A load, a comparison and a jump in Thumb code.

  constexpr void roll() {
    CLoopRoller roller(std::move(step_.sections));
    step_.sections = roller.run();
    variables_.name_single_terms(roller.rolled_elements);
  }

  constexpr Diagnostic write_parts(const List<CValue>& verdicts, const List<EdgeReasons>* reasons) {
    own_.resize(parts_.size());
    List<List<Register>> registers;
    List<List<Register>> named(parts_.size());
    for (Index at = 0; at < parts_.size(); ++at) {
      for (const Index signal : parts_[at].wiring) {
        own_[at].signals.push_back(signal == none ? verdicts[at] : step_.signals[signal]);
      }
      registers.push_back(registers_of(parts_[at]));
      variables_.constants.add_times(registers.back());
      for (const NamedWire& wire : parts_[at].program.names) {
        named[at].push_back({wire.name});
      }
    }
    declare(Home::state, registers);
    declare(Home::now, named);
    const EdgeReasons no_reasons;
    for (Index at = 0; at < parts_.size(); ++at) {
      if (parts_[at].machine.size() != 1) {
        variables_.registers.append(own_[at].registers);
      }
      const bool has_reasons = reasons != nullptr && at < reasons->size();
      if (!parts_[at].is_table()) {
        CProgramWriter(parts_[at].program, own_[at], variables_, style_ == CodeStyle::readable)
            .write(gate_word_width_);
      } else if (Result<CBlock> body = table_step(at, has_reasons ? (*reasons)[at] : no_reasons)) {
        step_.add_section(CSection::Kind::table, std::move(*body), first_output(at));
      } else {
        return body.error();
      }
    }
    return {};
  }

  // It tells a part from the others. Where none is needed or there is none, it names no variable.
  [[nodiscard]] constexpr CExpression first_output(Index part) const {
    const Signals& signals = parts_[part].signals();
    if (parts_.size() == 1 || signals.bits(Role::output).empty()) {
      return {COp::variable, none};
    }
    return own_[part].signals[signals.owner_index(signals.bits(Role::output)[0])].access;
  }

  [[nodiscard]] constexpr List<Register> registers_of(const Part& part) const {
    const bool is_named = style_ == CodeStyle::readable;
    if (!part.is_table() || (part.machine.size() == 1 && (is_named || parts_.size() > 1))) {
      return part.program.registers;
    }
    Register mode{"id", Register::Kind::enumeration, part.machine.size() - 1};
    if (is_named) {
      mode.name = variables_.names.is_free("mode") ? "mode" : "control_mode";
      mode.values = mode_names(part.machine);
    }
    return List<Register>(1, mode);
  }

  // A name that several parts use is told apart by each part's first output.
  constexpr void declare(Home home, const List<List<Register>>& of_parts) {
    List<Register> wanted;
    List<Index> owners;
    Interner<Text> names;
    List<Index> first_owners;  // Of each name; `none` once a second part has it.
    for (Index at = 0; at < parts_.size(); ++at) {
      for (const Register& one : of_parts[at]) {
        const Index name = names.intern(one.name);
        first_owners.resize(names.size(), at);
        first_owners[name] = first_owners[name] == at ? at : none;
        wanted.push_back(one);
        owners.push_back(at);
      }
    }
    for (Index at = 0; at < wanted.size(); ++at) {
      if (first_owners[names.find(wanted[at].name)] == none) {
        const CExpression output = first_output(owners[at]);
        wanted[at].name = step_.name_of(output.value, output.element()) + "_" + wanted[at].name;
      }
    }
    const List<CValue> values = variables_.declare(home, wanted);
    for (Index at = 0; at < values.size(); ++at) {
      CPartVariables& part = own_[owners[at]];
      (home == Home::state ? part.registers : part.named).push_back(values[at]);
    }
  }

  constexpr Result<CBlock> table_step(Index part, const EdgeReasons& reasons) {
    const Machine& machine = parts_[part].machine;
    const DecisionGraph graph = decision_graph(machine);
    const Result<bool> table = use_table(graph, style_, branch_bytes);
    if (!table) {
      return table.error();
    }
    if (style_ == CodeStyle::readable) {
      return CTableWriter(machine, own_[part], variables_, &reasons).as_switch(mode_names(machine));
    }
    CTableWriter writer(machine, own_[part], variables_, nullptr);
    if (*table) {
      return writer.as_lookup(graph);
    }
    return writer.as_branches();
  }

  const List<Part>& parts_;
  CVariables& variables_;
  CStep& step_;
  CodeStyle style_;
  Index gate_word_width_;
  List<CPartVariables> own_;
};

}  // namespace hintsynth::detail
