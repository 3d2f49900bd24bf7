// One step of an example under a chart, and random guards, meters and modes that suit that step.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>

#include "hintsynth/learn/chart/replay.hpp"
#include "hintsynth/learn/chart/tidy.hpp"
#include "hintsynth/support/dice.hpp"

namespace hintsynth::detail::charts {

/// The odds here and in Editor decide only how soon a good chart is found.
class Focus {
 protected:
  constexpr Focus(const Evidence& evidence, Guards& guards, Replay& replay, Dice& dice)
      : evidence_(evidence), guards_(guards), replay_(replay), dice_(dice) {}

  static constexpr Index most_tests = 4;

  constexpr bool look_at(Chart& chart, const Run& run, Integer until) {
    chart_ = &chart;
    run_ = &run;
    replay_.load(chart);
    return replay_.play(run, until);
  }

  [[nodiscard]] constexpr const Beat& beat() const { return run_->beats[replay_.beat]; }

  [[nodiscard]] constexpr const List<Integer>& scene() const {
    return evidence_.scenes[beat().scene];
  }

  [[nodiscard]] constexpr const List<Integer>& scene_before() const {
    const Index at = replay_.beat;
    return evidence_.scenes[replay_.now > replay_.beat_start ? beat().scene
                            : at == 0                        ? 0
                                                             : run_->beats[at - 1].scene];
  }

  [[nodiscard]] constexpr Choices right_pulses(Index mode) const {
    return evidence_.outcomes[beat().outcomes].right[chart_->levels[mode]];
  }

  [[nodiscard]] constexpr bool has_right_effect(const Move& move) const {
    return (right_pulses(move.target_from(replay_.mode)) & only(move.pulse)) != 0;
  }

  // Some member of a set that is not empty.
  constexpr Index one_of(Choices set) {
    for (Index skipped = dice_.below(static_cast<Index>(std::popcount(set))); skipped > 0;
         --skipped) {
      set &= set - 1;
    }
    return first_in(set);
  }

  constexpr Index mode_like(Index mode) {
    return one_of(modes_with(*chart_, chart_->levels[mode]));
  }

  // A mode, perhaps a new one, that the example allows after this step; or `none`.
  constexpr Index right_target() {
    Choices right = 0;
    for (Index mode = 0; mode < chart_->levels.size(); ++mode) {
      right |= right_pulses(mode) != 0 ? only(mode) : 0;
    }
    if (right == 0) {
      return none;
    }
    const bool stays = (right & only(replay_.mode)) != 0 && dice_.percent(30);
    const Index mode = stays ? replay_.mode : one_of(right);
    return dice_.percent(stays ? 30 : 15) ? add_mode(*chart_, mode, dice_.percent(50)) : mode;
  }

  constexpr List<Index> triggers() const {
    return filtered(indices(scene().size()), [&](Index at) {
      return is_trigger(evidence_.features[at], scene_before()[at], scene()[at]);
    });
  }

  // It holds at this step.
  constexpr Test test_on(Index feature) {
    const Feature& own = evidence_.features[feature];
    const Integer value = scene()[feature];
    if (own.values == none || (own.is_ordered && dice_.percent(50))) {
      const Integer before = scene_before()[feature];
      const bool is_high =
          before != value && dice_.percent(90) ? value > before : dice_.percent(50);
      return {feature, is_high ? Relation::at_least : Relation::at_most, value};
    }
    if (own.values > 2 && !own.is_event && dice_.percent(8)) {
      return {feature, Relation::unequal, (value + 1 + dice_.below(own.values - 1)) % own.values};
    }
    return {feature, Relation::equal, value};
  }

  constexpr Test any_test() {
    // Inputs come first among the features, and matter most.
    const Index count = evidence_.features.size();
    Index feature = dice_.below(count);
    feature = (std::min)(feature, dice_.below(count));
    if (evidence_.features[feature].is_event && scene()[feature] == 0) {
      feature = dice_.below(count);
    }
    return test_on(feature);
  }

  [[nodiscard]] constexpr Test opposite(Test test) const {
    if (test.is_threshold()) {
      const bool is_high = test.relation == Relation::at_least;
      return {test.feature, reversed(test.relation), test.value + (is_high ? -1 : 1)};
    }
    if (evidence_.features[test.feature].values == 2) {
      return {test.feature, test.relation, 1 - test.value};
    }
    return {test.feature, negated(test.relation), test.value};
  }

  constexpr Index with_test(Index guard, Test test) {
    Guard tests = guards_[guard];
    tests.erase_if([&](const Test& old) {
      return old.feature == test.feature && old.relation == test.relation;
    });
    tests.resize((std::min)(tests.size(), most_tests - 1));
    tests.push_back(test);
    return guards_.intern(std::move(tests));
  }

  constexpr Index recent_mode() {
    const List<Replay::Firing>& history = replay_.history;
    const Index back = dice_.below(dice_.below(3) + 1) + 1;
    const Index move = back < history.size() ? history[history.size() - 1 - back].move : none;
    return move < chart_->moves.size() && dice_.percent(70) ? chart_->moves[move].target
                                                            : dice_.below(chart_->levels.size());
  }

  // A meter for `move`, still without its bound.
  constexpr Meter some_meter(const Move& move) {
    const Index choice = dice_.below(100);
    const Index since = dice_.percent(60) ? own_mode : recent_mode();
    if (move.guard == 0) {
      const bool loops = move.target_from(replay_.mode) == replay_.mode && !move.restarts;
      return {Meter::Kind::time,
              !loops        ? Meter::Sense::reached
              : choice < 50 ? Meter::Sense::every
                            : Meter::Sense::exactly,
              0, since};
    }
    if (choice < 30) {
      return {Meter::Kind::held,
              move.pulse != 0 && choice < 15 ? Meter::Sense::exactly : Meter::Sense::reached};
    }
    if (choice < 55) {
      return {Meter::Kind::count, Meter::Sense::reached, 0, choice < 36 ? no_mode : since};
    }
    return {Meter::Kind::time,
            choice < 80   ? Meter::Sense::reached
            : choice < 96 ? Meter::Sense::below
                          : Meter::Sense::exactly,
            0, since};
  }

  // Gives move `at` the bound with which it is taken at step `time` and no sooner.
  constexpr void calibrate(Index at, Integer time) {
    Meter& meter = chart_->moves[at].meter;
    const Meter::Sense sense = std::exchange(meter.sense, Meter::Sense::exactly);
    meter.bound = none;
    look_at(*chart_, *run_, time);
    meter.sense = sense;
    Integer shown = replay_.reading(at);
    if (shown >= never && replay_.now > 0 &&
        (meter.since == own_mode || meter.since == chart_->initial)) {
      chart_->start = dice_.percent(50) ? Chart::Start::first_step : Chart::Start::step_before;
      shown = replay_.now + (chart_->start == Chart::Start::step_before ? 1 : 0);
    }
    set_bound(chart_->moves[at], shown);
  }

  // So that the meter lets the move be taken when it shows `shown`.
  static constexpr void set_bound(Move& move, Integer shown) {
    shown += move.meter.sense == Meter::Sense::below ? 1 : 0;
    if (shown < 1 || shown >= none / 2) {
      move.meter = {};
    } else {
      move.meter.bound = static_cast<Index>(shown);
    }
  }

  // Moves a bound to a known or a round one: so that its move is taken more often, or less.
  constexpr void widen(Meter& meter, bool is_more) {
    constexpr Index units[] = {5, 10, 50, 100};
    const bool is_up = is_more == (meter.sense == Meter::Sense::below);
    const Index unit = units[dice_.below(4)];
    Index bound = dice_.percent(50) ? dice_.among(chart_->moves).meter.bound
                                    : (meter.bound / unit + (is_up ? 1 : 0)) * unit;
    bound += dice_.percent(30) ? 1U : 0U;
    if (!meter.is_absent() && bound > 1 && is_up == (bound > meter.bound)) {
      meter.bound = bound;
    }
  }

  // The step of the next change of the outputs; or the next step, if there is none.
  [[nodiscard]] constexpr Integer next_change() const {
    Integer time = replay_.beat_start;
    for (Index at = replay_.beat; at + 1 < run_->beats.size(); ++at) {
      time += run_->beats[at].steps;
      const Index after = at + 2 < run_->beats.size() ? run_->beats[at + 2].changes : 0;
      if (run_->beats[at + 1].changes > after) {
        return time;
      }
    }
    return replay_.now + 1;
  }

  // Those at which the inputs change or a move is taken.
  [[nodiscard]] constexpr List<Integer> earlier_steps() const {
    List<Integer> times;
    Integer time = 0;
    for (Index at = 0; at < run_->beats.size() && time < replay_.now;
         time += run_->beats[at++].steps) {
      if (run_->beats[at].has_trigger) {
        times.push_back(time);
      }
    }
    for (const Replay::Firing& firing : replay_.history) {
      times.push_back(firing.time);
    }
    sort_unique(times);
    return times;
  }

  // Goes back to one of them; the later, the likelier.
  constexpr bool look_earlier() {
    const List<Integer> times = earlier_steps();
    if (times.empty()) {
      return false;
    }
    Index back = dice_.below(times.size());
    for (Index again = dice_.below(3); again > 0; --again) {
      back = dice_.below(back + 1);
    }
    return !look_at(*chart_, *run_, times[times.size() - 1 - back]);
  }

  [[nodiscard]] constexpr Index next_mode() const {
    const Index mode = replay_.mode;
    if (replay_.taken != none) {
      return chart_->moves[replay_.taken].target_from(mode);
    }
    const Index kept = evidence_.outcomes[beat().outcomes].kept[chart_->levels[mode]];
    return kept == chart_->levels[mode] ? mode : kept;
  }

  const Evidence& evidence_;
  Guards& guards_;
  Replay& replay_;  // It stands at the step.
  Dice& dice_;
  Chart* chart_ = nullptr;
  const Run* run_ = nullptr;
};

}  // namespace hintsynth::detail::charts
