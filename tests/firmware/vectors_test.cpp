// Test vectors, and the monitors of timed assumptions.
#include <string>

#include "firmware/random_controllers.hpp"
#include "hintsynth/codegen/monitors.hpp"
#include "hintsynth/codegen/test_vectors.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "test.hpp"

namespace vectors_test {

using namespace hintsynth;

// Calls `visit(state, letter)` before each step of the vectors, which must be the controller's.
template <class Visit>
void play(const Controller& controller, Visit visit) {
  Budget budget;
  const TestVectors vectors = test_vectors(controller, budget);
  CHECK(vectors.complete);
  for (const List<Stretch>& run : vectors.runs) {
    Controller::State state = controller.start();
    for (const Stretch& stretch : run) {
      for (Index step = 0; step < stretch.times; ++step) {
        visit(state, stretch.letter);
        CHECK(controller.step(state, stretch.letter) == stretch.letter);
      }
    }
  }
}

TEST(vectors_take_every_edge_that_can_be_reached) {
  test::Random random(1);
  for (Index round = 0; round < 20; ++round) {
    const Machine machine = test::firmware::random_machine({1 + round / 2, 3, 2, true}, random);
    detail::Interner<std::uint64_t> taken;
    play(Controller(machine), [&](const Controller::State& state, const Letter& letter) {
      taken.intern(detail::pair_key(state[0][0], machine.step(state[0][0], letter).edge));
    });
    detail::Interner<Index> reached;
    reached.intern(0);
    for (Index at = 0; at < reached.size(); ++at) {
      const List<Edge>& edges = machine.states[reached[at]];
      for (Index edge = 0; edge < edges.size(); ++edge) {
        if (!edges[edge].guard.is_false()) {
          CHECK(taken.find(detail::pair_key(reached[at], edge)) != none);
          reached.intern(edges[edge].target);
        }
      }
    }
  }
}

TEST(vectors_apply_every_rule_that_random_runs_do) {
  test::Random random(2);
  for (Index round = 0; round < 15; ++round) {
    const Controller controller = test::programs::random_controller(random);
    const Part& part = controller.parts[1];
    const auto applying = [&](const Controller::State& state, const Letter& letter) {
      Evaluation step(part.program, state[1], controller.seen_by(part, letter));
      List<std::uint64_t> rules;
      for (const Assignment& output : part.program.outputs) {
        rules.push_back(detail::pair_key(rules.size(), step.applying(output.rules)));
      }
      for (const Register& reg : part.program.registers) {
        rules.push_back(detail::pair_key(rules.size(), step.applying(reg.rules)));
      }
      return rules;
    };
    List<std::uint64_t> applied;
    play(controller, [&](const Controller::State& state, const Letter& letter) {
      applied.append(applying(state, letter));
    });
    Controller::State state = controller.start();
    for (Index step = 0; step < 100; ++step) {
      const Letter inputs = test::programs::random_codes(controller.signals, random);
      for (const std::uint64_t rule : applying(state, inputs)) {
        CHECK(applied.contains(rule) ||
              (detail::first_of(rule) >= 2 && detail::second_of(rule) == none));
      }
      controller.step(state, inputs);
    }
  }
}

TEST(vectors_fold_a_long_wait_into_one_row) {
  const Controller controller(test::programs::stair_light(1'000'000'000));
  Budget budget({.work = 1'000'000});
  const TestVectors vectors = test_vectors(controller, budget);
  const std::string text(write_vectors(controller.signals, vectors).view());
  CHECK(vectors.complete && text.size() < 200);
  CHECK(text.starts_with("run number,repeat count,press,lamp\n"));
  CHECK(text.find(",1000000000,0,1\n") != std::string::npos);
}

TEST(vectors_reach_a_timeout_that_shares_its_rule_with_a_quicker_cause) {
  Program program = test::programs::stair_light(500);
  const Wire late = program.logic.at_least(1, 499);
  program.registers[0].rules = {{true_wire, Rule::Action::set, 1}};
  program.outputs[0].rules[0].when = program.logic.either(program.logic.letter_bit(0), late);
  bool is_seen = false;
  play(Controller(program), [&](const Controller::State& /*state*/, const Letter& letter) {
    is_seen = is_seen || (letter.test(1) && !letter.test(0));
  });
  CHECK(is_seen);
}

// The number of steps that pass before the monitor goes off, with `a` on and `b` off throughout.
Index steps_kept(std::string_view statements) {
  const Problem problem = *read_hints(Text{"tick 10ms\noutputs a\ninputs b, c\n"} + statements);
  Budget budget;
  const Result<List<Program>> programs = assumption_programs(problem, budget);
  CHECK(static_cast<bool>(programs));
  if (programs->empty()) {
    return none;
  }
  const Controller monitor((*programs)[0]);
  CHECK(monitor.signals.size() == 3 && monitor.signals[0].name == "b");
  Controller::State state = monitor.start();
  Letter letter;
  letter.set(1);
  Index steps = 0;
  while (steps < 1000 && monitor.step(state, letter).test(2)) {
    ++steps;
  }
  letter.set(0);
  CHECK(!monitor.step(state, letter).test(2));
  return steps;
}

TEST(a_timed_monitor_goes_off_when_the_deadline_is_missed_and_stays_off) {
  CHECK_EQ(steps_kept("assume G(a -> F[0:4s] b)\nguarantee G(c -> a)"), 400U);
  CHECK_EQ(steps_kept("assume G !held(a & !b, 2s) & G F c"), 199U);
  CHECK_EQ(steps_kept("guarantee G(held(a, 3) -> b) -> G(c -> a)"), 2U);
  CHECK_EQ(steps_kept("assume G F held(b, 1s)"), none);
  CHECK_EQ(steps_kept("guarantee G(b -> a)"), none);
}

TEST(the_form_of_a_monitor_follows_its_bounds_and_not_the_tick) {
  for (const char* tick : {"", "tick 10ms\n"}) {
    const Problem problem = *read_hints(Text{tick} + R"(param limit = 400
      inputs a, b, c, d, e
      assume G(a -> X[2] b) & G(a -> X[2] !b) & G F e
      assume G(c -> F[0:limit] d))");
    Budget budget;
    const AssumptionMonitors chosen = choose_monitors(problem, budget);
    CHECK(chosen.tables.size() == 1 && chosen.programs.size() == 1);
    CHECK(chosen.programs[0].signals[0].name == "c");
    CHECK(chosen.programs[0].registers[0].constants[0].name == "limit");
    Letter only_a;
    only_a.set(0);
    CHECK(!chosen.tables[0].step(0, only_a).letter.test(2));
  }
}

}  // namespace vectors_test
