// Long logs as a sketch. The learner proper plays a game for each merge, which is too slow for
// 100,000 steps; this pass is close to linear, and leaves it a graph of the size of the answer.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/learn/logs/fold.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/hint_order.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

class Condenser {
 public:
  constexpr Condenser(const Problem& problem, Budget& budget)
      : problem_(problem),
        budget_(budget),
        lease_(budget),
        guard_of_(problem.formulas, bdds_, budget) {
    bdds_.charge(&budget);
  }

  /// A sketch that implies all finite examples. Empty if they do not fold. Inputs that overlap
  /// are folded as if they differed, which loses evidence; `exactly` refuses them.
  constexpr Sketch operator()(bool exactly) {
    const std::uint64_t steps = logged_steps(problem_);
    const Allowance allowance(budget_, allowance::condensing(steps));
    if (!lease_.claim(200 * steps) || !plant_tree() || (exactly && inputs_overlap())) {
      return {};
    }
    TraceGraph busy = tree_;
    Index start = 0;
    if (steps > std::uint64_t{longest_short_run} * problem_.hints.size()) {
      start = find_hub(busy, parents_, budget_);
    }
    const List<Index> reds = fold(busy, start, FoldOrder::busiest_first, most_states, budget_);
    const List<Index> plain = fold(tree_, 0, FoldOrder::shortest_first,
                                   reds.empty() ? most_states : reds.size(), budget_);
    if (!plain.empty()) {
      return sketch(tree_, plain);
    }
    return sketch(busy, reds);
  }

 private:
  static constexpr Index longest_short_run = 32;
  static constexpr Index most_states = 1000;

  // One formula for each set of letters that a step names.
  struct Symbols {
    Interner<Bdd> sets;
    List<Formula> formulas;

    constexpr Index number(Formula formula, Bdd set) {
      const Index found = sets.intern(set);
      formulas.resize(sets.size(), formula);
      return found;
    }
  };

  constexpr void number_inputs() {
    Symbols seen;
    for (const Hint& hint : problem_.hints) {
      for (const Step& step : hint.steps) {
        seen.number(step.input, guard_of_(step.input));
      }
    }
    MintermPicker picker;
    List<List<Index>> firsts;
    for (Index at = 0; at < seen.sets.size(); ++at) {
      firsts.push_back(first_letter(bdds_, picker, seen.sets[at]).members());
    }
    List<Index> order = indices(firsts.size());
    sort(order, [&](Index left, Index right) {
      Index at = 0;
      while (at < firsts[left].size() && at < firsts[right].size() &&
             firsts[left][at] == firsts[right][at]) {
        ++at;
      }
      return firsts[left].size() != firsts[right].size()
                 ? firsts[left].size() < firsts[right].size()
                 : at < firsts[left].size() && firsts[left][at] < firsts[right][at];
    });
    for (const Index at : order) {
      inputs_.number(seen.formulas[at], seen.sets[at]);
    }
  }

  constexpr bool inputs_overlap() {
    Bdd seen = no_letter;
    for (Index at = 0; at < inputs_.sets.size(); ++at) {
      if (bdds_.overlap(seen, inputs_.sets[at])) {
        return true;
      }
      seen = bdds_.either(seen, inputs_.sets[at]);
    }
    return false;
  }

  constexpr bool plant_tree() {
    number_inputs();
    parents_.push_back(0);
    for (const Index at : hint_order(problem_)) {
      const Hint& hint = problem_.hints[at];
      for (Index node = 0, next = 0; is_log(hint) && next < hint.steps.size(); ++next) {
        const Step& step = hint.steps[next];
        const Index input = inputs_.number(step.input, guard_of_(step.input));
        const Index output = outputs_.number(step.output, guard_of_(step.output));
        for (Index turn = 0; turn < step.times; ++turn) {
          const Index child = tree_.extend(node, input, output);
          if (child == none || !budget_.spend(1 + inputs_.sets.size() / 64)) {
            return false;
          }
          parents_.resize(tree_.size(), std::exchange(node, child));
        }
      }
    }
    return true;
  }

  [[nodiscard]] constexpr Sketch sketch(const TraceGraph& graph, const List<Index>& reds) const {
    // Nodes keep their numbers, but for the start, which must be 0.
    const auto name = [&](Index node) {
      return graph.leader(node) == graph.leader(0) ? 0 : graph.leader(node);
    };
    Sketch folded;
    for (const Index red : reds) {
      for (Index edge = graph[red].first_edge; edge != none; edge = graph[edge].sibling) {
        const Step step{inputs_.formulas[graph[edge].input], outputs_.formulas[graph[edge].output]};
        folded.transitions.push_back({name(red), step, name(edge)});
      }
    }
    return folded;
  }

  const Problem& problem_;
  Budget& budget_;
  Lease lease_;
  Bdds bdds_;
  GuardMaker guard_of_;
  Symbols inputs_;
  Symbols outputs_;
  TraceGraph tree_;
  List<Index> parents_;
};

}  // namespace hintsynth::detail
