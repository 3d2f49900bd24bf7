// The controller depends on the problem, the strategy and the solver, and on nothing else.
#include "hintsynth/explain/compare.hpp"

#include <cstring>
#include "hintsynth/alphabet/boolean_signals.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/problem/builder.hpp"
#include "hintsynth/synthesize.hpp"
#include "hintsynth/threads.hpp"
#include "hintsynth/view/recorder.hpp"
#include "random_problems.hpp"

namespace one_controller_test {
using namespace hintsynth;
namespace generate = test::generate;

bool alike(Controller one, Controller other) {
  one.tick = other.tick = 0;
  Budget budget;
  return compare(one, other, budget).agree == Answer::yes;
}

// A formula as text and as a value for the builder.
struct Both {
  std::string text;
  Ltl value;
};

Both any_formula(test::Random& random, Index size, bool future, const char* names = "abxy") {
  if (size <= 1) {
    const std::string name(1, names[random.below(static_cast<Index>(std::strlen(names)))]);
    return random.coin() ? Both{name, Ltl{name}} : Both{"!" + name, !Ltl{name}};
  }
  const Index kind = random.below(future ? 9 : 5);
  const Both one =
      any_formula(random, size / 2, future && kind != 2 && kind != 3 && kind != 4, names);
  const Both other = any_formula(random, size - size / 2, future, names);
  const std::string inner = "(" + one.text + ")";
  switch (kind) {
    case 0: return {inner + " & (" + other.text + ")", one.value && other.value};
    case 1: return {inner + " -> (" + other.text + ")", implies(one.value, other.value)};
    case 2: return {"prev" + inner, prev(one.value)};
    case 3: return {"held(" + inner + ", " + std::to_string(size) + ")", held(one.value, size)};
    case 4: return {"rose" + inner, rose(one.value)};
    case 5: return {"X" + inner, next(one.value)};
    case 6: return {"F" + inner, eventually(one.value)};
    case 7: return {"F[1:3]" + inner, eventually(one.value, 1, 3)};
    default: return {inner + " U (" + other.text + ")", until(one.value, other.value)};
  }
}

// With the past, bounds, preferences and examples, and often with independent parts.
Problem any_problem(test::Random& random, std::string& text) {
  ProblemBuilder builder(BooleanSignals{{"a", "b"}, {"x", "y"}});
  text = "inputs a, b\noutputs x, y\n";
  if (random.below(3) == 0) {
    const Both rule = any_formula(random, 2, true, "abx");
    builder.assume(always(rule.value));
    text += "assume G(" + rule.text + ")\n";
  }
  for (Index count = 1 + random.below(3); count > 0; --count) {
    const Both trigger = any_formula(random, 1 + random.below(2), false, "ab");
    const Both answer = any_formula(random, 1 + random.below(3), true, random.coin() ? "x" : "yyx");
    builder.guarantee(always(implies(trigger.value, answer.value)));
    text += "guarantee G((" + trigger.text + ") -> (" + answer.text + "))\n";
  }
  if (random.below(4) == 0) {
    const Both preference = any_formula(random, 2, false);
    builder.prefer(preference.value);
    text += "prefer " + preference.text + "\n";
  }
  for (Index examples = random.below(3); examples > 0; --examples) {
    Trace trace;
    text += "example";
    for (Index steps = 1 + random.below(3); steps > 0; --steps) {
      const Both input = any_formula(random, 1, false, "ab");
      const Both output = any_formula(random, 1, false, "xy");
      trace += step(input.value, output.value);
      text += " {" + input.text + "} {" + output.text + (steps > 1 ? "} #" : "}\n");
    }
    builder.example(trace);
  }
  return *builder.build();
}

TEST(no_tick_trace_thread_or_format_changes_the_controller) {
  test::Random random(21);
  Threads threads;
  for (Index found = 0; found < 200;) {
    std::string text;
    const Problem built = any_problem(random, text);
    const Solution plain = synthesize_controller(built);
    if (plain.verdict != Verdict::realizable) {
      continue;
    }
    ++found;
    TraceRecorder recorder(built.signals);
    const Solution traced = synthesize_controller(built, {.observer = &recorder});
    REQUIRE(traced.statistics.work == plain.statistics.work);
    for (const Solution& other :
         {traced, synthesize_controller(built, {.executor = &threads}), Solution(synthesize(built)),
          synthesize_controller(generate::parsed(text)),
          synthesize_controller(generate::parsed("tick 10ms\n" + text))}) {
      if (!CHECK(other.plans == plain.plans && alike(other.controller, plain.controller))) {
        std::cout << text;
        return;
      }
    }
    Budget budget;
    const Machine table = flatten(plain.controller, budget, none);
    for (const Text& saved : {write_json(plain.controller), write_hoa(table), write_dot(table)}) {
      REQUIRE(alike(*read_controller(saved), plain.controller));
    }
  }
}

TEST(a_plan_follows_from_the_statements) {
  const auto plan = [](const std::string& statements, const Options& options = {}) {
    return plan_for(generate::parsed("inputs a\noutputs x\n" + statements), options).text();
  };
  const char* const formula =
      "game 300k, symbolic 3M, unassuming 2M, game 8M, symbolic 60M, game 60M";
  CHECK_EQ(plan("guarantee G(a -> F x)").view(), formula);
  CHECK_EQ(plan("tick 1ms\nguarantee G(a -> F x)").view(), formula);
  CHECK_EQ(plan("guarantee G(a -> F x)", {.solver = Solver::backward}).view(), "game");
  CHECK_EQ(plan("example {a} {x}").view(), "game 8M, symbolic 60M, game 60M");
  CHECK_EQ(plan("guarantee G(prev(a) -> x)").view(), "symbolic 400M, game 60M");
  CHECK_EQ(plan("guarantee G(prev(a) -> x)\nexample {} {x}").view(), "game 60M, symbolic 400M");
  CHECK_EQ(plan("prefer x").view(), "symbolic, preferences");
  const Plan growing{{{Method::game, 10}, {Method::symbolic, 20}}};
  CHECK(growing.turn(5) == Turn{Method::symbolic, 320} && growing.turn(200).work == unlimited);
}

TEST(the_papers_engine_alone_hardens_and_checks_covers_but_follows_no_preference) {
  const auto solved = [](const std::string& text) {
    return synthesize_controller<Paper, Engines<GameEngine>>(generate::parsed(text));
  };
  const std::string lift = generate::source_file("examples/lift.hints");
  const Solution solution = solved(lift + "cover f1 & ser\ncover f0 & f1");
  CHECK(solution.controller.is_machine() && solution.keeps_safety == Answer::yes);
  CHECK(solution.missed == List<Statement>{{Statement::Kind::cover, 1}});
  CHECK(solved(lift + "prefer ser").verdict == Verdict::unknown);
}

}  // namespace one_controller_test
