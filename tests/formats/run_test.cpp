#include <string_view>

#include "controller/programs.hpp"
#include "hintsynth/controller/wait.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/language/read_csv.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "test.hpp"

namespace run_test {
using namespace hintsynth;

Signals crossing() {
  Signals signals;
  signals.add({.name = "light", .role = Role::output, .values = {"red", "amber", "green"}});
  signals.add("car", Role::input);
  signals.add("r_0", Role::input);
  return signals;
}

Letter typed(std::string_view inputs, std::string_view outputs = "") {
  const Signals signals = crossing();
  const Result<List<Setting>> in = read_settings(inputs, signals, Role::input);
  const Result<List<Setting>> out = read_settings(outputs, signals, Role::output);
  CHECK(in && out);
  return with_settings(signals, *out, with_settings(signals, *in));
}

Text written(RunFormat format) {
  RunWriter writer(crossing(), format, "main road");
  Text text = writer.header();
  text += writer.step(0, typed("car"));
  text += writer.step(0, typed("car"));
  text += writer.step(2, typed("r_0", "green"));
  return text + writer.footer();
}

TEST(a_typed_step_has_many_spellings) {
  const Letter wanted = typed("r_0");
  CHECK(wanted.count() == 1 && wanted.test(3));
  for (const char* line :
       {"{!car, r[0]}", "car=0 r_0=true", "01", "0,1", " 0 1 // why", "~car&r_0"}) {
    CHECK(typed(line) == wanted);
  }
  CHECK(typed("").empty() && typed("-").empty() && typed("{}").empty());
  CHECK(typed("", "light = amber") == typed("", "amber"));
  Signals charger;
  charger.add("plugged", Role::input);
  charger.add({.name = "level", .values = {"low", "high"}});
  charger.add({.name = "heat", .values = {"normal", "high"}});
  CHECK(read_settings("plugged low", charger, Role::input)->back().signal == 1);
  CHECK(!read_settings("plugged high", charger, Role::input));
}

TEST(a_mistyped_step_is_refused_at_its_column) {
  const auto refused = [](std::string_view line, Role role, Index column, std::string_view words) {
    const Result<List<Setting>> result = read_settings(line, crossing(), role);
    CHECK(!result);
    CHECK_EQ(result.error().place.column, column);
    CHECK_EQ(result.error().message.view(), words);
  };
  refused("r_0 cat", Role::input, 5, "'cat' is not a signal");
  refused("light=red", Role::input, 1, "'light' is an output, not an input");
  refused("car !car", Role::input, 6, "'car' is given two values");
  refused("1", Role::input, 2, "expected a value for 'r_0' after this");
  refused("1 0 1", Role::input, 5, "expected the end of the line, found '1'");
  refused("light", Role::output, 1, "'light' is enumerated, so give it a value");
  refused("light=blue", Role::output, 7, "'blue' is not a value of 'light'");
}

TEST(a_typed_step_may_say_how_long_it_lasts) {
  const auto times = [](std::string_view line, std::uint64_t tick) {
    const Result<TypedStep> step = read_step(line, crossing(), tick);
    return step ? decimal(step->settings.size()) + " for " + decimal(step->times)
                : step.error().message;
  };
  CHECK_EQ(times("car // * 3", 0).view(), "1 for 1");
  CHECK_EQ(times("{car, r[0]}*300", 0).view(), "2 for 300");
  CHECK_EQ(times("1 0 for 12 steps", 0).view(), "2 for 12");
  CHECK_EQ(times("- * 1.5 s // idle", 10'000).view(), "0 for 150");
  CHECK_EQ(times("car * 15ms", 10'000).view(), "'15ms' is not a whole number of ticks of 10ms");
  CHECK_EQ(times("car * 0", 0).view(), "inputs last for one step at least");
  CHECK_EQ(times("cat * 2", 0).view(), "'cat' is not a signal");
}

TEST(holding_inputs_is_the_same_as_stepping) {
  test::Random random(7);
  for (int round = 0; round < 200; ++round) {
    const Controller controller = test::programs::random_controller(random);
    Controller::State stepped = controller.start();
    Controller::State held = stepped;
    for (int wait = 0; wait < 10; ++wait) {
      Letter inputs;
      for (const Index bit : controller.signals.bits(Role::input)) {
        inputs.set(bit, random.below(2) == 0);
      }
      const Stretch taken = hold(controller, held, inputs, 1 + random.below(20));
      for (Index step = 0; step < taken.times; ++step) {
        REQUIRE(controller.step(stepped, inputs) == taken.letter);
      }
      REQUIRE(held == stepped);
    }
  }
}

TEST(a_run_as_a_table) {
  CHECK_EQ(written(RunFormat::table).view(),
           "step  state  |  car  r_0  |  light\n"
           "   1      0  |    1    0  |    red\n"
           "   2      0  |    1    0  |    red\n"
           "   3      2  |    0    1  |  green\n");
}

TEST(a_run_as_csv_is_read_back) {
  const Result<Log> log = read_csv(written(RunFormat::csv), crossing());
  REQUIRE(log && log->rows() == 3);
  CHECK(log->values == List<std::uint64_t>{0, 1, 0, 0, 1, 0, 2, 0, 1});
}

TEST(a_run_as_a_value_change_dump_has_only_the_changes) {
  CHECK_EQ(written(RunFormat::vcd).view(), R"($version hintsynth $end
$comment light: 0 = red, 1 = amber, 2 = green $end
$timescale 1 ms $end
$scope module main_road $end
$var wire 1 % car $end
$var wire 1 & r_0 $end
$var wire 2 ' light $end
$scope module machine $end
$var integer 32 ( state $end
$upscope $end
$upscope $end
$enddefinitions $end
#0
$dumpvars
1%
0&
b0 '
b0 (
$end
#2
0%
1&
b10 '
b10 (
#3
)");
}

TEST(a_value_change_dump_shows_numbers_as_themselves) {
  Signals signals;
  signals.add({.name = "floor", .values = {"3", "4"}});
  signals.add({.name = "gain", .role = Role::output, .values = {"12", "5", "9"}});
  RunWriter writer(signals, RunFormat::vcd);
  Letter letter;
  signals[0].write(letter, 1);
  const Text header = writer.header();
  CHECK(header.view().find("$var wire 3 % floor $end\n$var wire 4 & gain $end\n") < header.size());
  CHECK(header.view().find("$comment") == std::string_view::npos);
  CHECK_EQ(writer.step(0, letter).view(), "#0\n$dumpvars\nb100 %\nb1100 &\nb0 '\n$end\n");
}

}  // namespace run_test
