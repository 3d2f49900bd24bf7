// Phase 1 of the paper: merge the examples' prefix tree while the machine can be completed.
#pragma once

#include "hintsynth/learn/fill.hpp"

namespace hintsynth {

/// The paper's GEN. The tree's nodes are visited in length-lexicographic order. Each is merged
/// with an earlier state, which the strategy picks, or becomes a state of its own.
template <MergingStrategy Merging>
constexpr Draft generalize(Game& game, const Merging& strategy, Observer* observer = nullptr) {
  Bdds& bdds = game.bdds();
  Draft draft(game);
  detail::HoleFiller filler(draft, Decision::Kind::merge, observer);
  const auto rank = [&](const Hole& hole, const Choice& choice) {
    return strategy.merge_rank(hole, choice);
  };
  // With counters reset, every edge for a `loop` example may close a rejecting cycle. Such inputs
  // are tried once and left to completion, which counts and so can unroll the loop.
  List<Bdd> tried;
  for (Index state = 0; state < draft.size() && game.budget().spend();) {
    tried.resize(draft.size());
    const Bdd children = bdds.without(draft[state].shown, tried[state]);
    if (children.is_false()) {
      ++state;
      continue;
    }
    tried[state] = bdds.either(tried[state], filler.fill(state, children, rank));
    state = 0;  // A merge folds examples into earlier states.
  }
  return draft;
}

namespace detail {
struct NeverMerge {
  static constexpr bool merge_rank(const Hole& /*hole*/, const Choice& choice) {
    return !choice.fresh;
  }
};
}  // namespace detail

/// The examples as a machine, with nothing merged. An input that an example leaves out is not
/// expanded: branches with the same obligations and the same steps ahead share a node.
constexpr Draft prefix_tree(Game& game) { return generalize(game, detail::NeverMerge{}); }

}  // namespace hintsynth
