// Long logs, for which a game at each merge would be too slow.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/logs/condense.hpp"
#include "hintsynth/synthesis/game_engine.hpp"

namespace hintsynth {

/// Folds the logs into a sketch by merging alone, and learns from that. It declines if the
/// specification or a log refutes the result.
class LogEngine {
 public:
  static constexpr Method method = Method::logs;
  static constexpr bool makes_programs = false;

  constexpr LogEngine(const detail::Request& request, Budget& budget)
      : request_(request), budget_(budget) {}

  constexpr detail::Attempt take_turn(std::uint64_t /*work*/) {
    using namespace detail;
    const Problem& problem = request_.problem;
    if (!problem.sketch.transitions.empty() || request_.has_preferences()) {
      return {};
    }
    Problem folded = problem;
    folded.hints.erase_if(is_log);
    folded.sketch = Condenser(problem, budget_)(answers_each_first_input(problem));
    if (folded.sketch.transitions.empty()) {
      return {};
    }
    Options options = request_.options;
    options.goal = Goal::controller;
    options.certify = false;
    Attempt learned = GameEngine({folded, options, request_.learner}, budget_).take_turn(unlimited);
    if (!learned.has_controller()) {
      return {learned.ending == Ending::answered ? Ending::declined : learned.ending,
              {.error = std::move(learned.solution.error)}};
    }
    Machine& table = learned.solution.controller.parts[0].machine;
    Attempt checked = pass_gate(problem, problem, std::move(table), Claim::guess, budget_);
    checked.solution.statistics = learned.solution.statistics;
    return checked;
  }

 private:
  detail::Request request_;
  Budget& budget_;
};

}  // namespace hintsynth
