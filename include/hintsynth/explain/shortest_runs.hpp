// The shortest ways to the edges of a machine.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/automata/translate.hpp"
#include "hintsynth/machine/machine.hpp"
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

  /// Both must outlive this object.
  constexpr ShortestRuns(const Problem& problem, const Machine& machine)
      : machine_(machine), bdds_(machine.bdds) {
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

  /// A copy of the machine's store, which also has the paths' sets.
  constexpr Bdds& bdds() { return bdds_; }

 private:
  static constexpr Index far_bound = 64;

  struct Node {
    Index parent = none;
    Letter letter{};
  };

  constexpr void search(const Graph& watcher, bool assumed) {
    const Bdd outputs = bdds_.variable_set(machine_.signals.bits(Role::output));
    const Index first = nodes_.size();
    Interner<std::uint64_t> pairs;
    MintermPicker picker;
    for (const Index state : watcher.initial) {
      pairs.intern(pair_key(0, state));
    }
    nodes_.resize(first + pairs.size());
    for (Index next = 0; next < pairs.size(); ++next) {
      const Index state = first_of(pairs[next]);
      for (Index at = 0; at < machine_.states[state].size(); ++at) {
        const Edge& edge = machine_.states[state][at];
        const Bdd letters = label(bdds_, machine_.signals, edge);
        Bdd allowed = no_letter;
        for (const Graph::Edge& move : watcher.states[second_of(pairs[next])]) {
          const Bdd both = bdds_.both(letters, move.guard);
          allowed = bdds_.either(allowed, both);
          if (!both.is_false() &&
              first + pairs.intern(pair_key(edge.target, move.target)) == nodes_.size()) {
            nodes_.push_back({first + next, picker.lightest(bdds_, both)});
          }
        }
        if (found_[state][at].node == none && !allowed.is_false()) {
          found_[state][at] = {first + next, bdds_.exists(outputs, allowed), assumed};
        }
      }
    }
  }

  const Machine& machine_;
  Bdds bdds_;
  List<Node> nodes_;
  List<List<Path>> found_;
};

}  // namespace hintsynth::detail
