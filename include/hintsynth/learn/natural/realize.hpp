// A merged table as the paper's partial machine. Here the game is the filter: it refuses merges
// after which the specification cannot be met, and guesses that would break it.
#pragma once

#include "hintsynth/learn/complete.hpp"
#include "hintsynth/learn/natural/scheduler.hpp"
#include "hintsynth/learn/natural/table.hpp"
#include "hintsynth/learn/paper.hpp"

namespace hintsynth::detail {

/// Gives an empty draft the table's transitions. False if the game refuses one.
constexpr bool add_transitions(Draft& draft, const Evidence& evidence, const ActionTable& table) {
  for (const Observation& entry : table.entries) {
    if (entry.target != none &&
        draft.try_edge(entry.state, evidence.cells[entry.cell].inputs,
                       evidence.actions[entry.outputs].outputs, entry.target) != Refusal::no) {
      return false;
    }
  }
  return true;
}

/// The state of `draft` at each node of the evidence. Empty if it has other outputs than those.
constexpr List<Index> states_along(const Draft& draft, const Evidence& evidence) {
  List<Index> states{0};
  for (const Observation& step : evidence.steps) {
    states.push_back(none);
    if (states[step.state] == none) {
      return {};
    }
    for (const Draft::Transition& edge : draft[states[step.state]].edges) {
      if (draft.game().bdds().overlap(edge.inputs, evidence.cells[step.cell].inputs)) {
        if (!(edge.output == evidence.actions[step.outputs].outputs) ||
            edge.target + 1 >= most_choices) {
          return {};
        }
        states.back() = edge.target;
      }
    }
  }
  return states;
}

/// Completes a draft that has the table's transitions.
class HolePredictor {
 public:
  constexpr HolePredictor(Draft& draft, Scheduler& scheduler, const Evidence& evidence,
                          const ActionTable& table)
      : draft_(draft),
        scheduler_(scheduler),
        arena_(draft.game().arena()),
        evidence_(evidence),
        policy_(evidence, table) {}

  /// Each hole of the table gets the likeliest outputs and target that the game accepts. The
  /// paper's completion sees to the states that this adds.
  constexpr void operator()() {
    const Index states = draft_.size();
    for (Index state = 0; state < states; ++state) {
      for (Index cell = 0; cell < evidence_.cells.size() && !arena_.budget.stopped(); ++cell) {
        if (arena_.bdds.overlap(draft_[state].hole, evidence_.cells[cell].inputs)) {
          fill(state, cell);
        }
      }
    }
    complete(draft_, Paper{});
  }

 private:
  constexpr void fill(Index state, Index cell) {
    Bdds& bdds = arena_.bdds;
    const Bdd inputs = bdds.both(draft_[state].hole, evidence_.cells[cell].inputs);
    const Bdd letters = bdds.both(inputs, granted(state, cell));
    if (letters.is_false()) {
      return;
    }
    const Letter outputs =
        side_of(draft_.game().problem().signals, Role::output, some_letter(bdds, letters));
    const Bdd served =
        bdds.exists_both(arena_.outputs, letters, bdds.cube(arena_.output_bits, outputs));
    List<Bits> scores =
        policy_.predictor().targets({state, cell, evidence_.actions.find({outputs})});
    const Index twin = policy_.predictor().target_of_twin(state, cell);
    scores[twin == none ? state : twin] += twin == none ? weights.unshown : weights.twin;
    scores.pop_back();
    scores.resize(draft_.size() + 1, -endless_code / 2);  // Added states come last.
    for (Index tries = scores.size(); tries > 0; --tries) {
      const Index target = likeliest(scores);
      if (draft_.try_edge(state, served, outputs, target) == Refusal::no) {
        return;
      }
      scores[target] = -endless_code;
    }
  }

  constexpr Bdd granted(Index state, Index cell) {
    if (const Position owed = draft_.game().without_hints(draft_[state].label);
        !owed_ || !(owed == *owed_)) {
      owed_.emplace(owed);
      ahead_ = scheduler_.outlook({owed, 0}, Service::oldest);
      prompt_ = scheduler_.soonest(ahead_, scheduler_.winning_letters(owed));
    }
    const Bdd winning = scheduler_.winning_letters(draft_[state].label);
    const Bdd open = arena_.bdds.both(winning, draft_.free_outputs(state));
    const Letter& previous = evidence_.actions[policy_.predictor().entered_with(state)].outputs;
    return scheduler_.grant(ahead_, open, prompt_,
                            evidence_.spelled_out(policy_.ranking(state, cell), previous));
  }

  Draft& draft_;
  Scheduler& scheduler_;
  Arena& arena_;
  const Evidence& evidence_;
  Policy policy_;
  // What the last state owed, and what follows from that.
  Box<Position> owed_;
  Outlook ahead_;
  Bdd prompt_;
};

}  // namespace hintsynth::detail
