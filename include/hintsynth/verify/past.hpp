// Formulas and terms with no future operator. Each operator about the past has one register of its
// own, which does just what the operator's definition says.
#pragma once

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/verify/closed_loop.hpp"

namespace hintsynth::detail::proof {

/// Proves small things about all runs of the program.
class Lemmas {
 public:
  /// The program's stores that may be counting `event`, to `most` or more. They are guesses.
  virtual constexpr List<Index> likely_counters(const Function& event, Integer most) = 0;
  virtual constexpr bool never_happens(const Function& steps) = 0;

 protected:
  constexpr Lemmas() = default;
  constexpr Lemmas(const Lemmas&) = default;
  constexpr Lemmas& operator=(const Lemmas&) = default;
};

class Past {
 public:
  constexpr Past(ClosedLoop& loop, Formulas& formulas, Lemmas& lemmas)
      : loop_(loop), model_(loop.model()), formulas_(formulas), lemmas_(lemmas) {}

  [[nodiscard]] constexpr Model& model() const { return model_; }
  [[nodiscard]] constexpr const Formulas& formulas() const { return formulas_; }

  /// Whether `now` held at the step before.
  constexpr Function delayed(const Function& now) {
    return has_reached(earlier(indicator(now), {0, 1}, 0), 1);
  }

  constexpr Function is_first_step() {
    if (is_first_step_.is_false()) {
      const Index store = model_.declare({0, 1}, 0, true);
      model_.assign(store, model_.constant(1));
      is_first_step_ = model_.holds(store, 0);
    }
    return is_first_step_;
  }

  constexpr Value indicator(const Function& condition) {
    return Model::choose(condition, model_.constant(1), model_.constant(0));
  }

  constexpr Function holds(Formula formula) {
    return truths_(formula, [&] { return truth_of(formula); });
  }

  constexpr Value value(Formula term) {
    return values_(term, [&] { return value_of(term); });
  }

 private:
  // What a register holds before this step, and after it.
  template <class Content>
  struct Change {
    Content before{};
    Content after{};
  };

  constexpr Function truth_of(Formula formula) {
    const Op op = formulas_.op(formula);
    const List<Formula> operands = formulas_.operands(formula);
    if (op == Op::comparison) {
      const Value left = value(operands[0]);
      return model_.compare(formulas_.relation(formula), left, value(operands[1]));
    }
    const List<Function> given = mapped(operands, [&](Formula operand) { return holds(operand); });
    const Integer steps = formulas_.number(formula);
    switch (op) {
      case Op::atom: return loop_.letter_bit(formulas_.atom_bit(formula));
      case Op::negation: return !given[0];
      case Op::conjunction: return conjunction(model_.bdds, given);
      case Op::disjunction:
        return !conjunction(model_.bdds, mapped(given, [](const Function& own) { return !own; }));
      case Op::implication: return (!given[0]) | given[1];
      case Op::equivalence: return !(given[0] ^ given[1]);
      case Op::exclusive_or: return given[0] ^ given[1];
      case Op::previous: return delayed(given[0]);
      case Op::since: return since(given[0], given[1]).after;
      case Op::held:  // It is counted up to the step before.
        if (steps == 0) {
          return model_.bdds.constant(true);
        }
        return given[0] & has_reached(count(given[0], !given[0], steps - 1).before, steps - 1);
      case Op::counted: return has_reached(count(given[0], given[1], steps).after, steps);
      default: return model_.bdds.constant(op == Op::truth);
    }
  }

  constexpr Function has_reached(const Value& count, Integer goal) {
    return model_.compare(Relation::at_least, count, model_.constant(goal));
  }

  constexpr Change<Function> since(const Function& lasts, const Function& starts) {
    model_.place_below(starts);
    const Index store = model_.declare({0, 1}, 0, true);
    const Function before = model_.holds(store, 1);
    const Function after = starts | (lasts & before);
    model_.assign(store, indicator(after));
    return {before, after};
  }

  // A value with no case for some step, as that of a store not yet assigned, equals nothing there.
  constexpr bool are_always_equal(const Value& one, const Value& other) {
    return lemmas_.never_happens(!model_.compare(Relation::equal, one, other));
  }

  // The steps with `event` after the last one with `reset`, up to `most`. A counter of the program
  // stands in for it if that provably holds the same while the count is not 0.
  constexpr Change<Value> count(const Function& event, const Function& reset, Integer most) {
    const Value zero = model_.constant(0);
    const auto stepped = [&](const Value& old) {
      const Function is_full = has_reached(old, most);
      const Value more = Model::choose(is_full, old, model_.plus(old, 1));
      return Model::choose(reset, zero, Model::choose(event, more, old));
    };
    const auto capped = [&](const Function& is_positive, const Value& own) {
      return Model::choose(is_positive,
                           Model::choose(has_reached(own, most), model_.constant(most), own), zero);
    };
    for (const Index store : lemmas_.likely_counters(event & !reset, most)) {
      const Change<Function> runs = since(!reset, event & !reset);
      Change<Value> same{capped(runs.before, model_[store].now),
                         capped(runs.after, model_[store].next)};
      if (are_always_equal(stepped(same.before), same.after)) {
        return same;
      }
    }
    model_.place_below(event);
    const Index store = model_.declare({0, most}, 0, false);
    model_.assign(store, stepped(model_[store].now));
    return {model_[store].now, model_[store].next};
  }

  // `now` at the step before, or `first`. A register that is assigned the same will do.
  constexpr Value earlier(const Value& now, Interval range, Integer first) {
    Index store = model_.find(now);
    if (store == none) {
      for (const Case& one : now) {
        model_.place_below(one.guard);
      }
      store = model_.declare(range, first, suits_bits(now, range));
      model_.assign(store, now);
    }
    if (model_[store].start == first) {
      return model_[store].now;
    }
    const Function is_first = is_first_step();
    return Model::choose(is_first, model_.constant(first), model_[store].now);
  }

  // `now` at the last step with `asked`. A register that provably takes it then stands in.
  constexpr Value sampled(const Value& now, const Function& asked, Interval range) {
    const Function takes = asked | is_first_step();
    for (Index store = 0; store < model_.size(); ++store) {
      if (model_[store].range == range && model_[store].bits.empty() &&
          !model_[store].next.empty()) {
        Value next = model_[store].next;
        const Value wanted = Model::choose(takes, now, model_[store].now);
        if (are_always_equal(wanted, next)) {
          return next;
        }
      }
    }
    model_.place_below(asked);
    const Index store = model_.declare(range, range.least, suits_bits(now, range));
    model_.assign(store, Model::choose(takes, now, model_[store].now));
    return model_[store].next;
  }

  static constexpr bool suits_bits(const Value& value, Interval range) {
    return range.span() < value.size() &&
           every(value, [](const Case& own) { return own.sum.size() == 1; });
  }

  constexpr Value value_of(Formula term) {
    const List<Formula> operands = formulas_.operands(term);
    const Interval range = formulas_.range(term);
    switch (formulas_.op(term)) {
      case Op::earlier: return earlier(value(operands[0]), range, formulas_.first_value(term));
      case Op::sampled: {
        const Value now = value(operands[0]);
        return sampled(now, holds(operands[1]), range);
      }
      case Op::count: {
        if (formulas_.number(term) == none) {  // It has no end, so no register holds it.
          model_.budget().halt(Stop::work);
        }
        const Function event = holds(operands[0]);
        return count(event, holds(operands[1]), range.most).after;
      }
      case Op::arithmetic: {
        const Value left = value(operands[0]);
        return model_.calculate(formulas_.operator_of(term), left, value(operands[1]));
      }
      case Op::indicator: return indicator(holds(operands[0]));
      case Op::value: {
        const List<Index> bits = formulas_.bits(term);
        if (!bits.empty() && formulas_.value(loop_.signals().owner(bits[0])) == term) {
          return loop_.number(loop_.signals().owner_index(bits[0]));
        }
        return model_.decoded(mapped(operands, [&](Formula bit) { return holds(bit); }), range);
      }
      default: return model_.constant(range.least);
    }
  }

  ClosedLoop& loop_;
  Model& model_;
  Formulas& formulas_;
  Lemmas& lemmas_;
  Memo<Formula, Function> truths_;
  Memo<Formula, Value> values_;
  Function is_first_step_;
};

}  // namespace hintsynth::detail::proof
