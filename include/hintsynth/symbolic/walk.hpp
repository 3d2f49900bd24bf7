// Concrete runs in which the environment gets what it wants. Waiting is skipped, not stepped
// through.
#pragma once

#include <utility>

#include "hintsynth/controller/reads.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/gr1.hpp"

namespace hintsynth::detail {

class Walk {
 public:
  /// `excused` holds where an assumption is broken.
  constexpr Walk(SymbolicArena& arena, const Letter& settings, Wire excused = false_wire)
      : arena_(arena),
        program_(arena.encoding.program()),
        simulation_(program_),
        letter_(settings) {
    for (const Index bit : program_.signals.bits(Role::setting)) {
      state_variables_.push_back(arena.encoding.letter_variable(bit));
    }
    state_variables_.append(arena.encoding.layout().guessed(true));
    for (Index slot = 0; slot < arena.encoding.layout().slot_count(); ++slot) {
      state_variables_.append(arena.encoding.variables(slot));
    }
    state_variables_.append(arena.bdds.support(arena.clocks.ends()));
    const BitSet timed = reads_of(program_, excused).registers;
    for (const Clocks::Clock& clock : arena.clocks.all()) {
      if (timed.test(clock.reg)) {
        pressing_.push_back(clock.advancing);
      }
    }
  }

  [[nodiscard]] constexpr const List<Index>& registers() const { return simulation_.registers(); }
  [[nodiscard]] constexpr const BitSet& last_move() const { return last_move_; }
  /// Whether the last move taken is one of `moves`.
  [[nodiscard]] constexpr bool took(const Function& moves) const {
    return arena_.bdds.evaluate(moves, last_move_);
  }
  [[nodiscard]] constexpr bool is_in(const Function& states) const {
    return holds(states, registers(), letter_);
  }
  /// Whether no numbers fit the moves that were wanted. That cannot happen in an exact arena.
  [[nodiscard]] constexpr bool is_stuck() const { return is_stuck_; }
  /// The steps so far. The next ones start a new list.
  constexpr List<Stretch> take_steps() { return std::exchange(steps_, {}); }

  /// Follows the environment's attractor, which holds the present state, up to and with a won move.
  /// The controller keeps to `careful` moves while it can, and stalls. With `linger`, a won move
  /// that only waits is repeated.
  constexpr void follow(Attractor& attractor, const List<Function>& careful, bool linger = false) {
    Index rank = none;
    Function descending;
    Function useful;
    do {
      if (const Index now = rank_in(attractor); now != rank) {
        rank = now;
        descending = attractor.levels()[rank].descending;
        useful = descending | attractor.waiting(rank);
      }
      const Function state = present();
      const bool can_descend = !forcing(state, at(state, descending)).is_false();
      Function wanted = at(state, can_descend ? descending : useful);
      List<Function> preferences{at(state, arena_.obeyed)};
      // What was guessed about a clock may come true by waiting.
      if (forcing(state, wanted).is_false() && ++detours_ < most_detours) {
        wanted = at(state, attractor.staying(rank));
        for (const Clocks::Clock& clock : arena_.clocks.all()) {
          preferences.push_back(at(state, clock.advancing));
        }
      }
      for (const Function& moves : careful) {
        preferences.push_back(at(state, moves));
      }
      preferences.push_back(!at(state, descending));
      const Letter letter = choose(forcing(state, wanted), preferences, state);
      if (is_stuck_ = !holds(wanted, registers(), letter); is_stuck_) {
        return;
      }
      take(letter, linger || !holds(attractor.won(), registers(), letter));
    } while (!took(attractor.won()) && !arena_.stopped());
  }

 private:
  static constexpr Index most_detours = 64;

  [[nodiscard]] constexpr bool holds(const Function& moves, const List<Index>& registers,
                                     const Letter& letter) const {
    return arena_.bdds.evaluate(moves, arena_.encoding.layout().values_of(registers, letter));
  }
  constexpr Function at(const Function& state, const Function& moves) {
    return arena_.bdds.restrict(moves, state);
  }
  constexpr Function present() {
    const BitSet values = arena_.encoding.layout().values_of(registers(), letter_);
    return state_in(arena_.bdds, state_variables_, values);
  }

  [[nodiscard]] constexpr Index rank_in(const Attractor& attractor) const {
    Index low = 0;
    for (Index high = attractor.levels().size() - 1; low < high;) {
      const Index middle = low + (high - low) / 2;
      if (is_in(attractor.levels()[middle].reached)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  // The letters in `state` whose environment's side ensures `wanted`.
  constexpr Function forcing(const Function& state, const Function& wanted) {
    BddManager& bdds = arena_.bdds;
    const Function legal = at(state, arena_.legal);
    if (!arena_.is_moore()) {
      return legal & bdds.forall(wanted, arena_.outputs);
    }
    const Function answered = bdds.and_exists(legal, wanted, arena_.inputs);
    const Function moves = legal & wanted;
    return moves & bdds.forall(answered, arena_.outputs);
  }

  // Narrows `letters` to values of the atoms from number `next` on that some numbers fit, and puts
  // those numbers into the letter.
  constexpr bool fit_atoms(Function& letters, List<Wire> literals, Index next) {
    const Variables& layout = arena_.encoding.layout();
    Theory theory(program_, arena_.encoding.budget(), &registers(), letter_);
    if (letters.is_false() || theory.satisfy(literals) != Answer::yes) {
      return false;
    }
    while (next < layout.atoms().size() && state_variables_.contains(layout.of_atom(next))) {
      ++next;
    }
    if (next == layout.atoms().size()) {
      letter_ = theory.with_solution(letter_);
      return true;
    }
    const bool was_on = last_move_.test(layout.of_atom(next));
    literals.push_back({});
    for (const bool on : {was_on, !was_on}) {
      Function fewer =
          letters & (arena_.bdds.variable(layout.of_atom(next)) ^ arena_.bdds.constant(!on));
      literals.back() = on ? layout.atoms()[next] : !layout.atoms()[next];
      if (fit_atoms(fewer, literals, next + 1)) {
        letters = std::move(fewer);
        return true;
      }
    }
    return false;
  }

  // One of `letters` in `state`. Each signal keeps its value if it can. But outputs first keep the
  // environment's deadlines running, or the controller would seem not to try.
  constexpr Letter choose(Function letters, const List<Function>& preferences,
                          const Function& state) {
    BddManager& bdds = arena_.bdds;
    for (const Function& preference : preferences) {
      if (letters.meets(preference)) {
        letters &= preference;
      }
    }
    if (!arena_.encoding.layout().atoms().empty()) {
      const Allowance allowance(arena_.encoding.budget(), arena_.encoding.numbers().is_exact
                                                              ? unlimited
                                                              : allowance::fitting_numbers);
      fit_atoms(letters, {}, 0);
    }
    for (const Signal& signal : program_.signals) {
      for (Index next = 0; signal.role == Role::output && next < pressing_.size(); ++next) {
        const Function going = letters & at(state, pressing_[next]);
        letters = going.is_false() ? letters : going;
      }
      // A wide number stays near its last value by keeping its high bits.
      for (Index at = 0; at < signal.width; ++at) {
        const Index bit = signal.first_bit + (signal.is_wide() ? signal.width - 1 - at : at);
        const Function on = bdds.variable(arena_.encoding.letter_variable(bit));
        const Function kept = on ^ bdds.constant(!letter_.test(bit));
        letters &= kept ^ bdds.constant(!letters.meets(kept));
      }
    }
    if (!letters.is_false()) {
      letter_ = arena_.encoding.layout().letter_in(bdds.pick(letters));
    }
    return letter_;
  }

  // Takes `letter` once; and if that only lets clocks advance, again until one ends its cell.
  constexpr void take(const Letter& letter, bool may_repeat) {
    const List<Index> next = simulation_.peek(letter).next_registers();
    const ClockAbstraction& abstraction = arena_.encoding.abstraction();
    Index most = may_repeat && next != registers() ? none : 1;
    for (Index reg = 0; reg < next.size(); ++reg) {
      const Index value = registers()[reg];
      Index room = next[reg] == value ? none : 1;
      if (room == 1 && !abstraction.cells(reg).empty()) {
        room = abstraction.last_in(reg, abstraction.cell_of(reg, value)) - value;
      }
      most = room == 0 ? 1 : room < most ? room : most;
    }
    arena_.encoding.budget().spend(program_.logic.size());
    last_move_ = arena_.encoding.layout().values_of(registers(), letter);
    const Stretch taken = simulation_.advance(letter, most);
    extend(steps_, taken.letter, taken.times);
  }

  SymbolicArena& arena_;
  const Program& program_;
  Simulation simulation_;
  Letter letter_;  // The last one, or the settings alone.
  bool is_stuck_ = false;
  Index detours_ = 0;
  List<Index> state_variables_;
  List<Function> pressing_;  // For the clocks of the assumptions, the moves that advance them.
  BitSet last_move_;
  List<Stretch> steps_;
};

/// A run that the controller loses.
struct Defeat {
  FoldedRun run{};
  Index goal = none;  ///< That the loop never meets; `none` if the last move is unsafe.
  BitSet last_move{};
};

/// Plays a game that `solver` has found lost, until a move is unsafe or a state repeats.
constexpr Defeat play_out(SymbolicArena& arena, Gr1Solver& solver, Wire excused = false_wire) {
  Walk walk(arena, arena.settings_in(solver.losses().back().states), excused);
  Defeat defeat;
  const Function& safe = solver.condition().safe;
  for (Index at = solver.losses().size(); at-- > 0 && !arena.stopped();) {
    const Gr1Solver::Loss& loss = solver.losses()[at];
    if (!walk.is_in(loss.states)) {
      continue;
    }
    List<List<Stretch>> rounds;
    Interner<List<Index>> starts;
    Index repeated = none;
    if (loss.forcing) {
      walk.follow(*loss.forcing, {safe});
    } else {
      const List<Box<Attractor>> denials = solver.denials(loss);
      for (bool held = true; held && repeated == none && !arena.stopped();) {
        if (const Index start = starts.intern(walk.registers()); start < rounds.size()) {
          repeated = start;
        }
        for (Index fair = 0; held && repeated == none && fair < denials.size(); ++fair) {
          walk.follow(*denials[fair], {loss.moves, safe}, true);
          held = walk.took(loss.moves) && !walk.is_stuck();
        }
        rounds.push_back(walk.take_steps());
      }
    }
    rounds.push_back(walk.take_steps());
    for (Index round = 0; round < rounds.size(); ++round) {
      for (const Stretch& stretch : rounds[round]) {
        extend(round < repeated ? defeat.run.prefix : defeat.run.loop, stretch.letter,
               stretch.times);
      }
    }
    if (repeated != none || !walk.took(safe)) {
      defeat.goal = repeated == none ? none : loss.goal;
      break;
    }
  }
  defeat.last_move = walk.last_move();
  return defeat;
}

}  // namespace hintsynth::detail
