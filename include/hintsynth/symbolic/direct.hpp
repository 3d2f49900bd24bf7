// The direct way from an objective to a circuit: for conditions beyond GR(1), and for problems so
// large that any controller will do. It writes no readable rules, and crawls through long waits.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/problem/answer.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/symbolic/colouring.hpp"
#include "hintsynth/symbolic/move_rules.hpp"
#include "hintsynth/symbolic/multiplexers.hpp"
#include "hintsynth/symbolic/pairing.hpp"

namespace hintsynth::detail {

struct DirectResult {
  Verdict verdict = Verdict::unknown;  ///< Unknown also if the Zielonka tree is too large.
  Program program{};
  Answer checked = Answer::unknown;  ///< What the model check of `program` found.
};

class DirectSynthesis {
 public:
  /// The monitors of `reduction` gain the controller's own registers and gates.
  constexpr DirectSynthesis(Reduction& reduction, Budget& budget)
      : budget_(budget),
        reduction_(reduction),
        program_(reduction.objective.monitors),
        condition_(reduction, budget) {}

  constexpr DirectResult operator()(bool wants_controller) {
    const ZielonkaTree& tree = condition_.tree();
    if (!tree.fits() || budget_.stopped()) {
      return {};
    }
    List<List<Wire>> turns(tree.size());
    for (Index node = 0; node < tree.size() && wants_controller; ++node) {
      turns[node] = add_turns(node);
    }
    SymbolicArena arena(program_, reduction_.ties(), ClockAbstraction::exact(program_), budget_);
    pair_with_last_values(arena, reduction_.ties());
    MoveRules rules = rules_of(arena);
    rules.active &= plain_codes(arena);
    if (arena.bdds.size(rules.active) > nodes_worth_sifting) {
      arena.bdds.reorder();
    }
    Box<EmersonLeiSolver> solver;
    solver.emplace(condition_.solver(arena, rules));
    Function winning = solver->solve(rules.care);
    if (budget_.stopped()) {
      return {};
    }
    if (!wants_controller || !winning.meets(arena.initial)) {
      return {winning.meets(arena.initial) ? Verdict::realizable : Verdict::unrealizable};
    }
    // The order now suits the problem, and what is still to come is done once.
    arena.bdds.reorder_only_above(settled_order_nodes);
    List<List<Function>> turn_states(tree.size());
    for (Index node = 0; node < tree.size(); ++node) {
      for (const Wire turn : turns[node]) {
        turn_states[node].push_back(arena.encoding(turn));
      }
    }
    const List<Function> wishes = adopt_preferences(arena, solver, winning);
    Function moves = solver->strategy(winning, turn_states);
    solver.reset();
    for (const Function& wish : wishes) {
      moves = narrowed(arena, moves, wish);
    }
    const Function invariant = invariant_of(arena, moves, rules.released, winning);
    List<Assignment> outputs = MultiplexerWriter(arena, program_)(std::move(moves), invariant);

    budget_.enter(Phase::verifying);
    const Function taken = invariant & arena.encoding.obeying(outputs);
    rules.care = arena.bdds.constant(true);
    rules.active &= taken;
    rules.released &= taken;
    const bool holds = invariant.meets(arena.initial) &&
                       condition_.solver(arena, rules).wins_all(invariant, turn_states);
    if (budget_.stopped()) {
      return {};
    }
    Program result = program_;
    result.outputs = std::move(outputs);
    return {Verdict::realizable, pruned(result), holds ? Answer::yes : Answer::no};
  }

 private:
  static constexpr Index nodes_worth_sifting = 4000;
  static constexpr std::uint64_t steps_for_plain_rules = 500'000;
  static constexpr Index settled_order_nodes = 400'000;
  // The reachable states make a circuit smaller, but can cost far more than the game.
  static constexpr std::uint64_t steps_for_reachable = 400'000;

  constexpr MoveRules rules_of(SymbolicArena& arena) {
    if (reduction_.releases) {
      const Allowance allowance(budget_, steps_for_plain_rules);
      arena.bdds.set_reordering(false);
      MoveRules rules = MoveRulesMaker(arena, reduction_)(false);
      arena.bdds.set_reordering(true);
      if (!budget_.stopped()) {
        return rules;
      }
    }
    arena.bdds.live_nodes();  // Collects what that attempt left.
    return MoveRulesMaker(arena, reduction_)(true);
  }

  // Under Moore semantics an output is a choice only if it suits every input.
  static constexpr Function choices(SymbolicArena& arena, const Function& moves,
                                    const Function& released = {}) {
    if (arena.is_moore()) {
      return arena.bdds.forall(moves | released, arena.inputs);
    }
    return moves;
  }

  // `moves`, kept to `wish` wherever one of them meets it.
  static constexpr Function narrowed(SymbolicArena& arena, const Function& moves,
                                     const Function& wish) {
    const Function met = choices(arena, wish);
    return moves & (met | !arena.bdds.and_exists(moves, met, arena.outputs));
  }

  // Makes a rule of each preference with which the game is still won. Returns the others.
  constexpr List<Function> adopt_preferences(SymbolicArena& arena, Box<EmersonLeiSolver>& solver,
                                             Function& winning) {
    List<Function> others;
    for (const Condition& preference : reduction_.objective.preferences) {
      const Function wish = arena.encoding(preference.holds);
      MoveRules rules = solver->rules();
      const Function moves =
          choices(arena, rules.active & arena.transitions.into(winning), rules.released);
      rules.active = narrowed(arena, moves, wish);
      Box<EmersonLeiSolver> stricter;
      stricter.emplace(condition_.solver(arena, rules));
      if (const Function kept = stricter->solve(winning); kept.meets(arena.initial)) {
        solver = std::move(stricter);
        winning = kept;
      } else {
        others.push_back(wish);
      }
    }
    return others;
  }

  // States that hold the initial one, and that `moves` do not leave.
  constexpr Function invariant_of(SymbolicArena& arena, const Function& moves,
                                  const Function& released, const Function& winning) {
    Function all = winning & arena.encoding.valid();
    const Allowance allowance(budget_, steps_for_reachable);
    Function reached = arena.initial;
    for (Function fresh = reached; !fresh.is_false() && !budget_.stopped(); reached |= fresh) {
      fresh = arena.transitions.image((fresh & !released) & moves) & !reached;
    }
    if (budget_.stopped()) {
      return all;
    }
    return reached;
  }

  // A register that goes round the children of a winning node. Returns when each has its turn.
  constexpr List<Wire> add_turns(Index node) {
    const ZielonkaTree& tree = condition_.tree();
    const Index count = tree[node].children.size();
    if (!tree[node].wins || count < 2) {
      return {};
    }
    Logic& logic = program_.logic;
    List<Wire> passes;
    for (const Index child : tree[node].children) {
      passes.push_back(false_wire);
      for (const Index colour : tree.dropped(node, child)) {
        passes.back() = logic.either(passes.back(), condition_.colours()[colour]);
      }
    }
    if (const Index known = rounds_.intern(passes); known < turns_.size()) {
      return turns_[known];
    }
    const Index number = program_.registers.size();
    Register pointer{free_register_name(program_, "turn"), Register::Kind::enumeration, count - 1};
    pointer.meaning = "the obligation to serve next";
    List<Wire> turns;
    for (Index at = 0; at < count; ++at) {
      turns.push_back(at + 1 < count ? logic.equals(number, at) : logic.at_least(number, at));
      pointer.rules.push_back(
          {logic.both(turns[at], passes[at]), Rule::Action::set, (at + 1) % count});
    }
    program_.registers.push_back(std::move(pointer));
    turns_.push_back(turns);
    return turns;
  }

  Budget& budget_;
  Reduction& reduction_;
  Program& program_;
  ColouredCondition condition_;
  Interner<List<Wire>> rounds_;  // Nodes that wait for the same colours share a register.
  List<List<Wire>> turns_;
};

}  // namespace hintsynth::detail
