// A machine with provably the fewest states for the specification and the hints.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/natural.hpp"
#include "hintsynth/learn/smallest/bounded_synthesis.hpp"
#include "hintsynth/learn/synth_learn.hpp"
#include "hintsynth/machine/origins.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth {

/// As a strategy for `synthesize`: what Natural finds is then handed to `smallest_machine`.
struct Smallest : Natural {};

struct SmallestMachine {
  Machine machine{};      ///< The smallest that was found.
  Index lower_bound = 1;  ///< Proved: no machine with fewer states solves the problem.

  [[nodiscard]] constexpr bool is_proved() const { return lower_bound >= machine.size(); }
};

namespace detail {

/// Closes in from both sides in turns: proofs are easy for few states, and machines for many.
class SizeSearch {
 public:
  /// The game is won.
  constexpr SizeSearch(Game& game, SmallestMachine& best)
      : game_(game), budget_(game.budget()), best_(best) {}

  constexpr void operator()() {
    budget_.enter(Phase::learning);
    classes_ = input_classes(game_.arena());
    Box<BoundedSynthesis> from_below;
    Box<BoundedSynthesis> from_above;
    bool has_tried_paper = false;
    for (std::uint64_t turn = allowance::first_size;
         !best_.is_proved() && !budget_.stopped() && turn != 0;) {
      const Index gap = best_.machine.size() - best_.lower_bound;
      if (!has_tried_paper) {
        const Allowance allowance(budget_, turn);
        const Draft draft = synth_safe(game_, Paper{});
        has_tried_paper = !budget_.stopped();
        adopt(draft.edges());
      }
      if (!best_.is_proved()) {
        ask(from_below, best_.lower_bound, turn);
      }
      if (best_.machine.size() > best_.lower_bound + 1) {
        ask(from_above, best_.machine.size() - 1, turn);
      }
      turn *= best_.machine.size() - best_.lower_bound == gap ? 2U : 1U;
    }
  }

 private:
  constexpr void ask(Box<BoundedSynthesis>& question, Index states, std::uint64_t steps) {
    Answer answer = Answer::unknown;
    {
      const Allowance allowance(budget_, steps);
      if (!question || question->states() != states) {
        question.reset();
        question.emplace(game_, classes_, states);
        if (budget_.stopped()) {
          question.reset();
          return;
        }
      }
      answer = question->solve();
    }
    if (answer == Answer::no) {
      best_.lower_bound = states + 1;
    } else if (answer == Answer::yes) {
      adopt(question->machine());
    }
  }

  constexpr void adopt(const List<List<Edge>>& states) {
    if (budget_.stopped()) {
      return;
    }
    const Problem& problem = game_.problem();
    Bdds& bdds = game_.bdds();
    Machine machine{problem.signals, problem.semantics, Bdds(), Minimizer(states, bdds, budget_)()};
    if (budget_.stopped() || machine.size() >= best_.machine.size() ||
        ModelChecker(problem, machine, bdds, budget_)(game_.automaton()).holds != Answer::yes) {
      return;
    }
    mark_origins(problem, machine.states, bdds, budget_);
    machine = make_machine(problem.signals, problem.semantics, bdds, std::move(machine.states));
    if (!budget_.stopped()) {
      best_.machine = std::move(machine);
    }
  }

  Game& game_;
  Budget& budget_;
  SmallestMachine& best_;
  List<Bdd> classes_;
};

}  // namespace detail

/// Improves on `known`, which solves `problem`, until no smaller machine can or the budget stops.
/// The result is model-checked, and is `known` itself if that has the fewest states. It gives no
/// weight to preferences. The time can be exponential in the number of states.
constexpr SmallestMachine smallest_machine(const Problem& problem, Machine known, Budget& budget) {
  SmallestMachine best{std::move(known)};
  if (!best.is_proved()) {
    Game game(problem, budget);
    if (decide(game) == Verdict::realizable) {
      detail::SizeSearch(game, best)();
    }
  }
  return best;
}

}  // namespace hintsynth
