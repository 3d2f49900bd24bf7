// A controller as a circuit: each register becomes the latches of a binary number.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/controller/words.hpp"
#include "hintsynth/formats/circuit_from_bdds.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

/// The wires of a circuit, as a BooleanAlgebra.
struct CircuitAlgebra {
  using Truth = Wire;

  GateHasher gates;

  static constexpr Wire constant(bool value) { return value ? true_wire : false_wire; }
  constexpr Wire ite(Wire when, Wire then, Wire otherwise) {
    if (then == !otherwise) {
      return {gates.differ(when.id, otherwise.id)};
    }
    return {gates.choose(when.id, then == when ? 1 : then.id, otherwise.id)};
  }
};

/// The bits that are a circuit's inputs: those of the inputs, and then those of the settings.
constexpr List<Index> given_bits(const Signals& signals) {
  List<Index> bits = signals.bits(Role::input);
  bits.append(signals.bits(Role::setting));
  return bits;
}

constexpr Circuit bit_blast(const Program& program) {
  const List<Index> inputs = given_bits(program.signals);
  Circuit circuit{inputs.size()};
  CircuitAlgebra algebra{GateHasher(circuit)};
  Interpreter<Words<CircuitAlgebra>> step(program, algebra);
  step.letter.resize(program.signals.bit_count());
  for (const Register& reg : program.registers) {
    step.contents.push_back({});
    for (Index rest = reg.most; rest != 0; rest /= 2) {
      step.contents.back().push_back({2 * circuit.first_gate()});
      circuit.latches.push_back(0);
    }
  }
  for (Index at = program.signals.bits(Role::input).size(); at < inputs.size(); ++at) {
    const Signal& setting = program.signals.owner(inputs[at]);
    step.letter[inputs[at]] = {2 * (at + 1) +
                               ((setting.preset >> (inputs[at] - setting.first_bit)) & 1U)};
  }
  // Moore outputs are built with the inputs off, so that no path leads from one to them.
  if (program.semantics == Semantics::moore) {
    step.assign_outputs();
    step.forget();
  }
  for (Index at = 0; at < program.signals.bits(Role::input).size(); ++at) {
    step.letter[inputs[at]] = {2 * (at + 1)};
  }
  if (program.semantics == Semantics::mealy) {
    step.assign_outputs();
  }
  for (const Index bit : program.signals.bits(Role::output)) {
    circuit.outputs.push_back(step.letter[bit].id);
  }
  for (Index reg = 0, latch = 0; reg < program.registers.size(); ++reg) {
    const List<Wire> next = step.next_value(reg);
    for (Index bit = 0; bit < step.contents[reg].size(); ++bit) {
      circuit.latches[latch++] = bit < next.size() ? next[bit].id : 0;
    }
  }
  sweep(circuit);
  return circuit;
}

/// Replaces `best` by the circuit of the flat machine, if that is small and has fewer gates.
constexpr void try_flat(Circuit& best, const Controller& controller) {
  constexpr Index most_states = 64;
  Budget budget({.work = allowance::flat_circuit});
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
  Circuit circuit = bit_blast(part.program);
  rebuild(circuit);
  try_flat(circuit, Controller(part.program));
  return circuit;
}

/// The circuits of the parts, side by side.
constexpr Circuit to_circuit(const Controller& controller) {
  const Signals& signals = controller.signals;
  const List<Index> inputs = given_bits(signals);
  Circuit whole{inputs.size()};
  List<Circuit> circuits;
  for (const Part& part : controller.parts) {
    circuits.push_back(to_circuit(part));
    whole.latches.append(circuits.back().latches);
  }
  List<Index> bits(signals.bit_count(), 0);  // The wire of each.
  for (Index at = 0; at < whole.inputs; ++at) {
    bits[inputs[at]] = 2 * (at + 1);
  }
  GateHasher gates(whole);
  for (Index part = 0, first_latch = 0; part < circuits.size(); ++part) {
    const Circuit& own = circuits[part];
    const Signals& seen = controller.parts[part].signals();
    const List<Index> wired = wired_bits(signals, controller.parts[part]);
    List<Index> copies{0};
    const auto copy = [&](Index wire) { return copies[wire / 2] ^ wire % 2; };
    for (const Index bit : given_bits(seen)) {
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
