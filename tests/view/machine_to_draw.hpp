// Seeded machines of any size, for the tests of writers.
#pragma once

#include "hintsynth/machine/machine.hpp"
#include "test.hpp"

namespace test {

/// A complete machine over inputs `a`, `b`, `c` and outputs `x`, `light`. States may be
/// unreachable.
inline hintsynth::Machine machine_to_draw(Random& random, hintsynth::Index states) {
  using namespace hintsynth;
  Machine machine;
  for (const char* name : {"a", "b", "c"}) {
    machine.signals.add(name, Role::input);
  }
  machine.signals.add("x", Role::output);
  machine.signals.add({.name = "light", .role = Role::output, .values = {"red", "amber", "green"}});
  machine.states.resize(states);
  for (List<Edge>& edges : machine.states) {
    for (Bdd rest = any_letter; !rest.is_false();) {
      const Index bit = random.below(3);
      const Bdd part = machine.bdds.literal(bit, random.coin());
      Edge edge{random.below(4) == 0 ? rest : machine.bdds.both(rest, part)};
      for (Index output = 0; output < 3; ++output) {
        edge.outputs.push_back(random.below(8) == 0 ? machine.bdds.variable(random.below(3))
                                                    : Bdd{random.below(2)});
      }
      edge.target = random.below(states);
      edge.origin = random.coin() ? Origin::example : Origin::completion;
      rest = machine.bdds.without(rest, edge.guard);
      if (!edge.guard.is_false()) {
        edges.push_back(edge);
      }
    }
  }
  return machine;
}

}  // namespace test
