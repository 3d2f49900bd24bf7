#include "hintsynth/learn/program.hpp"

#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/examine/check_controller.hpp"
#include "hintsynth/explain/course.hpp"
#include "hintsynth/explain/disputes.hpp"
#include "hintsynth/symbolic/solve.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace learned_program_test {
using namespace hintsynth;
namespace generate = test::generate;

// Whether the controller for `text` also meets `wanted`, on every run.
bool learns(const std::string& text, const std::string& wanted) {
  const Problem problem = generate::parsed(text);
  Budget budget({.work = 20'000'000});
  const Guide guide = learn_program(problem, budget);
  const detail::SymbolicResult result =
      detail::solve_symbolically(problem, {.guide = &guide}, budget);
  return result.verdict == Verdict::realizable &&
         model_check(generate::parsed(text + "\n" + wanted), Controller(result.program), budget)
                 .holds == Answer::yes;
}

bool learns_shown(const std::string& name, const std::string& assumed = "") {
  const std::string path = "examples/timed/shown/" + name;
  return learns(generate::source_file(path + ".hints"),
                generate::source_file(path + ".wanted") + assumed);
}

TEST(a_wait_in_an_example_becomes_a_timer) {
  CHECK(learns_shown("stairs"));
  CHECK(learns_shown("power_button"));
}

TEST(repeated_events_become_a_counter) {
  CHECK(learns_shown("keypad", "assume G(prev(held(blocked, 30s)) -> code = none)"));
}

TEST(a_departure_from_a_preference_stays_with_its_mode_and_event) { CHECK(learns_shown("tcp")); }

TEST(examples_that_show_the_default_teach_nothing) {
  Budget budget;
  const Problem problem =
      generate::parsed(generate::source_file("examples/timed/shown/arbiter.hints"));
  CHECK(learn_program(problem, budget).preferences.empty());
}

TEST(an_input_must_hold_for_a_time) {
  CHECK(
      learns("inputs hot\noutputs alarm\nlet cool = {!hot} {!alarm}\nlet warm = {hot} {!alarm}\n"
             "example cool # warm * 20 # cool * 3 # warm * 29 # {hot} {alarm} * 9 # cool * 2",
             "guarantee G(alarm <-> held(hot, 30))"));
}

TEST(a_pulse_ignores_further_triggers) {
  CHECK(learns(
      "inputs go\noutputs pulse\nlet rest = {!go} {!pulse}\nlet on = {!go} {pulse}\nlet kick = "
      "{go} {pulse}\n"
      "example rest * 2 # kick # on * 11 # rest * 20 # kick # on * 4 # kick * 2 # on * 5 # rest",
      "guarantee G(!prev(pulse) -> (pulse <-> go)) & G(prev(pulse) & !go -> (pulse <-> "
      "!prev(held(pulse, 12))))"));
}

TEST(each_phase_has_its_own_duration) {
  CHECK(learns(
      "inputs\noutputs light: {red, green, amber}\n"
      "example ({} {light = red} * 20 # {} {light = green} * 30 # {} {light = amber} * 4) * 2",
      "guarantee G !held(light = green, 31) & G(fell(light = green) -> prev(held(light = green, "
      "30)))"));
  CHECK(
      learns("inputs on\noutputs led\nguarantee G(led -> on)\nlet lit = {on} {led}\nlet dark = "
             "{on} {!led}\n"
             "example {!on} {!led} * 3 # (lit * 5 # dark * 9) * 2 # lit * 2 # {!on} {!led} * 4 # "
             "lit * 5 # dark * 9 # lit",
             "guarantee G !held(led, 6) & G !held(on & !led, 10) & G(rose(on) -> led)"));
}

TEST(edges_are_counted_and_not_steps) {
  CHECK(
      learns("inputs fault, reset\noutputs lockout\nguarantee G(reset -> !lockout)\n"
             "let calm = {!fault, !reset} {!lockout}\nlet trip = {fault, !reset} {!lockout}\n"
             "let clear = {!fault, reset} {!lockout}\nlet last = {fault, !reset} {lockout}\n"
             "example calm # trip * 7 # calm * 4 # trip * 2 # calm # clear # trip # calm * 9 # "
             "trip * 3 # calm * 2\n"
             "  # last * 2 # {!fault, !reset} {lockout} * 5 # clear # calm # trip # calm # trip # "
             "calm # last",
             "guarantee G(lockout <-> count(rose(fault), reset) >= 3)"));
}

TEST(a_count_can_go_down) {
  CHECK(
      learns("inputs ev: {none, enter, leave}\noutputs full\nlet idle = {ev = none} {!full}\nlet "
             "come = {ev = enter} {!full}\n"
             "let out = {ev = leave} {!full}\nlet last = {ev = enter} {full}\n"
             "example (come # idle * 5) * 7 # last # {ev = none} {full} * 9 # out # idle # out # "
             "come # idle * 3 # last\n"
             "example come * 3 # out * 2 # come * 6 # last # out * 3 # come * 2 # last",
             "guarantee G(ev = leave -> !full) & G(ev = none -> !changed(full)) & G(held(ev = "
             "enter, 8) -> full)\n"
             "guarantee G(full & X(ev = leave) & X X(ev = enter) -> X X full)"));
}

TEST(a_timeout_departs_from_a_preference_only_in_its_mode) {
  CHECK(learns(
      "inputs ev: {none, open, poke}\noutputs door: {shut, ajar, wide}\nprefer !changed(door)\n"
      "example {ev = none} {door = shut} * 3 # {ev = open} {door = ajar} # {ev = none} {door = "
      "ajar} * 14\n"
      "  # {ev = none} {door = shut} # {ev = open} {door = ajar} # {ev = poke} {door = ajar} * 2\n"
      "  # {ev = none} {door = ajar} * 12\n"
      "  # {ev = none} {door = shut} # {ev = open} {door = ajar} # {ev = none} {door = ajar} * 3\n"
      "  # {ev = open} {door = wide} # {ev = none} {door = wide}",
      "guarantee G(prev(door) = wide -> door = wide) & G !held(door = ajar, 16)\n"
      "guarantee G(prev(door) = shut -> (door = ajar <-> ev = open))"));
}

TEST(a_latch_that_no_output_shows_is_found) {
  CHECK(learns(
      "inputs ev: {none, arm, disarm, door}\noutputs beep\nguarantee G(beep -> ev = door)\n"
      "let idle = {ev = none} {}\nlet quiet = {ev = door} {!beep}\nlet loud = {ev = door} {beep}\n"
      "example quiet # idle * 5 # {ev = arm} {} # idle * 9 # loud # idle * 70 # loud # {ev = "
      "disarm} {} # quiet\n"
      "  # idle * 8 # quiet # {ev = arm} {} # loud # idle # {ev = disarm} {} # idle * 20 # quiet",
      "guarantee G(beep <-> ev = door & (ev != disarm since ev = arm))"));
}

TEST(learning_does_not_depend_on_the_tick) {
  const auto work = [](const std::string& steps) {
    const Problem problem = generate::parsed("inputs m\noutputs l\nexample {m} {l} # {!m} {l} * " +
                                             steps + " # {!m} {!l} * 9");
    Budget budget;
    CHECK(!learn_program(problem, budget).preferences.empty());
    return budget.work();
  };
  CHECK(work("100000") < 2 * work("100"));
}

const char* const thermostat =
    "inputs temp: -40..125\noutputs heat\n"
    "example {temp = 85} {!heat} * 9 # {temp = 80} {!heat} * 9 # {temp = 79} {heat} * 9\n"
    "  # {temp = 84} {heat} * 9 # {temp = 89} {!heat} * 9 # {temp = 84} {!heat} * 9";

TEST(two_thresholds_become_a_hysteresis) {
  CHECK(learns(thermostat, "guarantee G(heat <-> (temp <= 88 since temp < 80))"));
}

TEST(it_says_what_it_learned_and_names_the_numbers) {
  const Problem problem = generate::parsed(thermostat);
  const Solution solution = synthesize_controller(problem);
  CHECK(solution.learned ==
        List<Text>({"it starts in idle", "in idle: go to heat when temp is below 80",
                    "in heat: go to idle when temp is above 88 (somewhere from 84 to 88)"}));
  const Text code = *write_c(problem, solution.controller, {.name = "t"});
  CHECK(code.view().find("#define t_HEAT_TEMP_BELOW 80u") != std::string_view::npos);
  CHECK(code.view().find("#define t_IDLE_TEMP_ABOVE 88u") != std::string_view::npos);
}

TEST(a_threshold_that_is_a_setting_follows_it) {
  CHECK(
      learns("inputs temp: 0..999\noutputs alarm\nsetting limit: 100..900 = 500\n"
             "example {temp = 20} {!alarm} * 9 # {temp = 500} {!alarm} * 9 # {temp = 501} {alarm} "
             "* 9 # {temp = 20} {alarm} * 9",
             "guarantee G(alarm <-> once(temp > limit))"));
}

TEST(a_question_halves_what_is_open_about_a_threshold) {
  const Problem problem = generate::parsed(thermostat);
  Budget budget;
  const Controller learned = synthesize_controller(problem).controller;
  const OpenChoice question = detail::Committee(problem, learned, {}, budget).among_charts();
  REQUIRE(question.signal == problem.signals.find("heat"));
  CHECK_EQ(problem.signals[0].number(problem.signals[0].read(question.run.back().letter)), 86);
}

TEST(a_program_is_learned_again_from_its_sample) {
  for (const char* name : {"stairs", "power_button"}) {
    const std::string text =
        generate::source_file(std::string("examples/timed/shown/") + name + ".hints");
    const Controller wanted = synthesize_controller(generate::parsed(text)).controller;
    const Result<Problem> sample = teaching_sample(wanted);
    REQUIRE(sample && sample->hints.size() < 20);
    Budget budget;
    CHECK(compare(synthesize_controller(*sample).controller, wanted, budget).agree == Answer::yes);
  }
}

TEST(an_output_that_only_follows_from_a_taught_one_is_no_mode) {
  CHECK(
      learns("inputs t: 0..999\noutputs y: 0..999, alarm\nguarantee G(alarm -> y = 0) & G(!alarm "
             "-> y = t)\n"
             "example {t = 5} {!alarm} * 9 # {t = 900} {!alarm} * 29 # {t = 900} {alarm} * 9",
             "guarantee G(held(t >= 900, 31) -> alarm)"));
}

TEST(a_cycle_with_no_input_is_timed_from_the_start) {
  const Solution solution = synthesize_controller(
      generate::parsed("outputs light: {red, green, amber}\nexample ({} {light = red} * 30 # {} "
                       "{light = green} * 25 # {} {light = amber} * 3) * 2 # {} {light = red}"));
  CHECK(solution.learned ==
        List<Text>({"it starts in red", "in red: go to green after 30 steps",
                    "in green: go to amber after 25 steps", "in amber: go to red after 3 steps"}));
}

TEST(a_tap_is_a_click_whenever_it_comes) {
  CHECK(
      learns("inputs down\noutputs click, long\nguarantee G(long -> down)\nlet u = {!down} "
             "{!click, !long}\nlet d = {down} "
             "{!click, !long}\n"
             "example u * 100 # d * 10 # u * 40 # {!down} {click, !long} # u * 100\n"
             "example u * 30 # d * 80 # {down} {long, !click} # d * 200 # u * 200\n"
             "example u * 7 # d * 63 # u * 40 # {!down} {click, !long} # u * 9",
             "assume G(fell(down) -> G !down) & G !held(down, 80)\nguarantee G(!long & (click <-> "
             "once(down) & rose(held(!down, 41))))"));
}

TEST(outputs_that_have_nothing_in_common_are_learned_side_by_side) {
  CHECK(learns(
      "inputs a, b\noutputs x, y\n"
      "example {!a, !b} {!x, !y} * 5 # {a, !b} {x, !y} # {!a, !b} {x, !y} * 29 # {!a, !b} {!x, !y} "
      "* 9\n"
      "example {!a, !b} {!x, !y} * 8 # {a, !b} {x, !y} # {!a, !b} {x, !y} * 9 # {!a, b} {x, y}\n"
      "  # {!a, !b} {x, y} * 19 # {!a, !b} {!x, y} * 50 # {!a, !b} {!x, !y} * 9",
      "guarantee G(rose(y) <-> b & !prev(y)) & G(rose(x) <-> a & !prev(x)) & G !held(x & !a, 31)"));
}

// Runs of a few steps, each of which lasts a while, with no rule behind their outputs.
std::string random_examples(test::Random& random, Index count) {
  std::string text;
  for (Index example = 0; example < count; ++example) {
    text += "\nexample {n = " + std::to_string(example) + ", ev = none, !on} {}";
    for (Index steps = 1 + random.below(4); steps > 0; --steps) {
      std::string level = ", n = " + std::to_string(random.below(99));
      level += random.below(2) == 0 ? ", on} {" : ", !on} {";
      const std::string lamp = random.below(2) == 0 ? "lamp" : "!lamp";
      text.append(random.below(2) == 0 ? " # {ev = a" : " # {ev = none").append(level).append(lamp);
      text.append(random.below(3) == 0 ? ", beep}" : ", !beep}").append(" # {ev = none");
      text.append(level)
          .append(lamp)
          .append(", !beep} * ")
          .append(std::to_string(1 + random.below(30)));
    }
  }
  return text;
}

TEST(a_guide_does_what_its_chart_was_scored_for) {
  test::Random random(23);
  Index explained = 0;
  for (Index round = 0; round < 40; ++round) {
    Problem problem = generate::parsed("inputs ev: {none, a}, on, n: 0..99\noutputs lamp, beep" +
                                       random_examples(random, 1 + round % 3));
    Budget budget;
    const Guide guide = detail::charts::learn_guide(problem, {.work = 100'000}, budget);
    if (guide.learned.empty() || guide.learned[0].view().ends_with("memorised")) {
      continue;
    }
    const Problem bare{problem.signals};
    const Program program = detail::solve_symbolically(bare, {.guide = &guide}, budget).program;
    REQUIRE(detail::hints_left(problem, program, budget).empty());
    ++explained;
  }
  CHECK(explained >= 20);
}

TEST(an_example_with_no_rule_is_memorised_and_that_is_said_first) {
  test::Random random(4);
  const Problem problem = generate::parsed(
      "inputs ev: {none, a}, on, n: 0..99\noutputs lamp, beep" + random_examples(random, 2));
  Budget budget;
  const Guide guide = detail::charts::learn_guide(problem, {.work = 1}, budget);
  REQUIRE(!guide.learned.empty());
  CHECK(guide.learned[0].view().ends_with("so it is only memorised"));
  const Program program = detail::solve_symbolically(problem, {.guide = &guide}, budget).program;
  CHECK(detail::hints_left(problem, program, budget).empty());
}

const std::string unhurried_watchdog =
    "inputs kick\noutputs warn, reboot\nguarantee G(kick -> !warn & !reboot)\nguarantee !reboot\n"
    "guarantee G(X reboot -> warn)\nguarantee G F(kick | reboot)\n"
    "example {kick} {!warn, !reboot} # {!kick} {!warn, !reboot} * 99";

TEST(a_goal_waits_for_as_long_as_the_examples_show) {
  const Problem problem = generate::parsed(
      unhurried_watchdog + " # {!kick} {warn, !reboot} # {!kick} {!warn, reboot} # {kick} {!warn}");
  const Solution solution = synthesize_controller(problem);
  CHECK(!solution.learned[0].view().ends_with("memorised"));
  Letter kick;
  kick.set(0);
  const Program program = to_program(solution.controller);
  const List<Stretch> run = Simulation(program).play({{kick, 3}, {{}, 100}});
  CHECK(!run[run.size() - 2].letter.test(1) && run.back().letter.test(1) && run.back().times == 1);
}

TEST(an_example_that_shows_no_wait_slows_no_goal) {
  const Controller controller =
      synthesize_controller(
          generate::parsed("inputs go\noutputs boost, done\nguarantee G(go -> F done)\n"
                           "guarantee G(done -> prev(boost) | count(true, prev(done)) >= 5000)\n"
                           "example {!go} {!boost, !done}"))
          .controller;
  Letter go;
  go.set(0);
  const Program program = to_program(controller);
  CHECK(Simulation(program).play({{{}}, {go}, {{}}}).back().letter.test(2));
}

TEST(rules_that_an_eventuality_overrules_are_said_to_be) {
  const Solution solution = synthesize_controller(generate::parsed(
      "inputs go\noutputs done\nguarantee G(go -> F done)\nexample {go} {!done} * 150\n"
      "example {go} {!done} # {!go} {!done} * 99 # {!go} {done} # {!go} {!done} * 20"));
  REQUIRE(!solution.learned.empty());
  CHECK(
      solution.learned[0].view().starts_with("the guarantees overrule the rules below on hint 1"));
}

TEST(a_wait_for_a_goal_whose_end_is_not_shown_is_said_to_be_memorised) {
  const Solution solution = synthesize_controller(generate::parsed(unhurried_watchdog));
  REQUIRE(!solution.learned.empty());
  CHECK_EQ(solution.learned[0].view(), "no rule was found for hint 1, so it is only memorised");
}

TEST(the_order_of_timed_examples_does_not_matter) {
  Problem problem = generate::parsed(generate::source_file("examples/timed/shown/keypad.hints"));
  Budget budget;
  const List<Text> learned = learn_program(problem, budget).learned;
  std::swap(problem.hints[0], problem.hints[2]);
  CHECK(!learned.empty() && learn_program(problem, budget).learned == learned);
}

TEST(nor_does_the_order_of_those_that_are_only_memorised) {
  Problem problem = generate::parsed(R"(inputs a, b
    outputs x: 0..99
    guarantee F G x != 35
    example {!a, b} {x >= 89}
    example {!a, b} {} # {!a, b} {x = 84})");
  const Controller first = synthesize_controller(problem).controller;
  std::swap(problem.hints[0], problem.hints[1]);
  Budget budget;
  CHECK(compare(first, synthesize_controller(problem).controller, budget).agree == Answer::yes);
}

TEST(a_falling_edge_is_not_said_to_hold_at_the_start) {
  const Solution solution = synthesize_controller(generate::parsed(R"(inputs b
    outputs p
    example {!b} {!p} * 10 # {b} {!p} * 10 # {!b} {p} # {!b} {!p} * 10
          # {b} {!p} * 20 # {!b} {p} # {!b} {!p} * 20)"));
  CHECK(solution.learned.contains("give p when fell(b)"));
}

}  // namespace learned_program_test
