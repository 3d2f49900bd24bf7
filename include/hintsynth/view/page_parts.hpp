// The cards of the page that show a part: its diagram, and its table or its rules.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/controller/reads.hpp"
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

  constexpr List<Modes> modes(Program program) {
    const Allowance allowance(budget_, allowance::drawing_part);
    return modes_of({.program = std::move(program)}, budget_);
  }

  constexpr void write_diagram(Diagram diagram, std::string_view title) {
    diagram.page_width = column_width;
    html_ += Text("<div class=\"view whole\">") + DiagramSvg(diagram).write(title) + "</div>\n";
  }

  constexpr void write_note(std::string_view note) {
    html_ += Text("<p class=\"note\">") + note + " Point at a state to see only its arrows.</p>\n";
  }

  // The elements of an array share a diagram if only their index tells theirs apart.
  constexpr void write_mode_diagrams(const List<Modes>& diagrams) {
    const bool has_ranks = some(diagrams, [](const Modes& one) {
      return some(one.moves, [](const ModeMove& move) { return move.rank != 0; });
    });
    write_note(
        Text("An arrow says when the mode changes. It may leave out tests that the rest imply.") +
        text_if(has_ranks, " Of the numbered ones that leave it, the first that applies counts."));
    Interner<Text> shapes;
    List<List<Index>> alike;  // By shape.
    for (Index at = 0; at < diagrams.size(); ++at) {
      const ModeWords words = general_words(diagrams[at]);
      Text shape = words.title;
      for (Index number = 0; const ModeMove& move : diagrams[at].moves) {
        shape += row_of(diagrams[at], move, words.moves[number++]);
      }
      const Index number = shapes.intern(std::move(shape));
      alike.resize(shapes.size());
      alike[number].push_back(at);
    }
    for (const List<Index>& members : alike) {
      const Modes& first = diagrams[members[0]];
      html_ += Text("<div data-diagram=\"") + decimal(members[0]) + "\">";
      if (members.size() == 1) {
        write_modes(first, words_for(first, controller_.tick));
        continue;
      }
      html_ +=
          Text("<label>The same for ") + counted(members.size(), "element") + ". Follow <select>";
      for (const Index at : members) {
        html_ += filled("<option value=\"$0\">$1", at, escape_markup(diagrams[at].title));
      }
      html_ += "</select></label>\n";
      write_modes(first, general_words(first));
    }
  }

  // The named conditions and the registers that the moves read, but for a signal's last value.
  constexpr void write_glossary(const List<Modes>& diagrams) {
    Interner<Text> entries;
    const auto add = [&](const Text& name, const Text& meaning) {
      entries.intern(filled("<dt>$0<dd>$1\n", escape_markup(name), escape_markup(meaning)));
    };
    for (const Modes& found : diagrams) {
      const Program& program = found.program;
      List<Rule> rules;
      for (const ModeMove& move : found.moves) {
        rules.append(found.modes[move.from].rules);
        rules.append(mapped(move.cases, [](Wire when) { return Rule{when}; }));
      }
      const List<Index> gates = program.logic.cone(wires_of(rules));
      for (Index at = 0; const NamedWire& named : program.names) {
        if (gates.contains(named.wire.gate()) && program.logic[named.wire.gate()].arity() != 0) {
          add(named.name, WireWriter(program, controller_.tick, at)(named.wire) +
                              text_if(!named.meaning.empty(), Text("\n") + named.meaning));
        }
        ++at;
      }
      for (const Index reg : reads_of(program, rules).registers.members()) {
        if (const Register& own = program.registers[reg];
            !own.meaning.empty() && copied_signal(program, own) == none) {
          add(own.name, own.meaning);
        }
      }
    }
    if (entries.size() != 0) {
      open_details("What the names mean", true);
      html_ += "<dl class=\"condition\">";
      for (Index at = 0; at < entries.size(); ++at) {
        html_ += entries[at];
      }
      html_ += "</dl></details>\n";
    }
  }

  [[nodiscard]] constexpr ModeWords general_words(const Modes& found) const {
    ModeWords words = words_for(found, controller_.tick);
    const Signals& signals = found.program.signals;
    if (const Index signal = signals.find(found.title);
        signal != none && !signals[signal].array.empty()) {
      const auto general = [&](const Text& text) {
        return with_index(text, signals[signal].element);
      };
      words = {general(words.title), mapped(words.moves, general)};
    }
    return words;
  }

  static constexpr Text row_of(const Modes& found, const ModeMove& move, const Text& condition) {
    return filled("<tbody data-state=\"$0\"><tr data-edge=\"$1\"><th>$2<td>$3<td>$4<td>$5</tbody>",
                  move.from, move.to, escape_markup(found.modes[move.from].name),
                  escape_markup(condition), escape_markup(found.modes[move.to].name),
                  escape_markup(separated(move.reasons, ", ")));
  }

  // It closes the element of the diagram.
  constexpr void write_modes(const Modes& found, const ModeWords& words) {
    html_ += text_if(!words.title.empty(), Text("<h3>") + escape_markup(words.title) + "</h3>");
    const bool drawn = found.moves.size() <= most_legible_moves;
    List<Text> conditions;
    if (drawn) {
      Diagram diagram;
      add_modes(diagram, found, words, conditions);
      write_diagram(std::move(diagram), "Diagram of modes");
    }
    for (Index at = 0; at < conditions.size(); ++at) {
      html_ += filled("<dl class=\"condition\"><dt>condition $0<dd>$1</dl>\n", at + 1,
                      escape_markup(conditions[at]));
    }
    open_details("Its moves as a table", !drawn);
    html_ +=
        "<div class=\"view\" tabindex=\"0\"><table class=\"edges moves\"><thead><tr><th>Mode"
        "<th>When<th>Next<th>Why</thead>\n";
    for (Index at = 0; const ModeMove& move : found.moves) {
      html_ += row_of(found, move, words.moves[at++]);
    }
    html_ += "</table></div></details></div>\n";
  }

  constexpr void open_details(std::string_view summary, bool open) {
    html_ +=
        Text(open ? "<details open><summary>" : "<details><summary>") + summary + "</summary>\n";
  }

  constexpr void write_program_part(const Program& program, PartView& view) {
    view.diagrams = modes(program);
    if (!view.diagrams.empty()) {
      write_mode_diagrams(view.diagrams);
      write_glossary(view.diagrams);
    }
    open_details("Its registers and rules", view.diagrams.empty());
    html_ += Text("<pre class=\"rules\">") +
             escape_markup(ProgramTables(program, controller_.tick)()) + "</pre></details>\n";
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
      write_diagram(std::move(diagram), "State diagram");
      write_note(Text("An arrow reads <code>") +
                 (page_.unrealizable ? "your outputs / <b>its inputs" : "inputs / <b>outputs") +
                 " that are on</b></code>.");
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
    }
    List<Modes> found = modes(std::move(program));
    if (found.empty() ||
        some(found, [](const Modes& one) { return one.moves.size() > 5 * one.modes.size() / 2; })) {
      return false;
    }
    write_mode_diagrams(found);
    view.diagrams = std::move(found);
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
