// What each column of a log holds, from its header and the lines around that.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "hintsynth/language/csv_header.hpp"
#include "hintsynth/language/csv_time.hpp"

namespace hintsynth {

/// The signals that must have a column.
enum class Columns : std::uint8_t { all, inputs };

namespace detail {

class LogLayout {
 public:
  /// `tick` is in microseconds, or 0.
  constexpr LogLayout(Scanner& in, std::string_view text, const Signals& signals,
                      std::uint64_t tick, Columns needed)
      : names(signals),
        columns(signals.size(), none),
        in_(in),
        text_(text),
        signals_(signals),
        tick_(tick) {
    const CsvHeader found = find_header(in, text, names, signals.size());
    header = found.offset;
    delimiter = found.delimiter;
    const std::size_t line_end = header + line_at(text, header).size();
    CsvRows top(found.in_comment ? text.substr(0, line_end + 1) : text, delimiter, header);
    if (!top.next()) {
      in.fail(0, "this log is empty");
    }
    headings = top.cells();
    body = top.end();
    if (found.in_comment) {
      fit_to_first_row();
    }
    assign_columns();
    check_signals(needed);
    units_.resize(headings.size());
    // Some loggers head the date and the time one row above the names.
    const std::string_view above = text_.substr(0, text_.substr(0, header).rfind('\n'));
    CsvRows row(above, delimiter, static_cast<Index>(above.rfind('\n') + 1));
    if (above.size() + 1 == header && row.next() && row.width() == headings.size()) {
      describe(row.cells());
    }
    read_rate();
    find_time(CsvRows({}, delimiter), {}, {});
  }

  /// Takes from a further row of the header the headings that are missing, and units.
  constexpr void describe(const List<Cell>& row) {
    for (Index column = 0; column < row.size() && column < headings.size(); ++column) {
      headings[column] = headings[column].text.empty() ? row[column] : headings[column];
      const TimeHeading further(row[column].text, tick_);
      units_[column] = units_[column] || further.has_other ? units_[column] : further.unit;
    }
    find_time(CsvRows({}, delimiter), {}, {});
  }

  /// Chooses the columns of the time and the date by their headings, by their `first` cells, and by
  /// which of them are `rising` or `changing` at all.
  constexpr void find_time(const CsvRows& first, const BitSet& rising, const BitSet& changing) {
    // The reasons to take a column, the strongest first: a word for time, a unit, a clock, a rise.
    using Reasons = std::array<bool, 4>;
    Reasons best{false, false, has_clock(first[CsvRows::margin].text), false};
    time_column = best[2] ? CsvRows::margin : none;
    for (Index column = 0; column < headings.size(); ++column) {
      const TimeHeading heading(headings[column].text, tick_);
      const bool named = heading.names_time();
      const bool may_be_time = column == 0 || headings[column].text.empty() || heading.has_time ||
                               heading.has_date || heading.unit || heading.hints_at_time;
      const std::string_view cell = first[column].text;
      const bool is_clock =
          has_clock(cell) && (may_be_time || (changing.test(column) &&
                                              read_clock(cell.substr(clock_start(cell)), true)));
      const Reasons own{named && heading.has_time, named && heading.unit, is_clock,
                        may_be_time && rising.test(column)};
      if (!taken.test(column) && own > best) {
        best = own;
        time_column = column;
        unit = !named           ? TimeUnit{}
               : heading.unit   ? heading.unit
               : units_[column] ? units_[column]
                                : sample_unit_;
      }
      date_column = heading.has_date && !heading.has_other ? column : date_column;
    }
    date_column = is_date(first[time_column - 1].text) ? time_column - 1 : date_column;
  }

  Headings names;
  List<Cell> headings;
  List<Index> columns;  ///< For each signal.
  BitSet taken;         ///< The columns of the signals, the run and the repeat count.
  Index width = 0;      ///< Up to the last heading that is not empty.
  Index header = 0;     ///< Its offset.
  Index body = 0;       ///< The offset of the line after it.
  char delimiter = ',';
  TimeUnit unit;
  Index time_column = none;
  Index date_column = none;
  Index run_column = none;
  Index repeat_column = none;
  std::int64_t rate = 0;  ///< Rows in a second, if a comment states it; -1 if that is unreadable.

 private:
  // Names in a comment say nothing of the delimiter, and may leave out a first column.
  constexpr void fit_to_first_row() {
    Index start = body;
    std::string_view line = line_at(text_, start);
    while (start < text_.size() && (trimmed(line).empty() || comment_mark(line, delimiter) > 0)) {
      start += static_cast<Index>(line.size()) + 1;
      line = line_at(text_, start);
    }
    const Text candidates = Text(std::string_view(&delimiter, 1)) + csv_delimiters;
    for (const char candidate : candidates.view()) {
      CsvRows row(line, candidate);
      if (!row.next() || row.width() < headings.size()) {
        continue;
      }
      const std::string_view first = row[0].text;
      if (row.width() > headings.size() &&
          (delimiter == ' ' || first == "samples" || TimeHeading(first, tick_).names_time())) {
        headings.push_back({{}, header});
        std::rotate(headings.begin(), &headings.back(), headings.end());
      }
      if (first.size() > 1 && is_ascii_letter(first[0])) {  // A row of units, which may have more.
        headings.resize(row.cells().size(), {{}, header});
      }
      delimiter = candidate;
      return;
    }
  }

  // A name with a unit or a path counts only for a signal that has no column without one.
  constexpr void assign_columns() {
    for (const bool decorated : {false, true}) {
      const List<Index> earlier = columns;
      for (Index column = 0; column < headings.size() && in_.spend(); ++column) {
        const Cell& cell = headings[column];
        const Index signal = taken.test(column) ? none
                             : decorated        ? names.find_decorated(cell)
                                                : names.find(cell);
        const bool is_run = same_but_for_case(cell.text, run_heading);
        width = cell.text.empty() ? width : column + 1;
        if ((is_run || same_but_for_case(cell.text, repeat_heading)) &&
            signals_.find(cell.text) == none) {
          (is_run ? run_column : repeat_column) = column;
          taken.set(column);
        } else if (signal == Headings::ambiguous && !decorated) {
          in_.fail(cell.offset,
                   quoted(cell.text) + " could be more than one signal; spell it exactly");
        } else if (signal >= columns.size() || earlier[signal] != none) {
          continue;
        } else if (columns[signal] != none) {
          in_.fail(cell.offset,
                   Text("this is a second column for ") + quoted(signals_[signal].name));
        } else {
          columns[signal] = column;
          taken.set(column);
        }
      }
    }
  }

  constexpr void check_signals(Columns needed) {
    for (Index index = 0; index < signals_.size() && !in_.failed(); ++index) {
      const Signal& signal = signals_[index];
      if (columns[index] != none || signal.internal || signal.role == Role::setting ||
          (needed == Columns::inputs && signal.role == Role::output)) {
        continue;
      }
      const Text missing = Text("the header has no column for ") + quoted(signal.name);
      for (Index column = 0; column < headings.size(); ++column) {
        const Cell& cell = headings[column];
        if (!taken.test(column) && !nearest(cell.text, {signal.name.view()}).empty()) {
          in_.fail(cell.offset, missing + ", and " + quoted(cell.text) + " is not a signal",
                   signal.name);
        }
      }
      in_.fail(header, missing);
    }
  }

  // `; Samplerate: 1 kHz`
  constexpr void read_rate() {
    std::size_t start = 0;
    for (Index number = 0; number < max_title_rows && start < text_.size(); ++number) {
      const std::string_view line = line_at(text_, start);
      start += line.size() + 1;
      const Index mark = comment_mark(line, '\n');
      const std::size_t colon = line.find(':');
      const std::string_view caption = trimmed(line.substr(mark, colon - mark));
      if (mark > 0 &&
          (same_but_for_case(caption, "samplerate") || same_but_for_case(caption, "sample rate"))) {
        const auto [amount, suffix] = split_unit(line.substr(colon + 1));
        const Index prefix = suffix.empty() ? 0 : position_among("Hz kHz MHz GHz", suffix);
        const Number hertz =
            prefix == none ? Number{} : amount.exactly(3 * static_cast<int>(prefix));
        rate = hertz && hertz.digits > 0 && hertz.digits <= 1000 * nanoseconds_per_second
                   ? hertz.digits
                   : -1;
      }
    }
    if (rate > 0 && text_.substr(0, start).find("sigrok") != std::string_view::npos) {
      sample_unit_ = {9, 1};
      for (std::int64_t scale = 1; scale < rate; scale *= 1000) {
        sample_unit_.power -= 3;
      }
    }
  }

  Scanner& in_;
  std::string_view text_;
  const Signals& signals_;
  std::uint64_t tick_;
  TimeUnit sample_unit_;  // sigrok names no unit, and takes the largest that holds a sample.
  List<TimeUnit> units_;  // By column, from the further rows of the header.
};

}  // namespace detail
}  // namespace hintsynth
