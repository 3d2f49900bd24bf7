// Finds the rule that mends most steps for its length, and spoils none: branch and bound over
// conjunctions of facts, each closed by at most one threshold on a count.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/program/vocabulary.hpp"
#include "hintsynth/support/ranges.hpp"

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

  /// Whether it fires at all steps until the next moment; or, with `ever`, may fire at one.
  [[nodiscard]] constexpr bool fires(const Vocabulary& vocabulary, Index at,
                                     bool ever = false) const {
    bool all = true;
    for (const Index fact : facts) {
      all = all && vocabulary.facts()[fact].holds[at];
    }
    for (const CountTest& test : tests) {
      const Vocabulary::Span span = vocabulary.span(test.count, at);
      all = all && ((test.reached == ever ? span.high : span.low) >= test.bound) == test.reached;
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
  /// The counts and bounds of the tests `in_use` need not be spelled out again.
  constexpr RuleSearch(const Vocabulary& vocabulary, const List<CountTest>& in_use, Budget& budget)
      : vocabulary_(vocabulary), in_use_(in_use), budget_(budget) {}

  /// It mends nothing if no rule was found.
  [[nodiscard]] constexpr const RuleDraft& best() const { return best_; }

  /// Tries the rules that add to `start` and still fire at its moment. With `needs_timeout`, only
  /// those that wait for a timer.
  constexpr void refine(RuleDraft start, bool needs_timeout = false) {
    needs_timeout_ = needs_timeout;
    offer(start);
    // For longer rules, commit to the test that tells most, and look again.
    for (Index round = 0; round < most_rounds && !start.spoiled.empty(); ++round) {
      most_telling_ = {};
      highest_gain_ = 0;
      extend(start, 0, 0);
      start = most_telling_;
    }
  }

  /// `draft` with more facts.
  [[nodiscard]] constexpr RuleDraft narrowed(RuleDraft draft, const List<Index>& facts) const {
    draft.rule.facts.append(facts);
    budget_.spend(1 + (draft.mended.size() + draft.spoiled.size()) / 4);
    draft.mended.erase_if([&](Index at) { return !draft.rule.fires(vocabulary_, at); });
    draft.spoiled.erase_if([&](Index at) { return !draft.rule.fires(vocabulary_, at, true); });
    return draft;
  }

 private:
  static constexpr Index most_facts = 3;
  static constexpr Index most_rounds = 3;
  /// Examples that pin a bound to the very step were written to show it. Others may be chance.
  static constexpr Bits length_of_loose_bound = 8 * one_bit;
  /// Two thresholds can cut any stretch out of an example, and explain nothing by it.
  static constexpr Bits length_of_further_test = 12 * one_bit;

  [[nodiscard]] constexpr bool beats_best(Index mended, Bits length) const {
    const std::int64_t gain =
        std::int64_t{mended} * best_.rule.length - std::int64_t{best_.mended.size()} * length;
    return best_.mended.empty() || gain > 0;
  }

  constexpr void offer(const RuleDraft& draft) {
    const bool waits = !needs_timeout_ || some(draft.rule.tests, [&](const CountTest& test) {
      return test.reached && vocabulary_.counts()[test.count].event == none;
    });
    if (waits && draft.spoiled.empty() && beats_best(draft.mended.size(), draft.rule.length)) {
      best_ = draft;
    }
  }

  [[nodiscard]] constexpr Bits length_of(Index bound) const {
    Bits length = one_bit + log_two(bound);
    for (const CountTest& test : in_use_) {
      length = test.bound == bound ? one_bit : length;
    }
    return length;
  }

  // Quinlan's information gain of the one test that `longer` adds, for its length.
  constexpr void weigh_test(const RuleDraft& draft, const RuleDraft& longer) {
    const auto doubt = [](const RuleDraft& one) {
      return log_two(one.mended.size() + one.spoiled.size()) - log_two(one.mended.size());
    };
    const std::int64_t gain = std::int64_t{longer.mended.size()} * (doubt(draft) - doubt(longer)) *
                              one_bit /
                              (longer.rule.length - draft.rule.length + length_of_loose_bound);
    if (!longer.spoiled.empty() && gain > highest_gain_) {
      highest_gain_ = gain;
      most_telling_ = longer;
    }
  }

  constexpr void extend(const RuleDraft& draft, Index first, Index depth) {
    offer(draft);
    if (draft.spoiled.empty() || !beats_best(draft.mended.size(), draft.rule.length) ||
        budget_.stopped()) {
      return;
    }
    for (Index at = first; at < vocabulary_.facts().size() && depth < most_facts; ++at) {
      const Fact& fact = vocabulary_.facts()[at];
      if (fact.is_known && fact.holds[draft.rule.moment] &&
          beats_best(draft.mended.size(), draft.rule.length + fact.length)) {
        RuleDraft longer = narrowed(draft, {at});
        longer.rule.length += fact.length;
        if (longer.spoiled.size() < draft.spoiled.size()) {
          if (depth == 0) {
            weigh_test(draft, longer);
          }
          extend(longer, at + 1, depth + 1);
        }
      }
    }
    for (Index at = 0; at < vocabulary_.counts().size() && depth < most_facts; ++at) {
      Bits length = vocabulary_.counts()[at].length;
      for (const CountTest& test : in_use_) {
        length = test.count == at ? one_bit : length;
      }
      length += draft.rule.tests.empty() ? 0 : length_of_further_test;
      if (beats_best(draft.mended.size(), draft.rule.length + length) && budget_.spend()) {
        close(draft, at, length, depth == 0);
      }
    }
  }

  // Adds a threshold that parts the rule's moment from those that it would spoil. One that parts
  // it from only some is of use as a `first_test`.
  constexpr void close(const RuleDraft& draft, Index count, Bits length, bool first_test) {
    const Vocabulary::Span own = vocabulary_.span(count, draft.rule.moment);
    Index lower = 0;  // How many spoiled moments have a lower value, and one past the highest such.
    Index floor = 0;
    Index higher = 0;  // How many have a higher value, and the lowest such.
    Index ceiling = none;
    for (Index seen = 1; seen <= draft.spoiled.size(); ++seen) {
      const Vocabulary::Span other = vocabulary_.span(count, draft.spoiled[seen - 1]);
      if (other.high < own.low) {
        ++lower;
        floor = other.high + 1 > floor ? other.high + 1 : floor;
      } else if (other.low > own.high) {
        ++higher;
        ceiling = other.low < ceiling ? other.low : ceiling;
      }
      if (!first_test && lower < seen && higher < seen) {
        return;
      }
    }
    if (!budget_.spend(draft.spoiled.size() / 8) || lower + higher == 0) {
      return;
    }
    // The bound goes no further than the examples do.
    const bool reached = lower >= higher;
    Index bound = reached ? own.low : own.high + 1;
    for (const Index at : draft.mended) {
      const Vocabulary::Span other = vocabulary_.span(count, at);
      bound = reached ? (other.low >= floor && other.low < bound ? other.low : bound)
                      : (other.high < ceiling && other.high >= bound ? other.high + 1 : bound);
    }
    RuleDraft closed = draft;
    closed.rule.tests.push_back({count, bound, reached});
    closed.rule.length += length + length_of(bound) +
                          (bound == (reached ? floor : ceiling) ? 0 : length_of_loose_bound);
    closed = narrowed(std::move(closed), {});
    offer(closed);
    if (first_test) {
      weigh_test(draft, closed);
    }
  }

  const Vocabulary& vocabulary_;
  const List<CountTest>& in_use_;
  Budget& budget_;
  RuleDraft best_;
  RuleDraft most_telling_;  // Of those with one more test.
  std::int64_t highest_gain_ = 0;
  bool needs_timeout_ = false;
};

}  // namespace hintsynth::detail
