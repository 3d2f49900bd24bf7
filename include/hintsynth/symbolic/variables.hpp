// The BDD variables of a program, and how they stand for its registers and signals.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/manager.hpp"
#include "hintsynth/controller/words.hpp"
#include "hintsynth/symbolic/abstraction.hpp"
#include "hintsynth/symbolic/order.hpp"
#include "hintsynth/symbolic/selectors.hpp"

namespace hintsynth::detail {

enum class VariableLayout : std::uint8_t {
  plain,
  /// For games whose state is mostly the last values of signals. Each bit of a signal lies just
  /// above its last value, and they move together: a step back then only renames variables, and
  /// sifting has half as many blocks to move.
  paired,
  selectors_first,  ///< Paired, with each selector above its data.
};

/// A state has one "slot" for each register, which holds its value or its cell, and then one for
/// each Difference, which holds how many of its bounds are reached (0 unless both clocks run).
///
/// A clock also has a variable `ends_cell`, which is no part of the state: it says that the clock
/// is at the last value of its cell. With it, the state after a move is known exactly.
class Variables {
 public:
  /// `conditions` are the wires that matter most to the order.
  constexpr Variables(const Program& program, const ClockAbstraction& abstraction,
                      const List<Wire>& conditions, VariableLayout layout, BddManager& bdds)
      : program_(program),
        abstraction_(abstraction),
        bdds_(bdds),
        letter_(program.signals.bit_count(), none),
        slots_(program.registers.size() + abstraction.differences().size()),
        ends_cell_(program.registers.size(), none) {
    List<Index> partners(program.registers.size(), 0);
    for (const Difference& pair : abstraction.differences()) {
      ++partners[pair.first];
      ++partners[pair.second];
    }
    UnitOrder order(program, conditions, layout != VariableLayout::plain);
    List<Index> units = order();
    if (layout == VariableLayout::selectors_first) {
      units = Selectors(program, conditions, order.merged()).lifted(units);
    }
    // A clock that many others are measured against comes first.
    for (Index reg = 0; reg < partners.size(); ++reg) {
      if (partners[reg] > 2) {
        declare_register(reg);
      }
    }
    for (const Index unit : units) {
      if (unit < program.signals.size()) {
        declare_signal(program.signals[unit], order.copy_of(unit));
      } else if (order.merged()[unit] == unit) {
        declare_register(unit - program.signals.size());
      }
    }
  }

  [[nodiscard]] constexpr Index slot_count() const { return slots_.size(); }
  /// Lowest bit first. Variable v + 1 is v after the step, "primed".
  [[nodiscard]] constexpr const List<Index>& of_slot(Index slot) const { return slots_[slot]; }
  /// `none` for a register without cells.
  [[nodiscard]] constexpr Index ends_cell(Index reg) const { return ends_cell_[reg]; }
  [[nodiscard]] constexpr Index of_bit(Index bit) const { return letter_[bit]; }

  [[nodiscard]] constexpr Index largest_in(Index slot) const {
    if (slot >= ends_cell_.size()) {
      return abstraction_.differences()[slot - ends_cell_.size()].bounds.size();
    }
    const List<Index>& cells = abstraction_.cells(slot);
    return cells.empty() ? program_.registers[slot].most : cells.size() - 1;
  }

  /// The variables that are on in one move.
  [[nodiscard]] constexpr BitSet values_of(const List<Index>& registers,
                                           const Letter& letter) const {
    BitSet values;
    for (Index slot = 0; slot < slots_.size(); ++slot) {
      const Index content = content_of(slot, registers);
      for (Index bit = 0; bit < slots_[slot].size(); ++bit) {
        values.set(slots_[slot][bit], ((content >> bit) & 1U) != 0);
      }
      if (slot < registers.size() && ends_cell_[slot] != none) {
        values.set(ends_cell_[slot], registers[slot] == abstraction_.last_in(slot, content));
      }
    }
    for (const Index bit : letter.members()) {
      values.set(letter_[bit]);
    }
    return values;
  }
  [[nodiscard]] constexpr Index content_in(Index slot, const BitSet& values) const {
    Index content = 0;
    for (Index bit = 0; bit < slots_[slot].size(); ++bit) {
      content |= values.test(slots_[slot][bit]) ? Index{1} << bit : 0;
    }
    return content;
  }
  [[nodiscard]] constexpr Letter letter_in(const BitSet& values) const {
    Letter letter;
    for (Index bit = 0; bit < letter_.size(); ++bit) {
      letter.set(bit, values.test(letter_[bit]));
    }
    return letter;
  }

 private:
  [[nodiscard]] constexpr Index content_of(Index slot, const List<Index>& registers) const {
    if (slot < registers.size()) {
      return ends_cell_[slot] == none ? registers[slot]
                                      : abstraction_.cell_of(slot, registers[slot]);
    }
    const Difference& pair = abstraction_.differences()[slot - registers.size()];
    const auto runs = [&](Index reg) {
      return registers[reg] > 0 && registers[reg] < program_.registers[reg].most;
    };
    Index reached = 0;
    for (const std::int64_t bound : pair.bounds) {
      reached += std::int64_t{registers[pair.first]} - registers[pair.second] >= bound ? 1U : 0U;
    }
    return runs(pair.first) && runs(pair.second) ? reached : 0;
  }

  // `copy` is the register with its last value, or `none`.
  constexpr void declare_signal(const Signal& signal, Index copy) {
    if (copy != none) {
      slots_[copy].resize(signal.width);
    }
    for (Index bit = signal.width; bit-- > 0;) {
      letter_[signal.first_bit + bit] = bdds_.add_variable();
      if (copy != none) {
        slots_[copy][bit] = bdds_.add_variable();
        bdds_.add_variable();
        bdds_.group(letter_[signal.first_bit + bit], 3);
      }
    }
  }

  constexpr void declare_slot(Index slot) {
    slots_[slot].resize(width_of(largest_in(slot)));
    for (Index bit = slots_[slot].size(); bit-- > 0;) {
      slots_[slot][bit] = bdds_.add_variable();
      bdds_.add_variable();
      bdds_.group(slots_[slot][bit], 2);
    }
  }

  constexpr void declare_register(Index reg) {
    if (!slots_[reg].empty()) {
      return;
    }
    declare_slot(reg);
    if (!abstraction_.cells(reg).empty()) {
      ends_cell_[reg] = bdds_.add_variable();
    }
    for (Index at = 0; at < abstraction_.differences().size(); ++at) {
      const Difference& pair = abstraction_.differences()[at];
      if ((pair.first == reg && !slots_[pair.second].empty()) ||
          (pair.second == reg && !slots_[pair.first].empty())) {
        declare_slot(ends_cell_.size() + at);
      }
    }
  }

  const Program& program_;
  const ClockAbstraction& abstraction_;
  BddManager& bdds_;
  List<Index> letter_;
  List<List<Index>> slots_;
  List<Index> ends_cell_;
};

}  // namespace hintsynth::detail
