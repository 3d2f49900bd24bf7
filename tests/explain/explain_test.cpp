#include "hintsynth/explain/explain.hpp"

#include "explain/problems.hpp"
#include "hintsynth/report/write_reasons.hpp"
#include "test.hpp"

namespace explain_test {
using namespace hintsynth;
using namespace test::problems;

Verdict verdict_of(const Problem& problem) {
  return synthesize(problem, {.goal = Goal::verdict}).verdict;
}

Text explained(const Problem& problem, const Options& options = {}) {
  CHECK(verdict_of(problem) == Verdict::unrealizable);
  return write_explanation(problem, explain(problem, options));
}

// What the environment must achieve, with the finite hints written as LTL.
Problem negation_of(const Problem& problem) {
  const bool mealy = problem.semantics == Semantics::mealy;
  Problem dual{problem.signals.mirrored(), mealy ? Semantics::moore : Semantics::mealy,
               problem.formulas};
  Formulas& formulas = dual.formulas;
  List<Formula> wanted{specification(formulas, problem)};
  for (const Hint& hint : problem.hints) {
    const bool example = hint.kind == HintKind::example;
    Formula rest = true_formula;
    for (Index at = hint.steps.size(); at-- > 0;) {
      const Formula then = formulas.all({hint.steps[at].output, formulas.unary(Op::next, rest)});
      rest =
          formulas.binary(example ? Op::implication : Op::conjunction, hint.steps[at].input, then);
    }
    wanted.push_back(example ? rest : formulas.negation(rest));
  }
  dual.guarantees.push_back({formulas.negation(formulas.all(wanted))});
  return dual;
}

void check_minimal(const Problem& problem, const Conflict& conflict) {
  CHECK(conflict.minimal);
  CHECK(verdict_of(restricted(problem, conflict.demands)) == Verdict::unrealizable);
  for (const Statement dropped : conflict.demands) {
    List<Statement> rest = conflict.demands;
    rest.erase_if([&](Statement demand) { return demand == dropped; });
    CHECK(verdict_of(restricted(problem, rest)) == Verdict::realizable);
  }
}

void check_strategy(const Problem& problem, const Machine& strategy) {
  Budget budget;
  CHECK(model_check(negation_of(problem), strategy, budget).holds == Answer::yes);
}

void check_story(const Problem& problem, const Story& story) {
  check_strategy(problem, story.strategy);
  REQUIRE(!story.play.loop.empty());
  if (story.broken.kind == Statement::Kind::guarantee) {
    const Formula broken = problem.guarantees[story.broken.index].formula;
    CHECK(!holds_on(problem.formulas, broken, story.play.prefix, story.play.loop));
  }
}

// Against every output in turn, and the example cut one step earlier.
void check_misstep(const Problem& problem, const Explanation& explanation) {
  const Misstep& misstep = explanation.misstep;
  List<Statement> demands = demands_of(problem);
  demands.erase_if([&](Statement demand) {
    return demand.is_hint() &&
           (demand.index == misstep.hint || !explanation.conflict.demands.contains(demand));
  });
  Problem cut = restricted(problem, demands);
  cut.formulas = misstep.formulas;
  cut.hints.push_back(problem.hints[misstep.hint]);
  List<Step>& steps = cut.hints.back().steps;
  steps.resize(misstep.step + 1);
  CHECK(verdict_of(cut) == Verdict::unrealizable);
  const Step last = steps.pop_back();
  CHECK(verdict_of(cut) == Verdict::realizable);
  steps.push_back(last);
  for (Index time = 0; time < steps.size(); ++time) {
    steps[time].input = misstep.inputs[time];
  }
  for (Index code = 0; code < 4; ++code) {
    Letter letter;
    letter.set(2, code % 2 == 1);
    letter.set(3, code / 2 == 1);
    steps.back().output = detail::exactly(cut.formulas, cut.signals, letter, Role::output);
    CHECK_EQ(verdict_of(cut) == Verdict::realizable,
             misstep.safe.bdds.contains(misstep.safe.set, letter));
  }
}

void check_suggestions(Problem problem, const Suggestions& suggestions) {
  problem.formulas = suggestions.formulas;
  for (const Formula assumption : suggestions.assumptions) {
    problem.assumptions.push_back({assumption});
    CHECK(verdict_of(problem) == Verdict::realizable);
    Budget budget;
    CHECK(find_warnings(problem, {}, budget)
              .find({Warning::Kind::impossible_assumption, problem.assumptions.size() - 1}) ==
          none);
    problem.assumptions.pop_back();
  }
}

TEST(explanations_of_random_problems_are_true) {
  test::Random random(5);
  Index clashes = 0;
  Index missteps = 0;
  Index stories = 0;
  Index suggested = 0;
  for (Index explained_count = 0; explained_count < 200;) {
    const std::string text = random_text(random);
    const Problem problem = from(text);
    if (verdict_of(problem) != Verdict::unrealizable) {
      continue;
    }
    ++explained_count;
    const int failures = test::failures();
    const Explanation explanation = explain(problem);
    check_minimal(problem, explanation.conflict);
    if (explanation.clash.inputs.empty() && explanation.misstep.hint == none) {
      ++stories;
      check_story(problem, explanation.story);
    } else {
      check_strategy(problem,
                     synthesize(problem, {.goal = Goal::counter_strategy}).counter_strategy);
    }
    if (explanation.misstep.hint != none) {
      ++missteps;
      check_misstep(problem, explanation);
    }
    if (!explanation.suggestions.assumptions.empty()) {
      ++suggested;
      check_suggestions(problem, explanation.suggestions);
    }
    clashes += explanation.clash.inputs.empty() ? 0U : 1U;
    CHECK(has(write_explanation(problem, explanation), "  p.hints:"));
    REQUIRE(test::failures() == failures || !(std::cout << text));
  }
  CHECK(clashes >= 10 && missteps >= 10 && stories >= 10 && suggested >= 10);
}

TEST(the_prioritized_arbiter_needs_its_master_to_pause) {
  Problem problem = case_study("priority_arbiter");
  problem.assumptions.clear();
  CHECK_EQ(explained(problem).view(),
           R"(These cannot all hold, though without any one the others can:
  p.hints:8: guarantee G(r0 -> F g0)
  p.hints:10: guarantee G(rm -> gm)
  p.hints:11: guarantee G((!g0 & !g1) | (!g0 & !gm) | (!gm & !g1))
How the environment wins: keep r0 and rm high forever.
A controller that keeps the others of these makes this run:
  step 1  {r0, rm} {!g0, !g1, gm}
  Step 1 repeats forever.
It leaves g0 low throughout, and so breaks
  p.hints:8: guarantee G(r0 -> F g0)
There is a controller if the environment promises this:
  assume G F !rm
)");
}

const std::string signals = "inputs a, b\noutputs x, y\n";

TEST(inputs_that_must_not_coincide_are_suggested_apart) {
  const std::string rules = "guarantee G(a -> x)\nguarantee G(b -> y)\nguarantee G !(x & y)\n";
  CHECK(has(explained(from(signals + rules)), "  assume G !(a & b)\n"));
  // Here that assumption would only contradict the one that is there.
  CHECK(explain(from(signals + "assume G F (a & b)\n" + rules)).suggestions.assumptions.empty());
}

TEST(clashing_examples_get_their_lines_the_step_and_an_input) {
  const Text text = explained(from(signals + "example {a} {x} # {b} {y}\nexample {!a} {y}\n"
                                             "example late: {} {}\n # {!a} {!y}\n"));
  CHECK_EQ(text.view(), R"(These cannot both hold, though either can alone:
  p.hints:3: example {a} {x} # {b} {y}
  p.hints:5: example late: {} {} # {!a} {!y}
They differ at step 2, on the inputs {a, !b} # {!a, b}:
  p.hints:3 wants {y}
  p.hints:6 wants {!y}
)");
}

TEST(examples_can_clash_as_a_triple_in_loops_or_by_timing) {
  const Problem triple = from(signals + "example {} {x | y}\nexample {} {!x}\nexample {} {!y}");
  CHECK_EQ(explain(triple).conflict.demands.size(), 3U);
  CHECK(has(explained(triple), "They differ at step 1"));
  CHECK(has(explained(from(signals + "example loop {} {} # {} {x}\n"
                                     "example loop {} {} # {} {} # {} {!x}")),
            "They differ at step 6"));
  CHECK(has(explained(from(signals + "semantics moore\nexample {a} {x}\nexample {!a} {!x}")),
            "Under Moore semantics"));
}

TEST(a_forbidden_example_is_lost_before_it_breaks_a_guarantee) {
  const Text text = explained(from(signals + "guarantee G(x -> X y)\nguarantee G(b -> !y)\n"
                                             "example {a, !b} {!x} # {a, !b} {x} # {a} {}"));
  CHECK(has(text, "lost from step 2 of the example, at p.hints:5"));
  CHECK(has(text, "safe there:    {!x}\n"));
}

TEST(the_wrong_step_of_a_long_run_is_found_within_a_budget) {
  const Problem problem = from(signals +
                               "guarantee G(x <-> a)\n"
                               "example {a} {x} * 300 # {!a} {x} # {a} {x} * 200");
  const Text text = explained(problem, {.limits = {.work = 10'000'000}});
  CHECK(has(text, "lost from step 301 of"));
  CHECK(has(text, "safe there:    {!x}\n"));
}

TEST(inputs_are_narrowed_until_some_output_is_safe) {
  const Text text = explained(from(signals + "guarantee G(x <-> b)\nexample {a} {x}"));
  CHECK(has(text, "inputs so far: {a, !b}\n"));
  CHECK(has(text, "safe there:    {!x}\n"));
}

TEST(enumerations_are_explained_by_their_values) {
  const Text text =
      explained(from("inputs mode: {off, slow, fast}\noutputs fan: {still, low, high}\n"
                     "guarantee G(mode = fast -> fan = high)\n"
                     "guarantee G F fan = still"));
  CHECK(has(text, "keep mode at fast forever"));
  CHECK(has(text, "assume G F mode != fast") || has(text, "assume G F (mode != fast)"));
}

TEST(a_single_formula_is_cut_into_parts) {
  const Problem problem = in_parts(
      from(signals + "guarantee (G F a & G F b) -> G((a -> x) & (b -> F y)) & F G !x & G(a -> x)"));
  CHECK_EQ(reading::body(problem),
           "assume G F a; assume G F b; guarantee G(a -> x); "
           "guarantee G(b -> F y); guarantee F G !x");
  CHECK(explain(problem).conflict.demands ==
        List<Statement>{{Statement::Kind::guarantee, 0}, {Statement::Kind::guarantee, 2}});
}

TEST(the_value_of_an_enumeration_is_not_cut_into_bits) {
  const Problem problem =
      in_parts(from("inputs m: {off, eco, boost}\noutputs x\nguarantee G(m = eco & x)"));
  CHECK_EQ(reading::body(problem), "guarantee G m = eco; guarantee G x");
}

TEST(a_short_budget_never_claims_a_minimal_set) {
  Problem problem = case_study("priority_arbiter");
  problem.assumptions.clear();
  CHECK(has(explained(problem, {.limits = {.work = 0}}), "may not be minimal"));
  for (std::uint64_t work = 1000; work < 2'000'000; work *= 3) {
    const Conflict conflict = explain(problem, {.limits = {.work = work}}).conflict;
    CHECK(verdict_of(restricted(problem, conflict.demands)) == Verdict::unrealizable);
    CHECK(!conflict.minimal || conflict.demands.size() == 3);
  }
}

TEST(a_long_hold_is_explained_with_little_work) {
  const Problem problem =
      from("inputs r, s\noutputs g\nguarantee G(r -> G[0:20] g)\nguarantee G(s -> !g)");
  CHECK(has(explained(problem, {.limits = {.work = 6'000'000}}), "How the environment wins"));
}

TEST(the_search_for_a_counter_strategy_ends_wherever_the_work_does) {
  const Problem problem =
      from("inputs r, s\noutputs g\nguarantee G(r -> G[0:3] g)\nguarantee G(s -> !g)");
  Options options{.goal = Goal::counter_strategy, .solver = Solver::forward};
  const std::uint64_t needed = synthesize_controller(problem, options).statistics.work;
  for (options.limits.work = 1; options.limits.work < needed; ++options.limits.work) {
    CHECK(synthesize_controller(problem, options).verdict != Verdict::realizable);
  }
}

TEST(a_story_quotes_statements_as_written_and_folds_waiting) {
  const Text text = explained(
      from("tick 10ms\nparam wait = 30s\ninputs on\noutputs x\n"
           "guarantee late: G(x -> held(on, wait))\nguarantee soon: G(held(on, wait - 1) -> x)"));
  CHECK(has(text, "p.hints:6: guarantee soon: G(held(on, wait - 1) -> x)\nHere wait = 3000 and"));
  CHECK(has(text, "steps 1-2999, for 29.99 s  {on} {!x}\n"));
}

TEST(a_story_goes_past_a_controller_that_only_waits) {
  const Text text = explained(
      from("tick 10ms\ninputs car, siren\noutputs go\nguarantee served: G(car -> F(go | siren))\n"
           "guarantee least: G(fell(go) -> prev(held(go, 7s)))\n"
           "guarantee clear: G(held(siren, 5s) -> !go)"));
  CHECK(has(text, ", for ") && text.view().find("repeats forever") == std::string_view::npos);
}

TEST(repeated_steps_of_examples_are_never_unrolled) {
  const std::string waits = "example {a} {x} * 2000000000 # {b} {y}\n";
  const Problem clashing = from(signals + waits + "example {a} {} * 2000000000 # {} {!y}");
  Budget budget({.work = 1000});
  CHECK_EQ(length_of(detail::find_clash(clashing, budget).folded), 2'000'000'001U);
  CHECK(has(explained(from(signals + "guarantee G(held(a, 70000) -> !x)\nexample {a} {x} * 90000")),
            "lost from step 70000 of the example, at p.hints:4:\n  inputs so far: {a} * 70000\n"));
}

TEST(a_suggestion_leaves_the_covers_reachable_and_the_outputs_in_use) {
  const std::string rules = "guarantee G(a -> x)\nguarantee G(b -> !x)\n";
  CHECK(has(explained(from(signals + rules)), "  assume G !(a & b)\n"));
  CHECK(explain(from(signals + rules + "cover a & b")).suggestions.assumptions.empty());
  const Problem idle = from(signals + rules + "guarantee G(y <-> a & b)");
  CHECK(explain(idle).suggestions.assumptions.empty());
}

Text warned(const std::string& text) {
  const Problem problem = from(text);
  Budget budget;
  Text all;
  for (const Diagnostic& warning :
       warning_messages(problem, find_warnings(problem, synthesize(problem).machine, budget))) {
    all += decimal(warning.place.line) + ": " + warning.message + "\n";
  }
  return all;
}

TEST(doubtful_problems_get_warnings) {
  CHECK_EQ(warned(signals + "guarantee G(x <-> a) & G(y <-> b)").view(), "");
  CHECK_EQ(warned(signals + "guarantee G(x <-> a)").view(),
           "0: b and y are declared but never used\n");
  CHECK_EQ(warned(signals + "guarantee G(x <-> a) & G(b -> y) & G y").view(),
           "0: an output never changes: the controller always gives y\n");
  CHECK(has(warned(signals + "assume G F a\nassume F G !a\nassume G b\nguarantee G x"),
            "4: this assumption can never hold together with those before it"));
}

}  // namespace explain_test
