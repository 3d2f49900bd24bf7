// Phase 1, GEN: generalise the examples for as long as the specification stays realizable.
#pragma once

#include <optional>

#include "hintsynth/reference/congruence.hpp"
#include "hintsynth/reference/hooks.hpp"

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
template <ExplicitAlphabet A, Specification<A> S, MergingStrategy<S, A> Sigma>
constexpr Maybe<PreMealy<A>> gen(const A& alphabet, const List<Example<A>>& examples,
                                 const S& specification, const Sigma& sigma_g,
                                 Hooks<A>* hooks = nullptr) {
  if (const Text mistake = mistake_in(specification); !mistake.empty()) {
    return Mistake{mistake};
  }
  Maybe<PreMealy<A>> pta = prefix_tree(alphabet, examples);
  if (!pta) {
    return pta;
  }
  if (!specification.is_realizable_from(*pta)) {
    return Unreal{"no machine meets both the specification and the examples"};
  }
  Equivalence congruence(pta->size());
  for (Index e = 0; e < pta->size(); ++e) {
    // The paper's mergeCand, as classes. For each, the congruence that the merge would give.
    List<Index> candidates;
    List<std::optional<Equivalence>> merges;
    for (Index earlier = 0; earlier < e; ++earlier) {
      if (congruence.least(congruence[earlier]) != earlier) {
        continue;  // Its class has been tried.
      }
      const std::optional<Equivalence> merged = merge_class(*pta, congruence, e, earlier);
      if (merged && specification.is_realizable_from(quotient(*pta, *merged))) {
        candidates.push_back(congruence[earlier]);
        merges.push_back(merged);
      } else if (hooks != nullptr) {
        hooks->refused(e, earlier, !merged);
      }
    }
    if (!candidates.empty()) {
      const Index chosen =
          sigma_g.merge(specification, quotient(*pta, congruence), congruence[e], candidates);
      if (!candidates.contains(chosen)) {
        return Mistake{Text("the merging strategy chose no candidate for node ") + decimal(e)};
      }
      const Index earlier = congruence.least(chosen);
      congruence = merges[candidates.find(chosen)].value_or(congruence);
      if (hooks != nullptr) {
        hooks->merged(e, earlier, quotient(*pta, congruence));
      }
    }
  }
  return quotient(*pta, congruence);
}

}  // namespace hintsynth::reference
