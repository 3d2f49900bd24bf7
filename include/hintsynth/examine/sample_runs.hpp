// A second opinion on a controller. A model check believes the automata or monitors that the
// formulas were translated to. Here the formulas themselves are evaluated, on a few runs.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/problem/evaluate_run.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/dice.hpp"

namespace hintsynth::detail {

/// Feeds a controller inputs that end in a loop. It has finitely many states, so its run ends in a
/// loop too, and on such a lasso `holds_on` gives a formula's exact value.
class RunSampler {
 public:
  /// `problem` gives the specification; its bits are those of `controller`.
  constexpr RunSampler(const Problem& problem, const Controller& controller, Budget& budget)
      : controller_(controller), budget_(budget) {
    FormulaCopier copy(problem.formulas, formulas_);
    Problem own;
    for (const Requirement& assumption : problem.assumptions) {
      own.assumptions.push_back({copy(assumption.formula)});
    }
    for (const Requirement& guarantee : problem.guarantees) {
      own.guarantees.push_back(
          {.formula = copy(guarantee.formula), .unconditional = guarantee.unconditional});
    }
    specification_ = specification(formulas_, own);
    step_cost_ = controller.signals.size();
    for (const Part& part : controller.parts) {
      step_cost_ += part.is_table() ? part.machine.states[0].size() : part.program.logic.size();
    }
  }

  /// Whether the specification has the value `expected` on each run that fits in about `steps`.
  /// The runs are the same on every call.
  constexpr bool always_gives(bool expected, std::uint64_t steps) {
    const Allowance allowance(budget_, steps);
    for (Index round = 0; round < most_runs && !budget_.stopped(); ++round) {
      const Allowance share(budget_, steps / 2);  // No run may crowd out all the others.
      const List<Letter> prefix = random_word(round % 4, round);
      const FoldedRun run = lasso_on(prefix, random_word(1 + round % 3, round));
      if (!run.loop.empty() && holds_on_run(formulas_, specification_, run, budget_) ==
                                   (expected ? Answer::no : Answer::yes)) {
        return false;
      }
    }
    return true;
  }

 private:
  static constexpr Index most_runs = 60;

  // Rounds differ in how many inputs are on, as assumptions often ask for few or for many.
  constexpr List<Letter> random_word(Index length, Index round) {
    constexpr Index eighths_on[] = {4, 7, 1, 4, 2};
    List<Letter> letters(length);
    for (Letter& letter : letters) {
      for (const Index bit : controller_.signals.bits(Role::input)) {
        letter.set(bit, dice_.bits(3) < eighths_on[round % 5]);
      }
    }
    return letters;
  }

  // The controller's run on the inputs `prefix loop loop ...`; empty if the budget stops.
  constexpr FoldedRun lasso_on(const List<Letter>& prefix, const List<Letter>& loop) {
    Controller::State state = controller_.start();
    List<Letter> run;
    const auto feed = [&](const List<Letter>& inputs) {
      for (const Letter& input : inputs) {
        run.push_back(controller_.step(state, input));
      }
      return budget_.spend(step_cost_ * inputs.size());
    };
    feed(prefix);
    Interner<Controller::State> visited;  // At the start of each turn of the loop.
    for (Index turns = 0; visited.intern(state) == turns; ++turns) {
      if (!feed(loop)) {
        return {};
      }
    }
    const Index start = prefix.size() + visited.find(state) * loop.size();
    FoldedRun lasso;
    for (Index at = 0; at < run.size(); ++at) {
      extend(at < start ? lasso.prefix : lasso.loop, run[at]);
    }
    return lasso;
  }

  const Controller& controller_;
  Budget& budget_;
  Formulas formulas_;
  Formula specification_;
  std::uint64_t step_cost_ = 0;
  Dice dice_;
};

}  // namespace hintsynth::detail
