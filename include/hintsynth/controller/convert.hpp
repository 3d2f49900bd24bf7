// Any controller as one program, so that a symbolic algorithm needs to know only programs.
#pragma once

#include <utility>

#include "hintsynth/controller/cases.hpp"
#include "hintsynth/controller/controller.hpp"

namespace hintsynth {
namespace detail {

/// Turns sets of letters into wires, with one multiplexer for each BDD node.
class WireMaker {
 public:
  constexpr WireMaker(const Bdds& bdds, Logic& logic) : bdds_(bdds), logic_(logic) {}

  constexpr Wire operator()(Bdd set) {
    if (set.is_constant()) {
      return set.is_true() ? true_wire : false_wire;
    }
    if ((set.id & 1U) != 0) {
      return !(*this)(!set);
    }
    if (const Index known = seen_.find(set.id); known != none) {
      return wires_[known];
    }
    const Wire test = logic_.bit(bdds_.top(set));
    const Wire on = (*this)(bdds_.high(set));
    const Wire off = (*this)(bdds_.low(set));
    seen_.intern(set.id);
    wires_.push_back(logic_.choose(test, on, off));
    return wires_.back();
  }

 private:
  const Bdds& bdds_;
  Logic& logic_;
  Interner<Index> seen_;
  List<Wire> wires_;
};

/// For each output bit, the inputs on which it is on in a state with these edges.
constexpr List<Bdd> output_functions(Bdds& bdds, const Signals& signals, const List<Edge>& edges) {
  List<Bdd> functions(signals.bits(Role::output).size());
  for (const Edge& edge : edges) {
    for (Index at = 0; at < functions.size(); ++at) {
      functions[at] = bdds.choose(edge.guard, edge.outputs[at], functions[at]);
    }
  }
  return functions;
}

}  // namespace detail

/// The state becomes register 0, `mode`; a machine of one state needs none. Where the machine has
/// a hole, the program stays in its mode with its outputs off.
constexpr Program to_program(const Machine& machine) {
  Program program{machine.signals, machine.semantics};
  for (Index signal = 0; signal < machine.signals.size(); ++signal) {
    if (machine.signals[signal].role == Role::output) {
      program.outputs.push_back({signal});
    }
  }
  Bdds bdds = machine.bdds;
  bdds.charge(nullptr);
  detail::WireMaker wire_of(bdds, program.logic);
  Register mode{"mode", Register::Kind::enumeration, machine.size() - 1};
  for (Index state = 0; state < machine.size(); ++state) {
    const Wire here = machine.size() == 1 ? true_wire : program.logic.equals(0, state);
    const auto add_rules = [&](List<Rule>& rules, const List<detail::ValueCase>& cases,
                               Index otherwise) {
      for (const detail::ValueCase& one : cases) {
        if (one.value != otherwise) {
          rules.push_back(
              {program.logic.both(here, wire_of(one.guard)), Rule::Action::set, one.value});
        }
      }
    };
    const List<Bdd> bits = detail::output_functions(bdds, machine.signals, machine.states[state]);
    Index first = 0;
    for (Assignment& output : program.outputs) {
      const Signal& signal = machine.signals[output.signal];
      add_rules(output.rules, detail::signal_cases(bdds, signal, bits, first, any_letter), 0);
      first += signal.width;
    }
    List<detail::ValueCase> targets;
    for (const Edge& edge : machine.states[state]) {
      detail::add_case(bdds, targets, edge.guard, edge.target);
    }
    add_rules(mode.rules, targets, state);
  }
  if (machine.size() > 1) {
    program.registers.push_back(std::move(mode));
  }
  return program;
}

namespace detail {

/// Adds the registers and outputs of `part` to `whole`. A register's name gets `prefix` if it is
/// among the `names` that are taken.
constexpr void add_part(Program& whole, const Program& part, const List<Index>& wiring,
                        const Text& prefix, Interner<Text>& names) {
  const Index first = whole.registers.size();
  List<Wire> copies;
  const auto copy = [&](Wire wire) {
    return wire.is_negated() ? !copies[wire.gate()] : copies[wire.gate()];
  };
  const auto copy_gate = [&](const Gate& gate) {
    Logic& logic = whole.logic;
    switch (gate.kind) {
      case Gate::Kind::bit:
        return logic.bit(whole.signals[wiring[part.signals.owner_index(gate.first)]].first_bit +
                         gate.first - part.signals.owner(gate.first).first_bit);
      case Gate::Kind::equals: return logic.equals(first + gate.first, gate.second);
      case Gate::Kind::at_least: return logic.at_least(first + gate.first, gate.second);
      case Gate::Kind::leads:
        return logic.leads(first + gate.first, first + gate.second, gate.third);
      case Gate::Kind::conjunction: return logic.both(copy({gate.first}), copy({gate.second}));
      case Gate::Kind::choice:
        return logic.choose(copy({gate.first}), copy({gate.second}), copy({gate.third}));
      default: return false_wire;
    }
  };
  for (Index gate = 0; gate < part.logic.size(); ++gate) {
    copies.push_back(copy_gate(part.logic[gate]));
  }
  const auto rewire = [&](List<Rule>& rules) {
    for (Rule& rule : rules) {
      rule.when = copy(rule.when);
      if (rule.action == Rule::Action::copy_signal) {
        rule.value = wiring[rule.value];
      } else if (rule.action == Rule::Action::copy_register) {
        rule.value += first;
      }
    }
  };
  for (Register reg : part.registers) {
    while (names.find(reg.name) != none) {
      reg.name = prefix + reg.name;
    }
    names.intern(reg.name);
    rewire(reg.rules);
    whole.registers.push_back(std::move(reg));
  }
  for (Assignment output : part.outputs) {
    output.signal = wiring[output.signal];
    rewire(output.rules);
    whole.outputs.push_back(std::move(output));
  }
  for (const NamedWire& named : part.names) {
    whole.names.push_back({copy(named.wire), named.name, named.meaning});
  }
}

}  // namespace detail

/// The registers are those of the parts, in order; see `to_program(Machine)` for a table. Where two
/// have one name, the later is prefixed with its part's first output. Every output is assigned.
constexpr Program to_program(const Controller& controller) {
  Program whole{controller.signals, controller.semantics};
  detail::Interner<Text> names;
  for (const Part& part : controller.parts) {
    const List<Index>& driven = part.signals().bits(Role::output);
    Text prefix = "other";
    if (!driven.empty()) {
      prefix = part.signals().owner(driven[0]).name;
    }
    prefix += '_';
    if (part.is_table()) {
      detail::add_part(whole, to_program(part.machine), part.wiring, prefix, names);
    } else {
      detail::add_part(whole, part.program, part.wiring, prefix, names);
    }
  }
  BitSet assigned;
  for (const Assignment& output : whole.outputs) {
    assigned.set(output.signal);
  }
  for (Index signal = 0; signal < whole.signals.size(); ++signal) {
    if (whole.signals[signal].role == Role::output && !assigned.test(signal)) {
      whole.outputs.push_back({signal});
    }
  }
  return whole;
}

}  // namespace hintsynth
