// An explanation is made of many small synthesis problems. This shares one budget among them.
#pragma once

#include <cstdint>

#include "hintsynth/synthesize.hpp"

namespace hintsynth::detail {

class Prober {
 public:
  constexpr explicit Prober(const Options& options) : options_(options) {
    options_.observer = nullptr;
    options_.guide = nullptr;
    options_.certify = false;
  }

  /// Options for one question. It gets a third of the work that is left, so that a hard question
  /// does not starve the easy ones after it. `charge` what it took.
  [[nodiscard]] constexpr Options share() const {
    Options options = options_;
    options.limits.work /= 3;
    return options;
  }
  constexpr void charge(std::uint64_t work, Stop stop) {
    std::uint64_t& left = options_.limits.work;
    cancelled_ = cancelled_ || stop == Stop::cancelled;
    left = cancelled_ || work > left ? 0 : left - work;
  }
  [[nodiscard]] constexpr std::uint64_t work_left() const { return options_.limits.work; }
  [[nodiscard]] constexpr bool exhausted() const { return options_.limits.work < 3 * setup_work; }

  /// A prober for one stage of the work, with at most `most` of what is left. `rejoin` it
  /// afterwards.
  constexpr Prober split_off(std::uint64_t most) {
    Prober stage = *this;
    stage.options_.limits.work = most < work_left() ? most : work_left();
    options_.limits.work -= stage.work_left();
    return stage;
  }
  constexpr void rejoin(const Prober& stage) {
    options_.limits.work += stage.work_left();
    charge(0, stage.cancelled_ ? Stop::cancelled : Stop::no);
  }

  /// A meter for one question that is no synthesis. `charge` it afterwards.
  [[nodiscard]] constexpr Budget meter() const {
    return Budget(share().limits, options_.supervisor);
  }
  constexpr void charge(const Budget& meter) { charge(meter.work(), meter.reason()); }

  constexpr Solution solve(const Problem& problem, Goal goal) {
    Options options = share();
    options.goal = goal;
    return solve(problem, options);
  }
  /// With a `share` that the caller has changed.
  constexpr Solution solve(const Problem& problem, const Options& options) {
    if (exhausted()) {
      return {};
    }
    Solution result = synthesize_controller(problem, options);
    charge(result.statistics.work + setup_work + 8 * problem.formulas.size(), result.stop);
    return result;
  }
  constexpr Verdict decide(const Problem& problem) { return solve(problem, Goal::verdict).verdict; }

 private:
  static constexpr std::uint64_t setup_work = 500;  // Copying a problem is not counted otherwise.

  Options options_;
  bool cancelled_ = false;
};

}  // namespace hintsynth::detail
