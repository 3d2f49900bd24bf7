// A merged table as the paper's partial machine. Here the game is the filter: it refuses merges
// after which the specification cannot be met, and guesses that would break it.
#pragma once

#include "hintsynth/learn/complete.hpp"
#include "hintsynth/learn/natural/scheduler.hpp"
#include "hintsynth/learn/natural/table.hpp"
#include "hintsynth/learn/paper.hpp"

namespace hintsynth::detail {

/// Gives an empty draft the table's transitions. False if the game refuses one.
constexpr bool add_transitions(Draft& draft, const Evidence& evidence, const WishTable& table) {
  for (const Observation& entry : table.entries) {
    if (entry.target != none &&
        draft.try_edge(entry.state, evidence.cells[entry.cell].inputs,
                       evidence.wishes[entry.outputs].outputs, entry.target) != Refusal::no) {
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
        if (!(edge.output == evidence.wishes[step.outputs].outputs) ||
            edge.target + 1 >= most_choices) {
          return {};
        }
        states.back() = edge.target;
      }
    }
  }
  return states;
}

/// Completes a draft that has the table's transitions: each hole gets the likeliest outputs and
/// target that the game accepts. Where no state will do, the paper's completion adds some.
constexpr void fill_by_prediction(Draft& draft, Scheduler& scheduler, const Evidence& evidence,
                                  const WishTable& table) {
  const Game& game = scheduler.game();
  Bdds& bdds = game.bdds();
  Policy policy(evidence, table);
  const Index states = draft.size();
  for (Index state = 0; state < states; ++state) {
    const Letter& previous = evidence.wishes[policy.predictor().entered_with(state)].outputs;
    for (Index cell = 0; cell < evidence.cells.size() && !game.budget().stopped(); ++cell) {
      const Bdd inputs = bdds.both(draft[state].hole, evidence.cells[cell].inputs);
      if (inputs.is_false()) {
        continue;
      }
      const Position owed = game.without_hints(draft[state].label);
      const Outlook ahead = scheduler.outlook({owed, 0}, Service::oldest);
      const Bdd prompt = scheduler.soonest(ahead, scheduler.winning_letters(owed));
      const Bdd open =
          bdds.both(scheduler.winning_letters(draft[state].label), draft.free_outputs(state));
      const List<OutputWish> wishes = evidence.spelled_out(policy.ranking(state, cell), previous);
      const Bdd granted = bdds.both(scheduler.grant(ahead, open, prompt, wishes), inputs);
      const Letter outputs =
          side_of(game.problem().signals, Role::output, some_letter(bdds, granted));
      const Bdd served = bdds.exists_both(game.arena().outputs, granted,
                                          bdds.cube(game.arena().output_bits, outputs));
      List<Bits> scores =
          policy.predictor().targets({state, cell, evidence.wishes.find({outputs})});
      scores.pop_back();
      scores[state] += weights.guess_stay;
      for (Index tries = 0; tries < states && !served.is_false(); ++tries) {
        const Index target = likeliest(scores);
        if (draft.try_edge(state, served, outputs, target) == Refusal::no) {
          break;
        }
        scores[target] = -endless_code;
      }
    }
  }
  complete(draft, Paper{});
}

}  // namespace hintsynth::detail
