// Which signals and registers the wires and rules of a program read.
#pragma once

#include <utility>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// What is read in the same step. An output's own rules are not followed.
struct Reads {
  BitSet signals{};
  BitSet registers{};

  /// Both in one ascending list, in which the registers are numbered after the signals.
  [[nodiscard]] constexpr List<Index> units(const Program& program) const {
    List<Index> all = signals.members();
    for (const Index reg : registers.members()) {
      all.push_back(program.signals.size() + reg);
    }
    return all;
  }
};

/// Skips the gates in `visited` and adds the others to it, so a series of calls takes linear time.
constexpr Reads reads_of(const Program& program, const List<Rule>& rules, List<bool>& visited) {
  Reads reads;
  for (const Rule& rule : rules) {
    if (rule.action == Rule::Action::copy_signal || rule.action == Rule::Action::copy_register) {
      (rule.action == Rule::Action::copy_signal ? reads.signals : reads.registers).set(rule.value);
    }
  }
  for (const Index number : program.logic.cone(wires_of(rules), visited)) {
    if (const Gate& gate = program.logic[number]; gate.reads_letter()) {
      reads.signals.set(program.signals.owner_index(gate.first));
    } else if (gate.reads_register()) {
      reads.registers.set(gate.first);
      reads.registers.set(gate.kind == Gate::Kind::leads ? gate.second : gate.first);
    }
  }
  return reads;
}
constexpr Reads reads_of(const Program& program, const List<Rule>& rules) {
  List<bool> visited;
  return reads_of(program, rules, visited);
}
constexpr Reads reads_of(const Program& program, Wire wire) {
  return reads_of(program, List<Rule>(1, {wire}));
}

/// What `wires` and the signals `outputs` depend on, at any distance in time.
constexpr Reads reads_over_time(const Program& program, const List<Wire>& wires,
                                const BitSet& outputs = {}) {
  Reads all;
  Reads more{outputs};
  List<bool> visited;
  for (List<Rule> rules = mapped(wires, [](Wire wire) { return Rule{wire}; });;) {
    for (const Index reg : more.registers.members()) {
      if (!all.registers.test(reg)) {
        rules.append(program.registers[reg].rules);
      }
    }
    for (const Assignment& output : program.outputs) {
      if (more.signals.test(output.signal) && !all.signals.test(output.signal)) {
        rules.append(output.rules);
      }
    }
    all.signals |= more.signals;
    all.registers |= more.registers;
    if (rules.empty()) {
      return all;
    }
    more = reads_of(program, std::exchange(rules, {}), visited);
  }
}

}  // namespace hintsynth::detail
