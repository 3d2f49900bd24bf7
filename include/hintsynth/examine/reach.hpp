// Can a controller make a formula about the past true, on a run that keeps the assumptions?
#pragma once

#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/examine/check_controller.hpp"
#include "hintsynth/examine/examiner.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/check.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/symbolic/reach.hpp"

namespace hintsynth {

/// For each of `targets`, which hold no future operator, a run of `controller` at whose last step
/// it holds, and which can go on to keep the assumptions. Answer::unknown if the budget ends, or if
/// some assumption has no monitor.
constexpr List<Witness> find_runs(const Problem& problem, const Controller& controller,
                                  const List<Formula>& targets, Budget& budget,
                                  Wanted wanted = Wanted::run) {
  using namespace detail;
  ObjectiveOptions options{.hints = false, .watched = targets};
  // The guarantees only help to match the controller's registers with the monitors'.
  ObjectiveResult monitors = objective_of(problem, options, budget);
  if (!monitors.applies || monitors.objective.has_inner_premises() ||
      !monitors.objective.is_exact) {
    options.overlap = Overlap::followed;
    monitors = objective_of(assuming(problem, false_formula), options, budget);
    monitors.objective.guaranteed.clear();
  }
  if (!monitors.applies || !monitors.objective.is_exact || budget.stopped()) {
    return List<Witness>(targets.size());
  }
  Reduction reduction(std::move(monitors.objective), Reading::strict, budget);
  close_loop(reduction, to_program(controller));
  Objective& objective = reduction.objective;
  List<Wire> wires;
  for (Index at = objective.covers.size() - targets.size(); at < objective.covers.size(); ++at) {
    wires.push_back(objective.covers[at].holds);
  }
  return find_runs(objective.monitors, true_wire, wires, budget,
                   {!reduction.excused, holding(objective.fairness)}, wanted);
}

/// For each `cover`, a run of the controller that keeps the assumptions and reaches it.
constexpr List<Witness> reach_covers(const Problem& problem, const Controller& controller,
                                     Budget& budget, Wanted wanted = Wanted::run) {
  const List<Formula> targets = detail::mapped(problem.covers, &Requirement::formula);
  if (targets.empty()) {
    return {};
  }
  List<Witness> found = find_runs(problem, controller, targets, budget, wanted);
  for (Index at = 0; at < found.size() && !budget.stopped(); ++at) {
    if (found[at].exists == Answer::unknown) {  // Some assumption has no monitor.
      found[at] = detail::run_by_refutation(problem, controller, targets[at], model_check, budget);
    }
  }
  return found;
}

namespace detail {

constexpr List<Answer> meets_covers(const Problem& problem, const Controller& controller,
                                    Budget& budget) {
  return mapped(reach_covers(problem, controller, budget, Wanted::answer), &Witness::exists);
}

}  // namespace detail
}  // namespace hintsynth
