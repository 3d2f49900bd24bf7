// A controller as a circuit: each register becomes the latches of a binary number.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/formats/circuit_from_bdds.hpp"

namespace hintsynth::detail {

class BitBlaster {
 public:
  constexpr explicit BitBlaster(const Program& program)
      : program_(program), bits_(program.signals.bit_count(), 0), wires_(program.logic.size(), 0) {
    circuit_.inputs = program.signals.bits(Role::input).size();
    for (const Register& reg : program.registers) {
      Word word;
      for (Index rest = reg.most; rest != 0; rest /= 2) {
        word.push_back(2 * circuit_.first_gate());
        circuit_.latches.push_back(0);
      }
      registers_.push_back(std::move(word));
    }
  }
  BitBlaster(const BitBlaster&) = delete;
  BitBlaster& operator=(const BitBlaster&) = delete;

  constexpr Circuit build() {
    // Moore outputs are built with the inputs off, so that no path leads from one to them.
    if (program_.semantics == Semantics::mealy) {
      connect_inputs();
    }
    for (const Assignment& output : program_.outputs) {
      const Signal& signal = program_.signals[output.signal];
      const Word value = first_applying(output.rules, Word(signal.width, 0));
      for (Index bit = 0; bit < signal.width; ++bit) {
        bits_[signal.first_bit + bit] = value[bit];
      }
    }
    for (const Index bit : program_.signals.bits(Role::output)) {
      circuit_.outputs.push_back(bits_[bit]);
    }
    if (program_.semantics == Semantics::moore) {
      connect_inputs();
    }
    Index latch = 0;
    for (Index reg = 0; reg < registers_.size(); ++reg) {
      for (const Index next : next_value(reg)) {
        circuit_.latches[latch++] = next;
      }
    }
    sweep(circuit_);
    return std::move(circuit_);
  }

 private:
  using Word = List<Index>;  // A wire for each bit, the lowest first.

  static constexpr Index bit_of(const Word& word, Index bit) {
    return bit < word.size() ? word[bit] : 0;
  }
  static constexpr Word constant(Index value) {
    Word word;
    for (; value != 0; value /= 2) {
      word.push_back(value % 2);
    }
    return word;
  }

  constexpr void connect_inputs() {
    const List<Index>& inputs = program_.signals.bits(Role::input);
    for (Index at = 0; at < inputs.size(); ++at) {
      bits_[inputs[at]] = 2 * (at + 1);
    }
    done_.clear();
  }

  constexpr Index wire_of(Wire wire) {
    for (const Index gate : program_.logic.cone({wire}, done_)) {
      wires_[gate] = blast(program_.logic[gate]);
    }
    return known(wire);
  }
  [[nodiscard]] constexpr Index known(Wire wire) const { return wires_[wire.gate()] ^ wire.id % 2; }

  constexpr Index blast(const Gate& gate) {
    switch (gate.kind) {
      case Gate::Kind::bit: return bits_[gate.first];
      case Gate::Kind::equals: return equals(gate.first, gate.second);
      case Gate::Kind::at_least: return at_least(gate.first, gate.second);
      case Gate::Kind::leads:
        return not_below(registers_[gate.first],
                         sum(registers_[gate.second], constant(gate.third)));
      case Gate::Kind::conjunction: return gates_.both(known({gate.first}), known({gate.second}));
      case Gate::Kind::choice:
        return gates_.choose(known({gate.first}), known({gate.second}), known({gate.third}));
      default: return 0;
    }
  }

  // A bit that is off needs no test if the value would be out of range with it on.
  constexpr Index equals(Index reg, Index value) {
    const Index most = program_.registers[reg].most;
    Index same = value <= most ? 1 : 0;
    for (Index bit = registers_[reg].size(); bit-- > 0;) {
      if (const Index with_bit = value | (Index{1} << bit); with_bit <= most) {
        same = gates_.both(same, registers_[reg][bit] ^ (with_bit == value ? 0U : 1U));
      }
    }
    return same;
  }

  constexpr Index at_least(Index reg, Index value) {
    return value >= program_.registers[reg].most ? equals(reg, value)
                                                 : not_below(registers_[reg], constant(value));
  }

  constexpr Index not_below(const Word& left, const Word& right) {
    Index so_far = 1;
    for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
      so_far = majority(bit_of(left, bit), bit_of(right, bit) ^ 1U, so_far);
    }
    return so_far;
  }

  constexpr Index majority(Index first, Index second, Index third) {
    if (second < 2) {
      return second == 1 ? gates_.either(first, third) : gates_.both(first, third);
    }
    const Index both = gates_.both(first, second);
    const Index either = gates_.either(first, second);
    return gates_.either(both, gates_.both(either, third));
  }

  constexpr Word sum(const Word& left, const Word& right) {
    Word total;
    Index carry = 0;
    for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
      total.push_back(gates_.differ(gates_.differ(bit_of(left, bit), bit_of(right, bit)), carry));
      carry = majority(bit_of(left, bit), bit_of(right, bit), carry);
    }
    total.push_back(carry);
    return total;
  }

  // Spare codes become that of the last value.
  constexpr Word signal_value(const Signal& signal) {
    Word code;
    for (Index bit = 0; bit < signal.width; ++bit) {
      code.push_back(bits_[signal.first_bit + bit]);
    }
    const Word last = constant(signal.value_count() - 1);
    const Index spare = not_below(code, constant(signal.value_count()));
    for (Index bit = 0; bit < signal.width; ++bit) {
      code[bit] = gates_.choose(spare, bit_of(last, bit), code[bit]);
    }
    return code;
  }

  // A rule that counts gives 0 here.
  constexpr Word result_of(const Rule& rule) {
    switch (rule.action) {
      case Rule::Action::set: return constant(rule.value);
      case Rule::Action::copy_signal: return signal_value(program_.signals[rule.value]);
      case Rule::Action::copy_register: return registers_[rule.value];
      default: return {};
    }
  }

  constexpr Word first_applying(const List<Rule>& rules, Word otherwise) {
    for (Index at = rules.size(); at-- > 0;) {
      const Index when = wire_of(rules[at].when);
      const Word value = result_of(rules[at]);
      for (Index bit = 0; bit < otherwise.size(); ++bit) {
        otherwise[bit] = gates_.choose(when, bit_of(value, bit), otherwise[bit]);
      }
    }
    return otherwise;
  }

  // Keeping, incrementing and decrementing share one chain of half adders.
  constexpr Word next_value(Index reg) {
    const List<Rule>& rules = program_.registers[reg].rules;
    const Word& old = registers_[reg];
    Index up = 0;
    Index down = 0;
    Index from_old = 1;
    bool counts = false;
    for (Index at = rules.size(); at-- > 0;) {
      const Index when = wire_of(rules[at].when);
      const Index rises = rules[at].action == Rule::Action::increment ? 1 : 0;
      const Index falls = rules[at].action == Rule::Action::decrement ? 1 : 0;
      if (rises + falls == 1) {
        counts = true;
        up = gates_.choose(when, rises, up);
        down = gates_.choose(when, falls, down);
      }
      from_old = gates_.choose(when, rises + falls, from_old);
    }
    if (!counts) {
      return first_applying(rules, old);
    }
    up = gates_.both(up, at_least(reg, program_.registers[reg].most) ^ 1U);
    down = gates_.both(down, at_least(reg, 1));
    Word next = first_applying(rules, Word(old.size(), 0));
    for (Index bit = 0; bit < old.size(); ++bit) {
      const Index moved = gates_.differ(old[bit], gates_.either(up, down));
      next[bit] = gates_.either(next[bit], gates_.both(from_old, moved));
      up = gates_.both(up, old[bit]);
      down = gates_.both(down, old[bit] ^ 1U);
    }
    return next;
  }

  const Program& program_;
  Circuit circuit_;
  GateHasher gates_{circuit_};
  List<Word> registers_;
  List<Index> bits_;   // By bit of a letter.
  List<Index> wires_;  // By gate of the program.
  List<bool> done_;
};

/// Replaces `best` by the circuit of the flat machine, if that is small and has fewer gates.
constexpr void try_flat(Circuit& best, const Controller& controller) {
  constexpr Index most_states = 64;
  Budget budget({.work = 200'000});
  if (const Machine machine = flatten(controller, budget, most_states); machine.size() != 0) {
    if (Circuit flat = to_circuit(machine); flat.gates.size() < best.gates.size()) {
      best = std::move(flat);
    }
  }
}

constexpr Circuit to_circuit(const Part& part) {
  if (part.is_table()) {
    return to_circuit(part.machine);
  }
  Circuit circuit = BitBlaster(part.program).build();
  rebuild(circuit);
  try_flat(circuit, Controller(part.program));
  return circuit;
}

/// The circuits of the parts, side by side.
constexpr Circuit to_circuit(const Controller& controller) {
  const Signals& signals = controller.signals;
  Circuit whole{signals.bits(Role::input).size()};
  List<Circuit> circuits;
  for (const Part& part : controller.parts) {
    circuits.push_back(to_circuit(part));
    whole.latches.append(circuits.back().latches);
  }
  List<Index> bits(signals.bit_count(), 0);  // The wire of each.
  for (Index at = 0; at < whole.inputs; ++at) {
    bits[signals.bits(Role::input)[at]] = 2 * (at + 1);
  }
  GateHasher gates(whole);
  for (Index part = 0, first_latch = 0; part < circuits.size(); ++part) {
    const Circuit& own = circuits[part];
    const Signals& seen = controller.parts[part].signals();
    const List<Index> wired = wired_bits(signals, controller.parts[part]);
    List<Index> copies{0};
    const auto copy = [&](Index wire) { return copies[wire / 2] ^ wire % 2; };
    for (const Index bit : seen.bits(Role::input)) {
      copies.push_back(bits[wired[bit]]);
    }
    for (Index latch = 0; latch < own.latches.size(); ++latch) {
      copies.push_back(2 * (1 + whole.inputs + first_latch + latch));
    }
    for (const Circuit::Gate gate : own.gates) {
      copies.push_back(gates.both(copy(gate.left), copy(gate.right)));
    }
    for (const Index next : own.latches) {
      whole.latches[first_latch++] = copy(next);
    }
    for (Index at = 0; at < own.outputs.size(); ++at) {
      bits[wired[seen.bits(Role::output)[at]]] = copy(own.outputs[at]);
    }
  }
  for (const Index bit : signals.bits(Role::output)) {
    whole.outputs.push_back(bits[bit]);
  }
  sweep(whole);
  if (controller.parts.size() > 1) {
    try_flat(whole, controller);
  }
  return whole;
}

}  // namespace hintsynth::detail
