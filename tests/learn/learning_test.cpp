#include "hintsynth/learn/sample.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace learning_test {
using namespace hintsynth;
namespace generate = test::generate;

// Always prefers a new state, and the output that leaves most to do.
struct Spendthrift {
  static auto merge_rank(const Hole& /*hole*/, const Choice& choice) { return !choice.fresh; }
  static auto completion_rank(const Hole& /*hole*/, const Choice& choice) {
    return std::tuple{!choice.fresh, unlimited - burden(choice.successor)};
  }
};
static_assert(Strategy<Spendthrift> && Strategy<StrategyPair<Paper, Spendthrift>>);
static_assert(!Strategy<int>);

template <class S>
void meets_wanted(const std::string& name, const std::string& wanted, Index most_states) {
  const std::string text = generate::source_file(name + ".hints");
  const Synthesis result = synthesize<S>(generate::parsed(text));
  Budget budget;
  const Problem stricter = generate::parsed(text + generate::source_file(wanted + ".wanted"));
  CHECK(model_check(stricter, result.machine, budget).holds == Answer::yes);
  CHECK(result.machine.size() <= most_states);
}

template <class S>
void case_study(const std::string& name, Index most_states) {
  meets_wanted<S>("examples/" + name, "tests/data/wanted/" + name, most_states);
}

TEST(the_case_studies_give_the_wanted_controllers) {
  case_study<Paper>("mutex", 3);
  case_study<Paper>("lift", 8);
  case_study<Paper>("ebike", 4);
  case_study<Paper>("time_slots", 4);
  case_study<Natural>("mutex", 3);
  case_study<Natural>("lift", 8);
  case_study<Natural>("ebike", 4);
  case_study<Natural>("priority_arbiter", 5);
  case_study<Natural>("resting_arbiter", 8);
  case_study<Natural>("time_slots", 4);
  meets_wanted<Natural>("bench/data/scale/arbiter5", "bench/data/scale/arbiter5", 256);
}

TEST(a_characteristic_sample_gives_its_machine_back) {
  test::Random random(6);
  for (Index round = 0; round < 120; ++round) {
    const Machine machine = generate::machine(random, 1 + random.below(2), 2, 1 + random.below(6));
    Problem sample = characteristic_sample(machine);
    for (Index extra = random.below(3); extra > 0; --extra) {
      generate::add_run(sample, machine, generate::word(random, machine.signals.size() - 2, 6));
    }
    Budget budget;
    for (Index tries = round % 2 == 0 ? 0 : 12; tries > 0; --tries) {
      const Formula body = generate::formula(sample.formulas, random, machine.signals.size(), 4);
      sample.guarantees.push_back({sample.formulas.unary(Op::always, body)});
      if (model_check(sample, machine, budget).holds != Answer::yes) {
        sample.guarantees.pop_back();
      }
    }
    REQUIRE(generate::equivalent(synthesize<Natural>(sample).machine, machine));
    REQUIRE(generate::equivalent(synthesize<Paper>(sample).machine, machine));
  }
}

TEST(so_does_a_sample_that_is_as_long_as_a_log) {
  test::Random random(13);
  for (Index round = 0; round < 6; ++round) {
    const Machine machine = generate::machine(random, 1 + round % 2, 1, 24);
    const Problem sample = characteristic_sample(machine);
    REQUIRE(detail::logged_steps(sample) >= detail::long_logs);
    REQUIRE(generate::equivalent(synthesize<Natural>(sample).machine, machine));
    REQUIRE(generate::equivalent(synthesize<Paper>(sample).machine, machine));
  }
}

TEST(so_does_a_sample_with_a_long_wait) {
  const Machine counter =
      synthesize(generate::parsed("inputs a\noutputs x\nguarantee G(x <-> held(a, 70))")).machine;
  CHECK(generate::equivalent(synthesize(characteristic_sample(counter)).machine, counter));
}

TEST(every_strategy_ends_with_a_correct_machine) {
  test::Random random(7);
  Index learned = 0;
  for (Index round = 0; round < 300; ++round) {
    Problem problem = generate::problem(random);
    for (Index hints = random.below(3); hints > 0; --hints) {
      generate::add_hint(problem, random);
    }
    Budget budget;
    Game game(problem, budget);
    const Verdict verdict = decide(game);
    const Synthesis natural = synthesize(problem);
    REQUIRE(natural.verdict == verdict);
    if (verdict == Verdict::realizable) {
      ++learned;
      for (const Machine& machine : {natural.machine, synth_safe(game, Paper{}).machine(),
                                     synth_safe(game, Spendthrift{}).machine()}) {
        REQUIRE(model_check(problem, machine, budget).holds == Answer::yes);
      }
    }
  }
  CHECK(learned > 60);
}

TEST(a_merge_may_not_carry_an_obligation_into_a_cycle_that_starves_it) {
  const Problem problem = generate::parsed(
      "inputs a\noutputs x, y\nsemantics moore\nassume F y\nassume FG x\n"
      "guarantee X !a R FG(GF x & !y)\nguarantee G(G[1:2] a -> (X !y -> y))\n"
      "avoid {!a} {x & y} # {!a} {x & y} # loop {!a} {x & !y} # {!a} {x & !y}\n"
      "example {a} {x & !y} # {} {!x & y} # {} {} # loop {a} {}\nexample loop {!a} {!y}");
  const Synthesis result = synthesize<Paper>(problem, {.limits = {.work = 1'000'000}});
  CHECK(result.verdict == Verdict::realizable && !result.statistics.extracted);
}

TEST(rules_treat_an_enumeration_as_one_signal) {
  const Problem problem = generate::parsed(
      "inputs key: {none, low, mid, high}\noutputs gear: {first, second, third}, click\n"
      "guarantee G(key = low -> gear = first) & G(key = mid -> gear = second)\n"
      "guarantee G(key = high -> gear = third) & G(click <-> key != none)\n"
      "example {key = mid} {} # {key = none} {gear = second}");
  const Machine machine = synthesize(problem).machine;
  REQUIRE(machine.size() == 3);
  const Index third = machine.step(0, generate::letter(3)).target;
  CHECK_EQ(problem.signals[1].read(machine.step(third, {}).letter), 2U);
}

TEST(the_order_of_examples_does_not_matter) {
  test::Random random(8);
  for (Index round = 0; round < 10; ++round) {
    const Machine machine = generate::machine(random, 2, 1, 3);
    List<List<Letter>> words;
    while (words.size() < 4) {
      words.push_back(generate::word(random, 2, 1 + random.below(3)));
    }
    Problem forward{machine.signals};
    Problem backward{machine.signals};
    for (Index at = 0; at < words.size(); ++at) {
      generate::add_run(forward, machine, words[at]);
      generate::add_run(backward, machine, words[words.size() - 1 - at]);
    }
    REQUIRE(generate::equivalent(synthesize(forward).machine, synthesize(backward).machine));
  }
}

TEST(omitted_inputs_are_not_expanded) {
  const Problem problem = generate::parsed(
      "inputs r[10]\noutputs g\nguarantee G(r[0] -> F g)\nexample {} {!g} * 49 # {} {g}");
  const Synthesis result = synthesize(problem, {.limits = {.work = 20'000'000}});
  CHECK(result.verdict == Verdict::realizable && !result.statistics.extracted);
}

TEST(rules_carry_over_to_inputs_that_no_example_shows) {
  const Problem problem = generate::parsed(
      "inputs on, off, noise\noutputs lamp\nguarantee G(off -> !lamp)\n"
      "example {!on, !off, !noise} {!lamp} # {on, !off, !noise} {lamp} # {!on, !off, !noise} "
      "{lamp}");
  const Machine machine = synthesize(problem).machine;
  REQUIRE(machine.size() == 2);
  CHECK(machine.step(0, generate::letter(0b101)).letter.test(3));
  CHECK(!machine.step(0, generate::letter(0b100)).letter.test(3));
  CHECK_EQ(machine.step(1, generate::letter(0b100)).target, 1U);
}

TEST(a_long_hold_is_a_chain_of_states_and_not_their_subsets) {
  const Problem problem =
      generate::parsed("inputs r\noutputs g\nguarantee G(r -> G[0:20] g)\nexample {!r} {!g}");
  const Synthesis result =
      synthesize(problem, {.limits = {.work = 500'000}, .solver = Solver::forward});
  CHECK_EQ(result.machine.size(), 21U);
}

TEST(what_the_examples_show_of_one_input_holds_for_those_that_never_mattered) {
  // Any third press opens, whatever the other two inputs do.
  const Problem problem = generate::parsed(
      "inputs press, a, b\noutputs open\nlet no = {!press, !a, !b} {!open}\n"
      "let one = {press, !a, !b} {!open}\nlet last = {press, !a, !b} {open}\n"
      "example no # one # no # one # no # last # one # one # last\n"
      "example {press, a, !b} {!open} # {press, !a, b} {!open} # {press, a, b} {open} # no");
  const Machine machine = synthesize(problem).machine;
  REQUIRE(machine.size() == 3);
  Index state = 0;
  for (const Index code : {0b111U, 0b000U, 0b011U}) {
    state = machine.step(state, generate::letter(code)).target;
  }
  CHECK(machine.step(state, generate::letter(0b101)).letter.test(3));
}

TEST(an_output_shown_while_a_request_waits_is_on_for_it_in_other_states_too) {
  const Problem problem = generate::parsed(
      "inputs a, b\noutputs x, y, busy\nguarantee G !(x & y) & G(x -> X !y) & G(y -> X !x)\n"
      "guarantee G(busy -> !x & !y) & G(a -> F x) & G(b -> F y)\n"
      "example {a, !b} {x, !y, !busy} # {!a, b} {!x, !y, busy}\n"
      "example {a, !b} {x, !y, !busy} # {!a, !b} {!x, !y, !busy}");
  const Machine machine = synthesize(problem).machine;
  const Index b_waits = machine.step(0, generate::letter(0b11)).target;
  CHECK(machine.step(b_waits, generate::letter(0b10)).letter.test(4));
  const Index served_b = machine.step(0, generate::letter(0b10)).target;
  CHECK(!machine.step(served_b, generate::letter(0b00)).letter.test(4));
}

TEST(a_count_shown_with_other_inputs_on_goes_on_for_unseen_ones) {
  // No example has the second press with both a and b, or the third with only one of them.
  const Problem problem = generate::parsed(
      "inputs press, a, b\noutputs open\nlet no = {!press, !a, !b} {!open}\n"
      "let one = {press, !a, !b} {!open}\nlet last = {press, !a, !b} {open}\n"
      "let with_a = {press, a, !b} {!open}\nlet with_b = {press, !a, b} {!open}\n"
      "example no # one # no # one # no # last # one # one # last\n"
      "example with_a # one # last # one # with_b # last\n"
      "example with_b # one # last # one # with_a # last\n"
      "example one # one # {press, a, b} {open} # one # one # last");
  const Machine machine = synthesize(problem).machine;
  REQUIRE(machine.size() == 3);
  Index state = 0;
  for (const Index code : {0b001U, 0b000U, 0b111U}) {
    state = machine.step(state, generate::letter(code)).target;
  }
  CHECK(machine.step(state, generate::letter(0b101)).letter.test(3));
}

TEST(long_logs_give_their_machine_back) {
  test::Random random(9);
  for (const Index length : {20U, 6000U}) {
    const Machine machine = generate::machine(random, 2, 2, 12);
    Problem problem{machine.signals};
    for (Index steps = 0; steps < 6000; steps += length) {
      generate::add_run(problem, machine, generate::word(random, 2, length));
    }
    CHECK(generate::equivalent(synthesize(problem).machine, machine));
    problem.hints = detail::mapped(problem.hints, folded);  // As a file with a tick has them.
    CHECK(generate::equivalent(synthesize(problem).machine, machine));
  }
}

TEST(a_log_is_not_folded_against_the_specification) {
  const Problem problem =
      generate::parsed("inputs i\noutputs g\nguarantee F g\nexample {i} {!g} * 30\n" + [] {
        std::string runs;
        for (Index run = 0; run < 50; ++run) {
          runs += "example {!i} {!g} * 20\n";
        }
        return runs;
      }());
  const Synthesis result = synthesize(problem);
  Budget budget;
  CHECK(model_check(problem, result.machine, budget).holds == Answer::yes);
}

}  // namespace learning_test
