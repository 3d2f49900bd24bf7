// Runtime monitors: registers and wires that tell when a run breaks a statement. The page's
// simulator and the monitors in generated code are both made of these.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/automata/translate.hpp"
#include "hintsynth/controller/convert.hpp"
#include "hintsynth/explain/parts.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/components.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/text/filled.hpp"

namespace hintsynth {

/// Monitors that tell the simulator which statements a run breaks. `watch_statements` makes them.
struct StatementWatch {
  struct Entry {
    Text name{};  ///< Its kind, label, place and wording.
    bool is_assumption = false;
    Wire broken{};       ///< Holds at the first step after which the statement cannot hold.
    Wire owed{};         ///< Holds at a step after which it still waits for something.
    List<Wire> goals{};  ///< An endless run breaks it if one of these holds only finitely often.
  };
  Program monitors{};  ///< Over the problem's signals. It assigns no output.
  List<Entry> entries{};
  Index left_out = 0;  ///< The statements whose monitors were too large.
};

namespace detail {

/// Adds monitors to one program. Each way to do so fills in an entry, and tells whether it could.
class Watcher {
 public:
  using Entry = StatementWatch::Entry;

  constexpr Watcher(const Problem& problem, Budget& budget)
      : monitors{problem.signals, problem.semantics}, budget_(budget) {}

  Program monitors;

  /// The monitors of the symbolic engine, whose size does not grow with a bound. They watch the
  /// assumptions of `alone` if it has any, and else all the rest. A step breaks them when it
  /// misses a deadline, even if that was certain earlier.
  constexpr bool by_registers(const Problem& alone, bool exact, Entry& entry) {
    const bool is_assumed = !alone.assumptions.empty();
    ObjectiveResult made = objective_of(
        alone, {.hints = !is_assumed, .exact = exact, .beyond_gr1 = is_assumed}, budget_);
    Objective& objective = made.objective;
    const bool has_premises = !objective.assumed.empty() || !objective.fairness.empty();
    if (!made.applies || !objective.is_exact || (has_premises && !is_assumed)) {
      return false;
    }
    List<Condition> conditions = objective.assumed;
    if (!is_assumed) {
      conditions.append(objective.unconditional);
      conditions.append(objective.strict);
      conditions.append(objective.guaranteed);
    }
    Embedding embedding(monitors, objective.monitors);
    embedding.copy_registers();
    for (const Condition& condition : conditions) {
      entry.broken = monitors.logic.either(entry.broken, !embedding.wire(condition.holds));
    }
    for (const Recurrence& goal : objective.goals) {
      entry.goals.push_back(embedding.wire(goal.holds));
      entry.owed = monitors.logic.either(entry.owed, !entry.goals.back());
    }
    for (const Recurrence& deadline : objective.deadlines) {
      entry.owed = monitors.logic.either(entry.owed, !embedding.wire(deadline.holds));
    }
    embedding.copy_names();
    return true;
  }

  /// That the run is now a bad prefix: no run of the formula's Büchi automaton is left. Every
  /// state of `buchi` accepts some word, so this is the earliest step at which that is certain.
  constexpr Wire has_no_run(const Automaton& buchi) {
    return !monitors.logic.any(follow_runs(buchi));
  }

  /// Any formula can be watched so. It owes something while a run of its universal automaton could
  /// go round a rejecting cycle.
  constexpr bool by_automata(const Formulas& formulas, Formula formula, Entry& entry) {
    const Automaton kept = to_buchi(formulas, formula, budget_);
    const Automaton put_off = to_universal(formulas, formula, budget_);
    if (budget_.stopped() || kept.size() + put_off.size() > most_automaton_states) {
      return false;
    }
    entry.broken = has_no_run(kept);
    const Components cycles = components(put_off.states);
    const List<bool> rejecting = marked_components(put_off.states, cycles);
    const List<Wire> entered = follow_runs(put_off);
    for (Index state = 0; state < entered.size(); ++state) {
      if (rejecting[cycles.of[state]]) {
        entry.owed = monitors.logic.either(entry.owed, entered[state]);
      }
    }
    return true;
  }

 private:
  static constexpr Index most_automaton_states = 500;

  // The subset construction, with a bit for each state. The bit of an initial state is inverted,
  // as registers start at 0. Returns, for each state, that some run enters it in this step.
  constexpr List<Wire> follow_runs(const Automaton& automaton) {
    const Index first = monitors.registers.size();
    WireMaker wire_of(automaton.bdds, monitors.logic);
    const auto inverted_if_initial = [&](Wire wire, Index state) {
      return automaton.initial.contains(state) ? !wire : wire;
    };
    List<Wire> entered(automaton.size());
    for (Index state = 0; state < automaton.size(); ++state) {
      const Wire here = inverted_if_initial(monitors.logic.at_least(first + state, 1), state);
      for (const Automaton::Edge& edge : automaton.states[state]) {
        const Wire taken = monitors.logic.both(here, wire_of(edge.guard));
        entered[edge.target] = monitors.logic.either(entered[edge.target], taken);
      }
    }
    for (Index state = 0; state < automaton.size(); ++state) {
      Register bit{Text("run ") + decimal(first + state)};
      bit.rules.push_back({inverted_if_initial(entered[state], state), Rule::Action::set, 1});
      bit.rules.push_back({true_wire, Rule::Action::set, 0});
      monitors.registers.push_back(std::move(bit));
    }
    return entered;
  }

  Budget& budget_;
};

constexpr Text statement_heading(std::string_view kind, const Text& label, const Place& place) {
  Text text = Text(kind) + (label.empty() ? "" : " ") + label;
  if (place.line != 0) {
    text += filled(place.file.empty() ? " (line $1)" : " ($0:$1)", place.file, place.line);
  }
  return text;
}

}  // namespace detail

/// For `Page::watch`. Each statement is watched by itself, with a bounded effort.
constexpr StatementWatch watch_statements(const Problem& whole, Budget& budget) {
  const Problem problem = in_parts(whole);
  Problem alone{problem.signals, problem.semantics, problem.formulas};
  detail::Watcher watcher(problem, budget);
  StatementWatch watch;
  const auto add = [&](StatementWatch::Entry entry) {  // For the one statement that `alone` has.
    bool is_watched = false;
    if (budget.spend(problem.formulas.size())) {
      const Allowance allowance(budget, detail::allowance::watching_statement);
      is_watched = watcher.by_registers(alone, true, entry);
    }
    if (!is_watched && !alone.guarantees.empty()) {
      const Allowance allowance(budget, detail::allowance::watching_statement);
      is_watched = watcher.by_automata(problem.formulas, alone.guarantees[0].formula, entry);
    }
    if (is_watched) {
      watch.entries.push_back(std::move(entry));
    }
    watch.left_out += is_watched ? 0 : 1;
  };
  for (const bool is_assumed : {true, false}) {
    for (const Requirement& one : is_assumed ? problem.assumptions : problem.guarantees) {
      Text wording = one.text;
      if (wording.empty()) {
        wording =
            print_formula(problem.formulas, problem.signals, one.formula, {.most_bytes = 200});
      }
      alone.guarantees = {Requirement{one.formula}};
      const std::string_view kind = is_assumed ? "assumption" : "guarantee";
      add({detail::statement_heading(kind, one.label, one.place) + ": " + wording, is_assumed});
    }
  }
  alone.guarantees.clear();
  for (const Hint& hint : problem.hints) {
    alone.hints = {hint};
    const std::string_view kind = hint.kind == HintKind::example ? "example" : "avoid";
    add({detail::statement_heading(kind, hint.label, hint.place)});
  }
  alone.hints.clear();
  if (!problem.sketch.transitions.empty()) {
    alone.sketch = problem.sketch;
    add({"the sketch"});
    alone.sketch = {};
  }
  if (!problem.forbidden.initial.empty()) {
    alone.forbidden = problem.forbidden;
    add({"the automaton of forbidden behaviour"});
  }
  watch.monitors = std::move(watcher.monitors);
  return watch;
}

}  // namespace hintsynth
