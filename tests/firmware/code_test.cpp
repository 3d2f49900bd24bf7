#include <string>

#include "firmware/random_machines.hpp"
#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/codegen/write_cpp.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/machine/assumption_monitor.hpp"
#include "test.hpp"

namespace code_test {

using namespace hintsynth;

TEST(code_is_refused_for_holes_and_huge_tables) {
  test::Random random(1);
  Machine machine = test::firmware::random_machine({2, 20, 1, true}, random);
  using Writer = Result<Text> (*)(const Problem&, const Machine&, const CodeOptions&);
  for (const Writer write : {Writer{write_c}, Writer{write_cpp}}) {
    CHECK(write({}, machine, {})->size() < 8000);
    CHECK(write({}, machine, {.style = CodeStyle::table})
              .error()
              .message.view()
              .ends_with("use branches"));
    CHECK(!write({}, machine, {.replay = true}));
    CHECK(!write({}, Machine{}, {}));
  }
  machine.states[1] = {{machine.bdds.variable(machine.signals.bits(Role::input)[0]), {no_letter}}};
  CHECK(!write_c({}, machine) && !write_cpp({}, machine));
}

TEST(generated_comment_holds_the_problem) {
  const Problem problem = *read_hints("outputs x\n guarantee lit: G x\n example {} {x}");
  const Machine machine{.signals = problem.signals, .states = {{Edge{any_letter, {any_letter}}}}};
  const std::string code(write_c(problem, machine)->view());
  CHECK(code.find(" * guarantee lit: G x\n") < code.find("*/"));
  CHECK(code.find(" * example {} {x}\n") < code.find("*/"));
}

// One character a step: the inputs a and b and the output x as the bits of a digit.
std::string verdicts(std::string_view assumptions, std::string_view run) {
  const Problem problem = *read_hints(Text{"outputs x\ninputs a, b\n"} + assumptions);
  Budget budget;
  const Machine monitor = assumption_monitor(problem, budget);
  std::string answers;
  Index state = 0;
  for (const char digit : run) {
    Letter letter;
    for (Index bit = 0; bit < 3; ++bit) {
      letter.set(bit, ((static_cast<Index>(digit - '0') >> bit) & 1U) != 0);
    }
    const Reaction reaction = monitor.step(state, letter);
    answers += reaction.letter.test(3) ? '+' : '-';
    state = reaction.target;
  }
  return answers;
}

TEST(monitor_reports_the_first_hopeless_step_and_stays_off) {
  CHECK_EQ(verdicts("", "0123"), "++++");
  CHECK_EQ(verdicts("assume G F a", "0000"), "++++");
  CHECK_EQ(verdicts("assume false", "01"), "--");
  CHECK_EQ(verdicts("assume G(a -> X !a)", "101101"), "+++---");
  CHECK_EQ(verdicts("assume G(a -> a W x)", "150100"), "++++--");
  CHECK_EQ(verdicts("assume G(a -> X X b)\nassume G(a -> X X !b)", "010"), "+--");
  CHECK_EQ(verdicts("assume G(b -> G !a) & G F a", "102"), "++-");
  CHECK_EQ(verdicts("assume G a | G b", "3321"), "+++-");
}

TEST(monitor_has_a_part_for_each_independent_assumption_that_can_break) {
  const Problem problem = *read_hints(R"(
    inputs r[30], a, b, c
    outputs g[30]
    assume forall i in 0..29: G(r[i] & !g[i] -> X r[i])
    assume G F a & G(b -> X c) & G(c -> X !c))");
  Budget budget;
  const List<Machine> parts = assumption_monitors(problem, budget);
  CHECK_EQ(parts.size(), 31U);
  for (const Machine& part : parts) {
    CHECK(part.size() <= 4 && part.signals.size() == 3);
  }
}

TEST(monitor_respects_its_budget) {
  const Problem problem = *read_hints("inputs a, b\nassume G(a -> X[24] b)");
  Budget budget({.work = 100'000});
  CHECK(assumption_monitor(problem, budget).states.empty() && budget.stopped());
}

}  // namespace code_test
