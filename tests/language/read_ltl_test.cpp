#include "hintsynth/language/read_ltl.hpp"

#include "hintsynth/language/read_hints.hpp"
#include "language/reading.hpp"
#include "test.hpp"

namespace read_ltl_test {
using namespace hintsynth;
using namespace reading;

static_assert(read_ltl("G(a -> F x)", *read_part(".outputs /^x/"))->signals.size() == 2);

TEST(ltl_infers_the_side_that_is_not_given) {
  CHECK_EQ(shown(read_ltl("Grant <-> Fa", {.outputs = split_names(" Grant, idle,")})),
           "outputs Grant, idle; inputs  a; guarantee Grant <-> F a");
  CHECK_EQ(shown(read_ltl("GFa", {.has_inputs = true})), "inputs; outputs a; guarantee G F a");
  CHECK_EQ(shown(read_ltl("i1 U Out", {})), "inputs  i1; outputs Out; guarantee i1 U Out");
  CHECK_EQ(shown(read_ltl("a_in U ab", {.inputs = {"/_in$/"}})),
           "inputs  a_in; outputs ab; guarantee a_in U ab");
}

TEST(ltl_refuses_names_without_one_side) {
  CHECK_EQ(shown(read_ltl("a U c", {{"a"}, {"go"}})), "1:5: 'c' is not a declared signal");
  CHECK_EQ(shown(read_ltl("a", {{"a"}, {"a"}})),
           "1:1: 'a' is listed as both an input and an output");
  CHECK_EQ(shown(read_ltl("ab", {{"/a/"}, {"/b/"}})),
           "1:1: 'ab' matches both the inputs and the outputs");
  CHECK_EQ(shown(read_ltl("a", {})), "1:1: 'a' is listed as neither an input nor an output");
  CHECK(!read_ltl("a", {.inputs = {"/(a)+/"}}));
  CHECK(!read_ltl("a", {.inputs = {"two\nlines"}}));
}

TEST(ltl_finds_an_element_under_either_spelling) {
  for (const char* formula : {"G r[0]", "G r_0", "G \"r[0]\"", "Gr[1 - 1]"}) {
    CHECK_EQ(shown(read_ltl(formula, {.inputs = {"r[0]"}})),
             "inputs  \"r[0]\"; outputs; guarantee G \"r[0]\"");
    CHECK_EQ(shown(read_ltl(formula, *read_part(".inputs r[0]\n.outputs x"))),
             "inputs  \"r[0]\"; outputs x; guarantee G \"r[0]\"");
    CHECK_EQ(shown(read_ltl(formula, {.inputs = {"r_0"}})),
             "inputs  r_0; outputs; guarantee G r_0");
  }
  CHECK_EQ(shown(read_ltl("Go[1]", {.inputs = {"Go_1"}})), "inputs  Go_1; outputs; guarantee Go_1");
  for (const char* pattern : {"/^r_/", "/^r\\[/", "/^r$/"}) {
    CHECK_EQ(shown(read_ltl("r[1]", {.inputs = {pattern}})), "inputs  r_1; outputs; guarantee r_1");
  }
}

TEST(ltl_gives_no_side_by_default_to_an_element_of_a_listed_array) {
  for (const char* entry : {"r", "r[2]", "r_1", "r[0..1]"}) {
    CHECK_EQ(shown(read_ltl("G r[0]", {.inputs = {entry}})),
             "1:1: 'r[0]' is not listed, though 'r' or an element of it is; list each element, or "
             "all with /^r_/");
  }
  CHECK_EQ(shown(read_ltl("r[0]", {{"r[0]"}, {"r_0"}})),
           "1:1: 'r_0' is listed as both an input and an output");
  CHECK_EQ(shown(read_ltl("r[1]", {{"r[0]"}, {"x"}})), "1:1: 'r[1]' is not a declared signal");
  CHECK_EQ(shown(read_ltl("r_0 U g[0]", {.inputs = {"r"}})),
           "inputs  r; outputs r_0, g_0; guarantee r_0 U g_0");
}

TEST(name_patterns_search_like_regular_expressions) {
  for (const char* pattern :
       {"", "q_1", "^re+q", "^(ack|req)_\\d+$", "x|2$", "^[^0-9]*1.?$", "^\\w*$"}) {
    CHECK(detail::NameSearch(pattern, "req_12").found());
  }
  for (const char* pattern : {"^q", "1$", "_\\d$", "x+", "[a-d]", "^(ack|re)_", "\\."}) {
    const detail::NameSearch search(pattern, "req_12");
    CHECK(search.understood() && !search.found());
  }
  for (const char* pattern : {"(a", "a)", "[a", "*a", "a{2}", "\\b", "[[:alpha:]]"}) {
    CHECK(!detail::NameSearch(pattern, "").understood());
  }
}

TEST(ltl_files_hold_a_formula_a_line_or_one_in_all) {
  const Partition partition{{"a"}, {"x"}};
  const auto count = [&](std::string_view text) { return read_ltl_lines(text, partition)->size(); };
  CHECK_EQ(count("G a\r\n\r\n# note\r\n!x // note\r\n"), 2U);
  CHECK_EQ(count("G(a ->\n x)\n & F x\n"), 1U);
  CHECK_EQ(shown(read_ltl_lines("a\nx\nx & &", partition).error()),
           "3:5: expected a formula, found '&'");
  CHECK_EQ(shown(read_ltl_lines("a &\nx &\n&", partition).error()),
           "3:1: expected a formula, found '&'");
  CHECK(!read_ltl_lines("\n\n", partition));
}

TEST(part_files_may_have_an_empty_side) {
  const Result<Partition> partition = read_part("# note\r\n.inputs a \"b c\"\r\n.outputs\r\n");
  CHECK(partition->inputs == List<Text>{"a", "b c"});
  CHECK(partition->outputs.empty() && partition->has_outputs);
  CHECK_EQ(shown(read_part(".inputs a\n.ouputs x").error()),
           "2:1: expected '.inputs' or '.outputs', found '.ouputs'; did you mean '.outputs'?");
}

TEST(written_ltl_and_part_read_back) {
  const Problem problem = *read_hints(
      "inputs Go, \"a b\", r[1]\noutputs m: {p, q, s}\nassume GF Go\nguarantee \"a b\" U "
      "r[0]\nguarantee m = q");
  const Text formula = *write_ltl(problem);
  CHECK_EQ(formula.view(), "G F \"Go\" -> ((\"a b\" U r_0) & m.0 & !m.1)\n");
  CHECK_EQ(write_part(problem).view(), ".inputs Go \"a b\" r_0\n.outputs m.0 m.1\n");
  CHECK(*write_ltl(*read_ltl(formula, *read_part(write_part(problem)))) == formula);
}

}  // namespace read_ltl_test
