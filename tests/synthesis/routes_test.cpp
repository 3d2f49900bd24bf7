// Which route answers, and for how much work.
#include "hintsynth/codegen/monitors.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/language/read_tlsf.hpp"
#include "hintsynth/synthesize.hpp"
#include "hintsynth/threads.hpp"
#include "random_problems.hpp"

namespace routes_test {
using namespace hintsynth;
namespace generate = test::generate;

Solution within(std::uint64_t work, const std::string& text) {
  return synthesize_controller(generate::parsed(text), {.limits = {.work = work}});
}

bool says(const Solution& solution, std::string_view words) {
  return std::any_of(solution.notes.begin(), solution.notes.end(), [&](const Text& note) {
    return note.view().find(words) != std::string_view::npos;
  });
}

const char* const hold = "inputs r\noutputs g\nguarantee G(r -> G[0:20] g)\nexample {!r} {!g}";
const char* const deadline = R"(inputs r, d
  outputs g
  assume G(g -> F[1:30] d)
  guarantee G(r -> F g)
  guarantee G(g -> X(!g U d)))";

TEST(a_small_problem_ends_in_the_first_turn_and_a_timed_one_skips_it) {
  const Solution mutex = within(100'000, generate::source_file("examples/mutex.hints"));
  CHECK(mutex.route == "game" && mutex.controller.is_machine());
  const Solution timed =
      within(100'000, "tick 10ms\ninputs r\noutputs g\nguarantee G(held(r, 5s) <-> g)");
  REQUIRE(timed.route == "symbolic");
  CHECK(timed.controller.tick == 10'000 && timed.controller.parts[0].program.registers.size() == 1);
}

TEST(a_trivial_example_does_not_make_a_long_hold_slow) {
  CHECK(within(1'000'000, hold).verdict == Verdict::realizable);
  CHECK_EQ(synthesize(generate::parsed(hold), {.limits = {.work = 2'000'000}}).machine.size(), 21U);
}

TEST(a_deadline_in_an_assumption_is_quick_and_its_small_program_becomes_a_table) {
  const Solution solution = within(1'000'000, deadline);
  CHECK(solution.route == "symbolic" && solution.controller.is_machine());
}

TEST(an_example_does_not_make_a_power_sequencer_slow) {
  CHECK(within(15'000'000, generate::source_file("tests/data/rails_with_example.hints")).verdict ==
        Verdict::realizable);
}

TEST(a_large_arbiter_with_an_example_is_learned_as_a_program) {
  const Solution solution = within(5'000'000, R"(inputs r[12]
    outputs g[12]
    guarantee forall i in 0..11: G(r[i] -> F g[i])
    guarantee forall i, j in 0..11 where i < j: G !(g[i] & g[j])
    example {forall i in 0..11: !r[i]} {forall i in 0..11: !g[i]})");
  CHECK(solution.route == "symbolic" && solution.notes.empty());
}

TEST(engines_give_the_same_result_in_turns_and_side_by_side) {
  const char* const tables_win = R"(inputs r[5]
    outputs g[5]
    guarantee forall i in 0..4: G(r[i] -> F g[i]) & G(g[i] -> X !g[i] U r[i] | X G !g[i])
    guarantee forall i, j in 0..4 where i < j: G !(g[i] & g[j]))";
  for (const char* text : {deadline, hold, tables_win}) {
    const Problem problem = generate::parsed(text);
    Threads threads;
    const Solution alone = synthesize_controller(problem);
    const Solution together = synthesize_controller(problem, {.executor = &threads});
    CHECK(alone.route == together.route &&
          write_json(alone.controller) == write_json(together.controller));
    CHECK_EQ(alone.statistics.work, together.statistics.work);
  }
}

TEST(a_program_that_is_too_large_to_flatten_gives_way_to_a_table) {
  const Problem problem = generate::parsed(R"(inputs r[5]
    outputs g[5]
    guarantee forall i in 0..4: G(r[i] -> F g[i]) & G(g[i] & G !r[i] -> F !g[i])
    guarantee forall i in 0..4: (r[i] R !g[i]) & G(g[i] & X(!r[i] & !g[i]) -> X(r[i] R !g[i]))
    guarantee forall i, j in 0..4 where i < j: G !(g[i] & g[j]))");
  REQUIRE(synthesize_controller(problem).route == "symbolic");
  Threads threads;
  const Solution alone = synthesize_controller(problem, {.most_flat_states = 10});
  const Solution together =
      synthesize_controller(problem, {.executor = &threads, .most_flat_states = 10});
  CHECK(alone.route == "game" && alone.controller.is_machine());
  CHECK(write_json(alone.controller) == write_json(together.controller));
  CHECK_EQ(alone.statistics.work, together.statistics.work);
  CHECK(synthesize_controller(problem, {.most_flat_states = 100'000}).route == "symbolic");
}

TEST(a_hard_part_does_not_keep_an_easy_unrealizable_one_waiting) {
  const std::string arbiter = R"(inputs r[14], c
    outputs g[14], y
    guarantee forall i in 0..13: G(r[i] -> F[0:1100] g[i])
    guarantee forall i, j in 0..13 where i < j: G(g[i] -> G[0:80] !g[j])
    guarantee )";
  for (const char* easy : {"G(y <-> X c)", "G((y <-> X c) & (y | once(c) | !c))"}) {
    for (const Solver solver : {Solver::automatic, Solver::forward, Solver::symbolic}) {
      const Solution solution = synthesize_controller(
          generate::parsed(arbiter + easy), {.limits = {.work = 5'000'000}, .solver = solver});
      CHECK(solution.verdict == Verdict::unrealizable);
      CHECK_EQ(solution.plans.size(), 2U);
    }
  }
}

TEST(each_part_has_its_plan_even_without_an_answer) {
  const Problem problem = generate::parsed(R"(inputs a, b, c
    outputs x, y, z
    guarantee G(a -> F x) & G(b -> F y) & G(c -> X[2000] z))");
  const List<Text> plans = synthesize_controller(problem).plans;
  REQUIRE(plans.size() == 3);
  CHECK(plans[0] == plans[1] && plans[2] == "symbolic, game");
  CHECK(synthesize_controller(problem, {.limits = {.work = 500}}).plans == plans);
}

TEST(an_avoid_answers_no_first_input) {
  const std::string start = "inputs a\noutputs x\nguarantee G(a -> F x)\n";
  CHECK(plan_for(generate::parsed(start + "avoid {true}{x} # {!a}{x}")).text() ==
        "game 8M, symbolic 60M, game 60M");
  CHECK(plan_for(generate::parsed(start + "example {true}{x}")).text() ==
        "game 60M, symbolic 400M");
}

TEST(asking_for_a_table_keeps_a_program_that_fits_one) {
  const Problem problem = generate::parsed(R"(inputs a, c
    outputs b, d
    guarantee G(a <-> X[7] b) & G(c -> F[0:3] d) & G(d -> X (!d | b)))");
  const Solution flat = synthesize_controller(problem, {.most_flat_states = 100'000});
  CHECK(flat.route == "symbolic" && synthesize_controller(problem).route == "symbolic");
}

TEST(a_preference_holds_where_the_premise_of_a_guarantee_does_not) {
  for (const char* guarantees :
       {"a -> G !x", "x -> (!x W (x since !x))", "held(a, 2) -> G[0:2] !x", "(a | X a) -> X G !x",
        "(!y W !a) & (!x W !a)", "a -> G F !x\nguarantee a -> G F y"}) {
    const Problem problem = generate::parsed(std::string("inputs a\noutputs x, y\nguarantee ") +
                                             guarantees + "\nprefer x");
    const Program program = to_program(synthesize_controller(problem).controller);
    const List<Index> start(program.registers.size(), 0);
    const List<Index> later = Evaluation(program, start, {}).next_registers();
    CHECK(Evaluation(program, later, {}).letter().test(1));
  }
}

TEST(a_premise_on_the_first_steps_is_no_assumption) {
  for (const char* premise : {"X a", "X[3] a", "G[0:3] a", "F[0:3] a", "once(a)", "G a"}) {
    const std::string guarantee = std::string(premise) + " -> G x";
    CHECK_EQ(within(1'000'000, "inputs a\noutputs x\nguarantee " + guarantee).has_assumptions,
             guarantee == "G a -> G x");
  }
}

TEST(any_budget_gives_unknown_or_the_verdict_while_engines_take_turns) {
  const Problem problem = generate::parsed(deadline);
  for (std::uint64_t limit = 1000; limit < 4'000'000; limit *= 3) {
    for (const Limits limits : {Limits{.work = limit}, Limits{.memory = limit}}) {
      const Solution solution = synthesize_controller(problem, {.limits = limits});
      REQUIRE(solution.error.empty() && solution.statistics.peak_memory <= limits.memory);
      REQUIRE(solution.verdict ==
              (solution.stop == Stop::no ? Verdict::realizable : Verdict::unknown));
    }
  }
}

TEST(an_unknown_verdict_names_a_phase_and_the_heavy_statement) {
  const Problem problem =
      generate::parsed("inputs a\noutputs x\nguarantee G F x\nguarantee G(a <-> X[30] x)");
  const Solution solution =
      synthesize_controller(problem, {.limits = {.work = 300'000}, .solver = Solver::forward});
  CHECK(solution.stop == Stop::work && solution.costly_phase != Phase::verifying);
  CHECK(solution.costly == List<Statement>{{Statement::Kind::guarantee, 1}});
}

TEST(the_symbolic_engine_obeys_a_sketch) {
  Problem problem = generate::parsed("inputs a\noutputs x\nguarantee G F x");
  const Formula off = problem.formulas.negation(problem.formulas.atom(1));
  problem.sketch.transitions.push_back({0, {true_formula, off}, 1});
  const Synthesis result = synthesize(problem, {.solver = Solver::symbolic});
  REQUIRE(result.verdict == Verdict::realizable);
  CHECK(!result.machine.step(0, {}).letter.test(1));
  CHECK(label_of(problem, {Statement::Kind::sketch}) == "sketch" &&
        place_of(problem, {Statement::Kind::sketch}).line == 0);
}

TEST(a_trace_that_would_take_long_ends_with_a_note) {
  struct Bystander final : Observer {
  } observer;
  const Solution quick = synthesize_controller(
      generate::parsed("inputs a\noutputs x\nguarantee G(a <-> x)"), {.observer = &observer});
  CHECK(quick.notes.empty());
  const Problem timed = generate::parsed("inputs r\noutputs g\nguarantee G(r -> G[0:5000] g)");
  const Solution solution = synthesize_controller(timed, {.observer = &observer});
  CHECK(solution.verdict == Verdict::realizable && says(solution, "the trace is incomplete"));
}

TEST(both_engines_follow_preferences_alike_on_safety_problems) {
  test::Random random(41);
  const auto literal = [&] {
    constexpr const char* atoms[] = {"a", "b", "x", "y", "prev(x)", "prev(a)"};
    const std::string sign = random.coin() ? "!" : "";
    return sign + atoms[random.below(6)];
  };
  Index realizable = 0;
  for (Index round = 0; round < 60; ++round) {
    std::string text = round % 4 == 0 ? "semantics moore\n" : "";
    text += "inputs a, b\noutputs x, y\nguarantee G(";
    for (const char* next : {" & ", " -> X ", ")\nguarantee G(x | ", " | ", ")\nprefer y | ",
                             "\nprefer !changed(x)\nprefer y\n"}) {
      text += literal() + next;
    }
    const Problem problem = generate::parsed(text);
    const Synthesis tables = synthesize(problem, {.solver = Solver::forward});
    const Synthesis symbolic = synthesize(problem);
    REQUIRE(tables.error.empty() && tables.verdict == symbolic.verdict);
    if (tables.verdict == Verdict::realizable && problem.semantics == Semantics::mealy) {
      ++realizable;
      REQUIRE(generate::equivalent(tables.machine, symbolic.machine));
    }
  }
  CHECK(realizable > 15);
}

TEST(the_game_follows_a_preference_beside_an_eventuality_and_says_how_far) {
  const Problem problem =
      generate::parsed("inputs r\noutputs g, lamp\nguarantee G(r -> F(g & lamp))\nprefer lamp");
  const Solution solution = synthesize_controller(problem, {.solver = Solver::forward});
  REQUIRE(solution.controller.is_machine());
  CHECK(solution.controller.parts[0].machine.step(0, {}).letter == generate::letter(4));
  CHECK(says(solution, "sooner than it must"));
}

TEST(monitors_watch_assumptions_that_are_folded_into_a_guarantee) {
  List<Problem> problems{
      generate::parsed("inputs a\noutputs b\nguarantee G(a -> X !a) -> G(a -> X b)")};
  for (const char* semantics : {"Mealy", "Mealy,Strict"}) {
    problems.push_back(*read_tlsf(
        std::string(R"(INFO { TITLE: "t" DESCRIPTION: "d" TARGET: Mealy SEMANTICS: )") + semantics +
        "} MAIN { INPUTS { a; } OUTPUTS { b; } PRESET { !b; } REQUIRE { a -> X !a; } ASSERT { a -> "
        "X b; } }"));
  }
  for (const Problem& problem : problems) {
    Budget budget;
    const Machine monitor = assumption_monitor(problem, budget);
    const Reaction first = monitor.step(0, generate::letter(1));
    CHECK(first.letter.test(2) && !monitor.step(first.target, generate::letter(1)).letter.test(2));
    CHECK_EQ(assumption_monitors(problem, budget).size(), 1U);
  }
}

}  // namespace routes_test
