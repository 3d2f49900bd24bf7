// Hints are checked apart from the specification, as their monitors would multiply with its own.
#pragma once

#include "hintsynth/problem/statement.hpp"
#include "hintsynth/verify/replay.hpp"

namespace hintsynth::detail {

/// The sketch of a problem, and those of its hints that running `program` does not confirm.
constexpr List<Statement> hints_left(const Problem& problem, const Program& program,
                                     Budget& budget) {
  ExampleReplay replay(program, problem.formulas, budget);
  return filtered(demands_of(problem), [&](Statement demand) {
    return demand.is_hint() &&
           (demand.index == none || !replay.is_followed(problem.hints[demand.index]));
  });
}

}  // namespace hintsynth::detail
