// The rules of a large game as a few sets of moves, none of which is the product of the others.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/emerson_lei.hpp"
#include "hintsynth/symbolic/reduction.hpp"

namespace hintsynth::detail {

class MoveRulesMaker {
 public:
  constexpr MoveRulesMaker(SymbolicArena& arena, const Reduction& reduction)
      : arena_(arena), bdds_(arena.bdds), reduction_(reduction) {}

  /// With `only_reachable`, the rules hold only in the states that can be reached. That costs a
  /// search, and pays where the rules tie many signals to each other. If one of its steps is too
  /// costly, the result has no state in `care`.
  constexpr MoveRules operator()(bool only_reachable) {
    if (!reduction_.releases) {
      return {reduction_.safe_moves(arena_)};
    }
    const List<Function> assumed = encoded(holding(reduction_.objective.assumed));
    const List<Function> required = encoded(reduction_.excusable());
    const Function initial = arena_.encoding.all(holding(reduction_.objective.unconditional));
    arena_.encoding.forget_gates();
    MoveRules rules;
    if (only_reachable) {
      List<Function> all{initial};
      all.append(assumed);
      all.append(required);
      rules.care = reachable(all);
      if (rules.care.is_false()) {
        return rules;
      }
    }
    List<Function> active{initial};
    List<Function> passive;
    for (const Function& part : required) {
      const bool is_passive = !arena_.is_moore() && bdds_.exists(part, arena_.outputs) == part;
      (is_passive ? passive : active).push_back(part);
    }
    rules.active = joined(std::move(active), rules.care);
    rules.passive = joined(std::move(passive), rules.care);
    rules.released = initial & !joined(assumed, rules.care);
    return rules;
  }

 private:
  constexpr List<Function> encoded(const List<Wire>& wires) {
    return mapped(wires, [&](Wire wire) { return arena_.encoding(wire); });
  }

  constexpr Function joined(List<Function> parts, const Function& care) {
    for (Function& part : parts) {
      part = simplified(bdds_, part, care);
    }
    return conjunction(bdds_, std::move(parts));
  }

  constexpr Function reachable(const List<Function>& parts) {
    bool is_costly = false;
    Function reached = arena_.reachable([&](Function moves) -> Function {
      const Allowance allowance(arena_.encoding.budget(), allowance::image);
      Function next = arena_.transitions.image(within(std::move(moves), parts));
      if (is_costly = arena_.stopped(); is_costly) {
        return {};
      }
      return next;
    });
    if (is_costly) {
      return {};
    }
    return reached;
  }

  SymbolicArena& arena_;
  BddManager& bdds_;
  const Reduction& reduction_;
};

}  // namespace hintsynth::detail
