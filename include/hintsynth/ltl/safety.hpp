// Safety formulas: those that can only fail at some step, and never by waiting forever.
#pragma once

#include <utility>

#include "hintsynth/ltl/dual.hpp"
#include "hintsynth/ltl/rewriting.hpp"

namespace hintsynth::detail {

/// Whether a formula, or its negation, is free of eventualities once negations are pushed down.
class SafetyTest {
 public:
  constexpr explicit SafetyTest(const Formulas& formulas)
      : formulas_(formulas), known_(2 * formulas.size(), Known::not_yet) {}

  constexpr bool operator()(Formula formula, bool negated = false) {
    const Index slot = 2 * formula.id + (negated ? 1 : 0);
    if (known_[slot] == Known::not_yet) {
      known_[slot] =
          !formulas_.has_future(formula) || test(formula, negated) ? Known::safe : Known::live;
    }
    return known_[slot] == Known::safe;
  }

 private:
  enum class Known : std::uint8_t { not_yet, safe, live };

  constexpr bool test(Formula formula, bool negated) {
    const Op op = formulas_.op(formula);
    bool safe = !is_least(negated ? dual_of(op) : op);
    for (Index at = 0; safe && at < formulas_.operands(formula).size(); ++at) {
      const Formula operand = formulas_.operand(formula, at);
      const bool flips = op == Op::negation || (op == Op::implication && at == 0);
      safe = (*this)(operand, negated != flips) &&
             ((op != Op::equivalence && op != Op::exclusive_or) || (*this)(operand, !negated));
    }
    return safe;
  }

  const Formulas& formulas_;
  List<Known> known_;
};

/// `formula` with each eventuality allowed to wait forever: a safety formula that follows from it.
constexpr Formula safety_part(Formulas& formulas, Formula formula) {
  struct Bounds {
    Formula weaker{};
    Formula stronger{};  // Its negation is the safety part of the negation.
  };
  SafetyTest is_safety(formulas);
  const auto relaxed = [&](Formula part, const List<Bounds>& operands) {
    const auto side = [&](bool weakens) {
      const Op op = formulas.op(part);
      if (is_safety(part, !weakens)) {
        return part;
      }
      const auto operand = [&](Index at, bool flips) {
        return weakens != flips ? operands[at].weaker : operands[at].stronger;
      };
      if (op == Op::equivalence || op == Op::exclusive_or) {
        const auto literal = [&](Index at, bool on) {
          return on ? operand(at, false) : opposite(formulas, operand(at, true));
        };
        const auto with_first = [&](bool on) {
          const Formula first = literal(0, on);
          return both(formulas, first, literal(1, on == (op == Op::equivalence)));
        };
        const Formula when_on = with_first(true);
        return either(formulas, when_on, with_first(false));
      }
      List<Formula> parts = mapped(indices(operands.size()), [&](Index at) {
        return operand(at, op == Op::negation || (op == Op::implication && at == 0));
      });
      if (!is_least(weakens ? op : dual_of(op))) {
        return formulas.rebuilt(part, std::move(parts));
      }
      return parts.size() == 1 ? (weakens ? true_formula : false_formula)
                               : formulas.binary(toggled(op), parts[0], parts[1]);
    };
    return Bounds{side(true), side(false)};
  };
  return rewritten<Bounds>(formulas, formula, relaxed).weaker;
}

}  // namespace hintsynth::detail
