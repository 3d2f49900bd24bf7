// The steps at which an obligation starts, and the bits and timers that carry it on from there.
#pragma once

#include <algorithm>
#include <cstdint>
#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/symbolic/monitors/future.hpp"

namespace hintsynth::detail {

/// At each of these steps, some formula must have been true `lag` steps before.
struct Trigger {
  Formula when = true_formula;
  Window steps{};  ///< Counted from the start; `last` may be `none`.
  Index lag = 0;

  [[nodiscard]] constexpr bool is_clock() const { return when == true_formula; }
  [[nodiscard]] constexpr bool is_endless() const { return is_clock() && steps.last == none; }
};

/// A wait for some event.
struct Wait {
  Formula active{};   ///< It starts at this step, or goes on into it.
  Formula waiting{};  ///< It is active, and the event does not come.
};

/// What a long delay does about a trigger that comes while it runs.
enum class Overlap : std::uint8_t {
  forbidden,  ///< One timer, and the overlap counts against the controller. Only a win counts.
  widened,    ///< A guarantee is due at each step between the two. Only a win counts.
  excused,    ///< The later trigger is let off, and an assumption widened. Only a loss counts.
  echoed,     ///< As `followed`, but `F[a:b]` with a large a is `widened`.
  followed,   ///< A bit for each step, which is exact.
};

class Triggers {
 public:
  /// Delays up to this many steps are always shift registers, and none is longer than the second.
  static constexpr Index short_delay = 8;
  static constexpr Index longest_shift = 256;

  constexpr Triggers(PastFormulas& past, FutureForms& forms, Overlap overlap)
      : past_(past), forms_(forms), overlap_(overlap) {}

  /// False once some delay was too long for a shift register, and nothing else would do.
  [[nodiscard]] constexpr bool fits() const { return fits_; }
  [[nodiscard]] constexpr bool is_exact() const { return is_exact_; }
  /// Whether a delay of up to so many steps is a shift register.
  [[nodiscard]] constexpr bool shifts(Integer steps) const {
    return steps <= short_delay || overlap_ >= Overlap::echoed;
  }

  [[nodiscard]] constexpr Overlap overlap() const { return overlap_; }

  /// The steps of `trigger` as a past formula.
  constexpr Formula fires(const Trigger& trigger) {
    const bool is_implied = earliest_step(trigger.when) >= trigger.steps.first;
    const Formula begun = past_.elapsed(is_implied ? 0 : trigger.steps.first);
    const Formula over =
        trigger.steps.last == none ? false_formula : past_.elapsed(trigger.steps.last + 1);
    return past_.all({trigger.when, begun, past_.negation(over)});
  }
  constexpr Trigger unless(Trigger trigger, Formula excuse) {
    trigger.when = past_.without(trigger.when, excuse);
    return trigger;
  }
  static constexpr Trigger whenever(Formula when, Index lag) { return {when, {0, none}, lag}; }

  /// The same obligations `steps` later, with that much more lag. A long delay is one timer, which
  /// misses a trigger that comes while it runs. Such steps are added to `missed`. If that is null,
  /// a second timer stretches the result to the end of the last trigger's delay.
  constexpr Trigger postponed(Trigger trigger, Index steps, List<Formula>* missed,
                              bool is_deadline) {
    if (steps == 0) {
      return trigger;
    }
    const Index lag = forms_.sum(trigger.lag, steps);
    const Window later{forms_.sum(trigger.steps.first, steps),
                       trigger.steps.last == none ? none : forms_.sum(trigger.steps.last, steps)};
    if (trigger.is_clock()) {
      return {true_formula, later, lag};
    }
    const Formula start = fires(trigger);
    if (trigger.steps.first == trigger.steps.last) {
      return {past_.previous(past_.once(start)), later, lag};
    }
    // A deadline that opens late leaves a choice anyway, and is not worth a bit for each step.
    if (shifts(steps) && !(is_deadline && steps > late_opening && overlap_ == Overlap::echoed)) {
      return whenever(shifted(start, steps), lag);
    }
    is_exact_ = false;
    if (missed == nullptr) {
      const Formula is_recent = prolonged(whenever(start, 0), steps - 1).when;
      return whenever(past_.previous(past_.held(is_recent, steps)), lag);
    }
    const Index timer =
        past_.draft({delay_key, start.id, steps},
                    {.most = steps, .noun = "delay", .meaning = "steps since ", .subject = start});
    const Formula runs = past_.at_least(timer, 1);
    const Formula is_due = past_.at_least(timer, steps);
    const Formula is_busy = past_.without(runs, is_due);
    past_.set_rules(timer, {{is_busy, Rule::Action::increment},
                            {start, Rule::Action::set, 1},
                            {true_formula, Rule::Action::set, 0}});
    missed->push_back(past_.all({start, is_busy}));
    return whenever(is_due, lag);
  }

  /// The steps of `trigger`, and the `steps` after each; all later ones if that is `none`.
  constexpr Trigger prolonged(Trigger trigger, Index steps) {
    if (trigger.is_clock()) {
      const bool ends = steps != none && trigger.steps.last != none;
      trigger.steps.last = ends ? forms_.sum(trigger.steps.last, steps) : none;
      return trigger;
    }
    const Formula fired = fires(trigger);
    if (steps == none) {
      return whenever(past_.once(fired), trigger.lag);
    }
    if (steps <= 1) {
      return whenever(steps == 0 ? fired : past_.any({fired, past_.previous(fired)}), trigger.lag);
    }
    // The timer can start a step early, which saves the bit of that step.
    const bool is_late = past_.formulas().op(fired) == Op::previous;
    const Formula start = is_late ? past_.formulas().operand(fired) : fired;
    const Index most = is_late ? steps + 1 : steps;
    const Index timer = past_.draft(
        {window_key, start.id, most},
        {.most = most, .noun = "age", .meaning = "steps since the last ", .subject = start});
    const Formula runs = past_.at_least(timer, 1);
    past_.set_rules(timer, {{start, Rule::Action::set, 1},
                            {past_.at_least(timer, most), Rule::Action::set, 0},
                            {runs, Rule::Action::increment}});
    return whenever(is_late ? runs : past_.any({start, runs}), trigger.lag);
  }

  /// `prolonged`, but only up to the first `end` from each trigger on, which is the last step.
  constexpr Trigger prolonged_until(const Trigger& trigger, Index steps, Formula end) {
    const Formula start = fires(trigger);
    const Index timer = past_.draft(
        {window_key, start.id, steps, end.id},
        {.most = steps, .noun = "age", .meaning = "steps since the last ", .subject = start});
    const Formula runs = past_.at_least(timer, 1);
    past_.set_rules(timer, {{end, Rule::Action::set, 0},
                            {start, Rule::Action::set, 1},
                            {past_.at_least(timer, steps), Rule::Action::set, 0},
                            {runs, Rule::Action::increment}});
    return whenever(past_.any({start, runs}), trigger.lag);
  }

  /// `postponed` by a term over settings, which is not negative, and with no more lag.
  constexpr Trigger delayed_by(const Trigger& trigger, Formula steps, Formula& missed) {
    is_exact_ = is_exact_ && trigger.steps.first == trigger.steps.last;
    const Formula fired = fires(trigger);
    const Formula start = past_.all({fired, past_.is_at_least(steps, 1)});
    const Index timer = timer_to(steps, delay_key, start, "delay", "steps since ", start);
    const Formula runs = past_.at_least(timer, 1);
    const Formula is_busy = past_.without(runs, past_.reaches(timer, steps));
    past_.set_rules(timer, {{is_busy, Rule::Action::increment},
                            {start, Rule::Action::set, 1},
                            {true_formula, Rule::Action::set, 0}});
    missed = past_.all({start, is_busy});
    const Formula is_due = past_.all({runs, past_.reaches(timer, steps)});
    const Formula at_once = past_.without(fired, past_.is_at_least(steps, 1));
    return whenever(past_.any({is_due, at_once}), trigger.lag);
  }

  /// `prolonged` by a term over settings. Where that is negative, no step is left.
  constexpr Trigger prolonged_by(const Trigger& trigger, Formula steps) {
    const Formula fired = fires(trigger);
    const bool is_late = past_.formulas().op(fired) == Op::previous;
    const Formula start = is_late ? past_.formulas().operand(fired) : fired;
    const Formula end = plus(past_.store(), steps, is_late ? 2 : 1);
    const Index timer = timer_to(end, window_key, start, "age", "steps since the last ", start);
    const Formula has_begun = past_.at_least(timer, 1);
    const Formula runs = past_.without(has_begun, past_.reaches(timer, end));
    past_.set_rules(
        timer, {{start, Rule::Action::set, 1}, {runs, Rule::Action::increment}, {true_formula}});
    const Formula begins =
        is_late ? false_formula : past_.all({start, past_.is_at_least(steps, 0)});
    return whenever(past_.any({begins, runs}), trigger.lag);
  }

  /// A `deadline` that is a term over settings. One that is negative is missed at once.
  constexpr Wait deadline_by(const Trigger& trigger, Formula event, Formula steps, Formula& late) {
    const Formula start = fires(trigger);
    const Index timer =
        timer_to(steps, deadline_key, start, "wait", "steps spent waiting for ", event);
    const Wait wait = timed_wait(timer, start, event);
    late = past_.any({past_.all({wait.waiting, past_.reaches(timer, steps)}),
                      past_.without(start, past_.is_at_least(steps, 0))});
    return wait;
  }

  /// One bit, or none where the wait shows in the signals.
  constexpr Wait wait(const Trigger& trigger, Formula event) {
    const Formula quiet = past_.negation(event);
    const Formula start = fires(trigger);
    if (trigger.is_clock() && trigger.steps.last == trigger.steps.first) {
      const Formula begun = past_.elapsed(trigger.steps.first);
      const Formula come = past_.once(past_.all({begun, event}));
      return {past_.without(begun, past_.previous(come)), past_.without(begun, come)};
    }
    if (past_.formulas().op(start) == Op::previous) {
      const Formula active = past_.previous(past_.since(quiet, past_.formulas().operand(start)));
      return {active, past_.all({active, quiet})};
    }
    const Formula waiting = past_.since(quiet, past_.all({start, quiet}));
    return {past_.any({start, past_.previous(waiting)}), waiting};
  }

  /// A wait that may take `steps`. `late` is set to the steps at which it has taken longer.
  constexpr Wait deadline(const Trigger& trigger, Formula event, Index steps, Formula& late) {
    const Formula quiet = past_.negation(event);
    const Formula start = fires(trigger);
    if (past_.implies(quiet, start)) {
      late = past_.held(quiet, steps + 1);
      return {start, quiet};
    }
    const Index timer = past_.draft(
        {deadline_key, start.id, event.id, steps},
        {.most = steps, .noun = "wait", .meaning = "steps spent waiting for ", .subject = event});
    const Wait wait = timed_wait(timer, start, event);
    late = past_.all({quiet, past_.at_least(timer, steps)});
    return wait;
  }

  /// Whether the bounded `formula` was true `lag` steps ago, which must cover its lookahead. In the
  /// first `lag` steps the value means nothing.
  constexpr Formula in_hindsight(Formula formula, Index lag) {
    longest_lag_ = (std::max)(longest_lag_, lag);
    const std::uint64_t key = pair_key(formula.id, lag);
    return hindsights_(key, [&] { return look_back(formula, lag); });
  }

  /// The value of a past formula `steps` ago. In the first `steps` steps it means nothing.
  constexpr Formula earlier(Formula formula, Index steps) {
    if (past_.formulas().op(formula) == Op::negation) {
      return past_.negation(earlier(past_.formulas().operand(formula), steps));
    }
    longest_lag_ = (std::max)(longest_lag_, steps);
    return formula.id < 2 ? formula : shifted(formula, steps);
  }

  /// No step has been judged further in hindsight.
  [[nodiscard]] constexpr Index longest_lag() const { return longest_lag_; }

 private:
  static constexpr Index late_opening = 32;
  static constexpr Index delay_key = 0;
  static constexpr Index window_key = 1;
  static constexpr Index deadline_key = 2;

  constexpr Index timer_to(Formula end, Index key, Formula start, std::string_view noun,
                           std::string_view meaning, Formula subject) {
    const Integer most = Interval{1, none - 1}.nearest(past_.formulas().range(end).most);
    return past_.draft(
        {key, start.id, subject.id, end.id, none},
        {.most = static_cast<Index>(most), .noun = noun, .meaning = meaning, .subject = subject});
  }

  // `timer` gets the age of the oldest trigger that has no answer.
  constexpr Wait timed_wait(Index timer, Formula start, Formula event) {
    const Formula active = past_.any({start, past_.at_least(timer, 1)});
    const Formula waiting = past_.without(active, event);
    past_.set_rules(timer, {{waiting, Rule::Action::increment}, {true_formula}});
    return {active, waiting};
  }

  // A step before which `formula` is false. Only its top few operators are looked at.
  [[nodiscard]] constexpr std::uint64_t earliest_step(Formula formula, Index depth = 4) const {
    const Formulas& formulas = past_.formulas();
    const Op op = formulas.op(formula);
    const bool waits = op == Op::held && formulas.number(formula) > 0;
    if (depth == 0 || (op != Op::conjunction && op != Op::previous && !waits)) {
      return 0;
    }
    std::uint64_t latest = 0;
    for (const Formula operand : formulas.operands(formula)) {
      const std::uint64_t own = earliest_step(operand, depth - 1);
      latest = own > latest ? own : latest;
    }
    return latest + (waits ? formulas.number(formula) - 1 : op == Op::previous ? 1 : 0);
  }

  constexpr Formula shifted(Formula formula, Index steps) {
    fits_ = fits_ && steps <= longest_shift;
    for (Index step = 0; step < steps && fits_; ++step) {
      formula = past_.previous(formula);
    }
    return formula;
  }

  constexpr Formula look_back(Formula formula, Index lag) {
    const Op op = forms_.op(formula);
    if (op == Op::atom) {
      return earlier(formula, lag);
    }
    List<Formula> operands = past_.formulas().operands(formula);
    if (op == Op::conjunction || op == Op::disjunction) {
      for (Formula& operand : operands) {
        operand = in_hindsight(operand, lag);
      }
      return past_.junction(op, operands);
    }
    const Window window = past_.formulas().window(formula);
    if (op == Op::delay) {
      return in_hindsight(operands[0], lag - window.last);
    }
    const Index inner = forms_.shape(operands[0]).lookahead;
    const Formula body = in_hindsight(operands[0], inner);
    const Index length = window.last - window.first + 1;
    const Formula whole = op == Op::bounded_always
                              ? past_.held(body, length)
                              : past_.negation(past_.held(past_.negation(body), length));
    return earlier(whole, lag - window.last - inner);
  }

  PastFormulas& past_;
  FutureForms& forms_;
  Overlap overlap_;
  bool fits_ = true;
  bool is_exact_ = true;
  Index longest_lag_ = 0;
  Memo<std::uint64_t, Formula> hindsights_;
};

}  // namespace hintsynth::detail
