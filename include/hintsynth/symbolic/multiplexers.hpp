// A strategy as a graph of multiplexers, one for each BDD node: quick to make, and hard to read.
#pragma once

#include "hintsynth/symbolic/arena.hpp"

namespace hintsynth::detail {

class MultiplexerWriter {
 public:
  /// `program` is the arena's.
  constexpr MultiplexerWriter(SymbolicArena& arena, Program& program)
      : arena_(arena), bdds_(arena.bdds), program_(program) {}

  /// Assignments that pick one of `moves` in each of the `reachable` states, which those moves do
  /// not leave. Where several will do, the smaller BDD decides.
  constexpr List<Assignment> operator()(Function moves, const Function& reachable) {
    List<Index> later;
    for (const Index bit : program_.signals.bits(Role::output)) {
      later.push_back(arena_.encoding.letter_variable(bit));
    }
    moves &= reachable;
    List<Function> functions;
    while (!later.empty()) {
      const Index variable = later[0];
      later.erase_if([&](Index other) { return other == variable; });
      const Function possible = bdds_.exists(moves, bdds_.cube(later));
      const Function can_be_on = bdds_.cofactor(possible, variable, true);
      const Function can_be_off = bdds_.cofactor(possible, variable, false);
      functions.push_back(bdds_.restrict(!can_be_off, can_be_on ^ can_be_off));
      const Function when_on = bdds_.cofactor(moves, variable, true);
      moves = bdds_.ite(functions.back(), when_on, bdds_.cofactor(moves, variable, false));
    }
    List<Assignment> outputs;
    Index next_function = 0;
    for (Index signal = 0; signal < program_.signals.size(); ++signal) {
      if (program_.signals[signal].role == Role::output) {
        List<Wire> code;
        while (code.size() < program_.signals[signal].width) {
          code.push_back(wire_of(functions[next_function++]));
        }
        outputs.push_back({signal, rules_for(code, program_.signals[signal].value_count())});
      }
    }
    return outputs;
  }

 private:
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
    tests_.resize(arena_.encoding.variable_count());
    for (Index bit = 0; bit < program_.signals.bit_count() && tests_[variable] == false_wire;
         ++bit) {
      if (arena_.encoding.letter_variable(bit) == variable) {
        tests_[variable] = program_.logic.bit(bit);
      }
    }
    for (Index reg = 0; reg < program_.registers.size() && tests_[variable] == false_wire; ++reg) {
      if (const Index bit = arena_.encoding.variables(reg).find(variable); bit != none) {
        tests_[variable] = bit_test(reg, bit);
      }
    }
    return tests_[variable];
  }

  // A program only compares its registers, so a bit is the parity of the multiples reached.
  constexpr Wire bit_test(Index reg, Index bit) {
    Wire odd = false_wire;
    for (Index multiple = program_.registers[reg].most >> bit;
         multiple > 0 && arena_.encoding.budget().spend(64); --multiple) {
      odd = program_.logic.both(program_.logic.at_least(reg, multiple << bit), !odd);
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
