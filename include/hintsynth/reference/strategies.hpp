// The paper's merging and completion strategies. Both favour a state whose F* is ⪯-minimal, as
// that leaves the most behaviours possible afterwards.
#pragma once

#include <cstdint>
#include <tuple>

#include "hintsynth/reference/winning.hpp"

namespace hintsynth::reference {

/// A function with the least sum among some is ⪯-minimal among them.
constexpr std::int32_t sum(const CountingFunction& f) {
  std::int32_t total = 0;
  for (const std::int32_t count : f) {
    total += count;
  }
  return total;
}

/// Erratum: the paper leaves open which of several minimal candidates is taken. Here it is that
/// with the least sum, and among those the first.
struct LeastLabel {
  template <ExplicitAlphabet A>
  static constexpr Index merge(const BoundedSpecification<A>& specification,
                               const PreMealy<A>& machine, Index /*state*/,
                               const List<Index>& candidates) {
    const List<CountingFunction> labels = specification.f_star(machine);
    return *std::min_element(candidates.begin(), candidates.end(), [&](Index left, Index right) {
      return sum(labels[left]) < sum(labels[right]);
    });
  }

  /// Lazy. The paper says nothing of the output: it is the one that leaves the target least to do.
  template <ExplicitAlphabet A, class Transition>
  static constexpr Transition complete(const BoundedSpecification<A>& specification,
                                       const PreMealy<A>& machine, Index state,
                                       const List<Transition>& candidates) {
    const List<CountingFunction> labels = specification.f_star(machine);
    const auto rank = [&](const Transition& candidate) {
      const bool fresh = candidate.target == machine.size();
      const List<CountingFunction> after = specification.f_star(machine.with(state, candidate));
      return std::tuple(fresh, fresh ? 0 : sum(labels[candidate.target]),
                        sum(after[candidate.target]));
    };
    return *std::min_element(
        candidates.begin(), candidates.end(),
        [&](const Transition& left, const Transition& right) { return rank(left) < rank(right); });
  }
};

}  // namespace hintsynth::reference
