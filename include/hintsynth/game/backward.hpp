// The paper's solver: the whole winning region, as the greatest fixpoint of the controllable
// predecessors, on antichains (Filiot, Jin and Raskin, 2009).
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/game/antichain.hpp"
#include "hintsynth/game/arena.hpp"
#include "hintsynth/support/answer.hpp"

namespace hintsynth::detail {

/// `Counter` is a signed type that holds k.
template <class Counter>
class BackwardSolver {
 public:
  constexpr BackwardSolver(Arena& arena, Index k) : arena_(arena), k_(k) {}

  [[nodiscard]] constexpr Index positions() const { return region_.size(); }

  [[nodiscard]] static constexpr bool has_met_bound() { return true; }
  /// Every round gives up some positions.
  [[nodiscard]] constexpr Index losses() const { return rounds_; }

  constexpr Answer wins(const Position& position) {
    if (states_ != arena_.states.size()) {
      start();
    }
    while (!stable_ && !arena_.budget.stopped() && find_above(position) != none) {
      Region smaller = region_.intersection(controllable_predecessors(), arena_.budget);
      if (!arena_.budget.stopped()) {
        ++rounds_;
        stable_ = smaller.includes(region_);
        region_ = std::move(smaller);
      }
    }
    if (arena_.budget.stopped()) {
      return Answer::unknown;
    }
    return find_above(position) != none ? Answer::yes : Answer::no;
  }

  constexpr Position witness(const Position& position) {
    const Index above = find_above(position);
    if (above == none) {
      return position;
    }
    return element(above);
  }
  /// A loss under one bound proves nothing here.
  constexpr bool is_hopeless(const Position& /*position*/) { return false; }
  constexpr List<Position> replies(const Position& /*position*/) { return winners(); }

  [[nodiscard]] constexpr List<Position> winners() const {
    List<Position> found;
    for (Index at = 0; at < region_.size(); ++at) {
      found.push_back(element(at));
    }
    return found;
  }

 private:
  using Region = Antichain<Counter>;

  // One letter for each class: for each class of first moves, the classes of second moves.
  constexpr void group_letters() {
    Bdds& bdds = arena_.bdds;
    List<Bdd> guards;
    for (const Arena::State& state : arena_.states) {
      guards.push_back(state.fatal);
      for (const Arena::Arc& arc : state.arcs) {
        guards.push_back(arc.guard);
      }
    }
    const List<Index>& first_bits = arena_.moves_first ? arena_.output_bits : arena_.input_bits;
    const Bdd second = arena_.moves_first ? arena_.inputs : arena_.outputs;
    letters_.clear();
    for (Bdd rest = any_letter; !rest.is_false() && !arena_.budget.stopped();) {
      const Bdd first = bdds.cube(first_bits, some_letter(bdds, rest));
      letters_.push_back({});
      for (const Bdd letters : letter_classes(bdds, guards, first, arena_.budget)) {
        letters_.back().push_back(some_letter(bdds, letters));
      }
      rest = bdds.without(rest, alike_choices(bdds, guards, first, second, rest));
    }
  }

  constexpr void start() {
    group_letters();
    region_ = Region(arena_.states.size());
    List<Counter> top(region_.width(), Counter{-1});
    for (Index state = 0; state < arena_.states.size(); ++state) {
      top[state] = ceiling(state);
    }
    region_.insert(top.begin(), arena_.budget);
    states_ = arena_.budget.stopped() ? none : arena_.states.size();
    stable_ = false;
  }

  // Outside the components that count, one bit is enough.
  [[nodiscard]] constexpr Counter ceiling(Index state) const {
    return static_cast<Counter>(arena_.states[state].counts ? k_ : 0);
  }

  // The functions whose successor on `letter` lies in the region: Arc::count_after, inverted.
  constexpr Region predecessors(const Letter& letter) {
    Region found(states_);
    List<Counter> before(found.width(), Counter{-1});
    for (Index at = 0; at < region_.size() && arena_.budget.spend(states_); ++at) {
      const Counter* after = region_[at];
      for (Index state = 0; state < states_; ++state) {
        const Arena::State& own = arena_.states[state];
        std::int64_t most = arena_.bdds.contains(own.fatal, letter) ? -1 : ceiling(state);
        for (const Arena::Arc& arc : own.arcs) {
          const std::int64_t room = std::int64_t{after[arc.target]} - (arc.marked ? 1 : 0);
          if (room < most && (room < 0 || !arc.resets) && arena_.bdds.contains(arc.guard, letter)) {
            most = room;
          }
        }
        before[state] = static_cast<Counter>(most < 0 ? -1 : most);
      }
      found.insert(before.begin(), arena_.budget);
    }
    return found;
  }

  // For all inputs, some output; or, moving first, some output for all inputs.
  constexpr Region controllable_predecessors() {
    const auto combine = [&](Region& total, Region part, bool first, bool player_chooses) {
      if (first) {
        total = std::move(part);
      } else if (player_chooses) {
        total.add(part, arena_.budget);
      } else {
        total = total.intersection(part, arena_.budget);
      }
    };
    Region outer;
    for (Index first = 0; first < letters_.size(); ++first) {
      Region inner;
      for (Index second = 0; second < letters_[first].size(); ++second) {
        combine(inner, predecessors(letters_[first][second]), second == 0, !arena_.moves_first);
      }
      combine(outer, std::move(inner), first == 0, arena_.moves_first);
    }
    return outer;
  }

  [[nodiscard]] constexpr Index find_above(const Position& position) const {
    List<Counter> row(region_.width(), Counter{-1});
    for (const Obligation& obligation : position) {
      if (obligation.count > k_ || obligation.state >= row.size()) {
        return none;
      }
      row[obligation.state] = static_cast<Counter>(obligation.count);
    }
    return region_.find_above(row.begin());
  }

  [[nodiscard]] constexpr Position element(Index at) const {
    Position position;
    for (Index state = 0; state < region_.width(); ++state) {
      if (region_[at][state] >= 0) {
        position.push_back({state, static_cast<Index>(std::int64_t{region_[at][state]})});
      }
    }
    return position;
  }

  Arena& arena_;
  Index k_;
  Index states_ = none;  // How many states the arena had when the fixpoint started.
  List<List<Letter>> letters_;
  Region region_;
  Index rounds_ = 0;
  bool stable_ = false;
};

}  // namespace hintsynth::detail
