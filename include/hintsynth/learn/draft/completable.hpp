// The paper's test of whether a partial machine can be completed: each hole of each state has an
// output that leads from the state's label to a winning position.
#pragma once

#include <cstdint>

#include "hintsynth/learn/draft/labelling.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

/// The outputs that `state` may still use. Under Moore semantics its first edge fixes them.
constexpr Bdd free_outputs_of(const Arena& arena, const LabelledState& state) {
  if (!arena.moves_first || state.edges.empty()) {
    return any_letter;
  }
  return arena.bdds.cube(arena.output_bits, state.edges[0].output);
}

constexpr bool can_fill_holes(const Game& game, const LabelledState& state, Index k) {
  if (state.edges.empty()) {
    return game.wins(state.label, k) == Answer::yes;
  }
  return game.can_answer(state.label, state.hole, free_outputs_of(game.arena(), state), k);
}

/// Tries the bound `k`, and then `larger_k` if that is larger. A loss with no counting is a proof;
/// one under the last bound is not, and gives Refusal::bound.
constexpr Refusal test_completion(const Game& game, const LabelledState& state, Index k,
                                  Index larger_k) {
  if (state.hole.is_false() || can_fill_holes(game, state, k)) {
    return Refusal::no;
  }
  if (larger_k == k) {
    return Refusal::bound;
  }
  const Allowance allowance(game.budget(), allowance::larger_bound);
  if (!can_fill_holes(game, state, no_counting) && !game.budget().stopped()) {
    return Refusal::losing;
  }
  return can_fill_holes(game, state, larger_k) ? Refusal::no : Refusal::bound;
}

}  // namespace hintsynth::detail
