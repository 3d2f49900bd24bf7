// A program as BDDs. A state is a value for each register; a move is a state together with a
// letter.
#pragma once

#include <utility>

#include "hintsynth/symbolic/order.hpp"
#include "hintsynth/symbolic/words.hpp"

namespace hintsynth::detail {

/// Registers whose bits are interleaved, so that their differences have small BDDs. Unrelated ones
/// must stay apart: interleaving multiplies the sizes of their tests.
using Bundle = List<Index>;

class ProgramEncoding {
 public:
  /// `conditions` are the wires that matter most to the order of the variables. The program may
  /// gain gates later, but no registers. An output that it assigns is a function, not a variable.
  constexpr ProgramEncoding(const Program& program, const List<Wire>& conditions,
                            List<Bundle> bundles, Budget& budget)
      : program_(program),
        budget_(budget),
        bdds_(budget),
        bundles_(std::move(bundles)),
        letter_variables_(program.signals.bit_count(), none),
        letter_(program.signals.bit_count()),
        variables_(program.registers.size()) {
    declare(UnitOrder(program, conditions)());
    for (const Assignment& output : program.outputs) {
      const Signal& signal = program.signals[output.signal];
      const Word value = outcome(output.rules, Word(signal.width), 0);
      for (Index bit = 0; bit < signal.width; ++bit) {
        letter_[signal.first_bit + bit] = value[bit];
      }
    }
    for (Index reg = 0; reg < variables_.size(); ++reg) {
      next_.push_back(
          outcome(program.registers[reg].rules, word(reg), program.registers[reg].most));
    }
  }

  [[nodiscard]] constexpr const Program& program() const { return program_; }
  constexpr Budget& budget() { return budget_; }
  constexpr BddManager& bdds() { return bdds_; }
  [[nodiscard]] constexpr const List<Bundle>& bundles() const { return bundles_; }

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
  constexpr Function all(const List<Wire>& wires) {
    List<Function> parts;
    for (const Wire wire : wires) {
      parts.push_back((*this)(wire));
    }
    return conjunction(bdds_, std::move(parts));
  }

  /// A register's variables, lowest bit first. Variable v + 1 is v after the step, "primed".
  [[nodiscard]] constexpr const List<Index>& variables(Index reg) const { return variables_[reg]; }
  /// Spare variables among those of a bundle, for a number of steps.
  [[nodiscard]] constexpr const List<Index>& delay(Index bundle) const { return delays_[bundle]; }
  /// The variable of a bit of the letter, or `none` if the program assigns it.
  [[nodiscard]] constexpr Index letter_variable(Index bit) const { return letter_variables_[bit]; }

  constexpr Word word(const List<Index>& variables, bool primed = false) {
    Word bits;
    for (const Index variable : variables) {
      bits.push_back(bdds_.variable(primed ? variable + 1 : variable));
    }
    return bits;
  }
  constexpr Word word(Index reg, bool primed = false) { return word(variables_[reg], primed); }
  constexpr Function cube(Index reg, bool primed) { return conjunction(bdds_, word(reg, primed)); }
  /// A register's value after a move.
  [[nodiscard]] constexpr const Word& next(Index reg) const { return next_[reg]; }
  constexpr Function reaches(const Word& value, Index bound) {
    return at_least(bdds_, value, constant_word(bdds_, bound));
  }

  /// The variables of one side's signals, as a cube.
  constexpr Function side(Role role) {
    List<Index> chosen;
    for (const Index bit : program_.signals.bits(role)) {
      if (letter_variables_[bit] != none) {
        chosen.push_back(letter_variables_[bit]);
      }
    }
    return bdds_.cube(chosen);
  }

  constexpr Function state(const List<Index>& registers) {
    List<Function> parts;
    for (Index reg = 0; reg < registers.size(); ++reg) {
      const Word own = word(reg);
      parts.push_back(equal(bdds_, own, constant_word(bdds_, registers[reg])));
    }
    return conjunction(bdds_, std::move(parts));
  }
  constexpr Function initial() { return state(List<Index>(variables_.size(), 0)); }
  /// The states in which no register is past its `most`.
  constexpr Function valid() {
    List<Function> parts;
    for (Index reg = 0; reg < variables_.size(); ++reg) {
      const Word most = constant_word(bdds_, program_.registers[reg].most);
      parts.push_back(at_least(bdds_, most, word(reg)));
    }
    return conjunction(bdds_, std::move(parts));
  }

  /// One move as values of the variables, and back.
  [[nodiscard]] constexpr BitSet values_of(const List<Index>& registers,
                                           const Letter& letter) const {
    BitSet values;
    for (Index reg = 0; reg < registers.size(); ++reg) {
      for (Index bit = 0; bit < variables_[reg].size(); ++bit) {
        values.set(variables_[reg][bit], ((registers[reg] >> bit) & 1U) != 0);
      }
    }
    for (const Index bit : letter.members()) {
      if (letter_variables_[bit] != none) {
        values.set(letter_variables_[bit]);
      }
    }
    return values;
  }
  [[nodiscard]] constexpr List<Index> registers_in(const BitSet& values) const {
    List<Index> registers(variables_.size(), 0);
    for (Index reg = 0; reg < registers.size(); ++reg) {
      for (Index bit = 0; bit < variables_[reg].size(); ++bit) {
        registers[reg] |= values.test(variables_[reg][bit]) ? Index{1} << bit : 0;
      }
    }
    return registers;
  }
  [[nodiscard]] constexpr Letter letter_in(const BitSet& values) const {
    Letter letter;
    for (Index bit = 0; bit < letter_variables_.size(); ++bit) {
      letter.set(bit, letter_variables_[bit] != none && values.test(letter_variables_[bit]));
    }
    return letter;
  }
  [[nodiscard]] constexpr Index variable_count() const { return variable_count_; }

 private:
  constexpr void declare(const List<Index>& units) {
    List<bool> skipped(units.size(), false);
    for (const Assignment& output : program_.outputs) {
      skipped[output.signal] = true;
    }
    const Index first_register = program_.signals.size();
    for (const Bundle& bundle : bundles_) {
      for (const Index reg : bundle) {
        skipped[first_register + reg] = true;
      }
    }
    for (const Index unit : units) {
      if (!skipped[unit] && unit < first_register) {
        declare(program_.signals[unit]);
      } else if (!skipped[unit]) {
        declare_registers({unit - first_register}, nullptr);
      }
    }
    delays_.resize(bundles_.size());
    for (Index bundle = 0; bundle < bundles_.size(); ++bundle) {
      declare_registers(bundles_[bundle], &delays_[bundle]);
    }
  }

  constexpr Index add_variable() {
    ++variable_count_;
    return bdds_.add_variable();
  }

  constexpr void declare(const Signal& signal) {
    for (Index bit = signal.first_bit + signal.width; bit-- > signal.first_bit;) {
      letter_variables_[bit] = add_variable();
      letter_[bit] = bdds_.variable(letter_variables_[bit]);
    }
  }

  // Highest bits first, where a comparison is decided soonest.
  constexpr void declare_registers(const List<Index>& registers, List<Index>* delay) {
    Index widest = 0;
    bool counts = false;
    for (const Index reg : registers) {
      variables_[reg].resize(width_of(program_.registers[reg].most));
      widest = variables_[reg].size() > widest ? variables_[reg].size() : widest;
      counts = counts || program_.registers[reg].kind >= Register::Kind::counter;
    }
    const Index first = variable_count_;
    for (Index bit = widest; bit-- > 0;) {
      if (delay != nullptr) {
        delay->resize(widest);
        (*delay)[bit] = add_variable();
      }
      for (const Index reg : registers) {
        if (bit < variables_[reg].size()) {
          variables_[reg][bit] = add_variable();
          add_variable();
        }
      }
      if (!counts) {
        bdds_.group(variable_count_ - 2, 2);
      }
    }
    if (counts) {
      bdds_.group(first, variable_count_ - first);
    }
  }

  // The value that `rules` give to something that is `old` where none applies.
  constexpr Word outcome(const List<Rule>& rules, const Word& old, Index most) {
    Word value = old;
    for (Index at = rules.size(); at-- > 0;) {
      const Function applies = (*this)(rules[at].when);
      const Word result = effect(rules[at], old, most);
      for (Index bit = 0; bit < value.size(); ++bit) {
        value[bit] = bdds_.ite(applies, bit_of(result, bit), value[bit]);
      }
    }
    return value;
  }

  constexpr Word effect(const Rule& rule, const Word& old, Index most) {
    switch (rule.action) {
      case Rule::Action::increment: return stepped(old, true, !reaches(old, most));
      case Rule::Action::decrement: return stepped(old, false, reaches(old, 1));
      case Rule::Action::copy_signal: return value_of(program_.signals[rule.value]);
      case Rule::Action::copy_register: return word(rule.value);
      default: return constant_word(bdds_, rule.value);
    }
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

  constexpr Function encode(const Gate& gate) {
    if (gate.reads_register()) {
      const Word value = word(gate.first);
      const bool leads = gate.kind == Gate::Kind::leads;
      Word other = constant_word(bdds_, leads ? gate.third : gate.second);
      if (leads) {
        other = sum(bdds_, word(gate.second), other);
      }
      if (gate.kind == Gate::Kind::equals) {
        return equal(bdds_, value, other);
      }
      return at_least(bdds_, value, other);
    }
    switch (gate.kind) {
      case Gate::Kind::bit: return letter_[gate.first];
      case Gate::Kind::conjunction: return known({gate.first}) & known({gate.second});
      case Gate::Kind::choice:
        return bdds_.ite(known({gate.first}), known({gate.second}), known({gate.third}));
      default: return bdds_.constant(false);
    }
  }

  const Program& program_;
  Budget& budget_;
  BddManager bdds_;
  List<Bundle> bundles_;
  List<Index> letter_variables_;
  List<Function> letter_;
  List<List<Index>> variables_;
  List<List<Index>> delays_;
  Index variable_count_ = 0;
  List<Function> gates_;
  List<bool> encoded_;
  List<Word> next_;
};

}  // namespace hintsynth::detail
