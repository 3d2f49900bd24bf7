#include "hintsynth/problem/builder.hpp"

#include <chrono>
#include <string>

#include "hintsynth/alphabet/boolean_signals.hpp"
#include "hintsynth/controller/runner.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "hintsynth/synthesize.hpp"
#include "test.hpp"

namespace builder_test {

using namespace hintsynth;
using namespace std::chrono_literals;

enum class Button { none = 7, up = -1, down = 40, unlisted = 0 };
enum Motor { stop, lift, lower };
struct Panel {
  bool key;
  Button left;
};

constexpr auto describe(Button /*type*/) {
  return Enumeration<Button::none, Button::up, Button::down>("button", "none", "up", "down");
}
constexpr auto describe(Motor /*type*/) {
  return Enumeration<stop, lift, lower>("motor", "stop", "lift", "lower");
}
constexpr auto describe(Panel /*type*/) { return Fields<&Panel::key, &Panel::left>("key", "left"); }

using Hoist = Enumerations<Button, Motor>;
static_assert(Alphabet<BooleanSignals> && !FixedAlphabet<BooleanSignals>);
static_assert(FixedAlphabet<Hoist> && FixedAlphabet<Enumerations<Panel, Motor>>);
static_assert(!Alphabet<int> && !HasDescribeFunction<Role>);

constexpr bool builds_at_compile_time() {
  ProblemBuilder builder(Hoist{});
  builder.guarantee(always(implies(Button::up, eventually(lift, 1, 2))));
  builder.avoid(repeat(step(Button::none), 2) + forever(step(Button::up, stop)));
  const Result<Problem> problem = builder.build();
  return problem && problem->hints[0].steps.size() == 3 && problem->hints[0].loop_start == 2;
}
static_assert(builds_at_compile_time());

template <class Build>
std::string error_of(Build build) {
  ProblemBuilder builder(Enumerations<Panel, Motor>{});
  build(builder);
  return std::string(builder.build().error().message.view());
}

TEST(builder_names_the_first_mistake) {
  const Ltl key{"key"};
  const auto of_formula = [](const Ltl& formula) {
    return error_of([&](ProblemBuilder& builder) { builder.assume(true).assume(formula); });
  };
  CHECK_EQ(of_formula(key && Ltl("left", Button::up) && Ltl("motor", "lift")), "");
  CHECK_EQ(of_formula(Ltl{"kee"}), "assumption 2: 'kee' is not a signal of the alphabet");
  CHECK_EQ(of_formula(Ltl{"left"}),
           "assumption 2: 'left' is an enumeration; say which value it has");
  CHECK_EQ(of_formula(Ltl("key", "on")), "assumption 2: 'key' is Boolean and has no named values");
  CHECK_EQ(of_formula(Ltl("left", lift)), "assumption 2: 'left' has no value 'lift'");
  CHECK(of_formula(Ltl("left", Button::unlisted)).ends_with("describe() does not list"));
  CHECK(of_formula(next(key, none)).ends_with("from 0 to 2147483648"));
  CHECK(of_formula(always(key, 0, none)).ends_with("from 0 to 2147483648"));

  Ltl deep = key;
  for (Index level = 0; level < max_formula_depth; ++level) {
    deep = !std::move(deep);
  }
  CHECK(of_formula(deep).ends_with("levels deep"));
  CHECK(of_formula(held(key, 3s)).ends_with("call tick() first"));
  CHECK(of_formula(prev(next(key))).ends_with("cannot hold a future operator"));
  CHECK(of_formula(Amount{"left"} == Amount{"motor"}).ends_with("cannot be compared"));
  CHECK(of_formula(Amount{"key"} == 1).ends_with("is Boolean and has no named values"));
  CHECK_EQ(error_of([&](ProblemBuilder& builder) { builder.tick(10ms).assume(next(key, 15ms)); }),
           "assumption 1: a duration is not a whole number of ticks, or is too long");
  CHECK_EQ(error_of([&](ProblemBuilder& builder) { builder.prefer(next(key)); }),
           "preference 1: it takes no future operator");

  const auto of_trace = [](const Trace& trace) {
    return error_of([&](ProblemBuilder& builder) { builder.example(trace, "up"); });
  };
  CHECK_EQ(of_trace(step() + step(next(key))),
           "hint 'up', step 2: a step takes no temporal operator");
  CHECK(of_trace(step(lift, key)).starts_with("hint 'up', step 1: 'motor' is on the wrong side"));
  CHECK_EQ(of_trace(forever(step()) + step()), "hint 'up': nothing can follow a loop");
  CHECK(of_trace(forever(forever(step()))).ends_with("another loop"));
  CHECK(of_trace(repeat(step(), 0)).starts_with("hint 'up': a trace needs a step"));
  CHECK_EQ(ProblemBuilder(BooleanSignals{{"a"}, {"a"}}).build().error().message.view(),
           "the alphabet: two signals are named 'a'");
}

TEST(builder_states_what_the_text_states) {
  const Ltl a{"a"};
  const Ltl x{"x"};
  ProblemBuilder builder(BooleanSignals{{"a"}, {"x"}}, Semantics::moore);
  builder.assume(until(a, x) && weak_until(a, x) && (release(a, x) || strong_release(x, false)))
      .guarantee(iff(a ^ x, implies(next(a, 2), always(eventually(!x)))), "named")
      .guarantee(eventually(x, 1, 3) && always(a, 0, 1))
      .example(repeat(step(a), 2) + forever(step(!a, x) + step()), "looping")
      .avoid(step(a, !x));
  const Result<Problem> read = read_hints(R"(
    inputs a
    outputs x
    semantics moore
    assume (a U x) & (a W x) & ((a R x) | (x M false))
    guarantee named: (a xor x) <-> (X[2] a -> G F !x)
    guarantee F[1:3] x & G[0:1] a
    example looping: {a} {} * 2 # loop {!a} {x} # {} {}
    avoid {a} {!x})");
  REQUIRE(read && builder.build());
  CHECK_EQ(write_hints(*builder.build())->view(), write_hints(*read)->view());
}

constexpr Result<Problem> timed_hoist() {
  const Ltl key{"key"};
  const Ltl lifting = lift;
  const Amount floor{"floor"};
  const Amount motor{"motor"};
  ProblemBuilder builder(Enumerations<Panel, Motor>{});
  builder.tick(10ms).internal("floor", 0, 11).internal("busy").strict();
  builder.assume(always(implies(fell(key), until_within(!key, lifting, 1, 2min))))
      .guarantee(always(implies(rose(lifting), prev(held(key, StepCount{30s} - 1)))))
      .guarantee(always(floor == (prev(floor) + Amount::one_if(lifting)) % 12))
      .guarantee(always(implies(Amount::count(key, once(lifting)) > 1s, motor.in({stop, lower}))))
      .prefer(!changed(motor), "calm")
      .prefer(since(changed(key), Ltl{"busy"}) && floor <= 2)
      .cover(prev(motor) != Amount::named("stop"))
      .fallback(lower)
      .example(repeat(step(key), 1h) + repeat(step(!key), 2'000'000'000));
  return builder.build();
}
static_assert(timed_hoist()->hints[0].steps[0].times == 360'000);

TEST(builder_states_time_memory_and_preferences_as_the_text_does) {
  const Result<Problem> read = read_hints(R"(
    tick 10ms
    inputs key, left: {none, up, down}
    outputs motor: {stop, lift, lower}
    internal floor: 0..11, busy
    semantics strict
    define lifting = motor = lift
    assume G(fell(key) -> !key U[1:2min] lifting)
    guarantee G(rose(lifting) -> prev(held(key, 30s - 1)))
    guarantee G(floor = (prev(floor) + int(lifting)) % 12)
    guarantee G(count(key, once(lifting)) > 1s -> motor in {stop, lower})
    prefer calm: !changed(motor)
    prefer (changed(key) since busy) & floor <= 2
    cover prev(motor) != stop
    fallback motor = lower
    example {key} {} * 1h # {!key} {} * 2000000000)");
  REQUIRE(read && timed_hoist());
  CHECK_EQ(write_hints(*timed_hoist())->view(), write_hints(*read)->view());
}

TEST(both_alphabets_learn_the_same_controller) {
  // Button::up is bit 0 on and bit 1 off, and so is lift.
  const Ltl up = Ltl{"b0"} && !Ltl{"b1"};
  const Ltl lifting = Ltl{"m0"} && !Ltl{"m1"};
  const BooleanSignals bits{{"b0", "b1"}, {"m0", "m1"}};
  const auto solved = [](const auto& alphabet, const Ltl& asked, const Ltl& done) {
    ProblemBuilder builder(alphabet);
    builder.guarantee(always(implies(asked, next(done)))).guarantee(!done);
    builder.guarantee(always(implies(next(done), asked))).avoid(step(asked, done));
    return Runner(alphabet, synthesize(*builder.build()).machine);
  };
  Runner plain = solved(bits, up, lifting);
  Runner typed = solved(Hoist{}, Button::up, lift);
  for (bool before = false; const bool pressed : {true, true, false, false, true, false}) {
    const Result<List<bool>> on = plain.step({pressed, false});
    const Result<Motor> motor = typed.step(pressed ? Button::up : Button::none);
    REQUIRE(on && motor);
    CHECK((*on == List<bool>{true, false}) == before && (*motor == lift) == before);
    before = pressed;
  }
}

TEST(builder_keeps_long_conjunctions_shallow) {
  Ltl all;
  for (Index count = 0; count < 2 * max_formula_depth; ++count) {
    all &= Ltl{"a"};
  }
  all |= !all;
  const Result<Problem> problem = ProblemBuilder(BooleanSignals{{"a"}, {}}).assume(all).build();
  REQUIRE(problem);
  CHECK_EQ(problem->formulas.depth(problem->assumptions[0].formula), 4U);
}

TEST(runner_steps_with_the_types_of_its_alphabet) {
  const Enumerations<Panel, Motor> alphabet;
  Machine copier{.signals = *alphabet.signals()};
  const Bdd key = copier.bdds.variable(0);
  copier.states = {{Edge{key, {copier.bdds.variable(1), copier.bdds.variable(2)}}}};
  Runner runner(alphabet, copier);
  CHECK(*runner.step({true, Button::none}) == stop);
  CHECK(*runner.step({true, Button::up}) == lift);
  CHECK(*runner.step({true, Button::unlisted}) == lower);
  CHECK(!runner.step({false, Button::up}));
  CHECK(!Runner(Hoist{}, copier).step(Button::up));

  const BooleanSignals plain{{"a", "b"}, {"x"}};
  Machine second{.signals = *plain.signals()};
  second.states = {{Edge{any_letter, {second.bdds.variable(1)}}}};
  Runner plain_runner(plain, second);
  CHECK(*plain_runner.step({false, true}) == List<bool>{true});
  CHECK(*plain_runner.step({true, false}) == List<bool>{false});
  CHECK(!plain_runner.step({true}));
}

}  // namespace builder_test
