// Section 3: a specification that is given as a deterministic safety automaton.
#pragma once

#include "hintsynth/reference/winning.hpp"

namespace hintsynth::reference {

/// The special case in which each state has one successor on each letter, and no run leaves the
/// rejecting states. Those are the unsafe ones: a word is accepted if its run stays out of them.
template <ExplicitAlphabet A>
using SafetyAutomaton = CoBuchiAutomaton<A>;

/// Its language, for `gen`, `comp` and `synth_safe`: the game for k = 0, in which nothing counts.
template <ExplicitAlphabet A>
constexpr Maybe<BoundedSpecification<A>> safety_specification(const SafetyAutomaton<A>& automaton,
                                                              Hooks<A>* hooks = nullptr) {
  if (const Text mistake = automaton.mistake(); !mistake.empty()) {
    return Mistake{mistake};
  }
  for (Index q = 0; q < automaton.states.size(); ++q) {
    for (const Exchange<A>& letter : letters_of(automaton.alphabet)) {
      List<Index> targets;
      for (const auto& [input, output, target] : automaton.states[q].transitions) {
        if (input == letter.input && output == letter.output && !targets.contains(target)) {
          targets.push_back(target);
        }
      }
      if (targets.size() != 1) {
        return Mistake{Text("state ") + decimal(q) + " needs exactly one successor on each letter"};
      }
      if (automaton.cost(q) > automaton.cost(targets[0])) {
        return Mistake{Text("the unsafe state ") + decimal(q) + " leads to a safe one"};
      }
    }
  }
  return BoundedSpecification<A>(automaton, 0, hooks);
}

}  // namespace hintsynth::reference
