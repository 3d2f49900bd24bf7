// The direct way from an objective to a circuit: for conditions beyond GR(1), and for problems so
// large that any controller will do. It writes no readable rules, and crawls through long waits.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/answer.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/symbolic/colouring.hpp"
#include "hintsynth/symbolic/determinize.hpp"
#include "hintsynth/symbolic/move_rules.hpp"
#include "hintsynth/symbolic/multiplexers.hpp"

namespace hintsynth::detail {

struct DirectResult {
  Verdict verdict = Verdict::unknown;  ///< Unknown also if the Zielonka tree is too large.
  Program program{};
  Answer checked = Answer::unknown;  ///< What the model check of `program` found.
  Letter settings{};  ///< For Verdict::unrealizable: a choice that has no controller.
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
    MoveRules rules = open_arena();
    SymbolicArena& arena = *arena_;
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
    if (!arena.initial.implies(winning)) {
      return {.verdict = Verdict::unrealizable, .settings = arena.settings_in(!winning)};
    }
    if (!wants_controller) {
      return {Verdict::realizable};
    }
    budget_.enter(Phase::learning);
    // The order now suits the problem, and what is still to come is done once.
    arena.bdds.set_reordering(false);
    List<List<Function>> turn_states(tree.size());
    for (Index node = 0; node < tree.size(); ++node) {
      for (const Wire turn : turns[node]) {
        turn_states[node].push_back(arena.encoding(turn));
      }
    }
    List<Function> preferred = adopt_preferences(arena, solver, winning);
    Determinizer determinize(arena, solver->rules(), winning, std::move(preferred));
    const OutputFunctions functions = determinize(std::move(solver), turn_states);
    List<Assignment> outputs =
        MultiplexerWriter(arena, program_)(functions.signals, functions.bits);

    budget_.enter(Phase::verifying);
    const bool holds = check(arena, std::move(rules), outputs, functions.invariant, turn_states);
    if (budget_.stopped()) {
      return {};
    }
    Program result = program_;
    result.outputs = std::move(outputs);
    return {Verdict::realizable, pruned(result), holds ? Answer::yes : Answer::no};
  }

 private:
  static constexpr Index nodes_worth_sifting = 4000;
  static constexpr std::uint64_t most_unsifted_nodes = 1'000'000;
  static constexpr Index nodes_of_tight_assumptions = 8000;

  constexpr MoveRulesMaker new_arena(VariableLayout layout) {
    return {arena_.emplace(program_, reduction_.ties(), ClockAbstraction::exact(program_), budget_,
                           layout),
            reduction_};
  }

  // Where the rules are costly to join, or the assumptions tie the inputs closely to their past,
  // few states are reachable, and it pays to find them first. If that fails too, sifting has led
  // the order astray, and it starts anew from another.
  constexpr MoveRules open_arena() {
    MoveRulesMaker make = new_arena(VariableLayout::selectors_first);
    if (!reduction_.releases) {
      return make(false);
    }
    BddManager& bdds = arena_->bdds;
    {
      const Allowance allowance(budget_, allowance::plain_rules);
      bdds.set_reordering(false);
      MoveRules rules = make(false);
      bdds.set_reordering(true);
      if (!budget_.stopped() && bdds.size(rules.released) < nodes_of_tight_assumptions) {
        return rules;
      }
    }
    arena_->encoding.forget_gates();
    bdds.live_nodes();  // Collects what that attempt left.
    {
      const Allowance allowance(budget_, allowance::reachable_for_rules);
      if (MoveRules rules = make(true); !budget_.stopped() && !rules.care.is_false()) {
        return rules;
      }
    }
    return new_arena(VariableLayout::paired)(false);
  }

  // Whether the game is won from `invariant` by the moves of the gates in `outputs` alone.
  constexpr bool check(SymbolicArena& arena, MoveRules rules, const List<Assignment>& outputs,
                       const Function& invariant, const List<List<Function>>& turn_states) {
    arena.bdds.set_reordering(true);
    // The more work has gone into the order, the less likely is a better one.
    const std::uint64_t trust = arena.bdds.reordering_work() / 4;
    arena.bdds.reorder_only_above(
        nodes_worth_sifting +
        static_cast<Index>(trust < most_unsifted_nodes ? trust : most_unsifted_nodes));
    const Function taken = arena.encoding.obeying(outputs);
    arena.encoding.forget_gates();
    // Most assumptions read no output, and need not be multiplied by the controller.
    const Function always_released = arena.bdds.forall(rules.released, arena.outputs);
    rules.released = always_released | ((rules.released & !always_released) & taken);
    rules.active &= taken;
    rules.care = arena.bdds.constant(true);
    return arena.initial.implies(invariant) &&
           condition_.solver(arena, std::move(rules)).wins_all(invariant, turn_states);
  }

  // Makes a rule of each preference with which the game is still won. Returns the others.
  constexpr List<Function> adopt_preferences(SymbolicArena& arena, Box<EmersonLeiSolver>& solver,
                                             Function& winning) {
    List<Function> others;
    for (const Condition& preference : reduction_.objective.preferences) {
      const Function wanted = arena.encoding(preference.holds);
      MoveRules rules = solver->rules();
      Function moves = rules.active & arena.transitions.into(winning);
      if (arena.is_moore()) {
        moves = arena.bdds.forall(moves | rules.released, arena.inputs);
      }
      rules.active = narrowed(arena, moves, wanted, arena.outputs);
      Box<EmersonLeiSolver> stricter;
      stricter.emplace(condition_.solver(arena, rules));
      if (const Function kept = stricter->solve(winning); arena.initial.implies(kept)) {
        solver = std::move(stricter);
        winning = kept;
      } else {
        others.push_back(wanted);
      }
    }
    return others;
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
  Box<SymbolicArena> arena_;
  Interner<List<Wire>> rounds_;  // Nodes that wait for the same colours share a register.
  List<List<Wire>> turns_;
};

}  // namespace hintsynth::detail
