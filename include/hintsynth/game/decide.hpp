// Is there a controller? Losing under one bound proves nothing, so the controller's game and the
// environment's take turns until one of them is won.
#pragma once

#include <cstdint>

#include "hintsynth/game/environment.hpp"
#include "hintsynth/game/game.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/executor.hpp"

namespace hintsynth {
namespace detail {

/// Gives out the turns. It can go on after an Allowance has ended.
class Referee {
 public:
  constexpr Referee(Game& game, Executor* executor) : game_(game), executor_(executor) {}

  constexpr Verdict operator()() {
    Verdict verdict = next_round();
    while (!is_over()) {
      verdict = next_round();
    }
    return verdict;
  }

  /// A turn for each player, longer than the last. Turns are measured in work and not in time, so
  /// threads change nothing but the waiting.
  constexpr Verdict next_round() {
    if (steps_ == 0) {
      steps_ = allowance::first_round;
      controller_turn();
    } else {
      open_environment();
      // A controller that has lost no position lately is likely to win, and gets most of the work.
      const std::uint64_t handicap = game_.ladder().is_hopeful() ? 8 : 2;
      TaskOf controller([this] { controller_turn(); });
      TaskOf environment([&] { refuted_ = environment_->play(steps_ / handicap); });
      if (executor_ != nullptr) {
        executor_->run_both(controller, environment);
      } else {
        controller.run();
        if (answer_ == Answer::unknown) {
          environment.run();
        }
      }
      // A turn that one thread would have skipped leaves no trace.
      if (answer_ == Answer::unknown) {
        settle_accounts();
      } else {
        environment_.reset();
        refuted_ = false;
        charged_ = 0;
      }
      steps_ += steps_ / 3;
    }
    if (answer_ == Answer::unknown && !refuted_ && game_.ladder().is_exhausted() && environment_ &&
        environment_->budget().reason() == Stop::memory) {
      game_.budget().halt(Stop::memory);
    }
    if (answer_ == Answer::no || refuted_) {
      return Verdict::unrealizable;
    }
    return answer_ == Answer::yes ? Verdict::realizable : Verdict::unknown;
  }

  [[nodiscard]] constexpr bool is_over() const {
    return answer_ != Answer::unknown || refuted_ || game_.budget().stopped() ||
           game_.ladder().is_exhausted() ||
           (environment_ && !environment_->is_exact() &&
            game_.ladder().lowest() > largest_k_without_dual);
  }

  /// After Verdict::unrealizable: how the environment wins, found and checked in about `steps`.
  constexpr Certificate certificate(std::uint64_t steps) {
    Budget& budget = game_.budget();
    const Allowance allowance(budget, steps);
    budget.enter(Phase::verifying);
    open_environment();
    // Each round costs a step, as the last few may be too short for the game to use.
    for (std::uint64_t turn = allowance::first_round;
         !refuted_ && !environment_->is_over() && budget.spend(); turn += turn / 2) {
      refuted_ = environment_->play(turn < budget.work_left() ? turn : budget.work_left());
      settle_accounts();
    }
    if (!refuted_) {
      return {environment_->is_lost() ? Answer::no : Answer::unknown};
    }
    Certificate found = environment_->certificate(budget.work_left());
    settle_accounts();
    return found;
  }

 private:
  // Where the environment's game is inexact neither player may ever win, so the search must end.
  static constexpr Index largest_k_without_dual = 64;

  constexpr void controller_turn() { answer_ = game_.play(steps_); }

  constexpr void open_environment() {
    if (!environment_) {
      environment_.emplace(game_.problem(), game_.formulas(), game_.goal(), game_.bdds().order(),
                           game_.budget().sibling(2), game_.solver());
    }
  }

  constexpr void settle_accounts() {
    const Budget& other = environment_->budget();
    game_.budget().spend(other.work() - charged_);
    charged_ = other.work();
    lease_ = Lease(game_.budget());
    lease_.claim(other.memory());
    if (other.reason() == Stop::cancelled) {
      game_.budget().halt(Stop::cancelled);
    }
  }

  Game& game_;
  Executor* executor_;
  Box<EnvironmentGame> environment_;
  Lease lease_;
  std::uint64_t steps_ = 0;
  std::uint64_t charged_ = 0;
  Answer answer_ = Answer::unknown;
  bool refuted_ = false;
};

}  // namespace detail

/// Solves `game` from its start. After Verdict::realizable the learner may use it.
constexpr Verdict decide(Game& game, Executor* executor = nullptr) {
  return detail::Referee(game, executor)();
}

}  // namespace hintsynth
