// What a route is given, and how it can end.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/synthesis/learner.hpp"
#include "hintsynth/synthesis/solution.hpp"

namespace hintsynth::detail {

struct Request {
  const Problem& problem;
  const Options& options;
  const Learner& learner;
  bool wants_one_table = false;  ///< The result will be flattened, so registers save nothing.
  bool may_split = true;         ///< False for a part.
  bool hardens = true;           ///< False for the stricter problems that hardening solves.
  /// Only a controller will do that leaves the environment a way to keep its assumptions.
  bool is_cooperative = false;

  [[nodiscard]] constexpr bool wants_controller() const { return options.goal == Goal::controller; }
  [[nodiscard]] constexpr bool has_hints() const {
    return !problem.hints.empty() || !problem.sketch.transitions.empty();
  }
  /// Whether preferences or a guide have a say in the controller.
  [[nodiscard]] constexpr bool has_wishes() const {
    return wants_controller() && (!problem.preferences.empty() || options.guide != nullptr);
  }
  /// Whether the symbolic engine may step in where the tables are slow.
  [[nodiscard]] constexpr bool allows_turns() const {
    return options.shortcuts && options.solver == Solver::automatic;
  }
};

enum class Ending : std::uint8_t {
  answered,       ///< With a verdict. A controller has passed the gate.
  defect,         ///< A check refuted what must be right. The run ends, and reports it.
  declined,       ///< The route does not apply, or its guess was wrong. The next one is tried.
  unfinished,     ///< The allowance ended. The route can go on, or another may have a turn.
  out_of_budget,  ///< The budget ended. No route can go on.
};

struct Attempt {
  Ending ending = Ending::declined;
  Solution solution{};

  /// Whether no other route need be tried.
  [[nodiscard]] constexpr bool is_final() const {
    return ending == Ending::answered || ending == Ending::defect;
  }
  [[nodiscard]] constexpr bool has_controller() const { return !solution.controller.parts.empty(); }
};

/// Solves a problem that is derived from another.
using Solve = Attempt (*)(const Request&, Budget&);

/// How an attempt ends that has more to do.
constexpr Attempt interrupted(const Budget& budget) {
  return {budget.reason() == Stop::no ? Ending::unfinished : Ending::out_of_budget};
}

/// An answer with no controller. One with a controller comes only from the gate.
constexpr Attempt verdict_alone(Verdict verdict) { return {Ending::answered, {verdict}}; }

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

constexpr Attempt defect(std::string_view error) { return {Ending::defect, {.error = error}}; }

}  // namespace hintsynth::detail
