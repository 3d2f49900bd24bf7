// Phase 2, COMP: fill every hole, so that the specification stays realizable.
#pragma once

#include <concepts>

#include "hintsynth/reference/hooks.hpp"
#include "hintsynth/reference/premealy.hpp"

namespace hintsynth::reference {

/// σ_C(S, M, m, X) picks one of the transitions X that can fill a hole of state m. A target of
/// `M.size()` is the paper's `fresh`. σ_C is lazy if it picks that only where there is no other.
template <class Sigma, class S, class A>
concept CompletionStrategy = requires(const Sigma& sigma, const S& specification,
                                      const PreMealy<A>& machine,
                                      const List<typename PreMealy<A>::Transition>& candidates) {
  {
    sigma.complete(specification, machine, Index{}, candidates)
    } -> std::same_as<typename PreMealy<A>::Transition>;
};

/// A machine without holes that extends `machine` and realizes the specification. It is sure to end
/// only if σ_C is lazy.
///
/// Erratum: the paper leaves open which hole comes next, though the result depends on it. Here
/// states are taken in order, and in each the inputs in the alphabet's order.
template <ExplicitAlphabet A, Specification<A> S, CompletionStrategy<S, A> Sigma>
constexpr Maybe<PreMealy<A>> comp(const A& alphabet, PreMealy<A> machine, const S& specification,
                                  const Sigma& sigma_c, Hooks<A>* hooks = nullptr) {
  for (const Text& mistake : {mistake_in(specification), machine.mistake(alphabet)}) {
    if (!mistake.empty()) {
      return Mistake{mistake};
    }
  }
  if (!specification.is_realizable_from(machine)) {
    return Unreal{"no completion of the machine meets the specification"};
  }
  for (Index m = 0; m < machine.size(); ++m) {
    for (const auto& input : alphabet.inputs()) {
      if (machine.transition(m, input)) {
        continue;
      }
      List<typename PreMealy<A>::Transition> candidates;
      for (const auto& output : alphabet.outputs()) {
        for (Index target = 0; target <= machine.size(); ++target) {
          if (specification.is_realizable_from(machine.with(m, {input, output, target}))) {
            candidates.push_back({input, output, target});
          }
        }
      }
      if (candidates.empty()) {
        return Mistake{Text("the specification accepts a hole in state ") + decimal(m) +
                       ", but no way to fill it"};
      }
      const auto chosen = sigma_c.complete(specification, machine, m, candidates);
      if (!candidates.contains(chosen)) {
        return Mistake{Text("the completion strategy chose no candidate for state ") + decimal(m)};
      }
      machine = machine.with(m, chosen);
      if (hooks != nullptr) {
        hooks->filled(m, chosen, candidates, machine);
      }
    }
  }
  return machine;
}

}  // namespace hintsynth::reference
