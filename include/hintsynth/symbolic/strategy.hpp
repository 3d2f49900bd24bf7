// From the winning moves to one move for each state and input: preferences first, then obligations
// soonest, then the fewest outputs on.
#pragma once

#include <utility>

#include "hintsynth/symbolic/reduction.hpp"
#include "hintsynth/symbolic/round_robin.hpp"

namespace hintsynth::detail {

class MoveChooser {
 public:
  /// `solver` has won the game of `reduction`.
  constexpr MoveChooser(SymbolicArena& arena, const Reduction& reduction,
                        const RoundRobin& round_robin, Box<Gr1Solver> solver)
      : arena_(arena),
        bdds_(arena.bdds),
        reduction_(reduction),
        round_robin_(round_robin),
        solver_(std::move(solver)),
        moves_(arena.choices(solver_->moves())) {}

  /// Moves that keep to the preferences and make progress. Each choice among them wins.
  constexpr const Function& narrow_to_winners() {
    const Objective& objective = reduction_.objective;
    // Where a broken assumption frees the controller, it still keeps what it can, and it does not
    // break one itself if it need not.
    if (has_two_readings(objective)) {
      for (const Condition& guarantee : objective.guaranteed) {
        preferred_.push_back(arena_.encoding(guarantee.holds));
      }
    }
    for (const Condition& preference : objective.preferences) {
      preferred_.push_back(arena_.encoding(preference.holds));
    }
    preferred_.push_back(arena_.encoding.all(holding(objective.assumed)));
    if (objective.goals.empty()) {
      forget_unreached();
    }
    follow(0, preferred_.size());
    serve_at_once();

    winning_ = solver_->winning();
    permitted_ = moves_;
    const bool is_patient =
        objective.is_patient && !objective.goals.empty() && !solver_->condition().is_cooperative;
    Function patient;
    if (is_patient) {
      patient = patient_moves();
    }
    for (Index goal = 0; goal < objective.goals.size(); ++goal) {
      const Function turn = arena_.encoding(round_robin_.turns[goal]);
      const Function owed = arena_.encoding(round_robin_.items[goal].owed);
      Attractor& pursuit = solver_->pursuit(goal);
      Function chosen = progress(pursuit, helping(pursuit, permitted_ & owed));
      if (is_patient) {
        Attractor arrival(arena_, Player::controller, winning_,
                          patient & solver_->condition().goals[goal], patient);
        chosen = bdds_.ite(arrival.complete(), patient, chosen);
      }
      moves_ = bdds_.ite(turn, chosen, moves_);
      if (objective.goals.size() <= most_pursued_at_once) {
        side_goals_.push_back(chosen | !owed);
      }
    }
    if (!arena_.courteous.is_true()) {
      moves_ = narrowed(moves_, on_some_input(arena_.courteous));
    }
    solver_.reset();
    for (const Function& wanted : tie_breakers_) {
      moves_ = narrowed(moves_, wanted);
    }
    return moves_;
  }

  /// One move for each state and input.
  constexpr const Function& settle() {
    for (Index item = reduction_.objective.goals.size(); item < round_robin_.items.size(); ++item) {
      serve_in_turn(item);
    }
    for (const Function& progress : side_goals_) {
      moves_ = narrowed(moves_, progress);
    }
    for (const Recurrence& item : round_robin_.items) {
      moves_ = narrowed(moves_, arena_.encoding(item.holds));
      moves_ = narrowed(moves_, arena_.encoding(item.follower));
    }
    for (const Recurrence& goal : reduction_.objective.goals) {
      prepare_for(arena_.encoding(goal.holds));
    }
    switch_off();
    return moves_;
  }

  /// The states that the moves reach. After a broken assumption only the hints, and what else is
  /// unconditional, ask for anything.
  constexpr Function reached() {
    Function going_on = moves_;
    if (reduction_.objective.unconditional.empty()) {
      going_on &= !arena_.encoding(reduction_.excused);
    }
    return arena_.invariant(going_on);
  }

 private:
  // Counting the outputs that are on multiplies the BDDs. Past this many bits, it is enough that no
  // output can be switched off on its own.
  static constexpr Index most_counted_outputs = 8;

  constexpr Function narrowed(const Function& moves, const Function& wanted) {
    return detail::narrowed(arena_, moves, wanted, arena_.outputs);
  }

  // The moves that look no further than this step. Examples are learned as departures from these,
  // so they stay wherever they lead to a goal by themselves, however late.
  constexpr Function patient_moves() {
    for (const Function& wanted : tie_breakers_) {
      moves_ = narrowed(moves_, wanted);
    }
    for (Index goal = 0; goal < reduction_.objective.goals.size(); ++goal) {
      serve_in_turn(goal);
    }
    settle();
    return std::exchange(moves_, permitted_);
  }

  constexpr void serve_in_turn(Index item) {
    const Function turn = arena_.encoding(round_robin_.turns[item]);
    moves_ = narrowed(moves_, (!turn) | arena_.encoding(round_robin_.items[item].holds));
  }

  // With numbers in bits, each pass over the moves costs as much as this search.
  constexpr void forget_unreached() {
    if (!arena_.encoding.numbers().words.empty()) {
      moves_ &= reached();
    }
  }

  // Makes rules of the preferences from `first` up to `end`, all at once if the game is then still
  // won. One that would put off a goal forever is a rule only while nothing is owed.
  constexpr void follow(Index first, Index end) {
    Function moves = moves_;
    for (Index at = first; at < end; ++at) {
      moves = narrowed(moves, preferred_[at]);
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
      owed |= arena_.encoding(round_robin_.items[goal].owed);
    }
    moves_ = narrowed(moves_, owed | preferred_[first]);
    tie_breakers_.push_back(preferred_[first]);
  }

  // The outputs that no preference mentions meet any goal that they can, whoever has the turn,
  // unless that loses. To weigh the delay to another goal instead would take many rules.
  constexpr void serve_at_once() {
    const Objective& objective = reduction_.objective;
    if (objective.preferences.empty() || objective.goals.size() < 2) {
      return;
    }
    Function unmentioned = arena_.outputs;
    for (const Condition& preference : objective.preferences) {
      const List<Index> read = bdds_.support(arena_.encoding(preference.holds));
      unmentioned = bdds_.exists(unmentioned, bdds_.cube(read));
    }
    Function moves = moves_;
    for (const Recurrence& goal : objective.goals) {
      moves = detail::narrowed(arena_, moves, arena_.encoding(goal.holds), unmentioned);
    }
    adopt(moves);
  }

  // A goal may ask for an output that needs others to be on. If one of those must go on in a state
  // to make progress, it does so on each input that leaves the goal open. On some it gains nothing
  // in the worst case, but a rule to tell those apart would be about unrelated signals.
  constexpr void prepare_for(const Function& goal) {
    if (arena_.is_moore() || arena_.clocks.all().empty()) {
      return;
    }
    List<Function> asked;
    List<Function> others;
    for (const Signal& signal : arena_.encoding.program().signals) {
      if (signal.role == Role::output && signal.is_boolean()) {
        const Function on = bdds_.variable(arena_.encoding.letter_variable(signal.first_bit));
        (on.implies(goal) ? asked : others).push_back(on);
      }
    }
    for (const Function& output : asked) {
      const Function meeting = permitted_ & output & arena_.clocks.possible();
      for (const Function& on : others) {
        if (meeting.is_false() || !meeting.implies(on)) {
          continue;
        }
        const Function open = bdds_.and_exists(moves_, !goal, arena_.outputs);
        const Function must = !bdds_.and_exists(moves_, !on, arena_.outputs);
        const Function chosen = must & bdds_.and_exists(permitted_, !on, arena_.outputs);
        moves_ = narrowed(moves_, on | !(open & bdds_.and_exists(open, chosen, arena_.inputs)));
      }
    }
  }

  constexpr bool adopt(const Function& moves) {
    Gr1Condition condition = solver_->condition();
    if (condition.goals.empty() ||
        !(moves_ & !moves).meets(solver_->winning() & arena_.clocks.possible())) {
      moves_ = moves;
      return true;
    }
    condition.safe = moves;
    Box<Gr1Solver> stricter;
    if (!stricter.emplace(arena_, std::move(condition), solver_->winning()).solve()) {
      return false;
    }
    solver_ = std::move(stricter);
    moves_ = arena_.choices(solver_->moves());
    return true;
  }

  // Under Moore semantics an output serves the environment if it does on one input.
  constexpr Function on_some_input(const Function& moves) {
    if (arena_.is_moore()) {
      return bdds_.exists(moves, arena_.inputs);
    }
    return moves;
  }

  // In a cooperative game, an input with which the environment does its part gets the answer that
  // takes `pursuit` further.
  constexpr Function helping(Attractor& pursuit, const Function& open) {
    if (!solver_->condition().is_cooperative) {
      return open;
    }
    const Function useful = arena_.choices(pursuit.progress(false));
    const Function helpful = pursuit.progress(true) & arena_.courteous;
    return narrowed(open, useful & on_some_input(helpful));
  }

  // Those of `open` that lead into the lowest level of `pursuit` that can be reached. A choice that
  // turns on the last tick of a cell would put an odd number into the code, so it comes last.
  constexpr Function progress(Attractor& pursuit, const Function& open) {
    Function chosen = open;
    const auto prefer = [&](const Function& moves) {
      const Function taken = arena_.choices(moves) & open;
      chosen = bdds_.ite(bdds_.exists(taken, arena_.outputs), taken, chosen);
    };
    // From the top down, so that a lower level overrides.
    for (Index rank = pursuit.levels().size(); rank-- > 0;) {
      const Attractor::Level& level = pursuit.levels()[rank];
      const Function useful = level.descending | pursuit.waiting(rank);
      const Function steady = arena_.clocks.throughout(useful);
      if ((level.reached & !arena_.controllable(steady)).meets(arena_.clocks.possible())) {
        prefer(useful & level.reached);
      }
      prefer(steady);
      if (!level.waits.empty()) {
        prefer(arena_.clocks.throughout(level.descending));
      }
    }
    return chosen;
  }

  // The bits that are on in an output, the least important first. A number that may be negative is
  // as near to 0 as it can be, and then positive.
  constexpr Word weight_of(const Signal& signal) {
    Words<BddManager>& words = arena_.encoding.words();
    if (signal.range.least >= 0) {
      return words.code_of(signal);
    }
    const auto number = arena_.encoding.number_in(signal);
    const auto zero = Words<BddManager>::integer(0);
    Word weight{words.compare(Relation::less, number, zero)};
    weight.append(words.calculate(Operator::magnitude, number, zero).excess);
    return weight;
  }

  // An enumeration's first value counts as off. Ties go to the outputs that were declared first.
  constexpr void switch_off() {
    const Signals& signals = arena_.encoding.program().signals;
    List<Function> lit;
    for (const Signal& signal : signals) {
      Function on = bdds_.constant(false);
      if (signal.role != Role::output) {
        continue;
      }
      for (const Function& bit : weight_of(signal)) {
        on |= bit;
      }
      if (!on.is_false() && signals.bits(Role::output).size() <= most_counted_outputs) {
        lit.push_back(on);
      }
    }
    List<Function> more_than(lit.size(), bdds_.constant(false));
    for (const Function& on : lit) {
      for (Index count = lit.size(); count-- > 0;) {
        if (count == 0) {
          more_than[0] |= on;
        } else {
          more_than[count] |= on & more_than[count - 1];
        }
      }
    }
    moves_ &= winning_;
    for (const Function& too_many : more_than) {
      moves_ = narrowed(moves_, !too_many);
    }
    for (Index signal = signals.size(); signal-- > 0;) {
      if (signals[signal].role == Role::output) {
        minimise(signals[signal]);
      }
    }
  }

  // A wide number is narrowed bit by bit, so it pays to leave the other outputs out meanwhile.
  constexpr void minimise(const Signal& signal) {
    Function own = moves_;
    if (signal.is_wide()) {
      const auto variable = [&](Index bit) {
        return arena_.encoding.letter_variable(signal.first_bit + bit);
      };
      own = bdds_.exists(
          own, bdds_.exists(arena_.outputs, bdds_.cube(mapped(indices(signal.width), variable))));
    }
    for (Word bits = weight_of(signal); !bits.empty();) {
      own = narrowed(own, !bits.pop_back());
    }
    moves_ &= own;
  }

  SymbolicArena& arena_;
  BddManager& bdds_;
  const Reduction& reduction_;
  const RoundRobin& round_robin_;
  Box<Gr1Solver> solver_;
  Function moves_;
  Function permitted_;  // The moves that keep to the preferences, with or without progress.
  Function winning_;
  List<Function> preferred_;
  List<Function> tie_breakers_;
  List<Function> side_goals_;
};

}  // namespace hintsynth::detail
