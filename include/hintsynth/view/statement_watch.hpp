// A monitor for each statement of a problem, for the page's simulator to run beside a controller.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/automata/translate.hpp"
#include "hintsynth/controller/convert.hpp"
#include "hintsynth/explain/parts.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/support/components.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/view/page.hpp"

namespace hintsynth {
namespace detail {

class StatementWatcher {
 public:
  constexpr StatementWatcher(const Problem& problem, Budget& budget)
      : problem_(in_parts(problem)),
        alone_{problem_.signals, problem_.semantics, problem_.formulas},
        budget_(budget) {
    watch_.monitors = {problem_.signals, problem_.semantics};
  }

  constexpr StatementWatch operator()() {
    for (const Requirement& assumption : problem_.assumptions) {
      add_requirement("assumption", assumption);
    }
    for (const Requirement& guarantee : problem_.guarantees) {
      add_requirement("guarantee", guarantee);
    }
    alone_.guarantees.clear();
    for (const Hint& hint : problem_.hints) {
      alone_.hints = {hint};
      add({heading(hint.kind == HintKind::example ? "example" : "avoid", hint.label, hint.place)});
    }
    alone_.hints.clear();
    if (!problem_.sketch.transitions.empty()) {
      alone_.sketch = problem_.sketch;
      add({"the sketch"});
      alone_.sketch = {};
    }
    if (!problem_.forbidden.initial.empty()) {
      alone_.forbidden = problem_.forbidden;
      add({"the automaton of forbidden behaviour"});
    }
    return std::move(watch_);
  }

 private:
  static constexpr std::uint64_t work_per_statement = 1'000'000;
  static constexpr Index most_automaton_states = 500;

  static constexpr Text heading(std::string_view kind, const Text& label, const Place& place) {
    Text text = Text(kind) + (label.empty() ? "" : " ") + label;
    if (place.line != 0) {
      text += Text(" (") + place.file + (place.file.empty() ? "line " : ":") + decimal(place.line) +
              ")";
    }
    return text;
  }

  constexpr void add_requirement(std::string_view kind, const Requirement& requirement) {
    Text wording = requirement.text;
    if (wording.empty()) {
      wording = print_formula(problem_.formulas, problem_.signals, requirement.formula,
                              {.most_bytes = 200});
    }
    alone_.guarantees = {Requirement{requirement.formula}};
    add({heading(kind, requirement.label, requirement.place) + ": " + wording,
         kind == "assumption"});
  }

  // Watches the one statement that `alone_` has.
  constexpr void add(StatementWatch::Entry entry) {
    if (budget_.spend(problem_.formulas.size()) &&
        (by_registers(entry) || (!alone_.guarantees.empty() && by_automata(entry)))) {
      watch_.entries.push_back(std::move(entry));
    } else {
      ++watch_.left_out;
    }
  }

  // The monitors of the symbolic engine, whose size does not grow with a bound.
  constexpr bool by_registers(StatementWatch::Entry& entry) {
    const Allowance allowance(budget_, work_per_statement);
    ObjectiveResult made = objective_of(alone_, {.exact = true}, budget_);
    Objective& objective = made.objective;
    if (!made.applies || !objective.is_exact || !objective.assumed.empty() ||
        !objective.fairness.empty()) {
      return false;
    }
    Logic& logic = objective.monitors.logic;
    for (const List<Condition>* conditions :
         {&objective.unconditional, &objective.strict, &objective.guaranteed}) {
      for (const Condition& condition : *conditions) {
        entry.broken = logic.either(entry.broken, !condition.holds);
      }
    }
    for (const List<Recurrence>* recurrences : {&objective.goals, &objective.deadlines}) {
      for (const Recurrence& recurrence : *recurrences) {
        entry.owed = logic.either(entry.owed, !recurrence.holds);
      }
    }
    Embedding embedding(watch_.monitors, objective.monitors);
    embedding.copy_registers();
    entry.broken = embedding.wire(entry.broken);
    entry.owed = embedding.wire(entry.owed);
    for (const Recurrence& goal : objective.goals) {
      entry.goals.push_back(embedding.wire(goal.holds));
    }
    return true;
  }

  // Any formula is broken once no run of its Büchi automaton is left, and owes something while a
  // run of its universal automaton could go round a rejecting cycle.
  constexpr bool by_automata(StatementWatch::Entry& entry) {
    const Allowance allowance(budget_, work_per_statement);
    const Automaton kept = to_buchi(problem_.formulas, alone_.guarantees[0].formula, budget_);
    const Automaton put_off =
        to_universal(problem_.formulas, alone_.guarantees[0].formula, budget_);
    if (budget_.stopped() || kept.size() + put_off.size() > most_automaton_states) {
      return false;
    }
    entry.broken = !watch_.monitors.logic.any(follow_runs(kept));
    const Components cycles = components(put_off.states);
    const List<bool> rejecting = marked_components(put_off.states, cycles);
    const List<Wire> entered = follow_runs(put_off);
    for (Index state = 0; state < entered.size(); ++state) {
      if (rejecting[cycles.of[state]]) {
        entry.owed = watch_.monitors.logic.either(entry.owed, entered[state]);
      }
    }
    return true;
  }

  // The subset construction, with a bit for each state. The bit of an initial state is inverted,
  // as registers start at 0. Returns, for each state, that some run enters it in this step.
  constexpr List<Wire> follow_runs(const Automaton& automaton) {
    Program& program = watch_.monitors;
    const Index first = program.registers.size();
    WireMaker wire_of(automaton.bdds, program.logic);
    const auto inverted_if_initial = [&](Wire wire, Index state) {
      return automaton.initial.contains(state) ? !wire : wire;
    };
    List<Wire> entered(automaton.size());
    for (Index state = 0; state < automaton.size(); ++state) {
      const Wire here = inverted_if_initial(program.logic.at_least(first + state, 1), state);
      for (const Automaton::Edge& edge : automaton.states[state]) {
        const Wire taken = program.logic.both(here, wire_of(edge.guard));
        entered[edge.target] = program.logic.either(entered[edge.target], taken);
      }
    }
    for (Index state = 0; state < automaton.size(); ++state) {
      Register bit{Text("run ") + decimal(first + state)};
      bit.rules.push_back({inverted_if_initial(entered[state], state), Rule::Action::set, 1});
      bit.rules.push_back({true_wire, Rule::Action::set, 0});
      program.registers.push_back(std::move(bit));
    }
    return entered;
  }

  Problem problem_;
  Problem alone_;
  Budget& budget_;
  StatementWatch watch_;
};

}  // namespace detail

/// For `Page::watch`. Each statement is watched by itself, with a bounded effort.
constexpr StatementWatch watch_statements(const Problem& problem, Budget& budget) {
  return detail::StatementWatcher(problem, budget)();
}

}  // namespace hintsynth
