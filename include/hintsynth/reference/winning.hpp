// The safety game on counting functions, and the test for P-realizability that it gives.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/reference/counting.hpp"
#include "hintsynth/reference/hooks.hpp"
#include "hintsynth/reference/premealy.hpp"

namespace hintsynth::reference {

/// A set of counting functions that is closed downwards under ⪯, kept as its maximal elements.
class Antichain {
 public:
  [[nodiscard]] constexpr const List<CountingFunction>& elements() const { return maximal_; }

  [[nodiscard]] constexpr bool contains(const CountingFunction& f) const {
    return std::any_of(maximal_.begin(), maximal_.end(),
                       [&](const CountingFunction& g) { return precedes(f, g); });
  }
  [[nodiscard]] constexpr bool includes(const Antichain& other) const {
    return std::all_of(other.maximal_.begin(), other.maximal_.end(),
                       [&](const CountingFunction& f) { return contains(f); });
  }

  /// Adds `f` and all below it.
  constexpr void insert(const CountingFunction& f) {
    if (!contains(f)) {
      maximal_.erase_if([&](const CountingFunction& g) { return precedes(g, f); });
      maximal_.push_back(f);
    }
  }

  [[nodiscard]] constexpr Antichain intersection(const Antichain& other) const {
    Antichain common;
    for (const CountingFunction& f : maximal_) {
      for (const CountingFunction& g : other.maximal_) {
        common.insert(meet(f, g));
      }
    }
    return common;
  }

 private:
  List<CountingFunction> maximal_;
};

/// ⌈W_k⌉: the functions from which the controller can stay safe forever (Filiot, Jin and Raskin,
/// 2009). It starts with all safe functions. Each round keeps those from which, for every input,
/// some output leads to a function that the round before has kept.
template <ExplicitAlphabet A>
constexpr Antichain winning_region(const Determinization<A>& d, Hooks<A>* hooks = nullptr) {
  Antichain region;
  region.insert(d.constant(d.k));
  for (Index number = 0;; ++number) {
    if (hooks != nullptr) {
      hooks->antichain_round(d.k, number, region);
    }
    Antichain kept = region;
    for (const auto& input : d.automaton.alphabet.inputs()) {
      Antichain answerable;
      for (const auto& output : d.automaton.alphabet.outputs()) {
        for (const CountingFunction& g : region.elements()) {
          answerable.insert(d.predecessor(g, {input, output}));
        }
      }
      kept = kept.intersection(answerable);
    }
    if (kept.includes(region)) {
      return region;
    }
    region = std::move(kept);
  }
}

/// The safety specification L(D(A, k)).
template <ExplicitAlphabet A>
class BoundedSpecification {
 public:
  constexpr BoundedSpecification(const CoBuchiAutomaton<A>& automaton, std::int32_t k,
                                 Hooks<A>* hooks = nullptr)
      : d_{automaton, k}, mistake_(automaton.mistake()) {
    if (k < 0) {
      mistake_ = "the bound k is negative";
    }
    if (mistake_.empty()) {
      winning_ = winning_region(d_, hooks);
    }
  }

  /// If this is not empty, no function is winning.
  [[nodiscard]] constexpr const Text& mistake() const { return mistake_; }
  [[nodiscard]] constexpr const Antichain& winning() const { return winning_; }

  /// F*: for each state of `machine`, the join of the functions that the words leading there lead
  /// to in D(A, k). It is a least fixpoint, which counts reach as they cannot pass k + 1.
  [[nodiscard]] constexpr List<CountingFunction> f_star(const PreMealy<A>& machine) const {
    List<CountingFunction> labels(machine.size(), d_.constant(-1));
    labels[0] = d_.initial();
    for (bool grown = mistake_.empty(); grown;) {
      grown = false;
      for (Index m = 0; m < machine.size(); ++m) {
        for (const auto& [input, output, target] : machine.states[m]) {
          const CountingFunction reached = d_.successor(labels[m], {input, output});
          grown = grown || !precedes(reached, labels[target]);
          labels[target] = join(labels[target], reached);
        }
      }
    }
    return labels;
  }

  /// By the paper's lemma: exactly if F*(m) is winning for every state m.
  [[nodiscard]] constexpr bool is_realizable_from(const PreMealy<A>& machine) const {
    const List<CountingFunction> labels = f_star(machine);
    return std::all_of(labels.begin(), labels.end(),
                       [&](const CountingFunction& f) { return winning_.contains(f); });
  }

 private:
  Determinization<A> d_;
  Text mistake_;
  Antichain winning_;
};

}  // namespace hintsynth::reference
