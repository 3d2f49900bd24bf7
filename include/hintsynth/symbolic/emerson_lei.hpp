// Games in which the controller must keep to safe moves and meet any condition on which colours
// recur (Hausmann, Lehaut and Piterman, 2024). Each node of the Zielonka tree is one fixpoint: a
// greatest where its colours win, and a least where they lose.
#pragma once

#include <utility>

#include "hintsynth/symbolic/arena.hpp"
#include "hintsynth/symbolic/zielonka_tree.hpp"

namespace hintsynth::detail {

/// Sets of moves. The safe ones are `active` and `passive`.
struct MoveRules {
  Function active{};
  /// It reads no output, so it can wait until they are quantified.
  Function passive = !Function{};
  Function released{};          ///< They win at once, safe or not.
  Function care = !Function{};  ///< States that the safe moves which are not released stay in.
};

/// A node's game goes on while moves have only the node's colours. `won` are the moves by which the
/// controller has won it, because they make progress in a game further up. Sets of moves are kept
/// as `answerable` gives them, so that the conjunction of all parts of a move is never built.
class EmersonLeiSolver {
 public:
  /// `colours` are sets of moves.
  constexpr EmersonLeiSolver(SymbolicArena& arena, const ZielonkaTree& tree, MoveRules rules,
                             List<Function> colours)
      : arena_(arena),
        bdds_(arena.bdds),
        tree_(tree),
        rules_(std::move(rules)),
        colours_(std::move(colours)),
        games_(tree.size()) {
    binding_ = !answerable(rules_.released, rules_.released);
    lawful_ = !bdds_.and_exists(binding_, !rules_.passive, arena_.inputs);
    games_[0] = {true, bdds_.constant(true)};
  }

  [[nodiscard]] constexpr const MoveRules& rules() const { return rules_; }

  /// The states from which the controller wins without leaving `care`. Once the initial state is
  /// lost, it may stop with a set that lacks that state.
  constexpr Function solve(const Function& care) { return solve(0, care, {}); }

  /// Moves that win from `winning`, which `solve` returned. They are taken from `allowed`, and only
  /// the outputs in the cube `choices` are chosen: with the right values of the others, `allowed`
  /// must be the active moves. Under Mealy semantics the caller adds the released moves.
  ///
  /// Where a winning node has several children, `turns[node][child]` are the states in which that
  /// child is played. The turn must pass to the next child with each move that has a colour which
  /// the child lacks.
  constexpr Function strategy(const Function& winning, const List<List<Function>>& turns,
                              const Function& allowed, const Function& choices) {
    Choice choice{allowed, choices};
    choose(0, winning, {}, turns, choice);
    return choice.moves;
  }

  /// Whether all of `invariant` is won, where the root's turns pass as `strategy` says. Then no
  /// turn may last forever and lose, which takes one pass for each.
  constexpr bool wins_all(const Function& invariant, const List<List<Function>>& turns) {
    if (turns[0].empty()) {
      return solve(invariant) == invariant;
    }
    const Function kept = arena_.transitions.into(invariant);
    const Function all_turns = rules_.active;
    bool wins = true;
    for (Index at = 0; at < turns[0].size() && wins; ++at) {
      const Index child = enter(0, at);
      const Function own = invariant & turns[0][at];
      rules_.active = simplified(bdds_, bdds_.restrict(all_turns, turns[0][at]), own);
      wins = solve(child, own, answerable(rules_.active, kept & leaving(0, child))) == own;
    }
    rules_.active = all_turns;
    return wins;
  }

 private:
  // A least fixpoint grows by layers: one step, or else the states that one child wins.
  struct Layer {
    Function below{};
    Index child = none;
    Function waiting{};  // What that child wins.
  };
  struct Choice {
    Function allowed{};
    Function outputs{};
    Function moves{};
    Function answered{};  // Where `moves` has one.
    Function offered{};  // Under Moore semantics, all moves so far: inputs may need different ones.
  };
  struct Game {
    bool is_made = false;
    Function coloured{};  // The moves with only its colours.

    // Its last least fixpoint, for the strategy.
    Function won{};
    Function reached{};
    List<Layer> layers{};
  };

  // Under Mealy semantics: the states and inputs for which some output is in both.
  constexpr Function answerable(const Function& moves, const Function& more) {
    if (arena_.is_moore()) {
      return moves & more;
    }
    return bdds_.and_exists(moves, more, arena_.outputs);
  }
  constexpr Function forced(const Function& answered, const Function& care) {
    if (arena_.is_moore()) {
      return care & arena_.controllable(answered | !binding_);
    }
    const Function lost = bdds_.and_exists(binding_, !answered, arena_.inputs);
    return care & lawful_ & !lost;
  }

  constexpr Function into(const Function& states) {
    if (rules_.care.is_true()) {
      return arena_.transitions.into(states);
    }
    return arena_.into(states, rules_.care);
  }

  constexpr Function staying(Index node, const Function& states) {
    return games_[node].coloured & into(states);
  }

  constexpr Function leaving(Index node, Index child) {
    Function moves = bdds_.constant(false);
    for (const Index colour : tree_.dropped(node, child)) {
      moves |= colours_[colour];
    }
    return moves;
  }

  constexpr Index enter(Index node, Index position) {
    const Index child = tree_[node].children[position];
    if (!games_[child].is_made) {
      const Function kept = !leaving(node, child);
      games_[child] = {true, games_[node].coloured & kept};
    }
    return child;
  }

  constexpr Function solve(Index node, const Function& care, const Function& won) {
    if (tree_[node].wins) {
      return greatest(node, care, won);
    }
    return least(node, care, won);
  }

  constexpr Function step(Index node, const Function& won, const Function& states) {
    return won | answerable(rules_.active, staying(node, states));
  }

  // Where the controller can stay in the node's game, or win.
  constexpr Function lasting(Index node, Function states, const Function& won) {
    for (Function before; states != before && !arena_.stopped() && !is_lost(node, states);) {
      before = states;
      states = forced(step(node, won, states), states);
    }
    return states;
  }
  constexpr bool is_lost(Index node, const Function& states) const {
    return node == 0 && !states.meets(arena_.initial);
  }

  constexpr Function passing(Index node, Index child, const Function& states) {
    const Function moves = games_[node].coloured & leaving(node, child);
    return moves & into(states);
  }

  constexpr Function greatest(Index node, const Function& care, const Function& won) {
    const Index count = tree_[node].children.size();
    Function states = lasting(node, care, won);
    for (Index at = 0, settled = 0; settled < count && !arena_.stopped() && !is_lost(node, states);
         at = (at + 1) % count) {
      const Index child = enter(node, at);
      const Function kept =
          least(child, states, won | answerable(rules_.active, passing(node, child, states)));
      ++settled;
      if (kept != states) {
        settled = 0;
        states = lasting(node, kept, won);
      }
    }
    return states;
  }

  constexpr Function least(Index node, const Function& care, const Function& won) {
    List<Layer> layers;
    Index next = 0;
    Function reached = bdds_.constant(false);
    for (Function arriving = won; reached != care && !arena_.stopped();) {
      Layer layer{reached};
      Function grown = reached | forced(arriving, care);
      // A child's game is costly, so they take turns, and the first that adds a state ends the
      // layer.
      const Index count = tree_[node].children.size();
      for (Index tried = 0; tried < count && grown == reached; ++tried, next = (next + 1) % count) {
        layer.child = enter(node, next);
        layer.waiting = greatest(layer.child, care, arriving);
        grown |= layer.waiting;
      }
      if (grown == reached) {
        break;
      }
      layers.push_back(std::move(layer));
      reached = grown;
      arriving = step(node, won, reached);
    }
    games_[node].won = won;
    games_[node].reached = reached;
    games_[node].layers = std::move(layers);
    return reached;
  }

  // Adds the moves in `target` wherever no better one has been found.
  constexpr void offer(const Function& target, Choice& choice) {
    Function moves = target & choice.allowed;
    if (arena_.is_moore()) {
      choice.offered |= moves;
      moves = bdds_.forall(choice.offered | rules_.released, arena_.inputs);
    }
    moves &= !choice.answered;
    choice.answered |= bdds_.exists(moves, choice.outputs);
    choice.moves |= moves;
  }

  // Offers the node's moves, those into lower layers first. Taking the best move, rather than one
  // that suits the present layer, keeps the layers of the present state out of the diagrams.
  constexpr void choose(Index node, const Function& winning, const Function& won,
                        const List<List<Function>>& turns, Choice& choice) {
    const List<Index>& children = tree_[node].children;
    if (!tree_[node].wins) {
      descend(node, winning, won, turns, choice);
      return;
    }
    if (children.empty()) {
      offer(staying(node, winning), choice);
      return;
    }
    const Choice before = choice;
    for (Index at = 0; at < children.size() && !arena_.stopped(); ++at) {
      const Function passes = passing(node, enter(node, at), winning);
      Choice own = before;
      offer(passes, own);
      descend(children[at], winning, won | answerable(rules_.active, passes), turns, own);
      if (children.size() == 1) {
        choice = own;
        return;
      }
      choice.moves = bdds_.ite(turns[node][at], own.moves, choice.moves);
      if (node != 0) {
        choice.answered = bdds_.ite(turns[node][at], own.answered, choice.answered);
        choice.offered = bdds_.ite(turns[node][at], own.offered, choice.offered);
      }
    }
  }

  constexpr void descend(Index node, const Function& winning, const Function& won,
                         const List<List<Function>>& turns, Choice& choice) {
    if (games_[node].won != won || games_[node].reached != winning) {
      least(node, winning, won);
    }
    games_[node].reached = {};
    for (const Layer& layer : std::exchange(games_[node].layers, {})) {
      offer(staying(node, layer.below), choice);
      if (layer.child == none) {
        continue;
      }
      Function arriving;
      if (!tree_[layer.child].children.empty()) {
        arriving = step(node, won, layer.below);
      }
      choose(layer.child, layer.waiting, arriving, turns, choice);
    }
  }

  SymbolicArena& arena_;
  BddManager& bdds_;
  const ZielonkaTree& tree_;
  MoveRules rules_;
  Function lawful_;   // The states in which no binding input breaks the passive rules.
  Function binding_;  // Where the controller is not released.
  List<Function> colours_;
  List<Game> games_;  // By node.
};

}  // namespace hintsynth::detail
