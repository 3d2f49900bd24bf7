// Does a controller leave the environment able to keep its assumptions? One that does not has met
// its specification there, whatever it does.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/problem/evaluate_run.hpp"
#include "hintsynth/verify/check_controller.hpp"

namespace hintsynth::detail {

struct Courtesy {
  /// Whether each run of the controller that could go on to keep the assumptions can do so with
  /// this controller, and there is such a run.
  Answer leaves_a_way = Answer::unknown;
  /// Whether it answers some input by breaking an assumption, where all outputs off would not.
  /// The environment can avoid that input, so this alone is no fault.
  bool provokes = false;
};

/// Follows the runs of a table for as long as the assumptions can still be met, on its product with
/// the subsets of their Büchi automaton.
class AssumedRuns {
 public:
  constexpr AssumedRuns(const Formulas& formulas, Formula assumed, const Machine& machine,
                        Budget& budget)
      : bdds_(machine.bdds), budget_(budget) {
    bdds_.charge(&budget);
    const Graph runs = runs_of(bdds_, machine);
    const Graph automaton = Translator(formulas, assumed, false, bdds_, budget)();
    const Interner<std::uint64_t> alive =
        Product(bdds_, runs, automaton, budget).pairs_with_accepting_runs();
    const Bdd idle = bdds_.cube(machine.signals.bits(Role::output), {});
    Lease lease(budget);
    graph_.initial.push_back(number(0, automaton.initial));
    while (graph_.size() < nodes_.size() && budget.spend() && lease.claim(256)) {
      List<Index> watchers = nodes_[graph_.size()];
      const Index state = watchers.pop_back();
      List<Graph::Edge> edges;
      bool lives = false;
      for (const Index watcher : watchers) {
        edges.append(automaton.states[watcher]);
        lives = lives || alive.find(pair_key(state, watcher)) != none;
      }
      courtesy_.leaves_a_way = lives ? courtesy_.leaves_a_way : Answer::no;
      graph_.states.push_back(follow(runs.states[state], edges, idle));
    }
  }

  [[nodiscard]] constexpr Courtesy courtesy() const {
    return budget_.stopped() ? Courtesy{} : courtesy_;
  }
  /// The part of the table that matters while the assumptions hold, and the store of its guards.
  [[nodiscard]] constexpr const Graph& graph() const { return graph_; }
  [[nodiscard]] constexpr const Bdds& bdds() const { return bdds_; }
  /// Whether that is less than the whole.
  [[nodiscard]] constexpr bool is_partial() const { return is_partial_; }

 private:
  constexpr Index number(Index state, List<Index> watchers) {
    sort_unique(watchers);
    watchers.push_back(state);
    return nodes_.intern(std::move(watchers));
  }

  constexpr List<Graph::Edge> follow(const List<Graph::Edge>& moves, const List<Graph::Edge>& edges,
                                     Bdd idle) {
    List<Bdd> guards;
    Bdd allowed = no_letter;
    for (const Graph::Edge& edge : edges) {
      guards.push_back(edge.guard);
      allowed = bdds_.either(allowed, edge.guard);
    }
    const Bdd provoking = bdds_.without(bdds_.given(allowed, idle), allowed);
    List<Graph::Edge> followed;
    for (const Graph::Edge& move : moves) {
      courtesy_.provokes = courtesy_.provokes || bdds_.overlap(move.guard, provoking);
      is_partial_ = is_partial_ || !bdds_.implies(move.guard, allowed);
      for (const Bdd letters :
           letter_classes(bdds_, guards, bdds_.both(move.guard, allowed), budget_)) {
        List<Index> watchers;
        for (const Graph::Edge& edge : edges) {
          if (bdds_.overlap(edge.guard, letters)) {
            watchers.push_back(edge.target);
          }
        }
        followed.push_back({letters, number(move.target, std::move(watchers)), false});
      }
    }
    return followed;
  }

  Bdds bdds_;
  Budget& budget_;
  Interner<List<Index>> nodes_;  // The automaton's states, then the table's.
  Graph graph_;
  Courtesy courtesy_{Answer::yes};
  bool is_partial_ = false;
};

/// For a program, at the real bounds. `objective` has the assumptions as its guarantees.
constexpr Courtesy courtesy_by_monitors(const Objective& objective, const Program& controller,
                                        Budget& budget) {
  Reduction reduction(objective,
                      has_two_readings(objective) ? Reading::implication : Reading::strict, budget);
  close_loop(reduction, controller);
  Courtesy courtesy;
  with_arena(reduction.objective.monitors, reduction.ties(), budget, [&](SymbolicArena& arena) {
    Gr1Condition condition = reduction.condition(arena);
    const Function keeping = viability(arena, condition, arena.encoding.valid()).moves;
    condition.safe = keeping & arena.obeyed;
    const Function care = arena.invariant(condition.safe);
    const Function viable = viability(arena, condition, care).states;
    const Solitaire together(arena, Player::controller);
    const auto occurs = [&](const Function& moves) {
      return Attractor(arena, Player::controller, care, moves, condition.safe)
          .complete(arena.initial)
          .meets(arena.initial);
    };
    Function idle = keeping;
    for (const Index bit : controller.signals.bits(Role::output)) {
      idle = arena.bdds.restrict(idle, !arena.bdds.variable(arena.encoding.letter_variable(bit)));
    }
    const Courtesy found{occurs(!viable) ? Answer::no : Answer::yes,
                         occurs(arena.obeyed & idle & !keeping)};
    courtesy = arena.stopped() ? courtesy : found;
  });
  return courtesy;
}

/// Whether inputs that are all off, or all on, keep `assumed` for good.
constexpr bool holds_at_rest(const Problem& problem, Formula assumed, Budget& budget) {
  FoldedRun run{.loop = {{}}};
  if (holds_on_run(problem.formulas, assumed, run, budget) == Answer::yes) {
    return true;
  }
  for (const Index bit : problem.signals.bits(Role::input)) {
    run.loop[0].letter.set(bit);
  }
  return holds_on_run(problem.formulas, assumed, run, budget) == Answer::yes;
}

/// `assumptions` are formulas of `problem`, which has the signals of `controller`.
constexpr Courtesy courtesy_of(const Problem& problem, const List<Formula>& assumptions,
                               const Controller& controller, Budget& budget) {
  constexpr Index most_flat_states = 2000;
  Problem alone{problem.signals, problem.semantics, problem.formulas};
  const Formula assumed = alone.formulas.all(assumptions);
  bool has_a_hand = false;
  for (const Index bit : alone.formulas.bits(assumed)) {
    has_a_hand = has_a_hand || problem.signals.owner(bit).role == Role::output;
  }
  if (!has_a_hand && holds_at_rest(alone, assumed, budget)) {
    return {Answer::yes};
  }
  for (const Formula assumption : assumptions) {
    alone.guarantees.push_back({assumption});
  }
  Courtesy found;
  for (const bool exact : {false, true}) {
    if (suits_automata(problem, controller)) {
      break;
    }
    const ObjectiveResult monitors = objective_of(alone, {.exact = exact}, budget);
    if (!monitors.applies) {
      break;
    }
    // Assumptions about inputs alone need only be satisfiable.
    Program program{problem.signals};
    if (has_a_hand) {
      program = to_program(controller);
    }
    found = courtesy_by_monitors(monitors.objective, program, budget);
    if (monitors.objective.is_exact) {
      break;
    }
  }
  if (found.leaves_a_way == Answer::unknown && !budget.stopped()) {
    const Machine table =
        flatten(controller, budget, controller.is_machine() ? none : most_flat_states);
    if (table.size() != 0) {
      found = AssumedRuns(alone.formulas, assumed, table, budget).courtesy();
    }
  }
  // A Moore controller moves first, so it answers no input.
  found.provokes = found.provokes && problem.semantics == Semantics::mealy;
  return found;
}

/// Takes minimal sets of `assumptions` out until `is_hurt` no longer holds for the rest, and gives
/// what it took. Requires that it holds for all together. A plant model may starve a fairness
/// condition that is harmless by itself, and then both are taken.
template <class IsHurt>
constexpr List<Formula> hurt_among(List<Formula> assumptions, IsHurt is_hurt) {
  List<Formula> hurt;
  do {
    List<Formula> minimal = assumptions;
    for (const Formula one : assumptions) {
      List<Formula> others = minimal;
      others.erase_if([&](Formula other) { return other == one; });
      if (!others.empty() && is_hurt(others)) {
        minimal = std::move(others);
      }
    }
    hurt.append(minimal);
    assumptions.erase_if([&](Formula one) { return minimal.contains(one); });
  } while (!assumptions.empty() && is_hurt(assumptions));
  return hurt;
}

/// The assumptions of `problem` that `controller` keeps from holding, given that there are some.
constexpr List<Statement> defeated_assumptions(Problem problem, const Controller& controller,
                                               Budget& budget) {
  const List<Formula> written = declared_in(problem.formulas, problem);
  const List<Formula> hurt = hurt_among(written, [&](const List<Formula>& some) {
    return courtesy_of(problem, some, controller, budget).leaves_a_way == Answer::no;
  });
  List<Statement> named;
  for (Index at = 0; at < written.size(); ++at) {
    if (hurt.contains(written[at])) {
      named.push_back({Statement::Kind::assumption, at});
    }
  }
  return named;
}

}  // namespace hintsynth::detail
