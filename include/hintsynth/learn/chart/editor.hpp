// Random edits of a chart. Most are aimed: they replay an example to some step, and change what
// the chart does there.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/learn/chart/focus.hpp"

namespace hintsynth::detail::charts {

class Editor : Focus {
 public:
  constexpr Editor(const Evidence& evidence, Guards& guards, Replay& replay, Dice& dice)
      : Focus(evidence, guards, replay, dice) {}

  /// Aims at the first wrong step of `run`, or at its cause.
  constexpr void repair(Chart& chart, const Run& run) {
    if (look_at(chart, run, never)) {
      return;
    }
    const Index choice = dice_.below(100);
    if (choice < 7) {
      spell_out();
    } else if (choice < 22) {
      divert_earlier();
    } else if (choice < 34) {
      prepare_move();
    } else if (choice < 44) {
      if (look_earlier() && replay_.taken != none) {
        hinder(replay_.taken);
      }
    } else if (replay_.taken != none && choice < 75) {
      hinder(replay_.taken);
    } else if (const Index target = right_target(); target != none) {
      force(target);
    }
    tidy(chart, evidence_, guards_);
  }

  /// Changes a chart whether or not it is right.
  constexpr void vary(Chart& chart, const Run& run) {
    chart_ = &chart;
    const Index choice = dice_.below(100);
    if (choice < 2 && !evidence_.resets.empty() && chart.moves.size() < most_choices) {
      const auto [feature, value] = dice_.among(evidence_.resets);
      chart.moves.push_back(
          {~Choices{0}, guards_.intern({{feature, Relation::equal, value}}), {}, 0});
    } else if (choice < 12 || chart.moves.empty()) {
      vary_modes();
    } else if (choice < 70) {
      vary_move(chart.moves[dice_.below(chart.moves.size())]);
    } else if (look_at(chart, run, never); choice < 78) {
      divert_earlier();
    } else if (!replay_.history.empty()) {
      const Replay::Firing firing = dice_.among(replay_.history);
      look_at(chart, run, firing.time);
      const Index target = chart.moves[firing.move].target_from(replay_.mode);
      Choices& sources = chart.moves[firing.move].sources;
      sources &= dice_.percent(50) ? 0 : ~only(replay_.mode);
      force(target, none);
    }
    tidy(chart, evidence_, guards_);
  }

 private:
  // Makes the chart go to `target` at this step. Move `taken` is in the way.
  constexpr void force(Index target) { force(target, replay_.taken); }

  constexpr void force(Index target, Index taken) {
    const Choices pulses = right_pulses(target);
    if (pulses == 0 || chart_->moves.size() + 2 > most_choices) {
      return;
    }
    const Index mode = replay_.mode;
    Move move{only(mode), 0, {}, target, first_in(pulses)};
    if (target == mode && dice_.percent(70)) {
      move.target = own_mode;
      move.restarts = move.pulse == 0 || dice_.percent(50);
    }
    if (taken != none && chart_->moves[taken].meter.is_absent() && dice_.percent(25)) {
      move.guard = chart_->moves[taken].guard;
      move.meter = {Meter::Kind::time,
                    dice_.percent(50) ? Meter::Sense::below : Meter::Sense::reached};
      set_bound(move, replay_.time_since(own_mode));
      widen(move.meter, true);
      chart_->moves.push_back(move);
    } else if (taken != none && dice_.percent(60)) {
      Move& old = chart_->moves[taken];
      move.guard = old.guard;
      move.meter = old.meter;
      move.sources = dice_.percent(25) ? old.sources : move.sources;
      old.sources &= ~move.sources;
      if (dice_.percent(50) || !extend(move)) {
        chart_->moves.push_back(move);
      }
    } else if (dice_.percent(55) || !extend(move)) {
      add(move, taken);
    }
  }

  // Widens some move with the effect of `wanted` so that it is taken at this step.
  constexpr bool extend(const Move& wanted) {
    const Index mode = replay_.mode;
    Index best = none;
    Index least = none;
    for (Index at = 0; at < chart_->moves.size(); ++at) {
      const Move& move = chart_->moves[at];
      const Index target = move.target_from(mode);
      if (move.sources != 0 && at != replay_.taken && has_right_effect(move) &&
          (!is_diverting_ || target == wanted.target_from(mode))) {
        const Index distance = dice_.below(12) + (guards_.holds(move.guard, beat().scene) ? 0 : 8) +
                               (move.leaves(mode) ? 0 : 3);
        best = distance < least ? at : best;
        least = (std::min)(least, distance);
      }
    }
    if (best == none) {
      return false;
    }
    Move& move = chart_->moves[best];
    Guard tests = guards_[move.guard];
    for (Test& test : tests) {
      if (!test.holds(scene()) && test.is_threshold()) {
        test.value = scene()[test.feature];
      } else if (!test.holds(scene()) &&
                 evidence_.features[test.feature].kind == Feature::Kind::arrival) {
        test = {evidence_.features[test.feature].other, Relation::equal, test.value - 1};
      }
    }
    tests.erase_if([&](const Test& test) { return !test.holds(scene()); });
    const bool is_same = tests == guards_[move.guard] && move.leaves(mode);
    const bool was_source = move.leaves(mode);
    move.guard = guards_.intern(std::move(tests));
    move.sources |= only(mode);
    if (!move.meter.is_absent() && dice_.percent(was_source ? 85 : 30)) {
      if (move.meter.kind == Meter::Kind::time && move.meter.since != own_mode &&
          dice_.percent(80)) {
        set_bound(move, replay_.time_since(move.meter.since));
      } else if (was_source && dice_.percent(70)) {
        set_bound(move, replay_.reading(best));
      } else {
        move.meter = some_meter(move);
        calibrate(best, replay_.now);
      }
    } else if (is_same && dice_.percent(50)) {
      move.is_urgent = true;
    } else if (is_same) {
      std::rotate(chart_->moves.begin(), &move, &move + 1);
    }
    return true;
  }

  // Adds `move` with a guard and a meter that let it be taken at this step.
  constexpr void add(Move move, Index outranked) {
    const List<Index> changed = triggers();
    const bool is_fresh = replay_.time_since(own_mode) <= 1;
    bool waits = dice_.percent(12);
    if (!changed.empty() && dice_.percent(90)) {
      move.guard = with_test(0, test_on(dice_.percent(70) ? changed[0] : dice_.among(changed)));
    } else {
      waits = !is_fresh || dice_.percent(20);
    }
    while (!evidence_.features.empty() && dice_.percent(move.guard != 0 ? 20 : waits ? 35 : 100)) {
      move.guard = with_test(move.guard, any_test());
    }
    if (dice_.percent(waits && move.guard != 0 ? 25 : 5)) {
      move.sources = ~Choices{0};
    }
    move.is_urgent = outranked != none && dice_.percent(30);
    if (waits || move.guard == 0) {
      move.meter = some_meter(move);
    }
    chart_->moves.push_back(move);
    if (!move.meter.is_absent()) {
      calibrate(chart_->moves.size() - 1, replay_.now);
    }
    if (dice_.percent(50)) {
      std::rotate(chart_->moves.begin(), chart_->moves.end() - 1, chart_->moves.end());
    }
  }

  // Keeps move `at` from being taken at this step.
  constexpr void hinder(Index at) {
    Move& move = chart_->moves[at];
    const Index choice = dice_.below(100);
    if (choice < 25) {
      move.sources &= ~only(replay_.mode);
    } else if (choice < 55 && !evidence_.features.empty()) {
      Test test = opposite(any_test());
      for (const Test& old : guards_[move.guard]) {
        if (old.is_threshold() && dice_.percent(70)) {
          test = opposite({old.feature, reversed(old.relation), scene()[old.feature]});
        } else if (const Index edge = evidence_.features[old.feature].other;
                   evidence_.features[old.feature].kind == Feature::Kind::value && edge != none &&
                   dice_.percent(30)) {
          move.guard = guards_.intern({{edge, Relation::equal, old.value + 1}});
          return;
        }
      }
      move.guard = with_test(move.guard, test);
    } else if (choice < 62 && move.meter.kind == Meter::Kind::count &&
               !evidence_.features.empty()) {
      if (look_earlier() && !triggers().empty()) {
        move.meter.undo = with_test(0, test_on(dice_.among(triggers())));
        move.meter.since = no_mode;
      }
    } else {
      delay(at);
    }
  }

  // Makes move `at` wait longer, or give up sooner.
  constexpr void delay(Index at) {
    Move& move = chart_->moves[at];
    const Integer now = replay_.now;
    const bool is_new = move.meter.is_absent() || dice_.percent(30);
    if (is_new) {
      move.meter = some_meter(move);
    }
    if (move.meter.sense == Meter::Sense::below) {
      move.meter.bound = 0;
      set_bound(move, replay_.time_since(move.meter.since) - 1);
    } else if (dice_.percent(40)) {
      calibrate(at, next_change());
      return;
    } else {
      calibrate(at, dice_.percent(50) ? now : replay_.beat_start + beat().steps - 1);
      move.meter.bound += move.meter.is_absent() ? 0U : 1U;
    }
    if (dice_.percent(50)) {
      widen(move.meter, false);
    }
  }

  // Takes another turn at an earlier step, where no output tells.
  constexpr void divert_earlier() {
    const Integer waited = (std::min)(replay_.time_since(own_mode), replay_.now);
    if (dice_.percent(8) && waited > 1 && waited < none) {
      const Index known = chart_->moves.empty() ? 0 : dice_.among(chart_->moves).meter.bound;
      const Integer after =
          known > 0 && known < waited ? known : 1 + dice_.below(static_cast<Index>(waited - 1));
      look_at(*chart_, *run_, replay_.now - waited + after);
    } else if (!look_earlier()) {
      return;
    }
    const Index mode = next_mode();
    divert(dice_.percent(45) ? add_mode(*chart_, mode, dice_.percent(50)) : mode_like(mode));
  }

  // Gives each of the last few changes of the inputs a mode of its own, as a prefix tree would.
  constexpr void spell_out() {
    const Integer wrong = replay_.now;
    const List<Integer> times = earlier_steps();
    const bool inherits = dice_.percent(60);
    for (Index back = (std::min)(times.size(), 1 + dice_.below(3)); back > 0; --back) {
      look_at(*chart_, *run_, times[times.size() - back]);
      divert(add_mode(*chart_, next_mode(), inherits));
    }
    if (!look_at(*chart_, *run_, never) && replay_.now >= wrong) {
      if (replay_.taken != none && dice_.percent(50)) {
        chart_->moves[replay_.taken].sources &= ~only(replay_.mode);
      } else if (const Index target = right_target(); target != none) {
        force(target);
      }
    }
  }

  // Picks a move that would be right at this step, and leads the chart to its source in time.
  constexpr void prepare_move() {
    Choices fitting = 0;
    for (Index at = 0; at < chart_->moves.size(); ++at) {
      const Move& move = chart_->moves[at];
      const bool fits = has_right_effect(move) && guards_.holds(move.guard, beat().scene);
      fitting |= fits && (move.sources & modes_with(*chart_, chart_->levels[replay_.mode])) != 0
                     ? only(at)
                     : 0;
    }
    if (fitting == 0) {
      return;
    }
    const Move move = chart_->moves[one_of(fitting)];
    Index source = one_of(move.sources & modes_with(*chart_, chart_->levels[replay_.mode]));
    if (move.meter.kind == Meter::Kind::time && move.meter.bound <= replay_.now &&
        dice_.percent(85)) {
      source = move.meter.since == own_mode ? source : move.meter.since;
      look_at(*chart_, *run_, replay_.now - move.meter.bound);
    } else if (!look_earlier()) {
      return;
    }
    divert(source);
  }

  constexpr void divert(Index target) {
    is_diverting_ = true;
    force(target);
    is_diverting_ = false;
  }

  constexpr void vary_modes() {
    const Index mode = dice_.below(chart_->levels.size());
    const Index other = mode_like(mode);
    const Index choice = dice_.below(100);
    if (choice < 55) {
      merge_modes(*chart_, (std::min)(mode, other), (std::max)(mode, other));
    } else if (choice < 75) {
      swap_modes(*chart_, mode, other);
    } else if (choice < 90) {
      chart_->initial = dice_.percent(80) ? mode_like(chart_->initial) : mode;
    } else {
      chart_->start = static_cast<Chart::Start>(dice_.below(3));
    }
  }

  constexpr void vary_move(Move& move) {
    Guard tests = guards_[move.guard];
    const Index choice = dice_.below(100);
    if (choice < 25) {
      move.sources = 0;
    } else if (choice < 37) {
      const Choices named = move.is_general() ? ~move.sources : move.sources;
      move.sources ^= only(one_of(named != 0 && dice_.percent(70) ? named : chart_->modes()));
    } else if (choice < 47) {
      move.sources = move.is_general() ? move.sources & chart_->modes() : ~Choices{0};
    } else if (choice < 60) {
      const Index mode = move.target != own_mode ? move.target : first_in(move.sources);
      move.target = dice_.percent(20) || mode >= chart_->levels.size() ? own_mode : mode_like(mode);
    } else if (choice < 72 && !tests.empty()) {
      std::swap(tests[dice_.below(tests.size())], tests.back());
      const Test dropped = tests.pop_back();
      if (const Feature& feature = evidence_.features[dropped.feature];
          feature.kind == Feature::Kind::arrival) {
        tests.push_back({feature.other, Relation::equal, dropped.value - 1});
      }
      move.guard = guards_.intern(std::move(tests));
    } else if (choice < 80) {
      move.restarts = !move.restarts;
    } else if (choice < 84) {
      move.is_urgent = false;
    } else if (!move.meter.is_absent()) {
      vary_meter(move.meter);
    } else if (const Index bound = dice_.among(chart_->moves).meter.bound; bound > 0) {
      move.meter = {Meter::Kind::time, Meter::Sense::reached, bound + dice_.below(2)};
    }
  }

  constexpr void vary_meter(Meter& meter) {
    const Index choice = dice_.below(100);
    if (choice < 20) {
      meter = {};
    } else if (choice < 30) {
      meter.since = own_mode;
    } else if (choice < 40) {
      meter.sense = Meter::Sense::reached;
    } else {
      widen(meter, dice_.percent(50));
    }
  }

  bool is_diverting_ = false;  // Then only the mode that is asked for will do.
};

}  // namespace hintsynth::detail::charts
