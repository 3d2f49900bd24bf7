#include <cstdlib>
#include <string>

#include "hintsynth/controller/random_runs.hpp"
#include "hintsynth/examine/check_controller.hpp"
#include "hintsynth/examine/reach.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/problem/evaluate_run.hpp"
#include "hintsynth/symbolic/solve.hpp"
#include "hintsynth/symbolic/tidy.hpp"
#include "random_problems.hpp"

namespace timed_test {

using namespace hintsynth;

Problem problem_of(const std::string& text) {
  const Result<Problem> problem = read_hints(text);
  CHECK_EQ(problem.error().message.view(), "");
  return *problem;
}

std::string valve(unsigned stroke, unsigned start) {
  return "inputs demand, is_open\noutputs valve, pump\n"
         "assume G(valve -> F[0:" +
         std::to_string(stroke) +
         "](is_open | !valve)) & G(prev(valve & is_open) -> is_open)\n"
         "guarantee G(pump -> is_open & valve) & G(valve -> demand)\n"
         "guarantee delivers: G(held(demand, " +
         std::to_string(start) + ") -> pump)\n";
}

std::string bus(unsigned slice, unsigned deadline) {
  return "inputs r[3]\noutputs g[3]\n"
         "guarantee forall i, j in 0..2 where i < j: G !(g[i] & g[j])\n"
         "guarantee forall i in 0..2: G(rose(g[i]) -> r[i] & G[0:" +
         std::to_string(slice - 1) +
         "] g[i])\n"
         "guarantee forall i in 0..2: G(r[i] -> F[0:" +
         std::to_string(deadline) + "](g[i] | !r[i]))\n";
}

// The game on the registers' very values, with `controller` put in if there is one.
bool wins_tick_by_tick(const Problem& problem, const Program* controller, Budget& budget) {
  detail::Reduction reduction(
      detail::objective_of(problem, {.overlap = detail::Overlap::followed}, budget).objective,
      detail::Reading::implication, budget);
  if (controller != nullptr) {
    detail::close_loop(reduction, *controller);
  }
  const Program& program = reduction.objective.monitors;
  detail::SymbolicArena arena(program, reduction.ties(), detail::ClockAbstraction::exact(program),
                              budget);
  detail::Gr1Condition condition = reduction.condition(arena);
  condition.safe &= arena.obeyed;
  const detail::Function care = arena.invariant(condition.safe);
  return detail::Gr1Solver(arena, condition, care).solve();
}

TEST(cells_and_differences_give_the_verdicts_of_exact_timers) {
  test::Random random(12);
  const char* count = std::getenv("HINTSYNTH_TIMED_PROBLEMS");
  unsigned won = 0;
  unsigned lost = 0;
  for (long round = 0; round < (count == nullptr ? 60 : std::atol(count)); ++round) {
    const std::string text = test::generate::timed_text(random, 8);
    const Problem problem = problem_of(text);
    Budget budget;
    const detail::SymbolicResult result = detail::solve_symbolically(problem, {true, true}, budget);
    const bool is_won = wins_tick_by_tick(problem, nullptr, budget);
    bool right = result.verdict == (is_won ? Verdict::realizable : Verdict::unrealizable);
    if (right && is_won) {
      right = wins_tick_by_tick(problem, &result.program, budget) &&
              detail::check_on_monitors(problem, Controller(result.program), budget).holds ==
                  Answer::yes;
    }
    if (!CHECK(right)) {
      std::cout << text;
    }
    ++(is_won ? won : lost);
  }
  CHECK(won >= 10 && lost >= 5);
}

TEST(a_tidied_program_has_the_same_runs_and_fewer_gates) {
  test::Random random(25);
  Index gates_before = 0;
  Index gates_after = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string text = test::generate::timed_text(random, 8);
    Budget budget;
    const Program program = detail::solve_symbolically(problem_of(text), {}, budget).program;
    const Program tidy = detail::pruned(detail::tidied(program, budget).program);
    gates_before += program.logic.size();
    gates_after += tidy.logic.size();
    detail::RandomRuns draw;
    for (Index length = 2; length < 40; ++length) {
      const List<Stretch> inputs = draw(program, length);
      if (!CHECK(Simulation(program).play(inputs) == Simulation(tidy).play(inputs))) {
        std::cout << text;
      }
    }
  }
  CHECK(gates_after < gates_before);
}

TEST(a_deadline_is_exact_to_the_tick_and_its_size_costs_nothing) {
  std::uint64_t work_at_least_bound = 0;
  for (const unsigned steps : {100U, 100'000U, 500'000'000U}) {
    Budget budget;
    const auto verdict = [&](const std::string& text) {
      return detail::solve_symbolically(problem_of(text), {}, budget).verdict;
    };
    CHECK(verdict(valve(steps, steps + 1)) == Verdict::realizable);
    CHECK(verdict(valve(steps, steps)) == Verdict::unrealizable);
    CHECK(verdict(bus(steps, 2 * steps)) == Verdict::realizable);
    CHECK(verdict(bus(steps, 2 * steps - 1)) == Verdict::unrealizable);
    work_at_least_bound = work_at_least_bound == 0 ? budget.work() : work_at_least_bound;
    CHECK(budget.work() < work_at_least_bound + work_at_least_bound / 4);
  }
}

TEST(a_lost_game_is_certified_and_its_play_folds_the_waits) {
  const Problem problem = problem_of(bus(1000, 1999));
  Budget budget;
  const detail::SymbolicResult result = detail::solve_symbolically(problem, {true, true}, budget);
  CHECK(result.certified);
  CHECK_EQ(result.broken.index, 2U);
  CHECK(result.play.prefix.size() <= 4);
  Index steps = 0;
  for (const Stretch& stretch : result.play.prefix) {
    steps += stretch.times;
  }
  CHECK_EQ(steps, 2000U);
}

TEST(the_check_finds_a_controller_that_is_one_tick_late) {
  const std::string head = "inputs kick\noutputs trip\nguarantee G(held(!kick, ";
  Budget budget;
  const Controller late(
      detail::solve_symbolically(problem_of(head + "3001) -> trip)"), {}, budget).program);
  const Check check = detail::check_on_monitors(problem_of(head + "3000) -> trip)"), late, budget);
  CHECK(check.holds == Answer::no && check.fault == Check::Fault::guarantee);
  REQUIRE(check.run.prefix.size() == 1);
  CHECK_EQ(check.run.prefix[0].times, 3000U);
}

TEST(the_check_gives_a_lasso_for_a_goal_that_is_never_met) {
  const std::string head = "inputs r\noutputs g\nguarantee G(held(r, 500) -> g)\n";
  Budget budget;
  const Controller lazy(detail::solve_symbolically(problem_of(head), {}, budget).program);
  const Problem eager = problem_of(head + "guarantee G(held(!r, 900) -> F g)\n");
  const Check check = detail::check_on_monitors(eager, lazy, budget);
  CHECK(check.holds == Answer::no && check.index == 1);
  REQUIRE(!check.run.loop.empty());
  CHECK(holds_on_run(eager.formulas, eager.guarantees[1].formula, check.run, budget) == Answer::no);
}

TEST(a_register_that_goes_round_the_goals_proves_nothing_by_itself) {
  const Problem problem = problem_of(
      "inputs r[4]\noutputs g[4]\nguarantee forall i, j in 0..3 where i < j: G !(g[i] & g[j])\n"
      "guarantee G(r[0] -> F g[0])\nguarantee G(r[1] -> F g[1])\n"
      "guarantee G(r[2] -> F g[2])\nguarantee G(r[3] -> F g[3])\n");
  Budget budget;
  Program program = detail::solve_symbolically(problem, {}, budget).program;
  CHECK(detail::check_on_monitors(problem, Controller(program), budget).holds == Answer::yes);
  for (Assignment& output : program.outputs) {
    if (program.signals[output.signal].name == "g_2") {
      output.rules.clear();
    }
  }
  const Check check = detail::check_on_monitors(problem, Controller(program), budget);
  CHECK(check.holds == Answer::no);
  CHECK_EQ(check.index, 3U);
}

TEST(the_check_refuses_a_mealy_program_under_moore_semantics) {
  const std::string text = "inputs r\noutputs g\nguarantee G(r -> g) & G(g -> r | prev(r))\n";
  Budget budget;
  const Controller prompt(detail::solve_symbolically(problem_of(text), {}, budget).program);
  const Check check =
      detail::check_on_monitors(problem_of(text + "semantics moore\n"), prompt, budget);
  CHECK(check.fault == Check::Fault::timing);
}

TEST(a_program_that_corners_the_environment_says_so) {
  const auto defeats = [](const std::string& text) {
    return synthesize_controller(problem_of(text), {.solver = Solver::symbolic})
        .defeats_assumptions;
  };
  CHECK(defeats("inputs a\noutputs x\nassume G !held(x, 50)\nguarantee G F (rose(a) & prev(a))\n"));
  CHECK(!defeats(valve(50, 51)));
}

TEST(timers_of_exclusive_conditions_are_one) {
  const Problem problem = problem_of(
      "inputs raw\noutputs key\n"
      "guarantee G(held(raw, 20) -> key) & G(held(!raw, 30) -> !key)\nprefer !changed(key)\n");
  Budget budget;
  const Program program = detail::solve_symbolically(problem, {}, budget).program;
  Index timers = 0;
  for (const Register& reg : program.registers) {
    timers += reg.kind == Register::Kind::timer ? 1U : 0U;
  }
  CHECK_EQ(timers, 1U);
  Simulation simulation(program);
  Letter pressed;
  pressed.set(0);
  const auto steps_until = [&](const Letter& inputs, bool key) {
    Index steps = 1;
    while (simulation.advance(inputs).letter.test(1) != key && steps < 100) {
      ++steps;
    }
    return steps;
  };
  CHECK_EQ(steps_until(pressed, true), 20U);
  CHECK_EQ(steps_until({}, false), 30U);
}

TEST(a_rule_cites_the_statement_behind_it) {
  const Problem problem = problem_of(
      "inputs hot\noutputs heat\nguarantee cut_out: G(held(hot, 50) -> !heat)\nprefer warm: "
      "heat\n");
  Budget budget;
  const Program program = detail::solve_symbolically(problem, {}, budget).program;
  const List<Rule>& rules = program.outputs[0].rules;
  REQUIRE(rules.size() == 2);
  CHECK(rules[0].value == 0 && rules[0].reasons == List<Text>{"cut_out"});
  CHECK(rules[1].value == 1 && rules[1].reasons == List<Text>{"warm"});
}

TEST(a_preference_gives_way_only_to_a_goal_that_it_would_starve) {
  const Problem problem = problem_of(
      "inputs r\noutputs g, busy\nguarantee G(r -> F g) & G(g -> prev(held(busy, 40)))\n"
      "prefer !busy\ncover g & !prev(once(r))\ncover g\n");
  Budget budget;
  const Controller controller(detail::solve_symbolically(problem, {}, budget).program);
  const List<Witness> runs = find_runs(
      problem, controller, {problem.covers[0].formula, problem.covers[1].formula}, budget);
  CHECK(runs[0].exists == Answer::no);
  REQUIRE(runs[1].exists == Answer::yes);
  Index steps = 0;
  for (const Stretch& stretch : runs[1].run.prefix) {
    steps += stretch.times;
  }
  CHECK_EQ(steps, 41U);
}

TEST(a_step_towards_a_goal_waits_for_no_unrelated_input) {
  const Problem problem = *read_hints(test::generate::source_file("examples/timed/rails.hints"),
                                      {.parameters = {{"n", 4}}});
  Budget budget;
  const Program program = detail::solve_symbolically(problem, {}, budget).program;
  List<Text> order;
  for (const Assignment& output : program.outputs) {
    if (program.signals[output.signal].array != "enable") {
      continue;
    }
    order.push_back(program.signals[output.signal].name);
    for (const Index number : program.logic.cone(detail::wires_of(output.rules))) {
      const Gate& gate = program.logic[number];
      CHECK(!gate.reads_letter() || program.signals.owner(gate.first).array != "good");
    }
  }
  CHECK_EQ(detail::separated(order, " ").view(), "enable_0 enable_1 enable_2 enable_3");
}

TEST(an_output_that_sums_up_others_is_chosen_before_them) {
  const std::string text = test::generate::source_file("examples/timed/debounce.hints") +
                           "guarantee G(interrupt -> X !interrupt)";
  Budget budget;
  const Program program =
      detail::solve_symbolically(*read_hints(text, {.parameters = {{"n", 4}}}), {}, budget).program;
  REQUIRE(!program.outputs.empty());
  CHECK_EQ(program.signals[program.outputs[0].signal].name.view(), "interrupt");
}

Index turns_of(const Problem& problem) {
  Budget budget;
  return detail::Reduction(detail::objective_of(problem, {}, budget).objective,
                           detail::Reading::strict, budget)
      .objective.goals.size();
}

TEST(goals_that_are_met_together_take_one_turn_and_the_follower_does_not_wait) {
  const std::string goals = R"(inputs ask[2], job[2]
    outputs ack[2], done[2], work[2]
    guarantee forall i in 0..1: G(ask[i] -> F ack[i]) & G(job[i] -> F done[i])
    guarantee forall i in 0..1: G(done[i] -> held(work[i], 1000) & )";
  CHECK_EQ(turns_of(problem_of(goals + "!ack[i])")), 4U);
  const Problem joint = problem_of(goals + "ack[i])");
  CHECK_EQ(turns_of(joint), 2U);
  Budget budget;
  const Program program = detail::solve_symbolically(joint, {}, budget).program;
  Letter busy;
  for (const Index bit : joint.signals.bits(Role::input)) {
    busy.set(bit);
  }
  const Letter first = Evaluation(program, List<Index>(program.registers.size(), 0), busy).letter();
  CHECK_EQ(joint.signals[joint.signals.find("ack_0")].read(first), 1U);
}

TEST(two_followers_of_a_goal_that_is_never_owed_need_not_be_met_at_once) {
  const Problem problem = problem_of(R"(inputs rb, rc, rd, test
    outputs b, c, d, w, lamp
    guarantee G(test -> F w) & G(rb -> F b) & G(rc -> F c) & G(rd -> F d)
    guarantee G(w -> b & c) & G(b & c -> once(test)) & G(lamp <-> held(b, 50)))");
  CHECK_EQ(turns_of(problem), 3U);
  Budget budget;
  CHECK(detail::solve_symbolically(problem, {}, budget).verdict == Verdict::realizable);
}

TEST(a_goal_is_pursued_where_an_output_is_its_own_trigger) {
  for (const char* trigger : {"!held(x, 3)", "!x xor x"}) {
    const Problem problem = problem_of(std::string("inputs a\noutputs x\nguarantee G(") + trigger +
                                       " -> F held(x, 3))\nexample {a} {!x} * 3\n");
    Budget budget;
    const Controller controller(detail::solve_symbolically(problem, {}, budget).program);
    CHECK(detail::check_on_monitors(problem, controller, budget).holds == Answer::yes);
  }
}

TEST(moore_rules_read_no_input_after_a_broken_assumption) {
  const Problem problem = problem_of(R"(inputs k: {0, 1, 2}
    outputs x, y
    semantics moore
    assume G(G[0:1] !y -> X(k = 1)) & G(count(!y, !x) >= 1 -> k = 0)
    guarantee k = 2 -> (y W !x)
    guarantee G(x <-> count(k = 1, k = 2) <= k))");
  Budget budget;
  const Controller controller(detail::solve_symbolically(problem, {}, budget).program);
  CHECK(detail::check_on_monitors(problem, controller, budget).holds == Answer::yes);
}

}  // namespace timed_test
