// Phase 1, GEN: generalise the examples for as long as the specification stays realizable.
#pragma once

#include <optional>

#include "hintsynth/reference/congruence.hpp"

namespace hintsynth::reference {

/// σ_G(S, M, m, X) picks, of the states X of M that m can be merged with, one.
///
/// Erratum: the paper defines σ_G on (M, m, E, X) and calls it with (M, e, X). Its own strategy
/// needs the specification and not the examples.
template <class Sigma, class S, class A>
concept MergingStrategy = requires(const Sigma& sigma, const S& specification,
                                   const PreMealy<A>& machine, const List<Index>& candidates) {
  { sigma.merge(specification, machine, Index{}, candidates) } -> std::same_as<Index>;
};

/// A machine that has all the examples as runs and can be completed to realize the specification.
/// Nothing stands for the paper's UNREAL.
template <ExplicitAlphabet A, Specification<A> S, MergingStrategy<S, A> Sigma>
constexpr std::optional<PreMealy<A>> gen(const A& alphabet, const List<Example<A>>& examples,
                                         const S& specification, const Sigma& sigma_g) {
  const std::optional<PreMealy<A>> pta = prefix_tree(alphabet, examples);
  if (!pta || !specification.is_realizable_from(*pta)) {
    return std::nullopt;
  }
  Equivalence congruence(pta->size());
  for (Index e = 0; e < pta->size(); ++e) {
    // The paper's mergeCand, as classes. For each, the congruence that the merge would give.
    List<Index> candidates;
    List<std::optional<Equivalence>> merges;
    for (Index earlier = 0; earlier < e; ++earlier) {
      if (candidates.contains(congruence[earlier])) {
        continue;
      }
      const std::optional<Equivalence> merged = merge_class(*pta, congruence, e, earlier);
      if (merged && specification.is_realizable_from(quotient(*pta, *merged))) {
        candidates.push_back(congruence[earlier]);
        merges.push_back(merged);
      }
    }
    if (!candidates.empty()) {
      const Index chosen =
          sigma_g.merge(specification, quotient(*pta, congruence), congruence[e], candidates);
      congruence = merges[candidates.find(chosen)].value_or(congruence);
    }
  }
  return quotient(*pta, congruence);
}

}  // namespace hintsynth::reference
