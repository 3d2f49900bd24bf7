// The paper's algorithms, letter by letter, against the fast path.
#include "hintsynth/learn/sample.hpp"
#include "hintsynth/reference/from_ltl.hpp"
#include "hintsynth/reference/synth_learn.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace oracle_test {
using namespace hintsynth;
namespace generate = test::generate;
using reference::Valuations;
using Examples = List<reference::Example<Valuations>>;
using Partial = reference::PreMealy<Valuations>;

Machine as_machine(const Partial& partial, const Signals& signals) {
  Machine machine{signals};
  for (const List<Partial::Transition>& transitions : partial.states) {
    machine.states.push_back({});
    for (const auto& [input, output, target] : transitions) {
      Edge edge{machine.bdds.cube(signals.bits(Role::input), input), {}, target};
      for (const Index bit : signals.bits(Role::output)) {
        edge.outputs.push_back(output.test(bit) ? any_letter : no_letter);
      }
      machine.states.back().push_back(edge);
    }
  }
  return machine;
}

// The problem's hints must be finite examples that name every output.
Examples examples_of(const Problem& problem) {
  const auto letters = [&](Formula formula, Role role) {
    List<Letter> all = Valuations{problem.signals}.of(role);
    all.erase_if(
        [&](const Letter& letter) { return !holds_on(problem.formulas, formula, {}, {letter}); });
    return all;
  };
  Examples examples;
  for (const Hint& hint : problem.hints) {
    Examples words(1);
    for (const Step& step : unrolled(hint).steps) {
      for (const reference::Example<Valuations>& word : std::exchange(words, {})) {
        for (const Letter& input : letters(step.input, Role::input)) {
          words.push_back(word);
          words.back().push_back({input, letters(step.output, Role::output)[0]});
        }
      }
    }
    examples.append(words);
  }
  return examples;
}

// The oracle is exponential in the automaton, so large ones are passed over.
Problem small_problem(test::Random& random) {
  for (;;) {
    Problem problem = generate::problem(random);
    problem.semantics = Semantics::mealy;
    Budget budget;
    if (reference::automaton_for(problem, budget).states.size() <= 7) {
      return problem;
    }
  }
}

TEST(the_paper_and_the_fast_path_agree_on_whether_examples_can_be_met) {
  test::Random random(31);
  Index realizable = 0;
  for (Index round = 0; round < 200; ++round) {
    Problem problem = small_problem(random);
    const Machine teacher = generate::machine(random, 2, 2, 2);
    for (Index count = random.below(3); count > 0; --count) {
      generate::add_run(problem, teacher, generate::word(random, 2, 1 + random.below(2)));
    }
    Budget budget;
    const auto learned = reference::synth_learn(examples_of(problem),
                                                reference::automaton_for(problem, budget), {0, 5});
    REQUIRE(learned.has_value() == (synthesize(problem).verdict == Verdict::realizable));
    if (learned) {
      ++realizable;
      REQUIRE(model_check(problem, as_machine(*learned, problem.signals), budget).holds ==
              Answer::yes);
    }
  }
  CHECK(realizable > 40 && realizable < 160);
}

TEST(and_on_whether_a_machine_with_holes_can_be_completed) {
  test::Random random(32);
  Index completable = 0;
  for (Index round = 0; round < 200; ++round) {
    const Problem problem = small_problem(random);
    Partial partial;
    for (Index code = 0; code < 4; ++code) {
      const Index source = random.below(partial.size());
      const Index output = random.below(4) << 2U;
      partial = partial.with(source, {generate::letter(code), generate::letter(output),
                                      random.below(partial.size() + 1)});
    }
    Budget budget;
    const reference::BoundedSpecification specification(reference::automaton_for(problem, budget),
                                                        6);
    const bool expected = specification.is_realizable_from(partial);
    completable += expected ? 1 : 0;
    REQUIRE(expected ==
            (can_complete(problem, as_machine(partial, problem.signals)) == Answer::yes));
  }
  CHECK(completable > 20);
}

TEST(both_learn_the_same_machine_from_a_characteristic_sample) {
  test::Random random(33);
  for (Index round = 0; round < 20; ++round) {
    const Machine wanted = minimize(generate::machine(random, 1, 1, 2 + round % 3));
    const Problem sample = characteristic_sample(wanted);
    Budget budget;
    const auto learned =
        reference::synth_learn(examples_of(sample), reference::automaton_for(sample, budget));
    REQUIRE(learned && learned->size() == wanted.size());
    REQUIRE(generate::equivalent(as_machine(*learned, wanted.signals), wanted));
    REQUIRE(generate::equivalent(synthesize(sample, {}, Paper{}).machine, wanted));
  }
}

TEST(gen_merges_the_mutex_examples_as_the_paper_shows) {
  const Problem problem = generate::parsed(generate::source_file("examples/mutex.hints"));
  const Valuations alphabet{problem.signals};
  Budget budget;
  const reference::BoundedSpecification specification(reference::automaton_for(problem, budget), 1);
  const auto tree = reference::prefix_tree(alphabet, examples_of(problem));
  REQUIRE(tree && tree->size() == 6);
  const auto merged =
      reference::gen(alphabet, examples_of(problem), specification, reference::LeastLabel{});
  REQUIRE(merged && merged->size() == 2);
  CHECK(merged->states[0].size() == 4 && merged->states[1].size() == 1);
}

TEST(inconsistent_examples_have_no_prefix_tree) {
  const Problem problem =
      generate::parsed("inputs a\noutputs x\nexample {a} {x}\nexample {a} {!x}");
  CHECK(!reference::prefix_tree(Valuations{problem.signals}, examples_of(problem)));
}

}  // namespace oracle_test
