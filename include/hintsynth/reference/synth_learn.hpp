// SynthLearn: SynthSafe on D(A, k), for k = 0, 1, 2, ...
#pragma once

#include <cstdint>

#include "hintsynth/reference/strategies.hpp"
#include "hintsynth/reference/synth_safe.hpp"

namespace hintsynth::reference {

/// The values of k that are tried.
struct Bounds {
  /// Erratum: the paper starts at 0 and stops at the first k that admits the examples. The wanted
  /// machine may keep a request waiting longer than any example does, and that k then refuses the
  /// merges that lead to it, even for a characteristic sample. Start higher to learn it.
  std::int32_t first = 0;
  /// Erratum: the paper goes on to a K that is exponential in the automaton, and then says UNREAL.
  /// No computer gets there, so failing up to `last` proves nothing. The fast path has the
  /// environment win a game of its own instead.
  std::int32_t last = 8;
};

/// A Mealy machine that realizes the automaton's language and has the examples as runs, or nothing
/// if there is none within the bounds.
///
/// Erratum: the paper's call of SynthSafe swaps σ_G and σ_C.
template <ExplicitAlphabet A, class SigmaG = LeastLabel, class SigmaC = LeastLabel>
constexpr Maybe<PreMealy<A>> synth_learn(const List<Example<A>>& examples,
                                         const CoBuchiAutomaton<A>& automaton, Bounds bounds = {},
                                         const SigmaG& sigma_g = {}, const SigmaC& sigma_c = {},
                                         Hooks<A>* hooks = nullptr) {
  if (bounds.first > bounds.last) {
    return Mistake{"the first bound is above the last"};
  }
  if (Maybe<PreMealy<A>> tree = prefix_tree(automaton.alphabet, examples); !tree) {
    return tree;  // No k would help.
  }
  for (std::int32_t k = bounds.first; k <= bounds.last; ++k) {
    const BoundedSpecification<A> specification(automaton, k, hooks);
    auto machine = synth_safe(automaton.alphabet, examples, specification, sigma_g, sigma_c, hooks);
    if (machine || machine.is_mistake()) {
      return machine;
    }
  }
  return Unreal{Text("no machine meets both the specification and the examples with k up to ") +
                detail::signed_decimal(bounds.last)};
}

}  // namespace hintsynth::reference
