// Which engines get a problem, in what order and for how long. That is settled before any of them
// starts, from the statements, the strategy and the solver alone.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/synthesis/options.hpp"
#include "hintsynth/synthesis/profile.hpp"

namespace hintsynth {

/// What an engine is called in a plan.
enum class Method : std::uint8_t { logs, unassuming, game, preferences, symbolic };

constexpr std::string_view method_name(Method method) {
  constexpr std::string_view names[] = {"logs", "unassuming", "game", "preferences", "symbolic"};
  return names[static_cast<Index>(method)];
}

struct Turn {
  Method method = Method::game;
  std::uint64_t work = unlimited;

  constexpr bool operator==(const Turn&) const = default;
};

/// The turns for a problem, or for one independent part of it. The first answer counts. An engine
/// that declines gets no further turn, and the last one left takes as long as it needs.
struct Plan {
  List<Turn> turns{};

  /// Past the list, its last two turns repeat and grow.
  [[nodiscard]] constexpr Turn turn(Index number) const {
    if (number < turns.size()) {
      return turns[number];
    }
    constexpr std::uint64_t growth = detail::allowance::growth_of_turns;
    Turn again = turn(number - (turns.size() < 2 ? 1 : 2));
    again.work = again.work > unlimited / growth ? unlimited : again.work * growth;
    return again;
  }

  /// As `--stats` prints it: `game 300k, symbolic 3M`.
  [[nodiscard]] constexpr Text text() const {
    Text all;
    for (const auto [method, work] : turns) {
      all += Text(all.empty() ? "" : ", ") + method_name(method);
      if (work != unlimited) {
        const bool is_small = work % 1'000'000 != 0;
        all += Text(" ") + decimal(work / (is_small ? 1000 : 1'000'000)) + (is_small ? "k" : "M");
      }
    }
    return all;
  }
};

/// The plan for `problem` as a whole. `is_natural` says that the strategy is the default one, for
/// which either engine's learner may stand.
constexpr Plan plan_for(const Problem& problem, const Options& options = {},
                        bool is_natural = true) {
  using namespace detail;
  using namespace detail::allowance;
  const Profile profile = profile_of(problem);
  const bool learns = options.goal == Goal::controller;
  const bool has_preferences = learns && (!problem.preferences.empty() || options.guide != nullptr);
  const Method table = has_preferences ? Method::preferences : Method::game;
  const bool waits_long = profile.largest_number() >= large_number;
  const bool has_hints = !problem.hints.empty() || !problem.sketch.transitions.empty();
  // A characteristic sample has an example for each step of a wait.
  const bool is_timed =
      profile.largest_bound >= large_number ||
      ((waits_long || profile.has_waits) && problem.hints.size() < profile.longest_repeat);
  Plan plan;
  if (!profile.has_tables) {
    return {{{Method::symbolic}}};
  }
  if (profile.has_long_logs && options.shortcuts && options.solver != Solver::symbolic) {
    plan.turns.push_back({Method::logs});
  }
  if (options.solver != Solver::symbolic &&
      (options.solver != Solver::automatic || !options.shortcuts)) {
    plan.turns.push_back({table});
  } else if (options.solver == Solver::symbolic || has_preferences ||
             profile.largest_bound >= huge_number) {
    plan.turns = {{Method::symbolic}, {table}};
  } else if (options.goal == Goal::counter_strategy || profile.has_long_logs ||
             (learns &&
              (!is_natural || (has_hints && !is_timed && answers_each_first_input(problem))))) {
    // Only the game gives just what is asked for.
    plan.turns.append({{Method::game, long_turn}, {Method::symbolic, favourite_turn}});
  } else if (profile.has_past || profile.has_numbers || waits_long ||
             (learns && profile.has_waits) ||
             (learns && !problem.hints.empty() && profile.eventualities >= many_eventualities)) {
    plan.turns = {{Method::symbolic, favourite_turn}, {Method::game, long_turn}};
  } else if (learns && has_hints && profile.largest_bound < notable_bound) {
    // The game's learner sees the solved game, so it knows more.
    plan.turns = {
        {Method::game, short_game_turn}, {Method::symbolic, long_turn}, {Method::game, long_turn}};
  } else if (problem.guarantees.size() >= many_statements) {
    plan.turns = {
        {Method::game, glance}, {Method::symbolic, favourite_turn}, {Method::game, long_turn}};
  } else {
    plan.turns = {{Method::game, glance},        {Method::symbolic, short_symbolic_turn},
                  {Method::unassuming, guess},   {Method::game, short_game_turn},
                  {Method::symbolic, long_turn}, {Method::game, long_turn}};
  }
  if (profile.assumptions >= many_statements && plan.turns[0].method == Method::game &&
      options.shortcuts && options.goal != Goal::counter_strategy) {
    plan.turns.erase_if([](const Turn& turn) { return turn.method == Method::unassuming; });
    plan.turns.append(std::exchange(plan.turns, {{Method::unassuming, guess}}));
  }
  return plan;
}

}  // namespace hintsynth
