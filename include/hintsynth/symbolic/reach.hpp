// Can a program make a condition true, and how?
#pragma once

#include "hintsynth/symbolic/walk.hpp"

namespace hintsynth {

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
    // One player picks every signal.
    arena.inputs &= arena.outputs;
    arena.outputs = arena.bdds.constant(true);
    const Function allowed = arena.obeyed & arena.encoding(wires.back());
    const Function care = arena.invariant(allowed);
    while (found.size() < targets.size() && !arena.stopped()) {
      const Function wanted = allowed & arena.encoding(wires[found.size()]);
      Attractor search(arena, Player::environment, care, wanted, allowed);
      Witness witness{search.complete(arena.initial).meets(arena.initial) ? Answer::yes
                                                                          : Answer::no};
      if (witness.exists == Answer::yes && !arena.stopped()) {
        Walk walk(arena);
        walk.follow(search, {});
        witness.run.prefix = walk.take_steps();
      }
      if (!arena.stopped()) {
        found.push_back(std::move(witness));
      }
    }
  });
  found.resize(targets.size());
  return found;
}

}  // namespace hintsynth
