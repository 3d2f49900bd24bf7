// Finding the predicates that a set of states needs, where it takes in only a part of some cell.
#pragma once

#include <cstdint>

#include "hintsynth/symbolic/clocks.hpp"

namespace hintsynth::detail {

class PredicateSearch {
 public:
  /// `inside` and `outside` are disjoint and possible. Some state is in both, for different ends.
  constexpr PredicateSearch(ProgramEncoding& encoding, const Clocks& clocks, Function inside,
                            Function outside)
      : encoding_(encoding),
        bdds_(encoding.bdds()),
        clocks_(clocks),
        inside_(std::move(inside)),
        outside_(std::move(outside)),
        finer_(encoding.abstraction()) {}

  /// A finer abstraction. `can_wait[c]` has the states in which the player might sit out clock c.
  ///
  /// If a wait for one clock pays only on one side of a boundary of another, the two race, and
  /// their difference decides from the start. Only where there is no race is the last value of a
  /// cell split off: done for a wait, that would go on for every value.
  constexpr ClockAbstraction operator()(const List<Function>& can_wait) {
    const Index before = finer_.size();
    for (Index at = 0; at < can_wait.size(); ++at) {
      const Clocks::Clock& clock = clocks_.all()[at];
      const Function awaited = can_wait[at] & edge(clock, inside_, outside_);
      for (const Clocks::Clock& rival : clocks_.all()) {
        if (!awaited.is_false() && rival.reg != clock.reg && finer_.never_pauses(clock.reg) &&
            finer_.never_pauses(rival.reg)) {
          add_races(clock, awaited, rival);
        }
      }
    }
    for (Index attempt = 0; attempt < 3 && finer_.size() == before; ++attempt) {
      for (const Clocks::Clock& clock : clocks_.all()) {
        if (attempt == 0) {
          split(clock, edge(clock, inside_, outside_));
        } else if (attempt == 1) {
          split(clock, edge(clock, outside_, inside_));
        } else {
          // Clocks that are known to be equal reach their ends together, never one alone.
          split(clock, inside_ & bdds_.exists(outside_, clocks_.ends()));
        }
      }
    }
    finer_.limit_refinement();
    return std::move(finer_);
  }

 private:
  // The states of `at_end` in which `clock` ends its cell, and which are `before` if it does not.
  constexpr Function edge(const Clocks::Clock& clock, const Function& at_end,
                          const Function& before) {
    const Function ends = encoding_.ends_cell(clock.reg);
    const Function earlier = bdds_.restrict(before, !ends);
    return at_end & ends & earlier;
  }

  constexpr void split(const Clocks::Clock& clock, const Function& states) {
    for (const Clocks::Span& span : clock.spans) {
      if (span.least == span.most && states.meets(span.holds & encoding_.ends_cell(clock.reg))) {
        finer_.cut(clock.reg, span.least);
      }
    }
  }

  constexpr void add_races(const Clocks::Clock& clock, const Function& awaited,
                           const Clocks::Clock& rival) {
    List<Index> variables = encoding_.variables(rival.reg);
    variables.push_back(encoding_.layout().ends_cell(rival.reg));
    for (Index at = 1; at + 1 < rival.spans.size(); ++at) {
      // A clock at its end has no differences.
      const List<Difference>& pairs = encoding_.abstraction().differences();
      for (Index pair = 0; pair < pairs.size() && at + 2 == rival.spans.size(); ++pair) {
        if (pairs[pair].first == rival.reg || pairs[pair].second == rival.reg) {
          variables.append(encoding_.variables(encoding_.program().registers.size() + pair));
        }
      }
      const Function own = bdds_.cube(variables);
      Function racing;
      for (const Index side : {at, at + 1}) {
        const Function pays = bdds_.and_exists(awaited, rival.spans[side].holds, own);
        const Function in = bdds_.and_exists(inside_, rival.spans[2 * at + 1 - side].holds, own);
        racing |=
            pays & !in & bdds_.and_exists(outside_, rival.spans[2 * at + 1 - side].holds, own);
      }
      for (const Clocks::Span& span : clock.spans) {
        if (racing.meets(span.holds)) {
          finer_.relate(clock.reg, rival.reg, span.least - rival.spans[at].most);
        }
      }
    }
  }

  ProgramEncoding& encoding_;
  BddManager& bdds_;
  const Clocks& clocks_;
  Function inside_;
  Function outside_;
  ClockAbstraction finer_;
};

}  // namespace hintsynth::detail
