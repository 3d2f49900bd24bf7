// A universal co-Büchi automaton, prepared for play.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/game/position.hpp"
#include "hintsynth/support/components.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// The bound of the game in which counters are ignored. Losing that game is a proof.
inline constexpr Index no_counting = none;

/// The states with a marked loop on every letter. A run that reaches one has lost, whatever k is.
constexpr List<bool> sinks(const Graph& graph) {
  List<bool> found(graph.size(), false);
  for (Index state = 0; state < graph.size(); ++state) {
    found[state] = graph.states[state].contains({any_letter, state, true});
  }
  return found;
}

/// The board on which a player tries to keep every run of the automaton from taking more than k
/// marked edges. Here "outputs" are the player's signals and "inputs" the opponent's, also when
/// the player is the environment.
class Arena {
 public:
  struct Arc {
    Bdd guard{};
    Index target = 0;
    bool marked = false;
    bool resets = false;  ///< It leaves the component, so the count starts again.

    /// The count of a run that takes this arc under the bound `k`. It has lost if that exceeds `k`.
    [[nodiscard]] constexpr Index count_after(Index count, Index k) const {
      return resets || k == no_counting ? 0 : count + (marked ? 1 : 0);
    }
  };
  struct State {
    List<Arc> arcs{};
    Bdd fatal{};          ///< Letters after which the game is lost whatever k is.
    Bdd shown{};          ///< Inputs on which an example has something to say.
    bool counts = false;  ///< Its component has a marked cycle.
    Index component = 0;
  };

  /// Under Moore semantics the player moves first.
  constexpr Arena(Bdds& store, Budget& meter, const Signals& signals, Semantics semantics)
      : bdds(store),
        budget(meter),
        input_bits(signals.bits(Role::input)),
        output_bits(signals.bits(Role::output)),
        inputs(store.variable_set(input_bits)),
        outputs(store.variable_set(output_bits)),
        moves_first(semantics == Semantics::moore),
        last_cube_(store.cube(input_bits, {})) {
    for (const Index bit : input_bits) {
      input_mask_.set(bit);
    }
  }

  /// Adds the states of `graph` and returns its initial position.
  constexpr Position add(const Graph& graph, const List<Bdd>& shown = {}) {
    const List<bool> losing = sinks(graph);
    const Index offset = states.size();
    const Components parts = components(graph.states);
    const List<bool> counts = marked_components(graph.states, parts);
    for (Index at = 0; at < graph.size(); ++at) {
      State state{{},
                  losing[at] ? any_letter : no_letter,
                  shown.empty() ? no_letter : shown[at],
                  counts[parts.of[at]],
                  offset + parts.of[at]};
      for (const Graph::Edge& edge : graph.states[at]) {
        const bool resets = parts.of[edge.target] != parts.of[at];
        if (losing[edge.target]) {
          state.fatal = bdds.either(state.fatal, edge.guard);
        } else if (!graph.states[edge.target].empty()) {
          state.arcs.push_back({edge.guard, offset + edge.target, edge.marked && !resets, resets});
        }
      }
      states.push_back(std::move(state));
    }
    List<Index> initial = graph.initial;
    sort_unique(initial);
    Position start;
    for (const Index state : initial) {
      start.push_back({offset + state, 0});
    }
    return start;
  }

  /// Whether some eventuality can be kept waiting. If not, the bound k has no effect.
  [[nodiscard]] constexpr bool can_count() const {
    return some(states, [&](const State& state) { return state.counts && !state.fatal.is_true(); });
  }

  /// Whether the player can make sure that this step's letter is one of `letters`.
  constexpr bool can_force(Bdd letters) {
    return moves_first ? !bdds.forall(inputs, letters).is_false()
                       : bdds.exists(outputs, letters).is_true();
  }

  /// Those of `letters` that the player can pick: all, unless it moves before it sees the inputs.
  constexpr Bdd choices(Bdd letters) {
    return moves_first ? bdds.forall(inputs, letters) : letters;
  }
  /// On each input, those of `letters` that are `wanted`, if there are any.
  constexpr Bdd prefer(Bdd letters, Bdd wanted) {
    return preferring(bdds, letters, wanted, outputs);
  }
  /// One of `letters` for each input, with no output on that could be off.
  constexpr Bdd least(Bdd letters) {
    for (Index at = output_bits.size(); at-- > 0;) {
      letters = prefer(letters, !bdds.variable(output_bits[at]));
    }
    return letters;
  }

  /// What is left of `letters` once the inputs are those of `letter`: a set of outputs.
  constexpr Bdd given_input(Bdd letters, const Letter& letter) {
    if (!(letter == last_input_)) {
      const Bdd cube = bdds.cube(input_bits, letter);
      if (budget.stopped()) {
        return no_letter;
      }
      last_input_ = letter;
      last_cube_ = cube;
    }
    return bdds.cofactor(letters, last_cube_, input_mask_, letter);
  }

  Bdds& bdds;
  Budget& budget;
  List<Index> input_bits;
  List<Index> output_bits;
  Bdd inputs;
  Bdd outputs;
  bool moves_first;
  List<State> states;

 private:
  BitSet input_mask_;
  Letter last_input_;
  Bdd last_cube_;
};

}  // namespace hintsynth::detail
