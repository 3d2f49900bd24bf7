// The examiner for any controller. It works at the real bounds, on the product with the monitors.
#pragma once

#include "hintsynth/examine/by_automata.hpp"
#include "hintsynth/examine/reach.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// `objective` has the assumptions as its guarantees. The settings have their defaults.
constexpr Courtesy courtesy_of_program(const Objective& objective, const Program& controller,
                                       Budget& budget) {
  Reduction reduction(objective,
                      has_two_readings(objective) ? Reading::implication : Reading::strict, budget);
  close_loop(reduction, controller);
  if (controller.signals.has_settings()) {
    reduction = reduction.at({});
  }
  const Program& program = reduction.objective.monitors;
  Courtesy courtesy;
  with_arena(program, reduction.ties(), numbers_in_bits(program, Precision::exact), budget,
             [&](SymbolicArena& arena) {
               Gr1Condition condition = reduction.condition(arena);
               const Function keeping = viability(arena, condition, arena.encoding.valid()).moves;
               condition.safe = keeping & arena.obeyed;
               const Function care = arena.invariant(condition.safe);
               const Function viable = viability(arena, condition, care).states;
               const Solitaire together(arena, Player::controller);
               const auto occurs = [&](const Function& moves) {
                 return Attractor(arena, Player::controller, care, moves, condition.safe)
                     .complete(arena.initial)
                     .meets(arena.initial);
               };
               Function idle = keeping;
               for (const Index bit : controller.signals.bits(Role::output)) {
                 idle = arena.bdds.restrict(
                     idle, !arena.bdds.variable(arena.encoding.letter_variable(bit)));
               }
               const Courtesy found{occurs(!viable) ? Answer::no : Answer::yes,
                                    occurs(arena.obeyed & idle & !keeping)};
               courtesy = arena.stopped() ? courtesy : found;
             });
  return courtesy;
}

/// The same without a controller, where no assumption is an eventuality: if the environment can
/// keep them against all controllers, each leaves it a way. `provokes` says that some may provoke.
constexpr Courtesy courtesy_of_any(const Objective& objective, Budget& budget) {
  Courtesy courtesy;
  if (!objective.goals.empty() || has_two_readings(objective)) {
    return courtesy;
  }
  const Reduction reduction(objective, Reading::strict, budget);
  const Program& program = reduction.objective.monitors;
  with_arena(program, reduction.ties(), numbers_in_bits(program, Precision::exact), budget,
             [&](SymbolicArena& arena) {
               const Function safe = reduction.safe_moves(arena);
               const Function care = arena.invariant(safe) & arena.clocks.possible();
               const Function breaking = arena.bdds.exists(safe, arena.outputs) & !safe;
               if (!care.meets(arena.controllable(!safe)) && !arena.stopped()) {
                 courtesy = {Answer::yes, care.meets(breaking)};
               }
             });
  return courtesy;
}

constexpr Courtesy courtesy_by_monitors(const Problem& assumed, const Controller& controller,
                                        Budget& budget) {
  constexpr Index most_flat_states = 2000;
  constexpr Index many_timers = 8;
  if (suits_automata(assumed, controller)) {
    return budget.stopped() ? Courtesy{} : courtesy_by_automata(assumed, controller, budget);
  }
  // Assumptions about inputs alone need only be satisfiable, whatever the outputs are.
  Program program{assumed.signals};
  if (some(assumed.guarantees,
           [&](const Requirement& own) { return mentions_an_output(assumed, own.formula); })) {
    program = to_program(controller);
  }
  Courtesy found;
  for (const Overlap overlap : {Overlap::forbidden, Overlap::followed}) {
    const ObjectiveResult monitors = objective_of(assumed, {.overlap = overlap}, budget);
    if (!monitors.applies) {
      break;
    }
    // Each timer multiplies the product with the controller.
    found = {};
    if (monitors.objective.is_exact && total_of(program.registers, is_clock) >= many_timers) {
      found = courtesy_of_any(monitors.objective, budget);
    }
    if (found.leaves_a_way != Answer::yes) {
      found = courtesy_of_program(monitors.objective, program, budget);
    }
    if (monitors.objective.is_exact) {
      break;
    }
    // These monitors ask for more than the assumptions do.
    found = found.leaves_a_way == Answer::yes ? found : Courtesy{};
  }
  if (found.leaves_a_way != Answer::unknown || budget.stopped()) {
    return found;
  }
  const Controller table(
      flatten(controller, budget, controller.is_machine() ? none : most_flat_states));
  return table.parts.empty() ? found : courtesy_by_automata(assumed, table, budget);
}

inline constexpr Examiner by_monitors{model_check, courtesy_by_monitors, meets_covers};

}  // namespace hintsynth::detail
