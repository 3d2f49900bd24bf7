// A machine in Graphviz's dot language.
#pragma once

#include <string_view>

#include "hintsynth/formats/file_order.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth {
namespace detail {

constexpr Text dot_attribute(std::string_view name, std::string_view value) {
  return text_if(!value.empty(), Text("  ") + name + "=" + in_quotes(value) + "\n");
}

}  // namespace detail

/// Edges are labelled `guard / outputs`. If examples shaped the machine, the edges that they take
/// are bold and the others dashed. The graph's attributes declare the signals for `read_dot`;
/// Graphviz ignores them.
constexpr Text write_dot(const Machine& machine) {
  detail::GuardWriter writer(machine.bdds, machine.signals);
  const bool has_learned = detail::has_learned_edge(machine);
  Text edges;
  for (Index state = 0; state < machine.size(); ++state) {
    edges += Text("  ") + decimal(state) + "\n";
    for (const Edge& edge : machine.states[state]) {
      const Text guard = writer(edge.guard);
      const Text outputs = writer.outputs(edge);
      edges += Text("  ") + decimal(state) + " -> " + decimal(edge.target) + " [label=" +
               detail::in_quotes(guard + " / " + (outputs.empty() ? "true" : outputs.view()));
      if (has_learned) {
        edges += edge.origin == Origin::example ? ", style=bold, class=learned" : ", style=dashed";
      }
      edges += "]\n";
    }
  }
  const List<Text> order = detail::mapped(detail::unusual_order(machine), detail::guard_name);
  List<Text> caption = detail::alias_notes(writer);
  if (has_learned) {
    caption.push_back("bold: learned from an example; dashed: completed");
  }
  const Text tick = decimal(machine.tick);
  return Text("digraph controller {\n") +
         detail::dot_attribute("inputs", detail::signal_list(machine.signals, Role::input)) +
         detail::dot_attribute("outputs", detail::signal_list(machine.signals, Role::output)) +
         detail::dot_attribute("semantics", machine.semantics == Semantics::moore ? "moore" : "") +
         detail::dot_attribute("tick_microseconds", machine.tick == 0 ? "" : tick.view()) +
         detail::dot_attribute("order", detail::separated(order, ", ")) +
         detail::dot_attribute("aliases", detail::separated(writer.printer().aliases(), "; ")) +
         detail::dot_attribute("label", detail::separated(caption, "\n")) +
         "  rankdir=LR\n  node [shape=circle]\n"
         "  __start0 [label=\"\", shape=none, width=0]\n  __start0 -> 0\n" +
         edges + "}\n";
}

}  // namespace hintsynth
