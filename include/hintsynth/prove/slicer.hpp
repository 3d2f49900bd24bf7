// Picks the part of a program and the assumptions that a statement depends on, so that 64
// independent channels cost 64 small proofs.
#pragma once

#include <utility>

#include "hintsynth/controller/reads.hpp"
#include "hintsynth/symbolic/order.hpp"
#include "hintsynth/verify/statements.hpp"

namespace hintsynth::detail::proof {

/// A unit is a signal or a register. Outputs and registers that read each other form a component.
class Slicer {
 public:
  constexpr Slicer(const Program& program, const Formulas& formulas)
      : program_(program),
        formulas_(formulas),
        reads_(program.signals.size() + program.registers.size()),
        linked_(reads_.size()) {
    for (const Assignment& output : program.outputs) {
      note_reads(output.signal, output.rules);
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      note_reads(program.signals.size() + reg, program.registers[reg].rules);
    }
  }

  constexpr Slice operator()(const List<Formula>& about, const List<Formula>& assumed) {
    BitSet inside;
    for (const Formula formula : about) {
      include(signals_in(formula), inside);
    }
    Slice slice;
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (Index at = 0; at < assumed.size(); ++at) {
        const List<Index> signals = signals_in(assumed[at]);
        if (!slice.assumptions.test(at) &&
            some(signals, [&](Index signal) { return inside.test(signal); })) {
          slice.assumptions.set(at);
          include(signals, inside);
          has_grown = true;
        }
      }
    }
    List<Index> driven = inside.members();
    driven.erase_if([&](Index unit) { return !is_driven(unit); });
    slice.units = ordered(driven);
    if (total_of(driven, [&](Index unit) { return is_timer(unit); }) > few_timers) {
      slice.lone_outputs = last_outputs_in(about);
    }
    return slice;
  }

  constexpr List<Index> whole() {
    List<Index> driven = indices(reads_.size());
    driven.erase_if([&](Index unit) { return !is_driven(unit); });
    return ordered(driven);
  }

 private:
  // Each timer multiplies the states of a component, even where it has no bearing on a statement.
  static constexpr Index few_timers = 4;

  [[nodiscard]] constexpr bool is_timer(Index unit) const {
    return unit >= program_.signals.size() &&
           is_clock(program_.registers[unit - program_.signals.size()]);
  }

  // A statement is mostly kept by the output that is assigned last, which knows the others.
  constexpr List<Index> last_outputs_in(const List<Formula>& about) {
    constexpr Index most = 2;
    List<Index> found;
    for (Index at = program_.outputs.size(); at-- > 0 && found.size() < most;) {
      const Index signal = program_.outputs[at].signal;
      if (some(about, [&](Formula own) { return signals_in(own).contains(signal); })) {
        found.push_back(signal);
      }
    }
    return found;
  }

  [[nodiscard]] constexpr bool is_driven(Index unit) const {
    return unit >= program_.signals.size() || program_.signals[unit].role == Role::output;
  }

  constexpr void note_reads(Index unit, const List<Rule>& rules) {
    List<Index>& read = reads_[unit];
    read = reads_of(program_, rules).units(program_);
    for (const Index other : read) {
      linked_[unit].push_back(other);
      if (is_driven(other)) {
        linked_[other].push_back(unit);
      }
    }
  }

  constexpr List<Index> signals_in(Formula formula) {
    return signals_(formula, [&] {
      return mapped(formulas_.bits(formula),
                    [&](Index bit) { return program_.signals.owner_index(bit); });
    });
  }

  constexpr void include(List<Index> pending, BitSet& inside) const {
    while (!pending.empty()) {
      if (const Index unit = pending.pop_back(); !inside.test(unit)) {
        inside.set(unit);
        pending.append(linked_[unit]);
      }
    }
  }

  // `driven` and what they read, with what is read together near each other.
  constexpr List<Index> ordered(const List<Index>& driven) {
    return orders_(driven, [&] {
      BitSet inside;
      include(driven, inside);
      Program own{.signals = program_.signals, .logic = program_.logic};
      own.registers.resize(program_.registers.size());
      // What one unit reads stays together, unless it is so much that only its parts can.
      List<Wire> conditions;
      const auto add_parts = [&](Index unit, const List<Rule>& rules) {
        constexpr Index most_together = 20;
        if (reads_[unit].size() > most_together) {
          conditions.append(wires_of(rules));
        }
      };
      for (const Assignment& output : program_.outputs) {
        if (inside.test(output.signal)) {
          own.outputs.push_back(output);
          add_parts(output.signal, output.rules);
        }
      }
      for (Index reg = 0; reg < own.registers.size(); ++reg) {
        if (inside.test(program_.signals.size() + reg)) {
          own.registers[reg] = program_.registers[reg];
          add_parts(own.signals.size() + reg, own.registers[reg].rules);
        }
      }
      List<Index> order = UnitOrder(own, conditions)();
      order.erase_if([&](Index unit) { return !inside.test(unit); });
      // The bits that choose among a number's terms belong above what they choose.
      const auto is_wide = [&](Index unit) {
        return unit < own.signals.size() && is_driven(unit) && own.signals[unit].is_wide();
      };
      sort(order, [&](Index one, Index other) { return is_wide(one) && !is_wide(other); });
      return order;
    });
  }

  const Program& program_;
  const Formulas& formulas_;
  List<List<Index>> reads_;
  List<List<Index>> linked_;
  Memo<Formula, List<Index>> signals_;
  Memo<List<Index>, List<Index>> orders_;
};

}  // namespace hintsynth::detail::proof
