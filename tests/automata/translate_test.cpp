#include "hintsynth/automata/translate.hpp"

#include "hintsynth/automata/complement.hpp"
#include "hintsynth/automata/lasso.hpp"
#include "hintsynth/ltl/evaluate.hpp"
#include "hintsynth/ltl/simplify.hpp"
#include "random_problems.hpp"

namespace translate_test {
using namespace hintsynth;
namespace generate = test::generate;

bool has_marked_run(Automaton& automaton, const List<Letter>& prefix, const List<Letter>& loop) {
  List<Letter> letters = prefix;
  letters.append(loop);
  Graph word{{0}, {}};
  for (Index at = 0; at < letters.size(); ++at) {
    const Index next = at + 1 == letters.size() ? prefix.size() : at + 1;
    word.states.push_back({{automaton.bdds.cube({0, 1, 2}, letters[at]), next, false}});
  }
  Budget budget;
  return !detail::Product(automaton.bdds, word, automaton, budget).accepted_word().loop.empty();
}

Index states_of(const std::string& formula) {
  const Problem problem = generate::parsed("inputs a, b, c, d\nguarantee " + formula);
  Budget budget;
  return to_buchi(problem.formulas, problem.guarantees[0].formula, budget).size();
}

TEST(automata_and_the_simplifier_agree_with_evaluation_on_lassos) {
  test::Random random(1);
  for (Index round = 0; round < 2500; ++round) {
    Formulas formulas;
    const Formula formula = round < 1500
                                ? generate::formula(formulas, random, 3, 2 + random.below(11))
                                : generate::timed_formula(formulas, random, 3, 2 + random.below(7));
    Budget budget;
    Automaton buchi = to_buchi(formulas, formula, budget);
    Automaton universal = to_universal(formulas, formula, budget);
    const Formula simple = simplify(formulas, formula, budget);
    for (Index words = 0; words < 8; ++words) {
      const List<Letter> prefix = generate::word(random, 3, random.below(4));
      const List<Letter> loop = generate::word(random, 3, 1 + random.below(3));
      const bool holds = holds_on(formulas, formula, prefix, loop);
      REQUIRE(has_marked_run(buchi, prefix, loop) == holds);
      REQUIRE(has_marked_run(universal, prefix, loop) != holds);
      REQUIRE(holds_on(formulas, simple, prefix, loop) == holds);
    }
  }
}

TEST(long_bounds_cost_states_and_no_stack) {
  CHECK(states_of("F[0:2200] c | F[0:2100] c") > 2200);
  CHECK_EQ(states_of("G !held(a, 500)"), 500U);
  for (const char* text : {"F[0:2000000000] a", "G !held(a, 2000000000)"}) {
    const Problem problem = generate::parsed(std::string("inputs a\nguarantee ") + text);
    Budget budget({.work = 100'000});
    CHECK(to_buchi(problem.formulas, problem.guarantees[0].formula, budget).size() == 0 &&
          budget.stopped());
  }
}

TEST(a_translation_of_the_past_can_take_turns) {
  const Problem problem =
      generate::parsed("inputs a, b\nguarantee G(held(a, 40) -> F(count(a, b) = 7))");
  const Formula formula = problem.guarantees[0].formula;
  Budget budget;
  const Index wanted = to_buchi(problem.formulas, formula, budget).size();
  Bdds bdds;
  bdds.charge(&budget);
  detail::Translator translator(problem.formulas, formula, false, bdds, budget);
  Graph graph;
  Index turns = 0;
  for (; graph.size() == 0 && turns < 100; ++turns) {
    const Allowance turn(budget, 20 + 20 * std::uint64_t{turns} * turns * turns);
    graph = translator();
    graph = budget.stopped() ? Graph{} : graph;
  }
  CHECK(turns > 2 && graph.size() == wanted);
}

TEST(evaluation_tells_weak_from_strong) {
  Formulas formulas;
  const Formula a = formulas.atom(0);
  const Formula b = formulas.atom(1);
  const List<Letter> only_a{generate::letter(1)};
  CHECK(holds_on(formulas, formulas.binary(Op::weak_until, a, b), {}, only_a));
  CHECK(!holds_on(formulas, formulas.binary(Op::until, a, b), {}, only_a));
  CHECK(holds_on(formulas, formulas.binary(Op::release, b, a), {}, only_a));
  CHECK(!holds_on(formulas, formulas.binary(Op::strong_release, b, a), {}, only_a));
}

TEST(useless_states_are_removed) {
  CHECK_EQ(states_of("G a & F !a"), 0U);
  CHECK_EQ(states_of("(a U b) | G a"), 2U);
  CHECK_EQ(states_of("G(a -> F b)"), 2U);
  CHECK_EQ(states_of("GF a & GF b & GF c & GF d"), 4U);
}

TEST(a_chain_of_eventualities_needs_no_guess) {
  const Problem problem =
      generate::parsed("inputs a, b, c, d\nguarantee F(a & F(b & X F(c & F d)))");
  Budget budget;
  Automaton automaton = to_buchi(problem.formulas, problem.guarantees[0].formula, budget);
  CHECK(detail::is_deterministic(automaton.bdds, automaton));
}

TEST(an_entailment_holds_on_every_word) {
  test::Random random(15);
  Index found = 0;
  for (Index round = 0; round < 4000; ++round) {
    Formulas formulas;
    const Formula strong = generate::formula(formulas, random, 2, 2 + random.below(5));
    const Formula weak = generate::formula(formulas, random, 2, 2 + random.below(5));
    Budget budget;
    Bdds bdds;
    detail::NormalForms forms(bdds);
    detail::Normalizer normal(formulas, forms, bdds, budget);
    const Formula first = normal(strong);
    if (detail::Entailment(forms, bdds, budget)(first, normal(weak))) {
      ++found;
      const Formula claim = formulas.binary(Op::implication, strong, weak);
      REQUIRE(to_universal(formulas, claim, budget).size() == 0);
      REQUIRE(
          holds_on(formulas, claim, generate::word(random, 2, 2), generate::word(random, 2, 3)));
    }
  }
  CHECK(found > 300);
}

TEST(translation_goes_on_after_a_pause) {
  test::Random random(2);
  for (Index round = 0; round < 200; ++round) {
    Formulas formulas;
    const Formula formula = generate::formula(formulas, random, 3, 12);
    Budget budget;
    Automaton automaton;
    automaton.bdds.charge(&budget);
    detail::Translator translate(formulas, formula, false, automaton.bdds, budget);
    for (std::uint64_t steps = 5, done = 0; done == 0; steps += steps / 4) {
      const Allowance turn(budget, steps);
      static_cast<Graph&>(automaton) = translate();
      done = budget.stopped() ? 0 : 1;
    }
    const List<Letter> loop = generate::word(random, 3, 3);
    REQUIRE(has_marked_run(automaton, {}, loop) == holds_on(formulas, formula, {}, loop));
  }
}

}  // namespace translate_test
