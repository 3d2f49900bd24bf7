// A program as the instructions of runtime/program.hpp.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/codegen/decision_graph.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/runtime/program.hpp"

namespace hintsynth::detail {

/// A controller for the freestanding runtime, as numbers. Generated C++ prints them, and
/// `compile` loads them.
struct RuntimeForm {
  enum class Kind : std::uint8_t { table, branches, program };
  Kind kind = Kind::program;
  List<Index> sizes{};          ///< The template arguments of runtime::Table, Branches or Program.
  List<std::uint64_t> words{};  ///< The fields of that object, in order.
};

/// Requires that the program assigns every output. Internal signals get cells, but no output bits.
class ProgramAssembler {
 public:
  constexpr explicit ProgramAssembler(const Program& program)
      : program_(program), cells_(program.signals.size()), wires_(program.logic.size(), 0) {}

  constexpr RuntimeForm run() && {
    Index input_width = 0;
    Index output_width = 0;
    Index state_width = 0;
    Index cell_count = program_.registers.size();
    List<Index> first_bits;  // Of each signal on its side.
    for (const Register& reg : program_.registers) {
      emit(Operation::load_register, state_width, bit_width(reg.most), reg.most);
      state_width += bit_width(reg.most);
    }
    for (Index at = 0; at < program_.signals.size(); ++at) {
      const Signal& signal = program_.signals[at];
      Index& width = signal.role == Role::input ? input_width : output_width;
      first_bits.push_back(width);
      if (signal.role == Role::input) {
        emit(Operation::load_input, width, signal.width, signal.value_count() - 1);
        cells_[at] = cell_count++;
      }
      width += signal.internal ? 0 : signal.width;
    }
    for (const Assignment& output : program_.outputs) {
      const Signal& signal = program_.signals[output.signal];
      emit_rules(output.rules, {}, none);
      emit(Operation::store_output, signal.internal ? 0 : first_bits[output.signal],
           signal.internal ? 0 : signal.width);
      cells_[output.signal] = cell_count++;
    }
    for (Index reg = 0, bit = 0; reg < program_.registers.size(); ++reg) {
      const Register& own = program_.registers[reg];
      emit_rules(own.rules, {true_wire, Rule::Action::copy_register, reg}, reg);
      emit(Operation::store_register, bit, bit_width(own.most));
      bit += bit_width(own.most);
    }
    const Index length = words_.size() / 4;
    return {RuntimeForm::Kind::program,
            {input_width, output_width, state_width, bit_width(operand_bits_), cell_count,
             wire_count_, length},
            std::move(words_)};
  }

 private:
  using Operation = runtime::Operation;

  constexpr void emit(Operation operation, Index a, Index b, Index c = 0) {
    words_.append({static_cast<Index>(operation), a, b, c});
    operand_bits_ |= a | b | c;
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
        wires_[gate] = 2 * wire_count_++;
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
  List<std::uint64_t> words_;
  Index operand_bits_ = 1;  // Those that are on in any operand.
  Index wire_count_ = 1;
};

}  // namespace hintsynth::detail
