// The graph on which symbolic games are played: who picks which bits of a move, and in what order.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/clocks.hpp"
#include "hintsynth/symbolic/transitions.hpp"

namespace hintsynth::detail {

enum class Player : std::uint8_t { controller, environment };

constexpr Player opponent(Player player) {
  return player == Player::controller ? Player::environment : Player::controller;
}

/// The environment picks the inputs, and the controller the outputs that the program leaves open.
class SymbolicArena {
 public:
  constexpr SymbolicArena(const Program& program, const List<Wire>& conditions,
                          const List<Bundle>& bundles, Budget& budget)
      : encoding(program, conditions, bundles, budget),
        bdds(encoding.bdds()),
        transitions(encoding),
        clocks(encoding),
        inputs(encoding.side(Role::input)),
        outputs(encoding.side(Role::output)),
        initial(encoding.initial()),
        wanted_bundles_(bundles) {}

  ProgramEncoding encoding;
  BddManager& bdds;
  Transitions transitions;
  Clocks clocks;
  Function inputs;
  Function outputs;
  Function initial;

  [[nodiscard]] constexpr bool is_moore() const {
    return encoding.program().semantics == Semantics::moore;
  }

  /// The states in which the controller can make the move be one of `moves`.
  constexpr Function controllable(const Function& moves) {
    if (is_moore()) {
      return bdds.exists(bdds.forall(moves, inputs), outputs);
    }
    return bdds.forall(bdds.exists(moves, outputs), inputs);
  }
  constexpr Function force(Player player, const Function& moves) {
    if (player == Player::controller) {
      return controllable(moves);
    }
    return !controllable(!moves);
  }

  /// The moves into `states`, where only those into `care` matter.
  constexpr Function into(const Function& states, const Function& care) {
    const Function simpler = bdds.restrict(states, care);
    return transitions.into(bdds.size(simpler) < bdds.size(states) ? simpler : states);
  }

  /// A superset of the states that `moves` reach from the initial one, closed under them. Every
  /// clock is taken to run on to the end of its cell, so the rounds do not grow with the bounds.
  constexpr Function invariant(const Function& moves) {
    Function reached = initial;
    for (Function fresh = initial; !fresh.is_false() && !stopped();) {
      fresh = clocks.later(transitions.image(fresh & moves), Clocks::Drift::apart) & !reached;
      reached |= fresh;
    }
    return reached;
  }

  /// Asks for a new arena in which `registers` share a bundle, unless they do already. This one
  /// then stops.
  constexpr void ask_for_bundle(List<Index> registers) {
    if (!stopped()) {
      is_outgrown_ = join_bundles(wanted_bundles_, std::move(registers));
    }
  }
  [[nodiscard]] constexpr bool is_outgrown() const { return is_outgrown_; }
  [[nodiscard]] constexpr const List<Bundle>& wanted_bundles() const { return wanted_bundles_; }

  /// Once true, results mean nothing.
  constexpr bool stopped() { return is_outgrown_ || encoding.budget().stopped(); }

  /// Puts `registers` into one bundle, and tells whether that changed anything.
  static constexpr bool join_bundles(List<Bundle>& bundles, List<Index> registers) {
    sort_unique(registers);
    List<Bundle> others;
    for (const Bundle& bundle : bundles) {
      if (includes(bundle, registers)) {
        return false;
      }
      if (List<Index> both = unite(bundle, registers);
          both.size() < bundle.size() + registers.size()) {
        registers = std::move(both);
      } else {
        others.push_back(bundle);
      }
    }
    if (registers.size() < 2) {
      return false;
    }
    bundles = std::move(others);
    bundles.push_back(std::move(registers));
    return true;
  }

 private:
  List<Bundle> wanted_bundles_;
  bool is_outgrown_ = false;
};

/// Calls `use(arena)`, and again on a new arena each time that one is outgrown. At first only
/// clocks that the program compares with each other are bundled.
template <class Use>
constexpr void with_arena(const Program& program, const List<Wire>& conditions, Budget& budget,
                          Use use) {
  List<Bundle> bundles;
  for (Index number = 0; number < program.logic.size(); ++number) {
    const Gate& gate = program.logic[number];
    if (gate.kind == Gate::Kind::leads && is_clock(program.registers[gate.first]) &&
        is_clock(program.registers[gate.second])) {
      SymbolicArena::join_bundles(bundles, {gate.first, gate.second});
    }
  }
  for (bool again = true; again && !budget.stopped();) {
    SymbolicArena arena(program, conditions, bundles, budget);
    use(arena);
    again = arena.is_outgrown();
    bundles = arena.wanted_bundles();
  }
}

}  // namespace hintsynth::detail
