// Formulas in negation normal form whose leaves are past formulas, and whose bounds stay numbers.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/ltl/dual.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/monitors/past.hpp"

namespace hintsynth::detail {

/// What the shape of a normal form tells about it.
struct Shape {
  Index lookahead = 0;  ///< The steps after which it is decided; `none` if no number bounds them.
  bool has_least = false;
  bool has_greatest = false;
  bool is_recurrence = true;   ///< No greatest fixpoint stands inside a least one.
  bool is_persistence = true;  ///< No least fixpoint stands inside a greatest one.
  bool is_eventual = false;    ///< F changes nothing.
  bool is_universal = false;   ///< G changes nothing.
  bool fails_early = false;    ///< It may be false for certain before the lookahead is over.

  [[nodiscard]] constexpr bool is_bounded() const { return lookahead != none; }
  /// It can be false for certain no sooner and no later than after `steps`.
  [[nodiscard]] constexpr bool fails_at(Index steps) const {
    return lookahead == steps && !fails_early;
  }
  /// No finite part of a word has a bearing on it.
  [[nodiscard]] constexpr bool is_limit() const { return is_eventual && is_universal; }
};

/// The normal forms use Op::delay for X, and no Op::bounded_until.
class FutureForms {
 public:
  constexpr FutureForms(PastFormulas& past, Budget& budget)
      : past_(past), store_(past.store()), budget_(budget) {}

  /// The normal form of any formula, or of its negation.
  constexpr Formula normal(Formula formula, bool negated = false) {
    if (!store_.has_future(formula)) {
      return negated ? past_.negation(without_constants(formula)) : without_constants(formula);
    }
    const Index slot = 2 * formula.id + (negated ? 1 : 0);
    if (slot >= known_.size()) {
      known_.resize(2 * store_.size(), Formula{none});
    }
    if (known_[slot].id == none) {
      const Formula made = budget_.spend(8) ? convert(formula, negated) : true_formula;
      known_[slot] = made;
    }
    return known_[slot];
  }
  constexpr Formula negation(Formula formula) { return normal(formula, true); }

  [[nodiscard]] constexpr bool is_leaf(Formula formula) const {
    return !store_.has_future(formula);
  }
  /// Op::atom for any leaf.
  [[nodiscard]] constexpr Op op(Formula formula) const {
    return is_leaf(formula) ? Op::atom : store_.op(formula);
  }
  /// The operands of `formula` as a junction of this kind, which may have just one.
  [[nodiscard]] constexpr List<Formula> parts(Op junction, Formula formula) const {
    if (op(formula) == junction) {
      return store_.operands(formula);
    }
    return {formula};
  }
  constexpr Shape shape(Formula formula) {
    while (shapes_.size() <= formula.id) {
      shapes_.push_back(measure({shapes_.size()}));
    }
    return shapes_[formula.id];
  }
  /// Whether some bound has passed what an Index holds. Then the forms mean nothing.
  [[nodiscard]] constexpr bool has_overflowed() const { return has_overflowed_; }
  constexpr Index sum(Index left, Index right) {
    has_overflowed_ = has_overflowed_ || std::uint64_t{left} + right > none - 4;
    return has_overflowed_ ? 0 : left + right;
  }

  constexpr Formula junction(Op kind, const List<Formula>& operands) {
    List<Formula> leaves;
    Interner<Formula> distinct;
    for (const Formula operand : operands) {
      for (const Formula part : parts(kind, operand)) {
        if (is_leaf(part)) {
          leaves.push_back(part);
        } else {
          distinct.intern(part);
        }
      }
    }
    budget_.spend(operands.size() + distinct.size());
    const Formula leaf = past_.junction(kind, std::move(leaves));
    const Formula neutral = kind == Op::conjunction ? true_formula : false_formula;
    if (leaf.id < 2 && leaf != neutral) {
      return leaf;
    }
    List<Formula> found(leaf == neutral ? 0 : 1, leaf);
    for (Index at = 0; at < distinct.size(); ++at) {
      found.push_back(distinct[at]);
    }
    join_weak_untils(kind, found);
    join_windows(kind, found);
    drop_absorbed(kind, found);
    return store_.junction(kind, std::move(found));
  }
  constexpr Formula all(const List<Formula>& parts) { return junction(Op::conjunction, parts); }
  constexpr Formula any(const List<Formula>& parts) { return junction(Op::disjunction, parts); }

  constexpr Formula delay(Index steps, Formula body) {
    return within(Op::delay, {steps, steps}, body);
  }
  /// X, F or G with a window.
  constexpr Formula within(Op kind, Window window, Formula body) {
    if (window.last == 0 || body.id < 2 || shape(body).is_limit()) {
      return body;
    }
    kind = window.first == window.last ? Op::delay : kind;
    if (const Op inner = op(body);
        is_window(inner) && (inner == kind || inner == Op::delay || kind == Op::delay)) {
      const Window more = store_.window(body);
      const Window whole{sum(window.first, more.first), sum(window.last, more.last)};
      return within(kind == Op::delay ? inner : kind, whole, store_.operand(body));
    }
    return store_.within(kind, window, {body});
  }
  /// F or G.
  constexpr Formula unary(Op kind, Formula body) {
    const Shape known = shape(body);
    if (body.id < 2 || (kind == Op::eventually ? known.is_eventual : known.is_universal)) {
      return body;
    }
    if (op(body) == (kind == Op::eventually ? Op::until : Op::release)) {
      return unary(kind, store_.operand(body, 1));
    }
    return store_.unary(kind, body);
  }
  constexpr Formula always(Formula body) { return unary(Op::always, body); }
  constexpr Formula eventually(Formula body) { return unary(Op::eventually, body); }
  /// U, W, R or M.
  constexpr Formula binary(Op kind, Formula left, Formula right) {
    const bool until = kind == Op::until || kind == Op::weak_until;
    const Formula ends = until ? true_formula : false_formula;
    const Formula goes_on = until ? false_formula : true_formula;
    const bool is_plain = kind == Op::until || kind == Op::release;
    if (left == right || right == ends || left == goes_on) {
      return right;
    }
    if (right == goes_on) {
      return is_plain ? right : unary(until ? Op::always : Op::eventually, left);
    }
    if (left == ends) {
      return is_plain ? unary(until ? Op::eventually : Op::always, right) : left;
    }
    if (shape(left).is_limit() && shape(right).is_limit()) {
      return is_plain ? right : junction(until ? Op::disjunction : Op::conjunction, {left, right});
    }
    return store_.binary(kind, left, right);
  }
  /// The operator of the normal form `formula` on other operands.
  constexpr Formula rebuilt(Formula formula, const List<Formula>& operands) {
    return make(op(formula), store_.window(formula), operands);
  }

  static constexpr bool is_window(Op op) { return op >= Op::delay && op <= Op::bounded_always; }

 private:
  // `p U[0:n] q` is written out up to this n, which keeps it bounded.
  static constexpr Index short_until = 4;

  // `p & !false`, as tools write it, must get the registers of `p`.
  constexpr Formula without_constants(Formula leaf) {
    const auto is_constant = [&](Formula part) {
      return (store_.op(part) == Op::negation ? store_.operand(part) : part).id < 2;
    };
    const Op kind = store_.op(leaf);
    if (kind == Op::negation && is_constant(leaf)) {
      return past_.negation(store_.operand(leaf));
    }
    if ((kind != Op::conjunction && kind != Op::disjunction) ||
        !some(store_.operands(leaf), is_constant)) {
      return leaf;
    }
    const List<Formula> parts = store_.operands(leaf);
    return past_.junction(kind, mapped(parts, [&](Formula own) { return without_constants(own); }));
  }

  constexpr Formula make(Op kind, Window window, const List<Formula>& operands) {
    if (kind == Op::conjunction || kind == Op::disjunction) {
      return junction(kind, operands);
    }
    if (is_window(kind)) {
      return within(kind, window, operands[0]);
    }
    if (has_bound_term(kind)) {
      return store_.binary(kind, operands[0], operands[1]);
    }
    return operands.size() == 1 ? unary(kind, operands[0]) : binary(kind, operands[0], operands[1]);
  }

  constexpr Formula convert(Formula formula, bool negated) {
    const Op written = store_.op(formula);
    List<Formula> operands = store_.operands(formula);
    switch (written) {
      case Op::negation: return normal(operands[0], !negated);
      case Op::next: return delay(1, normal(operands[0], negated));
      case Op::implication:
        return junction(negated ? Op::conjunction : Op::disjunction,
                        {normal(operands[0], !negated), normal(operands[1], negated)});
      case Op::equivalence:
      case Op::exclusive_or: return equivalence(operands, (written == Op::exclusive_or) != negated);
      case Op::bounded_until:
        return normal(bounded_until(store_.window(formula), operands[0], operands[1]), negated);
      default: break;
    }
    if (written == Op::conjunction || written == Op::disjunction) {
      operands.clear();
      flatten(formula, operands);
    }
    for (Formula& operand : operands) {
      operand = normal(operand, negated && !is_term(store_.op(operand)));
    }
    return make(negated ? dual_of(written) : written, store_.window(formula), operands);
  }

  // Nested junctions of one kind are joined once, not once for each level.
  constexpr void flatten(Formula formula, List<Formula>& found) {
    for (const Formula operand : store_.operands(formula)) {
      if (op(operand) == op(formula) && budget_.spend()) {
        flatten(operand, found);
      } else {
        found.push_back(operand);
      }
    }
  }

  // With a side that is known at once, two implications let each case be watched alone.
  constexpr Formula equivalence(const List<Formula>& sides, bool differ) {
    const Formula left = normal(sides[0]);
    const Formula not_left = normal(sides[0], true);
    const Formula right = normal(sides[1], differ);
    const Formula not_right = normal(sides[1], !differ);
    if (shape(left).is_bounded() || shape(right).is_bounded()) {
      return all({any({not_left, right}), any({left, not_right})});
    }
    return any({all({left, right}), all({not_left, not_right})});
  }

  constexpr Formula bounded_until(Window window, Formula kept, Formula goal) {
    const Index length = window.last - window.first;
    Formula rest = goal;
    if (length > short_until) {
      rest = store_.all({store_.binary(Op::weak_until, kept, goal),
                         store_.within(Op::bounded_eventually, {0, length}, {goal})});
    }
    for (Index step = 0; step < length && length <= short_until; ++step) {
      rest = store_.any({goal, store_.all({kept, store_.unary(Op::next, rest)})});
    }
    if (window.first == 0) {
      return rest;
    }
    return store_.all({store_.within(Op::bounded_always, {0, window.first - 1}, {kept}),
                       store_.within(Op::delay, {window.first, window.first}, {rest})});
  }

  // `(a U b) | G a` is `a W b`, and `(a R b) & F a` is `a M b`.
  constexpr void join_weak_untils(Op kind, List<Formula>& found) {
    const bool either = kind == Op::disjunction;
    for (Index at = 0; at < found.size(); ++at) {
      if (op(found[at]) == (either ? Op::until : Op::release)) {
        const List<Formula> sides = store_.operands(found[at]);
        const Formula other = unary(either ? Op::always : Op::eventually, sides[0]);
        if (const Index partner = found.find(other); partner != none && partner != at) {
          found[at] = binary(either ? Op::weak_until : Op::strong_release, sides[0], sides[1]);
          found[partner] = found[at];
        }
      }
    }
    Interner<Formula> seen;
    found.erase_if([&](Formula part) {
      const Index before = seen.size();
      return seen.intern(part) < before;
    });
  }

  // `G[a:b] p | G p` is `G[a:b] p`, and likewise for `&` and F.
  constexpr void drop_absorbed(Op kind, List<Formula>& found) {
    const bool either = kind == Op::disjunction;
    BitSet windowed;
    for (const Formula part : found) {
      if (op(part) == Op::delay ||
          op(part) == (either ? Op::bounded_always : Op::bounded_eventually)) {
        windowed.set(store_.operand(part).id);
      }
    }
    found.erase_if([&](Formula part) {
      return op(part) == (either ? Op::always : Op::eventually) &&
             windowed.test(store_.operand(part).id);
    });
  }

  // `p & X p & X X p` is `G[0:2] p`, and likewise for `|` and F.
  constexpr void join_windows(Op kind, List<Formula>& found) {
    constexpr Index reach = 4;  // Chains are written in order, so only neighbours are compared.
    const Op spread = kind == Op::conjunction ? Op::bounded_always : Op::bounded_eventually;
    const auto has_window = [&](Formula part) {
      return op(part) == spread || op(part) == Op::delay;
    };
    List<Formula> kept;
    for (Formula part : found) {
      for (Index back = 1; back <= reach && back <= kept.size() && part.id != none; ++back) {
        Formula& other = kept[kept.size() - back];
        const Window own = has_window(part) ? store_.window(part) : Window{};
        const Window more = has_window(other) ? store_.window(other) : Window{};
        const Formula body = has_window(part) ? store_.operand(part) : part;
        if ((own.first == more.last + 1 || more.first == own.last + 1) &&
            are_equal(body, has_window(other) ? store_.operand(other) : other)) {
          const bool follows = own.first > more.first;
          other = within(spread, {follows ? more.first : own.first, follows ? own.last : more.last},
                         body);
          part = {none};
        }
      }
      if (part.id != none) {
        kept.push_back(part);
      }
    }
    found = std::move(kept);
  }

  // Leaves of a chain may differ in how they are bracketed.
  constexpr bool are_equal(Formula left, Formula right) {
    if (!is_leaf(left) || !is_leaf(right) || store_.depth(left) == 1 || store_.depth(right) == 1) {
      return left == right;
    }
    const List<Index> bits = store_.bits(left);
    return bits == store_.bits(right) && past_.implies(left, right) && past_.implies(right, left);
  }

  constexpr Shape measure(Formula formula) {
    if (is_leaf(formula)) {
      return {};
    }
    const Op kind = op(formula);
    Shape whole{.is_eventual = true, .is_universal = true};
    for (const Formula operand : store_.operands(formula)) {
      const Shape& part = shapes_[operand.id];
      whole.lookahead = part.lookahead > whole.lookahead ? part.lookahead : whole.lookahead;
      whole.has_least = whole.has_least || part.has_least;
      whole.has_greatest = whole.has_greatest || part.has_greatest;
      whole.is_recurrence = whole.is_recurrence && part.is_recurrence;
      whole.is_persistence = whole.is_persistence && part.is_persistence;
      whole.is_eventual = whole.is_eventual && part.is_eventual;
      whole.is_universal = whole.is_universal && part.is_universal;
    }
    const auto fails_last = [&](Formula operand) {
      return shapes_[operand.id].fails_at(whole.lookahead);
    };
    whole.fails_early = kind == Op::disjunction ? !some(store_.operands(formula), fails_last)
                                                : !every(store_.operands(formula), fails_last);
    if (kind == Op::bounded_always && store_.window(formula).first < store_.window(formula).last) {
      whole.fails_early = true;
    }
    if (is_unbounded(kind)) {
      whole.lookahead = none;
      whole.is_recurrence = whole.is_recurrence && !(is_least(kind) && whole.has_greatest);
      whole.is_persistence = whole.is_persistence && !(is_greatest(kind) && whole.has_least);
      (is_least(kind) ? whole.has_least : whole.has_greatest) = true;
      whole.is_eventual = whole.is_eventual || kind == Op::eventually;
      whole.is_universal = whole.is_universal || kind == Op::always;
    } else if (is_window(kind) && whole.is_bounded()) {
      whole.lookahead = sum(whole.lookahead, store_.window(formula).last);
    } else if (has_bound_term(kind)) {
      whole.lookahead = none;
    }
    return whole;
  }

  PastFormulas& past_;
  Formulas& store_;
  Budget& budget_;
  List<Formula> known_;  // By twice the id, plus one if negated.
  List<Shape> shapes_;
  bool has_overflowed_ = false;
};

}  // namespace hintsynth::detail
