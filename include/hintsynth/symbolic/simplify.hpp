// Shorter conditions: without the tests that cannot matter, and with common tests made once.
#pragma once

#include <utility>

#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

class Simplifier {
 public:
  /// `logic` is that of the encoded program.
  constexpr Simplifier(ProgramEncoding& encoding, Logic& logic)
      : encoding_(encoding), logic_(logic) {}

  /// A wire that agrees with `wire` on the moves in `care`. The gates in `whole` are not taken
  /// apart.
  constexpr Wire operator()(Wire wire, const Function& care, const BitSet& whole) {
    visits_ = 0;
    return shortened(wire, care, whole);
  }

 private:
  static constexpr Index most_visits = 600;  // A shared gate is visited once for each of its uses.

  constexpr Wire shortened(Wire wire, const Function& care, const BitSet& whole) {
    const Function holds = encoding_(wire);
    if (!care.meets(holds) || !care.meets(!holds)) {
      return care.meets(holds) ? true_wire : false_wire;
    }
    const Gate gate = logic_[wire.gate()];
    if (gate.arity() == 0 || whole.test(wire.gate()) || ++visits_ > most_visits) {
      return wire;
    }
    // Each operand matters only where the others let it.
    const auto within = [&](Wire operand, Wire context) {
      return shortened(operand, care & encoding_(context), whole);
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

/// The operands of a tree of conjunctions.
constexpr void add_factors(const Logic& logic, Wire wire, const BitSet& whole,
                           List<Wire>& factors) {
  constexpr Index most_factors = 256;
  const Gate& gate = logic[wire.gate()];
  if (gate.kind == Gate::Kind::conjunction && !wire.is_negated() && !whole.test(wire.gate()) &&
      factors.size() < most_factors) {
    add_factors(logic, {gate.first}, whole, factors);
    add_factors(logic, {gate.second}, whole, factors);
  } else if (!factors.contains(wire)) {
    factors.push_back(wire);
  }
}

/// The disjunction of `terms`, with the factor that most of them share taken out first.
constexpr Wire factored_sum(Logic& logic, const List<List<Wire>>& terms) {
  Wire common;
  Index most = 1;
  for (const List<Wire>& term : terms) {
    for (const Wire factor : term) {
      Index count = 0;
      for (const List<Wire>& other : terms) {
        count += other.contains(factor) ? 1U : 0U;
      }
      common = count > most ? factor : common;
      most = count > most ? count : most;
    }
  }
  List<List<Wire>> with;
  List<List<Wire>> without;
  Wire sum = false_wire;
  for (List<Wire> term : terms) {
    if (most == 1) {
      sum = logic.either(sum, logic.all(term));
    } else if (term.contains(common)) {
      term.erase_if([&](Wire factor) { return factor == common; });
      with.push_back(std::move(term));
    } else {
      without.push_back(std::move(term));
    }
  }
  if (most == 1) {
    return sum;
  }
  sum = logic.both(common, factored_sum(logic, with));
  return logic.either(sum, factored_sum(logic, without));
}

/// `wire`, as a sum of products, factored. The gates in `whole` are not taken apart.
constexpr Wire factored(Logic& logic, Wire wire, const BitSet& whole) {
  List<Wire> alternatives;
  add_factors(logic, !wire, whole, alternatives);
  List<List<Wire>> terms(alternatives.size());
  for (Index at = 0; at < terms.size(); ++at) {
    add_factors(logic, !alternatives[at], whole, terms[at]);
  }
  return terms.size() < 2 ? wire : factored_sum(logic, terms);
}

}  // namespace hintsynth::detail
