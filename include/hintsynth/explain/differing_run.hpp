// A short run on which two controllers differ.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/controller/random_runs.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/explain/compare.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/objective.hpp"
#include "hintsynth/symbolic/reach.hpp"

namespace hintsynth::detail {

/// Both controllers have the same signals. A proof finds the shortest run, and is tried first with
/// little work. Then come random runs that aim at the borders of the times and the thresholds.
class DifferenceSearch {
 public:
  /// Only runs count on which `one` keeps the safety assumptions among the monitors `assumed`.
  constexpr DifferenceSearch(const Controller& one, const Controller& other,
                             const Objective& assumed, Budget& budget)
      : miter_(miter_of(other, one, Shadow::Reads::own_outputs)), budget_(budget) {
    Program& both = miter_.program;
    Embedding embedding(both, assumed.monitors);
    embedding.share_registers();
    embedding.copy_registers(live_registers(assumed.monitors, holding(assumed.assumed)));
    for (const Condition& condition : assumed.assumed) {
      kept_ = both.logic.both(kept_, embedding.wire(condition.holds));
    }
    differs_ = both.logic.any(mapped(miter_.departures, &Miter::Departure::holds));
    draw_.aim_at(both.logic);
  }

  /// The run of `one` up to the first difference. Empty if none is found. The second try at
  /// a proof may take so much `work`.
  constexpr List<Stretch> operator()(std::uint64_t work) {
    constexpr Index tests = 2000;
    Witness proved = prove(allowance::comparing_at_once);
    for (Index test = 0; test < tests && proved.exists == Answer::unknown; ++test) {
      if (List<Stretch> run = until_difference(draw_(miter_.program, 2 + test / 50));
          !run.empty() || budget_.stopped()) {
        return shrunk(std::move(run));
      }
    }
    if (proved.exists == Answer::unknown) {
      proved = prove(work);
    }
    are_alike_ = proved.exists == Answer::no;
    return shrunk(proved.run.prefix);
  }

  /// Whether the search has proved that there is no such run.
  [[nodiscard]] constexpr bool are_alike() const { return are_alike_; }

 private:
  constexpr Witness prove(std::uint64_t work) {
    const Allowance allowance(budget_, work);
    return find_runs(miter_.program, kept_, {differs_}, budget_)[0];
  }

  constexpr List<Stretch> until_difference(const List<Stretch>& run) {
    Simulation both(miter_.program);
    List<Stretch> done;
    for (auto [letter, times] : run) {
      while (times > 0 && budget_.spend(1 + miter_.program.logic.size() / 8)) {
        Evaluation step = both.peek(letter);
        if (!step.holds(kept_)) {
          break;  // These inputs are left out.
        }
        if (step.holds(differs_)) {
          done.push_back({step.letter()});  // By itself, so that `shrunk` can change it.
          return done;
        }
        const Stretch taken = both.advance(step, times);
        extend(done, taken.letter, taken.times);
        times -= taken.times;
      }
    }
    return {};
  }

  // Without the stretches, and then the inputs, that the difference does not need.
  constexpr List<Stretch> shrunk(List<Stretch> run) {
    run = until_difference(run);
    const auto try_out = [&](const List<Stretch>& changed) {
      if (List<Stretch> found = until_difference(changed); !found.empty()) {
        run = std::move(found);
      }
    };
    for (Index at = run.size(); at-- > 0;) {
      for (Index width = 1; width <= 2 && at + width <= run.size(); ++width) {
        List<Stretch> shorter = run;
        std::rotate(shorter.begin() + at, shorter.begin() + at + width, shorter.end());
        shorter.resize(run.size() - width);
        try_out(shorter);
      }
    }
    for (Index at = run.size(); at-- > 0;) {
      for (const Signal& signal : miter_.program.signals) {
        if (at < run.size() && signal.role == Role::input && !signal.is_wide() &&
            signal.read(run[at].letter) != 0) {
          List<Stretch> quieter = run;
          signal.write(quieter[at].letter, 0);
          try_out(quieter);
        }
      }
    }
    return run;
  }

  Miter miter_;
  Wire kept_ = true_wire;
  Wire differs_;
  bool are_alike_ = false;
  Budget& budget_;
  RandomRuns draw_;
};

}  // namespace hintsynth::detail
