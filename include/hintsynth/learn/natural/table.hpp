// A hypothesis: a table with an action for each state and input, and what its states remember.
#pragma once

#include <cstdint>

#include "hintsynth/learn/natural/predictor.hpp"

namespace hintsynth::detail {

/// A register's next value is known, so its table need not spell out any target.
enum class Memory : std::uint8_t {
  nothing,           ///< One state: the actions are rules about the inputs alone.
  previous_outputs,  ///< A register.
  latest_outputs,    ///< A register for the last outputs that were not all off, and if they are.
  modes,             ///< The states of a merged machine.
};

struct ActionTable {
  Memory memory = Memory::nothing;
  List<Observation> entries{};  ///< What the examples show, by state and then by cell.
  Bits length = endless_code;
};

/// Orders the actions by their scores, as far as that explains `steps`, which are those of one
/// state and cell. The last is one that is always granted. Empty if no order explains them.
constexpr List<Index> rank_actions(List<Bits> scores, List<Observation> steps) {
  List<Index> ranking;
  for (Choices used = 0; ranking.empty() || ranking.back() > action_hold;
       used |= only(ranking.back())) {
    Choices unfit = used;
    for (const Observation& step : steps) {
      unfit |= step.allowed & ~step.explaining;
    }
    // Steps that the first action explains are no reason to hold the outputs where it is refused.
    unfit |= !ranking.empty() && (unfit & only(action_off)) == 0 ? only(action_hold) : 0;
    Index best = none;
    for (Index action = 0; action < scores.size(); ++action) {
      best = (unfit & only(action)) == 0 && (best == none || scores[action] > scores[best]) ? action
                                                                                            : best;
    }
    if (best == none) {
      return {};
    }
    ranking.push_back(best);
    steps.erase_if([&](const Observation& step) { return (step.allowed & only(best)) != 0; });
  }
  return ranking;
}

/// The values of a register, numbered as they are met.
class OutputRegister {
 public:
  constexpr explicit OutputRegister(Memory memory) : memory_(memory) {
    values_.intern(pair_key(action_off, 1));
  }
  /// `outputs` is the action that names those of the step.
  constexpr Index after(Index state, Index outputs) {
    const bool idle = outputs == action_off;
    const Index kept =
        idle && memory_ == Memory::latest_outputs ? first_of(values_[state]) : outputs;
    return memory_ == Memory::nothing ? 0 : values_.intern(pair_key(kept, idle ? 1 : 0));
  }
  /// The value at each node of the evidence.
  constexpr List<Index> along(const Evidence& evidence) {
    List<Index> states{0};
    for (const Observation& step : evidence.steps) {
      states.push_back(after(states[step.state], step.outputs));
    }
    return states;
  }

 private:
  Memory memory_;
  Interner<std::uint64_t> values_;
};

/// A predictor that has read a table, and so has a guess for each of its holes.
class Policy {
 public:
  constexpr Policy(const Evidence& evidence, const ActionTable& table)
      : evidence_(&evidence), predictor_(evidence), entries_(table.entries) {
    for (const Observation& entry : entries_) {
      length_ += predictor_.learn(entry);
    }
  }

  [[nodiscard]] constexpr Bits length() const { return length_; }
  constexpr Predictor& predictor() { return predictor_; }

  [[nodiscard]] constexpr List<Observation> entries_at(Index state, Index cell) const {
    List<Observation> found;
    for (const Observation& entry : entries_) {
      if (entry.state == state && entry.cell == cell) {
        found.push_back(entry);
      }
    }
    return found;
  }
  constexpr List<Index> ranking(Index state, Index cell) {
    cell = evidence_->moore_cell == none ? cell : evidence_->moore_cell;
    return rank_actions(predictor_.actions(state, cell), entries_at(state, cell));
  }

 private:
  const Evidence* evidence_;
  Predictor predictor_;
  List<Observation> entries_;
  Bits length_ = 0;
};

/// The steps of the evidence, with each node replaced by its state; by state and then by cell.
constexpr List<Observation> steps_by_state(const Evidence& evidence, const List<Index>& states) {
  List<Observation> steps = evidence.steps;
  for (Observation& step : steps) {
    step.state = states[step.state];
    step.target = step.target == none ? none : states[step.target];
  }
  sort(steps, [](const Observation& left, const Observation& right) {
    return pair_key(left.state, left.cell) < pair_key(right.state, right.cell);
  });
  return steps;
}

/// The table of a register, or of no memory. Its length is endless if it cannot fit the examples.
constexpr ActionTable register_table(const Evidence& evidence, Memory memory) {
  ActionTable table{memory};
  List<Observation> steps = steps_by_state(evidence, OutputRegister(memory).along(evidence));
  for (Index at = 0; at < steps.size();) {
    List<Observation> alike;
    const Observation first = steps[at];
    for (; at < steps.size() && steps[at].state == first.state && steps[at].cell == first.cell;
         ++at) {
      steps[at].target = none;
      add_once(alike, steps[at]);
    }
    if (rank_actions(List<Bits>(evidence.actions.size()), alike).empty()) {
      return {};
    }
    table.entries.append(alike);
  }
  table.length = Policy(evidence, table).length();
  return table;
}

/// The table of a merged machine, given the state at each node. They are numbered breadth-first,
/// so that equal machines have equal tables. Its length is not yet known.
constexpr ActionTable merged_table(const Evidence& evidence, const List<Index>& states) {
  const Index cells = evidence.cells.size();
  List<Observation> slots;
  for (const Observation& step : evidence.steps) {
    const Index place = states[step.state] * cells + step.cell;
    slots.resize(place < slots.size() ? slots.size() : (states[step.state] + 1) * cells, {none});
    Observation& slot = slots[place];
    const Index target = step.target == none ? slot.target : states[step.target];
    slot = slot.state == none ? step : slot;
    slot.explaining &= step.explaining;
    slot.allowed &= step.allowed;
    slot.target = target;
  }
  ActionTable table{Memory::modes};
  Interner<Index> order;
  order.intern(states[0]);
  for (Index state = 0; state < order.size(); ++state) {
    for (Index cell = 0; cell < cells && order[state] * cells < slots.size(); ++cell) {
      if (Observation entry = slots[order[state] * cells + cell]; entry.state != none) {
        entry.state = state;
        entry.target = entry.target == none ? none : order.intern(entry.target);
        table.entries.push_back(entry);
      }
    }
  }
  return table;
}

}  // namespace hintsynth::detail
