// The smallest machine with the same behaviour, in a standard form.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/automata/reduce.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/machine/product.hpp"

namespace hintsynth {
namespace detail {

/// Splits `edge` into edges with constant outputs, unless there would be more than `most`.
constexpr bool split_outputs(Bdds& bdds, const Edge& edge, Index most, List<Edge>& pieces) {
  const Index before = pieces.size();
  for (Bdd rest = edge.guard; !rest.is_false();) {
    if (pieces.size() - before == most) {
      pieces.resize(before);
      return false;
    }
    const Letter input = some_letter(bdds, rest);
    Edge piece{rest, {}, edge.target, edge.origin};
    for (const Bdd output : edge.outputs) {
      const bool on = bdds.contains(output, input);
      piece.guard = bdds.both(piece.guard, on ? output : !output);
      piece.outputs.push_back(on ? any_letter : no_letter);
    }
    rest = piece.guard.is_false() ? no_letter : bdds.without(rest, piece.guard);
    pieces.push_back(std::move(piece));
  }
  return true;
}

class Minimizer {
 public:
  /// The edges' guards are in `bdds`.
  constexpr Minimizer(const List<List<Edge>>& states, Bdds& bdds, Budget& budget)
      : states_(states), bdds_(bdds), budget_(budget) {}

  /// States in breadth-first order; for each target, one edge for each output.
  constexpr List<List<Edge>> operator()() {
    classify();
    List<List<Edge>> result;
    List<Index> number(states_.size(), none);
    List<Index> first_member(states_.size(), none);
    for (Index state = states_.size(); state-- > 0;) {
      first_member[class_of_[state]] = state;
    }
    List<Index> members{0};
    number[class_of_[0]] = 0;
    for (Index next = 0; next < members.size() && !budget_.stopped(); ++next) {
      List<Edge> edges = standard_edges(members[next]);
      for (Edge& edge : edges) {
        if (number[edge.target] == none) {
          number[edge.target] = members.size();
          members.push_back(first_member[edge.target]);
        }
        edge.target = number[edge.target];
      }
      result.push_back(std::move(edges));
    }
    return result;
  }

 private:
  // Beyond this many values for one target, outputs read better as functions of the inputs.
  static constexpr Index most_constant_edges = 32;

  // Moore's partition refinement, starting from each state's outputs as functions of the inputs.
  constexpr void classify() {
    Interner<List<Bdd>> behaviours;
    for (const List<Edge>& edges : states_) {
      List<Bdd> outputs(edges.empty() ? 0 : edges[0].outputs.size());
      for (const Edge& edge : edges) {
        for (Index bit = 0; bit < outputs.size(); ++bit) {
          outputs[bit] = bdds_.either(outputs[bit], bdds_.both(edge.guard, edge.outputs[bit]));
        }
      }
      class_of_.push_back(behaviours.intern(outputs));
      outputs_.push_back(std::move(outputs));
    }
    sizes_.resize(behaviours.size());
    List<List<Index>> predecessors(states_.size());
    for (Index state = 0; state < states_.size(); ++state) {
      ++sizes_[class_of_[state]];
      for (const Edge& edge : states_[state]) {
        if (!edge.guard.is_false()) {
          predecessors[edge.target].push_back(state);
        }
      }
    }
    // Only a state with a successor that has just changed its class can leave its own. So the long
    // chain of a timer takes linear time.
    List<Index> suspects = indices(states_.size());
    while (!suspects.empty() && sizes_.size() < states_.size() && !budget_.stopped()) {
      for (const Index moved : split_classes(std::exchange(suspects, {}))) {
        suspects.append(predecessors[moved]);
      }
      sort_unique(suspects);
    }
  }

  // Gives a new class to each group of `suspects` with equal moves, and returns their states. Of a
  // class that has only suspects, the largest group stays.
  constexpr List<Index> split_classes(const List<Index>& suspects) {
    Interner<List<Index>> signatures;
    List<List<Index>> groups;
    for (const Index state : suspects) {
      List<Index> signature{class_of_[state]};
      for (const Graph::Edge& move : moves(state)) {
        signature.push_back(move.guard.id);
        signature.push_back(move.target);
      }
      const Index group = signatures.intern(std::move(signature));
      groups.resize(signatures.size());
      groups[group].push_back(state);
    }
    sort(groups, [](const auto& left, const auto& right) { return left.size() < right.size(); });
    List<Index> moved;
    for (const List<Index>& group : groups) {
      if (group.size() < sizes_[class_of_[group[0]]]) {
        sizes_[class_of_[group[0]]] -= group.size();
        for (const Index state : group) {
          class_of_[state] = sizes_.size();
        }
        sizes_.push_back(group.size());
        moved.append(group);
      }
    }
    return moved;
  }

  // The inputs that lead from `state` to each class.
  constexpr List<Graph::Edge> moves(Index state) {
    List<Graph::Edge> found;
    for (const Edge& edge : states_[state]) {
      if (!edge.guard.is_false()) {
        found.push_back({edge.guard, class_of_[edge.target], false});
      }
    }
    budget_.spend(1 + found.size());
    join_edges(bdds_, found);
    return found;
  }

  constexpr List<Edge> standard_edges(Index state) {
    List<Edge> edges;
    for (const Graph::Edge& move : moves(state)) {
      Edge edge{move.guard, outputs_[state], move.target, Origin::completion};
      if (!split_outputs(bdds_, edge, most_constant_edges, edges)) {
        for (Bdd& output : edge.outputs) {
          output = bdds_.given(output, edge.guard);
        }
        edges.push_back(std::move(edge));
      }
    }
    sort(edges, [&](const Edge& left, const Edge& right) {
      const std::uint64_t first = picker_.weight(bdds_, left.guard);
      const std::uint64_t second = picker_.weight(bdds_, right.guard);
      return first != second ? first < second : precedes(left.guard, right.guard);
    });
    return edges;
  }

  // Breaks ties between disjoint sets by their contents, not by their handles.
  constexpr bool precedes(Bdd left, Bdd right) {
    return !(left == right) &&
           bdds_.contains(left, picker_.lightest(bdds_, bdds_.either(left, right)));
  }

  const List<List<Edge>>& states_;
  Bdds& bdds_;
  Budget& budget_;
  List<Index> class_of_;
  List<Index> sizes_;  // By class.
  List<List<Bdd>> outputs_;
  MintermPicker picker_;
};

/// A machine that owns a copy of just the sets that `states` uses.
constexpr Machine make_machine(const Signals& signals, Semantics semantics, const Bdds& bdds,
                               List<List<Edge>> states) {
  Machine machine{signals, semantics, Bdds(bdds.order())};
  machine.states = states_in(machine.bdds, bdds, std::move(states));
  return machine;
}

}  // namespace detail

/// The machine with the fewest states that behaves like `machine`, holes included. Equivalent
/// machines with one variable order give the same result. Every edge's origin is `completion`.
constexpr Machine minimize(const Machine& machine) {
  if (machine.states.empty()) {
    return machine;
  }
  Bdds bdds = machine.bdds;
  Budget budget({unlimited, unlimited});
  return detail::make_machine(machine.signals, machine.semantics, bdds,
                              detail::Minimizer(machine.states, bdds, budget)());
}

}  // namespace hintsynth
