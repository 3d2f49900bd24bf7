// Generalised reactivity games (Piterman, Pnueli and Sa'ar, 2006): the controller must keep to safe
// moves and, if each fairness condition recurs, make each goal recur.
#pragma once

#include <utility>

#include "hintsynth/support/box.hpp"
#include "hintsynth/symbolic/attractor.hpp"

namespace hintsynth::detail {

/// Each is a set of moves.
struct Gr1Condition {
  Function safe{};
  List<Function> fairness{};
  List<Function> goals{};
  /// The controller may wait for an unfair environment only where a fair one could end the wait
  /// (Majumdar, Piterman and Schmuck, "Environmentally-friendly GR(1) synthesis", 2019).
  bool is_cooperative = false;
  Function hopeless{};  ///< The states exempt from that, as no run from them keeps the assumptions.
};

class Gr1Solver {
 public:
  /// Some states that the environment wins, beyond those of earlier losses.
  struct Loss {
    Function states{};
    Function moves{};          ///< The controller's moves that avoided all earlier losses.
    Index goal = none;         ///< That the environment can keep from it; or else:
    Box<Attractor> forcing{};  ///< How it forces a move outside `moves`.
  };

  /// `care` holds the initial state, and safe moves do not leave it.
  constexpr Gr1Solver(SymbolicArena& arena, Gr1Condition condition, const Function& care)
      : arena_(arena),
        condition_(std::move(condition)),
        winning_(care & arena.bdds.exists(arena.clocks.possible(), arena.clocks.ends())),
        moves_(condition_.safe) {}

  /// Whether the controller wins from the initial state. It means nothing if the arena has stopped.
  constexpr bool solve() {
    const Index goal_count = condition_.goals.size();
    pursuits_.reserve(goal_count);
    while (pursuits_.size() < goal_count) {
      pursuits_.push_back({});
    }
    bool is_won = exclude_forced_losses();
    for (Index goal = 0, settled = 0; is_won && settled < goal_count;
         goal = (goal + 1) % goal_count) {
      const Function lost = winning_ & !pursue(goal);
      if (arena_.stopped()) {
        return false;
      }
      ++settled;
      if (!lost.is_false()) {
        settled = 0;
        losses_.push_back({lost, moves_, goal});
        is_won = exclude(lost) && exclude_forced_losses();
      }
    }
    return is_won;
  }

  /// The same, but it goes on from where this game was left in a coarser arena.
  constexpr bool resume() {
    const Function care = winning_;
    Function lost = care & arena_.lost;
    bool is_won = (lost.is_false() || exclude(lost)) && solve();
    // A loss is found again from the start: no verdict may rest on what was carried over, and
    // `losses` must explain all of it.
    if (!is_won && !lost.is_false() && !arena_.stopped()) {
      lost = {};
      winning_ = care;
      moves_ = condition_.safe;
      losses_.clear();
      is_won = solve();
    }
    for (const Loss& loss : losses_) {
      lost |= loss.states;
    }
    if (!arena_.encoding.budget().stopped()) {
      arena_.lost = lost;
    }
    return is_won;
  }

  // After a win:
  [[nodiscard]] constexpr const Function& winning() const { return winning_; }
  /// The safe moves that stay in `winning()`, from its states.
  [[nodiscard]] constexpr const Function& moves() const { return moves_; }
  /// How the controller gets to a goal, or keeps a fairness condition from recurring.
  [[nodiscard]] constexpr Attractor& pursuit(Index goal) const { return *pursuits_[goal]; }

  // After a loss, whose last part holds the initial state:
  [[nodiscard]] constexpr const List<Loss>& losses() const { return losses_; }
  [[nodiscard]] constexpr const Gr1Condition& condition() const { return condition_; }

  /// For each fairness condition, how the environment meets it in `loss` while it denies the goal.
  constexpr List<Box<Attractor>> denials(const Loss& loss) {
    List<Function> fairness = condition_.fairness;
    if (fairness.empty()) {
      fairness.push_back(arena_.bdds.constant(true));
    }
    const Function denied = arena_.transitions.into(loss.states) & !condition_.goals[loss.goal];
    List<Box<Attractor>> found;
    for (const Function& fair : fairness) {
      found.push_back({});
      found.back()
          .emplace(arena_, Player::environment, loss.states, (!loss.moves) | (denied & fair),
                   denied)
          .complete();
    }
    return found;
  }

  /// Checks that the environment has a strategy for each loss.
  constexpr bool losses_are_sound() {
    bool sound = true;
    for (const Loss& loss : losses_) {
      if (loss.forcing) {
        sound = sound && loss.forcing->is_sound();
        continue;
      }
      for (const Box<Attractor>& denial : denials(loss)) {
        sound = sound && denial->reached() == loss.states && denial->is_sound();
      }
    }
    return sound;
  }

 private:
  // Tells whether the initial state is still in play.
  constexpr bool exclude(const Function& lost) {
    if (arena_.stopped() || lost.meets(arena_.initial)) {
      return false;
    }
    moves_ &= !arena_.into(lost, winning_);
    winning_ &= !lost;
    return true;
  }

  constexpr bool exclude_forced_losses() {
    Loss loss{.moves = moves_};
    loss.states = loss.forcing.emplace(arena_, Player::environment, winning_, !moves_, moves_)
                      .complete(arena_.initial);
    if (loss.states.is_false()) {
      return !arena_.stopped();
    }
    losses_.push_back(std::move(loss));
    return exclude(losses_.back().states);
  }

  // Waiting for the environment is the last resort: it is costly to compute, and a controller
  // should not lean on an assumption where it can act.
  constexpr Function pursue(Index goal) {
    Attractor& pursuit = pursuits_[goal].emplace(arena_, Player::controller, winning_,
                                                 moves_ & condition_.goals[goal], moves_);
    while (pursuit.complete() != winning_ && add_unfair_wait(pursuit)) {
    }
    return pursuit.reached();
  }

  // Adds the states in which the environment cannot meet one fairness condition before `pursuit`
  // arrives. The condition that served last is tried first.
  constexpr bool add_unfair_wait(Attractor& pursuit) {
    const Function open = winning_ & !pursuit.reached();
    const Function delaying = !pursuit.arriving();
    for (Index tried = 0; tried < condition_.fairness.size(); ++tried) {
      const Function& fair = condition_.fairness[next_fair_];
      Attractor escape(arena_, Player::environment, open, delaying & (fair | !moves_), delaying);
      Attractor::Wait wait{open & !escape.complete(), !fair};
      if (condition_.is_cooperative) {
        keep_a_way_out(wait, pursuit.arriving());
      }
      if (pursuit.add_waits({wait})) {
        return true;
      }
      next_fair_ = (next_fair_ + 1) % condition_.fairness.size();
    }
    return false;
  }

  // Shrinks `wait` until the players together can get from each of its states to `arriving`.
  constexpr void keep_a_way_out(Attractor::Wait& wait, const Function& arriving) {
    while (!wait.states.is_false() && !arena_.stopped()) {
      const Function inside = arena_.into(wait.states, winning_);
      const Function staying = moves_ & wait.waiting & inside;
      const Function allowed = arena_.choices(arriving | staying) & arena_.courteous;
      Function helped;
      {
        const Solitaire together(arena_, Player::controller);
        Attractor help(arena_, Player::controller, wait.states,
                       allowed & (arriving | condition_.hopeless), allowed);
        helped = help.complete();
        wait.helpful = help.progress(false);
      }
      if (helped == wait.states) {
        return;
      }
      const Function kept = arriving | (staying & arena_.into(helped, winning_));
      Attractor escape(arena_, Player::environment, helped, !kept, !arriving);
      wait.states = helped & !escape.complete();
    }
  }

  SymbolicArena& arena_;
  Gr1Condition condition_;
  Function winning_;
  Function moves_;
  List<Box<Attractor>> pursuits_;
  List<Loss> losses_;
  Index next_fair_ = 0;
};

/// The states from which some run meets a condition, and the moves that such runs take.
struct Viability {
  Function states{};
  Function moves{};
};

/// Both are empty unless the initial state is viable. `care` is as for Gr1Solver.
constexpr Viability viability(SymbolicArena& arena, Gr1Condition condition, const Function& care) {
  const Solitaire together(arena, Player::controller);
  Gr1Solver solver(arena, std::move(condition), care);
  if (!solver.solve()) {
    return {};
  }
  return {solver.winning(), solver.moves() & solver.winning()};
}

}  // namespace hintsynth::detail
