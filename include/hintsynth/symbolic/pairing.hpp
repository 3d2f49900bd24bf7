// An order for games whose state is mostly the last values of signals.
#pragma once

#include "hintsynth/symbolic/arena.hpp"
#include "hintsynth/symbolic/order.hpp"

namespace hintsynth::detail {

/// Puts each bit of a signal just above its last value, and keeps the two together. A step back
/// then only renames variables, and sifting has half as many blocks to move.
constexpr void pair_with_last_values(SymbolicArena& arena, const List<Wire>& conditions) {
  ProgramEncoding& encoding = arena.encoding;
  const Program& program = encoding.program();
  UnitOrder units(program, conditions, true);
  List<Index> order;
  List<Index> paired;
  for (const Index unit : units()) {
    const bool is_signal = unit < program.signals.size();
    const Index reg = is_signal ? units.copy_of(unit) : unit - program.signals.size();
    if (!is_signal && units.is_copy(reg)) {
      continue;
    }
    for (Index bit = is_signal ? program.signals[unit].width : encoding.variables(reg).size();
         bit-- > 0;) {
      if (is_signal) {
        order.push_back(encoding.letter_variable(program.signals[unit].first_bit + bit));
      }
      if (is_signal && reg != none) {
        paired.push_back(order.back());
      }
      if (reg != none) {
        order.append({encoding.variables(reg)[bit], encoding.variables(reg)[bit] + 1});
      }
    }
  }
  arena.bdds.set_order(order);
  for (const Index variable : paired) {
    arena.bdds.group(variable, 3);
  }
}

}  // namespace hintsynth::detail
