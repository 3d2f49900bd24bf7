// A machine read straight off a solved game, for when there is nothing to imitate.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/game/solver.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth::detail {

/// An edge that answers every input of `letters` with one of `letters`. Outputs are constant if
/// they can be, and otherwise on only where they must be.
constexpr Edge edge_within(Arena& arena, Bdd letters, Index target) {
  Bdds& bdds = arena.bdds;
  Edge edge{bdds.exists(arena.outputs, letters), {}, target, Origin::completion};
  const Bdd constants = !bdds.exists_both(arena.inputs, edge.guard, !letters);
  if (!constants.is_false()) {
    const Letter output = MintermPicker().lightest(bdds, constants);
    for (const Index bit : arena.output_bits) {
      edge.outputs.push_back(output.test(bit) ? any_letter : no_letter);
    }
    return edge;
  }
  edge.outputs.resize(arena.output_bits.size());
  for (Index at = edge.outputs.size(); at-- > 0;) {
    const Bdd bit = bdds.variable(arena.output_bits[at]);
    const Bdd when_off = bdds.given(letters, !bit);
    edge.outputs[at] = bdds.given(!bdds.exists(arena.outputs, when_off), edge.guard);
    letters = bdds.choose(edge.outputs[at], bdds.given(letters, bit), when_off);
  }
  return edge;
}

/// Each state is a winning position. A successor may be replaced by any harder winning position,
/// so states that exist already are tried first.
class Extractor {
 public:
  constexpr Extractor(Arena& arena, const AnySolver& solver)
      : arena_(arena), solver_(solver), lease_(arena.budget) {}

  /// Requires that the solver has found `start` winning.
  constexpr List<List<Edge>> operator()(const Position& start) {
    List<List<Edge>> states;
    add_state(solver_.witness(start));
    while (states.size() < positions_.size() && !arena_.budget.stopped()) {
      states.push_back(edges_from(states.size()));
    }
    return states;
  }

 private:
  static constexpr Index most_states_to_try = 32;

  constexpr Index add_state(const Position& position) {
    index_.add_upper(position, positions_.size());
    positions_.push_back(position);
    return positions_.size() - 1;
  }

  constexpr List<Edge> edges_from(Index state) {
    Bdds& bdds = arena_.bdds;
    const Position own = positions_[state];
    const Successors successors = successors_of(arena_, own, solver_.k());
    const List<Position> replies = solver_.replies(own);
    Bdd open = successors.safe(bdds);
    if (arena_.moves_first) {
      open = first_move(successors, replies, open);
    }
    List<Edge> edges;
    const auto lead_to = [&](Index known, const Position& target) {
      const Bdd letters = successors.leading_below(bdds, target, open);
      if (!letters.is_false() && lease_.claim(64 + 4 * std::uint64_t{arena_.output_bits.size()})) {
        edges.push_back(edge_within(arena_, letters, known == none ? add_state(target) : known));
        open = bdds.without(open, edges.back().guard);
      }
    };
    for (Index known = 0; known < positions_.size() && known < most_states_to_try; ++known) {
      lead_to(known, positions_[known]);
    }
    for (const bool fresh : {false, true}) {
      for (Index at = 0; at < replies.size() && !open.is_false(); ++at) {
        const Index known = index_.find_above(replies[at], arena_.budget, [&](Index other) {
          return at_most(replies[at], positions_[other]);
        });
        if (fresh == (known == none)) {
          lead_to(known, fresh ? replies[at] : positions_[known]);
        }
      }
    }
    return edges;
  }

  constexpr Bdd first_move(const Successors& successors, const List<Position>& replies, Bdd safe) {
    Bdds& bdds = arena_.bdds;
    Bdd good = no_letter;
    for (Index known = 0; known < positions_.size() && known < most_states_to_try; ++known) {
      good = bdds.either(good, successors.leading_below(bdds, positions_[known], safe));
    }
    for (Index at = 0; at < replies.size() && !arena_.can_force(good); ++at) {
      good = bdds.either(good, successors.leading_below(bdds, replies[at], safe));
    }
    return bdds.cube(arena_.output_bits,
                     MintermPicker().lightest(bdds, bdds.forall(arena_.inputs, good)));
  }

  Arena& arena_;
  const AnySolver& solver_;
  Lease lease_;
  List<Position> positions_;
  PositionIndex index_;
};

}  // namespace hintsynth::detail
