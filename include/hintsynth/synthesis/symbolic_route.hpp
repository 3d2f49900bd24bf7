// The route through the symbolic engine, which ends in a program.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/problem/contract.hpp"
#include "hintsynth/symbolic/solve.hpp"
#include "hintsynth/synthesis/gate.hpp"
#include "hintsynth/synthesis/wishes.hpp"
#include "hintsynth/verify/robustness.hpp"

namespace hintsynth::detail {

/// Records whether the safety guarantees of the controller in `solution` need the assumptions.
constexpr void examine_program(const Problem& problem, Solution& solution, Budget& budget) {
  Problem safety{problem.signals, problem.semantics, problem.formulas};
  const Contract contract(safety.formulas, problem);
  solution.has_assumptions = !contract.assumptions().empty();
  solution.keeps_safety = Answer::yes;
  if (solution.has_assumptions) {
    for (const Formula conjunct : safety_conjuncts(safety.formulas, contract.guarantees())) {
      safety.guarantees.push_back({conjunct});
    }
    const Allowance allowance(budget, tuning::examining(budget.work()));
    solution.keeps_safety = model_check_controller(safety, solution.controller, budget).holds;
  }
}

constexpr Attempt solve_for_program(const Request& request, const Guide* guide, Budget& budget) {
  const bool wants_play = request.options.goal == Goal::counter_strategy;
  SymbolicResult result =
      solve_symbolically(request.problem, {request.wants_controller(), wants_play, guide}, budget);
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
    attempt.solution.defeats_assumptions = result.defeats_assumptions;
  }
  attempt.solution.costly.append(result.costly);
  return attempt;
}

/// Declines if some statement is outside the engine's fragment.
constexpr Attempt symbolic_route(const Request& request, Budget& budget) {
  const Guide guide = guide_for(request, budget);
  Attempt attempt = solve_for_program(request, guide.wishes.empty() ? nullptr : &guide, budget);
  if (attempt.has_controller()) {
    examine_program(request.problem, attempt.solution, budget);
    if (!request.learner.traits().is_default) {
      attempt.solution.notes.push_back(strategy_not_used);
    }
  }
  return attempt;
}

}  // namespace hintsynth::detail
