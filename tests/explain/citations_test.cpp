#include "hintsynth/explain/citations.hpp"

#include "explain/problems.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "hintsynth/synthesize.hpp"
#include "hintsynth/text/quote.hpp"
#include "test.hpp"

namespace citations_test {
using namespace hintsynth;
using namespace test::problems;

// The labels of the edge that the last of `steps` takes.
Text cited_after(const Problem& problem, const Machine& table,
                 std::initializer_list<const char*> steps) {
  Budget budget;
  const List<List<List<Text>>> cited = edge_labels(problem, Controller(table), budget)[0];
  List<Text> labels;
  Index state = 0;
  for (const char* line : steps) {
    const Reaction reaction = table.step(
        state, with_settings(table.signals, *read_settings(line, table.signals, Role::input)));
    labels = cited[state][reaction.edge];
    state = reaction.target;
  }
  return detail::separated(labels, ", ");
}

TEST(an_edge_cites_what_rules_out_another_output) {
  const Problem problem = from(
      "inputs a\noutputs x, y\nguarantee follows: G(a -> X x)\nguarantee apart: G !(x & y)\n"
      "example {!a} {!x, y}");
  const Machine table = synthesize(problem, {}, Paper{}).machine;
  CHECK_EQ(cited_after(problem, table, {"-"}).view(), "apart, hint 1");
  CHECK(cited_after(problem, table, {"a", "-"}).view().starts_with("follows, apart"));
}

TEST(a_part_cites_only_the_guarantees_about_its_outputs) {
  const Problem whole = from(
      "inputs a, b\noutputs x, y\nguarantee first: G(a -> F x)\nguarantee second: G(b -> F y)");
  const Machine part = synthesize(from("inputs b\noutputs y\nguarantee G(b <-> y)")).machine;
  CHECK_EQ(cited_after(whole, part, {"b"}).view(), "second");
}

}  // namespace citations_test
