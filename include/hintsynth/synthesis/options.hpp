// What goes into synthesis beside the problem.
#pragma once

#include <cstdint>

#include "hintsynth/controller/guide.hpp"
#include "hintsynth/game/solver.hpp"
#include "hintsynth/learn/observer.hpp"
#include "hintsynth/support/answer.hpp"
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
  /// Whether a large problem may be split, folded, or answered by another engine than `solver`.
  bool shortcuts = true;
  const Guide* guide = nullptr;  ///< What to do where the problem and the hints leave a choice.
  /// Check the environment's strategy behind Verdict::unrealizable, if that costs no more than the
  /// verdict did.
  bool certify = true;
  /// Asks for a controller that flattens to at most so many states, as ltlsynt's flags do. That may
  /// be another one than without it.
  Index most_flat_states = none;
};

}  // namespace hintsynth
