// Mealy machines with holes, and the prefix tree of a set of examples.
#pragma once

#include <optional>

#include "hintsynth/reference/alphabet.hpp"
#include "hintsynth/reference/maybe.hpp"

namespace hintsynth::reference {

/// A Mealy machine whose transition function Δ is partial. State 0 is initial. A state and an input
/// without a transition are a hole.
template <ExplicitAlphabet A>
struct PreMealy {
  struct Transition {
    typename A::Input input{};
    typename A::Output output{};
    Index target = 0;

    constexpr bool operator==(const Transition&) const = default;
  };
  List<List<Transition>> states = List<List<Transition>>(1);

  [[nodiscard]] constexpr Index size() const { return states.size(); }

  /// Δ(state, input), or nothing at a hole.
  [[nodiscard]] constexpr std::optional<Transition> transition(
      Index state, const typename A::Input& input) const {
    for (const Transition& known : states[state]) {
      if (known.input == input) {
        return known;
      }
    }
    return std::nullopt;
  }

  /// This machine with a hole filled. A target of `size()` is a fresh state.
  [[nodiscard]] constexpr PreMealy with(Index state, const Transition& added) const {
    PreMealy larger = *this;
    larger.states.resize(added.target == size() ? size() + 1 : size());
    larger.states[state].push_back(added);
    return larger;
  }

  /// What keeps this from being a machine over `alphabet`, or empty.
  [[nodiscard]] constexpr Text mistake(const A& alphabet) const {
    for (Index state = 0; state < size(); ++state) {
      for (const Transition& known : states[state]) {
        if (known.target >= size() || !is_in(alphabet, known)) {
          return Text("state ") + decimal(state) +
                 " of the machine has a transition to no state, or outside the alphabet";
        }
      }
    }
    return states.empty() ? "the machine has no states" : "";
  }
};

/// PTA(E), which has a state for each prefix of an example. The states are numbered in the
/// length-lexicographic order of those prefixes. Nothing if E is not consistent, that is, if two
/// examples answer the same history differently.
template <ExplicitAlphabet A>
constexpr Maybe<PreMealy<A>> prefix_tree(const A& alphabet, const List<Example<A>>& examples) {
  struct Prefix {
    Index length = 0;
    List<const Example<A>*> examples{};  // Those that start with it.
  };
  List<Prefix> prefixes(1);
  for (const Example<A>& example : examples) {
    prefixes[0].examples.push_back(&example);
    for (Index step = 0; step < example.size(); ++step) {
      if (!is_in(alphabet, example[step])) {
        return Mistake{Text("step ") + decimal(step + 1) + " of example " +
                       decimal(prefixes[0].examples.size()) + " is outside the alphabet"};
      }
    }
  }
  PreMealy<A> tree;
  for (Index state = 0; state < tree.size(); ++state) {
    const Prefix prefix = prefixes[state];
    for (const auto& input : alphabet.inputs()) {
      for (const Example<A>* example : prefix.examples) {
        if (example->size() == prefix.length || !((*example)[prefix.length].input == input)) {
          continue;
        }
        const auto& output = (*example)[prefix.length].output;
        const auto known = tree.transition(state, input);
        if (!known) {
          tree = tree.with(state, {input, output, tree.size()});
          prefixes.push_back({prefix.length + 1});
        } else if (!(known->output == output)) {
          return Unreal{Text("two examples give different outputs in step ") +
                        decimal(prefix.length + 1) + ", after the same inputs"};
        }
        prefixes.back().examples.push_back(example);
      }
    }
  }
  return tree;
}

/// A specification S, as GEN and COMP see it. They ask only whether S is P-realizable: whether the
/// holes of P can be filled, with fresh states if need be, so that the machine realizes S.
template <class S, class A>
concept Specification = requires(const S& specification, const PreMealy<A>& machine) {
  { specification.is_realizable_from(machine) } -> std::same_as<bool>;
};

/// A specification may have a member `mistake()`, which says what is wrong with it or is empty.
template <class S>
constexpr Text mistake_in(const S& specification) {
  if constexpr (requires { Text(specification.mistake()); }) {
    return specification.mistake();
  } else {
    return {};
  }
}

}  // namespace hintsynth::reference
