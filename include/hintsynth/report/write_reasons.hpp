// What is said about a controller that exists: warnings, reasons for outputs, and changes.
#pragma once

#include "hintsynth/explain/difference.hpp"
#include "hintsynth/explain/warnings.hpp"
#include "hintsynth/explain/why.hpp"
#include "hintsynth/report/write_explanation.hpp"

namespace hintsynth {
namespace detail {

/// The inputs of a run: `{brake} # {!brake}`.
constexpr Text inputs_text(const Signals& signals, const List<Letter>& run) {
  List<Text> steps;
  for (const Letter& letter : run) {
    steps.push_back(side_text(signals, letter, Role::input));
  }
  return separated(steps, " # ");
}

}  // namespace detail

/// Warnings of one kind about signals share a message.
constexpr List<Diagnostic> warning_messages(const Problem& problem, const List<Warning>& warnings) {
  constexpr Index most_names = 12;
  List<Diagnostic> messages;
  List<Text> unused;
  List<Text> constant;
  for (const Warning warning : warnings) {
    if (warning.kind == Warning::Kind::impossible_assumption) {
      messages.push_back({problem.assumptions[warning.index].place,
                          Text("this assumption can never hold") +
                              (warning.index == 0 ? "" : " together with those before it") +
                              ", so no guarantee ever applies"});
    } else if (warning.kind == Warning::Kind::unused_signal) {
      unused.push_back(problem.signals[warning.index].name);
    } else {
      constant.push_back(detail::value_literal(problem.signals[warning.index], warning.value));
    }
  }
  const auto listed = [](List<Text> names) {
    if (const Index count = names.size(); count > most_names) {
      names.resize(most_names);
      names.back() = decimal(count - most_names + 1) + " more";
    }
    return detail::enumerated(names);
  };
  if (!unused.empty()) {
    messages.push_back({.message = listed(unused) + (unused.size() == 1 ? " is" : " are") +
                                   " declared but never used"});
  }
  if (!constant.empty()) {
    messages.push_back({.message = Text(constant.size() == 1 ? "an output never changes"
                                                             : "outputs never change") +
                                   ": the controller always gives " + listed(constant)});
  }
  return messages;
}

/// One line, without its end: `given by hint 2 (lift.hints:14); also safe: {open}`.
constexpr Text write_reason(const Problem& problem, const Reason& reason) {
  if (reason.kind == Reason::Kind::forced) {
    return "forced by the specification";
  }
  Text text = "chosen by completion";
  if (reason.kind != Reason::Kind::completed) {
    text = reason.kind == Reason::Kind::given ? "given by " : "generalised from ";
    if (reason.hint == none) {
      text += "the sketch";
    } else {
      text += detail::hint_name(problem, reason.hint);
    }
  }
  if (!reason.others.set.is_false()) {
    text += Text("; also safe: ") + detail::outputs_text(reason.others, problem.signals);
  }
  text += reason.others.complete ? "" : "; the budget ended before all outputs were tried";
  return detail::printable(text);
}

/// Each edge with the run that `why_each_edge` looked at, and its reason.
constexpr Text write_reasons(const Problem& problem, const Machine& machine,
                             const List<List<Reason>>& reasons) {
  detail::GuardWriter writer(machine.bdds, machine.signals);
  Text text;
  const auto line = [&](const Text& words) { text += detail::printable(words) + "\n"; };
  for (Index state = 0; state < machine.size(); ++state) {
    line(Text("State ") + decimal(state));
    for (Index at = 0; at < machine.states[state].size(); ++at) {
      const Edge& edge = machine.states[state][at];
      const Text guard = writer(edge.guard);
      line(Text("  ") + guard + " / " + writer.outputs(edge) + " -> " + decimal(edge.target));
      line(Text("    on ") + detail::inputs_text(machine.signals, reasons[state][at].run));
      line(Text("    ") + write_reason(problem, reasons[state][at]));
    }
  }
  for (const Text& note : detail::alias_notes(writer)) {
    line(note);
  }
  return text;
}

/// A line for each change, with the outputs that differ: `on {b}, {x} became {!x} after {a}`.
/// Those that differ only in the run that leads to them share a line.
constexpr Text write_changes(const Signals& signals, const Difference& difference,
                             Index most_lines) {
  detail::Interner<Text> kinds;
  List<Text> runs;
  List<bool> recurs;
  for (const Difference::Change& change : difference.changes) {
    BitSet differing;
    for (const Signal& signal : signals) {
      differing.set(signal.first_bit, signal.read(change.before) != signal.read(change.after));
    }
    const Index kind = kinds.intern(
        Text("on ") + detail::braced(guard_text(difference.bdds, signals, change.inputs)) + ", " +
        detail::side_text(signals, change.before, Role::output, &differing) + " became " +
        detail::side_text(signals, change.after, Role::output, &differing));
    if (kind < runs.size()) {
      recurs[kind] = true;
      continue;
    }
    recurs.push_back(false);
    runs.push_back(" at the start");
    if (!change.run.empty()) {
      runs.back() = Text(" after ") + detail::inputs_text(signals, change.run);
    }
  }
  Text text;
  for (Index kind = 0; kind < kinds.size() && kind < most_lines; ++kind) {
    text += Text("  ") + detail::printable(kinds[kind] + runs[kind]);
    text += recurs[kind] ? ", and after other runs\n" : "\n";
  }
  return text + (kinds.size() > most_lines ? "  and more\n" : "");
}

}  // namespace hintsynth
