// Letting any amount of time pass in one operation.
//
// A "clock" is a register that counts far. The numbers that it is compared with cut its range into
// "cells", within which a program cannot tell its values apart. The sets made here are guesses: no
// verdict rests on them, only the speed at which it is reached.
#pragma once

#include <cstdint>

#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

/// Below this, stepping through a register's values is quicker than skipping them.
inline constexpr Index least_clock_bound = 8;

constexpr bool is_clock(const Register& reg) {
  bool counts = false;
  for (const Rule& rule : reg.rules) {
    counts = counts || rule.action == Rule::Action::increment;
  }
  return counts && reg.most >= least_clock_bound;
}

/// The first value of each cell of register `reg`, ascending. 0 and `most` are cells of their own.
constexpr List<Index> cell_starts(const Program& program, Index reg) {
  const Index most = program.registers[reg].most;
  List<Index> starts{0, 1, most};
  for (Index number = 0; number < program.logic.size(); ++number) {
    const Gate& gate = program.logic[number];
    if (gate.kind == Gate::Kind::at_least && gate.first == reg) {
      starts.push_back(gate.second);
    } else if (gate.kind == Gate::Kind::equals && gate.first == reg) {
      starts.append({gate.second, gate.second + 1});
    }
  }
  starts.erase_if([&](Index start) { return start > most; });
  sort_unique(starts);
  return starts;
}

class Clocks {
 public:
  /// How clocks move while time passes. One that is at 0 stays there.
  enum class Drift : std::uint8_t {
    apart,     ///< Each on its own, within its cell.
    together,  ///< Those of a bundle by the same amount, within their cells.
    freely,    ///< Likewise, but across cells.
  };

  constexpr explicit Clocks(ProgramEncoding& encoding)
      : encoding_(encoding), bdds_(encoding.bdds()) {
    for (Index reg = 0; reg < encoding.program().registers.size(); ++reg) {
      if (is_clock(encoding.program().registers[reg])) {
        registers_.push_back(reg);
        const Word one_more = sum(bdds_, encoding.word(reg), {bdds_.constant(true)});
        advancing_.push_back(equal(bdds_, encoding.next(reg), one_more));
        for (const Index variable : encoding.variables(reg)) {
          prime_.set(variable, bdds_.variable(variable + 1));
          unprime_.set(variable + 1, bdds_.variable(variable));
        }
      }
    }
  }

  [[nodiscard]] constexpr const List<Index>& registers() const { return registers_; }
  /// The moves that add one to the clock at position `at` of `registers()`. No run takes them
  /// forever.
  [[nodiscard]] constexpr const Function& advancing(Index at) const { return advancing_[at]; }

  /// The states from which time leads to `states`, these included.
  constexpr Function earlier(const Function& states, Drift drift) {
    if (registers_.empty()) {
      return states;
    }
    Function result = bdds_.compose(states, prime_);
    for (const Factor& factor : factors(drift)) {
      result = bdds_.and_exists(result, factor.relation, factor.primed);
    }
    return result;
  }
  /// The states to which time leads from `states`, these included.
  constexpr Function later(Function states, Drift drift) {
    for (const Factor& factor : factors(drift)) {
      states = bdds_.and_exists(states, factor.relation, factor.unprimed);
    }
    return bdds_.compose(states, unprime_);
  }

  /// The clocks of which `states` tells two values in one cell apart, within `care`.
  constexpr List<Index> cutting(const Function& states, const Function& care) {
    List<Index> found;
    for (const Index reg : registers_) {
      const Function own = encoding_.cube(reg, false);
      for (const Function& cell : cells(reg, false)) {
        const Function inside = bdds_.and_exists(states, cell, own);
        if ((inside & cell & care).meets(!states)) {
          found.push_back(reg);
          break;
        }
      }
    }
    return found;
  }

 private:
  // Relates some clocks' earlier values to their later, primed ones.
  struct Factor {
    Function relation{};
    Function unprimed{};  // The variables to quantify, going forward and backward.
    Function primed{};
  };

  constexpr List<Function> cells(Index reg, bool primed) {
    const Word value = encoding_.word(reg, primed);
    List<Function> found;
    for (const Index start : cell_starts(encoding_.program(), reg)) {
      const Function reached = encoding_.reaches(value, start);
      if (!found.empty()) {
        found.back() &= !reached;
      }
      found.push_back(reached);
    }
    found.back() =
        equal(bdds_, value, constant_word(bdds_, encoding_.program().registers[reg].most));
    return found;
  }

  // `delay` is empty for a clock that moves on its own.
  constexpr Factor factor_of(Index reg, Drift drift, const Word& delay) {
    const Word before = encoding_.word(reg);
    const Word after = encoding_.word(reg, true);
    const List<Function> from = cells(reg, false);
    const List<Function> to = cells(reg, true);
    Function relation = at_least(bdds_, after, before);
    if (!delay.empty()) {
      const Word total = sum(bdds_, before, delay);
      const Function stopped = encoding_.reaches(total, encoding_.program().registers[reg].most);
      relation = bdds_.ite(stopped, to.back(), equal(bdds_, after, total));
    }
    relation = bdds_.ite(from[0], to[0], relation);
    for (Index cell = 0; cell < from.size() && drift != Drift::freely; ++cell) {
      relation &= !(from[cell] ^ to[cell]);
    }
    const Function unprimed = encoding_.cube(reg, false);
    return {relation, unprimed, encoding_.cube(reg, true)};
  }

  constexpr const List<Factor>& factors(Drift drift) {
    List<Factor>& known = factors_[static_cast<Index>(drift)];
    if (!known.empty() || registers_.empty()) {
      return known;
    }
    List<Factor> made;
    List<Index> single = registers_;
    for (Index bundle = 0; bundle < encoding_.bundles().size(); ++bundle) {
      const Word delay = encoding_.word(encoding_.delay(bundle));
      for (const Index reg : encoding_.bundles()[bundle]) {
        made.push_back(drift == Drift::apart ? factor_of(reg, drift, {})
                                             : factor_of(reg, drift, delay));
        single.erase_if([&](Index other) { return other == reg; });
      }
      made.back().unprimed &= conjunction(bdds_, delay);
      made.back().primed &= conjunction(bdds_, delay);
    }
    // Clocks outside bundles lie apart in the order, so their relations only add up.
    for (Index at = 0; at < single.size(); ++at) {
      const Factor own = factor_of(single[at], drift, {});
      if (at == 0) {
        made.push_back(own);
      }
      made.back().relation &= own.relation;
      made.back().unprimed &= own.unprimed;
      made.back().primed &= own.primed;
    }
    if (!encoding_.budget().stopped()) {
      known = std::move(made);
    }
    return known;
  }

  ProgramEncoding& encoding_;
  BddManager& bdds_;
  List<Index> registers_;
  List<Function> advancing_;
  Substitution prime_;
  Substitution unprime_;
  List<Factor> factors_[3];
};

}  // namespace hintsynth::detail
