// What is known of a wire when some bits of the letter are fixed and some are unknown.
#pragma once

#include <cstdint>

#include "hintsynth/controller/logic.hpp"

namespace hintsynth::detail {

enum class Known : std::uint8_t { as_is, off, on, unknown };

/// Wires that read no fixed or unknown bit.
struct Bounds {
  Wire surely{};
  Wire possibly{};

  constexpr Bounds operator!() const { return {!possibly, !surely}; }
};

/// Three-valued simulation, with wires for values.
class BoundsOf {
 public:
  constexpr BoundsOf(Logic& logic, List<Known> bits)
      : logic_(logic), bits_(static_cast<List<Known>&&>(bits)) {}

  constexpr Bounds operator()(Wire wire) {
    bounds_.resize(logic_.size());
    for (const Index gate : logic_.cone({wire}, done_)) {
      bounds_[gate] = compute(logic_[gate], {2 * gate});
    }
    return known(wire);
  }

  /// Before the first question: takes test number `gate` to be `value`.
  constexpr void assume(Index gate, Wire value) {
    bounds_.resize(logic_.size());
    done_.resize(logic_.size(), false);
    bounds_[gate] = {value, value};
    done_[gate] = true;
  }

 private:
  [[nodiscard]] constexpr Bounds known(Wire wire) const {
    return wire.is_negated() ? !bounds_[wire.gate()] : bounds_[wire.gate()];
  }

  constexpr Bounds both(Bounds left, Bounds right) {
    const Wire surely = logic_.both(left.surely, right.surely);
    return {surely, logic_.both(left.possibly, right.possibly)};
  }

  // By value: new gates move the old ones.
  constexpr Bounds compute(Gate gate, Wire self) {
    if (gate.kind == Gate::Kind::conjunction) {
      return both(known({gate.first}), known({gate.second}));
    }
    if (gate.kind == Gate::Kind::choice) {
      const Bounds test = known({gate.first});
      const Bounds then = known({gate.second});
      const Bounds otherwise = known({gate.third});
      if (test.surely == test.possibly) {
        const Wire surely = logic_.choose(test.surely, then.surely, otherwise.surely);
        return {surely, logic_.choose(test.surely, then.possibly, otherwise.possibly)};
      }
      const Bounds taken = both(test, then);
      return !both(!taken, !both(!test, otherwise));
    }
    // A term or a comparison is as it is, or else unknown.
    Known value = gate.reads_letter() ? bits_[gate.first] : Known::as_is;
    value = gate.is_term() && value != Known::as_is ? Known::unknown : value;
    for (Index at = 0; at < gate.arity(); ++at) {
      const Bounds operand = known(gate.operand(at));
      const bool is_kept = operand.surely == gate.operand(at) && operand.possibly == operand.surely;
      value = is_kept ? value : Known::unknown;
    }
    if (value == Known::as_is) {
      return {self, self};
    }
    return {value == Known::on ? true_wire : false_wire,
            value == Known::off ? false_wire : true_wire};
  }

  Logic& logic_;
  List<Known> bits_;
  List<Bounds> bounds_;
  List<bool> done_;
};

}  // namespace hintsynth::detail
