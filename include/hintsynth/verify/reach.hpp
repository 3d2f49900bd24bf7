// Can a controller make a formula about the past true, on a run that keeps the assumptions?
#pragma once

#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/symbolic/check.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/symbolic/reach.hpp"
#include "hintsynth/verify/check_controller.hpp"

namespace hintsynth {

namespace detail {

/// `problem` with nothing but its assumptions as they were written, and the guarantee `claim`.
constexpr Problem assuming(Problem problem, Formula claim) {
  const List<Formula> written = declared_in(problem.formulas, problem);
  for (Index at = 0; at < written.size(); ++at) {
    problem.assumptions[at].formula = written[at];
  }
  return {problem.signals,
          problem.semantics,
          std::move(problem.formulas),
          std::move(problem.assumptions),
          {{claim}}};
}

}  // namespace detail

/// For each of `targets`, which hold no future operator, a run of `controller` at whose last step
/// it holds, and which can go on to keep the assumptions. Answer::unknown if the budget ends, or if
/// some assumption has no monitor.
constexpr List<Witness> find_runs(const Problem& problem, const Controller& controller,
                                  const List<Formula>& targets, Budget& budget) {
  using namespace detail;
  const ObjectiveOptions options{.hints = false, .watched = targets};
  // The guarantees only help to match the controller's registers with the monitors'.
  ObjectiveResult monitors = objective_of(problem, options, budget);
  if (!monitors.applies || monitors.objective.has_inner_premises()) {
    monitors = objective_of(assuming(problem, false_formula), options, budget);
    monitors.objective.guaranteed.clear();
  }
  if (!monitors.applies || budget.stopped()) {
    return List<Witness>(targets.size());
  }
  Reduction reduction(std::move(monitors.objective), Reading::strict, budget);
  close_loop(reduction, to_program(controller));
  Objective& objective = reduction.objective;
  List<Wire> wires;
  for (Index at = objective.covers.size() - targets.size(); at < objective.covers.size(); ++at) {
    wires.push_back(objective.covers[at].holds);
  }
  const Wire kept = objective.monitors.logic.all(holding(reduction.safe));
  return find_runs(objective.monitors, kept, wires, budget,
                   {!reduction.excused, holding(objective.fairness)});
}

/// For each `cover`, a run of the controller that keeps the assumptions and reaches it.
constexpr List<Witness> reach_covers(const Problem& problem, const Controller& controller,
                                     Budget& budget) {
  List<Formula> targets;
  for (const Requirement& cover : problem.covers) {
    targets.push_back(cover.formula);
  }
  if (targets.empty()) {
    return {};
  }
  List<Witness> found = find_runs(problem, controller, targets, budget);
  // Where the assumptions have no monitors, such a run is a counterexample to "never".
  for (Index at = 0; at < found.size() && !budget.stopped(); ++at) {
    if (found[at].exists == Answer::unknown) {
      Problem never = detail::assuming(problem, true_formula);
      never.guarantees = {{never.formulas.unary(Op::always, never.formulas.negation(targets[at]))}};
      Check check = model_check_controller(never, controller, budget);
      check.run.prefix.append(std::exchange(check.run.loop, {}));
      found[at] = {check.holds == Answer::unknown ? Answer::unknown
                   : check.holds == Answer::no    ? Answer::yes
                                                  : Answer::no,
                   std::move(check.run)};
    }
  }
  return found;
}

}  // namespace hintsynth
