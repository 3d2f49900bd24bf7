#include "hintsynth/symbolic/direct.hpp"

#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/ltl/evaluate.hpp"
#include "hintsynth/symbolic/check.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "test.hpp"

namespace direct_test {

using namespace hintsynth;
using detail::DirectResult;
using detail::Reading;

DirectResult solve(const Problem& problem) {
  Budget budget({.work = 3'000'000});
  const detail::ObjectiveResult monitors = detail::objective_of(
      problem, {.overlap = detail::Overlap::followed, .beyond_gr1 = true}, budget);
  DirectResult result;
  for (const Reading reading : {Reading::strict, Reading::implication}) {
    if (monitors.applies && result.verdict != Verdict::realizable) {
      detail::Reduction reduction(monitors.objective, reading, budget, true);
      result = detail::DirectSynthesis(reduction, budget)(true);
    }
  }
  if (result.verdict == Verdict::realizable) {
    const Answer holds = detail::check_program(monitors.objective, result.program, budget).holds;
    CHECK(holds == Answer::yes || budget.stopped());
  }
  return result;
}

// Whether the run of `program` on some random lasso of inputs satisfies `formula`.
bool satisfies(const Program& program, const Formulas& formulas, Formula formula,
               test::Random& random) {
  List<Index> registers(program.registers.size(), 0);
  List<Letter> inputs(1 + random.below(6));
  for (Letter& letter : inputs) {
    for (const Index bit : program.signals.bits(Role::input)) {
      letter.set(bit, random.coin());
    }
  }
  const Index loop_start = random.below(inputs.size());
  List<Letter> run;
  List<List<Index>> seen;
  for (Index at = 0;; at = at + 1 < inputs.size() ? at + 1 : loop_start) {
    List<Index> place = registers;
    place.push_back(at);
    if (const Index first = seen.find(place); first != none) {
      List<Letter> loop;
      for (Index step = first; step < run.size(); ++step) {
        loop.push_back(run[step]);
      }
      run.resize(first);
      return holds_on(formulas, formula, run, loop);
    }
    seen.push_back(place);
    Evaluation step(program, registers, inputs[at]);
    run.push_back(step.letter());
    registers = step.next_registers();
  }
}

Formula any_formula(Formulas& formulas, test::Random& random, Index size) {
  if (size <= 1) {
    const Formula atom = formulas.atom(random.below(4));
    if (random.below(3) > 0) {
      return atom;
    }
    return formulas.unary(Op::always, formulas.unary(Op::eventually, atom));
  }
  const auto op = static_cast<Op>(static_cast<Index>(Op::negation) + random.below(13));
  if (op <= Op::always) {
    return formulas.unary(op, any_formula(formulas, random, size - 1));
  }
  const Index share = 1 + random.below(size - 1);
  const Formula left = any_formula(formulas, random, share);
  return formulas.binary(op, left, any_formula(formulas, random, size - share));
}

// Games are determined, so either the problem or the environment's has a controller.
TEST(direct_finds_a_correct_controller_for_exactly_one_side) {
  test::Random random(14);
  const Problem empty = *read_hints("inputs a, b\noutputs c, d\nguarantee true");
  Index decided = 0;
  for (Index round = 0; round < 250; ++round) {
    Problem problem = empty;
    Formula formula = any_formula(problem.formulas, random, 2 + random.below(6));
    if (random.coin()) {
      const Formula assumed =
          problem.formulas.unary(Op::always, any_formula(problem.formulas, random, 3));
      formula = problem.formulas.binary(Op::implication, assumed, formula);
    }
    problem.guarantees = {{formula}};
    Problem dual{problem.signals.mirrored(), Semantics::moore, problem.formulas};
    dual.guarantees = {{dual.formulas.negation(formula)}};
    const DirectResult ours = solve(problem);
    const DirectResult theirs = solve(dual);
    if (ours.verdict == Verdict::unknown || theirs.verdict == Verdict::unknown) {
      continue;
    }
    ++decided;
    REQUIRE(ours.verdict != theirs.verdict);
    const bool won = ours.verdict == Verdict::realizable;
    const DirectResult& winner = won ? ours : theirs;
    REQUIRE(winner.checked == Answer::yes);
    for (Index run = 0; run < 8; ++run) {
      REQUIRE(satisfies(winner.program, dual.formulas, won ? formula : dual.guarantees[0].formula,
                        random));
    }
  }
  CHECK(decided > 240);
}

TEST(direct_remembers_enough_for_streett_conditions) {
  const Problem problem = *read_hints(
      "inputs a, b, c\noutputs m: {w, x, y}\n"
      "guarantee (G F a <-> G F m = x) & (G F b <-> G F m = y) & (G F c -> G F m = w)");
  const DirectResult result = solve(problem);
  REQUIRE(result.verdict == Verdict::realizable && result.checked == Answer::yes);
  test::Random random(15);
  for (Index run = 0; run < 100; ++run) {
    REQUIRE(satisfies(result.program, problem.formulas, problem.guarantees[0].formula, random));
  }
}

TEST(direct_follows_the_preferences_that_it_can) {
  const DirectResult result =
      solve(*read_hints("inputs a\noutputs b, c\nguarantee F G !b & (G F a -> G F c)\n"
                        "prefer c\nprefer b"));
  REQUIRE(result.checked == Answer::yes);
  const List<Index> start(result.program.registers.size(), 0);
  CHECK(Evaluation(result.program, start, {}).letter().test(2));
}

TEST(direct_reads_bookkeeping_off_the_rules) {
  const Problem problem = *read_hints(R"(inputs call[4], load: 0..255
    outputs move: {stay, up, down}, height: 0..15, waits[4], old_load: 0..255
    guarantee height = 0 & G X(old_load = prev(load))
    guarantee G(move = up -> X(height = prev(height) + 1))
    guarantee G(move = down -> X(height = prev(height) - 1))
    guarantee G(move = stay -> X(height = prev(height)))
    guarantee forall i in 0..3: G(X waits[i] <-> (waits[i] | call[i]) & height != 5 * i)
    guarantee forall i in 0..3: G F !waits[i])");
  const DirectResult result = solve(problem);
  REQUIRE(result.verdict == Verdict::realizable && result.checked == Answer::yes);
  // The one real choice comes last, so that it can read the others.
  CHECK_EQ(result.program.signals[result.program.outputs.back().signal].name.view(), "move");
  test::Random random(16);
  for (const Requirement& guarantee : problem.guarantees) {
    for (Index run = 0; run < 10; ++run) {
      REQUIRE(satisfies(result.program, problem.formulas, guarantee.formula, random));
    }
  }
}

TEST(a_selector_lies_above_its_data) {
  const Problem problem = *read_hints(R"(inputs data[8], other[8], pick: 0..7
    outputs x
    guarantee forall i in 0..7: G(pick = i -> (x <-> data[i] & other[i])))");
  Budget budget;
  const detail::Reduction reduction(detail::objective_of(problem, {}, budget).objective,
                                    Reading::strict, budget);
  const List<Index> units = detail::indices(problem.signals.size());
  const List<Index> order =
      detail::Selectors(reduction.objective.monitors, reduction.ties(), units).lifted(units);
  CHECK_EQ(problem.signals[order[0]].name.view(), "pick");
}

}  // namespace direct_test
