// The BDD variables of a program, and how they stand for its registers and signals.
#pragma once

#include <algorithm>
#include <cstdint>

#include "hintsynth/bdd/manager.hpp"
#include "hintsynth/controller/interpreter.hpp"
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
        ends_cell_(program.registers.size(), none),
        copies_(program.registers.size()),
        atoms_(abstraction.numbers().all_atoms()),
        atom_variables_(atoms_.size(), none) {
    const NumberAbstraction& numbers = abstraction.numbers();
    List<Index> partners(program.registers.size(), 0);
    for (const Difference& pair : abstraction.differences()) {
      ++partners[pair.first];
      ++partners[pair.second];
    }
    const bool is_paired = layout != VariableLayout::plain && numbers.dropped.empty();
    UnitOrder order(program, conditions, is_paired, numbers);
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
    // At the very bottom a word's diagrams are shared best, but many words there would need a node
    // for each combination of their comparisons.
    const bool is_last = numbers.words.size() <= 2;
    const Index first_atom = program.signals.size() + program.registers.size();
    for (const Index unit : units) {
      const auto* word = std::find_if(numbers.words.begin(), numbers.words.end(),
                                      [&](const List<Index>& own) { return own[0] == unit; });
      const Index reg = unit - program.signals.size();
      if (order.merged()[unit] != unit) {
        continue;
      }
      if (unit >= first_atom) {
        atom_variables_[unit - first_atom] = bdds_.add_variable();
      } else if (word != numbers.words.end()) {
        for (const Index member : *word) {
          if (member >= program.signals.size() &&
              numbers.copied.test(member - program.signals.size())) {
            declare_register(member - program.signals.size());
          }
        }
        if (!is_last) {
          declare_word(*word);
        }
      } else if (unit < program.signals.size()) {
        declare_signal(program.signals[unit], order.copy_of(unit));
      } else if (!numbers.dropped.test(reg)) {
        declare_register(reg);
        declare_word(List<Index>(numbers.copied.test(reg) ? 1 : 0, unit));
      }
    }
    for (Index word = 0; word < numbers.words.size() && is_last; ++word) {
      declare_word(numbers.words[word]);
    }
  }

  [[nodiscard]] constexpr Index slot_count() const { return slots_.size(); }
  /// Lowest bit first. Variable v + 1 is v after the step, "primed".
  [[nodiscard]] constexpr const List<Index>& of_slot(Index slot) const { return slots_[slot]; }
  /// `none` for a register without cells.
  [[nodiscard]] constexpr Index ends_cell(Index reg) const { return ends_cell_[reg]; }
  [[nodiscard]] constexpr Index of_bit(Index bit) const { return letter_[bit]; }

  /// Those of the copy of a clock, lowest bit first; or none. See NumberAbstraction::copied.
  [[nodiscard]] constexpr const List<Index>& of_copy(Index reg) const { return copies_[reg]; }
  [[nodiscard]] constexpr const List<Wire>& atoms() const { return atoms_; }
  [[nodiscard]] constexpr Index of_atom(Index number) const { return atom_variables_[number]; }
  /// The variables that stand for what the state does not hold: those that the controller knows
  /// before any input if `observed`, and else the others.
  [[nodiscard]] constexpr List<Index> guessed(bool observed) const {
    List<Index> found;
    for (Index at = 0; at < atoms_.size(); ++at) {
      if (abstraction_.numbers().observed.test(atoms_[at].gate()) == observed) {
        found.push_back(atom_variables_[at]);
      }
    }
    for (Index reg = 0; reg < copies_.size() && observed; ++reg) {
      found.append(copies_[reg]);
    }
    return found;
  }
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
    const auto store = [&](const List<Index>& variables, Index code) {
      for (Index bit = 0; bit < variables.size(); ++bit) {
        values.set(variables[bit], ((code >> bit) & 1U) != 0);
      }
    };
    Interpreter<PlainNumbers> step(program_, registers, letter);
    for (Index at = 0; at < atoms_.size(); ++at) {
      values.set(atom_variables_[at], step.holds(atoms_[at]).is_true());
    }
    for (Index slot = 0; slot < slots_.size(); ++slot) {
      const Index content = content_of(slot, registers);
      store(slots_[slot], content);
      if (slot < registers.size()) {
        store(copies_[slot], registers[slot]);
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
  /// For a clock, its copy if it has one, and else its cell.
  [[nodiscard]] constexpr Index content_in(Index slot, const BitSet& values) const {
    const List<Index>& variables =
        slot < copies_.size() && !copies_[slot].empty() ? copies_[slot] : slots_[slot];
    Index content = 0;
    for (Index bit = 0; bit < variables.size(); ++bit) {
      content |= values.test(variables[bit]) ? Index{1} << bit : 0;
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
      slots_[slot][bit] = add_pair();
    }
  }

  constexpr Index add_pair() {
    const Index variable = bdds_.add_variable();
    bdds_.add_variable();
    bdds_.group(variable, 2);
    return variable;
  }

  // The bits of one weight lie together, the highest on top.
  constexpr void declare_word(const List<Index>& units) {
    for (Index bit = units.empty() ? 0 : 32; bit-- > 0;) {
      for (const Index unit : units) {
        const Index reg = unit - program_.signals.size();
        if (unit < program_.signals.size() && bit < program_.signals[unit].width) {
          letter_[program_.signals[unit].first_bit + bit] = bdds_.add_variable();
        } else if (unit >= program_.signals.size() &&
                   bit < width_of(program_.registers[reg].most)) {
          const bool is_copy = abstraction_.numbers().copied.test(reg);
          List<Index>& own = is_copy ? copies_[reg] : slots_[reg];
          own.resize(width_of(program_.registers[reg].most));
          own[bit] = is_copy ? bdds_.add_variable() : add_pair();
        }
      }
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
  List<List<Index>> copies_;
  List<Wire> atoms_;
  List<Index> atom_variables_;
};

}  // namespace hintsynth::detail
