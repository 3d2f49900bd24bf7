// Says with future operators alone what a formula says of a run from its first step, as is always
// possible (Gabbay, 1987). Each `since` or `count` can multiply the size, so this may give up.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/ltl/rewriting.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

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
    return lookbacks_(formula, [&] {
      std::uint64_t steps = 0;
      for (const Formula operand : formulas_.operands(formula)) {
        steps = (std::max)(steps, lookback(operand));
      }
      steps += op == Op::previous ? 1
               : op == Op::held   ? std::max<Index>(formulas_.number(formula), 1) - 1
                                  : 0;
      return op == Op::held ? std::max<std::uint64_t>(steps, 1) : steps;
    });
  }

  /// What `formula` says at step `step`, said at step 0. From its lookback on, that also holds
  /// with any number added to both steps.
  constexpr Formula at(Formula formula, Index step) {
    if (lookback(formula) == 0) {
      return later(formulas_, step, formula);
    }
    return results_(pair_key(formula.id, step), [&] { return shifted(formula, step); });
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
      parts.push_back(
          during(formulas_, op, {steps.first - base, steps.last - base}, at(operand, base)));
    }
    return joined(formulas_, op == Op::always ? Op::conjunction : Op::disjunction,
                  std::move(parts));
  }

  constexpr Formula unbounded(Formula formula, Index step) {
    const UntilForm form = until_form(formulas_, formula);
    const Index settled = (std::max)(step, static_cast<Index>(lookback(formula)));
    const Formula stay = at(form.stay, settled);
    Formula rest = waiting(formulas_, stay, at(form.goal, settled), form.weak);
    for (Index early = settled; early-- > step;) {
      const Formula goes_on = both(formulas_, at(form.stay, early), rest);
      rest = either(formulas_, at(form.goal, early), goes_on);
    }
    return form.negated ? opposite(formulas_, rest) : rest;
  }

  Formulas& formulas_;
  Memo<Formula, std::uint64_t> lookbacks_;
  Memo<std::uint64_t, Formula> results_;
};

/// Removes the outermost uses of one `count(p, r)`. From a reset on its value can be followed
/// event by event, and put in.
class CountRemover {
 public:
  /// `count` is one of its comparisons, and no other has a number above `highest`.
  constexpr CountRemover(Formulas& formulas, Formula count, Index highest)
      : formulas_(formulas),
        event_(formulas.operand(count)),
        reset_(formulas.operand(count, 1)),
        highest_(highest) {}

  /// What `formula` says `ahead` steps from now, if the count was `value` at the step before now.
  constexpr Formula given(Formula formula, Index value, Index ahead = 0) {
    if (!uses_count(formula)) {
      return later(formulas_, ahead, formula);
    }
    const std::uint64_t key = pair_key(formula.id, ahead * (highest_ + 1) + value);
    return results_(key, [&] { return replaced(formula, value, ahead); });
  }

 private:
  [[nodiscard]] constexpr bool is_count(Formula formula) const {
    return formulas_.op(formula) == Op::counted && formulas_.operand(formula) == event_ &&
           formulas_.operand(formula, 1) == reset_;
  }

  constexpr bool uses_count(Formula formula) {
    scanned_ = (std::max)({scanned_, event_.id, reset_.id});
    while (scanned_ <= formula.id) {
      const Formula next{scanned_++};
      const bool uses = is_count(next) || some(formulas_.operands(next), [&](Formula operand) {
                          return formulas_.op(next) < Op::previous
                                     ? users_.test(operand.id)
                                     : formulas_.op(next) == Op::previous && is_count(operand);
                        });
      users_.set(next.id, uses);
    }
    return users_.test(formula.id);
  }

  // For each k, that the count is k or more after `steps` steps, the present one being the first.
  constexpr List<Formula> reached(Index value, Index steps) {
    List<Formula> at_least(value + 1, true_formula);
    at_least.resize(highest_ + 2, false_formula);
    for (Index step = 0; step < steps; ++step) {
      const Formula event = later(formulas_, step, event_);
      const Formula calm = later(formulas_, step, opposite(formulas_, reset_));
      for (Index k = highest_; k > 0; --k) {
        at_least[k] = both(formulas_, calm,
                           either(formulas_, at_least[k], both(formulas_, event, at_least[k - 1])));
      }
    }
    return at_least;
  }

  constexpr Formula replaced(Formula formula, Index value, Index ahead) {
    const Op op = formulas_.op(formula);
    const Window window = formulas_.window(formula);
    List<Formula> operands = formulas_.operands(formula);
    if (op == Op::counted || op == Op::previous) {
      const Index number = formulas_.number(op == Op::counted ? formula : operands[0]);
      return reached(value, ahead + (op == Op::counted ? 1 : 0))[number];
    }
    if (op == Op::next || op == Op::delay) {
      return given(operands[0], value, ahead + (op == Op::next ? 1 : window.first));
    }
    List<Formula> parts;
    if (op == Op::bounded_always || op == Op::bounded_eventually) {
      for (Index step = window.first; step <= window.last; ++step) {
        parts.push_back(given(operands[0], value, ahead + step));
      }
      return joined(formulas_, op == Op::bounded_always ? Op::conjunction : Op::disjunction, parts);
    }
    if (is_unbounded(op) && ahead > 0) {
      const List<Formula> at_least = reached(value, ahead);
      for (Index k = 0; k <= highest_; ++k) {
        const Formula exactly = both(formulas_, at_least[k], opposite(formulas_, at_least[k + 1]));
        parts.push_back(both(formulas_, exactly, later(formulas_, ahead, given(formula, k))));
      }
      return joined(formulas_, Op::disjunction, parts);
    }
    if (is_unbounded(op)) {
      return unbounded(until_form(formulas_, formula), value);
    }
    for (Formula& operand : operands) {
      operand = given(operand, value, ahead);
    }
    return refolded(formulas_, formula, std::move(operands));
  }

  // The run falls into stretches that each end with a reset. The goal arrives in the first stretch,
  // or in one after a reset, and `stay` lasts through all before that one.
  constexpr Formula unbounded(const UntilForm& form, Index value) {
    List<Formula> lasts(highest_ + 2, true_formula);  // To the stretch's end, from a count of k.
    List<Formula> arrives(highest_ + 2, false_formula);
    const Formula calm = opposite(formulas_, reset_);
    for (Index k = highest_ + 1; k-- > 0;) {
      const Formula up = k == highest_ ? false_formula : both(formulas_, event_, calm);
      const Formula ends = k == highest_ ? reset_ : either(formulas_, event_, reset_);
      const Formula stay = given(form.stay, k);
      const Formula goal = given(form.goal, k);
      const Formula lasts_on = later(formulas_, 1, lasts[k + 1]);
      const Formula kept =
          both(formulas_, stay, either(formulas_, opposite(formulas_, up), lasts_on));
      lasts[k] = kept.id < 2 ? kept : formulas_.binary(Op::release, ends, kept);
      const Formula arrives_on = both(formulas_, up, later(formulas_, 1, arrives[k + 1]));
      const Formula done = either(formulas_, goal, both(formulas_, stay, arrives_on));
      arrives[k] =
          waiting(formulas_, both(formulas_, stay, opposite(formulas_, ends)), done, false);
    }
    const Formula each_lasts = either(formulas_, calm, later(formulas_, 1, lasts[0]));
    const Formula one_arrives = both(formulas_, reset_, later(formulas_, 1, arrives[0]));
    const Formula rest = waiting(formulas_, each_lasts, one_arrives, form.weak);
    const Formula whole = either(formulas_, arrives[value], both(formulas_, lasts[value], rest));
    return form.negated ? opposite(formulas_, whole) : whole;
  }

  Formulas& formulas_;
  Formula event_;
  Formula reset_;
  Index highest_;
  Index scanned_ = 0;
  BitSet users_;  // Of the formulas below `scanned_`, those with a use to remove.
  Memo<std::uint64_t, Formula> results_;
};

/// A formula with no operator about the past that is true at the first step of the same runs as
/// `formula`, which has no Op::bounded_until. `Formula{none}` if it would have `most_atoms` atoms.
constexpr Formula without_past(Formulas& formulas, Formula formula, Index most_atoms) {
  constexpr Index longest_shift = 250;
  constexpr Index highest_count = 64;
  // `p since q` is `count(q, !p & !q) >= 1`.
  formula = rewritten(formulas, formula, [&](Formula part, List<Formula> operands) {
    if (formulas.op(part) != Op::since) {
      const bool trivial = formulas.op(part) == Op::counted && formulas.number(part) == 0;
      return trivial ? true_formula : formulas.rebuilt(part, std::move(operands));
    }
    return formulas.counted(operands[1],
                            opposite(formulas, either(formulas, operands[0], operands[1])), 1);
  });
  while (formulas.has_past(formula)) {
    const List<Formula> parts = formulas.subformulas(formula);
    Formula outermost = true_formula;
    std::uint64_t windows = 0;
    for (const Formula part : parts) {
      outermost = formulas.op(part) >= Op::previous ? part : outermost;
      windows += formulas.has_past(part) ? formulas.window(part).last : 0;
    }
    if (formulas.op(outermost) == Op::previous &&
        formulas.op(formulas.operand(outermost)) == Op::counted) {
      outermost = formulas.operand(outermost);
    }
    Index highest = 0;
    for (const Formula part : parts) {
      if (formulas.op(part) == Op::counted &&
          formulas.operands(part) == formulas.operands(outermost)) {
        highest = (std::max)(highest, formulas.number(part));
      }
    }
    PastShifter shifter(formulas);
    if (formulas.op(outermost) == Op::counted && highest <= highest_count &&
        windows <= longest_shift) {
      formula = CountRemover(formulas, outermost, highest).given(formula, 0);
    } else if (shifter.lookback(formula) > 0 && shifter.lookback(formula) <= longest_shift) {
      formula = shifter.at(formula, 0);
    } else {
      return Formula{none};
    }
    if (formulas.depth(formula) > max_formula_depth ||
        text_size(formulas, formula, most_atoms) == most_atoms) {
      return Formula{none};
    }
  }
  return formula;
}

}  // namespace hintsynth::detail
