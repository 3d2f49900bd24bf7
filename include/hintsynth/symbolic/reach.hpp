// Can a program make a condition true, and how?
#pragma once

#include "hintsynth/symbolic/reduction.hpp"
#include "hintsynth/symbolic/walk.hpp"

namespace hintsynth {
namespace detail {

/// A run of `allowed` moves at whose last step `target` holds. The environment must play alone.
constexpr Witness search_run(SymbolicArena& arena, const Function& care, const Function& allowed,
                             Wire target) {
  Attractor search(arena, Player::environment, care, allowed & arena.encoding(target), allowed);
  Witness witness{search.complete(arena.initial).meets(arena.initial) ? Answer::yes : Answer::no};
  if (witness.exists == Answer::yes && !arena.stopped()) {
    Walk walk(arena);
    walk.follow(search, {});
    witness.run.prefix = walk.take_steps();
  }
  return witness;
}

/// A run to the last of the objective's covers that keeps the assumptions, and after which the game
/// is still won. Unknown if it is won only by making an assumption fail.
constexpr Witness find_winning_run(Objective objective, Budget& budget) {
  const Reduction reduction(std::move(objective), Reading::strict, budget);
  Witness found;
  with_arena(reduction.objective.monitors, reduction.ties(), budget, [&](SymbolicArena& arena) {
    Gr1Condition condition = reduction.condition(arena);
    const Function care = reduction.care(arena, condition.safe, false);
    Gr1Solver solver(arena, std::move(condition), care);
    if (!solver.solve()) {
      return;
    }
    Function allowed = solver.moves();
    if (arena.is_moore()) {
      allowed = arena.bdds.forall(allowed, arena.inputs);
    }
    allowed &= !arena.encoding(reduction.excused);
    const Solitaire alone(arena, Player::environment);
    Witness witness =
        search_run(arena, solver.winning(), allowed, reduction.objective.covers.back().holds);
    if (!arena.stopped()) {
      found = std::move(witness);
    }
  });
  return found;
}

}  // namespace detail

/// For each of `targets`, a run at whose last step it holds, and at every step of which `kept`
/// does. The signals that `program` does not assign are free. Waits cost the same however long they
/// are.
constexpr List<Witness> find_runs(const Program& program, Wire kept, const List<Wire>& targets,
                                  Budget& budget) {
  using namespace detail;
  List<Wire> wires = targets;
  wires.push_back(kept);
  List<Wire*> handles;
  for (Wire& wire : wires) {
    handles.push_back(&wire);
  }
  Program closed = pruned(program, handles);
  closed.semantics = Semantics::mealy;
  List<Witness> found;
  with_arena(closed, wires, budget, [&](SymbolicArena& arena) {
    const Solitaire alone(arena, Player::environment);
    const Function allowed = arena.obeyed & arena.encoding(wires.back());
    const Function care = arena.invariant(allowed);
    while (found.size() < targets.size() && !arena.stopped()) {
      Witness witness = search_run(arena, care, allowed, wires[found.size()]);
      if (!arena.stopped()) {
        found.push_back(std::move(witness));
      }
    }
  });
  found.resize(targets.size());
  return found;
}

}  // namespace hintsynth
