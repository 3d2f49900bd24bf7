// From a relation between states, inputs and outputs to one function for each output bit.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/arena.hpp"

namespace hintsynth::detail {

constexpr List<Index> output_signals(const Signals& signals) {
  return filtered(indices(signals.size()),
                  [&](Index number) { return signals[number].role == Role::output; });
}

/// The BDD variables of `signals`, signal by signal and lowest bit first.
constexpr List<Index> variables_of(const SymbolicArena& arena, const List<Index>& signals) {
  List<Index> variables;
  for (const Index number : signals) {
    for (const Index bit : arena.encoding.program().signals[number].bits()) {
      variables.push_back(arena.encoding.letter_variable(bit));
    }
  }
  return variables;
}

/// The moves in which no output has a code past its last value.
constexpr Function plain_codes(SymbolicArena& arena) {
  const Signals& signals = arena.encoding.program().signals;
  Words<BddManager>& words = arena.encoding.words();
  Function plain = arena.bdds.constant(true);
  for (const Index number : output_signals(signals)) {
    const Signal& signal = signals[number];
    plain &= words.not_below(words.constant(signal.last_value()), words.code_of(signal));
  }
  return plain;
}

/// The variables that `function` does not read, as a cube.
constexpr Function unread_by(BddManager& bdds, const Function& function) {
  List<Index> others = indices(bdds.variable_count());
  const List<Index> read = bdds.support(function);
  others.erase_if([&](Index variable) { return read.contains(variable); });
  return bdds.cube(others);
}

class SkolemSynthesis {
 public:
  constexpr explicit SkolemSynthesis(SymbolicArena& arena) : arena_(arena), bdds_(arena.bdds) {}

  /// One function for each of `variables`, which may read those before it. Together they pick one
  /// of `moves` wherever there is one in `care`. Where several will do, the smaller BDD decides.
  constexpr List<Function> operator()(const List<Index>& variables, Function moves,
                                      const Function& care) {
    Function chosen = affordable_part(care, moves);
    // Entry k from the end: the choices of the first k + 1 bits that the later bits can complete.
    List<Function> possible{moves};
    for (Index at = variables.size(); at-- > 1;) {
      possible.push_back(bdds_.exists(possible.back(), bdds_.variable(variables[at])));
    }
    List<Function> functions;
    for (const Index variable : variables) {
      const Function own = possible.pop_back();
      const Function can_be_on = bdds_.cofactor(own, variable, true);
      const Function can_be_off = bdds_.cofactor(own, variable, false);
      const Function matters = chosen & (can_be_on ^ can_be_off);
      const Function must_be_on = matters & can_be_on;
      const Function must_be_off = matters & can_be_off;
      functions.push_back(between(must_be_on, must_be_off));
      if (can_be_on.meets(can_be_off) && bdds_.size(functions.back()) < nodes_of_care) {
        chosen &= !(bdds_.variable(variable) ^ functions.back());
      }
    }
    return functions;
  }

  /// A function that holds in `on` and not in `off`, and reads few variables. It does without those
  /// of the state first, if it can.
  constexpr Function between(Function on, Function off) {
    if (on.is_false() || off.is_false()) {
      return bdds_.constant(!on.is_false());
    }
    const List<Index> read = bdds_.support(on);
    List<Index> variables = unite(read, bdds_.support(off));
    BitSet letter;
    for (Index bit = 0; bit < arena_.encoding.program().signals.bit_count(); ++bit) {
      letter.set(arena_.encoding.letter_variable(bit));
    }
    sort(variables, [&](Index left, Index right) {
      return letter.test(left) != letter.test(right) ? letter.test(right)
                                                     : bdds_.level(left) > bdds_.level(right);
    });
    {
      const Allowance allowance(arena_.encoding.budget(), allowance::dropping_variables);
      drop_needless(variables, 0, variables.size(), on, off);
    }
    return bdds_.restrict(on, on | off);
  }

 private:
  // Knowing the earlier choices makes a function smaller, but multiplies the work.
  static constexpr Index nodes_of_care = 2000;

  // A superset of `care`, to which `moves` is then kept. What the moves do not read would only
  // multiply their diagram, and so may the rest.
  constexpr Function affordable_part(const Function& care, Function& moves) {
    moves = simplified(bdds_, moves, care);
    const Allowance allowance(arena_.encoding.budget(), allowance::care_set);
    Function part = bdds_.exists(care, unread_by(bdds_, moves));
    const Function kept = moves & part;
    if (arena_.stopped()) {
      return bdds_.constant(true);
    }
    moves = kept;
    return part;
  }

  // Most variables are needless, so whole ranges are tried first.
  constexpr void drop_needless(const List<Index>& variables, Index first, Index end, Function& on,
                               Function& off) {
    List<Index> range;
    for (Index at = first; at < end; ++at) {
      range.push_back(variables[at]);
    }
    const Function cube = bdds_.cube(range);
    if (!bdds_.meets_apart_from(on, off, cube)) {
      const Function wider_on = bdds_.exists(on, cube);
      const Function wider_off = bdds_.exists(off, cube);
      if (!arena_.stopped()) {
        on = wider_on;
        off = wider_off;
      }
    } else if (end - first > 1 && !arena_.stopped()) {
      drop_needless(variables, first, first + (end - first) / 2, on, off);
      drop_needless(variables, first + (end - first) / 2, end, on, off);
    }
  }

  SymbolicArena& arena_;
  BddManager& bdds_;
};

}  // namespace hintsynth::detail
