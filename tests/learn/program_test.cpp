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
  Budget budget;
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
  CHECK(learn_program(problem, budget).wishes.empty());
}

}  // namespace learned_program_test
