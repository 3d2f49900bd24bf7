// Hints are checked apart from the specification, as their monitors would multiply with its own.
#pragma once

#include "hintsynth/verify/replay.hpp"

namespace hintsynth::detail {

/// The sketch of a problem, and those of its hints that running a program does not confirm.
struct HintsLeft {
  Problem problem{};
  List<Index> positions{};  ///< Of each hint, in the whole problem.

  [[nodiscard]] constexpr bool is_empty() const {
    return problem.hints.empty() && problem.sketch.transitions.empty();
  }
};

constexpr HintsLeft hints_left(const Problem& problem, const Program& program, Budget& budget) {
  HintsLeft left{{problem.signals, problem.semantics, problem.formulas}};
  left.problem.sketch = problem.sketch;
  ExampleReplay replay(program, problem.formulas, budget);
  for (Index at = 0; at < problem.hints.size(); ++at) {
    if (!replay.is_followed(problem.hints[at])) {
      left.problem.hints.push_back(problem.hints[at]);
      left.positions.push_back(at);
    }
  }
  return left;
}

}  // namespace hintsynth::detail
