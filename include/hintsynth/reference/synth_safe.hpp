// SynthSafe: both phases, for a safety specification.
#pragma once

#include "hintsynth/reference/comp.hpp"
#include "hintsynth/reference/gen.hpp"

namespace hintsynth::reference {

/// A Mealy machine that realizes the specification and has the examples as runs, or nothing if
/// there is none.
template <ExplicitAlphabet A, Specification<A> S, MergingStrategy<S, A> SigmaG,
          CompletionStrategy<S, A> SigmaC>
constexpr Maybe<PreMealy<A>> synth_safe(const A& alphabet, const List<Example<A>>& examples,
                                        const S& specification, const SigmaG& sigma_g,
                                        const SigmaC& sigma_c, Hooks<A>* hooks = nullptr) {
  Maybe<PreMealy<A>> generalised = gen(alphabet, examples, specification, sigma_g, hooks);
  if (!generalised) {
    return generalised;
  }
  return comp(alphabet, *generalised, specification, sigma_c, hooks);
}

}  // namespace hintsynth::reference
