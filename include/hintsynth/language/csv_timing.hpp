// From the times of a log's rows to the steps that each row lasts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string_view>

#include "hintsynth/language/csv.hpp"
#include "hintsynth/language/csv_time.hpp"
#include "hintsynth/language/read_options.hpp"

namespace hintsynth::detail {

/// Where a row of a log stands, and what it says of its time.
struct Stamp {
  Index offset = 0;
  bool starts_run = false;
  Cell time{};
  std::string_view date{};  ///< If that has a column of its own.
};

/// Whether the cells of a column go up like a time, and not like the number of the row.
struct Trend {
  std::string_view last{};
  bool falls = false;
  bool leaps = false;

  constexpr void add(std::string_view text, bool starts_run) {
    constexpr std::int64_t most_rows = 1'000'000'000;  // Past it are seconds since 1970.
    const Number now = read_number(text);
    if (!now && leading_digits(text) == 0) {
      return;  // A stray word must not hide a time.
    }
    if (!starts_run && !last.empty() && text != last) {
      const Number before = read_number(last);
      falls = falls || (now && before && now.rounded(6).digits < before.rounded(6).digits);
      leaps =
          leaps || now.exponent != 0 || now.digits != before.digits + 1 || now.digits > most_rows;
    }
    last = text;
  }
};

/// The time of each row in nanoseconds, and then the end of the last. Runs follow one another.
class Timeline {
 public:
  /// Two spellings leave a doubt, `1,500` and `01/02/2026`. The `usual` reading takes the first for
  /// one and a half, and the second for January. `tick` is in nanoseconds.
  constexpr Timeline(const List<Stamp>& stamps, TimeUnit unit, std::int64_t tick, bool usual)
      : unit_(unit), tick_(tick), usual_(usual) {
    std::int64_t origin = 0;  // The time that the first row of this run has in the log,
    std::int64_t start = 0;   // and here.
    for (const Stamp& stamp : stamps) {
      last = stamp.time;
      const Number time = read(stamp);
      if (stamp.starts_run) {
        origin = time.digits;
        start = times.empty() ? 0 : end_of_run();
      }
      if (!time || time.digits - origin > Number::most - start) {
        fault = quoted(last.text) + " is not a time: write a number, or hh:mm:ss after any date";
        return;
      }
      if (!times.empty() && time.digits - origin < times.back() - start) {
        fault = Text("the time goes back here, to ") + quoted(last.text) +
                "; sort the rows, or give each run its own file";
        return;
      }
      times.push_back(start + (time.digits - origin));
    }
    times.push_back(end_of_run());
  }

  List<std::int64_t> times;
  Text fault;  ///< What is wrong with `last`, or empty if all times were read.
  Cell last;
  Cell doubt;  ///< The first text that the other reading would take otherwise.

 private:
  // The last row of a run lasts one step.
  [[nodiscard]] constexpr std::int64_t end_of_run() const {
    return ((times.back() + tick_ / 2) / tick_ + 1) * tick_;
  }

  constexpr Number read(const Stamp& stamp) {
    const std::string_view text = stamp.time.text;
    const std::size_t clock = clock_start(text);
    if (clock == text.size() && !is_date(text)) {
      return count(text);
    }
    const std::string_view date = clock > 0 ? text.substr(0, clock) : stamp.date;
    Number time =
        clock == text.size() ? Number{true} : read_clock(text.substr(clock), !date.empty());
    if (stamp.starts_run) {
      days_ = 0;
    } else if (date != date_) {
      const Number before = read_date(date_, !usual_);
      const Number day = read_date(date, !usual_);
      doubt = doubt.text.empty() ? Cell{date, last.offset} : doubt;
      time.valid = time && before && day;
      days_ += day.digits - before.digits;
    } else if (date.empty() && clock_ - time.digits > nanoseconds_per_day / 2) {
      ++days_;  // Midnight has passed.
    }
    date_ = date;
    clock_ = time.digits;
    const Number days = in_nanoseconds({true, days_}, {11, 864});
    return {time && days, time.digits + days.digits};
  }

  constexpr Number count(std::string_view text) {
    auto [number, suffix] = split_unit(text);
    const TimeUnit unit =
        suffix.empty() ? unit_ : time_unit(suffix, static_cast<std::uint64_t>(tick_ / 1000));
    if (number.may_be_grouped) {
      doubt = doubt.text.empty() ? last : doubt;
      number.exponent += usual_ ? 0 : 3;
    }
    // Where `1,500` is a whole number, none has a fraction.
    return unit && (usual_ || number.exponent >= 0) ? in_nanoseconds(number, unit) : Number{};
  }

  TimeUnit unit_;
  std::int64_t tick_;
  bool usual_;
  std::string_view date_;  // These two are of the row before.
  std::int64_t clock_ = 0;
  std::int64_t days_ = 0;  // Since the run started.
};

/// The times of `stamps` by the one reading that fits them all.
constexpr List<std::int64_t> read_times(Scanner& in, const List<Stamp>& stamps, TimeUnit unit,
                                        std::int64_t tick) {
  const Timeline usual(stamps, unit, tick, true);
  if (usual.fault.empty() && usual.doubt.text.empty()) {
    return usual.times;
  }
  const Timeline other(stamps, unit, tick, false);
  if (!usual.fault.empty() && !other.fault.empty()) {
    in.fail(usual.last.offset, usual.fault);
  } else if (usual.fault == other.fault && usual.times != other.times &&
             usual.doubt.text.find('.') == std::string_view::npos) {
    // Instruments write `1.500` for a fraction all the time, and never for thousands.
    in.fail(usual.doubt.offset,
            quoted(usual.doubt.text) +
                (split_unit(usual.doubt.text).number
                     ? " may have a decimal comma or a comma for thousands; write a decimal "
                       "point, or no mark for thousands"
                     : " may have the day or the month first; write dates as 2026-12-31"));
  }
  return usual.fault.empty() ? usual.times : other.times;
}

/// `log` with the steps that its rows last, and without those that get none. Each time is rounded
/// to the nearest tick from the start, so errors do not add up, and a step gets the values that the
/// log has in its middle.
constexpr Log in_steps(Scanner& in, const ReadOptions& options, const Log& log,
                       const List<Stamp>& stamps, const List<std::int64_t>& times,
                       std::int64_t tick) {
  const auto step = [&](Index row) { return (times[row] + tick / 2) / tick; };
  std::int64_t resolution = 0;
  for (Index row = 1; row < log.rows(); ++row) {
    resolution =
        stamps[row].starts_run ? resolution : std::gcd(resolution, times[row] - times[row - 1]);
  }
  Log kept{.signal_count = log.signal_count};
  List<Index> lost;  // A row with no step loses nothing if a step beside it has its values.
  Index rounded = none;
  for (Index row = 0, next = 0, before = none; row < log.rows() && !in.failed(); ++row) {
    const bool changes = !stamps[row].starts_run && !log.are_alike(row, row - 1);
    const std::int64_t error = times[row] - step(row) * tick;
    rounded =
        changes && (std::max)(error, -error) > tick / 100 ? (std::min)(rounded, row) : rounded;
    if (stamps[row].starts_run && row > 0) {
      kept.restarts.push_back(kept.rows());
    }
    while (next < log.rows() && (next < row || step(next + 1) == step(next))) {
      ++next;  // The first row from here on that gets a step.
    }
    if (changes && times[row] == times[row - 1] && (resolution == 0 || resolution > tick)) {
      in.fail(stamps[row].offset,
              "this row has the time of the one before, so the times are too coarse for the "
              "tick; log finer ones, or remove their column to make each row a step");
    } else if (step(row + 1) - step(row) > max_integer) {
      in.past_limit(stamps[row].offset, "the number of steps that this row lasts", max_integer);
    } else if (next == row) {
      before = row;
      for (Index signal = 0; signal < log.signal_count; ++signal) {
        kept.values.push_back(log.at(row, signal));
      }
      kept.lines.push_back(log.lines[row]);
      kept.times.push_back(static_cast<Index>(step(row + 1) - step(row)));
    } else if ((before == none || !log.are_alike(row, before)) &&
               (next == log.rows() || !log.are_alike(row, next))) {
      lost.push_back(stamps[row].offset);
    }
  }
  if (kept.rows() == 0 || kept.restarts.contains(kept.rows())) {
    in.fail(stamps[0].offset, "a whole run lasts less than a tick");
  }
  if (rounded != none) {
    note(options, in, stamps[rounded].offset,
         "this row does not start on a tick; times are rounded to the nearest one");
  }
  if (!lost.empty()) {
    const Text more = Text("; likewise ") + decimal(lost.size() - 1) + " more";
    note(options, in, lost[0],
         Text("this row lasts less than a tick, and no step has its values") +
             (lost.size() > 1 ? more.view() : ""));
  }
  return kept;
}

}  // namespace hintsynth::detail
