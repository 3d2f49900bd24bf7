#include <string>
#include <string_view>

#include "controller/programs.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/examine/watcher.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/view/write_html.hpp"
#include "test.hpp"

namespace page_test {
using namespace hintsynth;
using namespace test::programs;

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// For each step, what the first statement does: `x` breaks, `o` is owed, `.` neither. A step is a
// digit whose bits are the signals a, x and y.
std::string verdicts(std::string_view statement, std::string_view steps) {
  const Result<Problem> problem = read_hints(Text("inputs a\noutputs x, y\n") + statement);
  Budget budget;
  const StatementWatch watch = watch_statements(*problem, budget);
  if (!problem || watch.entries.empty() || !watch.left_out.empty()) {
    return "not watched";
  }
  Simulation simulation(watch.monitors);
  std::string seen;
  for (const char step : steps) {
    Letter letter;
    for (Index bit = 0; bit < 3; ++bit) {
      letter.set(bit, ((static_cast<Index>(step - '0') >> bit) & 1U) != 0);
    }
    Evaluation now = simulation.peek(letter);
    if (now.holds(watch.entries[0].broken)) {
      return seen + "x";
    }
    seen += now.holds(watch.entries[0].owed) ? 'o' : '.';
    simulation.advance(letter);
  }
  return seen;
}

TEST(a_watch_tells_when_a_statement_breaks_and_while_it_is_owed) {
  CHECK_EQ(verdicts("guarantee G(a -> F x)", "010020"), ".ooo..");
  CHECK_EQ(verdicts("guarantee G(x <-> X a)", "2100210"), ".......");
  CHECK_EQ(verdicts("guarantee G(x <-> X a)", "20"), ".x");
  CHECK_EQ(verdicts("guarantee G(a -> F[0:2] x)", "102100"), "oo.oox");
  CHECK_EQ(verdicts("guarantee G !held(x, 3)", "220222"), ".....x");
  CHECK_EQ(verdicts("assume G(a -> X !a)\nguarantee G x", "1011"), "o.ox");
  CHECK_EQ(verdicts("example {a} {x} * 2 # {a} {!x}", "333"), "..x");
  CHECK_EQ(verdicts("example {a} {x} * 2 # {a} {!x}", "303"), "...");
}

TEST(a_watch_takes_formulas_beyond_the_symbolic_monitors) {
  CHECK_EQ(verdicts("guarantee F G x | G y\nguarantee true", "440"), "..o");
  CHECK_EQ(verdicts("guarantee (a U x) & (F G y | G F a)\nguarantee true", "110"), "oox");
}

TEST(a_program_is_drawn_by_mode_with_its_timers) {
  Controller controller(stair_light(3001));
  controller.tick = 10'000;
  const Text html = write_html(controller);
  CHECK(has(html, ">lamp</text>") && has(html, "since_press &gt;= 30 s</text>"));
  CHECK(html.size() < write_html(Controller(stair_light(5))).size() + 200);
  Budget budget;
  CHECK(has(*write_svg(controller, budget), "since_press &gt;= 30 s"));
}

TEST(a_large_table_is_drawn_by_mode) {
  Budget budget;
  const Text html = write_html(flatten(Controller(stair_light(40)), budget, 100));
  CHECK(has(html, "Diagram of modes") && has(html, "!press &amp; state"));
}

TEST(an_element_is_written_with_its_index) {
  CHECK_EQ(detail::with_index("raw_1 & raw_12 & raw_1_timer >= 1 s & late(1)", 1).view(),
           "raw[i] & raw_12 & raw[i]_timer >= 1 s & late(i)");
  CHECK_EQ(detail::with_index("on_0 & on_2 & on_3 & late(2)", 1).view(),
           "on[i-1] & on[i+1] & on_3 & late(i+1)");
}

TEST(learned_and_completed_edges_have_arrows_of_their_own) {
  Machine machine = test::machines::delay();
  machine.states[0][1].target = 1;
  const detail::Diagram diagram = detail::state_diagram(machine);
  REQUIRE(diagram.arrows.size() == 4);
  CHECK(diagram.arrows[0].ink == detail::Ink::learned);
  CHECK(diagram.arrows[1].ink == detail::Ink::completed && diagram.arrows[1].target == 1);
}

TEST(a_scripted_environment_repeats_its_play) {
  const Signals signals = test::machines::delay().signals;
  Letter pressed;
  pressed.set(0);
  const Controller script(detail::replaying(signals, {{{pressed, 2}}, {{{}, 3}, {pressed, 1}}}));
  Controller::State state = script.start();
  std::string played;
  while (played.size() < 11) {
    played += script.step(state, {}).test(0) ? '1' : '0';
  }
  CHECK_EQ(played, "11000100010");
}

TEST(names_in_a_program_stay_text_on_the_page) {
  const Text hostile = "</script><marquee>";
  Program program = stair_light(5);
  program.registers[1].name = program.registers[1].meaning = hostile;
  program.outputs[0].rules[0].reasons = {hostile};
  Page page{.problem = hostile, .problem_file = hostile, .hint_files = {{hostile, hostile}}};
  page.watch = {{program.signals}, {{hostile}}};
  CHECK(!has(write_html(Controller(program), page), "<marquee"));
}

}  // namespace page_test
