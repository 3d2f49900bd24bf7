// Many assumptions multiply the automaton, and the guarantees may not need them.
#pragma once

#include <cstdint>

#include "hintsynth/problem/contract.hpp"
#include "hintsynth/synthesis/game_engine.hpp"

namespace hintsynth {

/// Plays the game on the guarantees alone, for one turn. A loss there proves nothing.
class UnassumingEngine {
 public:
  static constexpr Method method = Method::unassuming;
  static constexpr bool makes_programs = false;

  constexpr UnassumingEngine(const detail::Request& request, Budget& budget)
      : request_(request), budget_(budget) {}

  constexpr detail::Attempt take_turn(std::uint64_t work) {
    Formulas formulas = request_.problem.formulas;
    const detail::Contract contract(formulas, request_.problem);
    if (contract.assumptions().empty()) {
      return {};
    }
    const Problem stricter = contract.keeping(contract.conjuncts(), false);
    Options options = request_.options;
    options.certify = false;
    GameEngine engine({stricter, options, request_.learner}, budget_);
    const std::uint64_t start = budget_.work();
    detail::Attempt attempt = engine.take_turn(work);
    // A first turn may end early to let a rival go first, but there is no later one to wait for.
    if (attempt.ending == detail::Ending::paused && budget_.work() - start < work) {
      attempt = engine.take_turn(work - (budget_.work() - start));
    }
    if (attempt.solution.verdict == Verdict::realizable ||
        attempt.ending == detail::Ending::defect) {
      return attempt;
    }
    return {};
  }

 private:
  detail::Request request_;
  Budget& budget_;
};

}  // namespace hintsynth
