// Does a controller with parts and registers solve a problem? Decided at the real bounds, on the
// product with the problem's monitors, and with no table unless some statement has no monitor.
#pragma once

#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/symbolic/check.hpp"
#include "hintsynth/symbolic/hints_left.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/verify/model_check.hpp"

namespace hintsynth {
namespace detail {

constexpr Check with_folded_run(Check check) {
  check.run = {};
  for (const Letter& letter : check.prefix) {
    extend(check.run.prefix, letter);
  }
  for (const Letter& letter : check.loop) {
    extend(check.run.loop, letter);
  }
  return check;
}

constexpr Check check_of(Ruling ruling, const Problem& problem) {
  Check check{.holds = ruling.holds, .run = std::move(ruling.run)};
  if (check.holds != Answer::no) {
    return check;
  }
  check.index = ruling.broken.index;
  if (ruling.is_untimely) {
    check.fault = Check::Fault::timing;
  } else if (ruling.broken.kind != Statement::Kind::other) {
    check.fault =
        ruling.broken.kind == Statement::Kind::hint ? Check::Fault::hint : Check::Fault::guarantee;
  } else {
    check.fault =
        problem.sketch.transitions.empty() ? Check::Fault::forbidden : Check::Fault::sketch;
  }
  return check;
}

/// Answer::unknown also if some statement has no monitor.
constexpr Check check_symbolically(const Problem& problem, const Program& program, Budget& budget) {
  for (const bool exact : {false, true}) {
    const ObjectiveResult monitors =
        objective_of(problem, {.exact = exact, .beyond_gr1 = true}, budget);
    if (!monitors.applies || budget.stopped()) {
      break;
    }
    Ruling ruling = check_program(monitors.objective, program, budget);
    if (ruling.holds != Answer::no || monitors.objective.is_exact) {
      return check_of(std::move(ruling), problem);
    }
  }
  return {};
}

}  // namespace detail

/// Checks `controller` against everything in `problem`. Both must have the same signals in the same
/// order, and its tables no holes. A counterexample is in `Check::run`.
constexpr Check model_check_controller(const Problem& problem, const Controller& controller,
                                       Budget& budget) {
  if (controller.parts.empty()) {
    return detail::with_folded_run(model_check(problem, Machine{problem.signals}, budget));
  }
  Problem specification = problem;
  specification.hints.clear();
  specification.sketch = {};
  const Program program = to_program(controller);
  Check check = detail::check_symbolically(specification, program, budget);
  if (check.holds == Answer::yes) {
    const detail::HintsLeft left = detail::hints_left(problem, program, budget);
    if (!left.is_empty()) {
      check = detail::check_symbolically(left.problem, program, budget);
      check.index = check.fault == Check::Fault::hint ? left.positions[check.index] : check.index;
    }
  }
  if (check.holds != Answer::unknown || budget.stopped()) {
    return check;
  }
  const Machine machine = flatten(controller, budget, none);
  if (machine.states.empty()) {
    return {};
  }
  return detail::with_folded_run(model_check(problem, machine, budget));
}

namespace detail {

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
  return controller.is_machine() && !has_long_bound(problem);
}

/// The model check that suits `controller`.
constexpr Check check_either_way(const Problem& problem, const Controller& controller,
                                 Budget& budget) {
  if (suits_automata(problem, controller)) {
    return model_check(problem, controller.parts[0].machine, budget);
  }
  return model_check_controller(problem, controller, budget);
}

}  // namespace detail

}  // namespace hintsynth
