// What each column of a log holds, from its header and the lines around that.
#pragma once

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
    read_header(find_header(in, text, names, signals.size()));
    assign_signals();
    check_signals(needed);
    for (Index column = 0; column < headings.size(); ++column) {
      width = headings[column].text.empty() ? width : column + 1;
    }
    describe(headings);
    describe_from_line_above();
    read_rate();
  }

  /// Takes from a row of the header what it says of the time: the column, or its unit.
  constexpr void describe(const List<Cell>& row) {
    for (Index column = 0; column < row.size() && column < headings.size(); ++column) {
      const std::string_view text = row[column].text;
      if (text.empty() || taken_.test(column)) {
        continue;
      }
      const TimeHeading found = time_heading(text, tick_);
      if (same_but_for_case(text, run_heading) || same_but_for_case(text, repeat_heading)) {
        (text.size() == run_heading.size() ? run_column : repeat_column) = column;
      } else if (column == time_column) {
        time.unit = time.unit ? time.unit : found.unit;
      } else if (headings[column].text.empty() || headings[column].offset == row[column].offset) {
        date_column = found.kind == TimeHeading::Kind::date ? column : date_column;
        if (found.kind > time.kind) {
          time = found;
          time_column = column;
          headings[column] = row[column];
        }
      }
    }
  }

  /// The unit of the time column. sigrok names none, and takes the largest that holds a sample.
  [[nodiscard]] constexpr TimeUnit unit() const {
    if (time.unit || rate == 0 || !from_sigrok_) {
      return time.unit;
    }
    TimeUnit sample{9, 1};
    for (std::int64_t scale = 1; scale < rate; scale *= 1000) {
      sample.power -= 3;
    }
    return sample;
  }

  [[nodiscard]] constexpr bool has_signal(Index column) const { return taken_.test(column); }

  Headings names;
  List<Cell> headings;
  List<Index> columns;  ///< For each signal.
  Index width = 0;      ///< Up to the last heading that is not empty.
  Index header = 0;     ///< Its offset.
  Index body = 0;       ///< The offset of the line after it.
  char delimiter = ',';
  TimeHeading time;
  Index time_column = none;
  Index date_column = none;
  Index run_column = none;
  Index repeat_column = none;
  std::int64_t rate = 0;  ///< Rows in a second, if a comment states it.

 private:
  constexpr void read_header(const CsvHeader& found) {
    const std::size_t line_end = found.offset + line_at(text_, found.offset).size();
    CsvRows row(found.in_comment ? text_.substr(0, line_end + 1) : text_, found.delimiter,
                found.offset);
    if (!row.next()) {
      in_.fail(0, "this log is empty");
    }
    headings = row.cells();
    header = found.offset;
    body = row.end();
    delimiter = found.delimiter;
    if (found.in_comment) {
      fit_to_first_row();
    }
  }

  // Names in a comment say nothing of the delimiter, and may leave out a first column.
  constexpr void fit_to_first_row() {
    Index start = body;
    std::string_view line = line_at(text_, start);
    while (start < text_.size() && (trimmed(line).empty() || comment_mark(line, delimiter) > 0)) {
      start += static_cast<Index>(line.size()) + 1;
      line = line_at(text_, start);
    }
    const char written = delimiter;
    const Text candidates = Text(std::string_view(&written, 1)) + csv_delimiters;
    for (const char candidate : candidates.view()) {
      CsvRows row(text_.substr(0, start + line.size()), candidate, start);
      if (!row.next() || row.width() < headings.size()) {
        continue;
      }
      delimiter = candidate;
      const bool has_units = row[0].text.size() > 1 && is_ascii_letter(row[0].text[0]);
      const bool has_time = time_heading(row[0].text, tick_).kind != TimeHeading::Kind::other ||
                            row[0].text == "samples";
      if (row.width() > headings.size() && (has_time || written == ' ')) {
        List<Cell> shifted{has_time ? Cell{"Time", start} : Cell{{}, header}};
        shifted.append(headings);
        headings = shifted;
      }
      while (has_units && headings.size() < row.cells().size()) {
        headings.push_back({{}, header});
      }
      return;
    }
  }

  // A name with a unit or a path counts only for a signal that has no column without one.
  constexpr void assign_signals() {
    for (const bool decorated : {false, true}) {
      const List<Index> earlier = columns;
      for (Index column = 0; column < headings.size() && in_.spend(); ++column) {
        const Cell& cell = headings[column];
        const bool is_own = (cell.text == run_heading || cell.text == repeat_heading) &&
                            signals_.find(cell.text) == none;
        const Index signal = taken_.test(column) || is_own ? none
                             : decorated                   ? names.find_decorated(cell)
                                                           : names.find(cell);
        if (signal == Headings::ambiguous && !decorated) {
          in_.fail(cell.offset,
                   quoted(cell.text) + " could be more than one signal; spell it exactly");
        } else if (signal >= columns.size() || earlier[signal] != none) {
          continue;
        } else if (columns[signal] != none) {
          in_.fail(cell.offset,
                   Text("this is a second column for ") + quoted(signals_[signal].name));
        } else {
          columns[signal] = column;
          taken_.set(column);
        }
      }
    }
  }

  constexpr void check_signals(Columns needed) {
    for (Index index = 0; index < signals_.size() && !in_.failed(); ++index) {
      const Signal& signal = signals_[index];
      if (columns[index] != none || signal.internal ||
          (needed == Columns::inputs && signal.role == Role::output)) {
        continue;
      }
      const Text missing = Text("the header has no column for ") + quoted(signal.name);
      for (Index column = 0; column < headings.size(); ++column) {
        const Cell& cell = headings[column];
        if (!taken_.test(column) && !nearest(cell.text, {signal.name.view()}).empty()) {
          in_.fail(cell.offset, missing + ", and " + quoted(cell.text) + " is not a signal",
                   signal.name);
        }
      }
      in_.fail(header, missing);
    }
  }

  // Some loggers head the date and the time one row above the names.
  constexpr void describe_from_line_above() {
    if (header < 2 || text_[header - 1] != '\n') {
      return;
    }
    const std::string_view above = text_.substr(0, header - 1);
    CsvRows row(above, delimiter, static_cast<Index>(above.rfind('\n') + 1));
    if (row.next() && row.width() == headings.size()) {
      describe(row.cells());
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
      if (mark == 0) {
        continue;
      }
      from_sigrok_ = from_sigrok_ || line.find("sigrok") != std::string_view::npos;
      const std::string_view caption = trimmed(line.substr(mark, colon - mark));
      if (colon != std::string_view::npos &&
          (same_but_for_case(caption, "samplerate") || same_but_for_case(caption, "sample rate"))) {
        const std::string_view value = line.substr(colon + 1);
        const std::size_t end = value.find_last_of("0123456789") + 1;
        const std::string_view suffix = trimmed(value.substr(end));
        const Index prefix = suffix.empty() ? 0 : position_among("Hz kHz MHz GHz", suffix);
        const Number hertz = read_number(trimmed(value.substr(0, end)))
                                 .exactly(prefix == none ? 0 : 3 * static_cast<int>(prefix));
        const bool usable = hertz && prefix != none && hertz.digits > 0 &&
                            hertz.digits <= 1000 * nanoseconds_per_second;
        rate = usable ? hertz.digits : rate;
      }
    }
  }

  Scanner& in_;
  std::string_view text_;
  const Signals& signals_;
  std::uint64_t tick_;
  BitSet taken_;  // The columns of signals.
  bool from_sigrok_ = false;
};

}  // namespace detail
}  // namespace hintsynth
