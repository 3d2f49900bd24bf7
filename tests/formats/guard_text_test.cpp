#include "hintsynth/formats/guard_text.hpp"

#include "hintsynth/ltl/to_bdd.hpp"
#include "test.hpp"

namespace guard_text_test {
using namespace hintsynth;

Bdd random_set(Bdds& bdds, test::Random& random, Index bits) {
  if (bits == 0 || random.below(8) == 0) {
    return random.coin() ? any_letter : no_letter;
  }
  const Bdd on = random_set(bdds, random, bits - 1);
  const Bdd off = random_set(bdds, random, bits - 1);
  return bdds.choose(bdds.variable(bits - 1), on, off);
}

TEST(covers_are_exact_prime_and_irredundant) {
  test::Random random(1);
  for (int round = 0; round < 200; ++round) {
    Bdds bdds;
    const Bdd set = random_set(bdds, random, 6);
    const Bdd care = random.coin() ? any_letter : random_set(bdds, random, 6);
    const detail::Cover found = detail::cover(bdds, set, 64, care);
    REQUIRE(found.complete);
    const Bdd wrong = bdds.without(care, set);
    for (Index skipped = 0; skipped <= found.cubes.size(); ++skipped) {
      Bdd covered = no_letter;
      for (Index at = 0; at < found.cubes.size(); ++at) {
        if (at != skipped) {
          covered = bdds.either(covered, detail::letters_of(bdds, found.cubes[at]));
        }
      }
      CHECK(!bdds.overlap(covered, wrong));
      CHECK_EQ(bdds.implies(bdds.both(set, care), covered), skipped == found.cubes.size());
    }
    for (const detail::Cube& cube : found.cubes) {
      for (const detail::Literal dropped : cube) {
        detail::Cube wider = cube;
        wider.erase_if([&](detail::Literal literal) { return literal == dropped; });
        CHECK(bdds.overlap(detail::letters_of(bdds, wider), wrong));
      }
    }
  }
}

TEST(formulas_made_from_sets_mean_those_sets) {
  test::Random random(2);
  for (int round = 0; round < 300; ++round) {
    Bdds bdds;
    Formulas formulas;
    const Budget budget;
    const Bdd set = random_set(bdds, random, 7);
    const Bdd care = random.coin() ? any_letter : random_set(bdds, random, 7);
    const Formula made = detail::FormulaMaker(bdds, formulas, random.below(40))(set, care);
    const Bdd meant = detail::GuardMaker(formulas, bdds, budget)(made);
    CHECK(bdds.both(meant, care) == bdds.both(set, care));
  }
}

TEST(guards_are_short_and_name_enumerated_values) {
  Signals signals;
  for (const char* name : {"a", "b", "c", "d"}) {
    signals.add(name, Role::input);
  }
  signals.add({.name = "light", .values = {"red", "amber", "green"}});
  Bdds bdds;
  const Bdd a = bdds.variable(0);
  const Bdd b = bdds.variable(1);
  const Bdd c_or_d = bdds.either(bdds.variable(2), bdds.variable(3));
  const Bdd green = bdds.variable(5);
  const Bdd red = bdds.without(!bdds.variable(4), green);
  const auto text = [&](Bdd set) { return guard_text(bdds, signals, set); };
  CHECK_EQ(text(any_letter).view(), "true");
  CHECK_EQ(text(no_letter).view(), "false");
  CHECK_EQ(text(bdds.both(!a, b)).view(), "!a & b");
  CHECK_EQ(text(bdds.same(a, b)).view(), "(a & b) | (!a & !b)");
  CHECK_EQ(text(bdds.both(bdds.either(a, b), c_or_d)).view(), "(a | b) & (c | d)");
  CHECK_EQ(text(green).view(), "light = green");
  CHECK_EQ(text(bdds.both(!red, a)).view(), "light != red & a");
  CHECK_EQ(text(bdds.either(red, b)).view(), "light = red | b");
}

TEST(elements_and_numbers_are_spelt_as_in_a_problem) {
  Signals signals;
  signals.add({.name = "call_0", .array = "call"});
  signals.add({.name = "floor", .values = {"0", "1"}});
  Bdds bdds;
  const Bdd call = bdds.variable(0);
  const Bdd set = bdds.both(call, bdds.variable(1));
  CHECK_EQ(guard_text(bdds, signals, set).view(), "floor = 1 & call[0]");
}

TEST(a_parity_of_sixty_bits_has_a_short_text) {
  Signals signals;
  Bdds bdds;
  Bdd parity = no_letter;
  for (Index bit = 0; bit < 60; ++bit) {
    signals.add(Text("x") + decimal(bit), Role::input);
    parity = bdds.same(parity, bdds.variable(bit));
  }
  CHECK(!detail::cover(bdds, parity, 1000).complete);
  const Text text = guard_text(bdds, signals, parity);
  CHECK(text.size() < 10000);
  CHECK(text.view().find(" where @0 = ") != std::string_view::npos);
}

}  // namespace guard_text_test
