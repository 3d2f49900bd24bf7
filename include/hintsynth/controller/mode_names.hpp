// Names for the states of a machine, from what is on in them and what is owed.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/controller/cases.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// For each mode, a word that describes it, or an empty text.
using Trait = List<Text>;

inline constexpr std::string_view after_word = "after_";

/// Builds names from rounds of traits. A round adds words only among modes that the earlier rounds
/// have not told apart, so a name says no more than it must.
class ModeNamer {
 public:
  constexpr explicit ModeNamer(Index modes) : words_(modes), groups_(modes, 0) {}

  constexpr void add_round(const List<Trait>& traits) {
    const List<Index> before = groups_;
    for (const Trait& trait : traits) {
      List<Index> first(before.size(), none);
      List<bool> varies(before.size(), false);
      for (Index mode = 0; mode < before.size(); ++mode) {
        Index& member = first[before[mode]];
        member = member == none ? mode : member;
        varies[before[mode]] = varies[before[mode]] || !(trait[mode] == trait[member]);
      }
      Interner<Text> finer;
      for (Index mode = 0; mode < before.size(); ++mode) {
        if (varies[before[mode]] && !trait[mode].empty() && words_[mode].size() < most_words) {
          words_[mode].push_back(trait[mode]);
        }
        groups_[mode] = finer.intern(decimal(groups_[mode]) + " " + trait[mode]);
      }
    }
  }

  [[nodiscard]] constexpr bool all_apart() const { return groups_.back() + 1 == groups_.size(); }

  /// Modes that are still alike are numbered.
  [[nodiscard]] constexpr List<Text> names() const {
    Interner<Text> taken;
    List<Index> last_number;
    List<Text> names;
    for (const List<Text>& words : words_) {
      Text stem = words.empty() ? (words_.size() == 1 ? "always" : "idle") : "";
      bool said_after = false;  // `after_a_b` is short for `after_a_after_b`.
      for (std::string_view word : words) {
        if (word.starts_with(after_word) && std::exchange(said_after, true)) {
          word.remove_prefix(after_word.size());
        }
        stem += Text(stem.empty() ? "" : "_") + word;
      }
      Text name = stem;
      while (taken.find(name) != none) {
        name = stem + "_" + decimal(++last_number[taken.find(stem)]);
      }
      taken.intern(name);
      last_number.push_back(1);
      names.push_back(std::move(name));
    }
    return names;
  }

 private:
  static constexpr Index most_words = 4;

  List<List<Text>> words_;
  List<Index> groups_;  // Equal for modes that agree on all traits so far; numbered as they occur.
};

constexpr bool is_numeral(std::string_view word) {
  return word.find_first_not_of("-0123456789") == std::string_view::npos;
}

/// `green`, or `floor_3` where the value alone would not say which signal has it. A Boolean gives
/// its name if it is on. `value` may be `none`.
constexpr Text value_word(const Signals& signals, const Signal& signal, Index value) {
  if (value == none || (signal.values.empty() && value == 0)) {
    return {};
  }
  if (signal.values.empty()) {
    return signal.name;
  }
  const Text& word = signal.values[value];
  const bool telling = !is_numeral(word) && every(signals, [&](const Signal& other) {
    return other.name == signal.name || !other.values.contains(word);
  });
  if (telling) {
    return word;
  }
  if (value == 0 && !is_numeral(word)) {  // Like a Boolean that is off, or names would grow long.
    return {};
  }
  return signal.name + "_" + word;
}

/// What can be said of each state of a machine.
class StateTraits {
 public:
  constexpr explicit StateTraits(const Machine& machine) : machine_(machine), bdds_(machine.bdds) {
    bdds_.charge(nullptr);
  }

  /// An output that no input affects has its value in the state. Any other has that with which the
  /// state is entered, or else that with which it is kept.
  constexpr Trait output(const Signal& signal) {
    const Index first = machine_.signals.bits(Role::output).find(signal.first_bit);
    const Values values = values_of(signal, first, nullptr);
    const bool is_moore = !values.leaving.contains(varying);
    Trait trait;
    for (Index state = 0; state < machine_.size(); ++state) {
      const Index entered = values.entering[state];
      const Index value = is_moore            ? values.leaving[state]
                          : entered < varying ? entered
                                              : values.staying[state];
      trait.push_back(value_word(machine_.signals, signal, value < varying ? value : none));
    }
    return trait;
  }

  /// The states from which every run switches a Boolean output on, sooner or later.
  constexpr Trait owed(const Signal& signal) {
    const Index position = machine_.signals.bits(Role::output).find(signal.first_bit);
    Trait trait(machine_.size());
    for (bool grew = true; grew;) {
      grew = false;
      for (Index state = machine_.size(); state-- > 0;) {
        const bool certain = trait[state].empty() && !machine_.states[state].empty() &&
                             every(machine_.states[state], [&](const Edge& edge) {
                               return !trait[edge.target].empty() ||
                                      bdds_.implies(edge.guard, edge.outputs[position]);
                             });
        if (certain) {
          trait[state] = signal.name + "_owed";
          grew = true;
        }
      }
    }
    return trait;
  }

  /// The value that an input has on every edge into the state. No input leads to the start.
  constexpr Trait input(const Signal& signal) {
    List<Bdd> bits;
    for (Index bit = 0; bit < signal.width; ++bit) {
      bits.push_back(bdds_.variable(signal.first_bit + bit));
    }
    Trait trait;
    for (const Index value : values_of(signal, 0, &bits).entering) {
      trait.push_back(value_word(machine_.signals, signal, value < varying ? value : none));
      if (!trait.back().empty()) {
        trait.back() = Text(after_word) + trait.back();
      }
    }
    trait[0] = {};
    return trait;
  }

 private:
  static constexpr Index varying = none - 1;
  // By state: the value on all such edges, `varying`, or `none` if there is no such edge.
  struct Values {
    List<Index> leaving{};
    List<Index> entering{};
    List<Index> staying{};
  };

  // The signal's bits start at `first`, in `bits` or else in each edge's outputs.
  constexpr Values values_of(const Signal& signal, Index first, const List<Bdd>* bits) {
    const List<Index> unknown(machine_.size(), none);
    Values values{unknown, unknown, unknown};
    for (Index state = 0; state < machine_.size(); ++state) {
      for (const Edge& edge : machine_.states[state]) {
        const List<ValueCase> cases =
            signal_cases(bdds_, signal, bits == nullptr ? edge.outputs : *bits, first, edge.guard);
        const Index value = cases.size() == 1 ? cases[0].value : varying;
        const auto note = [&](Index& known) {
          known = known == none || known == value ? value : varying;
        };
        note(values.leaving[state]);
        note(values.entering[edge.target]);
        if (edge.target == state) {
          note(values.staying[state]);
        }
      }
    }
    return values;
  }

  const Machine& machine_;
  Bdds bdds_;
};

}  // namespace detail

/// A name of its own for each state: `green`, `fan_gas`, `grant_owed`, `after_press`, `idle_2`.
/// Enumerated outputs come first, then the Boolean outputs that are on, those that are owed, and
/// the inputs that led there. The names hold the user's words, so they need not be identifiers.
constexpr List<Text> mode_names(const Machine& machine) {
  if (machine.states.empty()) {
    return {};
  }
  detail::StateTraits traits(machine);
  detail::ModeNamer namer(machine.size());
  const auto add_round = [&](Role role, bool booleans_only, auto trait_of) {
    List<detail::Trait> round;
    for (const Signal& signal : machine.signals) {
      if (signal.role == role && (!booleans_only || signal.values.empty()) && !namer.all_apart()) {
        round.push_back((traits.*trait_of)(signal));
      }
    }
    namer.add_round(round);
  };
  for (const bool internal : {true, false}) {
    for (const Signal& signal : machine.signals) {
      if (signal.role == Role::output && !signal.values.empty() && signal.internal == internal) {
        namer.add_round({traits.output(signal)});
      }
    }
  }
  add_round(Role::output, true, &detail::StateTraits::output);
  add_round(Role::output, true, &detail::StateTraits::owed);
  add_round(Role::input, false, &detail::StateTraits::input);
  return namer.names();
}

}  // namespace hintsynth
