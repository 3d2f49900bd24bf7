// The assumptions that say which choices of the settings are valid.
#pragma once

#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/ltl/evaluate.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth::detail {

/// `formula` without a `G` in front, if it speaks only of settings; and else no formula.
constexpr Formula restriction_in(const Formulas& formulas, const Signals& signals,
                                 Formula formula) {
  if (formulas.op(formula) == Op::always) {
    return restriction_in(formulas, signals, formulas.operand(formula));
  }
  return is_about_settings(formulas, signals, formula) ? formula : Formula{none};
}

/// Whether an assumption of `problem` restricts the settings, and not the environment.
constexpr bool is_restriction(const Problem& problem, const Requirement& assumption) {
  return restriction_in(problem.formulas, problem.signals, assumption.formula).id != none;
}

constexpr List<Requirement> restrictions_of(const Problem& problem) {
  return filtered(problem.assumptions,
                  [&](const Requirement& own) { return is_restriction(problem, own); });
}

inline constexpr std::string_view defaults_are_invalid =
    "the defaults of the settings break this assumption";

/// Whether `assumption` is about settings, and those of `letter` break it.
constexpr bool is_broken_by(const Problem& problem, const Requirement& assumption,
                            const Letter& letter) {
  // One that the ranges rule out has become `false`, which names no setting.
  if (assumption.formula == false_formula) {
    return problem.signals.has_settings();
  }
  return is_restriction(problem, assumption) &&
         !holds_on(problem.formulas, assumption.formula, {}, {letter});
}

}  // namespace hintsynth::detail
