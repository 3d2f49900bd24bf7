// Searching for a bound k under which the player wins.
#pragma once

#include <bit>
#include <cstdint>

#include "hintsynth/game/solver.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// A solver for each bound that has been tried. Refuting a bound that is too small can take far
/// longer than winning under a larger one, so several bounds take turns.
class Ladder {
 public:
  constexpr Ladder(Arena& arena, Solver kind) : arena_(arena), kind_(kind) {}

  /// The solver for `k`. It lasts as long as the ladder.
  constexpr const AnySolver& at(Index k) {
    for (const Box<AnySolver>& solver : solvers_) {
      if (solver->k() == k) {
        return *solver;
      }
    }
    solvers_.push_back({});
    return solvers_.back().emplace(arena_, k, kind_);
  }

  constexpr void restart() {
    lowest_ = 1;
    k_ = none;
    safety_known_ = false;
    refuted_.clear();
  }

  /// Works for about `steps`. Answer::yes: `start` wins under `k()`. Answer::no: it loses under
  /// every bound.
  constexpr Answer climb(const Position& start, std::uint64_t steps) {
    // Small bounds give small controllers, so they lead until the problem turns out to be hard.
    const bool is_hard = steps > allowance::long_round && round_robin_bound() > lowest_;
    const std::uint64_t until = arena_.budget.work() + steps / (is_hard ? 4 : 2);
    Answer answer = Answer::unknown;
    for (Index tried = 0; answer == Answer::unknown && tried != lowest_ && !is_exhausted() &&
                          arena_.budget.work() < until;) {
      tried = lowest_;
      const Index losses = at(tried).losses();
      answer = attempt(start, tried, until - arena_.budget.work());
      hopeful_ = tried == lowest_ && at(tried).losses() == losses;
    }
    if (const Index k = round_robin_bound(); answer == Answer::unknown && k > lowest_) {
      answer = attempt(start, k, is_hard ? steps / 4 * 3 : steps / 4);
    }
    // The game without counters may prove that all bounds lose, and a few higher bounds may win
    // sooner. While the lowest bound loses nothing, they would only repeat its search.
    if (answer == Answer::unknown && !safety_known_ && !hopeful_) {
      answer = attempt(start, no_counting, steps / 8);
    }
    for (Index factor = 2; answer == Answer::unknown && factor <= 8 && !hopeful_; factor *= 2) {
      answer = attempt(start, factor * lowest_, steps / (4 * factor));
    }
    return answer;
  }

  /// Whether the last turn went by without a loss under the lowest bound.
  [[nodiscard]] constexpr bool is_hopeful() const { return hopeful_; }
  [[nodiscard]] constexpr Index k() const { return k_; }
  /// The bounds under which the game was lost.
  [[nodiscard]] constexpr const List<Index>& refuted() const { return refuted_; }
  [[nodiscard]] constexpr Index lowest() const { return lowest_; }
  [[nodiscard]] constexpr bool is_exhausted() const { return lowest_ > largest_k; }
  [[nodiscard]] constexpr Index positions() const {
    return total_of(solvers_, [&](const Box<AnySolver>& solver) { return solver->positions(); });
  }

 private:
  static constexpr Index largest_k = 1U << 20U;  // A table that needs more would not fit.

  // A bound under which a round robin over all eventualities fits twice, so that the Widener can
  // work; or 0 if there are too few for that to matter, or too many for it to help.
  constexpr Index round_robin_bound() {
    constexpr Index most_slots = 128;
    if (lowest_ == 1 && !at(lowest_).has_met_bound()) {
      return 0;
    }
    const Index slots = Widener(arena_, 0).slots();
    return slots < 3 || slots > most_slots ? 0 : std::bit_ceil(2 * slots);
  }

  constexpr Answer attempt(const Position& start, Index k, std::uint64_t steps) {
    if (k != no_counting && k > largest_k) {
      return Answer::unknown;
    }
    const AnySolver& solver = at(k);
    Answer answer = Answer::unknown;
    {
      const Allowance turn(arena_.budget, steps);
      answer = solver.wins(start);
    }
    if (answer == Answer::no && solver.is_hopeless(start)) {
      return Answer::no;
    }
    if (k == no_counting) {
      safety_known_ = answer == Answer::yes;
    } else if (answer == Answer::yes) {
      k_ = k;
      return Answer::yes;
    } else if (answer == Answer::no) {
      refuted_.push_back(k);
      lowest_ = 2 * k;
    }
    return Answer::unknown;
  }

  Arena& arena_;
  Solver kind_;
  List<Box<AnySolver>> solvers_;
  List<Index> refuted_;
  Index lowest_ = 1;
  Index k_ = none;
  bool hopeful_ = false;
  bool safety_known_ = false;  // The game without counters is won, so it can prove nothing.
};

}  // namespace hintsynth::detail
