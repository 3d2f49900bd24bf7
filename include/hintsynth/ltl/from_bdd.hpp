// Sets of letters as short Boolean formulas.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/bdd/cover.hpp"
#include "hintsynth/ltl/connectives.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// Converts BDDs to formulas of atoms, negations, conjunctions and disjunctions.
///
/// A set with a short cover, or whose complement has one, becomes that cover with common literals
/// pulled out. Any other follows its BDD, and is small only as a graph of shared subformulas.
class FormulaMaker {
 public:
  constexpr FormulaMaker(Bdds& bdds, Formulas& formulas, Index most_cubes = 64)
      : bdds_(bdds), formulas_(formulas), most_cubes_(most_cubes) {}

  /// A formula that agrees with `set` inside `care`.
  constexpr Formula operator()(Bdd set, Bdd care = any_letter) {
    const Cover on = cover(bdds_, set, most_cubes_, care);
    if (on.complete && on.cubes.size() < 2) {
      return factor(on.cubes, false);
    }
    const Cover off = cover(bdds_, !set, most_cubes_, care);
    if (!on.complete) {
      return off.complete ? factor(off.cubes, true) : follow(bdds_.given(set, care));
    }
    const Formula direct = factor(on.cubes, false);
    const Formula dual = off.complete ? factor(off.cubes, true) : direct;
    return literal_count(dual) < literal_count(direct) ? dual : direct;
  }

  /// One subformula for each node of `set`.
  constexpr Formula follow(Bdd set) {
    if (set.is_constant()) {
      return set.is_true() ? true_formula : false_formula;
    }
    return results_(set.id, [&] {
      const Formula low = follow(bdds_.low(set));
      const Formula high = follow(bdds_.high(set));
      const Formula on = formulas_.atom(bdds_.top(set));
      const Formula off = formulas_.negation(on);
      const Formula when_on = both(formulas_, on, high);
      const Formula when_off = both(formulas_, off, low);
      return either(formulas_, low == true_formula ? high : when_on,
                    high == true_formula ? low : when_off);
    });
  }

 private:
  // The union of `cubes`, or its complement by De Morgan's laws.
  constexpr Formula factor(List<Cube> cubes, bool negated) {
    const Op sum = negated ? Op::conjunction : Op::disjunction;
    const Op product = negated ? Op::disjunction : Op::conjunction;
    // The result is a sum of products divisor * quotient; equal quotients share one product.
    List<Formula> quotients;
    List<List<Formula>> divisors;
    while (!cubes.empty()) {
      List<Cube> multiples = take_multiples(cubes);
      List<Formula> common;
      for (const Literal literal : take_common(multiples)) {
        const Formula atom = formulas_.atom(literal.bit);
        common.push_back(literal.value != negated ? atom : formulas_.negation(atom));
      }
      const bool alone = multiples.size() == 1;
      const Formula quotient =
          alone ? formulas_.junction(product, {}) : factor(std::move(multiples), negated);
      Index at = alone ? none : quotients.find(quotient);
      if (at == none) {
        at = quotients.size();
        quotients.push_back(quotient);
        divisors.push_back({});
      }
      divisors[at].push_back(formulas_.junction(product, std::move(common)));
    }
    List<Formula> terms;
    for (Index at = 0; at < quotients.size(); ++at) {
      terms.push_back(
          joined(formulas_, product, {formulas_.junction(sum, divisors[at]), quotients[at]}));
    }
    const auto first_bit = [&](Formula term) {
      return formulas_.atom_bit(formulas_.first_leaf(term));
    };
    sort(terms, [&](Formula left, Formula right) { return first_bit(left) < first_bit(right); });
    return formulas_.junction(sum, std::move(terms));
  }

  // Removes and returns the cubes that have the most frequent literal.
  static constexpr List<Cube> take_multiples(List<Cube>& cubes) {
    Interner<Index> seen;
    List<Index> counts;
    Literal best;
    Index most = 0;
    for (const Cube& cube : cubes) {
      for (const Literal literal : cube) {
        const Index at = seen.intern(2 * literal.bit + (literal.value ? 1 : 0));
        counts.resize(seen.size());
        if (++counts[at] > most) {
          most = counts[at];
          best = literal;
        }
      }
    }
    List<Cube> multiples;
    cubes.erase_if([&](Cube& cube) {
      const bool taken = most == 0 || cube.contains(best);
      if (taken) {
        multiples.push_back(std::move(cube));
      }
      return taken;
    });
    return multiples;
  }

  // Removes and returns the literals that all cubes have.
  static constexpr Cube take_common(List<Cube>& cubes) {
    if (cubes.size() == 1) {
      return std::move(cubes[0]);
    }
    Cube common = cubes[0];
    for (const Cube& cube : cubes) {
      common.erase_if([&](Literal literal) { return !cube.contains(literal); });
    }
    for (Cube& cube : cubes) {
      cube.erase_if([&](Literal literal) { return common.contains(literal); });
    }
    return common;
  }

  [[nodiscard]] constexpr Index literal_count(Formula formula) const {
    Index count = formulas_.op(formula) == Op::atom ? 1 : 0;
    for (const Formula operand : formulas_.operands(formula)) {
      count += literal_count(operand);
    }
    return count;
  }

  Bdds& bdds_;
  Formulas& formulas_;
  Index most_cubes_;
  Memo<Index, Formula> results_;
};

}  // namespace hintsynth::detail
