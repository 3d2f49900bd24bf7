// The last questions about a finished controller: is it fit to ship?
#pragma once

#include <utility>

#include "hintsynth/synthesis/attempt.hpp"
#include "hintsynth/verify/courtesy.hpp"
#include "hintsynth/verify/reach.hpp"

namespace hintsynth::detail {

/// Names the covers that the controller of `answer` misses, and the assumptions that it defeats.
/// There is no answer unless each cover is decided.
constexpr Attempt with_fitness(const Problem& problem, Attempt answer, Budget& budget) {
  Solution& solution = answer.solution;
  if (!answer.has_controller()) {
    return answer;
  }
  if (solution.defeats_assumptions) {
    solution.defeated = defeated_assumptions(problem, solution.controller, budget);
  }
  const List<Witness> covers = reach_covers(problem, solution.controller, budget);
  for (Index at = 0; at < covers.size(); ++at) {
    const Statement cover{Statement::Kind::cover, at};
    if (covers[at].exists == Answer::unknown) {
      return {budget.stopped() ? interrupted(budget).ending : Ending::declined,
              {.costly = {cover}}};
    }
    if (covers[at].exists == Answer::no) {
      solution.missed.push_back(cover);
    }
  }
  return answer;
}

}  // namespace hintsynth::detail
