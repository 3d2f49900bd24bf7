// And-inverter graphs with latches.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/bdd/literals.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// Wires are AIGER's literals: twice a variable, plus one if inverted. Variable 0 is false; then
/// come the inputs, the latches, which start off, and the gates.
struct Circuit {
  struct Gate {
    Index left = 0;  ///< Less than the gate's own wire, and at least `right`.
    Index right = 0;
  };
  Index inputs = 0;
  List<Index> latches{};  ///< The next value of each.
  List<Index> outputs{};
  List<Gate> gates{};

  [[nodiscard]] constexpr Index first_gate() const { return 1 + inputs + latches.size(); }
};

/// Drops the gates and latches on which no output depends.
constexpr void sweep(Circuit& circuit) {
  const Index first = circuit.first_gate();
  const Index first_latch = 1 + circuit.inputs;
  BitSet needed;
  for (List<Index> pending = circuit.outputs; !pending.empty();) {
    const Index variable = pending.pop_back() / 2;
    if (needed.test(variable) || variable < first_latch) {
      continue;
    }
    needed.set(variable);
    if (variable < first) {
      pending.push_back(circuit.latches[variable - first_latch]);
    } else {
      pending.push_back(circuit.gates[variable - first].left);
      pending.push_back(circuit.gates[variable - first].right);
    }
  }
  List<Index> renamed = indices(first_latch);
  renamed.resize(first + circuit.gates.size());
  const auto rename = [&](Index wire) { return 2 * renamed[wire / 2] + wire % 2; };
  Circuit kept{circuit.inputs};
  for (const Index variable : needed.members()) {
    renamed[variable] = kept.first_gate() + kept.gates.size();
    if (variable < first) {
      kept.latches.push_back(circuit.latches[variable - first_latch]);
    } else {
      const Circuit::Gate gate = circuit.gates[variable - first];
      kept.gates.push_back({rename(gate.left), rename(gate.right)});
    }
  }
  kept.outputs = std::move(circuit.outputs);
  for (List<Index>* roots : {&kept.latches, &kept.outputs}) {
    for (Index& wire : *roots) {
      wire = rename(wire);
    }
  }
  circuit = std::move(kept);
}

/// Adds gates to a circuit whose inputs and latches are all there. Equal gates are shared, and
/// none is made where a look at its operands' operands shows that another wire will do.
class GateHasher {
 public:
  constexpr explicit GateHasher(Circuit& circuit) : circuit_(circuit) {}

  constexpr Index both(Index first, Index second) {
    const Index left = first > second ? first : second;
    const Index right = first > second ? second : first;
    if (const Index plain = terminal_conjunction(left, right); plain != none) {
      return plain;
    }
    if (const Index simpler = absorbed(left, right); simpler != none) {
      return simpler;
    }
    const Index number = known_.intern(pair_key(left, right));
    if (number == circuit_.gates.size()) {
      circuit_.gates.push_back({left, right});
    }
    return 2 * (circuit_.first_gate() + number);
  }
  constexpr Index either(Index left, Index right) { return both(left ^ 1U, right ^ 1U) ^ 1U; }
  /// It shares `both(left, right)` with an adder's carry.
  constexpr Index differ(Index left, Index right) {
    const Index carry = both(left, right);
    return both(carry ^ 1U, either(left, right));
  }
  constexpr Index choose(Index condition, Index then, Index otherwise) {
    if (then == otherwise) {
      return then;
    }
    if (then == 1 || otherwise == 1) {
      return then == 1 ? either(condition, otherwise) : either(condition ^ 1U, then);
    }
    const Index taken = both(condition, then);
    return either(taken, both(condition ^ 1U, otherwise));
  }

 private:
  // A simpler wire for `left & right`, where `left` is the later one, or `none`.
  constexpr Index absorbed(Index left, Index right) {
    if (left / 2 < circuit_.first_gate()) {
      return none;
    }
    const Circuit::Gate gate = circuit_.gates[left / 2 - circuit_.first_gate()];
    const bool negated = left % 2 == 1;
    if (implies(right, gate.left ^ 1U) || implies(right, gate.right ^ 1U)) {
      return negated ? right : 0;
    }
    if (gate.left == right || gate.right == right) {
      return negated ? both(right, (gate.left == right ? gate.right : gate.left) ^ 1U) : left;
    }
    return none;
  }

  [[nodiscard]] constexpr bool implies(Index wire, Index other) const {
    if (wire % 2 == 1 || wire / 2 < circuit_.first_gate()) {
      return wire == other;
    }
    const Circuit::Gate gate = circuit_.gates[wire / 2 - circuit_.first_gate()];
    return wire == other || gate.left == other || gate.right == other;
  }

  Circuit& circuit_;
  Interner<std::uint64_t> known_;
};

}  // namespace hintsynth::detail
