// Predicts a transition from those before it. This defines the code length of a table: the sum of
// the surprises as its transitions are read one by one. It also fills the table's holes.
#pragma once

#include <cstdint>

#include "hintsynth/learn/natural/evidence.hpp"
#include "hintsynth/learn/natural/weights.hpp"

namespace hintsynth::detail {

class Predictor {
 public:
  constexpr explicit Predictor(const Evidence& evidence)
      : evidence_(&evidence), signals_(evidence.cells[0].values.size()) {
    columns_.resize(evidence.cells.size());
    states_.resize(1);
    for (Record* record : {&action_record_, &target_record_}) {
      record->irrelevant.resize(signals_);
      record->rules.resize(signals_ + 1);
    }
    action_prior_.resize(evidence.actions.size());
    action_prior_[action_off] = weights.nothing;
    action_prior_[action_hold] = weights.hold;
  }

  /// The states met so far. This is also the number of the next new one.
  [[nodiscard]] constexpr Index size() const { return states_.size(); }
  /// The action that names the outputs with which `state` was first entered.
  [[nodiscard]] constexpr Index entered_with(Index state) const { return states_[state].entered; }

  /// A score for each action. The reference lasts until the next call.
  constexpr const List<Bits>& actions(Index state, Index cell) {
    states_.resize(state < size() ? size() : state + 1);
    scores_ = action_prior_;
    weigh({state, cell}, false);
    return scores_;
  }

  /// A score for each state as the target of `entry`, and a last one for a new state.
  constexpr const List<Bits>& targets(const Observation& entry) {
    scores_.clear();
    scores_.resize(size(), 0);
    scores_.push_back(weights.new_state - log_two(size()) * 2 / 3);
    scores_[entry.state] = weights.stay + bonus_for_staying(entry.cell);
    scores_[entry.state] += entry.outputs == states_[entry.state].entered ? weights.steady : 0;
    scores_[0] += weights.start;
    for (const Observation& other : entries_) {
      if (other.outputs == entry.outputs && other.target != none) {
        vote(only(other.target), one_bit);
      }
    }
    count_votes(weights.same_output, one_bit);
    weigh(entry, true);
    return scores_;
  }

  /// The target of a precedent in this state whose inputs differ only in signals that have been
  /// seen not to matter, and never to matter; or `none`.
  [[nodiscard]] constexpr Index target_of_twin(Index state, Index cell) const {
    const auto is_idle = [&](Index signal) {
      const Tally& targets = target_record_.irrelevant[signal];
      const Tally& actions = action_record_.irrelevant[signal];
      return targets.trials > 0 && targets.hits == targets.trials && actions.hits == actions.trials;
    };
    for (const Index at : states_[state].row) {
      if (entries_[at].target != none && every(indices(signals_), [&](Index signal) {
            return agree(signal, cell, entries_[at].cell) || is_idle(signal);
          })) {
        return entries_[at].target;
      }
    }
    return none;
  }

  /// Takes `entry` as a precedent, and returns its code length. States are numbered as they come.
  constexpr Bits learn(const Observation& entry) {
    Bits length = 0;
    states_.resize(entry.state < size() ? size() : entry.state + 1);
    if (label(entry, false) != 0) {
      length += surprise(actions(entry.state, entry.cell), entry.explaining, entry.allowed);
      keep_record(entry, false);
    }
    if (entry.target != none) {
      length += surprise(targets(entry), only(entry.target));
      keep_record(entry, true);
    }
    if (entry.target == size()) {
      states_.push_back({{}, entry.state, entry.outputs});
      length += weights.per_mode;
    }
    states_[entry.state].row.push_back(entries_.size());
    columns_[entry.cell].push_back(entries_.size());
    entries_.push_back(entry);
    return length;
  }

 private:
  struct Tally {
    Bits hits = 0;
    Bits trials = 0;

    constexpr void add(bool hit) {
      hits += hit ? 1 : 0;
      ++trials;
    }
    /// From -1 for all misses to 1 for all hits.
    [[nodiscard]] constexpr Bits balance() const {
      return (2 * hits - trials) * one_bit / (trials + 1);
    }
    /// The chance of a hit, if `prior` is the chance before any trial.
    [[nodiscard]] constexpr Bits rate(Bits prior) const {
      return (hits * one_bit + prior) / (trials + 1);
    }
  };
  /// Which regularities have held in this table so far.
  struct Record {
    List<Tally> irrelevant;  // For each input: a change of it alone changed nothing.
    List<Tally> rules;       // For each input, and last for none: a rule that tests it was right.
  };
  /// The rules "always this choice" under one condition.
  struct Rules {
    Choices confirmed = 0;
    Choices refuted = 0;

    constexpr void add(Choices chosen, Choices possible) {
      confirmed |= chosen;
      refuted |= possible & ~chosen;
    }
    [[nodiscard]] constexpr Choices standing() const { return confirmed & ~refuted; }
  };
  struct State {
    List<Index> row{};
    Index parent = none;
    Index entered = action_off;
  };

  // The entry's target or actions, as a set; empty if it tells nothing about them.
  [[nodiscard]] constexpr Choices label(const Observation& entry, bool of_target) const {
    if (of_target) {
      return entry.target == none ? 0 : only(entry.target);
    }
    return entry.explaining;
  }
  [[nodiscard]] constexpr bool agree(Index signal, Index cell, Index other) const {
    return signal == signals_ ||
           evidence_->cells[cell].values[signal] == evidence_->cells[other].values[signal];
  }

  constexpr void vote(Choices choices, Bits weight) {
    for (; choices != 0; choices &= choices - 1) {
      votes_[first_in(choices)] += weight;
    }
    turnout_ += weight;
  }
  // Gives each choice `weight` times its share of the votes. `abstaining` tempers a low turnout.
  constexpr void count_votes(Bits weight, Bits abstaining) {
    for (Index choice = 0; choice < scores_.size() && turnout_ != 0; ++choice) {
      if (votes_[choice] != 0) {
        scores_[choice] += weight * (votes_[choice] * one_bit / (turnout_ + abstaining)) / one_bit;
        votes_[choice] = 0;
      }
    }
    turnout_ = 0;
  }

  constexpr void weigh(const Observation& entry, bool of_target) {
    const Weights::Precedents& weight = of_target ? weights.target : weights.action;
    const Record& record = of_target ? target_record_ : action_record_;
    rules_.clear();
    rules_.resize(signals_ + 1);
    for (const Index at : states_[entry.state].row) {
      const Observation& other = entries_[at];
      const Choices choices = label(other, of_target);
      Bits nearness = one_bit;
      for (Index signal = 0; signal <= signals_ && choices != 0; ++signal) {
        if (agree(signal, entry.cell, other.cell)) {
          rules_[signal].add(choices, of_target ? ~Choices{0} : other.allowed);
        } else {
          nearness = nearness * record.irrelevant[signal].rate(one_bit / 2) / one_bit;
        }
      }
      const Bits damping = of_target && other.outputs != entry.outputs ? 4 * one_bit : one_bit;
      vote(choices, choices == 0 ? 0 : nearness * nearness / damping);
    }
    count_votes(weight.nearby, one_bit / 4);

    // Of the rules that no precedent refutes, each choice counts the one with the best record.
    for (Index signal = 0; signal <= signals_; ++signal) {
      const Bits rate = record.rules[signal].rate(signal == signals_ ? one_bit / 2 : one_bit / 4);
      const Bits halvings = log_two(one_bit) - log_two(static_cast<Index>(one_bit - rate));
      const Bits trust = (weight.rule * rate + weight.record * halvings) / one_bit;
      for (Choices rest = rules_[signal].standing(); rest != 0; rest &= rest - 1) {
        votes_[first_in(rest)] = trust > votes_[first_in(rest)] ? trust : votes_[first_in(rest)];
      }
    }
    turnout_ = one_bit;
    count_votes(one_bit, 0);

    Choices inherited = 0;
    for (const Index at : columns_[entry.cell]) {
      const Choices choices = label(entries_[at], of_target);
      vote(choices, choices == 0 ? 0 : one_bit);
      inherited = entries_[at].state == states_[entry.state].parent ? choices : inherited;
    }
    count_votes(weight.column, one_bit);
    vote(inherited, one_bit);
    count_votes(weight.parent, 0);
  }

  [[nodiscard]] constexpr Bits bonus_for_staying(Index cell) const {
    Tally here;
    for (const Index at : columns_[cell]) {
      if (entries_[at].target != none) {
        here.add(entries_[at].target == entries_[at].state);
      }
    }
    return weights.stays_here * here.balance() / one_bit;
  }

  // Follows the `weigh` for the same entry.
  constexpr void keep_record(const Observation& entry, bool of_target) {
    Record& record = of_target ? target_record_ : action_record_;
    const Choices choices = label(entry, of_target);
    for (Index signal = 0; signal <= signals_; ++signal) {
      if (const Choices said = rules_[signal].standing();
          (said & (of_target ? said : entry.allowed)) != 0) {
        record.rules[signal].add((said & choices) != 0);
      }
    }
    for (const Index at : states_[entry.state].row) {
      const Choices others = label(entries_[at], of_target);
      Index differences = 0;
      Index differing = 0;
      for (Index signal = 0; signal < signals_ && others != 0; ++signal) {
        if (!agree(signal, entry.cell, entries_[at].cell)) {
          ++differences;
          differing = signal;
        }
      }
      if (differences == 1) {
        record.irrelevant[differing].add((others & choices) != 0);
      }
    }
  }

  const Evidence* evidence_;
  Index signals_;
  List<Bits> action_prior_;
  List<Observation> entries_;
  List<State> states_;
  List<List<Index>> columns_;
  Record action_record_;
  Record target_record_;
  List<Rules> rules_;  // For each input, what all precedents with its value agree on.
  List<Bits> scores_;
  List<Bits> votes_ = List<Bits>(most_choices);
  Bits turnout_ = 0;
};

}  // namespace hintsynth::detail
