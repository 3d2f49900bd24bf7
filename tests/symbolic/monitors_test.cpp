#include "hintsynth/symbolic/monitors.hpp"

#include <string>

#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/ltl/evaluate.hpp"
#include "hintsynth/ltl/print.hpp"
#include "random_problems.hpp"

namespace monitors_test {

using namespace hintsynth;
using detail::Condition;
using detail::Objective;
using detail::ObjectiveResult;

// The objective's meaning on `prefix loop loop ...`, as objective.hpp states it.
bool accepts(const Objective& objective, const List<Letter>& prefix, const List<Letter>& loop) {
  List<Index> registers(objective.monitors.registers.size(), 0);
  bool kept = true;
  bool assumed = true;
  bool guaranteed = true;
  BitSet fair;
  BitSet reached;
  BitSet colours;
  const auto take = [&](const List<Letter>& letters) {
    for (const Letter& letter : letters) {
      Evaluation step(objective.monitors, registers, letter);
      const auto all = [&](const List<Condition>& conditions) {
        bool holds = true;
        for (const Condition& condition : conditions) {
          holds = holds && step.holds(condition.holds);
        }
        return holds;
      };
      assumed = assumed && all(objective.assumed);
      kept = kept && all(objective.unconditional) && (!assumed || all(objective.strict));
      guaranteed = guaranteed && all(objective.guaranteed);
      for (Index at = 0; at < objective.fairness.size(); ++at) {
        fair.set(at, fair.test(at) || step.holds(objective.fairness[at].holds));
      }
      for (Index at = 0; at < objective.goals.size(); ++at) {
        reached.set(at, reached.test(at) || step.holds(objective.goals[at].holds));
      }
      for (Index at = 0; at < objective.colours.size(); ++at) {
        colours.set(at, colours.test(at) || step.holds(objective.colours[at]));
      }
      registers = step.next_registers();
    }
  };
  take(prefix);
  for (List<List<Index>> seen; !seen.contains(registers);) {
    seen.push_back(registers);
    take(loop);
  }
  fair = reached = colours = {};
  const List<Index> start = registers;
  do {
    take(loop);
  } while (!(registers == start));
  const Program limits{.logic = objective.limits};
  Evaluation limit(limits, registers, colours);
  for (const Condition& condition : objective.assumed_limits) {
    assumed = assumed && limit.holds(condition.holds);
  }
  for (const Condition& condition : objective.guaranteed_limits) {
    guaranteed = guaranteed && limit.holds(condition.holds);
  }
  return kept && (!assumed || fair.count() < objective.fairness.size() ||
                  (guaranteed && reached.count() == objective.goals.size()));
}

using detail::Overlap;

ObjectiveResult objective(const Problem& problem, Overlap overlap = Overlap::forbidden) {
  Budget budget({.work = 20'000'000});
  return detail::objective_of(problem, {.overlap = overlap, .beyond_gr1 = true}, budget);
}

// Over three Booleans and a signal of three values.
Formula any_formula(Problem& problem, test::Random& random, Index size, bool future) {
  Formulas& formulas = problem.formulas;
  if (size <= 1) {
    const Index pick = random.below(20);
    return pick == 0  ? Formula{random.below(2)}
           : pick < 5 ? formulas.has_value(problem.signals[3], random.below(3))
                      : formulas.atom(random.below(3));
  }
  Op op = test::generate::timed_operator(random);
  while (!future && op < Op::previous && op != Op::negation &&
         (op < Op::conjunction || op > Op::exclusive_or)) {
    op = test::generate::timed_operator(random);
  }
  future = future && op < Op::previous;
  const bool is_binary = (op >= Op::conjunction && op <= Op::strong_release) ||
                         op == Op::bounded_until || op == Op::since || op == Op::counted;
  const Index share = is_binary ? 1 + random.below(size - 1) : size - 1;
  List<Formula> operands{any_formula(problem, random, share, future)};
  if (is_binary) {
    operands.push_back(any_formula(problem, random, size - share, future));
  }
  const Index first = random.below(random.below(8) == 0 ? 12 : 3);
  if (op == Op::held || op == Op::counted) {
    return formulas.within(op, {first + 1, 0}, operands);
  }
  if (op >= Op::delay && op <= Op::bounded_until) {
    return formulas.within(op, {first, op == Op::delay ? first : first + random.below(7)},
                           operands);
  }
  return is_binary ? formulas.binary(op, operands[0], operands[1])
                   : formulas.unary(op, operands[0]);
}

// Letters tend to repeat, so that windows fill.
List<Letter> any_word(test::Random& random, Index length) {
  List<Letter> word;
  Letter letter;
  for (Index at = 0; at < length; ++at) {
    for (Index bit = 0; bit < 5; ++bit) {
      letter.set(bit, at == 0 || random.below(3) == 0 ? random.coin() : letter.test(bit));
    }
    word.push_back(letter);
  }
  return word;
}

constexpr Index rounds = 400;

TEST(monitors_accept_the_lassos_that_satisfy_the_problem) {
  test::Random random(12);
  const Problem empty = *read_hints("inputs a, b\noutputs c, m: {x, y, z}\nguarantee true");
  Index outside = 0;
  for (Index round = 0; round < rounds; ++round) {
    Problem problem = empty;
    for (Index count = 1 + random.below(3); count > 0; --count) {
      const Formula body = any_formula(problem, random, 2 + random.below(7), true);
      const Formula whole = random.coin() ? problem.formulas.unary(Op::always, body) : body;
      (count == 2 ? problem.assumptions : problem.guarantees).push_back({whole});
    }
    const auto overlap = static_cast<Overlap>(random.below(5));
    const ObjectiveResult made = objective(problem, overlap);
    outside += made.applies ? 0 : 1;
    REQUIRE(made.objective.is_exact || overlap != Overlap::followed);
    const Formula whole = specification(problem.formulas, problem);
    for (Index run = 0; made.applies && run < 12; ++run) {
      const List<Letter> prefix = any_word(random, random.below(14));
      const List<Letter> loop = any_word(random, 1 + random.below(4));
      const bool holds = holds_on(problem.formulas, whole, prefix, loop);
      const bool accepted = accepts(made.objective, prefix, loop);
      const bool may_err = !made.objective.is_exact && holds != (overlap == Overlap::excused);
      if (!CHECK(accepted == holds || may_err)) {
        std::cout << print_formula(problem.formulas, problem.signals, whole).view() << '\n';
        return;
      }
    }
  }
  CHECK(outside < rounds / 20);
}

// Signals that seldom change, so that long bounds are reached.
List<Letter> slow_word(test::Random& random, Index length) {
  List<Letter> word = any_word(random, length);
  for (Index at = 1; at < length; ++at) {
    for (Index bit = 0; bit < 3; ++bit) {
      word[at].set(bit, word[at - 1].test(bit) != (random.below(8) == 0));
    }
  }
  return word;
}

TEST(scoped_and_joined_bounds_have_exact_timers_and_overlaps_err_to_one_side) {
  test::Random random(19);
  const std::pair<const char*, bool> shapes[] = {
      {"G(a -> G[0:10] c | G c)", true},
      {"G(a -> G[0:10] c | ((b & X !b) R c))", true},
      {"G(a -> !(b U[0:10] c))", true},
      {"G(a -> F[0:11] c | F[0:10](b & X !b))", true},
      {"!(b & X !b) W (b & X !b & X G(a -> F[0:10] c))", true},
      {"G(a -> !b U (b & G[0:10] c))", true},
      {"G(a -> X F[0:10] c) & (b -> F[0:10] c)", true},
      {"G(a -> X G[0:10] c) | (G(b -> G[0:10] c) & G(a -> G[0:10] c | G F b))", true},
      {"G(a -> F[10:12] c)", false},
      {"G(a -> F[0:10] c | G[0:11] !c)", false}};
  for (const auto& [shape, is_exact] : shapes) {
    Problem problem =
        *read_hints(std::string("inputs a, b\noutputs c, m: {x, y, z}\nguarantee ") + shape);
    const Formula whole = specification(problem.formulas, problem);
    for (const Overlap overlap : {Overlap::forbidden, Overlap::widened, Overlap::excused}) {
      const ObjectiveResult made = objective(problem, overlap);
      REQUIRE(made.applies && made.objective.is_exact == is_exact);
      for (Index run = 0; run < 200; ++run) {
        const List<Letter> prefix = slow_word(random, random.below(30));
        const List<Letter> loop = slow_word(random, 1 + random.below(4));
        const bool holds = holds_on(problem.formulas, whole, prefix, loop);
        const bool may_err = !is_exact && holds != (overlap == Overlap::excused);
        REQUIRE(accepts(made.objective, prefix, loop) == holds || may_err);
      }
    }
  }
}

TEST(monitors_keep_a_bit_for_each_lasting_disjunct) {
  test::Random random(17);
  for (const char* body : {"F a | G b | G !c", "a -> G b | G c", "a & X b -> F c | G !a | G m = x",
                           "m = y -> X(F a | F !b | G c)"}) {
    const Problem problem =
        *read_hints(std::string("inputs a, b\noutputs c, m: {x, y, z}\nguarantee G(") + body + ")");
    const ObjectiveResult made = objective(problem);
    REQUIRE(made.applies);
    for (Index run = 0; run < 300; ++run) {
      const List<Letter> prefix = any_word(random, random.below(6));
      const List<Letter> loop = any_word(random, 1 + random.below(3));
      REQUIRE(accepts(made.objective, prefix, loop) ==
              holds_on(problem.formulas, problem.guarantees[0].formula, prefix, loop));
    }
  }
}

TEST(monitors_keep_the_meaning_of_strict_implication) {
  test::Random random(16);
  const char* const invariants[] = {"a -> X b",   "!a | !c",           "b xor X c",
                                    "a | X X !b", "m = y -> X m != x", "a | b | c"};
  Index recognised = 0;
  for (Index round = 0; round < 60; ++round) {
    std::string text =
        "semantics strict\ninputs a, b\noutputs c, m: {x, y, z}\n"
        "assume !a\nguarantee !c\nguarantee G(b -> F c)\n";
    text += random.coin() ? "assume G F b\n" : "assume G(a -> a W b)\n";
    for (const char* side : {"assume", "assume", "guarantee", "guarantee"}) {
      text += std::string(side) + " G(" + invariants[random.below(6)] + ")\n";
    }
    Problem problem = *read_hints(text);
    const ObjectiveResult made = objective(problem);
    REQUIRE(made.applies);
    recognised += made.objective.strict.empty() ? 0U : 1U;
    const Formula whole = specification(problem.formulas, problem);
    for (Index run = 0; run < 40; ++run) {
      const List<Letter> prefix = any_word(random, random.below(5));
      const List<Letter> loop = any_word(random, 1 + random.below(3));
      REQUIRE(accepts(made.objective, prefix, loop) ==
              holds_on(problem.formulas, whole, prefix, loop));
    }
  }
  CHECK(recognised > 50);
}

// Whether `prefix loop loop ...` follows the hint, by its definition.
bool obeys(const Problem& problem, const Hint& folded_hint, const List<Letter>& prefix,
           const List<Letter>& loop) {
  const Hint hint = unrolled(folded_hint);
  const bool is_example = hint.kind == HintKind::example;
  for (Index time = 0, at = 0; time < 200; ++time) {
    const Letter& letter =
        time < prefix.size() ? prefix[time] : loop[(time - prefix.size()) % loop.size()];
    if (!holds_on(problem.formulas, hint.steps[at].input, {}, {letter})) {
      return true;
    }
    if (!holds_on(problem.formulas, hint.steps[at].output, {}, {letter})) {
      return !is_example;
    }
    at = at + 1 < hint.steps.size() ? at + 1 : hint.loop_start;
    if (at == none) {
      break;
    }
  }
  return is_example;
}

TEST(monitors_follow_hints_whatever_the_assumptions) {
  test::Random random(13);
  const Problem base =
      *read_hints("inputs a, b\noutputs c, m: {x, y, z}\nassume G F b\nguarantee G F(c | a)");
  for (Index round = 0; round < 300; ++round) {
    Problem problem = base;
    Hint hint{random.coin() ? HintKind::avoid : HintKind::example};
    for (Index count = 1 + random.below(3); count > 0; --count) {
      const Formula input = random.coin() ? true_formula : problem.formulas.atom(0);
      const Formula output = random.coin() ? true_formula : problem.formulas.atom(2);
      hint.steps.push_back({input, output, 0, 1 + random.below(3)});
    }
    hint.loop_start = random.coin() ? random.below(hint.steps.size()) : none;
    problem.hints.push_back(hint);
    const ObjectiveResult made = objective(problem);
    REQUIRE(made.applies);
    const Formula whole = specification(problem.formulas, problem);
    for (Index run = 0; run < 10; ++run) {
      const List<Letter> prefix = any_word(random, random.below(6));
      const List<Letter> loop = any_word(random, 1 + random.below(2));
      REQUIRE(
          accepts(made.objective, prefix, loop) ==
          (holds_on(problem.formulas, whole, prefix, loop) && obeys(problem, hint, prefix, loop)));
    }
  }
}

// The names and ranges of the registers, such as "started:1 p_time:30".
std::string registers_of(const std::string& statements) {
  const ObjectiveResult made =
      objective(*read_hints("inputs p, r\noutputs q, m: {x, y, z}\n" + statements));
  std::string all = made.applies && made.objective.is_gr1() ? "" : "outside";
  for (const Register& each : made.objective.monitors.registers) {
    all +=
        (all.empty() ? "" : " ") + std::string(each.name.view()) + ":" + std::to_string(each.most);
  }
  return all;
}

TEST(monitors_keep_bounds_as_numbers) {
  CHECK_EQ(registers_of("guarantee G(p -> F[0:1000000] q)"), "q_wait:1000000");
  CHECK_EQ(registers_of("guarantee G(p -> X G[0:999] q)"), "p_age:1000");
  CHECK_EQ(registers_of("guarantee G(G[0:999] p -> X[1000] q)"), "p_time:1000");
  CHECK_EQ(registers_of("guarantee G !G[0:500] q"), "q_time:500");
  CHECK_EQ(registers_of("guarantee G[0:500] q"), "uptime:501");
  CHECK_EQ(registers_of("guarantee G(p -> X[500] q)"), "p_delay:500");
  CHECK_EQ(registers_of("guarantee G(p -> q | X(q | X(q | X(q | X q))))"), "q_wait:4");
  CHECK_EQ(registers_of("guarantee G(count(p, r) >= 7 -> q)"), "p_count:7");
  CHECK_EQ(registers_of("guarantee G(m = y -> X m = z) & G(m = z -> X m != y)"), "last_m:2");
  CHECK_EQ(registers_of("guarantee served: G(p -> F q)"), "served_pending:1");
}

TEST(monitors_open_the_implications_of_one_formula) {
  const ObjectiveResult made = objective(
      *read_hints("inputs p, r\noutputs q\n"
                  "guarantee !p -> !q & (G(p -> X r) & G F p -> G(r -> X q) & G(p -> F !q))"));
  REQUIRE(made.applies && made.objective.is_gr1());
  CHECK_EQ(made.objective.unconditional.size(), 1U);
  CHECK_EQ(made.objective.assumed.size(), 2U);
  CHECK_EQ(made.objective.fairness.size(), 1U);
  CHECK_EQ(made.objective.guaranteed.size(), 1U);
  CHECK_EQ(made.objective.goals.size(), 1U);
}

static_assert([] {
  Budget budget;
  const Problem problem = *read_hints("inputs p\noutputs q\nguarantee G(p -> F[0:3000] q)");
  return detail::objective_of(problem, {}, budget).objective.monitors.registers[0].most == 3000;
}());

}  // namespace monitors_test
