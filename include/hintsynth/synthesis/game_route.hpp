// The paper's way through one game: decide it, then learn a table or certify that there is none.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/synthesis/harden.hpp"
#include "hintsynth/synthesis/narrate.hpp"

namespace hintsynth::detail {

/// It works in steps, between which other routes can have a turn.
class GameRoute {
 public:
  /// The game's goal is the specification. If it `ignores_assumptions` it is only the guarantees,
  /// and the game must be won already.
  constexpr GameRoute(const Request& request, Game& game, bool ignores_assumptions = false)
      : request_(request),
        game_(game),
        budget_(game.budget()),
        ignores_assumptions_(ignores_assumptions) {
    referee_.emplace(game, request.options.executor);
  }

  constexpr Attempt step() {
    const std::uint64_t before = budget_.work();
    Attempt attempt = advance();
    work_ += budget_.work() - before;
    count(attempt.solution.statistics);
    return attempt;
  }

  /// Steps until there is an answer or the budget stops.
  constexpr Attempt finish() {
    Attempt attempt = step();
    while (attempt.ending == Ending::unfinished && !budget_.stopped()) {
      attempt = step();
    }
    return attempt;
  }

  /// Whether the next step would answer with a huge table.
  [[nodiscard]] constexpr bool has_huge_table() const { return builder_ && builder_->is_huge(); }
  [[nodiscard]] constexpr bool is_extracting() const {
    return builder_ && builder_->is_extracting();
  }

  constexpr void count(Statistics& statistics) const {
    statistics.automaton_states = game_.automaton().size();
    statistics.k = game_.k() == none ? 0 : game_.k();
    statistics.positions = game_.ladder().positions();
  }

 private:
  constexpr Attempt advance() {
    if (verdict_ == Verdict::unknown) {
      return play_round();
    }
    if (verdict_ == Verdict::unrealizable) {
      return certify();
    }
    if (!request_.wants_controller()) {
      return verdict_alone(verdict_);
    }
    if (!builder_) {
      referee_.reset();
      builder_.emplace(request_, game_, request_.options.observer);
    }
    const std::uint64_t before = budget_.work();
    Attempt built = builder_->step();
    if (built.ending != Ending::answered) {
      return built;
    }
    return harden(std::move(built), work_ + budget_.work() - before);
  }

  constexpr Attempt play_round() {
    verdict_ = referee_->round();
    if (verdict_ == Verdict::unknown) {
      return {referee_->is_over() && !budget_.stopped() ? Ending::declined
                                                        : interrupted(budget_).ending};
    }
    if (request_.options.observer != nullptr) {
      narrate(game_, *request_.options.observer);
    }
    if (verdict_ == Verdict::unrealizable) {
      return certify();
    }
    if (!request_.wants_controller()) {
      return verdict_alone(verdict_);
    }
    return interrupted(budget_);
  }

  // The verdict is proved already, so it stands even if the budget ends here.
  constexpr Attempt certify() {
    const bool is_wanted = request_.options.goal == Goal::counter_strategy;
    if (!is_wanted && !request_.options.certify) {
      return verdict_alone(verdict_);
    }
    const std::uint64_t steps = is_wanted ? unlimited : tuning::certifying(game_.work());
    Attempt attempt = pass_gate(request_.problem, referee_->certificate(steps), budget_);
    if (budget_.allowance_ended()) {
      return interrupted(budget_);
    }
    if (!is_wanted) {
      attempt.solution.counter_strategy = {};
    }
    return attempt;
  }

  // The table is correct already, so it stands even if the budget ends here.
  constexpr Attempt harden(Attempt answer, std::uint64_t work) {
    const Problem& problem = request_.problem;
    answer.solution.has_assumptions = ignores_assumptions_ || !problem.assumptions.empty();
    if (ignores_assumptions_ || !Contract::may_have_assumptions(problem)) {
      answer.solution.keeps_safety = Answer::yes;
    } else if (Lease lease(budget_); lease.claim(2 * Game::bytes_to_start(problem.formulas))) {
      const bool may_change = request_.learner.traits().is_cautious && !builder_->is_determined() &&
                              !request_.has_wishes();
      answer = Hardener(request_, work, budget_)(std::move(answer), may_change);
    }
    if (budget_.allowance_ended()) {
      return interrupted(budget_);
    }
    return answer;
  }

  Request request_;
  Game& game_;
  Budget& budget_;
  bool ignores_assumptions_;
  Verdict verdict_ = Verdict::unknown;
  Box<Referee> referee_;
  Box<TableBuilder> builder_;
  std::uint64_t work_ = 0;
};

}  // namespace hintsynth::detail
