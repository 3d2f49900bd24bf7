// The library's types beside those of the standard library.
#include <algorithm>
#include <chrono>
#include <set>
#include <sstream>
#include <string>
#include <unordered_set>
#include <vector>

#include "hintsynth/alphabet/boolean_signals.hpp"
#include "hintsynth/controller/runner.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/print.hpp"
#include "hintsynth/problem/builder.hpp"
#include "hintsynth/synthesize.hpp"
#include "test.hpp"

namespace habits_test {

using namespace hintsynth;
using namespace std::chrono_literals;

TEST(text_converts_compares_and_streams) {
  const std::string name = "pump";
  const Text text = name;
  const std::string back = text;
  CHECK(back == name && text == name && name == text && text < Text("valve"));
  CHECK((std::set<Text>{"b", "a", "b"}.size() == 2 && std::unordered_set<Text>{"a"}.contains("a")));
  std::ostringstream stream;
  stream << text << ' ' << Verdict::unknown << ' ' << read_hints("guarantee x").error();
  CHECK(stream.str().starts_with("pump UNKNOWN 1:11: error: 'x' is not"));
}

TEST(lists_and_results_have_the_usual_members) {
  List<int> list = std::vector<int>{3, 1};
  list.insert(list.begin() + 1, 2);
  list.emplace_back(0);
  std::ranges::sort(list);
  list.erase(list.begin());
  CHECK((list == List<int>{1, 2, 3} && list.front() == 1));
  const auto signal_count = [](const Problem& problem) { return problem.signals.size(); };
  CHECK_EQ(read_hints("inputs a, b").transform(signal_count).value(), 2U);
  CHECK(!read_hints("inputs a, a").transform(signal_count).has_value());
}

TEST(a_printed_formula_reads_back_as_itself) {
  const Ltl a{"a"};
  const Ltl b{"b"};
  const Amount level{"level"};
  const Problem head = *read_hints("tick 1s\ninputs a, level: 0..999\noutputs b");
  for (const Ltl& formula :
       {always(implies(a && !b, eventually(b, 1, 2min))), until_within(a, next(b, 3), 0, 4) ^ a,
        since(rose(a), held(b, StepCount{30s} - 1)) || weak_until(a, prev(b)),
        iff(b, min(level, 5) + 2 > prev(level) / 3 && Amount::count(a, b) >= 3)}) {
    Result<Problem> read = add_hints(head, Text("guarantee ") + to_text(formula));
    CHECK_EQ(read.error().message.view(), "");
    CHECK(*formula.resolve(read->signals, read->formulas, read->tick) ==
          read->guarantees[0].formula);
  }
}

TEST(a_runner_steps_a_timed_controller_whose_signals_are_named_by_strings) {
  const std::vector<std::string> inputs{"go"};
  const std::string output = "on";
  const BooleanSignals alphabet{inputs, {output}};
  ProblemBuilder builder(alphabet);
  builder.guarantee(always(iff(Ltl{output}, held(Ltl{inputs[0]}, 1000))));
  Runner runner(alphabet, synthesize_controller(*builder.build()).controller);
  int steps = 1;
  while (!runner.step({true})->front()) {
    ++steps;
  }
  CHECK_EQ(steps, 1000);
}

struct Probe {
  short temp;
};
struct Fan {
  bool on;
};
struct Tuning {
  int limit = 70;
};
constexpr auto describe(Probe /*type*/) { return Fields<ranged<&Probe::temp, -40, 125>>("temp"); }
constexpr auto describe(Fan /*type*/) { return Fields<&Fan::on>("on"); }
constexpr auto describe(Tuning /*type*/) { return Fields<ranged<&Tuning::limit, 30, 90>>("limit"); }

TEST(a_runner_takes_valid_settings) {
  const Configurable<Probe, Fan, Tuning> alphabet;
  ProblemBuilder builder(alphabet);
  builder.assume(Amount{"limit"} != 60)
      .guarantee(always(iff(Ltl{"on"}, Amount{"temp"} > Amount{"limit"})));
  Runner fan(alphabet, synthesize_controller(*builder.build()).controller);
  CHECK(!fan.step({70})->on && fan.step({71})->on);
  CHECK(fan.configure({50}) && !fan.configure({60}) && !fan.configure({91}));
  CHECK(!fan.step({50})->on && fan.step({51})->on);
}

TEST(a_formula_prints_so_that_it_reads_back) {
  CHECK_EQ(to_text(always(Ltl{"two words"})).view(), "G \"two words\"");
}

}  // namespace habits_test
