// Register correspondence (van Eijk, 2000). A controller shares most registers with its problem's
// monitors, and a check is quick only if it sees that. Rules that were read from C hide it.
#pragma once

#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/controller/outcomes.hpp"
#include "hintsynth/controller/random_runs.hpp"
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

/// The same as a guess: the first that has held the same on some random runs.
constexpr List<Index> first_alike(const Program& program, Budget& budget) {
  List<std::uint32_t> histories = mapped(program.registers, [](const Register& reg) {
    return mix(reg.most, static_cast<Index>(reg.least));
  });
  RandomRuns draw;
  draw.aim_at(program.logic);
  for (Index run = 0; run < 100; ++run) {
    Simulation simulation(program);
    for (auto [letter, times] : draw(program, 2 + run)) {
      while (times > 0 && budget.spend(program.logic.size())) {
        times -= simulation.advance(letter, times).times;
        for (Index reg = 0; reg < histories.size(); ++reg) {
          histories[reg] = mix(histories[reg], simulation.registers()[reg]);
        }
      }
    }
  }
  return mapped(histories, [&](std::uint32_t own) { return histories.find(own); });
}

/// The registers of `monitors`, and then all of `program`.
constexpr Program side_by_side(Program monitors, const Program& program) {
  monitors.semantics = program.semantics;
  Embedding beside(monitors, program);
  beside.copy_registers();
  beside.copy_outputs();
  monitors.valid = beside.wire(program.valid);
  return monitors;
}

struct Merged {
  Program program{};
  /// For each register that was replaced: that its own rules would give what its twin gets. If all
  /// of these hold at every step, the runs are those of the program as it was.
  List<Wire> agreements{};
};

/// `program`, with register `twins[reg]` of `monitors` in place of each for which there is one.
/// Both have the same signals. No rule of `program` copies another register, and no gate is a
/// `leads`.
constexpr Merged with_registers_of(Program monitors, const Program& program,
                                   const List<Index>& twins) {
  const Index count = monitors.registers.size();
  monitors.semantics = program.semantics;
  Embedding within(monitors, program);
  Logic& logic = monitors.logic;
  for (Index number = 0; number < program.logic.size(); ++number) {
    const Gate& gate = program.logic[number];
    if (const Index twin = gate.reads_register() ? twins[gate.first] : none; twin < count) {
      within.replace(number, gate.is_term()                    ? monitors.content(twin)
                             : gate.kind == Gate::Kind::equals ? logic.equals(twin, gate.second)
                                                               : logic.at_least(twin, gate.second));
    }
  }
  within.copy_registers(mapped(twins, [&](Index twin) { return twin >= count; }));
  within.copy_outputs();
  monitors.valid = within.wire(program.valid);
  List<Wire> agreements(twins.size(), true_wire);
  for (Index reg = 0; reg < twins.size(); ++reg) {
    if (const Index twin = twins[reg]; twin < count) {
      List<Rule> rules = program.registers[reg].rules;
      for (Rule& rule : rules) {
        rule.when = within.wire(rule.when);
        rule.value = rule.action == Rule::Action::compute         ? within.wire({rule.value}).id
                     : rule.action == Rule::Action::copy_register ? twin
                                                                  : rule.value;
      }
      const Register& own = monitors.registers[twin];
      agreements[reg] = Outcomes(monitors, twin, own.range()).agree(rules, own.rules);
    }
  }
  return {std::move(monitors), std::move(agreements)};
}

}  // namespace hintsynth::detail::c99
