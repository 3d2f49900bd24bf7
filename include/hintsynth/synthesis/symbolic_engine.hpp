// The engine on registers, which ends in a program.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/examine/check_controller.hpp"
#include "hintsynth/learn/program.hpp"
#include "hintsynth/symbolic/solve.hpp"
#include "hintsynth/synthesis/gate.hpp"

namespace hintsynth {
namespace detail {

inline constexpr std::string_view strategy_not_used =
    "the chosen strategy was not used: it learns tables from the hints alone, and this problem "
    "needed another engine";

/// Ranks the preferences of `later` after those of `guide`. Both are over the same signals.
constexpr void append_preferences(Guide& guide, const Guide& later) {
  guide.monitors.signals = later.monitors.signals;
  Embedding embedding(guide.monitors, later.monitors);
  embedding.share_registers();
  embedding.copy_registers();
  for (const Guide::Preference& preference : later.preferences) {
    guide.preferences.push_back({embedding.wire(preference.holds), preference.reason});
  }
  embedding.copy_names();
}

/// What the examples teach.
constexpr Guide lesson_for(const Request& request, Budget& budget) {
  if (request.lesson != nullptr) {
    return *request.lesson;
  }
  if (!request.wants_controller()) {
    return {};
  }
  return learn_program(request.problem, budget);
}

/// `lesson`, and after it the caller's guide. Both rank before the preferences.
constexpr Guide guide_for(const Request& request, Guide lesson) {
  if (request.wants_controller() && request.options.guide != nullptr) {
    append_preferences(lesson, *request.options.guide);
  }
  return lesson;
}

/// What was learned, after a line for each example that the controller has only `memorised`.
constexpr List<Text> lesson_text(const Problem& problem, const Guide& lesson,
                                 const List<Index>& memorised) {
  List<Text> lines;
  for (const Index hint : memorised) {
    if (!lesson.learned.contains(charts::only_memorised(problem, hint))) {
      lines.push_back(charts::only_memorised(problem, hint, !lesson.preferences.empty()));
    }
  }
  lines.append(lesson.learned);
  return lines;
}

}  // namespace detail

/// It starts anew in each turn. It declines if some statement has no monitor, if its diagrams
/// outgrow their table, or if a table is asked for and its program is too large for one.
class SymbolicEngine {
 public:
  static constexpr Method method = Method::symbolic;
  static constexpr bool makes_programs = true;

  constexpr SymbolicEngine(const detail::Request& request, Budget& budget)
      : request_(request), budget_(budget) {}

  constexpr detail::Attempt take_turn(std::uint64_t work) {
    using detail::Ending;
    detail::Attempt attempt;
    {
      detail::Subbudget own(budget_, work);
      attempt = solve(*own);
      attempt.solution.stop = attempt.is_final() ? Stop::no : own->reason();
    }
    if (!attempt.is_final()) {
      attempt.ending = budget_.has_ended()                   ? Ending::out_of_budget
                       : attempt.solution.stop == Stop::work ? Ending::paused
                                                             : Ending::declined;
    }
    return attempt;
  }

 private:
  constexpr detail::Attempt solve(Budget& budget) const {
    using namespace detail;
    const Problem& problem = request_.problem;
    Guide lesson = lesson_for(request_, budget);
    const Guide guide = guide_for(request_, lesson);
    SymbolicResult result = solve_symbolically(
        problem,
        {request_.wants_controller(), request_.options.goal == Goal::counter_strategy,
         guide.preferences.empty() ? nullptr : &guide, request_.is_cooperative},
        budget);
    if (result.is_refuted) {
      return pass_gate(problem, Certificate{Answer::no}, budget);
    }
    if (result.verdict == Verdict::realizable && request_.wants_controller()) {
      Attempt attempt = checked(Controller(std::move(result.program)), result.checked, budget);
      attempt.solution.learned = lesson_text(problem, lesson, result.memorised);
      attempt.lesson = std::move(lesson);
      return attempt;
    }
    return {result.verdict == Verdict::unknown ? Ending::declined : Ending::answered,
            {.verdict = result.verdict,
             .play = std::move(result.play),
             .broken = result.broken,
             .settings = std::move(result.settings),
             .certified = result.certified,
             .costly = std::move(result.costly)}};
  }

  // A large circuit has been model-checked already, in the order of variables that its game found.
  constexpr detail::Attempt checked(Controller candidate, Answer holds, Budget& budget) const {
    const bool is_circuit = holds != Answer::unknown;
    budget.enter(Phase::verifying);
    holds =
        is_circuit ? holds : detail::check_on_monitors(request_.problem, candidate, budget).holds;
    if (const Index most = request_.options.most_flat_states;
        most != none && holds == Answer::yes) {
      candidate = Controller(flatten(candidate, budget, most));
      holds = candidate.parts.empty() ? Answer::unknown : holds;
    }
    detail::Attempt attempt =
        pass_gate(request_.problem, std::move(candidate), holds, detail::Claim::correct, budget);
    attempt.solution.statistics.extracted = is_circuit;
    if (attempt.has_controller() && !request_.learner.traits().is_default) {
      attempt.solution.notes.push_back(detail::strategy_not_used);
    }
    return attempt;
  }

  detail::Request request_;
  Budget& budget_;
};

}  // namespace hintsynth
