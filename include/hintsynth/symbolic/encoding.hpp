// A program as BDDs: the moves on which each wire holds, and each slot's content after a move.
// A move is a state together with a letter.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/variables.hpp"

namespace hintsynth::detail {

class ProgramEncoding {
 public:
  /// The program may gain gates later, as long as `abstraction` decides them, but no registers.
  constexpr ProgramEncoding(const Program& program, const List<Wire>& conditions,
                            ClockAbstraction abstraction, Budget& budget,
                            VariableLayout layout = VariableLayout::plain)
      : program_(program),
        abstraction_(std::move(abstraction)),
        budget_(budget),
        bdds_(budget),
        variables_(program, abstraction_, conditions, layout, bdds_),
        letter_(program.signals.bit_count()) {
    for (Index bit = 0; bit < letter_.size(); ++bit) {
      letter_[bit] = bdds_.variable(variables_.of_bit(bit));
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      next_.push_back(outcome(program.registers[reg].rules, content(reg), reg));
    }
    for (const Difference& pair : abstraction_.differences()) {
      next_.push_back(next_difference(pair, content(next_.size())));
    }
  }

  [[nodiscard]] constexpr const Program& program() const { return program_; }
  [[nodiscard]] constexpr const ClockAbstraction& abstraction() const { return abstraction_; }
  [[nodiscard]] constexpr const Variables& layout() const { return variables_; }
  constexpr Budget& budget() { return budget_; }
  constexpr BddManager& bdds() { return bdds_; }

  /// The moves on which `wire` holds.
  constexpr Function operator()(Wire wire) {
    gates_.resize(program_.logic.size());
    const List<Index> cone = program_.logic.cone({wire}, encoded_);
    for (const Index gate : cone) {
      gates_[gate] = encode(program_.logic[gate]);
    }
    for (Index at = 0; at < cone.size() && budget_.stopped(); ++at) {
      encoded_[cone[at]] = false;
    }
    return known(wire);
  }
  /// Lets go of the gates that were encoded so far, which would slow down and mislead reordering.
  constexpr void forget_gates() {
    gates_.clear();
    encoded_.clear();
  }
  constexpr Function all(const List<Wire>& wires) {
    List<Function> parts;
    for (const Wire wire : wires) {
      parts.push_back((*this)(wire));
    }
    return conjunction(bdds_, std::move(parts));
  }

  [[nodiscard]] constexpr const List<Index>& variables(Index slot) const {
    return variables_.of_slot(slot);
  }
  [[nodiscard]] constexpr Index letter_variable(Index bit) const { return variables_.of_bit(bit); }
  [[nodiscard]] constexpr Index variable_count() const { return bdds_.variable_count(); }

  constexpr Word content(Index slot, bool primed = false) {
    Word bits;
    for (const Index variable : variables(slot)) {
      bits.push_back(bdds_.variable(primed ? variable + 1 : variable));
    }
    return bits;
  }
  /// A slot's content after a move.
  [[nodiscard]] constexpr const Word& next(Index slot) const { return next_[slot]; }
  constexpr Function holds(Index slot, Index stored) {
    const Word own = content(slot);
    return equal(bdds_, own, constant_word(bdds_, stored));
  }
  constexpr Function ends_cell(Index reg) { return bdds_.variable(variables_.ends_cell(reg)); }

  /// Where register `reg` holds `value` or more. For a clock, `value` starts or ends a cell.
  constexpr Function reaches(Index reg, std::int64_t value) {
    Function reached = reaches(reg, content(reg), value);
    if (has_cells(reg) && value > 0 && value < program_.registers[reg].most &&
        !abstraction_.cells(reg).contains(static_cast<Index>(value))) {
      const Function in_cell = holds(reg, abstraction_.cell_of(reg, static_cast<Index>(value)));
      reached |= in_cell & ends_cell(reg);
    }
    return reached;
  }

  /// The moves in which the rule that applies to `reg` is an increment, or else sets it to `value`.
  constexpr Function applies(Index reg, Rule::Action action, Index value = 0) {
    const List<Rule>& rules = program_.registers[reg].rules;
    Function moves;
    for (Index at = rules.size(); at-- > 0;) {
      const bool fits =
          rules[at].action == action && (action != Rule::Action::set || rules[at].value == value);
      const Function when = (*this)(rules[at].when);
      moves = bdds_.ite(when, bdds_.constant(fits), moves);
    }
    return moves;
  }

  /// The moves whose outputs are those that `outputs` assign.
  constexpr Function obeying(const List<Assignment>& outputs) {
    List<Function> parts;
    for (const Assignment& output : outputs) {
      const Signal& signal = program_.signals[output.signal];
      const Word value = outcome(output.rules, Word(signal.width), none);
      for (Index bit = 0; bit < signal.width; ++bit) {
        parts.push_back(!(letter_[signal.first_bit + bit] ^ value[bit]));
      }
    }
    return conjunction(bdds_, std::move(parts));
  }

  /// The variables of one side's signals, as a cube.
  constexpr Function side(Role role) {
    List<Index> chosen;
    for (const Index bit : program_.signals.bits(role)) {
      chosen.push_back(letter_variable(bit));
    }
    return bdds_.cube(chosen);
  }

  constexpr Function initial() {
    List<Function> parts;
    for (Index slot = 0; slot < next_.size(); ++slot) {
      parts.push_back(holds(slot, 0));
    }
    return conjunction(bdds_, std::move(parts));
  }
  /// The states in which no slot holds more than it can.
  constexpr Function valid() {
    List<Function> parts;
    for (Index slot = 0; slot < next_.size(); ++slot) {
      const Word largest = constant_word(bdds_, variables_.largest_in(slot));
      parts.push_back(at_least(bdds_, largest, content(slot)));
    }
    return conjunction(bdds_, std::move(parts));
  }

 private:
  [[nodiscard]] constexpr bool has_cells(Index reg) const {
    return reg != none && variables_.ends_cell(reg) != none;
  }

  // Whether `content`, of the slot of `reg`, stands only for `value` and more.
  constexpr Function reaches(Index reg, const Word& stored, std::int64_t value) {
    if (value <= 0 || value > program_.registers[reg].most) {
      return bdds_.constant(value <= 0);
    }
    const auto least = static_cast<Index>(value);
    const Index wanted = has_cells(reg) ? abstraction_.cell_of(reg, least - 1) + 1 : least;
    return at_least(bdds_, stored, constant_word(bdds_, wanted));
  }
  constexpr Function runs(Index reg, const Word& stored) {
    const Function started = reaches(reg, stored, 1);
    return started & !reaches(reg, stored, program_.registers[reg].most);
  }

  // What `rules` make of something that is `old` where none applies: register `reg`, or an output.
  constexpr Word outcome(const List<Rule>& rules, const Word& old, Index reg) {
    Word value = old;
    for (Index at = rules.size(); at-- > 0;) {
      const Function when = (*this)(rules[at].when);
      const Word result = effect(rules[at], old, reg);
      for (Index bit = 0; bit < value.size(); ++bit) {
        value[bit] = bdds_.ite(when, bit_of(result, bit), value[bit]);
      }
    }
    return value;
  }

  constexpr Word effect(const Rule& rule, const Word& old, Index reg) {
    if (rule.action == Rule::Action::increment) {
      Function moves_on = !reaches(reg, program_.registers[reg].most);
      if (has_cells(reg)) {
        moves_on &= ends_cell(reg);
      }
      return stepped(old, true, moves_on);
    }
    switch (rule.action) {
      case Rule::Action::decrement: return stepped(old, false, reaches(reg, 1));
      case Rule::Action::copy_signal: return value_of(program_.signals[rule.value]);
      case Rule::Action::copy_register: return content(rule.value);
      default:
        return constant_word(bdds_,
                             has_cells(reg) ? abstraction_.cell_of(reg, rule.value) : rule.value);
    }
  }

  // The moves after which a clock is 1.
  constexpr Function starts(Index reg) {
    const Function is_set = applies(reg, Rule::Action::set, 1);
    const Function is_idle = !reaches(reg, 1);
    return is_set | (is_idle & applies(reg, Rule::Action::increment));
  }

  // A difference changes only as one of its clocks starts. The other's cell then decides it.
  constexpr Word next_difference(const Difference& pair, const Word& old) {
    const Function first_starts = starts(pair.first);
    const Function second_starts = starts(pair.second);
    const Function first_runs = runs(pair.first, next_[pair.first]);
    const Function both_run = first_runs & runs(pair.second, next_[pair.second]);
    Word fresh(old.size());
    for (Index at = 0; at < pair.bounds.size(); ++at) {
      const Function by_first = reaches(pair.first, next_[pair.first], pair.bounds[at] + 1);
      const Function by_second = !reaches(pair.second, next_[pair.second], 2 - pair.bounds[at]);
      const Function reached = bdds_.ite(second_starts, by_first, by_second);
      for (Index bit = 0; bit < old.size(); ++bit) {
        fresh[bit] = bdds_.ite(reached, bdds_.constant((((at + 1) >> bit) & 1U) != 0), fresh[bit]);
      }
    }
    for (Index bit = 0; bit < old.size(); ++bit) {
      fresh[bit] = both_run & bdds_.ite(first_starts | second_starts, fresh[bit], old[bit]);
    }
    return fresh;
  }

  // Codes past the last value also mean the last value.
  constexpr Word value_of(const Signal& signal) {
    Word code;
    for (Index bit = 0; bit < signal.width; ++bit) {
      code.push_back(letter_[signal.first_bit + bit]);
    }
    const Word last = constant_word(bdds_, signal.value_count() - 1);
    const Function is_last = at_least(bdds_, code, last);
    for (Index bit = 0; bit < signal.width; ++bit) {
      code[bit] = bdds_.ite(is_last, bit_of(last, bit), code[bit]);
    }
    return code;
  }

  [[nodiscard]] constexpr Function known(Wire wire) const {
    if (wire.is_negated()) {
      return !gates_[wire.gate()];
    }
    return gates_[wire.gate()];
  }

  constexpr Function leads(Index reg, Index other, std::int64_t by) {
    if (!has_cells(reg)) {
      const Word margin = constant_word(bdds_, static_cast<Index>(by));
      const Word behind = sum(bdds_, content(other), margin);
      return at_least(bdds_, content(reg), behind);
    }
    Function result;
    for (Index at = 0; at < abstraction_.differences().size(); ++at) {
      const Difference& pair = abstraction_.differences()[at];
      if (pair_key(pair.first, pair.second) ==
          (reg < other ? pair_key(reg, other) : pair_key(other, reg))) {
        const Word count = constant_word(bdds_, pair.bounds.find(reg < other ? by : 1 - by) + 1);
        result = at_least(bdds_, content(program_.registers.size() + at), count);
        result = result ^ bdds_.constant(reg > other);
      }
    }
    // A clock that does not run is at one of its ends.
    const auto unless = [&](const Function& at_end, const Function& then) {
      result = bdds_.ite(at_end, then, result);
    };
    for (const Index value : {Index{0}, program_.registers[reg].most}) {
      const Function at_end = holds(reg, abstraction_.cell_of(reg, value));
      unless(at_end, !reaches(other, value - by + 1));
    }
    for (const Index value : {Index{0}, program_.registers[other].most}) {
      const Function at_end = holds(other, abstraction_.cell_of(other, value));
      unless(at_end, reaches(reg, value + by));
    }
    return result;
  }

  constexpr Function encode(const Gate& gate) {
    switch (gate.kind) {
      case Gate::Kind::bit: return letter_[gate.first];
      case Gate::Kind::at_least: return reaches(gate.first, gate.second);
      case Gate::Kind::equals: {
        const Function reached = reaches(gate.first, gate.second);
        return reached & !reaches(gate.first, std::int64_t{gate.second} + 1);
      }
      case Gate::Kind::leads: return leads(gate.first, gate.second, gate.third);
      case Gate::Kind::conjunction: return known({gate.first}) & known({gate.second});
      case Gate::Kind::choice:
        return bdds_.ite(known({gate.first}), known({gate.second}), known({gate.third}));
      default: return bdds_.constant(false);
    }
  }

  const Program& program_;
  ClockAbstraction abstraction_;
  Budget& budget_;
  BddManager bdds_;
  Variables variables_;
  List<Function> letter_;
  List<Function> gates_;
  List<bool> encoded_;
  List<Word> next_;
};

}  // namespace hintsynth::detail
