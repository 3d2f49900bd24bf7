// Conditions on signals and registers, as a graph in which equal parts are shared.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/literals.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"

namespace hintsynth {

/// A handle into a Logic store. The default is `false_wire`.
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
  };
  Kind kind = Kind::falsity;
  Index first = 0;
  Index second = 0;
  Index third = 0;

  /// How many of `first`, `second` and `third` are wires.
  [[nodiscard]] constexpr Index arity() const {
    return kind == Kind::choice ? 3 : kind == Kind::conjunction ? 2 : 0;
  }
  [[nodiscard]] constexpr Wire operand(Index at) const {
    return {at == 0 ? first : at == 1 ? second : third};
  }
  [[nodiscard]] constexpr bool reads_register() const {
    return kind == Kind::equals || kind == Kind::at_least || kind == Kind::leads;
  }
  /// The value of a gate that has no operand.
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
    return detail::mix(detail::mix(8 * first + static_cast<Index>(kind), second), third);
  }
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

  detail::Interner<Gate> gates_;
};

}  // namespace hintsynth
