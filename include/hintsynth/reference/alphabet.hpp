// The algorithms of "LTL Reactive Synthesis with a Few Hints" (Balachander, Filiot and Raskin,
// TACAS 2023) as the paper states them: letter by letter, with no BDD, no budget and no shortcut.
// They are for reading, and for testing the fast path on small problems. Read the files in this
// order:
//
//   alphabet, premealy, congruence, gen, comp, synth_safe    for any specification
//   counting, winning, strategies, synth_learn               for universal co-Büchi automata
//   safety                                                   for safety automata
//   ltl, from_ltl                                            for LTL
//   sample                                                   for examples that teach a machine
//   described, hooks, print, maybe                           for names, watching and errors
//
// A comment that starts with "Erratum" marks where the paper cannot be taken literally.
#pragma once

#include <concepts>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::reference {

/// The paper's sets I and O, each listed in the order that breaks ties.
template <class A>
concept ExplicitAlphabet = std::regular<typename A::Input> && std::regular<typename A::Output> &&
    requires(const A& alphabet) {
  { alphabet.inputs() } -> std::convertible_to<List<typename A::Input>>;
  { alphabet.outputs() } -> std::convertible_to<List<typename A::Output>>;
};

/// The value of one signal in a letter. That of a Boolean is `true` or `false`.
struct SignalValue {
  Text signal{};
  Text value{};

  constexpr bool operator==(const SignalValue&) const = default;
};

/// Formulas and printers need names. Each input has the same signals in the same order, and so has
/// each output.
template <class A>
concept NamedAlphabet = ExplicitAlphabet<A> &&
    requires(const A& alphabet, const typename A::Input& input, const typename A::Output& output) {
  { alphabet.input_values(input) } -> std::same_as<List<SignalValue>>;
  { alphabet.output_values(output) } -> std::same_as<List<SignalValue>>;
};

/// The alphabet of two enumerations that count from 0, given by their last enumerators. Its signals
/// are the numbers `input` and `output`; for better names see described.hpp.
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
  static constexpr List<SignalValue> input_values(Input input) {
    return {{"input", decimal(static_cast<Index>(input))}};
  }
  static constexpr List<SignalValue> output_values(Output output) {
    return {{"output", decimal(static_cast<Index>(output))}};
  }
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

/// I × O
template <ExplicitAlphabet A>
constexpr List<Exchange<A>> letters_of(const A& alphabet) {
  List<Exchange<A>> all;
  for (const auto& input : alphabet.inputs()) {
    for (const auto& output : alphabet.outputs()) {
      all.push_back({input, output});
    }
  }
  return all;
}

/// Whether the input and the output of a step or a transition are in the alphabet.
template <ExplicitAlphabet A, class Labelled>
constexpr bool is_in(const A& alphabet, const Labelled& step) {
  return List<typename A::Input>(alphabet.inputs()).contains(step.input) &&
         List<typename A::Output>(alphabet.outputs()).contains(step.output);
}

template <NamedAlphabet A>
constexpr List<SignalValue> values_in(const A& alphabet, const Exchange<A>& letter) {
  List<SignalValue> values = alphabet.input_values(letter.input);
  values.append(alphabet.output_values(letter.output));
  return values;
}

}  // namespace hintsynth::reference
