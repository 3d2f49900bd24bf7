// Does a program meet an objective? With its outputs put in, the game has one player left.
#pragma once

#include <utility>

#include "hintsynth/symbolic/colouring.hpp"
#include "hintsynth/symbolic/goal_merging.hpp"
#include "hintsynth/symbolic/settings.hpp"
#include "hintsynth/symbolic/walk.hpp"

namespace hintsynth::detail {

struct Ruling {
  Answer holds = Answer::unknown;
  FoldedRun run{};  ///< If it does not hold: a run that shows it, and the statement that it breaks.
  Statement broken{};
  bool is_untimely = false;    ///< Or else, a Moore output depends on the last input.
  List<Landmark> landmarks{};  ///< If it holds: what had to be known of the timers.
};

/// Makes `controller` drive the outputs that the monitors of `reduction` watch.
constexpr void close_loop(Reduction& reduction, const Program& controller) {
  Embedding embedding(reduction.objective.monitors, controller);
  embedding.share_registers();
  embedding.copy_registers(live_registers(controller, {}));
  embedding.copy_outputs();
}

/// The statement that `defeat` breaks.
constexpr Statement broken_by(SymbolicArena& arena, const Reduction& reduction,
                              const Defeat& defeat) {
  if (defeat.goal != none) {
    return reduction.objective.goals[defeat.goal].source;
  }
  for (const Condition& condition : reduction.safe) {
    if (!arena.bdds.evaluate(arena.encoding(condition.holds), defeat.last_move)) {
      return condition.source;
    }
  }
  return {};
}

constexpr Ruling check_reading(const Objective& objective, Reading reading,
                               const Program& controller, bool at_defaults, Budget& budget) {
  Reduction closed(objective, reading, budget);
  close_loop(closed, controller);
  Ruling ruling;
  for_all_settings(closed, at_defaults, budget, [&](Reduction& reduction, SymbolicArena& arena) {
    Gr1Condition condition = reduction.condition(arena);
    // Under Moore semantics a state is timely if one output is the controller's for every input.
    Function timely = arena.bdds.constant(true);
    if (arena.is_moore()) {
      timely = arena.controllable(arena.obeyed);
    }
    condition.safe &= arena.obeyed & timely;
    // A controller is simplified for the states that it reaches, and is arbitrary in the others.
    const Function care = reduction.care(arena, condition.safe, true);
    const Index pointer = merge_goals(arena, condition, care);
    Gr1Solver solver(arena, std::move(condition), care);
    const bool holds = solver.resume();
    Ruling found{holds ? Answer::yes : Answer::no};
    found.landmarks = arena.encoding.abstraction().landmarks();
    if (!holds && arena.encoding.numbers().is_exact && !arena.stopped()) {
      Defeat defeat = play_out(arena, solver);
      if (defeat.goal != none && pointer != none) {
        defeat.goal = arena.encoding.layout().content_in(pointer, defeat.last_move);
      }
      found.is_untimely = !arena.bdds.evaluate(timely, defeat.last_move);
      found.broken = broken_by(arena, reduction, defeat);
      found.run = std::move(defeat.run);
    }
    if (arena.counts(holds)) {
      ruling = std::move(found);
    }
    return holds;
  });
  return ruling;
}

/// For an objective beyond GR(1). It finds no counterexample, so a failure is Answer::unknown.
constexpr Ruling check_limits(const Objective& objective, const Program& controller,
                              Budget& budget) {
  Reduction reduction(objective, Reading::implication, budget);
  close_loop(reduction, controller);
  const ColouredCondition condition(reduction, budget);
  if (!condition.tree().fits() || budget.stopped()) {
    return {};
  }
  SymbolicArena arena(reduction.objective.monitors, reduction.ties(),
                      ClockAbstraction::exact(reduction.objective.monitors), budget);
  Function safe = reduction.safe_moves(arena);
  safe &= arena.obeyed;
  const Function reachable = arena.invariant(safe);
  const bool holds = arena.initial.implies(condition.solver(arena, {safe}).solve(reachable));
  return {holds && !budget.stopped() ? Answer::yes : Answer::unknown};
}

/// `controller` assigns every output. If `objective` is not exact, only Answer::yes counts.
constexpr Ruling check_program(const Objective& objective, const Program& controller,
                               Budget& budget, bool at_defaults = false) {
  if (!objective.is_gr1()) {
    return check_limits(objective, controller, budget);
  }
  Ruling strict = check_reading(objective, Reading::strict, controller, at_defaults, budget);
  if (strict.holds != Answer::no || strict.is_untimely || !has_two_readings(objective)) {
    return strict;
  }
  Ruling exact = check_reading(objective, Reading::implication, controller, at_defaults, budget);
  // The goal that the second reading adds stands for the safety guarantees.
  if (exact.broken.kind == Statement::Kind::other) {
    exact.broken = strict.broken;
  }
  return exact;
}

}  // namespace hintsynth::detail
