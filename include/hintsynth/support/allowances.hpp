// How much work each optional or competing task may take. None of these numbers can make an answer
// wrong. Work is counted in a Budget's steps, of which a desktop takes 10 to 30 million a second.
#pragma once

#include <cstdint>

namespace hintsynth::detail::allowance {

using Work = std::uint64_t;

// ---- The turns of a Plan

/// Settles most small problems, and on the others is lost in the time that a program takes to
/// start.
inline constexpr Work glance = 300'000;
/// For a guess that a smaller problem will do.
inline constexpr Work guess = 2'000'000;
/// Either engine decides most formulas in this much, or is far from deciding them.
inline constexpr Work short_symbolic_turn = 3'000'000;
inline constexpr Work short_game_turn = 8'000'000;
/// A few seconds.
inline constexpr Work long_turn = 60'000'000;
/// The symbolic engine starts anew in each turn, so where it is the favourite its first is long.
inline constexpr Work favourite_turn = 400'000'000;
/// After the listed turns, the last two repeat, each time so many times as long.
inline constexpr Work growth_of_turns = 4;

// ---- Learning a table. `game` is the work that winning the game took.

/// Without hints, little is lost by reading a machine off the game instead.
constexpr Work learning_without_hints(Work game) { return 100'000 + game / 16; }
/// For merging, and again for completing. Each step of an example is a state of the arena.
constexpr Work merging(Work game, Work arena_states) {
  return 4 * game + 4'000'000 + 50'000 * arena_states;
}
/// For a strategy's own proposal: a second where the symbolic engine can learn instead. An arbiter
/// for ten clients needs the larger number.
constexpr Work proposing(Work game, bool has_rival) {
  return 4 * game + (has_rival ? 8'000'000 : 400'000'000);
}
/// For the prefix tree that an observer is shown, which endless examples make large.
inline constexpr Work traced_prefix_tree = 10'000'000;

// ---- After a controller has been found. `work` is what that took.

/// Flattening to a small table takes far less than this; to a large one it is given up.
inline constexpr Work joining = 300'000;
/// For all that makes a controller lean less on its assumptions. A lone formula does not say that
/// its premise is in doubt, so it gets far less. So does a problem too large for learning or for
/// readable rules, whose stricter variants are larger still.
constexpr Work hardening(Work work, bool is_declared, bool is_large) {
  return !is_declared ? 300'000 + work / 8
         : is_large   ? 3'000'000 + work / 8
                      : 30'000'000 + 4 * work;
}
/// With less than this left, no further question is put.
inline constexpr Work least_question = 10'000;
/// Refilling the edges behind a broken assumption only saves states.
constexpr Work refilling(Work work, bool is_declared) {
  return is_declared ? 250'000 + work / 4 : 12'000 + work / 128;
}
/// The environment's strategy is checked if that costs no more than the verdict, or next to
/// nothing.
constexpr Work certifying(Work work) { return work < 10'000 ? 10'000 : work; }
/// Sampled runs should not be noticed, not even in a constant expression.
constexpr Work sampling(Work work) { return 1000 + work / 32; }

}  // namespace hintsynth::detail::allowance
