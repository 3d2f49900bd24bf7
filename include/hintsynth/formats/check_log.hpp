// Does a recorded run break a statement? The time is linear in its rows; for waits, see
// RecordedRun.
#pragma once

#include <cstdint>

#include "hintsynth/examine/recorded_run.hpp"
#include "hintsynth/language/csv_values.hpp"
#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/prove/watch.hpp"

namespace hintsynth {

struct LogCheck {
  Answer holds = Answer::unknown;  ///< Answer::unknown only if the budget stopped.
  Index row = none;                ///< The first that breaks something.
  std::uint64_t step = 0;          ///< The steps of that run before the one that does.
  List<Statement> broken{};        ///< With a broken assumption, no guarantee is owed or listed.
  /// Those with no small monitor, or that hang on more unrecorded values than can be tried.
  List<Statement> unchecked{};
  bool is_proved = false;  ///< The independent checker has proved each monitor.
};

namespace detail {

// A monitor that lags has yet to tell what the last steps of a run broke.
constexpr void judge_last_row(const StatementWatch& watch, RecordedRun& run, const Letter& letter,
                              Index row, LogCheck& check) {
  for (const StatementWatch::Entry& entry : watch.entries) {
    const Answer kept = entry.lag == 0 ? Answer::yes : run.keeps(entry, letter);
    if (kept != Answer::yes) {
      add_once(kept == Answer::no ? check.broken : check.unchecked, entry.source);
    }
  }
  if (!check.broken.empty()) {
    check.holds = Answer::no;
    check.row = row;
    --check.step;
  }
}

// A guarantee is not to blame if an assumption was broken before, and its monitor has yet to tell.
constexpr void judge_assumptions(const StatementWatch& watch, RecordedRun& run,
                                 const Letter& letter, const List<Index>& open, LogCheck& check) {
  for (const StatementWatch::Entry& entry : watch.entries) {
    if (entry.is_assumption && entry.lag != 0) {
      if (const Answer kept = run.keeps_after(entry, letter, open); kept != Answer::yes) {
        add_once(kept == Answer::no ? check.broken : check.unchecked, entry.source);
      }
    }
  }
}

// Equal rows in succession are taken as one wait.
constexpr LogCheck follow_log(StatementWatch watch, const Log& log, Budget& budget) {
  watch.entries.erase_if([&](const StatementWatch::Entry& entry) {
    if (entry.is_faithful == Answer::no) {
      watch.left_out.push_back(entry.source);
    }
    return entry.is_faithful == Answer::no;
  });
  const Signals& signals = watch.monitors.signals;
  RecordedRun run(watch, budget);
  LogCheck check{.holds = Answer::yes, .unchecked = watch.left_out};
  check.is_proved = every(watch.entries, [](const StatementWatch::Entry& entry) {
    return entry.is_faithful == Answer::yes;
  });
  List<Index> open;
  for (Index row = 0, restarts = 0; row < log.rows() && check.holds == Answer::yes; ++row) {
    if (restarts < log.restarts.size() && log.restarts[restarts] == row) {
      ++restarts;
      run.restart();
      check.step = 0;
    }
    Letter letter;
    open.clear();
    for (Index at = 0; at < signals.size(); ++at) {
      if (log.at(row, at) != Log::either) {
        signals[at].write(letter, static_cast<Index>(log.at(row, at)));
      } else if (signals[at].role != Role::setting) {
        open.push_back(at);
      }
    }
    const Index end = restarts < log.restarts.size() ? log.restarts[restarts] : log.rows();
    const Index first = row;
    Index times = log.times[row];
    while (row + 1 < end && log.times[row + 1] < none - times && log.are_alike(row, row + 1)) {
      times += log.times[++row];
    }
    check.holds = run.take(letter, open, times);
    check.step += run.steps_kept();
    if (check.holds == Answer::no) {
      check.row = first;
      for (Index kept = run.steps_kept(); kept >= log.times[check.row]; ++check.row) {
        kept -= log.times[check.row];
      }
      check.broken = run.broken();
      judge_assumptions(watch, run, letter, open, check);
    } else if (check.holds == Answer::yes && row + 1 == end) {
      judge_last_row(watch, run, letter, row, check);
    }
  }
  const auto is_owed = [](Statement one) { return one.kind == Statement::Kind::guarantee; };
  if (!every(check.broken, is_owed)) {
    check.broken.erase_if(is_owed);
  }
  return check;
}

}  // namespace detail

/// `log` has the signals of `problem`, whose settings have their defaults. Where it leaves a value
/// out, it is at fault only if no value would do. What is still owed at its end is no fault.
/// Statements are numbered as in `watched_statements(problem)`.
constexpr LogCheck check_log(const Problem& problem, const Log& log, Budget& budget,
                             Rigour rigour = Rigour::usual) {
  using namespace detail;
  Problem bare = watched_statements(problem);
  for (List<Requirement>* side : {&bare.assumptions, &bare.guarantees}) {
    for (Index at = 0; at < side->size() && bare.signals.has_settings(); ++at) {
      (*side)[at].formula = with_settings(bare.formulas, bare.signals, (*side)[at].formula);
    }
  }
  LogCheck whole = follow_log(proved_watch(bare, budget, rigour), log, budget);
  if (whole.holds != Answer::unknown || budget.stopped()) {
    return whole;
  }
  BitSet missing;
  for (Index cell = 0; cell < log.values.size(); ++cell) {
    if (const Index signal = cell % log.signal_count; log.values[cell] == Log::either) {
      missing.set(signal, problem.signals[signal].role != Role::setting);
    }
  }
  List<Statement> dropped;
  for (const Statement::Kind kind : {Statement::Kind::assumption, Statement::Kind::guarantee}) {
    List<Requirement>& list =
        kind == Statement::Kind::assumption ? bare.assumptions : bare.guarantees;
    for (Index at = 0; at < list.size(); ++at) {
      if (some(bare.formulas.bits(list[at].formula),
               [&](Index bit) { return missing.test(bare.signals.owner_index(bit)); })) {
        list[at].formula = true_formula;
        dropped.push_back({kind, at});
      }
    }
  }
  LogCheck rest = follow_log(proved_watch(bare, budget, rigour), log, budget);
  rest.unchecked.append(dropped);
  return rest;
}

}  // namespace hintsynth
