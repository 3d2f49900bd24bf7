// The independent checker against the engines' model checks, and on faults that those would share.
#include <string>

#include "hintsynth/prove/prove.hpp"
#include "hintsynth/prove/watch.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace proof_test {
namespace {
using namespace hintsynth;
namespace generate = test::generate;

Proof proof_of(const Problem& problem, const Controller& controller) {
  Budget budget({.work = 30'000'000});
  return prove(problem, controller, budget);
}

Answer model_checked(const Problem& problem, const Controller& controller) {
  Budget budget({.work = 30'000'000});
  return model_check(problem, controller, budget).holds;
}

// The controller for one text, against another.
Answer keeps(const std::string& made_for, const std::string& wanted) {
  const Solution solution = synthesize_controller(generate::parsed(made_for));
  CHECK(solution.verdict == Verdict::realizable);
  return proof_of(generate::parsed(wanted), solution.controller).holds;
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  return text.replace(text.find(old), old.size(), with);
}

TEST(a_monitor_whose_deadline_is_a_step_early_or_late_is_refuted) {
  const auto deadline = [](const char* steps) {
    return generate::parsed(std::string("inputs r\noutputs g\nguarantee G(r -> F[0:") + steps +
                            "] g) & G(g -> F !g)");
  };
  Budget budget;
  const StatementWatch watch = detail::proved_watch(deadline("3000"), budget);
  REQUIRE(watch.entries.size() == 1);
  CHECK(watch.entries[0].is_faithful == Answer::yes);
  for (const Problem& other : {deadline("2999"), deadline("3001")}) {
    CHECK(detail::is_faithful(other, other.guarantees[0].formula, watch.monitors,
                              watch.entries[0].broken, budget) == Answer::no);
  }
}

TEST(a_breach_is_seen_also_where_the_engine_would_make_a_goal_of_it) {
  for (const char* statement : {"(G a | G b) & G F c", "G a | (G b & G F c)", "G a <-> G(!b & F c)",
                                "(G a | G b) & G(c -> F[0:3000] a)", "G(a -> G[0:3000] a) | G b"}) {
    Budget budget;
    const StatementWatch watch = detail::proved_watch(
        generate::parsed(std::string("inputs a\noutputs b, c\nguarantee ") + statement), budget);
    REQUIRE(watch.entries.size() == 1);
    CHECK(watch.entries[0].is_faithful == Answer::yes);
  }
}

TEST(the_safety_part_of_a_formula_follows_from_it) {
  test::Random random(13);
  for (Index round = 0; round < 500; ++round) {
    Formulas formulas;
    const Formula whole = generate::timed_formula(formulas, random, 4, 6);
    const Formula part = detail::safety_part(formulas, whole);
    CHECK(detail::SafetyTest(formulas)(part));
    Budget budget;
    const Formula gap = formulas.all({whole, formulas.negation(part)});
    CHECK(to_buchi(formulas, gap, budget).states.empty());
  }
}

TEST(no_monitor_of_a_random_statement_is_refuted) {
  test::Random random(12);
  Index proved = 0;
  for (Index round = 0; round < 500; ++round) {
    Problem problem{generate::signals(2, 2)};
    problem.guarantees.push_back({generate::timed_formula(problem.formulas, random, 4, 5)});
    Budget budget;
    for (const StatementWatch::Entry& entry : detail::proved_watch(problem, budget).entries) {
      CHECK(entry.is_faithful != Answer::no);
      proved += entry.is_faithful == Answer::yes ? 1 : 0;
    }
  }
  CHECK(proved > 450);
}

TEST(the_checker_agrees_with_automata_on_every_operator) {
  test::Random random(11);
  Index answers[2] = {};
  for (Index round = 0; round < 3000; ++round) {
    Problem problem{generate::signals(2, 2)};
    if (random.coin()) {
      problem.assumptions.push_back({generate::timed_formula(problem.formulas, random, 4, 5)});
    }
    if (random.below(4) == 0) {
      generate::add_hint(problem, random);
    } else {
      problem.guarantees.push_back(
          {generate::timed_formula(problem.formulas, random, 4, 2 + random.below(8))});
    }
    const Machine machine = generate::machine(random, 2, 2, 1 + random.below(3));
    const Answer found = proof_of(problem, machine).holds;
    REQUIRE(found == model_checked(problem, machine));
    ++answers[found == Answer::yes ? 1 : 0];
  }
  CHECK(answers[0] > 100 && answers[1] > 100);
}

TEST(the_checker_proves_timed_controllers_and_sees_a_bound_that_is_off_by_one) {
  test::Random random(12);
  Index proved = 0;
  Index refuted = 0;
  for (Index round = 0; round < 60; ++round) {
    const std::string text = generate::timed_text(random, 17);
    const Solution solution =
        synthesize_controller(generate::parsed(text), {.limits = {.work = 3'000'000}});
    if (solution.verdict != Verdict::realizable) {
      continue;
    }
    CHECK_EQ(proof_of(generate::parsed(text), solution.controller).holds == Answer::yes ? "" : text,
             "");
    ++proved;
    for (std::size_t at = text.find_first_of("123"); at != std::string::npos;
         at = text.find_first_of("123", at + 2)) {
      const int moved = std::stoi(text.substr(at, 2)) + (random.coin() ? 1 : -1);
      const std::string other = std::string(text).replace(at, 2, std::to_string(moved));
      const Answer wanted = model_checked(generate::parsed(other), solution.controller);
      const Answer found = proof_of(generate::parsed(other), solution.controller).holds;
      CHECK_EQ(found == wanted || (found == Answer::unknown && wanted == Answer::no) ? "" : other,
               "");
      refuted += found == Answer::no ? 1 : 0;
    }
  }
  CHECK(proved > 20 && refuted > 10);
}

TEST(the_checker_refutes_a_purge_of_half_the_length) {
  const std::string heater = generate::source_file("examples/timed/heater.hints");
  CHECK(keeps(heater, heater) == Answer::yes);
  CHECK(keeps(replaced(heater, "purge = 30s", "purge = 15s"), heater) == Answer::no);
  CHECK(keeps(replaced(heater, "purge = 30s", "purge = 30s - 1"), heater) == Answer::no);
}

std::string arbiter(const std::string& clients) {
  return "param n = " + clients +
         "\ninputs r[n], free\noutputs g[n]\nassume GF free\n"
         "guarantee forall i in 0..n-1: G(r[i] -> F g[i])\n"
         "guarantee forall i in 0..n-1: G(g[i] -> free)\n"
         "guarantee forall i, j in 0..n-1 where i < j: G !(g[i] & g[j])\n";
}

Controller round_robin_for(const std::string& text) {
  Solution solution = synthesize_controller(generate::parsed(text), {.solver = Solver::symbolic});
  CHECK(detail::some(to_program(solution.controller).registers,
                     [](const Register& own) { return own.name == "turn"; }));
  return std::move(solution.controller);
}

// It takes all steps for stalls, or else those in which the first input is on.
template <bool AnyStep>
class WrongAdviser : public detail::proof::Refiner {
 public:
  explicit WrongAdviser(detail::proof::ClosedLoop& loop) : Refiner(loop), loop_(loop) {}
  auto stalls() { return loop_.letter_bit(0) | loop_.model().bdds.constant(AnyStep); }

 private:
  detail::proof::ClosedLoop& loop_;
};

template <class Adviser>
Answer advised(const std::string& text, const Controller& controller) {
  Budget budget({.work = 30'000'000});
  const Problem problem = generate::parsed(text);
  const Program program = to_program(controller);
  using detail::proof::Slicer;
  return detail::proof::StatementChecker<Adviser, Slicer>(problem, program, budget)().holds;
}

TEST(a_round_robin_that_stalls_or_passes_over_a_client_is_refuted_on_any_advice) {
  const std::string fair = arbiter("5");
  const std::string unfair = replaced(fair, "assume GF free\n", "");
  const Controller right = round_robin_for(fair);
  const Controller partial = round_robin_for(replaced(fair, "0..n-1", "0..n-2"));
  for (const auto check : {advised<detail::proof::Refiner>, advised<WrongAdviser<true>>,
                           advised<WrongAdviser<false>>}) {
    CHECK(check(fair, right) == Answer::yes);
    CHECK(check(unfair, right) == Answer::no);
    CHECK(check(fair, partial) == Answer::no);
  }
}

TEST(the_adviser_finds_the_steps_in_which_a_round_robin_stalls) {
  Budget budget;
  const Problem problem = generate::parsed(arbiter("5"));
  const Program program = to_program(round_robin_for(arbiter("5")));
  detail::proof::Model model(budget);
  detail::proof::ClosedLoop loop(model, program,
                                 detail::proof::Slicer(program, problem.formulas).whole());
  CHECK(!detail::proof::Refiner(loop).stalls().is_constant());
}

TEST(a_register_does_not_take_the_name_of_a_signal) {
  const std::string text = replaced(arbiter("5"), "r[n], free", "r[n], free, turn") +
                           "guarantee G(turn & X turn -> F(g[0] | !turn))\n";
  const Solution solution =
      synthesize_controller(generate::parsed(text), {.solver = Solver::symbolic});
  CHECK(detail::some(to_program(solution.controller).registers,
                     [](const Register& own) { return own.name == "turn_2"; }));
}

TEST(a_timer_does_not_stand_in_for_a_sample_of_the_same_range) {
  const std::string signals = "inputs a, p, x: 0..20\noutputs y\n";
  const std::string made = signals + "guarantee G(y <-> held(a, 40))\n";
  CHECK(keeps(made, signals + "guarantee G(a -> F[0:20] !(sampled(x, p) > 5))\n") == Answer::no);
  CHECK(keeps(made, signals + "assume G(a -> G[0:20] sampled(x, p) > 5)\nguarantee G !y\n") ==
        Answer::no);
}

TEST(the_checker_covers_every_valid_setting_and_no_other) {
  const std::string text =
      "inputs t: -4000..4000\noutputs on\nsetting low: 0..900 = 100, high: 0..1000 = 200, "
      "wait: 1..5000 = 50\nassume low + 10 <= high\n"
      "guarantee G(held(t < low, wait) -> on) & G(t > high -> !on)\n";
  CHECK(keeps(text, text) == Answer::yes);
  CHECK(keeps(text, replaced(text, "t < low,", "t <= low,")) == Answer::no);
  CHECK(keeps(text, replaced(text, "low, wait)", "low, 50)")) == Answer::no);
  CHECK(keeps(text, replaced(text, "low + 10", "low + 9")) == Answer::no);
  CHECK(keeps(text, replaced(text, "low + 10", "low + 11")) == Answer::no);
}

TEST(the_checker_follows_stored_numbers_and_divisions) {
  const std::string text =
      "inputs want: 0..9000, hold\noutputs level: 0..9000, half\n"
      "guarantee G(abs(level - prev(level)) <= 7) & G(half <-> sampled(want, hold) / 2 >= 100)\n"
      "prefer level = want\nprefer want > prev(level) -> level = prev(level) + 7\n";
  CHECK(keeps(text, text) == Answer::yes);
  CHECK(keeps(text, replaced(text, "<= 7", "<= 6")) == Answer::no);
  CHECK(keeps(text, replaced(text, "/ 2 >= 100", ">= 200")) == Answer::yes);
  CHECK(keeps(text, replaced(text, "/ 2 >= 100", "> 200")) == Answer::no);
}

TEST(the_checker_holds_a_timed_example_to_inputs_that_it_leaves_out) {
  const std::string text =
      "inputs go, veto\noutputs on\nguarantee G(on <-> held(go & !veto, 300))\n";
  CHECK(keeps(text, text + "example {go} {!on} * 299 # {go, veto} {!on}") == Answer::yes);
  CHECK(keeps(text, text + "example {go} {!on} * 300") == Answer::no);
  CHECK(keeps(text, text + "avoid {go} {} * 299 # {go} {on}") == Answer::no);
}

TEST(the_checker_excuses_a_run_that_is_doomed_to_break_an_assumption) {
  const std::string text = "inputs a, b\noutputs x\nguarantee G(x <-> a)\n";
  const std::string doom = "assume G(x -> G[0:200] b) & G !held(b, 200)\nguarantee G !x\n";
  CHECK(keeps(text, text + doom) == Answer::yes);
  CHECK(keeps(text, text + replaced(doom, "b, 200", "b, 202")) == Answer::no);
}

TEST(the_checker_takes_an_until_or_always_as_weak_only_on_the_same_condition) {
  const std::string text = "inputs a\noutputs x, y\nguarantee G(x & !y)\n";
  CHECK(keeps(text, text + "guarantee (x U y) | G x") == Answer::yes);
  CHECK(keeps(text, text + "guarantee G x | (x U y)") == Answer::yes);
  CHECK(keeps(text, text + "guarantee (x U y) | G a") == Answer::no);
  CHECK(keeps(text, text + "guarantee (a U y) | G a") == Answer::no);
}

TEST(the_checker_does_not_pass_a_mealy_controller_as_moore) {
  const std::string text = "inputs a\noutputs x\nguarantee G(a <-> x)\n";
  CHECK(keeps(text, text + "semantics moore\n") != Answer::yes);
}

}  // namespace
}  // namespace proof_test
