// Programs and controllers for tests.
#pragma once

#include <utility>

#include "formats/machines.hpp"
#include "hintsynth/controller/controller.hpp"
#include "test.hpp"

namespace test::programs {
using namespace hintsynth;

/// `lamp` is on for `steps` steps after each `press`.
inline Program stair_light(Index steps) {
  Program program;
  program.signals.add("press", Role::input);
  program.signals.add("lamp", Role::output);
  Logic& logic = program.logic;
  const Wire press = logic.letter_bit(0);
  const Wire lit = logic.at_least(0, 1);
  const Wire over = logic.at_least(1, steps - 1);
  program.registers = {{.name = "lit", .meaning = "the lamp is owed"},
                       {.name = "since_press",
                        .kind = Register::Kind::timer,
                        .most = steps - 1,
                        .meaning = "steps since press",
                        .constants = {{"stay - 1", steps - 1}}}};
  program.registers[0].rules = {{press, Rule::Action::set, 1, {"light"}},
                                {over, Rule::Action::set, 0, {"save"}}};
  program.registers[1].rules = {{logic.either(press, !lit), Rule::Action::set, 0},
                                {true_wire, Rule::Action::increment}};
  program.outputs = {{1, {{lit, Rule::Action::set, 1, {"light"}}}}};
  return program;
}

/// A condition on the registers and on the first `signals` signals.
inline Wire random_wire(Program& program, Random& random, Index signals, Index depth) {
  Logic& logic = program.logic;
  Wire wire = true_wire;
  if (depth > 0) {
    const Wire first = random_wire(program, random, signals, random.below(depth));
    const Wire second = random_wire(program, random, signals, depth - 1);
    const Wire third =
        random.coin() ? false_wire : random_wire(program, random, signals, depth - 1);
    wire = logic.choose(first, second, third);
  } else if (signals > 0 && (program.registers.empty() || random.coin())) {
    const Index signal = random.below(signals);
    wire = program.has_value(signal, random.below(program.signals[signal].value_count()));
  } else if (!program.registers.empty()) {
    const Index reg = random.below(program.registers.size());
    const Index other = random.below(program.registers.size());
    const Index value = random.below(program.registers[reg].most + 2);
    const Index kind = random.below(5);
    wire = kind == 0  ? logic.leads(reg, other, value)
           : kind < 3 ? logic.equals(reg, value)
                      : logic.at_least(reg, value);
  }
  return random.coin() ? wire : !wire;
}

/// Rules that give a value of at most `most` from the registers and the first `signals` signals.
inline List<Rule> random_rules(Program& program, Random& random, Index signals, Index most,
                               bool counts) {
  List<Rule> rules(random.below(4));
  for (Rule& rule : rules) {
    rule.when = random_wire(program, random, signals, random.below(4));
    rule.value = random.below(most + 1);
    const Index action = random.below(6);
    const Index source = random.below(4);
    if (counts && action < 3) {
      rule.action = action == 0 ? Rule::Action::decrement : Rule::Action::increment;
      rule.value = 0;
    } else if (action == 3 && source < signals &&
               program.signals[source].value_count() <= most + 1) {
      rule.action = Rule::Action::copy_signal;
      rule.value = source;
    } else if (action == 4 && source < program.registers.size() &&
               program.registers[source].most <= most) {
      rule.action = Rule::Action::copy_register;
      rule.value = source;
    }
    if (random.below(3) == 0) {
      rule.reasons = {"safe", "a \"b\" </script>"};
    }
  }
  return rules;
}

/// Three inputs, then two outputs whose names end in `suffix`. It uses every gate and action.
inline Program random_program(Random& random, const char* suffix = "") {
  Program program;
  program.signals.add("go", Role::input);
  program.signals.add({.name = "level", .values = {"low", "mid dle", "true"}});
  program.signals.add("a \"b\"", Role::input);
  program.signals.add(Text("run") + suffix, Role::output);
  program.signals.add(
      {.name = Text("gear") + suffix, .role = Role::output, .values = {"0", "1", "2", "3", "4"}});
  for (Index reg = random.below(4); reg-- > 0;) {
    const auto kind = static_cast<Register::Kind>(random.below(4));
    const Index most = kind == Register::Kind::bit ? 1 : 1 + random.below(5);
    program.registers.push_back({reg == 0 ? Text("go") : Text("r ") + decimal(reg), kind, most});
    for (Index value = 0; kind == Register::Kind::enumeration && value <= most; ++value) {
      program.registers.back().values.push_back(Text("v") + decimal(value));
    }
  }
  for (const Index output : {3U, 4U}) {
    const Index most = program.signals[output].value_count() - 1;
    program.outputs.push_back({output, random_rules(program, random, output, most, false)});
  }
  for (Register& reg : program.registers) {
    reg.rules = random_rules(program, random, 5, reg.most, true);
  }
  return program;
}

/// Wires `part` to the signals of the same names, which are added if they are new.
inline void add_part(Controller& controller, Part part) {
  for (const Signal& signal : part.signals()) {
    controller.signals.add(signal);
    part.wiring.push_back(controller.signals.find(signal.name));
  }
  controller.parts.push_back(std::move(part));
}

/// A table beside one or two programs, after an output that no part drives.
inline Controller random_controller(Random& random) {
  Controller controller;
  controller.signals.add("idle", Role::output);
  add_part(controller, {.machine = machines::delay()});
  add_part(controller, {.program = random_program(random)});
  if (random.coin()) {
    add_part(controller, {.program = random_program(random, "2")});
  }
  return controller;
}

/// Any codes, also the spare ones of an enumeration.
inline Letter random_codes(const Signals& signals, Random& random) {
  Letter letter;
  for (const Index bit : signals.bits(Role::input)) {
    letter.set(bit, random.coin());
  }
  return letter;
}

/// Whether two controllers over the same signals give the same outputs on a random run.
inline bool agree(const Controller& left, const Controller& right, Random& random,
                  Index steps = 60) {
  Controller::State first = left.start();
  Controller::State second = right.start();
  for (Index step = 0; step < steps; ++step) {
    const Letter inputs = random_codes(left.signals, random);
    const Letter expected = left.step(first, inputs);
    if (!(right.step(second, inputs) == expected)) {
      return false;
    }
  }
  return true;
}

/// `letter` with other values for some signals of one role, often at or near an end of their range.
inline Letter with_random_numbers(const Signals& signals, Role role, Letter letter,
                                  Random& random) {
  for (const Signal& signal : signals) {
    if (signal.role == role && random.below(role == Role::input ? 3 : 1) == 0) {
      const Index inward =
          random.below(random.coin() ? signal.value_count() : 2) % signal.value_count();
      signal.write(letter, random.coin() ? inward : signal.last_value() - inward);
    }
  }
  return letter;
}

}  // namespace test::programs
