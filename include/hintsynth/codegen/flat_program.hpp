// A program as the instructions of runtime/program.hpp.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/runtime/program.hpp"

namespace hintsynth::detail {

/// The template arguments of a runtime::Program.
struct ProgramShape {
  Index input_width = 0;
  Index output_width = 0;
  Index state_width = 0;
  Index number_width = 1;
  Index cells = 0;
  Index wires = 1;
  Index length = 0;
};

struct FlatProgram {
  struct Instruction {
    runtime::Operation operation = runtime::Operation::set;
    Index a = 0;
    Index b = 0;
    Index c = 0;
  };
  ProgramShape shape{};
  List<Instruction> code{};
};

/// Requires that the program assigns every output. Internal signals get cells, but no output bits.
class ProgramAssembler {
 public:
  constexpr explicit ProgramAssembler(const Program& program)
      : program_(program), cells_(program.signals.size()), wires_(program.logic.size(), 0) {}

  constexpr FlatProgram run() && {
    ProgramShape& shape = flat_.shape;
    List<Index> first_bits;  // Of each signal on its side, and then of each register.
    for (const Register& reg : program_.registers) {
      emit(Operation::load_register, shape.state_width, bit_width(reg.most), reg.most);
      shape.state_width += bit_width(reg.most);
      ++shape.cells;
    }
    for (Index at = 0; at < program_.signals.size(); ++at) {
      const Signal& signal = program_.signals[at];
      Index& width = signal.role == Role::input ? shape.input_width : shape.output_width;
      first_bits.push_back(width);
      if (signal.role == Role::input) {
        emit(Operation::load_input, width, signal.width, signal.value_count() - 1);
        cells_[at] = shape.cells++;
      }
      width += signal.internal ? 0 : signal.width;
    }
    for (const Assignment& output : program_.outputs) {
      const Signal& signal = program_.signals[output.signal];
      emit_rules(output.rules, {}, none);
      emit(Operation::store_output, signal.internal ? 0 : first_bits[output.signal],
           signal.internal ? 0 : signal.width);
      cells_[output.signal] = shape.cells++;
    }
    for (Index reg = 0, bit = 0; reg < program_.registers.size(); ++reg) {
      const Register& own = program_.registers[reg];
      emit_rules(own.rules, {true_wire, Rule::Action::copy_register, reg}, reg);
      emit(Operation::store_register, bit, bit_width(own.most));
      bit += bit_width(own.most);
    }
    shape.length = flat_.code.size();
    return std::move(flat_);
  }

 private:
  using Operation = runtime::Operation;

  constexpr void emit(Operation operation, Index a, Index b, Index c = 0) {
    flat_.code.push_back({operation, a, b, c});
    if (const Index width = bit_width(a | b | c); width > flat_.shape.number_width) {
      flat_.shape.number_width = width;
    }
  }

  [[nodiscard]] constexpr Index link(Wire wire) const {
    return wires_[wire.gate()] ^ (wire.is_negated() ? 1U : 0U);
  }

  // Register n is in cell n.
  constexpr void emit_gate(const Gate& gate) {
    switch (gate.kind) {
      case Gate::Kind::bit:
        emit(Operation::test_bit, cells_[program_.signals.owner_index(gate.first)],
             gate.first - program_.signals.owner(gate.first).first_bit);
        break;
      case Gate::Kind::equals: emit(Operation::equals, gate.first, gate.second); break;
      case Gate::Kind::at_least: emit(Operation::at_least, gate.first, gate.second); break;
      case Gate::Kind::leads: emit(Operation::leads, gate.first, gate.second, gate.third); break;
      default:  // A conjunction is a choice whose third wire is false.
        emit(Operation::choose, link({gate.first}), link({gate.second}), link({gate.third}));
    }
  }

  constexpr void emit_rule(const Rule& rule, Index reg) {
    for (const Index gate : program_.logic.cone({rule.when}, done_)) {
      if (gate != 0) {
        emit_gate(program_.logic[gate]);
        wires_[gate] = 2 * flat_.shape.wires++;
      }
    }
    const Index when = link(rule.when);
    switch (rule.action) {
      case Rule::Action::set: emit(Operation::set, when, rule.value); break;
      case Rule::Action::copy_signal: emit(Operation::copy, when, cells_[rule.value]); break;
      case Rule::Action::copy_register: emit(Operation::copy, when, rule.value); break;
      case Rule::Action::decrement: emit(Operation::decrement, when, reg); break;
      default: emit(Operation::increment, when, reg, program_.registers[reg].most);
    }
  }

  // Last rule first, so that the first one that applies has the last word.
  constexpr void emit_rules(const List<Rule>& rules, const Rule& otherwise, Index reg) {
    if (rules.empty() || rules.back().when != true_wire) {
      emit_rule(otherwise, reg);
    }
    for (Index at = rules.size(); at-- > 0;) {
      emit_rule(rules[at], reg);
    }
  }

  const Program& program_;
  List<Index> cells_;  // Of each signal.
  List<Index> wires_;  // The operand that names each gate.
  List<bool> done_;
  FlatProgram flat_;
};

}  // namespace hintsynth::detail
