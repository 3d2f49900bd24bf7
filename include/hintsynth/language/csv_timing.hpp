// From the times of a log's rows to the steps that each row lasts.
#pragma once

#include <cstdint>
#include <numeric>
#include <string_view>
#include <utility>

#include "hintsynth/language/csv.hpp"
#include "hintsynth/language/csv_time.hpp"
#include "hintsynth/language/read_options.hpp"

namespace hintsynth::detail {

/// The cells that say when each row of a log was taken.
struct TimeColumn {
  Cell heading{};
  TimeUnit unit{};
  List<Cell> times{};
  List<std::string_view> dates{};  ///< Empty unless the date has a column of its own.
};

/// The time of each row, in nanoseconds from the first.
class Timeline {
 public:
  /// Two spellings leave a doubt, `1,500` and `01/02/2026`. The `usual` reading takes the first for
  /// one and a half, and the second for January.
  constexpr Timeline(const TimeColumn& column, std::uint64_t tick, bool usual)
      : column_(column), tick_(tick), usual_(usual) {
    std::int64_t first = 0;
    for (Index row = 0; row < column.times.size() && fault.empty(); ++row) {
      offset = column.times[row].offset;
      const std::string_view text = column.times[row].text;
      const Number time = text.find(':') == std::string_view::npos ? count(text) : stamp(row);
      first = row == 0 ? time.digits : first;
      if (!time && fault.empty()) {
        fault = quoted(text) + " is not a time: write a number, or hh:mm:ss after any date";
      } else if (time && row > 0 && time.digits - first < times.back()) {
        fault = Text("the time goes back here, to ") + quoted(text) +
                "; sort the rows, or give each run its own file";
      }
      times.push_back(time.digits - first);
    }
  }

  List<std::int64_t> times;
  Text fault;        ///< Empty if all times were read.
  Index offset = 0;  ///< Of the cell at fault.
  Cell doubt;        ///< The first cell that the other reading would take otherwise.

 private:
  constexpr Number count(std::string_view text) {
    const std::size_t end = text.find_last_of("0123456789") + 1;
    const TimeUnit own =
        end == text.size() ? TimeUnit{} : time_unit(trimmed(text.substr(end)), tick_);
    const TimeUnit unit = own ? own : column_.unit;
    Number number = read_number(own ? trimmed(text.substr(0, end)) : text);
    if (number && !unit) {
      fault = Text("these times have no unit; put it in the heading, as in ") +
              quoted(Text(column_.heading.text) + " [ms]");
      offset = column_.heading.offset;
    }
    if (number.may_be_grouped) {
      doubt = doubt.text.empty() ? Cell{text, offset} : doubt;
      number.exponent += usual_ ? 0 : 3;
    } else if (!usual_ && number.exponent < 0) {
      return {};
    }
    return unit ? in_nanoseconds(number, unit) : Number{};
  }

  constexpr Number stamp(Index row) {
    const std::string_view text = column_.times[row].text;
    const std::size_t clock = text.substr(0, text.find(':')).find_last_not_of("0123456789") + 1;
    std::string_view date = text.substr(0, clock);
    if (date.empty() && !column_.dates.empty()) {
      date = column_.dates[row];
    }
    Number time = read_clock(text.substr(clock), !date.empty());
    first_date_ = row == 0 ? date : first_date_;
    if (date != first_date_) {
      const Number start = read_date(first_date_, !usual_);
      const Number day = read_date(date, !usual_);
      doubt = doubt.text.empty() ? Cell{date, offset} : doubt;
      time.valid = time && start && day;
      days_ = day.digits - start.digits;
    } else if (!date.empty()) {
      days_ = 0;
    } else if (row > 0 && last_clock_ - time.digits > nanoseconds_per_day / 2) {
      ++days_;  // Midnight has passed.
    }
    last_clock_ = time.digits;
    if (constexpr std::int64_t most_days = 40'000; days_ > most_days || days_ < -most_days) {
      return {};
    }
    time.digits += days_ * nanoseconds_per_day;
    return time;
  }

  const TimeColumn& column_;
  std::uint64_t tick_;
  bool usual_;
  std::string_view first_date_;
  std::int64_t days_ = 0;
  std::int64_t last_clock_ = 0;
};

/// Sets Log::times. Each time is rounded to the nearest tick from the start of the log, so errors
/// do not add up, and a step gets the values that the log has in its middle.
class LogTiming {
 public:
  /// `tick` is in microseconds. `starts` has the offset of each row.
  constexpr LogTiming(Scanner& in, const ReadOptions& options, std::uint64_t tick, Log& log,
                      const List<Index>& starts)
      : in_(in), options_(options), microseconds_(tick), log_(log), starts_(starts) {}

  /// Each row lasts until the next, and the last one for a step.
  constexpr void follow(const TimeColumn& column) {
    const Timeline usual(column, microseconds_, true);
    const Timeline other(usual.doubt.text.empty() ? no_column_ : column, microseconds_, false);
    const bool has_other = !other.times.empty() && other.fault.empty();
    if (!usual.fault.empty() && !has_other) {
      in_.fail(usual.offset, usual.fault);
      return;
    }
    // Instruments write `1.500` for a fraction all the time, and never for thousands.
    if (usual.fault.empty() && has_other && usual.times != other.times &&
        usual.doubt.text.find('.') == std::string_view::npos) {
      in_.fail(usual.doubt.offset,
               quoted(usual.doubt.text) +
                   (read_number(usual.doubt.text)
                        ? " may have a decimal comma or a comma for thousands; write a decimal "
                          "point, or no mark for thousands"
                        : " may have the day or the month first; write dates as 2026-12-31"));
      return;
    }
    List<std::int64_t> times = usual.fault.empty() ? usual.times : other.times;
    refuse_coarse(times);
    times.push_back(times.back() + tick());
    assign(times);
  }

  /// For a log with no time column that states how many rows it has in a second.
  constexpr void follow_rate(std::int64_t rate) {
    List<std::int64_t> times;
    for (std::int64_t row = 0; row <= log_.rows(); ++row) {
      times.push_back(row * nanoseconds_per_second / rate);
    }
    assign(times);
  }

  /// For a problem with no tick, where each row is a step whatever its time.
  constexpr void note_if_uneven(TimeColumn column) {
    column.unit = column.unit ? column.unit : TimeUnit{6, 1};  // Any unit will do for comparing.
    const Timeline usual(column, 0, true);
    const List<std::int64_t>& times = usual.times;
    for (Index row = 2; row < times.size() && usual.fault.empty(); ++row) {
      const std::int64_t gap = times[row] - times[row - 1];
      // A quarter either way leaves room for a logger's jitter.
      if (gap - times[1] > times[1] / 4 || times[1] - gap > times[1] / 4) {
        note(options_, in_, column.times[row].offset,
             "the rows are unevenly spaced in time, but each counts as one step; with a 'tick' in "
             "the problem, each would last until the next");
        return;
      }
    }
  }

 private:
  // In nanoseconds. The cap of a year only keeps sums in range.
  [[nodiscard]] constexpr std::int64_t tick() const {
    constexpr std::uint64_t year = 365 * nanoseconds_per_day / 1000;
    return 1000 * static_cast<std::int64_t>(microseconds_ < year ? microseconds_ : year);
  }

  [[nodiscard]] constexpr bool same_values(Index left, Index right) const {
    for (Index signal = 0; signal < log_.signal_count; ++signal) {
      if (log_.at(left, signal) != log_.at(right, signal)) {
        return false;
      }
    }
    return true;
  }

  // A clock that counts seconds cannot say when, within one, a row came.
  constexpr void refuse_coarse(const List<std::int64_t>& times) {
    std::int64_t resolution = 0;
    for (const std::int64_t time : times) {
      resolution = std::gcd(resolution, time);
    }
    for (Index row = 1; row < times.size() && (resolution == 0 || resolution > tick()); ++row) {
      if (times[row] == times[row - 1] && !same_values(row, row - 1)) {
        in_.fail(starts_[row],
                 "this row has the time of the one before, so the times are too coarse for the "
                 "tick; log finer ones, or remove their column to make each row a step");
      }
    }
  }

  // `times` ends with the end of the last row.
  constexpr void assign(const List<std::int64_t>& times) {
    const auto nearest_tick = [&](Index row) { return (times[row] + tick() / 2) / tick(); };
    Index first_rounded = none;
    for (Index row = 0; row < log_.rows() && !in_.failed(); ++row) {
      const std::int64_t steps = nearest_tick(row + 1) - nearest_tick(row);
      if (steps > max_integer) {
        in_.past_limit(starts_[row], "the number of steps that this row lasts", max_integer);
      }
      log_.times[row] = static_cast<Index>(steps);
      const std::int64_t error = times[row] - nearest_tick(row) * tick();
      if (first_rounded == none && (error < 0 ? -error : error) > tick() / 100 &&
          !same_values(row, row - 1)) {
        first_rounded = row;
      }
    }
    if (first_rounded != none) {
      note(options_, in_, starts_[first_rounded],
           "this row does not start on a tick; times are rounded to the nearest one");
    }
    note_lost_rows();
    drop_rows_without_steps();
  }

  // A row between two steps loses nothing if the step before or after has its values.
  constexpr void note_lost_rows() {
    Index count = 0;
    Index first = none;
    Index before = none;
    Index after = 0;
    for (Index row = 0; row < log_.rows(); ++row) {
      while (after < log_.rows() && (after < row || log_.times[after] == 0)) {
        ++after;
      }
      if (log_.times[row] > 0) {
        before = row;
      } else if ((before == none || !same_values(row, before)) &&
                 (after == log_.rows() || !same_values(row, after))) {
        first = count++ == 0 ? row : first;
      }
    }
    if (count > 0) {
      note(options_, in_, starts_[first],
           Text("this row lasts less than a tick, and no step has its values") +
               (count == 1 ? Text() : Text("; likewise ") + decimal(count - 1) + " more").view());
    }
  }

  constexpr void drop_rows_without_steps() {
    Index kept = 0;
    for (Index row = 0; row < log_.rows(); ++row) {
      for (Index signal = 0; signal < log_.signal_count; ++signal) {
        log_.values[kept * log_.signal_count + signal] =
            log_.values[row * log_.signal_count + signal];
      }
      log_.lines[kept] = log_.lines[row];
      log_.times[kept] = log_.times[row];
      kept += log_.times[row] > 0 ? 1U : 0U;
    }
    if (kept == 0) {
      in_.fail(starts_[0], "the whole log lasts less than a tick");
    }
    log_.values.resize(kept * log_.signal_count);
    log_.lines.resize(kept);
    log_.times.resize(kept);
  }

  Scanner& in_;
  const ReadOptions& options_;
  std::uint64_t microseconds_;
  Log& log_;
  const List<Index>& starts_;
  TimeColumn no_column_;
};

}  // namespace hintsynth::detail
