// Further outputs that tell what a controller is doing, and why. Being outputs, they are written
// and proved as the others are.
#pragma once

#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/mode_names.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/factoring.hpp"
#include "hintsynth/symbolic/order.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

class Telemetry {
 public:
  constexpr Telemetry(Signals& all, Part& part) : all_(all), part_(part) {}

  /// `reasons` may lack any state or edge. `stem` tells the part from others.
  constexpr void add_to_table(const EdgeReasons& reasons, const Text& stem) {
    Machine& machine = part_.machine;
    Interner<Text> values;
    values.intern(no_reason);
    List<List<Index>> chosen(machine.size());
    for (Index state = 0; state < machine.size(); ++state) {
      chosen[state].resize(machine.states[state].size(), 0);
      for (Index at = 0; state < reasons.size() && at < reasons[state].size(); ++at) {
        chosen[state][at] = value_for(reasons[state][at], values);
      }
    }
    add_column(stem + "reason", listed(values),
               [&](Index state, Index at) { return chosen[state][at]; });
    add_column(stem + "mode", mode_names(machine), [](Index state, Index /*at*/) { return state; });
  }

  constexpr void add_to_program(bool with_times) {
    Program& program = part_.program;
    List<Wire> conditions;
    for (Assignment output : List<Assignment>(program.outputs)) {
      conditions.append(wires_of(output.rules));
      Interner<Text> values;
      values.intern(no_reason);
      for (Rule& rule : output.rules) {
        rule = {rule.when, Rule::Action::set, value_for(rule.reasons, values)};
      }
      if (values.size() > 1) {
        const Text name = program.signals[output.signal].name + "_reason";
        program.outputs.push_back({add({.name = name, .values = listed(values)}), output.rules});
      }
    }
    for (const Register& own : program.registers) {
      conditions.append(wires_of(own.rules));
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      const Register& own = program.registers[reg];
      const bool repeats = copied_signal(program, own) != none;
      if (own.kind == Register::Kind::enumeration && own.values.size() > 1 && !repeats) {
        const Index signal = add({.name = own.name, .values = own.values});
        program.outputs.push_back({signal, {{true_wire, Rule::Action::copy_register, reg}}});
      } else if (own.kind == Register::Kind::timer && with_times) {
        add_time_left(reg, conditions);
      }
    }
  }

 private:
  static constexpr std::string_view no_reason = "none";

  // A bound of a timer, and the modes in which it counts.
  struct Deadline {
    Wire bound{};
    Wire applies{};
  };

  static constexpr List<Text> listed(const Interner<Text>& values) {
    return mapped(indices(values.size()), [&](Index at) { return values[at]; });
  }

  static constexpr Index value_for(const List<Text>& reasons, Interner<Text>& values) {
    const bool has_room = values.size() < max_enumeration_values;
    const Text name = separated(reasons, " and ");
    return reasons.empty() || !has_room ? 0 : values.intern(name + text_if(name == no_reason, "_"));
  }

  // Returns its number in the part.
  constexpr Index add(Signal signal) {
    signal.role = Role::output;
    while (all_.find(signal.name) != none) {
      signal.name += "_now";
    }
    part_.wiring.push_back(all_.add(signal));
    return (part_.is_table() ? part_.machine.signals : part_.program.signals).add(signal);
  }

  template <class Value>
  constexpr void add_column(const Text& name, const List<Text>& values, Value value) {
    if (values.size() < 2 || values.size() > max_enumeration_values) {
      return;
    }
    const Index signal = add({.name = name, .values = values});
    for (Index state = 0; state < part_.machine.size(); ++state) {
      for (Index at = 0; at < part_.machine.states[state].size(); ++at) {
        for (Index bit = 0; bit < part_.machine.signals[signal].width; ++bit) {
          const bool is_on = ((value(state, at) >> bit) & 1U) != 0;
          part_.machine.states[state][at].outputs.push_back(is_on ? any_letter : no_letter);
        }
      }
    }
  }

  [[nodiscard]] constexpr bool tests_mode(Wire wire) const {
    const Gate& gate = part_.program.logic[wire.gate()];
    return gate.tests_register() &&
           part_.program.registers[gate.first].kind <= Register::Kind::enumeration;
  }

  // A bound counts in the modes and flags that are asked for beside its test.
  constexpr void find_deadlines(Index reg, Wire wire, Wire modes, List<Deadline>& found) {
    Logic& logic = part_.program.logic;
    const Gate gate = logic[wire.gate()];
    const bool is_fixed = gate.kind == Gate::Kind::at_least && gate.first == reg && gate.second > 1;
    const bool is_set = gate.kind == Gate::Kind::comparison &&
                        logic[gate.first / 2] == Gate{Gate::Kind::count, reg};
    if (is_fixed || is_set) {
      found.push_back({is_set ? gate.operand(1) : logic.literal(gate.second), modes});
    }
    if (gate.is_test() || gate.is_term() || !visits_.spend()) {
      return;
    }
    List<Wire> parts = mapped(indices(gate.arity()), [&](Index at) { return gate.operand(at); });
    if (gate.kind == Gate::Kind::conjunction) {
      parts.clear();
      add_factors(logic, {2 * wire.gate()}, {}, parts);
      for (const Wire part : parts) {
        modes = logic.both(modes, tests_mode(part) ? part : true_wire);
      }
    }
    for (const Wire part : parts) {
      find_deadlines(reg, part, modes, found);
    }
  }

  // The ticks up to the nearest bound that counts and lies ahead; 0 if there is none.
  constexpr void add_time_left(Index reg, const List<Wire>& conditions) {
    Program& program = part_.program;
    Logic& logic = program.logic;
    List<Deadline> deadlines;
    for (const Wire wire : conditions) {
      find_deadlines(reg, wire, true_wire, deadlines);
    }
    sort(deadlines, [&](Deadline one, Deadline other) {
      return logic.range(one.bound).most < logic.range(other.bound).most;
    });
    List<Rule> rules;
    const Wire count = program.content(reg);
    const auto counts = [&](Deadline own) {
      return logic.both(own.applies, logic.compare(Relation::less, count, own.bound));
    };
    for (Index at = 0; at < deadlines.size(); ++at) {
      const auto [bound, applies] = deadlines[at];
      if (at + 1 < deadlines.size() && deadlines[at + 1].bound == bound) {
        deadlines[at + 1].applies = logic.either(applies, deadlines[at + 1].applies);
        continue;
      }
      Wire is_next = counts(deadlines[at]);
      for (Index later = at + 1; later < deadlines.size(); ++later) {  // Settings have no order.
        const Wire is_nearer = logic.compare(Relation::less, deadlines[later].bound, bound);
        is_next = logic.both(is_next, !logic.both(is_nearer, counts(deadlines[later])));
      }
      const Wire left = logic.calculate(Operator::difference, bound, count);
      rules.push_back({is_next, Rule::Action::compute, left.id});
    }
    if (!rules.empty()) {
      const Register& own = program.registers[reg];
      // Unlisted, as a range that is listed would have a macro for each value.
      const Index signal =
          add({.name = own.name + "_left", .is_range = true, .range = own.range()});
      program.outputs.push_back({signal, std::move(rules)});
    }
  }

  Signals& all_;
  Part& part_;
  // A shared gate is visited once for each of its uses.
  Budget visits_{{.work = allowance::telemetry}};
};

/// Gives `controller` the outputs, and `problem` too if it has the controller's signals. Code that
/// sleeps tells the time that is left by `_idle`.
constexpr void add_telemetry(Problem& problem, Controller& controller, const CodeOptions& options) {
  const bool has_signals = same_signals(problem.signals, controller.signals);
  const EdgeReasons no_reasons;
  for (Index at = 0; at < controller.parts.size(); ++at) {
    Part& part = controller.parts[at];
    const List<Index>& outputs = part.signals().bits(Role::output);
    Text stem;
    if (controller.parts.size() > 1 && !outputs.empty()) {
      stem = part.signals().owner(outputs[0]).name + "_";
    }
    const bool has_reasons = options.reasons != nullptr && at < options.reasons->size();
    if (Telemetry telemetry(controller.signals, part); part.is_table()) {
      telemetry.add_to_table(has_reasons ? (*options.reasons)[at] : no_reasons, stem);
    } else {
      telemetry.add_to_program(!options.tickless);
    }
  }
  if (has_signals) {
    problem.signals = controller.signals;
  }
}

}  // namespace hintsynth::detail
