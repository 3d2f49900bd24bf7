// For the strategy Smallest: from a table that solves the problem to one with the fewest states.
#pragma once

#include <utility>

#include "hintsynth/examine/examiner.hpp"
#include "hintsynth/learn/smallest.hpp"
#include "hintsynth/synthesis/gate.hpp"

namespace hintsynth::detail {

/// `answer` has one table or none. The search goes on until the budget ends, and then the best
/// table so far is still an answer. It is as safe as the first, and does not win by defeating an
/// assumption.
constexpr Attempt shrunk(const Request& request, Attempt answer, const Examiner& examiner,
                         Budget& budget) {
  if (!answer.has_controller()) {
    return answer;
  }
  Problem problem = as_kept_by(request.problem, answer.solution.controller, examiner, budget);
  SmallestMachine best =
      smallest_machine(problem, answer.solution.controller.parts[0].machine, budget);
  if (best.machine.size() < answer.solution.controller.parts[0].machine.size()) {
    // What is left to do is short, and must not be lost with the budget.
    Budget afterwards({unlimited, request.options.limits.memory});
    Attempt smaller = pass_gate(problem, Controller(std::move(best.machine)), Answer::yes,
                                Claim::correct, afterwards);
    if (smaller.ending == Ending::defect) {
      return smaller;
    }
    const List<Formula> assumed = Contract(problem.formulas, request.problem).assumptions();
    if (smaller.has_controller() &&
        (answer.solution.defeats_assumptions ||
         courtesy_of(problem, assumed, smaller.solution.controller, examiner, afterwards)
                 .leaves_a_way != Answer::no)) {
      answer.solution.controller = std::move(smaller.solution.controller);
      answer.solution.statistics.extracted = false;
      answer.solution.route += "+smallest";
      if (request.has_preferences()) {
        answer.solution.notes.push_back(
            "the preferences are not followed: fewer states come first");
      }
    }
  }
  const Index states = answer.solution.controller.parts[0].machine.size();
  answer.solution.statistics.least_states = best.lower_bound < states ? best.lower_bound : states;
  return answer;
}

}  // namespace hintsynth::detail
