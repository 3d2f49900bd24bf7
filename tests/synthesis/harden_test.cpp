// A controller leans on its assumptions no more than it must, and says when it is not fit to ship.
#include "hintsynth/report/write_fitness.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace harden_test {
using namespace hintsynth;
namespace generate = test::generate;
using generate::parsed;

constexpr Solver solvers[] = {Solver::automatic, Solver::forward, Solver::symbolic};

bool meets(const Problem& problem, const Controller& controller) {
  Budget budget;
  return model_check(problem, controller, budget).holds == Answer::yes;
}

std::string names(const Problem& problem, const List<Statement>& statements) {
  std::string all;
  for (const Statement statement : statements) {
    all += (all.empty() ? "" : " ") + std::string(label_of(problem, statement).view());
  }
  return all;
}

TEST(adding_an_assumption_to_a_realizable_safety_problem_never_loses_a_guarantee) {
  test::Random random(20);
  Index tried = 0;
  for (Index round = 0; tried < 240; ++round) {
    Problem plain{generate::signals(2, 2), round % 5 == 0 ? Semantics::moore : Semantics::mealy};
    Formulas& formulas = plain.formulas;
    const auto always = [&](Index size) {
      return formulas.unary(Op::always, generate::timed_formula(formulas, random, 4, size));
    };
    while (plain.guarantees.size() < 2) {
      if (const Formula rule = always(3 + random.below(3)); detail::SafetyTest(formulas)(rule)) {
        plain.guarantees.push_back({rule});
      }
    }
    const Formula assumption = always(2 + random.below(4));
    if (round % 3 == 0) {
      plain.preferences.push_back({generate::timed_formula(formulas, random, 4, 2, false)});
    }
    if (synthesize_controller(plain, {.goal = Goal::verdict}).verdict != Verdict::realizable) {
      continue;
    }
    Problem assuming = plain;
    assuming.assumptions.push_back({assumption});
    const Options options{.solver = solvers[tried % 3]};
    const Solution solution = ++tried % 4 == 0 ? synthesize_controller(assuming, options, Paper{})
                                               : synthesize_controller(assuming, options);
    REQUIRE(solution.keeps_safety == Answer::yes && meets(plain, solution.controller));
    REQUIRE(solution.is_fit());
  }
}

TEST(a_timer_is_kept_although_the_assumption_says_that_it_never_runs_out) {
  const std::string heater = generate::source_file("examples/timed/heater.hints");
  const Solution solution = synthesize_controller(parsed(heater + "assume G(prev(gas) -> flame)"));
  CHECK(solution.keeps_safety == Answer::yes && meets(parsed(heater), solution.controller));
}

TEST(a_timed_assumption_that_is_not_needed_costs_no_guarantee) {
  const std::string text = generate::source_file("examples/timed/rails.hints") +
                           "assume forall i in 0..n-1: "
                           "G(enable[i] -> F[0:50ms](good[i] | !enable[i]))";
  const Solution solution = synthesize_controller(*read_hints(text, {.parameters = {{"n", 4}}}));
  CHECK(solution.keeps_safety == Answer::yes && solution.defeated.empty());
  CHECK_EQ(solution.missed.size(), 1U);  // No rail is late any more.
}

TEST(the_guarantees_written_first_are_kept_and_the_others_are_named) {
  const std::string start = "inputs up, down, call\noutputs raise, lower, bell\n";
  const std::string kept =
      "guarantee interlock: G !(raise & lower)\nguarantee raises: G(held(up, 3) -> raise)\n";
  const std::string rest =
      "guarantee lowers: G(held(down, 3) -> lower)\nassume G !(up & down)\n"
      "guarantee rings: G(call -> F bell) & G(bell -> !raise | up)\n";
  const Problem always = parsed(start + kept + "guarantee G(bell -> !raise | up)");
  const std::string whole = start + kept + rest;
  for (const char* semantics : {"", "semantics strict\n", "tick 1ms\n"}) {
    const Problem problem = parsed(whole + semantics);
    for (const Solver solver : solvers) {
      const Solution solution = synthesize_controller(problem, {.solver = solver});
      CHECK(solution.is_fit() && meets(problem, solution.controller));
      CHECK(solution.keeps_safety == Answer::no && meets(always, solution.controller));
      CHECK_EQ(names(problem, solution.unkept), "lowers");
    }
    CHECK(meets(always, synthesize_controller(problem, {}, Smallest{}).controller));
  }
}

TEST(each_part_keeps_what_it_can) {
  const Problem problem = parsed(R"(tick 1ms
    inputs up[3], down[3]
    outputs raise[3], lower[3]
    assume forall i in 0..2: G !(up[i] & down[i])
    guarantee interlock: forall i in 0..2: G !(raise[i] & lower[i])
    guarantee follows: forall i in 0..2: G(held(up[i], 50) -> raise[i]) & G(down[i] -> lower[i]))");
  const Solution solution = synthesize_controller(problem);
  CHECK_EQ(solution.controller.parts.size(), 3U);
  CHECK(names(problem, solution.unkept).starts_with("follows"));
  CHECK_EQ(names(problem, solution.unkept).find("interlock"), std::string::npos);
}

TEST(a_table_goes_back_to_work_after_a_broken_assumption) {
  const Problem lift = parsed(generate::source_file("examples/lift.hints"));
  const Machine machine = synthesize(lift).machine;
  Reaction last{.target = 0};
  bool serves = false;
  for (const Index buttons : {2U, 0U, 1U, 1U, 1U, 1U}) {  // The first is let go too early.
    last = machine.step(last.target, generate::letter(buttons));
    serves = serves || lift.signals[lift.signals.find("ser")].read(last.letter) == 1;
  }
  CHECK(serves);
}

const std::string pusher = R"(inputs at_end, blocked
  outputs push, ready
  guarantee G(blocked -> !push)
)";

TEST(a_controller_lets_the_environment_keep_its_assumptions) {
  for (const char* rest : {
           "assume G F(prev(push) & at_end & !blocked)\nguarantee G F ready\n"
           "guarantee G(ready -> prev(push) & at_end)\ncover ready",
           "assume G F(held(push, 9) & at_end)\nguarantee G(ready -> F at_end)\ncover held(push, "
           "9)",
           "assume G F(prev(push) & at_end)\nassume G(at_end & prev(push) -> X !blocked)\n"
           "guarantee G F ready & G(ready -> prev(prev(push) & at_end) & !blocked)\ncover ready",
       }) {
    for (const char* semantics : {"", "semantics strict\n", "tick 1ms\n"}) {
      const Problem problem = parsed(pusher + semantics + rest);
      for (const Solver solver : solvers) {
        const Solution solution = synthesize_controller(problem, {.solver = solver});
        CHECK(solution.is_fit() && !solution.defeats_assumptions);
      }
      CHECK(synthesize(problem).is_fit());
    }
  }
}

TEST(so_it_does_when_it_moves_first) {
  const Problem problem = parsed(R"(semantics moore
    inputs there
    outputs go, done
    assume G F(go & there)
    guarantee G F done & G(done -> prev(go & there))
    cover done)");
  for (const Solver solver : solvers) {
    CHECK(synthesize_controller(problem, {.solver = solver}).is_fit());
  }
}

TEST(one_that_can_win_only_by_defeating_an_assumption_is_unfit) {
  for (const char* assumption :
       {"G F(prev(push) & at_end)", "G !held(!push, 3) & G F at_end", "G at_end & F !at_end"}) {
    for (const char* semantics : {"", "tick 1ms\n"}) {
      const Problem problem =
          parsed(pusher + semantics + "assume G F !blocked\nassume arrives: " + assumption +
                 "\nguarantee G F ready & G(ready -> prev(held(at_end & push, 4)))");
      const Solution solution = synthesize_controller(problem);
      CHECK(solution.verdict == Verdict::realizable && !solution.is_fit());
      CHECK_EQ(names(problem, solution.defeated), "arrives");
    }
  }
  const Problem strict = parsed(pusher +
                                "semantics strict\nassume G F !blocked\nassume arrives: G F push\n"
                                "guarantee G F ready & G !ready");
  CHECK_EQ(names(strict, synthesize_controller(strict).defeated), "arrives");
}

TEST(so_is_one_that_starves_a_fairness_condition_through_a_plant_model) {
  for (const char* semantics : {"", "tick 1ms\nprefer !ok\n"}) {
    const std::string text = std::string(semantics) + R"(inputs done, other
      outputs start, ok
      assume plant: G(done -> prev(start))
      assume G F other
      assume finishes: G F done
      guarantee G F ok & G(ok -> done)
      )";
    CHECK(synthesize_controller(parsed(text + "cover start")).is_fit());
    const Problem problem = parsed(text + "guarantee G !start");
    CHECK_EQ(names(problem, synthesize_controller(problem).defeated), "plant finishes");
  }
}

// Whether every state of `machine` has a continuation on which `goal` recurs. Two inputs.
bool can_always_recur(const Machine& machine, const Problem& problem, Formula goal) {
  List<bool> reaches(machine.size(), false);
  for (Index round = 0; round < machine.size(); ++round) {
    for (Index move = 0; move < 4 * machine.size(); ++move) {
      const Reaction next = machine.step(move / 4, generate::letter(move % 4));
      reaches[move / 4] = reaches[move / 4] || reaches[next.target] ||
                          holds_on(problem.formulas, goal, {}, {next.letter});
    }
  }
  return !reaches.contains(false);
}

TEST(a_random_controller_that_is_fit_leaves_a_way_or_needs_no_assumption) {
  test::Random random(21);
  Index cooperative = 0;
  for (Index round = 0; round < 200; ++round) {
    Problem problem{generate::signals(2, 2), round % 4 == 0 ? Semantics::moore : Semantics::mealy};
    Formulas& formulas = problem.formulas;
    const auto recurs = [&](Formula goal) {
      return formulas.unary(Op::always, formulas.unary(Op::eventually, goal));
    };
    const Formula output = formulas.atom(2 + random.below(2));
    const Formula fair = formulas.all({output, formulas.atom(random.below(2))});
    problem.guarantees.push_back({recurs(generate::timed_formula(formulas, random, 4, 3, false))});
    problem.guarantees.push_back(
        {formulas.unary(Op::always, generate::timed_formula(formulas, random, 4, 4, false))});
    const Problem plain = problem;
    problem.assumptions.push_back({recurs(fair)});
    const Synthesis result = synthesize(problem, {.solver = solvers[round % 3]});
    REQUIRE(result.error.empty());
    if (result.verdict == Verdict::realizable) {
      const bool leaves_a_way = can_always_recur(result.machine, problem, fair);
      REQUIRE(result.is_fit() == (leaves_a_way || meets(plain, Controller(result.machine))));
      cooperative += leaves_a_way ? 1 : 0;
    }
  }
  CHECK(cooperative > 20);
}

std::string complaint(const std::string& text) {
  const Problem problem = parsed(text);
  const Solution solution = synthesize_controller(problem);
  const List<Diagnostic> messages = unfit_messages(problem, solution);
  CHECK(solution.verdict == Verdict::realizable && solution.is_fit() == messages.empty());
  return messages.empty() ? "" : std::string(messages[0].message.view());
}

TEST(a_missed_cover_names_what_forbids_it) {
  const std::string start = "inputs a, b\noutputs x, y\nguarantee free: G(b -> y)\n";
  CHECK_EQ(
      complaint(start + "guarantee holds: G(x -> X x)\nguarantee drops: G(a -> !x)\ncover x"),
      "no controller can reach 'cover x': it is forbidden by holds (line 4) and drops (line 5)");
  CHECK_EQ(complaint(start + "example quiet: loop {} {!x}\ncover x"),
           "no controller can reach 'cover x': it is forbidden by quiet (line 4)");
  CHECK_EQ(complaint(start + "assume G !a\ncover a"),
           "no controller can reach 'cover a': no run that keeps the assumptions does");
  CHECK_EQ(complaint(start + "assume F G !a\ncover a & y"), "");
  CHECK_EQ(complaint(start + "assume G F a & G(prev(once(x)) -> !a)\ncover x"),
           "no controller can reach 'cover x': no run that keeps the assumptions does");
  CHECK_EQ(
      complaint(start + "guarantee ends: F G !x\nguarantee holds: G(x -> X x)\ncover x"),
      "no controller can reach 'cover x': it is forbidden by ends (line 4) and holds (line 5)");
}

TEST(a_premise_inside_a_guarantee_hides_no_cover) {
  const std::string start = "tick 1ms\ninputs a\noutputs x\n";
  CHECK_EQ(complaint(start + "guarantee G a -> G F x\ncover !a"), "");
  CHECK_EQ(
      complaint(start + "guarantee G F a -> F G !x\nguarantee G(held(x, 30) -> X x)\ncover !x"),
      "");
}

TEST(or_else_suggests_the_run_that_reaches_it) {
  for (const char* rest :
       {"guarantee G(x -> held(a, 3s))\ncover held(x, 2s)\n",
        "assume G(prev(x) -> a)\nguarantee G(prev(x) -> a)\nprefer x\ncover x\n"}) {
    const std::string text = std::string("tick 10ms\ninputs a\noutputs x\n") + rest;
    const std::string said = complaint(text);
    REQUIRE(said.find("if you add: example") != std::string::npos);
    CHECK_EQ(complaint(text + said.substr(said.find("example"))), "");
  }
}

}  // namespace harden_test
