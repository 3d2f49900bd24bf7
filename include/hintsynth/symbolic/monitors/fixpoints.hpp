// Acceptance conditions for formulas that no trigger can follow. Nested fixpoints are split into
// cases, until each has a deterministic monitor.
#pragma once

#include <utility>

#include "hintsynth/ltl/lowering.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/monitors/progression.hpp"
#include "hintsynth/symbolic/monitors/triggers.hpp"

namespace hintsynth::detail {

class FixpointSplitter {
 public:
  constexpr FixpointSplitter(PastFormulas& past, FutureForms& forms, Overlap overlap,
                             Budget& budget)
      : past_(past), forms_(forms), budget_(budget), triggers_(past, forms, overlap) {}

  /// Whether every formula so far has its condition.
  [[nodiscard]] constexpr bool applies() const {
    return applies_ && triggers_.fits() && !forms_.has_overflowed();
  }

 protected:
  static constexpr Index most_cases = 64;  // Of splits, each of which may double a formula.

  // The condition for a part that has a shape of its own.
  constexpr virtual Formula translate(Formula formula, bool is_disjunct) = 0;

  constexpr bool proceeds() { return applies() && budget_.spend(8); }
  constexpr Formula recurs(Formula leaf) { return forms_.always(forms_.eventually(leaf)); }
  [[nodiscard]] constexpr Formula operand(Formula formula, Index at = 0) const {
    return past_.formulas().operand(formula, at);
  }

  // The wanted subformula with the greatest id, which is inside no other wanted one.
  template <class Wanted>
  constexpr Formula outermost(Formula formula, Wanted wanted) {
    Formula found = false_formula;
    const auto is_inner = [&](Formula part) { return !forms_.is_leaf(part); };
    for (const Formula part : past_.formulas().descend({formula}, is_inner)) {
      found = is_inner(part) && found < part && wanted(part) ? part : found;
    }
    return found;
  }

  // Rebuilds `formula` with the parts for which `image` gives a formula replaced by that.
  template <class Image>
  constexpr Formula mapped(Formula formula, Image image) {
    if (const Formula given = image(formula); given.id != none) {
      return given;
    }
    if (forms_.is_leaf(formula) || !budget_.spend()) {
      return formula;
    }
    List<Formula> parts = past_.formulas().operands(formula);
    for (Formula& part : parts) {
      part = mapped(part, image);
    }
    return forms_.rebuilt(formula, parts);
  }

  constexpr Formula replaced(Formula formula, Formula old, Formula fresh) {
    return mapped(formula, [&](Formula part) { return part == old ? fresh : Formula{none}; });
  }

  // What a greatest fixpoint that never ends requires at each step.
  [[nodiscard]] constexpr Formula kept_by(Formula weak) const {
    return operand(weak, forms_.op(weak) == Op::release ? 1 : 0);
  }

  // The least fixpoint for a greatest one with the same operands, and the other way round.
  constexpr Formula toggled(Formula formula) {
    const Op op = forms_.op(formula);
    if (op == Op::always || op == Op::eventually) {
      return op == Op::always ? false_formula : true_formula;
    }
    return forms_.binary(detail::toggled(op), operand(formula), operand(formula, 1));
  }

  // `formula` with a case for each value of each bound that depends on settings.
  constexpr Formula in_cases(Formula formula) {
    return mapped(formula, [&](Formula part) {
      if (!has_bound_term(forms_.op(part))) {
        return Formula{none};
      }
      applies_ = applies_ && past_.formulas().range(operand(part, 1)).span() < most_cases;
      if (!proceeds()) {
        return true_formula;
      }
      const Formula body = in_cases(operand(part));
      return forms_.normal(by_cases(past_.store(), forms_.op(part), body, operand(part, 1)));
    });
  }

  // The condition for `G F formula`.
  constexpr Formula recurrence(Formula formula) {
    const Shape shape = forms_.shape(formula);
    const Op op = forms_.op(formula);
    if (!proceeds()) {
      return true_formula;
    }
    if (op == Op::delay || op == Op::delay_by || op == Op::bounded_eventually ||
        op == Op::eventually) {
      return recurrence(operand(formula));
    }
    if (const Formula cases = past_.formulas().has_terms(formula) ? in_cases(formula) : formula;
        cases != formula) {
      return recurrence(cases);
    }
    if (shape.is_bounded()) {
      return recurs(triggers_.in_hindsight(formula, shape.lookahead));
    }
    if (shape.is_universal) {
      return translate(forms_.eventually(formula), false);
    }
    List<Formula> parts = past_.formulas().operands(formula);
    if (op == Op::disjunction) {
      for (Formula& part : parts) {
        part = recurrence(part);
      }
      return forms_.any(parts);
    }
    if (op == Op::until || op == Op::strong_release) {
      return recurrence(op == Op::until ? parts[1] : forms_.all(parts));
    }
    // A conjunct that F or G does not change recurs on its own.
    for (Index at = 0; op == Op::conjunction && at < parts.size(); ++at) {
      if (const Shape own = forms_.shape(parts[at]); own.is_eventual || own.is_universal) {
        const Formula alone = std::exchange(parts[at], true_formula);
        return forms_.all({recurrence(alone), recurrence(forms_.all(parts))});
      }
    }
    if (!shape.has_greatest) {
      return monitor(recurs(formula));
    }
    applies_ = applies_ && ++cases_ < most_cases;
    // Each greatest fixpoint either holds for good from some step on, or might as well be a least.
    const Formula weak =
        outermost(formula, [&](Formula part) { return is_greatest(forms_.op(part)); });
    const Formula lasting = translate(forms_.eventually(forms_.always(kept_by(weak))), false);
    return forms_.any({recurrence(replaced(formula, weak, toggled(weak))),
                       forms_.all({lasting, recurrence(replaced(formula, weak, true_formula))})});
  }

  // Formulas that nest fixpoints both ways are split into cases (Esparza, Rubio and Sickert, 2022).
  constexpr Formula any_formula(Formula formula) {
    const Shape shape = forms_.shape(formula);
    if (!proceeds() || forms_.is_leaf(formula)) {
      return forms_.is_leaf(formula) ? formula : true_formula;
    }
    if (shape.is_recurrence) {
      return monitor(formula);
    }
    if (shape.is_persistence) {
      return forms_.negation(monitor(forms_.negation(formula)));
    }
    applies_ = applies_ && ++cases_ < most_cases;
    // Each least fixpoint inside a greatest either recurs, and then might as well be a greatest,
    // or is false from some step on, and then the greatest one around it must end or do without.
    const Formula outer = outermost(formula, [&](Formula part) {
      return is_greatest(forms_.op(part)) && forms_.shape(part).has_least;
    });
    const Formula kept = kept_by(outer);
    Formula lasting = kept;
    Formula recurring = false_formula;
    if (forms_.shape(kept).has_least) {
      const Formula strong =
          outermost(kept, [&](Formula part) { return is_least(forms_.op(part)); });
      const Formula weakened = replaced(outer, strong, toggled(strong));
      recurring = forms_.all({recurrence(strong), any_formula(replaced(formula, outer, weakened))});
      lasting = replaced(kept, strong, false_formula);
    }
    const Op op = forms_.op(outer);
    const Formula exit = op == Op::always    ? false_formula
                         : op == Op::release ? forms_.all({operand(outer), kept})
                                             : operand(outer, 1);
    const Formula ending =
        forms_.binary(Op::until, kept, forms_.any({exit, forms_.always(lasting)}));
    return forms_.any({recurring, any_formula(replaced(formula, outer, ending))});
  }

  constexpr Formula monitor(Formula formula) {
    const BuchiMonitor made = monitors_(formula, [&] {
      Budget effort({.work = allowance::progression});
      const BuchiMonitor built = Progression(past_, forms_, effort).build(formula);
      budget_.spend(effort.work());
      return built;
    });
    applies_ = applies_ && made.is_built;
    return forms_.all({forms_.always(made.alive), recurs(made.settled)});
  }

  PastFormulas& past_;
  FutureForms& forms_;
  Budget& budget_;
  Triggers triggers_;
  bool applies_ = true;
  Index cases_ = 0;
  Memo<Formula, BuchiMonitor> monitors_;
};

}  // namespace hintsynth::detail
