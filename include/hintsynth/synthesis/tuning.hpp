// The numbers that decide which route gets how much work. None of them can make an answer wrong.
// Work is counted in a Budget's steps, of which a desktop takes some tens of millions a second.
#pragma once

#include <cstdint>

#include "hintsynth/support/list.hpp"

namespace hintsynth::detail::tuning {

// ---- Which engine starts

/// The tables' first turn on the whole problem. It settles most small problems, and on the others
/// it is lost in the time that a program takes to start.
inline constexpr std::uint64_t first_turn = 200'000;
/// From this bound or repeat on, a table has a state for each tick, so the symbolic engine starts.
inline constexpr Index large_number = 64;
/// From this one on the tables have no chance, and get no turn unless that engine declines.
inline constexpr Index huge_number = 1024;
/// From this bound on, a few deadlines multiply to more states than the tables can follow.
inline constexpr Index notable_bound = 8;
/// From so many eventualities on, a learned table would have a state for each set that can wait.
inline constexpr Index many_eventualities = 12;
/// So many statements over enumerated signals describe a plant, whose automaton is a product of
/// all their values. Registers follow it far more cheaply.
inline constexpr Index many_statements = 8;
/// With so many steps written out, examples are logs: a game for each merge would be too slow.
inline constexpr std::uint64_t long_logs = 1000;

// ---- Taking turns

/// Where the symbolic engine starts, it has about a second alone, and then this many steps for each
/// of the tables'.
inline constexpr std::uint64_t symbolic_lead = 30'000'000;
inline constexpr std::uint64_t symbolic_share = 8;
/// Otherwise the tables lead by their first turn and a little more, so that a problem that just
/// misses it does not pay twice.
inline constexpr std::uint64_t table_lead = 300'000;
/// With hints, they lead by this much: their learner sees the solved game, so it knows more.
inline constexpr std::uint64_t lead_to_learn = 4'000'000;
/// And by this much where only they can do just what was asked: follow a chosen strategy, relearn
/// a characteristic sample, or give the environment's strategy as a machine.
inline constexpr std::uint64_t lead_to_comply = 50'000'000;
/// In a race that has taken this long, the symbolic engine gets so many times its share once it has
/// won its game, as it is then sure to finish.
inline constexpr std::uint64_t long_race = 2'000'000;
inline constexpr std::uint64_t winners_share = 4;
/// What a guess that a smaller problem will do may cost.
inline constexpr std::uint64_t shortcut = 1'000'000;
/// Parts take turns, as an easy one may be unrealizable. A turn starts anew, so turns grow fast.
inline constexpr std::uint64_t first_turn_of_part = 1'000'000;
inline constexpr std::uint64_t growth_of_part_turns = 16;

// ---- Table or program

/// A table that a person can still read is better than parts or registers.
inline constexpr Index small_table_states = 32;
inline constexpr Index small_table_edges = 256;
/// But where bounds are notable, a table with more states than this is spelling out a timer.
inline constexpr Index small_timed_table_states = 8;
/// Flattening to a small table takes far less than this; to a large one it is given up.
inline constexpr std::uint64_t joining = 300'000;
/// Where the result will be flattened, that is free up to this work, so that a small controller is
/// the same in every format. Beyond it, flattening races the tables.
inline constexpr std::uint64_t free_flattening = 2'000'000;
/// The tables then get so many steps for each of its own, as theirs will be far smaller.
inline constexpr std::uint64_t flattening_handicap = 3;
/// If it fails within this work, the tables have as much again to do better: some seconds each.
inline constexpr std::uint64_t flattening = 100'000'000;
/// Past this, and past the number of steps in the examples, a table is huge.
inline constexpr Index huge_table_states = 64;
/// The extra work that the symbolic engine gets to beat a huge table, found after `work`.
constexpr std::uint64_t grace(std::uint64_t work) { return 3'000'000 + work; }
/// And to beat a table that would not generalise from the hints: a few seconds.
inline constexpr std::uint64_t grace_to_learn = 60'000'000;

// ---- Learning. `game` is the work that winning the game took.

/// Without hints, little is lost by reading a machine off the game instead. Completing after a
/// proposal that was too slow gets a quarter of this.
constexpr std::uint64_t learning_without_hints(std::uint64_t game) { return 100'000 + game / 16; }
/// For merging, and again for completing. Each step of an example is a state of the arena.
constexpr std::uint64_t merging(std::uint64_t game, std::uint64_t arena_states) {
  return 4 * game + 4'000'000 + 50'000 * arena_states;
}
/// For a strategy's own proposal: a second, after which a cheaper route answers. Where the result
/// must be one table there is none as good, and an arbiter for ten clients needs the larger number.
constexpr std::uint64_t proposing(std::uint64_t game, bool has_rival) {
  return 4 * game + (has_rival ? 8'000'000 : 400'000'000);
}
/// An observer is shown every step for so long. Each step copies the machine, so this is seconds.
inline constexpr std::uint64_t tracing = 10'000'000;
/// Endless examples make large prefix trees.
inline constexpr std::uint64_t traced_prefix_tree = 4'000'000;

// ---- Extras. `work` is what the answer itself took.

/// For all that makes a controller lean less on its assumptions. A lone formula does not say that
/// its premise is in doubt, so it gets far less. So does a problem too large for learning or for
/// readable rules, whose stricter variants are larger still.
constexpr std::uint64_t hardening(std::uint64_t work, bool is_declared, bool is_large) {
  return !is_declared ? 300'000 + work / 8
         : is_large   ? 3'000'000 + work / 8
                      : 30'000'000 + 4 * work;
}
/// With less than this left, no further question is put.
inline constexpr std::uint64_t least_question = 10'000;
/// Refilling the edges behind a broken assumption only saves states. For a larger table it takes
/// longer than they are worth.
constexpr std::uint64_t refilling(std::uint64_t work, bool is_declared) {
  return is_declared ? 250'000 + work / 4 : 12'000 + work / 128;
}
inline constexpr Index most_states_to_refill = 128;
/// The environment's strategy is checked if that costs no more than the verdict, or next to
/// nothing.
constexpr std::uint64_t certifying(std::uint64_t work) { return work < 10'000 ? 10'000 : work; }
/// Sampled runs should not be noticed, not even in a constant expression.
constexpr std::uint64_t sampling(std::uint64_t work) { return 1000 + work / 32; }

}  // namespace hintsynth::detail::tuning
