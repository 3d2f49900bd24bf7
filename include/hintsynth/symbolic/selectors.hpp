// A multiplexer has a small BDD only if its selector is tested before its data. Sifting seldom
// finds that out, as nothing is gained until the selector has passed all of them.
#pragma once

#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/symbolic/factoring.hpp"

namespace hintsynth::detail {

/// Works on the units of a UnitOrder. In `p -> q`, those of the narrower side "steer" the others.
class Selectors {
 public:
  /// `merged` has the unit that stands for each.
  constexpr Selectors(const Program& program, const List<Wire>& conditions,
                      const List<Index>& merged)
      : logic_(program.logic),
        signal_count_(program.signals.size()),
        merged_(merged),
        reads_(logic_.size()),
        steered_(merged.size()) {
    for (const Index number : logic_.cone(conditions)) {
      const Gate& gate = logic_[number];
      if (gate.reads_letter()) {
        reads_[number].set(program.signals.owner_index(gate.first));
      } else if (gate.reads_register()) {
        reads_[number].set(program.signals.size() + gate.first);
      }
      for (Index at = 0; at < gate.arity(); ++at) {
        reads_[number] |= reads_[gate.operand(at).gate()];
      }
    }
    Interner<Wire> required;
    for (const Wire condition : conditions) {
      required.intern(condition);
    }
    for (Index at = 0; at < required.size(); ++at) {
      for (const Wire part : open(required[at])) {
        required.intern(part);
      }
    }
  }

  /// `order`, with each selector just before the first unit that it steers.
  [[nodiscard]] constexpr List<Index> lifted(const List<Index>& order) const {
    List<List<Index>> selectors_of(merged_.size());
    for (const Index unit : order) {
      // A monitor's register belongs beside the signals that it follows, whatever it steers.
      if (unit >= signal_count_) {
        continue;
      }
      List<Index> data = steered_[unit];
      sort_unique(data);
      // What steers nearly as often is a selector itself.
      data.erase_if(
          [&](Index other) { return 2 * steered_[other].size() >= steered_[unit].size(); });
      for (Index at = 0; at < data.size() && data.size() >= fewest_data; ++at) {
        selectors_of[data[at]].push_back(unit);
      }
    }
    List<Index> result;
    BitSet placed;
    for (const Index unit : order) {
      place(unit, selectors_of, placed, result);
    }
    return result;
  }

 private:
  static constexpr Index fewest_data = 4;

  // The parts that `wire` requires: both operands of a conjunction, or an implication's wider side.
  constexpr List<Wire> open(Wire wire) {
    const Gate& gate = logic_[wire.gate()];
    if (gate.kind != Gate::Kind::conjunction) {
      return {};
    }
    if (!wire.is_negated()) {
      return {gate.operand(0), gate.operand(1)};
    }
    List<Wire> denials;
    add_factors(logic_, !wire, {}, denials);
    Wire widest = denials[0];
    for (const Wire denial : denials) {
      widest = width(denial) > width(widest) ? denial : widest;
    }
    for (const Wire denial : denials) {
      if (width(denial) < width(widest)) {
        steer(reads_[denial.gate()], reads_[widest.gate()]);
      }
    }
    return {!widest};
  }

  [[nodiscard]] constexpr Index width(Wire wire) const {
    return reads_[wire.gate()].members().size();
  }

  constexpr void steer(const BitSet& selectors, const BitSet& data) {
    for (const Index unit : selectors.members()) {
      for (const Index other : data.members()) {
        if (!selectors.test(other)) {
          steered_[merged_[unit]].push_back(merged_[other]);
        }
      }
    }
  }

  static constexpr void place(Index unit, const List<List<Index>>& selectors_of, BitSet& placed,
                              List<Index>& result) {
    if (placed.test(unit)) {
      return;
    }
    placed.set(unit);
    for (const Index selector : selectors_of[unit]) {
      place(selector, selectors_of, placed, result);
    }
    result.push_back(unit);
  }

  const Logic& logic_;
  Index signal_count_;
  const List<Index>& merged_;
  List<BitSet> reads_;  // By gate; before merging, as a signal and its last value are two things.
  List<List<Index>> steered_;  // By unit, with repeats.
};

}  // namespace hintsynth::detail
