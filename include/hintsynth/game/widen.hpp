// Guessing a harder position than the one reached, so that one search answers for many.
#pragma once

#include "hintsynth/game/arena.hpp"

namespace hintsynth::detail {

/// Raises counts as if the components that count were served round robin. A set of n
/// obligations then has n positions, where their order of arrival would make n! of them.
class Widener {
 public:
  constexpr Widener(const Arena& arena, Index k) : arena_(arena), k_(k) {}

  /// The length of a round: one slot for each component that counts.
  constexpr Index slots() {
    assign_slots();
    return slots_;
  }

  /// At least `position`; the same if a whole round does not fit under k.
  constexpr Position operator()(const Position& position) {
    assign_slots();
    Index head = none;
    Index highest = 0;
    Index waiting = 0;
    for (const Obligation& owed : position) {
      if (slot(owed) != none) {
        ++waiting;
        head = head == none || owed.count > highest ? slot(owed) : head;
        highest = owed.count > highest ? owed.count : highest;
      }
    }
    if (waiting < 2 || slots_ > k_) {
      return position;
    }
    const Index stride = k_ / slots_;
    const auto behind = [&](const Obligation& owed) {
      return stride * ((slot(owed) + slots_ - head) % slots_);
    };
    Index top = stride * (slots_ - 1);
    for (const Obligation& owed : position) {
      top = slot(owed) != none && owed.count + behind(owed) > top ? owed.count + behind(owed) : top;
    }
    Position wider = position;
    for (Obligation& owed : wider) {
      owed.count = slot(owed) == none || top > k_ ? owed.count : top - behind(owed);
    }
    return wider;
  }

 private:
  [[nodiscard]] constexpr Index slot(const Obligation& owed) const {
    return slot_of_[arena_.states[owed.state].component];
  }

  constexpr void assign_slots() {
    const Index known = slot_of_.size();
    slot_of_.resize(arena_.states.size(), none);
    for (Index at = known; at < arena_.states.size(); ++at) {
      const Arena::State& state = arena_.states[at];
      if (state.counts && !state.fatal.is_true() && slot_of_[state.component] == none) {
        slot_of_[state.component] = slots_++;
      }
    }
  }

  const Arena& arena_;
  Index k_;
  Index slots_ = 0;
  List<Index> slot_of_;  // For each component.
};

}  // namespace hintsynth::detail
