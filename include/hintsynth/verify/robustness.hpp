// Two questions about a correct controller that the specification leaves open: does it stay safe
// when an assumption fails, and does it make one fail itself?
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/verify/model_check.hpp"

namespace hintsynth::detail {

/// Whether `formula`, or its negation, is free of eventualities once negations are pushed down.
class SafetyTest {
 public:
  constexpr explicit SafetyTest(const Formulas& formulas)
      : formulas_(formulas), known_(2 * formulas.size(), Answer::unknown) {}

  constexpr bool operator()(Formula formula, bool negated = false) {
    const Index slot = 2 * formula.id + (negated ? 1 : 0);
    if (known_[slot] == Answer::unknown) {
      known_[slot] =
          !formulas_.has_future(formula) || test(formula, negated) ? Answer::yes : Answer::no;
    }
    return known_[slot] == Answer::yes;
  }

 private:
  constexpr bool test(Formula formula, bool negated) {
    const Op op = formulas_.op(formula);
    const bool strong = op == Op::eventually || op == Op::until || op == Op::strong_release;
    const bool weak = op == Op::always || op == Op::weak_until || op == Op::release;
    bool safe = !(negated ? weak : strong);
    for (Index at = 0; safe && at < formulas_.operands(formula).size(); ++at) {
      const Formula operand = formulas_.operand(formula, at);
      const bool flips = op == Op::negation || (op == Op::implication && at == 0);
      safe = (*this)(operand, negated != flips) &&
             ((op != Op::equivalence && op != Op::exclusive_or) || (*this)(operand, !negated));
    }
    return safe;
  }

  const Formulas& formulas_;
  List<Answer> known_;
};

/// The conjuncts of `requirements` that are safety formulas. `G(a & b)` counts as `G a & G b`.
constexpr List<Formula> safety_conjuncts(Formulas& formulas, const List<Formula>& requirements) {
  List<Formula> conjuncts;
  for (const Formula requirement : requirements) {
    add_conjuncts(formulas, requirement, conjuncts);
  }
  SafetyTest is_safety(formulas);
  conjuncts.erase_if([&](Formula part) { return part == true_formula || !is_safety(part); });
  return conjuncts;
}

/// Whether every run of the machine satisfies `formula`.
constexpr Answer always_satisfies(Bdds& bdds, const Graph& runs, const Formulas& formulas,
                                  Formula formula, Budget& budget) {
  const Graph violations = Translator(formulas, formula, true, bdds, budget)();
  const bool holds = Product(bdds, runs, violations, budget).accepted_word().loop.empty();
  return budget.stopped() ? Answer::unknown : holds ? Answer::yes : Answer::no;
}

/// Follows the runs of a machine for as long as an assumption can still be met.
class AssumedRuns {
 public:
  /// `assumed` is the assumption's Büchi automaton.
  constexpr AssumedRuns(Bdds& bdds, const Graph& runs, const Graph& assumed, const Signals& signals,
                        Budget& budget)
      : bdds_(bdds), budget_(budget), output_bits_(signals.bits(Role::output)) {
    const Interner<std::uint64_t> alive =
        Product(bdds, runs, assumed, budget).pairs_with_accepting_runs();
    Lease lease(budget);
    graph_.initial.push_back(number(0, assumed.initial));
    while (graph_.size() < nodes_.size() && budget.spend() && lease.claim(256)) {
      List<Index> watchers = nodes_[graph_.size()];
      const Index state = watchers.pop_back();
      List<Graph::Edge> edges;
      bool lives = watchers.empty();
      for (const Index watcher : watchers) {
        edges.append(assumed.states[watcher]);
        lives = lives || alive.find(pair_key(state, watcher)) != none;
      }
      defeated_ = defeated_ || !lives;
      graph_.states.push_back(follow(runs.states[state], edges));
    }
  }

  /// The part of the machine that matters while the assumption holds.
  [[nodiscard]] constexpr const Graph& graph() const { return graph_; }
  /// Whether the machine can leave the environment no way to meet the assumption, or break it by
  /// not being idle. An output that merely fails to excuse the environment does not count.
  [[nodiscard]] constexpr bool is_defeated() const { return defeated_ && !budget_.stopped(); }

 private:
  constexpr Index number(Index state, List<Index> watchers) {
    sort_unique(watchers);
    watchers.push_back(state);
    return nodes_.intern(std::move(watchers));
  }

  constexpr List<Graph::Edge> follow(const List<Graph::Edge>& moves,
                                     const List<Graph::Edge>& edges) {
    List<Bdd> guards;
    Bdd allowed = no_letter;
    for (const Graph::Edge& edge : edges) {
      guards.push_back(edge.guard);
      allowed = bdds_.either(allowed, edge.guard);
    }
    const Bdd allowed_if_idle = bdds_.given(allowed, bdds_.cube(output_bits_, {}));
    List<Graph::Edge> followed;
    for (const Graph::Edge& move : moves) {
      defeated_ = defeated_ || bdds_.overlap(move.guard, bdds_.without(allowed_if_idle, allowed));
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

  Bdds& bdds_;
  Budget& budget_;
  List<Index> output_bits_;
  Interner<List<Index>> nodes_;  // The automaton's states, then the machine's.
  Graph graph_;
  bool defeated_ = false;
};

}  // namespace hintsynth::detail
