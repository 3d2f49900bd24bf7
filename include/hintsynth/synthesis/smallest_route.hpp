// For the strategy Smallest: from a table that solves the problem to one with the fewest states.
#pragma once

#include <utility>

#include "hintsynth/learn/smallest.hpp"
#include "hintsynth/synthesis/gate.hpp"
#include "hintsynth/synthesis/harden.hpp"

namespace hintsynth::detail {

/// `answer` has one table. The search goes on until the budget ends, and then the best table so far
/// is still an answer.
constexpr Attempt smallest_route(const Request& request, Attempt answer, Budget& budget) {
  const Problem problem = as_kept_by(request.problem, answer.solution.controller, budget);
  const Machine& known = answer.solution.controller.parts[0].machine;
  SmallestMachine best = smallest_machine(problem, known, budget);
  Index states = best.machine.size();
  if (states < known.size()) {
    // What is left to do is short, and must not be lost with the budget.
    Budget afterwards({unlimited, request.options.limits.memory});
    Attempt smaller = pass_gate(problem, Controller(std::move(best.machine)), Answer::yes,
                                Claim::correct, afterwards);
    if (smaller.ending != Ending::answered) {
      return smaller;
    }
    Problem asked = problem;
    const Contract contract(asked.formulas, problem);
    Solution& solution = answer.solution;
    if (!solution.defeats_assumptions &&
        courtesy_of(asked, contract.assumptions(), smaller.solution.controller, afterwards)
                .leaves_a_way == Answer::no) {
      states = known.size();  // A smaller table must not win by making an assumption fail.
    } else {
      solution.controller = std::move(smaller.solution.controller);
      solution.statistics.extracted = false;
      solution.route += "+smallest";
      if (request.has_wishes()) {
        solution.notes.push_back("the preferences are not followed: fewer states come first");
      }
    }
  }
  answer.solution.statistics.least_states = best.lower_bound < states ? best.lower_bound : states;
  return answer;
}

}  // namespace hintsynth::detail
