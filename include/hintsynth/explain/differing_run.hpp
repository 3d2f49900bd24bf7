// A short run on which two programs differ. Testing finds most far sooner than a proof would.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/controller/random_runs.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/explain/compare.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

/// Random runs that aim at the borders of the times and the thresholds of either program.
class DifferenceSearch {
 public:
  /// Both have the same signals.
  constexpr DifferenceSearch(const Program& one, const Program& other, Budget& budget)
      : one_(one), other_(other), budget_(budget) {
    draw_.aim_at(one.logic);
    draw_.aim_at(other.logic);
  }

  /// The inputs up to the first difference. Empty if neither a test nor a bounded proof finds one.
  constexpr List<Stretch> operator()() {
    constexpr Index tests = 2000;
    for (Index test = 0; test < tests && !budget_.stopped(); ++test) {
      const Program& aimed_at = draw_.dice.percent(50) ? one_ : other_;
      if (List<Stretch> run = until_difference(draw_(aimed_at, 2 + test / 50)); !run.empty()) {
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
  RandomRuns draw_;
};

}  // namespace hintsynth::detail
