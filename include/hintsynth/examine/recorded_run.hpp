// Follows a recorded run with the monitors of some statements. A wait costs as much as a step.
//
// A signal that was not recorded may have had any value. All choices that have broken nothing so
// far are followed side by side, and the run is at fault only once none is left.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/examine/watcher.hpp"

namespace hintsynth::detail {

class RecordedRun {
 public:
  /// `watch` must outlive this.
  constexpr RecordedRun(const StatementWatch& watch, Budget& budget)
      : watch_(watch),
        budget_(budget),
        read_(reads_over_time(watch.monitors, mapped(watch.entries, &StatementWatch::Entry::broken))
                  .signals),
        alive_(1, start()) {}
  RecordedRun(const RecordedRun&) = delete;  // `step_` refers to `run_`.

  constexpr void restart() { alive_ = {start()}; }

  /// Takes `times` steps on `letter`, with any values for the signals in `open`. Answer::no if they
  /// break a statement, and Answer::unknown if there are too many choices or the budget stops.
  constexpr Answer take(const Letter& letter, List<Index> open, Index times) {
    open.erase_if([&](Index signal) { return !read_.test(signal); });
    const List<Letter> letters = completions(watch_.monitors.signals, letter, open, most_choices);
    for (taken_ = 0; taken_ < times;) {
      if (letters.empty() || alive_.size() > most_followed ||
          !budget_.spend(std::uint64_t{watch_.monitors.logic.size()} * alive_.size() *
                         letters.size())) {
        return Answer::unknown;
      }
      const Index steps = advance(letters, times - taken_);
      if (steps == 0 || budget_.stopped()) {
        return budget_.stopped() ? Answer::unknown : Answer::no;
      }
      taken_ += steps;
    }
    return Answer::yes;
  }

  /// Whether the steps so far keep `entry`, whose monitor lags. They do if some further steps can
  /// follow with no alarm. `letter` is the last one.
  constexpr Answer keeps(const StatementWatch::Entry& entry, Letter letter) {
    const List<List<Index>> here = alive_;
    const auto goes_on = [&](const Letter& next, const List<Index>& open) {
      only_ = &entry;
      const Answer answer = take(next, open, entry.lag);
      only_ = nullptr;
      alive_ = here;
      return answer;
    };
    if (goes_on(letter, {}) == Answer::yes) {
      return Answer::yes;
    }
    const Signals& signals = watch_.monitors.signals;
    const List<Index> own =
        filtered(reads_over_time(watch_.monitors, {entry.broken}).signals.members(),
                 [&](Index at) { return signals[at].role != Role::setting; });
    for (const Index at : own) {
      signals[at].write(letter, 0);
    }
    const auto will_do = [&](const Letter& steady) { return goes_on(steady, {}) == Answer::yes; };
    return some(completions(signals, letter, own, most_choices), will_do) ? Answer::yes
                                                                          : goes_on(letter, own);
  }

  /// After Answer::no: the steps of the last `take` that were still in order, and the statements
  /// that the next one breaks. With open signals, those are of the choice that breaks the fewest.
  [[nodiscard]] constexpr Index steps_kept() const { return taken_; }
  [[nodiscard]] constexpr const List<Statement>& broken() const { return broken_; }

 private:
  static constexpr Index most_choices = 4096;  // For the open signals in one step.
  static constexpr Index most_followed = 256;

  [[nodiscard]] constexpr List<Index> start() const {
    return List<Index>(watch_.monitors.registers.size(), 0);
  }

  // Whether `step_` breaks nothing.
  constexpr bool is_in_order() {
    List<Statement> broken;
    for (const StatementWatch::Entry& entry : watch_.entries) {
      if ((only_ == nullptr || only_ == &entry) && step_.holds(entry.broken)) {
        broken.push_back(entry.source);
      }
    }
    if (!broken.empty() && (broken_.empty() || broken.size() < broken_.size())) {
      broken_ = broken;
    }
    return broken.empty();
  }

  // The number of steps taken, or 0 if each choice breaks something. Several are taken at once
  // while each state has one move, and no other choice opens.
  constexpr Index advance(const List<Letter>& letters, Index left) {
    Index steps = left;
    List<List<Index>> next;
    broken_.clear();
    for (Index state = 0, moves = 0; state < alive_.size();) {
      const Index planned = steps;
      const bool is_first = next.empty();
      for (Index at = 0; at < letters.size() && budget_.spend(); ++at) {
        run_.go_to(alive_[state]);
        step_.restart(letters[at]);
        if (!is_in_order()) {
          continue;
        }
        steps = ++moves > 1 ? 1 : steps;
        for (Index other = 0; other < letters.size() && steps > 1; ++other) {
          steps = other == at ? steps : run_.steps_unchanged(letters[at], letters[other], steps);
        }
        steps = run_.advance(step_, steps).times;
        add_once(next, run_.registers());
      }
      // Earlier moves went too far if this one has shortened the stretch.
      const bool must_repeat = steps != planned && (!is_first || moves > 1);
      next.resize(must_repeat ? 0 : next.size());
      state = must_repeat ? 0 : state + 1;
      moves = 0;
    }
    if (next.empty()) {
      return 0;
    }
    const bool is_at_rest =
        steps == 1 && next.size() == alive_.size() &&
        every(next, [&](const List<Index>& state) { return alive_.contains(state); });
    alive_ = std::move(next);
    return is_at_rest ? left : steps;
  }

  const StatementWatch& watch_;
  Budget& budget_;
  BitSet read_;
  const StatementWatch::Entry* only_ = nullptr;  // Or else all entries count.
  List<List<Index>> alive_;  // The monitors' registers, after each choice that is left.
  Simulation run_{watch_.monitors};
  Evaluation step_ = run_.peek({});
  Index taken_ = 0;
  List<Statement> broken_;
};

}  // namespace hintsynth::detail
