// One step of a program on all inputs at once.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/cases.hpp"
#include "hintsynth/controller/program.hpp"

namespace hintsynth::detail {

/// Whether a gate that reads only registers holds.
constexpr bool comparison_holds(const Gate& gate, const List<Index>& registers) {
  switch (gate.kind) {
    case Gate::Kind::equals: return registers[gate.first] == gate.second;
    case Gate::Kind::at_least: return registers[gate.first] >= gate.second;
    case Gate::Kind::leads:
      return registers[gate.first] >= std::uint64_t{registers[gate.second]} + gate.third;
    default: return false;
  }
}

/// Evaluation, with a set of inputs in place of each truth value. The registers are given.
class SymbolicStep {
 public:
  constexpr SymbolicStep(const Program& program, Bdds& bdds, Budget& budget)
      : program_(program), bdds_(bdds), budget_(budget), values_(program.logic.size(), unknown) {}

  /// Assigns the outputs. `bits` has, for each bit of the program, the inputs on which it is on.
  constexpr void start(List<Index> registers, List<Bdd> bits) {
    registers_ = std::move(registers);
    bits_ = std::move(bits);
    while (!evaluated_.empty()) {
      values_[evaluated_.pop_back()] = unknown;
    }
    for (const Assignment& output : program_.outputs) {
      const Signal& signal = program_.signals[output.signal];
      const List<ValueCase> cases = result(output.rules, 0, 0);
      for (Index bit = 0; bit < signal.width; ++bit) {
        Bdd on = no_letter;
        for (const ValueCase& one : cases) {
          on = ((one.value >> bit) & 1U) != 0 ? bdds_.either(on, one.guard) : on;
        }
        bits_[signal.first_bit + bit] = on;
      }
    }
  }

  [[nodiscard]] constexpr const List<Bdd>& bits() const { return bits_; }

  /// The value of a signal, where the inputs are all given.
  [[nodiscard]] constexpr Index value(const Signal& signal) const {
    Letter letter;
    for (Index bit = signal.first_bit; bit < signal.first_bit + signal.width; ++bit) {
      letter.set(bit, bits_[bit].is_true());
    }
    return signal.read(letter);
  }

  constexpr List<ValueCase> next_value(Index reg) {
    return result(program_.registers[reg].rules, registers_[reg], program_.registers[reg].most);
  }

  /// Only the operands that matter are evaluated. The registers settle most choices, so a step of
  /// a large program visits few of its gates.
  constexpr Bdd holds(Wire wire) {
    List<Index> pending{wire.gate()};
    while (!pending.empty()) {
      const Index number = pending.back();
      const Gate& gate = program_.logic[number];
      if (!(values_[number] == unknown)) {
        pending.pop_back();
      } else if (const Index operand = missing_operand(gate); operand != none) {
        pending.push_back(operand);
      } else {
        budget_.spend();
        values_[number] = compute(gate);
        evaluated_.push_back(number);
      }
    }
    return known(wire);
  }

 private:
  static constexpr Bdd unknown{none};

  [[nodiscard]] constexpr Bdd known(Wire wire) const {
    return wire.is_negated() ? !values_[wire.gate()] : values_[wire.gate()];
  }

  [[nodiscard]] constexpr Index missing_operand(const Gate& gate) const {
    for (Index at = 0; at < gate.arity(); ++at) {
      const bool matters = at == 0 || !(known({gate.first}) == (at == 1 ? no_letter : any_letter));
      if (matters && values_[gate.operand(at).gate()] == unknown) {
        return gate.operand(at).gate();
      }
    }
    return none;
  }

  constexpr Bdd compute(const Gate& gate) {
    if (gate.arity() == 0) {
      return gate.kind == Gate::Kind::bit ? bits_[gate.first]
                                          : Bdd{comparison_holds(gate, registers_) ? 1U : 0U};
    }
    const Bdd condition = known({gate.first});
    const Bdd then = condition.is_false() ? no_letter : known({gate.second});
    const bool has_else = gate.kind == Gate::Kind::choice && !condition.is_true();
    return bdds_.choose(condition, then, has_else ? known({gate.third}) : no_letter);
  }

  constexpr List<ValueCase> result(const List<Rule>& rules, Index old, Index most) {
    List<ValueCase> cases;
    Bdd rest = any_letter;
    for (Index at = 0; at < rules.size() && !rest.is_false(); ++at) {
      const Rule& rule = rules[at];
      const Bdd when = bdds_.both(rest, holds(rule.when));
      rest = bdds_.without(rest, when);
      if (rule.action == Rule::Action::copy_signal) {
        const Signal& signal = program_.signals[rule.value];
        for (const ValueCase& one : signal_cases(bdds_, signal, bits_, signal.first_bit, when)) {
          add_case(bdds_, cases, one.guard, one.value);
        }
      } else {
        add_case(bdds_, cases, when, fixed_result(rule, old, most));
      }
    }
    add_case(bdds_, cases, rest, old);
    return cases;
  }

  [[nodiscard]] constexpr Index fixed_result(const Rule& rule, Index old, Index most) const {
    switch (rule.action) {
      case Rule::Action::increment: return old < most ? old + 1 : old;
      case Rule::Action::decrement: return old > 0 ? old - 1 : old;
      case Rule::Action::copy_register: return registers_[rule.value];
      default: return rule.value;
    }
  }

  const Program& program_;
  Bdds& bdds_;
  Budget& budget_;
  List<Index> registers_;
  List<Bdd> bits_;
  List<Bdd> values_;  // By gate.
  List<Index> evaluated_;
};

}  // namespace hintsynth::detail
