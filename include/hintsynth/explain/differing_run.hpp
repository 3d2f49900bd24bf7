// A short run on which two programs differ. Testing finds most far sooner than a proof would.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/explain/compare.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/dice.hpp"

namespace hintsynth::detail {

/// Random runs that aim at the borders of the times and the thresholds of either program.
class DifferenceSearch {
 public:
  /// Both have the same signals.
  constexpr DifferenceSearch(const Program& one, const Program& other, Budget& budget)
      : one_(one), other_(other), budget_(budget) {
    for (const Logic* logic : {&one.logic, &other.logic}) {
      for (Index gate = 0; gate < logic->size(); ++gate) {
        if ((*logic)[gate].kind == Gate::Kind::literal) {
          numbers_.push_back(logic->range({2 * gate}).least);
        }
      }
    }
  }

  /// The inputs up to the first difference. Empty if neither a test nor a bounded proof finds one.
  constexpr List<Stretch> operator()() {
    constexpr Index tests = 2000;
    for (Index test = 0; test < tests && !budget_.stopped(); ++test) {
      if (List<Stretch> run = until_difference(draw(2 + test / 50)); !run.empty()) {
        return shrunk(std::move(run));
      }
    }
    const Allowance allowance(budget_, allowance::comparing_rivals);
    const Comparison found = compare(Controller(one_), Controller(other_), budget_);
    if (found.difference.changes.empty()) {
      return {};
    }
    List<Stretch> run = found.difference.changes[0].folded;
    extend(run, found.difference.changes[0].after);
    return run;
  }

 private:
  constexpr List<Stretch> draw(Index length) {
    const List<Index>& bits = one_.signals.bits(Role::input);
    Simulation simulation(dice_.percent(50) ? one_ : other_);
    List<Stretch> run;
    for (Letter letter; run.size() < length;) {
      if (!bits.empty() && !run.empty()) {
        const Signal& signal = one_.signals.owner(dice_.among(bits));
        Index value = signal.read(letter) != 0 && !signal.is_wide() && dice_.percent(70)
                          ? 0
                          : dice_.below(signal.value_count());
        if (signal.is_wide() && !numbers_.empty() && dice_.percent(80)) {
          const Integer border = dice_.among(numbers_);
          value = signal.value_near(border + dice_.below(3) - 1);
        }
        signal.write(letter, value);
      }
      Index steps = simulation.advance(letter).times;
      for (Index waits = dice_.below(4); waits > 0; --waits) {
        const Index border = Simulation(simulation).advance(letter, none).times;
        const Index wait =
            border > none / 256 || dice_.percent(25) ? 1 + dice_.below(8) : border - dice_.below(2);
        steps += wait == 0 ? 0 : simulation.advance(letter, wait).times;
      }
      run.push_back({letter, steps});
    }
    return run;
  }

  constexpr List<Stretch> until_difference(const List<Stretch>& run) {
    Simulation first(one_);
    Simulation second(other_);
    List<Stretch> done;
    for (auto [letter, times] : run) {
      while (times > 0 && budget_.spend(1 + (one_.logic.size() + other_.logic.size()) / 8)) {
        const Stretch taken =
            second.advance(letter, Simulation(first).advance(letter, times).times);
        if (!(first.advance(letter, taken.times).letter == taken.letter)) {
          extend(done, letter);
          return done;
        }
        extend(done, letter, taken.times);
        times -= taken.times;
      }
    }
    return {};
  }

  constexpr List<Stretch> shrunk(List<Stretch> run) {
    for (Index at = run.size(); at-- > 0;) {
      for (Index width = 1; width <= 2 && at + width <= run.size(); ++width) {
        List<Stretch> shorter = run;
        std::rotate(shorter.begin() + at, shorter.begin() + at + width, shorter.end());
        shorter.resize(run.size() - width);
        if (shorter = until_difference(shorter); !shorter.empty()) {
          run = std::move(shorter);
        }
      }
    }
    return run;
  }

  const Program& one_;
  const Program& other_;
  Budget& budget_;
  Dice dice_;
  List<Integer> numbers_;
};

}  // namespace hintsynth::detail
