// A proof rule for many goals. If some register goes round them and never passes over one that is
// unmet, then all of them recur exactly if the one that it points to does. One attractor then does
// the work of n, each of which would have to follow the register all the way round.
#pragma once

#include "hintsynth/symbolic/gr1.hpp"

namespace hintsynth::detail {

/// Whether each of `moves` sets `reg` to the first unmet goal, counting in a circle from its value.
constexpr bool goes_round(SymbolicArena& arena, Index reg, const List<Function>& goals,
                          const Function& moves) {
  Words<BddManager>& words = arena.encoding.words();
  Word expected = arena.encoding.next(reg);
  for (const bool wrapped : {true, false}) {
    for (Index goal = goals.size(); goal-- > 0;) {
      Function is_next = !goals[goal];
      if (!wrapped) {
        is_next &= !arena.encoding.reaches(reg, goal + 1);
      }
      expected = words.select(is_next, words.constant(goal), expected);
    }
  }
  return moves.implies(words.equal(expected, arena.encoding.next(reg)));
}

/// Replaces the goals by one, if a register allows that on the safe moves from `care`. Returns that
/// register, or `none`.
constexpr Index merge_goals(SymbolicArena& arena, Gr1Condition& condition, const Function& care) {
  const List<Register>& registers = arena.encoding.program().registers;
  const Index count = condition.goals.size();
  for (Index reg = 0; reg < registers.size() && count > 1; ++reg) {
    if (registers[reg].kind != Register::Kind::enumeration || registers[reg].most + 1 != count ||
        !goes_round(arena, reg, condition.goals, care & condition.safe & arena.clocks.possible())) {
      continue;
    }
    Function pointed;
    for (Index goal = 0; goal < count; ++goal) {
      pointed |= condition.goals[goal] & arena.encoding.holds(reg, goal);
    }
    condition.goals = {pointed};
    return reg;
  }
  return none;
}

}  // namespace hintsynth::detail
