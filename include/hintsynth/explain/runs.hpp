// Finite runs and hints whose repeated steps stay numbers, and how to walk along them.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/problem/problem.hpp"
#include "hintsynth/problem/run.hpp"

namespace hintsynth {

constexpr std::uint64_t length_of(const List<Stretch>& run) {
  return detail::total_of<std::uint64_t>(run,
                                         [&](const Stretch& stretch) { return stretch.times; });
}

/// The first `steps` steps of `run`, or all of it.
constexpr List<Stretch> first_steps(const List<Stretch>& run, std::uint64_t steps) {
  List<Stretch> start;
  for (Index at = 0; at < run.size() && steps > 0; ++at) {
    start.push_back(
        {run[at].letter, steps < run[at].times ? static_cast<Index>(steps) : run[at].times});
    steps -= start.back().times;
  }
  return start;
}

/// Results list a run step by step only up to this length. Its folded form is always there.
inline constexpr Index longest_unrolled_run = 1U << 16U;

/// A letter for each step of `run`; none if it is longer than `longest_unrolled_run`.
constexpr List<Letter> steps_of(const List<Stretch>& run) {
  List<Letter> letters;
  if (length_of(run) <= longest_unrolled_run) {
    for (const Stretch& stretch : run) {
      letters.resize(letters.size() + stretch.times, stretch.letter);
    }
  }
  return letters;
}

namespace detail {

/// `run` with only the signals whose first bit is in `shown`, so that more of it folds.
constexpr List<Stretch> projected(const Signals& signals, const List<Stretch>& run,
                                  const BitSet& shown) {
  List<Stretch> view;
  for (const Stretch& stretch : run) {
    Letter letter;
    for (const Index bit : shown.members()) {
      signals.owner(bit).write(letter, signals.owner(bit).read(stretch.letter));
    }
    extend(view, letter, stretch.times);
  }
  return view;
}

/// The first bit of each signal of one side.
constexpr BitSet side_of(const Signals& signals, Role role) {
  BitSet side;
  for (const Signal& signal : signals) {
    side.set(signal.first_bit, signal.role == role);
  }
  return side;
}

/// A position in time within a hint, which must outlive it.
class HintCursor {
 public:
  constexpr HintCursor() = default;
  constexpr explicit HintCursor(const Hint& hint) : hint_(&hint) {}

  /// Null once a hint without a loop has ended.
  [[nodiscard]] constexpr const Step* step() const {
    return at_ < hint_->steps.size() ? &hint_->steps[at_] : nullptr;
  }
  /// For how many steps `step()` stays the same. Requires that there is one.
  [[nodiscard]] constexpr Index remaining() const { return step()->times - taken_; }
  [[nodiscard]] constexpr std::uint64_t key() const { return pair_key(at_, taken_); }

  constexpr void advance(std::uint64_t steps) {
    while (step() != nullptr && steps >= remaining()) {
      steps -= remaining();
      taken_ = 0;
      at_ = at_ + 1 == hint_->steps.size() ? hint_->loop_start : at_ + 1;
    }
    taken_ += static_cast<Index>(steps);
  }

 private:
  const Hint* hint_ = nullptr;
  Index at_ = 0;
  Index taken_ = 0;
};

/// The step of `hint` for step `time` of a run, or null if the hint has ended by then.
constexpr const Step* step_at(const Hint& hint, std::uint64_t time) {
  HintCursor cursor(hint);
  cursor.advance(time);
  return cursor.step();
}

/// The first `length` steps of `hint`, as a hint without a loop whose last step is taken once.
constexpr Hint prefix_of(const Hint& hint, std::uint64_t length) {
  Hint prefix{.kind = hint.kind};
  for (HintCursor cursor(hint); length > 0 && cursor.step() != nullptr;) {
    Step step = *cursor.step();
    const std::uint64_t most = length == 1 ? 1 : length - 1;
    step.times = most < cursor.remaining() ? static_cast<Index>(most) : cursor.remaining();
    prefix.steps.push_back(step);
    cursor.advance(step.times);
    length -= step.times;
  }
  return prefix;
}

/// The formula that fixes all signals of one side as they are in `letter`.
constexpr Formula exactly(Formulas& formulas, const Signals& signals, const Letter& letter,
                          Role role) {
  List<Formula> values;
  for (const Signal& signal : signals) {
    if (signal.role == role) {
      values.push_back(formulas.has_value(signal, signal.read(letter)));
    }
  }
  return formulas.all(std::move(values));
}

/// The example that shows exactly `run`. Its last step is taken once, so that it can be changed.
constexpr Hint example_of(Problem& problem, const List<Stretch>& run) {
  Hint hint;
  for (const auto& [letter, times] : run) {
    const Formula input = exactly(problem.formulas, problem.signals, letter, Role::input);
    const Formula output = exactly(problem.formulas, problem.signals, letter, Role::output);
    hint.steps.push_back({.input = input, .output = output, .times = times});
  }
  return prefix_of(hint, length_of(run));
}

/// Likewise, with a Step for each letter.
constexpr Hint example_of(Problem& problem, const List<Letter>& run) {
  List<Stretch> single_steps;
  for (const Letter& letter : run) {
    single_steps.push_back({letter});
  }
  return example_of(problem, single_steps);
}

}  // namespace detail
}  // namespace hintsynth
