// A machine in the Hanoi Omega-Automata format, as Spot writes Mealy machines.
#pragma once

#include "hintsynth/formats/file_order.hpp"
#include "hintsynth/formats/hoa_text.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth {

/// Each label joins an edge's inputs and outputs. HOA knows only Booleans, so an enumerated
/// signal becomes its bits: `light.0`, `light.1`.
constexpr Text write_hoa(const Machine& machine) {
  detail::HoaLabels labels(machine.bdds, machine.signals, detail::file_order(machine));
  Text body;
  for (Index state = 0; state < machine.size(); ++state) {
    body += Text("State: ") + decimal(state) + "\n";
    for (const Edge& edge : machine.states[state]) {
      body += labels(edge.guard, edge.outputs) + " " + decimal(edge.target) + "\n";
    }
  }
  Text tick;
  if (machine.tick != 0) {
    tick = Text("tick-microseconds: ") + decimal(machine.tick) + "\n";
  }
  return Text("HOA: v1\nStates: ") + decimal(machine.size()) +
         (machine.size() == 0 ? "\n" : "\nStart: 0\n") + labels.propositions() +
         "acc-name: all\nAcceptance: 0 t\n"
         "properties: trans-labels explicit-labels state-acc deterministic\n" +
         labels.controllable() + tick + labels.aliases() + "--BODY--\n" + body + "--END--\n";
}

}  // namespace hintsynth
