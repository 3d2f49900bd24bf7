// The default strategy. It proposes the controller under which the examples are least surprising.
//
// A hypothesis is a table of actions (natural/table.hpp), whose states are nothing, a register, or
// those of a merged machine. All are scored by one code length (natural/predictor.hpp), and the
// game corrects each action that would lose. See docs/learning.md.
#pragma once

#include "hintsynth/learn/natural/propose.hpp"
#include "hintsynth/learn/paper.hpp"

namespace hintsynth {

/// Where no proposal is correct, it merges and completes as Paper does.
struct Natural : Paper {
  [[nodiscard]] static constexpr List<List<Edge>> propose(const Draft& merged) {
    // Where merging leaves no hole, a larger machine is no better explanation. A characteristic
    // sample admits no other machine of its size, which keeps the learner complete.
    detail::Proposer proposer(merged, 1, merged.is_complete() ? merged.size() : none);
    proposer.weigh_hypotheses();
    if (proposer.best().empty()) {
      return {};
    }
    return proposer.best()[0].states;
  }
};

}  // namespace hintsynth
