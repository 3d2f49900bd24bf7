// The tests from which the conditions of a diagram are made: those that its keys' rules read.
#pragma once

#include "hintsynth/controller/modes.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

inline constexpr Index most_key_values = 32;

constexpr const List<Rule>& rules_of(const Program& program, ModeKey key) {
  if (key.kind == ModeKey::Kind::reg) {
    return program.registers[key.index].rules;
  }
  Index turn = 0;
  while (program.outputs[turn].signal != key.index) {
    ++turn;
  }
  return program.outputs[turn].rules;
}

/// The conditions of the rules of `key`, and those that tell which value a rule copies or computes.
constexpr List<Wire> deciding_wires(Program& program, ModeKey key) {
  const Interval range = key.kind == ModeKey::Kind::reg ? program.registers[key.index].range()
                                                        : program.signals[key.index].range;
  List<Wire> wires;
  for (const Rule& rule : rules_of(program, key)) {
    wires.push_back(rule.when);
    for (Index value = 0; value <= range.span() && value < most_key_values; ++value) {
      if (rule.action == Rule::Action::copy_signal) {
        wires.push_back(program.has_value(rule.value, value));
      } else if (rule.action == Rule::Action::copy_register) {
        wires.push_back(program.logic.equals(rule.value, value));
      } else if (rule.action == Rule::Action::compute) {
        const Wire bound = program.logic.literal(range.least + value);
        wires.push_back(program.logic.compare(Relation::at_least, {rule.value}, bound));
      }
    }
  }
  return wires;
}

/// Whether the `rules` of an output only compare registers with numbers, as in a Moore machine.
/// Then what changes it is in the rules of those registers, one step before.
constexpr bool shows_state(const Program& program, const List<Rule>& rules) {
  const auto is_plain = [&](Index number) {
    const Gate& gate = program.logic[number];
    return !gate.is_term() && gate.kind != Gate::Kind::bit && gate.kind != Gate::Kind::leads &&
           (!gate.tests_register() ||
            every(program.registers[gate.first].rules,
                  [](const Rule& rule) { return rule.action <= Rule::Action::decrement; }));
  };
  return every(rules, [](const Rule& rule) { return rule.action == Rule::Action::set; }) &&
         every(program.logic.cone(wires_of(rules)), is_plain);
}

/// What decides whether `gate`, which compares a register with a number, holds after the step.
constexpr List<Wire> wires_before(Program& program, Gate gate) {
  List<Wire> wires = wires_of(program.registers[gate.first].rules);
  const auto counts = [](const Rule& rule) { return rule.action != Rule::Action::set; };
  for (Index bound = gate.second - 1;
       bound <= gate.second + 2 && some(program.registers[gate.first].rules, counts); ++bound) {
    wires.push_back(program.logic.at_least(gate.first, bound));
  }
  return wires;
}

/// The least telling come first: bits, enumerations, timers by rising bounds, then signals. A named
/// condition is one test. None reads a key, as it would only say where a move ends.
constexpr List<Wire> tests_for(Program& program, const List<ModeKey>& keys) {
  const Logic& logic = program.logic;
  List<Wire> pending;
  BitSet key_signals;
  for (const ModeKey key : keys) {
    pending.append(deciding_wires(program, key));
    if (key.kind == ModeKey::Kind::last_output) {
      key_signals.set(key.index);
    } else if (key.kind == ModeKey::Kind::output) {
      for (const Index number : logic.cone(wires_of(rules_of(program, key)))) {
        if (logic[number].tests_register()) {
          pending.append(wires_before(program, logic[number]));
        }
      }
    }
  }
  const auto reads_key = [&](Index number) {
    return logic[number].reads_letter() &&
           key_signals.test(program.signals.owner_index(logic[number].first));
  };
  Interner<Wire> tests;
  for (BitSet seen; !pending.empty();) {
    const Wire wire{2 * pending.pop_back().gate()};
    const Gate gate = logic[wire.gate()];
    if (seen.test(wire.gate())) {
      continue;
    }
    seen.set(wire.gate());
    const auto names_it = [&](const NamedWire& own) { return own.wire.gate() == wire.gate(); };
    if (gate.is_term() || !(gate.is_test() || some(program.names, names_it)) ||
        some(logic.cone({wire}), reads_key)) {
      pending.append(mapped(indices(gate.arity()), [&](Index at) { return gate.operand(at); }));
    } else if (gate.kind == Gate::Kind::bit && !program.signals.owner(gate.first).is_wide()) {
      const Index signal = program.signals.owner_index(gate.first);  // By values, not by bits.
      for (Index value = 0; value < program.signals[signal].value_count(); ++value) {
        tests.intern({2 * program.has_value(signal, value).gate()});
      }
    } else {
      tests.intern(wire);
    }
  }
  const auto rank = [&](Wire test) {
    const Gate& gate = logic[test.gate()];
    if (!gate.tests_register()) {
      return pair_key(none, test.id);
    }
    const auto kind = static_cast<Index>(program.registers[gate.first].kind);
    return pair_key(kind * program.registers.size() + gate.first, gate.second);
  };
  List<Wire> sorted = mapped(indices(tests.size()), [&](Index at) { return tests[at]; });
  sort(sorted, [&](Wire left, Wire right) { return rank(left) < rank(right); });
  return sorted;
}

}  // namespace hintsynth::detail
