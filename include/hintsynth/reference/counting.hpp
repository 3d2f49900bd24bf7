// Universal co-Büchi automata, and their determinization by counting functions.
#pragma once

#include <algorithm>
#include <cstdint>

#include "hintsynth/reference/alphabet.hpp"

namespace hintsynth::reference {

/// It accepts an infinite word if each of its runs on it visits rejecting states finitely often. So
/// a run that ends for want of a transition is fine, and a rejecting state with a loop on every
/// letter must never be reached. State 0 is initial.
///
/// The paper's automata read an input and then an output. These read both in one transition.
template <ExplicitAlphabet A>
struct CoBuchiAutomaton {
  struct Transition {
    typename A::Input input{};
    typename A::Output output{};
    Index target = 0;
  };
  struct State {
    bool rejecting = false;  ///< The paper's colour 1.
    List<Transition> transitions{};
  };
  A alphabet{};
  List<State> states{};
  Index missing_source = none;  ///< A state that was given transitions before it was added.

  constexpr Index add_state(bool rejecting) {
    states.push_back({rejecting});
    return states.size() - 1;
  }

  /// Adds a transition for each letter on which `guard(input, output)` is true.
  template <class Guard>
  constexpr void add_transitions(Index source, Guard guard, Index target) {
    if (source >= states.size()) {
      missing_source = source;
      return;
    }
    for (const auto& [input, output] : letters_of(alphabet)) {
      if (guard(input, output)) {
        states[source].transitions.push_back({input, output, target});
      }
    }
  }

  /// What keeps this from being an automaton, or empty.
  [[nodiscard]] constexpr Text mistake() const {
    if (states.empty()) {
      return "the automaton has no states";
    }
    for (const State& state : states) {
      for (const Transition& transition : state.transitions) {
        if (!is_in(alphabet, transition)) {
          return "a transition of the automaton is outside the alphabet";
        }
        if (transition.target >= states.size()) {
          return Text("the automaton has no state ") + decimal(transition.target);
        }
      }
    }
    if (missing_source != none) {
      return Text("state ") + decimal(missing_source) +
             " was given transitions before it was added";
    }
    return {};
  }

  /// What a visit to `state` adds to a run's count.
  [[nodiscard]] constexpr std::int32_t cost(Index state) const {
    return states[state].rejecting ? 1 : 0;
  }
};

/// A member of CF(A, k). For each state q of the automaton: of the runs that are now in q, the most
/// visits to rejecting states that any has made; or -1 if no run is in q. Counts stop at k + 1.
using CountingFunction = List<std::int32_t>;

/// f ⪯ g. Whatever can be realized from g can be from f.
constexpr bool precedes(const CountingFunction& f, const CountingFunction& g) {
  for (Index q = 0; q < f.size(); ++q) {
    if (f[q] > g[q]) {
      return false;
    }
  }
  return true;
}

/// f ⊔ g, the least upper bound.
constexpr CountingFunction join(CountingFunction f, const CountingFunction& g) {
  for (Index q = 0; q < f.size(); ++q) {
    f[q] = (std::max)(f[q], g[q]);
  }
  return f;
}

/// f ⊓ g, the greatest lower bound.
constexpr CountingFunction meet(CountingFunction f, const CountingFunction& g) {
  for (Index q = 0; q < f.size(); ++q) {
    f[q] = (std::min)(f[q], g[q]);
  }
  return f;
}

/// D(A, k): a deterministic safety automaton whose states are counting functions. It accepts the
/// words on which no run of A visits rejecting states more than k times. Those with a count of k +
/// 1 are its unsafe states.
template <ExplicitAlphabet A>
struct Determinization {
  CoBuchiAutomaton<A> automaton{};
  std::int32_t k = 0;

  /// The function with the same count in every state.
  [[nodiscard]] constexpr CountingFunction constant(std::int32_t count) const {
    return CountingFunction(automaton.states.size(), count);
  }

  /// f_0
  [[nodiscard]] constexpr CountingFunction initial() const {
    CountingFunction f = constant(-1);
    if (!f.empty()) {
      f[0] = automaton.cost(0);
    }
    return f;
  }

  /// δ(f, letter)
  ///
  /// Erratum: the paper's formula adds the cost of q to a maximum that may range over nothing. A
  /// state that no run enters stays at -1.
  [[nodiscard]] constexpr CountingFunction successor(const CountingFunction& f,
                                                     const Exchange<A>& letter) const {
    CountingFunction next = constant(-1);
    for (Index q = 0; q < f.size(); ++q) {
      for (const auto& [input, output, target] : automaton.states[q].transitions) {
        if (f[q] >= 0 && input == letter.input && output == letter.output) {
          next[target] = (std::max)(next[target], (std::min)(f[q] + automaton.cost(target), k + 1));
        }
      }
    }
    return next;
  }

  /// The greatest safe function whose successor on `letter` is ⪯ `g`.
  [[nodiscard]] constexpr CountingFunction predecessor(const CountingFunction& g,
                                                       const Exchange<A>& letter) const {
    CountingFunction f = constant(k);
    for (Index q = 0; q < f.size(); ++q) {
      for (const auto& [input, output, target] : automaton.states[q].transitions) {
        if (input == letter.input && output == letter.output) {
          f[q] = (std::min)(f[q], (std::max)(g[target] - automaton.cost(target), std::int32_t{-1}));
        }
      }
    }
    return f;
  }
};

}  // namespace hintsynth::reference
