// The rules of a large game as a few sets of moves, none of which is the product of the others.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/emerson_lei.hpp"
#include "hintsynth/symbolic/reduction.hpp"

namespace hintsynth::detail {

constexpr MoveRules move_rules(SymbolicArena& arena, const Reduction& reduction) {
  if (!reduction.releases) {
    return {reduction.safe_moves(arena)};
  }
  const auto encoded = [&](Wire wire) { return arena.encoding(wire); };
  const List<Function> assumed = mapped(holding(reduction.objective.assumed), encoded);
  const List<Function> required = mapped(reduction.excusable(), encoded);
  const Function initial = arena.encoding.all(holding(reduction.objective.unconditional));
  arena.encoding.forget_gates();
  List<Function> active{initial};
  List<Function> passive;
  for (const Function& part : required) {
    const bool is_passive = !arena.is_moore() && arena.bdds.exists(part, arena.outputs) == part;
    (is_passive ? passive : active).push_back(part);
  }
  MoveRules rules{conjunction(arena.bdds, std::move(active))};
  rules.passive = conjunction(arena.bdds, std::move(passive));
  rules.released = initial & !conjunction(arena.bdds, assumed);
  return rules;
}

}  // namespace hintsynth::detail
