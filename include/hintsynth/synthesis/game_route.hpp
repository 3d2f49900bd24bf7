// The paper's way through one game: decide it, then learn a table or certify that there is none.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/synthesis/narrate.hpp"
#include "hintsynth/synthesis/table_builder.hpp"

namespace hintsynth::detail {

/// It works in steps, between which other routes can have a turn.
class GameRoute {
 public:
  /// The game's goal is the specification, or it implies that and is won already.
  constexpr GameRoute(const Request& request, Game& game)
      : request_(request), game_(game), budget_(game.budget()) {
    referee_.emplace(game, request.options.executor);
  }

  constexpr Attempt step() {
    Attempt attempt = advance();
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
    return builder_->step();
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

  Request request_;
  Game& game_;
  Budget& budget_;
  Verdict verdict_ = Verdict::unknown;
  Box<Referee> referee_;
  Box<TableBuilder> builder_;
};

}  // namespace hintsynth::detail
