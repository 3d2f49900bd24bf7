// Limits on work and memory. Work is counted, not timed, so a run stops at the same point on
// every machine and inside a constant expression.
#pragma once

#include <cstdint>

namespace hintsynth {

inline constexpr std::uint64_t unlimited = ~std::uint64_t{0};

struct Limits {
  /// In steps of about one BDD operation; a desktop does some tens of millions a second.
  std::uint64_t work = unlimited;
  /// In bytes. Tables that grow with the problem are claimed before they are allocated.
  std::uint64_t memory = std::uint64_t{4} << 30U;
};

/// Why a computation gave up.
enum class Stop : std::uint8_t { no, work, memory, cancelled };

enum class Phase : std::uint8_t { translating, solving, learning, verifying };

struct Progress {
  Phase phase = Phase::translating;
  std::uint64_t work = 0;
  std::uint64_t memory = 0;
};

/// Hears of progress and may cancel. A clock, a Ctrl-C flag or a progress line goes here.
class Supervisor {
 public:
  /// Called every few thousand steps; return false to cancel. When searches run in parallel it
  /// is called from each of their threads. It must not throw.
  virtual constexpr bool proceed(const Progress& progress) = 0;

 protected:
  constexpr Supervisor() = default;
  constexpr Supervisor(const Supervisor&) = default;
  constexpr Supervisor& operator=(const Supervisor&) = default;
  constexpr ~Supervisor() = default;
};

namespace detail {
class Subbudget;
inline constexpr Phase phases[] = {Phase::translating, Phase::solving, Phase::learning,
                                   Phase::verifying};
}  // namespace detail

/// The meter that every algorithm charges.
///
/// Once it has stopped, operations return at once with meaningless values. So a caller must test
/// `stopped()` before it stores or trusts a result.
class Budget {
 public:
  constexpr explicit Budget(Limits limits = {}, Supervisor* supervisor = nullptr)
      : limits_(limits), supervisor_(supervisor) {}

  /// Charges for work, and tells whether to go on.
  constexpr bool spend(std::uint64_t steps = 1) {
    progress_.work += steps;
    return progress_.work < next_poll_ || poll();
  }
  /// Asks for memory before allocating it.
  constexpr bool claim(std::uint64_t bytes) {
    if (bytes > limits_.memory - progress_.memory) {
      is_short_of_memory_ = true;
      halt(Stop::memory);
      return false;
    }
    progress_.memory += bytes;
    peak_memory_ = progress_.memory > peak_memory_ ? progress_.memory : peak_memory_;
    return true;
  }
  constexpr void release(std::uint64_t bytes) { progress_.memory -= bytes; }
  /// A meter for a search that runs beside this one, with the work and a share of the memory that
  /// are left.
  [[nodiscard]] constexpr Budget sibling(std::uint64_t memory_divisor) const {
    const std::uint64_t work = limits_.work > progress_.work ? limits_.work - progress_.work : 0;
    return Budget({work, (limits_.memory - progress_.memory) / memory_divisor}, supervisor_);
  }
  constexpr void enter(Phase phase) {
    work_in_[static_cast<unsigned>(progress_.phase)] += progress_.work - entered_at_;
    entered_at_ = progress_.work;
    progress_.phase = phase;
  }
  /// Stops for good.
  constexpr void halt(Stop reason) {
    stop_ = stop_ == Stop::no ? reason : stop_;
    next_poll_ = 0;
  }

  /// Whether the present computation must return: the budget has ended, or is paused because the
  /// current Allowance has.
  [[nodiscard]] constexpr bool stopped() const { return has_ended() || paused_; }
  /// Whether it has stopped for good. After a pause, other work can go on.
  [[nodiscard]] constexpr bool has_ended() const { return stop_ != Stop::no; }
  /// Stop::no unless stopped for good.
  [[nodiscard]] constexpr Stop reason() const { return stop_; }
  [[nodiscard]] constexpr std::uint64_t work() const { return progress_.work; }
  [[nodiscard]] constexpr std::uint64_t work_in(Phase phase) const {
    const std::uint64_t running = phase == progress_.phase ? progress_.work - entered_at_ : 0;
    return work_in_[static_cast<unsigned>(phase)] + running;
  }
  /// Until the limit or the end of the current Allowance.
  [[nodiscard]] constexpr std::uint64_t work_left() const {
    const std::uint64_t end = limits_.work < pause_at_ ? limits_.work : pause_at_;
    return stopped() || end < progress_.work ? 0 : end - progress_.work;
  }
  [[nodiscard]] constexpr std::uint64_t memory() const { return progress_.memory; }
  [[nodiscard]] constexpr std::uint64_t peak_memory() const { return peak_memory_; }

 private:
  friend class Allowance;
  friend class detail::Subbudget;
  static constexpr std::uint64_t poll_interval = 1U << 14U;

  constexpr bool poll() noexcept {
    if (progress_.work > limits_.work) {
      halt(Stop::work);
    }
    paused_ = progress_.work >= pause_at_;
    if (stop_ == Stop::no && progress_.work >= next_report_) {
      next_report_ = progress_.work + poll_interval;
      if (supervisor_ != nullptr && !supervisor_->proceed(progress_)) {
        halt(Stop::cancelled);
      }
    }
    next_poll_ = next_report_ < pause_at_ ? next_report_ : pause_at_;
    next_poll_ = limits_.work < next_poll_ ? limits_.work : next_poll_;
    next_poll_ = stopped() ? 0 : next_poll_;
    return !stopped();
  }

  Limits limits_;
  Supervisor* supervisor_;
  Progress progress_;
  std::uint64_t work_in_[4] = {};  // For each phase, up to `entered_at_`.
  std::uint64_t entered_at_ = 0;
  std::uint64_t peak_memory_ = 0;
  std::uint64_t next_poll_ = 0;
  std::uint64_t next_report_ = 0;
  std::uint64_t pause_at_ = unlimited;
  Stop stop_ = Stop::no;
  bool paused_ = false;
  bool is_short_of_memory_ = false;  // Stop::memory also stands for a table's own limit.
};

/// Within its scope the budget also stops after `steps` more. Searches take turns this way, and
/// an optional improvement is given up without giving up the run.
class Allowance {
 public:
  constexpr Allowance(Budget& budget, std::uint64_t steps)
      : budget_(budget), outer_(budget.pause_at_) {
    if (budget.work() < outer_ && steps < outer_ - budget.work()) {
      budget.pause_at_ = budget.work() + steps;
    }
    budget.poll();
  }
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;
  constexpr ~Allowance() {
    budget_.pause_at_ = outer_;
    budget_.poll();
  }

 private:
  Budget& budget_;
  std::uint64_t outer_;
};

namespace detail {

/// Memory claimed for one data structure, and given back with it. The budget must outlive it.
class Lease {
 public:
  constexpr Lease() = default;
  constexpr explicit Lease(Budget& budget) : budget_(&budget) {}
  constexpr Lease(Lease&& other) noexcept : budget_(other.budget_), bytes_(other.bytes_) {
    other.bytes_ = 0;
  }
  constexpr Lease& operator=(Lease&& other) noexcept {
    if (this != &other) {
      clear();
      budget_ = other.budget_;
      bytes_ = other.bytes_;
      other.bytes_ = 0;
    }
    return *this;
  }
  constexpr ~Lease() { clear(); }

  constexpr bool claim(std::uint64_t bytes) {
    const bool granted = budget_->claim(bytes);
    bytes_ += granted ? bytes : 0;
    return granted;
  }
  constexpr void clear() {
    if (bytes_ != 0) {
      budget_->release(bytes_);
      bytes_ = 0;
    }
  }

 private:
  Budget* budget_ = nullptr;
  std::uint64_t bytes_ = 0;
};

/// A meter for one attempt, which counts from zero and borrows memory from its parent. The attempt
/// may run on another thread. If it is short of memory, the whole run ends: to go on another way
/// would make the controller depend on the limit.
class Subbudget {
 public:
  /// It gets at most `steps`, and the memory that is left.
  constexpr Subbudget(Budget& parent, std::uint64_t steps)
      : parent_(parent), own_(parent.sibling(1)), base_(parent.memory()) {
    own_.limits_.work = steps < parent.work_left() ? steps : parent.work_left();
    parent.limits_.memory -= own_.limits_.memory;
  }
  Subbudget(const Subbudget&) = delete;
  Subbudget& operator=(const Subbudget&) = delete;
  /// Charges the parent.
  constexpr ~Subbudget() {
    parent_.limits_.memory += own_.limits_.memory;
    if (base_ + own_.peak_memory() > parent_.peak_memory_) {
      parent_.peak_memory_ = base_ + own_.peak_memory();
    }
    if (own_.reason() == Stop::cancelled ||
        (own_.reason() == Stop::memory && own_.is_short_of_memory_)) {
      parent_.is_short_of_memory_ = own_.is_short_of_memory_;
      parent_.halt(own_.reason());
    }
    for (const Phase phase : phases) {
      parent_.enter(phase);
      parent_.spend(own_.work_in(phase));
    }
  }

  constexpr Budget& operator*() { return own_; }
  constexpr Budget* operator->() { return &own_; }

 private:
  Budget& parent_;
  Budget own_;
  std::uint64_t base_;  // The parent's memory at the start.
};

}  // namespace detail
}  // namespace hintsynth
