// Takes out of a program each test, rule and register that makes no difference in any state that it
// reaches, and sorts the rules by mode where that leaves fewer tests.
#pragma once

#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/controller/outcomes.hpp"
#include "hintsynth/controller/reads.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/arena.hpp"
#include "hintsynth/symbolic/factoring.hpp"
#include "hintsynth/symbolic/facts.hpp"
#include "hintsynth/symbolic/reach.hpp"
#include "hintsynth/symbolic/simplify.hpp"

namespace hintsynth::detail {

/// A program for code. Its registers no longer follow the same rules as the problem's monitors, so
/// comparisons and searches are far quicker on the original.
struct Tidied {
  Program program{};   ///< Still to be `pruned`.
  Program original{};  ///< It has the same gates, and the same numbers for its registers.
};

class Tidying {
 public:
  /// `arena` encodes `program`. Each change keeps the value of all that stays, on every run, so the
  /// states that are reached need be found only once.
  constexpr Tidying(SymbolicArena& arena, Program& program)
      : encoding_(arena.encoding),
        program_(program),
        logic_(program.logic),
        states_(arena.invariant(arena.obeyed)),
        reached_(states_ & arena.obeyed & arena.legal & arena.clocks.possible()) {
    for (Index signal = 0; signal < program.signals.size(); ++signal) {
      const Signal& own = program.signals[signal];
      for (Index value = 0; !own.is_wide() && value < own.value_count(); ++value) {
        whole_.set(program.has_value(signal, value).gate());
      }
    }
    for (const Assignment& output : program.outputs) {
      chains_.push_back({none, program.signals[output.signal].range, output.rules});
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      chains_.push_back({reg, program.registers[reg].range(), program.registers[reg].rules});
    }
  }

  constexpr Tidied operator()() {
    shorten_all();
    // The last value of a signal is the plainest register, so it is the last to go.
    for (const bool repeats : {false, true}) {
      for (Index reg = 0; reg < program_.registers.size(); ++reg) {
        if (repeats_signal(reg) == repeats) {
          try_without(reg);
        }
      }
    }
    shorten_all();
    Tidied result{program_};
    for (Index at = 0; at < chains_.size(); ++at) {
      Chain& chain = chains_[at];
      List<Rule>& rules = chain.reg == none ? result.program.outputs[at].rules
                                            : result.program.registers[chain.reg].rules;
      try_one_condition(chain);
      chain.rules = by_best_mode(chain);
      cite(rules, chain.rules);
      rules = chain.rules;
    }
    result.program.logic = logic_;
    result.original = program_;
    return result;
  }

 private:
  struct Chain {
    Index reg = none;  // `none` for an output.
    Interval range{};
    List<Rule> rules{};
  };
  static constexpr Index most_modes = 16;

  // With repeats. What is kept whole counts as one.
  [[nodiscard]] constexpr Index tests_in(Wire wire, Index depth = 0) const {
    constexpr Index deepest = 12;
    const Gate& gate = logic_[wire.gate()];
    if (gate.is_test() || whole_.test(wire.gate()) || depth == deepest) {
      return wire.is_constant() ? 0 : 1;
    }
    return total_of(indices(gate.arity()),
                    [&](Index at) { return tests_in(gate.operand(at), depth + 1); });
  }

  [[nodiscard]] constexpr Index size_of(const List<Rule>& rules) const {
    return total_of(rules, [&](const Rule& rule) { return 1 + tests_in(rule.when); });
  }

  [[nodiscard]] constexpr Index size() const {
    return total_of(chains_, [&](const Chain& chain) { return size_of(chain.rules); });
  }

  // A named condition is worked out at every step, so it gets shorter only for all of them.
  constexpr void shorten_names() {
    List<NamedWire>& names = program_.names;
    sort(names, [](const NamedWire& one, const NamedWire& other) {
      return one.wire.gate() < other.wire.gate();
    });
    for (NamedWire& named : names) {
      whole_.set(named.wire.gate(), false);
      const Wire plain{2 * named.wire.gate()};
      Wire shorter = shortened(plain, reached_by({plain}));
      shorter = !factored(logic_, !factored(logic_, shorter, whole_), whole_);
      whole_.set(plain.gate());
      whole_.set(shorter.gate());
      renamed_.resize(logic_.size());
      renamed_[plain.gate()] = shorter;
      named.wire = named.wire.is_negated() ? !shorter : shorter;
    }
  }

  constexpr void shorten_all() {
    for (Index before = none; size() < before && !encoding_.budget().stopped();) {
      before = size();
      shorten_names();
      for (Chain& chain : chains_) {
        shorten(chain);
      }
    }
  }

  constexpr Wire shortened(Wire wire, const Function& care) {
    return Simplifier(encoding_, logic_)(wire, care, whole_, [&](Wire test, const Function& where) {
      const Gate& gate = logic_[test.gate()];
      if (gate.tests_register() && gate.first == unwanted_) {
        return by_other_registers(test, where);
      }
      const bool is_renamed = test.gate() < renamed_.size() && !renamed_[test.gate()].is_false();
      return is_renamed ? Wire{renamed_[test.gate()].id ^ (test.id & 1U)} : test;
    });
  }

  // A condition matters only where no earlier rule applies, and the later ones would do otherwise.
  constexpr void shorten(Chain& chain, Wire within = true_wire) {
    Outcomes outcomes(program_, chain.reg, chain.range);
    List<Rule> rules = std::exchange(chain.rules, {});
    const bool calculates = (chain.reg != none && encoding_.numbers().dropped.test(chain.reg)) ||
                            outcomes.calculates(outcomes.otherwise()) ||
                            some(rules, [&](const Rule& one) { return outcomes.calculates(one); });
    const List<Wire> needless = mapped(indices(rules.size()), [&](Index at) {
      return calculates ? false_wire : outcomes.agree(rules[at], rules, at + 1);
    });
    List<Wire> read = mapped(rules, &Rule::when);
    read.append(needless);
    read.push_back(within);
    Function open = reached_by(read);
    open &= encoding_(within);
    for (Index at = 0; at < rules.size() && !open.is_false(); ++at) {
      Rule& rule = rules[at];
      rule.when = shortened(rule.when, open & !encoding_(needless[at]));
      if (!rule.when.is_false()) {
        open &= !encoding_(rule.when);
        chain.rules.push_back(rule);
      }
    }
  }

  [[nodiscard]] constexpr bool repeats_signal(Index reg) const {
    const Register& own = program_.registers[reg];
    return (own.kind == Register::Kind::bit || own.rules.size() == 1) &&
           copied_signal(program_, own) != none;
  }

  // The steps that are reached, as far as `wires` and the stand-ins can tell them apart. That is a
  // far smaller BDD.
  constexpr Function reached_by(List<Wire> wires) {
    BddManager& bdds = encoding_.bdds();
    wires.append(stand_ins_);
    BitSet read;
    for (const Index number : logic_.cone(wires)) {
      if (logic_[number].is_test()) {
        for (const Index variable : bdds.support(encoding_({2 * number}))) {
          read.set(variable);
        }
      }
    }
    List<Index> unread = indices(bdds.variable_count());
    unread.erase_if([&](Index variable) { return read.test(variable); });
    return projections_(unread, [&] { return bdds.exists(reached_, bdds.cube(unread)); });
  }

  [[nodiscard]] constexpr bool is_small(Index reg) const {
    const Register& own = program_.registers[reg];
    return own.kind <= Register::Kind::enumeration && own.most < most_modes &&
           !encoding_.numbers().dropped.test(reg);
  }

  // A conjunction of tests of other registers, or its negation. If there is none, `test` stays.
  constexpr Wire by_other_registers(Wire test, const Function& care) {
    for (const Wire wanted : {test, !test}) {
      const Function on = care & encoding_(wanted);
      const Function off = care & !on;
      List<Wire> factors = stand_ins_;
      factors.erase_if([&](Wire factor) { return on.meets(encoding_(!factor)); });
      if (off.meets(encoding_.all(factors))) {
        continue;
      }
      for (Index at = factors.size(); at-- > 0;) {
        const Wire factor = std::exchange(factors[at], true_wire);
        factors[at] = off.meets(encoding_.all(factors)) ? factor : true_wire;
      }
      return wanted == test ? logic_.all(factors) : !logic_.all(factors);
    }
    return test;
  }

  [[nodiscard]] constexpr bool reads(const Chain& chain, Index reg) const {
    return reads_of(program_, chain.rules).registers.test(reg);
  }

  [[nodiscard]] constexpr bool is_read(Index reg) const {
    return some(chains_, [&](const Chain& own) { return own.reg != reg && reads(own, reg); });
  }

  // Drops a small register whose value the others tell, if the program then gets shorter.
  constexpr void try_without(Index reg) {
    if (!is_small(reg) || !is_read(reg)) {
      return;
    }
    const List<Function> cases =
        mapped(indices(program_.registers[reg].most + 1),
               [&](Index value) { return states_ & encoding_(logic_.equals(reg, value)); });
    for (Index other = 0; other < program_.registers.size(); ++other) {
      const Register& own = program_.registers[other];
      const bool may_serve = other != reg && (is_small(other) || is_clock(own)) && is_read(other);
      for (Index value = 0; may_serve && value <= (is_small(other) ? own.most : 0); ++value) {
        stand_ins_.push_back(logic_.equals(other, value));
      }
    }
    stand_ins_.append(mapped(stand_ins_, [](Wire test) { return !test; }));
    stand_ins_.erase_if([&](Wire test) {
      return every(cases, [&](const Function& steps) {
        return steps.is_false() || steps.meets(encoding_(!test));
      });
    });
    const List<Chain> old_chains = chains_;
    const List<NamedWire> old_names = program_.names;
    const Index before = size() + 1;  // The register takes room too.
    unwanted_ = reg;
    chains_[program_.outputs.size() + reg].rules.clear();
    shorten_names();
    bool is_gone = true;
    for (Chain& chain : chains_) {
      if (is_gone && reads(chain, reg)) {
        shorten(chain);
        is_gone = !reads(chain, reg);
      }
    }
    unwanted_ = none;
    stand_ins_.clear();
    for (Index at = 0; at < chains_.size() && is_gone; ++at) {
      if (reads(old_chains[at], reg)) {
        shorten(chains_[at]);
      }
    }
    if (!is_gone || size() > before) {
      chains_ = old_chains;
      program_.names = old_names;
    } else {
      dropped_.push_back(reg);
    }
    renamed_.clear();
  }

  // A bit often only remembers a condition that has a name, or one that is short.
  constexpr void try_one_condition(Chain& chain) {
    if (chain.reg == none || program_.registers[chain.reg].kind != Register::Kind::bit ||
        !is_small(chain.reg)) {
      return;
    }
    List<Wire> conditions = mapped(program_.names, &NamedWire::wire);
    if (chain.rules.size() == 2) {
      const Wire stays = logic_.both(!chain.rules[1].when, logic_.at_least(chain.reg, 1));
      conditions.push_back(factored(logic_, logic_.either(chain.rules[0].when, stays), whole_));
    }
    for (const Wire condition : conditions) {
      const List<Rule> rules{{condition, Rule::Action::set, 1}, {}};
      const Wire same = Outcomes(program_, chain.reg, chain.range).agree(chain.rules, rules);
      const auto is_lost = [&](Index reg) { return reads({.rules = rules}, reg); };
      if (size_of(rules) < size_of(chain.rules) && !some(dropped_, is_lost) &&
          !reached_.meets(encoding_(!same))) {
        chain.rules = rules;
      }
    }
  }

  // Whether some run reaches `wire`. The abstraction forgets exact counts, so it cannot tell.
  constexpr bool may_occur(Wire wire) {
    const Allowance allowance(encoding_.budget(), allowance::reaching);
    return program_.signals.has_settings() ||
           find_runs(program_, true_wire, {wire}, encoding_.budget(), {}, Wanted::answer)[0]
                   .exists != Answer::no;
  }

  // The rules as they are written for the steps `within`. A count must stop at its end. If no run
  // counts on from there, a test for just that would never fail, so the rule asks it first instead.
  constexpr List<Rule> finished(Chain chain, Wire within) {
    Wire open = within;
    for (Rule& rule : chain.rules) {
      Wire when = factored(logic_, rule.when, whole_);
      if (rule.action == Rule::Action::increment && !encoding_.numbers().dropped.test(chain.reg)) {
        const Wire is_full = logic_.at_least(chain.reg, program_.registers[chain.reg].most);
        const Function at_end = encoding_.all({open, when, is_full});
        const bool stops_short =
            !at_end.is_false() &&
            (!reached_.meets(at_end) || !may_occur(logic_.all({open, when, is_full})));
        if (stops_short && when == true_wire && within == true_wire &&
            &rule == &chain.rules[0] + 1) {
          // The one rule before it takes every step at the end, so they change places.
          rule.when = shortened(open, reached_ & encoding_(!is_full));
          rule.when = logic_.both(!is_full, factored(logic_, rule.when, whole_));
          chain.rules[0].when = true_wire;
          return {rule, chain.rules[0]};
        }
        when = logic_.both(stops_short ? !is_full : true_wire, when);
      }
      open = logic_.both(open, !when);
      rule.when = logic_.both(within, when);
    }
    return std::move(chain.rules);
  }

  // Where that is shorter, each rule becomes `mode = value & condition`, which C writes as a
  // switch.
  constexpr List<Rule> by_best_mode(const Chain& flat) {
    List<Rule> best = finished(flat, true_wire);
    Index least = size_of(flat.rules) + 1;
    for (Index mode = 0; mode < program_.registers.size() && flat.rules.size() > 2; ++mode) {
      const Register& own = program_.registers[mode];
      if (!is_small(mode) || own.most < 2 || own.values.empty() || !reads(flat, mode)) {
        continue;
      }
      List<Rule> sorted;
      Index total = 0;
      for (Index value = 0; value <= own.most; ++value) {
        Chain here = flat;
        for (Rule& rule : here.rules) {
          if (rule.action == Rule::Action::copy_register && rule.value == mode) {
            rule = {rule.when, Rule::Action::set, value};
          }
        }
        for (Index before = none; size_of(here.rules) < before;) {
          before = size_of(here.rules);
          shorten(here, logic_.equals(mode, value));
        }
        total += size_of(here.rules);
        sorted.append(finished(here, logic_.equals(mode, value)));
      }
      // A register that only notes which timer runs is no mode to a reader.
      const Chain& update = chains_[program_.outputs.size() + mode];
      const bool is_mode = reads(update, mode) || repeats_signal(mode);
      total += is_mode ? 0 : own.most + 1;
      if (total < least) {
        least = total;
        best = std::move(sorted);
      }
    }
    return best;
  }

  // Each rule cites the statements of the `old` ones whose place it takes.
  constexpr void cite(const List<Rule>& old, List<Rule>& rules) {
    List<Wire> read = mapped(old, &Rule::when);
    read.append(mapped(rules, &Rule::when));
    Function open = reached_by(read);
    for (Rule& rule : rules) {
      Function taken = open & encoding_(rule.when);
      open &= !taken;
      rule.reasons.clear();
      for (const Rule& earlier : old) {
        for (const Text& reason : earlier.reasons) {
          if (!rule.reasons.contains(reason) && taken.meets(encoding_(earlier.when))) {
            rule.reasons.push_back(reason);
          }
        }
        taken &= !encoding_(earlier.when);
      }
    }
  }

  ProgramEncoding& encoding_;
  Program& program_;
  Logic& logic_;
  Function states_;   // It holds each state of each run,
  Function reached_;  // and this each step.
  Memo<List<Index>, Function> projections_;
  List<Chain> chains_;     // For the outputs, and then for the registers.
  BitSet whole_;           // Tests of a value, and named conditions.
  List<Wire> renamed_;     // For the gate of a named condition, its shorter form.
  Index unwanted_ = none;  // The register whose tests are to be replaced,
  List<Wire> stand_ins_;   // and by what.
  List<Index> dropped_;    // Registers that have no rules any more.
};

/// It is `program` itself if that is too large to read, or the work ends first.
constexpr Tidied tidied(const Program& program, Budget& budget) {
  constexpr Index most_gates = 3000;
  Program own = pruned(program);
  own.landmarks.clear();  // What follows without them is also quick to confirm.
  const Allowance allowance(budget, own.logic.size() > most_gates ? 0 : allowance::tidying);
  const ClockAbstraction abstraction(own, abstract_numbers(own, {}, Precision::rough, budget));
  if (budget.stopped()) {
    return {program, program};
  }
  // The states that are reached make a small BDD only if each signal lies beside its last value.
  SymbolicArena arena(own, {}, abstraction, budget, VariableLayout::paired);
  arena.bdds.set_reordering(false);
  Tidied result = Tidying(arena, own)();
  if (budget.stopped()) {
    return {program, program};
  }
  return result;
}

}  // namespace hintsynth::detail
