// Follows a recorded run with the monitors of some statements. The cost of a wait does not grow
// with its length once no timer runs, or nothing but timers moves.
//
// A signal that was not recorded may have had any value. All choices that have broken nothing so
// far are followed side by side, and the run is at fault only once none is left.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/reads.hpp"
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

  constexpr void restart() {
    alive_ = {start()};
    has_lost_choices_ = false;
  }

  /// Takes `times` steps on `letter`, with any values for the signals in `open`. Answer::no if they
  /// break a statement, and Answer::unknown if there are too many choices or the budget stops.
  constexpr Answer take(const Letter& letter, List<Index> open, Index times) {
    open.erase_if([&](Index signal) { return !read_.test(signal); });
    const List<Letter> letters = choices(letter, open);
    // Brent's search for a cycle, whose rounds are then skipped. `seen` is from step `since`.
    List<List<Index>> seen;
    Index since = 0;
    taken_ = 0;
    for (Index round = 0; taken_ < times; ++round) {
      if ((round & (round - 1)) == 0 && times > 1) {
        seen = alive_;
        since = taken_;
      }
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
      if (alive_ == seen) {
        taken_ = times - (times - taken_) % (taken_ - since);
      }
    }
    return Answer::yes;
  }

  /// Whether the steps so far keep `entry`, whose monitor lags. They do if some further steps can
  /// follow with no alarm. `letter` is the last one. Only the earlier choices that surely do are
  /// kept.
  constexpr Answer keeps(const StatementWatch::Entry& entry, const Letter& letter) {
    const List<List<Index>> all = alive_;
    List<List<Index>> sure;
    bool is_open = false;
    for (const List<Index>& state : all) {
      const Answer own = can_go_on(entry, state, letter);
      sure.resize(sure.size() + (own == Answer::yes ? 1 : 0), state);
      is_open = is_open || own == Answer::unknown;
    }
    alive_ = sure.empty() ? all : sure;
    has_lost_choices_ = has_lost_choices_ || (is_open && !sure.empty());
    return !sure.empty()                  ? Answer::yes
           : is_open || has_lost_choices_ ? Answer::unknown
                                          : Answer::no;
  }
  /// The same with one more step, in which other statements may be broken.
  constexpr Answer keeps_after(const StatementWatch::Entry& entry, const Letter& letter,
                               const List<Index>& open) {
    const List<List<Index>> here = alive_;
    only_ = &entry;
    Answer answer = take(letter, open, 1);
    answer = answer == Answer::yes ? keeps(entry, letter) : answer;
    only_ = nullptr;
    alive_ = here;
    return answer;
  }

  /// After Answer::no: the steps of the last `take` that were still in order, and the statements
  /// that the next one breaks. With open signals, those are of a choice that breaks the fewest, and
  /// if it can no assumption.
  [[nodiscard]] constexpr Index steps_kept() const { return taken_; }
  [[nodiscard]] constexpr const List<Statement>& broken() const { return broken_; }

 private:
  static constexpr Index most_choices = 4096;  // For the open signals in one step.
  static constexpr Index most_followed = 256;

  [[nodiscard]] constexpr List<Index> start() const {
    return List<Index>(watch_.monitors.registers.size(), 0);
  }

  // The values of a signal that stand for all. If it is only compared with constants, one from each
  // interval between those will do.
  [[nodiscard]] constexpr List<Index> values_of(Index signal) const {
    const Program& program = watch_.monitors;
    const Signal& own = program.signals[signal];
    const auto is_own = [&](Wire wire) {
      const Gate& gate = program.logic[wire.gate()];
      return gate.reads_letter() && program.signals.owner_index(gate.first) == signal;
    };
    bool is_plain =
        own.is_wide() && every(program.registers, [&](const Register& reg) {
          return !some(reg.rules, [&](const Rule& rule) {
            return rule.action == Rule::Action::compute
                       ? is_own({rule.value})
                       : rule.action == Rule::Action::copy_signal && rule.value == signal;
          });
        });
    List<Index> values{0};
    for (Index number = 0; number < program.logic.size() && is_plain; ++number) {
      const Gate& gate = program.logic[number];
      is_plain = gate.kind != Gate::Kind::bit || !is_own({2 * number});
      for (Index at = 0; at < gate.arity() && is_plain; ++at) {
        if (is_own(gate.operand(at))) {
          const Interval other = gate.kind == Gate::Kind::comparison
                                     ? program.logic.range(gate.operand(1 - at))
                                     : own.range;
          is_plain = other.span() == 0;
          values.append({own.value_near(other.least), own.value_near(other.least + 1)});
        }
      }
    }
    sort_unique(values);
    if (!is_plain) {
      values = values_up_to(own, most_choices);
    }
    return values;
  }

  // `letter` with each choice for the signals in `open`. Empty if there are too many.
  constexpr List<Letter> choices(const Letter& letter, const List<Index>& open) {
    return completions(watch_.monitors.signals, letter, open, most_choices,
                       [&](Index at) { return values_(at, [&] { return values_of(at); }); });
  }

  // It tries the last letter, then each steady one, and only then letters that change.
  constexpr Answer can_go_on(const StatementWatch::Entry& entry, const List<Index>& state,
                             const Letter& letter) {
    const auto goes_on = [&](const Letter& next, const List<Index>& open) {
      alive_ = {state};
      only_ = &entry;
      const Answer answer = take(next, open, entry.lag);
      only_ = nullptr;
      return answer;
    };
    const auto will_do = [&](const Letter& steady) { return goes_on(steady, {}) == Answer::yes; };
    const List<Index> own =
        filtered(reads_over_time(watch_.monitors, {entry.broken}).signals.members(),
                 [&](Index at) { return watch_.monitors.signals[at].role != Role::setting; });
    return will_do(letter) || some(choices(letter, own), will_do) ? Answer::yes
                                                                  : goes_on(letter, own);
  }

  // Whether `step_` breaks nothing.
  constexpr bool is_in_order() {
    List<Statement> broken;
    for (const StatementWatch::Entry& entry : watch_.entries) {
      if ((only_ == nullptr || only_ == &entry) && step_.holds(entry.broken)) {
        broken.push_back(entry.source);
      }
    }
    const auto blame = [](const List<Statement>& all) {  // Assumptions come first.
      return all.empty()                                  ? none
             : all[0].kind == Statement::Kind::assumption ? none - 1
                                                          : all.size();
    };
    if (blame(broken) < blame(broken_)) {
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
  Memo<Index, List<Index>> values_;              // By signal.
  const StatementWatch::Entry* only_ = nullptr;  // Or else all entries count.
  List<List<Index>> alive_;  // The monitors' registers, after each choice that is left.
  Simulation run_{watch_.monitors};
  Evaluation step_ = run_.peek({});
  bool has_lost_choices_ = false;  // `keeps` has dropped some that might have done.
  Index taken_ = 0;
  List<Statement> broken_;
};

}  // namespace hintsynth::detail
