// The choice of the settings that leaves no controller, and narrower ranges that have one.
#pragma once

#include <utility>

#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/prober.hpp"
#include "hintsynth/explain/suggest.hpp"
#include "hintsynth/problem/settings.hpp"

namespace hintsynth::detail {

/// `problem` for one choice of its settings. Its hints count only for the defaults.
constexpr Problem problem_at(Problem problem, const Letter& settings) {
  for (List<Requirement>* list :
       {&problem.assumptions, &problem.guarantees, &problem.preferences, &problem.covers}) {
    for (Requirement& own : *list) {
      own.formula = with_settings(problem.formulas, problem.signals, own.formula, settings);
    }
  }
  problem.hints.resize(settings.empty() ? problem.hints.size() : 0);
  return problem;
}

class CornerSearch {
 public:
  constexpr CornerSearch(const Problem& problem, Prober& prober)
      : problem_(problem), prober_(prober) {}

  /// Sets `corner` to a choice with no controller, in which each setting that can has its default.
  /// False if the budget ended first.
  constexpr bool find(Letter& corner) {
    Options options = prober_.share();
    options.goal = Goal::verdict;
    options.limits.work = prober_.work_left() / 2;
    const Solution lost = prober_.solve(problem_, options);
    corner = lost.settings;
    BitSet needed;
    // One setting may be valid at its default only once another is.
    for (Index turn = 0; turn < 2 * problem_.signals.size(); ++turn) {
      const Signal& setting = problem_.signals[turn % problem_.signals.size()];
      if (setting.role == Role::setting && !needed.test(setting.first_bit) &&
          setting.read(corner) != setting.preset) {
        const Verdict verdict = verdict_at(corner, setting, setting.preset);
        needed.set(setting.first_bit, verdict == Verdict::realizable);
        setting.write(corner,
                      verdict == Verdict::unrealizable ? setting.preset : setting.read(corner));
      }
    }
    return lost.verdict == Verdict::unrealizable;
  }

  /// For the settings that `corner` has moved: how far each may go, if that mends the problem.
  constexpr Suggestions narrower_ranges(const Letter& corner) {
    Problem narrowed = problem_;
    List<Formula> found;
    for (const Signal& setting : problem_.signals) {
      Integer losing = setting.role == Role::setting ? setting.read(corner) : setting.preset;
      Integer winning = setting.preset;
      if (losing == winning) {
        continue;
      }
      const bool is_high = losing > winning;
      for (Integer tried = losing + (is_high ? -1 : 1); magnitude(losing - winning) > 1;
           tried = winning + (losing - winning) / 2) {
        const Verdict verdict = verdict_at(corner, setting, static_cast<Index>(tried));
        (verdict == Verdict::realizable ? winning : losing) = tried;
      }
      const Formula value = narrowed.formulas.value(setting);
      const Formula limit =
          narrowed.formulas.comparison(is_high ? Relation::at_most : Relation::at_least, value,
                                       narrowed.formulas.integer(setting.range.least + winning));
      narrowed.assumptions.push_back({limit});
      Options options = prober_.share();
      options.goal = Goal::verdict;
      options.limits.work = prober_.work_left();
      if (prober_.solve(narrowed, options).verdict == Verdict::realizable) {
        found.push_back(limit);
      }
      narrowed.assumptions.pop_back();
    }
    return {std::move(narrowed.formulas), std::move(found)};
  }

 private:
  // Unknown for a choice that is not valid.
  constexpr Verdict verdict_at(Letter choice, const Signal& setting, Index value) {
    setting.write(choice, value);
    if (some(problem_.assumptions,
             [&](const Requirement& own) { return is_broken_by(problem_, own, choice); })) {
      return Verdict::unknown;
    }
    return prober_.decide(problem_at(problem_, choice));
  }

  const Problem& problem_;
  Prober& prober_;
};

}  // namespace hintsynth::detail
