// A diagram of states or modes as SVG, laid out here: nothing else needs to be installed.
#pragma once

#include "hintsynth/explain/find_modes.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/view/diagram.hpp"
#include "hintsynth/view/diagram_svg.hpp"
#include "hintsynth/view/mode_diagram.hpp"

namespace hintsynth {
namespace detail {

inline constexpr Index most_drawn_states = 64;

/// One edge of a machine, to be drawn in another ink.
struct Highlight {
  Index state = none;
  Index edge = none;
  Ink ink = Ink::marked;
};

constexpr Diagram state_diagram(const Machine& machine, Highlight highlight = {}) {
  Diagram diagram;
  GuardWriter writer(machine.bdds, machine.signals);
  const bool has_learned = has_learned_edge(machine);
  bool has_completed = false;
  for (Index state = 0; state < machine.size(); ++state) {
    diagram.nodes.push_back({decimal(state), state == 0, false});
    for (Index at = 0; at < machine.states[state].size(); ++at) {
      const Edge& edge = machine.states[state][at];
      const Ink unlearned = has_learned ? Ink::completed : Ink::plain;
      const Ink usual = edge.origin == Origin::example ? Ink::learned : unlearned;
      const Ink ink = state == highlight.state && at == highlight.edge ? highlight.ink : usual;
      has_completed = has_completed || ink == Ink::completed;
      diagram.connect(state, edge.target,
                      {writer(edge.guard), writer.active_outputs(edge), ink, at});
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

/// One table is drawn by its states, which is legible to about 15. An edge reads `guard / outputs`,
/// and names only the outputs that are on. Any other controller is drawn by part and mode, as
/// `modes_of` finds them. More than 64 states or modes are an error.
constexpr Result<Text> write_svg(const Controller& controller, Budget& budget) {
  if (controller.is_machine()) {
    const Machine& machine = controller.parts[0].machine;
    if (machine.size() > detail::most_drawn_states) {
      return Diagnostic{.message = Text("the machine has ") + decimal(machine.size()) +
                                   " states, and a diagram can show " +
                                   decimal(detail::most_drawn_states) +
                                   "; the html and dot formats have no limit"};
    }
    const detail::Diagram diagram = detail::state_diagram(machine);
    return detail::DiagramSvg(diagram).write("State diagram");
  }
  detail::Diagram diagram;
  List<Text> conditions;
  for (const Part& part : controller.parts) {
    for (const Modes& modes : modes_of(part, budget)) {
      if (diagram.nodes.size() + modes.modes.size() > detail::most_drawn_states) {
        return Diagnostic{.message =
                              Text("the controller has more than the ") +
                              decimal(detail::most_drawn_states) +
                              " modes that a diagram can show; the html format has no limit"};
      }
      const detail::ModeWords words = detail::words_for(modes, controller.tick, " or ");
      detail::add_modes(diagram, modes, words, conditions);
    }
  }
  if (diagram.nodes.empty() || budget.stopped()) {
    return Diagnostic{.message = "no modes were found; the html format shows the rules"};
  }
  for (const Text& condition : conditions) {
    diagram.footnotes.push_back(Text("condition ") + decimal(diagram.footnotes.size() + 1) + ": " +
                                condition);
  }
  return detail::DiagramSvg(diagram).write("Diagram of modes");
}

constexpr Result<Text> write_svg(const Controller& controller) {
  Budget budget;
  return write_svg(controller, budget);
}

}  // namespace hintsynth
