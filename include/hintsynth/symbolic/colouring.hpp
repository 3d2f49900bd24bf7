// A Reduction as an Emerson-Lei game.
#pragma once

#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/emerson_lei.hpp"
#include "hintsynth/symbolic/reduction.hpp"

namespace hintsynth::detail {

/// All that a Reduction asks of the limit of a run, as one condition on colours.
class ColouredCondition {
 public:
  constexpr ColouredCondition(const Reduction& reduction, Budget& budget)
      : colours_(reduction.objective.colours),
        logic_(reduction.objective.limits),
        tree_(build(reduction, budget)) {}

  [[nodiscard]] constexpr const ZielonkaTree& tree() const { return tree_; }
  [[nodiscard]] constexpr const List<Wire>& colours() const { return colours_; }

  constexpr EmersonLeiSolver solver(SymbolicArena& arena, MoveRules rules) const {
    return {arena, tree_, std::move(rules),
            mapped(colours_, [&](Wire colour) { return arena.encoding(colour); })};
  }

 private:
  constexpr Wire recurs(Wire colour) {
    if (colour.is_constant()) {
      return colour;
    }
    return logic_.letter_bit(add_once(colours_, colour));
  }

  constexpr Wire all(const List<Recurrence>& recurrences, const List<Condition>& limits) {
    Wire whole = logic_.all(holding(limits));
    for (const Recurrence& recurrence : recurrences) {
      whole = logic_.both(whole, recurs(recurrence.holds));
    }
    return whole;
  }

  constexpr ZielonkaTree build(const Reduction& reduction, Budget& budget) {
    const Objective& objective = reduction.objective;
    const Wire promised = all(objective.goals, objective.guaranteed_limits);
    Wire condition = true_wire;
    if (promised != true_wire) {
      condition = logic_.either(promised, !all(objective.fairness, objective.assumed_limits));
      condition = logic_.either(condition, recurs(reduction.was_excused));
    }
    return {logic_, condition, colours_.size(), budget};
  }

  List<Wire> colours_;
  Logic logic_;
  ZielonkaTree tree_;
};

}  // namespace hintsynth::detail
