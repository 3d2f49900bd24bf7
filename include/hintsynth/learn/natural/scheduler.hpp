// What to do with no evidence: stay winning, meet obligations soonest, switch on nothing unasked.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/game/game.hpp"
#include "hintsynth/learn/natural/evidence.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// Whose turn it is when several eventualities wait.
enum class Service : std::uint8_t {
  oldest,           ///< First come, first served; ties go to the output declared first.
  rotating,         ///< The next after the one served last.
  oldest_reversed,  ///< As `oldest`, but ties go to the output declared last.
};

/// The open obligations. Their counts are places in the queue, the oldest highest.
struct Backlog {
  Position owed{};
  Index turn = 0;  ///< Under Service::rotating, the goal that comes first.

  constexpr bool operator==(const Backlog& other) const = default;
  [[nodiscard]] constexpr std::uint32_t hash() const { return mix(hash_of(owed), turn); }
};

/// Everything that a policy's next step depends on.
struct Situation {
  Backlog backlog{};
  Letter previous{};  ///< The outputs of the step before, if they matter.
  Index state = 0;    ///< Of the policy's table.
  Index delays = 0;   ///< How often the open goals were put off, if that matters.

  constexpr bool operator==(const Situation& other) const = default;
  [[nodiscard]] constexpr std::uint32_t hash() const {
    return mix(mix(backlog.hash(), hash_of(previous)), mix(state, delays));
  }
};

/// A backlog's next step.
struct Outlook {
  /// A goal is a component of the automaton with a rejecting cycle, such as the `F g` that is left
  /// of `G(r -> F g)` after a request.
  struct Pending {
    Index goal = 0;
    Index age = 0;
    Bdd unmet{};  ///< The letters that leave it open.
  };
  Successors successors{};  ///< Its counts are ages.
  List<Pending> pending{};  ///< In the order of service.
  Index turn = 0;
};

class Scheduler {
 public:
  constexpr explicit Scheduler(const Game& game)
      : game_(game), arena_(game.arena()), bdds_(game.bdds()), k_(2 * game.k()) {
    number_goals();
  }

  [[nodiscard]] constexpr const Game& game() const { return game_; }
  [[nodiscard]] constexpr Index goals() const { return goals_; }

  /// The letters after which the obligations of `position` can still be met.
  constexpr Bdd winning_letters(const Position& position) {
    const Position open = support(position);
    if (const Index known = supports_.find(open); known != none) {
      return winning_[known];
    }
    const Bdd letters =
        arena_.choices(game_.winning_letters(successors_of(arena_, open, k_), any_letter, k_));
    if (!arena_.budget.stopped()) {
      supports_.intern(open);
      winning_.push_back(letters);
    }
    return letters;
  }

  constexpr Outlook outlook(const Backlog& backlog, Service service) {
    Outlook ahead{{}, {}, backlog.turn};
    for (const Obligation& owed : backlog.owed) {
      const Arena::State& state = arena_.states[owed.state];
      for (const Arena::Arc& arc : state.arcs) {
        const bool ages =
            service != Service::rotating && state.counts && arena_.states[arc.target].counts;
        ahead.successors.obligations.push_back(
            {{arc.target, ages ? owed.count + 1 : 0}, arc.guard});
      }
    }
    arena_.budget.spend(1 + ahead.successors.obligations.size());
    merge_obligations(bdds_, ahead.successors.obligations);
    ahead.successors.build_tree(bdds_);
    List<Outlook::Pending> waits;
    for (const GuardedObligation& guarded : ahead.successors.obligations) {
      if (const Index goal = goal_of(guarded.owed.state); goal != none) {
        waits.push_back({goal, guarded.owed.count, guarded.guard});
      }
    }
    sort(waits, [&](const Outlook::Pending& left, const Outlook::Pending& right) {
      return place(left.goal, left.age, service, backlog.turn) <
             place(right.goal, right.age, service, backlog.turn);
    });
    for (const Outlook::Pending& wait : waits) {
      List<Outlook::Pending>& joined = ahead.pending;
      if (!joined.empty() && joined.back().goal == wait.goal && joined.back().age == wait.age) {
        joined.back().unmet = bdds_.either(joined.back().unmet, wait.unmet);
      } else {
        joined.push_back(wait);
      }
    }
    return ahead;
  }

  /// Narrows `letters` to those that meet the pending goals, or bring them nearest, in turn.
  constexpr Bdd soonest(const Outlook& ahead, Bdd letters) {
    for (const Outlook::Pending& wait : ahead.pending) {
      const Bdd met = arena_.moves_first ? bdds_.exists(arena_.inputs, !wait.unmet) : !wait.unmet;
      letters = arena_.prefer(letters, met);
      const Bdd unmet = bdds_.without(letters, met);
      if (has_choice(unmet)) {
        const Bdd closest = nearest(ahead, wait.goal, unmet);
        letters = bdds_.either(bdds_.both(letters, met), closest);
      }
    }
    return letters;
  }

  /// One of `letters` for each input: the nearest to `outputs` among those that serve the goals
  /// soonest.
  constexpr Bdd closest_to(const Outlook& ahead, Bdd letters, const Letter& outputs) {
    letters = soonest(ahead, letters);
    for (const Signal& signal : game_.problem().signals) {
      if (const Index value = signal.read(outputs); value != 0) {
        letters = arena_.prefer(letters, letters_with(bdds_, signal, value));
      }
    }
    return arena_.least(letters);
  }

  /// The letters that leave some goal open.
  constexpr Bdd waiting(const Outlook& ahead) {
    Bdd letters = no_letter;
    for (const Outlook::Pending& wait : ahead.pending) {
      letters = bdds_.either(letters, wait.unmet);
    }
    return letters;
  }

  /// Where an action of this rank can be granted. `prompt` serves the goals soonest.
  constexpr Bdd letters_for(OutputAction::Rank rank, Bdd prompt, Bdd waiting) {
    return rank == OutputAction::Rank::urgent  ? any_letter
           : rank == OutputAction::Rank::after ? prompt
                                               : bdds_.both(prompt, waiting);
  }

  /// One of `letters` for each input: the first action in `ranking` that can be granted.
  constexpr Bdd grant(const Outlook& ahead, Bdd letters, Bdd prompt,
                      const List<OutputAction>& ranking) {
    for (Index at = 0; at + 1 < ranking.size(); ++at) {
      const Bdd wanted = bdds_.cube(arena_.output_bits, ranking[at].outputs);
      letters = arena_.prefer(
          letters, bdds_.both(wanted, letters_for(ranking[at].rank, prompt, waiting(ahead))));
    }
    return closest_to(ahead, letters, ranking.back().outputs);
  }

  [[nodiscard]] constexpr bool has_open_goal(const Position& owed) const {
    return some(owed,
                [&](const Obligation& obligation) { return goal_of(obligation.state) != none; });
  }

  /// Under Service::rotating, for each pending goal, the inputs on which it is open unless it is
  /// met now.
  constexpr List<Bdd> pressing(const Outlook& ahead, Service service) {
    List<Bdd> inputs;
    for (Index at = 0; service == Service::rotating && at < ahead.pending.size(); ++at) {
      inputs.push_back(bdds_.exists(arena_.outputs, ahead.pending[at].unmet));
    }
    return inputs;
  }

  /// Under Service::rotating, whose turn it is after `letter`: it passes on once it is served.
  [[nodiscard]] constexpr Index turn_after(const Outlook& ahead, const List<Bdd>& pressing,
                                           const Letter& letter) const {
    for (Index at = 0; at < pressing.size(); ++at) {
      if (bdds_.contains(pressing[at], letter)) {
        const Outlook::Pending& first = ahead.pending[at];
        return bdds_.contains(first.unmet, letter) ? ahead.turn : (first.goal + 1) % goals_;
      }
    }
    return ahead.turn;
  }

  /// The obligations after `letter`, with the queue closed up.
  constexpr Position owed_after(const Outlook& ahead, Service service, const Letter& letter) {
    Position owed = without_implied(ahead.successors.after(bdds_, letter));
    if (service == Service::rotating || goals_ < 2) {
      return support(std::move(owed));
    }
    List<std::uint64_t> queue;
    for (const Obligation& open : owed) {
      if (goal_of(open.state) != none) {
        queue.push_back(place(goal_of(open.state), open.count, service, 0));
      }
    }
    sort_unique(queue);
    for (Obligation& open : owed) {
      const Index goal = goal_of(open.state);
      open.count =
          goal == none ? 0 : queue.size() - 1 - queue.find(place(goal, open.count, service, 0));
    }
    return owed;
  }

 private:
  [[nodiscard]] constexpr Index goal_of(Index state) const {
    return goal_of_component_[arena_.states[state].component];
  }

  // `G[0:20] g` implies `G[0:19] g`. With both kept, each subset of such a chain would be a state.
  constexpr Position without_implied(Position owed) {
    const Position own = game_.without_hints(owed);
    List<Index> dropped;
    for (const Obligation& weak : own) {
      for (Index at = 0; at < own.size() && !arena_.states[weak.state].counts; ++at) {
        const Index strong = own[at].state;
        if (strong != weak.state && !dropped.contains(strong) && simulates(strong, weak.state)) {
          dropped.push_back(weak.state);
          break;
        }
      }
    }
    owed.erase_if([&](const Obligation& one) { return dropped.contains(one.state); });
    return owed;
  }

  // Whether each run that fails from `weak` is matched, step by step, by one from `strong`. A pair
  // that is still being decided counts as false, which is on the safe side.
  constexpr bool simulates(Index strong, Index weak, Index depth = 0) {
    if (strong == weak || arena_.states[weak].counts || depth == max_formula_depth) {
      return strong == weak;
    }
    const Index pair = pairs_.intern(pair_key(strong, weak));
    if (pair < simulated_.size()) {
      return simulated_[pair];
    }
    simulated_.push_back(false);
    const Arena::State& other = arena_.states[strong];
    bool matched = bdds_.implies(arena_.states[weak].fatal, other.fatal);
    for (const Arena::Arc& arc : arena_.states[weak].arcs) {
      Bdd rest = matched ? bdds_.without(arc.guard, other.fatal) : no_letter;
      for (const Arena::Arc& answer : other.arcs) {
        if (bdds_.overlap(rest, answer.guard) && simulates(answer.target, arc.target, depth + 1)) {
          rest = bdds_.without(rest, answer.guard);
        }
      }
      matched = matched && rest.is_false();
    }
    simulated_[pair] = matched && !arena_.budget.stopped();
    return simulated_[pair];
  }

  // Sorts waits: the least comes first.
  [[nodiscard]] constexpr std::uint64_t place(Index goal, Index age, Service service,
                                              Index turn) const {
    return pair_key(none - age, service == Service::oldest_reversed
                                    ? goals_ - goal
                                    : (goal + goals_ - turn) % goals_);
  }

  // Goals are numbered by the first output that they wait for.
  constexpr void number_goals() {
    List<Index> first_output(arena_.states.size(), none);
    List<Index> counting;
    for (const Arena::State& state : arena_.states) {
      for (const Arena::Arc& arc : state.arcs) {
        if (state.counts && !arc.resets) {
          counting.push_back(state.component);
          const BitSet bits = support(bdds_, arc.guard);
          Index& first = first_output[state.component];
          for (const Index bit : arena_.output_bits) {
            first = bit < first && bits.test(bit) ? bit : first;
          }
        }
      }
    }
    sort_unique(counting);
    sort(counting, [&](Index a, Index b) { return first_output[a] < first_output[b]; });
    goal_of_component_.resize(arena_.states.size(), none);
    for (const Index component : counting) {
      goal_of_component_[component] = goals_++;
    }
  }

  constexpr bool has_choice(Bdd letters) {
    for (Index at = 0; at < arena_.output_bits.size() && !letters.is_false(); ++at) {
      const Bdd on = bdds_.variable(arena_.output_bits[at]);
      const Bdd may_be_on = bdds_.exists_both(arena_.outputs, letters, on);
      if (bdds_.overlap(may_be_on, bdds_.without(letters, on))) {
        return true;
      }
    }
    return false;
  }

  // A letter brings a goal within d steps if it wins with the goal's count at k - d.
  constexpr Bdd nearest(const Outlook& ahead, Index goal, Bdd letters) {
    Bdd chosen = no_letter;
    for (Index count = k_; count > 0 && !letters.is_false(); --count) {
      Successors successors = ahead.successors;
      for (GuardedObligation& guarded : successors.obligations) {
        guarded.owed.count = goal_of(guarded.owed.state) == goal ? count : 0;
      }
      merge_obligations(bdds_, successors.obligations);
      successors.build_tree(bdds_);
      const Bdd closest = arena_.choices(game_.winning_letters(successors, letters, k_));
      chosen = bdds_.either(chosen, closest);
      letters = bdds_.without(letters, bdds_.exists(arena_.outputs, closest));
    }
    return bdds_.either(chosen, letters);
  }

  const Game& game_;
  Arena& arena_;
  Bdds& bdds_;
  Index k_;
  Index goals_ = 0;
  List<Index> goal_of_component_;
  Interner<Position> supports_;
  List<Bdd> winning_;
  Interner<std::uint64_t> pairs_;
  List<bool> simulated_;
};

}  // namespace hintsynth::detail
