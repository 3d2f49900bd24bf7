// The tests on clocks that a strategy makes beyond those that the problem states, such as "at most
// 24 s of green have passed" or "the siren began 3 s before the phase did".
#pragma once

#include <cstdint>

#include "hintsynth/symbolic/arena.hpp"

namespace hintsynth::detail {

class ThresholdFinder {
 public:
  /// `moves` has one move for each input in each of its states. `logic` is the arena's.
  constexpr ThresholdFinder(SymbolicArena& arena, Logic& logic, const Function& moves)
      : arena_(arena), encoding_(arena.encoding), logic_(logic), moves_(moves) {}

  constexpr List<Wire> operator()() {
    const Function answered = arena_.bdds.exists(moves_, arena_.outputs);
    for (const Index reg : arena_.clocks.registers()) {
      Substitution one_more;
      const Word next = stepped(encoding_.word(reg), true, arena_.bdds.constant(true));
      for (Index bit = 0; bit < next.size(); ++bit) {
        one_more.set(encoding_.variables(reg)[bit], next[bit]);
      }
      // The states and inputs whose move changes if this clock alone is one step further.
      const Function changed = moves_ & !arena_.bdds.compose(moves_, one_more);
      Function edge = arena_.bdds.exists(changed, arena_.outputs);
      edge &= arena_.bdds.compose(answered, one_more);
      edge &= !encoding_.reaches(encoding_.word(reg), encoding_.program().registers[reg].most);
      for (const Index start : cell_starts(encoding_.program(), reg)) {
        edge &= !crossing(logic_.at_least(reg, start), one_more);
      }
      for (Index count = 0; count < most_per_clock && !edge.is_false() && !arena_.stopped();
           ++count) {
        found_.push_back(face_at(edge, reg));
        edge &= !crossing(found_.back(), one_more);
      }
    }
    return found_;
  }

 private:
  static constexpr Index most_per_clock = 24;

  constexpr Function crossing(Wire test, const Substitution& one_more) {
    const Function holds = encoding_(test);
    return holds ^ arena_.bdds.compose(holds, one_more);
  }

  // The test that changes at some point of `edge`. If the edge runs on along the diagonal with
  // another clock, and not along that clock's axis, it is about their difference.
  constexpr Wire face_at(const Function& edge, Index reg) {
    const BitSet values = arena_.bdds.pick(edge);
    const List<Index> point = encoding_.registers_in(values);
    const auto is_on_edge = [&](Index other, Index by, bool diagonally) {
      List<Index> moved = point;
      moved[other] += by;
      moved[reg] += diagonally ? by : 0;
      return arena_.bdds.evaluate(edge, encoding_.values_of(moved, encoding_.letter_in(values)));
    };
    for (const Index other : arena_.clocks.registers()) {
      for (const Index by : {Index{1}, Index{0} - 1}) {
        if (other != reg && is_on_edge(other, by, true) && !is_on_edge(other, by, false)) {
          return point[reg] + 1 >= point[other]
                     ? logic_.leads(reg, other, point[reg] + 1 - point[other])
                     : logic_.leads(other, reg, point[other] - point[reg]);
        }
      }
    }
    return logic_.at_least(reg, point[reg] + 1);
  }

  SymbolicArena& arena_;
  ProgramEncoding& encoding_;
  Logic& logic_;
  const Function& moves_;
  List<Wire> found_;
};

}  // namespace hintsynth::detail
