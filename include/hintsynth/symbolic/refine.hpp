// Finding the predicates that a set of states needs, where it takes in only a part of some cell.
#pragma once

#include <cstdint>

#include "hintsynth/symbolic/clocks.hpp"

namespace hintsynth::detail {

/// `can_wait(moves)` has the states in which the player, for as long as he cannot arrive, can take
/// one of `moves` and stay in sight of `inside`.
template <class CanWait>
class PredicateSearch {
 public:
  /// `inside` and `outside` are disjoint and possible. Some state is in both, for different ends.
  constexpr PredicateSearch(ProgramEncoding& encoding, const Clocks& clocks, Function inside,
                            Function outside, CanWait can_wait)
      : encoding_(encoding),
        bdds_(encoding.bdds()),
        clocks_(clocks),
        inside_(std::move(inside)),
        outside_(std::move(outside)),
        can_wait_(std::move(can_wait)),
        finer_(encoding.abstraction()) {}

  /// A finer abstraction, by the first Remedy that adds a predicate. A needless one breeds others.
  constexpr ClockAbstraction operator()() {
    const Index before = finer_.size();
    for (const Remedy remedy : {Remedy::sure_race, Remedy::last_step, Remedy::possible_race,
                                Remedy::any_step, Remedy::joint_step}) {
      for (const Clocks::Clock& clock : clocks_.all()) {
        apply(remedy, clock);
      }
      if (finer_.size() != before && remedy != Remedy::sure_race) {
        break;
      }
    }
    finer_.limit_refinement();
    return std::move(finer_);
  }

 private:
  // If a wait for one clock pays only on one side of a boundary of another, the two race, and their
  // difference decides from the start. Splitting the last value off a cell suits a single step:
  // done for a wait, it would go on for every value.
  enum class Remedy : std::uint8_t {
    sure_race,      // The player can keep both clocks running, and must beat the other.
    last_step,      // He cannot wait.
    possible_race,  // The opponent may stop the other clock, or it must come first.
    any_step,
    joint_step,  // Clocks that are known to be equal end their cells together, never one alone.
  };

  constexpr void apply(Remedy remedy, const Clocks::Clock& clock) {
    const Function awaited = edge(clock, inside_, outside_);
    if (remedy == Remedy::joint_step) {
      split(clock, inside_ & bdds_.exists(outside_, clocks_.ends()));
    } else if (remedy == Remedy::any_step) {
      split(clock, awaited | edge(clock, outside_, inside_));
    } else if (awaited.is_false()) {
      return;
    } else if (remedy == Remedy::last_step) {
      split(clock, awaited & !can_wait_(clock.advancing));
    } else {
      for (const Clocks::Clock& rival : clocks_.all()) {
        if (rival.reg != clock.reg && finer_.never_pauses(clock.reg) &&
            finer_.never_pauses(rival.reg)) {
          const Function running = rival.advancing | bdds_.constant(remedy != Remedy::sure_race);
          add_races(clock, awaited, can_wait_(clock.advancing & running), rival, remedy);
        }
      }
    }
  }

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
                           const Function& waitable, const Clocks::Clock& rival, Remedy remedy) {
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
      for (Index side = at; side <= (remedy == Remedy::sure_race ? at : at + 1); ++side) {
        const Function pays = bdds_.and_exists(awaited, rival.spans[side].holds, own);
        const Function in = bdds_.and_exists(inside_, rival.spans[2 * at + 1 - side].holds, own);
        const Function out = bdds_.and_exists(outside_, rival.spans[2 * at + 1 - side].holds, own);
        racing |= pays & !in & out;
      }
      racing &= bdds_.and_exists(waitable, rival.spans[at].holds, own);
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
  CanWait can_wait_;
  ClockAbstraction finer_;
};

}  // namespace hintsynth::detail
