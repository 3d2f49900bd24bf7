// Two tables side by side, for as long as they give the same outputs.
#pragma once

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// `states`, with their sets copied from `source` to `bdds`.
constexpr List<List<Edge>> states_in(Bdds& bdds, const Bdds& source, List<List<Edge>> states) {
  BddCopier copy(source, bdds);
  for (List<Edge>& edges : states) {
    for (Edge& edge : edges) {
      edge.guard = copy(edge.guard);
      edge.outputs = mapped(edge.outputs, [&](Bdd output) { return copy(output); });
    }
  }
  return states;
}
constexpr List<List<Edge>> states_in(Bdds& bdds, const Machine& machine) {
  return states_in(bdds, machine.bdds, machine.states);
}

/// Two edges, one of each table, that some inputs take together.
struct JointEdge {
  Index source = 0;  ///< Pairs of states are numbered as they are reached.
  Index target = 0;  ///< `none` if no input is `alike`.
  Index first_state = 0;
  Index second_state = 0;
  const Edge* first = nullptr;
  Bdd alike{};      ///< The inputs on which their outputs agree.
  Bdd differing{};  ///< The others.
};

/// Calls `visit` on each joint edge, breadth first, while it returns true; and tells whether it
/// always did. Takes time in the product of the two sizes.
template <class Visit>
constexpr bool walk_together(Bdds& bdds, const List<List<Edge>>& first,
                             const List<List<Edge>>& second, Visit visit) {
  Interner<std::uint64_t> pairs;
  pairs.intern(pair_key(0, 0));
  for (Index next = 0; next < pairs.size(); ++next) {
    const std::uint64_t pair = pairs[next];
    for (const Edge& own : first[first_of(pair)]) {
      for (const Edge& other : second[second_of(pair)]) {
        const Bdd shared = bdds.both(own.guard, other.guard);
        Bdd alike = shared;
        for (Index at = 0; at < own.outputs.size() && !alike.is_false(); ++at) {
          alike = bdds.both(alike, bdds.same(own.outputs[at], other.outputs[at]));
        }
        const Index target =
            alike.is_false() ? none : pairs.intern(pair_key(own.target, other.target));
        if (!shared.is_false() && !visit(JointEdge{next, target, first_of(pair), second_of(pair),
                                                   &own, alike, bdds.without(shared, alike)})) {
          return false;
        }
      }
    }
  }
  return true;
}

}  // namespace hintsynth::detail
