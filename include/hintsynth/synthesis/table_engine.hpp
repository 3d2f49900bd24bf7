// The routes that end in a table. Before the problem's own game they try smaller problems that may
// answer for it.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/problem/contract.hpp"
#include "hintsynth/synthesis/game_route.hpp"
#include "hintsynth/synthesis/profile.hpp"

namespace hintsynth::detail {

/// Examples that answer every first input may be a characteristic sample, which must be learned.
constexpr bool may_be_characteristic(const Problem& problem, Budget& budget) {
  Bdds bdds;
  bdds.charge(&budget);
  GuardMaker guard_of(problem.formulas, bdds, budget);
  Bdd answered = no_letter;
  for (const Hint& hint : problem.hints) {
    answered = hint.steps.empty() ? answered : bdds.either(answered, guard_of(hint.steps[0].input));
  }
  return answered.is_true();
}

/// It works in steps, so that it can take turns with the symbolic engine and lose nothing by it.
class TableEngine {
 public:
  constexpr TableEngine(const Request& request, Budget& budget)
      : request_(request), problem_(request.problem), budget_(budget) {
    route_.emplace(request_, game_.emplace(problem_, budget, request.options.solver));
  }

  /// Ending::declined means that no route is left.
  constexpr Attempt step() {
    struct Route {
      std::string_view name;
      Attempt (TableEngine::*step)();
    };
    const Route routes[] = {
        {"logs", &TableEngine::from_folded_logs},
        {"game", &TableEngine::first_turn},
        {"without-assumptions", &TableEngine::without_assumptions},
        {"without-hints", &TableEngine::without_hints},
        {"game", &TableEngine::from_game},
    };
    const Route& route = routes[request_.options.shortcuts ? at_ : last_route];
    const std::uint64_t before = budget_.work();
    Attempt attempt = (this->*route.step)();
    work_ += budget_.work() - before;
    if (attempt.solution.route.empty()) {
      attempt.solution.route = route.name;
    }
    if (attempt.ending == Ending::declined && &route != &routes[last_route]) {
      at_ += budget_.stopped() ? 0U : 1U;
      return interrupted(budget_);
    }
    return attempt;
  }

  [[nodiscard]] constexpr bool is_past_first_turn() const { return at_ > 1; }
  [[nodiscard]] constexpr bool has_huge_table() const { return route_->has_huge_table(); }
  /// Whether the table that is being made would only obey the hints, and learn nothing from them.
  [[nodiscard]] constexpr bool ignores_hints() const {
    return !problem_.hints.empty() && (confirmed_.is_final() || route_->is_extracting());
  }
  [[nodiscard]] constexpr std::uint64_t work() const { return work_; }
  constexpr void count(Statistics& statistics) const { route_->count(statistics); }

 private:
  static constexpr Index last_route = 4;

  // Gives `related`, an answer to another problem, if its table solves this one too.
  constexpr Attempt adopt(Attempt related, const Problem& unchecked) {
    if (!related.has_controller()) {
      if (related.ending == Ending::defect) {
        return defect(related.solution.error);
      }
      return {};
    }
    Machine& table = related.solution.controller.parts[0].machine;
    Attempt checked = pass_gate(problem_, unchecked, std::move(table), Claim::guess, budget_);
    if (checked.ending != Ending::answered) {
      return checked;
    }
    related.solution.controller = std::move(checked.solution.controller);
    return related;
  }

  // Learns from a sketch into which long logs have been folded.
  constexpr Attempt from_folded_logs() {
    if (!has_long_logs(problem_) || !problem_.sketch.transitions.empty()) {
      return {};
    }
    const bool exactly = may_be_characteristic(problem_, budget_);
    Problem folded = problem_;
    folded.hints.erase_if(is_log);
    folded.sketch = Condenser(problem_, budget_)(exactly);
    if (folded.sketch.transitions.empty()) {
      return {};
    }
    Options options = request_.options;
    options.goal = Goal::controller;
    options.certify = false;
    Game game(folded, budget_, options.solver);
    return adopt(GameRoute({folded, options, request_.learner, true}, game).finish(), problem_);
  }

  constexpr Attempt first_turn() {
    if (has_long_logs(problem_)) {
      return {};
    }
    const Allowance allowance(budget_, tuning::first_turn);
    Attempt attempt{Ending::unfinished};
    while (attempt.ending == Ending::unfinished && !budget_.stopped() && !has_huge_table()) {
      attempt = route_->step();
    }
    attempt.ending = attempt.ending == Ending::unfinished ? Ending::declined : attempt.ending;
    return attempt;
  }

  // Many assumptions multiply the automaton, and the guarantees may not need them. If their game is
  // soon won, it takes the place of the problem's own.
  constexpr Attempt without_assumptions() {
    if (!Contract::may_have_assumptions(problem_) || game_->automaton().size() != 0 ||
        may_be_characteristic(problem_, budget_)) {
      return {};
    }
    Box<Game> game = won_without_assumptions();
    if (!game) {
      return {};
    }
    route_.emplace(request_, *game);
    game_ = std::move(game);
    ignores_assumptions_ = true;
    const Allowance allowance(budget_, tuning::shortcut);
    Attempt attempt = route_->finish();
    attempt.ending = attempt.ending == Ending::unfinished ? Ending::declined : attempt.ending;
    return attempt;
  }

  constexpr Box<Game> won_without_assumptions() {
    const Allowance allowance(budget_, tuning::shortcut);
    Formulas formulas = problem_.formulas;
    const Contract contract(formulas, problem_);
    Box<Game> game;
    if (!contract.assumptions().empty()) {
      List<Formula> conjuncts;
      for (const Conjunct& conjunct : contract.conjuncts()) {
        conjuncts.push_back(conjunct.formula);
      }
      const Formula guarantees = formulas.all(conjuncts);
      game.emplace(problem_, std::move(formulas), guarantees, budget_, request_.options.solver);
      if (decide(*game, request_.options.executor) != Verdict::realizable) {
        game.reset();
      }
    }
    return game;
  }

  // Where the specification is too large to learn in even without hints, the controller read off
  // its game is tried first. The hints may only confirm it, and cost little then.
  constexpr Attempt without_hints() {
    if (confirmed_.is_final()) {
      return std::move(confirmed_);
    }
    if (!unhinted_engine_) {
      if (!request_.has_hints() || !request_.wants_controller() || request_.has_wishes() ||
          may_be_characteristic(problem_, budget_)) {
        return {};
      }
      Problem& unhinted = unhinted_.emplace(problem_);
      unhinted.hints.clear();
      unhinted.sketch = {};
      unhinted_engine_.emplace(Request{unhinted, request_.options, request_.learner, true},
                               budget_);
    }
    Attempt attempt = unhinted_engine_->step();
    if (attempt.ending == Ending::unfinished || attempt.ending == Ending::out_of_budget) {
      return attempt;
    }
    unhinted_engine_.reset();
    attempt.solution.route = {};
    if (!attempt.has_controller()) {
      return attempt;
    }
    if (!attempt.solution.statistics.extracted) {
      return {};
    }
    if (!problem_.hints.empty()) {
      attempt.solution.notes.push_back(not_generalised);
    }
    // The specification has been checked, and a second check may need its whole automaton.
    attempt = adopt(std::move(attempt), hints_alone(problem_));
    if (!attempt.has_controller()) {
      return attempt;
    }
    // It waits for a step, so that an engine that learns from the hints can come first.
    confirmed_ = std::move(attempt);
    return interrupted(budget_);
  }

  constexpr Attempt from_game() {
    Attempt attempt = route_->step();
    attempt.solution.route = ignores_assumptions_ ? "without-assumptions" : "";
    return attempt;
  }

  Request request_;
  const Problem& problem_;
  Budget& budget_;
  Index at_ = 0;  // The route whose turn it is.
  Box<Game> game_;
  Box<GameRoute> route_;  // Through `game_`.
  bool ignores_assumptions_ = false;
  Box<Problem> unhinted_;
  Box<TableEngine> unhinted_engine_;
  Attempt confirmed_;  // Its table, once the hints have been found to hold.
  std::uint64_t work_ = 0;
};

}  // namespace hintsynth::detail
