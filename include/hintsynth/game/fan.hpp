// All successors of one position at once: the determinized automaton, without listing letters.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/guard_tree.hpp"
#include "hintsynth/game/arena.hpp"

namespace hintsynth::detail {

/// On the letters of `guard`, the successor owes at least `owed`.
struct Threat {
  Obligation owed{};
  Bdd guard{};
};

/// The transitions out of one position, by what each automaton state may be owed after them.
struct Fan {
  /// By state, then by falling count. Guards for one state grow as the count falls.
  List<Threat> threats{};
  Bdd fatal{};     ///< Letters that lose whatever k is.
  Bdd overflow{};  ///< Letters that push a count past k.

  GuardTree tree{};  ///< Over the threats' guards, once `plant` has been called.

  constexpr void plant(Bdds& bdds) {
    List<Bdd> guards;
    for (const Threat& threat : threats) {
      guards.push_back(threat.guard);
    }
    tree = GuardTree(bdds, guards);
  }

  /// The letters that do not lose at once.
  constexpr Bdd safe(Bdds& bdds) const { return !bdds.either(fatal, overflow); }

  /// The successor on one letter. Needs the tree.
  [[nodiscard]] constexpr Position after(const Bdds& bdds, const Letter& letter) const {
    const auto fires = [&](Bdd guard) { return bdds.contains(guard, letter); };
    Position next;
    for (Index at = tree.find(0, fires); at != none; at = tree.find(at + 1, fires)) {
      if (next.empty() || next.back().state != threats[at].owed.state) {
        next.push_back(threats[at].owed);
      }
    }
    return next;
  }

  /// Those of `letters` whose successor is at most `bound`, safe or not. Needs the tree.
  constexpr Bdd leading_below(Bdds& bdds, const Position& bound, Bdd letters) const {
    Index end = threats.size();
    for (Index at = bound.size(); at-- > 0 && !letters.is_false();) {
      Index last = first_within(bound[at], end);
      const Index first = last;
      while (last < end && threats[last].owed.state == bound[at].state) {
        ++last;
      }
      if (first < last) {
        letters = last < end ? tree.outside(bdds, letters, last, end) : letters;
        end = first;
      }
    }
    return end > 0 ? tree.outside(bdds, letters, 0, end) : letters;
  }

  /// The letters whose successor is at least `bound`.
  constexpr Bdd leading_above(Bdds& bdds, const Position& bound) const {
    Bdd letters = any_letter;
    for (Index at = bound.size(); at-- > 0 && !letters.is_false();) {
      Index end = first_within(bound[at], threats.size());
      end += end < threats.size() && threats[end].owed == bound[at] ? 1U : 0U;
      const bool met = end > 0 && threats[end - 1].owed.state == bound[at].state;
      letters = met ? bdds.both(letters, threats[end - 1].guard) : no_letter;
    }
    return letters;
  }

  /// The first of the threats before `end` that is for a later state than `bound`, or for its
  /// state and no higher.
  [[nodiscard]] constexpr Index first_within(Obligation bound, Index end) const {
    Index low = 0;
    while (low < end) {
      const Index middle = (low + end) / 2;
      const Obligation owed = threats[middle].owed;
      if (owed.state < bound.state || (owed.state == bound.state && owed.count > bound.count)) {
        low = middle + 1;
      } else {
        end = middle;
      }
    }
    return low;
  }
};

/// Sorts threats and joins those for one state, as Fan::threats requires.
constexpr void merge_threats(Bdds& bdds, List<Threat>& threats) {
  sort(threats, [](const Threat& left, const Threat& right) {
    return left.owed.state != right.owed.state ? left.owed.state < right.owed.state
                                               : left.owed.count > right.owed.count;
  });
  Index kept = 0;
  for (Threat threat : threats) {
    if (kept > 0 && threats[kept - 1].owed.state == threat.owed.state) {
      const Threat& higher = threats[kept - 1];
      threat.guard = bdds.either(threat.guard, higher.guard);
      if (threat.guard == higher.guard) {
        continue;
      }
      kept -= higher.owed.count == threat.owed.count ? 1 : 0;
    }
    threats[kept++] = threat;
  }
  threats.resize(kept);
}

/// The fan of `position` under the bound `k`, without its tree. `guard_of` may simplify each guard.
template <class Simplify>
constexpr Fan bare_fan(Arena& arena, const Position& position, Index k, Simplify guard_of) {
  Bdds& bdds = arena.bdds;
  Fan fan;
  for (const Obligation& obligation : position) {
    const Arena::State& state = arena.states[obligation.state];
    fan.fatal = bdds.either(fan.fatal, guard_of(state.fatal));
    arena.budget.spend(1 + state.arcs.size());
    for (const Arena::Arc& arc : state.arcs) {
      const Bdd guard = guard_of(arc.guard);
      const Index count = arc.count_after(obligation.count, k);
      if (count > k) {
        fan.overflow = bdds.either(fan.overflow, guard);
      } else if (!guard.is_false()) {
        fan.threats.push_back({{arc.target, count}, guard});
      }
    }
  }
  merge_threats(bdds, fan.threats);
  return fan;
}

constexpr Fan fan_of(Arena& arena, const Position& position, Index k) {
  Fan fan = bare_fan(arena, position, k, [](Bdd guard) { return guard; });
  fan.plant(arena.bdds);
  return fan;
}

}  // namespace hintsynth::detail
