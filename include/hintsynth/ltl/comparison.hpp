// Makers of terms and comparisons, which fold constants and decide how far a count must go.
#pragma once

#include "hintsynth/ltl/rewriting.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/read_limits.hpp"

namespace hintsynth::detail {

constexpr Formula arithmetic(Formulas& formulas, Operator op, Formula left, Formula right) {
  const Interval range = calculated(op, formulas.range(left), formulas.range(right));
  if (range.span() == 0) {
    return formulas.integer(range.least);
  }
  if (op <= Operator::difference && formulas.range(right) == Interval{}) {
    return left;
  }
  return formulas.arithmetic(op, left, right);
}

constexpr Formula plus(Formulas& formulas, Formula term, Integer amount) {
  return arithmetic(formulas, amount < 0 ? Operator::difference : Operator::sum, term,
                    formulas.integer(magnitude(amount)));
}

/// Whether `formula` reads settings and nothing else, so that its value never changes.
constexpr bool is_about_settings(const Formulas& formulas, const Signals& signals,
                                 Formula formula) {
  if (!formulas.has_terms(formula) || !formulas.is_boolean(formula)) {
    return false;
  }
  return every(formulas.bits(formula),
               [&](Index bit) { return signals.owner(bit).role == Role::setting; });
}

/// `prev(term)`, which moves in to the signals and to what has a memory of its own.
constexpr Formula earlier(Formulas& formulas, const Signals& signals, Formula term) {
  return rewritten(formulas, term, [&](Formula part, const List<Formula>& operands) {
    const Op op = formulas.op(part);
    if (op == Op::arithmetic) {
      return formulas.rebuilt(part, operands);
    }
    if (op == Op::indicator) {
      return formulas.unary(op, before(formulas, formulas.operand(part)));
    }
    const bool stays = !is_term(op) || is_about_settings(formulas, signals, part);
    return stays ? part : formulas.unary(Op::earlier, part);
  });
}

/// Makes each count in a term stop where going on would change nothing.
class CountLimiter {
 public:
  constexpr explicit CountLimiter(Formulas& formulas) : formulas_(formulas) {}

  /// Whether some count matters however high it gets, or what is remembered passes 32 bits.
  [[nodiscard]] constexpr bool is_unbounded() const { return is_unbounded_; }

  /// Only the member of `window` that is nearest to the value of `term` matters.
  constexpr Formula operator()(Formula term, Interval window) {
    const Op op = formulas_.op(term);
    List<Formula> operands = formulas_.operands(term);
    if (!formulas_.has_past(term) || op == Op::indicator || is_unbounded_) {
      return term;
    }
    if (op == Op::count) {
      is_unbounded_ = window.most > max_integer + Integer{1};
      const Integer most = Interval{1, max_integer + Integer{1}}.nearest(window.most);
      return formulas_.count(operands[0], operands[1], static_cast<Index>(most));
    }
    return limited_({term.id, window.least, window.most}, [&] {
      for (Index at = 0; at < (op == Op::arithmetic ? 2 : 1); ++at) {
        operands[at] =
            (*this)(operands[at], op == Op::arithmetic ? window_of(term, at, window) : window);
      }
      const Formula made = formulas_.rebuilt(term, operands);
      is_unbounded_ =
          is_unbounded_ || (op != Op::arithmetic && formulas_.range(made).span() > none);
      return made;
    });
  }

 private:
  [[nodiscard]] constexpr Interval window_of(Formula term, Index at, Interval window) const {
    const Interval other = formulas_.range(formulas_.operand(term, 1 - at));
    const Integer reach = (std::max)(magnitude(window.least), magnitude(window.most)) + 1;
    switch (formulas_.operator_of(term)) {
      case Operator::sum: return calculated(Operator::difference, window, other);
      case Operator::difference:
        return at == 0 ? calculated(Operator::sum, window, other)
                       : calculated(Operator::difference, other, window);
      case Operator::minimum: return {window.least, (std::min)(window.most, other.most)};
      case Operator::maximum: return {(std::max)(window.least, other.least), window.most};
      case Operator::product:
      case Operator::magnitude: return {-reach, reach};
      case Operator::quotient:
        if (at == 0) {
          return calculated(Operator::product, {-reach, reach}, other);
        }
        [[fallthrough]];
      default: return {-term_limit, term_limit};
    }
  }

  Formulas& formulas_;
  Memo<List<Integer>, Formula> limited_;
  bool is_unbounded_ = false;
};

/// A term as `factor * base + constant`.
struct Affine {
  Formula base{};
  Integer factor = 1;
  Integer constant = 0;
};

constexpr Affine affine(const Formulas& formulas, Formula term) {
  const bool is_linear =
      formulas.op(term) == Op::arithmetic && formulas.operator_of(term) <= Operator::product;
  for (Index at = 0; is_linear && at < 2; ++at) {
    if (const Interval other = formulas.range(formulas.operand(term, 1 - at)); other.span() == 0) {
      const auto [base, factor, constant] = affine(formulas, formulas.operand(term, at));
      const Operator op = formulas.operator_of(term);
      if (op == Operator::product) {
        return {base, factor * other.least, constant * other.least};
      }
      return at == 0
                 ? Affine{base, factor, calculated(op, constant, other.least)}
                 : Affine{base, calculated(op, 0, factor), calculated(op, other.least, constant)};
    }
  }
  return {term};
}

/// That `base` lies in `wanted`, as a test of an enumeration's bits or as Op::counted, which every
/// engine reads directly. No formula if `base` is neither of these.
constexpr Formula plain_test(Formulas& formulas, const Signals& signals, Formula base,
                             Interval wanted) {
  const Op op = formulas.op(base);
  const Interval range = formulas.range(base);
  if (op == Op::earlier) {
    const Formula test = plain_test(formulas, signals, formulas.operand(base), wanted);
    const bool at_start = wanted.least <= range.least && range.least <= wanted.most;
    return test.id == none ? test : before(formulas, test, at_start);
  }
  if (op != Op::count && (op != Op::value || signals.owner(formulas.bits(base)[0]).is_wide())) {
    return {none};
  }
  const auto reaches = [&](Integer least) {
    if (least <= range.least || least > range.most) {
      return least > range.most ? false_formula : true_formula;
    }
    const auto code = static_cast<Index>(least - range.least);
    return op == Op::count
               ? formulas.counted(formulas.operand(base), formulas.operand(base, 1), code)
               : formulas.at_least(signals.owner(formulas.bits(base)[0]), code);
  };
  if (op == Op::value && wanted.least == wanted.most && range.contains(wanted)) {
    return formulas.has_value(signals.owner(formulas.bits(base)[0]),
                              static_cast<Index>(wanted.least - range.least));
  }
  const Formula reached = reaches(wanted.least);
  const Formula passed = reaches(wanted.most + 1);
  // No conjunction, as the conjuncts of a preference count one by one.
  return opposite(formulas, either(formulas, opposite(formulas, reached), passed));
}

/// No formula if that would take unbounded memory.
constexpr Formula compared(Formulas& formulas, const Signals& signals, Relation relation,
                           Formula left, Formula right) {
  const Interval first = formulas.range(left);
  const Interval second = formulas.range(right);
  if (left == right) {
    return is_related(relation, 0, 0) ? true_formula : false_formula;
  }
  if (!may_be_related(relation, first, second) ||
      !may_be_related(negated(relation), first, second)) {
    return may_be_related(relation, first, second) ? true_formula : false_formula;
  }
  CountLimiter limit(formulas);
  left = limit(left, {second.least - 1, second.most + 1});
  right = limit(right, {first.least - 1, first.most + 1});
  if (limit.is_unbounded()) {
    return {none};
  }
  if (first.span() == 0 || second.span() == 0) {
    const auto [base, factor, constant] = affine(formulas, first.span() == 0 ? right : left);
    const Relation asked = first.span() == 0 ? reversed(relation) : relation;
    const Integer gap = constant - (first.span() == 0 ? first : second).least;
    const Interval wanted =
        solutions(factor, gap, asked == Relation::unequal ? Relation::equal : asked);
    if (const Formula test = plain_test(formulas, signals, base, wanted); test.id != none) {
      return asked == Relation::unequal ? opposite(formulas, test) : test;
    }
  }
  return formulas.comparison(relation, left, right);
}

/// A number of steps: `steps`, unless it depends on settings and is a `term`.
struct Bound {
  Index steps = 0;  ///< `none` for no bound.
  Formula term{none};

  [[nodiscard]] constexpr bool is_fixed() const { return term.id == none; }
  [[nodiscard]] constexpr Formula as_term(Formulas& formulas) const {
    return is_fixed() ? formulas.integer(steps) : term;
  }
};

constexpr Formula held(Formulas& formulas, const Signals& signals, Formula formula, Bound steps) {
  if (steps.is_fixed()) {
    return held(formulas, formula, steps.steps);
  }
  const Formula run = formulas.count(formula, opposite(formulas, formula));
  return compared(formulas, signals, Relation::at_least, run, steps.term);
}

/// Whether `comparison` is such a `held`.
constexpr bool is_held(const Formulas& formulas, Formula comparison) {
  const Formula count = formulas.operand(comparison);
  const auto negates = [&](Index one) {
    const Formula side = formulas.operand(count, one);
    return formulas.op(side) == Op::negation &&
           formulas.operand(side) == formulas.operand(count, 1 - one);
  };
  return formulas.relation(comparison) == Relation::at_least && formulas.op(count) == Op::count &&
         (negates(0) || negates(1));
}

/// X, F or G on `right`, or `left U right`, in the window from `first` to `last`. It is empty if
/// `last` is less, and steps before the present one do not count.
constexpr Formula windowed(Formulas& formulas, Op op, Bound first, Bound last, Formula left,
                           Formula right) {
  if (first.is_fixed() && last.is_fixed()) {
    const Window window{first.steps, last.steps};
    if (window.first > window.last) {
      return op == Op::always ? true_formula : false_formula;
    }
    return op == Op::next    ? after(formulas, window.first, right)
           : op == Op::until ? until(formulas, window, left, right)
                             : during(formulas, op, window, right);
  }
  Formula start = first.as_term(formulas);
  if (formulas.range(start).least < 0) {
    start = arithmetic(formulas, Operator::maximum, start, formulas.integer(0));
  }
  Formula rest = right;
  if (op != Op::next && last.is_fixed() && last.steps == none) {
    rest = op == Op::until ? formulas.binary(op, left, right) : formulas.unary(op, right);
  } else if (op != Op::next && (first.term != last.term || start != first.term)) {
    const Formula length =
        arithmetic(formulas, Operator::difference, last.as_term(formulas), start);
    rest = formulas.binary(op == Op::always ? Op::always_within : Op::eventually_within, right,
                           length);
    if (op == Op::until) {
      rest = formulas.all({formulas.binary(Op::weak_until, left, right), rest});
    }
  }
  rest = first.is_fixed() ? after(formulas, first.steps, rest)
                          : formulas.binary(Op::delay_by, rest, start);
  if (op != Op::until || formulas.range(start).most == 0) {
    return rest;
  }
  const Bound before_start =
      first.is_fixed() ? Bound{first.steps - 1} : Bound{0, plus(formulas, start, -1)};
  return formulas.all({windowed(formulas, Op::always, {}, before_start, left, left), rest});
}

/// What `op`, whose bound is a term, says of `body` where that is `steps`.
constexpr Formula with_bound(Formulas& formulas, Op op, Formula body, Integer steps) {
  const Op kind = op == Op::delay_by        ? Op::next
                  : op == Op::always_within ? Op::always
                                            : Op::eventually;
  const Bound last{static_cast<Index>(steps < 0 ? 0 : steps)};
  return windowed(formulas, kind,
                  {steps < 0          ? 1
                   : kind == Op::next ? last.steps
                                      : 0},
                  last, body, body);
}

/// `formula` with the numbers of `settings` in place of the settings. None gives the defaults.
constexpr Formula with_settings(Formulas& formulas, const Signals& signals, Formula formula,
                                const Letter& settings = {}) {
  return rewritten(formulas, formula, [&](Formula part, const List<Formula>& operands) {
    const Op op = formulas.op(part);
    if (op == Op::value && is_about_settings(formulas, signals, part)) {
      const Signal& setting = signals.owner(formulas.bits(part)[0]);
      return formulas.integer(setting.number(setting.read(settings)));
    }
    if (op == Op::arithmetic) {
      return arithmetic(formulas, formulas.operator_of(part), operands[0], operands[1]);
    }
    if (op == Op::comparison) {
      return compared(formulas, signals, formulas.relation(part), operands[0], operands[1]);
    }
    if (has_bound_term(op)) {
      return with_bound(formulas, op, operands[0], formulas.range(operands[1]).least);
    }
    return formulas.rebuilt(part, operands);
  });
}

}  // namespace hintsynth::detail
