// The states from which one player can force a wanted move, in a number of rounds that does not
// grow with the bounds of the clocks.
//
// The plain fixpoint adds one tick of waiting a round. So where it crawls, we guess that waiting
// goes on working further back in time, and keep that part of the guess in which the player can
// either arrive or make one particular clock advance. No clock advances forever, so all that is
// kept is won. What the guess misses, plain steps add later; so the result is exact.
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
  };
  /// A level with no wait is a plain step. A state in several waits belongs to the first.
  struct Level {
    Function reached{};  ///< With all lower levels.
    List<Wait> waits{};
  };

  /// `player` wants a `won` move after only `allowed` ones. Only states in `care` count, and an
  /// allowed move from one that is not won must stay in `care`.
  constexpr Attractor(SymbolicArena& arena, Player player, Function care, Function won,
                      Function allowed)
      : arena_(arena),
        player_(player),
        care_(std::move(care)),
        won_(std::move(won)),
        allowed_(std::move(allowed)),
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
    const Function step = care_ & (reached_ | arena_.force(player_, arriving_));
    if (step == reached_ || arena_.stopped()) {
      return false;
    }
    // Whole cells first: slivers of one tick would show as odd numbers in the generated code.
    const Function steady = step & !arena_.clocks.later(care_ & !step, Clocks::Drift::apart);
    if (!steady.implies(reached_)) {
      add({reached_ | steady});
    } else if (!accelerate(step)) {
      add({step});
    }
    return true;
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

  /// The moves that are won or lead below level `rank`.
  constexpr Function descending(Index rank) {
    if (rank == 0) {
      return won_;
    }
    return won_ | (allowed_ & arena_.into(levels_[rank - 1].reached, care_));
  }
  /// The moves by which the states of level `rank` wait.
  constexpr Function waiting(Index rank) {
    Function moves = arena_.bdds.constant(false);
    Function taken = moves;
    for (const Wait& wait : levels_[rank].waits) {
      moves |= wait.states & !taken & wait.waiting & allowed_ & arena_.into(wait.states, care_);
      taken |= wait.states;
    }
    return moves;
  }

  /// Checks each level by one plain step, which owes nothing to the guesses that found it.
  constexpr bool is_sound() {
    Function below = arena_.bdds.constant(false);
    for (const Level& level : levels_) {
      const Function descends = won_ | (allowed_ & arena_.transitions.into(below));
      Function proved = below | arena_.force(player_, descends);
      for (const Wait& wait : level.waits) {
        const Function stays = allowed_ & wait.waiting & arena_.transitions.into(wait.states);
        if (wait.states.implies(below | arena_.force(player_, descends | stays))) {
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
  // A guess that needs more rounds of trimming than this is dropped.
  static constexpr Index most_trims = 48;
  // Failed guesses in a row after which the clocks must be related to each other.
  static constexpr Index patience = 3;

  constexpr void add(Level level) {
    reached_ = level.reached;
    levels_.push_back(std::move(level));
    arriving_ = descending(levels_.size());
  }

  constexpr bool accelerate(const Function& step) {
    const Function frontier = step & !reached_;
    const Index clock_count = arena_.clocks.registers().size();
    if (failures_ == patience || ++attempts_ % (16 + 8 * clock_count) == 0) {
      arena_.ask_for_bundle(arena_.clocks.cutting(step, care_));
    }
    // Where guesses keep failing, they are tried ever more seldom.
    if (failures_ > patience && !std::has_single_bit(failures_)) {
      ++failures_;
      return false;
    }
    const Function guess =
        care_ & !reached_ & arena_.clocks.earlier(frontier, Clocks::Drift::freely);
    const Function staying = allowed_ & arena_.into(guess, care_ & !reached_);
    List<Wait> waits;
    for (Index clock = 0; clock < clock_count; ++clock) {
      const Function& advancing = arena_.clocks.advancing(clock);
      const Function kept = trim(guess, advancing, staying, step);
      if (!kept.implies(step)) {
        waits.push_back({kept, advancing});
      }
    }
    failures_ = waits.empty() ? failures_ + 1 : 0;
    return add_waits(std::move(waits));
  }

  // A subset of `guess` in which the player can arrive or stay by a `waiting` move. Trimming may
  // crawl in its turn; it then cuts off the whole wait at once, as cutting too much does no harm.
  constexpr Function trim(Function guess, const Function& waiting, Function staying,
                          const Function& useless) {
    Function last_cut = arena_.bdds.constant(false);
    for (Index round = 0; round < most_trims && !arena_.stopped(); ++round) {
      Function cut = guess & !arena_.force(player_, arriving_ | (waiting & staying));
      if (cut.is_false()) {
        return guess;
      }
      const Function crawling = cut & arena_.clocks.earlier(last_cut, Clocks::Drift::together);
      last_cut = cut;
      guess &= !(cut | arena_.clocks.earlier(crawling, Clocks::Drift::together));
      if (guess.implies(useless)) {
        break;
      }
      staying = allowed_ & arena_.into(guess, care_ & !reached_);
    }
    return arena_.bdds.constant(false);
  }

  SymbolicArena& arena_;
  Player player_;
  Function care_;
  Function won_;
  Function allowed_;
  Function reached_;
  Function arriving_;
  List<Level> levels_;
  Index attempts_ = 0;
  Index failures_ = 0;
};

}  // namespace hintsynth::detail
