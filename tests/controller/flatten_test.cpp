#include "hintsynth/controller/flatten.hpp"

#include "controller/programs.hpp"
#include "hintsynth/controller/convert.hpp"
#include "test.hpp"

namespace flatten_test {
using namespace hintsynth;
using namespace test::programs;

TEST(a_machine_behaves_alike_as_a_program) {
  test::Random random(1);
  for (Index round = 0; round < 100; ++round) {
    const Machine machine = test::machines::random_machine(random);
    const Controller program(to_program(machine));
    CHECK(agree(Controller(machine), program, random));
    Budget budget;
    CHECK(flatten(program, budget, 6).size() <= minimize(machine).size());
  }
}

TEST(parts_behave_alike_as_one_program_and_as_one_machine) {
  test::Random random(2);
  for (Index round = 0; round < 60; ++round) {
    const Controller controller = random_controller(random);
    const Program program = to_program(controller);
    CHECK(agree(controller, Controller(program), random));
    detail::Interner<Text> names;
    for (const Register& reg : program.registers) {
      names.intern(reg.name);
    }
    CHECK_EQ(names.size(), program.registers.size());
    Budget budget;
    const Machine machine = flatten(controller, budget, 100'000);
    REQUIRE(machine.size() > 0);
    CHECK(agree(controller, Controller(machine), random));
    CHECK_EQ(minimize(machine).size(), machine.size());
  }
}

TEST(flattening_stops_at_its_limits) {
  const Controller light(stair_light(50));
  Budget budget;
  CHECK_EQ(flatten(light, budget, 100).size(), 51U);
  CHECK_EQ(flatten(light, budget, 50).size(), 0U);
  CHECK(!budget.stopped());
  CHECK_EQ(budget.memory(), 0U);
  Budget little({.work = 100});
  CHECK_EQ(flatten(light, little, 100).size(), 0U);
}

TEST(flattening_a_timer_takes_linear_work) {
  Budget budget({.work = 500'000});
  CHECK_EQ(flatten(Controller(stair_light(5000)), budget, 10'000).size(), 5001U);
}

TEST(flattening_many_parts_gives_up_at_once) {
  Controller delays;
  for (Index channel = 0; channel < 64; ++channel) {
    Machine delay = test::machines::delay();
    delay.signals = {};
    delay.signals.add(Text("in") + decimal(channel), Role::input);
    delay.signals.add(Text("out") + decimal(channel), Role::output);
    add_part(delays, {.machine = delay});
  }
  Budget budget({.work = 100'000});
  CHECK_EQ(flatten(delays, budget, 256).size(), 0U);
  CHECK(!budget.stopped());
}

TEST(flattening_keeps_moore_outputs_and_learned_edges) {
  Controller controller;
  controller.semantics = Semantics::moore;
  add_part(controller, {.machine = test::machines::delay()});
  add_part(controller, {.program = stair_light(3)});
  Budget budget;
  const Machine machine = flatten(controller, budget, 100);
  REQUIRE(machine.size() > 0);
  CHECK(machine.semantics == Semantics::moore);
  for (const List<Edge>& edges : machine.states) {
    for (const Edge& edge : edges) {
      CHECK(edge.outputs == edges[0].outputs);
      CHECK(edge.outputs[0].is_constant() && edge.outputs[1].is_constant());
    }
  }
  for (const Edge& edge : machine.states[0]) {
    CHECK_EQ(edge.origin == Origin::example, edge.target != 0);
  }
}

constexpr Index states_of_a_toggle() {
  Program program;
  program.signals.add("on", Role::output);
  const Wire on = program.logic.at_least(0, 1);
  program.registers.push_back({.name = "phase"});
  program.registers[0].rules.push_back({on, Rule::Action::set, 0});
  program.registers[0].rules.push_back({true_wire, Rule::Action::set, 1});
  program.outputs.push_back({0});
  program.outputs[0].rules.push_back({on, Rule::Action::set, 1});
  Budget budget;
  return flatten(Controller(program), budget, 10).size();
}
static_assert(states_of_a_toggle() == 2);

}  // namespace flatten_test
