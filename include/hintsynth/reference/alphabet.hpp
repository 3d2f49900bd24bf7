// The algorithms of "LTL Reactive Synthesis with a Few Hints" (Balachander, Filiot and Raskin,
// TACAS 2023) as the paper states them: letter by letter, with no BDD, no budget and no shortcut.
// They are for reading, and for testing the fast path on small problems. Read the files in this
// order:
//
//   alphabet, premealy, congruence, gen, comp, synth_safe    for safety specifications
//   counting, winning, strategies, synth_learn               for universal co-Büchi automata
//   from_ltl                                                 for LTL
//
// A comment that starts with "Erratum" marks where the paper cannot be taken literally.
#pragma once

#include <concepts>

#include "hintsynth/support/list.hpp"

namespace hintsynth::reference {

/// The paper's sets I and O, each listed in the order that breaks ties.
template <class A>
concept ExplicitAlphabet = std::regular<typename A::Input> && std::regular<typename A::Output> &&
    requires(const A& alphabet) {
  { alphabet.inputs() } -> std::convertible_to<List<typename A::Input>>;
  { alphabet.outputs() } -> std::convertible_to<List<typename A::Output>>;
};

/// The alphabet of two enumerations that count from 0, given by their last enumerators.
template <auto LastInput, auto LastOutput>
class Enumerators {
  template <class Enum>
  static constexpr List<Enum> up_to(Enum last) {
    List<Enum> all;
    for (Index value = 0; value <= static_cast<Index>(last); ++value) {
      all.push_back(static_cast<Enum>(value));
    }
    return all;
  }

 public:
  using Input = decltype(LastInput);
  using Output = decltype(LastOutput);

  static constexpr List<Input> inputs() { return up_to(LastInput); }
  static constexpr List<Output> outputs() { return up_to(LastOutput); }
};

/// An input, and the output that answers it.
template <ExplicitAlphabet A>
struct Exchange {
  typename A::Input input{};
  typename A::Output output{};
};

/// A word of (I O)*.
template <ExplicitAlphabet A>
using Example = List<Exchange<A>>;

}  // namespace hintsynth::reference
