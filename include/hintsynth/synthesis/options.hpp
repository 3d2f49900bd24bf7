// What goes into synthesis beside the problem, and what comes out.
#pragma once

#include <cstdint>

#include "hintsynth/controller/guide.hpp"
#include "hintsynth/game/solver.hpp"
#include "hintsynth/learn/observer.hpp"
#include "hintsynth/problem/answer.hpp"
#include "hintsynth/support/executor.hpp"

namespace hintsynth {

enum class Goal : std::uint8_t {
  controller,        ///< A verified controller, if there is one.
  verdict,           ///< Only whether there is one.
  counter_strategy,  ///< The verdict and, if there is none, how the environment wins.
};

struct Options {
  Limits limits{};
  Supervisor* supervisor = nullptr;  ///< Hears of progress, and may cancel.
  Observer* observer = nullptr;      ///< Sees each step of the algorithms.
  Goal goal = Goal::controller;
  Executor* executor = nullptr;  ///< Runs the two players' searches side by side.
  Solver solver = Solver::automatic;
  /// Whether a large problem may be split, or answered by a smaller one or by the other engine.
  bool shortcuts = true;
  const Guide* guide = nullptr;  ///< What to do where the problem and the hints leave a choice.
  /// Check the environment's strategy behind Verdict::unrealizable, if that costs no more than the
  /// verdict did.
  bool certify = true;
  /// Set it if the result will be flattened to at most so many states. Unless the problem speaks of
  /// time or the past, a program that is too large for that then gives way to a table.
  Index most_flat_states = none;
};

struct Statistics {
  Index automaton_states = 0;
  Index k = 0;             ///< The bound under which the game was won.
  Index positions = 0;     ///< That the controller's solvers stored.
  Index merges = 0;        ///< Edges for examples that lead to a state made earlier.
  Index holes = 0;         ///< Edges that no example takes.
  Index undecided = 0;     ///< Merges refused only because the range of bounds ended.
  bool extracted = false;  ///< It was read off the game: too large to learn, or to put in rules.
  std::uint64_t work = 0;
  std::uint64_t peak_memory = 0;
  Index least_states = 0;  ///< With the strategy Smallest: no table with fewer solves the problem.
};

struct Synthesis {
  Verdict verdict = Verdict::unknown;
  Machine machine{};     ///< Minimal and model-checked.
  Stop stop = Stop::no;  ///< Why the verdict is unknown, if a budget is the reason.
  Statistics statistics{};
  /// Whether there are any, declared or as the premise of a formula `A -> G`.
  bool has_assumptions = false;
  /// Whether the safety guarantees hold also on inputs that break the assumptions.
  Answer keeps_safety = Answer::unknown;
  /// Whether the controller escapes some guarantee by making an assumption fail.
  bool defeats_assumptions = false;
  /// The environment, whose outputs are the problem's inputs. It is model-checked: none of its runs
  /// meets the specification and the hints. It has no state if the budget ended first.
  Machine counter_strategy{};
  /// A defect of the library that a check has caught. If it is not empty, the verdict is unknown.
  Text error{};
  bool is_fit = false;  ///< As `Solution::is_fit`.
};

}  // namespace hintsynth
