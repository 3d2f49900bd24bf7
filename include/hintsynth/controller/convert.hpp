// Any controller as one program, so that a symbolic algorithm needs to know only programs.
#pragma once

#include <utility>

#include "hintsynth/controller/cases.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/embed.hpp"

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
    return wires_(set.id, [&] {
      const Wire test = logic_.letter_bit(bdds_.top(set));
      const Wire on = (*this)(bdds_.high(set));
      const Wire off = (*this)(bdds_.low(set));
      return logic_.choose(test, on, off);
    });
  }

 private:
  const Bdds& bdds_;
  Logic& logic_;
  Memo<Index, Wire> wires_;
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

/// The registers are those of the parts, in order; see `to_program(Machine)` for a table. A name
/// that an earlier part has taken gets a number. Every output is assigned.
constexpr Program to_program(const Controller& controller) {
  Program whole{controller.signals, controller.semantics};
  for (const Part& part : controller.parts) {
    Program converted;
    if (part.is_table()) {
      converted = to_program(part.machine);
    }
    detail::Embedding embedding(whole, part.is_table() ? converted : part.program, part.wiring);
    embedding.copy_registers();
    embedding.copy_outputs();
    whole.valid = whole.logic.both(whole.valid, embedding.wire(part.program.valid));
    embedding.copy_names();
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
