// Changes to the modes of a chart, and its normal form.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/learn/chart/chart.hpp"

namespace hintsynth::detail::charts {

constexpr Choices modes_with(const Chart& chart, Index level) {
  Choices found = 0;
  for (Index mode = 0; mode < chart.levels.size(); ++mode) {
    found |= chart.levels[mode] == level ? only(mode) : 0;
  }
  return found;
}

/// A hidden mode with the level of `like`, and with its moves too if it `inherits`. Gives `like`
/// itself if there is no room.
constexpr Index add_mode(Chart& chart, Index like, bool inherits) {
  const Index mode = chart.levels.size();
  if (mode == most_modes) {
    return like;
  }
  chart.levels.push_back(chart.levels[like]);
  for (Move& move : chart.moves) {
    if (inherits && move.leaves(like) != move.leaves(mode)) {
      move.sources ^= only(mode);
    }
  }
  return mode;
}

constexpr void swap_modes(Chart& chart, Index one, Index other) {
  const auto rename = [&](Index& mode) { mode = mode == one ? other : mode == other ? one : mode; };
  std::swap(chart.levels[one], chart.levels[other]);
  rename(chart.initial);
  for (Move& move : chart.moves) {
    move.sources ^= move.leaves(one) != move.leaves(other) ? only(one) | only(other) : 0;
    rename(move.target);
    rename(move.meter.since);
  }
}

/// Leads all that went to `gone` to `kept`, which gains its moves.
constexpr void merge_modes(Chart& chart, Index kept, Index gone) {
  const auto rename = [&](Index& mode) { mode = mode == gone ? kept : mode; };
  rename(chart.initial);
  for (Move& move : chart.moves) {
    move.sources |= move.leaves(gone) && !move.is_general() ? only(kept) : 0;
    rename(move.target);
    rename(move.meter.since);
  }
}

/// Moves of a lower rank go first: general ones before those of a mode, special cases before the
/// rule, and timeouts last.
constexpr Index rank_of(const Move& move, const Guards& guards) {
  const Index tests = guards[move.guard].size() + (move.meter.is_absent() ? 0 : 1);
  return move.is_urgent    ? 0
         : move.guard == 0 ? 20 + (move.target == own_mode ? 1U : 0U)
                           : (move.is_general() ? 8 : 16) - tests;
}

/// Drops the hidden modes that nothing enters and the moves that leave no mode, joins the moves
/// that differ only in their sources, and sorts them by rank.
constexpr void tidy(Chart& chart, const Evidence& evidence, const Guards& guards) {
  for (Index mode = chart.levels.size(); mode-- > evidence.levels.size();) {
    const auto enters = [&](const Move& move) {
      return move.target == mode && (move.sources & chart.modes() & ~only(mode)) != 0;
    };
    if (mode != chart.initial && !some(chart.moves, enters)) {
      const Index last = chart.levels.size() - 1;
      swap_modes(chart, mode, last);
      chart.levels.pop_back();
      for (Move& move : chart.moves) {
        move.sources = move.target == last ? 0
                       : move.is_general() ? move.sources | only(last)
                                           : move.sources & ~only(last);
        move.meter.since = move.meter.since == last ? own_mode : move.meter.since;
      }
    }
  }
  List<Move>& moves = chart.moves;
  for (Index at = 0; at < moves.size(); ++at) {
    for (Index earlier = 0; earlier < at; ++earlier) {
      if (Move joined = moves[at]; moves[earlier].guard == joined.guard) {
        joined.sources = moves[earlier].sources;
        moves[earlier].sources |=
            joined == moves[earlier] ? std::exchange(moves[at].sources, 0) : 0;
      }
    }
  }
  moves.erase_if([&](const Move& move) { return (move.sources & chart.modes()) == 0; });
  for (Index at = 1; at < moves.size(); ++at) {
    for (Index to = at; to > 0 && rank_of(moves[to], guards) < rank_of(moves[to - 1], guards);
         --to) {
      std::swap(moves[to], moves[to - 1]);
    }
  }
}

}  // namespace hintsynth::detail::charts
