// Numbers and settings in saved controllers, logs, comparisons and C++ types.
#include <chrono>
#include <string>

#include "explain/problems.hpp"
#include "hintsynth/alphabet/boolean_signals.hpp"
#include "hintsynth/explain/like.hpp"
#include "hintsynth/formats/check_saved.hpp"
#include "hintsynth/formats/read_json_controller.hpp"
#include "hintsynth/formats/run_text.hpp"
#include "hintsynth/formats/write_aiger.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/formats/write_table.hpp"
#include "hintsynth/language/read_csv.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "hintsynth/problem/builder.hpp"
#include "hintsynth/report/write_changes.hpp"
#include "hintsynth/view/write_html.hpp"
#include "test.hpp"

namespace numbers_test {
using namespace hintsynth;
using test::problems::from;

constexpr const char* valve = R"(inputs temp: -40..500
outputs flow: -100..900
setting low: 0..50 = 20, high: 10..90 = 60
assume low < high
guarantee share: G(flow = max(temp - low, prev(temp) / 2 - high))
)";

std::string replaced(std::string text, std::string_view old, std::string_view with) {
  return text.replace(text.find(old), old.size(), with);
}

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

Controller solved(const std::string& text) { return synthesize_controller(from(text)).controller; }

std::int64_t first_flow(const Controller& controller, std::int64_t temp) {
  Controller::State state = controller.start();
  Letter letter;
  controller.signals[0].write(letter, controller.signals[0].value_near(temp));
  return controller.signals[1].number(controller.signals[1].read(controller.step(state, letter)));
}

TEST(version_3_keeps_terms_and_settings) {
  const Text json = write_json(solved(valve));
  CHECK(has(json, "\"version\": 3,") && has(json, R"("least": 0, "most": 50, "default": 20)"));
  const Result<Controller> read = read_json_controller(json);
  REQUIRE(read);
  CHECK_EQ(write_json(*read).view(), json.view());
  CHECK_EQ(first_flow(*read, -7), -27);
  Budget budget;
  CHECK(flatten(*read, budget, none).states.empty() && budget.work() == 0);
  CHECK(has(write_aiger(*read), "i9 temp.9\ni10 low.0\n"));
  CHECK(write_html(*read).size() < 100'000);
}

TEST(version_3_is_refused_where_it_breaks_an_invariant) {
  const auto refusal = [](std::string_view old, std::string_view with) {
    const std::string json = R"({"format": "hintsynth-machine", "version": 3, "semantics": "mealy",
      "signals": [{"name": "x", "role": "input", "least": -2147483648, "most": 2147483647},
                  {"name": "y", "role": "output", "least": -9, "most": 9},
                  {"name": "k", "role": "setting", "least": 1, "most": 5, "default": 2}],
      "parts": [{"signals": ["x", "y", "k"], "valid": 5,
        "registers": [{"name": "r", "kind": "number", "least": -3, "most": 3, "rules": []}],
        "outputs": [{"signal": "y", "rules": [{"when": true, "do": "compute", "term": 3}]}],
        "gates": [["signal", "x"], ["signal", "k"], ["calculate", "/", 1, 2], ["integer", 4],
                  ["compare", "<", 2, 4]]}]})";
    const Result<Controller> read = read_json_controller(replaced(json, old, with));
    return std::string(read ? "" : read.error().message.view());
  };
  CHECK_EQ(refusal("mealy", "mealy"), "");
  CHECK_EQ(refusal(R"("/", 1, 2)", R"("/", 2, 1)"), "a divisor must be sure to be positive");
  CHECK_EQ(refusal(R"("/", 1, 2)", R"("*", 1, 1)"),
           "this term can pass 61 bits, which is the limit");
  CHECK_EQ(refusal(R"("term": 3)", R"("term": 5)"),
           "expected the number of a term, not a condition");
  CHECK_EQ(refusal(R"("when": true)", R"("when": 3)"),
           "expected a condition, but this gate is a term");
  CHECK_EQ(refusal(R"(["signal", "x"])", R"(["signal", "y"])"),
           "an output can depend only on the outputs before it");
  CHECK_EQ(refusal(R"("<", 2, 4)", R"("<", 1, 4)"), "'valid' can read only settings");
  CHECK_EQ(refusal(R"("default": 2)", R"("default": 4)"),
           "the defaults of the settings are not valid");
  CHECK_EQ(refusal(R"("default": 2)", R"("default": 6)"),
           "'6' is not a value of 'k', which has the range 1..5");
  CHECK_EQ(refusal(R"("most": 3)", R"("most": -4)"),
           "'most' is from 0 to 4294967295 above 'least'");
  CHECK_EQ(refusal(R"("valid": 5)", R"("states": [])"),
           "a table of states cannot hold the number 'x': -2147483648..2147483647");
  std::string deep = R"(["compare", "<", 2, 4], ["signal", "x"])";
  for (Index gate = 6; gate < 7 + max_formula_depth; ++gate) {
    deep += R"(, ["calculate", "+", 2, )" + std::to_string(gate) + "]";
  }
  CHECK(has(refusal(R"(["compare", "<", 2, 4])", deep), "the depth of this term"));
}

TEST(a_saved_controller_is_checked_for_all_settings) {
  const Controller saved = solved(valve);
  const auto checked = [&](std::string_view old, std::string_view with) {
    const Problem problem = from(replaced(valve, old, with));
    Budget budget;
    const Result<Check> check = check_saved(problem, saved, {}, budget);
    if (!check) {
      return check.error().message;
    }
    if (check->holds == Answer::no && check->fault == Check::Fault::hole) {
      return Text("refuses ") +
             detail::side_text(problem.signals, detail::first_letter_of(check->run), Role::setting);
    }
    return Text(check->holds == Answer::yes ? "correct" : "") +
           run_as_trace(problem.signals, check->run);
  };
  CHECK_EQ(checked("= 60", "= 30\nexample {temp = 50} {flow = 30}").view(), "correct");
  CHECK_EQ(checked("= 20", "= 5").view(), "correct");
  CHECK(has(checked("temp - low", "temp - min(low, 49)"), "// with the settings {low = 50"));
  CHECK(has(checked("low < high", "low <= high"), "refuses {low = "));
  CHECK_EQ(checked("low: 0..50", "low: 7..30").view(), "correct");
  CHECK(has(checked("low: 0..50", "low: 0..51"), "refuses {low = 51"));
  CHECK(has(checked("0..50 = 20, high: 10..90 = 60\nassume low < high",
                    "7..30 = 20, high: 10..90 = 60\nassume low < high\nguarantee G(temp = 0 & "
                    "prev(temp) = 0 -> flow > -30)"),
            "{low = 30"));
  CHECK_EQ(checked("0..50 = 20", "21..50 = 30").view(),
           "the default of 'low' is outside its range in the problem");
  CHECK(has(checked("= 60\nassume low < high", "= 80\nassume low + 50 < high"),
            "the defaults of the saved controller"));
  CHECK_EQ(checked("-40..500", "-40..501").view(), "'temp' has other values in the problem");
}

TEST(defaults_can_be_chosen_among_the_valid_settings) {
  const Controller controller = solved(valve);
  CHECK_EQ(first_flow(*with_defaults(controller, {{"low", 33}}), 100), 67);
  CHECK(!with_defaults(controller, {{"high", 20}}));
  CHECK(!with_defaults(controller, {{"high", 91}}));
  CHECK_EQ(with_defaults(controller, {{"hihg", 70}}).error().suggestion.view(), "high");
}

TEST(runs_have_signed_numbers) {
  const Problem problem = from(valve);
  const Signals& signals = problem.signals;
  Letter letter = with_settings(signals, read_step("temp=-7", signals)->settings);
  CHECK(letter == with_settings(signals, read_step("-7 * 3", signals)->settings));
  CHECK(!read_step("temp=-41", signals) && !read_step("temp", signals) &&
        !read_step("low=3", signals));
  signals[1].write(letter, signals[1].value_near(-27));
  const Text log = write_csv(signals, {{{letter}}});
  CHECK_EQ(log.view(), "run number,repeat count,temp,flow,low,high\n1,1,-7,-27,20,60\n");
  CHECK_EQ(reading::body(add_csv(problem, log)).substr(reading::body(problem).size()),
           "; example {temp = -7} {flow = -27}");
  CHECK(!add_csv(problem, "temp,flow,low\n1,1,21\n") && !add_csv(problem, "temp,flow\n1.5,1\n"));
  RunWriter dump(signals, RunFormat::vcd);
  CHECK(has(dump.header(), "$var integer 32 % temp $end"));
  CHECK(has(dump.step(0, letter), "b11111111111111111111111111111001 %"));
  const Signals whole = from("inputs x: -2147483648..2147483647\noutputs y").signals;
  CHECK_EQ(read_csv("x,y\n2147483647,0\n", whole)->at(0, 0), std::uint64_t{none});
}

TEST(a_set_of_numbers_is_written_by_its_ends) {
  const Signals signals = from("inputs x: -2147483648..2147483647\noutputs y").signals;
  Bdds bdds;
  Bdd set = no_letter;
  for (const std::int64_t number : {-1, 0, 1, 9}) {
    set = bdds.either(set, detail::letters_with(bdds, signals[0], signals[0].value_near(number)));
  }
  CHECK_EQ(guard_text(bdds, signals, set).view(), "(x >= -1 & x <= 1) | x = 9");
  CHECK_EQ(guard_text(bdds, signals, bdds.variable(31)).view(), "x >= 0");
  CHECK_EQ(guard_text(bdds, signals, bdds.variable(0)).view(), "x.0");
}

TEST(controllers_are_compared_for_all_settings) {
  const Controller before = solved(valve);
  const auto compared = [&](std::string_view old, std::string_view with) {
    const Controller after = solved(replaced(valve, old, with));
    Budget budget;
    return write_comparison(before, after, compare(before, after, budget));
  };
  CHECK_EQ(compared("share", "other").view(), "They behave alike.\n");
  CHECK(has(compared("temp - low", "temp - min(low, 49)"), "with the settings {low = 50"));
  CHECK(has(compared("= 20", "= 21"), "With other values or defaults: setting low."));
  CHECK(has(compared("low: 0..50", "low: -9..50"), "are the same, given the same settings."));
  CHECK(has(compared("low < high", "low <= high"), "One accepts settings that the other refuses."));
}

TEST(a_calculated_output_is_kept_where_the_problem_allows) {
  const std::string loose = "inputs x: -300..300\noutputs y: -999..999\nguarantee G(y > x)\n";
  const Controller kept = synthesize_like(from(loose + "guarantee G(x > 200 -> y = 500)"),
                                          solved(loose + "prefer y = x + 7"))
                              .controller;
  CHECK_EQ(first_flow(kept, -50), -43);
  CHECK_EQ(first_flow(kept, 250), 500);
}

TEST(a_kept_controller_takes_the_new_defaults) {
  const std::string loose = "inputs x: -300..300\noutputs y: -999..999\nsetting k: 1..9 = 3\n";
  const Controller kept =
      synthesize_like(from(replaced(loose, "= 3", "= 7") + "guarantee G(y > x)"),
                      solved(loose + "prefer y = x + k"))
          .controller;
  CHECK_EQ(first_flow(kept, 10), 17);
  CHECK(has(write_table(kept), "k        7"));
}

struct Probe {
  std::int16_t temp;
};
struct Drive {
  std::int8_t flow;
};
struct Tuning {
  int low = 20;
};
constexpr auto describe(Probe /*type*/) { return Fields<ranged<&Probe::temp, -40, 100>>("temp"); }
constexpr auto describe(Drive /*type*/) { return Fields<&Drive::flow>("flow"); }
constexpr auto describe(Tuning /*type*/) { return Fields<ranged<&Tuning::low, 5, 50>>("low"); }

TEST(structs_and_the_builder_have_numbers_and_settings) {
  using namespace std::chrono_literals;
  const Configurable<Probe, Drive, Tuning> alphabet;
  ProblemBuilder builder(alphabet);
  builder.tick(10ms).setting("pause", 20ms, 3s, 1s).internal("spare", -1, 1);
  builder.guarantee(always(Amount{"flow"} == Amount{"temp"} - Amount{"low"}));
  CHECK_EQ(reading::shown(builder.build()),
           "tick 10ms; inputs  temp: -40..100; outputs flow: -128..127; setting low: 5..50 = 20, "
           "pause: 2..300 = 100; internal spare: -1..1; guarantee G flow = temp - low");
  const Controller controller = synthesize_controller(*builder.build()).controller;
  Controller::State state = controller.start();
  CHECK_EQ(+alphabet.decode(controller.step(state, alphabet.encode({-300}))).flow, -60);
  CHECK_EQ(builder.assume(Amount{"low"} > 20).build().error().message.view(),
           "assumption 1: the defaults of the settings break this assumption");
  CHECK_EQ(ProblemBuilder(BooleanSignals{}).setting("k", 1, 3, 4).build().error().message.view(),
           "setting 'k': its default is outside its range");
}

}  // namespace numbers_test
