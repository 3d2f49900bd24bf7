// The graph on which symbolic games are played: who picks which bits of a move, and in what order.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/box.hpp"
#include "hintsynth/symbolic/facts.hpp"
#include "hintsynth/symbolic/refine.hpp"
#include "hintsynth/symbolic/transfer.hpp"
#include "hintsynth/symbolic/transitions.hpp"

namespace hintsynth::detail {

enum class Player : std::uint8_t { controller, environment };

/// The environment picks the inputs, and the controller the outputs.
class SymbolicArena {
 public:
  constexpr SymbolicArena(const Program& program, const List<Wire>& conditions,
                          const ClockAbstraction& abstraction, Budget& budget,
                          VariableLayout layout = VariableLayout::plain)
      : encoding(program, conditions, abstraction, budget, layout),
        bdds(encoding.bdds()),
        transitions(encoding),
        clocks(encoding),
        observed(bdds.cube(encoding.layout().guessed(true))),
        inputs(encoding.side(Role::input)),
        outputs(encoding.side(Role::output)),
        initial(encoding.initial()),
        legal(encoding.legal()),
        obeyed(encoding.obeying(program.outputs)),
        courteous(bdds.constant(true)),
        wanted_(abstraction) {
    inputs &= bdds.cube(encoding.layout().guessed(false));
    obeyed &= encoding.in_range(Role::output);
  }

  ProgramEncoding encoding;
  BddManager& bdds;
  Transitions transitions;
  Clocks clocks;
  Function observed;  ///< What the environment picks even before a Moore controller moves.
  Function inputs;
  Function outputs;
  Function initial;
  Function legal;   ///< The environment has no other moves.
  Function obeyed;  ///< The moves that agree with the outputs that the program assigns, if any.
  /// In each state, the controller must answer at least one input with such a move.
  Function courteous;
  Function lost;  ///< States that `Gr1Solver::resume` has found lost, here or in a coarser arena.

  [[nodiscard]] constexpr bool is_moore() const {
    return encoding.program().semantics == Semantics::moore;
  }

  /// `moves`; but under Moore semantics, an output is a choice only if it suits every input.
  constexpr Function choices(const Function& moves) {
    if (is_moore()) {
      return !bdds.and_exists(legal, !moves, inputs);
    }
    return moves;
  }

  /// The states in which the controller can make the move be one of `moves`. Like `moves`, the
  /// result may depend on which clocks end their cells.
  constexpr Function controllable(const Function& moves) {
    if (is_moore()) {
      const Function possible = bdds.exists(courteous, inputs);
      return bdds.forall(bdds.and_exists(choices(moves), possible, outputs), observed);
    }
    const Function given = inputs & observed;
    Function answered = !bdds.and_exists(legal, !bdds.exists(moves, outputs), given);
    if (courteous.is_true()) {
      return answered;
    }
    return answered & bdds.and_exists(moves, courteous, given & outputs);
  }

  constexpr Function force(Player player, const Function& moves) {
    if (player == Player::controller) {
      return controllable(moves);
    }
    return !controllable(!moves);
  }

  /// The moves into `states`, where only those into `care` matter.
  constexpr Function into(const Function& states, const Function& care) {
    return transitions.into(simplified(bdds, states, care));
  }

  /// The least set that has the initial state, `start`, and `successors(states)` for any of its
  /// states.
  template <class Successors>
  constexpr Function reachable(Successors successors, const Function& start = {}) {
    Function reached = initial | start;
    for (Function fresh = reached; !fresh.is_false() && !stopped(); reached |= fresh) {
      fresh = successors(std::move(fresh)) & !reached;
    }
    return reached;
  }
  /// A superset of the states that `moves` reach from the initial one, closed under them. Without
  /// clocks and wide numbers it is exact, but for the registers `free`, which may hold anything.
  constexpr Function invariant(const Function& moves, const List<Index>& free = {}) {
    const Function real = moves & legal & clocks.possible();
    Function start = initial;
    for (const Index reg : free) {
      start = bdds.exists(start, bdds.cube(encoding.variables(reg)));
    }
    List<Index> loose = transitions.wide_numbers();
    loose.append(free);
    Function reached = reachable(
        [&](const Function& states) { return transitions.image(states & real, loose); }, start);
    if (loose.size() > free.size()) {  // One exact step finds what the numbers always are.
      reached = start | transitions.image(reached & encoding.valid() & real, free);
    }
    return reached;
  }

  /// Settings whose initial state is among `states`, with defaults where those will do.
  constexpr Letter settings_in(const Function& states) {
    Function left = states & initial;
    Letter settings = encoding.numbers().settings;
    for (const Index bit : encoding.program().signals.bits(Role::setting)) {
      const Function changed = bdds.variable(encoding.letter_variable(bit));
      if (left.implies(changed)) {
        settings.set(bit);
      } else {
        left &= !changed;
      }
    }
    return settings;
  }

  /// Asks for a new arena with a finer abstraction. This one then stops.
  constexpr void outgrow(ClockAbstraction finer) {
    if (!stopped()) {
      wanted_ = std::move(finer);
      is_outgrown_ = true;
    }
  }
  [[nodiscard]] constexpr bool is_outgrown() const { return is_outgrown_; }
  [[nodiscard]] constexpr const ClockAbstraction& wanted() const { return wanted_; }

  /// Whether a win, or a loss, is one of the real game for all settings.
  constexpr bool counts(bool is_won) {
    return !stopped() && (is_won ? !encoding.numbers().is_corner : encoding.numbers().is_exact);
  }
  /// Once true, results mean nothing.
  constexpr bool stopped() { return is_outgrown_ || encoding.budget().stopped(); }

 private:
  ClockAbstraction wanted_;
  bool is_outgrown_ = false;
};

/// Within its scope one player picks every signal, so a game is a search for a run.
class Solitaire {
 public:
  constexpr Solitaire(SymbolicArena& arena, Player player)
      : arena_(arena),
        observed_(std::exchange(arena.observed, arena.bdds.constant(true))),
        inputs_(std::exchange(arena.inputs, arena.observed)),
        outputs_(std::exchange(arena.outputs, arena.observed)),
        courteous_(std::exchange(arena.courteous, arena.observed)),
        legal_(arena.legal) {
    (player == Player::controller ? arena.outputs : arena.inputs) = observed_ & inputs_ & outputs_;
    if (player == Player::controller) {
      std::swap(arena.legal, arena.courteous);
    }
  }
  Solitaire(const Solitaire&) = delete;
  Solitaire& operator=(const Solitaire&) = delete;
  constexpr ~Solitaire() {
    arena_.observed = observed_;
    arena_.inputs = inputs_;
    arena_.outputs = outputs_;
    arena_.courteous = courteous_;
    arena_.legal = legal_;
  }

 private:
  SymbolicArena& arena_;
  Function observed_;
  Function inputs_;
  Function outputs_;
  Function courteous_;
  Function legal_;
};

/// `moves`, kept to `wanted` wherever some value of the outputs in the cube `choices` meets both.
/// Under Moore semantics an output meets it only if it does for every input.
constexpr Function narrowed(SymbolicArena& arena, const Function& moves, Function wanted,
                            const Function& choices) {
  if (moves.implies(wanted)) {
    return moves;
  }
  wanted = arena.choices(wanted);
  return moves & (wanted | !arena.bdds.and_exists(moves, wanted, choices));
}

/// Calls `use(arena)`, and again on a finer arena each time that one is outgrown.
template <class Use>
constexpr void with_arena(const Program& program, const List<Wire>& conditions,
                          NumberAbstraction numbers, Budget& budget, Use use,
                          VariableLayout layout = VariableLayout::plain) {
  // The first order is mostly good, and these arenas are too short-lived to repay sifting.
  // Words are large in any order.
  constexpr Index nodes_worth_sifting = 600'000;
  ClockAbstraction abstraction(program, std::move(numbers));
  for (Box<SymbolicArena> last; (!last || last->is_outgrown()) && !budget.stopped();) {
    Box<SymbolicArena> next;
    SymbolicArena& arena = next.emplace(program, conditions, abstraction, budget, layout);
    arena.bdds.reorder_only_above(nodes_worth_sifting * (1 + abstraction.numbers().words.size()));
    // A timer that is now counted in binary has lost its cells, and the clocks are one fewer.
    if (last && !last->lost.is_false() &&
        last->encoding.abstraction().clock_count() == abstraction.clock_count()) {
      arena.lost = Transfer(last->encoding, arena.encoding)(last->lost);
    }
    last.reset();
    last = std::move(next);
    use(arena);
    abstraction = arena.wanted();
  }
}

/// Calls `use(arena)` with the numbers ever more precise, from `first` to `last`, until it returns
/// true or the arena is exact. Tells whether that happened. `corner` has the settings for which
/// `program` was made, if it was.
template <class Use>
constexpr bool with_arenas(Program& program, const List<Wire>& conditions, Precision first,
                           Precision last, const Letter* corner, Budget& budget, Use use,
                           VariableLayout layout = VariableLayout::plain) {
  std::uint64_t tried = unlimited;
  bool is_settled = false;
  for (Precision next = first; next <= last && !is_settled && !budget.stopped();
       next = static_cast<Precision>(static_cast<Index>(next) + 1)) {
    NumberAbstraction numbers = abstract_numbers(program, conditions, next, budget);
    const std::uint64_t kind =
        pair_key(numbers.facts.size(), numbers.atoms.size() + numbers.copied.members().size());
    if (std::exchange(tried, kind) == kind && !numbers.is_exact) {
      continue;
    }
    if (numbers.is_corner = corner != nullptr; numbers.is_corner) {
      numbers.settings = *corner;
    }
    with_arena(
        program, conditions, std::move(numbers), budget,
        [&](SymbolicArena& arena) { is_settled = use(arena) || arena.encoding.numbers().is_exact; },
        layout);
  }
  return is_settled;
}

}  // namespace hintsynth::detail
