// Choosing among hypotheses: the one that is shortest to write down and gives a correct machine.
#pragma once

#include <utility>

#include "hintsynth/learn/rules/induce.hpp"
#include "hintsynth/learn/rules/unfold.hpp"
#include "hintsynth/verify/model_check.hpp"

namespace hintsynth::detail {

class Proposer {
 public:
  constexpr explicit Proposer(const Draft& merged)
      : merged_(merged), game_(merged.game()), instinct_(game_) {}

  /// No state if merging explains the examples better, or no policy keeps its promises.
  constexpr List<List<Edge>> operator()() {
    merged_cost_ = Costs::merging + Costs::of_size(merged_.size());
    for (Index state = 0; state < merged_.size(); ++state) {
      merged_cost_ += Costs::edge * static_cast<Cost>(merged_[state].edges.size());
    }
    think();
    race();
    // Where merging leaves no hole, only a smaller machine is a better explanation. A
    // characteristic sample admits none, which keeps the learner complete.
    if (merged_.is_complete() && best_.size() >= merged_.size()) {
      return {};
    }
    return std::move(best_);
  }

 private:
  static constexpr Index first_size = 16;

  constexpr void think() {
    Box<Inducer> best;
    Cost shortest = INT32_MAX;
    for (const Service service : {Service::oldest, Service::rotating, Service::oldest_reversed}) {
      if (best && (instinct_.duties() < 2 || (service != Service::rotating && shortest == 0))) {
        continue;
      }
      Box<Inducer> inducer;
      hypotheses_.push_back(inducer.emplace(instinct_, service).first_guess());
      if (hypotheses_.back().cost < shortest) {
        shortest = hypotheses_.back().cost;
        best = std::move(inducer);
      }
    }
    if (!merged_.is_complete()) {
      best->add_second_thoughts(merged_, hypotheses_);
    }
    patience_ = best->longest_delay();
    sort(hypotheses_, [](const Hypothesis& a, const Hypothesis& b) { return a.cost < b.cost; });
  }

  // Unfolds all hypotheses to growing sizes, since one can be exponentially larger than another.
  constexpr void race() {
    List<Box<Unfolder>> runners;
    bool running = true;
    for (Index size = first_size; running && !game_.budget().stopped(); size *= 2) {
      running = false;
      for (Index at = 0; at < hypotheses_.size(); ++at) {
        if (at == runners.size()) {
          runners.push_back({});
          runners.back().emplace(instinct_, hypotheses_[at].policy);
        }
        if (!can_win(at, hypotheses_[at].cost + Costs::of_size(size / first_size)) ||
            (!best_.empty() && size > 4 * (best_.size() + first_size) && at > best_at_)) {
          runners[at].reset();
        }
        if (runners[at] && runners[at]->grow(size)) {
          consider(at, *runners[at]);
          runners[at].reset();
        }
        running = running || static_cast<bool>(runners[at]);
      }
    }
  }

  [[nodiscard]] constexpr bool can_win(Index at, Cost cost) const {
    return cost < best_cost_ && (cost < merged_cost_ || hypotheses_[at].cost <= Costs::long_rules);
  }

  constexpr void consider(Index at, const Unfolder& unfolded) {
    const Problem& problem = game_.problem();
    Budget& budget = game_.budget();
    Machine machine{problem.signals, problem.semantics, Bdds(),
                    Minimizer(unfolded.states(), game_.bdds(), budget)()};
    if (budget.stopped()) {
      return;
    }
    // Long rules whose machine is larger than anything else explains are fitting noise.
    const Index needed = merged_.size() > unfolded.agendas() ? merged_.size() : unfolded.agendas();
    const bool doubtful = hypotheses_[at].cost > Costs::long_rules && machine.size() > needed;
    const Index extra = doubtful ? machine.size() - needed : 0;
    const Cost cost = hypotheses_[at].cost + Costs::of_size(machine.size()) +
                      Costs::extra_state * static_cast<Cost>(extra < 16 ? extra : 16);
    if (!can_win(at, cost)) {
      return;
    }
    if (ModelChecker(problem, machine, game_.bdds(), budget)(game_.automaton()).holds ==
        Answer::yes) {
      best_cost_ = cost;
      best_at_ = at;
      best_ = std::move(machine.states);
    } else if (hypotheses_[at].policy.patience == none && !hypotheses_[at].policy.rules.empty()) {
      Hypothesis limited = hypotheses_[at];  // Its rules starve some obligation.
      limited.policy.patience = patience_;
      limited.cost += Costs::impatience;
      hypotheses_.push_back(std::move(limited));
    }
  }

  const Draft& merged_;
  Game& game_;
  Instinct instinct_;
  List<Hypothesis> hypotheses_;
  Index patience_ = 0;
  List<List<Edge>> best_;
  Index best_at_ = 0;
  Cost best_cost_ = INT32_MAX;
  Cost merged_cost_ = 0;
};

}  // namespace hintsynth::detail
