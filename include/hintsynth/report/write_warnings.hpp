// What is said unasked about a controller: warnings, and the choices that synthesis made itself.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/explain/decisions.hpp"
#include "hintsynth/explain/warnings.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/report/phrases.hpp"

namespace hintsynth {
namespace detail {

/// `idle` has all the warnings about the triggers of one guarantee.
constexpr Diagnostic trigger_message(const Problem& problem, const List<Warning>& idle) {
  const Requirement& guarantee = problem.guarantees[idle[0].index];
  Text message = "a trigger of this guarantee never occurs";
  if (!guarantee.label.empty()) {
    message = Text("a trigger of guarantee '") + guarantee.label + "' never occurs";
  }
  message += Text(": ") + formula_text(problem.formulas, problem.signals, {idle[0].value});
  if (idle.size() > 1) {
    message += Text("; nor do ") + decimal(idle.size() - 1) + " more";
  }
  return {guarantee.place, std::move(message)};
}

/// The `prefer` line for the decision's habit. Empty if it has none, or if an example must settle
/// it, as examples and what is learned from them come before preferences.
constexpr Text preference_line(const Problem& problem, const OpenChoice& decision) {
  const auto is_taken = [&](const Text& name) {
    bool taken = false;
    for (const Signal& signal : problem.signals) {
      taken = taken || signal.name == name || signal.array == name || signal.values.contains(name);
    }
    for (const Constant& parameter : problem.parameters) {
      taken = taken || parameter.name == name;
    }
    return taken;
  };
  if (decision.habit == OpenChoice::Habit::varies || !problem.hints.empty() || is_taken("prefer") ||
      is_taken("changed")) {
    return {};
  }
  const Signal& signal = problem.signals[decision.signal];
  Text line = "prefer ";
  Text name = signal_text(signal);
  if (decision.whole_array) {
    Text index = "i";
    while (is_taken(index)) {
      index += '_';
    }
    Index last = 0;
    for (const Signal& element : problem.signals) {
      last = element.array == signal.array ? element.element : last;
    }
    line += Text("forall ") + index + " in 0.." + decimal(last) + ": ";
    name = print_name(signal.array) + "[" + index + "]";
  }
  const Index value = signal.read(decision.run.back().letter);
  if (decision.habit == OpenChoice::Habit::no_change) {
    return line + "!changed(" + name + ")";
  }
  if (signal.is_boolean()) {
    return line + (value == 0 ? "!" : "") + name;
  }
  return line + name + " = " + value_text(signal, value);
}

/// The `example` line that fixes the decision as it was made, and nothing else.
constexpr Text example_line(Problem problem, const OpenChoice& decision) {
  Hint example = example_of(problem, decision.run);
  if (decision.signal != none) {
    for (Step& step : example.steps) {
      step.output = true_formula;
    }
    const Signal& signal = problem.signals[decision.signal];
    example.steps.back().output =
        problem.formulas.has_value(signal, signal.read(decision.run.back().letter));
  }
  const Text lines = write_hint(problem, folded(example));
  return lines.view().substr(0, lines.size() - 1);
}

}  // namespace detail

/// Warnings of one kind about signals share a message, and so do those about one guarantee.
constexpr List<Diagnostic> warning_messages(const Problem& problem, const List<Warning>& warnings) {
  List<Diagnostic> messages;
  List<Text> unused;
  List<Text> constant;
  List<Text> never_given;
  List<List<Warning>> idle(problem.guarantees.size());
  for (const Warning warning : warnings) {
    switch (warning.kind) {
      case Warning::Kind::impossible_assumption:
        messages.push_back({problem.assumptions[warning.index].place,
                            Text("this assumption can never hold") +
                                (warning.index == 0 ? "" : " together with those before it") +
                                ", so no guarantee ever applies"});
        break;
      case Warning::Kind::unused_signal:
        unused.push_back(problem.signals[warning.index].name);
        break;
      case Warning::Kind::constant_output:
      case Warning::Kind::unused_value:
        (warning.kind == Warning::Kind::unused_value ? never_given : constant)
            .push_back(detail::value_literal(problem.signals[warning.index], warning.value));
        break;
      case Warning::Kind::idle_trigger: idle[warning.index].push_back(warning); break;
    }
  }
  if (!unused.empty()) {
    messages.push_back({.message = detail::listed(unused) + (unused.size() == 1 ? " is" : " are") +
                                   " declared but never used"});
  }
  if (!constant.empty()) {
    messages.push_back({.message = Text(constant.size() == 1 ? "an output never changes"
                                                             : "outputs never change") +
                                   ": the controller always gives " + detail::listed(constant)});
  }
  if (!never_given.empty()) {
    messages.push_back({.message = Text(never_given.size() == 1 ? "a value is" : "values are") +
                                   " never used: the controller does not give " +
                                   detail::listed(never_given)});
  }
  for (const List<Warning>& triggers : idle) {
    if (!triggers.empty()) {
      messages.push_back(detail::trigger_message(problem, triggers));
    }
  }
  return messages;
}

/// The statement that settles a decision as it was made, with what else is safe in a comment. A
/// long example takes several lines.
constexpr Text settling_statement(const Problem& problem, const OpenChoice& decision) {
  const Text others = detail::outputs_text(decision.others, problem.signals);
  if (const Text line = detail::preference_line(problem, decision); !line.empty()) {
    return line + "  // " + others + " is also safe, as at the end of " +
           detail::inputs_text(problem.signals, decision.run);
  }
  return detail::example_line(problem, decision) + "  // also safe: " + others;
}

/// Whole lines, or none. A decision whose statement is too long to take in is left out.
constexpr Text write_decisions(const Problem& problem, const List<OpenChoice>& decisions) {
  constexpr Index longest = 400;
  detail::Paragraph line;
  for (const OpenChoice& decision : decisions) {
    const Text statement = settling_statement(problem, decision) + "\n";
    if (statement.size() > longest) {
      continue;
    }
    if (line.text().empty()) {
      line(
          "The problem leaves these choices open. To settle one, add its line, as it is or "
          "changed:");
    }
    for (std::string_view rest = statement; !rest.empty();
         rest.remove_prefix(rest.find('\n') + 1)) {
      line(Text("  ") + rest.substr(0, rest.find('\n')));
    }
  }
  return line.text();
}

}  // namespace hintsynth
