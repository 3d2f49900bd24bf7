// Among correct controllers, preferring one that does not lean on the assumptions more than it
// must. Each stricter goal is tried with the same hints, so hints come first.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/synthesis/conduct.hpp"
#include "hintsynth/synthesis/table_builder.hpp"

namespace hintsynth::detail {

class Hardener {
 public:
  /// `work` is what the answer has cost.
  constexpr Hardener(const Request& request, std::uint64_t work, Budget& budget)
      : request_(request),
        problem_(request.problem),
        budget_(budget),
        formulas_(problem_.formulas),
        contract_(formulas_, problem_),
        steps_(tuning::hardening(work, is_lone_formula(problem_))) {}

  /// Records how the table of `answer` treats the assumptions. If it `may_change`, it is replaced
  /// by a better one, where there is one.
  constexpr Attempt operator()(Attempt answer, bool may_change) {
    Solution& solution = answer.solution;
    solution.has_assumptions = !contract_.assumptions().empty();
    Machine& machine = solution.controller.parts[0].machine;
    Conduct conduct;  // Not by `?:`, whose result g++ 12 would free twice at compile time.
    if (solution.has_assumptions) {
      conduct = examine(machine);
    }
    may_change = may_change && solution.has_assumptions;
    // The second round is for a fault that only the first round's machine has.
    for (Index round = 0;
         round < 2 && may_change && tighten(conduct) && replace(machine, rebuild()); ++round) {
      conduct = examine(machine);
    }
    if (may_change && conduct.defeated.empty() && replace(machine, refill(machine, conduct))) {
      conduct = examine(machine);
    }
    if (!error_.empty()) {
      return defect(error_);
    }
    solution.keeps_safety = conduct.keeps_safety;
    solution.defeats_assumptions = conduct.leans_on_defeat;
    return answer;
  }

 private:
  constexpr bool replace(Machine& machine, Attempt better) {
    error_ += better.solution.error;
    if (better.has_controller()) {
      machine = std::move(better.solution.controller.parts[0].machine);
    }
    return better.has_controller();
  }

  constexpr Attempt rebuild() {
    const Allowance allowance(budget_, is_lone_formula(problem_) ? 2 * steps_ : unlimited);
    return TableBuilder(request_, *game_, nullptr).finish();
  }

  constexpr Conduct examine(const Machine& machine) {
    const Allowance allowance(budget_, steps_);
    return conduct_of(machine, contract_, formulas_, budget_);
  }

  // Keeps what the machine does while the assumptions hold, and lets the lazy strategy fill in the
  // rest. Declines unless that saves states.
  constexpr Attempt refill(const Machine& machine, const Conduct& conduct) {
    if (machine.size() < 2 || machine.size() > tuning::most_states_to_refill) {
      return {};
    }
    const Allowance allowance(budget_, steps_ / 8);
    List<Formula> always = always_;
    if (conduct.keeps_safety == Answer::yes) {
      always.append(conduct.safety);
    }
    const Formula goal = contract_.stricter(dropped_, always);
    const Formula assumed = formulas_.all(contract_.assumptions());
    Problem pinned = problem_;
    pinned.formulas = formulas_;
    if (!pin_assumed_runs(pinned, assumed, machine, budget_)) {
      return {};
    }
    Game game(pinned, pinned.formulas, goal, budget_, request_.options.solver);
    if (decide(game) != Verdict::realizable) {
      return {};
    }
    Draft draft = generalize(game, Paper{});
    complete(draft, Paper{});
    if (budget_.stopped()) {
      return {};
    }
    List<List<Edge>> states = Minimizer(draft.edges(), game.bdds(), budget_)();
    if (budget_.stopped() || states.size() >= machine.size()) {
      return {};
    }
    return pass_gate(problem_, game, std::move(states), Claim::correct);
  }

  // Whether a stricter goal than the last was found winnable.
  constexpr bool tighten(const Conduct& conduct) {
    const Allowance allowance(budget_, 2 * steps_);
    bool tightened = false;
    if (!conduct.defeated.empty() && dropped_.empty()) {
      // Best of all is to keep those assumptions; next, to do without them.
      List<Formula> kept = always_;
      for (const Index at : conduct.defeated) {
        kept.push_back(contract_.assumptions()[at]);
      }
      tightened = adopt(conduct.defeated, kept) || adopt(conduct.defeated, always_);
    }
    if (conduct.keeps_safety == Answer::no && !std::exchange(safety_tried_, true)) {
      if (adopt(dropped_, always_and(conduct.safety))) {
        return true;
      }
      for (const Formula guarantee : conduct.safety) {
        tightened =
            (conduct.safety.size() > 1 && adopt(dropped_, always_and({guarantee}))) || tightened;
      }
    }
    return tightened;
  }

  [[nodiscard]] constexpr List<Formula> always_and(List<Formula> more) const {
    more.append(always_);
    return more;
  }

  constexpr bool adopt(const List<Index>& dropped, const List<Formula>& always) {
    if (budget_.stopped()) {
      return false;
    }
    const Allowance allowance(budget_, steps_ / 2);
    const Formula goal = contract_.stricter(dropped, always);
    Box<Game> game;
    if (decide(game.emplace(problem_, formulas_, goal, budget_, request_.options.solver),
               request_.options.executor) != Verdict::realizable) {
      return false;
    }
    game_ = std::move(game);
    dropped_ = dropped;
    always_ = always;
    return true;
  }

  Request request_;
  const Problem& problem_;
  Budget& budget_;
  Formulas formulas_;
  Contract contract_;
  std::uint64_t steps_;
  Box<Game> game_;  // For the strictest goal that was won: without the assumptions `dropped_`, and
                    // with `always_`.
  List<Index> dropped_;
  List<Formula> always_;
  bool safety_tried_ = false;
  Text error_;
};

}  // namespace hintsynth::detail
