// The dual game. The environment realises the negation of the specification and the hints; if it
// can, no controller exists.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/automata/complement.hpp"
#include "hintsynth/automata/lasso.hpp"
#include "hintsynth/automata/monitor.hpp"
#include "hintsynth/automata/translate.hpp"
#include "hintsynth/game/arena.hpp"
#include "hintsynth/game/extract.hpp"
#include "hintsynth/game/ladder.hpp"
#include "hintsynth/machine/minimize.hpp"
#include "hintsynth/machine/runs.hpp"

namespace hintsynth::detail {

/// The evidence for Verdict::unrealizable.
struct Certificate {
  Answer valid = Answer::unknown;  ///< Unknown if the work ran out; `no` is a defect of the solver.
  Machine strategy{};              ///< Its outputs are the problem's inputs.
};

/// It has its own BDDs and budget, so that it can run on another thread.
class EnvironmentGame {
 public:
  /// `goal` is the specification, in `formulas`.
  constexpr EnvironmentGame(const Problem& problem, const Formulas& formulas, Formula goal,
                            const List<Index>& order, Budget budget, Solver solver)
      : problem_(problem),
        budget_(budget),
        bdds_(order),
        signals_(problem.signals.mirrored()),
        semantics_(problem.semantics == Semantics::mealy ? Semantics::moore : Semantics::mealy),
        arena_(bdds_, budget_, signals_, semantics_),
        ladder_(arena_, solver) {
    bdds_.charge(&budget_);
    budget_.enter(Phase::solving);
    translator_.emplace(formulas, goal, false, bdds_, budget_);
  }

  /// Works for about `steps`, and tells whether the environment is now known to win.
  constexpr bool play(std::uint64_t steps) {
    if (answer_ == Answer::unknown && !is_over()) {
      const std::uint64_t until = budget_.work() + steps;
      if (translator_) {
        const Allowance turn(budget_, steps);
        prepare();
      }
      if (!translator_ && budget_.work() < until) {
        answer_ = ladder_.climb(start_, until - budget_.work());
      }
    }
    return answer_ == Answer::yes;
  }

  /// Whether further turns cannot bring a win.
  [[nodiscard]] constexpr bool is_over() const {
    return answer_ == Answer::no || budget_.reason() != Stop::no || ladder_.is_exhausted();
  }
  /// False if the user's automaton had to be weakened: then neither player may ever win.
  [[nodiscard]] constexpr bool is_exact() const { return exact_; }
  [[nodiscard]] constexpr const Budget& budget() const { return budget_; }

  /// Whether the environment is proved to lose, and so a controller to exist.
  [[nodiscard]] constexpr bool is_lost() const { return answer_ == Answer::no && exact_; }

  /// After a win: the environment as a machine, model-checked within `steps`.
  constexpr Certificate certificate(std::uint64_t steps) {
    const Allowance allowance(budget_, steps);
    const List<List<Edge>> states = Extractor(arena_, ladder_.at(ladder_.k()))(start_);
    if (budget_.stopped()) {
      return {};
    }
    // Not const, or g++ 12 refuses to construct it at compile time.
    Machine found{signals_, semantics_, Bdds(), Minimizer(states, bdds_, budget_)()};
    if (budget_.stopped()) {
      return {};
    }
    const Graph runs = runs_of(bdds_, found);
    const bool wins =
        is_total(runs) && Product(bdds_, runs, solutions_, budget_).accepted_word().loop.empty();
    if (budget_.stopped()) {
      return {};
    }
    return {wins ? Answer::yes : Answer::no,
            make_machine(signals_, semantics_, bdds_, found.states)};
  }

 private:
  // Whether each state has a move whatever the controller does, and, if it moves first, the same.
  constexpr bool is_total(const Graph& runs) {
    bool total = true;
    for (const List<Graph::Edge>& moves : runs.states) {
      Bdd letters = no_letter;
      for (const Graph::Edge& move : moves) {
        letters = bdds_.either(letters, move.guard);
      }
      total = total && arena_.can_force(letters);
    }
    return total;
  }

  constexpr void prepare() {
    Graph graph = (*translator_)();
    if (!budget_.stopped() && (!problem_.hints.empty() || !problem_.sketch.transitions.empty() ||
                               !problem_.forbidden.initial.empty())) {
      const Graph hints = monitor();
      graph = MonitoredProduct(bdds_, hints, budget_)(graph);
    }
    if (!budget_.stopped()) {
      solutions_ = std::move(graph);
      start_ = arena_.add(solutions_);
    }
    if (budget_.stopped()) {
      arena_.states.clear();
    } else {
      translator_.reset();
    }
  }

  constexpr Graph monitor() {
    GuardMaker guard_of(problem_.formulas, bdds_, budget_);
    MonitorBuilder hints(guard_of, bdds_);
    hints.add_hints(problem_);
    MonitorBuilder automaton(guard_of, bdds_);
    automaton.add(problem_.forbidden);
    Graph forbidden = automaton.graph();
    const bool deterministic = is_deterministic(bdds_, forbidden);
    const List<bool> is_sink = sinks(forbidden);
    bool weakened = false;
    for (Index state = 0; !deterministic && state < forbidden.size(); ++state) {
      for (Graph::Edge& edge : forbidden.states[state]) {
        weakened = weakened || (edge.marked && !is_sink[state]);
        edge.marked = edge.marked && is_sink[state];
      }
    }
    exact_ = !weakened || budget_.stopped();
    forbidden.add(hints.graph());
    return forbidden;
  }

  const Problem& problem_;
  Budget budget_;
  Bdds bdds_;
  Signals signals_;
  Semantics semantics_;
  Arena arena_;
  Ladder ladder_;
  Box<Translator> translator_;  // Until the arena is ready.
  Graph solutions_;             // The Büchi automaton of the runs that would solve the problem.
  Position start_;
  Answer answer_ = Answer::unknown;
  bool exact_ = true;
};

}  // namespace hintsynth::detail
