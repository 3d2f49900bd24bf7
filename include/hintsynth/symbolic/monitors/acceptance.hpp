// Rewrites any formula into an acceptance condition: `&` and `|` over `p`, `G p`, `F p`, `G F p`
// and `F G p`, where each p is a past formula (Manna and Pnueli's normal form).
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/monitors/fixpoints.hpp"
#include "hintsynth/symbolic/monitors/triggers.hpp"

namespace hintsynth::detail {

/// The work is done by `require(trigger, formula)`, which stands for `G(trigger -> formula)`. It
/// takes the formula's operators off one by one and moves each into the trigger. What it cannot
/// take apart goes to the FixpointSplitter.
class AcceptanceMaker final : public FixpointSplitter {
 public:
  using FixpointSplitter::FixpointSplitter;

  /// `formula` is a normal form. Where it is not exact, the result is stronger than a guarantee and
  /// weaker than an assumption; with Overlap::excused it is the other way round.
  constexpr Formula operator()(Formula formula, bool is_assumed) {
    cases_ = 0;
    is_assumed_ = is_assumed;
    return translate(formula, false);
  }

  /// The past formula that tells, `lag` steps late, whether a bounded formula held.
  constexpr Formula late(Formula formula, Index lag) {
    const Formula begun = past_.elapsed(lag);
    return past_.implication(begun, triggers_.in_hindsight(formula, lag));
  }

  [[nodiscard]] constexpr bool is_exact() const { return triggers_.is_exact(); }
  /// A condition fails at most so many steps after the step that breaks it.
  [[nodiscard]] constexpr Index lag() const { return triggers_.longest_lag(); }
  /// Whether one waits for several steps of a window although it may be broken whatever they bring.
  [[nodiscard]] constexpr bool is_late() const { return is_late_; }
  /// The waits behind the `G F !waiting` that were made, and those of guaranteed deadlines.
  [[nodiscard]] constexpr const List<Wait>& responses() const { return responses_; }
  [[nodiscard]] constexpr const List<Wait>& deadlines() const { return deadlines_; }

 private:
  struct Demand {
    Trigger trigger{};
    Formula formula{};
    bool is_done = false;
  };

  [[nodiscard]] constexpr bool weakens() const {
    return is_assumed_ != (triggers_.overlap() == Overlap::excused);
  }
  constexpr void be_late(Index steps) { is_late_ = is_late_ || steps > 1; }
  constexpr Formula never(Formula leaf) { return forms_.always(past_.negation(leaf)); }

  // Calls `rest` with a trigger of at least this lag.
  template <class Rest>
  constexpr Formula with_lag(const Trigger& trigger, Index lag, Rest rest,
                             bool is_deadline = false) {
    List<Formula> missed;
    const Index steps = lag > trigger.lag ? lag - trigger.lag : 0;
    const bool widens = !weakens() && triggers_.overlap() != Overlap::forbidden;
    const Formula result =
        rest(triggers_.postponed(trigger, steps, widens ? nullptr : &missed, is_deadline));
    if (missed.empty() || weakens()) {
      return result;
    }
    return forms_.all({never(past_.any(missed)), result});
  }

  // `require` takes U apart if its right operand is bounded, and R if its left one is.
  constexpr bool is_better_negated(Formula formula, bool is_disjunct) {
    const Op op = forms_.op(formula);
    if (op != Op::until && op != Op::release) {
      return op == Op::eventually || (is_disjunct && op == Op::strong_release);
    }
    const bool left = forms_.shape(operand(formula)).is_bounded();
    const bool right = forms_.shape(operand(formula, 1)).is_bounded();
    return op == Op::until ? !right || (is_disjunct && left) : right && !left;
  }

  // What `make` gives, and all that it has put off. One timer serves all triggers of a formula.
  template <class Make>
  constexpr Formula gathered(Make make) {
    List<Demand> outer = std::exchange(put_off_, {});
    List<Formula> parts{make()};
    for (Index at = 0; at < put_off_.size(); ++at) {
      put_off_[at].is_done = true;
      const Demand next = put_off_[at];
      resumed_ = next.formula;
      parts.push_back(require(next.trigger, next.formula));
    }
    put_off_ = std::move(outer);
    return parts.size() == 1 ? parts[0] : forms_.all(parts);
  }

  // False if its turn has come, or if so few `steps` need no timer.
  constexpr bool puts_off(const Trigger& trigger, Formula formula, Index steps) {
    if (std::exchange(resumed_, true_formula) == formula || steps <= Triggers::short_delay) {
      return false;
    }
    for (Demand& own : put_off_) {
      if (own.formula == formula && own.trigger.lag == trigger.lag && !own.is_done) {
        const Formula earlier = triggers_.fires(own.trigger);
        own.trigger =
            Triggers::whenever(past_.any({earlier, triggers_.fires(trigger)}), trigger.lag);
        return true;
      }
    }
    put_off_.push_back({trigger, formula});
    return true;
  }

  constexpr Formula translate(Formula formula, bool is_disjunct) override {
    return gathered([&] { return take_apart(formula, is_disjunct); });
  }

  // A disjunct is often a negated assumption, whose own shape is that of its negation.
  constexpr Formula take_apart(Formula formula, bool is_disjunct) {
    const Op op = forms_.op(formula);
    if (op == Op::atom || !proceeds()) {
      return op == Op::atom ? formula : true_formula;
    }
    const Shape shape = forms_.shape(formula);
    const bool is_bounded = shape.is_bounded();
    if (op == Op::disjunction && !shape.has_least &&
        past_.formulas().operands(formula).size() == 2 && forms_.is_leaf(operand(formula)) &&
        !put_off_.empty()) {
      return require({}, formula);  // The first step is one more trigger for the same timers.
    }
    if (op == Op::conjunction || (op == Op::disjunction && !is_bounded)) {
      List<Formula> parts = forms_.parts(op, formula);
      for (Formula& part : parts) {
        part = op == Op::disjunction ? translate(part, true) : take_apart(part, false);
      }
      return forms_.junction(op, parts);
    }
    const Index delay = op == Op::delay ? past_.formulas().window(formula).last : 0;
    const Formula body = op == Op::delay ? operand(formula) : formula;
    const Op inner = forms_.op(body);
    if (!is_bounded && (inner == Op::conjunction || inner == Op::disjunction)) {
      List<Formula> parts = forms_.parts(inner, body);
      for (Formula& part : parts) {
        part = translate(forms_.delay(delay, part), inner == Op::disjunction);
      }
      return forms_.junction(inner, parts);
    }
    if (inner == Op::always) {
      return require({.steps = {delay, none}}, operand(body));
    }
    if (is_bounded ? is_disjunct : is_better_negated(body, is_disjunct)) {
      is_assumed_ = !is_assumed_;
      const Formula opposite = translate(forms_.negation(formula), false);
      is_assumed_ = !is_assumed_;
      return forms_.negation(opposite);
    }
    return require({}, formula);
  }

  constexpr Formula require(const Trigger& trigger, Formula formula) {
    if (formula == true_formula || trigger.when == false_formula || !proceeds()) {
      return true_formula;
    }
    const Shape shape = forms_.shape(formula);
    const Op op = forms_.op(formula);
    if (shape.is_limit()) {
      const Formula idle = trigger.is_clock() ? false_formula : never(triggers_.fires(trigger));
      return forms_.any({idle, translate(formula, false)});
    }
    if (op == Op::conjunction) {
      List<Formula> parts = forms_.parts(op, formula);
      for (Formula& part : parts) {
        part = require(trigger, part);
      }
      return forms_.all(parts);
    }
    if (shape.lookahead <= trigger.lag) {
      const Formula fires = triggers_.fires(trigger);
      return forms_.always(past_.implication(fires, triggers_.in_hindsight(formula, trigger.lag)));
    }
    if (op == Op::disjunction) {
      return require_some(trigger, formula);
    }
    if (op == Op::always) {
      return require(triggers_.prolonged(trigger, none), operand(formula));
    }
    if (op == Op::eventually && trigger.is_endless()) {
      return recurrence(operand(formula));
    }
    if (has_bound_term(op)) {
      return require_within_term(trigger, formula);
    }
    return FutureForms::is_window(op) ? require_within(trigger, formula)
                                      : require_until(trigger, formula);
  }

  // The disjunct that is decided first joins the trigger, until one is left.
  constexpr Formula require_some(const Trigger& trigger, Formula formula) {
    List<Formula> limits;
    List<Formula> awaited;
    List<Formula> open;
    Index soonest = none;
    for (const Formula part : forms_.parts(Op::disjunction, formula)) {
      const Shape shape = forms_.shape(part);
      soonest = shape.lookahead < soonest ? shape.lookahead : soonest;
      if (shape.is_limit()) {
        limits.push_back(part);
      } else if (forms_.op(part) == Op::eventually) {
        awaited.push_back(operand(part));
      } else {
        open.push_back(part);
      }
    }
    if (!awaited.empty()) {
      open.push_back(forms_.eventually(forms_.any(awaited)));
    }
    if (!limits.empty()) {
      const Formula limit = translate(forms_.any(limits), false);
      return forms_.any({limit, gathered([&] { return require(trigger, forms_.any(open)); })});
    }
    if (const Formula joined = one_deadline(open); joined.id != none) {
      return require(trigger, joined);
    }
    if (const Formula scoped = require_scoped(trigger, open); scoped.id != none) {
      return scoped;
    }
    if (soonest == none) {
      return open.size() == 1 ? require(trigger, open[0]) : require_lasting(trigger, open);
    }
    const auto rest = [&](Trigger later) {
      List<Formula> undecided;
      List<Formula> excuses;
      for (const Formula part : open) {
        if (forms_.shape(part).lookahead <= later.lag) {
          excuses.push_back(triggers_.in_hindsight(part, later.lag));
        } else {
          undecided.push_back(part);
        }
      }
      const auto fails_last = [&](Formula part) { return forms_.shape(part).fails_at(later.lag); };
      if (later.lag > trigger.lag && !some(open, fails_last)) {
        be_late(later.lag);
      }
      later = triggers_.unless(later, past_.any(excuses));
      return require(later, forms_.any(undecided));
    };
    return with_lag(trigger, soonest, rest);
  }

  // `F[0:n+1] p | F[0:n] q` is `F[0:n](F[0:1] p | q)`, which takes one timer. Gives no formula
  // unless two of `cases` are long deadlines that end at about the same step.
  constexpr Formula one_deadline(const List<Formula>& cases) {
    const auto end_of = [&](Formula part) {
      const bool is_deadline =
          forms_.op(part) == Op::bounded_eventually && past_.formulas().window(part).first == 0;
      const Index end = is_deadline ? past_.formulas().window(part).last : 0;
      return end > Triggers::short_delay ? end : none;
    };
    Index least = none;
    for (const Formula part : cases) {
      least = (std::min)(least, end_of(part));
    }
    List<Formula> events;
    List<Formula> others;
    for (const Formula part : cases) {
      if (const Index end = end_of(part); end != none && end - least <= Triggers::short_delay) {
        events.push_back(forms_.within(Op::bounded_eventually, {0, end - least}, operand(part)));
      } else {
        others.push_back(part);
      }
    }
    if (events.size() < 2) {
      return {none};
    }
    others.push_back(forms_.within(Op::bounded_eventually, {0, least}, forms_.any(events)));
    return forms_.any(others);
  }

  // `G[0:n] p | (e R p)` keeps p for n steps or up to e, which takes one timer. Gives no formula
  // for other `cases`.
  constexpr Formula require_scoped(const Trigger& trigger, List<Formula> cases) {
    const Formula whole = forms_.any(cases);
    if (cases.size() == 2 && forms_.op(cases[1]) == Op::bounded_always) {
      std::swap(cases[0], cases[1]);
    }
    if (cases.size() != 2 || forms_.op(cases[0]) != Op::bounded_always ||
        (forms_.op(cases[1]) != Op::release && forms_.op(cases[1]) != Op::strong_release)) {
      return {none};
    }
    const Window window = past_.formulas().window(cases[0]);
    const Formula end = operand(cases[1]);
    const Formula kept = operand(cases[1], 1);
    const Index lookahead = forms_.shape(end).lookahead;
    if (window.first > 0 || kept != operand(cases[0]) || lookahead > Triggers::short_delay) {
      return {none};
    }
    if (puts_off(trigger, whole, window.last)) {
      return true_formula;
    }
    be_late(lookahead);
    return with_lag(trigger, lookahead, [&](const Trigger& later) {
      const Formula event = triggers_.in_hindsight(end, later.lag);
      return require(triggers_.prolonged_until(later, window.last, event), kept);
    });
  }

  // `F a | G b | G c`: the oldest trigger since the last a fails once both b and c have.
  constexpr Formula require_lasting(const Trigger& trigger, const List<Formula>& cases) {
    Formula event = false_formula;
    List<Formula> lasting;
    for (const Formula part : cases) {
      const Op op = forms_.op(part);
      if ((op != Op::always && op != Op::eventually) || !forms_.is_leaf(operand(part))) {
        return by_automaton(trigger, forms_.any(cases));
      }
      const Formula body = triggers_.earlier(operand(part), trigger.lag);
      if (op == Op::always) {
        lasting.push_back(body);
      } else {
        event = body;
      }
    }
    const Formula quiet = past_.negation(event);
    const Formula waiting = triggers_.wait(trigger, event).waiting;
    for (Formula& part : lasting) {
      part = past_.since(quiet, past_.without(waiting, part));
    }
    const Formula failed = past_.all(lasting);
    return event == false_formula ? never(failed) : recurs(past_.negation(failed));
  }

  constexpr Formula require_within(const Trigger& trigger, Formula formula) {
    const Op op = forms_.op(formula);
    const Window window = past_.formulas().window(formula);
    const Formula body = operand(formula);
    if (window.first > 0) {
      const auto rest = [&](Trigger later) {
        later.lag -= window.first;
        return require(later, forms_.within(op, {0, window.last - window.first}, body));
      };
      return with_lag(trigger, window.first, rest, op == Op::bounded_eventually);
    }
    if (trigger.lag > 1 && forms_.is_leaf(body)) {
      // The part of the window that is over needs no shift register.
      const Trigger now{trigger.when, trigger.steps, 0};
      const Formula over = forms_.within(op, {0, trigger.lag - 1}, body);
      const Formula rest = forms_.within(op, {0, window.last - trigger.lag}, body);
      if (op == Op::bounded_always) {
        return forms_.all({require(trigger, over), require(now, rest)});
      }
      return require(triggers_.unless(now, triggers_.in_hindsight(over, trigger.lag)), rest);
    }
    if (puts_off(trigger, formula, window.last)) {
      return true_formula;
    }
    if (op == Op::bounded_always) {
      return require(triggers_.prolonged(trigger, window.last), body);
    }
    if (!forms_.shape(body).is_bounded()) {
      return by_automaton(trigger, formula);
    }
    return with_lag(trigger, forms_.shape(body).lookahead, [&](const Trigger& later) {
      Formula late;
      const Formula event = triggers_.in_hindsight(body, later.lag);
      const Wait wait = triggers_.deadline(later, event, window.last, late);
      if (!is_assumed_) {
        deadlines_.push_back(wait);
      }
      return never(late);
    });
  }

  constexpr Formula require_within_term(const Trigger& trigger, Formula formula) {
    const Op op = forms_.op(formula);
    const Formula body = operand(formula);
    const Formula steps = operand(formula, 1);
    if (op == Op::always_within) {
      return require(triggers_.prolonged_by(trigger, steps), body);
    }
    const bool is_once = trigger.steps.first == trigger.steps.last;
    if (op == Op::delay_by && (is_once || !triggers_.shifts(past_.formulas().range(steps).most))) {
      Formula missed;
      const Formula rest = require(triggers_.delayed_by(trigger, steps, missed), body);
      return weakens() || is_once ? rest : forms_.all({never(missed), rest});
    }
    if (op == Op::delay_by || !forms_.shape(body).is_bounded()) {
      return require(trigger, in_cases(formula));
    }
    return with_lag(trigger, forms_.shape(body).lookahead, [&](const Trigger& later) {
      Formula late;
      const Formula event = triggers_.in_hindsight(body, later.lag);
      const Wait wait = triggers_.deadline_by(later, event, steps, late);
      if (!is_assumed_) {
        deadlines_.push_back(wait);
      }
      return never(late);
    });
  }

  // `p U (e & q)` can end only at the first e, if e rules out p. Then `awaited` becomes e, and the
  // result is q; otherwise it is `true`.
  constexpr Formula split_off_sequel(Formula kept, Formula& awaited) {
    const Index lag = forms_.shape(kept).lookahead;
    List<Formula> soon;
    List<Formula> later;
    for (const Formula part : forms_.parts(Op::conjunction, awaited)) {
      (forms_.shape(part).lookahead <= lag ? soon : later).push_back(part);
    }
    if (lag > Triggers::short_delay || soon.empty() || later.empty()) {
      return true_formula;
    }
    const Formula event = triggers_.in_hindsight(forms_.all(soon), lag);
    if (!past_.implies(event, triggers_.in_hindsight(forms_.negation(kept), lag))) {
      return true_formula;
    }
    awaited = forms_.all(soon);
    return forms_.all(later);
  }

  // F, U, W, R and M wait for one operand, and require the other meanwhile.
  constexpr Formula require_until(const Trigger& trigger, Formula formula) {
    const Op op = forms_.op(formula);
    const bool is_until = op == Op::until || op == Op::weak_until;
    Formula awaited = operand(formula, is_until ? 1 : 0);
    const Formula kept = op == Op::eventually ? true_formula : operand(formula, is_until ? 0 : 1);
    const Formula sequel = is_until ? split_off_sequel(kept, awaited) : true_formula;
    if (!forms_.shape(awaited).is_bounded()) {
      return by_automaton(trigger, formula);
    }
    const Shape end = forms_.shape(awaited);
    be_late(kept != true_formula && (!is_until || end.fails_early) ? end.lookahead : 0);
    return with_lag(trigger, end.lookahead, [&](const Trigger& later) {
      const Formula event = triggers_.in_hindsight(awaited, later.lag);
      const Wait wait = triggers_.wait(later, event);
      Formula meanwhile =
          require(Triggers::whenever(is_until ? wait.waiting : wait.active, later.lag), kept);
      if (sequel != true_formula) {
        const Trigger come = Triggers::whenever(past_.all({wait.active, event}), later.lag);
        meanwhile = forms_.all({meanwhile, require(come, sequel)});
      }
      if (!is_least(op)) {
        return meanwhile;
      }
      // Where the trigger holds until the event, nothing is remembered: this is plain `G F event`.
      if (wait.waiting != past_.without(triggers_.fires(later), event)) {
        responses_.push_back(wait);
      }
      return forms_.all({meanwhile, recurs(past_.negation(wait.waiting))});
    });
  }

  constexpr Formula by_automaton(const Trigger& trigger, Formula formula) {
    if (const Formula cases = past_.formulas().has_terms(formula) ? in_cases(formula) : formula;
        cases != formula) {
      return require(trigger, cases);
    }
    if (trigger.lag > 0) {
      formula = mapped(formula, [&](Formula part) {
        return forms_.is_leaf(part) ? triggers_.earlier(part, trigger.lag) : Formula{none};
      });
    }
    const bool is_initial = trigger.is_clock() && trigger.steps.last == 0;
    if (!is_initial) {
      formula = forms_.always(forms_.any({past_.negation(triggers_.fires(trigger)), formula}));
    }
    return any_formula(formula);
  }

  bool is_assumed_ = false;
  bool is_late_ = false;
  List<Demand> put_off_;
  Formula resumed_ = true_formula;
  List<Wait> responses_;
  List<Wait> deadlines_;
};

}  // namespace hintsynth::detail
