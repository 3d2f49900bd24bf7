// What synthesis gives back: a controller with parts, and how it was found.
#pragma once

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/answer.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth {

struct Statistics {
  Index automaton_states = 0;
  Index k = 0;             ///< The bound under which the game was won.
  Index positions = 0;     ///< That the controller's solvers stored.
  Index merges = 0;        ///< Edges for examples that lead to a state made earlier.
  Index holes = 0;         ///< Edges that no example takes.
  Index undecided = 0;     ///< Merges refused only because the range of bounds ended.
  bool extracted = false;  ///< It was read off the game: too large to learn, or to try rules on.
  std::uint64_t work = 0;
  std::uint64_t peak_memory = 0;
  Index least_states = 0;  ///< With the strategy Smallest: no table with fewer solves the problem.
};

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): members are in the order of reading.
struct Solution {
  Verdict verdict = Verdict::unknown;
  Controller controller{};  ///< Model-checked. It has no part unless one was asked for and found.
  Stop stop = Stop::no;     ///< Why the verdict is unknown, if a budget is the reason.
  Statistics statistics{};
  /// Whether there are any, declared or as the premise of a formula `A -> G`.
  bool has_assumptions = false;
  /// Whether the safety guarantees hold also on inputs that break the assumptions.
  Answer keeps_safety = Answer::unknown;
  /// Whether the controller escapes some guarantee by making an assumption fail.
  bool defeats_assumptions = false;
  /// For Goal::counter_strategy: the environment as a model-checked machine, whose outputs are the
  /// problem's inputs. It has no state if the budget ended first, or if there is only a `play`.
  Machine counter_strategy{};
  /// For Goal::counter_strategy from the symbolic engine: a run on which the environment wins, and
  /// the statement that it breaks.
  FoldedRun play{};
  Statement broken{};

  /// For Verdict::unrealizable: a choice of the settings that has no controller, as their bits.
  Letter settings{};
  Text route{};        ///< The engine that answered; for several parts, `parts+game+symbolic`.
  List<Text> plans{};  ///< The `Plan::text` of each part.
  /// For Verdict::unrealizable: whether the environment's winning strategy was checked too.
  bool certified = false;
  /// A defect of the library that a check has caught. If it is not empty, the verdict is unknown.
  Text error{};
  List<Text> notes{};    ///< What was asked for and had to be given up, in words.
  List<Text> learned{};  ///< The modes, times and thresholds that the examples taught, in words.
  /// For Verdict::unknown: the phase that took the most work, and the statements to look at first.
  Phase costly_phase = Phase::translating;
  List<Statement> costly{};

  /// The safety guarantees that can fail once an assumption has: those that no controller keeps
  /// beside the earlier ones, and those for which the work ran out.
  List<Statement> unkept{};
  List<Statement> undecided{};
  List<Statement> defeated{};  ///< The assumptions by whose failure the controller wins.
  List<Statement> missed{};    ///< The covers that no run of the controller reaches.

  /// Whether there is a controller that is fit to ship.
  [[nodiscard]] constexpr bool is_fit() const {
    return !controller.parts.empty() && defeated.empty() && missed.empty();
  }
};

/// A Solution whose controller is one table.
struct Synthesis : Solution {
  Machine machine{};  ///< Minimal and model-checked. State 0 is initial.
};

namespace detail {

constexpr Synthesis with_machine(Solution solution) {
  Synthesis result{std::move(solution)};
  if (!result.controller.parts.empty()) {
    result.machine = result.controller.parts[0].machine;
    result.machine.tick = result.controller.tick;
  }
  return result;
}

/// Lists each guarantee that depends on the assumptions once, and sums them up.
constexpr void settle_safety(Solution& solution) {
  BitSet listed;
  for (List<Statement>* named : {&solution.unkept, &solution.undecided}) {
    sort(*named,
         [](const Statement& one, const Statement& other) { return one.index < other.index; });
    named->erase_if([&](const Statement& guarantee) {
      const bool is_repeated = listed.test(guarantee.index);
      listed.set(guarantee.index);
      return is_repeated;
    });
  }
  solution.keeps_safety = !solution.unkept.empty()     ? Answer::no
                          : solution.undecided.empty() ? Answer::yes
                                                       : Answer::unknown;
}

}  // namespace detail
}  // namespace hintsynth
