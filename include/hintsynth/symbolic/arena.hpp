// The graph on which symbolic games are played: who picks which bits of a move, and in what order.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/refine.hpp"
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
        inputs(encoding.side(Role::input)),
        outputs(encoding.side(Role::output)),
        initial(encoding.initial()),
        obeyed(encoding.obeying(program.outputs)),
        courteous(bdds.constant(true)),
        wanted_(abstraction) {}

  ProgramEncoding encoding;
  BddManager& bdds;
  Transitions transitions;
  Clocks clocks;
  Function inputs;
  Function outputs;
  Function initial;
  Function obeyed;  ///< The moves that agree with the outputs that the program assigns, if any.
  /// In each state, the controller must answer at least one input with such a move.
  Function courteous;

  [[nodiscard]] constexpr bool is_moore() const {
    return encoding.program().semantics == Semantics::moore;
  }

  /// The states in which the controller can make the move be one of `moves`. Like `moves`, the
  /// result may depend on which clocks end their cells.
  constexpr Function controllable(const Function& moves) {
    if (is_moore()) {
      const Function possible = bdds.exists(courteous, inputs);
      return bdds.and_exists(bdds.forall(moves, inputs), possible, outputs);
    }
    Function answered = bdds.forall(bdds.exists(moves, outputs), inputs);
    if (courteous.is_true()) {
      return answered;
    }
    return answered & bdds.and_exists(moves, courteous, inputs & outputs);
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

  /// The least set that has the initial state and `successors(states)` for any of its states.
  template <class Successors>
  constexpr Function reachable(Successors successors) {
    Function reached = initial;
    for (Function fresh = initial; !fresh.is_false() && !stopped(); reached |= fresh) {
      fresh = successors(std::move(fresh)) & !reached;
    }
    return reached;
  }
  /// A superset of the states that `moves` reach from the initial one, closed under them. Without
  /// clocks it is exact.
  constexpr Function invariant(const Function& moves) {
    const Function real = moves & clocks.possible();
    return reachable([&](const Function& states) { return transitions.image(states & real); });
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
      : arena_(arena), inputs_(arena.inputs), outputs_(arena.outputs), courteous_(arena.courteous) {
    arena.inputs = arena.outputs = arena.courteous = arena.bdds.constant(true);
    (player == Player::controller ? arena.outputs : arena.inputs) = inputs_ & outputs_;
  }
  Solitaire(const Solitaire&) = delete;
  Solitaire& operator=(const Solitaire&) = delete;
  constexpr ~Solitaire() {
    arena_.inputs = inputs_;
    arena_.outputs = outputs_;
    arena_.courteous = courteous_;
  }

 private:
  SymbolicArena& arena_;
  Function inputs_;
  Function outputs_;
  Function courteous_;
};

/// `moves`, kept to `wanted` wherever some value of the outputs in the cube `choices` meets both.
/// Under Moore semantics an output meets it only if it does for every input.
constexpr Function narrowed(SymbolicArena& arena, const Function& moves, Function wanted,
                            const Function& choices) {
  if (moves.implies(wanted)) {
    return moves;
  }
  if (arena.is_moore()) {
    wanted = arena.bdds.forall(wanted, arena.inputs);
  }
  return moves & (wanted | !arena.bdds.and_exists(moves, wanted, choices));
}

/// Calls `use(arena)`, and again on a finer arena each time that one is outgrown.
template <class Use>
constexpr void with_arena(const Program& program, const List<Wire>& conditions, Budget& budget,
                          Use use) {
  // The first order is mostly good, and these arenas are too short-lived to repay sifting.
  constexpr Index nodes_worth_sifting = 600'000;
  ClockAbstraction abstraction(program);
  for (bool again = true; again && !budget.stopped();) {
    SymbolicArena arena(program, conditions, abstraction, budget);
    arena.bdds.reorder_only_above(nodes_worth_sifting);
    use(arena);
    again = arena.is_outgrown();
    abstraction = arena.wanted();
  }
}

}  // namespace hintsynth::detail
