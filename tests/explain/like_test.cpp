#include "hintsynth/explain/like.hpp"

#include <string>

#include "controller/programs.hpp"
#include "explain/problems.hpp"
#include "hintsynth/explain/causes.hpp"
#include "hintsynth/report/write_changes.hpp"
#include "test.hpp"

namespace like_test {
using namespace hintsynth;
using namespace test::problems;

Controller controller_for(const std::string& text) {
  return synthesize_controller(from(text)).controller;
}

Comparison compared(const Controller& before, const Controller& after) {
  Budget budget;
  return compare(before, after, budget);
}

Text diff_text(const Controller& before, const Controller& after) {
  return write_comparison(before, after, compared(before, after));
}

// Steps both controllers on the inputs of `after`; `before` gets those that it knows by name.
bool agree_by_name(const Controller& before, const Controller& after, const List<Letter>& inputs) {
  Controller::State old_state = before.start();
  Controller::State new_state = after.start();
  bool same = true;
  for (const Letter& letter : inputs) {
    Letter known;
    for (const Signal& signal : before.signals) {
      signal.write(known, after.signals[after.signals.find(signal.name)].read(letter));
    }
    const Letter was = before.step(old_state, known);
    const Letter is = after.step(new_state, letter);
    for (const Signal& signal : before.signals) {
      same = same && signal.read(was) == after.signals[after.signals.find(signal.name)].read(is);
    }
  }
  return same;
}

TEST(a_comparison_of_random_programs_agrees_with_that_of_their_tables) {
  test::Random random(3);
  Index different = 0;
  for (Index round = 0; round < 60; ++round) {
    Program program = test::programs::random_program(random);
    const Controller before(program);
    if (!program.registers.empty()) {
      Register& reg = program.registers[random.below(program.registers.size())];
      reg.rules = test::programs::random_rules(program, random, 5, reg.most, true);
    }
    const Controller after(program);
    Budget budget;
    const Machine old_table = flatten(before, budget, none);
    const Difference exact = difference(old_table, flatten(after, budget, none), 1);
    const Comparison found = compared(before, after);
    REQUIRE(found.agree == (exact.changes.empty() ? Answer::yes : Answer::no));
    for (const Difference::Change& change : found.difference.changes) {
      List<Stretch> run = change.folded;
      extend(run, change.after);
      CHECK(run_controller(after, run, budget) == run);
      CHECK(run_controller(before, run, budget).back().letter == change.before);
      CHECK(found.difference.bdds.contains(change.inputs, change.after));
    }
    if (!exact.changes.empty()) {
      ++different;
      CHECK_EQ(found.difference.changes[0].run.size(), exact.changes[0].run.size());
    }
  }
  CHECK(different >= 5 && different <= 55);
}

TEST(timers_are_compared_at_their_real_size) {
  Controller brief(test::programs::stair_light(2'000'000));
  Controller longer(test::programs::stair_light(3'000'000));
  brief.tick = longer.tick = 1000;
  CHECK_EQ(diff_text(brief, brief).view(), "They behave alike.\n");
  CHECK(has(diff_text(brief, longer), "{!lamp} became {lamp} after {press} # {!press} * 2000000"));
}

TEST(signals_and_values_are_matched_by_name) {
  const std::string rule = "guarantee G(m = on <-> a)\nguarantee G(m != eco)\n";
  const Controller before = controller_for("inputs a\noutputs m: {off, on, eco}\n" + rule);
  CHECK_EQ(
      diff_text(before, controller_for("inputs b, a\noutputs m: {eco, off, on}\n" + rule)).view(),
      "Added: input b.\nThey behave alike.\n");
  CHECK_EQ(diff_text(before, controller_for("inputs b, a\noutputs m: {off, on, eco}\n"
                                            "guarantee G(m = on <-> a & !b)"))
               .view(),
           "Added: input b.\nNothing changes while b stays off.\nThey first differ:\n"
           "  on {b, a}, {m = on} became {m = off} at the start\n");
}

TEST(a_new_input_changes_nothing_while_it_is_off) {
  const std::pair<const char*, const char*> changes[] = {
      {"charger", "G(added -> mode != fast)"},
      {"charger", "G(added -> X mode != topoff)"},
      {"mutex", "G(added & !g1 & !g2 -> X(g1 | g2))"},
      {"ebike", "G(added & brake -> rim)"},
      {"lift", "G(added -> F ser)"},
      {"priority_arbiter", "G(added -> F gm)"},
      {"resting_arbiter", "G(added -> F g1)"}};
  test::Random random(4);
  for (const auto& [name, guarantee] : changes) {
    const std::string text = reading::source_file(std::string("examples/") + name + ".hints");
    const Controller old = controller_for(text);
    Problem changed = from("inputs added\n" + text + "\nguarantee " + guarantee + "\n");
    for (Hint& hint : changed.hints) {  // They say nothing of the new input.
      for (Step& step : hint.steps) {
        step.input =
            changed.formulas.all({step.input, changed.formulas.has_value(changed.signals[0], 0)});
      }
    }
    const Controller kept = synthesize_like(changed, old).controller;
    REQUIRE(kept.is_machine() || !(std::cout << name << '\n'));
    Budget budget;
    CHECK(model_check(changed, kept.parts[0].machine, budget).holds == Answer::yes);
    CHECK(compared(old, kept).agree_on_shared_inputs == Answer::yes);
    // A new obligation needs a copy of the old states, and a few to catch up in.
    CHECK(kept.parts[0].machine.size() <= 6 * old.parts[0].machine.size());
    List<Letter> inputs(500);
    for (Letter& letter : inputs) {
      letter = test::programs::random_codes(changed.signals, random);
      letter.set(0, false);
    }
    CHECK(agree_by_name(old, kept, inputs));
  }
}

TEST(an_old_table_keeps_the_numbers_of_its_states) {
  const std::string text = reading::source_file("examples/charger.hints");
  Controller old = controller_for(text);
  Machine& table = old.parts[0].machine;
  REQUIRE(table.size() > 2);
  std::swap(table.states[1], table.states[2]);
  for (List<Edge>& edges : table.states) {
    for (Edge& edge : edges) {
      edge.target = edge.target == 1 ? 2 : edge.target == 2 ? 1 : edge.target;
    }
  }
  const Machine kept = synthesize_like(without_hints(from(text)), old).controller.parts[0].machine;
  REQUIRE(kept.size() == table.size());
  test::Random random(8);
  for (Index step = 0, state = 0; step < 200; ++step) {
    const Letter inputs = test::programs::random_codes(table.signals, random);
    CHECK_EQ(kept.step(state, inputs).target, table.step(state, inputs).target);
    state = table.step(state, inputs).target;
  }
}

TEST(old_outputs_are_given_up_only_where_they_are_forbidden) {
  const std::string signals = "inputs a, b\noutputs x\n";
  const Controller old = controller_for(signals + "guarantee G x");
  const auto keeps = [&](const char* guarantee, const char* exactly, Solver solver) {
    const Problem changed = from(signals + "guarantee " + guarantee);
    const Controller kept = synthesize_like(changed, old, {.solver = solver}).controller;
    return compared(controller_for(signals + "guarantee " + exactly), kept).agree == Answer::yes;
  };
  CHECK(keeps("G(a & b -> !x)", "G(a & b <-> !x)", Solver::forward));
  CHECK(keeps("G(a & b -> !x)", "G(a & b <-> !x)", Solver::automatic));
  CHECK(keeps("G(a -> X !x)", "x & G(a <-> X !x)", Solver::automatic));
}

TEST(a_timed_controller_keeps_a_choice_that_its_problem_no_longer_makes) {
  const std::string rules =
      "tick 10ms\ninputs kick\noutputs warn\nguarantee G(held(!kick, 30s) -> warn)\n";
  const Controller old = controller_for(rules + "prefer held(!kick, 20s) -> warn\n");
  CHECK(compared(old, controller_for(rules)).agree == Answer::no);
  const Controller kept = synthesize_like(from(rules), old).controller;
  CHECK(compared(old, kept).agree == Answer::yes);
}

}  // namespace like_test
