// Shrinking a lost position to the obligations that made it lose, so that one loss rules out many
// positions. SAT solvers learn clauses for the same reason.
#pragma once

#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/game/successors.hpp"

namespace hintsynth::detail {

struct Loser {
  Position position{};
  bool certain = false;  ///< No counter had a part in the loss, so it holds for every k.
};

class ConflictAnalysis {
 public:
  /// The position lost because only `safe` was left once the `reasons` among `losers` were
  /// excluded.
  constexpr ConflictAnalysis(Arena& arena, const List<Loser>& losers, const List<Index>& reasons,
                             Bdd safe)
      : arena_(arena), losers_(losers), reasons_(reasons) {
    if (!arena.moves_first) {
      input_ = some_letter(arena.bdds, !arena.bdds.exists(arena.outputs, safe));
    }
  }

  constexpr Loser operator()(const Position& position, Index k) {
    const List<Index> all = reasons_;
    reasons_.erase_if([&](Index reason) { return !losers_[reason].certain; });
    k_ = no_counting;
    Loser loser{support(position), still_loses(position)};
    if (!loser.certain) {
      loser.position = position;
      reasons_ = all;
      k_ = k;
      still_loses(position);
    }
    drop_obligations(loser.position);
    return loser;
  }

 private:
  // Whether `position` loses on the same input. If so, reasons that had no part are forgotten.
  constexpr bool still_loses(const Position& position) {
    Bdds& bdds = arena_.bdds;
    const Successors successors = bare_successors(arena_, position, k_, [&](Bdd guard) {
      return arena_.moves_first ? guard : arena_.given_input(guard, input_);
    });
    Bdd safe = successors.safe(bdds);
    List<Index> used;
    for (Index at = 0; at < reasons_.size() && !safe.is_false(); ++at) {
      const Bdd less =
          bdds.without(safe, successors.leading_above(bdds, losers_[reasons_[at]].position));
      if (!(std::exchange(safe, less) == less)) {
        used.push_back(reasons_[at]);
      }
    }
    if (arena_.can_force(safe)) {
      return false;
    }
    reasons_ = std::move(used);
    return true;
  }

  // In ever smaller blocks: few are to blame, however many there are.
  constexpr void drop_obligations(Position& position) {
    for (Index block = position.size(); block > 1;) {
      block = (block + 1) / 2;
      for (Index first = 0; first < position.size() && !arena_.budget.stopped();) {
        Position smaller;
        for (Index at = 0; at < position.size(); ++at) {
          if (at < first || at >= first + block) {
            smaller.push_back(position[at]);
          }
        }
        if (still_loses(smaller)) {
          position = std::move(smaller);
        } else {
          first += block;
        }
      }
    }
  }

  Arena& arena_;
  const List<Loser>& losers_;
  List<Index> reasons_;
  Letter input_;  // One that had no safe answer.
  Index k_ = 0;
};

}  // namespace hintsynth::detail
