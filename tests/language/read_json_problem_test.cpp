#include "hintsynth/language/read_json_problem.hpp"

#include "language/reading.hpp"
#include "test.hpp"

namespace read_json_problem_test {
using namespace hintsynth;
using namespace reading;

// `members` start on line 2.
std::string echo(const std::string& members) {
  return body(read_json_problem(
      R"({"input_atomic_propositions": ["r1", "r2"], "output_atomic_propositions": ["g1", "g2"],)"
      "\n" +
      members + "}"));
}

static_assert(read_json_problem(R"({"input_atomic_propositions": ["a"], "traces": ["a.x"],
                                    "output_atomic_propositions": ["x"]})")
                  ->hints.size() == 1);

TEST(json_problems_are_read) {
  CHECK_EQ(echo(R"("target": {"a": [1.5e-3, null, true]}, "assumptions": ["GF r1"],
                   "guarantees": ["\u00acg1 \/\\ \"g2\""],
                   "traces": ["r1 & r2.g1 & !g2#!r1 & !r2.!g1 & g2"])"),
           "assume G F r1; guarantee !g1 & g2; example {r1, r2} {g1, !g2} # {!r1, !r2} {!g1, g2}");
}

TEST(json_problems_refuse_what_the_prototype_accepts) {
  CHECK_EQ(echo(R"("traces": ["r1.g1", "r2.gg2"])"),
           "2:25: 'gg2' is not a declared signal; did you mean 'g2'?");
  CHECK_EQ(echo(R"("traces": ["r1 & !r1.g1"])"), "2:13: no values of the inputs satisfy this");
  CHECK_EQ(echo(R"("traces": ["r1.g1.r2"])"), "2:19: this is half a step: its outputs are missing");
  CHECK_EQ(echo(R"("guarantees": ["\u00ac\t&"])"), "2:25: expected a formula, found '&'");
  CHECK_EQ(echo(R"("guarantee": [])"), "2:1: unknown key 'guarantee'; did you mean 'guarantees'?");
  CHECK_EQ(echo(R"("safety": ["G !g1"])"), "2:1: unknown key 'safety'");
  CHECK_EQ(echo(R"("name": "mutex", "guarantees": ["G !g1"])"), "guarantee G !g1");
  CHECK_EQ(echo(R"("traces": [], "traces": [])"), "2:15: 'traces' is given twice");
  CHECK_EQ(echo(R"("traces": [1])"), "2:12: expected a string, found a number");
}

TEST(malformed_json_is_refused) {
  CHECK_EQ(echo(R"("traces": ["a" "b"])"), "2:16: expected ',' or ']', found '\"'");
  CHECK_EQ(echo(R"("traces": ["a /\ b"])"),
           "2:16: JSON has no such escape; write a backslash as \\\\");
  CHECK_EQ(echo(R"("traces": ["a)"), "2:12: this string is not closed on its line");
  CHECK_EQ(shown(read_json_problem("{}")), "1:1: this object lacks 'input_atomic_propositions'");
  CHECK(is_past_a_limit(read_json_problem(repeated("[", 1'000'000))));
}

}  // namespace read_json_problem_test
