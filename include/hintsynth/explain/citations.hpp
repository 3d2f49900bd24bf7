// The statements behind each edge of a table, for comments and reports. No game is solved.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/automata/monitor.hpp"
#include "hintsynth/automata/translate.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/explain/table_moves.hpp"
#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/components.hpp"

namespace hintsynth {

namespace detail {

/// Runs a table beside the Büchi automaton of each requirement's violations. An edge cites the
/// requirement if, with one output changed, the automaton could enter a rejecting cycle that it
/// now avoids: the requirement would be broken, or an eventuality put off.
class Citations {
 public:
  /// `table` has some of the problem's signals. The others count as free.
  constexpr Citations(const Problem& problem, const Machine& table, Budget& budget)
      : problem_(problem),
        budget_(budget),
        formulas_(problem.formulas),
        moves_(table, problem.signals) {
    for (const List<Edge>& edges : table.states) {
      cited_.push_back(List<List<Statement>>(edges.size()));
    }
    bdds_.charge(&budget);
  }

  /// By state and edge: guarantees, then preferences, then examples.
  constexpr List<List<List<Statement>>> operator()() {
    for (Index at = 0; at < problem_.guarantees.size(); ++at) {
      follow_requirement(problem_.guarantees[at].formula, {Statement::Kind::guarantee, at});
    }
    for (Index at = 0; at < problem_.preferences.size(); ++at) {
      follow_requirement(formulas_.unary(Op::always, problem_.preferences[at].formula),
                         {Statement::Kind::preference, at});
    }
    for (Index at = 0; at < problem_.hints.size() && !budget_.stopped(); ++at) {
      if (problem_.hints[at].kind == HintKind::example) {
        follow_example(at);
      }
    }
    return std::move(cited_);
  }

 private:
  constexpr void follow_requirement(Formula whole, Statement statement) {
    for (const Formula conjunct : conjuncts_of(formulas_, whole)) {
      List<Bdd> changeable;
      for (const Index bit : formulas_.bits(conjunct)) {
        if (const Signal& signal = problem_.signals.owner(bit); moves_.outputs.contains(bit)) {
          changeable.push_back(bdds_.variable_set(signal.bits()));
        }
      }
      const Allowance allowance(budget_, allowance::citing);
      if (!changeable.empty() && !budget_.stopped()) {
        follow(Translator(formulas_, conjunct, true, bdds_, budget_)(), changeable, statement);
      }
    }
  }

  constexpr void follow_example(Index at) {
    const Allowance allowance(budget_, allowance::citing);
    GuardMaker guard_of(formulas_, bdds_, budget_);
    MonitorBuilder monitor(guard_of, bdds_);
    monitor.add(problem_.hints[at]);
    follow(monitor.graph(), {bdds_.variable_set(moves_.outputs)}, {Statement::Kind::hint, at});
  }

  // Each of `changeable` is a set of variables that may change together.
  constexpr void follow(const Graph& violations, const List<Bdd>& changeable, Statement statement) {
    const Components parts = components(violations.states);
    const List<bool> rejecting = marked_components(violations.states, parts);
    moves_.beside(
        violations, budget_,
        [&](Index /*from*/, Index state, Index edge, const Graph::Edge& step, Index /*to*/) {
          if (rejecting[parts.of[step.target]] &&
              narrowly_avoids(moves_.states[state][edge], step, changeable)) {
            add_once(cited_[state][edge], statement);
          }
        });
  }

  constexpr bool narrowly_avoids(const Graph::Edge& move, const Graph::Edge& step,
                                 const List<Bdd>& changeable) {
    const Bdd avoiding = bdds_.without(move.guard, step.guard);
    for (const Bdd bits : changeable) {
      if (bdds_.overlap(avoiding, bdds_.exists(bits, step.guard))) {
        return !budget_.stopped();
      }
    }
    return false;
  }

  const Problem& problem_;
  Budget& budget_;
  Formulas formulas_;
  TableMoves moves_;
  Bdds& bdds_ = moves_.bdds;
  List<List<List<Statement>>> cited_;
};

}  // namespace detail

/// For each state and edge of `table`, the guarantees, preferences and examples that rule out some
/// other output there. `table` is a controller for `problem`, or a part of one. What the budget
/// does not reach is not cited. The list is empty if the table has a signal that the problem lacks.
constexpr List<List<List<Statement>>> citations(const Problem& problem, const Machine& table,
                                                Budget& budget) {
  for (const Signal& signal : table.signals) {
    const Index at = problem.signals.find(signal.name);
    if (at == none || problem.signals[at].width != signal.width) {
      return {};
    }
  }
  return detail::Citations(problem, table, budget)();
}

/// The labels of the `citations`, by part, state and edge. A part that is a program has none.
constexpr List<List<List<List<Text>>>> edge_labels(const Problem& problem,
                                                   const Controller& controller, Budget& budget) {
  List<List<List<List<Text>>>> parts;
  for (const Part& part : controller.parts) {
    parts.push_back({});
    List<List<List<Statement>>> cited;
    if (part.is_table() && budget.spend(problem.formulas.size())) {
      cited = citations(problem, part.machine, budget);
    }
    for (Index state = 0; state < part.machine.size(); ++state) {
      List<List<Text>> edges(part.machine.states[state].size());
      for (Index at = 0; !cited.empty() && at < edges.size(); ++at) {
        for (const Statement statement : cited[state][at]) {
          edges[at].push_back(label_of(problem, statement));
        }
      }
      parts.back().push_back(std::move(edges));
    }
  }
  return parts;
}

}  // namespace hintsynth
