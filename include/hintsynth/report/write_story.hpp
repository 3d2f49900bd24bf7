// How the environment wins, in words.
#pragma once

#include <cstdint>

#include "hintsynth/explain/story.hpp"
#include "hintsynth/report/phrases.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

class StoryWriter {
 public:
  /// `alone`: the conflict is a single demand.
  constexpr StoryWriter(const Problem& problem, const Story& story, bool alone)
      : problem_(problem), story_(story), alone_(alone) {
    List<Stretch> whole = story.run.prefix;
    whole.append(story.run.loop);
    shown_ = worth_showing(problem.signals, whole, story.relevant);
    rows_ = projected(problem.signals, story.run.prefix, shown_);
    List<Stretch> loop = projected(problem.signals, story.run.loop, shown_);
    if (loop.size() == 1) {
      loop[0].times = 1;
      if (!rows_.empty() && rows_.back().letter == loop[0].letter) {
        rows_.pop_back();
      }
    }
    loop_length_ = length_of(loop);
    rows_.append(loop);
  }

  constexpr Text write() {
    if (story_.strategy.states.empty() && !story_.has_run()) {
      return {};
    }
    const bool all_held = every(story_.relevant.members(), [&](Index bit) {
      return problem_.signals.owner(bit).role == Role::output || story_.held.test(bit);
    });
    write_summary(all_held);
    // A lone demand has no others that would make the controller's part worth seeing.
    if (story_.has_run() && !(all_held && alone_)) {
      write_run();
    }
    return line_.text();
  }

 private:
  // `a and b high, c low and light at red`.
  [[nodiscard]] constexpr Text levels(const BitSet& bits, const Letter& values) const {
    List<Text> high;
    List<Text> low;
    List<Text> parts;
    for (const Index bit : bits.members()) {
      const Signal& signal = problem_.signals.owner(bit);
      if (signal.is_boolean()) {
        (values.test(bit) ? high : low).push_back(signal_text(signal));
      } else {
        parts.push_back(signal_text(signal) + " at " + signal.value_name(signal.read(values)));
      }
    }
    if (!high.empty()) {
      parts.push_back(enumerated(high) + " high");
    }
    if (!low.empty()) {
      parts.push_back(enumerated(low) + " low");
    }
    return enumerated(parts);
  }

  constexpr void write_summary(bool all_held) {
    List<Text> moves;
    if (!story_.held.empty()) {
      moves.push_back(Text("keep ") + levels(story_.held, story_.held_values) + " forever");
    }
    if (!all_held && story_.strategy.states.empty()) {
      moves.push_back("time its inputs as in the run below");
    } else if (!all_held) {
      moves.push_back(story_.reacts ? "choose inputs by what the controller has done"
                                    : "play the same inputs whatever the controller does");
    }
    if (moves.empty()) {
      line_("No input matters: the outputs alone cannot meet it all.");
    } else {
      line_(Text("How the environment wins: ") + separated(moves, ", and ") + ".");
    }
  }

  constexpr void write_run() {
    line_(alone_ || story_.strategy.states.empty()
              ? "One such run:"
              : "A controller that keeps the others of these makes this run:");
    for (const Text& row : run_lines(problem_.signals, problem_.tick, rows_, shown_)) {
      line_(Text("  ") + row);
    }
    const std::uint64_t length = length_of(rows_);
    if (loop_length_ == 1) {
      line_(Text("  Step ") + decimal(length) + " repeats forever.");
    } else if (loop_length_ > 1) {
      line_(Text("  Steps ") + decimal(length - loop_length_ + 1) + " to " + decimal(length) +
            " repeat forever.");
    }
    if (!(shown_ == story_.relevant)) {
      line_("  The other signals stay off.");
    }
    if (alone_ || story_.broken.index == none) {
      return;
    }
    if (loop_length_ == 0) {
      line_(Text("Step ") + decimal(length) + " breaks");
    } else if (const BitSet stuck = stuck_outputs(); !stuck.empty()) {
      line_(Text("It leaves ") + levels(stuck, rows_[0].letter) + " throughout, and so breaks");
    } else {
      line_("That breaks");
    }
    line_(Text("  ") + demand_text(problem_, story_.broken));
    if (story_.strategy.states.empty()) {
      line_("A controller that avoids this is made to break one of them on another run.");
    }
  }

  // The outputs of the broken guarantee that never change.
  [[nodiscard]] constexpr BitSet stuck_outputs() const {
    BitSet stuck;
    if (story_.broken.kind != Statement::Kind::guarantee) {
      return stuck;
    }
    for (const Index bit :
         problem_.formulas.bits(problem_.guarantees[story_.broken.index].formula)) {
      const Signal& signal = problem_.signals.owner(bit);
      const bool constant = signal.role == Role::output && every(rows_, [&](const Stretch& row) {
                              return signal.read(row.letter) == signal.read(rows_[0].letter);
                            });
      stuck.set(signal.first_bit, constant);
    }
    return stuck;
  }

  const Problem& problem_;
  const Story& story_;
  bool alone_;
  BitSet shown_;
  List<Stretch> rows_;  // The prefix, then the loop.
  std::uint64_t loop_length_ = 0;
  Paragraph line_;
};

}  // namespace hintsynth::detail
