// Hash-consed formulas of linear temporal logic.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth {

enum class Op : std::uint8_t {
  falsity,
  truth,
  atom,
  negation,
  next,
  eventually,
  always,
  conjunction,  ///< Two or more operands.
  disjunction,  ///< Two or more operands.
  implication,
  equivalence,
  exclusive_or,
  until,
  weak_until,
  release,
  strong_release,
  // With a Window.
  delay,               ///< `X[first] p`; `last` equals `first`.
  bounded_eventually,  ///< `F[first:last] p`
  bounded_always,      ///< `G[first:last] p`
  bounded_until,       ///< `p U[first:last] q`
  // The same from 0 on, where the second operand is the bound: a term over settings.
  delay_by,
  eventually_within,
  always_within,
  // About the past. No operand holds a future operator.
  previous,  ///< False at the first step.
  since,     ///< The second operand held at some step so far, and the first at each step after it.
  held,      ///< The operand held at the last `number` steps, this one included.
  counted,   ///< `count(p, r) >= number`: steps with p after the last one with r.
  // Terms, whose values are integers. The first three are about the past too.
  earlier,  ///< `prev` of a signal, or of one of these three.
  count,    ///< `count(p, r)`, which stops at `number` unless that is `none`.
  sampled,
  integer,
  value,  ///< Of a signal. The operands are its bits.
  arithmetic,
  indicator,   ///< `int(p)`
  comparison,  ///< No term, but a formula on two terms.
};

namespace detail {

constexpr bool is_temporal(Op op) {
  return (op >= Op::next && op <= Op::always) || op >= Op::until;
}
constexpr bool is_future(Op op) { return is_temporal(op) && op < Op::previous; }
constexpr bool is_term(Op op) { return op >= Op::earlier && op < Op::comparison; }
constexpr bool has_bound_term(Op op) { return op >= Op::delay_by && op <= Op::always_within; }

}  // namespace detail

/// The steps from `first` to `last`, both included, where 0 is the present one.
struct Window {
  Index first = 0;
  Index last = 0;
};

/// A handle into a Formulas store: equal handles are the same formula. The default is `true`.
/// An operand's id is always less than its parent's.
struct Formula {
  Index id = 1;

  constexpr bool operator==(const Formula& other) const { return id == other.id; }
  constexpr bool operator<(const Formula& other) const { return id < other.id; }
  [[nodiscard]] constexpr std::uint32_t hash() const { return id; }
};

inline constexpr Formula false_formula{0};
inline constexpr Formula true_formula{1};

/// Algorithms recurse on formulas, so readers refuse deeper ones, and synthesis answers UNKNOWN.
inline constexpr Index max_formula_depth = 2000;

/// Owns formulas, exactly as they were written: nothing is reordered or simplified here.
class Formulas {
 public:
  constexpr Formulas() {
    add(Op::falsity, 0, {});
    add(Op::truth, 0, {});
  }

  /// The formula "this bit is on".
  constexpr Formula atom(Index bit) { return add(Op::atom, bit, {}); }
  constexpr Formula unary(Op op, Formula operand) { return add(op, 0, {operand}); }
  constexpr Formula binary(Op op, Formula left, Formula right) { return add(op, 0, {left, right}); }
  constexpr Formula negation(Formula operand) { return unary(Op::negation, operand); }
  /// For Op::delay and the three bounded operators.
  constexpr Formula within(Op op, Window window, List<Formula> operands) {
    return add(op, window.first, std::move(operands), window.last);
  }
  constexpr Formula held(Formula operand, Index steps) { return add(Op::held, steps, {operand}); }
  constexpr Formula counted(Formula event, Formula reset, Index at_least) {
    return add(Op::counted, at_least, {event, reset});
  }
  constexpr Formula integer(std::int64_t value) {
    const auto bits = static_cast<std::uint64_t>(value);
    return add(Op::integer, detail::first_of(bits), {}, detail::second_of(bits));
  }

  /// The number in `range` that `bits` give, as a signal's do.
  constexpr Formula value(List<Formula> bits, Interval range) {
    return add(Op::value, static_cast<Index>(range.least), std::move(bits),
               static_cast<Index>(range.span()));
  }
  constexpr Formula value(const Signal& signal) {
    List<Formula> bits;
    for (Index bit = 0; bit < signal.width; ++bit) {
      const Formula on = atom(signal.first_bit + bit);
      bits.push_back(((signal.preset >> bit) & 1U) != 0 ? negation(on) : on);
    }
    return value(std::move(bits), signal.range);
  }

  constexpr Formula count(Formula event, Formula reset, Index most = none) {
    return add(Op::count, most, {event, reset});
  }
  constexpr Formula arithmetic(Operator op, Formula left, Formula right) {
    return add(Op::arithmetic, static_cast<Index>(op), {left, right});
  }
  constexpr Formula comparison(Relation relation, Formula left, Formula right) {
    return add(Op::comparison, static_cast<Index>(relation), {left, right});
  }

  /// The operator of `formula`, with its numbers, on other operands.
  constexpr Formula rebuilt(Formula formula, List<Formula> operands) {
    return rebuilt(*this, formula, std::move(operands));
  }
  /// The same for a formula of another store.
  constexpr Formula rebuilt(const Formulas& source, Formula formula, List<Formula> operands) {
    const Node& node = source.nodes_[formula.id];
    return add(node.op, node.bit, std::move(operands), node.last);
  }
  /// A conjunction or disjunction of any number of operands, none and one included.
  constexpr Formula junction(Op op, List<Formula> operands) {
    if (operands.empty()) {
      return op == Op::conjunction ? true_formula : false_formula;
    }
    if (operands.size() == 1) {
      return operands[0];
    }
    return add(op, 0, std::move(operands));
  }
  constexpr Formula all(List<Formula> operands) {
    return junction(Op::conjunction, std::move(operands));
  }
  constexpr Formula any(List<Formula> operands) {
    return junction(Op::disjunction, std::move(operands));
  }
  /// The formula "`signal` has this value": 0 or 1, or the number of an enumeration's value.
  constexpr Formula has_value(const Signal& signal, Index value) {
    if (signal.is_wide()) {
      return compared(Relation::equal, signal, value);
    }
    if (value + 1 == signal.values.size()) {
      return at_least(signal, value);
    }
    List<Formula> literals;
    for (Index bit = 0; bit < signal.width; ++bit) {
      const Formula on = atom(signal.first_bit + bit);
      literals.push_back(((value >> bit) & 1U) != 0 ? on : negation(on));
    }
    return all(std::move(literals));
  }
  /// The code of `signal` is `value` or more.
  constexpr Formula at_least(const Signal& signal, Index value) {
    if (signal.is_wide() && value > 0) {
      return compared(Relation::at_least, signal, value);
    }
    Formula lower = true_formula;
    for (Index bit = 0; bit < signal.width; ++bit) {
      const Formula on = atom(signal.first_bit + bit);
      if (((value >> bit) & 1U) != 0) {
        lower = lower == true_formula ? on : all({lower, on});
      } else if (lower != true_formula) {
        lower = any({lower, on});
      }
    }
    return lower;
  }

  [[nodiscard]] constexpr Op op(Formula formula) const { return nodes_[formula.id].op; }
  [[nodiscard]] constexpr Index atom_bit(Formula formula) const { return nodes_[formula.id].bit; }
  /// Of Op::held and Op::counted.
  [[nodiscard]] constexpr Index number(Formula formula) const { return nodes_[formula.id].bit; }
  [[nodiscard]] constexpr Window window(Formula formula) const {
    return {nodes_[formula.id].bit, nodes_[formula.id].last};
  }
  [[nodiscard]] constexpr Operator operator_of(Formula term) const {
    return static_cast<Operator>(number(term));
  }
  [[nodiscard]] constexpr Relation relation(Formula comparison) const {
    return static_cast<Relation>(number(comparison));
  }
  /// It holds every value of the term.
  [[nodiscard]] constexpr Interval range(Formula term) const { return nodes_[term.id].range; }
  /// What an Op::earlier is at the first step.
  [[nodiscard]] constexpr std::int64_t first_value(Formula term) const {
    return op(term) == Op::earlier ? first_value(operand(term))
           : op(term) == Op::value ? range(term).least
                                   : 0;
  }

  /// The reference lasts until the next formula is made.
  [[nodiscard]] constexpr const List<Formula>& operands(Formula formula) const {
    return nodes_[formula.id].operands;
  }
  [[nodiscard]] constexpr Formula operand(Formula formula, Index at = 0) const {
    return nodes_[formula.id].operands[at];
  }
  /// Whether it is free of temporal operators.
  [[nodiscard]] constexpr bool is_boolean(Formula formula) const {
    return !has_future(formula) && !has_past(formula);
  }
  [[nodiscard]] constexpr bool has_future(Formula formula) const {
    return nodes_[formula.id].future;
  }
  [[nodiscard]] constexpr bool has_past(Formula formula) const { return nodes_[formula.id].past; }
  [[nodiscard]] constexpr bool has_terms(Formula formula) const { return nodes_[formula.id].terms; }

  /// 1 for an atom or a constant.
  [[nodiscard]] constexpr Index depth(Formula formula) const { return nodes_[formula.id].depth; }
  [[nodiscard]] constexpr Index size() const { return nodes_.size(); }

  /// `roots`, and the operands of each part that `opens`. Each comes once, as it is first written.
  template <class Opens>
  [[nodiscard]] constexpr List<Formula> descend(const List<Formula>& roots, Opens opens) const {
    List<Formula> found;
    detail::Interner<Formula> seen;
    List<Formula> pending;
    for (Index at = roots.size(); at-- > 0;) {
      pending.push_back(roots[at]);
    }
    while (!pending.empty()) {
      if (const Formula next = pending.pop_back(); seen.intern(next) == found.size()) {
        found.push_back(next);
        for (Index at = opens(next) ? operands(next).size() : 0; at-- > 0;) {
          pending.push_back(operand(next, at));
        }
      }
    }
    return found;
  }
  /// Those of them that it does not open.
  template <class Opens>
  [[nodiscard]] constexpr List<Formula> leaves(Formula root, Opens opens) const {
    List<Formula> found = descend({root}, opens);
    found.erase_if(opens);
    return found;
  }

  /// The atom or constant that is written first in `formula`.
  [[nodiscard]] constexpr Formula first_leaf(Formula formula) const {
    return operands(formula).empty() ? formula : first_leaf(operand(formula));
  }

  /// The bits that `formula` mentions, in order of first appearance.
  [[nodiscard]] constexpr List<Index> bits(Formula formula) const {
    List<Index> found;
    for (const Formula part : descend({formula}, [](Formula /*part*/) { return true; })) {
      if (op(part) == Op::atom) {
        found.push_back(atom_bit(part));
      }
    }
    return found;
  }

  /// `formula` and all that it is made of, each once, with operands before their operators.
  [[nodiscard]] constexpr List<Formula> subformulas(Formula formula) const {
    return subformulas_of_all({formula});
  }
  [[nodiscard]] constexpr List<Formula> subformulas_of_all(const List<Formula>& roots) const {
    List<Formula> found = descend(roots, [](Formula /*part*/) { return true; });
    detail::sort_unique(found);
    return found;
  }

 private:
  struct Node {
    Op op = Op::truth;
    bool future = false;
    bool past = false;
    bool terms = false;
    Index bit = 0;  // Or the operator's first number.
    Index last = 0;
    Index depth = 1;
    List<Formula> operands{};
    Interval range{};

    constexpr bool operator==(const Node& other) const {
      return op == other.op && bit == other.bit && last == other.last && operands == other.operands;
    }
    [[nodiscard]] constexpr std::uint32_t hash() const {
      return detail::mix(detail::hash_of(operands),
                         64 * (bit + 31 * last) + static_cast<Index>(op));
    }
  };

  constexpr Formula compared(Relation relation, const Signal& signal, Index code) {
    const Formula left = value(signal);
    return comparison(relation, left, integer(signal.number(code)));
  }

  [[nodiscard]] constexpr Interval range_of(Op op, Index first, Index last,
                                            const List<Formula>& parts) const {
    constexpr std::int64_t endless = std::int64_t{1} << 40U;
    switch (op) {
      case Op::earlier: {
        const std::int64_t start = first_value(parts[0]);
        return detail::hull(range(parts[0]), {start, start});
      }
      case Op::count: return {0, first == none ? endless : first};
      case Op::sampled: return range(parts[0]);
      case Op::integer: {
        const auto only = static_cast<std::int64_t>(detail::pair_key(first, last));
        return {only, only};
      }
      case Op::value: {
        const std::int64_t least = static_cast<std::int32_t>(first);
        return {least, least + last};
      }
      case Op::arithmetic:
        return detail::calculated(static_cast<Operator>(first), range(parts[0]), range(parts[1]));
      default: return {0, 1};
    }
  }

  constexpr Formula add(Op op, Index bit, List<Formula> operands, Index last = 0) {
    bool past = op >= Op::previous && op < Op::integer;
    bool future = detail::is_future(op);
    bool terms = op >= Op::earlier;
    const Interval range = terms ? range_of(op, bit, last, operands) : Interval{};
    Index depth = 0;
    for (const Formula operand : operands) {
      const Node& node = nodes_[operand.id];
      future = future || node.future;
      past = past || node.past;
      terms = terms || node.terms;
      depth = node.depth > depth ? node.depth : depth;
    }
    return {
        nodes_.intern({op, future, past, terms, bit, last, depth + 1, std::move(operands), range})};
  }

  detail::Interner<Node> nodes_;
};

}  // namespace hintsynth
