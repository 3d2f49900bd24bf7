// The cards of the page that show a part: its diagram, and its table or its rules.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/formats/write_table.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/view/page_data.hpp"
#include "hintsynth/view/write_svg.hpp"

namespace hintsynth::detail {

/// Writes the parts one after another.
class PartWriter {
 public:
  constexpr PartWriter(const Controller& controller, const Page& page)
      : controller_(controller), page_(page), budget_(page.limits, page.supervisor) {}

  /// The contents of the card of part number `number`. It fills in `view` to match.
  constexpr Text operator()(Index number, PartView& view) {
    const Part& part = controller_.parts[number];
    html_ = {};
    if (part.is_table()) {
      write_table_part(part.machine, view);
    } else {
      write_program_part(part.program, view);
    }
    return std::move(html_);
  }

 private:
  // Past these limits a diagram is more tangle than help.
  static constexpr Index most_legible_states = 15;
  static constexpr Index most_legible_edges = 100;
  static constexpr Index most_legible_moves = 60;
  static constexpr Index column_width = 900;  // In pixels, beside the controls.

  constexpr Modes modes(Program program) {
    const Allowance allowance(budget_, allowance::drawing_part);
    return modes_of({.program = std::move(program)}, budget_);
  }

  constexpr void write_diagram(Diagram diagram, std::string_view title, std::string_view note) {
    diagram.page_width = column_width;
    html_ += Text("<div class=\"view whole\">") + DiagramSvg(diagram).write(title) +
             "</div>\n<p class=\"note\">" + note + "</p>\n";
  }

  constexpr void write_mode_diagram(const Modes& found) {
    Diagram diagram;
    add_modes(diagram, found, controller_.tick);
    Text note = "An arrow says when the mode changes. Point at a mode to see only its arrows.";
    bool exact = true;
    bool ranked = false;
    for (const ModeMove& move : found.moves) {
      exact = exact && move.exact;
      ranked = ranked || move.rank != 0;
    }
    note += ranked ? " Of those that leave a mode, the first by number that applies counts." : "";
    note += exact ? "" : " Dots stand for further conditions.";
    note += found.complete ? " The arrows were found by running the controller, so one that needs "
                             "a particular timing may be missing."
                           : " The arrows come from a sample of its runs, so some may be missing.";
    write_diagram(std::move(diagram), "Diagram of modes", note);
  }

  constexpr void open_details(std::string_view summary, bool open) {
    html_ +=
        Text(open ? "<details open><summary>" : "<details><summary>") + summary + "</summary>\n";
  }

  constexpr void write_program_part(const Program& program, PartView& view) {
    view.modes = modes(program);
    const bool drawn = !view.modes.moves.empty() && view.modes.moves.size() <= most_legible_moves;
    if (drawn) {
      write_mode_diagram(view.modes);
    }
    if (!view.modes.moves.empty()) {
      open_details("Its moves as a table", !drawn);
      write_moves(view.modes);
      html_ += "</details>\n";
    }
    open_details("Its registers and rules", view.modes.moves.empty());
    html_ += Text("<div class=\"view\" tabindex=\"0\"><pre class=\"rules\">") +
             escape_markup(ProgramTables(program, controller_.tick)()) + "</pre></div></details>\n";
  }

  constexpr void write_moves(const Modes& found) {
    html_ +=
        "<div class=\"view\" tabindex=\"0\"><table class=\"edges\"><thead><tr><th>Mode<th>When"
        "<th>Next<th>Why</thead>\n";
    for (Index at = 0; at < found.moves.size(); ++at) {
      const ModeMove& move = found.moves[at];
      const bool first = at == 0 || found.moves[at - 1].from != move.from;
      if (first) {
        html_ += Text("<tbody data-state=\"") + decimal(move.from) + "\">";
      }
      html_ += filled("<tr data-edge=\"$0\"><th>$1<td>$2<td>$3<td>$4\n", move.to,
                      escape_markup(first ? found.modes[move.from].name.view() : ""),
                      escape_markup(move_text(found, move, controller_.tick)),
                      escape_markup(found.modes[move.to].name),
                      escape_markup(separated(move.reasons, ", ")));
    }
    html_ += "</table></div>\n";
  }

  constexpr void write_table_part(const Machine& machine, PartView& view) {
    if (!page_.unrealizable && machine.size() > 1) {
      view.state_names = mode_names(machine);
    }
    bool drawn =
        machine.size() <= most_legible_states && machine.edge_count() <= most_legible_edges;
    if (drawn) {
      Diagram diagram = state_diagram(machine);
      for (Index state = 0; state < view.state_names.size(); ++state) {
        diagram.nodes[state].title = title_lines(decimal(state) + " " + view.state_names[state]);
      }
      write_diagram(
          std::move(diagram), "State diagram",
          Text("An arrow reads <code>") +
              (page_.unrealizable ? "your outputs / <b>its inputs" : "inputs / <b>outputs") +
              " that are on</b></code>. Point at a state to see only its arrows.");
    } else if (!page_.unrealizable) {
      drawn = write_overview(machine, view);
    }
    if (drawn) {
      open_details("As a table", !page_.reasons.empty());
    }
    write_edges(machine, view);
    html_ += drawn ? "</details>\n" : "";
    states_before_ += machine.size();
  }

  // A large table is drawn with its states grouped by their outputs, if that shows an order: an
  // arrow between most pairs of modes does not.
  constexpr bool write_overview(const Machine& machine, PartView& view) {
    Program program = to_program(machine);
    for (Register& state : program.registers) {
      state.name = "state";
      state.kind = Register::Kind::counter;
    }
    Modes found = modes(std::move(program));
    const Index count = found.modes.size();
    if (found.moves.empty() || found.moves.size() > 5 * count / 2) {
      return false;
    }
    write_mode_diagram(found);
    view.modes = std::move(found);
    return true;
  }

  constexpr void write_edges(const Machine& machine, const PartView& view) {
    GuardWriter writer(machine.bdds, machine.signals);
    const bool has_learned = has_learned_edge(machine);
    const bool has_reasons = page_.reasons.size() >= states_before_ + machine.size();
    html_ +=
        Text("<div class=\"view\" tabindex=\"0\"><table class=\"edges\"><thead><tr><th>State<th>") +
        (page_.unrealizable ? "Your outputs<th>Its inputs" : "Inputs<th>Outputs") + "<th>Next" +
        (has_reasons   ? "<th>Why"
         : has_learned ? "<th>Origin"
                       : "") +
        "</thead>\n";
    for (Index state = 0; state < machine.size(); ++state) {
      const List<Edge>& edges = machine.states[state];
      Text heading = decimal(state);
      if (!view.state_names.empty()) {
        heading += Text(" <small>") + escape_markup(view.state_names[state]) + "</small>";
      }
      html_ += Text("<tbody data-state=\"") + decimal(state) + "\">";
      if (edges.empty()) {
        html_ += Text("<tr><th>") + heading + "<td colspan=\"3\">no edges\n";
      }
      for (Index at = 0; at < edges.size(); ++at) {
        const bool learned = edges[at].origin == Origin::example;
        html_ += Text("<tr data-edge=\"") + decimal(at) + (learned ? "\" class=\"learned" : "") +
                 "\"><th>" + (at == 0 ? heading.view() : "");
        html_ += Text("<td>") + escape_markup(writer(edges[at].guard));
        html_ += Text("<td>") + escape_markup(writer.outputs(edges[at]));
        html_ += Text("<td>") + decimal(edges[at].target);
        if (has_reasons && at < page_.reasons[states_before_ + state].size()) {
          html_ += Text("<td>") + escape_markup(page_.reasons[states_before_ + state][at]);
        } else if (has_learned) {
          html_ += learned ? "<td>learned" : "<td>completed";
        }
        html_ += '\n';
      }
      html_ += "</tbody>\n";
    }
    html_ += "</table>";
    for (const Text& note : alias_notes(writer)) {
      html_ += Text("<pre>") + escape_markup(note) + "</pre>\n";
    }
    html_ += "</div>\n";
  }

  const Controller& controller_;
  const Page& page_;
  Budget budget_;
  Index states_before_ = 0;  // Those of the tables so far.
  Text html_;
};

}  // namespace hintsynth::detail
