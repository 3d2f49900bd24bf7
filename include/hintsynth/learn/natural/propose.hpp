// Choosing among hypotheses: the one with the shortest code that gives a correct machine.
#pragma once

#include <utility>

#include "hintsynth/examine/model_check.hpp"
#include "hintsynth/learn/natural/realize.hpp"
#include "hintsynth/learn/natural/replay.hpp"
#include "hintsynth/learn/natural/search.hpp"
#include "hintsynth/learn/natural/unfold.hpp"
#include "hintsynth/machine/minimize.hpp"
#include "hintsynth/machine/product.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// A model-checked machine, with guards in the game's store.
struct Proposal {
  List<List<Edge>> states{};
  Bits length = 0;
};

/// Whether one of `proposals` gives the same outputs as `states` on all inputs.
constexpr bool is_among(const List<Proposal>& proposals, const List<List<Edge>>& states,
                        const Game& game) {
  const auto agrees = [&](const JointEdge& joint) {
    return joint.differing.is_false() && !game.budget().stopped();
  };
  return some(proposals, [&](const Proposal& known) {
    return known.states.size() == states.size() &&
           walk_together(game.bdds(), known.states, states, agrees);
  });
}

class Proposer {
 public:
  /// `merged` is what the paper's merging makes of the examples. It keeps up to `count` different
  /// machines, of at most `most_states`.
  constexpr Proposer(const Draft& merged, Index count, Index most_states = none)
      : merged_(merged),
        game_(merged.game()),
        scheduler_(game_),
        count_(count),
        most_states_(most_states) {}

  /// The one with the shortest code first.
  [[nodiscard]] constexpr const List<Proposal>& best() const { return best_; }

  constexpr void weigh_hypotheses() {
    draw_hypotheses();
    unfold_side_by_side();
  }

  /// Keeps the machine if it is among the best. False if it would be, but fails the model check.
  constexpr bool consider(const List<List<Edge>>& states, Bits length) {
    const Problem& problem = game_.problem();
    Budget& budget = game_.budget();
    if (budget.stopped()) {
      return true;
    }
    Machine machine{problem.signals, problem.semantics, Bdds(),
                    Minimizer(states, game_.bdds(), budget)()};
    if (budget.stopped() || machine.size() > most_states_) {
      return true;
    }
    length += length_of_size(machine.size());
    if (!can_win(length) || is_among(best_, machine.states, game_)) {
      return true;
    }
    if (ModelChecker(problem, machine, game_.bdds(), budget)(game_.automaton()).holds !=
        Answer::yes) {
      return false;
    }
    best_.push_back({std::move(machine.states), length});
    sort(best_, [](const Proposal& a, const Proposal& b) { return a.length < b.length; });
    best_.resize(best_.size() < count_ ? best_.size() : count_);
    return true;
  }

 private:
  /// The search for modes makes a pass for each bit of the shortest code without them, if that is
  /// longer than modes could be. More passes than these do not save hints.
  static constexpr Index bits_not_worth_a_search = 6;
  static constexpr Index most_passes = 40;
  /// Minimising is assumed to shrink a machine by no more than this factor.
  static constexpr Index shrinkage = 16;

  struct Hypothesis {
    Service service = Service::oldest;
    ActionTable table{};
    Index patience = none;
  };

  static constexpr Bits length_of_size(Index states) {
    constexpr Index few = 16;
    return weights.per_doubling * log_two(states) / one_bit +
           weights.per_state * static_cast<Bits>(states < few ? states : few);
  }

  constexpr const Evidence& evidence_for(Service service) const {
    return evidence_[static_cast<Index>(service)];
  }
  constexpr void add(Service service, ActionTable table) {
    if (table.length != endless_code) {
      table.length += static_cast<Bits>(service) * one_bit / 2;
      table.length += table.memory == Memory::modes     ? weights.modes
                      : table.memory == Memory::nothing ? 0
                                                        : weights.output_register;
      hypotheses_.push_back({service, std::move(table)});
    }
  }

  constexpr void draw_hypotheses() {
    Budget& budget = game_.budget();
    for (const Service service : {Service::oldest, Service::rotating, Service::oldest_reversed}) {
      // With nothing to explain, the reverse order is the mirror image of the first, and no better.
      const bool is_moot =
          service == Service::oldest_reversed && count_ == 1 && unexplained(evidence_[0]) == 0;
      if (service == Service::oldest || (scheduler_.goals() > 1 && !is_moot)) {
        evidence_.push_back(Replay(scheduler_, service)());
      }
    }
    for (Index at = 0; at < evidence_.size() && !budget.stopped(); ++at) {
      const ActionTable plain = register_table(evidence_[at], Memory::nothing);
      add(static_cast<Service>(at), plain);
      for (const Memory memory : {Memory::previous_outputs, Memory::latest_outputs}) {
        if (ActionTable table = register_table(evidence_[at], memory);
            table.length < plain.length || count_ > 1) {
          add(static_cast<Service>(at), std::move(table));
        }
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
    const Allowance allowance(budget, allowance::searching_modes);
    const auto fits = [&](const ActionTable& table) {
      Draft draft(merged_.game());
      return add_transitions(draft, evidence, table);
    };
    const Index passes = bits < most_passes && count_ == 1 ? bits : most_passes;
    MergeSearch search(evidence, count_, budget);
    for (ActionTable& table : search(states_along(merged_, evidence), passes, fits)) {
      add(static_cast<Service>(chosen), std::move(table));
    }
    sort_hypotheses();
  }

  static constexpr Index unexplained(const Evidence& evidence) {
    return total_of(evidence.steps, [&](const Observation& step) {
      return (step.explaining & only(action_off)) == 0;
    });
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
                       (!best_.empty() && size > best_[0].states.size());
        if (!finished[at] && one.table.memory == Memory::modes) {
          finished[at] = true;
          Draft draft(merged_.game());
          add_transitions(draft, evidence_for(one.service), one.table);
          HolePredictor(draft, scheduler_, evidence_for(one.service), one.table)();
          consider(draft.edges(), one.table.length);
        }
        if (!finished[at] && !runners[at]) {
          runners[at].emplace(scheduler_, one.service, evidence_for(one.service), one.table,
                              one.patience);
        }
        if (!finished[at] && runners[at]->grow(steps + shrinkage * size)) {
          finished[at] = true;
          if (!consider(runners[at]->states(), one.table.length)) {
            add_with_patience(one);
          }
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

  // Urgent actions can starve a goal. Let them put it off no longer than the examples do.
  constexpr void add_with_patience(Hypothesis hypothesis) {
    const Index patience = evidence_for(hypothesis.service).longest_delay;
    if (hypothesis.patience == none && patience > 0) {
      hypothesis.patience = patience;
      hypothesis.table.length += one_bit + log_two(patience);
      hypotheses_.push_back(std::move(hypothesis));
    }
  }

  const Draft& merged_;
  const Game& game_;
  Scheduler scheduler_;
  Index count_;
  Index most_states_;
  List<Evidence> evidence_;  // For each Service.
  List<Hypothesis> hypotheses_;
  List<Proposal> best_;
};

}  // namespace hintsynth::detail
