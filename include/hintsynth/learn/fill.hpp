// Filling one hole: the step that Generalize and Complete share.
#pragma once

#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/learn/draft.hpp"
#include "hintsynth/learn/strategy.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

class HoleFiller {
  struct Option {
    Letter output;
    Position successor;
  };
  struct Candidate {
    Index option = 0;
    Index target = 0;
  };

  // Clang evaluates a member template only if it is defined above its caller.
  // A new state is offered only for a position that no state was made for yet. Positions are
  // finitely many, so filling holes ends.
  template <class Ranker>
  constexpr List<Candidate> ranked(const Hole& hole, const List<Option>& options, Ranker rank) {
    List<Candidate> candidates;
    List<decltype(rank(hole, std::declval<const Choice&>()))> ranks;
    for (Index at = 0; at < options.size(); ++at) {
      const Option& option = options[at];
      for (Index target = 0; target < draft_.size(); ++target) {
        candidates.push_back({at, target});
        ranks.push_back(rank(hole, Choice{option.output, option.successor, target,
                                          draft_[target].label, false, draft_[target].learned}));
      }
      const Index twin = draft_.born_with(option.successor);
      candidates.push_back({at, twin == none ? draft_.size() : twin});
      ranks.push_back(rank(hole, Choice{option.output, option.successor, draft_.size(),
                                        option.successor, true, false}));
    }
    game_.budget().spend(candidates.size());
    List<Index> order = indices(candidates.size());
    sort(order, [&](Index left, Index right) { return ranks[left] < ranks[right]; });
    return mapped(order, [&](Index at) { return candidates[at]; });
  }

 public:
  constexpr HoleFiller(Draft& draft, Decision::Kind kind, Observer* observer)
      : draft_(draft), game_(draft.game()), bdds_(game_.bdds()), kind_(kind), observer_(observer) {
    for (Index state = 0; state < draft.size(); ++state) {
      for (const Draft::Transition& edge : draft[state].edges) {
        note_use(edge.output);
      }
    }
  }

  /// Gives an edge to the first of `inputs` and to those that act like it, trying the choices in
  /// the order of `rank(hole, choice)`. Returns those inputs, also if no choice was possible.
  template <class Ranker>
  constexpr Bdd fill(Index source, Bdd inputs, Ranker rank) {
    Arena& arena = game_.arena();
    const Position label = draft_[source].label;
    const Successors successors = successors_of(arena, label, draft_.bound());
    const Letter input = first_letter(bdds_, picker_, inputs);
    const Bdd cube = bdds_.cube(arena.input_bits, input);
    List<Bdd> guards{successors.safe(bdds_)};
    for (const GuardedObligation& guarded : successors.obligations) {
      guards.push_back(guarded.guard);
    }
    inputs = alike_choices(bdds_, guards, cube, arena.outputs, inputs);

    const Hole hole(draft_, source, input, label);
    List<Option> options = options_on(source, successors, guards, input, draft_.k());
    if (options.empty() && draft_.bound() == no_counting) {
      options = options_on(source, successors, guards, input, Draft::bound_range * draft_.k());
    }
    for (const Candidate& candidate : ranked(hole, options, rank)) {
      Decision decision{kind_, source, input, candidate.target, candidate.target == draft_.size()};
      const Letter& output = options[candidate.option].output;
      decision.refusal = draft_.try_edge(source, inputs, output, candidate.target);
      if (observer_ != nullptr && !game_.budget().stopped()) {
        decision.letter |= output;
        decision.problem = &game_.problem();
        observer_->decided(decision, draft_.machine());
      }
      if (decision.refusal == Refusal::no) {
        note_use(output);
      }
      if (decision.refusal == Refusal::no || game_.budget().stopped()) {
        break;
      }
    }
    return inputs;
  }

 private:
  // Outputs with different successors can be exponentially many. Those that owe least come first.
  static constexpr Index most_options = 16;

  constexpr void note_use(const Letter& output) {
    if (used_.size() < most_options && !used_.contains(output)) {
      used_.push_back(output);
    }
  }

  // For each winning successor on `input`, the lightest output and those that edges use already.
  constexpr List<Option> options_on(Index source, const Successors& successors, List<Bdd> guards,
                                    const Letter& input, Index k) {
    Arena& arena = game_.arena();
    const Bdd safe = successors.safe(bdds_);
    Bdd outputs = arena.given_input(bdds_.both(draft_.free_outputs(source), safe), input);
    if (arena.moves_first && draft_[source].edges.empty()) {
      outputs = bdds_.forall(arena.inputs, game_.winning_letters(successors, outputs, k));
    }
    for (Bdd& guard : guards) {
      guard = arena.given_input(guard, input);
    }
    const Greedy greedy(arena, successors);
    List<Option> options;
    while (options.size() < 2 * most_options && !outputs.is_false() && game_.budget().spend()) {
      const Letter letter = greedy.answer(outputs, input);
      const Position next = successors.after(bdds_, letter);
      if (game_.wins(next, k) == Answer::yes) {
        const Bdd same = alike(bdds_, guards, letter, outputs);
        options.push_back({first_letter(bdds_, picker_, same), next});
        const Letter lightest = options.back().output;
        for (const Letter& output : used_) {
          if (!(output == lightest) && bdds_.contains(same, output)) {
            options.push_back({output, next});
          }
        }
        outputs = bdds_.without(outputs, same);
      } else {
        const Position loser = game_.ladder().at(k).witness(next);
        outputs = bdds_.without(outputs,
                                arena.given_input(successors.leading_above(bdds_, loser), input));
      }
    }
    return options;
  }

  Draft& draft_;
  const Game& game_;
  Bdds& bdds_;
  Decision::Kind kind_;
  Observer* observer_;
  MintermPicker picker_;
  List<Letter> used_;
};

}  // namespace hintsynth::detail
