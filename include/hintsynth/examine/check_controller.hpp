// Does a controller with parts and registers solve a problem? Decided at the real bounds, on the
// product with the problem's monitors, and with no table unless some statement has no monitor.
#pragma once

#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/examine/check_partial.hpp"
#include "hintsynth/examine/model_check.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/symbolic/check.hpp"
#include "hintsynth/symbolic/hints_left.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/symbolic/overlap_trials.hpp"

namespace hintsynth {
namespace detail {

/// What a run shows that breaks `broken`.
constexpr Check refutation_of(Statement broken) {
  using Kind = Statement::Kind;
  return {Answer::no,
          broken.kind == Kind::hint        ? Check::Fault::hint
          : broken.kind == Kind::sketch    ? Check::Fault::sketch
          : broken.kind == Kind::forbidden ? Check::Fault::forbidden
                                           : Check::Fault::guarantee,
          broken.index};
}

/// Answer::unknown also if some statement has no monitor.
constexpr Check check_symbolically(const Problem& problem, const Program& program, Budget& budget,
                                   bool at_defaults = false) {
  Ruling ruling;
  const auto is_met = [&](const Objective& objective, Overlap /*overlap*/) {
    ruling = check_program(objective, program, budget, at_defaults);
    return ruling.holds;
  };
  if (const Answer met = by_overlap_trials(problem, {.beyond_gr1 = true}, budget, is_met);
      met != Answer::no) {
    return {.holds = met, .landmarks = std::move(ruling.landmarks)};
  }
  Check check = refutation_of(ruling.broken);
  check.fault = ruling.is_untimely ? Check::Fault::timing : check.fault;
  check.run = std::move(ruling.run);
  return check;
}

/// Falls back on one table where some statement has no monitor.
constexpr Check check_on_monitors(const Problem& problem, const Controller& controller,
                                  Budget& budget) {
  if (controller.parts.empty()) {
    return check_table(problem, Machine{problem.signals}, budget);
  }
  Problem specification = problem;
  specification.hints.clear();
  specification.sketch = {};
  const Program program = to_program(controller);
  Check check = check_symbolically(specification, program, budget);
  if (check.holds == Answer::yes) {
    if (const List<Statement> left = hints_left(problem, program, budget); !left.empty()) {
      const List<Landmark> earlier = std::move(check.landmarks);
      check = check_symbolically(restricted(problem, left, false), program, budget, true);
      check.landmarks.append(earlier);
      check.index = check.fault == Check::Fault::hint ? left[check.index].index : check.index;
    }
  }
  if (check.holds != Answer::unknown || budget.stopped() || problem.signals.has_settings()) {
    return check;
  }
  const Machine machine = flatten(controller, budget, none);
  if (machine.states.empty()) {
    return {};
  }
  return check_table(problem, machine, budget);
}

/// Whether an automaton for `problem` would spend most of its states on counting steps.
constexpr bool has_long_bound(const Problem& problem) {
  constexpr Index long_bound = 16;
  for (Formula formula{0}; formula.id < problem.formulas.size(); ++formula.id) {
    if (bound_of(problem.formulas, formula) >= long_bound) {
      return true;
    }
  }
  return false;
}

/// Whether questions about `controller` are better put to automata than to monitors.
constexpr bool suits_automata(const Problem& problem, const Controller& controller) {
  return controller.is_machine() &&
         (!has_long_bound(problem) || has_hole(controller.parts[0].machine));
}

}  // namespace detail

/// Checks `controller` against everything in `problem`. Both must have the same signals in the same
/// order. A counterexample is in `Check::run`.
constexpr Check model_check(const Problem& problem, const Controller& controller, Budget& budget) {
  if (detail::suits_automata(problem, controller)) {
    return detail::check_table(problem, controller.parts[0].machine, budget);
  }
  return detail::check_on_monitors(problem, controller, budget);
}

}  // namespace hintsynth
