// Simplified formulas in negation normal form, whose leaves are sets of letters.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/ltl/dual.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// A store of normal forms. Each Boolean subformula is one BDD, so equal conditions are one leaf.
/// The constructors rewrite as they build (Etessami and Holzmann, 2000; Somenzi and Bloem, 2000).
class NormalForms {
 public:
  constexpr explicit NormalForms(Bdds& bdds) : bdds_(bdds) {}

  [[nodiscard]] constexpr Op op(Formula formula) const { return store_.op(formula); }
  [[nodiscard]] constexpr const List<Formula>& operands(Formula formula) const {
    return store_.operands(formula);
  }
  [[nodiscard]] constexpr Formula operand(Formula formula, Index at = 0) const {
    return store_.operand(formula, at);
  }
  [[nodiscard]] constexpr const Formulas& store() const { return store_; }
  [[nodiscard]] constexpr Index size() const { return store_.size(); }
  [[nodiscard]] constexpr bool is_leaf(Formula formula) const { return op(formula) <= Op::atom; }
  [[nodiscard]] constexpr Bdd letters(Formula leaf) const {
    return {leaf.id < 2 ? leaf.id : store_.atom_bit(leaf)};
  }
  /// The operands of `formula` as a junction of kind `junction`, which may have one or none.
  [[nodiscard]] constexpr List<Formula> parts(Op junction, Formula formula) const {
    if (op(formula) == junction) {
      return operands(formula);
    }
    if (formula == neutral(junction)) {
      return {};
    }
    return {formula};
  }

  constexpr Formula leaf(Bdd letters) {
    return letters.is_constant() ? Formula{letters.id} : store_.atom(letters.id);
  }

  /// Flattens, sorts and joins the leaves, and nothing else.
  constexpr Formula gather(Op junction, const List<Formula>& operands) {
    const bool conjunction = junction == Op::conjunction;
    Bdd letters{neutral(junction).id};
    List<Formula> temporal;
    const auto add = [&](Formula part) {
      if (!is_leaf(part)) {
        temporal.push_back(part);
      } else {
        const Bdd more = this->letters(part);
        letters = conjunction ? bdds_.both(letters, more) : bdds_.either(letters, more);
      }
    };
    for (const Formula operand : operands) {
      if (op(operand) != junction) {
        add(operand);
        continue;
      }
      for (const Formula part : store_.operands(operand)) {
        add(part);
      }
    }
    if (!letters.is_constant()) {
      temporal.push_back(leaf(letters));
    } else if (letters.id != neutral(junction).id) {
      return leaf(letters);
    }
    sort_unique(temporal);
    return store_.junction(junction, std::move(temporal));
  }

  /// Also factors out X, and G and FG from a conjunction, or F and GF from a disjunction.
  constexpr Formula junction(Op junction, const List<Formula>& operands) {
    const Op outer = junction == Op::conjunction ? Op::always : Op::eventually;
    const Op inner = junction == Op::conjunction ? Op::eventually : Op::always;
    List<Formula> nexts;
    List<Formula> singles;
    List<Formula> doubles;
    List<Formula> rest;
    Index long_chains = 0;
    for (const Formula part : with_weak_untils(junction, gather(junction, operands))) {
      // Joining two chains of X takes a call for each step that they share.
      if (op(part) == Op::next && (store_.depth(part) <= longest_chain || long_chains++ == 0)) {
        nexts.push_back(operand(part));
      } else if (op(part) == outer) {
        singles.push_back(operand(part));
      } else if (op(part) == inner && op(operand(part)) == outer) {
        doubles.push_back(operand(operand(part)));
      } else {
        rest.push_back(part);
      }
    }
    const auto joined = [&](const List<Formula>& group) {
      return group.size() == 1 ? group[0] : this->junction(junction, group);
    };
    if (!nexts.empty()) {
      rest.push_back(unary(Op::next, joined(nexts)));
    }
    if (!singles.empty()) {
      rest.push_back(unary(outer, joined(singles)));
    }
    if (!doubles.empty()) {
      rest.push_back(unary(inner, unary(outer, joined(doubles))));
    }
    return gather(junction, rest);
  }

  /// X, F or G.
  constexpr Formula unary(Op temporal, Formula body) {
    const Index unchanged_by = temporal == Op::eventually ? eventual
                               : temporal == Op::always   ? universal
                                                          : eventual | universal;
    if ((traits(body) & unchanged_by) == unchanged_by) {
      return body;
    }
    // G(a & G b) is G(a & b), and F(a | F b) is F(a | b).
    const Op spread = temporal == Op::always ? Op::conjunction : Op::disjunction;
    if (temporal != Op::next && op(body) == spread) {
      List<Formula> flat = operands(body);
      for (Formula& part : flat) {
        part = op(part) == temporal ? operand(part) : part;
      }
      if (!(flat == operands(body))) {
        return unary(temporal, junction(spread, flat));
      }
    }
    // F(a U b) is F b, and G(a R b) is G b.
    if ((temporal == Op::eventually && op(body) == Op::until) ||
        (temporal == Op::always && op(body) == Op::release)) {
      return unary(temporal, operand(body, 1));
    }
    // X moves out of GFX and FGX, where it changes nothing.
    if (temporal != Op::next && (op(body) == Op::eventually || op(body) == Op::always) &&
        op(operand(body)) == Op::next) {
      Formula inner = operand(operand(body));
      while (op(inner) == Op::next) {
        inner = operand(inner);
      }
      return unary(temporal, unary(op(body), inner));
    }
    return store_.unary(temporal, body);
  }

  /// U, W, R or M.
  constexpr Formula binary(Op temporal, Formula left, Formula right) {
    const bool until = temporal == Op::until || temporal == Op::weak_until;
    const bool strong = temporal == Op::until || temporal == Op::strong_release;
    const Formula ends_at_once = until ? true_formula : false_formula;
    const Formula never_ends = until ? false_formula : true_formula;
    if (left == right || right == ends_at_once || left == never_ends) {
      return right;
    }
    if (right == never_ends) {
      return strong == until ? right : unary(until ? Op::always : Op::eventually, left);
    }
    if (left == ends_at_once) {
      return strong == until ? unary(until ? Op::eventually : Op::always, right) : left;
    }
    if (strong == until && (traits(right) & (until ? eventual : universal)) != 0) {
      return right;
    }
    return store_.binary(temporal, left, right);
  }

 private:
  static constexpr Index longest_chain = max_formula_depth + 8;
  static constexpr Index eventual = 1;   // F changes nothing.
  static constexpr Index universal = 2;  // G changes nothing.

  static constexpr Formula neutral(Op junction) {
    return junction == Op::conjunction ? true_formula : false_formula;
  }

  // The parts of a junction, with (a U b) | G a written a W b, and (a R b) & F a written a M b.
  constexpr List<Formula> with_weak_untils(Op junction, Formula whole) {
    const bool either = junction == Op::disjunction;
    List<Formula> found = parts(junction, whole);
    if (found.size() == 2) {
      for (Index at = 0; at < 2; ++at) {
        const Formula own = found[at];
        const Formula other = found[1 - at];
        if (op(own) == (either ? Op::until : Op::release) &&
            op(other) == (either ? Op::always : Op::eventually) && operand(other) == operand(own)) {
          return {
              binary(either ? Op::weak_until : Op::strong_release, operand(own), operand(own, 1))};
        }
      }
    }
    return found;
  }

  constexpr Index traits(Formula formula) {
    while (traits_.size() <= formula.id) {
      const Formula next{traits_.size()};
      Index common = op(next) == Op::atom ? 0 : eventual | universal;
      for (const Formula part : operands(next)) {
        common &= traits_[part.id];
      }
      common |= op(next) == Op::eventually ? eventual : 0;
      common |= op(next) == Op::always ? universal : 0;
      traits_.push_back(common);
    }
    return traits_[formula.id];
  }

  Bdds& bdds_;
  Formulas store_;  // The bit of an atom is the id of its BDD.
  List<Index> traits_;
};

/// Brings formulas, or their negations, into normal form. Linear in the formula as a graph, with
/// bounded operators written out. It must have no operator about the past.
class Normalizer {
 public:
  constexpr Normalizer(const Formulas& source, NormalForms& forms, Bdds& bdds, Budget& budget)
      : source_(source),
        forms_(forms),
        budget_(budget),
        lease_(budget),
        guard_of_(source, bdds, budget),
        known_(2 * source.size(), Formula{none}) {}

  constexpr Formula operator()(Formula formula, bool negated = false) {
    const Index slot = 2 * formula.id + (negated ? 1 : 0);
    if (known_[slot].id == none) {
      known_[slot] = budget_.spend(8) ? convert(formula, negated) : true_formula;
    }
    return known_[slot];
  }

 private:
  static constexpr Index bytes_per_step = 256;

  // Collects the operands of nested junctions of one kind, so that they are joined only once.
  constexpr void flatten(Op junction, Formula formula, bool negated, List<Formula>& parts) {
    for (const Formula operand : source_.operands(formula)) {
      const bool nested = source_.op(operand) == junction && !source_.is_boolean(operand);
      if (nested && budget_.spend()) {
        flatten(junction, operand, negated, parts);
      } else {
        parts.push_back((*this)(operand, negated));
      }
    }
  }

  // The form `p | X(p | X p)` leaves a tableau one obligation at a time, where `p | X p | X X p`
  // would leave it a set. `p U[a:b] q` is `p & X(...)` a times, and then `q | p & X(...)`.
  constexpr Formula unrolled(Formula formula, bool negated) {
    const Op op = source_.op(formula);
    const Window window = source_.window(formula);
    const bool either = (op == Op::bounded_always) == negated;
    const Formula goal = (*this)(source_.operands(formula).back(), negated);
    Formula meanwhile{none};
    if (op == Op::bounded_until) {
      meanwhile = (*this)(source_.operand(formula), negated);
    }
    Formula rest = goal;
    lease_.claim(std::uint64_t{window.last} * bytes_per_step);
    for (Index step = window.last; step-- > 0 && !budget_.stopped();) {
      const Index known = forms_.size();
      rest = forms_.unary(Op::next, rest);
      if (meanwhile.id != none) {
        rest = forms_.junction(either ? Op::conjunction : Op::disjunction, {meanwhile, rest});
      }
      if (step >= window.first) {
        rest = forms_.junction(either ? Op::disjunction : Op::conjunction, {goal, rest});
      }
      budget_.spend(8 * std::uint64_t{1 + forms_.size() - known});
    }
    return rest;
  }

  constexpr Formula convert(Formula formula, bool negated) {
    if (source_.is_boolean(formula)) {
      const Bdd letters = guard_of_(formula);
      return forms_.leaf(negated ? !letters : letters);
    }
    const Op written = source_.op(formula);
    const Op op = negated ? dual_of(written) : written;
    const auto part = [&](Index at, bool flipped) {
      return (*this)(source_.operand(formula, at), flipped);
    };
    switch (op) {
      case Op::negation: return part(0, !negated);
      case Op::delay:
      case Op::bounded_eventually:
      case Op::bounded_always:
      case Op::bounded_until: return unrolled(formula, negated);
      case Op::next:
      case Op::eventually:
      case Op::always: return forms_.unary(op, part(0, negated));
      case Op::conjunction:
      case Op::disjunction: {
        List<Formula> parts;
        flatten(written, formula, negated, parts);
        return forms_.junction(op, parts);
      }
      case Op::implication:
        return forms_.junction(negated ? Op::conjunction : Op::disjunction,
                               {part(0, !negated), part(1, negated)});
      case Op::equivalence:
      case Op::exclusive_or: {
        const bool differ = (op == Op::exclusive_or) != negated;
        return forms_.junction(
            Op::disjunction, {forms_.junction(Op::conjunction, {part(0, false), part(1, differ)}),
                              forms_.junction(Op::conjunction, {part(0, true), part(1, !differ)})});
      }
      default: {
        const Formula left = part(0, negated);
        return forms_.binary(op, left, part(1, negated));
      }
    }
  }

  const Formulas& source_;
  NormalForms& forms_;
  Budget& budget_;
  Lease lease_;
  GuardMaker guard_of_;
  List<Formula> known_;
};

}  // namespace hintsynth::detail
