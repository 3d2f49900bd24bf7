// The shortest ways to the edges of a machine.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/automata/translate.hpp"
#include "hintsynth/explain/table_moves.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

/// A breadth-first search of a machine beside an automaton of the assumptions. Runs that keep
/// them are preferred, since on the others the specification allows any output.
class ShortestRuns {
 public:
  struct Path {
    Index node = none;    ///< For `run_to`; `none` if no run takes the edge.
    Bdd inputs{};         ///< With which the edge can be taken there.
    bool assumed = true;  ///< False if only runs that break the assumptions take the edge.
  };

  /// The letters of the runs are the problem's.
  constexpr ShortestRuns(const Problem& problem, const Machine& machine)
      : moves_(machine, problem.signals),
        outputs_(bdds_.variable_set(problem.signals.bits(Role::output))) {
    for (const List<Edge>& edges : machine.states) {
      found_.push_back(List<Path>(edges.size()));
    }
    Formulas formulas = problem.formulas;
    // A short run seldom misses a far deadline, and an automaton would have to count up to it.
    const Formula assumed =
        formulas.all(filtered(mapped(problem.assumptions, &Requirement::formula), [&](Formula own) {
          return every(formulas.subformulas(own),
                       [&](Formula part) { return bound_of(formulas, part) < far_bound; });
        }));
    Budget budget({.work = allowance::automaton_of_assumptions});
    const Automaton automaton = to_buchi(formulas, assumed, budget);
    Graph watcher;
    if (!budget.stopped()) {
      watcher.add(automaton);
    }
    BddCopier copy(automaton.bdds, bdds_);
    for (List<Graph::Edge>& edges : watcher.states) {
      for (Graph::Edge& edge : edges) {
        edge.guard = copy(edge.guard);
      }
    }
    search(watcher, true);
    search({{0}, {{{any_letter, 0, false}}}}, budget.stopped());
  }

  [[nodiscard]] constexpr const Path& to(Index state, Index edge) const {
    return found_[state][edge];
  }
  /// The letters that lead to the source of the edge.
  [[nodiscard]] constexpr List<Letter> run_to(const Path& found) const {
    List<Index> path;
    for (Index at = found.node; nodes_[at].parent != none; at = nodes_[at].parent) {
      path.push_back(at);
    }
    List<Letter> run;
    while (!path.empty()) {
      run.push_back(nodes_[path.pop_back()].letter);
    }
    return run;
  }
  /// The same, and then the lightest input that takes the edge.
  constexpr List<Letter> run_through(const Path& found) {
    List<Letter> run = run_to(found);
    run.push_back(MintermPicker().lightest(bdds_, found.inputs));
    return run;
  }

  /// It has the paths' sets.
  constexpr Bdds& bdds() { return bdds_; }

 private:
  static constexpr Index far_bound = 64;

  struct Node {
    Index parent = none;
    Letter letter{};
  };

  constexpr void search(const Graph& watcher, bool assumed) {
    const Index first = nodes_.size();
    MintermPicker picker;
    Budget unlimited_budget;
    nodes_.resize(first + watcher.initial.size());
    moves_.beside(
        watcher, unlimited_budget,
        [&](Index from, Index state, Index edge, const Graph::Edge& step, Index to) {
          const Bdd both = bdds_.both(moves_.states[state][edge].guard, step.guard);
          if (to != none && first + to == nodes_.size()) {
            nodes_.push_back({first + from, picker.lightest(bdds_, both)});
          }
          if (Path& path = found_[state][edge];
              to != none && (path.node == none || path.node == first + from)) {
            path = {first + from, bdds_.either(path.inputs, bdds_.exists(outputs_, both)), assumed};
          }
        });
  }

  TableMoves moves_;
  Bdds& bdds_ = moves_.bdds;
  Bdd outputs_;
  List<Node> nodes_;
  List<List<Path>> found_;
};

}  // namespace hintsynth::detail
