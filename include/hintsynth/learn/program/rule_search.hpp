// Finds the rule that mends most steps for its length, and spoils none: branch and bound over
// conjunctions of facts, each closed by at most one threshold on a count.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/program/vocabulary.hpp"

namespace hintsynth::detail {

/// A count has reached `bound`, or has not.
struct CountTest {
  Index count = 0;
  Index bound = 0;
  bool reached = true;
};

/// Where all of these hold, an output should have a value.
struct LearnedRule {
  Index signal = 0;
  Index value = none;  ///< `none`: as in the step before.
  Index moment = 0;    ///< The one that it was made for.
  Bits length = 0;
  List<Index> facts{};
  List<CountTest> tests{};

  [[nodiscard]] constexpr bool fires(const Vocabulary& vocabulary, Index at) const {
    bool all = true;
    for (const Index fact : facts) {
      all = all && vocabulary.facts()[fact].holds[at];
    }
    for (const CountTest& test : tests) {
      all = all && (vocabulary.counts()[test.count].values[at] >= test.bound) == test.reached;
    }
    return all;
  }
};

/// A rule, with the moments at which it fires and that matters.
struct RuleDraft {
  LearnedRule rule{};
  List<Index> mended{};
  List<Index> spoiled{};
};

class RuleSearch {
 public:
  /// Counts that are `in_use` need not be spelled out again.
  constexpr RuleSearch(const Vocabulary& vocabulary, const List<Index>& in_use, Budget& budget)
      : vocabulary_(vocabulary), in_use_(in_use), budget_(budget) {}

  /// It mends nothing if no rule was found.
  [[nodiscard]] constexpr const RuleDraft& best() const { return best_; }

  /// Tries the rules that add to `start` and still fire at its moment. With `needs_timeout`, only
  /// those that wait for a timer.
  constexpr void refine(RuleDraft start, bool needs_timeout = false) {
    needs_timeout_ = needs_timeout;
    // Where no short rule will do, commit to the test that helps most, and look again.
    for (Index round = 0; round < most_rounds; ++round) {
      narrowest_ = start;
      extend(narrowed(start, {}), 0, 0);
      if (!best_.mended.empty() || narrowest_.spoiled.size() == start.spoiled.size()) {
        return;
      }
      start = narrowest_;
    }
  }

  /// `draft` with more facts.
  [[nodiscard]] constexpr RuleDraft narrowed(RuleDraft draft, const List<Index>& facts) const {
    draft.rule.facts.append(facts);
    const auto is_spared = [&](Index at) { return !draft.rule.fires(vocabulary_, at); };
    budget_.spend(1 + (draft.mended.size() + draft.spoiled.size()) / 4);
    draft.mended.erase_if(is_spared);
    draft.spoiled.erase_if(is_spared);
    return draft;
  }

 private:
  static constexpr Index most_facts = 3;
  static constexpr Index most_rounds = 3;
  static constexpr Bits length_of_bound = 3 * one_bit;
  /// Examples that pin a bound to the very step were written to show it. Others may be chance.
  static constexpr Bits length_of_loose_bound = 8 * one_bit;

  [[nodiscard]] constexpr bool beats_best(Index mended, Bits length) const {
    const std::int64_t gain =
        std::int64_t{mended} * best_.rule.length - std::int64_t{best_.mended.size()} * length;
    return best_.mended.empty() || gain > 0;
  }

  constexpr void offer(const RuleDraft& draft) {
    if (draft.spoiled.empty() && beats_best(draft.mended.size(), draft.rule.length)) {
      best_ = draft;
    }
  }

  constexpr void extend(const RuleDraft& draft, Index first, Index depth) {
    if (!beats_best(draft.mended.size(), draft.rule.length) || budget_.stopped()) {
      return;
    }
    if (draft.spoiled.empty()) {
      if (!needs_timeout_) {
        offer(draft);
      }
      return;
    }
    if (depth == 1 && draft.spoiled.size() < narrowest_.spoiled.size()) {
      narrowest_ = draft;
    }
    for (Index at = first; at < vocabulary_.facts().size() && depth < most_facts; ++at) {
      const Fact& fact = vocabulary_.facts()[at];
      if (fact.is_known && fact.holds[draft.rule.moment] &&
          beats_best(draft.mended.size(), draft.rule.length + fact.length)) {
        RuleDraft longer = narrowed(draft, {at});
        longer.rule.length += fact.length;
        if (longer.spoiled.size() < draft.spoiled.size()) {
          extend(longer, at + 1, depth + 1);
        }
      }
    }
    for (Index at = 0; at < vocabulary_.counts().size() && depth < most_facts; ++at) {
      const Bits length =
          length_of_bound + (in_use_.contains(at) ? one_bit : vocabulary_.counts()[at].length);
      if (beats_best(draft.mended.size(), draft.rule.length + length) && budget_.spend()) {
        close(draft, at, length, depth == 0);
      }
    }
  }

  // Adds a threshold that parts the rule's moment from those that it would spoil. One that parts
  // it from only some is of use as a `first_test`.
  constexpr void close(const RuleDraft& draft, Index count, Bits length, bool first_test) {
    const List<Index>& values = vocabulary_.counts()[count].values;
    const Index own = values[draft.rule.moment];
    Index lower = 0;  // How many spoiled moments have a lower value, and one past the highest such.
    Index floor = 0;
    Index higher = 0;  // How many have a higher value, and the lowest such.
    Index ceiling = none;
    for (const Index at : draft.spoiled) {
      if (values[at] < own) {
        ++lower;
        floor = values[at] + 1 > floor ? values[at] + 1 : floor;
      } else if (values[at] > own) {
        ++higher;
        ceiling = values[at] < ceiling ? values[at] : ceiling;
      }
      if (!first_test && (values[at] == own || (lower > 0 && higher > 0))) {
        return;
      }
    }
    const bool reached = lower >= higher;
    const Index left = draft.spoiled.size() - (reached ? lower : higher);
    if ((left > 0 && left >= narrowest_.spoiled.size()) || lower + higher == 0 ||
        (needs_timeout_ && (!reached || vocabulary_.counts()[count].event != none))) {
      return;
    }
    // The bound goes no further than the examples do.
    Index bound = reached ? own : own + 1;
    for (const Index at : draft.mended) {
      bound = reached ? (values[at] >= floor && values[at] < bound ? values[at] : bound)
                      : (values[at] < ceiling && values[at] >= bound ? values[at] + 1 : bound);
    }
    RuleDraft closed = draft;
    closed.rule.tests.push_back({count, bound, reached});
    closed.rule.length +=
        length + (bound == (reached ? floor : ceiling) ? 0 : length_of_loose_bound);
    closed = narrowed(std::move(closed), {});
    offer(closed);
    if (left > 0) {
      narrowest_ = std::move(closed);
    }
  }

  const Vocabulary& vocabulary_;
  const List<Index>& in_use_;
  Budget& budget_;
  RuleDraft best_;
  RuleDraft narrowest_;  // Of those with one more test, the one that spoils least.
  bool needs_timeout_ = false;
};

}  // namespace hintsynth::detail
