#include "hintsynth/explain/surprises.hpp"

#include <string>

#include "explain/problems.hpp"
#include "hintsynth/explain/compare.hpp"
#include "hintsynth/report/write_report.hpp"
#include "test.hpp"

namespace surprises_test {
using namespace hintsynth;
using namespace test::problems;

Text surprises_in(const std::string& text) {
  const Problem problem = from(text);
  const Controller controller = synthesize_controller(problem).controller;
  Budget budget;
  Text all;
  for (const Diagnostic& warning :
       warning_messages(problem, find_surprises(problem, controller, budget))) {
    all += decimal(warning.place.line) + ": " + warning.message + "\n";
  }
  return all;
}

const std::string sequencer =
    "tick 1ms\ninputs on\noutputs rail, ready\n"
    "guarantee demand: G(rose(rail) -> held(on, 10s))\nguarantee G(ready <-> rail)\ncover up: "
    "ready\n";

TEST(a_sequencer_that_never_switches_on_is_reported) {
  CHECK_EQ(surprises_in(sequencer).view(),
           "0: outputs never change: the controller always gives !rail and !ready\n"
           "4: a trigger of guarantee 'demand' never occurs: rose(rail)\n");
  CHECK_EQ(surprises_in(sequencer + "prefer rail <-> on\n").view(), "");
  CHECK(!synthesize_controller(from(sequencer)).is_fit());
  CHECK(synthesize_controller(from(sequencer + "prefer rail\n")).is_fit());
}

TEST(unused_values_and_triggers_count_only_runs_that_keep_the_assumptions) {
  const std::string rules =
      "inputs a, b\noutputs m: {off, slow, fast}\nguarantee G(a -> m != off)\n"
      "guarantee G(b & X b -> X m = fast)\nguarantee G(m = fast -> b)\n";
  CHECK(has(surprises_in(rules + "assume G !b\n"), "the controller does not give m = fast\n"));
  CHECK(has(surprises_in(rules + "assume G(b -> X !b)\n"), "never occurs: b & X b\n"));
  CHECK_EQ(surprises_in(rules).view(), "");
}

// Each line parses, keeps the controller's choice, and is not proposed again.
Text check_settling(const std::string& text) {
  const Problem problem = from(text);
  const Controller controller = synthesize_controller(problem).controller;
  const List<OpenChoice> decisions = free_decisions(problem, controller, 3);
  CHECK(!decisions.empty());
  for (const OpenChoice& decision : decisions) {
    const Text line = settling_statement(problem, decision);
    const Problem settled = from(text + "\n" + std::string(line.view()) + "\n");
    const Controller after = synthesize_controller(settled).controller;
    Budget budget;
    if (CHECK(!after.parts.empty())) {
      CHECK(run_controller(after, decision.run, budget).back().letter ==
            decision.run.back().letter);
      for (const OpenChoice& open : free_decisions(settled, after, 3)) {
        CHECK(!(settling_statement(settled, open) == line));
      }
    }
  }
  return write_decisions(problem, decisions);
}

TEST(free_decisions_come_as_lines_that_settle_them) {
  CHECK(has(check_settling("inputs a\noutputs x\nguarantee G(a -> x)"),
            "  example {!a} {!x}  // also safe: {x}\n"));
  CHECK(
      has(check_settling(reading::source_file("examples/timed/watchdog.hints")), "  prefer !warn"));
  CHECK(has(check_settling("tick 1ms\ninputs a[3]\noutputs x[3]\n"
                           "guarantee forall i in 0..2: G(held(a[i], 1s) -> x[i])"),
            "  prefer forall i in 0..2: !x[i]"));
  const Problem closed = from("tick 1ms\ninputs a\noutputs x\nguarantee G(held(a, 1s) <-> x)");
  CHECK(free_decisions(closed, synthesize_controller(closed).controller, 3).empty());
}

TEST(a_choice_too_wide_to_read_is_left_out) {
  const Problem wide = from("inputs request[40]\noutputs x\nexample {request[0]} {x}");
  OpenChoice choice{.run = List<Stretch>(1), .signal = 40};
  choice.others.set = choice.others.bdds.variable(40);
  CHECK(has(settling_statement(wide, choice), "!request[39]} {!x}  // also safe: {x}"));
  CHECK_EQ(write_decisions(wide, {choice}).view(), "");
}

TEST(each_output_of_a_step_has_its_cause) {
  const Problem problem = from(
      "tick 1ms\ninputs a, b\noutputs w, x, y, z\nguarantee late: G(held(a, 1s) -> x)\n"
      "guarantee then: G(y -> X z)\nguarantee veto: G(b -> !z)\nprefer calm: !z\n");
  Budget budget;
  Letter a;
  a.set(0);
  const List<Stretch> run =
      run_controller(synthesize_controller(problem).controller, List<Stretch>{{a, 1000}}, budget);
  const Reason reason{.kind = Reason::Kind::by_output, .causes = causes_of(problem, run)};
  CHECK_EQ(write_step_reason(problem, run, reason).view(),
           "Step 1000, {!w, x, !y, !z}:\n  {!w} left open by the specification\n"
           "  {x} forced by guarantee 'late'\n"
           "  {!y} forced by guarantee 'then' and guarantee 'veto'\n"
           "  {!z} chosen by preference 'calm'\n");
}

TEST(the_edges_of_independent_parts_name_their_own_guarantees) {
  const Problem problem = from(
      "inputs a[24]\noutputs x[24]\nguarantee start: forall i in 0..23: !x[i]\n"
      "guarantee delay: forall i in 0..23: G(a[i] <-> X x[i])\n");
  const Controller controller = synthesize_controller(problem).controller;
  const Text text = write_part_reasons(problem, controller, why_each_part(problem, controller));
  CHECK(has(text, "Part 24\n") && has(text, "{x[23]} forced by guarantee 'delay'"));
}

Text report_of(const std::string& text, const char* title) {
  const Problem problem = from(text);
  Budget budget;
  return write_report(problem, synthesize_controller(problem).controller, budget, {title});
}

TEST(a_report_has_requirements_transitions_covers_and_a_diagram) {
  const Text report = report_of(reading::source_file("examples/timed/watchdog.hints"), "watchdog");
  for (const char* part : {"# watchdog\n", "```mermaid\nstateDiagram-v2\n", "### warns (p.hints:",
                           "G(held(quiet, latest - 5s) -> warn)", "- `warn` if `", ", for 24.99 s ",
                           "## What was verified", "## What was trusted"}) {
    CHECK(has(report, part));
  }
}

TEST(users_text_stays_text_in_a_report) {
  const Text report = report_of(
      "// <script> *bold* [a](b)\ninputs \"a`;%%\"\noutputs m: {\"<b>|\", \"x\\\"-->\"}\n"
      "guarantee \"# ``h\": G(\"a`;%%\" <-> X m = \"<b>|\")\n",
      "1. <t>");
  for (const char* part : {"# 1\\. \\<t\\>\n", "\n\\<script\\> \\*bold\\* \\[a\\](b)\n",
                           "| \\<b\\>\\|, x\"--\\> |", "### \\# \\`\\`h (", "a#96;#59;#37;#37;"}) {
    CHECK(has(report, part));
  }
  CHECK_EQ(detail::markdown_code("`a").view(), "`` `a ``");
  CHECK_EQ(detail::markdown_block("", "```\n").view(), "````\n```\n````\n");
}

}  // namespace surprises_test
