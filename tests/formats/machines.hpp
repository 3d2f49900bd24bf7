// Machines for the tests of the file formats.
#pragma once

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/machine/machine.hpp"
#include "test.hpp"

namespace test::machines {
using namespace hintsynth;

/// `on` follows `press` one step late.
inline Machine delay() {
  Machine machine;
  machine.signals.add("press", Role::input);
  machine.signals.add("on", Role::output);
  const Bdd press = machine.bdds.variable(0);
  machine.states = {{{press, {no_letter}, 1, Origin::example}, {!press, {no_letter}, 0}},
                    {{press, {any_letter}, 1}, {!press, {any_letter}, 0}}};
  return machine;
}

/// Two states over `width` inputs and as many outputs. One shifts, and leaves on odd parity. In
/// the other, each output is its input xor the last input.
inline Machine wide(Index width) {
  Machine machine;
  for (Index bit = 0; bit < 2 * width; ++bit) {
    const bool input = bit < width;
    machine.signals.add(Text(input ? "i" : "o") + decimal(bit % width),
                        input ? Role::input : Role::output);
  }
  Bdds& bdds = machine.bdds;
  Bdd parity = no_letter;
  List<Bdd> shifted;
  List<Bdd> mixed;
  for (Index bit = 0; bit < width; ++bit) {
    parity = !bdds.same(parity, bdds.variable(bit));
    shifted.push_back(bdds.variable((bit + 1) % width));
    mixed.push_back(!bdds.same(bdds.variable(bit), bdds.variable(width - 1)));
  }
  mixed.back() = parity;
  machine.states = {{{parity, shifted, 1}, {!parity, shifted, 0}}, {{any_letter, mixed, 0}}};
  return machine;
}

inline Letter random_inputs(const Signals& signals, Random& random) {
  Letter letter;
  for (const Signal& signal : signals) {
    if (signal.role == Role::input) {
      signal.write(letter, random.below(signal.values.empty() ? 2 : signal.values.size()));
    }
  }
  return letter;
}

/// A set that depends on the values of the first `count` signals that are inputs, not their codes.
inline Bdd random_function(Machine& machine, Random& random, Index count) {
  if (count == 0 || random.below(4) == 0) {
    return random.coin() ? any_letter : no_letter;
  }
  const Signal& signal = machine.signals[count - 1];
  Bdd set = random_function(machine, random, count - 1);
  List<Index> bits;
  for (Index bit = 0; bit < signal.width; ++bit) {
    bits.push_back(signal.first_bit + bit);
  }
  for (Index value = 0;
       signal.role == Role::input && (value == 0 || value + 1 < signal.values.size()); ++value) {
    Letter code;
    signal.write(code, value);
    const Bdd here = machine.bdds.cube(bits, code);
    set = machine.bdds.choose(here, random_function(machine, random, count - 1), set);
  }
  return set;
}

/// Complete, with awkward names, enumerations, and outputs that follow the inputs.
inline Machine random_machine(Random& random) {
  Machine machine;
  for (const char* name : {"go", "true", "a \"b\" / \\c;", "7", "t", "é-x", "Grant"}) {
    Signal signal{.name = name, .role = random.coin() ? Role::input : Role::output};
    if (random.below(4) == 0) {
      signal.values = {"low", "mid dle", "false"};
    }
    if (random.below(4) != 0) {
      machine.signals.add(signal);
    }
  }
  const Index signals = machine.signals.size();
  machine.states.resize(1 + random.below(6));
  for (List<Edge>& edges : machine.states) {
    for (Bdd rest = any_letter; !rest.is_false();) {
      Edge edge{machine.bdds.both(rest, random_function(machine, random, signals))};
      for (Index bit = 0; bit < machine.signals.bits(Role::output).size(); ++bit) {
        edge.outputs.push_back(random_function(machine, random, random.coin() ? signals : 0));
      }
      edge.target = random.below(machine.size());
      edge.origin = random.coin() ? Origin::example : Origin::completion;
      rest = machine.bdds.without(rest, edge.guard);
      if (!edge.guard.is_false()) {
        edges.push_back(edge);
      }
    }
  }
  return machine;
}

}  // namespace test::machines
