// From "the assumptions imply the guarantees" to a game with one set of safe moves.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/gr1.hpp"
#include "hintsynth/symbolic/joint_goals.hpp"

namespace hintsynth::detail {

enum class Reading : std::uint8_t {
  /// The controller is never the first to break a safety rule. A win is a win.
  strict,
  /// It may be, if it can then force the environment to break an assumption. This one is exact.
  implication,
};

/// Whether the two readings can differ.
constexpr bool has_two_readings(const Objective& objective) {
  return !objective.guaranteed.empty() &&
         !(objective.assumed.empty() && objective.fairness.empty() &&
           objective.assumed_limits.empty());
}

/// The objective with shared timers, and with a bit for "broken so far" on each side that needs
/// one.
class Reduction {
 public:
  /// With `may_release`, a broken assumption ends the game where that leaves nothing to do.
  constexpr Reduction(Objective given, Reading reading, Budget& budget, bool may_release = false)
      : objective(std::move(given)) {
    share_timers(reading, budget);
    join_goals(objective, budget);
    Logic& logic = objective.monitors.logic;
    releases = may_release && objective.is_only_initial;
    if (!releases) {
      was_excused = latch(objective.assumed, "assumption_broken", excused);
    }
    safe = objective.unconditional;
    List<Condition> excusable = objective.strict;
    if (reading == Reading::strict) {
      excusable.append(objective.guaranteed);
    } else {
      Wire failed;
      latch(objective.guaranteed, "guarantee_broken", failed);
      objective.goals.push_back({logic.either(excused, !failed)});
      objective.deadlines.clear();
    }
    for (const Condition& condition : excusable) {
      safe.push_back({logic.either(excused, condition.holds), condition.source});
    }
    excusable_ = holding(excusable);
  }

  Objective objective;
  List<Condition> safe;
  Wire excused = false_wire;      ///< An assumption has been broken, now or earlier.
  Wire was_excused = false_wire;  ///< The same before this step.

  bool releases = false;  ///< Then nothing is excused, but a move that breaks one wins.
  List<Index> unread{};   ///< Registers that only the strategy reads. `care` leaves them free.

  /// The same game for one choice of the settings.
  [[nodiscard]] constexpr Reduction at(const Letter& settings) const {
    Reduction own = *this;
    own.unread.clear();  // They are pruned below.
    List<Wire*> wires = wires_of(own.objective);
    wires.append({&own.excused, &own.was_excused});
    for (Condition& condition : own.safe) {
      wires.push_back(&condition.holds);
    }
    for (Wire& wire : own.excusable_) {
      wires.push_back(&wire);
    }
    own.objective.monitors = pruned(objective.monitors, wires, &settings);
    return own;
  }

  /// The conditions that decide the order of the variables.
  [[nodiscard]] constexpr List<Wire> ties() const {
    List<Wire> wires = excusable_;
    for (const List<Condition>* conditions : {&objective.unconditional, &objective.assumed,
                                              &objective.guaranteed, &objective.preferences}) {
      wires.append(holding(*conditions));
    }
    wires.append(holding(objective.fairness));
    wires.append(holding(objective.goals));
    wires.append(objective.colours);
    if (objective.monitors.logic.has_terms()) {  // Each comparison that is read must be known.
      for (const List<Recurrence>* all : {&objective.goals, &objective.deadlines}) {
        wires.append(mapped(*all, &Recurrence::owed));
        wires.append(holding(*all));
      }
    }
    return wires;
  }

  /// What a move must meet unless an assumption has been broken.
  [[nodiscard]] constexpr const List<Wire>& excusable() const { return excusable_; }

  constexpr Function safe_moves(SymbolicArena& arena) const {
    Function moves = arena.encoding(excused);
    moves |= arena.encoding.all(excusable_);
    moves &= arena.encoding.in_range(Role::output);
    return moves & arena.encoding.all(holding(objective.unconditional));
  }

  constexpr Gr1Condition condition(SymbolicArena& arena) const {
    ProgramEncoding& encoding = arena.encoding;
    const Function is_excused = encoding(excused);
    Gr1Condition result{safe_moves(arena)};
    for (const Recurrence& fair : objective.fairness) {
      result.fairness.push_back(encoding(fair.holds));
    }
    for (const Recurrence& goal : objective.goals) {
      result.goals.push_back(is_excused | encoding(goal.holds));
    }
    return result;
  }

  /// States that hold the initial one, and that `safe_moves` do not leave.
  /// Without clocks or numbers, a game's fixpoints seldom gain what the search forward would cost;
  /// so it is made only if `must_search`.
  constexpr Function care(SymbolicArena& arena, const Function& safe_moves,
                          bool must_search) const {
    if (arena.clocks.all().empty() && arena.encoding.numbers().words.empty() && !must_search) {
      return arena.encoding.valid();
    }
    // Each step of each fixpoint goes through the safe moves.
    constexpr Index nodes_worth_sifting = 40'000;
    if (!must_search && arena.bdds.size(safe_moves) > nodes_worth_sifting) {
      arena.encoding.forget_gates();
      arena.bdds.reorder();
    }
    if (!objective.unconditional.empty()) {
      return arena.invariant(safe_moves, unread);
    }
    Function beyond = arena.encoding(was_excused);
    beyond &= arena.encoding.valid();
    return beyond | arena.invariant(safe_moves & !arena.encoding(excused), unread);
  }

 private:
  // Where some guarantees outlast the assumptions, timers may rely on those alone.
  constexpr void share_timers(Reading reading, Budget& budget) {
    List<Wire> premises;
    List<Wire> lasting;
    for (const Condition& condition : objective.unconditional) {
      const bool is_kept =
          objective.keeps_guarantees && condition.source.kind == Statement::Kind::guarantee;
      (is_kept ? premises : lasting).push_back(condition.holds);
    }
    if (!objective.keeps_guarantees) {
      premises = holding(objective.assumed);
      premises.append(holding(objective.strict));
    }
    if (!objective.keeps_guarantees && reading == Reading::strict) {
      premises.append(holding(objective.guaranteed));
    }
    TimerSharing(objective, std::move(premises), std::move(lasting), budget)();
  }

  // Adds a bit that is set once one of `conditions` has failed, and returns its old value.
  constexpr Wire latch(const List<Condition>& conditions, const Text& name, Wire& failed) {
    Program& program = objective.monitors;
    failed = !program.logic.all(holding(conditions));
    if (failed == false_wire) {
      return false_wire;
    }
    const Wire before = program.logic.at_least(program.registers.size(), 1);
    Register bit{free_register_name(program, name)};
    bit.rules.push_back({failed, Rule::Action::set, 1});
    program.registers.push_back(std::move(bit));
    failed = program.logic.either(before, failed);
    return before;
  }

  List<Wire> excusable_;
};

}  // namespace hintsynth::detail
