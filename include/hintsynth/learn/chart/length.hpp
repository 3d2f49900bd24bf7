// The score of a chart: the bits that it takes to write it down, in a code in which what engineers
// build is short. Plain description length would put tricks with timers in place of modes.
#pragma once

#include <bit>

#include "hintsynth/learn/chart/chart.hpp"

namespace hintsynth::detail::charts {

/// In bits. They are the learner's prior; docs/learning.md says to what they were fitted.
struct ChartWeights {
  Bits move = 8;
  Bits further_source = 5;
  Bits all_sources = 7;
  Bits all_sources_of_reset = 4;  ///< For a move to the initial mode.
  Bits source_left_out = 6;
  Bits shadow = 3;  ///< A silent move that lists its target as a source, to outrank another there.
  Bits other_target = 1;
  Bits hidden_target = 3;
  Bits reset = -1;  ///< The whole of a move that a Reset suggests.

  Bits test = 4;
  Bits second_test = 2;
  Bits edge = 1;  ///< These four are on top of `test`.
  Bits threshold = 3;
  Bits derived = 8;    ///< A condition of the specification, or a signal's last value.
  Bits no_event = 40;  ///< That an event does not happen.

  Bits timed_event = 20;  ///< A time on a move that an event triggers.
  Bits timed_level = 3;
  Bits held = -1;
  Bits other_clock = 8;
  Bits count = 8;
  Bits silent_timeout = 9;  ///< No output shows when it comes.
  Bits brief_wait = 8;      ///< It may be one of the examples' pauses.
  Bits disguise = 12;       ///< See Replay::disguises.
  Bits irregular = 5;       ///< A move that is urgent, periodic, or leaves the time running.

  Bits dead_end = 10;  ///< A hidden mode that no move leaves.
  Bits from_start = 32;
  Bits odd_start = 8;      ///< With other outputs than the first values.
  Bits restless = 14;      ///< A move from the initial mode while all inputs are off.
  Bits restless_end = 10;  ///< The first example after whose end more would come. Others cost less.
};

class ChartLength {
 public:
  constexpr ChartLength(const Evidence& evidence, const Guards& guards, ChartWeights weights)
      : evidence_(evidence), guards_(guards), weights_(weights) {
    weights_.from_start = evidence.is_self_starting ? 0 : weights.from_start;
  }

  /// It is `endless_code` if some move is odder than `oddest`.
  constexpr Bits operator()(const Chart& chart, Bits oddest = endless_code) const {
    Bits whole = (chart.initial == 0                 ? 0
                  : chart.levels[chart.initial] == 0 ? 1
                                                     : weights_.odd_start) +
                 (chart.start == Chart::Start::long_ago ? 0 : weights_.from_start);
    if (chart.start != Chart::Start::long_ago && weights_.from_start > oddest) {
      return endless_code;
    }
    Choices stuck = chart.modes() & ~(only(evidence_.levels.size()) - 1);
    for (const Move& move : chart.moves) {
      stuck &= ~move.sources | (move.target == own_mode ? move.sources : only(move.target));
    }
    whole += std::popcount(stuck) * weights_.dead_end;
    Bits numbers = 0;
    for (Index at = 0; at < chart.moves.size(); ++at) {
      const Move& move = chart.moves[at];

      if (chart.initial == 0 && is_reset(move)) {
        whole += weights_.reset + std::popcount(~move.sources) * weights_.source_left_out;
        continue;
      }
      const Bits own = oddness(chart, move);
      if (own > oddest) {
        return endless_code;
      }
      whole += weights_.move + of_sources(chart, move) + of_target(chart, move) + own;
      whole +=
          is_restless(chart, move)
              ? weights_.restless + (move.meter.kind == Meter::Kind::held ? weights_.from_start : 0)
              : 0;
      numbers += move.meter.is_absent() ? 0 : of_bound(chart, at);
    }
    return whole * one_bit + numbers;
  }

  /// The whole bits that it takes to say when `move` is taken, other than for its modes and bound.
  [[nodiscard]] constexpr Bits oddness(const Chart& chart, const Move& move) const {
    const Bits timing = !move.meter.is_absent() ? of_meter(chart, move)
                        : move.guard == 0       ? 2 * weights_.no_event
                                                : 0;
    return timing + of_guard(move.guard) + of_guard(move.meter.undo) +
           (move.is_urgent ? weights_.irregular : 0) +
           (move.restarts || move.target == own_mode ? 0 : 2 * weights_.irregular);
  }

  [[nodiscard]] constexpr bool is_on_event(Index guard) const {
    return some(guards_[guard], [&](const Test& test) {
      return evidence_.features[test.feature].is_event && test.relation == Relation::equal &&
             test.value != 0;
    });
  }

 private:
  [[nodiscard]] constexpr bool is_reset(const Move& move) const {
    const Guard& guard = guards_[move.guard];
    return guard.size() == 1 && move == Move{move.sources | only(no_mode), move.guard, {}, 0} &&
           guard[0].relation == Relation::equal &&
           evidence_.resets.contains({guard[0].feature, guard[0].value});
  }

  // Most machines stay in their initial mode for as long as all inputs are off.
  [[nodiscard]] constexpr bool is_restless(const Chart& chart, const Move& move) const {
    return move.leaves(chart.initial) &&
           (move.target_from(chart.initial) != chart.initial || move.pulse != 0) &&
           guards_.holds(move.guard, 0) &&
           !some(guards_[move.guard], [](const Test& test) { return test.is_threshold(); });
  }

  [[nodiscard]] constexpr Bits of_sources(const Chart& chart, const Move& move) const {
    if (!move.is_general()) {
      const bool shadows = move.target != own_mode && move.leaves(move.target) && move.pulse == 0;
      return (std::popcount(move.sources) - 1) * weights_.further_source +
             (shadows ? weights_.shadow : 0);
    }
    return (evidence_.has_default          ? 1000
            : move.target == chart.initial ? weights_.all_sources_of_reset
                                           : weights_.all_sources) +
           std::popcount(~move.sources) * weights_.source_left_out;
  }

  [[nodiscard]] constexpr Bits of_target(const Chart& chart, const Move& move) const {
    if (move.target == own_mode) {
      return move.restarts ? weights_.other_target + 1 : 0;
    }
    const bool is_plain =
        move.target == chart.initial || (move.target < evidence_.levels.size() &&
                                         chart.levels[move.target] != chart.levels[chart.initial]);
    return is_plain ? weights_.other_target : weights_.hidden_target;
  }

  [[nodiscard]] constexpr Bits of_guard(Index guard) const {
    return (guards_[guard].size() > 1 ? weights_.second_test : 0) +
           total_of<Bits>(guards_[guard], [&](const Test& test) {
             const Feature& feature = evidence_.features[test.feature];
             const bool is_between =
                 feature.kind == Feature::Kind::difference && magnitude(test.value) <= 1;
             const bool is_vague =
                 test.relation == Relation::unequal || (feature.is_event && test.value == 0);
             return weights_.test + (feature.kind == Feature::Kind::arrival ? weights_.edge : 0) +
                    (feature.kind > Feature::Kind::arrival && !is_between ? weights_.derived : 0) +
                    (test.is_threshold() && !is_between ? weights_.threshold : 0) +
                    (!is_vague          ? 0
                     : feature.is_event ? weights_.no_event * (feature.values > 2 ? 4 : 1)
                                        : static_cast<Bits>(feature.values) *
                                              (evidence_.has_default ? weights_.no_event : 1));
           });
  }

  [[nodiscard]] constexpr Bits of_meter(const Chart& chart, const Move& move) const {
    const Meter& meter = move.meter;
    const Bits clock = meter.kind == Meter::Kind::held
                           ? (move.guard == 0 ? weights_.irregular : weights_.held)
                       : meter.since == own_mode ? 0
                                                 : weights_.other_clock;
    const bool on_event = is_on_event(move.guard);
    if (meter.kind == Meter::Kind::count) {
      return weights_.count + (meter.since == chart.initial ? 1 : clock / 2) +
             (meter.undo == 0 ? 0 : weights_.irregular) +
             (on_event || (move.guard != 0 && meter.bound <= 10) ? 0 : weights_.timed_event);
    }
    const bool is_silent =
        move.pulse == 0 &&
        (move.target == own_mode ||
         (!move.is_general() && chart.levels[first_in(move.sources)] == chart.levels[move.target]));
    Bits length = clock + (move.guard == 0 ? 0
                           : on_event      ? weights_.timed_event
                                           : weights_.timed_level);

    length += is_silent && move.guard == 0 ? weights_.silent_timeout : 0;
    length += move.guard == 0 && meter.sense == Meter::Sense::below ? weights_.no_event : 0;
    length += meter.bound <= 4 * evidence_.pause ? weights_.brief_wait : 0;
    // Nobody hits one step of a wait on purpose.
    const bool is_aimed = move.guard != 0 && meter.kind == Meter::Kind::time;
    return length + (meter.sense < Meter::Sense::exactly
                         ? 0
                         : weights_.irregular + (is_aimed ? 2 * weights_.timed_event : 0));
  }

  // A bound is short if it is round, or if an earlier move has it; or if one less is.
  static constexpr Bits of_bound(const Chart& chart, Index at) {
    const Index bound = chart.moves[at].meter.bound;
    for (Index earlier = 0; earlier < at && bound > 2; ++earlier) {
      if (const Index other = chart.moves[earlier].meter.bound;
          other + 1 >= bound && other <= bound + 1) {
        return other == bound ? one_bit : 2 * one_bit;
      }
    }
    return (std::min)(of_digits(bound), one_bit + of_digits(bound - 1));
  }
  static constexpr Bits of_digits(Index number) {
    while (number >= 10 && number % 10 == 0) {
      number /= 10;
    }
    return 2 * log_two(1 + std::uint64_t{number % 5 == 0 ? number / 4 : number});
  }

  const Evidence& evidence_;
  const Guards& guards_;
  ChartWeights weights_;
};

}  // namespace hintsynth::detail::charts
