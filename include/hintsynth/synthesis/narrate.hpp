// Telling an observer about the game.
#pragma once

#include "hintsynth/game/decide.hpp"
#include "hintsynth/learn/generalize.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/synthesis/options.hpp"

namespace hintsynth::detail {

constexpr List<Position> maximal(const List<Position>& positions) {
  List<Position> kept;
  for (const Position& position : positions) {
    const bool covered =
        some(kept, [&](const Position& other) { return at_most(position, other); });
    if (!covered) {
      kept.erase_if([&](const Position& other) { return at_most(other, position); });
      kept.push_back(position);
    }
  }
  return kept;
}

/// After `decide`: the automaton, each bound that was settled, and the prefix tree.
constexpr void narrate(const Game& game, const Options& options) {
  Observer& observer = *options.observer;
  observer.began(game.problem().signals);
  Automaton automaton{game.automaton(), game.bdds()};
  automaton.bdds.charge(nullptr);
  observer.translated(automaton);
  for (const Index k : game.ladder().refuted()) {
    observer.solved(k, false, maximal(game.ladder().at(k).winners()));
  }
  if (game.k() != none) {
    observer.solved(game.k(), true, maximal(game.ladder().at(game.k()).winners()));
    // In a game of its own, so that being watched changes neither the work nor the result.
    Budget budget({allowance::traced_prefix_tree, options.limits.memory}, options.supervisor);
    Game twin(game.problem(), budget, game.solver());
    if (decide(twin) == Verdict::realizable) {
      const Draft tree = prefix_tree(twin);
      if (!budget.stopped()) {
        observer.built_prefix_tree(tree.machine());
      }
    }
  }
}

}  // namespace hintsynth::detail
