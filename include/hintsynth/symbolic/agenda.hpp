// Whose turn it is among the open obligations: a register that goes round them in a circle, and
// passes over those that are not owed.
#pragma once

#include <utility>

#include "hintsynth/symbolic/bounds.hpp"
#include "hintsynth/symbolic/sharing.hpp"

namespace hintsynth::detail {

struct Agenda {
  List<Recurrence> items{};  ///< The goals, then the deadlines.
  List<Wire> turns{};        ///< At most one holds, and the controller knows which before it moves.
  Index pointer = none;      ///< The register, if there are several items.
};

/// Adds the register to the monitors. An item that is never met keeps its turn for good.
constexpr Agenda add_agenda(Objective& objective) {
  Program& program = objective.monitors;
  Logic& logic = program.logic;
  Agenda agenda{objective.goals};
  agenda.items.append(objective.deadlines);
  const Index count = agenda.items.size();

  List<Known> bits(program.signals.bit_count(), Known::unknown);
  for (const Index bit : program.signals.bits(Role::input)) {
    bits[bit] = program.semantics == Semantics::mealy ? Known::as_is : Known::unknown;
  }
  BoundsOf bounds(logic, std::move(bits));
  for (Recurrence& item : agenda.items) {
    item.owed = bounds(item.owed).surely;
    agenda.turns.push_back(item.owed);
  }
  if (count < 2) {
    return agenda;
  }

  agenda.pointer = program.registers.size();
  Register pointer{free_register_name(program, "turn"), Register::Kind::enumeration, count - 1};
  pointer.meaning = "the obligation to serve first";
  List<Wire> ahead;
  for (Index at = 0; at < count; ++at) {
    const Wire not_passed = at + 1 == count ? true_wire : !logic.at_least(agenda.pointer, at + 1);
    ahead.push_back(logic.both(agenda.items[at].owed, not_passed));
  }
  const Wire wraps = !logic.any(ahead);
  Wire taken = false_wire;
  for (Index at = 0; at < count; ++at) {
    const Wire not_passed = at + 1 == count ? true_wire : !logic.at_least(agenda.pointer, at + 1);
    const Wire waits = logic.both(agenda.items[at].owed, logic.either(wraps, not_passed));
    agenda.turns[at] = logic.both(waits, !taken);
    taken = logic.either(taken, waits);
    const Wire unmet = logic.both(agenda.turns[at], !agenda.items[at].holds);
    pointer.rules.push_back({unmet, Rule::Action::set, at});
    pointer.rules.push_back({agenda.turns[at], Rule::Action::set, (at + 1) % count});
  }
  program.registers.push_back(std::move(pointer));
  return agenda;
}

}  // namespace hintsynth::detail
