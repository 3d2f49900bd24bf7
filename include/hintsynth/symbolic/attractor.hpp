// The states from which one player can force a wanted move.
//
// A plain step adds the states in which he arrives at once, wherever in their cells the clocks are.
// A wait adds those in which he can always either arrive or make one particular clock advance,
// since no clock advances forever. If neither adds a state, but a step would add a part of one,
// then the abstraction is too coarse, and is refined. So the result is exact at the real bounds.
#pragma once

#include <utility>

#include "hintsynth/symbolic/arena.hpp"

namespace hintsynth::detail {

class Attractor {
 public:
  /// States in which the player can reach a lower level, or else take a `waiting` move and stay.
  struct Wait {
    Function states{};
    Function waiting{};
    /// In a cooperative game: the moves by which the two players together would end the wait.
    Function helpful{};
  };
  /// A level with no wait is a plain step. A state in several waits belongs to the first.
  struct Level {
    Function reached{};  ///< With all lower levels.
    List<Wait> waits{};
    Function descending{};  ///< The moves that are won, or lead to a lower level.
  };

  /// `player` wants a `won` move after only `allowed` ones. Only states in `care` count, and an
  /// allowed move from one that is not won must stay in `care`.
  constexpr Attractor(SymbolicArena& arena, Player player, Function care, Function won,
                      const Function& allowed)
      : arena_(arena),
        player_(player),
        care_(std::move(care)),
        won_(std::move(won)),
        allowed_(allowed & !won_),
        reached_(arena.bdds.constant(false)),
        arriving_(won_) {}

  [[nodiscard]] constexpr const Function& reached() const { return reached_; }
  [[nodiscard]] constexpr const List<Level>& levels() const { return levels_; }
  [[nodiscard]] constexpr const Function& won() const { return won_; }
  /// The moves that are won, or lead to a state that has been reached.
  [[nodiscard]] constexpr const Function& arriving() const { return arriving_; }

  /// Runs to the fixpoint, or until one of `enough` has been reached.
  constexpr const Function& complete(const Function& enough = {}) {
    while (!reached_.meets(enough) && grow()) {
    }
    return reached_;
  }

  /// Adds a level, unless the fixpoint has been reached.
  constexpr bool grow() {
    if (reached_ == care_) {
      return false;
    }
    const Function open = care_ & !reached_;
    const Function step = arena_.force(player_, arriving_);
    const Function inside = open & step & arena_.clocks.possible();
    if (inside.is_false() || arena_.stopped()) {
      return false;
    }
    const Function outside = open & !step & arena_.clocks.possible();
    const Function touched = arena_.bdds.exists(inside, arena_.clocks.ends());
    if (const Function whole = touched & arena_.clocks.throughout(step); !whole.is_false()) {
      add({reached_ | whole});
    } else if (!add_waits(timed_waits(inside, outside))) {
      refine(inside, outside, touched);
    }
    return !arena_.stopped();
  }

  /// Adds a level of waits that were found elsewhere, unless they hold no new state.
  constexpr bool add_waits(List<Wait> waits) {
    Level level{reached_};
    for (Wait& wait : waits) {
      if (!wait.states.implies(level.reached)) {
        level.reached |= wait.states;
        level.waits.push_back(std::move(wait));
      }
    }
    const bool grew = !level.waits.empty() && !arena_.stopped();
    if (grew) {
      add(std::move(level));
    }
    return grew;
  }

  /// The moves by which the states of level `rank` wait.
  constexpr Function waiting(Index rank) {
    Function moves = arena_.bdds.constant(false);
    Function taken = moves;
    for (const Wait& wait : levels_[rank].waits) {
      const Function stays = arena_.into(wait.states, care_);
      moves |= wait.states & !taken & wait.waiting & allowed_ & stays;
      taken |= wait.states;
    }
    return moves;
  }

  /// The moves that are allowed, and lead to no higher level than `rank`.
  constexpr Function staying(Index rank) {
    return allowed_ & arena_.into(levels_[rank].reached, care_);
  }

  /// The moves that do what the level of their state asks: descend, or wait. With `helping`, a wait
  /// that has helpful moves takes only those.
  constexpr Function progress(bool helping) {
    Function moves = arena_.bdds.constant(false);
    for (Index rank = levels_.size(); rank-- > 0;) {
      const Level& level = levels_[rank];
      Function useful = level.descending | waiting(rank);
      if (helping && !level.waits.empty() && !level.waits[0].helpful.is_false()) {
        useful = level.waits[0].helpful;
      }
      moves = arena_.bdds.ite(level.reached, useful, moves);
    }
    return moves;
  }

  /// Checks each level by one plain step, with none of the shortcuts that found it.
  constexpr bool is_sound() {
    Function below = arena_.bdds.constant(false);
    for (const Level& level : levels_) {
      const Function descends = won_ | (allowed_ & arena_.transitions.into(below));
      Function proved = below | surely_forced(descends);
      for (const Wait& wait : level.waits) {
        Function stays = arena_.transitions.into(wait.states);
        stays &= allowed_ & wait.waiting;
        if (wait.states.implies(below | surely_forced(descends | stays))) {
          proved |= wait.states;
        }
      }
      if (!level.reached.implies(proved)) {
        return false;
      }
      below = level.reached;
    }
    return true;
  }

 private:
  constexpr Function surely_forced(const Function& moves) {
    return arena_.clocks.throughout(arena_.force(player_, moves));
  }

  constexpr void add(Level level) {
    reached_ = level.reached;
    level.descending = arriving_;
    levels_.push_back(std::move(level));
    arriving_ = won_ | (allowed_ & arena_.into(reached_, care_));
  }

  // Waits for clocks that must end their cells somewhere in `inside`. A controller that is yet to
  // be chosen gets all of them in one level, or it would start a timer only because that one's wait
  // was found first.
  constexpr List<Wait> timed_waits(const Function& inside, const Function& outside) {
    const List<Clocks::Clock>& clocks = arena_.clocks.all();
    List<Wait> waits;
    for (Index tried = 0; tried < clocks.size(); ++tried) {
      const Clocks::Clock& clock = clocks[next_clock_];
      const Function ends = arena_.encoding.ends_cell(clock.reg);
      const Function at_end = arena_.bdds.and_exists(inside, ends, arena_.clocks.ends());
      if (at_end.meets(outside & !ends)) {
        if (const Function kept = waiting_for(clock, at_end); kept.meets(at_end)) {
          waits.push_back({kept, clock.advancing});
        }
      }
      if (!waits.empty() && (player_ == Player::environment || !arena_.obeyed.is_true())) {
        break;
      }
      next_clock_ = (next_clock_ + 1) % clocks.size();
    }
    return waits;
  }

  // A greatest fixpoint. It is given up once it has lost all of `wanted`.
  constexpr Function waiting_for(const Clocks::Clock& clock, const Function& wanted) {
    const Function open = care_ & !reached_;
    const Function waiting = clock.advancing & allowed_;
    Function kept =
        open & arena_.bdds.exists(clock.advancing, arena_.observed & arena_.inputs &
                                                       arena_.outputs & arena_.clocks.ends());
    for (Function before; kept != before && kept.meets(wanted) && !arena_.stopped();) {
      before = kept;
      kept &= surely_forced(arriving_ | (waiting & arena_.into(kept, open)));
    }
    return kept;
  }

  constexpr void refine(const Function& inside, const Function& outside, const Function& touched) {
    // It takes a loop on which no clock ends its cell.
    const Function calm = outside & arena_.clocks.calm();
    const auto can_wait = [&](const Function& advancing) {
      const Function waiting = advancing & allowed_;
      Function kept = touched;
      for (Function before; kept != before && !arena_.stopped();) {
        before = kept;
        const Function staying = waiting & arena_.into(kept, care_ & !reached_);
        const Function waits = arena_.force(player_, arriving_ | staying);
        kept &= arena_.bdds.and_exists(waits, calm, arena_.clocks.ends());
      }
      return kept;
    };
    arena_.outgrow(PredicateSearch(arena_.encoding, arena_.clocks, inside, outside, can_wait)());
  }

  SymbolicArena& arena_;
  Player player_;
  Function care_;
  Function won_;
  Function allowed_;
  Function reached_;
  Function arriving_;
  List<Level> levels_;
  Index next_clock_ = 0;
};

}  // namespace hintsynth::detail
