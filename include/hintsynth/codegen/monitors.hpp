// Monitors that run beside a controller, and tell when its assumptions have been broken.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/controller/reads.hpp"
#include "hintsynth/examine/watcher.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/prove/watch.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {

/// The assumptions hold while the one output of each is on.
struct AssumptionMonitors {
  List<Machine> tables{};
  List<Program> programs{};
};

namespace detail {

/// Conjuncts that are linked by the signals they mention.
struct AssumptionGroup {
  List<Formula> conjuncts{};
  BitSet signals{};
};

constexpr List<AssumptionGroup> independent_groups(Problem& problem, Budget& budget) {
  const Formula assumed = assumed_in(problem.formulas, problem);
  const Formulas& formulas = problem.formulas;
  const Signals& signals = problem.signals;
  List<AssumptionGroup> groups;
  List<Index> group_of(signals.size(), none);
  const auto splits = [&](Formula part) { return formulas.op(part) == Op::conjunction; };
  for (const Formula conjunct : formulas.leaves(assumed, splits)) {
    if (!budget.spend(1 + signals.size() / 8)) {
      break;
    }
    AssumptionGroup joined;
    for (const Index bit : formulas.bits(conjunct)) {
      const Index signal = signals.owner_index(bit);
      joined.signals.set(signal);
      if (group_of[signal] != none) {
        joined.conjuncts.append(groups[group_of[signal]].conjuncts);
        joined.signals |= groups[group_of[signal]].signals;
        groups[group_of[signal]] = {};
      }
    }
    for (Index signal = 0; signal < signals.size(); ++signal) {
      group_of[signal] = joined.signals.test(signal) ? groups.size() : group_of[signal];
    }
    joined.conjuncts.push_back(conjunct);
    groups.push_back(std::move(joined));
  }
  groups.erase_if([](const AssumptionGroup& group) { return group.conjuncts.empty(); });
  return groups;
}

/// A program whose one output is on until one of `broken` holds. Its last register says which did
/// first, from 1. Its inputs are the signals in `read`, the controller's inputs before its outputs.
constexpr Program latched_verdict(const Program& monitors, const List<Wire>& broken,
                                  const BitSet& read) {
  Program watcher;
  List<Index> wiring(monitors.signals.size(), none);
  for (const Role role : {Role::setting, Role::input, Role::output}) {
    for (const Index at : read.members()) {
      if (Signal signal = monitors.signals[at]; signal.role == role) {
        signal.role = role == Role::output ? Role::input : role;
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
  const List<Wire> fails = mapped(broken, [&](Wire wire) { return embedding.wire(wire); });
  embedding.copy_names();
  Logic& logic = watcher.logic;
  const Index latch = watcher.registers.size();
  const Wire was_kept = !logic.at_least(latch, 1);
  watcher.outputs = {{verdict, {{logic.both(was_kept, !logic.any(fails)), Rule::Action::set, 1}}}};
  Register first{.name = free_register_name(watcher, "broken"),
                 .kind = fails.size() > 1 ? Register::Kind::enumeration : Register::Kind::bit,
                 .most = (std::max)(fails.size(), Index{1}),
                 .meaning = "which statement has failed first, or 0"};
  const Wire fails_now = logic.both(was_kept, !watcher.has_value(verdict, 1));
  for (Index at = 0; at < fails.size(); ++at) {
    first.rules.push_back({at + 1 < fails.size() ? logic.both(was_kept, fails[at]) : fails_now,
                           Rule::Action::set, at + 1});
  }
  watcher.registers.push_back(std::move(first));
  return watcher;
}

/// Follows the runs of the group's automaton. It has no signal if the budget stops, if the
/// automaton has more than `most_states`, or if the checker refutes it.
constexpr Program automaton_monitor(Problem& problem, const AssumptionGroup& group, Budget& budget,
                                    Index most_states = none) {
  const Formula assumed = problem.formulas.all(group.conjuncts);
  const Automaton buchi = to_buchi(problem.formulas, assumed, budget);
  if (budget.stopped() || buchi.size() > most_states) {
    return {};
  }
  Watcher watcher(problem, budget);
  const Wire broken = watcher.has_no_run(buchi);
  if (is_faithful(problem, assumed, watcher.monitors, broken, budget) == Answer::no) {
    return {};
  }
  return latched_verdict(watcher.monitors, {broken}, group.signals);
}

/// Has no state if that has no signal, or does not fit a table of `most_states`.
constexpr Machine table_monitor(Problem& problem, const AssumptionGroup& group, Budget& budget,
                                Index most_states = none) {
  const Program program = automaton_monitor(problem, group, budget, most_states);
  return program.outputs.empty() ? Machine{} : flatten(Controller(program), budget, most_states);
}

/// Assigns no output if no finite run breaks the group.
constexpr Result<Program> timer_monitor(const Problem& problem, const AssumptionGroup& group,
                                        Budget& budget) {
  Problem alone = problem;  // It has the user's names for bounds and conditions.
  const Formula safety = safety_part(alone.formulas, alone.formulas.all(group.conjuncts));
  alone.guarantees = {{.formula = safety, .label = "assumption_1", .unconditional = true}};
  alone.assumptions.clear();
  alone.hints.clear();
  alone.sketch = {};
  alone.preferences.clear();
  alone.covers.clear();
  alone.forbidden = {};
  Watcher watcher(problem, budget);
  Watcher::Entry entry;
  if ((!watcher.by_registers(alone, Overlap::forbidden, entry) &&
       !watcher.by_registers(alone, Overlap::followed, entry)) ||
      is_faithful(alone, safety, watcher.monitors, entry.broken, budget) == Answer::no) {
    return Diagnostic{.message = "some assumption cannot be watched with timers"};
  }
  if (entry.broken == false_wire) {
    return Program{};
  }
  const Program monitors = pruned(watcher.monitors, {&entry.broken});
  return latched_verdict(monitors, {entry.broken},
                         reads_over_time(monitors, {entry.broken}).signals);
}

/// A table with no state is added too, so that a writer refuses it.
constexpr void add_if_breakable(List<Machine>& tables, Machine table) {
  bool can_break = table.states.empty();
  for (const List<Edge>& edges : table.states) {
    for (const Edge& edge : edges) {
      can_break = can_break || !edge.outputs[0].is_true();
    }
  }
  if (can_break) {
    tables.push_back(std::move(table));
  }
}

constexpr bool is_short(const Program& timers) {
  constexpr Index longest_tabled_bound = 32;
  return !timers.logic.has_terms() && !timers.signals.has_settings() &&
         every(timers.registers,
               [](const Register& reg) { return reg.most <= longest_tabled_bound; });
}

inline constexpr Index most_monitor_states = 256;  // They fit a byte.

}  // namespace detail

/// Reads the inputs and then the outputs of `problem`. Its one output is off from the first step
/// after which no continuation meets the assumptions. No finite run breaks `G F p`, so only the
/// safety part is watched. It has no state if the budget stops, or if a signal is too wide for a
/// table.
constexpr Machine assumption_monitor(Problem problem, Budget& budget) {
  detail::AssumptionGroup all{{detail::assumed_in(problem.formulas, problem)}};
  for (Index signal = 0; signal < problem.signals.size(); ++signal) {
    all.signals.set(signal);
  }
  return detail::table_monitor(problem, all, budget);
}

/// The same monitor in parts that share no signal, and read only their own. It is on while they
/// all are. With n clients that is n small machines in place of their product.
constexpr List<Machine> assumption_monitors(Problem problem, Budget& budget) {
  List<Machine> tables;
  for (const detail::AssumptionGroup& group : detail::independent_groups(problem, budget)) {
    detail::add_if_breakable(tables, detail::table_monitor(problem, group, budget));
  }
  return tables;
}

/// Like `assumption_monitors`, with a register for each bound, so that the size does not depend on
/// its length. An output goes off at the step that breaks an assumption or misses a deadline, which
/// can be later than the step after which that was certain. Fails if the budget stops, or if some
/// assumption has no such monitor.
constexpr Result<List<Program>> assumption_programs(Problem problem, Budget& budget) {
  List<Program> programs;
  for (const detail::AssumptionGroup& group : detail::independent_groups(problem, budget)) {
    Result<Program> program = detail::timer_monitor(problem, group, budget);
    if (!program) {
      return program.error();
    }
    if (!program->outputs.empty()) {
      programs.push_back(std::move(*program));
    }
  }
  if (budget.stopped()) {
    return Diagnostic{.message = "the budget stopped before all assumptions were watched"};
  }
  return programs;
}

/// For each part, the better of those two. A table knows a hopeless run sooner, but needs a state
/// for each step of a bound. Where neither fits, a program follows the automaton. The result means
/// nothing if the budget has stopped.
constexpr AssumptionMonitors choose_monitors(Problem problem, Budget& budget) {
  AssumptionMonitors chosen;
  for (const detail::AssumptionGroup& group : detail::independent_groups(problem, budget)) {
    const Result<Program> timers = detail::timer_monitor(problem, group, budget);
    Machine table;
    if (!timers || detail::is_short(*timers)) {
      const Allowance allowance(budget, detail::allowance::table_monitor);
      table = detail::table_monitor(problem, group, budget, detail::most_monitor_states);
    }
    Program program;
    if (table.states.empty()) {
      program = timers ? *timers : detail::automaton_monitor(problem, group, budget);
    }
    if (!program.outputs.empty()) {
      chosen.programs.push_back(std::move(program));
    } else if (!table.states.empty() || !timers) {
      detail::add_if_breakable(chosen.tables, std::move(table));
    }
  }
  return chosen;
}

}  // namespace hintsynth
