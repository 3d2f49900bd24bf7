#include "hintsynth/bdd/manager.hpp"

#include <bitset>

#include "test.hpp"

namespace manager_test {

using namespace hintsynth;
using detail::BddManager;
using detail::Function;
using detail::Substitution;

constexpr Index width = 7;
constexpr Index rows = 1U << width;
using Truth = std::bitset<rows>;

struct Known {
  Function function;
  Truth truth;
};

template <class Row>
Truth tabulate(Row row) {
  Truth truth;
  for (Index code = 0; code < rows; ++code) {
    truth[code] = row(code);
  }
  return truth;
}

Truth truth_of(const BddManager& manager, const Function& function) {
  return tabulate([&](Index code) {
    BitSet values;
    for (Index bit = 0; bit < width; ++bit) {
      values.set(bit, ((code >> bit) & 1U) != 0);
    }
    return manager.evaluate(function, values);
  });
}

Known combine(BddManager& manager, test::Random& random, const Known& f, const Known& g,
              const Known& h) {
  const Index x = random.below(width);
  const Index y = (x + 1 + random.below(width - 1)) % width;
  const Index mask = (1U << x) | (1U << y);
  const auto project = [&](const Truth& truth) {
    return tabulate([&](Index code) {
      const Index rest = code & ~mask;
      return truth[rest] || truth[rest | 1U << x] || truth[rest | 1U << y] || truth[rest | mask];
    });
  };
  const Function cube = manager.cube({x, y});
  switch (random.below(9)) {
    case 0: return {f.function & g.function, f.truth & g.truth};
    case 1: return {f.function | !g.function, f.truth | ~g.truth};
    case 2: return {manager.and_exists(f.function, g.function, cube), project(f.truth & g.truth)};
    case 3: return {manager.forall(f.function, cube), ~project(~f.truth)};
    case 4: return {manager.restrict(f.function, g.function) & g.function, f.truth & g.truth};
    case 5:
      return {manager.cofactor(f.function, x, true),
              tabulate([&](Index code) { return f.truth[code | 1U << x]; })};
    case 6: {
      Substitution substitution;
      substitution.set(x, g.function);
      substitution.set(y, h.function);
      return {
          manager.compose(f.function, substitution), tabulate([&](Index code) {
            return f.truth[(code & ~mask) | Index{g.truth[code]} << x | Index{h.truth[code]} << y];
          })};
    }
    case 7: return {f.function ^ g.function, f.truth ^ g.truth};
    default:
      return {manager.ite(f.function, !g.function, h.function),
              (f.truth & ~g.truth) | (~f.truth & h.truth)};
  }
}

// Two words are equal. With one word above the other, this takes 2^bits nodes.
constexpr Function equal_words(BddManager& manager, Index bits) {
  while (manager.variable_count() < 2 * bits) {
    manager.add_variable();
  }
  Function equal = manager.constant(true);
  for (Index bit = 0; bit < bits; ++bit) {
    const Function left = manager.variable(bit);
    equal &= !(left ^ manager.variable(bits + bit));
  }
  return equal;
}

static_assert([] {
  Budget budget;
  BddManager manager(budget);
  const Function equal = equal_words(manager, 3);
  manager.reorder();
  return manager.size(equal) == 8;
}());

TEST(manager_agrees_with_truth_tables_through_collection_and_reordering) {
  test::Random random(1);
  Budget budget;
  BddManager manager(budget);
  List<Known> pool(24);
  for (Index bit = 0; bit < width; ++bit) {
    const Index added = bit < 4 ? manager.add_variable() : manager.add_variable_after(bit - 4);
    pool[bit] = {manager.variable(added), tabulate([&](Index code) { return (code >> bit) & 1U; })};
  }
  manager.group(1, 2);
  for (Index round = 0; round < 4000; ++round) {
    const Known& f = pool[random.below(pool.size())];
    const Known& g = pool[random.below(pool.size())];
    const Known& h = pool[random.below(pool.size())];
    const Known made = combine(manager, random, f, g, h);
    REQUIRE(truth_of(manager, made.function) == made.truth);
    REQUIRE(made.function.meets(f.function) == (made.truth & f.truth).any());
    REQUIRE(made.truth.none() || manager.evaluate(made.function, manager.pick(made.function)));
    for (const Known& other : pool) {
      REQUIRE((other.function == made.function) == (other.truth == made.truth));
    }
    pool[width + random.below(pool.size() - width)] = made;
    if (round % 37 == 0) {
      manager.live_nodes();
    } else if (round % 53 == 0) {
      manager.reorder();
      REQUIRE(manager.level(5) == manager.level(1) + 1);
    }
  }
  pool = {};
  CHECK_EQ(manager.live_nodes(), width);
}

TEST(manager_reorders_unasked_when_diagrams_swell) {
  Budget budget({.work = 10'000'000});
  BddManager manager(budget);
  const Function equal = equal_words(manager, 24);
  REQUIRE(!budget.stopped());
  CHECK_EQ(manager.support(equal).size(), 48U);
  CHECK(manager.size(equal) < 100'000);
}

TEST(manager_remembers_nothing_from_an_operation_that_was_stopped) {
  for (Index steps = 0; steps < 600; steps += 7) {
    Budget budget;
    BddManager manager(budget);
    {
      const Allowance allowance(budget, steps);
      equal_words(manager, 6);
      manager.reorder();
    }
    const Function equal = equal_words(manager, 6);
    manager.reorder();
    REQUIRE(manager.support(equal).size() == 12);
    REQUIRE(manager.exists(equal, manager.cube({0, 1, 2, 3, 4, 5})).is_true());
  }
}

TEST(manager_stops_at_the_memory_limit_and_gives_its_memory_back) {
  Budget budget({.memory = 100'000});
  {
    BddManager manager(budget);
    manager.set_reordering(false);
    equal_words(manager, 20);
    CHECK(budget.reason() == Stop::memory);
  }
  CHECK_EQ(budget.memory(), 0U);
}

}  // namespace manager_test
