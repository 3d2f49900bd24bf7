// The order in which BDDs test the signals. Hints have no say, so adding one never changes it.
#pragma once

#include <cstdint>

#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// Puts signals that occur in the same small requirements side by side. Those that occur in very
/// many go first, as each case of theirs leaves the others nearly independent.
class SignalClusters {
 public:
  constexpr SignalClusters(Formulas& formulas, Formula goal, Index bit_count)
      : ties_of_(bit_count) {
    const auto is_joint = [&](Formula part) {
      return formulas.op(part) == Op::conjunction ||
             (formulas.op(part) == Op::implication && !formulas.is_boolean(part));
    };
    for (const Formula part : formulas.leaves(goal, is_joint)) {
      for (const Formula conjunct : conjuncts_of(formulas, part)) {
        if (++conjuncts_ < most_conjuncts) {
          tie(formulas.bits(conjunct));
        }
      }
    }
  }

  /// Reorders `rest`, which also breaks ties. Quadratic in its length.
  [[nodiscard]] constexpr List<Index> operator()(List<Index> rest) const {
    List<Index> order = take_hubs(rest);
    List<std::uint64_t> total(ties_of_.size(), 1);
    for (const Index bit : rest) {
      add_pull(bit, total);
    }
    // Next comes the signal with the largest share of its neighbours placed.
    List<std::uint64_t> placed(ties_of_.size(), 0);
    while (!rest.empty()) {
      Index best = rest[0];
      for (const Index bit : rest) {
        best = placed[bit] * total[best] > placed[best] * total[bit] ? bit : best;
      }
      order.push_back(best);
      rest.erase_if([&](Index bit) { return bit == best; });
      add_pull(best, placed);
    }
    return order;
  }

 private:
  static constexpr Index most_conjuncts = 4096;
  static constexpr Index widest_tie = 256;

  constexpr void tie(List<Index> bits) {
    sort_unique(bits);
    const Index known = ties_.size();
    if (bits.size() > 1 && bits.size() <= widest_tie && ties_.intern(bits) == known) {
      for (const Index bit : bits) {
        ties_of_[bit].push_back(known);
      }
    }
  }

  constexpr List<Index> take_hubs(List<Index>& bits) const {
    List<Index> degrees = mapped(bits, [&](Index bit) { return ties_of_[bit].size(); });
    sort(degrees, [](Index left, Index right) { return left < right; });
    const Index usual = degrees[degrees.size() / 2];
    List<Index> hubs = bits;
    hubs.erase_if([&](Index bit) { return ties_of_[bit].size() <= 2 * usual; });
    bits.erase_if([&](Index bit) { return ties_of_[bit].size() > 2 * usual; });
    return hubs;
  }

  // Every tie pulls with the same force, shared among its pairs.
  constexpr void add_pull(Index bit, List<std::uint64_t>& pulls) const {
    for (const Index number : ties_of_[bit]) {
      const List<Index>& bits = ties_[number];
      for (const Index other : bits) {
        pulls[other] += other == bit ? 0 : widest_tie * widest_tie / (bits.size() * bits.size());
      }
    }
  }

  Interner<List<Index>> ties_;  // The signals of each conjunct.
  List<List<Index>> ties_of_;
  Index conjuncts_ = 0;
};

constexpr List<Index> variable_order(Formulas& formulas, Formula goal, Index bit_count) {
  constexpr Index few_bits = 12;  // Any order will do.
  constexpr Index many_bits = 2000;
  List<Index> order = formulas.bits(goal);
  if (order.size() > few_bits && order.size() < many_bits) {
    order = SignalClusters(formulas, goal, bit_count)(order);
  }
  order.append(indices(bit_count));
  return order;
}

}  // namespace hintsynth::detail
