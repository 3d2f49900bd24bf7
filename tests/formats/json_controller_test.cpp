#include <string>

#include "controller/programs.hpp"
#include "hintsynth/formats/read_json_controller.hpp"
#include "hintsynth/formats/write_table.hpp"
#include "test.hpp"

namespace json_controller_test {
using namespace hintsynth;
using namespace test::programs;

Index version_of(const Controller& controller) {
  return write_json(controller).view().find("\"version\": 1,") != std::string_view::npos ? 1 : 2;
}

Controller timed_light() {
  Controller controller;
  controller.tick = 7'200'000'000;
  add_part(controller, {.machine = test::machines::delay()});
  Program light = stair_light(3000);
  light.names.push_back(
      {light.logic.both(light.logic.letter_bit(0), light.logic.letter_bit(1)), "again", "why"});
  light.signals.add(
      {.name = "phase", .role = Role::output, .values = {"a", "b"}, .internal = true});
  light.outputs.push_back({2, {{light.logic.letter_bit(1), Rule::Action::copy_register, 0}}});
  add_part(controller, {.program = light});
  return controller;
}

TEST(a_small_controller_is_saved_as_version_1) {
  const Machine delay = test::machines::delay();
  CHECK_EQ(write_json(Controller(delay)).view(), write_json(delay).view());
  Controller controller;
  add_part(controller, {.machine = delay});
  controller.tick = 500;
  CHECK_EQ(version_of(controller), 1U);
  CHECK_EQ(read_json_controller(write_json(controller))->tick, 500U);
  add_part(controller, {.program = stair_light(5)});
  CHECK_EQ(version_of(controller), 2U);
  controller.tick = 0;
  CHECK_EQ(version_of(controller), 1U);
  CHECK(read_json_machine(write_json(controller)));
  test::Random random(1);
  CHECK(agree(controller, *read_json_controller(write_json(controller)), random));
  CHECK_EQ(version_of(Controller(stair_light(1000))), 2U);
}

TEST(version_2_keeps_everything) {
  const Controller saved = timed_light();
  const Result<Controller> read = read_json_controller(write_json(saved));
  REQUIRE(read);
  CHECK_EQ(read->tick, saved.tick);
  CHECK(read->signals[read->signals.find("phase")].internal);
  CHECK_EQ(write_table(*read).view(), write_table(saved).view());
  CHECK_EQ(read_json_machine(write_json(saved)).error().place.line, 3U);
  test::Random random(2);
  for (Index round = 0; round < 60; ++round) {
    Controller controller = random_controller(random);
    controller.tick = 1000;
    const Text text = write_json(controller);
    const Result<Controller> again = read_json_controller(text);
    REQUIRE(again);
    CHECK(agree(controller, *again, random));
    CHECK_EQ(write_json(*again).view(), text.view());
  }
}

// The error after replacing the first `from`, with the text that its place points at.
std::string refusal(const std::string& from, const std::string& to) {
  std::string text(write_json(timed_light()).view());
  text.replace(text.find(from), from.size(), to);
  const Result<Controller> read = read_json_controller(text);
  const Diagnostic& error = read.error();
  if (read || error.place.column == 0) {
    return "no error with a place";
  }
  return std::string(error.excerpt.view().substr(error.place.column - 1, 4)) + ": " +
         std::string(error.message.view());
}

TEST(version_2_is_refused_where_it_breaks_an_invariant) {
  CHECK_EQ(refusal(R"("most": 1)", R"("most": 2)"), "2, \": the 'most' of a bit is 1");
  CHECK_EQ(refusal(R"("most": 1)", R"("most": 1, "values": ["x"])"),
           "1, \": 'most' must be one less than the number of 'values'");
  CHECK_EQ(refusal(R"("name": "since_press")", R"("name": "lit")"),
           "\"lit: two registers are named 'lit'");
  CHECK_EQ(refusal(R"("value": 1)", R"("value": 2)"), "2, \": expected a whole number below 2");
  CHECK_EQ(refusal(R"(["and", 1, 2])", R"(["and", 1, 3])"),
           "3],: expected true, false or the number of an earlier gate, counted from 1");
  CHECK_EQ(refusal(R"(["and", 1, 2])", R"(["and", 1])"), "[\"an: this kind of gate has 2 operands");
  CHECK_EQ(refusal(R"("press", 0])", R"("press", 1])"), "1],: expected a whole number below 1");
  CHECK_EQ(refusal(R"(["at_least", "lit", 1])", R"(["bit", "phase", 0])"),
           "{\"wh: an output can depend only on the outputs before it");
  CHECK_EQ(refusal(R"("from": "lit")", R"("from": "since_press")"),
           "\"sin: 'since_press' has more values than fit here");
  CHECK_EQ(refusal(R"("copy_register")", R"("increment")"), "\"inc: only a register can count");
  CHECK_EQ(refusal(R"("signal": "phase")", R"("signal": "lamp")"),
           "\"lam: 'lamp' is assigned twice");
  CHECK_EQ(refusal(R"("signal": "lamp")", R"("signal": "press")"),
           "\"pre: 'press' is not an output");
  CHECK_EQ(refusal(R"(["press", "lamp")", R"(["on", "lamp")"),
           "\"on\": 'on' is an output of an earlier part");
}

TEST(a_damaged_file_gives_an_error_or_a_controller_that_works) {
  const std::string whole(write_json(timed_light()).view());
  const char* const pieces[] = {"0",  "-1", "7",      "4294967295", "1e9",      "true",
                                "[]", "{}", "\"on\"", "\"lit\"",    "\"lamp\"", "\"phase\""};
  test::Random random(3);
  Index accepted = 0;
  for (Index round = 0; round < 1000; ++round) {
    std::string text = whole;
    const std::size_t start = text.find_first_of(":,[", random.below(Text(text).size() - 40)) + 1;
    text.replace(start, text.find_first_of(",]}", start) - start, pieces[random.below(12)]);
    const Result<Controller> read = read_json_controller(text);
    if (read && ++accepted % 4 == 0) {
      Controller::State state = read->start();
      read->step(state, random_codes(read->signals, random));
      CHECK(!write_table(*read).empty());
      CHECK(read_json_controller(write_json(*read)));
    }
    CHECK(read || read.error().place.line != 0);
  }
  CHECK(accepted > 20 && accepted < 500);
}

}  // namespace json_controller_test
