// Model-checking what a file holds: its signals are matched by name, and it may leave things open.
#pragma once

#include <utility>

#include "hintsynth/formats/to_machine.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/verify/check_controller.hpp"
#include "hintsynth/verify/check_partial.hpp"

namespace hintsynth {
namespace detail {

/// Whether an automaton for `problem` might have to count steps.
constexpr bool counts_steps(const Problem& problem) {
  bool found = false;
  for (Formula formula{0}; formula.id < problem.formulas.size(); ++formula.id) {
    found = found || problem.formulas.op(formula) >= Op::delay;
  }
  for (const Hint& hint : problem.hints) {
    found = found || step_count(hint) > hint.steps.size();
  }
  return found;
}

constexpr Check check_table(const Problem& problem, Machine machine, Budget& budget) {
  if (has_hole(machine)) {
    return model_check_partial(problem, machine, budget);
  }
  if (counts_steps(problem)) {
    return model_check(problem, Controller(std::move(machine)), budget);
  }
  return model_check(problem, machine, budget);
}

}  // namespace detail

/// Where the graph leaves choices, every way to make them must be right. It needs edges only for
/// the inputs that the assumptions allow. A counterexample is in `Check::run`.
constexpr Result<Check> check_saved(Problem problem, LabelledGraph saved, Budget& budget) {
  const Result<LabelledGraph> graph = over_signals(std::move(saved), problem.signals);
  if (!graph) {
    return graph.error();
  }
  List<Diagnostic> choices;
  Result<Machine> machine = to_machine(*graph, budget, OpenChoices::settle, &choices);
  if (!machine) {
    return machine.error();
  }
  Check check = detail::check_table(problem, std::move(*machine), budget);
  if (check.holds != Answer::yes || choices.empty()) {
    return check;
  }
  machine = to_machine(*graph, budget, OpenChoices::expose);
  if (!machine) {
    return machine.error();
  }
  problem.signals = machine->signals;
  problem.semantics = Semantics::mealy;  // The choices are inputs only in name.
  return detail::check_table(problem, std::move(*machine), budget);
}

/// The same for a controller with parts and registers, which must have every output of the problem.
/// An error is at `place`.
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
  if (saved.tick != 0 && problem.tick != 0 && saved.tick != problem.tick) {
    return Diagnostic{place, Text("this controller was made for a tick of ") +
                                 duration_text(1, saved.tick) + ", and the problem's is " +
                                 duration_text(1, problem.tick)};
  }
  bool is_partial = false;
  for (Part& part : saved.parts) {
    for (Index& signal : part.wiring) {
      signal = problem.signals.find(saved.signals[signal].name);
    }
    is_partial = is_partial || (part.is_table() && detail::has_hole(part.machine));
  }
  saved.signals = problem.signals;
  if (!is_partial) {
    return model_check(problem, saved, budget);
  }
  const Machine machine = flatten(saved, budget, none);
  return budget.stopped() ? Check{} : model_check_partial(problem, machine, budget);
}

}  // namespace hintsynth
