// A machine as a table for people to read.
#pragma once

#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/text/markup.hpp"

namespace hintsynth {
namespace detail {

/// Lines of aligned cells. A very long cell sticks out, rather than widen its column.
constexpr Text align_columns(const List<List<Text>>& rows) {
  constexpr Index widest = 64;
  List<Index> widths(rows[0].size(), 0);
  for (const List<Text>& row : rows) {
    for (Index column = 0; column < row.size(); ++column) {
      const Index width = screen_columns(row[column]);
      widths[column] = width > widths[column] && width <= widest ? width : widths[column];
    }
  }
  Text text;
  for (const List<Text>& row : rows) {
    for (Index column = 0; column + 1 < row.size(); ++column) {
      text += row[column];
      for (Index used = screen_columns(row[column]); used < widths[column]; ++used) {
        text += ' ';
      }
      text += "  ";
    }
    text += row.back();
    text += '\n';
  }
  return text;
}

}  // namespace detail

/// One line for each edge, starting with those of the initial state, 0. If examples shaped the
/// machine, a last column tells the edges that they take from those that completion added.
constexpr Text write_table(const Machine& machine) {
  detail::GuardWriter writer(machine.bdds, machine.signals);
  const bool has_learned = detail::has_learned_edge(machine);
  List<List<Text>> rows{{"state", "when", "outputs", "next"}};
  if (has_learned) {
    rows[0].push_back("origin");
  }
  for (Index state = 0; state < machine.size(); ++state) {
    Text heading = decimal(state);
    if (machine.states[state].empty()) {
      rows.push_back({heading, "(no edge)"});
    }
    for (const Edge& edge : machine.states[state]) {
      rows.push_back({heading, writer(edge.guard), writer.outputs(edge), decimal(edge.target)});
      if (has_learned) {
        rows.back().push_back(edge.origin == Origin::example ? "learned" : "completed");
      }
      heading = {};
    }
  }
  Text text = detail::align_columns(rows);
  for (const Text& note : detail::alias_notes(writer)) {
    text += note + "\n";
  }
  return text;
}

}  // namespace hintsynth
