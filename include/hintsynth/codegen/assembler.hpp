// A program as the instructions of runtime/program.hpp.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/codegen/decision_graph.hpp"
#include "hintsynth/controller/idling.hpp"
#include "hintsynth/runtime/unrolled.hpp"

namespace hintsynth::detail {

/// A controller for the freestanding runtime, as numbers. Generated C++ prints them, and
/// `compile` loads them.
struct RuntimeForm {
  enum class Kind : std::uint8_t { table, branches, program };
  Kind kind = Kind::program;
  List<Index> sizes{};          ///< The template arguments of runtime::Table, Branches or Program.
  List<std::uint64_t> words{};  ///< The fields of that object, in order.
  bool is_tickless = false;

  [[nodiscard]] constexpr bool is_unrolled() const {
    return kind == Kind::program && sizes[6] > 0 && sizes[6] <= runtime::most_unrolled;
  }
};

/// Requires that the program assigns every output, and remembers them if it is to be tickless.
/// Internal signals get cells, but no output bits.
class ProgramAssembler {
 public:
  constexpr explicit ProgramAssembler(Program program)
      : program_(std::move(program)), cells_(program_.signals.size()) {}

  constexpr RuntimeForm run(bool is_tickless) && {
    Index widths[3] = {};  // By role.
    const Index setting_width = program_.signals.bits(Role::setting).size();
    Index cell_count = program_.registers.size();
    List<Index> first_bits;  // Of each signal on its side.
    const Index state_width = load_registers(setting_width);
    for (Index at = 0; at < program_.signals.size(); ++at) {
      const Signal& signal = program_.signals[at];
      Index& width = widths[static_cast<Index>(signal.role)];
      first_bits.push_back(width);
      if (signal.role == Role::setting) {
        emit(Operation::set, true_wire.id, signal.preset);
      }
      if (signal.role != Role::output) {
        emit(signal.role == Role::input ? Operation::load_input : Operation::load_setting, width,
             signal.width, signal.last_value());
        cells_[at] = cell_count++;
      }
      width += signal.internal ? 0 : signal.width;
    }
    if (!program_.valid.is_true()) {
      emit(Operation::require, emitted(program_.valid), 0);
    }
    for (const Assignment& output : program_.outputs) {
      const Signal& signal = program_.signals[output.signal];
      emit_rules(output.rules, {}, none, signal.range);
      emit(Operation::store_output, signal.internal ? 0 : first_bits[output.signal],
           signal.internal ? 0 : signal.width);
      cells_[output.signal] = cell_count++;
    }
    for (Index reg = 0, bit = setting_width; reg < program_.registers.size(); ++reg) {
      const Register& own = program_.registers[reg];
      emit_rules(own.rules, {true_wire, Rule::Action::copy_register, reg}, reg, own.range());
      emit(Operation::store_register, bit, bit_width(own.most));
      bit += bit_width(own.most);
    }
    const Index length = words_.size() / 4;
    if (is_tickless) {
      load_registers(setting_width);
      emit_waking(cell_count);
      cell_count += program_.registers.size();
    }
    List<Index> sizes{widths[0],  widths[1],   state_width, bit_width(operand_bits_),
                      cell_count, wire_count_, length};
    if (term_count_ + setting_width > 0) {
      sizes.append({(std::max)(term_count_, Index{1}), largest_term_ < max_integer ? 32U : 64U});
    }
    if (is_tickless) {
      sizes.push_back(words_.size() / 4 - length);
    }
    return {RuntimeForm::Kind::program, std::move(sizes), std::move(words_), is_tickless};
  }

 private:
  using Operation = runtime::Operation;

  constexpr void emit(Operation operation, Index a, Index b, Index c = 0) {
    words_.append({static_cast<Index>(operation), a, b, c});
    operand_bits_ |= a | b | c;
  }

  // From `bit` on. Returns the bit after them.
  constexpr Index load_registers(Index bit) {
    for (const Register& reg : program_.registers) {
      emit(Operation::load_register, bit, bit_width(reg.most), reg.most);
      bit += bit_width(reg.most);
    }
    return bit;
  }

  // The registers after the step are in the cells from `after` on. No sleep is possible if one of
  // them does anything but count, and a counter wakes the controller at its next bound.
  constexpr void emit_waking(Index after) {
    Logic& logic = program_.logic;
    const auto wake = [&](Wire when, Wire ticks) {
      const Index condition = emitted(when);
      emit(Operation::wake, condition, emitted(ticks));
    };
    const auto rises = [&](Index reg, Index by) { return logic.leads(after + reg, reg, by); };
    BoundFinder bounds_of(program_);
    Wire changes = false_wire;
    for (Index reg = 0; reg < program_.registers.size(); ++reg) {
      const bool counts = bounds_of.is_counter(reg);
      changes = logic.either(changes, logic.leads(reg, after + reg, 1));
      changes = logic.either(changes, rises(reg, counts ? 2 : 1));
      if (!counts) {
        continue;
      }
      for (const auto [bound, rival] : bounds_of(reg)) {
        const Wire now = logic.plus(program_.content(reg), -program_.registers[reg].least);
        const Wire left = logic.calculate(Operator::difference, bound, now);
        Wire applies = logic.compare(Relation::at_least, left, logic.literal(1));
        applies = logic.both(applies, rises(reg, 1));
        wake(rival == none ? applies : logic.both(applies, !rises(rival, 1)), left);
      }
    }
    wake(changes, logic.literal(0));
  }

  [[nodiscard]] constexpr Index link(Wire wire) const {
    return wires_[wire.gate()] ^ (wire.is_negated() ? 1U : 0U);
  }

  constexpr Index emit_term(Operation operation, Index a, Index b = 0, Index c = 0) {
    emit(operation, a, b, c);
    return term_count_++;
  }
  constexpr Index emit_literal(Integer value) {
    const auto size = static_cast<std::uint64_t>(magnitude(value));
    return emit_term(Operation::literal, first_of(size), second_of(size), value < 0 ? 1 : 0);
  }

  constexpr Index emit_term(const Gate& gate, Interval range) {
    largest_term_ = (std::max)({largest_term_, -range.least, range.most});
    if (gate.kind == Gate::Kind::literal) {
      return emit_literal(range.least);
    }
    if (gate.kind == Gate::Kind::select) {
      return emit_term(Operation::select, link({gate.first}), link({gate.second}),
                       link({gate.third}));
    }
    if (gate.kind == Gate::Kind::arithmetic) {
      return emit_term(static_cast<Operation>(static_cast<Index>(Operation::sum) + gate.third),
                       link({gate.first}), link({gate.second}));
    }
    largest_term_ = (std::max)(largest_term_, range.most - range.least);
    const Index code = emit_term(
        Operation::cell,
        gate.reads_letter() ? cells_[program_.signals.owner_index(gate.first)] : gate.first);
    return range.least == 0 ? code : emit_term(Operation::sum, code, emit_literal(range.least));
  }

  // Register n is in cell n.
  constexpr void emit_gate(const Gate& gate) {
    switch (gate.kind) {
      case Gate::Kind::comparison: {
        const Index swap = gate.relation() == Relation::at_most ? 1 : 0;
        emit(gate.relation() == Relation::equal ? Operation::term_equals : Operation::term_at_least,
             link(gate.operand(swap)), link(gate.operand(1 - swap)));
        break;
      }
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

  // The operand that names a condition or a term.
  constexpr Index emitted(Wire wire) {
    wires_.resize(program_.logic.size(), 0);
    for (const Index gate : program_.logic.cone({wire}, done_)) {
      if (program_.logic[gate].is_term()) {
        wires_[gate] = emit_term(program_.logic[gate], program_.logic.range({2 * gate}));
      } else if (gate != 0) {
        emit_gate(program_.logic[gate]);
        wires_[gate] = 2 * wire_count_++;
      }
    }
    return link(wire);
  }

  constexpr void emit_rule(const Rule& rule, Index reg, Interval range) {
    const Index when = emitted(rule.when);
    switch (rule.action) {
      case Rule::Action::compute:
        operand_bits_ |= static_cast<Index>(range.span());
        emit(
            Operation::compute, when,
            emitted(program_.logic.plus(program_.logic.within({rule.value}, range), -range.least)));
        break;
      case Rule::Action::set: emit(Operation::set, when, rule.value); break;
      case Rule::Action::copy_signal: emit(Operation::copy, when, cells_[rule.value]); break;
      case Rule::Action::copy_register: emit(Operation::copy, when, rule.value); break;
      case Rule::Action::decrement: emit(Operation::decrement, when, reg); break;
      default: emit(Operation::increment, when, reg, program_.registers[reg].most);
    }
  }

  // Last rule first, so that the first one that applies has the last word.
  constexpr void emit_rules(const List<Rule>& rules, const Rule& otherwise, Index reg,
                            Interval range) {
    if (rules.empty() || rules.back().when != true_wire) {
      emit_rule(otherwise, reg, range);
    }
    for (Index at = rules.size(); at-- > 0;) {
      emit_rule(rules[at], reg, range);
    }
  }

  Program program_;
  List<Index> cells_;  // Of each signal.
  List<Index> wires_;  // The operand that names each gate.
  List<bool> done_;
  List<std::uint64_t> words_;
  Index operand_bits_ = 1;  // Those that are on in any operand.
  Index wire_count_ = 1;
  Index term_count_ = 0;
  Integer largest_term_ = 0;  // In magnitude.
};

}  // namespace hintsynth::detail
