// Turns what a step leaves in a register or an output back into a chain of rules, as plain as the C
// has it, so that a timer is a timer again.
#pragma once

#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/verify/c/integers.hpp"

namespace hintsynth::detail::c99 {

/// N if `gate` is what `if (count < N) count++` leaves in register `reg`, and else `none`.
constexpr Index counts_up_to(Program& program, const Gate& gate, Index reg) {
  Logic& logic = program.logic;
  const Gate test = logic[gate.kind == Gate::Kind::select ? gate.operand(0).gate() : 0];
  if (test.kind != Gate::Kind::at_least || test.first != reg || !gate.operand(0).is_negated() ||
      program.registers[reg].least != 0) {
    return none;
  }
  const Wire old = program.content(reg);
  const Wire more = logic.plus(old, 1);
  const bool adds_one =
      gate.operand(1) == more || gate.operand(1) == logic.within(more, {1, test.second});
  return adds_one && gate.operand(2) == old ? test.second : none;
}

/// N if `term` is one more than register `reg`, but at most N, as `count++` is where earlier tests
/// leave room for it. Else `none`.
constexpr Index rises_to(Program& program, Wire term, Index reg) {
  if (reg == none || program.registers[reg].least != 0) {
    return none;
  }
  const Wire more = program.logic.plus(program.content(reg), 1);
  const Interval range{
      1, (std::min)(program.logic.range(term).most, Integer{program.registers[reg].most})};
  const bool fits = term == more || (range.most > 1 && term == program.logic.within(more, range));
  return fits ? static_cast<Index>(range.most) : none;
}

/// Rules that give `word`, where it lies in `range`, to register `reg` or else to an output. An
/// increment has as its `value` where it stops, and is right only if that is the register's `most`.
constexpr List<Rule> rules_for(Program& program, Integers& integers, const Word& word, Index reg,
                               Interval range, Budget& budget) {
  Logic& logic = program.logic;
  List<Rule> rules;
  if (!word.bits.empty() && word.bits.size() <= 16 && range.least >= 0) {
    for (Integer value = range.least; value <= range.most && value >> word.bits.size() == 0;
         ++value) {
      const Wire when = integers.compare(Relation::equal, word, {value});
      rules.push_back({when, Rule::Action::set, static_cast<Index>(value - range.least)});
    }
    rules.erase_if([](const Rule& rule) { return rule.when.is_false(); });
    return rules;
  }
  const Wire old = reg == none ? false_wire : program.content(reg);
  for (List<Rule> pending{{true_wire, {}, integers.term(word).id}};
       !pending.empty() && budget.spend(16);) {
    const Wire when = pending.back().when;
    const Wire term{pending.pop_back().value};
    const Gate gate = logic[term.gate()];
    if (const Index stop = counts_up_to(program, gate, reg); stop != none) {
      rules.push_back({when, Rule::Action::increment, stop});
    } else if (const Index end = rises_to(program, term, reg); end != none) {
      rules.push_back({logic.both(when, logic.at_least(reg, end)), Rule::Action::set, end});
      rules.push_back({when, Rule::Action::increment, end});
    } else if (gate.kind == Gate::Kind::select) {
      pending.push_back({when, {}, gate.third});
      pending.push_back({logic.both(when, gate.operand(0)), {}, gate.second});
    } else if (gate.kind == Gate::Kind::literal) {
      const Integer code = range.nearest(logic.range(term).least) - range.least;
      rules.push_back({when, Rule::Action::set, static_cast<Index>(code)});
    } else if (term != old) {
      rules.push_back({when, Rule::Action::compute, term.id});
    } else if (!pending.empty()) {
      rules.push_back({when, Rule::Action::copy_register, reg});
    }
  }
  return rules;
}

}  // namespace hintsynth::detail::c99
