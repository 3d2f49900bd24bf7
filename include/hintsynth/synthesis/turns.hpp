// The two engines take turns, and neither ever starts again.
//
// The symbolic engine runs without a break, and its work drives the clock. Each step of the table
// engine is due at some time on that clock. On one thread, the steps that are due run whenever the
// symbolic engine reports its progress. On two, each engine runs freely. Either way the answer that
// counts is the earlier one on that clock, so threads change nothing but the waiting.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/synthesis/symbolic_route.hpp"
#include "hintsynth/synthesis/table_engine.hpp"

namespace hintsynth::detail {

struct Schedule {
  std::uint64_t table_lead =
      0;  ///< The work that the tables do before the symbolic engine's first.
  std::uint64_t symbolic_lead = 0;   ///< The reverse.
  std::uint64_t symbolic_share = 1;  ///< After that, its steps for each of theirs.
  bool races_flattening = false;     ///< Whether a program counts only once it is a table.
};

/// A Supervisor that gives the progress to a lambda.
template <class Test>
class Poll final : public Supervisor {
 public:
  constexpr explicit Poll(Test test) : test_(test) {}
  constexpr bool proceed(const Progress& progress) override { return test_(progress); }

 private:
  Test test_;
};

class Turns {
 public:
  /// `budget` is that of `tables`.
  constexpr Turns(const Request& request, Schedule schedule, TableEngine& tables, Budget& budget)
      : request_(request), schedule_(schedule), tables_(tables), budget_(budget) {}

  /// Unless the result is final or the budget has stopped, the tables can go on alone.
  constexpr Attempt operator()() {
    // Neither engine may learn how much the other has used, as that depends on the threads.
    const std::uint64_t share = budget_.work_left() / (1 + schedule_.symbolic_share);
    Subbudget own(budget_, share * schedule_.symbolic_share, 2);
    const Budget unused = *own;
    const Allowance allowance(budget_, share);
    before_step_.push_back({0, budget_});
    TaskOf symbolic([&] { run_symbolic(*own); });
    TaskOf tables([&] { run_tables(); });
    TaskOf nothing([] {});
    Executor* executor = request_.options.executor;
    if (executor != nullptr && executor->run_locked(nothing)) {
      threads_ = executor;
      executor->run_both(symbolic, tables);
    } else {
      symbolic.run();
      tables.run();
    }
    if (symbolic_done_ < tables_done_) {
      forget_steps_after(symbolic_done_);
      return std::move(symbolic_);
    }
    if (tables_done_ <= clock_) {
      own->rewind(unused);
      own->enter(Phase::solving);
      own->spend(tables_done_);
    }
    tables_attempt_.solution.costly = std::move(symbolic_.solution.costly);
    return std::move(tables_attempt_);
  }

 private:
  struct Snapshot {
    std::uint64_t due = 0;
    Budget budget = Budget();
  };

  // Whether the tables have yet to answer.
  constexpr bool tick(const Progress& progress) {
    const std::uint64_t steps = progress.work - std::exchange(counted_work_, progress.work);
    const bool has_won = progress.phase > Phase::solving && clock_ > tuning::long_race;
    clock_ += is_flattening_ ? tuning::flattening_handicap * steps
              : has_won      ? steps / tuning::winners_share
                             : steps;
    if (threads_ == nullptr) {
      step_tables_until(clock_);
    }
    return clock_ < read(tables_done_);
  }

  constexpr void run_symbolic(Budget& own) {
    Poll poll([this](const Progress& progress) { return tick(progress); });
    own.answer_to(&poll);
    symbolic_ = symbolic_route(request_, own);
    own.answer_to(nullptr);
    if (schedule_.races_flattening && symbolic_.has_controller() && !flattens_at_once(own)) {
      is_flattening_ = true;
      own.answer_to(&poll);
      const bool is_flat = flatten_program(own);
      own.answer_to(nullptr);
      clock_ += is_flat ? 0 : tuning::flattening;
    }
    if (symbolic_.is_final() || (own.reason() == Stop::cancelled && read(tables_done_) > clock_)) {
      write(symbolic_done_, clock_);
    }
  }

  [[nodiscard]] constexpr bool flattens_at_once(const Budget& own) const {
    Budget trial = own.sibling(1);
    const Allowance allowance(trial, tuning::free_flattening);
    return flatten(symbolic_.solution.controller, trial, request_.options.most_flat_states)
               .size() != 0;
  }

  // Puts the program's table in its place, if that is not too large.
  constexpr bool flatten_program(Budget& own) {
    const Allowance allowance(own, tuning::flattening);
    Controller& controller = symbolic_.solution.controller;
    Machine table = flatten(controller, own, request_.options.most_flat_states);
    if (table.size() == 0) {
      return false;
    }
    controller = Controller(std::move(table));
    controller.tick = request_.problem.tick;
    return true;
  }

  constexpr void run_tables() {
    Poll poll([this](const Progress& /*progress*/) { return due_ <= read(symbolic_done_); });
    budget_.answer_to(&poll);
    step_tables_until(unlimited);
    budget_.answer_to(nullptr);
  }

  constexpr void step_tables_until(std::uint64_t time) {
    while (tables_attempt_.ending == Ending::unfinished && !budget_.stopped()) {
      due_ = next_due();
      if (due_ > time || due_ > read(symbolic_done_)) {
        return;
      }
      before_step_.push_back({due_, budget_});
      tables_attempt_ = tables_.step();
      if (tables_attempt_.is_final()) {
        write(tables_done_, due_);
      }
    }
  }

  [[nodiscard]] constexpr std::uint64_t next_due() const {
    const std::uint64_t work = tables_.work();
    std::uint64_t late = work > schedule_.table_lead ? work - schedule_.table_lead : 0;
    late += tables_.has_huge_table() && !request_.wants_one_table ? tuning::grace(work) : 0;
    late += tables_.ignores_hints() ? tuning::grace_to_learn : 0;
    const std::uint64_t due = schedule_.symbolic_lead + schedule_.symbolic_share * late;
    return due > due_ ? due : due_;
  }

  // One thread would not have taken them. Nor does a step count in which the tables ran out.
  constexpr void forget_steps_after(std::uint64_t time) {
    Index first = 0;
    while (first < before_step_.size() && before_step_[first].due <= time) {
      ++first;
    }
    if (first < before_step_.size()) {
      budget_.rewind(before_step_[first].budget);
    } else if (budget_.reason() != Stop::no) {
      budget_.rewind(before_step_.back().budget);
    }
  }

  // The two times of answering are all that the threads share.
  constexpr std::uint64_t read(const std::uint64_t& shared) {
    std::uint64_t value = 0;
    TaskOf copy([&] { value = shared; });
    run_locked(copy);
    return value;
  }
  constexpr void write(std::uint64_t& shared, std::uint64_t value) {
    TaskOf copy([&] { shared = value; });
    run_locked(copy);
  }
  constexpr void run_locked(Task& task) {
    if (threads_ == nullptr || !threads_->run_locked(task)) {
      task.run();
    }
  }

  Request request_;
  Schedule schedule_;
  TableEngine& tables_;
  Budget& budget_;
  Executor* threads_ = nullptr;

  Attempt symbolic_;
  std::uint64_t clock_ = 0;
  std::uint64_t counted_work_ = 0;  // The work that `clock_` stands for.
  bool is_flattening_ = false;
  std::uint64_t symbolic_done_ = unlimited;

  Attempt tables_attempt_{Ending::unfinished};
  std::uint64_t due_ = 0;  // Of the tables' current step.
  std::uint64_t tables_done_ = unlimited;
  List<Snapshot> before_step_;
};

}  // namespace hintsynth::detail
