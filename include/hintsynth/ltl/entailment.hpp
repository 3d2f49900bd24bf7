// Seeing from their shapes that one formula implies another (Somenzi and Bloem, 2000).
#pragma once

#include <cstdint>

#include "hintsynth/ltl/normal_form.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// Never wrong, but it misses implications that take more than a look at both formulas.
class Entailment {
 public:
  constexpr Entailment(const NormalForms& forms, Bdds& bdds, Budget& budget)
      : forms_(forms), bdds_(bdds), budget_(budget), lease_(budget) {}

  constexpr bool operator()(Formula strong, Formula weak) {
    if (strong == weak || strong == false_formula || weak == true_formula) {
      return true;
    }
    if (const Index slot = pairs_.find(pair_key(strong.id, weak.id)); slot != none) {
      return answers_[slot];
    }
    if (depth_ == deepest || !budget_.spend(2)) {
      return false;
    }
    ++depth_;
    const bool follows = by_junctions(strong, weak) || by_time(strong, weak);
    --depth_;
    if (!lease_.claim(48) || budget_.stopped()) {
      return false;
    }
    pairs_.intern(pair_key(strong.id, weak.id));
    answers_.push_back(follows);
    return follows;
  }

 private:
  static constexpr Index deepest = 128;

  constexpr bool by_junctions(Formula strong, Formula weak) {
    if (forms_.is_leaf(strong) && forms_.is_leaf(weak)) {
      return bdds_.implies(forms_.letters(strong), forms_.letters(weak));
    }
    if (forms_.op(weak) == Op::conjunction || forms_.op(strong) == Op::disjunction) {
      const bool split_weak = forms_.op(weak) == Op::conjunction;
      for (const Formula part : forms_.operands(split_weak ? weak : strong)) {
        if (!(split_weak ? (*this)(strong, part) : (*this)(part, weak))) {
          return false;
        }
      }
      return true;
    }
    for (const Formula part : forms_.parts(Op::conjunction, strong)) {
      if (part != strong && (*this)(part, weak)) {
        return true;
      }
    }
    return some(forms_.parts(Op::disjunction, weak),
                [&](Formula part) { return part != weak && (*this)(strong, part); });
  }

  constexpr bool by_time(Formula strong, Formula weak) {
    const Op own = forms_.op(strong);
    const Op other = forms_.op(weak);
    if (other == Op::eventually) {
      // Whatever comes true later also comes true eventually.
      const bool later = own == Op::eventually || own == Op::next || own == Op::until;
      if ((later && (*this)(forms_.operands(strong).back(), weak)) ||
          (*this)(strong, forms_.operand(weak))) {
        return true;
      }
    }
    if (own == Op::always) {
      const bool lasting = other == Op::always || other == Op::next || other == Op::release;
      return (lasting && (*this)(strong, forms_.operands(weak).back())) ||
             (*this)(forms_.operand(strong), weak);
    }
    return own == Op::next && other == Op::next &&
           (*this)(forms_.operand(strong), forms_.operand(weak));
  }

  const NormalForms& forms_;
  Bdds& bdds_;
  Budget& budget_;
  Lease lease_;
  Interner<std::uint64_t> pairs_;
  List<bool> answers_;
  Index depth_ = 0;
};

}  // namespace hintsynth::detail
