// Conditions and terms on signals and registers, as a graph in which equal parts are shared.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/literals.hpp"
#include "hintsynth/number/arithmetic.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"

namespace hintsynth {

/// A handle into a Logic store. The default is `false_wire`. A term is never negated.
struct Wire {
  Index id = 0;  ///< Twice the gate's number, plus one if negated.

  constexpr Wire operator!() const { return {id ^ 1U}; }
  constexpr bool operator==(const Wire& other) const { return id == other.id; }
  [[nodiscard]] constexpr Index gate() const { return id / 2; }
  [[nodiscard]] constexpr bool is_negated() const { return (id & 1U) != 0; }
  [[nodiscard]] constexpr bool is_constant() const { return id < 2; }
  [[nodiscard]] constexpr bool is_false() const { return id == 0; }
  [[nodiscard]] constexpr bool is_true() const { return id == 1; }
  [[nodiscard]] constexpr std::uint32_t hash() const { return id; }
};

inline constexpr Wire false_wire{0};
inline constexpr Wire true_wire{1};

struct Gate {
  enum class Kind : std::uint8_t {
    falsity,
    bit,          ///< Bit `first` of this step's letter is on.
    equals,       ///< Register `first` holds `second`.
    at_least,     ///< Register `first` holds `second` or more.
    leads,        ///< Register `first` holds at least register `second` plus `third`.
    conjunction,  ///< Wires `first` and `second`.
    choice,       ///< If wire `first` then wire `second`, else wire `third`.
    comparison,   ///< Terms `first` and `second` are in the Relation `third`: `=`, `<=` or `>=`.
    // Terms, whose values are integers.
    literal,     ///< Its upper and lower half are `first` and `second`.
    signal,      ///< The number in the signal whose lowest bit is `first`.
    count,       ///< What register `first` holds.
    memory,      ///< The same for a Register::Kind::number.
    arithmetic,  ///< Terms `first` and `second` under the Operator `third`.
    select,      ///< If wire `first` then term `second`, else term `third`.
  };
  Kind kind = Kind::falsity;
  Index first = 0;
  Index second = 0;
  Index third = 0;

  /// How many of `first`, `second` and `third` are wires.
  [[nodiscard]] constexpr Index arity() const {
    if (kind <= Kind::choice) {
      return kind == Kind::choice ? 3 : kind == Kind::conjunction ? 2 : 0;
    }
    return kind == Kind::select ? 3 : kind == Kind::comparison || kind == Kind::arithmetic ? 2 : 0;
  }
  [[nodiscard]] constexpr bool is_term() const { return kind >= Kind::literal; }
  /// Whether it is a condition that is made of no others.
  [[nodiscard]] constexpr bool is_test() const {
    return kind < Kind::conjunction || kind == Kind::comparison;
  }
  [[nodiscard]] constexpr Relation relation() const { return static_cast<Relation>(third); }
  [[nodiscard]] constexpr Operator operation() const { return static_cast<Operator>(third); }
  [[nodiscard]] constexpr Wire operand(Index at) const {
    return {at == 0 ? first : at == 1 ? second : third};
  }
  /// Whether `first` is a bit of the letter.
  [[nodiscard]] constexpr bool reads_letter() const {
    return kind == Kind::bit || kind == Kind::signal;
  }
  /// Whether `first` is a register.
  [[nodiscard]] constexpr bool reads_register() const {
    return tests_register() || kind == Kind::count || kind == Kind::memory;
  }
  [[nodiscard]] constexpr bool tests_register() const {
    return kind == Kind::equals || kind == Kind::at_least || kind == Kind::leads;
  }
  /// The value of a test that has no operand.
  [[nodiscard]] constexpr bool test(const List<Index>& registers, const BitSet& letter) const {
    return kind == Kind::bit ? letter.test(first) : compares(registers);
  }
  /// The same, for one that reads no signal.
  [[nodiscard]] constexpr bool compares(const List<Index>& registers) const {
    switch (kind) {
      case Kind::equals: return registers[first] == second;
      case Kind::at_least: return registers[first] >= second;
      case Kind::leads: return registers[first] >= std::uint64_t{registers[second]} + third;
      default: return false;
    }
  }
  constexpr bool operator==(const Gate&) const = default;
  [[nodiscard]] constexpr std::uint32_t hash() const {
    return detail::mix(detail::mix(16 * first + static_cast<Index>(kind), second), third);
  }
};

/// A term as `base + offset`.
struct Shifted {
  Wire base{};
  std::int64_t offset = 0;
};

/// Owns the gates. A gate's operands have smaller numbers than it has, and gate 0 is `false_wire`.
class Logic {
 public:
  constexpr Logic() { gates_.intern({}); }

  constexpr Wire letter_bit(Index bit) { return add({Gate::Kind::bit, bit}); }
  constexpr Wire equals(Index reg, Index value) {
    return value == 0 ? !at_least(reg, 1) : add({Gate::Kind::equals, reg, value});
  }
  /// A register of one bit is on where it is `at_least` 1.
  constexpr Wire at_least(Index reg, Index value) {
    return value == 0 ? true_wire : add({Gate::Kind::at_least, reg, value});
  }
  constexpr Wire leads(Index reg, Index other, Index by) {
    return add({Gate::Kind::leads, reg, other, by});
  }

  constexpr Wire both(Wire left, Wire right) {
    const Index plain = detail::terminal_conjunction(left.id, right.id);
    return plain != none ? Wire{plain} : add({Gate::Kind::conjunction, left.id, right.id});
  }
  constexpr Wire either(Wire left, Wire right) { return !both(!left, !right); }
  constexpr Wire choose(Wire condition, Wire then, Wire otherwise) {
    if (condition.is_constant() || then == otherwise) {
      return condition == false_wire ? otherwise : then;
    }
    if (then.is_constant()) {
      return then == true_wire ? either(condition, otherwise) : both(!condition, otherwise);
    }
    if (otherwise.is_constant()) {
      return otherwise == true_wire ? either(!condition, then) : both(condition, then);
    }
    return add({Gate::Kind::choice, condition.id, then.id, otherwise.id});
  }
  constexpr Wire same(Wire left, Wire right) { return choose(left, right, !right); }
  constexpr Wire all(const List<Wire>& wires) {
    Wire whole = true_wire;
    for (const Wire wire : wires) {
      whole = both(whole, wire);
    }
    return whole;
  }
  constexpr Wire any(const List<Wire>& wires) {
    Wire whole = false_wire;
    for (const Wire wire : wires) {
      whole = either(whole, wire);
    }
    return whole;
  }

  constexpr Wire literal(std::int64_t value) {
    const auto bits = static_cast<std::uint64_t>(value);
    return add({Gate::Kind::literal, detail::first_of(bits), detail::second_of(bits)},
               {value, value});
  }
  /// A term of the kind `signal`, `count` or `memory`.
  constexpr Wire leaf(Gate::Kind kind, Index subject, Interval range) {
    return range.span() == 0 ? literal(range.least) : add({kind, subject}, range);
  }
  constexpr Wire select(Wire condition, Wire then, Wire otherwise) {
    if (condition.is_constant() || then == otherwise) {
      return condition == false_wire ? otherwise : then;
    }
    return add({Gate::Kind::select, condition.id, then.id, otherwise.id},
               detail::hull(range(then), range(otherwise)));
  }
  /// A divisor must be positive.
  constexpr Wire calculate(Operator op, Wire left, Wire right) {
    right = op == Operator::magnitude ? literal(0) : right;
    const Interval first = range(left);
    const Interval second = range(right);
    const Interval result = detail::calculated(op, first, second);
    if (result.span() == 0) {
      return literal(result.least);
    }
    if (op <= Operator::difference && second.span() == 0) {
      return plus(left, detail::calculated(op, 0, second.least));
    }
    if (op >= Operator::minimum && (first.least >= second.most || first.most <= second.least)) {
      const bool is_above = first.least >= second.most;
      if (op != Operator::magnitude || is_above) {
        return is_above == (op != Operator::minimum) ? left : right;
      }
    }
    return add({Gate::Kind::arithmetic, left.id, right.id, static_cast<Index>(op)}, result);
  }
  constexpr Wire plus(Wire term, std::int64_t amount) {
    const auto [base, offset] = shifted(term);
    const Interval result = detail::calculated(Operator::sum, range(term), {amount, amount});
    if (result.span() == 0 || offset + amount == 0) {
      return result.span() == 0 ? literal(result.least) : base;
    }
    const Operator op = offset + amount < 0 ? Operator::difference : Operator::sum;
    const Wire step = literal(detail::magnitude(offset + amount));
    return add({Gate::Kind::arithmetic, base.id, step.id, static_cast<Index>(op)}, result);
  }
  /// The member of `ends` that is nearest to `term`.
  constexpr Wire within(Wire term, Interval ends) {
    term = calculate(Operator::maximum, term, literal(ends.least));
    return calculate(Operator::minimum, term, literal(ends.most));
  }
  /// A count that is compared stands alone on the left, in `>=` or `=`. With a number on the other
  /// side it is a plain test of the register.
  constexpr Wire compare(Relation relation, Wire left, Wire right) {
    const bool may_hold = detail::may_be_related(relation, range(left), range(right));
    if (left == right || !may_hold ||
        !detail::may_be_related(detail::negated(relation), range(left), range(right))) {
      return (left == right ? detail::is_related(relation, 0, 0) : may_hold) ? true_wire
                                                                             : false_wire;
    }
    if (relation == Relation::unequal || relation == Relation::less ||
        relation == Relation::greater) {
      return !compare(detail::negated(relation), left, right);
    }
    if (is_count(right) && !is_count(left)) {
      return compare(detail::reversed(relation), right, left);
    }
    if (is_count(left)) {
      const auto [count, offset] = shifted(left);
      if (relation == Relation::at_most) {
        return !compare(Relation::at_least, count, plus(right, 1 - offset));
      }
      left = count;
      right = plus(right, -offset);
      if (const Interval bound = range(right); bound.span() == 0) {
        const Index reg = gates_[count.gate()].first;
        const auto value = static_cast<Index>(bound.least);
        return relation == Relation::equal ? equals(reg, value) : at_least(reg, value);
      }
    }
    return add({Gate::Kind::comparison, left.id, right.id, static_cast<Index>(relation)});
  }

  [[nodiscard]] constexpr bool has_terms() const { return !ranges_.empty(); }
  /// It holds every value of `term`.
  [[nodiscard]] constexpr Interval range(Wire term) const { return ranges_[term.gate()]; }
  [[nodiscard]] constexpr Shifted shifted(Wire term) const {
    const Gate& gate = gates_[term.gate()];
    if (gate.kind != Gate::Kind::arithmetic || gate.operation() > Operator::difference ||
        range({gate.second}).span() != 0) {
      return {term};
    }
    return {{gate.first}, detail::calculated(gate.operation(), 0, range({gate.second}).least)};
  }

  /// The reference lasts until the next gate is made.
  constexpr const Gate& operator[](Index gate) const { return gates_[gate]; }
  [[nodiscard]] constexpr Index size() const { return gates_.size(); }

  /// The gates that `wires` depend on, operands first. Those in `done` are left out, and the others
  /// are added to it, so that a series of calls visits each gate once.
  [[nodiscard]] constexpr List<Index> cone(const List<Wire>& wires, List<bool>& done) const {
    done.resize(size(), false);
    List<Index> found;
    List<Index> pending;  // A stack, as a chain of gates may be longer than the call stack allows.
    for (Index at = wires.size(); at-- > 0;) {
      pending.push_back(wires[at].gate());
    }
    while (!pending.empty()) {
      const Index number = pending.back();
      const Gate& gate = gates_[number];
      const Index before = pending.size();
      for (Index at = done[number] ? 0 : gate.arity(); at-- > 0;) {
        if (!done[gate.operand(at).gate()]) {
          pending.push_back(gate.operand(at).gate());
        }
      }
      if (pending.size() == before) {
        pending.pop_back();
        if (!done[number]) {
          done[number] = true;
          found.push_back(number);
        }
      }
    }
    return found;
  }
  [[nodiscard]] constexpr List<Index> cone(const List<Wire>& wires) const {
    List<bool> done;
    return cone(wires, done);
  }

 private:
  constexpr Wire add(Gate gate) { return {2 * gates_.intern(gate)}; }
  constexpr Wire add(Gate term, Interval values) {
    const Wire made = add(term);
    ranges_.resize(size());
    ranges_[made.gate()] = values;
    return made;
  }
  [[nodiscard]] constexpr bool is_count(Wire term) const {
    return gates_[shifted(term).base.gate()].kind == Gate::Kind::count;
  }

  detail::Interner<Gate> gates_;
  List<Interval> ranges_;  // By gate, up to the last term.
};

}  // namespace hintsynth
