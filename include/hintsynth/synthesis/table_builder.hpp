// From a game that is won to a table that has passed the gate.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/learn/logs/condense.hpp"
#include "hintsynth/synthesis/gate.hpp"
#include "hintsynth/synthesis/wishes.hpp"

namespace hintsynth::detail {

inline constexpr std::string_view not_generalised =
    "the problem is too large to learn in: the controller obeys the hints, but does not generalise "
    "from them";

/// Tries three ways, each cheaper than the one before and each within its allowance: the strategy's
/// own proposal, completing the merged examples, and reading a machine off the game. Where
/// there are preferences or a guide, only a machine that follows them will do.
class TableBuilder {
 public:
  /// The game's goal is the specification of the request's problem, or implies it.
  constexpr TableBuilder(const Request& request, Game& game, Observer* observer)
      : request_(request),
        game_(game),
        budget_(game.budget()),
        observer_(observer),
        stage_(request.has_wishes() ? Stage::follow : Stage::merge) {}

  /// Does one stage. One that the caller's Allowance cuts short is done again at the next call.
  constexpr Attempt step() {
    const Stage stage = stage_;
    budget_.enter(Phase::learning);
    Attempt attempt{Ending::unfinished};
    switch (stage) {
      case Stage::follow: follow_wishes(); break;
      case Stage::merge: merge(); break;
      case Stage::propose: propose(); break;
      case Stage::complete: fill_holes(); break;
      case Stage::extract: extract(); break;
      case Stage::minimize: minimize(); break;
      case Stage::check: attempt = check(); break;
    }
    if (attempt.is_final()) {
      return attempt;
    }
    if (budget_.stopped()) {
      stage_ = stage == Stage::complete ? Stage::merge : stage;  // That leaves the draft half done.
    }
    return interrupted(budget_);
  }

  constexpr Attempt finish() {
    Attempt attempt = step();
    while (!attempt.is_final() && !budget_.stopped()) {
      attempt = step();
    }
    return attempt;
  }

  /// Whether the table that waits for its check has more states than the examples can account for.
  [[nodiscard]] constexpr bool is_huge() const {
    return stage_ == Stage::check && states_.size() > tuning::huge_table_states &&
           states_.size() > logged_steps(request_.problem) &&
           states_.size() > request_.problem.sketch.transitions.size();
  }
  /// Whether learning has been given up.
  [[nodiscard]] constexpr bool is_extracting() const {
    return stage_ == Stage::extract || (stage_ > Stage::extract && source_ == Stage::extract);
  }

 private:
  enum class Stage : std::uint8_t { follow, merge, propose, complete, extract, minimize, check };

  [[nodiscard]] constexpr std::uint64_t allowance_for(Stage stage) const {
    if (!request_.has_hints()) {
      const std::uint64_t steps = tuning::learning_without_hints(game_.work());
      return too_slow_ ? steps / 4 : steps;
    }
    const bool has_rival = request_.allows_turns() && !request_.wants_one_table &&
                           request_.learner.traits().is_default;
    return stage == Stage::propose ? tuning::proposing(game_.work(), has_rival)
                                   : tuning::merging(game_.work(), game_.arena().states.size());
  }

  constexpr void follow_wishes() {
    Guide guide = guide_for(request_, budget_);
    const Guide preferred = preferences_as_guide(request_.problem, budget_);
    if (!budget_.stopped()) {
      append_wishes(guide, preferred);
      states_ = GuidedExtractor(game_, guide)();
    }
    source_ = Stage::follow;
    stage_ = Stage::minimize;
  }

  constexpr void merge() {
    const Allowance allowance(budget_, allowance_for(Stage::merge));
    draft_.emplace(request_.learner.merge(game_, observer_));
    stage_ = budget_.stopped()                    ? Stage::extract
             : request_.learner.traits().proposes ? Stage::propose
                                                  : Stage::complete;
  }

  constexpr void propose() {
    const Allowance allowance(budget_, allowance_for(Stage::propose));
    states_ = request_.learner.propose(*draft_);
    too_slow_ = budget_.stopped();
    source_ = Stage::propose;
    stage_ = too_slow_ || states_.empty() ? Stage::complete : Stage::minimize;
  }

  constexpr void fill_holes() {
    const Allowance allowance(budget_, allowance_for(Stage::complete));
    request_.learner.fill_holes(*draft_, observer_);
    states_ = draft_->edges();
    source_ = Stage::complete;
    stage_ = budget_.stopped() ? Stage::extract : Stage::minimize;
  }

  constexpr void extract() {
    states_ = Extractor(game_.arena(), game_.ladder().at(game_.k()))(game_.start());
    source_ = Stage::extract;
    stage_ = Stage::minimize;
  }

  constexpr void minimize() {
    List<List<Edge>> minimal = Minimizer(states_, game_.bdds(), budget_)();
    if (!budget_.stopped()) {
      states_ = std::move(minimal);
      stage_ = Stage::check;
    }
  }

  constexpr Attempt check() {
    const bool proposed = source_ == Stage::propose;
    Attempt attempt =
        pass_gate(request_.problem, game_, states_, proposed ? Claim::guess : Claim::correct);
    if (attempt.ending != Ending::answered) {
      stage_ = Stage::complete;
      return attempt;
    }
    Solution& solution = attempt.solution;
    solution.statistics.extracted = source_ == Stage::extract;
    solution.statistics.undecided = draft_ ? draft_->undecided() : 0;
    if (proposed && observer_ != nullptr) {
      observer_->decided({Decision::Kind::rule}, solution.controller.parts[0].machine);
    }
    add_notes(solution.notes);
    return attempt;
  }

  constexpr void add_notes(List<Text>& notes) const {
    const bool has_hints = !request_.problem.hints.empty();
    if (source_ == Stage::follow) {
      if (game_.arena().can_count()) {
        notes.push_back(
            "the preferences are followed as far as the game on counting functions allows: one may "
            "give way to an eventuality sooner than it must");
      }
      if (has_hints && !request_.learner.traits().is_default) {
        notes.push_back(strategy_not_used);
      }
    }
    if (has_hints && source_ == Stage::extract) {
      notes.push_back(not_generalised);
    } else if (has_hints && too_slow_) {
      notes.push_back(
          "the search for a simple rule behind the hints took too long, so a cheaper route "
          "answered: the controller comes from merging the examples");
    }
  }

  Request request_;
  Game& game_;
  Budget& budget_;
  Observer* observer_;
  Stage stage_;
  Stage source_ = Stage::extract;  // The stage that made `states_`.
  Box<Draft> draft_;
  List<List<Edge>> states_;
  bool too_slow_ = false;
};

}  // namespace hintsynth::detail
