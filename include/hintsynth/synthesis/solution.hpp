// What synthesis gives back: a controller with parts, and how it was found.
#pragma once

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/synthesis/options.hpp"

namespace hintsynth {

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): it keeps the order of Synthesis.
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
  /// For Goal::counter_strategy on the symbolic route: a run on which the environment wins, and the
  /// statement that it breaks.
  FoldedRun play{};
  Statement broken{};

  Text route{};  ///< The name of the route that answered, or of several joined by `+`.
  /// For Verdict::unrealizable: whether the environment's winning strategy was checked too.
  bool certified = false;
  /// A defect of the library that a check has caught. If it is not empty, the verdict is unknown.
  Text error{};
  List<Text> notes{};  ///< What was asked for and had to be given up, in words.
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

}  // namespace hintsynth
