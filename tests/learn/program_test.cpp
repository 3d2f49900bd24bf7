#include "hintsynth/learn/program.hpp"

#include "hintsynth/symbolic/solve.hpp"
#include "hintsynth/verify/check_controller.hpp"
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

}  // namespace learned_program_test
