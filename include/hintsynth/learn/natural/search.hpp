// Looks for merged machines with a short code: red-blue state merging, inside simulated annealing.
// The random numbers are our own and always the same, so the result is too.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/natural/table.hpp"

namespace hintsynth::detail {

class MergeSearch {
 public:
  constexpr MergeSearch(const Evidence& evidence, Budget& budget)
      : evidence_(evidence), budget_(budget) {}

  /// The tables that `fits` accepted in `passes` passes over the examples. `start` has the state of
  /// each node in a first machine, or is empty. The first quarter of the passes start afresh; each
  /// of the others undoes some merges of an earlier one.
  template <class Filter>
  constexpr List<WishTable> operator()(List<Index> start, Index passes, Filter fits) {
    List<WishTable> met;
    List<WishTable> accepted;
    Merging current;
    for (Index pass = 0; pass < passes && !budget_.stopped(); ++pass) {
      const bool afresh = pass <= passes / 4 || current.states.empty();
      Merging next{std::exchange(start, {})};
      if (next.states.empty()) {
        const Merging nothing;
        next.states = merge(afresh ? nothing : current);
      }
      if (next.states.empty()) {
        continue;
      }
      WishTable table = merged_table(evidence_, next.states);
      bool known = false;
      for (const WishTable& other : met) {
        known = known || other.entries == table.entries;
      }
      if (known) {
        continue;
      }
      next.length = table.length = Policy(evidence_, table).length();
      for (const Observation& entry : table.entries) {
        next.decisions += entry.target != none ? 1 : 0;
      }
      if (next.length < current.length + (afresh ? 0 : noise()) && fits(table)) {
        current = std::move(next);
        accepted.push_back(table);
      }
      met.push_back(std::move(table));
    }
    return accepted;
  }

 private:
  struct Merging {
    List<Index> states{};  // For each node of the evidence; `none` where the examples end.
    Index decisions = 0;
    Bits length = endless_code;
  };
  /// How a pass departs from the one before.
  struct Mutation {
    Index decision = none;    // This one is made otherwise.
    Index keep_until = none;  // The later ones are made anew.
    Index state = none;       // Or those that led to this state are.
  };

  constexpr Index below(Index bound) {
    seed_ = seed_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return static_cast<Index>((seed_ >> 32U) * bound >> 32U);
  }
  // Exceeds n bits with a chance of 2^-n.
  constexpr Bits noise() { return log_two(1U << 16U) - log_two(1 + below(1U << 16U)); }

  constexpr Mutation mutation_of(const Merging& old) {
    if (old.states.empty()) {
      return {};
    }
    const Index decision = below(old.decisions);
    switch (below(3)) {
      case 0: return {decision, decision, none};
      case 1: return {decision, none, none};
      default: return {none, none, old.states[below(old.states.size())]};
    }
  }

  // The first edge, by state and cell, that an example goes on from and that has no target yet.
  [[nodiscard]] constexpr Observation next_blue(Index& blue) const {
    for (Index state = 0; state < reds_.size(); ++state) {
      blue = none;
      for (Index edge = graph_[reds_[state]].first_edge; edge != none;
           edge = graph_[edge].sibling) {
        if (!decided_[edge] && graph_[graph_.leader(edge)].first_edge != none &&
            (blue == none || graph_[edge].input < graph_[blue].input)) {
          blue = edge;
        }
      }
      if (blue != none) {
        return {state, graph_[blue].input, graph_[blue].output};
      }
    }
    return {};
  }

  // Merges `node` into the best state that takes it. The last score is for a new state.
  constexpr Index place(Index node, List<Bits>& scores) {
    for (;;) {
      const Index state = likeliest(scores);
      if (state == reds_.size()) {
        graph_.make_red(node);
        reds_.push_back(node);
        return state;
      }
      if (graph_.merge(reds_[state], {node}, budget_)) {
        return state;
      }
      scores[state] = -endless_code;
    }
  }

  constexpr List<Index> merge(const Merging& old) {
    constexpr Bits reluctance = 4 * one_bit;  // To add a state where one will do.
    const Mutation mutation = mutation_of(old);
    graph_ = evidence_.graph;
    reds_ = {graph_.leader(0)};
    graph_.make_red(reds_[0]);
    decided_ = List<bool>(graph_.size(), false);
    List<Index> heirs(most_choices, none);  // For each old state, the one that takes its place.
    heirs[0] = 0;
    Predictor predictor(evidence_);
    for (Index decision = 0, blue = none;; ++decision) {
      Observation entry = next_blue(blue);
      if (blue == none) {
        return states_of_nodes();
      }
      if (reds_.size() + 1 == most_choices || !budget_.spend(16 + decision + reds_.size())) {
        return {};
      }
      decided_[blue] = true;
      entry.target = reds_.find(graph_.leader(blue));
      if (entry.target == none) {
        List<Bits> scores = predictor.targets(entry);
        scores[entry.state] += weights.unshown;
        scores.back() -= decision == mutation.decision ? 0 : reluctance;
        for (Bits& score : scores) {
          score += noise();
        }
        const Index was = old.states.empty() ? none : old.states[blue];
        const Index heir = was == none || heirs[was] == none ? reds_.size() : heirs[was];
        if (was != none && was != mutation.state && decision <= mutation.keep_until) {
          scores[heir] = decision == mutation.decision ? -endless_code / 2 : endless_code;
        }
        entry.target = place(graph_.leader(blue), scores);
        if (was != none && heirs[was] == none) {
          heirs[was] = entry.target;
        }
      }
      predictor.learn(entry);
    }
  }

  [[nodiscard]] constexpr List<Index> states_of_nodes() const {
    List<Index> states(graph_.size(), none);
    for (Index state = 0; state < reds_.size(); ++state) {
      states[reds_[state]] = state;
    }
    for (Index node = 0; node < graph_.size(); ++node) {
      states[node] = states[graph_.leader(node)];
    }
    return states;
  }

  const Evidence& evidence_;
  Budget& budget_;
  TraceGraph graph_;
  List<Index> reds_;    // The node of each state.
  List<bool> decided_;  // For each edge.
  std::uint64_t seed_ = 1;
};

}  // namespace hintsynth::detail
