// Runtime monitors: registers and wires that tell when a run breaks a statement. The page's
// simulator, the check of a log and the monitors in generated code are all made of these.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/automata/translate.hpp"
#include "hintsynth/controller/convert.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/ltl/safety.hpp"
#include "hintsynth/problem/parts.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/components.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/symbolic/reach.hpp"
#include "hintsynth/text/filled.hpp"

namespace hintsynth {

/// Monitors that tell which statements a run breaks. `watch_statements` makes them.
struct StatementWatch {
  struct Entry {
    Text name{};  ///< Its kind, label, place and wording.
    bool is_assumption = false;
    Statement source{};    ///< Of an assumption or a guarantee.
    Wire broken{};         ///< Holds at the first step after which the statement cannot hold.
    Index lag = 0;         ///< Or at most so many steps after that.
    bool is_late = false;  ///< It is likely to be several.
    Wire owed{};           ///< Holds at a step after which it still waits for something.
    List<Wire> goals{};    ///< An endless run breaks it if one of these holds only finitely often.
    Answer is_faithful = Answer::unknown;  ///< See prove/watch.hpp.
  };
  Program monitors{};  ///< Over the problem's signals. It assigns no output.
  List<Entry> entries{};
  List<Statement> left_out{};  ///< Those whose monitors were too large.
};

namespace detail {

/// Adds monitors to one program. Each way to do so fills in an entry, and tells whether it could.
class Watcher {
 public:
  using Entry = StatementWatch::Entry;

  constexpr Watcher(const Problem& problem, Budget& budget)
      : monitors{problem.signals, problem.semantics}, budget_(budget) {}

  Program monitors;

  /// The monitors of the symbolic engine, whose size does not grow with a bound. `alone` has no
  /// assumptions. A step breaks them when it misses a deadline, even if that was certain earlier.
  constexpr bool by_registers(const Problem& alone, Overlap overlap, Entry& entry,
                              bool must_be_exact = true) {
    ObjectiveResult made = objective_of(alone, {.overlap = overlap}, budget_);
    Objective& objective = made.objective;
    const bool has_premises = !objective.assumed.empty() || !objective.fairness.empty();
    const bool hides_breach = some(objective.goals, [&](const Recurrence& goal) {
      return goal.source.kind == Statement::Kind::guarantee &&
             alone.guarantees[goal.source.index].unconditional;
    });
    if (!made.applies || (must_be_exact && !objective.is_exact) || has_premises || hides_breach) {
      return false;
    }
    List<Condition> conditions = objective.unconditional;
    conditions.append(objective.strict);
    conditions.append(objective.guaranteed);
    Embedding embedding(monitors, objective.monitors);
    embedding.share_registers();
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
    entry.lag = made.lag;
    entry.is_late = made.is_late;
    return true;
  }

  /// Registers judge `G[0:9] a | G[0:20] b` only after 9 steps. An automaton beside them tells at
  /// once.
  constexpr void hasten(const Formulas& formulas, Formula formula, Entry& entry) {
    const Automaton kept = to_buchi(formulas, formula, budget_);
    if (!budget_.stopped() && kept.size() <= most_automaton_states) {
      entry.broken = monitors.logic.either(entry.broken, has_no_run(kept));
      entry.lag = 0;
      entry.is_late = false;
    }
  }

  /// For a guarantee with a delay that is too long to keep a bit for each step. One timer will do
  /// if each trigger that comes while it runs has broken the guarantee anyway.
  constexpr bool by_one_timer(const Problem& alone, Entry& entry) {
    Watcher trial(alone, budget_);
    Entry strict;
    Entry lenient;
    const auto is_setting = [&](Index bit) {
      return alone.signals.owner(bit).role == Role::setting;
    };
    return !some(alone.formulas.bits(alone.guarantees.back().formula), is_setting) &&
           trial.by_registers(alone, Overlap::forbidden, strict, false) &&
           trial.by_registers(alone, Overlap::excused, lenient, false) &&
           find_runs(trial.monitors, !lenient.broken, {strict.broken}, budget_, {},
                     Wanted::answer)[0]
                   .exists == Answer::no &&
           by_registers(alone, Overlap::forbidden, entry, false);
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

namespace detail {

/// Each statement is watched by itself, with an effort of at most `work`.
constexpr StatementWatch watch_each(const Problem& problem, std::uint64_t work, Budget& budget) {
  Problem alone{.signals = problem.signals,
                .semantics = problem.semantics,
                .formulas = problem.formulas,
                .tick = problem.tick,
                .parameters = problem.parameters,
                .definitions = problem.definitions,
                .bounds = problem.bounds};
  detail::Watcher watcher(problem, budget);
  StatementWatch watch;
  const auto add = [&](StatementWatch::Entry entry) {  // For the one statement that `alone` has.
    const auto attempt = [&](auto way) {
      const Allowance allowance(budget, work);
      return way();
    };
    const auto with_registers = [&] {
      return watcher.by_registers(alone, Overlap::followed, entry);
    };
    const auto with_one_timer = [&] { return watcher.by_one_timer(alone, entry); };
    const auto with_automata = [&] {
      return watcher.by_automata(problem.formulas, alone.guarantees.back().formula, entry);
    };
    if (budget.spend(problem.formulas.size()) &&
        (attempt(with_registers) ||
         (!alone.guarantees.empty() && (attempt(with_one_timer) || attempt(with_automata))))) {
      if (entry.is_late) {
        attempt([&] { watcher.hasten(problem.formulas, alone.guarantees.back().formula, entry); });
      }
      watch.entries.push_back(std::move(entry));
    } else {
      watch.left_out.push_back(entry.source);
    }
  };
  for (const bool is_assumed : {true, false}) {
    Statement source{is_assumed ? Statement::Kind::assumption : Statement::Kind::guarantee, 0};
    for (const Requirement& one : is_assumed ? problem.assumptions : problem.guarantees) {
      Text wording = one.text;
      if (wording.empty()) {
        wording =
            print_formula(problem.formulas, problem.signals, one.formula, {.most_bytes = 200});
      }
      // The engine may make a goal of what a step breaks for good, so that part is asked for apart.
      const Formula safety = safety_part(alone.formulas, one.formula);
      alone.guarantees = {{.formula = safety, .label = one.label, .unconditional = true}};
      alone.guarantees.resize(safety == one.formula ? 1 : 2, {one.formula, one.label});
      const std::string_view kind = is_assumed ? "assumption" : "guarantee";
      add({detail::statement_heading(kind, one.label, one.place) + ": " + wording, is_assumed,
           source});
      ++source.index;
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

}  // namespace detail

/// Just the assumptions and the guarantees of `problem`, each as it is meant on its own. A lone
/// formula of another tool is taken apart first.
constexpr Problem watched_statements(Problem problem) {
  using namespace detail;
  if (problem.sources.empty() && is_lone_formula(problem)) {
    problem = in_parts(std::move(problem));
  }
  Problem bare{.signals = problem.signals,
               .assumptions = problem.assumptions,
               .guarantees = problem.guarantees,
               .tick = problem.tick,
               .parameters = problem.parameters,
               .definitions = problem.definitions,
               .bounds = problem.bounds};
  const List<Formula> written = declared_in(problem.formulas, problem);
  const Contract contract(problem.formulas, problem);
  for (Index at = 0; at < written.size(); ++at) {
    bare.assumptions[at].formula = written[at];
  }
  for (Index at = 0; at < bare.guarantees.size(); ++at) {
    if (bare.guarantees[at].conditional) {  // Its premises are the assumptions again.
      List<Conjunct> own = contract.conjuncts();
      own.erase_if([&](const Conjunct& conjunct) { return conjunct.guarantee != at; });
      bare.guarantees[at].formula = problem.formulas.all(mapped(own, &Conjunct::formula));
    }
  }
  bare.formulas = std::move(problem.formulas);
  return bare;
}

/// For `Page::watch`.
constexpr StatementWatch watch_statements(const Problem& problem, Budget& budget) {
  return detail::watch_each(in_parts(problem), detail::allowance::watching_statement, budget);
}

}  // namespace hintsynth
