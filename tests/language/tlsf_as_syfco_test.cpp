// Where syfco's reading of TLSF is not the obvious one.
#include "hintsynth/language/read_tlsf.hpp"
#include "language/reading.hpp"
#include "test.hpp"

namespace tlsf_as_syfco_test {
using namespace hintsynth;

// The guarantee as a .hints file has it, or the error; then a `!` for each note.
std::string meaning(const std::string& guarantee, const std::string& definitions = "",
                    const std::string& inputs = "") {
  List<Diagnostic> notes;
  const std::string shown = reading::body(
      read_tlsf("INFO { SEMANTICS: Mealy } GLOBAL { PARAMETERS { n = 2; } DEFINITIONS {" +
                    definitions + "} } MAIN { INPUTS { a; b; r[n]; " + inputs +
                    "} OUTPUTS { g[n]; } GUARANTEE { a U (" + guarantee + ") } }",
                {.notes = &notes}));
  return (shown.starts_with("guarantee a U ") ? shown.substr(14) : shown) +
         std::string(notes.size(), '!');
}

TEST(otherwise_holds_only_if_no_other_guard_does) {
  const std::string pick = "f(i) = i == 1 : r[1]  (otherwise) : a  i == 0 : b;";
  CHECK_EQ(meaning("f(0) && f(1) && f(2)", pick), "(b & r[1] & a)");
}

TEST(the_largest_integer_does_not_wrap) {
  CHECK_EQ(meaning("f(2147483647)", "f(i) = i + 1 > 0 : a  otherwise : b;"), "a");
}

TEST(of_several_cases_that_hold_the_least_value_counts) {
  CHECK_EQ(meaning("r[f(5)]", "f(i) = i > 0 : 1  i > 1 : 0;"), "r[0]!");
  CHECK_EQ(meaning("r[f(5)]", "f(i) = i > 0 : 0  i > 1 : 1;"), "r[0]");
  CHECK_EQ(meaning("f(5)", "f(i) = i > 0 : b  i > 1 : X g[0]  X r[1];"), "X r[1]!");
  // syfco would never finish this one, so it has the meaning that the paper gives it.
  CHECK_EQ(meaning("f(1)", "f(i) = i == 0 : b  true : X f(i - 1);"), "X b");
}

TEST(a_guard_is_evaluated_only_as_far_as_needed) {
  CHECK_EQ(meaning("f(0)", "f(i) = i > 0 && 6 / i > 2 : a  otherwise : b;"), "b");
  CHECK_EQ(meaning("f(0)", "f(i) = i == 0 || 6 / i > 2 : a  otherwise : b;"), "a");
  CHECK_EQ(meaning("f(0)", "f(i) = i > 0 -> MIN {} > 2 : a  otherwise : b;"), "a");
  const std::string inner = "f(p) = (p ~ G x) && !(x ~ F _) : x  otherwise : a;";
  CHECK_EQ(meaning("f(G b) && f(G F b) && f(b)", inner), "(b & a & a)");
}

TEST(empty_bounds_are_true_whatever_they_hold) {
  CHECK_EQ(meaning("b && G[1:n-2] r[n]"), "b");
  CHECK_EQ(meaning("b && F[0:0-1] r[n]"), "b!");
  CHECK_EQ(meaning("F[1:30000] b"), "F[1:30000] b");
  CHECK_EQ(meaning("f(G[1:2] b)", "f(p) = p ~ X x : x;"), "(b & X b)");
}

TEST(a_strong_next_is_a_next) {
  CHECK_EQ(meaning("X[!] b"), "X b");
  CHECK_EQ(meaning("X[!2] b"), "X[2] b");
  CHECK_EQ(meaning("X[n + 1!] b"), "X[3] b");
  CHECK_EQ(meaning("F[!1:n] b && G[1:n!] a"), "(F[1:2] b & G[1:2] a)");
}

TEST(tlsf_comments_nest) {
  CHECK_EQ(meaning("b /* /* */ && a /**/ */"), "b");
  CHECK_EQ(meaning("b /* /* never closed twice */"), "b");
}

TEST(buses_compare_bit_by_bit) {
  CHECK_EQ(meaning("r == g"), "((r[0] <-> g[0]) & (r[1] <-> g[1]))");
  CHECK_EQ(meaning("a == Up && Down == b", "enum level = Down: 0 Up: 1;"), "(a & !b)");
  CHECK(meaning("r == a").ends_with("these buses have 2 and 1 bits"));
  CHECK_EQ(meaning("f(a) && f(b)", "f(s) = s == a : r[0]  otherwise : r[1];"), "(r[0] & r[1])!");
}

TEST(past_operators_are_read_unless_their_letters_are_names) {
  CHECK_EQ(meaning("Y a && O b"), "(prev(a) & once(b))");
  CHECK_EQ(meaning("H a"), "!once(!a)");
  CHECK_EQ(meaning("a && b S r[0] T g[0]"), "!(!((a & b) since r[0]) since !g[0])");
  CHECK_EQ(meaning("O[1:2] a"), "prev(a | prev(a))");
  CHECK(meaning("Y X a").ends_with("cannot hold one about the future"));
  CHECK_EQ(meaning("S && Y[0] && H(T)", "H(p) = X p;", "S; T; Y[1]"), "(S & Y[0] & X T)");
}

}  // namespace tlsf_as_syfco_test
