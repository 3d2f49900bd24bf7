// Rewritings of one normal form into another. None of them makes a register.
#pragma once

#include <algorithm>

#include "hintsynth/symbolic/monitors/future.hpp"
#include "hintsynth/symbolic/monitors/triggers.hpp"

namespace hintsynth::detail {

class FutureRewriter {
 protected:
  constexpr FutureRewriter(PastFormulas& past, FutureForms& forms, Budget& budget)
      : past_(past), forms_(forms), budget_(budget) {}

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
    const Op other = op == Op::until        ? Op::weak_until
                     : op == Op::weak_until ? Op::until
                     : op == Op::release    ? Op::strong_release
                                            : Op::release;
    return forms_.binary(other, operand(formula), operand(formula, 1));
  }

  PastFormulas& past_;
  FutureForms& forms_;
  Budget& budget_;
};

}  // namespace hintsynth::detail
