// The plainest monitor of a formula: one register for each operator about the future.
//
// Each subformula has a trigger, which is on at the steps at which it is demanded. Where there are
// several ways to meet a demand, a free bit guesses one. So a run satisfies the formula if some
// guesses let the monitor accept it.
#pragma once

#include <utility>

#include "hintsynth/problem/problem.hpp"
#include "hintsynth/verify/past.hpp"

namespace hintsynth::detail::proof {

/// It accepts a run if `kept` holds at every step, and each of `recurring` infinitely often.
struct Monitor {
  Function kept{};
  List<Function> recurring{};
  /// Each run that it accepts has a step in `finishes`, which meets the last of its demands; or
  /// from some step on it stays in `lasts`.
  Function finishes{};
  Function lasts{};
  bool is_exact = true;  ///< Otherwise, it also accepts some runs that it should not.
};

class MonitorMaker {
 public:
  constexpr explicit MonitorMaker(Past& past)
      : past_(past), model_(past.model()), formulas_(past.formulas()) {
    monitor_.kept = model_.bdds.constant(true);
    monitor_.finishes = monitor_.lasts = monitor_.kept;
    is_busy_ = past.is_first_step();
  }

  /// For the runs on which each of `roots` has the value `truth`.
  constexpr Monitor operator()(const List<Formula>& roots, bool truth) && {
    for (const Formula root : roots) {
      demand({root, truth}, {past_.is_first_step(), true});
    }
    // An operator comes before its operands, so each trigger is whole when its turn comes.
    List<Formula> parts =
        formulas_.descend(roots, [&](Formula part) { return formulas_.has_future(part); });
    sort_unique(parts);
    while (!parts.empty() && model_.budget().spend()) {
      for (const Formula part = parts.pop_back(); const bool value : {false, true}) {
        if (const Index at = demanded_.find(pair_key(part.id, value ? 1 : 0)); at != none) {
          meet(Demand{part, value}, Trigger(triggers_[at]));
        }
      }
    }
    monitor_.lasts &= (!monitor_.finishes) & model_.bdds.constant(may_last_);
    monitor_.finishes &= is_busy_;
    return std::move(monitor_);
  }

  /// For the runs that break `hint`. It follows the hint's steps, and counts their repeats.
  constexpr Monitor against(const Hint& hint) && {
    const Index end = hint.steps.size();
    const bool is_example = hint.kind == HintKind::example;
    Index most = 1;
    for (const Step& step : hint.steps) {
      most = (std::max)(most, step.times);
    }
    const Index position = model_.declare({0, end}, 0, true);
    const Index repeats = model_.declare({0, most - 1}, 0, false);
    Value next;
    Function stays;
    for (Index at = 0; at < end && model_.budget().spend(1 + at / 16); ++at) {
      const Step& step = hint.steps[at];
      const Function here = model_.holds(position, at);
      const Function matches = past_.holds(step.output);
      const Function is_last =
          model_.compare(Relation::at_least, model_[repeats].now, model_.constant(step.times - 1));
      const Index following = at + 1 < end || hint.loop_start == none ? at + 1 : hint.loop_start;
      require(here, past_.holds(step.input));
      if (!is_example) {
        require(here, matches);
      } else if (following == end) {
        require(here & is_last, !matches);
      }
      stays |= here & matches & !is_last;
      Model::add_cases(next, here & matches,
                       Model::choose(is_last, model_.constant(following), model_.constant(at)));
      Model::add_cases(next, here & !matches, model_.constant(end));
    }
    const Function is_over = model_.holds(position, end);
    Model::add_cases(next, is_over, model_.constant(end));
    monitor_.finishes = model_.compare(Relation::equal, next, model_.constant(end));
    monitor_.finishes &= is_busy_ | !is_over;
    monitor_.finishes &= model_.bdds.constant(end > 0 || !is_example);
    monitor_.lasts = model_.bdds.constant(!is_example && hint.loop_start != none);
    model_.assign(position, std::move(next));
    model_.assign(repeats, Model::choose(stays, model_.counted(repeats), model_.constant(0)));
    return std::move(monitor_);
  }

 private:
  static constexpr Integer most_shifted = 256;  // Steps of delay, with a bit for each.

  // That `formula` has the value `truth`.
  struct Demand {
    Formula formula{};
    bool truth = true;
  };

  struct Trigger {
    Function when{};
    bool is_single = false;  // It is on in at most one step.
  };

  // `hold U goal`, or `goal R hold` if it `releases`: then `hold` is needed at the last step too.
  struct Wait {
    Demand hold{};
    Demand goal{};
    bool releases = false;
    bool must_end = false;
    Value bound{};  // If it is not empty, the last step that counts, from 0.
  };

  constexpr void require(const Function& when, const Function& condition) {
    monitor_.kept &= (!when) | condition;
  }

  constexpr Function truth_of(Demand wanted) {
    return past_.holds(wanted.formula) ^ model_.bdds.constant(!wanted.truth);
  }

  constexpr void demand(Demand wanted, const Trigger& trigger) {
    if (!formulas_.has_future(wanted.formula)) {
      require(trigger.when, truth_of(wanted));
    } else if (const Index at = demanded_.intern(pair_key(wanted.formula.id, wanted.truth ? 1 : 0));
               at < triggers_.size()) {
      triggers_[at] = {triggers_[at].when | trigger.when, false};
    } else {
      triggers_.push_back(trigger);
    }
  }

  // The steps at which to count on `wanted`: those at which it holds, or a guess if that is not
  // known.
  constexpr Function chance_of(Demand wanted) {
    if (formulas_.has_future(wanted.formula)) {
      return model_.bdds.variable(model_.add_variable());
    }
    return truth_of(wanted);
  }

  constexpr void meet_one_of(List<Demand> options, Trigger trigger) {
    sort(options, [&](Demand one, Demand other) {
      return !formulas_.has_future(one.formula) && formulas_.has_future(other.formula);
    });
    for (Index at = 0; at + 1 < options.size(); ++at) {
      const Function chosen = chance_of(options[at]);
      demand(options[at], {trigger.when & chosen, trigger.is_single});
      trigger.when &= !chosen;
    }
    demand(options.back(), trigger);
  }

  // `trigger`, `steps` later. One timer cannot follow triggers that overlap, so it lets the later
  // ones off.
  constexpr Trigger delayed(Trigger trigger, const Value& steps) {
    const Integer most = most_of(steps);
    if (steps.size() == 1 && steps[0].sum.size() == 1 &&
        most <= (trigger.is_single ? 2 : most_shifted)) {
      for (Integer step = 0; step < most; ++step) {
        monitor_.finishes &= !trigger.when;
        trigger.when = past_.delayed(trigger.when);
        is_busy_ |= trigger.when;
      }
      return trigger;
    }
    monitor_.is_exact = monitor_.is_exact && trigger.is_single;
    const Index age = timer(trigger, most);
    const Function runs = trigger.when | !model_.holds(age, 0);
    trigger.when = runs & model_.compare(Relation::at_least, model_[age].now, steps);
    const Function goes_on = runs & !trigger.when;
    owe(age, goes_on, model_.counted(age));
    return trigger;
  }

  constexpr Integer most_of(const Value& steps) {
    Integer most = 0;
    for (const Case& one : steps) {
      most = (std::max)(most, model_.range_of(one.sum).most);
    }
    return most;
  }

  // A register that is 0 while nothing is owed.
  constexpr Index timer(const Trigger& trigger, Integer most) {
    model_.place_below(trigger.when);
    const Index store = model_.declare({0, most}, 0, false);
    is_busy_ |= !model_.holds(store, 0);
    return store;
  }

  constexpr void owe(Index store, const Function& is_owed, const Value& next) {
    model_.assign(store, Model::choose(is_owed, next, model_.constant(0)));
    monitor_.finishes &= !is_owed;
  }

  // One goal serves all earlier triggers. So a deadline runs from the oldest that is still owed,
  // and a bounded release from the newest.
  constexpr void meet(const Wait& wait, Trigger trigger) {
    const bool is_bounded = !wait.bound.empty();
    const Value zero = model_.constant(0);
    if (is_bounded) {
      const Function is_empty = model_.compare(Relation::less, wait.bound, zero);
      require(trigger.when & is_empty, model_.bdds.constant(wait.releases));
      trigger.when &= !is_empty;
    }
    const Function ends = chance_of(wait.goal);
    const Index store = timer(trigger, is_bounded ? most_of(wait.bound) : 1);
    const Function is_active = trigger.when | !model_.holds(store, 0);
    const Function is_owed = is_active & !ends;
    demand(wait.goal, {is_active & ends, trigger.is_single});
    demand(wait.hold, {wait.releases ? is_active : is_owed, false});
    if (!is_bounded) {
      owe(store, is_owed, model_.constant(1));
      may_last_ = may_last_ || !wait.must_end;
      if (wait.must_end && trigger.is_single) {
        monitor_.lasts &= !is_active;
      }
      if (wait.must_end) {
        monitor_.recurring.push_back(!is_owed);
      }
      return;
    }
    const Function restarts = trigger.when & model_.bdds.constant(wait.releases);
    const Value age = Model::choose(restarts, zero, model_[store].now);
    const Function is_last = model_.compare(Relation::at_least, age, wait.bound);
    require(is_owed & is_last, model_.bdds.constant(wait.releases));
    const Function goes_on = is_owed & !is_last;
    owe(store, goes_on, model_.plus(age, 1));
  }

  // `left U right` or `left W right`; if not `truth`, its negation, `!left R !right` or with M.
  static constexpr Wait until(Demand left, Demand right, bool is_strong, bool truth) {
    if (truth) {
      return {left, right, false, is_strong};
    }
    return {{right.formula, !right.truth}, {left.formula, !left.truth}, true, !is_strong};
  }

  constexpr void meet_within(Wait wait, Formula formula, Trigger trigger) {
    if (has_bound_term(formulas_.op(formula))) {
      wait.bound = past_.value(formulas_.operand(formula, 1));
      return meet(wait, trigger);
    }
    const Window window = formulas_.window(formula);
    if (formulas_.op(formula) == Op::bounded_until && window.first > 0) {
      // The left side holds until the window opens. The negation may break that instead.
      Wait early = until({}, {formulas_.operand(formula), false}, true, wait.releases);
      early.bound = model_.constant(window.first - 1);
      Function breaks = model_.bdds.constant(true);
      if (wait.releases) {
        breaks = model_.bdds.variable(model_.add_variable());
      }
      meet(early, {trigger.when & breaks, trigger.is_single});
      trigger.when &= breaks ^ model_.bdds.constant(wait.releases);
    }
    if (window.last != none) {
      wait.bound = model_.constant(Integer{window.last} - window.first);
    }
    meet(wait, delayed(trigger, model_.constant(window.first)));
  }

  constexpr void meet(Demand wanted, const Trigger& trigger) {
    const auto [formula, truth] = wanted;
    const Op op = formulas_.op(formula);
    List<Demand> parts = mapped(formulas_.operands(formula), [&](Formula own) {
      return Demand{own, wanted.truth};
    });
    const Formula left = parts[0].formula;
    const Formula right = parts.back().formula;
    switch (op) {
      case Op::negation: return demand({left, !truth}, trigger);
      case Op::implication: parts[0].truth = !truth; [[fallthrough]];
      case Op::conjunction:
      case Op::disjunction:
        if ((op == Op::conjunction) != truth) {
          return meet_one_of(std::move(parts), trigger);
        }
        for (const Demand part : parts) {
          demand(part, trigger);
        }
        return;
      case Op::equivalence:
      case Op::exclusive_or: {
        const bool is_left_known = !formulas_.has_future(left);
        const Function is_on = chance_of({is_left_known ? left : right});
        for (const bool on : {false, true}) {
          const Trigger own{trigger.when & (is_on ^ model_.bdds.constant(!on)), trigger.is_single};
          demand({is_left_known ? left : right, on}, own);
          demand({is_left_known ? right : left, on == (truth == (op == Op::equivalence))}, own);
        }
        return;
      }
      case Op::next: return demand(parts[0], delayed(trigger, model_.constant(1)));
      case Op::delay:
        return demand(parts[0], delayed(trigger, model_.constant(formulas_.window(formula).first)));
      case Op::delay_by: return demand(parts[0], delayed(trigger, past_.value(right)));
      case Op::always:
        if (truth && trigger.when == past_.is_first_step()) {
          may_last_ = true;
          monitor_.finishes = {};
          return demand(parts[0], {model_.bdds.constant(true)});
        }
        return meet(until({}, {left, false}, true, !truth), trigger);
      case Op::eventually: return meet(until({}, {left}, true, truth), trigger);
      case Op::until:
      case Op::weak_until: return meet(until({left}, {right}, op == Op::until, truth), trigger);
      case Op::release:
      case Op::strong_release:
        return meet(until({left, false}, {right, false}, op == Op::release, !truth), trigger);
      case Op::bounded_until:
        return meet_within(until({left}, {right}, true, truth), formula, trigger);
      case Op::bounded_always:
      case Op::always_within:
        return meet_within(until({}, {left, false}, true, !truth), formula, trigger);
      default: return meet_within(until({}, {left}, true, truth), formula, trigger);
    }
  }

  Past& past_;
  Model& model_;
  const Formulas& formulas_;
  Monitor monitor_;
  bool may_last_ = false;             // Some demand need never end.
  Function is_busy_;                  // Something is demanded.
  Interner<std::uint64_t> demanded_;  // A formula and its wanted value.
  List<Trigger> triggers_;            // For each of those.
};

}  // namespace hintsynth::detail::proof
