// A Mealy machine with symbolic edges: the result of synthesis.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/bdd/store.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {

/// Where an edge came from.
enum class Origin : std::uint8_t {
  completion,  ///< No example takes it.
  example,     ///< Some example takes it.
};

struct Edge {
  Bdd guard{};  ///< The inputs on which the edge is taken.
  /// For each output bit, in the order of `Signals::bits`, the inputs on which it is on. Usually
  /// a constant. Its value outside `guard` means nothing.
  List<Bdd> outputs{};
  Index target = 0;
  Origin origin = Origin::completion;
};

/// What a machine does in one step.
struct Reaction {
  Letter letter{};      ///< The inputs, with the outputs filled in.
  Index target = none;  ///< `none` if the machine has no edge for these inputs.
  Index edge = none;    ///< The position of the edge among those of its state.
};

/// A self-contained value. State 0 is initial, and the guards of a state are disjoint. In a
/// synthesised machine they also cover every input; one read from a file may have holes.
struct Machine {
  Signals signals{};
  Semantics semantics = Semantics::mealy;
  Bdds bdds{};  ///< Owns every Bdd below. To compute with those of a const machine, copy it.
  List<List<Edge>> states{};
  std::uint64_t tick = 0;  ///< The length of a step in microseconds; 0 if it is not stated.

  [[nodiscard]] constexpr Index size() const { return states.size(); }
  [[nodiscard]] constexpr Index edge_count() const {
    return detail::total_of(states, [](const List<Edge>& edges) { return edges.size(); });
  }

  /// Output bits that are set in `inputs` are ignored.
  [[nodiscard]] constexpr Reaction step(Index state, const Letter& inputs) const {
    const List<Index>& bits = signals.bits(Role::output);
    for (Index at = 0; at < states[state].size(); ++at) {
      const Edge& edge = states[state][at];
      if (bdds.contains(edge.guard, inputs)) {
        Reaction reaction{inputs, edge.target, at};
        for (Index output = 0; output < bits.size(); ++output) {
          reaction.letter.set(bits[output], bdds.contains(edge.outputs[output], inputs));
        }
        return reaction;
      }
    }
    return {inputs, none, none};
  }
};

/// The letters, inputs and outputs together, that `edge` reads and writes. `bdds` is the store of
/// the edge's machine or a copy of it.
constexpr Bdd label(Bdds& bdds, const Signals& signals, const Edge& edge) {
  const List<Index>& bits = signals.bits(Role::output);
  Bdd written = any_letter;
  for (Index output = bits.size(); output-- > 0;) {
    written = bdds.both(written, bdds.same(bdds.variable(bits[output]), edge.outputs[output]));
  }
  return bdds.both(edge.guard, written);
}

}  // namespace hintsynth
