// Can a program make a condition true, and how?
#pragma once

#include <cstdint>

#include "hintsynth/symbolic/colouring.hpp"
#include "hintsynth/symbolic/reduction.hpp"
#include "hintsynth/symbolic/settings.hpp"
#include "hintsynth/symbolic/walk.hpp"

namespace hintsynth {

/// Whether a Witness must hold its run. That can be long, where the answer alone is cheap.
enum class Wanted : std::uint8_t { answer, run };

namespace detail {

/// What a run must go on to meet: `always` at every step, and each of `recurring` again and again.
struct Sequel {
  Wire always = true_wire;
  List<Wire> recurring{};
};

/// The moves after which some inputs and outputs meet `sequel`.
constexpr Function moves_towards(SymbolicArena& arena, const Sequel& sequel) {
  Gr1Condition condition{arena.encoding(sequel.always)};
  if (condition.safe.is_true() && sequel.recurring.empty()) {
    return condition.safe;
  }
  for (const Wire wire : sequel.recurring) {
    condition.goals.push_back(arena.encoding(wire));
  }
  return viability(arena, std::move(condition), arena.encoding.valid()).moves;
}

/// A run of `allowed` moves at whose last step `target` holds. The environment must play alone.
constexpr Witness search_run(SymbolicArena& arena, const Function& care, const Function& allowed,
                             Wire target, Wanted wanted = Wanted::run) {
  Attractor search(arena, Player::environment, care, allowed & arena.encoding(target), allowed);
  Witness witness{search.complete(arena.initial).meets(arena.initial) ? Answer::yes : Answer::no};
  // Where numbers are abstracted, only a run shows that some numbers fit.
  if (witness.exists == Answer::yes && !arena.stopped() &&
      (wanted == Wanted::run || !arena.encoding.numbers().is_exact)) {
    Walk walk(arena, {});
    walk.follow(search, {});
    witness = {walk.is_stuck() ? Answer::unknown : Answer::yes, {walk.take_steps()}};
  }
  return witness;
}

/// A run to the last of the objective's covers after which the game is still won. With
/// `keeps_premises` it can also go on to keep those. Unknown if the game is won only by making one
/// fail.
constexpr Witness find_winning_run(Objective objective, bool keeps_premises, Budget& budget) {
  Reduction reduction(std::move(objective), Reading::strict, budget);
  if (reduction.objective.monitors.signals.has_settings()) {
    reduction = reduction.at({});
  }
  const Objective& own = reduction.objective;
  Witness found;
  const auto search = [&](SymbolicArena& arena, const Function& winning, Function allowed) {
    allowed = arena.choices(allowed);
    if (keeps_premises) {
      allowed &= moves_towards(arena, {!reduction.excused, holding(own.fairness)});
    }
    const Solitaire alone(arena, Player::environment);
    Witness witness = search_run(arena, winning, allowed, own.covers.back().holds);
    if (!arena.stopped() && winning.meets(arena.initial)) {
      found = std::move(witness);
    }
  };
  if (own.is_gr1()) {
    with_arena(own.monitors, reduction.ties(), numbers_in_bits(own.monitors, Precision::exact),
               budget, [&](SymbolicArena& arena) {
                 Gr1Condition condition = reduction.condition(arena);
                 const Function care = reduction.care(arena, condition.safe, false);
                 if (Gr1Solver solver(arena, std::move(condition), care); solver.solve()) {
                   search(arena, solver.winning(), solver.moves());
                 }
               });
  } else if (const ColouredCondition condition(reduction, budget); condition.tree().fits()) {
    SymbolicArena arena(own.monitors, reduction.ties(), ClockAbstraction::exact(own.monitors),
                        budget);
    const Function safe = reduction.safe_moves(arena);
    const Function winning = condition.solver(arena, {safe}).solve(arena.invariant(safe));
    search(arena, winning, safe & arena.transitions.into(winning));
  }
  return found;
}

}  // namespace detail

/// For each of `targets`, a run at whose last step it holds, and at every step of which `kept`
/// does, and after which `sequel` can be met. The signals that `program` does not assign are free.
/// The settings have their defaults. Waits cost the same however long they are.
constexpr List<Witness> find_runs(const Program& program, Wire kept, const List<Wire>& targets,
                                  Budget& budget, detail::Sequel sequel = {},
                                  Wanted wanted = Wanted::run) {
  using namespace detail;
  if (targets.empty()) {
    return {};
  }
  List<Wire> wires = targets;
  wires.push_back(kept);
  List<Wire*> handles{&sequel.always};
  for (Wire& wire : sequel.recurring) {
    handles.push_back(&wire);
  }
  for (Wire& wire : wires) {
    handles.push_back(&wire);
  }
  const Letter defaults;
  const List<Wire> roots = mapped(handles, [](const Wire* wire) { return *wire; });
  Program closed = pruned(with_outputs_behind(program, roots), handles, &defaults);
  closed.semantics = Semantics::mealy;

  List<Witness> found(targets.size());
  List<Wire> ties = wires;
  ties.push_back(sequel.always);
  if (closed.logic.has_terms()) {
    ties.append(sequel.recurring);
  }
  const auto is_decided = [](const Witness& witness) { return witness.exists != Answer::unknown; };
  const bool goes_on_anyhow = sequel.always == true_wire && sequel.recurring.empty();
  with_arenas(
      closed, ties, Precision::rough, Precision::exact, nullptr, budget,
      [&](SymbolicArena& arena) {
        const Solitaire alone(arena, Player::environment);
        Function allowed = arena.obeyed & arena.encoding(wires.back());
        allowed &= moves_towards(arena, sequel);
        const Function care = arena.invariant(allowed);
        for (Index at = 0; at < targets.size() && !arena.stopped(); ++at) {
          if (!is_decided(found[at])) {
            Witness witness = search_run(arena, care, allowed, wires[at], wanted);
            if (!arena.stopped() && (goes_on_anyhow || witness.exists == Answer::no ||
                                     arena.encoding.numbers().is_exact)) {
              found[at] = std::move(witness);
            }
          }
        }
        return every(found, is_decided);
      },
      VariableLayout::paired);
  for (Witness& witness : found) {
    if (wanted == Wanted::run && closed.outputs.size() < program.outputs.size()) {
      witness.run.prefix = Simulation(program).play(witness.run.prefix, budget);  // All outputs.
      witness.exists = budget.stopped() ? Answer::unknown : witness.exists;
    }
  }
  return found;
}

}  // namespace hintsynth
