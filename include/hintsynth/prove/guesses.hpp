// Predicates that are likely to matter, and are worth trying before any run is analysed.
#pragma once

#include "hintsynth/verify/closed_loop.hpp"

namespace hintsynth::detail::proof {

/// A program's timers come from the statements, as do the monitors'. So of two that run to about
/// the same bound, it matters which gets there first. `own` are the monitors' unknowns.
constexpr List<Row> rivalries(Model& model, const List<Index>& atoms, const List<Index>& own) {
  constexpr Integer most_apart = 2;
  struct Timeout {
    Index timer = none;
    Row bound{};
  };
  List<Timeout> timeouts;
  for (const Index atom : atoms) {
    const Row row = model.atoms()[atom].row;
    for (Index at = 1; at < row.size(); ++at) {
      const Row bound = model.plus(Model::unit(at), -row[at], row);
      if (magnitude(row[at]) == 1 && model.unknowns()[at].lifetime == Lifetime::state &&
          model.lifetime_of(bound) == Lifetime::run &&
          model.range_of(bound).most > 2 * most_apart) {
        timeouts.push_back({at, bound});
      }
    }
  }
  List<Row> found;
  for (const Timeout& one : timeouts) {
    for (const Timeout& other : timeouts) {
      const Row gap = model.plus(one.bound, -1, other.bound);
      if (own.contains(one.timer) && !own.contains(other.timer) && gap.size() == 1 &&
          magnitude(gap[0]) <= most_apart) {
        const Row lead = model.plus(Model::unit(one.timer), -1, Model::unit(other.timer));
        const Row beyond = model.plus(lead, -1, gap);
        found.append({beyond, model.plus(beyond, -1, Model::unit(0))});
      }
    }
  }
  return found;
}

/// What the engine found to matter. A register that the program has dropped was a monitor's, so
/// each of `own` is tried in its place.
constexpr List<Row> landmarks_of(ClosedLoop& loop, const List<Index>& own) {
  const Program& program = loop.program();
  Model& model = loop.model();
  const auto sums_for = [&](const Text& name) {
    const Index reg = mapped(program.registers, &Register::name).find(name);
    if (name.empty()) {
      return List<Row>{{0}};
    }
    if (reg == none) {
      return mapped(own, [](Index unknown) { return Model::unit(unknown); });
    }
    if (loop.store(reg) == none || model[loop.store(reg)].now.size() > 1) {
      return List<Row>();
    }
    return mapped(model[loop.store(reg)].now, &Case::sum);
  };
  List<Row> found;
  for (const Landmark& landmark : program.landmarks) {
    for (const Row& ahead : sums_for(landmark.reg)) {
      for (const Row& behind : sums_for(landmark.other)) {
        found.push_back(model.plus(model.plus(ahead, -1, behind), -landmark.bound, Model::unit(0)));
      }
    }
  }
  return found;
}

}  // namespace hintsynth::detail::proof
