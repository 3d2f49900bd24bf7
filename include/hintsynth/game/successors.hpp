// All successors of one position at once: the determinized automaton, without listing letters.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/guard_tree.hpp"
#include "hintsynth/game/arena.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// On the letters of `guard`, the successor owes at least `owed`.
struct GuardedObligation {
  Obligation owed{};
  Bdd guard{};
};

/// The transitions out of one position, by what each automaton state may be owed after them.
struct Successors {
  /// By state, then by falling count. Guards for one state grow as the count falls.
  List<GuardedObligation> obligations{};
  Bdd fatal{};     ///< Letters that lose whatever k is.
  Bdd overflow{};  ///< Letters that push a count past k.

  GuardTree tree{};  ///< Over the obligations' guards, once `build_tree` has been called.

  constexpr void build_tree(Bdds& bdds) {
    tree = GuardTree(bdds, mapped(obligations, &GuardedObligation::guard));
  }

  /// The letters that do not lose at once.
  constexpr Bdd safe(Bdds& bdds) const { return !bdds.either(fatal, overflow); }

  /// The successor on one letter. Needs the tree.
  [[nodiscard]] constexpr Position after(const Bdds& bdds, const Letter& letter) const {
    const auto fires = [&](Bdd guard) { return bdds.contains(guard, letter); };
    Position next;
    for (Index at = tree.find(0, fires); at != none; at = tree.find(at + 1, fires)) {
      if (next.empty() || next.back().state != obligations[at].owed.state) {
        next.push_back(obligations[at].owed);
      }
    }
    return next;
  }

  /// Those of `letters` whose successor is at most `bound`, safe or not. Needs the tree.
  constexpr Bdd leading_below(Bdds& bdds, const Position& bound, Bdd letters) const {
    Index end = obligations.size();
    for (Index at = bound.size(); at-- > 0 && !letters.is_false();) {
      Index last = first_within(bound[at], end);
      const Index first = last;
      while (last < end && obligations[last].owed.state == bound[at].state) {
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
      Index end = first_within(bound[at], obligations.size());
      end += end < obligations.size() && obligations[end].owed == bound[at] ? 1U : 0U;
      const bool met = end > 0 && obligations[end - 1].owed.state == bound[at].state;
      letters = met ? bdds.both(letters, obligations[end - 1].guard) : no_letter;
    }
    return letters;
  }

  /// The first of the obligations before `end` that is for a later state than `bound`, or for its
  /// state and no higher.
  [[nodiscard]] constexpr Index first_within(Obligation bound, Index end) const {
    Index low = 0;
    while (low < end) {
      const Index middle = (low + end) / 2;
      const Obligation owed = obligations[middle].owed;
      if (owed.state < bound.state || (owed.state == bound.state && owed.count > bound.count)) {
        low = middle + 1;
      } else {
        end = middle;
      }
    }
    return low;
  }
};

/// Sorts obligations and joins those for one state, as Successors::obligations requires.
constexpr void merge_obligations(Bdds& bdds, List<GuardedObligation>& obligations) {
  sort(obligations, [](const GuardedObligation& left, const GuardedObligation& right) {
    return left.owed.state != right.owed.state ? left.owed.state < right.owed.state
                                               : left.owed.count > right.owed.count;
  });
  Index kept = 0;
  for (GuardedObligation guarded : obligations) {
    if (kept > 0 && obligations[kept - 1].owed.state == guarded.owed.state) {
      const GuardedObligation& higher = obligations[kept - 1];
      guarded.guard = bdds.either(guarded.guard, higher.guard);
      if (guarded.guard == higher.guard) {
        continue;
      }
      kept -= higher.owed.count == guarded.owed.count ? 1 : 0;
    }
    obligations[kept++] = guarded;
  }
  obligations.resize(kept);
}

/// The successors of `position` under the bound `k`, without the tree. `guard_of` may simplify each
/// guard.
template <class Simplify>
constexpr Successors bare_successors(Arena& arena, const Position& position, Index k,
                                     Simplify guard_of) {
  Bdds& bdds = arena.bdds;
  Successors successors;
  for (const Obligation& obligation : position) {
    const Arena::State& state = arena.states[obligation.state];
    successors.fatal = bdds.either(successors.fatal, guard_of(state.fatal));
    arena.budget.spend(1 + state.arcs.size());
    for (const Arena::Arc& arc : state.arcs) {
      const Bdd guard = guard_of(arc.guard);
      const Index count = arc.count_after(obligation.count, k);
      if (count > k) {
        successors.overflow = bdds.either(successors.overflow, guard);
      } else if (!guard.is_false()) {
        successors.obligations.push_back({{arc.target, count}, guard});
      }
    }
  }
  merge_obligations(bdds, successors.obligations);
  return successors;
}

constexpr Successors successors_of(Arena& arena, const Position& position, Index k) {
  Successors successors = bare_successors(arena, position, k, [](Bdd guard) { return guard; });
  successors.build_tree(arena.bdds);
  return successors;
}

}  // namespace hintsynth::detail
