// What the symbolic engine knows of registers that count far: not their values, but a few
// predicates.
//
// Such a register is a "clock". Some numbers cut its range into "cells", and a state holds only the
// cell that the clock is in. For some pairs of clocks, it also holds which bounds their difference
// reaches. So a bound of 3,000 steps costs as much as one of 30.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/symbolic/numbers.hpp"

namespace hintsynth::detail {

/// Predicates on `first - second`, for while both clocks run: they are above 0 and below `most`.
struct Difference {
  Index first = 0;  ///< Less than `second`.
  Index second = 0;
  List<std::int64_t> bounds{};  ///< Ascending.
};

class ClockAbstraction {
 public:
  /// The coarsest one that decides each test of `program`.
  constexpr explicit ClockAbstraction(const Program& program)
      : ClockAbstraction(program, numbers_in_bits(program, Precision::total)) {}
  constexpr ClockAbstraction(const Program& program, NumberAbstraction numbers)
      : program_(&program), numbers_(std::move(numbers)), cells_(program.registers.size()) {
    for (Index reg = 0; reg < cells_.size(); ++reg) {
      const bool is_read = numbers_.in_bits.test(program.signals.size() + reg);
      // Beside wide numbers, each refinement costs more than a short wait does step by step.
      const bool is_short = !numbers_.words.empty() && most(reg) < 32;
      if (is_clock(program.registers[reg]) && !is_short &&
          (!is_read || numbers_.copied.test(reg))) {
        cells_[reg] = {0, 1, most(reg)};
      }
    }
    for (const Assignment& output : program.outputs) {
      cut_for(none, output.rules);
    }
    for (Index reg = 0; reg < cells_.size(); ++reg) {
      cut_for(reg, program.registers[reg].rules);
    }
    for (Index number = 0; number < program.logic.size(); ++number) {
      cut_for(program.logic[number]);
    }
    first_cells_ = cells_;
    first_size_ = size_;
    for (const Landmark& landmark : program.landmarks) {
      adopt(landmark);
    }
    limit_refinement();
  }

  /// No abstraction at all: each register's very value is part of the state.
  static constexpr ClockAbstraction exact(const Program& program) {
    ClockAbstraction whole(program);
    whole.cells_ = List<List<Index>>(program.registers.size());
    whole.differences_.clear();
    return whole;
  }

  /// The first value of each cell, ascending; 0 and `most` are cells of their own. Empty for a
  /// register whose very value is part of the state.
  [[nodiscard]] constexpr const List<Index>& cells(Index reg) const { return cells_[reg]; }
  [[nodiscard]] constexpr const NumberAbstraction& numbers() const { return numbers_; }
  [[nodiscard]] constexpr const List<Difference>& differences() const { return differences_; }
  /// What refinement has added.
  [[nodiscard]] constexpr List<Landmark> landmarks() const {
    List<Landmark> found;
    for (Index reg = 0; reg < cells_.size(); ++reg) {
      for (const Index start : cells_[reg]) {
        if (!first_cells_[reg].contains(start)) {
          found.push_back({program_->registers[reg].name, {}, start});
        }
      }
    }
    for (const Difference& pair : differences_) {
      for (const std::int64_t bound : pair.bounds) {
        found.push_back(
            {program_->registers[pair.first].name, program_->registers[pair.second].name, bound});
      }
    }
    return found;
  }
  /// The registers that have cells.
  [[nodiscard]] constexpr Index clock_count() const {
    return total_of(cells_, [&](const List<Index>& cells) { return cells.empty() ? 0U : 1U; });
  }
  /// Grows with each predicate.
  [[nodiscard]] constexpr Index size() const { return size_; }

  [[nodiscard]] constexpr Index cell_of(Index reg, Index value) const {
    Index cell = 0;
    while (cell + 1 < cells_[reg].size() && cells_[reg][cell + 1] <= value) {
      ++cell;
    }
    return cell;
  }
  [[nodiscard]] constexpr Index last_in(Index reg, Index cell) const {
    return cell + 1 < cells_[reg].size() ? cells_[reg][cell + 1] - 1 : most(reg);
  }

  /// The test that a slot (see Variables) holds `content` or more, which is at least 1.
  constexpr Wire test(Logic& logic, Index slot, Index content) const {
    if (slot < cells_.size()) {
      return logic.at_least(slot, cells_[slot].empty() ? content : cells_[slot][content]);
    }
    const Difference& pair = differences_[slot - cells_.size()];
    const std::int64_t bound = pair.bounds[content - 1];
    Wire reached = bound >= 0
                       ? logic.leads(pair.first, pair.second, static_cast<Index>(bound))
                       : !logic.leads(pair.second, pair.first, static_cast<Index>(1 - bound));
    for (const Index reg : {pair.first, pair.second}) {
      reached = logic.both(reached, logic.at_least(reg, 1));
      reached = logic.both(reached, !logic.at_least(reg, most(reg)));
    }
    return reached;
  }

  /// Whether the difference of two such clocks stays the same for as long as both run.
  [[nodiscard]] constexpr bool never_pauses(Index reg) const {
    bool goes_on = false;
    Wire otherwise = true_wire;  // The opposite of the rule before.
    for (const Rule& rule : program_->registers[reg].rules) {
      const bool is_running =
          program_->logic[rule.when.gate()] == Gate{Gate::Kind::at_least, reg, 1};
      goes_on = goes_on || rule.when == true_wire || rule.when == otherwise ||
                (is_running && !rule.when.is_negated());
      otherwise = !rule.when;
      if (rule.action == Rule::Action::set && rule.value > 1) {
        return false;
      }
    }
    return goes_on && !cells_[reg].empty();
  }

  /// Makes `value` the first of a cell.
  constexpr void cut(Index reg, std::int64_t value) {
    if (!cells_[reg].empty() && value > 0 && value < most(reg) &&
        !cells_[reg].contains(static_cast<Index>(value))) {
      cells_[reg].push_back(static_cast<Index>(value));
      sort_unique(cells_[reg]);
      ++size_;
    }
  }

  /// Adds the predicate `reg - other >= bound`, and the cuts that decide it when either clock
  /// starts.
  constexpr void relate(Index reg, Index other, std::int64_t bound) {
    if (reg > other) {
      return relate(other, reg, 1 - bound);
    }
    Index at = 0;
    while (at < differences_.size() &&
           (differences_[at].first != reg || differences_[at].second != other)) {
      ++at;
    }
    if (at == differences_.size()) {
      differences_.push_back({reg, other});
    }
    if (!differences_[at].bounds.contains(bound)) {
      differences_[at].bounds.push_back(bound);
      sort_unique(differences_[at].bounds);
      cut(reg, bound + 1);
      cut(other, 2 - bound);
      // The step before such a start nearly always matters too.
      cut(reg, bound > 1 ? bound : 0);
      cut(other, bound < 0 ? 1 - bound : 0);
      ++size_;
    }
  }

  /// Gives up the cells of each clock that has been cut too often, so that refinement ends.
  constexpr void limit_refinement() {
    constexpr Index most_added = 160;
    for (Index reg = 0; reg < cells_.size(); ++reg) {
      if (cells_[reg].size() > most(reg) / 2 || size_ - first_size_ > most_added * clock_count()) {
        cells_[reg].clear();
      }
    }
    spread_values();
  }

 private:
  [[nodiscard]] constexpr Index most(Index reg) const { return program_->registers[reg].most; }

  constexpr void adopt(const Landmark& landmark) {
    Index reg = none;
    Index other = none;
    for (Index at = 0; at < cells_.size(); ++at) {
      reg = program_->registers[at].name == landmark.reg ? at : reg;
      other = program_->registers[at].name == landmark.other ? at : other;
    }
    if (reg != none && landmark.other.empty()) {
      cut(reg, landmark.bound);
    } else if (reg != none && other != none && reg != other && never_pauses(reg) &&
               never_pauses(other)) {
      relate(reg, other, landmark.bound);
    }
  }

  constexpr void cut_for(Index reg, const List<Rule>& rules) {
    for (const Rule& rule : rules) {
      if (rule.action == Rule::Action::copy_register) {
        cells_[rule.value].clear();
      } else if (rule.action == Rule::Action::set && reg != none) {
        cut(reg, rule.value);
      }
    }
  }

  constexpr void cut_for(const Gate& gate) {
    if (gate.kind == Gate::Kind::leads) {
      const std::int64_t by = gate.third;
      compared_.push_back({gate.first, gate.second});
      if (!never_pauses(gate.first) || !never_pauses(gate.second) || gate.first == gate.second) {
        cells_[gate.first].clear();
        return;
      }
      relate(gate.first, gate.second, by);
      // Where one clock is at either end, the other decides alone.
      cut(gate.first, by);
      cut(gate.first, by + most(gate.second));
      cut(gate.second, most(gate.first) - by + 1);
    } else if (gate.tests_register()) {
      cut(gate.first, gate.second);
      cut(gate.first, gate.kind == Gate::Kind::equals ? std::int64_t{gate.second} + 1 : 0);
    }
  }

  // A register without cells can only be compared with another such.
  constexpr void spread_values() {
    for (bool spread = true; spread;) {
      spread = false;
      for (const List<Difference>* pairs : {&compared_, &differences_}) {
        for (const Difference& pair : *pairs) {
          spread = spread || cells_[pair.first].empty() != cells_[pair.second].empty();
          if (cells_[pair.first].empty() || cells_[pair.second].empty()) {
            cells_[pair.first].clear();
            cells_[pair.second].clear();
          }
        }
      }
    }
    differences_.erase_if([&](const Difference& pair) { return cells_[pair.first].empty(); });
  }

  const Program* program_;
  NumberAbstraction numbers_;
  List<List<Index>> cells_;
  List<List<Index>> first_cells_;
  List<Difference> differences_;
  List<Difference> compared_;  // By the program itself.
  Index size_ = 0;
  Index first_size_ = 0;
};

}  // namespace hintsynth::detail
