// How two controllers differ, in a few lines.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/explain/compare.hpp"
#include "hintsynth/report/phrases.hpp"

namespace hintsynth {

/// `5 states`, `3 registers`, or `5 states and 3 registers in 2 parts`.
constexpr Text size_text(const Controller& controller) {
  Index states = 0;
  Index registers = 0;
  for (const Part& part : controller.parts) {
    states += part.machine.size();
    registers += part.program.registers.size();
  }
  List<Text> counts;
  if (states > 0) {
    counts.push_back(detail::counted(states, "state"));
  }
  if (registers > 0 || states == 0) {
    counts.push_back(detail::counted(registers, "register"));
  }
  if (controller.parts.size() < 2) {
    return counts[0];
  }
  return detail::enumerated(counts) + " in " + detail::counted(controller.parts.size(), "part");
}

/// A line for each change, with the outputs that differ: `on {b}, {x} became {!x} after {a} * 3`.
/// Those that differ only in the run that leads to them share a line. With a `tick`, the line says
/// how long that run takes.
constexpr Text write_changes(const Signals& signals, const Difference& difference, Index most_lines,
                             std::uint64_t tick = 0) {
  detail::Interner<Text> kinds;
  List<Text> runs;
  List<bool> recurs;
  for (const Difference::Change& change : difference.changes) {
    BitSet differing;
    for (const Signal& signal : signals) {
      differing.set(signal.first_bit, signal.read(change.before) != signal.read(change.after));
    }
    Text inputs = "any input";
    if (!change.inputs.is_true()) {
      inputs = detail::braced(guard_text(difference.bdds, signals, change.inputs));
    }
    const Index kind = kinds.intern(
        Text("on ") + inputs + ", " +
        detail::side_text(signals, change.before, Role::output, &differing) + " became " +
        detail::side_text(signals, change.after, Role::output, &differing));
    if (kind < runs.size()) {
      recurs[kind] = true;
      continue;
    }
    recurs.push_back(false);
    runs.push_back(" at the start");
    if (!change.folded.empty()) {
      runs.back() = Text(" after ") + detail::inputs_text(signals, change.folded);
    }
    if (!change.folded.empty() && tick != 0) {
      runs.back() += Text(" (") + duration_text(length_of(change.folded), tick) + ")";
    }
    if (const Text settings = detail::changed_settings_text(signals, change.after);
        !settings.empty()) {
      runs.back() += Text(", with the settings ") + settings;
    }
  }
  Text text;
  for (Index kind = 0; kind < kinds.size() && kind < most_lines; ++kind) {
    text += Text("  ") + detail::printable(kinds[kind] + runs[kind]);
    text += recurs[kind] ? ", and after other runs\n" : "\n";
  }
  return text + (kinds.size() > most_lines ? "  and more\n" : "");
}

/// Whether nothing tells the two apart: their outputs, their settings, the length of a step, or any
/// run. An input that only one has makes no difference unless it has an effect.
constexpr Answer behave_alike(const Controller& before, const Controller& after,
                              const Comparison& comparison) {
  bool alike = (before.tick == after.tick || before.tick == 0 || after.tick == 0) &&
               !comparison.accept_other_settings;
  for (const List<Signal>* signals :
       {&comparison.added, &comparison.removed, &comparison.redefined}) {
    for (const Signal& signal : *signals) {
      alike = alike && signal.role == Role::input;
    }
  }
  return alike ? comparison.agree : Answer::no;
}

/// Whole lines: the signals and ticks that differ, and then up to `most_runs` first differences.
constexpr Text write_comparison(const Controller& before, const Controller& after,
                                const Comparison& comparison, Index most_runs = 5) {
  detail::Paragraph line;
  List<Text> unshared;
  const auto list = [&](std::string_view heading, const List<Signal>& signals) {
    List<Text> names;
    for (const Signal& signal : signals) {
      names.push_back(Text(signal.role == Role::input    ? "input "
                           : signal.role == Role::output ? "output "
                                                         : "setting ") +
                      detail::signal_text(signal));
      if (signal.role == Role::input && &signals != &comparison.redefined) {
        unshared.push_back(detail::signal_text(signal));
      }
    }
    if (!names.empty()) {
      line(Text(heading) + detail::listed(names) + ".");
    }
  };
  list("Added: ", comparison.added);
  list("Removed: ", comparison.removed);
  list(after.signals.has_settings() ? "With other values or defaults: " : "With other values: ",
       comparison.redefined);
  if (comparison.accept_other_settings) {
    line("One accepts settings that the other refuses.");
  }
  if (before.tick != after.tick && before.tick != 0 && after.tick != 0) {
    line(Text("A step was ") + duration_text(1, before.tick) + " and is " +
         duration_text(1, after.tick) + ".");
  }
  if (behave_alike(before, after, comparison) == Answer::yes) {
    line("They behave alike.");
  } else if (comparison.agree == Answer::yes) {
    line(Text("Step for step, the outputs that both have are the same") +
         (after.signals.has_settings() ? ", given the same settings." : "."));
  } else if (comparison.agree_on_shared_inputs == Answer::yes && unshared.empty()) {
    line("Nothing changes on the input values that both have.");
  } else if (comparison.agree_on_shared_inputs == Answer::yes) {
    line(Text("Nothing changes while ") + detail::listed(unshared) +
         (unshared.size() == 1 ? " stays" : " stay") + " off.");
  }
  if (comparison.agree == Answer::no) {
    line("They first differ:");
    line.append(write_changes(comparison.signals, comparison.difference, most_runs, after.tick));
  }
  return line.text();
}

}  // namespace hintsynth
