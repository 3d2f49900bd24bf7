// Following preferences and guides in the game on counting functions. The symbolic engine does so
// itself; this is for the problems that it does not take.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/synthesis/game_engine.hpp"
#include "hintsynth/synthesis/symbolic_engine.hpp"

namespace hintsynth {
namespace detail {

/// Reads a machine off a won game. Of the outputs that win it takes those that meet each preference
/// in turn, then those that leave no eventuality waiting, then those with the fewest bits on.
///
/// A state is an exact position, with the guide's registers. A harder position would also win, but
/// could forbid what a preference asks for.
class GuidedExtractor {
 public:
  constexpr GuidedExtractor(const Game& game, const Guide& guide)
      : game_(game),
        guide_(guide),
        arena_(game.arena()),
        bdds_(game.bdds()),
        step_(guide.monitors, bdds_, game.budget()),
        lease_(game.budget()) {
    for (Index bit = 0; bit < game.problem().signals.bit_count(); ++bit) {
      bits_.push_back(bdds_.variable(bit));
    }
  }

  /// The result means nothing if the budget has stopped.
  constexpr List<List<Edge>> operator()() {
    number(game_.start(), List<Index>(guide_.monitors.registers.size(), 0));
    List<List<Edge>> table;
    while (table.size() < states_.size() && !arena_.budget.stopped()) {
      const std::uint64_t state = states_[table.size()];
      step_.start(registers_[second_of(state)], bits_);
      const Successors successors = successors_of(arena_, positions_[first_of(state)], game_.k());
      table.push_back(edges(successors, chosen_letters(successors)));
    }
    return table;
  }

 private:
  constexpr Index number(const Position& position, const List<Index>& registers) {
    const Index first = positions_.intern(position);
    return states_.intern(pair_key(first, registers_.intern(registers)));
  }

  // One output for each input.
  constexpr Bdd chosen_letters(const Successors& successors) {
    Bdd letters = arena_.choices(game_.winning_letters(successors, any_letter, game_.k()));
    for (const Guide::Preference& preference : guide_.preferences) {
      letters = arena_.prefer(letters, arena_.choices(step_.holds(preference.holds)));
    }
    List<GuardedObligation> waiting = filtered(
        successors.obligations,
        [&](const GuardedObligation& guarded) { return arena_.states[guarded.owed.state].counts; });
    sort(waiting, [](const GuardedObligation& left, const GuardedObligation& right) {
      return left.owed.count > right.owed.count;
    });
    for (const GuardedObligation& guarded : waiting) {
      letters = arena_.prefer(letters, arena_.choices(!guarded.guard));
    }
    return arena_.least(letters);
  }

  constexpr List<Edge> edges(const Successors& successors, Bdd letters) {
    List<List<ValueCase>> next_values;
    for (Index reg = 0; reg < guide_.monitors.registers.size(); ++reg) {
      next_values.push_back(step_.next_value(reg));
    }
    List<Edge> found;
    while (!letters.is_false() && arena_.budget.spend()) {
      const Letter letter = some_letter(bdds_, letters);
      const Position next = successors.after(bdds_, letter);
      Bdd alike = successors.leading_below(
          bdds_, next, bdds_.both(letters, successors.leading_above(bdds_, next)));
      List<Index> registers;
      for (const List<ValueCase>& cases : next_values) {
        for (const ValueCase& value : cases) {
          if (bdds_.contains(value.guard, letter)) {
            alike = bdds_.both(alike, value.guard);
            registers.push_back(value.value);
          }
        }
      }
      lease_.claim(128 + 8 * std::uint64_t{next.size() + registers.size() + bits_.size()});
      found.push_back(edge_within(arena_, alike, number(next, registers)));
      letters = bdds_.without(letters, alike);
    }
    return found;
  }

  const Game& game_;
  const Guide& guide_;
  Arena& arena_;
  Bdds& bdds_;
  SymbolicStep step_;
  Lease lease_;
  List<Bdd> bits_;
  Interner<Position> positions_;
  Interner<List<Index>> registers_;
  Interner<std::uint64_t> states_;  // Pairs of those two.
};

}  // namespace detail

class PreferenceEngine {
 public:
  static constexpr Method method = Method::preferences;
  static constexpr bool makes_programs = false;

  constexpr PreferenceEngine(const detail::Request& request, Budget& budget)
      : request_(request),
        game_(request.problem, budget, request.options.solver),
        engine_(request, game_, follow) {}

  constexpr detail::Attempt take_turn(std::uint64_t work) {
    detail::Attempt attempt = engine_.take_turn(work);
    if (attempt.has_controller() && game_.arena().can_count()) {
      attempt.solution.notes.push_back(
          "the preferences are followed as far as the game on counting functions allows: one may "
          "give way to an eventuality sooner than it must");
    }
    if (attempt.has_controller() && !request_.problem.hints.empty() &&
        !request_.learner.traits().is_default) {
      attempt.solution.notes.push_back(detail::strategy_not_used);
    }
    return attempt;
  }

 private:
  static constexpr List<List<Edge>> follow(const detail::Request& request, const Game& game) {
    const Problem& problem = request.problem;
    Guide guide = guide_for(request, lesson_for(request, game.budget()));
    const Problem alone{.signals = problem.signals,
                        .semantics = problem.semantics,
                        .formulas = problem.formulas,
                        .preferences = problem.preferences};
    detail::Objective objective = detail::objective_of(alone, {}, game.budget()).objective;
    if (game.budget().stopped()) {
      return {};
    }
    Guide preferred{std::move(objective.monitors)};
    for (const detail::Condition& preference : objective.preferences) {
      preferred.preferences.push_back({preference.holds});
    }
    detail::append_preferences(guide, preferred);
    return detail::GuidedExtractor(game, guide)();
  }

  detail::Request request_;
  Game game_;
  GameEngine engine_;
};

}  // namespace hintsynth
