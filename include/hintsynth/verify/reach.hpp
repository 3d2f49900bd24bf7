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

/// For each of `targets`, which hold no future operator, a run of `controller` at whose last step
/// it holds. The run breaks no assumption and no guarantee. Answer::unknown if the budget ends, or
/// if some assumption has no monitor.
constexpr List<Witness> find_runs(const Problem& problem, const Controller& controller,
                                  const List<Formula>& targets, Budget& budget) {
  using namespace detail;
  const ObjectiveOptions options{.hints = false, .watched = targets};
  ObjectiveResult monitors = objective_of(problem, options, budget);
  if (!monitors.applies) {
    // The guarantees only help to match the controller's registers with the monitors'.
    Problem assumed = problem;
    assumed.guarantees = {{false_formula}};
    assumed.forbidden = {};
    monitors = objective_of(assumed, options, budget);
    monitors.objective.guaranteed.clear();
  }
  if (!monitors.applies || budget.stopped()) {
    return List<Witness>(targets.size());
  }
  Reduction reduction(std::move(monitors.objective), Reading::strict, budget);
  close_loop(reduction, to_program(controller));
  Objective& objective = reduction.objective;
  List<Wire> kept = holding(reduction.safe);
  kept.push_back(!reduction.excused);
  List<Wire> wires;
  for (Index at = objective.covers.size() - targets.size(); at < objective.covers.size(); ++at) {
    wires.push_back(objective.covers[at].holds);
  }
  const Wire all_kept = objective.monitors.logic.all(kept);
  return find_runs(objective.monitors, all_kept, wires, budget);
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
      Problem never{problem.signals, problem.semantics, problem.formulas};
      const Formula assumed = detail::assumed_in(never.formulas, problem);
      never.assumptions = {{assumed}};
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
