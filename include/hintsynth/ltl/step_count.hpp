// A bound in C++: a number of steps, a std::chrono duration, a setting, or a sum of those.
#pragma once

#include <concepts>
#include <cstdint>

#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/support/read_limits.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {

/// What a std::chrono::duration with an integer count has, so that <chrono> need not be included.
template <class D>
concept Duration = requires(const D& duration) {
  { duration.count() } -> std::integral;
  D::period::num;
  D::period::den;
};

/// `3`, `50ms`, or `StepCount{30s} - 1`. A duration becomes steps once the tick is known.
class StepCount {
 public:
  // NOLINTBEGIN(*-explicit-*): it stands wherever a number of steps does.
  constexpr StepCount(Index steps = 0) : steps_(steps) {}
  template <Duration D>
  constexpr StepCount(const D& duration) : timed_(true) {
    constexpr std::int64_t scale = std::int64_t{D::period::num} * 1'000'000;
    const auto count = static_cast<std::int64_t>(duration.count());
    exact_ = count <= longest / scale && count >= -longest / scale &&
             count * scale % D::period::den == 0;
    microseconds_ = exact_ ? count * scale / D::period::den : 0;
  }
  // NOLINTEND(*-explicit-*)

  struct Setting {
    Text name{};
    bool is_subtracted = false;
  };

  /// As many steps as the setting with this name says.
  static constexpr StepCount setting(std::string_view name) {
    StepCount count;
    count.settings_.push_back({name});
    return count;
  }
  [[nodiscard]] constexpr const List<Setting>& settings() const { return settings_; }

  friend constexpr StepCount operator+(StepCount left, const StepCount& right) {
    return left.plus(right, 1);
  }
  friend constexpr StepCount operator-(StepCount left, const StepCount& right) {
    return left.plus(right, -1);
  }

  /// As a problem file would have it.
  [[nodiscard]] constexpr Text text() const {
    Text sum;
    if (timed_) {
      sum = detail::duration_literal(microseconds_);
    }
    const auto add = [&](bool is_subtracted, std::string_view term) {
      sum += Text(is_subtracted ? " - " : sum.empty() ? "" : " + ") + term;
    };
    for (const Setting& own : settings_) {
      add(own.is_subtracted, own.name);
    }
    if (steps_ != 0 || sum.empty()) {
      add(steps_ < 0, decimal(static_cast<std::uint64_t>(steps_ < 0 ? -steps_ : steps_)));
    }
    return sum;
  }

  /// Whether it needs a tick.
  [[nodiscard]] constexpr bool is_timed() const { return timed_; }
  /// Of a duration alone; 0 for anything else.
  [[nodiscard]] constexpr std::int64_t microseconds() const {
    return exact_ && steps_ == 0 ? microseconds_ : 0;
  }

  /// All but the settings. `tick` is in microseconds, or 0 if there is none.
  [[nodiscard]] constexpr Result<std::int64_t> fixed_steps(std::uint64_t tick) const {
    const auto length = static_cast<std::int64_t>(tick == 0 ? 1 : tick);
    if (timed_ && tick == 0) {
      return Diagnostic{.message = "a duration needs the length of a step; call tick() first"};
    }
    if (!exact_ || microseconds_ % length != 0) {
      return Diagnostic{.message = "a duration is not a whole number of ticks, or is too long"};
    }
    return steps_ + microseconds_ / length;
  }

  /// The same, where it must be a plain number of steps.
  [[nodiscard]] constexpr Result<Index> steps(std::uint64_t tick) const {
    const Result<std::int64_t> fixed = fixed_steps(tick);
    if (!fixed) {
      return fixed.error();
    }
    if (!settings_.empty()) {
      return Diagnostic{.message = "a setting cannot stand here"};
    }
    const std::int64_t total = *fixed;
    if (total < 0 || total > detail::max_integer) {
      return Diagnostic{.message = Text("a number of steps runs from 0 to ") +
                                   decimal(detail::max_integer)};
    }
    return static_cast<Index>(total);
  }

 private:
  static constexpr std::int64_t longest = std::int64_t{1} << 61U;

  constexpr StepCount plus(const StepCount& other, std::int64_t sign) {
    steps_ += sign * other.steps_;
    microseconds_ += sign * other.microseconds_;
    exact_ = exact_ && other.exact_ && microseconds_ <= longest && microseconds_ >= -longest;
    microseconds_ = exact_ ? microseconds_ : 0;
    timed_ = timed_ || other.timed_;
    for (const Setting& added : other.settings_) {
      settings_.push_back({added.name, added.is_subtracted != (sign < 0)});
    }
    return *this;
  }

  std::int64_t steps_ = 0;
  std::int64_t microseconds_ = 0;
  List<Setting> settings_;
  bool timed_ = false;
  bool exact_ = true;
};

}  // namespace hintsynth
