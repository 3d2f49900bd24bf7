#include "hintsynth/language/read_hints.hpp"

#include "language/reading.hpp"
#include "test.hpp"

namespace read_hints_test {
using namespace hintsynth;
using namespace reading;

// Line 3 is the first of `statements`.
std::string echo(const std::string& statements) {
  return body(
      read_hints("inputs a, b, r[3]\noutputs x, y, light: {red, amber, green}\n" + statements));
}

static_assert(read_hints("inputs a\noutputs x\nguarantee G(a -> F x)\nexample {a} {x | !x} * 2")
                  ->hints[0]
                  .steps.size() == 2);
static_assert(read_hints("inputs a\nguarantee é").error().place.column == 11);

TEST(hints_keep_labels_and_places) {
  const Result<Problem> problem = read_hints(
      "// note\nguarantee safe: G(a\n  -> x)\ninputs a\noutputs x\nsemantics moore\n"
      "assume GF a\n  avoid \"not this\": {a}.{x}\n # {} {!x}",
      {.file = "f"});
  CHECK_EQ(shown(problem),
           "inputs  a; outputs x; semantics moore; assume G F a; guarantee safe: G(a -> x); "
           "avoid \"not this\": {a} {x} # {} {!x}");
  REQUIRE(problem);
  CHECK(place_text(problem->guarantees[0].place) == "f:2:1");
  CHECK(place_text(problem->hints[0].place) == "f:8:3" && problem->hints[0].steps[1].line == 9);
  CHECK_EQ(shown(read_hints("inputs\noutputs")), "inputs; outputs");
  CHECK_EQ(shown(read_hints("inputs a,\n param\nguarantee a |\n param U a")),
           "inputs  a, param; outputs; guarantee a | (param U a)");
}

TEST(hints_repeat_and_loop) {
  CHECK_EQ(echo("let s = {a, b | r[0]} {x}\nexample s * 2 # ({} {y} # s) * 0 # loop {!a} {} # s"),
           "example {a, b | r[0]} {x} # {a, b | r[0]} {x} # loop {!a} {} # {a, b | r[0]} {x}");
  CHECK_EQ(echo("let idle = loop {} {x}\navoid {a} {light = red} # idle"),
           "avoid {a} {light = red} # loop {} {x}");
  CHECK_EQ(echo("example (loop {} {x}) # {} {}"),
           "3:25: nothing can follow a loop, which never ends");
  CHECK_EQ(echo("example loop {} {x} * 0"), "3:9: this loop has no steps");
  CHECK_EQ(echo("let loop = {a} {x}\nexample loop"), "example {a} {x}");
}

TEST(hints_range_over_indices) {
  CHECK_EQ(echo("example forall i in 0..1: {r[i]} {x} * (i + 1)"),
           "example {r[0]} {x}; example {r[1]} {x} # {r[1]} {x}");
  CHECK_EQ(echo("example (for i in 0..2 where i != 1: {r[i]} {}) # {exists i in 0..1: r[i], a} {}"),
           "example {r[0]} {} # {r[2]} {} # {r[0] | r[1], a} {}");
  CHECK_EQ(echo("example {a} {x} # for i in 3..2: loop {r[i], false} {}"), "example {a} {x}");
}

TEST(parameters_can_be_overridden) {
  const std::string text = "outputs g[m], at: 0..n\nparam n = 1, m = 2 * n\nguarantee at = n";
  CHECK_EQ(shown(read_hints(text)), "inputs; outputs g[2], at: {0, 1}; guarantee at = 1");
  CHECK_EQ(shown(read_hints(text, {.parameters = {{"n", 2}}})),
           "inputs; outputs g[4], at: {0, 1, 2}; guarantee at = 2");
  CHECK_EQ(shown(read_hints(text, {.parameters = {{"N", 2}}})),
           "1:1: this file has no parameter 'N'; did you mean 'n'?");
  for (const Index size : {1U, 2U, 12U}) {
    const Result<Problem> arbiter =
        read_hints(source_file("examples/arbiter.hints"), {.parameters = {{"n", size}}});
    REQUIRE(arbiter);
    CHECK(arbiter->signals.size() == 2 * size && arbiter->hints[2].steps.size() == size + 1);
  }
}

TEST(added_hints_see_earlier_definitions) {
  Definitions definitions;
  const ReadOptions options{.definitions = &definitions};
  const Problem first = *read_hints("param n = 2\ninputs a\noutputs x\nlet s = {a} {x}", options);
  CHECK_EQ(body(add_hints(first, "inputs a\nexample s * n", options)), "example {a} {x} # {a} {x}");
  CHECK_EQ(body(add_hints(first, "outputs a")), "1:9: 'a' is already declared as an input");
  CHECK(add_hints(first, "// nothing yet"));
}

TEST(strict_semantics_reaches_added_statements) {
  const Text first = "semantics strict\ninputs a\noutputs y\nassume G F a\nguarantee G(y -> a)\n";
  const Text second = "assume G(y -> X a)\nguarantee G F y\n";
  CHECK_EQ(body(add_hints(*read_hints(first), second)), body(read_hints(first + second)));
}

TEST(where_tells_a_name_from_the_number_at_its_position) {
  const std::string gear = "inputs gear: {1, 2, reverse}\nguarantee forall v in gear where ";
  CHECK_EQ(echo(gear + "v != reverse: gear = v -> x"), echo(gear + "v = 1 | v = 2: gear = v -> x"));
  CHECK_EQ(echo(gear + "v = 2: gear = v"), "inputs  gear: {1, 2, reverse}; guarantee gear = 2");
  CHECK_EQ(echo(gear + "v < reverse: gear = v -> x"), echo(gear + "v != reverse: gear = v -> x"));
  CHECK_EQ(echo(gear + "v != reverse & v > 1: gear = v"), echo(gear + "v = 2: gear = v"));
  CHECK_EQ(echo(gear + "v != 1: forall i in 2..2 where v = i: gear = v"),
           echo(gear + "v != 1: forall i in 2..2 where v = 2: gear = v"));
  CHECK_EQ(echo("define other(v) = forall w in gear where w != v: gear = w -> x\n"
                "inputs gear: {1, 2, reverse}\nguarantee other(reverse)"),
           echo(gear + "v != reverse: gear = v -> x"));
  const std::string twice = "inputs shade: {green, red}\n";
  CHECK_EQ(echo(twice + "define other(v) = forall w in shade where w != v: shade = w\n" +
                "guarantee other(red)"),
           echo(twice + "guarantee shade = green"));
  CHECK_EQ(echo(gear + "v < 9: x"), "4:38: 9 is not among these values");
}

TEST(a_bound_reads_the_same_with_and_without_a_setting) {
  CHECK_EQ(echo("define k = 3\nguarantee X[k] x"), "guarantee X[3] x");
  for (const char* setting : {"", "\nsetting s: 0..3 = 1"}) {
    CHECK_EQ(echo(std::string("guarantee F[0:green] x") + setting),
             "3:15: expected a number, a parameter or an index, found 'green'");
  }
  CHECK(!read_hints("param n = 2\ninputs a\ndefine f(n) = X[n] a\nguarantee f(a)"));
}

TEST(a_sum_that_starts_with_one_is_not_written_as_a_disjunction) {
  const std::string number = "inputs t: 0..100\nguarantee ";
  CHECK_EQ(echo("param n = 1\n" + number + "n + t = 3"),
           "inputs  t: 0..100; guarantee (1 + t) = 3");
  CHECK_EQ(echo(number + "(1 + t) = 3"), "inputs  t: 0..100; guarantee (1 + t) = 3");
}

TEST(hints_refuse_mistakes) {
  CHECK_EQ(echo("example {a, b, !a} {x}"), "3:10: no values of the inputs satisfy this");
  CHECK_EQ(echo("example {} {x | y, !x, !y}"), "3:13: no values of the outputs satisfy this");
  CHECK_EQ(echo("avoid {} {light = red, light = green}"),
           "3:11: no values of the outputs satisfy this");
  CHECK_EQ(echo("example {a} {x} # {b}"),
           "3:19: this is half a step: write {inputs} {outputs}, with {} for any values");
  CHECK_EQ(echo("example {x} {a}"),
           "3:10: 'x' is an output, but this half of the step is for inputs");
  CHECK_EQ(echo("example {X a} {}"),
           "3:10: a step describes one moment, so it has no temporal operators");
  CHECK_EQ(echo("example {a} {x} {b} {y}"), "3:17: expected '#', found '{'");
  CHECK_EQ(
      echo("assume a\nguarentee x"),
      "4:1: expected an operator or a new statement, found 'guarentee'; did you mean 'guarantee'?");
  CHECK_EQ(echo("assume a # why"),
           "3:10: '#' only joins the steps of a trace; a comment starts with //");
  CHECK_EQ(read_hints("# title").error().message.view(),
           "'#' only joins the steps of a trace; a comment starts with //");
  CHECK_EQ(echo("assume a;"), "3:9: a statement needs no ';', as the next keyword ends it");
  CHECK_EQ(echo("G(a -> x)"), "3:1: a formula needs 'guarantee' or 'assume' in front of it");
  CHECK_EQ(echo("assume a guarantee x"), "3:10: 'guarantee' must be the first word of its line");
  CHECK_EQ(echo("assume a &  \n\nguarantee x"), "3:11: expected a formula after this");
  CHECK_EQ(echo("inputs r"), "3:8: this name clashes with an earlier signal, array or enumeration");
  CHECK(!read_hints("// empty"));
}

TEST(hints_refuse_what_expands_too_far) {
  for (const std::string& text :
       {std::string("example ({} {} # {} {}) * 2000000000"), std::string("inputs r[1000000]"),
        std::string("let a = ({} {} # {} {}) * 750\nlet b = a * 1500"),
        std::string("inputs v: 0..9999999999"),
        std::string("guarantee forall i, j in 0..999999 where 0 = 1: true"),
        std::string("param n = 99999 * 99999"), "example " + repeated("(", 1'000'000)}) {
    CHECK(is_past_a_limit(read_hints(text)));
  }
  Budget budget({.work = 1000});
  CHECK(!read_hints("guarantee forall i in 0..9999: true", {.budget = &budget}) &&
        budget.stopped());
}

TEST(written_hints_read_back) {
  for (const char* name : {"arbiter", "ebike", "lift", "mutex", "time_slots"}) {
    const Result<Problem> problem =
        read_hints(source_file(std::string("examples/") + name + ".hints"));
    REQUIRE(problem);
    CHECK_EQ(shown(read_hints(*write_hints(*problem))), shown(problem));
  }
}

std::string widened(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(big_endian ? unit & 0xFFU : unit >> 8U);
  }
  return bytes;
}

TEST(hints_read_the_same_however_saved) {
  const std::string clean = shown(read_hints("inputs a\noutputs x\nguarantee G(a -> !x)\n"));
  const std::u16string wide = u"inputs a // 🙂\r\noutputs x\r\nguarantee □(a → ¬x)";
  for (const std::string& bytes :
       {std::string("\xEF\xBB\xBFinputs\ta\r\n\xC2\xA0outputs x\r\nguarantee G(a –> !x)\r\n\x1A"),
        std::string("inputs a // caf\xE9\routputs\xA0x\rguarantee G(a -> \xACx)"),
        widened(wide, false), widened(wide, true), widened(u"\uFEFF" + wide, false),
        widened(u"\uFEFF" + wide, true)}) {
    CHECK_EQ(shown(read_hints(bytes)), clean);
  }
  CHECK(decode(widened(u"\uFEFFé🙂\r\n", true)) == "é🙂\n");
  CHECK_EQ(shown(read_hints(std::string("PK\3\4\0", 5))),
           "1:5: this is not a text file: it has a zero byte");
}

TEST(diagnostics_point_at_the_mistake) {
  const Result<Problem> problem =
      read_hints("inputs button\n\tassume □ buton", {.file = "f.hints"});
  CHECK_EQ(diagnostic_text(problem.error()).view(),
           "f.hints:2:11: error: 'buton' is not a declared signal; did you mean 'button'?\n"
           "   assume □ buton\n"
           "            ^\n");
  const std::string terms = repeated("1 & ", 1000);
  const std::string text(
      diagnostic_text(read_hints("assume " + terms + "\x1B" + terms).error()).view());
  const std::size_t line = text.find('\n');
  CHECK(text.size() < 300 && text.find('\x1B') == std::string::npos);
  CHECK_EQ(text.find('?', line) - line, text.find('^') - text.find('\n', line + 1));
}

}  // namespace read_hints_test
