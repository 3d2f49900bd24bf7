// Model-checking what a file holds: its signals are matched by name, and it may leave things open.
#pragma once

#include <utility>

#include "hintsynth/explain/compare.hpp"
#include "hintsynth/formats/to_machine.hpp"
#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/problem/settings.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/verify/check_controller.hpp"
#include "hintsynth/verify/check_partial.hpp"

namespace hintsynth {
namespace detail {

/// `table` behaves like `controller`. Hints are replayed on it one by one, where their monitors
/// would multiply, and the rest is checked at its real bounds.
constexpr Check check_hints_apart(Problem problem, const Controller& controller,
                                  const Machine& table, Budget& budget) {
  List<Hint> hints = std::exchange(problem.hints, {});
  Check check = check_on_monitors(problem, controller, budget);
  if (check.holds != Answer::yes || hints.empty()) {
    return check;
  }
  return model_check({.signals = problem.signals,
                      .formulas = std::move(problem.formulas),
                      .hints = std::move(hints)},
                     table, budget);
}

constexpr Check check_saved_table(const Problem& problem, const Machine& machine, Budget& budget) {
  if (has_hole(machine)) {
    return model_check_partial(problem, machine, budget);
  }
  if (has_long_bound(problem)) {
    return check_hints_apart(problem, Controller(machine), machine, budget);
  }
  return model_check(problem, machine, budget);
}

/// Why `saved`, which has the problem's signals, cannot be given all its settings; empty if it can.
constexpr Text refused_settings(const Problem& problem, const Controller& saved, Budget& budget) {
  Problem restrictions{.signals = problem.signals, .formulas = problem.formulas};
  restrictions.assumptions = restrictions_of(problem);
  restrictions.guarantees = {{false_formula}};
  Program both = objective_of(restrictions, {}, budget).objective.monitors;
  if (budget.stopped()) {
    return {};
  }
  const Program own = to_program(saved);
  const Wire accepted = Embedding(both, own).wire(own.valid);
  const Ruling ruling = holds_for_all_settings(both, true_wire, accepted, budget);
  if (ruling.holds != Answer::no) {
    return {};
  }
  return Text("this controller refuses settings that the problem allows, such as ") +
         side_text(problem.signals, first_letter_of(ruling.run), Role::setting);
}

constexpr Check check_parts(const Problem& problem, const Controller& controller, Budget& budget) {
  for (const Part& part : controller.parts) {
    if (part.is_table() && has_hole(part.machine)) {
      const Machine machine = flatten(controller, budget, none);
      if (budget.stopped()) {
        return {};
      }
      return model_check_partial(problem, machine, budget);
    }
  }
  // So many hints come from `sample` or from logs, and are worth a table if that is small.
  constexpr Index many_hints = 32;
  constexpr Index small_table = 2000;
  if (problem.hints.size() >= many_hints) {
    if (const Machine table = flatten(controller, budget, small_table); !table.states.empty()) {
      return check_hints_apart(problem, controller, table, budget);
    }
  }
  return check_on_monitors(problem, controller, budget);
}

}  // namespace detail

/// Where the graph leaves choices, every way to make them must be right. It needs edges only for
/// the inputs that the assumptions allow. A counterexample is in `Check::run`.
constexpr Result<Check> check_saved(Problem problem, LabelledGraph saved, Budget& budget) {
  if (Text mismatch = other_tick(saved.tick, problem.tick); !mismatch.empty()) {
    return Diagnostic{saved.place, std::move(mismatch)};
  }
  const Result<LabelledGraph> graph = over_signals(std::move(saved), problem.signals);
  if (!graph) {
    return graph.error();
  }
  List<Diagnostic> choices;
  Result<Machine> machine = to_machine(*graph, budget, OpenChoices::settle, &choices);
  if (!machine) {
    return machine.error();
  }
  Check check = detail::check_saved_table(problem, *machine, budget);
  if (check.holds != Answer::yes || choices.empty()) {
    return check;
  }
  machine = to_machine(*graph, budget, OpenChoices::expose);
  if (!machine) {
    return machine.error();
  }
  problem.signals = machine->signals;
  problem.semantics = Semantics::mealy;  // The choices are inputs only in name.
  return detail::check_saved_table(problem, *machine, budget);
}

/// The same for a controller with parts and registers, which must have every output of the problem.
/// It must accept all settings that the problem allows, and the hints are about the problem's
/// defaults. An error is at `place`.
constexpr Result<Check> check_saved(const Problem& problem, Controller saved, const Place& place,
                                    Budget& budget) {
  const LabelledGraph head{.signals = saved.signals,
                           .declarations = List<Place>(saved.signals.size(), place)};
  for (Index own = 0; own < saved.signals.size(); ++own) {
    Diagnostic error = detail::signal_mismatch(head, own, problem.signals);
    if (error.message.empty() && problem.signals.find(saved.signals[own].name) == none) {
      error = {place, detail::quoted(saved.signals[own].name) + " is not a signal of the problem"};
    }
    if (!error.message.empty()) {
      return error;
    }
  }
  for (const Signal& signal : problem.signals) {
    if (signal.role == Role::output && saved.signals.find(signal.name) == none) {
      return Diagnostic{place,
                        Text("this controller has no output ") + detail::quoted(signal.name)};
    }
  }
  if (Text mismatch = other_tick(saved.tick, problem.tick); !mismatch.empty()) {
    return Diagnostic{place, std::move(mismatch)};
  }
  Letter defaults;  // Its own, with which firmware starts it.
  for (const Signal& signal : saved.signals) {
    problem.signals[problem.signals.find(signal.name)].write(defaults, signal.preset);
  }
  for (const Requirement& assumption : problem.assumptions) {
    if (detail::is_broken_by(problem, assumption, defaults)) {
      return Diagnostic{assumption.place,
                        "the defaults of the saved controller break this assumption"};
    }
  }
  for (Part& part : saved.parts) {
    if (!problem.signals.fit_table() && detail::has_hole(part.machine)) {
      return Diagnostic{
          place,
          "with settings or wide numbers, each state of a table needs an edge for every input"};
    }
    for (Index& signal : part.wiring) {
      signal = problem.signals.find(saved.signals[signal].name);
    }
  }
  saved.signals = problem.signals;
  if (problem.signals.has_settings()) {
    if (Text refused = detail::refused_settings(problem, saved, budget); !refused.empty()) {
      return Diagnostic{place, std::move(refused)};
    }
  }
  return detail::check_parts(problem, saved, budget);
}

}  // namespace hintsynth
