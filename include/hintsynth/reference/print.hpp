// Automata, counting functions, antichains and machines as text, and as dot for Graphviz.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "hintsynth/reference/winning.hpp"

namespace hintsynth::reference {

/// `r1 & !r2 & light = red`, as the parser reads it.
constexpr Text to_text(const List<SignalValue>& values) {
  Text text = values.empty() ? "true" : "";
  for (const auto& [signal, value] : values) {
    text += Text(text.empty() ? "" : " & ") + (value == "false" ? "!" : "") + signal;
    if (value != "true" && value != "false") {
      text += Text(" = ") + value;
    }
  }
  return text;
}

/// `(0, -1, 1)`
constexpr Text to_text(const CountingFunction& f) {
  Text text;
  for (const std::int32_t count : f) {
    text += Text(text.empty() ? "" : ", ") + detail::signed_decimal(count);
  }
  return Text("(") + text + ")";
}

/// `{(0, 1, 0), (0, 0, 1)}`
constexpr Text to_text(const Antichain& antichain) {
  Text text;
  for (const CountingFunction& f : antichain.elements()) {
    text += Text(text.empty() ? "" : ", ") + to_text(f);
  }
  return Text("{") + text + "}";
}

/// `input / output`
template <NamedAlphabet A>
constexpr Text to_text(const A& alphabet, const typename PreMealy<A>::Transition& transition) {
  return to_text(alphabet.input_values(transition.input)) + " / " +
         to_text(alphabet.output_values(transition.output));
}

/// A formula for the letters that lead from `source` to `target`, or empty. Each letter that is not
/// covered yet gives a conjunction, less the signals that make no difference.
template <NamedAlphabet A>
constexpr Text guard_text(const CoBuchiAutomaton<A>& automaton, Index source, Index target) {
  using Values = List<SignalValue>;
  List<Values> inside;
  for (const auto& known : automaton.states[source].transitions) {
    if (known.target == target) {
      inside.push_back(values_in(automaton.alphabet, {known.input, known.output}));
    }
  }
  if (inside.empty()) {
    return {};
  }
  List<Values> outside;
  for (const Exchange<A>& letter : letters_of(automaton.alphabet)) {
    outside.push_back(values_in(automaton.alphabet, letter));
  }
  outside.erase_if([&](const Values& letter) { return inside.contains(letter); });
  Text text;
  while (!inside.empty()) {
    Values cube = inside[0];
    const auto is_covered = [&](const Values& letter) {
      return std::all_of(cube.begin(), cube.end(),
                         [&](const SignalValue& value) { return letter.contains(value); });
    };
    for (const SignalValue& dropped : inside[0]) {
      const Values before = cube;
      cube.erase_if([&](const SignalValue& value) { return value == dropped; });
      if (std::any_of(outside.begin(), outside.end(), is_covered)) {
        cube = before;
      }
    }
    inside.erase_if(is_covered);
    text += Text(text.empty() ? "" : " | ") + to_text(cube);
  }
  return text;
}

template <NamedAlphabet A>
constexpr Text to_text(const CoBuchiAutomaton<A>& automaton) {
  Text text;
  for (Index q = 0; q < automaton.states.size(); ++q) {
    text += Text("q") + decimal(q) + (automaton.states[q].rejecting ? ", rejecting\n" : "\n");
    for (Index target = 0; target < automaton.states.size(); ++target) {
      if (const Text guard = guard_text(automaton, q, target); !guard.empty()) {
        text += Text("  -> q") + decimal(target) + " on " + guard + "\n";
      }
    }
  }
  return text;
}

template <NamedAlphabet A>
constexpr Text to_text(const A& alphabet, const PreMealy<A>& machine) {
  Text text;
  for (Index m = 0; m < machine.size(); ++m) {
    for (const auto& transition : machine.states[m]) {
      text += decimal(m) + " -> " + decimal(transition.target) + " on " +
              to_text(alphabet, transition) + "\n";
    }
  }
  return text;
}

inline constexpr std::string_view dot_opening =
    "digraph {\n  rankdir=LR\n  node [shape=circle]\n  start [shape=point]\n  start -> 0\n";

constexpr Text dot_edge(Index source, Index target, std::string_view label) {
  Text text = Text("  ") + decimal(source) + " -> " + decimal(target) + " [label=\"";
  for (const char c : label) {
    text += c == '"' || c == '\\' ? "\\" : "";
    text += c;
  }
  return text + "\"]\n";
}

/// Rejecting states have two rings. Each state also shows its count in each of `functions`: give
/// one counting function, or the elements of an antichain.
template <NamedAlphabet A>
constexpr Text to_dot(const CoBuchiAutomaton<A>& automaton,
                      const List<CountingFunction>& functions = {}) {
  Text text = dot_opening;
  for (Index q = 0; q < automaton.states.size(); ++q) {
    text += Text("  ") + decimal(q) + " [label=\"q" + decimal(q);
    for (const CountingFunction& f : functions) {
      text += Text("\\n") + detail::signed_decimal(q < f.size() ? f[q] : -1);
    }
    text += automaton.states[q].rejecting ? "\", shape=doublecircle]\n" : "\"]\n";
    for (Index target = 0; target < automaton.states.size(); ++target) {
      if (const Text guard = guard_text(automaton, q, target); !guard.empty()) {
        text += dot_edge(q, target, guard);
      }
    }
  }
  return text + "}\n";
}

template <NamedAlphabet A>
constexpr Text to_dot(const A& alphabet, const PreMealy<A>& machine) {
  Text text = dot_opening;
  for (Index m = 0; m < machine.size(); ++m) {
    for (const auto& transition : machine.states[m]) {
      text += dot_edge(m, transition.target, to_text(alphabet, transition));
    }
  }
  return text + "}\n";
}

/// Hooks that write a line for each event.
template <NamedAlphabet A>
struct Transcript final : Hooks<A> {
  using Transition = typename PreMealy<A>::Transition;
  A alphabet;
  Text text{};

  constexpr explicit Transcript(const A& named = {}) : alphabet(named) {}

  constexpr void antichain_round(std::int32_t k, Index number, const Antichain& left) override {
    text += Text("k = ") + detail::signed_decimal(k) + ", round " + decimal(number) + ": " +
            to_text(left) + "\n";
  }
  constexpr void refused(Index node, Index earlier, bool outputs_clash) override {
    text += Text("node ") + decimal(node) + " cannot join " + decimal(earlier) +
            (outputs_clash ? ": outputs clash\n" : ": the specification would be lost\n");
  }
  constexpr void merged(Index node, Index earlier, const PreMealy<A>& /*after*/) override {
    text += Text("node ") + decimal(node) + " joins " + decimal(earlier) + "\n";
  }
  constexpr void filled(Index state, const Transition& chosen, const List<Transition>& candidates,
                        const PreMealy<A>& /*after*/) override {
    text += Text("hole: ") + decimal(state) + " -> " + decimal(chosen.target) + " on " +
            to_text(alphabet, chosen) + ", 1 of " + decimal(candidates.size()) + "\n";
  }
};

}  // namespace hintsynth::reference
