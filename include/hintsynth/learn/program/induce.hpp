// A decision list for each output on which the examples depart from the default, by sequential
// covering: the best rule for the first step that is wrong, then the next.
#pragma once

#include <utility>

#include "hintsynth/learn/program/rule_search.hpp"

namespace hintsynth::detail {

class RuleInducer {
 public:
  constexpr RuleInducer(const Problem& problem, ExampleTimeline& timeline, Budget& budget)
      : problem_(problem),
        timeline_(timeline),
        moments_(timeline.moments()),
        bdds_(timeline.bdds()),
        budget_(budget),
        done_(problem.signals.size(), false) {
    for (const Moment& moment : moments_) {
      left_.push_back(moment.open);
    }
    for (const Requirement& preference : problem.preferences) {
      for (const Formula part : problem.formulas.subformulas(preference.formula)) {
        const Op op = problem.formulas.op(part);
        if (op != Op::atom && op != Op::previous) {
          continue;
        }
        for (const Index bit : problem.formulas.bits(part)) {
          (op == Op::atom ? preferred_ : remembered_).set(problem.signals.owner_index(bit));
        }
      }
    }
  }

  /// Of the outputs that have no rules yet, the one that is wrong most often; or `none`.
  constexpr Index worst_output() {
    List<Index> errors(problem_.signals.size(), 0);
    for (Index at = 0; at < moments_.size() && !budget_.stopped(); ++at) {
      const Letter usual = timeline_.default_among(moments_[at], left_[at]);
      for (Index signal = 0; !bdds_.contains(moments_[at].wanted, usual) && signal < errors.size();
           ++signal) {
        const Signal& own = problem_.signals[signal];
        errors[signal] +=
            own.role == Role::output && !done_[signal] && !is_right(at, signal, own.read(usual))
                ? 1U
                : 0U;
      }
    }
    Index worst = none;
    for (Index signal = 0; signal < errors.size(); ++signal) {
      worst = errors[signal] > (worst == none ? 0 : errors[worst]) ? signal : worst;
    }
    return budget_.stopped() ? none : worst;
  }

  /// The rules of all outputs, in the order in which they apply.
  constexpr List<LearnedRule> operator()(const Vocabulary& vocabulary) {
    List<LearnedRule> rules;
    for (Index signal = worst_output(); signal != none; signal = worst_output()) {
      done_[signal] = true;
      // Unless a preference says what is usual, the output may also keep its value by default.
      // Then the rules say when it changes, as people do, and that is worth a longer list.
      RuleList list = cover(vocabulary, signal, false);
      if (!preferred_.test(signal)) {
        if (RuleList holding = cover(vocabulary, signal, true);
            holding.length <= list.length + length_of_rule * 2) {
          list = std::move(holding);
        }
      }
      for (const LearnedRule& rule : list.rules) {
        for (Index at = 0; at < moments_.size(); ++at) {
          if (rule.fires(vocabulary, at)) {
            left_[at] =
                preferring(timeline_.bdds(), left_[at], outputs_with(signal, value_at(rule, at)));
          }
        }
      }
      rules.append(list.rules);
      in_use_ = std::move(list.in_use);
    }
    return rules;
  }

 private:
  static constexpr Bits length_of_rule = 4 * one_bit;
  /// What it costs to leave a step to the hint itself. No rule may cost more for each that it
  /// mends.
  static constexpr Bits length_of_exception = 64 * one_bit;

  struct RuleList {
    List<LearnedRule> rules{};
    List<CountTest> in_use{};
    std::int64_t length = 0;
  };

  constexpr Bdd outputs_with(Index signal, Index value) {
    return letters_with(bdds_, problem_.signals[signal], value);
  }
  constexpr bool is_possible(Index at, Index signal, Index value) {
    return bdds_.overlap(left_[at], outputs_with(signal, value));
  }
  constexpr bool is_right(Index at, Index signal, Index value) {
    const Bdd right = bdds_.both(moments_[at].open, moments_[at].wanted);
    return bdds_.overlap(right, outputs_with(signal, value));
  }
  [[nodiscard]] constexpr Index value_at(const LearnedRule& rule, Index at) const {
    return rule.value != none ? rule.value
                              : problem_.signals[rule.signal].read(moments_[at].previous);
  }

  constexpr RuleList cover(const Vocabulary& vocabulary, Index signal, bool holds) {
    const Signal& own = problem_.signals[signal];
    RuleList list{{}, in_use_};
    List<Index> open = indices(moments_.size());  // No rule has decided these.
    List<bool> wrong;
    for (const Index at : open) {
      const Bdd held = holds ? outputs_with(signal, own.read(moments_[at].previous)) : any_letter;
      const Letter usual =
          timeline_.default_among(moments_[at], preferring(timeline_.bdds(), left_[at], held));
      wrong.push_back(!is_right(at, signal, own.read(usual)));
    }
    for (Index at = wrong.find(true); at != none && !budget_.stopped(); at = wrong.find(true)) {
      const RuleDraft best = best_rule(vocabulary, {signal, own.read(moments_[at].letter), at},
                                       list.in_use, open, wrong);
      if (best.mended.empty() ||
          best.rule.length / length_of_exception >= static_cast<Bits>(best.mended.size())) {
        wrong[at] = false;
        list.length += length_of_exception;
        continue;
      }
      for (const Index mended : best.mended) {
        wrong[mended] = false;
      }
      open.erase_if([&](Index other) {
        return best.rule.fires(vocabulary, other) &&
               is_possible(other, signal, value_at(best.rule, other));
      });
      list.in_use.append(best.rule.tests);
      // After a rule that always fires, there is nothing left to hold.
      list.length +=
          best.rule.length +
          (holds && best.rule.facts.empty() && best.rule.tests.empty() ? length_of_exception : 0);
      list.rules.push_back(best.rule);
    }
    if (holds) {
      list.rules.push_back({signal, none, list.rules.empty() ? 0 : list.rules[0].moment});
    }
    return list;
  }

  constexpr RuleDraft best_rule(const Vocabulary& vocabulary, LearnedRule rule,
                                const List<CountTest>& in_use, const List<Index>& open,
                                const List<bool>& wrong) {
    const Signal& own = problem_.signals[rule.signal];
    const Index shown = rule.value;
    RuleSearch search(vocabulary, in_use, budget_);
    for (const Index value : {none, shown}) {
      rule.value = value;
      rule.length = length_of_rule + (value == none ? 0 : log_two(own.value_count()));
      if (value_at(rule, rule.moment) != shown || !is_possible(rule.moment, rule.signal, shown)) {
        continue;
      }
      RuleDraft draft{rule};
      for (const Index at : open) {
        if (!is_possible(at, rule.signal, value_at(rule, at))) {
          continue;  // The specification overrules it there.
        }
        if (!is_right(at, rule.signal, value_at(rule, at))) {
          draft.spoiled.push_back(at);
        } else if (wrong[at]) {
          draft.mended.push_back(at);
        }
      }
      if (preferred_.test(rule.signal)) {
        // A departure from a preference stays with its mode and its event, which may be a timeout.
        draft = search.narrowed(std::move(draft), context(vocabulary, rule, Fact::Kind::was));
        const RuleDraft on_event =
            search.narrowed(draft, context(vocabulary, rule, Fact::Kind::is));
        if (!on_event.spoiled.empty()) {
          search.refine(std::move(draft), true);
        }
        draft = on_event;
      }
      search.refine(std::move(draft));
    }
    return search.best();
  }

  // The mode is the last value of the outputs that the preferences remember: the enumerations, and
  // the rule's own. The event is the value of each enumerated input, and the other inputs that are
  // on.
  [[nodiscard]] constexpr List<Index> context(const Vocabulary& vocabulary, const LearnedRule& rule,
                                              Fact::Kind kind) const {
    List<Index> found;
    for (Index at = 0; at < vocabulary.facts().size(); ++at) {
      const Fact& fact = vocabulary.facts()[at];
      if (fact.kind == kind && fact.is_known && !fact.negated && fact.holds[rule.moment]) {
        const Signal& signal = problem_.signals[fact.subject];
        const bool is_mode = signal.role == Role::output && remembered_.test(fact.subject) &&
                             (!signal.is_boolean() || fact.subject == rule.signal);
        if (kind == Fact::Kind::was ? is_mode : !signal.is_boolean() || fact.value == 1) {
          found.push_back(at);
        }
      }
    }
    return found;
  }

  const Problem& problem_;
  ExampleTimeline& timeline_;
  const List<Moment>& moments_;
  Bdds& bdds_;
  Budget& budget_;
  List<Bdd> left_;  // For each moment, the outputs that the rules so far leave.
  List<bool> done_;
  List<CountTest> in_use_;
  BitSet preferred_;   // The signals that a preference names,
  BitSet remembered_;  // and those whose last value it names.
};

}  // namespace hintsynth::detail
