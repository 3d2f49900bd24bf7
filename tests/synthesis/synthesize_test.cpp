#include "hintsynth/synthesize.hpp"

#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/language/read_tlsf.hpp"
#include "hintsynth/session.hpp"
#include "hintsynth/threads.hpp"
#include "random_problems.hpp"

namespace synthesize_test {
using namespace hintsynth;
namespace generate = test::generate;

Problem example(const std::string& name) {
  return generate::parsed(generate::source_file("examples/" + name + ".hints"));
}

TEST(any_budget_gives_unknown_or_a_correct_machine) {
  const Problem problem = example("lift");
  Index unknown = 0;
  for (std::uint64_t limit = 1; limit < 1'000'000; limit += 1 + limit / 6) {
    for (const Limits limits : {Limits{.work = limit}, Limits{.memory = limit}}) {
      const Synthesis result = synthesize(problem, {.limits = limits});
      Budget budget;
      if (result.verdict == Verdict::unknown) {
        ++unknown;
        REQUIRE(result.stop == (limits.work == limit ? Stop::work : Stop::memory));
      } else {
        REQUIRE(model_check(problem, result.machine, budget).holds == Answer::yes);
      }
      REQUIRE(result.statistics.peak_memory <= limits.memory);
    }
  }
  CHECK(unknown > 50);
}

TEST(a_supervisor_can_cancel) {
  struct Impatient final : Supervisor {
    Index calls = 0;
    bool proceed(const Progress& /*progress*/) override { return ++calls < 2; }
  } supervisor;
  const Synthesis result = synthesize(example("lift"), {.supervisor = &supervisor});
  CHECK(result.verdict == Verdict::unknown && result.stop == Stop::cancelled);
}

TEST(safety_is_kept_when_an_assumption_fails) {
  Problem lift = example("lift");
  const Synthesis result = synthesize(lift);
  CHECK(result.keeps_safety == Answer::yes && !result.defeats_assumptions);
  lift.assumptions.clear();
  lift.guarantees = {lift.guarantees[0], lift.guarantees[1], lift.guarantees[4],
                     lift.guarantees[5]};
  Budget budget;
  CHECK(model_check(lift, result.machine, budget).holds == Answer::yes);

  const std::string text =
      "inputs a, b\noutputs x, y\nassume G !(a & b)\n"
      "guarantee G(a -> x) & G(b -> !x)\nguarantee G y\n";
  const Synthesis partly = synthesize(generate::parsed(text));
  CHECK(partly.keeps_safety == Answer::no);
  CHECK(model_check(generate::parsed("inputs a, b\noutputs x, y\nguarantee G y"), partly.machine,
                    budget)
            .holds == Answer::yes);
}

void keeps(const Problem& problem, const std::string& rule) {
  const Synthesis result = synthesize(problem);
  CHECK(result.has_assumptions && result.keeps_safety == Answer::yes);
  Budget budget;
  const Problem always = generate::parsed("inputs a, b\noutputs x, y\nguarantee " + rule);
  CHECK(model_check(always, result.machine, budget).holds == Answer::yes);
}

TEST(so_it_is_where_the_assumption_stands_inside_a_formula) {
  for (const char* formula :
       {"G !(a & b) -> G(a -> x) & G(b -> F y)", "!a -> !y & (G !(a & b) & GF b -> G(a -> x))"}) {
    keeps(generate::parsed(std::string("inputs a, b\noutputs x, y\nguarantee ") + formula),
          "G(a -> x)");
  }
  for (const char* semantics : {"Mealy", "Mealy,Strict"}) {
    for (const char* more : {"", "PRESET { !y; }", "INITIALLY { !a; } PRESET { !y; }",
                             "PRESET { !y; } GUARANTEE { G(b -> F y); }"}) {
      keeps(*read_tlsf(std::string(R"(INFO { TITLE: "t" DESCRIPTION: "d" TARGET: Mealy )") +
                       "SEMANTICS: " + semantics + "} MAIN { INPUTS { a; b; } OUTPUTS { x; y; }" +
                       "REQUIRE { !(a && b); } ASSERT { a -> x; }" + more + "}"),
            "G(a -> x)");
    }
  }
  Problem lift = example("lift");
  const Formula whole = specification(lift.formulas, lift);
  CHECK(synthesize({lift.signals, lift.semantics, lift.formulas, {}, {{whole}}}).keeps_safety ==
        Answer::yes);
}

TEST(a_condition_on_the_first_steps_is_no_assumption) {
  const Synthesis result = synthesize(generate::parsed("inputs a\noutputs x\nguarantee a -> X x"));
  CHECK(!result.has_assumptions);
  CHECK(!result.machine.step(result.machine.step(0, {}).target, {}).letter.test(1));
}

TEST(a_contract_means_what_its_problem_does) {
  test::Random random(14);
  Index nested = 0;
  for (Index round = 0; round < 600; ++round) {
    Problem problem = generate::problem(random);
    Formulas& formulas = problem.formulas;
    const Formula premise = generate::formula(formulas, random, 4, 4);
    Requirement& last = problem.guarantees.back();
    last.formula =
        formulas.binary(round % 4 == 0 ? Op::weak_until : Op::implication, premise, last.formula);
    last.conditional = round % 2 == 0;
    const detail::Contract contract(formulas, problem);
    nested += contract.assumptions().size() > problem.assumptions.size() ? 1U : 0U;
    List<detail::Conjunct> kept = contract.safety_conjuncts();
    kept.erase_if([&](const detail::Conjunct& /*conjunct*/) { return random.below(3) == 0; });
    Problem stricter = contract.keeping(kept, random.coin());
    Problem flat = contract.without({});
    for (Index words = 0; words < 8; ++words) {
      const List<Letter> prefix = generate::word(random, 4, random.below(3));
      const List<Letter> loop = generate::word(random, 4, 1 + random.below(2));
      const auto holds = [&](Problem& own) {
        return holds_on(own.formulas, specification(own.formulas, own), prefix, loop);
      };
      bool is_kept = true;
      for (const detail::Conjunct& conjunct : kept) {
        is_kept = is_kept && holds_on(formulas, conjunct.formula, prefix, loop);
      }
      REQUIRE(holds(stricter) == (holds(problem) && is_kept));
      REQUIRE(contract.is_flat() ? holds(flat) == holds(problem) : holds(flat) || !holds(problem));
    }
  }
  CHECK(nested > 300);
}

TEST(an_assumption_is_defeated_only_if_there_is_no_other_way) {
  const std::string start = "inputs r\noutputs g, busy\nassume GF busy\n";
  const Problem honest = generate::parsed(start + "guarantee G(r -> F g)");
  const Synthesis result = synthesize(honest);
  CHECK(result.verdict == Verdict::realizable && !result.defeats_assumptions);
  CHECK(synthesize(generate::parsed(start + "guarantee G(g <-> X r)")).defeats_assumptions);
}

TEST(hints_can_clash_only_as_a_triple) {
  const std::string two = "outputs x, y\nexample {} {x | y}\nexample {} {!x}\n";
  CHECK(synthesize(generate::parsed(two)).verdict == Verdict::realizable);
  CHECK(synthesize(generate::parsed(two + "example {} {!y}")).verdict == Verdict::unrealizable);
}

TEST(a_users_automaton_is_a_specification) {
  Problem problem = generate::parsed("inputs i\noutputs o");
  const Formula input = problem.formulas.atom(0);
  const Formula output = problem.formulas.atom(1);
  const Formula differ = problem.formulas.binary(Op::exclusive_or, input, output);
  problem.forbidden = {
      {0}, {{0, problem.formulas.negation(differ), 0}, {0, differ, 1}, {1, {}, 1, true}}};
  CHECK(synthesize(problem).verdict == Verdict::realizable);
  problem.semantics = Semantics::moore;
  CHECK(synthesize(problem).verdict == Verdict::unrealizable);

  // "Some step tells the next input, again and again" is lost, but only a complement proves it.
  const Formula off = problem.formulas.negation(input);
  problem.forbidden = {{0}, {{0, {}, 1}, {0, {}, 2}, {1, input, 0, true}, {2, off, 0, true}}};
  CHECK(synthesize(problem).verdict == Verdict::unknown);
}

TEST(outputs_may_be_functions_of_many_inputs) {
  const Synthesis result = synthesize(generate::parsed(
      "inputs a[70]\noutputs x[70]\nguarantee forall i in 0..69: G(a[i] <-> x[i])"));
  REQUIRE(result.machine.size() == 1);
  CHECK_EQ(result.machine.states[0].size(), 1U);
}

TEST(assumptions_that_are_not_needed_cost_little) {
  const Problem problem = generate::parsed(
      "inputs a[16]\noutputs x\nassume forall i in 0..15: G(a[i] -> X !a[i])\nguarantee G x");
  CHECK_EQ(synthesize(problem, {.limits = {.work = 1'000'000}}).machine.size(), 1U);
  const Problem inside = generate::parsed(
      "inputs a[16]\noutputs x\nguarantee (forall i in 0..15: G(a[i] -> X !a[i])) -> G x");
  CHECK_EQ(synthesize(inside, {.limits = {.work = 1'000'000}}).machine.size(), 1U);
}

TEST(so_they_do_with_hints_that_confirm_the_plain_controller_or_differ_from_it) {
  const std::string arbiter = R"(inputs r[5], a[16]
    outputs g[5]
    assume forall i in 0..15: G(a[i] -> X !a[i])
    guarantee forall i in 0..4: G(r[i] -> F g[i])
    guarantee forall i, j in 0..4 where i < j: G !(g[i] & g[j])
    example )";
  const auto verdict = [&](const char* example, std::uint64_t work) {
    return synthesize(generate::parsed(arbiter + example), {.limits = {.work = work}}).verdict;
  };
  CHECK(verdict("{r[3]} {g[0]} # {r[3]} {g[1]}", 2'000'000) == Verdict::realizable);
  CHECK(verdict("{r[3]} {g[3]} # {r[1]} {g[1]}", 20'000'000) == Verdict::realizable);
}

TEST(signals_that_belong_together_need_not_be_mentioned_together) {
  const Problem problem = generate::parsed(
      "inputs a[40]\noutputs x[40]\nguarantee G F (exists i in 0..39: a[i] | !x[0])\n"
      "guarantee G(forall i in 0..39: a[i] -> x[i])");
  CHECK(synthesize(problem, {.limits = {.work = 1'000'000}, .shortcuts = false}).verdict ==
        Verdict::realizable);
}

TEST(threads_do_not_change_the_result) {
  const Problem problem =
      generate::parsed(generate::source_file("bench/data/scale/arbiter6.hints"));
  Threads threads;
  const Synthesis alone = synthesize(problem);
  const Synthesis together = synthesize(problem, {.executor = &threads});
  CHECK(write_hoa(alone.machine) == write_hoa(together.machine));
  CHECK_EQ(alone.statistics.work, together.statistics.work);
}

TEST(a_session_follows_changing_hints) {
  const Problem taught = example("ebike");
  Problem bare = taught;
  bare.hints.clear();
  Session session(bare);
  CHECK(generate::equivalent(session.synthesize(bare).machine, synthesize(bare).machine));
  CHECK(generate::equivalent(session.synthesize(taught).machine, synthesize(taught).machine));
  bare.hints.push_back({HintKind::avoid, {Step{}}});
  CHECK(session.decide(bare) == Verdict::unrealizable);
  CHECK(session.decide(taught) == Verdict::realizable);
}

}  // namespace synthesize_test
