// Small machines that explain nearly all rows of a log: by state merging on stretches that may be
// clean, and by hill climbing on the transitions (Lucas and Reynolds).
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/code_length.hpp"
#include "hintsynth/learn/logs/fold.hpp"

namespace hintsynth::detail {

/// With its inputs and outputs numbered.
struct LogRow {
  Index input = 0;
  Index output = 0;
  bool starts = false;  ///< It is the first of its run.
};

struct NumberedLog {
  List<LogRow> rows{};
  Index inputs = 0;
  Index outputs = 0;
};

/// Entry `state * inputs + input` is a transition.
struct NoisyFit {
  List<Index> targets{};
  List<Index> outputs{};
  Index errors = 0;
  std::int64_t length = 0;  ///< In Bits: of the transitions that are taken, and of the errors.
};

/// The part of `fit` that `start` reaches, with that as state 0.
constexpr NoisyFit rooted(const NoisyFit& fit, Index inputs, Index start) {
  NoisyFit part{{}, {}, fit.errors, fit.length};
  Interner<Index> order;
  order.intern(start);
  for (Index entry = 0; entry < order.size() * inputs; ++entry) {
    const Index old = order[entry / inputs] * inputs + entry % inputs;
    part.targets.push_back(order.intern(fit.targets[old]));
    part.outputs.push_back(fit.outputs[old]);
  }
  return part;
}

/// A machine that explains `count` rows from `first` on, by state merging. Empty if two runs
/// contradict each other, or it takes more than `most` states.
constexpr NoisyFit exact_fit(const NumberedLog& log, Index first, Index count, Index most,
                             Budget& budget) {
  TraceGraph tree;
  List<Index> parents{0};
  for (Index at = first, node = 0; at < first + count; ++at) {
    const Index parent = log.rows[at].starts ? 0 : node;
    node = tree.extend(parent, log.rows[at].input, log.rows[at].output);
    if (node == none) {
      return {};
    }
    parents.resize(tree.size(), parent);
  }
  NoisyFit best;
  for (const bool from_hub : {true, false}) {
    TraceGraph graph = tree;
    const Index start = from_hub ? find_hub(graph, parents, budget) : 0;
    const List<Index> reds = fold(graph, start, FoldOrder::busiest_first, most, budget);
    NoisyFit fit{{}, List<Index>(reds.size() * log.inputs, 0)};
    for (Index state = 0; state < reds.size(); ++state) {
      fit.targets.resize(fit.targets.size() + log.inputs, state);
      for (Index edge = graph[reds[state]].first_edge; edge != none; edge = graph[edge].sibling) {
        fit.targets[state * log.inputs + graph[edge].input] = reds.find(graph.leader(edge));
        fit.outputs[state * log.inputs + graph[edge].input] = graph[edge].output;
      }
    }
    if (!reds.empty()) {
      best = rooted(fit, log.inputs, reds.find(graph.leader(0)));
      most = reds.size();
    }
  }
  return best;
}

class NoisyFitter {
 public:
  static constexpr Index most_states = 24;

  constexpr NoisyFitter(const NumberedLog& log, Budget& budget)
      : log_(log), budget_(budget), rows_(log.rows.size() < sample ? log.rows.size() : sample) {}

  /// First the fit with the shortest code that was found before the budget stopped. Then those of
  /// single stretches, which a wrong input elsewhere cannot throw off.
  constexpr List<NoisyFit> operator()() {
    List<NoisyFit> fits(1);
    NoisyFit best = measure(List<Index>(log_.inputs, 0));
    grow(best, best);
    Interner<List<Index>> seen;
    for (Index count = rows_; count >= shortest_stretch; count -= count / 3) {
      for (Index part = 0; part < most_stretches && part * (count / 4) + count <= rows_; ++part) {
        const NoisyFit exact = exact_fit(log_, part * (count / 4), count, most_states, budget_);
        if (!exact.targets.empty() && seen.intern(exact.targets) + 1 == fits.size()) {
          fits.push_back(with_best_start(exact));
          keep_shorter(best, climb(measure(fits.back().targets)));
        }
      }
    }
    grow(best, best);
    rows_ = log_.rows.size();
    fits[0] = climb(measure(best.targets));
    return fits;
  }

 private:
  /// The search reads so many rows. Only the last climb reads all.
  static constexpr Index sample = 2000;
  static constexpr Index shortest_stretch = 8;
  static constexpr Index most_stretches = 16;  ///< Of each length. They overlap.
  /// Some gains take several new states.
  static constexpr Index fruitless_states = 3;

  static constexpr bool keep_shorter(NoisyFit& best, NoisyFit other) {
    const bool is_shorter = other.length < best.length;
    if (is_shorter) {
      best = std::move(other);
    }
    return is_shorter;
  }

  constexpr NoisyFit measure(List<Index> targets) {
    const Index entries = targets.size();
    counts_.clear();
    counts_.resize(entries * log_.outputs, 0);
    for (Index at = 0, state = 0; at < rows_; ++at) {
      const LogRow& row = log_.rows[at];
      const Index entry = (row.starts ? 0 : state) * log_.inputs + row.input;
      ++counts_[entry * log_.outputs + row.output];
      state = targets[entry];
    }
    budget_.spend(1 + (rows_ + counts_.size()) / 8);
    NoisyFit fit{std::move(targets), List<Index>(entries, 0)};
    for (Index entry = 0; entry < entries; ++entry) {
      const Index* const counts = &counts_[entry * log_.outputs];
      Index total = 0;
      for (Index output = 0; output < log_.outputs; ++output) {
        total += counts[output];
        fit.outputs[entry] =
            counts[output] > counts[fit.outputs[entry]] ? output : fit.outputs[entry];
      }
      // The entropy gives a slope where the number of errors is flat.
      for (Index output = 0; output < log_.outputs; ++output) {
        fit.length += counts[output] == 0 ? 0
                                          : std::int64_t{counts[output]} *
                                                (log_two(total) - log_two(counts[output]));
      }
      fit.errors += total - counts[fit.outputs[entry]];
      fit.length += total == 0 ? 0 : log_two(std::uint64_t{entries / log_.inputs} * log_.outputs);
    }
    fit.length += std::int64_t{fit.errors} * log_two(rows_) / 2;
    return fit;
  }

  // A stretch may begin in any state.
  constexpr NoisyFit with_best_start(const NoisyFit& exact) {
    NoisyFit best;
    for (Index start = 0; start < exact.targets.size() / log_.inputs; ++start) {
      NoisyFit fit = rooted(exact, log_.inputs, start);
      fit.errors = 0;
      for (Index at = 0, state = 0; at < rows_; ++at) {
        const Index entry = (log_.rows[at].starts ? 0 : state) * log_.inputs + log_.rows[at].input;
        // Early rows count most, as only they are sure to follow from the start.
        fit.errors += fit.outputs[entry] != log_.rows[at].output ? rows_ / (1 + at) : 0;
        state = fit.targets[entry];
      }
      budget_.spend(rows_ / 8);
      if (start == 0 || fit.errors < best.errors) {
        best = std::move(fit);
      }
    }
    return best;
  }

  // Redirects one transition, or all into one state, for as long as that shortens the code.
  constexpr NoisyFit climb(NoisyFit fit) {
    const Index states = fit.targets.size() / log_.inputs;
    for (bool improved = true; improved;) {
      improved = false;
      for (Index move = 0; move < fit.targets.size() * states && !budget_.stopped(); ++move) {
        List<Index> targets = fit.targets;
        if (std::exchange(targets[move / states], move % states) != move % states) {
          improved = keep_shorter(fit, measure(std::move(targets))) || improved;
        }
      }
      for (Index move = states; move < states * states && !budget_.stopped(); ++move) {
        List<Index> targets = fit.targets;
        for (Index& target : targets) {
          target = target == move / states ? move % states : target;
        }
        improved = keep_shorter(fit, measure(std::move(targets))) || improved;
      }
    }
    return measure(rooted(fit, log_.inputs, 0).targets);
  }

  // Adds one state after another, each a copy of some transition's target for that one alone.
  constexpr void grow(NoisyFit fit, NoisyFit& best) {
    for (Index fruitless = 0; fruitless < fruitless_states && fit.errors > 0 &&
                              !budget_.stopped() &&
                              fit.targets.size() < most_states * log_.inputs;) {
      NoisyFit larger{.length = INT64_MAX};
      for (Index entry = 0; entry < fit.targets.size(); ++entry) {
        List<Index> targets = fit.targets;
        for (Index input = 0; input < log_.inputs; ++input) {
          targets.push_back(fit.targets[fit.targets[entry] * log_.inputs + input]);
        }
        targets[entry] = fit.targets.size() / log_.inputs;
        keep_shorter(larger, measure(std::move(targets)));
      }
      larger = climb(std::move(larger));
      fruitless = larger.length < fit.length ? 0 : fruitless + 1;
      fit = std::move(larger);
      keep_shorter(best, fit);
    }
  }

  const NumberedLog& log_;
  Budget& budget_;
  Index rows_;
  List<Index> counts_;  // For each entry and output.
};

}  // namespace hintsynth::detail
