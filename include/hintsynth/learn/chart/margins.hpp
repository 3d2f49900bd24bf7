// How far the examples leave each number of a chart open.
#pragma once

#include <utility>

#include "hintsynth/learn/chart/length.hpp"
#include "hintsynth/learn/chart/replay.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth::detail::charts {

/// A threshold or a bound, and the values with which the chart still reproduces the examples.
struct Margin {
  Index move = 0;
  Index test = none;  ///< In the move's guard; `none` for its meter.
  Interval values{};  ///< An end is `never` or its negative if no example limits it.
};

/// Sets the number that `margin` is about.
constexpr void set_number(Chart& chart, Guards& guards, const Margin& margin, Integer value) {
  Move& move = chart.moves[margin.move];
  if (margin.test == none) {
    move.meter.bound = static_cast<Index>(value);
    return;
  }
  Guard tests = guards[move.guard];
  tests[margin.test].value = value;
  move.guard = guards.intern(std::move(tests));
}

/// Finds the margins of `chart`, and moves each number to the end at which its move is taken least,
/// unless that makes the chart longer. One more example then settles a wrong guess.
constexpr List<Margin> settle_numbers(Chart& chart, const Evidence& evidence, Guards& guards,
                                      const ChartLength& length, Budget& budget) {
  Replay replay(evidence, guards);
  const auto passed = [&] {
    replay.load(chart);
    List<bool> found =
        mapped(evidence.runs, [&](const Run& run) { return replay.reproduces(run); });
    budget.spend(std::exchange(replay.work, 0) / 8);
    return found;
  };
  const List<bool> right = passed();
  List<Margin> margins;
  const auto settle = [&](Index at, Index test, Integer known, bool is_lower_bound,
                          Interval range) {
    const auto set = [&](Integer value) { set_number(chart, guards, {at, test}, value); };
    const auto furthest = [&](Integer end) {
      Integer good = known;
      for (Integer bad = end, tried = end; tried != good; tried = good + (bad - good) / 2) {
        set(tried);
        (passed() == right ? good : bad) = tried;
      }
      return good;
    };
    const Bits before = length(chart);
    const Interval values{furthest(range.least), furthest(range.most)};
    const Integer cautious = is_lower_bound ? values.most : values.least;
    set(cautious);
    if (length(chart) > before || cautious == range.most || cautious == -never) {
      set(known);
    }
    margins.push_back({at, test, {values.least, values.most == range.most ? never : values.most}});
  };
  for (Index at = 0; at < chart.moves.size() && !budget.stopped(); ++at) {
    for (Index test = 0; test < guards[chart.moves[at].guard].size(); ++test) {
      if (const Test own = guards[chart.moves[at].guard][test]; own.is_threshold()) {
        settle(at, test, own.value, own.relation == Relation::at_least, {-never, never});
      }
    }
    if (const Meter meter = chart.moves[at].meter;
        !meter.is_absent() && meter.sense < Meter::Sense::exactly) {
      settle(at, none, meter.bound, meter.sense == Meter::Sense::reached, {1, none / 2});
    }
  }
  return margins;
}

/// A chart with what it was learned from.
struct Lesson {
  Evidence evidence{};
  Chart chart{};
  List<Guard> guards{};  ///< Those that its moves name by number.
  List<Margin> margins{};
  List<Index> teachers{};  ///< For each move, the first hint that shows it.
  List<Index> missed{};    ///< The hints that it does not reproduce.

  /// Pairs of charts that reproduce the examples, and that one more could tell apart.
  List<Chart> rivals{};
  std::int64_t merit = 0;  ///< Less is better.
};

}  // namespace hintsynth::detail::charts
