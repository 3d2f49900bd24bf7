// One Markdown document for a design review: what was asked, what does it, and what was checked.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/explain/find_modes.hpp"
#include "hintsynth/explain/surprises.hpp"
#include "hintsynth/report/markdown.hpp"
#include "hintsynth/report/write_reasons.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth {

struct ReportOptions {
  Text title = "Controller";
  Text version{};  ///< Of the program that wrote the report.
  /// The most work for each search: for the modes of a part, the covers and the warnings.
  std::uint64_t effort = detail::allowance::report_section;
};

namespace detail {

class ReportWriter {
 public:
  constexpr ReportWriter(const Problem& problem, const Controller& controller, Budget& budget,
                         const ReportOptions& options)
      : problem_(problem), controller_(controller), budget_(budget), options_(options) {}

  constexpr Text write() {
    text_ = Text("# ") + markdown_text(options_.title) + "\n";
    write_comment(problem_.comment);
    write_interface();
    write_diagrams();
    find_transitions();
    write_requirements("Assumptions", Statement::Kind::assumption, problem_.assumptions);
    write_requirements("Guarantees", Statement::Kind::guarantee, problem_.guarantees);
    write_requirements("Preferences", Statement::Kind::preference, problem_.preferences);
    write_hints();
    write_covers();
    write_warnings();
    write_evidence();
    return std::move(text_);
  }

 private:
  // An edge of a table or a rule of a program.
  struct Transition {
    Text line{};
    List<Statement> behind{};
  };
  static constexpr Index most_diagrams = 16;
  static constexpr Index most_moves = 200;  // Renderers refuse much more.
  static constexpr Index most_transitions = 64;

  constexpr void block(const Text& lines) { text_ += Text("\n") + lines; }
  constexpr void paragraph(const Text& line) { block(line + "\n"); }

  constexpr void write_comment(std::string_view comment) {
    Text joined;
    for (const char byte : comment) {
      joined += byte == '\n' ? ' ' : byte;
    }
    if (!joined.empty()) {
      paragraph(markdown_text(joined));
    }
  }

  static constexpr Text values_text(const Signal& signal) {
    if (signal.is_wide()) {
      return range_text(signal.range) +
             text_if(signal.role == Role::setting,
                     Text(", by default ") + signal.value_name(signal.preset));
    }
    return separated(signal.values, ", ") + (signal.is_boolean() ? "off, on" : "");
  }

  constexpr void write_interface() {
    paragraph("## Interface");
    Text table = "| Signal | Role | Values |\n|---|---|---|\n";
    const Signals& signals = problem_.signals;
    for (Index at = 0; at < signals.size(); ++at) {
      Text name = signals[at].name;
      if (const Text& array = signals[at].array; !array.empty()) {
        while (at + 1 < signals.size() && signals[at + 1].array == array) {
          ++at;
        }
        name = array + "[" + decimal(signals[at].element + 1) + "]";
      }
      const Signal& signal = signals[at];
      table += Text("| ") + markdown_text(name) + " | " +
               (signal.role == Role::input     ? "input"
                : signal.role == Role::setting ? "setting"
                : signal.internal              ? "internal"
                                               : "output") +
               " | " + markdown_text(values_text(signal)) + " |\n";
    }
    block(table);
    Text facts = problem_.semantics == Semantics::moore
                     ? "The outputs of a step do not depend on its inputs (Moore semantics)."
                     : "The outputs of a step may depend on its inputs (Mealy semantics).";
    if (problem_.tick != 0) {
      facts += Text(" A step is ") + duration_text(1, problem_.tick) + ".";
    }
    paragraph(facts + " The controller has " + size_text(controller_) + ".");
    List<Text> parameters;
    for (const Constant& parameter : problem_.parameters) {
      parameters.push_back(markdown_code(constant_text(parameter)));
    }
    if (!parameters.empty()) {
      paragraph(Text("Parameters") + (problem_.tick == 0 ? "" : ", with durations in steps") +
                ": " + separated(parameters, ", ") + ".");
    }
  }

  constexpr void write_diagrams() {
    paragraph("## Modes");
    for (Index at = 0; at < controller_.parts.size() && at < most_diagrams; ++at) {
      const Part& part = controller_.parts[at];
      if (controller_.parts.size() > 1) {
        paragraph(Text("### Part ") + decimal(at + 1) + ": " +
                  markdown_text(signal_list(part.signals(), Role::output)));
      }
      const Allowance allowance(budget_, options_.effort);
      for (const Modes& modes : modes_of(part, budget_)) {
        write_diagram(modes);
      }
      write_memory(part.program);
    }
    if (controller_.parts.size() > most_diagrams) {
      paragraph(Text("The other parts, up to number ") + decimal(controller_.parts.size()) +
                ", are not drawn.");
    }
  }

  constexpr void write_diagram(const Modes& modes) {
    if (!modes.title.empty()) {
      paragraph(markdown_text(modes.title) + ":");
    }
    if (modes.moves.size() > most_moves) {
      paragraph("This is too large to draw.");
      return;
    }
    Text lines = "stateDiagram-v2\n";
    for (Index at = 0; at < modes.modes.size(); ++at) {
      lines +=
          Text("  state \"") + mermaid_text(modes.modes[at].name) + "\" as m" + decimal(at) + "\n";
    }
    lines += "  [*] --> m0\n";
    bool ranked = false;
    for (const ModeMove& move : modes.moves) {
      ranked = ranked || move.rank != 0;
      lines += Text("  m") + decimal(move.from) + " --> m" + decimal(move.to) + " : " +
               mermaid_text(move_text(modes, move, problem_.tick)) + "\n";
    }
    block(markdown_block("mermaid", lines));
    if (ranked) {
      paragraph("Of the numbered moves that leave a mode, the first one that applies is taken.");
    }
  }

  // What the names in the conditions stand for.
  constexpr void write_memory(const Program& program) {
    Text items;
    for (const Register& reg : program.registers) {
      if (!reg.meaning.empty()) {
        items += Text("- ") + markdown_code(reg.name) + ": " + markdown_text(reg.meaning) + "\n";
      }
    }
    if (!items.empty()) {
      paragraph("Registers:");
      block(items);
    }
  }

  constexpr void find_transitions() {
    for (const Part& part : controller_.parts) {
      if (part.is_table()) {
        find_edges(part.machine);
      }
      for (const Assignment& output : part.program.outputs) {
        for (const Rule& rule : output.rules) {
          const Signal& signal = part.program.signals[output.signal];
          Text line = markdown_code(outcome_text(part.program, signal, rule));
          if (!(rule.when == true_wire)) {
            line += Text(" if ") + markdown_code(wire_text(part.program, rule.when, problem_.tick));
          }
          line += &rule == output.rules.begin() ? "" : ", where no earlier rule for it applies";
          transitions_.push_back({std::move(line), statements_behind(problem_, rule.reasons)});
        }
      }
    }
  }

  constexpr void find_edges(const Machine& table) {
    const Allowance allowance(budget_, options_.effort);
    const List<List<List<Statement>>> cited = citations(problem_, table, budget_);
    const List<Text> names = mode_names(table);
    for (Index state = 0; state < cited.size(); ++state) {
      for (Index at = 0; at < cited[state].size(); ++at) {
        const Edge& edge = table.states[state][at];
        GuardWriter writer(table.bdds, table.signals, GuardWriter::Names::of_problem);
        const Text guard = writer(edge.guard);
        const Text step = writer.printer().with_aliases(guard + " / " + writer.outputs(edge));
        transitions_.push_back({Text("From ") + markdown_code(names[state]) + " to " +
                                    markdown_code(names[edge.target]) + ": " + markdown_code(step),
                                cited[state][at]});
      }
    }
  }

  constexpr void write_heading(Statement statement) {
    const Text where = line_text(place_of(problem_, statement));
    paragraph(Text("### ") +
              markdown_text(label_of(problem_, statement) + (where.empty() ? "" : " (") + where +
                            (where.empty() ? "" : ")")));
  }

  constexpr void write_statement(Statement statement, const Requirement& requirement) {
    write_heading(statement);
    write_comment(requirement.comment);
    block(markdown_block("text", printable(written_text(problem_, requirement)) + "\n"));
  }

  constexpr void write_governed(Statement statement) {
    Text items;
    Index count = 0;
    for (const Transition& transition : transitions_) {
      for (const Statement behind : transition.behind) {
        if (behind == statement && ++count <= most_transitions) {
          items += Text("- ") + transition.line + "\n";
        }
      }
    }
    if (count > most_transitions) {
      items += Text("- and ") + decimal(count - most_transitions) + " more\n";
    }
    paragraph(count == 0 ? "No transition cites it." : "It governs these transitions:");
    if (count > 0) {
      block(items);
    }
  }

  constexpr void write_requirements(std::string_view heading, Statement::Kind kind,
                                    const List<Requirement>& requirements) {
    if (!requirements.empty()) {
      paragraph(Text("## ") + heading);
    }
    for (Index at = 0; at < requirements.size(); ++at) {
      write_statement({kind, at}, requirements[at]);
      if (kind != Statement::Kind::assumption) {
        write_governed({kind, at});
      }
    }
  }

  constexpr void write_hints() {
    constexpr Index most_steps = 200;
    if (!problem_.hints.empty()) {
      paragraph("## Hints");
    }
    for (Index at = 0; at < problem_.hints.size(); ++at) {
      const Hint& hint = problem_.hints[at];
      write_heading({Statement::Kind::hint, at});
      if (hint.steps.size() > most_steps) {
        paragraph(Text("A run of ") + decimal(step_count(hint)) + " steps.");
      } else {
        block(markdown_block("text", write_hint(problem_, hint)));
      }
      if (hint.kind == HintKind::example) {
        write_governed({Statement::Kind::hint, at});
      }
    }
  }

  constexpr void write_covers() {
    const Allowance allowance(budget_, options_.effort);
    const List<Witness> found = reach_covers(problem_, controller_, budget_);
    if (!found.empty()) {
      paragraph("## Covers");
    }
    BitSet all = side_of(problem_.signals, Role::input);
    all |= side_of(problem_.signals, Role::output);
    for (Index at = 0; at < found.size(); ++at) {
      write_statement({Statement::Kind::cover, at}, problem_.covers[at]);
      if (found[at].exists != Answer::yes) {
        paragraph(found[at].exists == Answer::no
                      ? "**Not reached** on any run that keeps the assumptions."
                      : "**Undecided**: the search for a run was cut short.");
        continue;
      }
      const List<Stretch>& run = found[at].run.prefix;
      const BitSet shown = worth_showing(problem_.signals, run, all);
      paragraph(Text("It holds in the last step of this run") +
                (shown == all ? ":" : ", in which the other signals stay off:"));
      Paragraph lines;
      for (const Text& row : run_lines(problem_.signals, problem_.tick, run, shown, none)) {
        lines(row);
      }
      block(markdown_block("text", lines.text()));
    }
  }

  constexpr void write_warnings() {
    Problem uncovered = problem_;
    uncovered.covers.clear();
    List<Warning> warnings = find_surprises(uncovered, controller_, budget_, options_.effort);
    const BitSet mentioned = mentioned_signals(problem_);
    warnings.erase_if([&](Warning warning) {
      return warning.kind == Warning::Kind::unused_signal &&
             mentioned.test(problem_.signals[warning.index].first_bit);
    });
    Text items;
    for (const Diagnostic& message : warning_messages(problem_, warnings)) {
      const Text where = line_text(message.place);
      items +=
          Text("- ") + markdown_text(where + (where.empty() ? "" : ": ") + message.message) + "\n";
    }
    if (!items.empty()) {
      paragraph("## Warnings");
      block(items);
    }
  }

  constexpr void write_evidence() {
    paragraph("## What was verified");
    block(Text("- The controller was model-checked after it was found, with every bound and "
               "duration at its real size.\n- On every input sequence") +
          (problem_.assumptions.empty() ? "" : " that keeps the assumptions") +
          ", it meets every guarantee above.\n" +
          (problem_.signals.has_settings() ? "- That holds for every valid choice of the settings. "
                                             "Hints and covers are about their defaults.\n"
                                           : "") +
          (problem_.hints.empty() ? "" : "- It obeys every hint.\n") +
          (problem_.preferences.empty() ? "" : "- Preferences are followed but not checked.\n"));
    paragraph("## What was trusted");
    block(
        Text("- That the statements say what their author meant.\n") +
        (problem_.assumptions.empty() ? "" : "- That the environment keeps the assumptions.\n") +
        (problem_.tick == 0 ? "" : "- That the step function is called once every tick.\n") +
        "- The reader of the problem, the translation of formulas into automata and monitors, "
        "and the model checker.\n"
        "- The compiler. This report is of the controller; its C is proved when it is written.\n");
    paragraph(markdown_text(Text("Written by hintsynth") + (options_.version.empty() ? "" : " ") +
                            options_.version + "."));
  }

  const Problem& problem_;
  const Controller& controller_;
  Budget& budget_;
  const ReportOptions& options_;
  List<Transition> transitions_;
  Text text_;
};

}  // namespace detail

/// `controller` is one that synthesis gave for `problem`, as the report calls it model-checked.
constexpr Text write_report(const Problem& problem, const Controller& controller, Budget& budget,
                            const ReportOptions& options = {}) {
  return detail::ReportWriter(problem, controller, budget, options).write();
}

/// The report for a problem that has no controller. `explanation` is in lines.
constexpr Text write_refusal(const Text& explanation, const ReportOptions& options = {}) {
  return Text("# ") + detail::markdown_text(options.title) + "\n\nThere is no controller.\n\n" +
         detail::markdown_block("text", explanation);
}

}  // namespace hintsynth
