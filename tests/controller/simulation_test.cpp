#include "hintsynth/controller/simulation.hpp"

#include "controller/programs.hpp"
#include "test.hpp"

namespace simulation_test {
using namespace hintsynth;
using namespace test::programs;

TEST(a_simulation_skips_only_steps_in_which_no_wire_changes) {
  test::Random random(11);
  Index skipped = 0;
  for (Index round = 0; round < 300; ++round) {
    const Program program = random_program(random);
    Simulation fast(program);
    Simulation slow(program);
    for (Index move = 0; move < 20; ++move) {
      const Letter inputs = random_codes(program.signals, random);
      const Simulation before = fast;
      Evaluation first = before.peek(inputs);
      const Stretch taken = fast.advance(inputs, 1 + random.below(6));
      skipped += taken.times - 1;
      for (Index step = 0; step < taken.times; ++step) {
        Evaluation now = slow.peek(inputs);
        for (Index gate = 0; gate < program.logic.size(); ++gate) {
          REQUIRE(now.holds({2 * gate}) == first.holds({2 * gate}));
        }
        REQUIRE(slow.advance(inputs).letter == taken.letter);
      }
      REQUIRE(slow.registers() == fast.registers());
    }
  }
  CHECK(skipped > 1000);
}

TEST(a_simulation_crosses_a_long_wait_in_a_few_moves) {
  constexpr Index stay = 2'000'000'000;
  const Program program = stair_light(stay);
  Simulation simulation(program);
  Letter press;
  press.set(0);
  simulation.advance(press);
  List<Stretch> run;
  for (Index move = 0; move < 3; ++move) {
    const Stretch taken = simulation.advance({}, none);
    extend(run, taken.letter, taken.times);
  }
  CHECK(run[0].letter.test(1) && run[0].times == stay && run.size() == 2);
}

}  // namespace simulation_test
