// One step backward or forward, on sets. No relation over all registers is ever built.
#pragma once

#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

class Transitions {
 public:
  constexpr explicit Transitions(ProgramEncoding& encoding)
      : encoding_(encoding), bdds_(encoding.bdds()) {
    List<bool> bundled(encoding.program().registers.size(), false);
    for (const Bundle& bundle : encoding.bundles()) {
      for (const Index reg : bundle) {
        bundled[reg] = true;
        const Function update = relation(reg);
        bundled_.push_back({update, encoding.cube(reg, true)});
      }
    }
    for (Index reg = 0; reg < bundled.size(); ++reg) {
      const List<Index>& variables = encoding.variables(reg);
      for (Index bit = 0; bit < variables.size(); ++bit) {
        unprime_.set(variables[bit] + 1, bdds_.variable(variables[bit]));
        if (bundled[reg]) {
          step_.set(variables[bit], bdds_.variable(variables[bit] + 1));
        } else {
          step_.set(variables[bit], encoding.next(reg)[bit]);
        }
      }
    }
  }

  /// The moves that lead into `states`. Next values are substituted, except in a bundle: there a
  /// carry crosses the bits of other registers, and a relation is far cheaper.
  constexpr Function into(const Function& states) {
    Function moves = bdds_.compose(states, step_);
    for (const Factor& factor : bundled_) {
      moves = bdds_.and_exists(moves, factor.relation, factor.finished);
    }
    return moves;
  }

  /// The states that `moves` lead to.
  constexpr Function image(Function moves) {
    if (forward_.empty()) {
      schedule();
    }
    for (const Factor& factor : forward_) {
      moves = bdds_.and_exists(moves, factor.relation, factor.finished);
    }
    return bdds_.compose(moves, unprime_);
  }

 private:
  static constexpr Index nodes_of_factor = 500;  // Smaller ones are joined, to save passes.

  struct Factor {
    Function relation{};
    Function finished{};  // The variables that no later factor reads.
  };

  constexpr Function relation(Index reg) {
    return equal(bdds_, encoding_.word(reg, true), encoding_.next(reg));
  }

  // Early quantification (Burch, Clarke and Long, 1991), from the bottom of the order up.
  constexpr void schedule() {
    List<Index> registers = indices(encoding_.program().registers.size());
    sort(registers, [&](Index left, Index right) {
      return bdds_.level(encoding_.variables(left)[0]) > bdds_.level(encoding_.variables(right)[0]);
    });
    List<Factor> factors{{bdds_.constant(true)}};
    List<Index> last_reader(encoding_.variable_count(), 0);
    for (const Index reg : registers) {
      const Function update = relation(reg);
      const bool may_join = bdds_.size(update) <= nodes_of_factor;
      if (may_join && bdds_.size(factors.back().relation & update) <= nodes_of_factor) {
        factors.back().relation &= update;
      } else {
        factors.push_back({update});
      }
      for (const Index variable : bdds_.support(update)) {
        last_reader[variable] = factors.size() - 1;
      }
      for (const Index variable : encoding_.variables(reg)) {
        last_reader[variable + 1] = none;
      }
    }
    List<List<Index>> finished(factors.size());
    for (Index variable = 0; variable < last_reader.size(); ++variable) {
      if (last_reader[variable] != none) {
        finished[last_reader[variable]].push_back(variable);
      }
    }
    for (Index at = 0; at < factors.size(); ++at) {
      factors[at].finished = bdds_.cube(finished[at]);
    }
    if (!encoding_.budget().stopped()) {
      forward_ = std::move(factors);
    }
  }

  ProgramEncoding& encoding_;
  BddManager& bdds_;
  Substitution step_;
  Substitution unprime_;
  List<Factor> bundled_;
  List<Factor> forward_;
};

}  // namespace hintsynth::detail
