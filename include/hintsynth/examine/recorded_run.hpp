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
      : watch_(watch), budget_(budget), read_(signals_read(watch.monitors)), alive_(1, start()) {}

  constexpr void restart() { alive_ = {start()}; }

  /// Takes `times` steps on `letter`, with any values for the signals in `open`. Answer::no if they
  /// break a statement, and Answer::unknown if there are too many choices or the budget stops.
  constexpr Answer take(const Letter& letter, List<Index> open, Index times) {
    open.erase_if([&](Index signal) { return !read_.test(signal); });
    const List<Letter> letters = completions(watch_.monitors.signals, letter, open, most_choices);
    for (taken_ = 0; taken_ < times;) {
      if (letters.empty() || alive_.size() > most_followed ||
          !budget_.spend(watch_.monitors.logic.size())) {
        return Answer::unknown;
      }
      const List<Move> moves = moves_on(letters);
      if (moves.empty() || budget_.stopped()) {
        return budget_.stopped() ? Answer::unknown : Answer::no;
      }
      taken_ += advance(moves, letters, times - taken_);
    }
    return Answer::yes;
  }

  /// After Answer::no: the steps of the last `take` that were still in order, and the statements
  /// that the next one breaks. With open signals, those are of the choice that breaks the fewest.
  [[nodiscard]] constexpr Index steps_kept() const { return taken_; }
  [[nodiscard]] constexpr const List<Statement>& broken() const { return broken_; }

 private:
  static constexpr Index most_choices = 4096;  // For the open signals in one step.
  static constexpr Index most_followed = 256;

  struct Move {
    Index state = 0;
    Index letter = 0;
    List<Index> next{};  // After one step.
  };

  [[nodiscard]] constexpr List<Index> start() const {
    return List<Index>(watch_.monitors.registers.size(), 0);
  }

  constexpr List<Move> moves_on(const List<Letter>& letters) {
    List<Move> moves;
    broken_.clear();
    for (Index state = 0; state < alive_.size(); ++state) {
      for (Index letter = 0; letter < letters.size() && budget_.spend(); ++letter) {
        Evaluation step(watch_.monitors, alive_[state], letters[letter]);
        List<Statement> broken;
        for (const StatementWatch::Entry& entry : watch_.entries) {
          if (step.holds(entry.broken)) {
            broken.push_back(entry.source);
          }
        }
        if (broken.empty()) {
          moves.push_back({state, letter, step.next_registers()});
        } else if (broken_.empty() || broken.size() < broken_.size()) {
          broken_ = std::move(broken);
        }
      }
    }
    return moves;
  }

  // Several steps are taken at once while each state has one move, and no other choice opens.
  constexpr Index advance(const List<Move>& moves, const List<Letter>& letters, Index left) {
    Index steps = left;
    for (Index at = 0; at < moves.size() && steps > 1 && letters.size() * alive_.size() > 1; ++at) {
      Simulation trial(watch_.monitors, alive_[moves[at].state]);
      steps = at > 0 && moves[at - 1].state == moves[at].state ? 1 : steps;
      for (Index other = 0; other < letters.size() && steps > 1; ++other) {
        steps = trial.steps_unchanged(letters[moves[at].letter], letters[other], steps);
      }
      steps = trial.advance(letters[moves[at].letter], steps).times;
    }
    List<List<Index>> next;
    for (const Move& move : moves) {
      List<Index> reached = move.next;
      if (steps > 1) {
        Simulation run(watch_.monitors, alive_[move.state]);
        steps = run.advance(letters[move.letter], steps).times;
        reached = run.registers();
      }
      if (!next.contains(reached)) {
        next.push_back(std::move(reached));
      }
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
  List<List<Index>> alive_;  // The monitors' registers, after each choice that is left.
  Index taken_ = 0;
  List<Statement> broken_;
};

}  // namespace hintsynth::detail
