// A strategy as a graph of multiplexers, one for each BDD node: quick to make, and hard to read.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/arena.hpp"

namespace hintsynth::detail {

/// The moves in which no output has a code past its last value.
constexpr Function plain_codes(SymbolicArena& arena) {
  Function plain = arena.bdds.constant(true);
  for (const Signal& signal : arena.encoding.program().signals) {
    Word code;
    for (Index bit = 0; bit < signal.width && signal.role == Role::output; ++bit) {
      code.push_back(arena.bdds.variable(arena.encoding.letter_variable(signal.first_bit + bit)));
    }
    plain &= at_least(arena.bdds, constant_word(arena.bdds, signal.value_count() - 1), code);
  }
  return plain;
}

class MultiplexerWriter {
 public:
  /// `program` is the arena's.
  constexpr MultiplexerWriter(SymbolicArena& arena, Program& program)
      : arena_(arena), bdds_(arena.bdds), program_(program) {}

  /// Assignments that pick one of `moves` in each of the `reachable` states, which those moves do
  /// not leave. Where several will do, the smaller BDD decides.
  constexpr List<Assignment> operator()(Function moves, const Function& reachable) {
    moves &= plain_codes(arena_);
    List<Index> signals = indices(program_.signals.size());
    signals.erase_if([&](Index number) { return program_.signals[number].role != Role::output; });

    const List<Function> functions = determined(signals, std::move(moves), reachable);
    const bool was_reordering = bdds_.is_reordering();
    bdds_.set_reordering(false);
    tests_.resize(arena_.encoding.variable_count(), Wire{none});
    List<Assignment> outputs;
    Index next_function = 0;
    for (const Index number : signals) {
      const Signal& signal = program_.signals[number];
      // A signal's rules cannot read the signal, so its own bits stand for their wires.
      List<Wire> code;
      for (Index bit = 0; bit < signal.width; ++bit) {
        code.push_back(wire_of(functions[next_function++]));
        tests_[arena_.encoding.letter_variable(signal.first_bit + bit)] =
            signal.width > 1 ? code.back() : Wire{none};
      }
      outputs.push_back({number, rules_for(code, signal.value_count())});
    }
    bdds_.set_reordering(was_reordering);
    return outputs;
  }

 private:
  // Knowing the earlier choices makes a function smaller, but multiplies the work.
  static constexpr Index nodes_of_care = 2000;
  // For each output bit. Quantifying a variable away can swell a diagram.
  static constexpr std::uint64_t steps_for_dropping = 1'500'000;

  // One function for each output bit, which may read the bits before it.
  constexpr List<Function> determined(const List<Index>& signals, Function moves,
                                      const Function& reachable) {
    List<Index> variables;
    for (const Index number : signals) {
      const Signal& signal = program_.signals[number];
      for (Index bit = 0; bit < signal.width; ++bit) {
        variables.push_back(arena_.encoding.letter_variable(signal.first_bit + bit));
      }
    }
    // Entry k from the end: the choices of the first k + 1 bits that the later bits can complete.
    moves &= reachable;
    List<Function> possible;
    possible.push_back(std::move(moves));
    for (Index at = variables.size(); at-- > 1;) {
      possible.push_back(bdds_.exists(possible.back(), bdds_.variable(variables[at])));
    }
    List<Function> functions;
    Function chosen = reachable;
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

  // A function that holds in `on` and not in `off`, and reads few variables.
  constexpr Function between(Function on, Function off) {
    if (on.is_false() || off.is_false()) {
      return bdds_.constant(!on.is_false());
    }
    const List<Index> read = bdds_.support(on);
    List<Index> variables = unite(read, bdds_.support(off));
    sort(variables,
         [&](Index left, Index right) { return bdds_.level(left) > bdds_.level(right); });
    {
      const Allowance allowance(arena_.encoding.budget(), steps_for_dropping);
      drop_needless(variables, 0, variables.size(), on, off);
    }
    return bdds_.restrict(on, on | off);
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

  // Codes past the last value also mean the last value.
  constexpr List<Rule> rules_for(const List<Wire>& code, Index value_count) {
    if (value_count == 2) {
      return {{code[0], Rule::Action::set, 1}};
    }
    List<Rule> rules;
    for (Index value = 0; value < value_count; ++value) {
      Wire matches = true_wire;
      for (Index bit = 0; bit < code.size() && value + 1 < value_count; ++bit) {
        matches = program_.logic.both(matches, ((value >> bit) & 1U) != 0 ? code[bit] : !code[bit]);
      }
      rules.push_back({matches, Rule::Action::set, value});
    }
    return rules;
  }

  constexpr Wire wire_of(const Function& function) {
    if (function.is_constant() || !arena_.encoding.budget().spend()) {
      return function.is_true() ? true_wire : false_wire;
    }
    if ((function.id() & 1U) != 0) {
      return !wire_of(!function);
    }
    if (const Index known = nodes_.find(function.id()); known != none) {
      return wires_[known];
    }
    const Wire off = wire_of(function.low());
    const Wire on = wire_of(function.high());
    wires_.push_back(program_.logic.choose(test_of(function.top()), on, off));
    nodes_.intern(function.id());
    return wires_.back();
  }

  constexpr Wire test_of(Index variable) {
    for (Index bit = 0; bit < program_.signals.bit_count() && tests_[variable].id == none; ++bit) {
      if (arena_.encoding.letter_variable(bit) == variable) {
        tests_[variable] = program_.logic.bit(bit);
      }
    }
    const Variables& layout = arena_.encoding.layout();
    for (Index slot = 0; slot < layout.slot_count() && tests_[variable].id == none; ++slot) {
      if (const Index bit = layout.of_slot(slot).find(variable); bit != none) {
        tests_[variable] = bit_test(slot, bit);
      } else if (slot < program_.registers.size() && layout.ends_cell(slot) == variable) {
        tests_[variable] = false_wire;
        for (Index cell = 0; cell <= layout.largest_in(slot); ++cell) {
          const Wire ends =
              program_.logic.equals(slot, arena_.encoding.abstraction().last_in(slot, cell));
          tests_[variable] = program_.logic.either(tests_[variable], ends);
        }
      }
    }
    return tests_[variable];
  }

  // A program only compares its registers, so a bit is the parity of the multiples reached.
  constexpr Wire bit_test(Index slot, Index bit) {
    Wire odd = false_wire;
    for (Index multiple = arena_.encoding.layout().largest_in(slot) >> bit;
         multiple > 0 && arena_.encoding.budget().spend(64); --multiple) {
      const Wire reached =
          arena_.encoding.abstraction().test(program_.logic, slot, multiple << bit);
      odd = program_.logic.both(reached, !odd);
    }
    return odd;
  }

  SymbolicArena& arena_;
  BddManager& bdds_;
  Program& program_;
  Interner<Index> nodes_;
  List<Wire> wires_;
  List<Wire> tests_;
};

}  // namespace hintsynth::detail
