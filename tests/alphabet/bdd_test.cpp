#include "hintsynth/bdd/store.hpp"

#include <cstdint>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/support/sort.hpp"
#include "test.hpp"

namespace bdd_test {
using namespace hintsynth;

constexpr Index variables = 5;

Letter letter_of(Index code) {
  Letter letter;
  for (Index bit = 0; bit < variables; ++bit) {
    letter.set(bit, ((code >> bit) & 1U) != 0);
  }
  return letter;
}

Bdd from_table(Bdds& bdds, std::uint32_t table) {
  Bdd set = no_letter;
  for (Index code = 0; code < 32; ++code) {
    if (((table >> code) & 1U) != 0) {
      set = bdds.either(set, bdds.cube(detail::indices(variables), letter_of(code)));
    }
  }
  return set;
}

TEST(bdd_operations_agree_with_truth_tables) {
  test::Random random(1);
  Bdds bdds(List<Index>{3, 0, 4});
  for (int round = 0; round < 200; ++round) {
    const std::uint32_t left = random.below(none) & random.below(none);
    const std::uint32_t right = random.below(none) & random.below(none);
    const Bdd a = from_table(bdds, left);
    const Bdd b = from_table(bdds, right);
    CHECK(bdds.both(a, b) == from_table(bdds, left & right));
    CHECK(bdds.same(a, b) == from_table(bdds, ~(left ^ right)));
    CHECK_EQ(bdds.overlap(a, b), (left & right) != 0);
    CHECK(bdds.both(bdds.given(a, b), b) == bdds.both(a, b));
    const std::uint32_t folded = ((left & right) | ((left & right) >> 16U)) & 0xFFFFU;
    CHECK(bdds.exists_both(bdds.variable_set({4}), a, b) == from_table(bdds, folded * 0x10001U));
    Bdds other;
    CHECK(detail::BddCopier(bdds, other)(a) == from_table(other, left));
  }
}

TEST(bdd_lightest_letter_has_fewest_and_earliest_bits) {
  Bdds bdds(List<Index>{200, 70, 1, 0});
  const Bdd pair = bdds.both(bdds.variable(0), bdds.variable(1));
  const Bdd set = bdds.either(pair, bdds.either(bdds.variable(200), bdds.variable(70)));
  CHECK(detail::MintermPicker{}.lightest(bdds, set).members() == List<Index>{70});
  CHECK(detail::support(bdds, set).members() == List<Index>{0, 1, 70, 200});
}

TEST(bdd_remembers_nothing_from_an_interrupted_operation) {
  Budget budget;
  Bdds bdds;
  const Bdd a = from_table(bdds, 0x6996'9669);
  const Bdd b = from_table(bdds, 0x1234'5678);
  bdds.charge(&budget);
  {
    const Allowance brief(budget, 3);
    bdds.both(a, b);
    CHECK(budget.stopped());
  }
  CHECK(!budget.stopped());
  CHECK(bdds.both(a, b) == from_table(bdds, 0x6996'9669 & 0x1234'5678));
}

}  // namespace bdd_test
