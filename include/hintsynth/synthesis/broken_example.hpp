// A long example that breaks a guarantee by itself needs no game to refute it.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/examine/examiner.hpp"
#include "hintsynth/examine/recorded_run.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/synthesis/engine.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// Every controller follows an example on inputs that match it. So one such sequence refutes them
/// all, if it can go on to keep the assumptions, and each choice of the open outputs breaks a
/// guarantee.
class ExampleRefuter {
 public:
  constexpr ExampleRefuter(const Problem& problem, Budget& budget)
      : problem_(problem), budget_(budget), guard_of_(problem.formulas, bdds_, budget) {
    bdds_.charge(&budget);
  }

  /// It declines unless it has a proof.
  constexpr Attempt operator()() {
    constexpr std::uint64_t many_steps = 1000;
    const auto is_long = [](const Hint& hint) {
      return is_log(hint) && step_count(hint) >= many_steps;
    };
    const auto is_about_inputs = [&](const Requirement& own) {
      return !mentions_an_output(problem_, own.formula);
    };
    if (problem_.guarantees.empty() || !some(problem_.hints, is_long) ||
        !every(problem_.assumptions, is_about_inputs)) {
      return {};
    }
    const Allowance allowance(
        budget_, allowance::replaying(total_of<std::uint64_t>(
                     problem_.hints, [](const Hint& hint) { return hint.steps.size(); })));
    Problem promised{.signals = problem_.signals,
                     .formulas = problem_.formulas,
                     .guarantees = problem_.guarantees};
    const Formula assumed = conjunction(promised.formulas, problem_.assumptions);
    const StatementWatch watch = watch_each(promised, allowance::watching_statement, budget_);
    for (Index at = 0; at < problem_.hints.size(); ++at) {
      RecordedRun run(watch, budget_);
      FoldedRun played;
      const Step* last =
          is_long(problem_.hints[at]) ? play(problem_.hints[at], run, played) : nullptr;
      if (last != nullptr &&
          holds_on_run(promised.formulas, assumed, played, budget_) == Answer::yes) {
        Attempt refuted = verdict_alone(Verdict::unrealizable);
        refuted.solution.certified = true;
        refuted.solution.route = "replay";
        refuted.solution.notes.push_back(
            cited(problem_, {Statement::Kind::hint, at}) + " breaks " +
            cited(problem_, run.broken()[0]) +
            text_if(last->line != 0, Text(" in its line ") + decimal(last->line)));
        return refuted;
      }
    }
    return {};
  }

 private:
  // The step that breaks a guarantee, or null. `played` gets the inputs up to there.
  constexpr const Step* play(const Hint& hint, RecordedRun& run, FoldedRun& played) {
    for (const Step& step : hint.steps) {
      const Bdd inputs = guard_of_(step.input);
      const Bdd outputs = guard_of_(step.output);
      Letter letter = some_letter(bdds_, bdds_.both(inputs, outputs));
      const auto is_on = [&](Index bit) { return letter.test(bit); };
      if (!bdds_.overlap(inputs, outputs) || some(problem_.signals.bits(Role::setting), is_on)) {
        return nullptr;
      }
      const List<Index> open = open_(step.output, [&] {
        List<Index> found = indices(problem_.signals.size());
        found.erase_if([&](Index at) {
          const Signal& signal = problem_.signals[at];
          return signal.role != Role::output ||
                 bdds_.implies(outputs, letters_with(bdds_, signal, signal.read(letter)));
        });
        return found;
      });
      for (const Index at : open) {
        problem_.signals[at].write(letter, 0);
      }
      const Answer is_kept = run.take(letter, open, step.times);
      extend(played.prefix, letter, run.steps_kept() + (is_kept == Answer::no ? 1 : 0));
      if (is_kept != Answer::yes) {
        return is_kept == Answer::no && !budget_.stopped() ? &step : nullptr;
      }
    }
    return nullptr;
  }

  const Problem& problem_;
  Budget& budget_;
  Bdds bdds_;
  GuardMaker guard_of_;
  Memo<Formula, List<Index>>
      open_;  // The outputs that a step's formula leaves more than one value.
};

}  // namespace hintsynth::detail
