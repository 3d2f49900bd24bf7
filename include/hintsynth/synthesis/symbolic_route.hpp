// The route through the symbolic engine, which ends in a program.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/solve.hpp"
#include "hintsynth/synthesis/gate.hpp"
#include "hintsynth/synthesis/wishes.hpp"

namespace hintsynth::detail {

constexpr Attempt solve_for_program(const Request& request, const Guide* guide, Budget& budget) {
  const bool wants_play = request.options.goal == Goal::counter_strategy;
  SymbolicResult result = solve_symbolically(
      request.problem, {request.wants_controller(), wants_play, guide, request.is_cooperative},
      budget);
  if (result.is_refuted) {
    return pass_gate(request.problem, Certificate{Answer::no}, budget);
  }
  Attempt attempt = verdict_alone(result.verdict);
  if (result.verdict == Verdict::unknown) {
    attempt.ending = budget.stopped() ? interrupted(budget).ending : Ending::declined;
  } else if (result.verdict == Verdict::unrealizable) {
    attempt.solution.certified = result.certified;
    attempt.solution.play = std::move(result.play);
    attempt.solution.broken = result.broken;
  } else if (request.wants_controller()) {
    attempt = pass_gate(request.problem, std::move(result.program), result.checked, budget);
    attempt.solution.statistics.extracted = result.checked != Answer::unknown;
  }
  attempt.solution.costly.append(result.costly);
  return attempt;
}

/// Declines if some statement is outside the engine's fragment.
constexpr Attempt symbolic_route(const Request& request, Budget& budget) {
  const Guide guide = guide_for(request, budget);
  Attempt attempt = solve_for_program(request, guide.wishes.empty() ? nullptr : &guide, budget);
  if (attempt.has_controller() && !request.learner.traits().is_default) {
    attempt.solution.notes.push_back(strategy_not_used);
  }
  return attempt;
}

}  // namespace hintsynth::detail
