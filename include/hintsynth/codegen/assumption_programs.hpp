// Watching assumptions with timers, where a table would need a state for each tick.
#pragma once

#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/symbolic/monitors.hpp"

namespace hintsynth {
namespace detail {

/// The signals that the gates or registers of `program` read.
constexpr BitSet signals_read(const Program& program) {
  BitSet read;
  for (Index gate = 0; gate < program.logic.size(); ++gate) {
    if (program.logic[gate].kind == Gate::Kind::bit) {
      read.set(program.signals.owner_index(program.logic[gate].first));
    }
  }
  for (const Register& reg : program.registers) {
    for (const Rule& rule : reg.rules) {
      if (rule.action == Rule::Action::copy_signal) {
        read.set(rule.value);
      }
    }
  }
  return read;
}

/// A program whose inputs are what `monitors` reads, and whose one output is on until `kept` fails.
constexpr Program latched_verdict(const Program& monitors, Wire kept) {
  Program watcher;
  const BitSet read = signals_read(monitors);
  List<Index> wiring(monitors.signals.size(), none);
  for (const Role role : {Role::input, Role::output}) {
    for (const Index at : read.members()) {
      if (Signal signal = monitors.signals[at]; signal.role == role) {
        signal.role = Role::input;
        signal.internal = false;
        wiring[at] = watcher.signals.add(std::move(signal));
      }
    }
  }
  Text name = "holds";
  while (monitors.signals.find(name) != none) {
    name += '_';
  }
  const Index verdict = watcher.signals.add(name, Role::output);
  Embedding embedding(watcher, monitors, std::move(wiring));
  embedding.copy_registers();
  const Wire kept_now = embedding.wire(kept);
  embedding.copy_names();
  const Wire was_broken = watcher.logic.at_least(watcher.registers.size(), 1);
  watcher.outputs = {
      {verdict, {{watcher.logic.both(!was_broken, kept_now), Rule::Action::set, 1}}}};
  watcher.registers.push_back({.name = free_register_name(watcher, "broken"),
                               .rules = {{!watcher.has_value(verdict, 1), Rule::Action::set, 1}},
                               .meaning = "an assumption has failed"});
  return watcher;
}

}  // namespace detail

/// Like `assumption_monitors`, with a register for each bound, so that its size does not depend on
/// the tick. The output goes off at the step that breaks an assumption or misses a deadline, which
/// can be later than the step after which that was certain. The list is empty if no finite run
/// breaks an assumption. Fails if the budget stops, or if some assumption has no such monitor.
constexpr Result<List<Program>> assumption_programs(const Problem& problem, Budget& budget) {
  Problem alone = problem;
  alone.assumptions = {{detail::assumed_in(alone.formulas, problem)}};
  alone.guarantees = {{false_formula}};
  alone.preferences.clear();
  alone.covers.clear();
  alone.forbidden = {};
  for (const bool exact : {false, true}) {
    detail::ObjectiveResult found =
        detail::objective_of(alone, {.hints = false, .exact = exact, .beyond_gr1 = true}, budget);
    if (!found.applies || !found.objective.is_exact) {
      continue;
    }
    Wire kept = true_wire;
    for (const detail::Condition& condition : found.objective.assumed) {
      kept = found.objective.monitors.logic.both(kept, condition.holds);
    }
    List<Program> programs;
    if (kept != true_wire) {
      const Program monitors = detail::pruned(found.objective.monitors, {&kept});
      programs.push_back(detail::latched_verdict(monitors, kept));
    }
    return programs;
  }
  return Diagnostic{.message = "some assumption cannot be watched with timers"};
}

}  // namespace hintsynth
