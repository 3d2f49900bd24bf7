// Carries out plans: the one place that decides which engine works next.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/game/game.hpp"
#include "hintsynth/synthesis/engine.hpp"

namespace hintsynth::detail {

/// One problem or part, with the engines that are at work on it.
template <Engine... E>
class Job : Box<E>... {
 public:
  /// What `request` refers to must outlive this.
  constexpr Job(const Request& request, Budget& budget) : request_(request), budget_(budget) {
    plan_ = plan_for(request.problem, request.options, request.learner.traits().is_default);
    if (request.is_cooperative) {
      plan_.turns = {{Method::symbolic}};
    }
    plan_.turns.erase_if([](const Turn& turn) { return !((turn.method == E::method) || ...); });
    for (const Turn& turn : plan_.turns) {
      add_once(waiting_, turn.method);
    }
  }

  [[nodiscard]] constexpr const Plan& plan() const { return plan_; }

  /// Gives the next turn of the plan. It ends as `paused` while some engine can go on.
  constexpr Attempt next_turn(bool is_last_job) {
    Attempt attempt;
    if (!waiting_.empty()) {
      Turn turn = plan_.turn(taken_++);
      while (!waiting_.contains(turn.method)) {
        turn = plan_.turn(taken_++);
      }
      turn.work = is_last_job && waiting_.size() == 1 ? unlimited : turn.work;
      // A glance comes before a very long first turn, so that no other job has to wait for it.
      if (!is_last_job && !std::exchange(has_begun_, true) && turn.work > allowance::long_turn) {
        turn.work = allowance::glance;
        --taken_;
      }
      (give<E>(turn, attempt), ...);
      attempt.solution.route = method_name(turn.method);
    }
    Solution& solution = attempt.solution;
    if (attempt.is_final()) {
      return attempt;
    }
    // What an engine has found out about the cost outlasts its turn.
    costly_ = solution.costly.empty() ? costly_ : solution.costly;
    solution.costly = costly_;
    lacked_memory_ = lacked_memory_ || solution.stop == Stop::memory;
    if (waiting_.empty() && lacked_memory_) {
      budget_.halt(Stop::memory);
    }
    if (!waiting_.empty() || budget_.has_ended()) {
      attempt.ending = interrupted(budget_).ending;
    }
    return attempt;
  }

 private:
  template <class One>
  constexpr void give(Turn turn, Attempt& attempt) {
    Box<One>& engine = *this;
    if (turn.method != One::method ||
        (!engine && !lease_.claim(Game::bytes_to_start(request_.problem.formulas)))) {
      return;
    }
    if (!engine) {
      engine.emplace(request_, budget_);
    }
    attempt = engine->take_turn(turn.work);
    if (attempt.ending == Ending::declined) {
      engine.reset();
      waiting_.erase_if([](Method method) { return method == One::method; });
    }
  }

  Request request_;
  Budget& budget_;
  Lease lease_{budget_};
  Plan plan_;
  List<Method> waiting_;  // The engines that have not declined.
  Index taken_ = 0;
  bool has_begun_ = false;
  List<Statement> costly_;
  bool lacked_memory_ = false;
};

/// Gives turns to the jobs for `requests` in a circle, as an easy one may be unrealizable. Each
/// attempt that does not pause goes to `take(position, attempt, work)`, with the work that it has
/// cost, and that tells whether to go on with the others. Returns the text of each plan.
template <Engine... E, class Take>
constexpr List<Text> schedule(Engines<E...> /*engines*/, const List<const Request*>& requests,
                              Budget& budget, Take take) {
  List<Box<Job<E...>>> jobs;
  List<Text> plans;
  for (const Request* request : requests) {
    jobs.push_back({});
    plans.push_back(jobs.back().emplace(*request, budget).plan().text());
  }
  List<std::uint64_t> work(requests.size(), 0);
  List<Index> open = indices(requests.size());
  for (Index next = 0; next < open.size(); ++next) {
    const Index at = open[next];
    const std::uint64_t before = budget.work();
    Attempt attempt = jobs[at]->next_turn(next + 1 == open.size());
    work[at] += budget.work() - before;
    if (attempt.ending == Ending::paused) {
      open.push_back(at);
      continue;
    }
    jobs[at].reset();
    if (!take(at, std::move(attempt), work[at])) {
      break;
    }
  }
  return plans;
}

/// The same for one problem.
template <class Set>
constexpr Attempt solve_whole(const Request& request, Budget& budget) {
  Attempt answer;
  const auto take = [&](Index /*at*/, Attempt attempt, std::uint64_t /*work*/) {
    answer = std::move(attempt);
    return false;
  };
  List<Text> plans = schedule(Set{}, {&request}, budget, take);
  answer.solution.plans = std::move(plans);
  return answer;
}

}  // namespace hintsynth::detail
