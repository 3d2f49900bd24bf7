// Says with future operators alone what a formula says of a run from its first step, as is always
// possible (Gabbay, 1987). Each `since` can multiply the size, so this may give up.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/ltl/connectives.hpp"

namespace hintsynth::detail {

/// The operator of `formula`, which is Boolean, on other operands, with constants folded away.
constexpr Formula refolded(Formulas& formulas, Formula formula, List<Formula> operands) {
  switch (const Op op = formulas.op(formula)) {
    case Op::negation: return opposite(formulas, operands[0]);
    case Op::implication:
      return operands[0].id > 1 && operands[1].id > 1
                 ? formulas.binary(op, operands[0], operands[1])
                 : either(formulas, opposite(formulas, operands[0]), operands[1]);
    case Op::exclusive_or: return differing(formulas, operands[0], operands[1]);
    case Op::equivalence: return opposite(formulas, differing(formulas, operands[0], operands[1]));
    default: return joined(formulas, op, std::move(operands));
  }
}

/// `X[steps] formula`, with constants folded and delays added up.
constexpr Formula later(Formulas& formulas, Index steps, Formula formula) {
  if (const Op op = formulas.op(formula); steps > 0 && (op == Op::next || op == Op::delay)) {
    steps += op == Op::next ? 1 : formulas.window(formula).first;
    formula = formulas.operand(formula);
  }
  return formulas.operands(formula).empty() && formulas.op(formula) != Op::atom
             ? formula
             : after(formulas, steps, formula);
}

/// An unbounded operator as `stay U goal` or `stay W goal`, or as the negation of one.
struct UntilForm {
  Formula stay{};
  Formula goal{};
  bool weak = false;
  bool negated = false;
};

constexpr bool is_unbounded(Op op) {
  return op == Op::eventually || op == Op::always || (op >= Op::until && op <= Op::strong_release);
}

constexpr UntilForm until_form(Formulas& formulas, Formula formula) {
  const Op op = formulas.op(formula);
  const Formula first = formulas.operand(formula);
  if (op == Op::eventually || op == Op::always) {
    return op == Op::always ? UntilForm{first, false_formula, true} : UntilForm{true_formula, first};
  }
  const Formula second = formulas.operand(formula, 1);
  if (op == Op::until || op == Op::weak_until) {
    return {first, second, op == Op::weak_until};
  }
  return {opposite(formulas, first), opposite(formulas, second), op == Op::strong_release, true};
}

/// `stay W goal` or `stay U goal`, with constants folded.
constexpr Formula waiting(Formulas& formulas, Formula stay, Formula goal, bool weak) {
  if (goal == true_formula || stay == false_formula || (goal == false_formula && !weak)) {
    return goal;
  }
  if (stay == true_formula) {
    return weak ? stay : formulas.unary(Op::eventually, goal);
  }
  return goal == false_formula ? formulas.unary(Op::always, stay)
                               : formulas.binary(weak ? Op::weak_until : Op::until, stay, goal);
}

/// Removes the outermost `prev` and `held` by looking at everything else some steps later. The
/// first steps, which have no such past, are written out.
class PastShifter {
 public:
  constexpr explicit PastShifter(Formulas& formulas) : formulas_(formulas) {}

  /// How many steps back `formula` reads, with `since` and `count` taken as atoms.
  constexpr std::uint64_t lookback(Formula formula) {
    const Op op = formulas_.op(formula);
    if (!formulas_.has_past(formula) || op == Op::since || op == Op::counted) {
      return 0;
    }
    if (const Index known = measured_.find(formula); known != none) {
      return lookbacks_[known];
    }
    std::uint64_t steps = 0;
    for (const Formula operand : formulas_.operands(formula)) {
      steps = std::max(steps, lookback(operand));
    }
    steps += op == Op::previous ? 1 : op == Op::held ? std::max<Index>(formulas_.number(formula), 1) - 1 : 0;
    measured_.intern(formula);
    lookbacks_.push_back(op == Op::held ? std::max<std::uint64_t>(steps, 1) : steps);
    return lookbacks_.back();
  }

  /// What `formula` says at step `step`, said at step 0. From its lookback on, that also holds
  /// with any number added to both steps.
  constexpr Formula at(Formula formula, Index step) {
    if (lookback(formula) == 0) {
      return later(formulas_, step, formula);
    }
    if (const Index known = keys_.find(pair_key(formula.id, step)); known != none) {
      return results_[known];
    }
    const Formula result = shifted(formula, step);
    keys_.intern(pair_key(formula.id, step));
    results_.push_back(result);
    return result;
  }

 private:
  constexpr Formula shifted(Formula formula, Index step) {
    const Op op = formulas_.op(formula);
    const Window window = formulas_.window(formula);
    List<Formula> operands = formulas_.operands(formula);
    switch (op) {
      case Op::previous: return step == 0 ? false_formula : at(operands[0], step - 1);
      case Op::next: return at(operands[0], step + 1);
      case Op::delay: return at(operands[0], step + window.first);
      case Op::held:
        if (const Index steps = formulas_.number(formula); steps > 0 && steps <= step + 1) {
          return over(Op::always, operands[0], {step + 1 - steps, step});
        }
        return formulas_.number(formula) == 0 ? true_formula : false_formula;
      case Op::bounded_always:
      case Op::bounded_eventually:
        return over(op == Op::bounded_always ? Op::always : Op::eventually, operands[0],
                    {step + window.first, step + window.last});
      default: break;
    }
    if (is_unbounded(op)) {
      return unbounded(formula, step);
    }
    for (Formula& operand : operands) {
      operand = at(operand, step);
    }
    return refolded(formulas_, formula, std::move(operands));
  }

  constexpr Formula over(Op op, Formula operand, Window steps) {
    List<Formula> parts;
    for (; steps.first <= steps.last && steps.first < lookback(operand); ++steps.first) {
      parts.push_back(at(operand, steps.first));
    }
    if (steps.first <= steps.last) {
      const auto base = static_cast<Index>(lookback(operand));
      parts.push_back(during(formulas_, op, {steps.first - base, steps.last - base}, at(operand, base)));
    }
    return joined(formulas_, op == Op::always ? Op::conjunction : Op::disjunction, std::move(parts));
  }

  constexpr Formula unbounded(Formula formula, Index step) {
    const UntilForm form = until_form(formulas_, formula);
    const Index settled = std::max(step, static_cast<Index>(lookback(formula)));
    const Formula stay = at(form.stay, settled);
    Formula rest = waiting(formulas_, stay, at(form.goal, settled), form.weak);
    for (Index early = settled; early-- > step;) {
      const Formula goes_on = both(formulas_, at(form.stay, early), rest);
      rest = either(formulas_, at(form.goal, early), goes_on);
    }
    return form.negated ? opposite(formulas_, rest) : rest;
  }

  Formulas& formulas_;
  Interner<Formula> measured_;
  List<std::uint64_t> lookbacks_;
  Interner<std::uint64_t> keys_;
  List<Formula> results_;
};

/// Removes the outermost uses of one `p since q`. It is a latch that q sets and `!p & !q` resets,
/// so between two such steps its value is known and can be put in.
class SinceRemover {
 public:
  constexpr SinceRemover(Formulas& formulas, Formula since)
      : formulas_(formulas), since_(since), set_(formulas.operand(since, 1)) {
    reset_ = opposite(formulas, either(formulas, formulas.operand(since), set_));
  }

  /// What `formula` says `ahead` steps from now, if the latch was `on` at the step before now.
  constexpr Formula given(Formula formula, bool on, Index ahead = 0) {
    if (formula.id < since_.id || !formulas_.has_past(formula)) {
      return later(formulas_, ahead, formula);
    }
    const std::uint64_t key = pair_key(formula.id, 2 * ahead + (on ? 1 : 0));
    if (const Index known = keys_.find(key); known != none) {
      return results_[known];
    }
    const Formula result = replaced(formula, on, ahead);
    keys_.intern(key);
    results_.push_back(result);
    return result;
  }

 private:
  // The latch after `steps` steps, the present one being the first.
  constexpr Formula latch(bool on, Index steps) {
    Formula value = on ? true_formula : false_formula;
    for (Index step = 0; step < steps; ++step) {
      const Formula kept = both(formulas_, later(formulas_, step, formulas_.operand(since_)), value);
      value = either(formulas_, later(formulas_, step, set_), kept);
    }
    return value;
  }

  [[nodiscard]] constexpr bool uses_latch(Formula formula) const {
    return formulas_.subformulas(formula).contains(since_);
  }

  constexpr Formula replaced(Formula formula, bool on, Index ahead) {
    const Op op = formulas_.op(formula);
    const Window window = formulas_.window(formula);
    List<Formula> operands = formulas_.operands(formula);
    if (formula == since_ || (op == Op::previous && operands[0] == since_)) {
      return latch(on, ahead + (formula == since_ ? 1 : 0));
    }
    if (op >= Op::previous || (formulas_.has_future(formula) && !uses_latch(formula))) {
      return later(formulas_, ahead, formula);
    }
    if (op == Op::next || op == Op::delay) {
      return given(operands[0], on, ahead + (op == Op::next ? 1 : window.first));
    }
    if (op == Op::bounded_always || op == Op::bounded_eventually) {
      List<Formula> parts;
      for (Index step = window.first; step <= window.last; ++step) {
        parts.push_back(given(operands[0], on, ahead + step));
      }
      return joined(formulas_, op == Op::bounded_always ? Op::conjunction : Op::disjunction, parts);
    }
    if (is_unbounded(op) && ahead > 0) {
      const Formula is_on = latch(on, ahead);
      const Formula if_on = both(formulas_, is_on, later(formulas_, ahead, given(formula, true)));
      const Formula if_off = later(formulas_, ahead, given(formula, false));
      return either(formulas_, if_on, both(formulas_, opposite(formulas_, is_on), if_off));
    }
    if (is_unbounded(op)) {
      return unbounded(until_form(formulas_, formula), on);
    }
    for (Formula& operand : operands) {
      operand = given(operand, on, ahead);
    }
    return refolded(formulas_, formula, std::move(operands));
  }

  // The run falls into stretches that each end with a step that flips the latch. The goal comes in
  // the first stretch, or in one after a set or a reset; `stay` lasts through all before that one.
  constexpr Formula unbounded(const UntilForm& form, bool on) {
    Formula lasts[2];
    Formula arrives[2];
    List<Formula> each_lasts;
    List<Formula> one_arrives;
    for (const Index state : {0U, 1U}) {
      const Formula start = state == 1 ? set_ : reset_;
      const Formula flip = state == 1 ? reset_ : set_;
      const Formula stay = given(form.stay, state == 1);
      const Formula goal = given(form.goal, state == 1);
      lasts[state] = stay.id < 2 ? stay : formulas_.binary(Op::release, flip, stay);
      arrives[state] = waiting(formulas_, both(formulas_, stay, opposite(formulas_, flip)), goal, false);
      const Formula lasts_next = later(formulas_, 1, lasts[state]);
      each_lasts.push_back(either(formulas_, opposite(formulas_, start), lasts_next));
      one_arrives.push_back(both(formulas_, start, later(formulas_, 1, arrives[state])));
    }
    const Formula meanwhile = joined(formulas_, Op::conjunction, each_lasts);
    const Formula rest =
        waiting(formulas_, meanwhile, joined(formulas_, Op::disjunction, one_arrives), form.weak);
    const Formula whole = either(formulas_, arrives[on ? 1 : 0], both(formulas_, lasts[on ? 1 : 0], rest));
    return form.negated ? opposite(formulas_, whole) : whole;
  }

  Formulas& formulas_;
  Formula since_;
  Formula set_;
  Formula reset_;
  Interner<std::uint64_t> keys_;
  List<Formula> results_;
};

/// `formula` with `replace(part, operands)` in the place of each part, from the leaves up.
template <class Replace>
constexpr Formula rewritten(Formulas& formulas, Formula formula, Replace replace) {
  const List<Formula> parts = formulas.subformulas(formula);
  List<Formula> results;
  for (const Formula part : parts) {
    List<Formula> operands = formulas.operands(part);
    for (Formula& operand : operands) {
      operand = results[static_cast<Index>(std::lower_bound(parts.begin(), parts.end(), operand) - parts.begin())];
    }
    results.push_back(replace(part, std::move(operands)));
  }
  return results.back();
}

/// The number of atoms in a formula's text, up to `most`.
constexpr Index text_size(const Formulas& formulas, Formula formula, Index most) {
  const List<Formula> parts = formulas.subformulas(formula);
  List<Index> sizes;
  for (const Formula part : parts) {
    Index size = formulas.operands(part).empty() ? 1 : 0;
    for (const Formula operand : formulas.operands(part)) {
      const auto at = std::lower_bound(parts.begin(), parts.end(), operand) - parts.begin();
      size = std::min(most, size + sizes[static_cast<Index>(at)]);
    }
    sizes.push_back(size);
  }
  return sizes.back();
}

/// A formula with no operator about the past that is true at the first step of the same runs as
/// `formula`, which has no Op::bounded_until. `Formula{none}` if it would have `most_atoms` atoms.
constexpr Formula without_past(Formulas& formulas, Formula formula, Index most_atoms) {
  constexpr Index longest_shift = 250;
  constexpr Index highest_count = 16;
  // The count reaches k by an event at a step before which it had reached k - 1.
  formula = rewritten(formulas, formula, [&](Formula part, List<Formula> operands) {
    if (formulas.op(part) != Op::counted || formulas.number(part) > highest_count) {
      return formulas.rebuilt(part, std::move(operands));
    }
    const Formula calm = opposite(formulas, operands[1]);
    const Formula event = both(formulas, operands[0], calm);
    Formula reached = true_formula;
    for (Index count = 0; count < formulas.number(part); ++count) {
      const Formula ready = count == 0 ? true_formula : before(formulas, reached);
      reached = formulas.binary(Op::since, calm, both(formulas, event, ready));
    }
    return reached;
  });
  while (formulas.has_past(formula)) {
    Formula outermost = true_formula;
    std::uint64_t longest_window = 0;
    for (const Formula part : formulas.subformulas(formula)) {
      const Op op = formulas.op(part);
      outermost = op >= Op::previous ? part : outermost;
      longest_window += formulas.has_past(part) ? formulas.window(part).last : 0;
    }
    if (formulas.op(outermost) == Op::previous && formulas.op(formulas.operand(outermost)) == Op::since) {
      outermost = formulas.operand(outermost);
    }
    PastShifter shifter(formulas);
    if (formulas.op(outermost) == Op::since && longest_window <= longest_shift) {
      formula = SinceRemover(formulas, outermost).given(formula, false);
    } else if (shifter.lookback(formula) > 0 && shifter.lookback(formula) <= longest_shift) {
      formula = shifter.at(formula, 0);
    } else {
      return Formula{none};
    }
    if (formulas.depth(formula) > max_formula_depth || text_size(formulas, formula, most_atoms) == most_atoms) {
      return Formula{none};
    }
  }
  return formula;
}

}  // namespace hintsynth::detail
