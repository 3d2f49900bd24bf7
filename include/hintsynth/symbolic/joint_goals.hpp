// Goals that are met together become one, so that fewer take turns.
#pragma once

#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/sharing.hpp"

namespace hintsynth::detail {

/// A goal leads another if each step that pays its debt also meets the other, as a walk signal
/// needs the green light that a car waits for. Both then recur exactly if they recur at once: the
/// leader is either paid again and again, or in the end never owed.
constexpr void join_goals(Objective& objective, Budget& budget) {
  Program& monitors = objective.monitors;
  List<Recurrence>& goals = objective.goals;
  if (goals.size() < 2 || !some(monitors.registers, is_clock)) {
    return;
  }
  List<Wire> rules;
  for (const List<Condition>* conditions :
       {&objective.unconditional, &objective.strict, &objective.assumed, &objective.guaranteed}) {
    rules.append(holding(*conditions));
  }
  const Allowance allowance(budget, allowance::glance);
  List<Wire> read = rules;
  read.append(holding(goals));
  read.append(mapped(goals, &Recurrence::owed));
  NumberAbstraction numbers = abstract_numbers(monitors, read, Precision::rough, budget);
  ProgramEncoding encoding(monitors, read, ClockAbstraction(monitors, std::move(numbers)), budget);
  const Function safe = encoding.all(rules);
  List<Index> leader = indices(goals.size());
  for (Index at = 0; at < goals.size(); ++at) {
    const Function pays = safe & encoding.all({goals[at].owed, goals[at].holds});
    for (Index other = 0; other < goals.size() && leader[at] == at; ++other) {
      if (other != at && leader[other] == other && pays.implies(encoding(goals[other].holds)) &&
          !budget.stopped() && total_of(leader, [&](Index own) { return own == other; }) == 1) {
        leader[other] = at;
      }
    }
  }
  List<Recurrence> joint;
  for (Index at = 0; at < goals.size(); ++at) {
    if (leader[at] != at) {
      continue;
    }
    Recurrence whole = goals[at];
    for (Index other = 0; other < goals.size(); ++other) {
      if (other != at && leader[other] == at) {
        whole.members.resize(whole.members.size() + (whole.members.empty() ? 1 : 0),
                             {goals[at].holds, goals[at].source});
        whole.members.push_back({goals[other].holds, goals[other].source});
        whole.holds = monitors.logic.both(whole.holds, goals[other].holds);
        whole.owed = monitors.logic.either(whole.owed, goals[other].owed);
      }
    }
    joint.push_back(std::move(whole));
  }
  goals = std::move(joint);
}

}  // namespace hintsynth::detail
