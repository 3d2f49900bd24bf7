#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace parts_test {
using namespace hintsynth;
namespace generate = test::generate;

// Unknown unless the parts settle it.
Solution by_parts(const Problem& problem) {
  Solution solution = synthesize_controller(problem);
  CHECK(solution.error.empty());
  return solution.route.view().starts_with("parts") ? solution : Solution{};
}

TEST(three_of_many_clients_refute_an_arbiter) {
  const std::string arbiter =
      "param n = 40\ninputs r[n]\noutputs g[n]\n"
      "guarantee forall i, j in 0..n-1 where i < j: G !(g[i] & g[j])\n"
      "guarantee forall i, j in 0..n-1 where i < j: G(r[i] & X r[j] -> F(g[i] & g[j]))\n";
  const auto solved = [&](const char* assumed) {
    return synthesize_controller(generate::parsed(arbiter + assumed),
                                 {.limits = {.work = 400'000}, .goal = Goal::verdict});
  };
  CHECK(solved("").verdict == Verdict::unrealizable && solved("").route == "core");
  // An assumption may tie those clients to the others.
  CHECK(solved("assume G(r[5] -> r[6])").verdict == Verdict::unrealizable);
  CHECK(solved("assume G !r[0] & G !r[1] & G !r[39] | G r[5]").route != "core");
}

TEST(a_core_fixes_no_bit_of_a_number) {
  const auto verdict = [](const std::string& statements) {
    const Problem problem =
        generate::parsed("inputs r[12], a: 0..3, b: 0..3\noutputs g[12]\n" + statements);
    return synthesize_controller(problem, {.goal = Goal::verdict}).verdict;
  };
  const std::string served = "guarantee forall i in 0..11: G(r[i] -> F g[i])\n";
  CHECK(verdict(served + "guarantee G(a > b -> g[0])") == Verdict::realizable);
  CHECK(verdict(served + "assume G(a + b < 5)") == Verdict::realizable);
  CHECK(verdict("guarantee G(a >= 2 -> F g[0]) & G(b >= 2 -> F g[1]) & G(a > b -> g[0])\n"
                "guarantee G(a == 0 -> !g[0]) & G(a >= 2 <-> X[7] X[5] g[11])") ==
        Verdict::realizable);
}

TEST(a_cover_after_a_long_wait_costs_nothing_beside_a_blinker) {
  const Problem problem = generate::parsed(
      "tick 1ms\ninputs go\noutputs done, led\nguarantee G(done <-> held(go, 10h))\n"
      "guarantee G(led <-> X !led)\ncover done");
  const Solution solution = synthesize_controller(problem, {.limits = {.work = 100'000}});
  REQUIRE(solution.verdict == Verdict::realizable && solution.missed.empty());
  // The run itself has 36 million stretches, so it ends with the budget.
  Budget budget({.work = 100'000});
  CHECK(reach_covers(problem, solution.controller, budget)[0].exists == Answer::unknown);
}

TEST(splitting_keeps_the_verdict) {
  test::Random random(12);
  Index split = 0;
  for (Index round = 0; round < 300; ++round) {
    Problem problem{generate::signals(2, 3), round % 4 == 0 ? Semantics::moore : Semantics::mealy};
    problem.assumptions.push_back({generate::formula(problem.formulas, random, 2 + round % 2, 3)});
    problem.guarantees.push_back({generate::formula(problem.formulas, random, 3, 5)});
    const Formula trigger = generate::formula(problem.formulas, random, 2, 3);
    const Formula response = problem.formulas.atom(3 + random.below(2));
    problem.guarantees.push_back({problem.formulas.binary(Op::equivalence, trigger, response)});
    Budget budget;
    const Options options{.shortcuts = false};
    const Solution parts = by_parts(problem);
    if (parts.verdict != Verdict::unknown) {
      ++split;
      REQUIRE(parts.verdict == synthesize(problem, options).verdict);
      REQUIRE(parts.verdict != Verdict::realizable ||
              model_check(problem, flatten(parts.controller, budget, none), budget).holds ==
                  Answer::yes);
    }
  }
  CHECK(split > 120);
}

// A formula over the given bits.
Formula formula_over(Problem& problem, test::Random& random, const List<Index>& bits, Index size) {
  Formulas own;
  const Formula made = generate::formula(own, random, bits.size(), size);
  return detail::FormulaCopier(own, problem.formulas, bits)(made);
}

// Channel c has input c and output 3 + c. Input 2 is shared.
Problem two_channels(test::Random& random) {
  Problem problem{generate::signals(3, 2),
                  random.below(4) == 0 ? Semantics::moore : Semantics::mealy};
  Formulas& formulas = problem.formulas;
  for (const Index channel : {0U, 1U}) {
    if (random.coin()) {
      const Index other = random.coin() ? 3 + channel : random.below(3);
      problem.assumptions.push_back({formula_over(problem, random, {channel, other}, 3)});
    }
    problem.guarantees.push_back(
        {formula_over(problem, random, {channel, 2, 3 + channel, 3 + channel}, 4)});
    Hint hint{random.below(4) == 0 ? HintKind::avoid : HintKind::example};
    for (Index steps = random.below(3); steps > 0; --steps) {
      const Formula input = formulas.atom(random.below(3));
      const Formula output = formulas.atom(3 + channel);
      hint.steps.push_back({input, random.coin() ? output : formulas.negation(output)});
    }
    if (!hint.steps.empty()) {
      problem.hints.push_back(hint);
    }
  }
  return problem;
}

TEST(so_it_does_with_hints_on_other_parts_inputs_and_with_assumptions_on_outputs) {
  test::Random random(21);
  Index verdicts[3] = {};
  for (Index round = 0; round < 500; ++round) {
    Problem problem = two_channels(random);
    if (round % 3 == 0) {
      problem.guarantees = {{specification(problem.formulas, problem)}};
      problem.assumptions.clear();
    }
    const Solution parts = by_parts(problem);
    ++verdicts[static_cast<Index>(parts.verdict)];
    if (parts.verdict != Verdict::unknown) {
      REQUIRE(parts.verdict ==
              synthesize(problem, {.goal = Goal::verdict, .shortcuts = false}).verdict);
    }
    Budget budget;
    REQUIRE(parts.verdict != Verdict::realizable ||
            model_check(problem, flatten(parts.controller, budget, none), budget).holds ==
                Answer::yes);
  }
  CHECK(verdicts[0] > 80 && verdicts[1] > 80);
}

TEST(a_lost_part_proves_nothing_if_another_can_break_its_own_assumption) {
  const std::string lost =
      "inputs a, b\noutputs x, y\nguarantee G(x <-> X a)\nguarantee G(b -> y)\n";
  CHECK(by_parts(generate::parsed(lost + "assume G F b")).verdict == Verdict::unrealizable);
  CHECK(by_parts(generate::parsed(lost + "assume G F(b & y)")).verdict == Verdict::unknown);
  CHECK(by_parts(generate::parsed(lost + "assume G b & F !b")).verdict == Verdict::unknown);
}

std::string latches(int count) {
  return "param n = " + std::to_string(count) + R"(
    inputs set[n], reset[n]
    outputs q[n]
    guarantee forall i in 0..n-1: (q[i] <-> set[i]) & G(X q[i] <-> X set[i] | q[i] & X !reset[i])
  )";
}

TEST(independent_channels_stay_apart_with_and_without_an_example) {
  const std::string delays =
      "inputs d[64]\noutputs q[64]\nguarantee forall i in 0..63: G(d[i] <-> X q[i])\n";
  for (const std::string& text :
       {latches(64), latches(64) + "example {set[3]} {q[3]} # {!set[3], reset[3]} {!q[3]}", delays,
        delays + "example {d[0], !d[1]} {!q[0]} # {} {q[0]}"}) {
    const Solution solution =
        synthesize_controller(generate::parsed(text), {.limits = {.work = 3'000'000}});
    REQUIRE(solution.controller.parts.size() == 64);
    CHECK(solution.route == "parts+game");
    for (const Part& part : solution.controller.parts) {
      CHECK(part.machine.size() == 2 && part.wiring.size() <= 3);
    }
  }
}

TEST(a_hint_ties_only_the_outputs_that_it_constrains) {
  const Solution solution = synthesize_controller(
      generate::parsed(latches(12) + "example {set[0], set[1], set[2]} {q[0], q[1]}"));
  REQUIRE(solution.controller.parts.size() == 11);
  const Signals& tied = solution.controller.parts[0].signals();
  CHECK(tied.find("q_1") != none && tied.find("set_2") != none && tied.find("q_2") == none);
}

TEST(eight_channels_and_an_example_about_one_are_quick) {
  const Problem problem = generate::parsed(R"(inputs r[8]
    outputs g[8]
    guarantee forall i in 0..7: G(r[i] -> F g[i]) & G(g[i] -> X !g[i])
    example {r[0]} {g[0]} # {!r[0]} {!g[0]} * 2)");
  CHECK_EQ(synthesize_controller(problem, {.limits = {.work = 2'000'000}}).controller.parts.size(),
           8U);
}

TEST(outputs_that_time_the_same_condition_share_a_part_and_a_timer) {
  const std::string text = "inputs a, b\noutputs x, y\nguarantee G(held(a, 300) <-> x)\nguarantee ";
  const Controller shared =
      synthesize_controller(generate::parsed(text + "G(held(a, 200) <-> y)")).controller;
  REQUIRE(shared.parts.size() == 1);
  CHECK_EQ(shared.parts[0].program.registers.size(), 1U);
  CHECK_EQ(synthesize_controller(generate::parsed(text + "G(held(b, 200) <-> y)"))
               .controller.parts.size(),
           2U);
}

TEST(a_small_product_is_one_table) {
  CHECK(synthesize_controller(generate::parsed(latches(2))).controller.is_machine());
  const Problem stateless = generate::parsed(
      "inputs a[70]\noutputs x[70]\nguarantee forall i in 0..69: G(a[i] -> F x[i]) & G(x[i] -> "
      "a[i])");
  CHECK(synthesize_controller(stateless).controller.is_machine());
}

TEST(each_channel_takes_only_its_own_assumptions) {
  const Solution solution = synthesize_controller(generate::parsed(R"(inputs r[32], done[32]
    outputs g[32]
    assume forall i in 0..31: G(g[i] -> X F done[i])
    guarantee forall i in 0..31: G(r[i] -> F g[i]) & G(g[i] -> X(!g[i] W done[i])))"),
                                                  {.limits = {.work = 10'000'000}});
  CHECK(solution.controller.parts.size() == 32 && solution.has_assumptions);
}

TEST(a_users_strategy_sees_all_signals) {
  struct Counting {
    Index* fewest;
    [[nodiscard]] auto merge_rank(const Hole& hole, const Choice& choice) const {
      return Paper::merge_rank(hole, choice);
    }
    [[nodiscard]] auto completion_rank(const Hole& hole, const Choice& choice) const {
      *fewest = std::min(*fewest, hole.signals().size());
      return Paper::completion_rank(hole, choice);
    }
  };
  Index fewest = none;
  const Problem problem = generate::parsed(latches(10));
  const Solution solution = synthesize_controller(problem, {}, Counting{&fewest});
  REQUIRE(solution.controller.parts.size() == 10);
  CHECK_EQ(fewest, 30U);
  CHECK_EQ(solution.controller.parts[9].signals().bits(Role::output).size(), 1U);
}

}  // namespace parts_test
