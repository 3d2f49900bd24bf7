// Gathers the evidence, by playing the examples in the game.
#pragma once

#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/learn/natural/evidence.hpp"
#include "hintsynth/learn/natural/scheduler.hpp"

namespace hintsynth::detail {

class Replay {
 public:
  constexpr Replay(Scheduler& scheduler, Service service)
      : scheduler_(scheduler),
        game_(scheduler.game()),
        bdds_(game_.bdds()),
        signals_(game_.problem().signals),
        service_(service) {}

  /// Breadth-first, so the order of the hints does not matter. Runs that come to the same
  /// situation share a node, so inputs that an example leaves out do not multiply.
  constexpr Evidence operator()() {
    situations_.intern({{game_.start(), 0}, {}});
    visits_.push_back({});
    for (Index next = 0; next < situations_.size() && steps_.size() < most_steps; ++next) {
      play(next);
    }
    if (game_.budget().stopped()) {
      return {};
    }
    evidence_.cells = input_cells(bdds_, signals_, inputs_);
    if (game_.arena().moves_first) {
      evidence_.moore_cell = evidence_.cells.size();
      evidence_.cells.push_back({no_letter, evidence_.cells[0].values});
    }
    build_graph();
    return std::move(evidence_);
  }

 private:
  /// Hypotheses are drawn from the first steps. The rest are still obeyed.
  static constexpr Index most_steps = 1000;
  /// Stand for the inputs that a step leaves open.
  static constexpr Index most_samples = 8;

  struct Visit {
    Index node = none;
    Index delays = 0;
    // These are without the hints, as in any other run.
    Bdd winning{};
    Bdd prompt{};   // The winning letters that serve the goals soonest.
    Bdd waiting{};  // The letters that leave a goal open.
    Bdd nothing{};  // What `action_off` gives.
    Bdd hold{};
  };
  struct PlayedStep {
    Index source = 0;  // A situation.
    Index target = 0;
    Letter input{};
    Bdd wanted{};  // The letters on that input that the hints allow.
    Index shown = 0;
  };

  // All of a few inputs; otherwise the extremes, from both ends in turn.
  constexpr List<Letter> samples_of(Bdd inputs) {
    List<Letter> letters;
    while (letters.size() < most_samples && !inputs.is_false()) {
      Bdd extreme = inputs;
      for (const Index bit : game_.arena().input_bits) {
        const Bdd narrower = bdds_.both(extreme, bdds_.literal(bit, letters.size() % 2 == 1));
        extreme = narrower.is_false() ? extreme : narrower;
      }
      letters.push_back(some_letter(bdds_, extreme));
      inputs = bdds_.without(inputs, extreme);
    }
    return letters;
  }

  constexpr List<Letter> shown_inputs(const Position& owed) {
    Arena& arena = game_.arena();
    List<Bdd> guards;
    Bdd shown = no_letter;
    for (const Obligation& obligation : owed) {
      const Arena::State& state = arena.states[obligation.state];
      shown = bdds_.either(shown, state.shown);
      for (Index at = 0; !state.shown.is_false() && at < state.arcs.size(); ++at) {
        guards.push_back(bdds_.exists(arena.outputs, state.arcs[at].guard));
      }
    }
    List<Letter> inputs;
    for (const Bdd alike : letter_classes(bdds_, guards, shown, arena.budget)) {
      for (const Letter& sample : samples_of(alike)) {
        if (const Letter input = side_of(signals_, Role::input, sample); !inputs.contains(input)) {
          inputs.push_back(input);
        }
      }
    }
    return inputs;
  }

  constexpr Index number_of(const OutputAction& action) {
    if (!evidence_.actions.contains(action) && evidence_.actions.size() < most_choices) {
      evidence_.actions.push_back(action);
    }
    return evidence_.actions.contains(action) ? evidence_.actions.find(action) : action_off;
  }

  constexpr void play(Index source) {
    const Backlog backlog = situations_[source].backlog;
    const List<Letter> inputs = shown_inputs(backlog.owed);
    if (inputs.empty() || game_.budget().stopped()) {
      return;
    }
    const Backlog plain{game_.without_hints(backlog.owed), backlog.turn};
    const Outlook with_hints = scheduler_.outlook(backlog, service_);
    const Outlook ahead = scheduler_.outlook(plain, service_);
    const List<Bdd> pressing = scheduler_.pressing(ahead, service_);
    const Bdd winning = scheduler_.winning_letters(plain.owed);
    const Bdd prompt = scheduler_.soonest(ahead, winning);
    const Bdd waiting = scheduler_.waiting(ahead);
    const Bdd nothing = scheduler_.closest_to(ahead, winning, {});
    const Bdd allowed = scheduler_.winning_letters(backlog.owed);
    const Bdd chosen = scheduler_.closest_to(ahead, allowed, {});
    for (const Letter& input : inputs) {
      const Bdd cube = bdds_.cube(game_.arena().input_bits, input);
      const Letter letter = some_letter(bdds_, bdds_.both(chosen, cube));
      const Letter outputs = side_of(signals_, Role::output, letter);
      const Index shown = number_of({outputs});
      if (bdds_.contains(bdds_.without(bdds_.both(prompt, waiting), nothing), letter)) {
        number_of({outputs, OutputAction::Rank::meanwhile});
      }
      Index delays = visits_[source].delays;
      if (!bdds_.contains(prompt, letter)) {
        number_of({outputs, OutputAction::Rank::urgent});
        ++delays;
      }
      const Backlog next{scheduler_.owed_after(with_hints, service_, letter),
                         scheduler_.turn_after(ahead, pressing, letter)};
      steps_.push_back(
          {source, situations_.intern({next, outputs}), input, bdds_.both(allowed, cube), shown});
      inputs_.push_back(input);
      visits_.resize(situations_.size(), {none, scheduler_.has_open_goal(next.owed) ? delays : 0});
      evidence_.longest_delay = delays > evidence_.longest_delay ? delays : evidence_.longest_delay;
    }
    Visit& visit = visits_[source];
    visit.winning = winning;
    visit.prompt = prompt;
    visit.waiting = waiting;
    visit.nothing = nothing;
    visit.hold = scheduler_.closest_to(ahead, winning, situations_[source].previous);
  }

  constexpr Observation observe(const PlayedStep& step) {
    const Visit& visit = visits_[step.source];
    Observation seen{visit.node, 0, step.shown, 0, only(action_off) | only(action_hold)};
    while (seen.cell + 1 < evidence_.cells.size() &&
           !bdds_.contains(evidence_.cells[seen.cell].inputs, step.input)) {
      ++seen.cell;
    }
    seen.explaining |= bdds_.overlap(visit.nothing, step.wanted) ? only(action_off) : 0;
    seen.explaining |= bdds_.overlap(visit.hold, step.wanted) ? only(action_hold) : 0;
    for (Index action = action_hold + 1; action < evidence_.actions.size(); ++action) {
      Letter letter = step.input;
      letter |= evidence_.actions[action].outputs;
      const Bdd granted =
          scheduler_.letters_for(evidence_.actions[action].rank, visit.prompt, visit.waiting);
      if (bdds_.contains(visit.winning, letter) && bdds_.contains(granted, letter)) {
        seen.allowed |= only(action);
        seen.explaining |= bdds_.contains(step.wanted, letter) ? only(action) : 0;
      }
    }
    // A step that no action explains is left to the hint itself.
    seen.explaining = seen.explaining == 0 ? seen.allowed : seen.explaining;
    game_.budget().spend(evidence_.actions.size() + seen.cell);
    return seen;
  }

  constexpr void build_graph() {
    visits_[0].node = 0;
    List<Index> ends;
    for (const PlayedStep& step : steps_) {
      Observation seen = observe(step);
      if (evidence_.moore_cell != none) {
        evidence_.add(
            {seen.state, evidence_.moore_cell, seen.outputs, seen.explaining, seen.allowed});
        seen.explaining = seen.allowed = 0;
      }
      ends.push_back(evidence_.add(seen));
      Index& first = visits_[step.target].node;
      first = first == none ? ends.back() : first;
    }
    for (Index at = 0; at < steps_.size(); ++at) {
      const Index first = visits_[steps_[at].target].node;
      if (evidence_.graph[first].first_edge != none) {
        evidence_.steps[ends[at] - 1].target = first;
        evidence_.graph.merge(first, {ends[at]}, game_.budget());
      }
    }
  }

  Scheduler& scheduler_;
  const Game& game_;
  Bdds& bdds_;
  const Signals& signals_;
  Service service_;
  Interner<Situation> situations_;
  List<Visit> visits_;  // For each situation.
  List<PlayedStep> steps_;
  List<Letter> inputs_;
  Evidence evidence_;
};

}  // namespace hintsynth::detail
