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
/// For what a plan needs to know of the examples, and for a conflict among three outputs.
inline constexpr Work profiling = 300'000;
inline constexpr Work small_core = 600'000;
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

// ---- The game on counting functions

/// Enough for most small problems, which then never need the environment's automaton.
inline constexpr Work first_round = 20'000;
/// Rounds grow, and easy games end before they are this long.
inline constexpr Work long_round = 100'000;

// ---- The symbolic engine

/// For the automaton of one formula, before other ways to watch it are tried.
inline constexpr Work progression = 1'000'000;
/// For seeing that one condition implies another, which makes a monitor simpler.
inline constexpr Work boolean_implication = 2000;
/// For finding numbers that fit the atoms of one step, before the run is sought in bits.
inline constexpr Work fitting_numbers = 2'000'000;
/// For readable rules where gates would do. A lone formula is seldom meant to be read.
constexpr Work optional_rules(bool has_statements) {
  return has_statements ? 15'000'000 : 1'000'000;
}
/// For the short turns of the games on delays that overlap.
inline constexpr Work overlaps[] = {2'000'000, 4'000'000, 16'000'000};
/// For asking whether some run reaches a condition, where the answer only makes a program simpler.
inline constexpr Work reaching = 300'000;
/// Rules take several times the work of their game, so a slow game is given up early.
inline constexpr Work game_for_optional_rules = 3'000'000;
/// For the decision lists of all outputs, before gates take their place. With clocks they are worth
/// a multiple of the `work` of the game, too.
constexpr Work decision_lists(Work work) { return 30'000'000 + 4 * work; }
/// For making one of those lists shorter.
inline constexpr Work shortening_rules = 1'500'000;
/// For rules that hold in all states, and then for finding the states in which they need to.
inline constexpr Work plain_rules = 500'000;
inline constexpr Work reachable_for_rules = 48'000'000;
inline constexpr Work image = 8'000'000;
/// Knowing where a function is needed only saves gates, and can cost far more than the game.
inline constexpr Work reachable_for_gates = 400'000;
inline constexpr Work care_set = 2'000'000;
/// For each output bit. Quantifying a variable away can swell a diagram.
inline constexpr Work dropping_variables = 1'500'000;

// ---- Learning a table. `game` is the work that winning the game took.

/// Without hints, little is lost by reading a machine off the game instead.
/// After a stage that was too slow, the next gets less.
constexpr Work learning_without_hints(Work game, bool was_slow) {
  return (100'000 + game / 16) / (was_slow ? 4 : 1);
}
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
/// For testing one merge under a larger bound on the counters.
inline constexpr Work larger_bound = 1U << 20U;
inline constexpr Work searching_modes = 1'000'000;
/// The first turn of the search for the smallest machine. Later ones grow.
inline constexpr Work first_size = 50'000;
/// For folding logs of so many `steps`, and for finding the rows that are glitches.
constexpr Work condensing(Work steps) { return 4'000'000 + 200 * steps; }
inline constexpr Work glitches = 100'000'000;

// ---- After a controller has been found. `work` is what that took.

/// Flattening to a small table takes far less than this; to a large one it is given up.
inline constexpr Work joining = 300'000;
/// To prove that two programs behave alike: before any test, and once none has told them apart.
inline constexpr Work comparing_at_once = 300'000;
inline constexpr Work comparing_rivals = 5'000'000;
/// The search for one chart of modes and moves: about half a second.
inline constexpr Work learning_chart = 4'000'000;
/// For all that makes a controller lean less on its assumptions. A lone formula does not say that
/// its premise is in doubt, so it gets far less. So does a problem too large for learning or for
/// readable rules, whose stricter variants are larger still.
constexpr Work hardening(Work work, bool is_declared, bool is_large) {
  return !is_declared ? 300'000 + work / 32
         : is_large   ? 3'000'000 + work / 8
                      : 30'000'000 + 4 * work;
}
/// Of what is `left` of that, one question gets most, and leaves some for those after it.
constexpr Work one_question(Work left) { return left - left / 4; }
/// For showing that a controller needs fewer assumptions, before another is sought.
constexpr Work rechecking(Work work) { return 2'000'000 + work / 2; }
/// For telling which of the assumptions a controller defeats.
inline constexpr Work narrowing_defeated = 20'000'000;
/// With less than this left, no further question is put.
inline constexpr Work least_question = 10'000;
/// Refilling the edges behind a broken assumption only saves states.
constexpr Work refilling(Work work, bool is_declared) {
  return is_declared ? 250'000 + work / 4 : 12'000 + work / 128;
}
/// The environment's strategy is checked if that costs no more than the verdict, or next to
/// nothing.
constexpr Work certifying(Work work) { return work < 10'000 ? 10'000 : work; }
/// Sampled runs should not be noticed.
constexpr Work sampling(Work work) { return 1000 + work / 32; }

// ---- Reading and writing

/// The set that a half of a step describes can be exponentially larger than its text.
inline constexpr Work half_step = 2'000'000;
inline constexpr Work fallback_check = 20'000'000;
/// For a table in place of a program, where that is shorter.
inline constexpr Work flat_json = 2'000'000;
inline constexpr Work flat_circuit = 200'000;
inline constexpr Work flat_code = 200'000;
/// For the cases of one program that random test vectors have missed.
inline constexpr Work rare_vectors = 100'000'000;
/// For proving a guarantee from the rules of one output.
inline constexpr Work lone_output = 150'000;
/// For taking the needless tests out of one program.
inline constexpr Work tidying = 20'000'000;
/// For finding the bounds that the timers of one part run to.
inline constexpr Work telemetry = 100'000;
/// For a format that holds only tables: some millions of edges.
inline constexpr Work flattening = 100'000'000;
/// For a monitor as a table, before timers are taken; and for that of one statement on the page.
inline constexpr Work table_monitor = 10'000'000;
inline constexpr Work watching_statement = 1'000'000;
/// For following examples with so many `rows` on those monitors, before any game is played.
constexpr Work replaying(Work rows) { return 2'000'000 + 2000 * rows; }
/// For one statement's monitor, where the monitors are what was asked for.
inline constexpr Work watching_for_good = 50'000'000;
inline constexpr Work proving_monitor = 5'000'000;
inline constexpr Work drawing_part = 100'000'000;
/// Of that, for showing that no run takes a move.
inline constexpr Work ruling_out_moves = 2'000'000;
/// For each further numbering of a circuit's states, if the `first` took so much.
constexpr Work state_encoding(Work first) { return 100'000 + 2 * first; }
inline constexpr Work rebuilding_circuit = 2'000'000;
inline constexpr Work tidying_rules = 300'000;

// ---- Explaining

/// For each statement, so that one with a large automaton does not starve the others.
inline constexpr Work citing = 300'000;
inline constexpr Work automaton_of_assumptions = 2'000'000;
/// Such a strategy may need a state for each combination of steps within the bounds.
inline constexpr Work counter_strategy_with_bounds = 500'000;
inline constexpr Work rivals = 20'000'000;
/// For finding what an older controller can keep, besides a multiple of what synthesis took.
constexpr Work keeping_behaviour(Work work) { return 60'000'000 + 50 * work; }
/// For each game that names the statements behind a refused merge.
inline constexpr Work blaming = 250'000;
inline constexpr Work report_section = 100'000'000;
/// For each duty of `_idle` and `_skip`, in turn by SAT and by the checker.
inline constexpr Work idling[] = {20'000'000, 400'000'000};
/// For matching the registers of a C header with those of its problem's monitors.
inline constexpr Work register_correspondence = 200'000'000;
/// In a constant expression, after a verdict that took `work`.
constexpr Work explaining_in_compiler(Work work) { return 20'000 + 8 * work; }

// ---- What the program does unasked, after a verdict that took `work`

/// A step of the symbolic engine takes longer, and its verdicts often take seconds.
constexpr Work explanation(Work work, bool is_by_hand, bool is_symbolic) {
  return !is_by_hand ? 3'000'000 + work : is_symbolic ? 50'000'000 + work : 200'000'000 + 8 * work;
}
/// For the independent proof, unless --verify asks for it.
constexpr Work proof(Work work) { return 60'000'000 + 3 * work; }
/// For a saved controller: the proof, a model check that finds a fault or a certificate, and the
/// proof again. A lone formula is mostly a benchmark, whose circuit is beyond the checker.
inline constexpr Work unguided_proof = 15'000'000;
inline constexpr Work guiding_proof = 100'000'000;
constexpr Work guided_proof(bool is_written) { return is_written ? 600'000'000 : 60'000'000; }
/// Each remark on a controller should cost less than finding it did.
constexpr Work remark(Work work) { return 1'500'000 + work / 4; }
inline constexpr Work all_citations = 5'000'000;
/// An automaton that counts through a long bound is slow to reduce, and too large to draw.
constexpr Work timed_counter_strategy(bool has_long_bound) {
  return has_long_bound ? 300'000 : 5'000'000;
}
inline constexpr Work watching_statements = 50'000'000;
/// In `refine`: for a remark that needs a game, and for checking a step against the assumptions.
inline constexpr Work side_question = 200'000'000;
inline constexpr Work checking_step = 3'000'000;
/// About half a minute, where no limit is given.
inline constexpr Work smallest = 300'000'000;

}  // namespace hintsynth::detail::allowance
