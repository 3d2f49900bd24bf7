// A machine's state diagram as SVG, laid out here: nothing else needs to be installed.
#pragma once

#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/view/diagram.hpp"
#include "hintsynth/view/diagram_svg.hpp"

namespace hintsynth {
namespace detail {

inline constexpr Index most_drawn_states = 64;

constexpr Index edge_count(const Machine& machine) {
  Index count = 0;
  for (const List<Edge>& edges : machine.states) {
    count += edges.size();
  }
  return count;
}

/// The outputs of an edge, leaving out the Booleans that are off.
constexpr Text active_outputs(GuardWriter& writer, const Signals& signals, const Edge& edge) {
  Text text;
  Index position = 0;
  for (const Signal& signal : signals) {
    if (signal.role != Role::output) {
      continue;
    }
    const Text output = writer.output(edge, signal, position);
    position += signal.width;
    if (output.view()[0] != '!') {
      text += Text(text.empty() ? "" : ", ") + output;
    }
  }
  if (text.empty()) {
    text = "\xE2\x80\x93";  // An en dash.
  }
  return text;
}

constexpr Diagram state_diagram(const Machine& machine) {
  Diagram diagram;
  GuardWriter writer(machine.bdds, machine.signals);
  const bool has_learned = has_learned_edge(machine);
  bool has_completed = false;
  for (Index state = 0; state < machine.size(); ++state) {
    diagram.nodes.push_back({decimal(state), state == 0, false});
    for (Index at = 0; at < machine.states[state].size(); ++at) {
      const Edge& edge = machine.states[state][at];
      const Ink unlearned = has_learned ? Ink::completed : Ink::plain;
      const Ink ink = edge.origin == Origin::example ? Ink::learned : unlearned;
      has_completed = has_completed || ink == Ink::completed;
      diagram.connect(state, edge.target,
                      {writer(edge.guard), active_outputs(writer, machine.signals, edge), ink, at});
    }
  }
  if (has_learned) {
    diagram.legend.push_back({Ink::learned, "learned from an example"});
  }
  if (has_completed) {
    diagram.legend.push_back({Ink::completed, "completed"});
  }
  diagram.footnotes = alias_notes(writer);
  return diagram;
}

}  // namespace detail

/// The state diagram, which is legible to about 15 states. An edge reads `guard / outputs`, and
/// names only the outputs that are on. More than 64 states are an error.
constexpr Result<Text> write_svg(const Machine& machine) {
  if (machine.size() > detail::most_drawn_states) {
    return Diagnostic{.message = Text("the machine has ") + decimal(machine.size()) +
                                 " states, and a diagram can show " +
                                 decimal(detail::most_drawn_states) +
                                 "; the html and dot formats have no limit"};
  }
  const detail::Diagram diagram = detail::state_diagram(machine);
  return detail::DiagramSvg(diagram).write("State diagram");
}

}  // namespace hintsynth
