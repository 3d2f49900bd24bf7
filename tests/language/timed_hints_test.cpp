// Time, memory and preferences in problem files.
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/problem/preferences.hpp"
#include "language/reading.hpp"
#include "test.hpp"

namespace timed_hints_test {
using namespace hintsynth;
using namespace reading;

// Line 3 is the first of `statements`.
Result<Problem> problem_of(const std::string& statements, const ReadOptions& options = {}) {
  return read_hints(
      "inputs a, b, r[3], n: 0..5\noutputs x, light: {red, amber, green}, mode: {off, on}\n" +
          statements,
      options);
}
std::string echo(const std::string& statements, const ReadOptions& options = {}) {
  return body(problem_of(statements, options));
}

static_assert(read_hints("tick 10ms\ninputs a\ndefine d(n) = held(a, n)\nprefer d(3s)")
                  ->bounds[0]
                  .bound.value == 300);

static_assert(
    read_hints("inputs a, m: {low, high}, n: 0..20\ndefine is(c) = m = c\n"
               "cover forall c in m: is(c) | n > prev(n) + 1 | (n + int(a)) % 4 = count(a, !a)")
        ->covers.size() == 1);

TEST(durations_are_integers) {
  CHECK_EQ(echo("assume F[20ms:1.5s] held(a, 2 min - 1) & X[1h / 2] b\ntick 10 ms"),
           "assume F[2:150] held(a, 11999) & X[180000] b");
  const std::string text = "tick 10ms\nparam t = 1s\nassume X[t] a";
  CHECK_EQ(echo(text, {.parameters = {*read_parameter("t=50ms")}}), "assume X[5] a");
  CHECK_EQ(echo(text, {.parameters = {*read_parameter("t=7")}}), "assume X[7] a");
  CHECK_EQ(echo(text, {.parameters = {*read_parameter("tick=500µs")}}), "assume X[2000] a");
  CHECK_EQ(echo(text, {.parameters = {*read_parameter("t=15ms")}}),
           "4:7: 't=15ms' is not a whole number of ticks of 10ms");
  CHECK_EQ(echo(text, {.parameters = {*read_parameter("tick=5")}}),
           "3:6: the tick is set with a unit, as in tick=10ms");
  CHECK(!read_parameter("t=") && !read_parameter("=3") && !read_parameter("t=3sec") &&
        !read_parameter("t"));
  CHECK_EQ(echo("tick 10ms\nassume X[25ms] a"),
           "4:10: '25ms' is not a whole number of ticks of 10ms");
  CHECK_EQ(
      echo("assume X[3s] a"),
      "3:10: '3s' is a duration, so the problem needs the length of a step, as in 'tick 10ms'");
  CHECK_EQ(echo("tick 1s\ntick 2s"), "4:6: this contradicts an earlier 'tick'");
  CHECK_EQ(echo("tick 0ms"), "3:6: a tick must be longer than 0");
  CHECK_EQ(echo("tick 0.5us"), "3:6: a duration is a whole number of microseconds");
  CHECK_EQ(echo("tick 1ms\nassume X[3sec] a"),
           "4:11: 'sec' is not a unit; the units are us, ms, s, min and h");
  CHECK(echo("tick 10").starts_with("3:6: expected a number with a unit"));
  CHECK(is_past_a_limit(problem_of("tick 1us\nassume X[1h] a")));
  CHECK(is_past_a_limit(problem_of("tick 1s\nassume X[99999999999999999999999h] a")));
}

TEST(durations_are_put_in_words) {
  CHECK(duration_text(2999, 10'000) == "29.99 s" && duration_text(5, 10'000) == "50 ms");
  CHECK(duration_text(120, 1'000'000) == "2 min" && duration_text(1001, 1) == "1.001 ms");
  CHECK(duration_text(3, 0) == "3 steps" && duration_text(1, 0) == "1 step");
}

TEST(repeats_stay_numbers_where_there_is_a_tick_or_no_room) {
  CHECK_EQ(echo("tick 1s\nlet s = {a} {x} * 1min\nexample s * 2 # (s # {} {}) * 2"),
           "example {a} {x} * 120 # {a} {x} * 60 # {} {} # {a} {x} * 60 # {} {}");
  CHECK_EQ(echo("example {a} {x} * 2147483648"), "example {a} {x} * 2147483648");
  CHECK_EQ(problem_of("example {a} {x} * 5000")->hints[0].steps.size(), 5000U);
  CHECK(is_past_a_limit(problem_of("example ({a} {x} * 2147483648) * 2")));
}

TEST(definitions_take_integers_values_formulas_and_terms) {
  CHECK_EQ(echo("assume forall i in 0..1: Fresh(1 + i)\ndefine Fresh(k) = r[k] & exists i in "
                "0..k-1: rose(r[i])"),
           "assume r[1] & rose(r[0]) & r[2] & (rose(r[0]) | rose(r[1]))");
  CHECK_EQ(echo("define is(c) = light = c\nassume is(amber) | forall c in {red}: is(c)"),
           "assume light = amber | light = red");
  CHECK_EQ(echo("define answers(p, q) = G(p -> F q)\nassume answers(a & b, x)"),
           "assume G((a & b) -> F x)");
  CHECK_EQ(
      echo(
          "define tries = count(a, b)\ndefine over(t) = t > 2\nassume over(tries) | tries + 1 < 2"),
      "assume count(a, b) >= 3 | count(a, b) < 1");
  CHECK_EQ(echo("define red = light = red\nexample {a} {red}"), "example {a} {light = red}");
  std::string doubling = "define d0 = a\n";
  for (int level = 1; level < 80; ++level) {
    doubling += "define d" + std::to_string(level) + " = d" + std::to_string(level - 1) + " U d" +
                std::to_string(level - 1) + "\n";
  }
  CHECK(problem_of(doubling + "assume d79"));
}

TEST(later_files_use_earlier_definitions) {
  Definitions definitions;
  const ReadOptions options{.definitions = &definitions};
  const Problem first =
      *problem_of("tick 1s\ndefine one(i) = r[i]\ndefine long(i) = held(one(i), 1min)", options);
  CHECK_EQ(body(add_hints(first, "prefer long(2) -> x\nexample {one(0)} {} * 2s", options)),
           "prefer held(r[2], 60) -> x; example {r[0]} {} * 2");
  CHECK_EQ(body(add_hints(first, "cover long(3)", options)),
           "1:7: index 3 is outside 'r', which runs from 0 to 2");
}

TEST(mistakes_about_memory_have_their_place) {
  const std::string future =
      " is about this step and earlier ones, so it cannot hold a future operator";
  CHECK_EQ(echo("assume prev(a & X b)"), "3:17: 'prev'" + future);
  CHECK_EQ(echo("assume (F a) since b"), "3:9: 'since'" + future);
  CHECK_EQ(echo("define soon = F a\nassume count(a, soon) > 1"), "4:17: 'count'" + future);
  CHECK_EQ(echo("prefer a U b"), "3:10: 'prefer'" + future);
  CHECK_EQ(echo("cover G a"), "3:7: 'cover'" + future);
  CHECK_EQ(echo("define p = a & q\ndefine q = prev(p)"), "4:17: 'p' is defined in terms of itself");
  CHECK_EQ(echo("define p(i) = r[i] | p(i + 1)"), "3:22: 'p' is defined in terms of itself");
  CHECK_EQ(echo("define p(i) = r[i]\nassume p"), "4:8: 'p' takes 1 argument, not 0");
  CHECK_EQ(echo("define {"), "3:8: expected a name for the definition, found '{'");
  CHECK_EQ(echo("define a = b"), "3:8: 'a' is already a signal");
  CHECK_EQ(echo("define p = a\ndefine p = b"), "4:8: 'p' is already defined");
  CHECK_EQ(echo("define quiet = a\nassume queit"),
           "4:8: 'queit' is not a declared signal; did you mean 'quiet'?");
  CHECK_EQ(echo("assume hold(a, 3)"), "3:8: 'hold' is not a declared signal; did you mean 'held'?");
  CHECK_EQ(echo("assume held(a)"),
           "3:14: expected ',' and a second operand, as in held(p, steps), found ')'");
  CHECK_EQ(echo("assume light = prev(mode)"),
           "3:16: 'light' and 'mode' have different values, so they cannot be compared");
  CHECK_EQ(echo("assume light < n"),
           "3:16: 'light' and 'n' have different values, so they cannot be compared");
  CHECK_EQ(echo("assume prev(n) = 6"), "3:18: '6' is not a value of 'n'");
  CHECK_EQ(echo("assume count(a, b) > red"), "3:22: 'red' is a value's name, not a number");
  CHECK_EQ(echo("assume n = a"), "3:12: 'a' is true or false, so it cannot be added or compared");
  CHECK_EQ(echo("assume G count(a, b)"),
           "3:10: 'count(a, b)' is a number, so compare it with another");
  CHECK(echo("assume count(a, b) < count(b, a)").starts_with("3:22: this needs unbounded memory"));
  CHECK_EQ(echo("define p = prev(a)\nexample {p} {}"),
           "4:10: a step describes one moment, so it has no temporal operators");
  CHECK_EQ(echo("define p = x\nexample {p} {}"),
           "4:10: 'x' is an output, but this half of the step is for inputs");
  CHECK(is_past_a_limit(problem_of("assume " + repeated("prev(", 100'000))));
  CHECK(problem_of("assume count(a, b) + count(b, a) > 2000000000"));
  CHECK(echo("assume count(a, b) / 3 > 2000000000")
            .starts_with("3:26: this needs unbounded memory, or over 32 bits"));
}

TEST(no_new_word_is_reserved) {
  for (const std::string word :
       {"tick", "define", "internal", "prefer", "cover", "fallback", "prev", "rose", "once",
        "since", "held", "count", "in", "int", "strict"}) {
    const auto with = [&](std::string text) {
      for (std::size_t at = text.find('@'); at != std::string::npos; at = text.find('@')) {
        text.replace(at, 1, word);
      }
      return text;
    };
    const auto same = [&](const std::string& text, const std::string& wanted) {
      CHECK_EQ(shown(read_hints(with(text))), with(wanted));
    };
    same("inputs a,\n@\nguarantee a &\n@ U a |\n@ Wa |\n@\n& a\nguarantee\n@: X[1]\n@",
         "inputs  a, @; outputs; guarantee a & (@ U a) | (@ W a) | @ & a; guarantee @: X @");
    same("outputs m: {a,\n@}\nguarantee m =\n@", "inputs; outputs m: {a, @}; guarantee m = @");
    same("param k = 1,\n@ = 3\ninputs r[\n@ - 1]", "inputs  r[2]; outputs");
    same("let\n@ = {} {}\nexample\n@ #\n@ * 2", "inputs; outputs; example {} {} # {} {} # {} {}");
    same("inputs r[2]\nassume forall\n@ in 0..1: r[@]",
         "inputs  r[2]; outputs; assume r[0] & r[1]");
  }
  CHECK_EQ(
      shown(read_hints("inputs tick, count,\ninternal Mode\ntick 1s\ncover count(tick, count) > "
                       "1\nprefer\n Mode")),
      "tick 1s; inputs  tick, count; internal Mode; prefer Mode; cover count(tick, count) >= 2");
}

TEST(plus_and_star_stay_or_and_and_where_spot_reads_them_so) {
  CHECK_EQ(echo("assume light = red + a * b"), "assume light = red | a & b");
  CHECK_EQ(echo("assume 1 + n = 3"), "assume true | n = 3");
  CHECK_EQ(echo("assume 1 + n > 3"), "assume n >= 3");
}

TEST(requirements_keep_their_words) {
  const Result<Problem> problem = read_hints(
      "// A lamp.\n// It is small.\ntick 10ms // not this\ninputs a\noutputs x\nparam late = 3s\n"
      "define slow(i) = held(a, late  - i)\n// nor this\n\n/* Above,\n * twice. */\n"
      "guarantee one: G(slow(1) // inside\n   -> F[0:1s] x) // Beside.\ncover count(a, x) > late");
  REQUIRE(problem);
  CHECK_EQ(problem->comment.view(), "A lamp.\nIt is small.");
  CHECK_EQ(problem->guarantees[0].text.view(), "G(slow(1) -> F[0:1s] x)");
  CHECK_EQ(problem->guarantees[0].comment.view(), "Above,\ntwice.\nBeside.");
  CHECK(problem->covers[0].comment.empty());
  REQUIRE(problem->definitions.size() == 1 && problem->bounds.size() == 3);
  CHECK(problem->definitions[0].name == "slow(1)" &&
        problem->definitions[0].formula == problem->bounds[0].formula);
  CHECK(problem->parameters[0].name == "late" && problem->parameters[0].value == 300);
  CHECK(problem->bounds[0].bound.name == "late - i" && problem->bounds[1].bound.name == "1s");
  CHECK(problem->bounds[2].bound.value == 300 &&
        problem->bounds[2].formula == problem->covers[0].formula);
}

TEST(a_preference_splits_where_the_user_joined_it) {
  const Result<Problem> problem = problem_of(
      "prefer light = amber & fell(a) & rose(!b) & !changed(n) & n in 2..4 & forall i in 0..2: "
      "r[i]");
  CHECK_EQ(detail::preferred_conjuncts(*problem, problem->preferences[0].formula).size(), 8U);
}

TEST(a_fallback_gives_each_output_one_value) {
  CHECK_EQ(echo("fallback light = green\nfallback {x, mode != on}"),
           "fallback light = green & x & mode = off");
  CHECK_EQ(echo("fallback x\nfallback !x"), "4:10: no values of the outputs satisfy the fallback");
  CHECK_EQ(echo("fallback a"), "3:10: 'a' is an input, but this half of the step is for outputs");
}

TEST(strict_semantics_are_said_in_ltl) {
  CHECK_EQ(echo("semantics strict\nassume b & G(a -> X b)\nassume G F a\nguarantee one: G "
                "x\nguarantee !x\n"
                "guarantee G F x"),
           "assume b; guarantee one: x W !(a -> X b); guarantee !x; guarantee (G(a -> X b) & G F "
           "a) -> G F x");
}

TEST(timed_examples_read_back) {
  for (const char* name :
       {"annunciator", "burner", "debounce", "junction", "lift", "rails", "shared_bus", "valve",
        "watchdog", "shown/keypad", "shown/tcp", "unrolled/burner"}) {
    const Result<Problem> problem =
        read_hints(source_file(std::string("examples/timed/") + name + ".hints"));
    REQUIRE(problem);
    CHECK_EQ(shown(read_hints(*write_hints(*problem))), shown(problem));
  }
}

}  // namespace timed_hints_test
