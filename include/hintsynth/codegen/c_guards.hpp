// Sets of letters as C expressions, for the edges of a table and the steps of an example.
#pragma once

#include <utility>

#include "hintsynth/bdd/cover.hpp"
#include "hintsynth/codegen/c_conditions.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// Writes the guards of one block of code, whose variables are local constants.
class CGuards {
 public:
  /// With `for_reading`, short guards become sums of
  /// products, which may be longer than nested choices but are easier to check.
  constexpr CGuards(Bdds& bdds, const Signals& signals, const CPartVariables& part,
                    CVariables& variables, bool for_reading)
      : bdds_(bdds),
        program_{signals},
        part_(part),
        variables_(variables),
        for_reading_(for_reading) {}

  /// A condition for each set. The constants that they read are declared in `block`.
  constexpr List<CExpression> write(const List<Bdd>& sets, CBlock& block) {
    program_.logic = {};
    seen_ = {};
    wires_.clear();
    List<Wire> roots;
    for (const Bdd set : sets) {
      roots.push_back(wire_of(set));
    }
    CConditions conditions(program_, roots, part_, variables_);
    List<CExpression> written;
    for (const Wire root : roots) {
      written.push_back(conditions.write(root));
    }
    move_into(block, std::move(conditions.definitions));
    return written;
  }

 private:
  static constexpr Index most_cubes = 3;
  static constexpr Index most_named_values = 64;  // Larger enumerations are split bit by bit.

  constexpr Wire wire_of(Bdd set) {
    if (set.is_constant()) {
      return set.is_true() ? true_wire : false_wire;
    }
    if (const Index known = seen_.find(set.id / 2); known != none) {
      return {wires_[known].id ^ (set.id & 1U)};
    }
    const Index signal = program_.signals.owner_index(bdds_.top(set));
    const Index values = program_.signals[signal].values.size();
    const Wire wire =
        values != 0 && values <= most_named_values ? by_value(set, signal) : by_bit(set);
    seen_.intern(set.id / 2);
    wires_.push_back({wire.id ^ (set.id & 1U)});
    return wire;
  }

  constexpr Wire by_bit(Bdd set) {
    const Bdd high = bdds_.high(set);
    const Bdd low = bdds_.low(set);
    if (for_reading_ && !high.is_constant() && !low.is_constant() && high != !low) {
      if (const Cover found = cover(bdds_, set, most_cubes); found.complete) {
        return sum_of(found);
      }
    }
    const Wire test = program_.logic.letter_bit(bdds_.top(set));
    const Wire on = wire_of(high);
    const Wire off = wire_of(low);
    return program_.logic.choose(test, on, off);
  }

  constexpr Wire sum_of(const Cover& found) {
    List<Wire> products;
    for (const Cube& cube : found.cubes) {
      List<Wire> literals;
      for (const Literal literal : cube) {
        const Wire on = program_.logic.letter_bit(literal.bit);
        literals.push_back(literal.value ? on : !on);
      }
      products.push_back(program_.logic.all(literals));
    }
    return program_.logic.any(products);
  }

  // For each thing that remains to be tested, the values of `signal` after which it does.
  constexpr Wire by_value(Bdd set, Index signal) {
    const Signal& own = program_.signals[signal];
    List<Bdd> rests;
    List<Wire> cases;
    for (Index value = 0; value < own.values.size(); ++value) {
      Bdd rest = set;
      while (!rest.is_constant() && program_.signals.owner_index(bdds_.top(rest)) == signal) {
        const bool on = ((value >> (bdds_.top(rest) - own.first_bit)) & 1U) != 0;
        rest = on ? bdds_.high(rest) : bdds_.low(rest);
      }
      if (!rests.contains(rest)) {
        rests.push_back(rest);
        cases.push_back(false_wire);
      }
      const Wire has_value = program_.has_value(signal, value);
      cases[rests.find(rest)] = program_.logic.either(cases[rests.find(rest)], has_value);
    }
    for (Index at = 0; at < rests.size(); ++at) {
      const Wire rest = wire_of(rests[at]);
      cases[at] = program_.logic.both(cases[at], rest);
    }
    return program_.logic.any(cases);
  }

  Bdds& bdds_;
  Program program_;  // Only holds the wires.
  const CPartVariables& part_;
  CVariables& variables_;
  bool for_reading_;
  Interner<Index> seen_;
  List<Wire> wires_;
};

}  // namespace hintsynth::detail
