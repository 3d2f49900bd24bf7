// A machine in the Hanoi Omega-Automata format, as Spot writes Mealy machines.
#pragma once

#include "hintsynth/formats/file_order.hpp"
#include "hintsynth/formats/hoa_text.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth {

/// Each label joins an edge's inputs and outputs. HOA knows only Booleans, so an enumerated
/// signal becomes its bits: `light.0`, `light.1`.
constexpr Text write_hoa(const Machine& machine) {
  detail::HoaWriter hoa(machine.bdds, machine.signals, detail::file_order(machine));
  for (const List<Edge>& edges : machine.states) {
    hoa.add_state();
    for (const Edge& edge : edges) {
      hoa.add_edge(edge.guard, edge.outputs, decimal(edge.target));
    }
  }
  const Text tick = Text("tick-microseconds: ") + decimal(machine.tick) + "\n";
  return hoa.file(machine.size() == 0 ? "" : "Start: 0\n",
                  Text("acc-name: all\nAcceptance: 0 t\n"
                       "properties: trans-labels explicit-labels state-acc deterministic\n") +
                      hoa.controllable() + (machine.tick == 0 ? "" : tick.view()));
}

}  // namespace hintsynth
