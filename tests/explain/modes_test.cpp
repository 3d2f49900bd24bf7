#include "hintsynth/explain/find_modes.hpp"

#include "controller/programs.hpp"
#include "hintsynth/formats/wire_text.hpp"
#include "test.hpp"

namespace modes_test {
using namespace hintsynth;
using namespace test::programs;

Text moves_in_words(const Modes& modes, std::uint64_t tick = 0) {
  Text text;
  for (const ModeMove& move : modes.moves) {
    text += modes.modes[move.from].name + " -> " + modes.modes[move.to].name + ": " +
            move_text(modes, move, tick) + "\n";
  }
  return text;
}

TEST(states_are_named_after_enumerated_outputs) {
  Machine machine;
  machine.signals.add("go", Role::input);
  machine.signals.add({.name = "light", .role = Role::output, .values = {"red", "green"}});
  machine.signals.add("beep", Role::output);
  const Bdd go = machine.bdds.variable(0);
  machine.states = {{{go, {no_letter, no_letter}, 1}, {!go, {no_letter, no_letter}, 0}},
                    {{any_letter, {any_letter, no_letter}, 2}},
                    {{any_letter, {any_letter, no_letter}, 3}},
                    {{any_letter, {any_letter, any_letter}, 0}}};
  CHECK_EQ(detail::separated(mode_names(machine), " ").view(),
           "red green_after_go green green_beep");
}

TEST(states_are_named_after_what_is_on_and_what_is_owed) {
  CHECK_EQ(detail::separated(mode_names(test::machines::delay()), " ").view(), "idle on");
  Machine arbiter;
  for (const char* name : {"r1", "r2", "g1", "g2"}) {
    arbiter.signals.add(name, name[0] == 'r' ? Role::input : Role::output);
  }
  const Bdd r1 = arbiter.bdds.variable(0);
  const Bdd r2 = arbiter.bdds.variable(1);
  const Bdd clash = arbiter.bdds.both(r1, r2);
  arbiter.states = {{{clash, {any_letter, no_letter}, 1}, {!clash, {r1, r2}, 0}},
                    {{r1, {no_letter, any_letter}, 2}, {!r1, {no_letter, any_letter}, 0}},
                    {{r2, {any_letter, no_letter}, 1}, {!r2, {any_letter, no_letter}, 0}}};
  CHECK_EQ(detail::separated(mode_names(arbiter), " ").view(), "idle g1 g2");
  arbiter.states = {{{r2, {r1, no_letter}, 1}, {!r2, {r1, no_letter}, 0}},
                    {{any_letter, {r1, no_letter}, 2}},
                    {{any_letter, {r1, r2}, 3}},
                    {{any_letter, {r1, any_letter}, 0}}};
  CHECK_EQ(detail::separated(mode_names(arbiter), " ").view(),
           "idle g2_owed_after_r2 g2_owed g2_owed_2");
}

TEST(mode_names_are_unique) {
  test::Random random(3);
  for (Index round = 0; round < 100; ++round) {
    const Machine machine = test::machines::random_machine(random);
    detail::Interner<Text> seen;
    for (const Text& name : mode_names(machine)) {
      CHECK(!name.empty());
      seen.intern(name);
    }
    CHECK_EQ(seen.size(), machine.size());
  }
}

TEST(a_table_has_its_states_as_modes) {
  Budget budget;
  CHECK_EQ(moves_in_words(modes_of({.machine = test::machines::delay()}, budget)[0]).view(),
           "idle -> on: press / –\nidle -> idle: !press / –\non -> on: press / on\non -> idle: "
           "!press / on\n");
}

TEST(the_modes_of_a_program_cost_the_same_for_any_length_of_its_timers) {
  Budget budget({.work = 5000});
  const List<Modes> diagrams = modes_of({.program = stair_light(360'001)}, budget);
  REQUIRE(diagrams.size() == 1 && !budget.stopped());
  CHECK_EQ(moves_in_words(diagrams[0], 10'000).view(),
           "idle -> lamp: press\nlamp -> idle: !press & since_press >= 1 h\n");
}

TEST(a_move_that_the_lengths_of_the_timers_rule_out_is_not_drawn) {
  for (const Index bound : {50U, 500U}) {
    Program program;
    program.signals.add("press", Role::input);
    program.signals.add("lamp", Role::output);
    const Wire press = program.has_value(0, 1);
    for (const Index most : {100U, bound}) {
      program.registers.push_back({Text("for_") + decimal(most),
                                   Register::Kind::timer,
                                   most,
                                   {{press, Rule::Action::increment}, {true_wire}}});
    }
    const Wire is_long = program.logic.at_least(0, 100);
    const Wire is_between = program.logic.both(is_long, !program.logic.at_least(1, bound));
    program.outputs.push_back({1, {{program.logic.both(press, is_between), Rule::Action::set, 1}}});
    Budget budget;
    CHECK_EQ(modes_of({.program = program}, budget).size(), bound > 100 ? 1U : 0U);
  }
}

TEST(ranks_keep_the_conditions_of_moves_short) {
  Program program;
  program.signals.add("demand", Role::input);
  program.signals.add("overheat", Role::input);
  program.signals.add({.name = "burner", .role = Role::output, .values = {"off", "on", "locked"}});
  const Wire demand = program.logic.letter_bit(0);
  const Wire overheat = program.logic.letter_bit(1);
  program.outputs = {
      {2, {{overheat, Rule::Action::set, 2, {"safe"}}, {demand, Rule::Action::set, 1}}}};
  Budget budget;
  const Modes modes = modes_of({.program = program}, budget)[0];
  REQUIRE(moves_in_words(modes).view().starts_with(
      "off -> locked: [1] overheat\noff -> on: [2] demand\n"));
  CHECK(modes.moves[0].reasons == List<Text>{"safe"});
}

// The mode of a program with these registers, after a step with the letter `last`.
Index mode_in_run(const Modes& modes, const List<Index>& registers, const Letter& last) {
  const Letter coming = Evaluation(modes.program, registers, {}).letter();
  List<Index> values;
  for (const ModeKey key : modes.keys) {
    const Letter& letter = key.kind == ModeKey::Kind::output ? coming : last;
    values.push_back(key.kind == ModeKey::Kind::reg
                         ? registers[key.index]
                         : modes.program.signals[key.index].read(letter));
  }
  for (Index mode = 0; mode < modes.modes.size(); ++mode) {
    if (modes.modes[mode].values == values) {
      return mode;
    }
  }
  return none;
}

// Checks a random run against `modes`, and returns how many conditions it has checked.
Index follow(const Modes& modes, test::Random& random) {
  Index checked = 0;
  List<Index> registers(modes.program.registers.size(), 0);
  CHECK_EQ(mode_in_run(modes, registers, {}), 0U);
  for (Index step = 0, mode = 0; step < 60; ++step) {
    Evaluation now(modes.program, registers, random_codes(modes.program.signals, random));
    const List<Index> next = now.next_registers();
    const Index entered = mode_in_run(modes, next, now.letter());
    Index drawn = mode;
    for (const ModeMove& move : modes.moves) {
      if (move.from == mode && drawn == mode) {
        CHECK(!move.cases.empty());
        const bool holds = detail::some(move.cases, [&](Wire one) { return now.holds(one); });
        drawn = holds != move.unless ? move.to : mode;
        ++checked;
      }
    }
    CHECK_EQ(drawn, entered);
    for (const Rule& rule : modes.modes[mode].rules) {
      if (now.holds(rule.when)) {
        CHECK_EQ(rule.value, entered);
        break;
      }
    }
    registers = next;
    mode = entered;
  }
  return checked;
}

TEST(runs_follow_the_moves_and_their_conditions) {
  test::Random random(4);
  Index checked = 0;
  for (Index round = 0; round < 200; ++round) {
    Budget budget;
    for (const Modes& modes : modes_of({.program = random_program(random)}, budget)) {
      checked += follow(modes, random);
    }
    REQUIRE(!budget.stopped());
  }
  CHECK(checked > 5000);
}

TEST(a_move_with_many_cases_is_told_by_the_rules_in_order) {
  Program program;
  for (const char* name : {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"}) {
    program.signals.add(name, Role::input);
  }
  program.signals.add("x", Role::output);
  const auto pair = [&](Index first) {
    return program.logic.both(program.logic.letter_bit(first), program.logic.letter_bit(first + 1));
  };
  program.outputs = {{10, {}}};
  for (Index first = 0; first < 5; ++first) {
    program.outputs[0].rules.push_back({pair(2 * first), Rule::Action::set, 1, {decimal(first)}});
  }
  Budget budget;
  const Modes modes = modes_of({.program = program}, budget)[0];
  CHECK(moves_in_words(modes).view().starts_with(
      "idle -> x: if a & b: go to x (0); else if c & d: go to x (1); else if e & f: go to x (2); "
      "else if g & h: go to x (3); else if i & j: go to x (4); else stay idle\n"));
  test::Random random(6);
  follow(modes, random);
}

TEST(outputs_with_too_many_moves_together_are_drawn_one_by_one) {
  Program program;
  for (const char* name : {"a", "b", "c"}) {
    const Index input = program.signals.size();
    program.signals.add(name, Role::input);
    program.signals.add(Text(name) + "_seen", Role::output);
    program.outputs.push_back({input + 1, {{true_wire, Rule::Action::copy_signal, input}}});
  }
  Budget budget;
  const List<Modes> diagrams = modes_of({.program = program}, budget);
  REQUIRE(diagrams.size() == 3);
  CHECK_EQ(diagrams[1].title.view(), "b_seen");
  CHECK_EQ(moves_in_words(diagrams[1]).view(), "off -> on: b\non -> off: !b\n");
}

TEST(a_diagram_is_whole_or_missing_when_the_budget_stops) {
  test::Random random(5);
  for (Index work = 0; work < 4000; work += 17) {
    Budget budget({.work = work});
    const List<Modes> diagrams = modes_of({.program = random_program(random)}, budget);
    for (const Modes& modes : diagrams) {
      follow(modes, random);
    }
  }
}

}  // namespace modes_test
