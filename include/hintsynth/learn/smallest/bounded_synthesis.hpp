// Bounded synthesis (Finkbeiner and Schewe): "some machine with n states solves the problem", as a
// propositional formula. The product of the machine and the universal automaton, hints included,
// must reach no fatal letter and no cycle with a marked edge.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/game/game.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/sat.hpp"

namespace hintsynth::detail {

/// The inputs, grouped where no guard tells them apart. A smallest machine need not either.
constexpr List<Bdd> input_classes(Arena& arena) {
  Interner<Bdd> distinct;
  List<Bdd> guards;
  for (const Arena::State& state : arena.states) {
    distinct.intern(state.fatal);
    for (const Arena::Arc& arc : state.arcs) {
      distinct.intern(arc.guard);
    }
  }
  for (Index at = 0; at < distinct.size(); ++at) {
    guards.push_back(distinct[at]);
  }
  List<Bdd> classes;
  MintermPicker picker;
  for (Bdd rest = any_letter; !rest.is_false() && arena.budget.spend();) {
    const Bdd input = arena.bdds.cube(arena.input_bits, first_letter(arena.bdds, picker, rest));
    classes.push_back(alike_choices(arena.bdds, guards, input, arena.outputs, rest));
    rest = arena.bdds.without(rest, classes.back());
  }
  return classes;
}

class BoundedSynthesis {
 public:
  /// Of no use if the budget stops meanwhile.
  constexpr BoundedSynthesis(const Game& game, const List<Bdd>& classes, Index states)
      : arena_(game.arena()), classes_(classes), states_(states), sat_(game.budget()) {
    for (Index entry = 0; entry < states * classes.size() && arena_.budget.spend(); ++entry) {
      declare(entry);
    }
    if (arena_.budget.stopped()) {
      return;
    }
    number_breadth_first();
    for (const Obligation& owed : game.start()) {
      sat_.add({reached(0, owed.state)});
    }
    for (Index entry = 0; entry < targets_.size() && !arena_.budget.stopped(); ++entry) {
      follow(entry);
    }
    forbid_marked_cycles();
  }

  [[nodiscard]] constexpr Index states() const { return states_; }
  /// May be called again after the budget has paused it.
  constexpr Answer solve() { return sat_.solve(); }

  /// After Answer::yes: the machine, with guards in the game's store.
  [[nodiscard]] constexpr List<List<Edge>> machine() const {
    List<List<Edge>> edges(states_);
    for (Index entry = 0; entry < targets_.size(); ++entry) {
      Edge edge{classes_[entry % classes_.size()]};
      while (!sat_.holds(targets_[entry][edge.target])) {
        ++edge.target;
      }
      for (const SatLiteral on : outputs_[entry]) {
        edge.outputs.push_back(sat_.holds(on) ? any_letter : no_letter);
      }
      edges[entry / classes_.size()].push_back(std::move(edge));
    }
    return edges;
  }

 private:
  /// Variables that are made when they are first asked for.
  struct Family {
    Interner<std::uint64_t> keys;
    List<SatLiteral> literals;

    constexpr SatLiteral at(SatSolver& sat, Index first, Index second) {
      const Index number = keys.intern(pair_key(first, second));
      if (number == literals.size()) {
        literals.push_back(sat.fresh());
      }
      return literals[number];
    }
  };

  // A node of the product.
  [[nodiscard]] constexpr Index node(Index state, Index automaton_state) const {
    return automaton_state * states_ + state;
  }
  constexpr SatLiteral reached(Index state, Index automaton_state) {
    return reached_.at(sat_, state, automaton_state);
  }

  // An entry is a state and a class of inputs. It has outputs and exactly one target.
  constexpr void declare(Index entry) {
    List<SatLiteral> targets;
    for (Index target = 0; target < states_; ++target) {
      targets.push_back(sat_.fresh());
      for (Index other = 0; other < target; ++other) {
        sat_.add({!targets[other], !targets[target]});
      }
    }
    sat_.add(targets);
    targets_.push_back(std::move(targets));
    const bool shares = arena_.moves_first && entry % classes_.size() != 0;
    outputs_.push_back({});
    for (Index bit = 0; bit < arena_.output_bits.size(); ++bit) {
      outputs_[entry].push_back(shares ? outputs_[entry - 1][bit] : sat_.fresh());
    }
  }

  // Leaves one of the n! numberings. A machine with fewer states can be unrolled to just n.
  constexpr void number_breadth_first() {
    List<SatLiteral> entered(states_, sat_false);  // By an earlier entry.
    entered[0] = sat_true;
    for (Index entry = 0; entry < targets_.size(); ++entry) {
      sat_.add({entered[entry / classes_.size()]});
      for (Index state = states_; state-- > 1;) {
        const SatLiteral now = sat_.fresh();
        sat_.add({!targets_[entry][state], entered[state - 1]});
        sat_.add({!now, entered[state], targets_[entry][state]});
        entered[state] = now;
      }
    }
  }

  // A literal that must hold if the entry's outputs are among `outputs`.
  constexpr SatLiteral among(Index entry, Bdd outputs) {
    if (outputs.is_constant()) {
      return outputs.is_true() ? sat_true : sat_false;
    }
    const Index known = matches_.literals.size();
    const SatLiteral match = matches_.at(sat_, entry, outputs.id);
    if (matches_.literals.size() > known) {
      const SatLiteral on = outputs_[entry][arena_.output_bits.find(arena_.bdds.top(outputs))];
      const SatLiteral if_on = among(entry, arena_.bdds.high(outputs));
      const SatLiteral if_off = among(entry, arena_.bdds.low(outputs));
      sat_.add({!on, !if_on, match});
      sat_.add({on, !if_off, match});
    }
    return match;
  }

  constexpr void follow(Index entry) {
    const Index state = entry / classes_.size();
    const Letter input = some_letter(arena_.bdds, classes_[entry % classes_.size()]);
    const auto taken = [&](Bdd guard) {
      const Bdd outputs = arena_.given_input(guard, input);
      return arena_.budget.stopped() ? sat_false : among(entry, outputs);
    };
    for (Index from = 0; from < arena_.states.size() && arena_.budget.spend(); ++from) {
      const SatLiteral here = reached(state, from);
      sat_.add({!here, !taken(arena_.states[from].fatal)});
      for (const Arena::Arc& arc : arena_.states[from].arcs) {
        const SatLiteral fires = taken(arc.guard);
        for (Index target = 0; target < states_ && fires != sat_false; ++target) {
          sat_.add({!here, !fires, !targets_[entry][target], reached(target, arc.target)});
          if (arena_.states[from].counts && !arc.resets) {
            const SatLiteral edge = (arc.marked ? marked_ : unmarked_)
                                        .at(sat_, node(state, from), node(target, arc.target));
            sat_.add({!here, !fires, !targets_[entry][target], edge});
          }
        }
      }
    }
  }

  // By the transitive closure of the product's edges, from the end of each marked one.
  constexpr void forbid_marked_cycles() {
    Family paths;
    List<Index> ends;
    for (Index at = 0; at < marked_.literals.size(); ++at) {
      const std::uint64_t edge = marked_.keys[at];
      ends.push_back(second_of(edge));
      sat_.add({!marked_.literals[at], !paths.at(sat_, second_of(edge), first_of(edge))});
    }
    sort_unique(ends);
    const auto component = [&](Index of) { return arena_.states[of / states_].component; };
    for (const Index start : ends) {
      sat_.add({paths.at(sat_, start, start)});
      for (const Family* edges : {&marked_, &unmarked_}) {
        for (Index at = 0; at < edges->literals.size() && arena_.budget.spend(); ++at) {
          const std::uint64_t edge = edges->keys[at];
          if (component(first_of(edge)) == component(start)) {
            const SatLiteral before = paths.at(sat_, start, first_of(edge));
            sat_.add({!before, !edges->literals[at], paths.at(sat_, start, second_of(edge))});
          }
        }
      }
    }
  }

  Arena& arena_;
  const List<Bdd>& classes_;
  Index states_;
  SatSolver sat_;
  List<List<SatLiteral>> targets_;  // For each entry and state.
  List<List<SatLiteral>> outputs_;  // For each entry and output bit.
  Family reached_;
  Family matches_;
  Family marked_;  // Edges of the product, within a component that has a marked cycle.
  Family unmarked_;
};

}  // namespace hintsynth::detail
