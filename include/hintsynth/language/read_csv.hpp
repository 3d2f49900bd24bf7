// Recorded runs: a column for each signal, and a row for each step or for each change.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/language/csv_columns.hpp"
#include "hintsynth/language/csv_timing.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/text/decode.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {
namespace detail {

constexpr Index meaning(const Signal& signal, const Cell& cell) {
  return first_meaning(cell, [&](std::string_view text) { return cell_value(signal, text); });
}

class LogReader {
 public:
  constexpr LogReader(SourceText& source, const Signals& signals, const ReadOptions& options,
                      Columns needed, std::uint64_t tick)
      : in_(source.scanner()),
        text_(in_.failed() ? std::string_view{} : source.text()),
        signals_(signals),
        options_(options),
        tick_(tick),
        layout_(in_, text_, signals, tick, needed),
        row_(text_, layout_.delimiter, layout_.body),
        log_{.signal_count = signals.size()} {}

  constexpr Log read() {
    for (Index header_rows = 1; !in_.failed() && row_.next();) {
      if (is_comment()) {  // It ends with its line, whatever quotes it has.
        row_.seek(row_.start() + static_cast<Index>(line_at(text_, row_.start()).size()) + 1);
      } else if (log_.rows() == 0 && header_rows < most_header_rows && continues_header()) {
        layout_.describe(row_.cells());
        if (header_rows++ == 1) {
          note(options_, in_, row_.start(), "taking this row for part of the header");
        }
      } else {
        add_row();
      }
    }
    if (log_.rows() == 0) {
      in_.fail(layout_.header, "there are no rows under this header");
    }
    if (!in_.failed()) {
      apply_times();
    }
    return std::move(log_);
  }

 private:
  static constexpr Index most_cells = max_file_bytes;
  static constexpr Index most_header_rows = 10;

  // A whole row that starts like `#1`, `#N/A` or `#DIV/0!` is none, and `# 5,1,0` is one only if
  // its first cell would have had a meaning.
  [[nodiscard]] constexpr bool is_comment() const {
    const std::string_view rest = text_.substr(row_.start());
    const Index mark = comment_mark(rest, layout_.delimiter);
    if (mark == 0 || row_.width() < layout_.width) {
      return mark != 0;
    }
    const bool stands_apart = blank_length(rest.substr(mark)) > 0;
    if (const Index owner = layout_.columns.find(0); owner != none) {
      return meaning(signals_[owner], row_[0]) == none && !is_gap_mark(row_[0].text) &&
             (stands_apart || !(has_a_value() || row_[0].text.ends_with('!')));
    }
    return !has_a_value() ||
           (stands_apart && (layout_.time_column == 0 || has_clock(row_[0].text)));
  }

  [[nodiscard]] constexpr bool has_a_value() const {
    for (Index signal = 0; signal < signals_.size(); ++signal) {
      if (meaning(signals_[signal], row_[layout_.columns[signal]]) != none) {
        return true;
      }
    }
    return false;
  }

  // Units, types or addresses. A first step with a mistake must stay an error, so one word that is
  // no value is not enough, unless it is plainly a unit or stands beside dashes.
  [[nodiscard]] constexpr bool continues_header() const {
    Index words = 0;
    bool has_dash = false;
    bool has_unit = false;
    for (const Cell& cell : row_.cells()) {
      if (read_number(cell.text) || has_clock(cell.text)) {
        return false;
      }
      has_unit = has_unit || cell.text.starts_with('[') || cell.text.starts_with('(') ||
                 is_among("logic bool", cell.text);
      has_dash = has_dash || cell.text == "-";
      words += cell.text.empty() || is_gap_mark(cell.text) ? 0U : 1U;
    }
    const Index enough = !has_dash ? 2 : layout_.time_column == none ? 1 : 0;
    return (has_unit || words >= enough) && !has_a_value() &&
           leading_digits(row_[layout_.time_column].text) == 0;
  }

  // A row with nothing at all is how a spreadsheet saves a blank line, so it is not a step.
  constexpr void add_row() {
    Index filled = row_.cells().size();
    while (filled > 0 && row_[filled - 1].text.empty()) {
      --filled;
    }
    if (filled == 0 || !in_.spend(3 * (sizeof(Stamp) + 8 * signals_.size()))) {
      return;
    }
    log_.lines.push_back(in_.line(row_.start()));
    if (row_.open_quote() != none) {
      in_.fail(row_.open_quote(), row_has() + "a quote that is not closed");
    } else if (row_.width() < layout_.width || filled > layout_.headings.size()) {
      in_.fail(row_.start(), row_has() + counted(row_.width(), "cell") + ", but the header has " +
                                 decimal(layout_.width) +
                                 ", so they cannot be matched to its columns");
    } else if (log_.values.size() > most_cells) {
      in_.past_limit(row_.start(), "the number of cells", most_cells);
    } else if (log_.rows() == 1 && is_all_dashes()) {
      in_.fail(row_.start(), row_has() +
                                 "'-' throughout, which may be units or a step with no data; "
                                 "remove it, or write X for no data");
    }
    for (Index signal = 0; signal < signals_.size() && !in_.failed(); ++signal) {
      log_.values.push_back(value(signals_[signal], row_[layout_.columns[signal]]));
    }
    add_timing();
  }

  [[nodiscard]] constexpr bool is_all_dashes() const {
    const auto is_dash = [](const Cell& cell) { return cell.text == "-" || cell.text.empty(); };
    return every(row_.cells(), is_dash) && !has_a_value();
  }

  [[nodiscard]] constexpr Text row_has() const {
    return Text("row ") + decimal(log_.lines.back()) + " has ";
  }

  constexpr std::uint64_t value(const Signal& signal, const Cell& cell) {
    const Index found =
        cell.text.empty() && cell.between_quotes.empty() ? none : meaning(signal, cell);
    // The last value of a range of all 32 bits is `none` too.
    if (found != none || (signal.last_value() == none && cell.text == signal.value_name(none))) {
      if (signal.role == Role::setting && found != signal.preset) {
        in_.fail(cell.offset, row_has() + quoted(cell.text) + " for the setting " +
                                  quoted(signal.name) + ", which is " +
                                  signal.value_name(signal.preset) +
                                  " here; a log has one value for it, which -D must choose");
      }
      return found;
    }
    if (is_gap_mark(cell.text) && !std::exchange(has_gap_, true)) {
      note(options_, in_, cell.offset,
           Text("taking ") + quoted(cell.text) + " for no data: like an empty cell, any value");
    } else if (!cell.text.empty() && !is_gap_mark(cell.text)) {
      const bool header_again = layout_.names.find(cell) == signals_.find(signal.name);
      in_.fail(cell.offset,
               row_has() + quoted(cell.text) + " for " + quoted(signal.name) +
                   (header_again          ? ": a second header; give each run its own file"
                    : signal.is_boolean() ? ": write 0 or 1, or leave the cell empty for either"
                    : read_number(cell.text).may_be_grouped
                        ? ", which is not exactly one of its values; write no mark for thousands"
                        : ", which is not one of its values") +
                   text_if(signal.is_range, Text(" (") + range_text(signal.range) + ")"),
               text_if(!signal.is_range, nearest(cell.text, signal.values)));
    }
    return Log::either;
  }

  constexpr void add_timing() {
    const Cell repeat = row_[layout_.repeat_column];
    const Number written = read_number(repeat.text.empty() ? "1" : repeat.text);
    const Number times = written.may_be_grouped ? Number{} : written.exactly();
    if (!times || times.digits < 1 || times.digits > max_integer) {
      in_.fail(repeat.offset, row_has() + quoted(repeat.text) +
                                  " for its repeat count: write digits alone, from 1 to " +
                                  decimal(max_integer));
    }
    log_.times.push_back(static_cast<Index>(times.digits));
    const std::string_view run = row_[layout_.run_column].text;
    const bool restarts = !run.empty() && !run_.empty() && run != run_;
    run_ = run.empty() ? run_ : run;
    if (restarts) {
      log_.restarts.push_back(stamps_.size());
    }
    stamps_.push_back({row_[CsvRows::margin].offset, restarts || stamps_.empty()});
    trends_.resize(layout_.time_column == none ? layout_.headings.size() : 0);
    for (Index column = 0; column < trends_.size(); ++column) {
      trends_[column].add(layout_.taken.test(column) ? "" : row_[column].text,
                          stamps_.back().starts_run);
    }
  }

  // Only all the rows show which column is the time, so its cells are fetched afterwards.
  constexpr void fetch_times() {
    BitSet rising;
    BitSet changing;
    for (Index column = 0; column < trends_.size(); ++column) {
      // It takes three rows that never fall to overrule a heading.
      const bool is_unnamed = column == 0 && layout_.headings[0].text.empty();
      changing.set(column, trends_[column].leaps);
      rising.set(column, trends_[column].leaps &&
                             (is_unnamed || (stamps_.size() > 2 && !trends_[column].falls)));
    }
    for (Index at = 0; at < stamps_.size() && (at == 0 || layout_.time_column != none); ++at) {
      row_.seek(stamps_[at].offset);
      row_.next();
      if (at == 0) {
        layout_.find_time(row_, rising, changing);
      }
      stamps_[at].time = row_[layout_.time_column];
      stamps_[at].date = row_[layout_.date_column].text;
    }
  }

  constexpr void apply_times() {
    fetch_times();
    const bool is_counted = layout_.repeat_column != none;
    const bool has_times = !is_counted && layout_.time_column != none;
    note_ignored(has_times && tick_ != 0,
                 tick_ != 0 && !has_times && layout_.rate == 0 && !is_counted);
    if (tick_ == 0 && has_times) {
      note_if_uneven();
    }
    if (tick_ == 0 || is_counted || (!has_times && layout_.rate == 0)) {
      return;
    }
    // In nanoseconds. The cap of a year only keeps sums in range.
    const auto tick = 1000 * static_cast<std::int64_t>(
                                 std::min<std::uint64_t>(tick_, 365 * nanoseconds_per_day / 1000));
    List<std::int64_t> times;
    if (has_times && !layout_.unit && read_number(stamps_[0].time.text)) {
      const Cell& heading = layout_.headings[layout_.time_column];
      in_.fail(heading.offset,
               TimeHeading(heading.text, tick_).names_time()
                   ? "these times have no unit; put it in the heading, as in 'time [ms]'"
                   : "this column may be the time; head it like 'time [ms]', with its unit, or "
                     "remove it to make each row a step");
    } else if (has_times) {
      times = read_times(in_, stamps_, layout_.unit, tick);
    } else if (layout_.rate < 0) {
      in_.fail(0, "the sample rate must be a whole number of Hz, as in 'Samplerate: 1 kHz'");
    }
    for (std::int64_t row = 0; !has_times && row <= log_.rows(); ++row) {
      times.push_back(row * nanoseconds_per_second / layout_.rate);
    }
    if (!in_.failed()) {
      log_ = in_steps(in_, options_, log_, stamps_, times, tick);
    }
  }

  constexpr void note_if_uneven() {
    const Timeline line(stamps_, {6, 1}, 1000, true);  // Any unit and tick will do for comparing.
    for (Index row = 2; row < log_.rows() && line.fault.empty() && log_.restarts.empty(); ++row) {
      const std::int64_t error = line.times[row] - line.times[row - 1] - line.times[1];
      if ((std::max)(error, -error) >
          line.times[1] / 4) {  // This leaves room for a logger's jitter.
        note(options_, in_, stamps_[row].time.offset,
             "the rows are unevenly spaced in time, but each counts as one step; with a 'tick' in "
             "the problem, each would last until the next");
        return;
      }
    }
  }

  constexpr void note_ignored(bool uses_time, bool lacks_time) {
    Text ignored;
    Index first = none;
    for (Index column = 0; column < layout_.headings.size() && ignored.size() < 200; ++column) {
      const Cell& cell = layout_.headings[column];
      const bool is_time = column == layout_.time_column || column == layout_.date_column;
      if (!layout_.taken.test(column) &&
          (is_time ? !uses_time : !cell.text.empty() || (column == 0 && lacks_time))) {
        first = (std::min)(first, cell.offset);
        ignored += Text(ignored.empty() ? "" : ", ") + quoted(cell.text);
        ignored += ignored.size() < 200 ? "" : " and any further ones";
      }
    }
    if (!ignored.empty()) {
      note(options_, in_, first,
           Text("ignoring columns that name no signal: ") + ignored +
               (lacks_time ? "; none is headed like 'time [ms]', so each row is one step" : ""));
    }
  }

  Scanner& in_;
  std::string_view text_;
  const Signals& signals_;
  const ReadOptions& options_;
  std::uint64_t tick_;
  LogLayout layout_;
  CsvRows row_;
  Log log_;
  List<Stamp> stamps_;
  List<Trend> trends_;    // By column, if no heading names the time.
  std::string_view run_;  // The last cell in the column of runs.
  bool has_gap_ = false;
};

}  // namespace detail

/// Reads a log as a logic analyser or a spreadsheet saves it. The delimiter and the header row are
/// found by looking for the signals' names; other columns are ignored with a note. With a `tick`,
/// in microseconds, each row lasts until the time of the next.
constexpr Result<Log> read_csv(std::string_view text, const Signals& signals,
                               const ReadOptions& options = {}, Columns needed = Columns::all,
                               std::uint64_t tick = 0) {
  detail::SourceText source(text, options.file, options.budget, detail::Scanner::Comments::absent);
  Log log = detail::LogReader(source, signals, options, needed, tick).read();
  return source.scanner().result(std::move(log));
}

/// Whether text that starts with the line `first` is a log and not typed steps. `r1,r2` may be a
/// header or a step. Only then is `peek()` called, for the next line: a header has values under it.
template <class Peek>
constexpr bool starts_log(std::string_view first, Peek peek, const Signals& signals) {
  if (first.starts_with(';') || first.starts_with('#')) {
    return true;
  }
  detail::Scanner in(first);
  const detail::LogLayout layout(in, first, signals, 0, Columns::inputs);
  if (in.failed() || layout.delimiter == ' ' || signals.bits(Role::input).empty()) {
    return false;
  }
  detail::CsvRows row(peek(), layout.delimiter);
  row.next();
  const Index input = signals.owner_index(signals.bits(Role::input)[0]);
  const detail::Cell cell = row[layout.columns[input]];
  return signals.find(cell.text) == none && detail::meaning(signals[input], cell) != none;
}

/// `problem` with each run in a log added as an example.
constexpr Result<Problem> add_csv(Problem problem, std::string_view text,
                                  const ReadOptions& options = {}) {
  detail::SourceText source(text, options.file, options.budget, detail::Scanner::Comments::absent);
  detail::Scanner& in = source.scanner();
  const Log log =
      detail::LogReader(source, problem.signals, options, Columns::all, problem.tick).read();
  detail::Memo<std::uint64_t, Formula> tests;  // By signal and value.
  const auto half = [&](Index row, Role role) {
    List<Formula> parts;
    for (Index index = 0; index < log.signal_count; ++index) {
      if (log.at(row, index) != Log::either && problem.signals[index].role == role) {
        const auto value = static_cast<Index>(log.at(row, index));
        parts.push_back(tests(detail::pair_key(index, value), [&] {
          return problem.formulas.has_value(problem.signals[index], value);
        }));
      }
    }
    return problem.formulas.all(std::move(parts));
  };
  for (Index row = 0, restarts = 0; row < log.rows() && !in.failed(); ++row) {
    if (row == 0 || (restarts < log.restarts.size() && log.restarts[restarts] == row)) {
      restarts += row == 0 ? 0 : 1;
      problem.hints.push_back({.place = {options.file, log.lines[row], 1}});
    }
    const Index known = problem.formulas.size();
    const Formula input = half(row, Role::input);
    const Formula output = half(row, Role::output);
    problem.hints.back().steps.push_back({input, output, log.lines[row], log.times[row]});
    in.spend(3 * sizeof(Step) +
             (problem.formulas.size() - known) *
                 (detail::bytes_per_formula + sizeof(Formula) * log.signal_count));
  }
  return in.result(std::move(problem));
}

}  // namespace hintsynth
