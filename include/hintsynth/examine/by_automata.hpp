// The examiner for a controller that is one table.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/examine/examiner.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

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

constexpr Check check_by_automata(const Problem& problem, const Controller& table, Budget& budget) {
  return check_table(problem, table.parts[0].machine, budget);
}

constexpr Courtesy courtesy_by_automata(const Problem& assumed, const Controller& table,
                                        Budget& budget) {
  Formulas formulas = assumed.formulas;
  const Formula all = conjunction(formulas, assumed.guarantees);
  return AssumedRuns(formulas, all, table.parts[0].machine, budget).courtesy();
}

constexpr List<Answer> covers_by_automata(const Problem& problem, const Controller& table,
                                          Budget& budget) {
  return mapped(problem.covers, [&](const Requirement& cover) {
    return run_by_refutation(problem, table, cover.formula, check_by_automata, budget).exists;
  });
}

inline constexpr Examiner by_automata{check_by_automata, courtesy_by_automata, covers_by_automata};

}  // namespace hintsynth::detail
