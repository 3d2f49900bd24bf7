// A partial machine that can always be completed: the paper's preMealy machine, with its labels F*.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/draft/completable.hpp"
#include "hintsynth/machine/minimize.hpp"

namespace hintsynth {

/// Each state is labelled with the join of the positions that reach it, hints included. So the
/// prefix tree needs no nodes of its own: what hangs below a hole is in its state's label.
///
/// A draft starts with its counters reset: an edge is refused if it closes a rejecting cycle or
/// leaves a label that loses. After `count()` the counters are real and k is fixed.
class Draft {
  // `moved` gives a set of the game as one of `bdds`. Clang cannot evaluate a member template that
  // is defined below its callers.
  template <class Move>
  constexpr List<List<Edge>> edges_in(Bdds& bdds, Move moved) const {
    List<List<Edge>> all;
    for (const State& state : states_) {
      all.push_back({});
      for (const Transition& transition : state.edges) {
        const Bdd inputs = moved(transition.inputs);
        const bool shown = bdds.overlap(inputs, moved(state.shown));
        Edge edge{inputs, {}, transition.target, shown ? Origin::example : Origin::completion};
        for (const Index bit : game_->arena().output_bits) {
          edge.outputs.push_back(transition.output.test(bit) ? any_letter : no_letter);
        }
        all.back().push_back(std::move(edge));
      }
    }
    return all;
  }

 public:
  using Transition = detail::LabelledTransition;
  using State = detail::LabelledState;

  /// With counters reset, a label that loses under k is tried once more under this multiple of it.
  static constexpr Index bound_range = 8;

  /// One state and no edge. The game must have been decided realizable, and must outlive this.
  constexpr explicit Draft(Game& game) : game_(&game), k_(game.k()), lease_(game.budget()) {
    add_state(game.start());
    relabel();
  }

  [[nodiscard]] constexpr Game& game() const { return *game_; }
  [[nodiscard]] constexpr Index size() const { return states_.size(); }
  constexpr const State& operator[](Index state) const { return states_[state]; }
  [[nodiscard]] constexpr Index k() const { return k_; }
  /// The bound for fans of labels.
  [[nodiscard]] constexpr Index bound() const { return counting_ ? k_ : detail::no_counting; }
  /// How many edges were refused only because the range of bounds ended.
  [[nodiscard]] constexpr Index undecided() const { return undecided_; }

  [[nodiscard]] constexpr bool is_complete() const {
    for (const State& state : states_) {
      if (!state.hole.is_false()) {
        return false;
      }
    }
    return true;
  }

  /// The state that was added for exactly this position, or `none`.
  [[nodiscard]] constexpr Index born_with(const Position& position) const {
    const Index birth = births_.find(position);
    return birth == none ? none : first_born_[birth];
  }
  /// The outputs that `state` may still use. Under Moore semantics its first edge fixes them.
  [[nodiscard]] constexpr Bdd free_outputs(Index state) const {
    return detail::free_outputs_of(game_->arena(), states_[state]);
  }

  /// Adds an edge on `inputs`, a part of the hole of `source`, if the draft can then still be
  /// completed. A `target` of `size()` adds a state.
  constexpr Refusal try_edge(Index source, Bdd inputs, const Letter& output, Index target) {
    Bdds& bdds = game_->bdds();
    const Bdd letters = bdds.both(inputs, bdds.cube(game_->arena().output_bits, output));
    const bool fresh = target == size();
    const Bdd hole = states_[source].hole;
    states_.resize(fresh ? target + 1 : size(), {{}, {}, any_letter, no_letter, !counting_});
    states_[source].edges.push_back({inputs, output, target, letters});
    states_[source].hole = bdds.without(hole, inputs);

    detail::Relabelling update(game_->arena(), states_, bound());
    Refusal refusal = update.along_new_edge(source);
    if (refusal == Refusal::no && !counting_ && !fresh && update.closes_rejecting_cycle(source)) {
      refusal = Refusal::rejecting_cycle;
    }
    refusal = refusal == Refusal::no ? test_changes(update, source) : refusal;
    refusal = game_->budget().stopped() ? Refusal::bound : refusal;

    if (refusal != Refusal::no) {
      update.undo();
      states_[source].edges.pop_back();
      states_[source].hole = hole;
      states_.resize(fresh ? target : size());
    } else if (fresh) {
      record_birth(states_[target].label, target);
    }
    lease_.claim(refusal == Refusal::no ? 96 + 16 * std::uint64_t{update.change_count()} : 0);
    return refusal;
  }

  /// Makes the counters real, under the first bound that fits the edges so far.
  constexpr void count() {
    counting_ = true;
    while (!relabel() && !game_->budget().stopped()) {
      k_ *= 2;
    }
    births_ = {};
    first_born_.clear();
    for (Index state = 0; state < size(); ++state) {
      record_birth(states_[state].label, state);
    }
  }

  /// The edges, with guards in the game's store.
  [[nodiscard]] constexpr List<List<Edge>> edges() const {
    return edges_in(game_->bdds(), [](Bdd set) { return set; });
  }
  /// It costs the game no work, so an observer changes nothing.
  [[nodiscard]] constexpr Machine machine() const {
    const Problem& problem = game_->problem();
    Machine own{problem.signals, problem.semantics, Bdds(game_->bdds().order())};
    own.states = edges_in(own.bdds, detail::BddCopier(game_->bdds(), own.bdds));
    return own;
  }

 private:
  constexpr void add_state(const Position& birth) {
    record_birth(birth, size());
    states_.push_back({{}, {}, any_letter, no_letter, true});
  }
  constexpr void record_birth(const Position& position, Index state) {
    if (births_.intern(position) == first_born_.size()) {
      first_born_.push_back(state);
      lease_.claim(128 + 16 * std::uint64_t{position.size()});
    }
  }

  // Computes all labels from nothing, and tells whether they win.
  constexpr bool relabel() {
    detail::Relabelling update(game_->arena(), states_, bound());
    return update.from_start(game_->start()) == Refusal::no &&
           (!counting_ || test_changes(update, 0) == Refusal::no);
  }

  // Under Moore semantics a first edge also narrows the choices of its `source`.
  constexpr Refusal test_changes(const detail::Relabelling& update, Index source) {
    List<Index> changed = update.changed_states();
    if (game_->arena().moves_first) {
      changed.push_back(source);
    }
    detail::sort_unique(changed);
    for (const Index state : changed) {
      const Refusal refusal =
          detail::test_completion(*game_, states_[state], k_, counting_ ? k_ : bound_range * k_);
      if (refusal != Refusal::no) {
        undecided_ += refusal == Refusal::bound && !counting_ ? 1 : 0;
        return refusal;
      }
    }
    return Refusal::no;
  }

  Game* game_;
  Index k_;
  detail::Lease lease_;
  List<State> states_;
  detail::Interner<Position> births_;
  List<Index> first_born_;
  Index undecided_ = 0;
  bool counting_ = false;
};

}  // namespace hintsynth
