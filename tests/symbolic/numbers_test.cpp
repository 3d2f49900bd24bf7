#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/examine/check_controller.hpp"
#include "hintsynth/explain/explain.hpp"
#include "hintsynth/number/linear.hpp"
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace symbolic_numbers_test {
using namespace hintsynth;
using detail::Integer;
using test::generate::parsed;

// Whether the controller for `text` also meets `wanted`, for all settings.
bool gives(const std::string& text, const std::string& wanted) {
  const Solution solution = synthesize_controller(parsed(text));
  Budget budget;
  return solution.is_fit() &&
         model_check(parsed(text + "\n" + wanted), solution.controller, budget).holds ==
             Answer::yes;
}

TEST(a_linear_system_is_refuted_only_if_no_integers_meet_it) {
  test::Random random(22);
  Index solved = 0;
  for (Index round = 0; round < 300; ++round) {
    Budget budget;
    detail::LinearSystem system(budget);
    system.variable({-4, 4}, 0);
    system.variable({-4, 4}, 0);
    List<detail::Row> rows(1 + random.below(4), detail::Row(3));
    for (detail::Row& row : rows) {
      for (Integer& entry : row) {
        entry = Integer{random.below(9)} - 4;
      }
      system.require(row);
    }
    bool exists = false;
    for (Integer point = 0; point < 81; ++point) {
      exists = exists || detail::every(rows, [&](const detail::Row& row) {
                 return row[0] + row[1] * (point / 9 - 4) + row[2] * (point % 9 - 4) >= 0;
               });
    }
    const Answer answer = system.solve();
    REQUIRE(answer != (exists ? Answer::no : Answer::yes));
    for (const detail::Row& row : rows) {
      REQUIRE(answer != Answer::yes || system.value(row) >= 0);
    }
    solved += answer == Answer::yes ? 1U : 0U;
  }
  CHECK(solved > 100);
}

TEST(a_hysteresis_holds_for_all_settings) {
  const std::string text =
      "inputs temp: -40..125\noutputs heat\nsetting low: -20..60 = 18, high: -20..80 = 22\n"
      "guarantee G(temp < low -> heat) & G(temp > high -> !heat)\nprefer !changed(heat)\n";
  CHECK(gives(text + "assume low <= high", "guarantee G(rose(heat) -> temp < low)"));
  CHECK(synthesize_controller(parsed(text)).verdict == Verdict::unrealizable);
}

TEST(a_numeric_output_is_as_near_to_zero_as_it_can_be) {
  CHECK(gives("inputs x: -1000..1000\noutputs y: -2000..2000\nguarantee G(abs(y - x) <= 5)",
              "guarantee G(y = max(x - 5, min(0, x + 5)))"));
}

TEST(the_width_of_a_number_costs_little) {
  const auto work = [](const std::string& most) {
    const Solution solution = synthesize_controller(
        parsed("inputs level: 0.." + most +
               ", take\noutputs rising\nsetting step: 1..100 = 3\n"
               "guarantee G(rising <-> held(level > prev(sampled(level, take)) + step, 40))"));
    CHECK(solution.is_fit());
    return solution.statistics.work;
  };
  CHECK(work("2000000000") < 2 * work("1000"));
}

TEST(a_refutation_names_the_settings_and_a_range_that_will_do) {
  const Problem problem = parsed(
      "inputs go\noutputs gas\nsetting purge: 100..900 = 300\n"
      "guarantee G(gas -> held(go, purge))\nguarantee G(held(go, 500) -> gas)");
  REQUIRE(synthesize_controller(problem).verdict == Verdict::unrealizable);
  const Explanation explanation = explain(problem);
  const Signal& purge = problem.signals[problem.signals.find("purge")];
  CHECK(purge.number(purge.read(explanation.settings)) > 500);
  REQUIRE(explanation.ranges.assumptions.size() == 1);
  CHECK_EQ(
      print_formula(explanation.ranges.formulas, problem.signals, explanation.ranges.assumptions[0])
          .view(),
      "purge <= 500");
}

TEST(division_rounds_down_also_for_the_largest_terms) {
  CHECK(gives(
      "inputs x: -9..9, d: 1..5\noutputs q: -9..9, r: 0..4\nguarantee G(q = x / d & r = x % d)",
      "guarantee G((q * d) + r = x & r < d)"));
  const Problem problem = parsed(
      "inputs x: -2147483648..2147483647, d: 1..1000\noutputs o\nguarantee G(o <-> x * 16777216 / "
      "d > 5)");
  const Text code = *write_c(problem, synthesize_controller(problem).controller, {.name = "t"});
  CHECK(code.view().find("t_floor_div64(") != std::string_view::npos);
}

TEST(an_assumption_that_no_settings_meet_is_refused) {
  const Result<Problem> problem =
      read_hints("outputs h\nsetting low: 0..50 = 20, high: 0..50 = 30\nassume low + 60 <= high");
  REQUIRE(!problem);
  CHECK_EQ(problem.error().message.view(), detail::defaults_are_invalid);
}

TEST(a_sampled_number_was_zero_before_the_first_step) {
  CHECK(gives("inputs p\noutputs y: 0..999\nguarantee G(y = prev(sampled(700, p)))",
              "guarantee y = 0 & X G(y = 700)"));
}

TEST(a_product_of_two_wide_numbers_is_refused_by_name) {
  const Result<Problem> problem = read_hints(
      "inputs volts: 0..4095, amps: 0..4095\noutputs trip\nguarantee G(trip <-> volts * amps > 9)");
  REQUIRE(!problem);
  CHECK(problem.error().message.view().starts_with("'volts * amps' is out of reach"));
}

}  // namespace symbolic_numbers_test
