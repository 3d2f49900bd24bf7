// Whose turn it is among the open obligations. Registers go round them in a circle, and pass over
// those that are not owed.
#pragma once

#include <utility>

#include "hintsynth/symbolic/bounds.hpp"
#include "hintsynth/symbolic/sharing.hpp"

namespace hintsynth::detail {

struct RoundRobin {
  List<Recurrence> items{};  ///< The goals, then the deadlines.
  /// At most one goal and one deadline have their turn, and the controller knows which before it
  /// moves.
  List<Wire> turns{};
  Index turn = none;       ///< The register that names the goal, if there are several.
  List<Index> pointers{};  ///< All its registers. No condition of the game reads them.
  Wire is_busy{};          ///< Some goal has its turn.
};

/// A goal may take many steps, so its turn is settled a step ahead; and one that is never met keeps
/// its turn for good. Refiner::stalls knows the register by the layout of its rules.
constexpr void add_goal_turns(Program& program, Index count, RoundRobin& round_robin) {
  Logic& logic = program.logic;
  const Index number = program.registers.size();
  Register turn{free_register_name(program, "turn"), Register::Kind::enumeration, count - 1};
  round_robin.turn = number;
  round_robin.pointers.push_back(number);
  turn.meaning = "the obligation whose turn it is; the turn moves on once it is met";
  for (Index at = 0; at < count; ++at) {
    const Wire not_passed = at + 1 == count ? true_wire : !logic.at_least(number, at + 1);
    turn.rules.push_back(
        {logic.both(not_passed, !round_robin.items[at].holds), Rule::Action::set, at});
    round_robin.turns[at] = logic.both(logic.equals(number, at), round_robin.items[at].owed);
    round_robin.is_busy = logic.either(round_robin.is_busy, round_robin.turns[at]);
  }
  for (Index at = 0; at + 1 < count; ++at) {
    turn.rules.push_back({!round_robin.items[at].holds, Rule::Action::set, at});
  }
  program.names.push_back(
      {round_robin.is_busy, "turn_waits", "the obligation that has the turn is owed"});
  program.registers.push_back(std::move(turn));
}

/// A deadline cannot spare a step, so the turn goes at once to the first that is owed, counting
/// from the one that was met last.
constexpr void add_deadline_turns(Program& program, Index first, RoundRobin& round_robin) {
  Logic& logic = program.logic;
  const Index count = round_robin.items.size() - first;
  const Index number = program.registers.size();
  Register pointer{free_register_name(program, "next_in_line"), Register::Kind::enumeration,
                   count - 1};
  round_robin.pointers.push_back(number);
  pointer.meaning = "the deadline to serve first";
  List<Wire> not_passed;
  Wire wraps = true_wire;
  for (Index at = 0; at < count; ++at) {
    not_passed.push_back(at + 1 == count ? true_wire : !logic.at_least(number, at + 1));
    wraps = logic.both(wraps, !logic.both(round_robin.items[first + at].owed, not_passed[at]));
  }
  program.names.push_back({wraps, "line_wraps", "no deadline is owed from next_in_line on"});
  Wire taken = false_wire;
  for (Index at = 0; at < count; ++at) {
    const Recurrence& item = round_robin.items[first + at];
    const Wire waits = logic.both(item.owed, logic.either(wraps, not_passed[at]));
    const Wire turn = logic.both(waits, !taken);
    taken = logic.either(taken, waits);
    round_robin.turns[first + at] = turn;
    program.names.push_back(
        {turn, Text{"has_turn("} + decimal(at) + ")", "this deadline is served first"});
    pointer.rules.push_back({logic.both(turn, item.holds), Rule::Action::set, (at + 1) % count});
  }
  program.registers.push_back(std::move(pointer));
}

/// Adds the registers to the monitors.
constexpr RoundRobin add_round_robin(Objective& objective) {
  Program& program = objective.monitors;
  RoundRobin round_robin{objective.goals};
  round_robin.items.append(objective.deadlines);
  List<Known> bits(program.signals.bit_count(), Known::unknown);
  for (const Index bit : program.signals.bits(Role::input)) {
    bits[bit] = program.semantics == Semantics::mealy ? Known::as_is : Known::unknown;
  }
  for (const Index bit : program.signals.bits(Role::setting)) {
    bits[bit] = Known::as_is;
  }
  BoundsOf bounds(program.logic, std::move(bits));
  for (Recurrence& item : round_robin.items) {
    item.owed = bounds(item.owed).surely;
    round_robin.turns.push_back(item.owed);
  }
  if (objective.goals.size() > 1) {
    add_goal_turns(program, objective.goals.size(), round_robin);
  }
  if (objective.deadlines.size() > 1) {
    add_deadline_turns(program, objective.goals.size(), round_robin);
  }
  return round_robin;
}

}  // namespace hintsynth::detail
