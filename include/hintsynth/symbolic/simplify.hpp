// Shorter conditions: without the tests that cannot matter.
#pragma once

#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

class Simplifier {
 public:
  /// `logic` is that of the encoded program.
  constexpr Simplifier(ProgramEncoding& encoding, Logic& logic)
      : encoding_(encoding), logic_(logic) {}

  struct Keep {
    constexpr Wire operator()(Wire test, const Function& /*where*/) const { return test; }
  };

  /// A wire that agrees with `wire` on the moves in `care`. The gates in `whole` are not taken
  /// apart. Each test that stays becomes `replace(test, where)`, which agrees with it on those
  /// moves.
  template <class Replace = Keep>
  constexpr Wire operator()(Wire wire, const Function& care, const BitSet& whole,
                            const Replace& replace = {}) {
    visits_ = 0;
    return shortened(wire, care, whole, replace);
  }

 private:
  static constexpr Index most_visits = 600;  // A shared gate is visited once for each of its uses.

  template <class Replace>
  constexpr Wire shortened(Wire wire, const Function& care, const BitSet& whole,
                           const Replace& replace) {
    const Function holds = encoding_(wire);
    if (!care.meets(holds) || !care.meets(!holds)) {
      return care.meets(holds) ? true_wire : false_wire;
    }
    const Gate gate = logic_[wire.gate()];
    if (gate.is_test() || whole.test(wire.gate()) || ++visits_ > most_visits) {
      return replace(wire, care);
    }
    // Each operand matters only where the others let it.
    const auto within = [&](Wire operand, Wire context) {
      return shortened(operand, care & encoding_(context), whole, replace);
    };
    Wire result;
    if (gate.kind == Gate::Kind::conjunction) {
      const Wire second = within({gate.second}, {gate.first});
      result = logic_.both(within({gate.first}, second), second);
    } else {
      const Wire then = within({gate.second}, {gate.first});
      const Wire otherwise = within({gate.third}, !Wire{gate.first});
      result = logic_.choose(within({gate.first}, true_wire), then, otherwise);
    }
    return wire.is_negated() ? !result : result;
  }

  ProgramEncoding& encoding_;
  Logic& logic_;
  Index visits_ = 0;
};

}  // namespace hintsynth::detail
