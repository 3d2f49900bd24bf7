#include "hintsynth/language/read_tlsf.hpp"

#include "hintsynth/language/read_hints.hpp"
#include "language/reading.hpp"
#include "test.hpp"

namespace read_tlsf_test {
using namespace hintsynth;
using namespace reading;

// The definitions are on line 2 and the sections on line 4.
std::string file(const std::string& sections, const std::string& definitions = "",
                 const std::string& model = "SEMANTICS: Mealy TARGET: Mealy") {
  return "INFO { TITLE: \"a // b\" " + model +
         " TAGS: t, \"u\" } GLOBAL { PARAMETERS { n = 3; } DEFINITIONS {\n" + definitions +
         "\n} } MAIN { INPUTS { a; b; r[n] } OUTPUTS { p; q; }\n" + sections + "}";
}

std::string formula(const std::string& text, const std::string& definitions = "") {
  const std::string shown = body(read_tlsf(file("GUARANTEE {" + text + "}", definitions)));
  return shown.starts_with("guarantee ") ? shown.substr(10) : shown;
}

// A number shows as that many steps of delay.
std::string number(const std::string& text) { return formula("X[10 + (" + text + ")] a"); }

static_assert(
    read_tlsf("INFO { SEMANTICS: Moore } MAIN { OUTPUTS { g[2] } ASSERT { ||[0 <= i < 2] g[i] } }")
        ->guarantees.size() == 1);

TEST(tlsf_has_its_own_precedence) {
  CHECK_EQ(formula("a && b U p -> q"), "(a & b) U (p -> q)");
  CHECK_EQ(formula("a R b R p U q W a"), "(a R b) R (p U (q W a))");
  CHECK_EQ(formula("NOT a OR b AND X p IMPLIES q EQUIV a"), "(!a | b & X p) -> (q <-> a)");
  CHECK_EQ(formula("&&[0 <= i < 2] !r[i] && a -> F[1:2] p"), "(!r[0] & !r[1] & a) -> F[1:2] p");
  CHECK_EQ(formula("! 1 + 1 == 3 && a"), "a");
  CHECK_EQ(number("2 + 24 / 2 * 3 - 1 + (0 - 1) % n"), "X[17] a");
}

TEST(tlsf_has_sets_and_big_operators) {
  CHECK_EQ(formula("||[i IN {0, 2 .. n}, i < j <= 2] (r[i] && r[j])"), "r[0] & r[1] | r[0] & r[2]");
  CHECK_EQ(formula("&&[s <- {a, b, a}] G s"), "G a & G b");
  CHECK_EQ(number("|{1, 2} (+) {2, 3, 4} (*) {4, 5}| + MAX ({1, 9} (\\) {9}) + MIN {7, 6 .. 5}"),
           "X[19] a");
  CHECK_EQ(
      number("+[0 < i <= n] i + PROD[i IN {2, 5}] i + SIZEOF r + SIZE (CUP[0 <= i < 4] {i / 2})"),
      "X[31] a");
}

TEST(tlsf_definitions_recurse_and_match) {
  CHECK_EQ(
      formula(
          "chain(r, last)",
          "last = n - 1; chain(bus, i) = i == 0 : bus[0] otherwise : chain(bus, i - 1) U bus[i];"),
      "(r[0] U r[1]) U r[2]");
  CHECK_EQ(
      formula(
          "weak(G (a U b) && (p && q))",
          "weak(f) = f ~ x U y : x W y  f ~ G x : G weak(x)  f ~ x && _ : weak(x)  otherwise : f;"),
      "G(a W b)");
  CHECK_EQ(formula("f(9000)", "f(i) = i > 0 : f(i - 1)  i <= 0 : a;"), "a");
}

TEST(tlsf_evaluates_a_call_once_and_shares_the_result) {
  const Result<Problem> problem =
      read_tlsf(file("ASSERT { f(60) }", "f(i) = i == 0 : a  otherwise : f(i - 1) U X f(i - 1);"));
  REQUIRE(problem);
  CHECK(problem->formulas.size() < 200 && !write_ltl(*problem) && !write_hints(*problem));
}

TEST(tlsf_enumerations_exclude_unlisted_codes) {
  CHECK_EQ(body(read_tlsf(
               file("INPUTS { mode m } OUTPUTS { bit o; mode k } GUARANTEE { m == Up -> k != Off }",
                    "enum mode = Off: 0* Up: 10; enum bit = Lo: 0 Hi: 1;"))),
           "assume G(!m[0] | m[0] & !m[1]); guarantee G(!k[0] | k[0] & !k[1]); "
           "guarantee (m[0] & !m[1]) -> !!k[0]");
}

TEST(tlsf_preset_is_owed_whatever_the_assumptions_do) {
  const std::string rest =
      "INITIALLY { r[0] } REQUIRE { a } ASSERT { q } ASSUME { F b } GUARANTEE { F p }";
  CHECK_EQ(body(read_tlsf(file(rest))),
           "assume r[0]; assume G a; assume F b; guarantee G q; guarantee F p");
  CHECK_EQ(body(read_tlsf(file("PRESET { p }" + rest))),
           "assume r[0]; guarantee p; guarantee (G a & F b) -> (G q & F p)");
  CHECK_EQ(body(read_tlsf(
               file("REQUIREMENTS { a } INVARIANTS { q } ASSUMPTIONS { b } GUARANTEES { p }"))),
           "assume G a; assume b; guarantee G q; guarantee p");
}

TEST(tlsf_strict_holds_invariants_until_a_requirement_breaks) {
  const std::string strict = "SEMANTICS: Mealy,Strict TARGET: Mealy";
  CHECK_EQ(body(read_tlsf(file("REQUIRE { a; b } ASSERT { p; q } GUARANTEE { F p }", "", strict))),
           "guarantee (p & q) W !(a & b); guarantee (G a & G b) -> F p");
  CHECK_EQ(body(read_tlsf(file("ASSUME { F a } ASSERT { p }", "", strict))), "guarantee G p");
}

TEST(tlsf_takes_the_kind_of_controller_from_the_target) {
  const auto echo = [](const char* model) {
    return body(read_tlsf(file("ASSERT { a <-> p }", "", model)));
  };
  CHECK_EQ(echo("SEMANTICS: Moore TARGET: Moore"), "semantics moore; guarantee G(a <-> p)");
  CHECK_EQ(echo("SEMANTICS: Moore TARGET: Mealy"), "guarantee G(a <-> p)");
  CHECK_EQ(echo("SEMANTICS: Mealy TARGET: Moore"), "semantics moore; guarantee G(a <-> p)");
  CHECK(echo("SEMANTICS: Finite,Moore").find("finite-trace TLSF is not supported") !=
        std::string::npos);
}

TEST(tlsf_parameters_are_overridden_and_reach_hints) {
  Definitions definitions;
  const ReadOptions options{.parameters = {{"n", 5}}, .definitions = &definitions};
  CHECK_EQ(body(add_hints(*read_tlsf(file(""), options), "example {r[n - 1], r_0} {p}", options)),
           "example {r[4], r[0]} {p}");
  CHECK(!read_tlsf(file(""), {.parameters = {{"m", 5}}}));
}

TEST(tlsf_places_its_errors) {
  CHECK_EQ(formula("lats", "last = a;"), "4:12: 'lats' is not declared; did you mean 'last'?");
  CHECK_EQ(formula("r[n]"), "4:12: index 3 is outside this bus of 3");
  CHECK_EQ(formula("a && r"), "4:14: expected a formula here, found a bus");
  CHECK_EQ(formula("a b"), "4:14: expected ';', found 'b'");
  CHECK_EQ(formula("x", "x = y; y = x;"), "2:12: 'x' is defined in terms of itself");
  CHECK_EQ(formula("f(1, 2)", "f(i) = a;"), "4:12: 'f' takes 1 argument, not 2");
  CHECK_EQ(formula("f(1)", "f(i) = i > 1 : a;"), "4:12: no guard of 'f' holds for this call");
  CHECK_EQ(formula("f(a)", "f(s) = s : a;"), "2:8: a guard cannot depend on signals");
}

TEST(tlsf_takes_wide_input_and_refuses_endless_expansion) {
  CHECK(formula(repeated("(", 100'000) + "a" + repeated(" && b)", 100'000)) ==
        "a" + repeated(" & b", 100'000));
  const std::string definitions = "loop(i) = loop(i); wide(s) = s (+) wide(s);";
  for (const std::string& text :
       {std::string("loop(0)"), std::string("&&[0 <= i < 2000000000] a"), std::string("Y[99999] a"),
        std::string("|wide({0, 1 .. 999})| > 0"), repeated("(", 1'000'000), repeated("{", 1000),
        repeated("X ", 3000) + "a"}) {
    CHECK(is_past_a_limit(read_tlsf(file("ASSERT {" + text + "}", definitions))));
  }
}

}  // namespace read_tlsf_test
