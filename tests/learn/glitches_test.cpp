#include "hintsynth/learn/glitches.hpp"

#include "random_problems.hpp"

namespace glitches_test {
using namespace hintsynth;
namespace generate = test::generate;

// With one input and one output.
Problem logged(const Machine& machine, test::Random& random, Index runs, Index rows) {
  Problem problem{machine.signals};
  while (problem.hints.size() < runs) {
    generate::add_run(problem, machine, generate::word(random, 1, rows));
  }
  return problem;
}

Formula flipped(Problem& problem, Formula value, Index bit) {
  const Formula on = problem.formulas.atom(bit);
  return value == on ? problem.formulas.negation(on) : on;
}

TEST(wrong_outputs_are_named_and_a_clean_log_has_none) {
  test::Random random(3);
  for (Index round = 0; round < 6; ++round) {
    const Machine machine = generate::machine(random, 1, 1, 2 + round);
    const Index runs = round % 2 == 0 ? 1 : 20;
    Problem problem = logged(machine, random, runs, 600 / runs);
    Budget budget;
    CHECK(find_glitches(problem, budget).rows.empty());
    List<Glitch> made;
    for (Index third = 0; third < 3; ++third) {
      const Index row = 200 * third + random.below(200);
      made.push_back({row / (600 / runs), row % (600 / runs)});
      Formula& output = problem.hints[made.back().hint].steps[made.back().step].output;
      made.back().expected = output;
      output = flipped(problem, output, 1);
    }
    const Glitches found = find_glitches(problem, budget);
    CHECK_EQ(found.rows.size(), 3U);
    CHECK(found.is_complete && found.states <= machine.size());
    for (Index at = 0; at < found.rows.size() && at < 3; ++at) {
      const Glitch& row = found.rows[at];
      CHECK(row.hint == made[at].hint && row.step == made[at].step &&
            row.expected == made[at].expected);
    }
  }
}

TEST(a_wrong_input_is_blamed_for_what_follows_it) {
  Machine toggle{generate::signals(1, 1)};
  for (Index state = 0; state < 2; ++state) {
    const Bdd press = toggle.bdds.variable(0);
    const Bdd lamp = state == 1 ? any_letter : no_letter;
    toggle.states.push_back({{press, {!lamp}, 1 - state}, {!press, {lamp}, state}});
  }
  test::Random random(4);
  Problem problem = logged(toggle, random, 1, 300);
  Formula& input = problem.hints[0].steps[100].input;
  input = flipped(problem, input, 0);
  Budget budget;
  const Glitches found = find_glitches(problem, budget);
  REQUIRE(found.rows.size() == 1);
  CHECK_EQ(found.rows[0].step, 100U);
  CHECK(found.rows[0].expected == true_formula);
  CHECK_EQ(found.states, 2U);
}

TEST(noise_is_not_called_glitches) {
  test::Random random(5);
  Problem problem = logged(generate::machine(random, 1, 1, 1), random, 1, 100);
  for (Step& step : problem.hints[0].steps) {
    step.output = random.coin() ? step.output : flipped(problem, step.output, 1);
  }
  Budget budget;
  CHECK(find_glitches(problem, budget).rows.empty());
}

}  // namespace glitches_test
