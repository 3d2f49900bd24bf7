// Seeded random runs that aim at the borders of a program's times and thresholds.
#pragma once

#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/support/dice.hpp"

namespace hintsynth::detail {

class RandomRuns {
 public:
  /// From now on, numbers are often drawn at or beside those that `logic` has.
  constexpr void aim_at(const Logic& logic) {
    for (Index gate = 0; gate < logic.size(); ++gate) {
      if (logic[gate].kind == Gate::Kind::literal) {
        numbers_.push_back(logic.range({2 * gate}).least);
      }
    }
  }

  /// The inputs of a run with `length` changes, each of one input.
  constexpr List<Stretch> operator()(const Program& program, Index length) {
    return go_on(Simulation(program), {}, length);
  }

  /// The same from where `simulation` is, starting with `letter`.
  constexpr List<Stretch> go_on(Simulation simulation, Letter letter, Index length) {
    const Program& program = simulation.program();
    const List<Index>& bits = program.signals.bits(Role::input);
    List<Stretch> run;
    while (run.size() < length) {
      if (!bits.empty() && !run.empty()) {
        const Signal& signal = program.signals.owner(dice.among(bits));
        Index value = signal.read(letter) != 0 && !signal.is_wide() && dice.percent(70)
                          ? 0
                          : dice.below(signal.value_count());
        if (signal.is_wide() && !numbers_.empty() && dice.percent(80)) {
          const Integer border = dice.among(numbers_);
          value = signal.value_near(border + dice.below(3) - 1);
        }
        signal.write(letter, value);
      }
      Index steps = simulation.advance(letter).times;
      for (Index waits = dice.below(4); waits > 0; --waits) {
        const Index border = Simulation(simulation).advance(letter, none).times;
        const Index wait =
            border > none / 256 || dice.percent(25) ? 1 + dice.below(8) : border - dice.below(2);
        steps += wait == 0 ? 0 : simulation.advance(letter, wait).times;
      }
      run.push_back({letter, steps});
    }
    return run;
  }

  Dice dice;

 private:
  List<Integer> numbers_;
};

}  // namespace hintsynth::detail
