// One step backward or forward, on sets. No relation over all registers is ever built.
#pragma once

#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

class Transitions {
 public:
  constexpr explicit Transitions(ProgramEncoding& encoding)
      : encoding_(encoding), bdds_(encoding.bdds()) {
    for (Index slot = 0; slot < encoding.layout().slot_count(); ++slot) {
      const List<Index>& variables = encoding.variables(slot);
      for (Index bit = 0; bit < variables.size(); ++bit) {
        unprime_.set(variables[bit] + 1, bdds_.variable(variables[bit]));
        step_.set(variables[bit], encoding.next(slot)[bit]);
      }
    }
  }

  /// The moves that lead into `states`.
  constexpr Function into(const Function& states) { return bdds_.compose(states, step_); }

  /// The registers that hold a number with too many values to reach them one by one.
  [[nodiscard]] constexpr List<Index> wide_numbers() const {
    return filtered(indices(encoding_.program().registers.size()), [&](Index reg) {
      return encoding_.variables(reg).size() > 8 &&
             encoding_.numbers().in_bits.test(encoding_.program().signals.size() + reg);
    });
  }

  /// The states that `moves` lead to, but with anything in the registers `free`.
  constexpr Function image(Function moves, const List<Index>& free = {}) {
    List<Factor>& forward = free.empty() ? forward_ : loose_;
    if (forward.empty() || (!free.empty() && free != free_in_loose_)) {
      forward = schedule(free);
      if (!free.empty()) {
        free_in_loose_ = free;
      }
    }
    for (const Factor& factor : forward) {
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

  constexpr Function relation(Index slot) {
    return encoding_.words().equal(encoding_.content(slot, true), encoding_.next(slot));
  }

  // Early quantification (Burch, Clarke and Long, 1991), from the bottom of the order up.
  constexpr List<Factor> schedule(const List<Index>& free) {
    List<Index> slots = indices(encoding_.layout().slot_count());
    slots.erase_if(
        [&](Index slot) { return encoding_.variables(slot).empty() || free.contains(slot); });
    sort(slots, [&](Index left, Index right) {
      return bdds_.level(encoding_.variables(left)[0]) > bdds_.level(encoding_.variables(right)[0]);
    });
    List<Factor> factors{{bdds_.constant(true)}};
    List<Index> last_reader(encoding_.variable_count(), 0);
    for (const Index slot : slots) {
      const Function update = relation(slot);
      const bool may_join = bdds_.size(update) <= nodes_of_factor;
      if (may_join && bdds_.size(factors.back().relation & update) <= nodes_of_factor) {
        factors.back().relation &= update;
      } else {
        factors.push_back({update});
      }
      for (const Index variable : bdds_.support(update)) {
        last_reader[variable] = factors.size() - 1;
      }
      for (const Index variable : encoding_.variables(slot)) {
        last_reader[variable + 1] = none;
      }
    }
    for (const Index bit : encoding_.program().signals.bits(Role::setting)) {
      last_reader[encoding_.letter_variable(bit)] = none;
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
    factors.resize(encoding_.budget().stopped() ? 0 : factors.size());
    return factors;
  }

  ProgramEncoding& encoding_;
  BddManager& bdds_;
  Substitution step_;
  Substitution unprime_;
  List<Factor> forward_;
  List<Factor> loose_;
  List<Index> free_in_loose_;
};

}  // namespace hintsynth::detail
