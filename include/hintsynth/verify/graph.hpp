// The runs of the model, as far as a certificate lets them be told apart.
#pragma once

#include <utility>

#include "hintsynth/verify/monitor.hpp"

namespace hintsynth::detail::proof {

/// What a proof needs to keep track of. Whatever it leaves out is free at each step, which only
/// adds runs. So a wrong certificate can fail, but cannot prove what is false.
struct Certificate {
  List<Index> latches{};     ///< The variables that make up a state.
  List<Index> facts{};       ///< Positions in Atoms::facts.
  List<Index> last_facts{};  ///< The same, for those that only the last step of a run needs.
  List<Index> counters{};    ///< Unknowns that cannot grow or shrink forever.
};

/// Some states, and the moves that may be taken from them.
struct Region {
  Function states{};
  Function moves{};
};

class RunGraph {
 public:
  /// Its runs are those that `monitor` accepts. All their states and moves are `known`.
  constexpr RunGraph(Model& model, const Certificate& certificate, const Monitor& monitor,
                     const Region& known)
      : model_(model), bdds_(model.bdds), recurring_(monitor.recurring) {
    BitSet is_latch;
    List<Function> parts;
    for (const Index variable : certificate.latches) {
      if (const Latch& latch = model.latch(variable); latch.is_defined) {
        is_latch.set(variable);
        next_.set(variable, latch.next);
        parts.push_back(latch.initial);
      }
    }
    latches_ = is_latch.members();
    List<Index> others = indices(bdds_.variable_count());
    others.erase_if([&](Index variable) { return is_latch.test(variable); });
    free_ = bdds_.cube(others);
    states_ = bdds_.exists(known.states, free_);
    initial_ = bdds_.and_exists(conjunction(bdds_, parts), states_, free_);
    const auto clause = [&](Index fact) { return model.clause_of(model.facts()[fact]); };
    // All facts together are far larger than they are within the moves.
    moves_ = known.moves & monitor.kept;
    List<Function> batch;
    for (const Index fact : certificate.facts) {
      batch.push_back(clause(fact));
      if (batch.size() == facts_at_once) {
        moves_ &= conjunction(bdds_, std::exchange(batch, {}));
      }
    }
    moves_ &= conjunction(bdds_, std::move(batch));
    last_steps_ = within(moves_ & monitor.finishes, mapped(certificate.last_facts, clause));
    for (const Index unknown : certificate.counters) {
      if (model.unknowns()[unknown].lifetime == Lifetime::state) {
        counters_.push_back(unknown);
      }
    }
  }

  [[nodiscard]] constexpr const List<Index>& latches() const { return latches_; }
  [[nodiscard]] constexpr const Function& initial() const { return initial_; }
  [[nodiscard]] constexpr const Function& last_steps() const { return last_steps_; }
  [[nodiscard]] constexpr Region whole() const { return {states_, moves_}; }

  /// What must recur on a run in `room`, less what each of its moves does; at least any move.
  constexpr List<Function> recurring_in(const Region& room) {
    List<Function> open = recurring_;
    open.erase_if([&](const Function& wanted) { return room.moves.implies(wanted); });
    open.resize((std::max)(open.size(), Index{1}), bdds_.constant(true));
    return open;
  }

  /// `states`, with anything in what is not kept track of.
  constexpr Function tracked(const Function& states) { return bdds_.exists(states, free_); }
  /// The steps that may end in `states`.
  constexpr Function into(const Function& states) { return bdds_.compose(tracked(states), next_); }

  /// The states of `room` from which `moves` lead to one of `last`, which ends in `end`. Each set
  /// allows one step more than that before it. It stops early on meeting `start`.
  constexpr List<Function> approaches(const Function& last, const Function& end, const Region& room,
                                      const Function& start = {}) {
    Function moves = room.moves & room.states;
    List<Function> layers{
        bdds_.and_exists(moves, last & into(bdds_.restrict(end, states_)), free_)};
    Function fresh = layers[0];
    Function live = states_;
    if (!start.is_false() && !fresh.is_false() && !fresh.meets(start)) {
      // A long search is quicker without the states whose atoms contradict each other.
      live = bdds_.exists(moves, free_);
      moves &= into(bdds_.restrict(live, states_));
    }
    while (!fresh.is_false() && !fresh.meets(start) && model_.budget().spend()) {
      const Function known = layers.back();
      // No move leaves `live`, and the ways into older layers are known, so the set may be
      // anything there.
      const Function care = live & (fresh | !known);
      const Function target = simplified(bdds_, bdds_.restrict(known, live), care);
      fresh = bdds_.and_exists(moves, into(target), free_) & !known;
      layers.push_back(known | fresh);
    }
    return layers;
  }

  constexpr List<Drift> drifts() {
    List<Drift> all;
    for (const Index unknown : counters_) {
      for (const Integer way : {1, -1}) {
        if (Drift drift = model_.drift_of(unknown, way); !drift.advances.is_false()) {
          all.push_back(std::move(drift));
        }
      }
    }
    return all;
  }

  /// Every accepted run that ends up with only `steps` stays in the result from some step on
  /// (Emerson and Lei).
  constexpr Region recurrence(const Function& steps) {
    const List<Drift> counters = drifts();
    Region found{states_, moves_ & steps};
    const List<Function> demands = recurring_in(found);
    for (Region old; model_.budget().spend() && !found.states.is_false() &&
                     !(old.states == found.states && old.moves == found.moves);) {
      old = found;
      for (const Function& wanted : demands) {
        found.states = approaches(wanted, found.states, found).back();
      }
      for (Index at = 0; at < counters.size(); ++at) {
        found.moves &=
            (!counters[at].advances) | approaches(counters[at].returns, found.states, found).back();
      }
    }
    return found;
  }

  /// The states that some run reaches, whether or not it can go on.
  constexpr Function reachable() {
    // Each latch gets a twin for its next value. A variable goes as soon as no later part reads it.
    Substitution renaming;
    List<Function> parts{moves_};
    parts.append(model_.equations());
    BitSet twins;
    for (List<Index> rest = bdds_.order(); !rest.empty();) {
      if (const Index variable = rest.pop_back(); latches_.contains(variable)) {
        const Index twin = bdds_.add_variable_after(variable);
        bdds_.group(variable, 2);
        twins.set(twin);
        renaming.set(twin, bdds_.variable(variable));
        const Function next = model_.latch(variable).next;
        const Function part = !(bdds_.variable(twin) ^ next);
        const auto nodes = bdds_.size(part);
        if (parts.size() > 1 && bdds_.size(parts.back()) * nodes < most_joined_nodes) {
          parts.back() &= part;
        } else {
          parts.push_back(part);
        }
      }
    }
    List<Function> cubes(parts.size());
    for (Index at = parts.size(); at-- > 0;) {
      List<Index> last_read = bdds_.support(parts[at]);
      last_read.append(at == 0 ? latches_ : last_read);
      last_read.erase_if([&](Index variable) { return twins.test(variable); });
      cubes[at] = bdds_.cube(last_read);
      for (const Index variable : last_read) {
        twins.set(variable);
      }
    }
    Function reached = initial_;
    for (Function fresh = reached; !fresh.is_false() && model_.budget().spend(); reached |= fresh) {
      for (Index at = 0; at < parts.size(); ++at) {
        fresh = bdds_.and_exists(fresh, parts[at], cubes[at]);
      }
      fresh = bdds_.compose(fresh, renaming) & !reached;
    }
    return reached;
  }

 private:
  static constexpr Index facts_at_once = 32;
  static constexpr Index most_joined_nodes = 4000;

  Model& model_;
  BddManager& bdds_;
  List<Index> latches_;
  List<Index> counters_;
  Substitution next_;
  Function free_;  // The cube of all other variables.
  Function initial_;
  Function states_;
  Function moves_;
  Function last_steps_;
  List<Function> recurring_;
};

}  // namespace hintsynth::detail::proof
