// All ways to an answer, in the order in which they are tried.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/synthesis/harden.hpp"
#include "hintsynth/synthesis/parts_route.hpp"
#include "hintsynth/synthesis/turns.hpp"

namespace hintsynth::detail {

constexpr Index edge_count(const Controller& controller) {
  Index edges = 0;
  for (const Part& part : controller.parts) {
    for (const List<Edge>& state : part.machine.states) {
      edges += state.size();
    }
  }
  return edges;
}

class Router {
 public:
  constexpr Router(const Request& request, Budget& budget)
      : options_(request.options),
        request_{request.problem,   options_,        request.learner,       request.wants_one_table,
                 request.may_split, request.hardens, request.is_cooperative},
        problem_(request.problem),
        budget_(budget),
        profile_(profile_of(problem_)),
        may_split_(request.may_split) {}
  Router(const Router&) = delete;
  Router& operator=(const Router&) = delete;
  constexpr ~Router() = default;

  static constexpr Attempt solve(const Request& request, Budget& budget) {
    return Router(request, budget)();
  }

  constexpr Attempt operator()() {
    const std::uint64_t before = budget_.work();
    // Algorithms recurse on formulas, and the stack is memory too.
    if (profile_.depth > max_formula_depth + 8) {
      budget_.halt(Stop::memory);
    }
    struct Route {
      std::string_view name;  // For an answer that the route has not named more closely.
      Attempt (Router::*attempt)();
    };
    const Route routes[] = {
        {"game", &Router::traced_game},          {"game", &Router::first_turn_of_tables},
        {"parts", &Router::independent_parts},   {"symbolic", &Router::symbolic_alone},
        {"symbolic", &Router::engines_in_turns}, {"game", &Router::tables_alone},
    };
    Attempt attempt;
    for (const Route& route : routes) {
      if (!attempt.is_final() && !budget_.stopped()) {
        attempt = (this->*route.attempt)();
        attempt.solution.route += attempt.solution.route.empty() ? route.name : "";
        costly_.append(attempt.solution.costly);
      }
    }
    if (attempt.is_final()) {
      tables_.reset();
    }
    if (!attempt.solution.route.view().starts_with("parts")) {
      attempt = hardened(request_, std::move(attempt), solve, budget_.work() - before, budget_);
    }
    return conclude(std::move(attempt));
  }

 private:
  // ---- The routes

  // An observer sees the problem's own game, for as long as that is quick.
  constexpr Attempt traced_game() {
    if (options_.observer == nullptr) {
      return {};
    }
    Attempt attempt;
    if (!needs_symbolic_alone() && budget_.claim(Game::bytes_to_start(problem_.formulas))) {
      const Allowance allowance(budget_, options_.shortcuts ? tuning::tracing : unlimited);
      Game game(problem_, budget_, options_.solver);
      attempt = GameRoute(request_, game).finish();
    }
    if (!attempt.is_final() && !budget_.stopped()) {
      notes_.push_back(
          "the trace is incomplete: it shows only the game on counting functions, and this problem "
          "needs another route");
    }
    options_.observer = nullptr;
    return attempt;
  }

  constexpr Attempt first_turn_of_tables() {
    if (!options_.shortcuts || needs_symbolic_alone() || symbolic_starts() || !open_tables()) {
      return {};
    }
    Attempt attempt{Ending::unfinished};
    while (attempt.ending == Ending::unfinished && !tables_->is_past_first_turn() &&
           !budget_.stopped()) {
      attempt = tables_->step();
    }
    if (!request_.wants_one_table &&
        edge_count(attempt.solution.controller) > tuning::small_table_edges && splits()) {
      return {};
    }
    return attempt;
  }

  constexpr Attempt independent_parts() {
    if (!splits()) {
      return {};
    }
    return PartsRoute(request_, *parts_, solve, budget_)();
  }

  constexpr Attempt symbolic_alone() {
    if (!needs_symbolic_alone()) {
      return {};
    }
    Attempt attempt = symbolic_route(request_, budget_);
    if (attempt.ending == Ending::declined && options_.solver == Solver::symbolic) {
      notes_.push_back(
          "the symbolic engine cannot settle this problem, so the game on counting functions did");
    }
    return attempt;
  }

  constexpr Attempt engines_in_turns() {
    const bool has_timers = symbolic_starts() || profile_.largest_bound >= tuning::notable_bound;
    // A program that is found first may still flatten to a far larger table than the game gives.
    const bool gains = has_timers || !request_.wants_one_table || !request_.wants_controller();
    if (!request_.allows_turns() || needs_symbolic_alone() || !gains || !open_tables()) {
      return {};
    }
    Schedule schedule{has_timers ? 0 : tuning::table_lead};
    if (symbolic_starts()) {
      schedule = {0, tuning::symbolic_lead, tuning::symbolic_share};
    } else if (!is_free_to_choose() || (!has_timers && must_relearn())) {
      schedule.table_lead = tuning::lead_to_comply;
    } else if (!has_timers && request_.wants_controller() && request_.has_hints()) {
      schedule.table_lead = tuning::lead_to_learn;
    } else if (profile_.has_enumerations && problem_.guarantees.size() >= tuning::many_statements) {
      schedule.symbolic_share = tuning::symbolic_share;
    }
    schedule.races_flattening = options_.most_flat_states != none && !has_timers && may_split_;
    return Turns(request_, schedule, *tables_, budget_)();
  }

  constexpr Attempt tables_alone() {
    if (request_.is_cooperative) {
      return {};
    }
    Attempt attempt{open_tables() ? Ending::unfinished : Ending::out_of_budget};
    while (attempt.ending == Ending::unfinished && !budget_.stopped()) {
      attempt = tables_->step();
    }
    return attempt;
  }

  // ---- What they go by

  [[nodiscard]] constexpr Index largest_number() const {
    return profile_.largest_bound > profile_.longest_repeat ? profile_.largest_bound
                                                            : profile_.longest_repeat;
  }
  // Whether the problem is written in terms of registers, and so should get them.
  [[nodiscard]] constexpr bool speaks_of_registers() const {
    return problem_.tick != 0 || profile_.has_past || request_.has_wishes();
  }
  // Whether either engine can give what was asked for.
  [[nodiscard]] constexpr bool is_free_to_choose() const {
    return options_.goal == Goal::verdict ||
           (request_.wants_controller() && request_.learner.traits().is_default);
  }
  constexpr bool must_relearn() {
    return request_.wants_controller() && may_be_characteristic(problem_, budget_);
  }
  [[nodiscard]] constexpr bool learns_too_much_for_a_table() const {
    return request_.wants_controller() && !request_.wants_one_table && !problem_.hints.empty() &&
           profile_.eventualities >= tuning::many_eventualities;
  }
  [[nodiscard]] constexpr bool symbolic_starts() const {
    return request_.allows_turns() && is_free_to_choose() && !has_long_logs(problem_) &&
           (speaks_of_registers() || largest_number() >= tuning::large_number ||
            learns_too_much_for_a_table());
  }
  [[nodiscard]] constexpr bool needs_symbolic_alone() const {
    return options_.solver == Solver::symbolic || request_.is_cooperative ||
           (request_.allows_turns() &&
            (request_.has_wishes() || profile_.largest_bound >= tuning::huge_number));
  }

  constexpr bool splits() {
    // A guide ties all outputs together, and the environment's strategy all inputs. A user's
    // strategy is applied part by part only where the parts are sure to be tables.
    if (!may_split_ || !options_.shortcuts || options_.guide != nullptr ||
        options_.goal == Goal::counter_strategy ||
        (!request_.learner.traits().is_builtin &&
         (speaks_of_registers() || largest_number() >= tuning::notable_bound ||
          options_.solver == Solver::symbolic))) {
      return false;
    }
    if (Lease lease(budget_); !parts_ && lease.claim(Game::bytes_to_start(problem_.formulas))) {
      parts_.emplace(problem_, budget_);
    }
    return parts_ && parts_->size() > 1;
  }

  constexpr bool open_tables() {
    if (!tables_ && budget_.claim(Game::bytes_to_start(problem_.formulas))) {
      tables_.emplace(request_, budget_);
    }
    return static_cast<bool>(tables_);
  }

  // ---- The end

  constexpr Attempt conclude(Attempt attempt) {
    if (attempt.has_controller() && !attempt.solution.controller.is_machine()) {
      attempt = as_table_if_better(std::move(attempt));
    }
    if (!attempt.is_final()) {
      attempt = {budget_.stopped() ? interrupted(budget_).ending : Ending::declined};
      attempt.solution.costly = std::move(costly_);
      if (attempt.solution.costly.empty()) {
        attempt.solution.costly = heaviest_statements(problem_);
      }
      if (tables_) {
        tables_->count(attempt.solution.statistics);
      }
    }
    attempt.solution.notes.append(notes_);
    return attempt;
  }

  constexpr Attempt as_table_if_better(Attempt answer) {
    const Controller& controller = answer.solution.controller;
    bool has_program = false;
    Index most_states = tuning::small_table_states;
    for (const Part& part : controller.parts) {
      has_program = has_program || !part.is_table();
      most_states = part.machine.size() > most_states ? part.machine.size() : most_states;
    }
    Attempt table;
    const bool must_flatten = request_.wants_one_table && (may_split_ || request_.is_cooperative);
    if (must_flatten) {
      table = as_table(controller, none, none);
    } else if (!has_program || !(speaks_of_registers() || options_.solver == Solver::symbolic)) {
      const Allowance allowance(budget_, tuning::joining);
      const bool has_timer = has_program && largest_number() >= tuning::notable_bound;
      table = as_table(controller, has_timer ? tuning::small_timed_table_states : most_states,
                       tuning::small_table_edges + edge_count(controller));
    }
    if (table.has_controller()) {
      answer.solution.controller = std::move(table.solution.controller);
    } else if (table.ending == Ending::defect || must_flatten) {
      return table;
    }
    return answer;
  }

  constexpr Attempt as_table(const Controller& controller, Index most_states, Index most_edges) {
    // Combinations of values may merge, so more are explored than may remain.
    const Index most_explored = most_states == none ? none : 4 * most_states;
    Controller table(flatten(controller, budget_, most_explored));
    if (table.parts.empty() || table.parts[0].machine.size() > most_states ||
        edge_count(table) > most_edges) {
      return {};
    }
    // It behaves as `controller` does, and a check of the whole specification is what was avoided.
    return pass_gate(problem_, hints_alone(problem_), std::move(table.parts[0].machine),
                     Claim::correct, budget_);
  }

  Options options_;
  Request request_;
  const Problem& problem_;
  Budget& budget_;
  Profile profile_;
  bool may_split_;  // False for a part.
  Box<TableEngine> tables_;
  Box<Decomposition> parts_;
  List<Text> notes_;
  List<Statement> costly_;
};

/// The solution of `attempt`, with the figures that only the budget knows.
constexpr Solution with_statistics(Attempt attempt, const Budget& budget) {
  Solution& solution = attempt.solution;
  Statistics& statistics = solution.statistics;
  solution.stop = attempt.is_final() ? Stop::no : budget.reason();
  statistics.work = budget.work();
  statistics.peak_memory = budget.peak_memory();
  for (const Phase phase : phases) {
    if (budget.work_in(phase) > budget.work_in(solution.costly_phase)) {
      solution.costly_phase = phase;
    }
  }
  for (const Part& part : solution.controller.parts) {
    Index newest = 0;  // States are numbered as they are first reached.
    for (const List<Edge>& edges : part.machine.states) {
      for (const Edge& edge : edges) {
        statistics.holes += edge.origin == Origin::completion ? 1 : 0;
        statistics.merges += edge.origin == Origin::example && edge.target <= newest ? 1 : 0;
        newest = edge.target > newest ? edge.target : newest;
      }
    }
  }
  return std::move(solution);
}

/// `solution` has one table or none.
constexpr Synthesis as_synthesis(Solution solution) {
  Synthesis result{solution.verdict,
                   {},
                   solution.stop,
                   solution.statistics,
                   solution.has_assumptions,
                   solution.keeps_safety,
                   solution.defeats_assumptions,
                   std::move(solution.counter_strategy),
                   std::move(solution.error),
                   solution.is_fit()};
  if (!solution.controller.parts.empty()) {
    result.machine = std::move(solution.controller.parts[0].machine);
    result.machine.tick = solution.controller.tick;
  }
  return result;
}

}  // namespace hintsynth::detail
