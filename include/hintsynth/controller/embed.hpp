// Copying one program into another: to join parts, to watch a controller, or to drop what is
// unused.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/reads.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// For each register, whether `wires` or the outputs depend on it, at any distance in time.
constexpr List<bool> live_registers(const Program& program, const List<Wire>& wires) {
  BitSet outputs;
  for (const Assignment& output : program.outputs) {
    outputs.set(output.signal);
  }
  const BitSet live = reads_over_time(program, wires, outputs).registers;
  return mapped(indices(program.registers.size()), [&](Index reg) { return live.test(reg); });
}

/// `program` without the rules of the outputs that `wires` do not depend on.
constexpr Program with_outputs_behind(Program program, const List<Wire>& wires) {
  const BitSet read = reads_over_time(program, wires).signals;
  program.outputs.erase_if([&](const Assignment& output) { return !read.test(output.signal); });
  return program;
}

/// `wanted`, with a number after it if a register or a signal of `program` has that name.
constexpr Text free_register_name(const Program& program, const Text& wanted) {
  Text name = wanted;
  const auto has_name = [&](const Register& own) { return own.name == name; };
  for (Index number = 2; some(program.registers, has_name) || program.signals.find(name) != none;) {
    name = wanted + "_" + decimal(number++);
  }
  return name;
}

/// Copy the registers first, then any of the outputs, the names and single wires.
class Embedding {
 public:
  /// `wiring` has, for each signal of `from`, the like signal of `into`.
  constexpr Embedding(Program& into, const Program& from, List<Index> wiring)
      : into_(into),
        from_(from),
        wiring_(std::move(wiring)),
        registers_(from.registers.size(), none),
        wires_(from.logic.size()),
        copied_(from.logic.size(), false) {}
  /// For two programs over the same signals.
  constexpr Embedding(Program& into, const Program& from)
      : Embedding(into, from, indices(from.signals.size())) {}

  /// Lets each register that follows the same rules as one of `into` be that one. A controller
  /// shares most registers with its problem's monitors, so their product is hardly larger.
  constexpr void share_registers() {
    const List<std::uint32_t> own = fingerprints(from_, wiring_, into_.signals);
    const List<std::uint32_t> theirs =
        fingerprints(into_, indices(into_.signals.size()), into_.signals);
    for (Index reg = 0; reg < own.size(); ++reg) {
      // Two parts may have the same register. In a copy of them, each must find its own.
      const bool is_in_place = own.size() == theirs.size() && theirs[reg] == own[reg];
      registers_[reg] = is_in_place ? reg : theirs.find(own[reg]);
    }
    // Fingerprints only guess. The matches that remain prove each other, by induction on time.
    for (bool dropped = true; dropped;) {
      Program scratch{.signals = into_.signals, .logic = into_.logic};
      Embedding trial(scratch, from_, wiring_);
      trial.registers_ = registers_;
      dropped = false;
      for (Index reg = 0; reg < own.size(); ++reg) {
        if (registers_[reg] != none &&
            !trial.follows(from_.registers[reg], into_.registers[registers_[reg]])) {
          registers_[reg] = none;
          dropped = true;
        }
      }
    }
  }

  /// Gives the `wanted` registers a place in `into`. Their rules follow with `copy_rules`.
  constexpr void declare_registers(const List<bool>& wanted) {
    for (Index reg = 0; reg < wanted.size(); ++reg) {
      if (wanted[reg] && registers_[reg] == none) {
        Register copy = from_.registers[reg];
        copy.name = free_register_name(into_, copy.name);
        registers_[reg] = into_.registers.size();
        into_.registers.push_back(std::move(copy));
        declared_.push_back(reg);
      }
    }
  }
  constexpr void copy_rules() {
    for (const Index reg : std::exchange(declared_, {})) {
      into_.registers[registers_[reg]].rules = rules(from_.registers[reg].rules);
    }
  }
  constexpr void copy_registers(const List<bool>& wanted) {
    declare_registers(wanted);
    copy_rules();
  }
  constexpr void copy_registers() { copy_registers(List<bool>(registers_.size(), true)); }

  constexpr void copy_outputs() {
    for (const Assignment& output : from_.outputs) {
      into_.outputs.push_back({wiring_[output.signal], rules(output.rules)});
    }
    into_.landmarks.append(from_.landmarks);
  }
  /// Those of the wires that have been copied.
  constexpr void copy_names() {
    into_.thresholds.append(from_.thresholds);
    for (const NamedWire& named : from_.names) {
      if (copied_[named.wire.gate()]) {
        into_.names.push_back({wire(named.wire), named.name, named.meaning});
      }
    }
  }

  /// From now on, gate number `gate` stands for `wire` of `into`.
  constexpr void replace(Index gate, Wire wire) {
    wires_[gate] = wire;
    copied_[gate] = true;
  }

  /// From now on, each setting stands for its number in `settings`.
  constexpr void fix(const Letter& settings) {
    for (Index number = 0; number < from_.logic.size(); ++number) {
      if (const Gate& gate = from_.logic[number]; gate.kind == Gate::Kind::signal) {
        if (const Signal& own = from_.signals.owner(gate.first); own.role == Role::setting) {
          replace(number, into_.logic.literal(own.number(own.read(settings))));
        }
      }
    }
  }

  constexpr Wire wire(Wire source) {
    for (const Index gate : from_.logic.cone({source}, copied_)) {
      wires_[gate] = copy(gate);
    }
    return known(source);
  }

 private:
  static constexpr Index fingerprint_depth = 32;

  // A hash of each register's rules, and through them of the registers that it reads.
  static constexpr List<std::uint32_t> fingerprints(const Program& program,
                                                    const List<Index>& wiring,
                                                    const Signals& signals) {
    List<Wire> conditions;
    for (const Register& reg : program.registers) {
      conditions.append(wires_of(reg.rules));
    }
    const List<Index> cone = program.logic.cone(conditions);
    List<std::uint32_t> prints(program.registers.size(), 0);
    List<std::uint32_t> gates(program.logic.size(), 0);
    const auto of = [&](Wire wire) { return mix(gates[wire.gate()], wire.is_negated() ? 1 : 0); };
    for (Index round = 0; round < fingerprint_depth; ++round) {
      for (const Index number : cone) {
        Gate gate = program.logic[number];
        if (gate.reads_letter()) {
          gate.first = moved_bit(program.signals, wiring, signals, gate.first);
        } else if (gate.reads_register()) {
          gate.first = prints[gate.first];
          gate.second = gate.kind == Gate::Kind::leads ? prints[gate.second] : gate.second;
        } else if (gate.arity() > 0) {
          gate = {gate.kind, of({gate.first}), of({gate.second}),
                  gate.arity() == 3 ? of({gate.third}) : gate.third};
        }
        gates[number] = gate.hash();
      }
      for (Index reg = 0; reg < prints.size(); ++reg) {
        prints[reg] = program.registers[reg].most;
        for (const Rule& rule : program.registers[reg].rules) {
          const Index value = rule.action == Rule::Action::copy_signal ? wiring[rule.value]
                              : rule.action == Rule::Action::set       ? rule.value
                              : rule.action == Rule::Action::compute   ? of({rule.value})
                                                                       : 0;
          prints[reg] = mix(mix(prints[reg], of(rule.when)), value);
        }
      }
    }
    return prints;
  }

  static constexpr Index moved_bit(const Signals& from, const List<Index>& wiring,
                                   const Signals& into, Index bit) {
    return into[wiring[from.owner_index(bit)]].first_bit + bit - from.owner(bit).first_bit;
  }

  constexpr bool follows(const Register& own, const Register& other) {
    const List<Rule> moved = rules(own.rules);
    bool same = own.range() == other.range() && moved.size() == other.rules.size();
    for (Index at = 0; same && at < moved.size(); ++at) {
      same = moved[at].when == other.rules[at].when && moved[at].action == other.rules[at].action &&
             moved[at].value == other.rules[at].value;
    }
    return same;
  }

  constexpr List<Rule> rules(List<Rule> source) {
    for (Rule& rule : source) {
      rule.when = wire(rule.when);
      if (rule.action == Rule::Action::copy_signal) {
        rule.value = wiring_[rule.value];
      } else if (rule.action == Rule::Action::copy_register) {
        rule.value = registers_[rule.value];
      } else if (rule.action == Rule::Action::compute) {
        rule.value = wire({rule.value}).id;
      }
    }
    return source;
  }

  [[nodiscard]] constexpr Wire known(Wire source) const {
    return source.is_negated() ? !wires_[source.gate()] : wires_[source.gate()];
  }

  constexpr Wire copy(Index number) {
    Logic& logic = into_.logic;
    const Gate& gate = from_.logic[number];
    const Interval range = gate.is_term() ? from_.logic.range({2 * number}) : Interval{};
    switch (gate.kind) {
      case Gate::Kind::bit:
        return logic.letter_bit(moved_bit(from_.signals, wiring_, into_.signals, gate.first));
      case Gate::Kind::equals: return logic.equals(registers_[gate.first], gate.second);
      case Gate::Kind::at_least: return logic.at_least(registers_[gate.first], gate.second);
      case Gate::Kind::leads:
        return logic.leads(registers_[gate.first], registers_[gate.second], gate.third);
      case Gate::Kind::conjunction: return logic.both(known({gate.first}), known({gate.second}));
      case Gate::Kind::choice:
        return logic.choose(known({gate.first}), known({gate.second}), known({gate.third}));
      case Gate::Kind::comparison:
        return logic.compare(gate.relation(), known({gate.first}), known({gate.second}));
      case Gate::Kind::literal: return logic.literal(range.least);
      case Gate::Kind::signal:
        return into_.number_in(wiring_[from_.signals.owner_index(gate.first)]);
      case Gate::Kind::count:
      case Gate::Kind::memory: return logic.leaf(gate.kind, registers_[gate.first], range);
      case Gate::Kind::arithmetic:
        return logic.calculate(gate.operation(), known({gate.first}), known({gate.second}));
      case Gate::Kind::select:
        return logic.select(known({gate.first}), known({gate.second}), known({gate.third}));
      default: return false_wire;
    }
  }

  Program& into_;
  const Program& from_;
  List<Index> wiring_;
  List<Index> registers_;
  List<Index> declared_;
  List<Wire> wires_;
  List<bool> copied_;
};

/// `program` without the registers and gates that neither its outputs nor `kept` depend on. The
/// wires in `kept` are updated. With `settings`, it reads those numbers in place of the settings.
constexpr Program pruned(const Program& program, const List<Wire*>& kept = {},
                         const Letter* settings = nullptr) {
  List<Wire> roots;
  for (const Wire* wire : kept) {
    roots.push_back(*wire);
  }
  Program result{program.signals, program.semantics};
  Embedding embedding(result, program);
  if (settings != nullptr) {
    embedding.fix(*settings);
  }
  embedding.copy_registers(live_registers(program, roots));
  embedding.copy_outputs();
  result.valid = embedding.wire(program.valid);
  for (Wire* wire : kept) {
    *wire = embedding.wire(*wire);
  }
  embedding.copy_names();
  return result;
}

}  // namespace hintsynth::detail
