// For how long does a step on the same inputs change nothing but counters? Until one of them
// comes to a bound at which some rule may decide otherwise.
#pragma once

#include <utility>

#include "hintsynth/controller/controller.hpp"

namespace hintsynth::detail {

/// The register that holds the last value of `signal`, or `none`.
constexpr Index copy_of_signal(Program& program, Index signal) {
  const Signal& own = program.signals[signal];
  for (Index reg = 0; reg < program.registers.size(); ++reg) {
    const List<Rule>& rules = program.registers[reg].rules;
    const auto is = [&](Index at, Wire when, Rule::Action action, Index value) {
      return at < rules.size() && rules[at].when == when && rules[at].action == action &&
             rules[at].value == value;
    };
    const bool copies =
        is(0, true_wire, Rule::Action::copy_signal, signal) ||
        (own.is_boolean() && is(0, program.has_value(signal, 1), Rule::Action::set, 1) &&
         is(1, true_wire, Rule::Action::set, 0));
    if (copies && program.registers[reg].most == own.last_value()) {
      return reg;
    }
  }
  return none;
}

/// Adds a part with the last value of each output that no register has yet. A step that changes no
/// such register then repeats the outputs.
constexpr void remember_outputs(Controller& controller) {
  BitSet remembered;
  for (Part& part : controller.parts) {
    for (Index at = 0; at < part.program.signals.size(); ++at) {
      if (copy_of_signal(part.program, at) != none) {
        remembered.set(part.wiring[at]);
      }
    }
  }
  Part memory;
  for (Index at = 0; at < controller.signals.size(); ++at) {
    if (Signal signal = controller.signals[at];
        signal.role == Role::output && !remembered.test(at)) {
      signal.role = Role::input;
      const Index own = memory.program.signals.add(signal);
      memory.program.registers.push_back(
          last_value_register(memory.program.signals, own, signal.is_unlisted()));
      memory.program.registers.back().name = Text("given_") + signal.name;
      memory.wiring.push_back(at);
    }
  }
  if (!memory.wiring.empty()) {
    controller.parts.push_back(std::move(memory));
  }
}

/// A number that a counter must not pass unseen.
struct CounterBound {
  Wire term{};  ///< It has no condition in it, and reads no output.
  Index rival =
      none;  ///< It does not apply while this counter runs too, as the two keep their distance.

  constexpr bool operator==(const CounterBound&) const = default;
};

class BoundFinder {
 public:
  /// `program` remembers its outputs, and gains the gates of the bounds.
  constexpr explicit BoundFinder(Program& program) : program_(program), logic_(program.logic) {
    for (const Assignment& output : program.outputs) {
      rules_.append(output.rules);
    }
    for (const Register& reg : program.registers) {
      rules_.append(reg.rules);
    }
    gates_ = logic_.cone(wires_of(rules_));
  }

  /// Whether register `reg` only counts up and is set.
  [[nodiscard]] constexpr bool is_counter(Index reg) const {
    const List<Rule>& rules = program_.registers[reg].rules;
    return program_.registers[reg].most > 1 &&
           some(rules, [](const Rule& rule) { return rule.action == Rule::Action::increment; }) &&
           every(rules, [](const Rule& rule) { return rule.action <= Rule::Action::increment; });
  }

  /// Of counter `reg`. A step from just below the number that a rule sets looks like counting.
  constexpr List<CounterBound> operator()(Index reg) {
    reg_ = reg;
    bounds_.clear();
    add(logic_.literal(program_.registers[reg].most));
    for (const Rule& rule : program_.registers[reg].rules) {
      add(logic_.literal(rule.action == Rule::Action::set ? rule.value : 0));
    }
    for (const Index number : gates_) {
      add_for(Gate(logic_[number]));
    }
    const auto copies_it = [&](const Rule& rule) {
      return rule.action == Rule::Action::compute
                 ? reads({rule.value}, reg)
                 : rule.action == Rule::Action::copy_register && rule.value == reg;
    };
    if (some(rules_, copies_it)) {
      add_every_step();
    }
    return bounds_;
  }

 private:
  static constexpr Index most_alternatives = 8;

  // As a term, and not through a condition. With `none`, any counter.
  [[nodiscard]] constexpr bool reads(Wire term, Index reg) const {
    const Gate& gate = logic_[term.gate()];
    if (gate.reads_register()) {
      return reg == none ? is_counter(gate.first) : gate.first == reg;
    }
    return gate.arity() > 0 && (reads(gate.operand(gate.arity() - 2), reg) ||
                                reads(gate.operand(gate.arity() - 1), reg));
  }

  constexpr void add(Wire term, Index rival = none) {
    const Interval all{0, program_.registers[reg_].most};
    const CounterBound bound{logic_.within(term, all), rival};
    if (logic_.range(bound.term).most > 0 && !bounds_.contains(bound)) {
      bounds_.push_back(bound);
    }
  }

  constexpr void add_every_step() { add(logic_.plus(program_.content(reg_), 1)); }

  constexpr void add_for(const Gate& gate) {
    const auto count = [&](Index reg, Integer offset) {
      return logic_.plus(program_.content(reg), offset - program_.registers[reg].least);
    };
    if (gate.kind == Gate::Kind::comparison) {
      const bool is_plain =
          gate.relation() == Relation::at_least && logic_[gate.first / 2].reads_register();
      add_meetings({gate.first}, {gate.second}, is_plain);
      add_meetings({gate.second}, {gate.first}, false);
    } else if (gate.kind == Gate::Kind::leads && (gate.first == reg_ || gate.second == reg_)) {
      const Index other = gate.first == reg_ ? gate.second : gate.first;
      add(count(other, gate.first == reg_ ? Integer{gate.third} : 1 - Integer{gate.third}),
          is_counter(other) ? other : none);
    } else if (gate.tests_register() && gate.first == reg_) {
      add(logic_.literal(gate.second));
      add(logic_.literal(gate.kind == Gate::Kind::equals ? Integer{gate.second} + 1 : 0));
    }
  }

  // Where `side` reaches `other`, and unless `is_reaching_all` where it passes it.
  constexpr void add_meetings(Wire side, Wire other, bool is_reaching_all) {
    if (!reads(side, reg_)) {
      return;
    }
    const Gate gate = logic_[side.gate()];
    const Wire left = gate.operand(gate.kind == Gate::Kind::select ? 1 : 0);
    const Wire right = gate.operand(gate.kind == Gate::Kind::select ? 2 : 1);
    const Operator op = gate.operation();
    if (gate.reads_register()) {
      const List<Wire> terms = alternatives(other);
      if (terms.empty() || reads(other, none)) {
        return add_every_step();
      }
      for (const Wire term : terms) {
        add(term);
        add(logic_.plus(term, is_reaching_all ? 0 : 1));
      }
    } else if (gate.kind == Gate::Kind::select || op == Operator::minimum ||
               op == Operator::maximum) {
      add_meetings(left, other, false);
      add_meetings(right, other, false);
      if (gate.kind != Gate::Kind::select) {
        add_meetings(left, right, false);
        add_meetings(right, left, false);
      }
    } else if (op <= Operator::difference && !reads(right, reg_)) {
      add_meetings(left,
                   logic_.calculate(op == Operator::sum ? Operator::difference : Operator::sum,
                                    other, right),
                   false);
    } else {
      add_every_step();
    }
  }

  // Terms with no condition or output in them, one of which equals `term`; or none if too many.
  constexpr List<Wire> alternatives(Wire term) {
    const Gate gate = logic_[term.gate()];
    List<Wire> found;
    if (gate.kind == Gate::Kind::signal &&
        program_.signals.owner(gate.first).role == Role::output) {
      const Index copy = copy_of_signal(program_, program_.signals.owner_index(gate.first));
      return {logic_.plus(program_.content(copy),
                          logic_.range(term).least - program_.registers[copy].least)};
    }
    if (gate.arity() == 0) {
      return {term};
    }
    const List<Wire> left = alternatives(gate.operand(gate.arity() - 2));
    const List<Wire> right = alternatives(gate.operand(gate.arity() - 1));
    if (gate.kind == Gate::Kind::select && !left.empty() && !right.empty()) {
      found = left;
      found.append(right);
    }
    for (Index at = 0; gate.kind != Gate::Kind::select && at < left.size() * right.size(); ++at) {
      found.push_back(
          logic_.calculate(gate.operation(), left[at / right.size()], right[at % right.size()]));
    }
    found.resize(found.size() > most_alternatives ? 0 : found.size());
    return found;
  }

  Program& program_;
  Logic& logic_;
  List<Rule> rules_;
  List<Index> gates_;
  Index reg_ = 0;
  List<CounterBound> bounds_;
};

}  // namespace hintsynth::detail
