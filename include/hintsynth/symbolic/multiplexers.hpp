// A strategy as a graph of multiplexers, one for each BDD node: quick to make, and hard to read.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/symbolic/skolem.hpp"

namespace hintsynth::detail {

class MultiplexerWriter {
 public:
  /// `program` is the arena's.
  constexpr MultiplexerWriter(SymbolicArena& arena, Program& program)
      : arena_(arena), bdds_(arena.bdds), program_(program) {}

  /// `functions` are for the variables of `signals`, and each reads only those before it.
  constexpr List<Assignment> operator()(const List<Index>& signals,
                                        const List<Function>& functions) {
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
      outputs.push_back({number, rules_for(code, signal)});
    }
    bdds_.set_reordering(was_reordering);
    return outputs;
  }

 private:
  // Codes past the last value also mean the last value.
  constexpr List<Rule> rules_for(const List<Wire>& code, const Signal& signal) {
    Logic& logic = program_.logic;
    const Index value_count = signal.value_count();
    if (signal.is_wide()) {
      Wire sum = logic.literal(signal.range.least);
      for (Index bit = 0; bit < code.size(); ++bit) {
        const Wire weight = logic.literal(Integer{1} << bit);
        sum =
            logic.calculate(Operator::sum, logic.select(code[bit], weight, logic.literal(0)), sum);
      }
      return {{true_wire, Rule::Action::compute, sum.id}};
    }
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
    return wires_(function.id(), [&] {
      const Wire off = wire_of(function.low());
      const Wire on = wire_of(function.high());
      return program_.logic.choose(test_of(function.top()), on, off);
    });
  }

  constexpr Wire test_of(Index variable) {
    for (Index bit = 0; bit < program_.signals.bit_count() && tests_[variable].id == none; ++bit) {
      if (arena_.encoding.letter_variable(bit) == variable) {
        tests_[variable] = letter_test(bit);
      }
    }
    const Variables& layout = arena_.encoding.layout();
    for (Index at = 0; at < layout.atoms().size(); ++at) {
      tests_[variable] = layout.of_atom(at) == variable ? layout.atoms()[at] : tests_[variable];
    }
    for (const Index reg : arena_.encoding.numbers().copied.members()) {
      if (const Index bit = layout.of_copy(reg).find(variable); bit != none) {
        tests_[variable] = digit(program_.content(reg), bit);
      }
    }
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

  // A bit of how far `term` lies above its least value.
  constexpr Wire digit(Wire term, Index bit) {
    Logic& logic = program_.logic;
    const Wire code = logic.plus(term, -logic.range(term).least);
    const Wire high = logic.calculate(Operator::quotient, code, logic.literal(Integer{1} << bit));
    const Wire low = logic.calculate(Operator::remainder, high, logic.literal(2));
    return logic.compare(Relation::equal, low, logic.literal(1));
  }

  constexpr Wire letter_test(Index bit) {
    const Signal& signal = program_.signals.owner(bit);
    if (!signal.is_range || !signal.values.empty()) {
      return program_.logic.letter_bit(bit);
    }
    const Index own = bit - signal.first_bit;
    const Wire on = digit(program_.number_in(program_.signals.owner_index(bit)), own);
    return ((signal.preset >> own) & 1U) != 0 ? !on : on;
  }

  // A count is only compared with numbers, so its bit is the parity of the multiples reached.
  constexpr Wire bit_test(Index slot, Index bit) {
    if (arena_.encoding.numbers().in_bits.test(program_.signals.size() + slot) &&
        arena_.encoding.abstraction().cells(slot).empty()) {
      return digit(program_.content(slot), bit);
    }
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
  Memo<Index, Wire> wires_;
  List<Wire> tests_;
};

}  // namespace hintsynth::detail
