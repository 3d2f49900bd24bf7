// From the winning moves to one move for each state and input: preferences first, then obligations
// soonest, then the fewest outputs on.
#pragma once

#include <utility>

#include "hintsynth/symbolic/agenda.hpp"
#include "hintsynth/symbolic/reduction.hpp"

namespace hintsynth::detail {

class MoveChooser {
 public:
  /// `solver` has won the game of `reduction`.
  constexpr MoveChooser(SymbolicArena& arena, const Reduction& reduction, const Agenda& agenda,
                        Box<Gr1Solver> solver)
      : arena_(arena),
        bdds_(arena.bdds),
        reduction_(reduction),
        agenda_(agenda),
        solver_(std::move(solver)),
        moves_(choices(solver_->moves())) {}

  [[nodiscard]] constexpr const Function& winning() const { return solver_->winning(); }

  /// Moves that keep to the preferences and make progress. Each choice among them wins.
  constexpr const Function& narrow_to_winners() {
    const Objective& objective = reduction_.objective;
    // Where a broken assumption frees the controller, it still keeps what it can, and it does not
    // break one itself if it need not.
    if (has_two_readings(objective)) {
      for (const Condition& guarantee : objective.guaranteed) {
        wishes_.push_back(arena_.encoding(guarantee.holds));
      }
    }
    for (const Condition& preference : objective.preferences) {
      wishes_.push_back(arena_.encoding(preference.holds));
    }
    wishes_.push_back(arena_.encoding.all(holding(objective.assumed)));
    follow(0, wishes_.size());

    for (Index goal = 0; goal < objective.goals.size(); ++goal) {
      const Function turn = arena_.encoding(agenda_.turns[goal]);
      moves_ &= (!turn) | progress(solver_->pursuit(goal));
    }
    for (const Function& wish : tie_breakers_) {
      moves_ = narrowed(moves_, wish);
    }
    return moves_;
  }

  /// One move for each state and input.
  constexpr const Function& settle() {
    for (Index item = reduction_.objective.goals.size(); item < agenda_.items.size(); ++item) {
      const Function turn = arena_.encoding(agenda_.turns[item]);
      moves_ = narrowed(moves_, (!turn) | arena_.encoding(agenda_.items[item].holds));
    }
    for (const Recurrence& item : agenda_.items) {
      moves_ = narrowed(moves_, arena_.encoding(item.holds));
    }
    switch_off();
    return moves_;
  }

 private:
  // Counting the outputs that are on takes a BDD of quadratic size.
  static constexpr Index most_counted_outputs = 16;

  // Under Moore semantics an output is a choice only if it suits every input.
  constexpr Function choices(const Function& moves) {
    if (arena_.is_moore()) {
      return bdds_.forall(moves, arena_.inputs);
    }
    return moves;
  }

  // `moves`, kept to `wish` wherever one of them meets it.
  constexpr Function narrowed(const Function& moves, const Function& wish) {
    if (moves.implies(wish)) {
      return moves;
    }
    const Function met = choices(wish);
    return moves & (met | !bdds_.and_exists(moves, met, arena_.outputs));
  }

  // Makes rules of the wishes from `first` up to `end`, all at once if the game is then still won.
  // One that would put off a goal forever is a rule only while nothing is owed.
  constexpr void follow(Index first, Index end) {
    Function moves = moves_;
    for (Index at = first; at < end; ++at) {
      moves = narrowed(moves, wishes_[at]);
    }
    if (arena_.stopped() || adopt(moves)) {
      return;
    }
    if (end - first > 1) {
      follow(first, first + (end - first) / 2);
      follow(first + (end - first) / 2, end);
      return;
    }
    Function owed = bdds_.constant(false);
    for (Index goal = 0; goal < reduction_.objective.goals.size(); ++goal) {
      owed |= arena_.encoding(agenda_.items[goal].owed);
    }
    moves_ = narrowed(moves_, owed | wishes_[first]);
    tie_breakers_.push_back(wishes_[first]);
  }

  constexpr bool adopt(const Function& moves) {
    Gr1Condition condition = solver_->condition();
    if (condition.goals.empty() || !(moves_ & !moves).meets(winning())) {
      moves_ = moves;
      return true;
    }
    condition.safe = moves;
    Box<Gr1Solver> stricter;
    if (!stricter.emplace(arena_, std::move(condition), winning()).solve()) {
      return false;
    }
    solver_ = std::move(stricter);
    moves_ = choices(solver_->moves());
    return true;
  }

  // The moves into the lowest level of `pursuit` that can be reached.
  constexpr Function progress(Attractor& pursuit) {
    Function chosen = bdds_.constant(false);
    Function answered = chosen;
    const auto offer = [&](const Function& moves) {
      const Function open = choices(moves) & moves_ & !answered;
      chosen |= open;
      answered |= bdds_.exists(open, arena_.outputs);
    };
    for (Index rank = 0; rank < pursuit.levels().size(); ++rank) {
      const Function descending = pursuit.descending(rank);
      offer(descending);
      if (!pursuit.levels()[rank].waits.empty()) {
        offer(descending | pursuit.waiting(rank));
      }
    }
    return chosen;
  }

  // An enumeration's first value counts as off. Ties go to the outputs that were declared first.
  constexpr void switch_off() {
    const Signals& signals = arena_.encoding.program().signals;
    const Function reachable = moves_ & winning();
    List<Function> lit;
    List<Function> bits;
    for (const Signal& signal : signals) {
      Function on = bdds_.constant(false);
      for (Index bit = 0; bit < signal.width && signal.role == Role::output; ++bit) {
        bits.push_back(bdds_.variable(arena_.encoding.letter_variable(signal.first_bit + bit)));
        on |= bits.back();
      }
      if (!on.is_false() && signals.bits(Role::output).size() <= most_counted_outputs) {
        lit.push_back(on);
      }
    }
    List<Function> more_than(lit.size(), bdds_.constant(false));
    for (const Function& on : lit) {
      for (Index count = lit.size(); count-- > 0;) {
        more_than[count] |= count == 0 ? on : on & more_than[count - 1];
      }
    }
    moves_ = reachable;
    for (const Function& too_many : more_than) {
      moves_ = narrowed(moves_, !too_many);
    }
    while (!bits.empty()) {
      moves_ = narrowed(moves_, !bits.pop_back());
    }
  }

  SymbolicArena& arena_;
  BddManager& bdds_;
  const Reduction& reduction_;
  const Agenda& agenda_;
  Box<Gr1Solver> solver_;
  Function moves_;
  List<Function> wishes_;
  List<Function> tie_breakers_;
};

/// The states that `moves` reach, and perhaps some more of `within`. Clocks in one bundle keep
/// their differences, which often shows that a rule about them is never needed.
constexpr Function reachable_states(SymbolicArena& arena, const Function& moves,
                                    const Function& within) {
  constexpr Index rounds_with_differences = 200;
  const ProgramEncoding& encoding = arena.encoding;
  Function waiting = moves;
  for (Index reg = 0; reg < encoding.program().registers.size() && !encoding.bundles().empty();
       ++reg) {
    const Word now = arena.encoding.word(reg);
    const Index clock = arena.clocks.registers().find(reg);
    Function steady = equal(arena.bdds, now, encoding.next(reg));
    if (clock != none) {
      steady |= arena.clocks.advancing(clock) & arena.encoding.reaches(now, 1);
    }
    waiting &= steady;
  }
  const Function can_wait = arena.bdds.exists(waiting, arena.inputs & arena.outputs);
  Function reached = arena.initial;
  Function fresh = reached;
  for (Index round = 0; !fresh.is_false() && !arena.stopped(); ++round) {
    fresh = arena.transitions.image(fresh & moves) & !reached;
    if (round < rounds_with_differences && !encoding.bundles().empty()) {
      fresh |= arena.clocks.later(fresh & can_wait, Clocks::Drift::together);
    } else {
      fresh = arena.clocks.later(fresh, Clocks::Drift::apart);
    }
    fresh &= within & !reached;
    reached |= fresh;
  }
  return reached;
}

}  // namespace hintsynth::detail
