// Model-checking what a file holds: its signals are matched by name, and it may leave things open.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/examine/check_controller.hpp"
#include "hintsynth/examine/check_partial.hpp"
#include "hintsynth/explain/compare.hpp"
#include "hintsynth/formats/to_machine.hpp"
#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/problem/settings.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/prove/prove.hpp"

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

/// The independent checker decides. Where it does not succeed at once, `model_check()` finds a run
/// that shows the fault, or else the landmarks for another attempt. That stands in only for what
/// the checker cannot do.
template <class ModelCheck>
constexpr Check decided(const Problem& problem, const Controller& controller, Budget& budget,
                        Rigour rigour, ModelCheck model_check) {
  const bool has_more = !problem.sketch.transitions.empty() || !problem.forbidden.initial.empty();
  Proof proof = proof_within(allowance::unguided_proof, problem, controller, budget);
  Check check;
  if (proof.holds != Answer::yes) {
    const Allowance allowance(budget, allowance::guiding_proof);
    check = model_check();
  }
  const auto prove_again = [&](std::uint64_t work) {
    if (proof.holds == Answer::unknown && check.holds != Answer::no) {
      Program guided = to_program(controller);
      guided.landmarks.append(check.landmarks);
      proof = proof_within(work, problem, Controller(std::move(guided)), budget);
    }
  };
  const auto is_refuted = [&] { return proof.holds == Answer::no && proof.open.index != none; };
  prove_again(allowance::guided_proof(problem.guarantees.size() > 1));
  const auto is_settled = [&] { return proof.holds == Answer::yes && !has_more; };
  if (check.holds == Answer::unknown && !is_settled() && !is_refuted()) {
    check = model_check();
  }
  if (rigour == Rigour::full) {  // Last, as it may never end.
    prove_again(unlimited);
  }
  if (is_settled()) {
    check.holds = Answer::yes;
  }
  if (is_refuted() && check.holds != Answer::no) {
    return refutation_of(proof.open);
  }
  check.is_proved = proof.holds == Answer::yes && check.holds == Answer::yes;
  return check;
}

/// `program` with its settings as `signals` declare them. What lay outside its ranges is not valid.
constexpr Program with_settings_of(const Signals& signals, const Program& program) {
  Program moved{.semantics = program.semantics, .landmarks = program.landmarks};
  for (const Signal& own : program.signals) {
    moved.signals.add(own.role == Role::setting ? signals[signals.find(own.name)] : own);
  }
  if (same_signals(moved.signals, program.signals)) {
    return program;
  }
  const Shadow shadow(moved, program, Shadow::Reads::host_outputs);
  for (const Assignment& output : program.outputs) {
    List<Rule> rules;
    if (const Wire number = shadow.number(output.signal); !number.is_false()) {
      rules.push_back({true_wire, Rule::Action::compute, number.id});
    }
    for (const Wire given : shadow.gives(output.signal)) {
      rules.push_back({given, Rule::Action::set, rules.size()});
    }
    moved.outputs.push_back({output.signal, std::move(rules)});
  }
  moved.valid = shadow.valid();
  return moved;
}

/// Whether `saved`, which has the problem's signals, accepts all settings that the problem allows;
/// or `conversely`, only those.
constexpr Check check_settings(const Problem& problem, const Controller& saved, Budget& budget,
                               bool conversely = false) {
  Problem restrictions{.signals = problem.signals, .formulas = problem.formulas};
  restrictions.assumptions = restrictions_of(problem);
  restrictions.guarantees = {{false_formula}};
  Program both = objective_of(restrictions, {}, budget).objective.monitors;
  if (budget.stopped()) {
    return {};
  }
  const Program own = to_program(saved);
  Wire accepted = Embedding(both, own).wire(own.valid);
  if (conversely) {
    std::swap(accepted, both.valid);
  }
  Ruling ruling = holds_for_all_settings(both, true_wire, accepted, budget);
  return {.holds = ruling.holds, .fault = Check::Fault::hole, .run = std::move(ruling.run)};
}

constexpr Check check_parts(const Problem& problem, const Controller& controller, Budget& budget,
                            Rigour rigour) {
  if (some(controller.parts, [](const Part& part) { return has_hole(part.machine); })) {
    const Machine machine = flatten(controller, budget, none);
    Check check = budget.stopped() ? Check{} : model_check_partial(problem, machine, budget);
    // To the checker a hole has all outputs off, so it can confirm but not refute.
    const std::uint64_t work = rigour == Rigour::full ? unlimited : allowance::proof(0);
    check.is_proved = check.holds == Answer::yes &&
                      proof_within(work, problem, controller, budget).holds == Answer::yes;
    return check;
  }
  return decided(problem, controller, budget, rigour, [&] {
    if (suits_automata(problem, controller)) {
      return model_check(problem, controller, budget);
    }
    // So many hints come from `sample` or from logs, and are worth a table if that is small.
    constexpr Index many_hints = 32;
    constexpr Index small_table = 2000;
    if (controller.is_machine() || problem.hints.size() >= many_hints) {
      const Machine table =
          flatten(controller, budget, controller.is_machine() ? none : small_table);
      if (!table.states.empty()) {
        return check_hints_apart(problem, controller, table, budget);
      }
    }
    return check_on_monitors(problem, controller, budget);
  });
}

}  // namespace detail

/// `saved` must have every output of the problem. A table needs edges only for the inputs that the
/// assumptions allow, and with OpenChoices::expose every way to make its choices must be right.
/// Settings that the problem allows and it refuses are a `hole`, and the hints are about the
/// problem's defaults. A counterexample is in `Check::run`, and an error is at `place`.
constexpr Result<Check> check_saved(Problem problem, Controller saved, const Place& place,
                                    Budget& budget, Rigour rigour = Rigour::usual) {
  for (const Signal& signal : saved.signals) {
    if (signal.name.view().starts_with(detail::choice_mark)) {
      problem.signals.add(signal);
      problem.semantics = Semantics::mealy;  // The choices are inputs only in name.
    }
  }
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
  for (const Signal& own : saved.signals) {
    if (const Signal& signal = problem.signals[problem.signals.find(own.name)];
        own.role == Role::setting) {
      const detail::Integer preset = own.number(own.preset);
      if (signal.range.nearest(preset) != preset) {
        return Diagnostic{place, Text("the default of ") + detail::quoted(own.name) +
                                     " is outside its range in the problem"};
      }
      signal.write(defaults, signal.value_near(preset));
    }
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
    if (part.program.signals.has_settings()) {
      part.program = detail::with_settings_of(problem.signals, part.program);
    }
    for (Index& signal : part.wiring) {
      signal = problem.signals.find(saved.signals[signal].name);
    }
  }
  saved.set_signals(problem.signals);
  if (problem.signals.has_settings()) {
    if (Check check = detail::check_settings(problem, saved, budget); check.holds != Answer::yes) {
      return check;
    }
  }
  return detail::check_parts(problem, saved, budget, rigour);
}

/// The same for one table, which may leave choices. An output that it lacks is open throughout.
constexpr Result<Check> check_saved(const Problem& problem, LabelledGraph saved, Budget& budget,
                                    Rigour rigour = Rigour::usual) {
  Signals seen;
  for (const Signal& signal : problem.signals) {
    if (!signal.is_unlisted() || signal.role == Role::output) {
      seen.add(signal);
    }
  }
  const Result<LabelledGraph> graph = over_signals(std::move(saved), seen);
  if (!graph) {
    return graph.error();
  }
  const auto check = [&](OpenChoices open, List<Diagnostic>* notes) -> Result<Check> {
    Result<Machine> machine = to_machine(*graph, budget, open, notes);
    if (!machine) {
      return machine.error();
    }
    return check_saved(problem, Controller(std::move(*machine)), graph->place, budget, rigour);
  };
  List<Diagnostic> choices;
  Result<Check> settled = check(OpenChoices::settle, &choices);
  if (!settled || settled->holds != Answer::yes || choices.empty()) {
    return settled;
  }
  return check(OpenChoices::expose, nullptr);
}

}  // namespace hintsynth
