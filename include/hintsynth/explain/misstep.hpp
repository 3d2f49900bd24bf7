// Where an example that the specification forbids goes wrong.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/safe_outputs.hpp"
#include "hintsynth/ltl/connectives.hpp"

namespace hintsynth {

struct Misstep {
  Index hint = none;  ///< `none` if no step is to blame, or the budget ended first.
  Index step = 0;     ///< Counted from 0. Cut before this step, the example can be followed.
  Formulas formulas{};
  /// The example's inputs up to that step, in `formulas`. They are narrowed if no one output would
  /// be safe on all that the example covers.
  List<Formula> inputs{};
  SafeOutputs safe{};   ///< What could have stood in that step.
  List<Step> folded{};  ///< The steps that `inputs` is from, also past `longest_unrolled_run`.
};

namespace detail {

/// Judges the last example of a conflict against the whole specification and the conflict's other
/// hints.
class MisstepSearch {
 public:
  constexpr MisstepSearch(const Problem& problem, const Conflict& conflict, Prober& prober)
      : prober_(prober) {
    List<Statement> demands = guarantees_of(problem);
    for (const Statement demand : conflict.demands) {
      if (demand.kind == Statement::Kind::hint &&
          problem.hints[demand.index].kind == HintKind::example) {
        suspect_ = demand;
      }
    }
    for (const Statement demand : conflict.demands) {
      if (demand.is_hint() && demand != suspect_) {
        demands.push_back(demand);
      }
    }
    if (suspect_.is_hint()) {
      demands.push_back(suspect_);
      problem_ = restricted(problem, demands);
      example_ = problem.hints[suspect_.index];
    }
  }

  constexpr Misstep operator()() {
    if (!suspect_.is_hint() || prober_.exhausted()) {
      return {};
    }
    Misstep found{suspect_.index, first_lost_step()};
    if (found.step == none) {
      return {};
    }
    cut_to(found.step + 1);
    found.safe = safe_outputs();
    found.folded = problem_.hints.back().steps;
    for (Index at = 0; at < found.folded.size() && found.step < longest_unrolled_run; ++at) {
      found.inputs.resize(found.inputs.size() + found.folded[at].times, found.folded[at].input);
    }
    found.formulas = std::move(problem_.formulas);
    return found;
  }

 private:
  // A loop may go wrong only after some laps, or only by never ending.
  static constexpr Index laps = 16;

  constexpr const Problem& cut_to(Index length) {
    problem_.hints.back() = prefix_of(example_, length);
    return problem_;
  }

  // By bisection: a longer prefix is never easier to follow.
  constexpr Index first_lost_step() {
    std::uint64_t length = 0;
    for (Index at = 0; at < example_.steps.size(); ++at) {
      length += std::uint64_t{example_.steps[at].times} * (at < example_.loop_start ? 1 : 1 + laps);
    }
    Index good = 0;
    Index bad = length < none ? static_cast<Index>(length) : none;
    if (prober_.decide(cut_to(good)) != Verdict::realizable ||
        prober_.decide(cut_to(bad)) != Verdict::unrealizable) {
      return none;
    }
    while (bad - good > 1) {
      const Index middle = split_between(good, bad);
      const Verdict verdict = prober_.decide(cut_to(middle));
      if (verdict == Verdict::unknown) {
        return none;
      }
      (verdict == Verdict::realizable ? good : bad) = middle;
    }
    return good;
  }

  // An example mostly goes wrong where something changes, so the lengths that end just before or
  // just after a change are tried before those inside a wait.
  [[nodiscard]] constexpr Index split_between(Index good, Index bad) const {
    List<Index> changes;
    Index time = 0;
    for (const Step& step : prefix_of(example_, bad).steps) {
      for (const Index length : {time, time + 1}) {
        if (good < length && length < bad) {
          changes.push_back(length);
        }
      }
      time += step.times;
    }
    return changes.empty() ? good + (bad - good) / 2 : changes[changes.size() / 2];
  }

  constexpr SafeOutputs safe_outputs() {
    SafeOutputs safe = SafeOutputSearch(prober_, problem_)();
    if (safe.set.is_false() && safe.complete) {
      narrow_inputs();
      safe = SafeOutputSearch(prober_, problem_)();
    }
    return safe;
  }

  // Fixes each input that the example leaves open to a value with which it still fails.
  constexpr void narrow_inputs() {
    const BitSet mentioned = mentioned_signals(problem_);
    Formulas& formulas = problem_.formulas;
    Bdds bdds;
    const Budget unlimited_budget;
    GuardMaker guard_of(formulas, bdds, unlimited_budget);
    for (Step& each : problem_.hints.back().steps) {
      for (const Signal& signal : problem_.signals) {
        const bool matters = signal.role == Role::input && mentioned.test(signal.first_bit);
        if (matters && signal.is_unlisted()) {
          narrow_number(each.input, signal);
          continue;
        }
        for (Index value = 0; matters && value < signal.value_count(); ++value) {
          const Formula wide = each.input;
          const Formula narrow = both(formulas, wide, formulas.has_value(signal, value));
          const Bdd letters = guard_of(narrow);
          if (!letters.is_false() && letters != guard_of(wide)) {
            each.input = narrow;
            each.input = prober_.decide(problem_) == Verdict::unrealizable ? narrow : wide;
          }
        }
      }
    }
  }

  // Halves the range for as long as the example fails with one of the halves.
  constexpr void narrow_number(Formula& input, const Signal& signal) {
    const Formula wide = input;
    const auto fails_with = [&](Index first, Index last) {
      const Formula before = input;
      input = both(problem_.formulas, wide, among_values(problem_.formulas, signal, first, last));
      const bool fails = prober_.decide(problem_) == Verdict::unrealizable;
      input = fails ? input : before;
      return fails;
    };
    for (Index first = 0, last = signal.last_value(); first < last;) {
      const Index middle = first + (last - first) / 2;
      if (fails_with(first, middle)) {
        last = middle;
      } else {
        first = fails_with(middle + 1, last) ? middle + 1 : last;
      }
    }
  }

  Prober& prober_;
  Statement suspect_;
  Problem problem_;  // Its last hint is a prefix of `example_`.
  Hint example_;
};

}  // namespace detail
}  // namespace hintsynth
