// A run of a controller in which waiting is folded, so that its size does not grow with the tick.
#pragma once

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/answer.hpp"

namespace hintsynth {

/// The same inputs and outputs for some steps in a row.
struct Stretch {
  Letter letter{};
  Index times = 1;

  constexpr bool operator==(const Stretch&) const = default;
};

struct FoldedRun {
  List<Stretch> prefix{};
  List<Stretch> loop{};  ///< Repeats forever; empty if the run is finite.
};

/// Whether something can happen, and if so a run at whose last step it does.
struct Witness {
  Answer exists = Answer::unknown;
  FoldedRun run{};
};

/// Adds steps to the end of `stretches`.
constexpr void extend(List<Stretch>& stretches, const Letter& letter, Index times = 1) {
  if (!stretches.empty() && stretches.back().letter == letter &&
      times < none - stretches.back().times) {
    stretches.back().times += times;
  } else if (times > 0) {
    stretches.push_back({letter, times});
  }
}

/// `letters`, with equal neighbours joined.
constexpr List<Stretch> stretches_of(const List<Letter>& letters) {
  List<Stretch> run;
  for (const Letter& letter : letters) {
    extend(run, letter);
  }
  return run;
}

}  // namespace hintsynth
