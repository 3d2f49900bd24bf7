// Looks for merged machines with a short code: red-blue state merging, repeated with some noise.
// The random numbers are our own and always the same, so the result is too.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/natural/table.hpp"
#include "hintsynth/support/dice.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

class MergeSearch {
 public:
  /// It keeps the `count` shortest tables.
  constexpr MergeSearch(const Evidence& evidence, Index count, Budget& budget)
      : evidence_(evidence), count_(count), budget_(budget) {}

  /// Of the tables that `fits` accepts, the shortest first. `start` has the state of each node in a
  /// first machine, or is empty.
  template <class Filter>
  constexpr List<ActionTable> operator()(List<Index> start, Index passes, Filter fits) {
    List<ActionTable> met;
    List<ActionTable> best;
    for (Index pass = 0; pass < passes && !budget_.stopped(); ++pass) {
      List<Index> states = std::exchange(start, {});
      if (states.empty()) {
        states = merge(pass % 2 == 1 ? pass / 2 : none);
      }
      if (states.empty()) {
        continue;
      }
      ActionTable table = merged_table(evidence_, states);
      const bool is_known =
          some(met, [&](const ActionTable& other) { return other.entries == table.entries; });
      if (is_known) {
        continue;
      }
      table.length = Policy(evidence_, table).length();
      if ((best.size() < count_ || table.length < best.back().length) && fits(table)) {
        best.push_back(table);
        sort(best, [](const ActionTable& a, const ActionTable& b) { return a.length < b.length; });
        best.resize(best.size() < count_ ? best.size() : count_);
      }
      met.push_back(std::move(table));
    }
    return best;
  }

 private:
  // Exceeds n bits with a chance of 2^-n.
  constexpr Bits noise() { return log_two(1U << 16U) - log_two(1 + dice_.bits(16)); }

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

  [[nodiscard]] constexpr const List<Index>& values(const Observation& entry) const {
    return evidence_.cells[entry.cell].values;
  }

  // One pass: each node goes to the likeliest state that takes it. Returns the state of each node.
  // If `focus` is an input, the pass tries whether that one alone decides where a state goes.
  constexpr List<Index> merge(Index focus) {
    constexpr Bits insistence = 16 * one_bit;
    constexpr Bits reluctance = 4 * one_bit;  // To add a state where one will do.
    graph_ = evidence_.graph;
    reds_ = {graph_.leader(0)};
    graph_.make_red(reds_[0]);
    decided_ = List<bool>(graph_.size(), false);
    Predictor predictor(evidence_);
    List<Observation> decisions;
    for (Index blue = none;;) {
      Observation entry = next_blue(blue);
      if (blue == none) {
        return states_of_nodes();
      }
      if (reds_.size() + 1 == most_choices ||
          !budget_.spend(16 + decisions.size() + reds_.size())) {
        return {};
      }
      decided_[blue] = true;
      entry.target = reds_.find(graph_.leader(blue));
      if (entry.target == none) {
        List<Bits> scores = predictor.targets(entry);
        scores[entry.state] += weights.unshown;
        scores.back() -= reluctance;
        for (const Observation& earlier : decisions) {
          const bool is_alike = focus < values(entry).size() && earlier.state == entry.state &&
                                values(earlier)[focus] == values(entry)[focus];
          scores[earlier.target] += is_alike ? insistence : 0;
        }
        for (Bits& score : scores) {
          score += noise();
        }
        entry.target = place(graph_.leader(blue), scores);
      }
      predictor.learn(entry);
      decisions.push_back(entry);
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
  Index count_;
  Budget& budget_;
  TraceGraph graph_;
  List<Index> reds_;    // The node of each state.
  List<bool> decided_;  // For each edge.
  Dice dice_;
};

}  // namespace hintsynth::detail
