// Register correspondence (van Eijk, 2000). A controller shares most registers with its problem's
// monitors, and a check is quick only if it sees that. Rules that were read from C hide it.
#pragma once

#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/verify/c/prover.hpp"

namespace hintsynth::detail::c99 {

/// For each register, the first that always holds the same. Those of equal range start in one
/// class, and classes are split until a step keeps each together, which is a proof by induction.
constexpr List<Index> first_equals(const Program& program, Budget& budget) {
  const List<Register>& registers = program.registers;
  List<Index> first(registers.size(), 0);
  for (Index reg = 0; reg < first.size(); ++reg) {
    while (registers[first[reg]].range() != registers[reg].range()) {
      ++first[reg];
    }
  }
  Prover prover(program, budget);
  const List<List<Wire>> free = prover.step.contents;
  for (List<Index> before; before != first;) {
    before = first;
    prover.step.contents = mapped(first, [&](Index reg) { return free[reg]; });
    prover.step.forget();
    prover.step.assign_outputs();
    const Wire valid = prover.step.holds(program.valid);
    List<List<Wire>> next;
    for (Index reg = 0; reg < first.size(); ++reg) {
      next.push_back(prover.step.next_value(reg));
      const auto stays_with = [&](Index other) {
        if (before[other] != before[reg] || first[other] != other) {
          return false;
        }
        const Wire same = prover.step.equal(next[other], next[reg]);
        return prover.gates.are_equal(prover.gates.ite(valid, same, true_wire), true_wire) ==
               Answer::yes;
      };
      while (first[reg] < reg && !stays_with(first[reg])) {
        if (++first[reg]; !budget.spend()) {
          return indices(first.size());
        }
      }
    }
  }
  return first;
}

/// A program that steps as `program` does, with the registers of `monitors` in place of those that
/// are proved equal to them. So `monitors` need not be trusted. It has the same signals. No rule
/// of `program` copies another register, and no gate is a `leads`.
constexpr Program with_registers_of(Program monitors, const Program& program, Budget& budget) {
  const Index count = monitors.registers.size();
  monitors.outputs.clear();
  monitors.semantics = program.semantics;
  Program joint = monitors;
  Embedding beside(joint, program);
  beside.copy_registers();
  beside.copy_outputs();
  joint.valid = beside.wire(program.valid);
  const List<Index> first = first_equals(joint, budget);

  Embedding within(monitors, program);
  Logic& logic = monitors.logic;
  for (Index number = 0; number < program.logic.size(); ++number) {
    const Gate& gate = program.logic[number];
    if (const Index twin = gate.reads_register() ? first[count + gate.first] : none; twin < count) {
      within.replace(number, gate.is_term()                    ? monitors.content(twin)
                             : gate.kind == Gate::Kind::equals ? logic.equals(twin, gate.second)
                                                               : logic.at_least(twin, gate.second));
    }
  }
  within.copy_registers(mapped(indices(program.registers.size()),
                               [&](Index reg) { return first[count + reg] >= count; }));
  within.copy_outputs();
  monitors.valid = within.wire(program.valid);
  return pruned(monitors);
}

}  // namespace hintsynth::detail::c99
