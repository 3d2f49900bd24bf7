// Terms as binary numbers, for algorithms that know only bits and fixed bounds.
#pragma once

#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/number/binary.hpp"

namespace hintsynth::detail {

/// Formulas as a BooleanAlgebra.
struct FormulaAlgebra {
  struct Truth {
    Formula formula = false_formula;
    bool is_negated = false;  ///< Negating it here needs no store.

    constexpr Truth operator!() const { return {formula, !is_negated}; }
    [[nodiscard]] constexpr bool is_false() const { return formula.id == (is_negated ? 1 : 0); }
    [[nodiscard]] constexpr bool is_true() const { return (!*this).is_false(); }
    constexpr bool operator==(const Truth&) const = default;
  };

  Formulas& formulas;

  static constexpr Truth constant(bool value) { return {false_formula, value}; }

  [[nodiscard]] constexpr Formula made(Truth truth) const {
    return truth.is_negated ? opposite(formulas, truth.formula) : truth.formula;
  }

  [[nodiscard]] constexpr Truth ite(Truth when, Truth then, Truth otherwise) const {
    const Formula test = made(when);
    const Formula second = made(otherwise);
    if (then == !otherwise) {
      return {differing(formulas, test, second)};
    }
    if (then == when || then.is_true()) {
      return {either(formulas, test, second)};
    }
    const Formula taken = both(formulas, test, made(then));
    return {either(formulas, taken, both(formulas, opposite(formulas, test), second))};
  }
};

/// X, F or G on `body`, whose bound `length` depends on settings, with one case for each bound.
constexpr Formula by_cases(Formulas& formulas, Op op, Formula body, Formula length) {
  const Interval range = formulas.range(length);
  List<Formula> cases;
  for (Integer steps = range.least; steps <= range.most; ++steps) {
    const Formula applies = formulas.comparison(Relation::equal, length, formulas.integer(steps));
    const Formula then = with_bound(formulas, op, body, steps);
    cases.push_back(either(formulas, formulas.negation(applies), then));
  }
  return joined(formulas, Op::conjunction, std::move(cases));
}

/// Copies formulas into a store, which may be their own, with no term left. No bound may depend on
/// a setting.
class Lowering {
 public:
  constexpr Lowering(const Formulas& source, Formulas& target)
      : source_(source), algebra_{target}, binary_(algebra_) {}
  Lowering(const Lowering&) = delete;
  Lowering& operator=(const Lowering&) = delete;

  /// False once a count went too far to have a formula for each of its values.
  [[nodiscard]] constexpr bool fits() const { return fits_; }

  constexpr Formula operator()(Formula formula) {
    return formulas_(formula, [&] {
      List<Formula> operands = source_.operands(formula);
      if (source_.op(formula) == Op::comparison) {
        const Value left = value(operands[0]);
        const Value right = value(operands[1]);
        return algebra_.made(binary_.compare(source_.relation(formula), left, right));
      }
      fits_ = fits_ && !has_bound_term(source_.op(formula));
      for (Formula& operand : operands) {
        operand = fits_ ? (*this)(operand) : true_formula;
      }
      return algebra_.formulas.rebuilt(source_, formula, std::move(operands));
    });
  }

 private:
  using Truth = FormulaAlgebra::Truth;
  using Value = Binary<FormulaAlgebra>::Value;

  static constexpr Index most_counted = 1000;

  constexpr Value value(Formula term) {
    return values_(term, [&] { return convert(term); });
  }

  constexpr Value convert(Formula term) {
    Formulas& target = algebra_.formulas;
    const List<Formula> operands = source_.operands(term);
    Value made{source_.range(term)};
    switch (source_.op(term)) {
      case Op::arithmetic: {
        const Value left = value(operands[0]);
        return binary_.calculate(source_.operator_of(term), left, value(operands[1]));
      }
      case Op::value:
      case Op::indicator:
        made.excess = mapped(operands, [&](Formula bit) { return Truth{(*this)(bit)}; });
        made.excess = binary_.capped(made.excess, made.range.span());
        return made;
      case Op::count: return counted((*this)(operands[0]), operands[1], source_.number(term));
      case Op::earlier: {
        // It starts at its least value, or else at 0.
        made.excess = binary_.code_in(value(operands[0]), made.range);
        const auto start = static_cast<std::uint64_t>(source_.first_value(term) - made.range.least);
        for (Index bit = 0; bit < made.excess.size(); ++bit) {
          made.excess[bit] = {
              before(target, algebra_.made(made.excess[bit]), (start >> bit) % 2 == 1)};
        }
        return made;
      }
      case Op::sampled: {
        made = value(operands[0]);
        const Formula first = target.negation(before(target, true_formula));
        const Formula taken = either(target, (*this)(operands[1]), first);
        for (Truth& bit : made.excess) {
          const Formula set = both(target, taken, algebra_.made(bit));
          bit = {target.binary(Op::since, opposite(target, taken), set)};
        }
        return made;
      }
      default: return made;
    }
  }

  constexpr Value counted(Formula event, Formula reset, Index most) {
    fits_ = fits_ && most <= most_counted;
    Value made{{0, most}};
    for (Index count = 1; count <= most && fits_; ++count) {
      const Formula reached = algebra_.formulas.counted(event, (*this)(reset), count);
      made.excess = binary_.select({reached}, binary_.constant(count), made.excess);
    }
    return made;
  }

  const Formulas& source_;
  FormulaAlgebra algebra_;
  Binary<FormulaAlgebra> binary_;
  Memo<Formula, Formula> formulas_;
  Memo<Formula, Value> values_;
  bool fits_ = true;
};

}  // namespace hintsynth::detail
