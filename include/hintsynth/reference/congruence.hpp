// State merging, as in the RPNI algorithm for learning automata, adapted to Mealy machines.
#pragma once

#include <optional>
#include <utility>

#include "hintsynth/reference/premealy.hpp"

namespace hintsynth::reference {

/// An equivalence relation ~ on the states of a machine. It is a Mealy-congruence if equivalent
/// states, on each input that both have a transition for, give the same output and go on to
/// equivalent states.
class Equivalence {
 public:
  /// The finest one, in which each state is a class.
  constexpr explicit Equivalence(Index states) {
    while (class_of_.size() < states) {
      class_of_.push_back(class_of_.size());
    }
  }

  /// Classes are numbered from 0, in the order of their least states.
  constexpr Index operator[](Index state) const { return class_of_[state]; }
  /// The least state in a class.
  [[nodiscard]] constexpr Index least(Index number) const { return class_of_.find(number); }

  constexpr void unite(Index left, Index right) {
    const Index kept = class_of_[left] < class_of_[right] ? class_of_[left] : class_of_[right];
    const Index gone = class_of_[left] + class_of_[right] - kept;
    for (Index& number : class_of_) {
      number = number == gone ? kept : number > gone && kept != gone ? number - 1 : number;
    }
  }

 private:
  List<Index> class_of_;
};

/// MergeClass: the finest Mealy-congruence that contains `congruence` and relates `left` and
/// `right`. The two are Mergeable if there is one.
template <ExplicitAlphabet A>
constexpr std::optional<Equivalence> merge_class(const PreMealy<A>& machine, Equivalence congruence,
                                                 Index left, Index right) {
  List<std::pair<Index, Index>> pending{{left, right}};
  while (!pending.empty()) {
    const auto [first, second] = pending.pop_back();
    if (congruence[first] == congruence[second]) {
      continue;
    }
    // Each state of one class meets each of the other, so their successors must be merged too.
    for (Index x = 0; x < machine.size(); ++x) {
      for (Index y = 0; congruence[x] == congruence[first] && y < machine.size(); ++y) {
        for (const auto& own : machine.states[x]) {
          const auto other = machine.transition(y, own.input);
          if (congruence[y] != congruence[second] || !other) {
            continue;
          }
          if (!(other->output == own.output)) {
            return std::nullopt;
          }
          pending.push_back({own.target, other->target});
        }
      }
    }
    congruence.unite(first, second);
  }
  return congruence;
}

/// M/~, which has a state for each class of a Mealy-congruence.
template <ExplicitAlphabet A>
constexpr PreMealy<A> quotient(const PreMealy<A>& machine, const Equivalence& congruence) {
  PreMealy<A> merged;
  for (Index state = 0; state < machine.size(); ++state) {
    const Index own = congruence[state];
    merged.states.resize(own == merged.size() ? own + 1 : merged.size());
    for (const auto& [input, output, target] : machine.states[state]) {
      if (!merged.transition(own, input)) {
        merged.states[own].push_back({input, output, congruence[target]});
      }
    }
  }
  return merged;
}

}  // namespace hintsynth::reference
