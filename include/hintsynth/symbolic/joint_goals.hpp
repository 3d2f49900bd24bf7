// Goals that are met together become one, so that fewer take turns.
#pragma once

#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/sharing.hpp"

namespace hintsynth::detail {

/// Working towards a goal out of its turn saves time, but with more goals it multiplies the rules.
inline constexpr Index most_pursued_at_once = 3;

/// A goal leads another if each step that pays its debt also meets the other, as a walk signal
/// needs the green light that a car waits for. Both then recur exactly if they recur at once: the
/// leader is either paid again and again, or in the end never owed. That fails for two followers.
///
/// A pair is of one statement, so that it has a name. A follower may wait for its leader, so goals
/// are joined only where they would wait for their turns anyway.
constexpr void join_goals(Objective& objective, Budget& budget) {
  Program& monitors = objective.monitors;
  List<Recurrence>& goals = objective.goals;
  if (goals.size() <= most_pursued_at_once || !some(monitors.registers, is_clock)) {
    return;
  }
  List<Wire> rules;
  for (const List<Condition>* conditions :
       {&objective.unconditional, &objective.strict, &objective.assumed, &objective.guaranteed}) {
    rules.append(holding(*conditions));
  }
  const Allowance allowance(budget, allowance::reaching);
  List<Wire> read = rules;
  read.append(holding(goals));
  read.append(mapped(goals, &Recurrence::owed));
  NumberAbstraction numbers = abstract_numbers(monitors, read, Precision::rough, budget);
  ProgramEncoding encoding(monitors, read, ClockAbstraction(monitors, std::move(numbers)), budget);
  const Function safe = encoding.all(rules);
  List<Index> follower(goals.size(), none);
  const auto is_single = [&](Index at) { return follower[at] == none && !follower.contains(at); };
  for (Index at = 0; at < goals.size(); ++at) {
    const Function pays = safe & encoding.all({goals[at].owed, goals[at].holds});
    for (Index other = 0; other < goals.size() && is_single(at); ++other) {
      if (other != at && goals[other].source == goals[at].source && is_single(other) &&
          pays.implies(encoding(goals[other].holds)) && !budget.stopped()) {
        follower[at] = other;
      }
    }
  }
  List<Recurrence> joint;
  for (Index at = 0; at < goals.size(); ++at) {
    Recurrence whole = goals[at];
    if (follower[at] != none) {
      whole.follower = goals[follower[at]].holds;
      whole.holds = monitors.logic.both(whole.holds, whole.follower);
      whole.owed = monitors.logic.either(whole.owed, goals[follower[at]].owed);
    }
    if (!follower.contains(at)) {
      joint.push_back(whole);
    }
  }
  goals = std::move(joint);
}

}  // namespace hintsynth::detail
