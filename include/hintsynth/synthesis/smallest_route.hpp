// For the strategy Smallest: from a table that solves the problem to one with the fewest states.
#pragma once

#include <utility>

#include "hintsynth/learn/smallest.hpp"
#include "hintsynth/synthesis/harden.hpp"

namespace hintsynth::detail {

/// `answer` has one table. The search goes on until the budget ends, and then the best table so far
/// is still an answer.
constexpr Attempt smallest_route(const Request& request, Attempt answer, Budget& budget) {
  const Problem& problem = request.problem;
  const Machine& known = answer.solution.controller.parts[0].machine;
  SmallestMachine best = smallest_machine(problem, known, budget);
  const Index states = best.machine.size();
  if (states < known.size()) {
    // What is left to do is short, and must not be lost with the budget.
    Budget afterwards({unlimited, request.options.limits.memory});
    Attempt smaller = pass_gate(problem, Controller(std::move(best.machine)), Answer::yes,
                                Claim::correct, afterwards);
    if (smaller.ending != Ending::answered) {
      return smaller;
    }
    smaller.solution.statistics = answer.solution.statistics;
    smaller.solution.statistics.extracted = false;
    smaller.solution.route = answer.solution.route + "+smallest";
    if (request.has_wishes()) {
      smaller.solution.notes.push_back("the preferences are not followed: fewer states come first");
    }
    answer = Hardener(request, 0, afterwards)(std::move(smaller), false);
  }
  answer.solution.statistics.least_states = best.lower_bound < states ? best.lower_bound : states;
  return answer;
}

}  // namespace hintsynth::detail
