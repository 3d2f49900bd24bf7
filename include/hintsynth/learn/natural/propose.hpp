// Choosing among hypotheses: the one with the shortest code that gives a correct machine.
#pragma once

#include <utility>

#include "hintsynth/learn/natural/realize.hpp"
#include "hintsynth/learn/natural/replay.hpp"
#include "hintsynth/learn/natural/search.hpp"
#include "hintsynth/learn/natural/unfold.hpp"
#include "hintsynth/machine/minimize.hpp"
#include "hintsynth/verify/model_check.hpp"

namespace hintsynth::detail {

/// A model-checked machine, with guards in the game's store.
struct Proposal {
  List<List<Edge>> states{};
  Bits length = 0;
};

class Proposer {
 public:
  /// `merged` is what the paper's merging makes of the examples.
  constexpr explicit Proposer(const Draft& merged)
      : merged_(merged), game_(merged.game()), scheduler_(game_) {}

  /// Up to `count` machines of at most `most_states`, the one with the shortest code first.
  constexpr List<Proposal> operator()(Index count, Index most_states = none) {
    count_ = count;
    most_states_ = most_states;
    draw_hypotheses();
    unfold_side_by_side();
    return std::move(best_);
  }

 private:
  /// The search makes one pass for each bit of the shortest code so far, within these bounds.
  static constexpr Index bits_not_worth_a_search = 6;
  static constexpr Index most_passes = 40;
  /// Beyond those asked for, so many merged machines are tried, in case the first starve a goal.
  static constexpr Index spare_tables = 1;
  /// Minimising is assumed to shrink a machine by no more than this factor.
  static constexpr Index shrinkage = 16;

  struct Hypothesis {
    Service service = Service::oldest;
    WishTable table{};
    Index patience = none;
  };

  static constexpr Bits length_of_size(Index states) {
    return weights.size_log * log_two(states) / 256 +
           weights.size_linear * Bits(states < 16 ? states : 16);
  }

  constexpr const Evidence& evidence_for(Service service) const {
    return evidence_[static_cast<Index>(service)];
  }
  constexpr void add(Service service, WishTable table) {
    if (table.length != endless_code) {
      table.length += static_cast<Bits>(service) * one_bit / 2;
      table.length += table.memory == Memory::modes              ? weights.modes
                      : table.memory == Memory::nothing          ? 0
                      : table.memory == Memory::previous_outputs ? weights.previous
                                                                 : weights.latest;
      hypotheses_.push_back({service, std::move(table)});
    }
  }

  constexpr void draw_hypotheses() {
    Budget& budget = game_.budget();
    for (const Service service : {Service::oldest, Service::rotating, Service::oldest_reversed}) {
      if (service == Service::oldest || scheduler_.goals() > 1) {
        evidence_.push_back(Replay(scheduler_, service)());
      }
    }
    for (Index at = 0; at < evidence_.size() && !budget.stopped(); ++at) {
      for (const Memory memory :
           {Memory::nothing, Memory::previous_outputs, Memory::latest_outputs}) {
        add(static_cast<Service>(at), register_table(evidence_[at], memory));
      }
    }
    sort_hypotheses();
    const Bits shortest = hypotheses_.empty() ? endless_code : hypotheses_[0].table.length;
    const auto bits = static_cast<Index>(shortest / one_bit);
    if (budget.stopped() || (bits <= bits_not_worth_a_search && count_ == 1)) {
      return;
    }
    // Search under the order of service that leaves least to explain.
    Index chosen = 0;
    for (Index at = 1; at < evidence_.size(); ++at) {
      chosen = unexplained(evidence_[at]) < unexplained(evidence_[chosen]) ? at : chosen;
    }
    const Evidence& evidence = evidence_[chosen];
    const auto fits = [&](const WishTable& table) {
      Draft draft(merged_.game());
      return add_transitions(draft, evidence, table);
    };
    List<WishTable> tables =
        MergeSearch(evidence, budget)(states_along(merged_, evidence),
                                      bits < most_passes && count_ == 1 ? bits : most_passes, fits);
    sort(tables, [](const WishTable& a, const WishTable& b) { return a.length < b.length; });
    for (Index at = 0; at < tables.size() && at < count_ + spare_tables; ++at) {
      add(static_cast<Service>(chosen), std::move(tables[at]));
    }
    sort_hypotheses();
  }

  static constexpr Index unexplained(const Evidence& evidence) {
    Index steps = 0;
    for (const Observation& step : evidence.steps) {
      steps += (step.explaining & only(wish_nothing)) == 0 ? 1U : 0U;
    }
    return steps;
  }
  constexpr void sort_hypotheses() {
    sort(hypotheses_,
         [](const Hypothesis& a, const Hypothesis& b) { return a.table.length < b.table.length; });
  }

  // One machine can be exponentially larger than another, so all are unfolded to doubling sizes.
  constexpr void unfold_side_by_side() {
    List<Box<Unfolder>> runners;
    List<bool> finished;
    const Index steps = evidence_[0].graph.size();  // Each may be a state until it is minimised.
    for (Index size = 1; !game_.budget().stopped() && size / 2 < most_states_; size *= 2) {
      for (Index at = 0; at < hypotheses_.size() && !game_.budget().stopped(); ++at) {
        if (at == runners.size()) {
          runners.push_back({});
          finished.push_back(false);
        }
        const Hypothesis& one = hypotheses_[at];
        finished[at] = finished[at] || !can_win(one.table.length + length_of_size(size)) ||
                       (best_.size() == count_ && size > best_[0].states.size());
        if (!finished[at] && one.table.memory == Memory::modes) {
          finished[at] = true;
          Draft draft(merged_.game());
          add_transitions(draft, evidence_for(one.service), one.table);
          fill_by_prediction(draft, scheduler_, evidence_for(one.service), one.table);
          consider(one, draft.edges());
        }
        if (!finished[at] && !runners[at]) {
          runners[at].emplace(scheduler_, one.service, evidence_for(one.service), one.table,
                              one.patience);
        }
        if (!finished[at] && runners[at]->grow(steps + shrinkage * size)) {
          finished[at] = true;
          consider(one, runners[at]->states());
        }
        if (finished[at]) {
          runners[at].reset();
        }
      }
      if (!finished.contains(false)) {
        return;
      }
    }
  }

  [[nodiscard]] constexpr bool can_win(Bits length) const {
    return best_.size() < count_ || length < best_.back().length;
  }

  constexpr void consider(Hypothesis hypothesis, const List<List<Edge>>& states) {
    const Problem& problem = game_.problem();
    Budget& budget = game_.budget();
    Machine machine{problem.signals, problem.semantics, Bdds(),
                    Minimizer(states, game_.bdds(), budget)()};
    if (budget.stopped() || machine.size() > most_states_) {
      return;
    }
    const Bits length = hypothesis.table.length + length_of_size(machine.size());
    if (!can_win(length)) {
      return;
    }
    if (ModelChecker(problem, machine, game_.bdds(), budget)(game_.automaton()).holds ==
        Answer::yes) {
      best_.push_back({std::move(machine.states), length});
      sort(best_, [](const Proposal& a, const Proposal& b) { return a.length < b.length; });
      best_.resize(best_.size() < count_ ? best_.size() : count_);
    } else if (hypothesis.patience == none && evidence_for(hypothesis.service).longest_delay > 0) {
      // Its urgent wishes starve some goal. Let them wait no longer than the examples do.
      hypothesis.patience = evidence_for(hypothesis.service).longest_delay;
      hypothesis.table.length += one_bit + log_two(hypothesis.patience);
      hypotheses_.push_back(std::move(hypothesis));
    }
  }

  const Draft& merged_;
  const Game& game_;
  Scheduler scheduler_;
  Index count_ = 1;
  Index most_states_ = none;
  List<Evidence> evidence_;  // For each Service.
  List<Hypothesis> hypotheses_;
  List<Proposal> best_;
};

}  // namespace hintsynth::detail
