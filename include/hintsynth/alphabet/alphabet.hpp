// What the library needs to know of a user's inputs and outputs. An alphabet encodes them onto
// Signals, and the algorithms see only those, so every alphabet runs through the same code.
#pragma once

#include <concepts>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {

// One concept for each requirement, so that a compiler's error names the one that is lacking.

template <class A>
concept DeclaresSignals = requires(const A& alphabet) {
  { alphabet.signals() } -> std::convertible_to<Result<Signals>>;
};

template <class A>
concept EncodesInputs = requires(const A& alphabet, const typename A::Inputs& inputs) {
  { alphabet.encode(inputs) } -> std::convertible_to<Result<Letter>>;
};

template <class A>
concept DecodesOutputs = requires(const A& alphabet, const Letter& letter) {
  { alphabet.decode(letter) } -> std::same_as<typename A::Outputs>;
};

/// Models: BooleanSignals and Enumerations.
template <class A>
concept Alphabet = DeclaresSignals<A> && EncodesInputs<A> && DecodesOutputs<A>;

template <class A>
concept HasRuntimeCodecs = requires {
  typename A::InputCodec::Value;
  typename A::OutputCodec::Value;
};

/// An alphabet that its type alone describes, so that a compiled controller can step with it.
template <class A>
concept FixedAlphabet = Alphabet<A> && std::default_initializable<A> && HasRuntimeCodecs<A>;

namespace detail {

/// `signals` in one table, unless a name is empty or repeated.
constexpr Result<Signals> declare_all(const List<Signal>& signals) {
  Signals table;
  for (const Signal& signal : signals) {
    if (signal.name.empty() || signal.values.contains("")) {
      return Diagnostic{.message = "a signal or a value has an empty name"};
    }
    for (Index at = 0; at < signal.values.size(); ++at) {
      if (signal.values.find(signal.values[at]) != at) {
        return Diagnostic{.message = Text{"'"} + signal.name + "' has two values named '" +
                                     signal.values[at] + "'"};
      }
    }
    if (table.add(signal) == none) {
      return Diagnostic{.message = Text{"two signals are named '"} + signal.name + "'"};
    }
  }
  return table;
}

/// Whether two tables have the same signals on the same bits.
constexpr bool same_signals(const Signals& left, const Signals& right) {
  bool same = left.size() == right.size();
  for (Index at = 0; same && at < left.size(); ++at) {
    same = left[at].name == right[at].name && left[at].role == right[at].role &&
           left[at].has_values_of(right[at]);
  }
  return same;
}

/// Whether `signals` are the alphabet's, followed by nothing but internal ones and settings.
constexpr bool extends_alphabet(const Signals& signals, const Signals& alphabet) {
  Signals visible;
  for (const Signal& signal : signals) {
    if (visible.size() < alphabet.size() || !(signal.internal || signal.role == Role::setting)) {
      visible.add(signal);
    }
  }
  return same_signals(visible, alphabet);
}

}  // namespace detail
}  // namespace hintsynth
