// Why a controller gives its outputs, in words.
#pragma once

#include <cstdint>

#include "hintsynth/explain/causes.hpp"
#include "hintsynth/explain/citations.hpp"
#include "hintsynth/formats/wire_text.hpp"
#include "hintsynth/report/write_changes.hpp"
#include "hintsynth/report/write_explanation.hpp"
#include "hintsynth/report/write_warnings.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// `guarantee 'order'`, or without a label `guarantee 3 (lift.hints:9)`.
constexpr Text statement_name(const Problem& problem, Statement statement) {
  if (statement.kind == Statement::Kind::hint) {
    return hint_name(problem, statement.index);
  }
  const bool prefers = statement.kind == Statement::Kind::preference;
  const Requirement& own = (prefers ? problem.preferences : problem.guarantees)[statement.index];
  if (!own.label.empty()) {
    return Text(prefers ? "preference '" : "guarantee '") + own.label + "'";
  }
  const Text where = line_text(own.place);
  return label_of(problem, statement) + (where.empty() ? "" : " (") + where +
         (where.empty() ? "" : ")");
}

constexpr Text statement_names(const Problem& problem, const List<Statement>& statements) {
  const List<Text> names =
      mapped(statements, [&](Statement statement) { return statement_name(problem, statement); });
  if (names.empty()) {
    return "the specification";
  }
  return listed(names);
}

constexpr Text cause_text(const Problem& problem, const Cause& cause) {
  switch (cause.kind) {
    case Cause::Kind::forced: return Text("forced by ") + statement_names(problem, cause.by);
    case Cause::Kind::given:
      if (cause.by.empty()) {
        return "given by the sketch";
      }
      return Text("given by ") + statement_names(problem, cause.by);
    case Cause::Kind::preferred: return Text("chosen by ") + statement_names(problem, cause.by);
    case Cause::Kind::owed: return Text("chosen to meet ") + statement_names(problem, cause.by);
    case Cause::Kind::open: return "left open by the specification";
    default: return "settled by no statement about this step alone";
  }
}

/// `{fan, !gas} forced by guarantee 'purge'`: outputs with the same cause share a clause.
constexpr List<Text> cause_clauses(const Problem& problem, const List<Cause>& causes) {
  Interner<Text> texts;
  List<List<Text>> outputs;
  for (const Cause& cause : causes) {
    const Index at = texts.intern(cause_text(problem, cause));
    outputs.resize(texts.size());
    outputs[at].push_back(value_literal(problem.signals[cause.signal], cause.value));
  }
  List<Text> clauses;
  for (Index at = 0; at < texts.size(); ++at) {
    clauses.push_back(Text("{") + separated(outputs[at], ", ") + "} " + texts[at]);
  }
  return clauses;
}

/// The reason for the outputs together, and then those for single ones.
constexpr List<Text> reason_clauses(const Problem& problem, const Reason& reason) {
  Text text = "chosen by completion";
  if (reason.kind == Reason::Kind::forced) {
    text = "forced by the specification";
  } else if (reason.kind == Reason::Kind::given || reason.kind == Reason::Kind::generalised) {
    text = reason.kind == Reason::Kind::given ? "given by " : "generalised from ";
    if (reason.hint == none) {
      text += "the sketch";
    } else {
      text += hint_name(problem, reason.hint);
    }
  }
  if (!reason.others.set.is_false()) {
    text += Text("; also safe: ") + outputs_text(reason.others, problem.signals);
  }
  text += reason.others.complete ? "" : "; the budget ended before all outputs were tried";
  List<Text> clauses;
  if (reason.kind != Reason::Kind::by_output) {
    clauses.push_back(text);
  }
  clauses.append(cause_clauses(problem, reason.causes));
  return clauses;
}

/// The guarantees, preferences and hints that a rule names among its reasons.
constexpr List<Statement> statements_behind(const Problem& problem, const List<Text>& reasons) {
  List<Statement> found;
  const auto look_among = [&](Statement::Kind kind, Index count) {
    for (Index at = 0; at < count; ++at) {
      if (reasons.contains(label_of(problem, {kind, at}))) {
        found.push_back({kind, at});
      }
    }
  };
  look_among(Statement::Kind::guarantee, problem.guarantees.size());
  look_among(Statement::Kind::preference, problem.preferences.size());
  look_among(Statement::Kind::hint, problem.hints.size());
  return found;
}

/// `gas`, `!gas`, `light = red` or `floor = last_floor`: what a rule gives an output.
constexpr Text outcome_text(const Program& program, const Signal& output, const Rule& rule) {
  if (rule.action == Rule::Action::copy_signal) {
    return signal_text(output) + " = " + signal_text(program.signals[rule.value]);
  }
  if (rule.action == Rule::Action::copy_register) {
    return signal_text(output) + " = " + program.registers[rule.value].name;
  }
  if (rule.action == Rule::Action::compute) {
    return signal_text(output) + " = " + term_text(program, {rule.value});
  }
  return value_literal(output, rule.value);
}

constexpr Text write_rules(const Problem& problem, const Program& program) {
  Paragraph line;
  for (const Assignment& output : program.outputs) {
    const Signal& signal = program.signals[output.signal];
    line(Text("Output ") + signal_text(signal));
    List<Rule> rules = output.rules;
    if (rules.empty() || !(rules.back().when == true_wire)) {
      rules.push_back({});
    }
    for (const Rule& rule : rules) {
      Text when = rules.size() == 1 ? "always" : "otherwise";
      if (!(rule.when == true_wire)) {
        when = Text(&rule == rules.begin() ? "if " : "else if ") +
               wire_text(program, rule.when, problem.tick);
      }
      line(Text("  ") + when + ": " + outcome_text(program, signal, rule));
      if (const List<Statement> behind = statements_behind(problem, rule.reasons);
          !behind.empty()) {
        line(Text("    because of ") + statement_names(problem, behind));
      } else if (!rule.reasons.empty()) {
        line(Text("    ") + separated(rule.reasons, ", "));
      }
    }
  }
  return line.text();
}

}  // namespace detail

/// One line, without its end: `given by hint 2 (lift.hints:14); also safe: {open}`.
constexpr Text write_reason(const Problem& problem, const Reason& reason) {
  return detail::printable(detail::separated(detail::reason_clauses(problem, reason), "; "));
}

/// Each edge with the run that `why_each_edge` looked at, and its reason.
constexpr Text write_reasons(const Problem& problem, const Machine& machine,
                             const List<List<Reason>>& reasons) {
  detail::GuardWriter writer(machine.bdds, machine.signals);
  detail::Paragraph line;
  for (Index state = 0; state < machine.size(); ++state) {
    line(Text("State ") + decimal(state));
    for (Index at = 0; at < machine.states[state].size(); ++at) {
      const Edge& edge = machine.states[state][at];
      const Reason& reason = reasons[state][at];
      const Text guard = writer(edge.guard);
      line(Text("  ") + guard + " / " + writer.outputs(edge) + " -> " + decimal(edge.target));
      line(Text("    on ") + detail::inputs_text(problem.signals, stretches_of(reason.run)));
      for (const Text& clause : detail::reason_clauses(problem, reason)) {
        line(Text("    ") + clause);
      }
    }
  }
  for (const Text& note : detail::alias_notes(writer)) {
    line(note);
  }
  return line.text();
}

/// What `why_each_part` found for the tables, and the rules of the programs with their statements.
constexpr Text write_part_reasons(const Problem& problem, const Controller& controller,
                                  const List<List<List<Reason>>>& reasons) {
  Text text;
  for (Index at = 0; at < controller.parts.size(); ++at) {
    const Part& part = controller.parts[at];
    if (controller.parts.size() > 1) {
      text += Text("Part ") + decimal(at + 1) + "\n";
    }
    if (part.is_table()) {
      text += write_reasons(problem, part.machine, reasons[at]);
    } else {
      text += detail::write_rules(problem, part.program);
    }
  }
  return text;
}

/// Whole lines about the last step of `run`.
constexpr Text write_step_reason(const Problem& problem, const List<Stretch>& run,
                                 const Reason& reason) {
  Text heading = Text("Step ") + decimal(length_of(run)) + ", " +
                 detail::side_text(problem.signals, run.back().letter, Role::output) + ":";
  const List<Text> clauses = detail::reason_clauses(problem, reason);
  const Index first = reason.kind == Reason::Kind::by_output ? 0 : 1;
  if (first == 1) {
    heading += Text(" ") + clauses[0] + ".";
  }
  detail::Paragraph line;
  line(heading);
  for (Index at = first; at < clauses.size(); ++at) {
    line(Text("  ") + clauses[at]);
  }
  return line.text();
}

/// One line, with its end, that puts an open decision to the problem's author.
constexpr Text write_question(const Problem& problem, const OpenChoice& decision) {
  BitSet shown = detail::side_of(problem.signals, Role::output);
  if (decision.signal != none) {
    shown = {};
    shown.set(problem.signals[decision.signal].first_bit);
  }
  detail::Paragraph line;
  line(Text("No hint covers step ") + decimal(length_of(decision.run)) + ". Is " +
       detail::side_text(problem.signals, decision.run.back().letter, Role::output, &shown) +
       " right? Also safe: " + detail::outputs_text(decision.others, problem.signals));
  return line.text();
}

}  // namespace hintsynth
