// Runs a chart on an example. It jumps from one move to the next, so a wait costs one step.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "hintsynth/learn/chart/chart.hpp"

namespace hintsynth::detail::charts {

/// Later than any step, and longer than any bound.
inline constexpr Integer never = Integer{1} << 50U;

class Replay {
 public:
  struct Firing {
    Integer time = 0;
    Index move = 0;
  };

  constexpr Replay(const Evidence& evidence, const Guards& guards)
      : evidence_(evidence), guards_(guards) {}

  /// Call it whenever `chart` has changed.
  constexpr void load(const Chart& chart) {
    chart_ = &chart;
    tallied_ = held_back_ = prompted_ = unprompted_ = 0;
    leaving_.clear();
    leaving_.resize(chart.levels.size(), 0);
    for (Index at = 0; at < chart.moves.size(); ++at) {
      tallied_ |= chart.moves[at].meter.kind > Meter::Kind::time ? only(at) : 0;
      for (Choices left = chart.moves[at].sources & chart.modes(); left != 0; left &= left - 1) {
        leaving_[first_in(left)] |= only(at);
      }
    }
  }

  /// Stops before the first step that is wrong, or else before step `until`. True if neither came.
  constexpr bool play(const Run& run, Integer until = never) {
    start();
    for (beat = 0; beat < run.beats.size(); ++beat) {
      beat_start = now;
      if (!play(run.beats[beat], until)) {
        return false;
      }
    }
    return true;
  }

  /// Whether the steps that the example shows are right.
  constexpr bool reproduces(const Run& run) { return play(run) || beat == run.shown; }

  /// What the meter of move `at` shows at the step at which it stopped, if the move's guard holds.
  [[nodiscard]] constexpr Integer reading(Index at) const {
    const Meter& meter = chart_->moves[at].meter;
    return meter.kind == Meter::Kind::time ? time_since(meter.since) : tallies_[at] + 1;
  }
  [[nodiscard]] constexpr Integer time_since(Index entered) const {
    return now - entered_[entered];
  }

  /// How many timeouts have looked like reactions to inputs, since `load`: the guarantees have held
  /// them back, or they have come only together with a change of the inputs, which counts twice.
  [[nodiscard]] constexpr Bits disguises() const {
    return std::popcount(held_back_) + 2 * std::popcount(prompted_ & ~unprompted_);
  }

  // Where it stopped.
  Integer now = 0;
  Index beat = 0;
  Integer beat_start = 0;
  Index mode = 0;
  Index taken = none;  ///< The move that would be taken there.
  List<Firing> history{};
  std::uint64_t work = 0;  ///< Of all runs so far.

 private:
  // More moves in one beat go round in a circle that no output shows.
  static constexpr Index most_turns = 16;

  struct Next {
    Index move = none;
    Integer wait = 0;   // The steps before it is taken.
    Integer rival = 0;  // The same for the moves that outrank it.
  };

  constexpr void start() {
    now = 0;
    mode = chart_->initial;
    history.clear();
    std::fill_n(entered_, chart_->levels.size(), -never);
    std::fill_n(tallies_, tallied_ == 0 ? 0 : chart_->moves.size(), 0);
    entered_[own_mode] = entered_[mode] = chart_->start == Chart::Start::long_ago      ? -never
                                          : chart_->start == Chart::Start::step_before ? -1
                                                                                       : 0;
  }

  [[nodiscard]] constexpr Integer wait_for(Index at) const {
    const Meter& meter = chart_->moves[at].meter;
    if (meter.is_absent()) {
      return 0;
    }
    const Integer shown = reading(at);
    const Integer left = meter.bound - shown;
    switch (meter.sense) {
      case Meter::Sense::reached: return left > 0 ? left : 0;
      case Meter::Sense::below: return left > 0 ? 0 : never;
      case Meter::Sense::exactly: return left >= 0 ? left : never;
      default:
        return left >= 0        ? left
               : shown >= never ? never
                                : meter.bound - 1 - (shown - 1) % meter.bound;
    }
  }

  [[nodiscard]] constexpr bool restarts_with(const Meter& meter, Index entered) const {
    return meter.kind != Meter::Kind::held && (meter.since == own_mode || meter.since == entered);
  }

  // If `looping` has been taken twice in a row, the meters that it restarts get no further.
  constexpr Next next(const Beat& current, Integer left, Index looping) {
    const Outcomes& outcomes = evidence_.outcomes[current.outcomes];
    const bool is_pinned = looping != none && chart_->moves[looping].restarts;
    Next found{none, left, left};
    for (Choices open = leaving_[mode]; open != 0 && found.wait > 0; open &= open - 1) {
      const Index at = first_in(open);
      const Move& move = chart_->moves[at];
      if (!guards_.holds(move.guard, current.scene) ||
          (is_pinned && at < looping && restarts_with(move.meter, mode))) {
        continue;
      }
      const Integer wait = wait_for(at);
      if (wait >= found.wait) {
        continue;
      }
      if ((outcomes.allowed[chart_->levels[move.target_from(mode)]] & only(move.pulse)) != 0) {
        found = {at, wait, found.wait};
      } else if (move.guard == 0) {
        held_back_ |= only(at);
      }
    }
    return found;
  }

  constexpr bool play(const Beat& current, Integer until) {
    const Outcomes& outcomes = evidence_.outcomes[current.outcomes];
    const Integer end = now + current.steps;
    Index last = none;  // The loop that was taken in the step before.
    Index looping = none;
    for (Index turn = 0; now < end; ++turn) {
      ++work;
      Next found = next(current, end - now, looping);
      if (looping != none && (found.move != looping || found.wait > 0)) {
        found = next(current, end - now, looping = none);
      }
      const auto [at, wait, rival] = found;
      taken = wait == 0 ? at : none;
      if (now == until || turn == most_turns) {
        return false;
      }
      const Index level = chart_->levels[mode];
      if (taken == none) {
        if ((outcomes.right_if_kept & only(level)) == 0) {
          return false;
        }
        const bool is_forced = outcomes.kept[level] != level;
        pass(current, is_forced ? 1 : (std::min)(wait, until - now));
        if (is_forced) {
          enter(outcomes.kept[level], true);
        }
        last = looping = none;
        continue;
      }
      const Move& move = chart_->moves[at];
      const Index target = move.target_from(mode);
      if ((outcomes.right[chart_->levels[target]] & only(move.pulse)) == 0) {
        return false;
      }
      history.push_back({now, at});
      (turn == 0 && current.has_trigger ? prompted_ : unprompted_) |=
          move.guard == 0 ? only(at) : 0;
      Integer steps = looping == at ? (std::min)(rival, until - now) : 1;
      if (move.meter.sense == Meter::Sense::below &&
          !(move.restarts && restarts_with(move.meter, mode))) {
        steps = (std::min)(steps, move.meter.bound - reading(at));
      }
      pass(current, steps);
      looping = last == at ? at : none;
      last = target == mode ? at : none;
      enter(target, move.restarts);
    }
    return true;
  }

  constexpr void pass(const Beat& current, Integer steps) {
    now += steps;
    for (Choices left = tallied_; left != 0; left &= left - 1) {
      const Move& move = chart_->moves[first_in(left)];
      Integer& tally = tallies_[first_in(left)];
      if (move.leaves(mode) && guards_.holds(move.guard, current.scene)) {
        tally = (std::min)(tally + steps, Integer{move.meter.bound});
      } else if (move.meter.kind == Meter::Kind::held) {
        tally = 0;
      } else if (move.meter.undo != 0 && guards_.holds(move.meter.undo, current.scene)) {
        tally = (std::max)(tally - steps, Integer{0});
      }
    }
  }

  // In the step that has just passed.
  constexpr void enter(Index target, bool restarts) {
    mode = target;
    if (!restarts) {
      return;
    }
    entered_[own_mode] = entered_[target] = now - 1;
    for (Choices left = tallied_; left != 0; left &= left - 1) {
      if (restarts_with(chart_->moves[first_in(left)].meter, target)) {
        tallies_[first_in(left)] = 0;
      }
    }
  }

  const Evidence& evidence_;
  const Guards& guards_;
  const Chart* chart_ = nullptr;
  List<Choices> leaving_;  // By mode, its moves.
  Choices tallied_ = 0;    // The moves whose meters are `held` or `count`.
  Choices held_back_ = 0;
  Choices prompted_ = 0;
  Choices unprompted_ = 0;
  Integer entered_[most_choices]{};  // By mode.
  Integer tallies_[most_choices]{};  // By move.
};

}  // namespace hintsynth::detail::charts
