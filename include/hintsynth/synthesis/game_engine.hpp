// The paper's engine: decide the game on counting functions, then learn a table in it.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/game/extract.hpp"
#include "hintsynth/machine/minimize.hpp"
#include "hintsynth/synthesis/gate.hpp"
#include "hintsynth/synthesis/narrate.hpp"

namespace hintsynth {

/// It loses nothing between turns. A table is made in the first of three ways that stays within its
/// allowance: the strategy's own proposal, completing the merged examples, or reading it off the
/// game.
class GameEngine {
 public:
  static constexpr Method method = Method::game;
  static constexpr bool makes_programs = false;

  /// Gives a table, with guards in the store of a game that is won, in place of those three ways.
  using TableMaker = List<List<Edge>> (*)(const detail::Request&, const Game&);

  constexpr GameEngine(const detail::Request& request, Budget& budget)
      : request_(request),
        budget_(budget),
        game_(own_.emplace(request.problem, budget, request.options.solver)) {}
  /// In a game that outlives it, for the request's problem.
  constexpr GameEngine(const detail::Request& request, Game& game, TableMaker maker = nullptr)
      : request_(request), budget_(game.budget()), game_(game), maker_(maker) {}

  constexpr detail::Attempt take_turn(std::uint64_t work) {
    has_rival_ = work != unlimited && request_.options.solver == Solver::automatic;
    const std::uint64_t start = budget_.work();
    detail::Attempt attempt{detail::Ending::paused};
    while (attempt.ending == detail::Ending::paused && budget_.work() - start < work &&
           !gives_way()) {
      attempt = step(work - (budget_.work() - start));
    }
    is_first_turn_ = false;
    Statistics& statistics = attempt.solution.statistics;
    statistics.automaton_states = game_.automaton().size();
    statistics.k = game_.k() == none ? 0 : game_.k();
    statistics.positions = game_.ladder().positions();
    return attempt;
  }

 private:
  using Attempt = detail::Attempt;
  enum class Stage : std::uint8_t { decide, merge, propose, complete, extract, minimize, check };

  // Past this, and past the size of the examples, a program would be easier to read.
  static constexpr Index huge_table_states = 64;

  // The learning stages have allowances of their own. The others stop with the turn, and a stage
  // that is cut short is done again.
  constexpr Attempt step(std::uint64_t work_left) {
    const Stage stage = stage_;
    const bool is_learning = stage >= Stage::merge && stage <= Stage::complete;
    if (stage != Stage::decide) {
      budget_.enter(Phase::learning);
    }
    Attempt attempt{detail::Ending::paused};
    {
      const Allowance allowance(budget_, is_learning ? allowance_for(stage) : work_left);
      switch (stage) {
        case Stage::decide: attempt = decide(); break;
        case Stage::merge: merge(); break;
        case Stage::propose: propose(); break;
        case Stage::complete: fill_holes(); break;
        case Stage::extract: extract(); break;
        case Stage::minimize: minimize(); break;
        case Stage::check: attempt = check(); break;
      }
      stage_ = budget_.stopped() && stage > Stage::complete ? stage : stage_;
    }
    if (attempt.solution.verdict == Verdict::unrealizable) {
      return certified();
    }
    if (!attempt.is_final() && budget_.has_ended()) {
      return detail::interrupted(budget_);
    }
    return attempt;
  }

  // The first turn ends early rather than give a huge table or one that learns nothing.
  [[nodiscard]] constexpr bool gives_way() const {
    const Problem& problem = request_.problem;
    const bool is_huge = stage_ == Stage::check && states_.size() > huge_table_states &&
                         states_.size() > detail::logged_steps(problem) &&
                         states_.size() > problem.sketch.transitions.size();
    const bool ignores_hints =
        stage_ == Stage::extract && !problem.hints.empty() && maker_ == nullptr;
    return has_rival_ && is_first_turn_ && (is_huge || ignores_hints);
  }

  [[nodiscard]] constexpr std::uint64_t allowance_for(Stage stage) const {
    using namespace detail::allowance;
    if (request_.problem.hints.empty() && request_.problem.sketch.transitions.empty()) {
      return learning_without_hints(game_.work(), too_slow_);
    }
    return stage == Stage::propose
               ? proposing(game_.work(), has_rival_ && request_.learner.traits().is_default)
               : merging(game_.work(), game_.arena().states.size());
  }

  constexpr Attempt decide() {
    if (!referee_) {
      referee_.emplace(game_, request_.options.executor);
    }
    const Verdict verdict = referee_->next_round();
    if (verdict == Verdict::unknown) {
      const bool gives_up = referee_->is_over() && !budget_.stopped();
      return {gives_up ? detail::Ending::declined : detail::Ending::paused};
    }
    if (request_.options.observer != nullptr) {
      detail::narrate(game_, request_.options);
    }
    if (verdict == Verdict::unrealizable || !request_.wants_controller()) {
      return detail::verdict_alone(verdict);
    }
    referee_.reset();
    stage_ = maker_ == nullptr ? Stage::merge : Stage::extract;
    return {detail::Ending::paused};
  }

  // The verdict is proved already, so it stands even if the budget ends here.
  constexpr Attempt certified() {
    const bool is_wanted = request_.options.goal == Goal::counter_strategy;
    if (!is_wanted && !request_.options.certify) {
      return detail::verdict_alone(Verdict::unrealizable);
    }
    const std::uint64_t work = is_wanted ? unlimited : detail::allowance::certifying(game_.work());
    Attempt attempt = pass_gate(request_.problem, referee_->certificate(work), budget_);
    if (!is_wanted) {
      attempt.solution.counter_strategy = {};
    }
    return attempt;
  }

  constexpr void merge() {
    draft_.emplace(request_.learner.merge(game_, request_.options.observer));
    stage_ = budget_.stopped()                    ? Stage::extract
             : request_.learner.traits().proposes ? Stage::propose
                                                  : Stage::complete;
  }

  constexpr void propose() {
    states_ = request_.learner.propose(*draft_);
    too_slow_ = budget_.stopped();
    source_ = Stage::propose;
    stage_ = too_slow_ || states_.empty() ? Stage::complete : Stage::minimize;
  }

  constexpr void fill_holes() {
    request_.learner.fill_holes(*draft_, request_.options.observer);
    states_ = draft_->edges();
    source_ = Stage::complete;
    stage_ = budget_.stopped() ? Stage::extract : Stage::minimize;
  }

  constexpr void extract() {
    if (maker_ != nullptr) {
      states_ = maker_(request_, game_);
    } else {
      states_ = detail::Extractor(game_.arena(), game_.ladder().at(game_.k()))(game_.start());
    }
    source_ = Stage::extract;
    stage_ = Stage::minimize;
  }

  constexpr void minimize() {
    List<List<Edge>> minimal = detail::Minimizer(states_, game_.bdds(), budget_)();
    if (!budget_.stopped()) {
      states_ = std::move(minimal);
      stage_ = Stage::check;
    }
  }

  constexpr Attempt check() {
    using detail::Claim;
    const bool is_guess = source_ == Stage::propose;
    Attempt attempt =
        pass_gate(request_.problem, game_, states_, is_guess ? Claim::guess : Claim::correct);
    if (!attempt.is_final()) {
      stage_ = Stage::complete;
      return {detail::Ending::paused};
    }
    Solution& solution = attempt.solution;
    solution.statistics.extracted = source_ == Stage::extract && maker_ == nullptr;
    solution.statistics.undecided = draft_ ? draft_->undecided() : 0;
    if (is_guess && request_.options.observer != nullptr && attempt.has_controller()) {
      request_.options.observer->decided({Decision::Kind::rule},
                                         solution.controller.parts[0].machine);
    }
    if (!request_.problem.hints.empty() && solution.statistics.extracted) {
      solution.notes.push_back(
          "the problem is too large to learn in: the controller obeys the hints, but does not "
          "generalise from them");
    } else if (!request_.problem.hints.empty() && too_slow_) {
      solution.notes.push_back(
          "the search for a simple rule behind the hints took too long, so the controller comes "
          "from merging the examples");
    }
    return attempt;
  }

  detail::Request request_;
  Budget& budget_;
  detail::Box<Game> own_;
  Game& game_;
  TableMaker maker_ = nullptr;
  detail::Box<detail::Referee> referee_;
  Stage stage_ = Stage::decide;
  Stage source_ = Stage::extract;  // The stage that made `states_`.
  detail::Box<Draft> draft_;
  List<List<Edge>> states_;
  bool too_slow_ = false;  // The proposal ran out of work.
  bool has_rival_ = false;
  bool is_first_turn_ = true;
};

}  // namespace hintsynth
