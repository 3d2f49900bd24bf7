// Finds a short chart that reproduces the examples, by simulated annealing with restarts.
//
// An example that goes wrong costs bits too. Its fine rises for as long as it stays wrong, as in
// the breakout method (Morris, 1993), so a chart can be taken apart and yet ends up right.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/learn/chart/editor.hpp"
#include "hintsynth/learn/chart/length.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth::detail::charts {

/// What bench/ablation.cpp varies.
struct ChartOptions {
  ChartWeights weights{};
  Index repairs = 4;    ///< An edit that breaks an example gets so many more before it is judged.
  Bits rise = 24;       ///< Of a fine at each edit, in 256ths of a bit.
  Bits plain = 10;      ///< Most cycles allow only moves of this oddness, or of twice as much.
  Index patience = 8;   ///< It starts anew after so many cycles with no gain,
  Index agreement = 4;  ///< and ends once so many starts have ended alike.
  std::uint64_t work = allowance::learning_chart;
};

/// A run that goes wrong.
struct Failure {
  Index run = 0;
  Index errors = 0;  ///< One, and the changes of the outputs from the first wrong step on.
};

struct ScoredChart {
  Chart chart{};
  Bits length = 0;
  List<Failure> failures{};
  List<Index> restless{};  ///< The runs after whose end it would do more. `length` counts them.

  /// Less is better. No move is so long that an example would better be left wrong.
  [[nodiscard]] constexpr std::int64_t merit() const {
    constexpr std::int64_t fine = std::int64_t{200} * one_bit;
    return length + total_of<std::int64_t>(failures, [](Failure own) { return own.errors * fine; });
  }
};

class ChartSearch {
 public:
  constexpr ChartSearch(const Evidence& evidence, Guards& guards, const ChartOptions& options,
                        Budget& budget)
      : evidence_(evidence),
        guards_(guards),
        options_(options),
        budget_(budget),
        replay_(evidence, guards),
        editor_(evidence, guards, replay_, dice_),
        length_(evidence, guards, options.weights),
        order_(indices(evidence.runs.size())),
        fines_(evidence.runs.size(), 0) {}

  /// Where each start ended, if that reproduces the examples.
  List<ScoredChart> finalists{};

  constexpr ScoredChart operator()() {
    constexpr Bits alike = 2 * one_bit;
    ScoredChart blank{{indices(evidence_.levels.size())}};
    score(blank, never);
    ScoredChart best = blank;
    for (Index agreed = 0; agreed < options_.agreement && has_time();) {
      leader_ = blank;
      for (Index idle = 0;
           idle < options_.patience * (leader_.merit() <= best.merit() ? 2 : 1) && has_time();
           ++idle) {
        const std::int64_t before = leader_.merit();
        cool(loosened(leader_));
        idle = leader_.merit() < before ? 0 : idle;
      }
      if (leader_.failures.empty()) {
        finalists.push_back(leader_);
      }
      const std::int64_t gain = best.merit() - leader_.merit();
      agreed = gain > alike || !leader_.failures.empty() ? 0 : agreed;
      agreed += gain >= -alike ? 1U : 0U;
      if (gain > 0) {
        best = leader_;
      }
    }
    return best;
  }

 private:
  static constexpr Bits hot = 5 * one_bit;
  static constexpr Bits cold = one_bit;
  static constexpr Bits first_fine = 16 * one_bit;

  [[nodiscard]] constexpr std::int64_t total(const ScoredChart& scored) const {
    return scored.length + total_of<std::int64_t>(scored.failures, [&](Failure own) {
             return own.errors * fines_[own.run];
           });
  }

  // Charges for what has been done since the last call.
  constexpr bool has_time() {
    constexpr std::uint64_t turns_per_unit = 8;
    const std::uint64_t new_guards =
        guards_.size() - std::exchange(charged_guards_, guards_.size());
    const std::uint64_t turns =
        std::exchange(replay_.work, 0) + new_guards * evidence_.scenes.size() / 2;
    const std::uint64_t units = turns / turns_per_unit + 4 + leader_.chart.moves.size() / 4;
    work_ += units;
    return budget_.spend(units) && work_ < options_.work;
  }

  // Whether the total is at most `limit`. If not, it stops at the first run that shows that.
  constexpr bool score(ScoredChart& scored, std::int64_t limit) {
    scored.length = length_(scored.chart, oddest_);
    scored.failures.clear();
    scored.restless.clear();
    limit -= scored.length;
    replay_.load(scored.chart);
    for (Index at = 0; at < order_.size() && limit >= 0; ++at) {
      const Run& run = evidence_.runs[order_[at]];
      if (replay_.play(run)) {
        continue;
      }
      if (replay_.beat == run.shown) {
        scored.restless.push_back(order_[at]);
        const Index count = scored.restless.size();
        const Bits charge = options_.weights.restless_end * (log_two(count + 1) - log_two(count));
        scored.length += charge;
        limit -= charge;
      } else {
        scored.failures.push_back({order_[at], 1 + run.beats[replay_.beat].changes});
        limit -= scored.failures.back().errors * fines_[order_[at]];
        std::swap(order_[at], order_[at / 2]);  // It is likely to fail again.
      }
    }
    const Bits charge = replay_.disguises() * options_.weights.disguise * one_bit;
    scored.length += charge;
    return limit >= charge;
  }

  // One odd move can stand in for a whole structure, and then blocks the way to it. So a cycle
  // starts without those that are too odd for it, and without a few others.
  constexpr ScoredChart loosened(ScoredChart start) {
    const Index style = dice_.below(10);
    oddest_ = style < 2 ? options_.plain : style < 7 ? 2 * options_.plain : endless_code;
    for (Move& move : start.chart.moves) {
      move.sources =
          length_.oddness(start.chart, move) > oddest_ || dice_.percent(10) ? 0 : move.sources;
    }
    start.chart.start = oddest_ == endless_code ? start.chart.start : Chart::Start::long_ago;
    tidy(start.chart, evidence_, guards_);
    std::fill(fines_.begin(), fines_.end(), first_fine);
    score(start, never);
    return start;
  }

  constexpr void cool(ScoredChart current) {
    // A few steps allow only a few charts.
    constexpr Index many_beats = 40;
    const Index beats =
        (std::min)(total_of(evidence_.runs, [](const Run& run) { return run.shown; }), many_beats);
    const auto edits =
        static_cast<Bits>((500 + 50 * leader_.chart.moves.size()) * beats / many_beats);
    ScoredChart next;
    for (Bits edit = 0; edit < edits && has_time(); ++edit) {
      adjust_fines(current);
      // Drawing the tolerance first lets a hopeless chart be given up early.
      const Bits luck = log_two(1U << 16U) - log_two(1 + dice_.bits(16));
      const Bits heat = hot - (hot - cold) * edit / edits;
      if (try_edit(current, next, total(current) + heat * luck / one_bit)) {
        std::swap(current, next);
        if (current.merit() < leader_.merit()) {
          leader_ = current;
        }
      }
    }
  }

  constexpr void adjust_fines(const ScoredChart& current) {
    for (const Failure failure : current.failures) {
      fines_[failure.run] += options_.rise;
    }
    for (Index run = 0; run < fines_.size() && current.failures.empty(); ++run) {
      fines_[run] -= fines_[run] > first_fine ? 2 : 0;
    }
  }

  // Makes `next` a variant of `current`, and tells whether its total is at most `limit`.
  constexpr bool try_edit(const ScoredChart& current, ScoredChart& next, std::int64_t limit) {
    next.chart = current.chart;
    if (!current.failures.empty() && dice_.percent(70)) {
      editor_.repair(next.chart, evidence_.runs[dice_.among(current.failures).run]);
    } else if (!current.restless.empty() && dice_.percent(25)) {
      editor_.repair(next.chart, evidence_.runs[dice_.among(current.restless)]);
    } else {
      editor_.vary(next.chart, evidence_.runs[dice_.below(evidence_.runs.size())]);
    }
    for (Index repairs = 0; has_time(); ++repairs) {
      if (score(next, limit)) {
        return true;
      }
      if (repairs == options_.repairs || (next.failures.empty() && next.restless.empty())) {
        break;
      }
      editor_.repair(
          next.chart,
          evidence_.runs[next.failures.empty() ? next.restless.back() : next.failures.back().run]);
    }
    return false;
  }

  const Evidence& evidence_;
  Guards& guards_;
  const ChartOptions& options_;
  Budget& budget_;
  Dice dice_;
  Replay replay_;
  Editor editor_;
  ChartLength length_;
  List<Index> order_;         // Of the runs.
  List<std::int64_t> fines_;  // By run, for each of its errors.
  ScoredChart leader_;        // The best since the last start.
  Bits oddest_ = endless_code;
  std::uint64_t work_ = 0;
  Index charged_guards_ = 0;
};

}  // namespace hintsynth::detail::charts
