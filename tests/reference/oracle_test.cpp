// The paper's algorithms, letter by letter, against the fast path.
#include "hintsynth/automata/lasso.hpp"
#include "hintsynth/learn/sample.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/paper.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace oracle_test {
using namespace hintsynth;
namespace generate = test::generate;

// All values of Boolean inputs, and of Boolean outputs, counting in binary.
struct Valuations {
  using Input = Letter;
  using Output = Letter;
  using Values = List<reference::SignalValue>;
  Signals signals{};

  [[nodiscard]] List<Letter> inputs() const { return of(Role::input); }
  [[nodiscard]] List<Letter> outputs() const { return of(Role::output); }
  [[nodiscard]] Values input_values(const Letter& input) const { return named(input, Role::input); }
  [[nodiscard]] Values output_values(const Letter& output) const {
    return named(output, Role::output);
  }

  [[nodiscard]] List<Letter> of(Role role) const {
    List<Letter> letters(1);
    for (const Index bit : signals.bits(role)) {
      for (Letter letter : List<Letter>(letters)) {
        letter.set(bit);
        letters.push_back(letter);
      }
    }
    return letters;
  }
  [[nodiscard]] Values named(const Letter& letter, Role role) const {
    Values values;
    for (const Signal& signal : signals) {
      if (signal.role == role) {
        values.push_back({signal.name, signal.read(letter) == 1 ? "true" : "false"});
      }
    }
    return values;
  }
};

using Universal = reference::CoBuchiAutomaton<Valuations>;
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

// The formula goes through text, so the two sides share no translation. A failure leaves no states.
Universal tableau_of(const Formulas& formulas, const Signals& signals, Formula formula) {
  const auto automaton =
      reference::from_ltl(Valuations{signals}, print_formula(formulas, signals, formula));
  CHECK_EQ(automaton.error().view(), "");
  return automaton.value_or(Universal{});
}

Universal tableau_of(Problem problem) {
  const Formula wanted = specification(problem.formulas, problem);
  return tableau_of(problem.formulas, problem.signals, wanted);
}

// Whether no run on `letters`, of which those from `loop_start` on repeat, rejects forever.
bool accepts(const Universal& automaton, const List<Letter>& letters, Index loop_start) {
  Universal product;
  List<std::pair<Index, Index>> pairs{{0, 0}};
  for (Index source = 0; source < pairs.size(); ++source) {
    const auto [q, at] = pairs[source];
    product.add_state(automaton.states[q].rejecting);
    for (auto [letter, output, target] : automaton.states[q].transitions) {
      letter |= output;
      const std::pair next(target, at + 1 == letters.size() ? loop_start : at + 1);
      if (letter == letters[at]) {
        if (!pairs.contains(next)) {
          pairs.push_back(next);
        }
        product.states[source].transitions.push_back({{}, {}, pairs.find(next)});
      }
    }
  }
  for (Index state = 0; state < pairs.size(); ++state) {
    if (product.states[state].rejecting && reference::is_on_cycle(product, state)) {
      return false;
    }
  }
  return true;
}

bool accepts(Automaton& universal, const List<Letter>& letters, Index loop_start) {
  Graph lasso{{0}, {}};
  for (Index at = 0; at < letters.size(); ++at) {
    const Index next = at + 1 == letters.size() ? loop_start : at + 1;
    lasso.states.push_back({{universal.bdds.cube({0, 1, 2}, letters[at]), next, false}});
  }
  Budget budget;
  return detail::Product(universal.bdds, lasso, universal, budget).accepted_word().loop.empty();
}

TEST(the_tableau_and_the_fast_translator_accept_the_same_lassos) {
  test::Random random(30);
  const Signals signals = generate::signals(2, 1);
  Index accepted = 0;
  for (Index round = 0; round < 600; ++round) {
    Formulas formulas;
    const Formula formula = generate::formula(formulas, random, 3, 2 + random.below(11));
    const Universal plain = tableau_of(formulas, signals, formula);
    REQUIRE(!plain.states.empty());
    Budget budget;
    Automaton fast = to_universal(formulas, formula, budget);
    for (Index words = 0; words < 8; ++words) {
      const List<Letter> letters = generate::word(random, 3, 1 + random.below(6));
      const Index loop_start = random.below(letters.size());
      const bool expected = accepts(plain, letters, loop_start);
      accepted += expected ? 1 : 0;
      REQUIRE(accepts(fast, letters, loop_start) == expected);
    }
  }
  CHECK(accepted > 1600 && accepted < 3200);
}

// The oracle is exponential in the automaton, so large ones are passed over.
Problem small_problem(test::Random& random) {
  for (;;) {
    Problem problem = generate::problem(random);
    problem.semantics = Semantics::mealy;
    Budget budget;
    Formulas formulas = problem.formulas;
    const Formula wanted = specification(formulas, problem);
    const Automaton fast = to_universal(formulas, wanted, budget);
    List<std::pair<Index, bool>> entered;
    for (const List<Graph::Edge>& edges : fast.states) {
      for (const Graph::Edge& edge : edges) {
        if (!entered.contains({edge.target, edge.marked})) {
          entered.push_back({edge.target, edge.marked});
        }
      }
    }
    if (entered.size() <= 6) {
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
    const auto learned = reference::synth_learn(examples_of(problem), tableau_of(problem), {0, 5});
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
    const reference::BoundedSpecification specification(tableau_of(problem), 6);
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
    const auto learned = reference::synth_learn(examples_of(sample), tableau_of(sample));
    REQUIRE(learned && learned->size() == wanted.size());
    REQUIRE(generate::equivalent(as_machine(*learned, wanted.signals), wanted));
    REQUIRE(generate::equivalent(synthesize(sample, {}, Paper{}).machine, wanted));
  }
}

TEST(gen_merges_the_mutex_examples_as_the_paper_shows) {
  const Problem problem = generate::parsed(generate::source_file("examples/mutex.hints"));
  const Valuations alphabet{problem.signals};
  const reference::BoundedSpecification specification(tableau_of(problem), 1);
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
