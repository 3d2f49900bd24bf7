// Seeded controllers with everything that generated code rolls, packs, splits or has to order.
#pragma once

#include <utility>

#include "controller/programs.hpp"
#include "firmware/random_machines.hpp"

namespace test::firmware {

inline Text numbered(std::string_view stem, Index number) { return Text{stem} + decimal(number); }

inline Index add_array(Signals& signals, Signal signal, Index length) {
  const Index first = signals.size();
  signal.array = signal.name;
  for (; signal.element < length; ++signal.element) {
    signal.name = signal.array + "_" + decimal(signal.element);
    signals.add(signal);
  }
  return first;
}

/// A program with like rules for each channel, which also read the next channel's signals and
/// registers, and one output that reads all channels.
class RandomChannels {
 public:
  RandomChannels(Index channels, Random& random) : count_(channels) {
    Signals& signals = program_.signals;
    add_array(signals, {.name = "key"}, count_);
    add_array(signals, {.name = "seen", .role = Role::output, .internal = true}, count_);
    add_array(signals, {.name = "lamp", .role = Role::output, .values = {"off", "dim", "on"}},
              count_);
    signals.add({.name = "floor", .role = Role::output, .values = digits(), .internal = true});
    signals.add("any", Role::output);
    for (Index at = 0; at < count_; ++at) {
      program_.registers.push_back({.name = numbered("prev(key_", at) + ")"});
      program_.registers.push_back({.name = numbered("age ", at),
                                    .kind = Register::Kind::timer,
                                    .most = 5,
                                    .meaning = numbered("steps */ since ", at),
                                    .constants = {{"settle + 1", 4}}});
    }
    program_.outputs.resize(2 * count_ + 2);
    program_.outputs[0].signal = 3 * count_;
    program_.outputs.back().signal = 3 * count_ + 1;
    const Index seed = random.below(none);
    const Index odd_one = random.below(3 * count_);
    List<Wire> news;
    for (Index at = 0; at < count_; ++at) {
      Random same(at == odd_one ? seed + 1 : seed);
      news.push_back(add_channel(at, same));
    }
    program_.outputs.back().rules = {{program_.logic.any(news), Rule::Action::set, 1, {"signals"}}};
  }

  Program take() { return std::move(program_); }

 private:
  [[nodiscard]] List<Text> digits() const {
    List<Text> values;
    while (values.size() < count_) {
      values.push_back(decimal(values.size()));
    }
    return values;
  }

  // Outputs are assigned in the order floor, seen[0], lamp[0], seen[1], ..., any.
  Wire leaf(Index channel, Index stage, Random& random) {
    const Index near = (channel + random.below(2)) % count_;
    const Index number = 1 + random.below(5);
    switch (random.below(5 + stage)) {
      case 0: return program_.logic.at_least(2 * near, 1);
      case 1: return program_.logic.at_least(2 * near + 1, number);
      case 2: return program_.logic.leads(2 * channel + 1, 2 * near + 1, number / 3);
      case 5: return program_.has_value(3 * count_, channel);
      case 6: return program_.has_value(count_ + channel, 1);
      case 7: return program_.has_value(2 * count_ + near, number % 3);
      default: return program_.has_value(near, 1);
    }
  }

  Wire condition(Index channel, Index stage, Index depth, Random& random) {
    Wire wire = leaf(channel, stage, random);
    if (depth > 0) {
      const Wire left = condition(channel, stage, depth - 1, random);
      const Wire right = condition(channel, stage, random.below(depth), random);
      wire = random.below(4) == 0 ? program_.logic.choose(wire, left, right)
                                  : program_.logic.both(left, right);
    }
    return random.coin() ? wire : !wire;
  }

  Wire add_channel(Index at, Random& random) {
    using Action = Rule::Action;
    const Wire named = condition(at, 0, 2, random);
    program_.names.push_back({named, numbered("late(", at) + ")", numbered("about ", at)});
    const Wire shared = condition(at, 1, 3, random);
    const Wire dim = condition(at, 2, 1, random);
    const Wire reset = condition(at, 3, 2, random);
    const Wire counts = condition(at, 3, 1, random);
    const Index next = (at + 1) % count_;
    program_.outputs[0].rules.push_back({program_.logic.both(named, !program_.has_value(at, 1)),
                                         Action::set,
                                         at,
                                         {numbered("pick ", at)}});
    program_.outputs[1 + 2 * at] = {count_ + at, {{shared, Action::set, 1, {"sees"}}}};
    program_.outputs[2 + 2 * at] = {2 * count_ + at,
                                    {{dim, Action::set, 1}, {!shared, Action::set, 2, {"lit"}}}};
    program_.registers[2 * at].rules = {{named, Action::copy_signal, at},
                                        {counts, Action::copy_register, 2 * next}};
    program_.registers[2 * at + 1].rules = {{program_.logic.both(reset, named), Action::set, 0},
                                            {counts, Action::increment},
                                            {shared, Action::decrement}};
    return program_.logic.both(named, program_.has_value(2 * count_ + at, 2));
  }

  Index count_;
  Program program_;
};

/// `gates` multiplexers over `width` inputs and as many registers, as an untimed strategy has.
inline Program random_multiplexers(Index width, Index gates, Random& random) {
  Program program;
  List<Wire> tests;
  for (Index at = 0; at < width; ++at) {
    program.signals.add(numbered("i", at), Role::input);
    program.registers.push_back({numbered("b", at)});
    tests.push_back(program.logic.letter_bit(at));
    tests.push_back(program.logic.at_least(at, 1));
  }
  List<Wire> wires = tests;
  const auto recent = [&] {
    const Wire wire = wires[wires.size() - 1 - random.below(2 * width)];
    return random.coin() ? wire : !wire;
  };
  while (wires.size() < gates) {
    const Wire test = tests[random.below(tests.size())];
    const Wire then = recent();
    const Wire otherwise = recent();
    wires.push_back(program.logic.choose(test, then, otherwise));
  }
  for (Index at = 0; at < width; ++at) {
    const Index output = program.signals.add(numbered("o", at), Role::output);
    program.outputs.push_back({output, {{recent(), Rule::Action::set, 1}}});
    program.registers[at].rules = {{recent(), Rule::Action::set, 1}, {}};
  }
  return program;
}

/// `count` copies of one random table, each on its own element of three arrays, and one odd one.
inline Controller random_like_tables(Index count, Random& random) {
  Controller controller;
  add_array(controller.signals, {.name = "set"}, count);
  add_array(controller.signals, {.name = "clear"}, count);
  add_array(controller.signals, {.name = "q", .role = Role::output}, count);
  const Shape shape{2 + random.below(7), 2, 1, true};
  const Machine usual = random_machine(shape, random);
  const Machine odd = random_machine(shape, random);
  const Index odd_one = random.below(2 * count);
  for (Index at = 0; at < count; ++at) {
    Part part{at == odd_one ? odd : usual};
    Signals signals;
    Index inputs = 0;
    for (const Signal& signal : part.machine.signals) {
      part.wiring.push_back((signal.role == Role::input ? inputs++ : 2) * count + at);
      signals.add(controller.signals[part.wiring.back()]);
    }
    part.machine.signals = std::move(signals);
    controller.parts.push_back(std::move(part));
  }
  return controller;
}

/// As many numbers as `values` has: a range or a list in no order, often across a type's limit.
inline List<Text> numbers_for(const List<Text>& values, Index seed) {
  constexpr std::uint64_t starts[] = {0, 1, 10, 252, 32'766, 65'533, 70'000, 4'294'967'293};
  Random random(seed + 100 * values.size());
  std::uint64_t number = starts[random.below(8)];
  const bool is_range = random.coin();
  List<Text> numbers;
  while (numbers.size() < values.size()) {
    numbers.push_back(decimal(number));
    number += is_range ? 1 : 1 + random.below(4);
    std::swap(numbers.back(),
              numbers[is_range ? numbers.size() - 1 : random.below(numbers.size())]);
  }
  return numbers;
}

/// `controller` with numbers in place of the names of all values. Inputs, outputs and registers get
/// different ones, so that a copy has to convert.
inline Controller with_numbers(Controller controller, Index seed) {
  const auto rename = [seed](Signals& signals) {
    Signals renamed;
    for (Signal signal : signals) {
      signal.values = numbers_for(signal.values, seed + (signal.role == Role::input ? 0 : 1000));
      renamed.add(std::move(signal));
    }
    signals = std::move(renamed);
  };
  rename(controller.signals);
  for (Part& part : controller.parts) {
    rename(part.machine.signals);
    rename(part.program.signals);
    for (Register& reg : part.program.registers) {
      if (reg.kind == Register::Kind::enumeration) {
        reg.values = numbers_for(List<Text>(reg.most + 1), seed + 2000);
      }
    }
  }
  return controller;
}

}  // namespace test::firmware
