#include "hintsynth/examine/model_check.hpp"

#include "random_problems.hpp"

namespace model_check_test {
using namespace hintsynth;
namespace generate = test::generate;

// The output repeats the input.
Check check_echo(const std::string& statements, bool whole = true) {
  const Problem problem = generate::parsed("inputs i\noutputs o\n" + statements);
  Machine echo{problem.signals};
  const Bdd input = echo.bdds.variable(0);
  echo.states = {{{whole ? any_letter : input, {input}, 0}}};
  Budget budget;
  return model_check(problem, echo, budget);
}

TEST(each_kind_of_fault_is_named) {
  CHECK(check_echo("guarantee G(i <-> o)\nexample {i} {o}\navoid {i} {!o}").holds == Answer::yes);
  CHECK(check_echo("", false).fault == Check::Fault::hole);
  CHECK(check_echo("semantics moore").fault == Check::Fault::timing);
  CHECK(check_echo("avoid loop {i} {o}").fault == Check::Fault::hint);

  const Check starved = check_echo("guarantee G(o -> i)\nguarantee GF o");
  CHECK(starved.fault == Check::Fault::guarantee && starved.index == 1 && !starved.loop.empty());
  const Check broken = check_echo("example {i} {o}\nexample {i} {o} # {} {o} # {} {}");
  CHECK(broken.fault == Check::Fault::hint && broken.index == 1);
  CHECK(broken.prefix.size() == 2 && broken.loop.empty());
}

TEST(a_counterexample_is_a_run_that_breaks_the_formula) {
  test::Random random(10);
  Index faults = 0;
  for (Index round = 0; round < 300; ++round) {
    Problem problem = generate::problem(random);
    problem.semantics = Semantics::mealy;
    const Machine machine = generate::machine(random, 2, 2, 3);
    Budget budget;
    const Check check = model_check(problem, machine, budget);
    if (check.holds == Answer::no) {
      ++faults;
      const Formula wanted = specification(problem.formulas, problem);
      REQUIRE(!holds_on(problem.formulas, wanted, check.prefix, check.loop));
      Index state = 0;
      for (const List<Letter>* part : {&check.prefix, &check.loop, &check.loop}) {
        for (const Letter& letter : *part) {
          REQUIRE(machine.step(state, letter).letter == letter);
          state = machine.step(state, letter).target;
        }
      }
    }
  }
  CHECK(faults > 100);
}

TEST(minimizing_merges_exactly_the_equivalent_states) {
  test::Random random(11);
  for (Index round = 0; round < 100; ++round) {
    const Machine machine = generate::machine(random, 1, 1, 6);
    Machine doubled = machine;
    doubled.states.append(machine.states);
    for (List<Edge>& edges : doubled.states) {
      edges[0].target += random.coin() ? 6U : 0U;
    }
    const Machine minimal = minimize(doubled);
    REQUIRE(generate::equivalent(minimal, machine));
    for (Index state = 1; state < minimal.size(); ++state) {
      Machine restarted = minimal;
      restarted.states.push_back(minimal.states[0]);
      restarted.states[0] = minimal.states[state];
      for (List<Edge>& edges : restarted.states) {
        for (Edge& edge : edges) {
          edge.target = edge.target == 0 ? minimal.size() : edge.target;
        }
      }
      REQUIRE(!generate::equivalent(restarted, minimal));
    }
  }
}

}  // namespace model_check_test
