// Recorded runs: a column for each signal and a row for each step.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/language/csv_header.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {

/// The values of a log, row by row.
struct Log {
  static constexpr std::uint16_t either = 0xFFFF;  ///< An empty cell, or a column left out.

  Index signal_count = 0;
  List<Index> lines{};  ///< Each row's line in the file.
  List<std::uint16_t> values{};

  [[nodiscard]] constexpr Index rows() const { return lines.size(); }
  /// 0 or 1, the number of an enumeration's value, or `either`.
  [[nodiscard]] constexpr Index at(Index row, Index signal) const {
    return values[row * signal_count + signal];
  }
};

/// The signals that must have a column.
enum class Columns : std::uint8_t { all, inputs };

/// The value of `signal` that a cell's text stands for, or `none`. Case matters only where it
/// tells two values apart.
constexpr Index cell_value(const Signal& signal, std::string_view text) {
  if (signal.values.empty() && (text == "0" || text == "1")) {
    return text == "1" ? 1 : 0;
  }
  // A spreadsheet may save 1 as 1.00 or 1,00. But 1.000 could be a thousand.
  const std::size_t point = text.find_first_of(".,");
  const bool whole = point != std::string_view::npos && detail::is_digit(text[0]) &&
                     text.find_first_not_of('0', point + 1) == std::string_view::npos &&
                     (signal.values.empty() || text.size() != point + 4);
  const std::string_view plain = whole ? text.substr(0, point) : text;
  if (signal.values.empty()) {
    const std::string_view words[] = {"0",  "1",   "false", "true", "low", "high", "off", "on",
                                      "no", "yes", "f",     "t",    "l",   "h",    "n",   "y"};
    for (Index at = 0; at < std::size(words); ++at) {
      if (detail::same_but_for_case(plain, words[at])) {
        return at % 2;
      }
    }
    return none;
  }
  Index similar = none;
  Index count = 0;
  for (Index value = 0; value < signal.values.size(); ++value) {
    if (signal.values[value] == text) {
      return value;
    }
    if (detail::same_but_for_case(signal.values[value], plain)) {
      similar = value;
      ++count;
    }
  }
  return count == 1 ? similar : none;
}

namespace detail {

class LogReader {
 public:
  constexpr LogReader(Source& source, const Signals& signals, const ReadOptions& options)
      : in_(source.scanner()),
        text_(in_.failed() ? std::string_view{} : source.text()),
        signals_(signals),
        options_(options),
        headings_(signals),
        columns_(signals.size(), none) {}

  constexpr Log read(Columns needed) {
    const CsvHeader header = find_header(in_, text_, headings_, signals_.size());
    CsvRows rows(text_, header.delimiter, header.offset);
    if (!rows.next()) {
      in_.fail(0, "this log is empty");
    }
    assign_columns(rows);
    check_columns(rows, needed);
    Log log{.signal_count = signals_.size()};
    for (bool first = true; !in_.failed() && rows.next(); first = false) {
      if (first && holds_units(rows)) {
        note(options_, in_, rows.start(), "ignoring this row of units");
      } else {
        add_row(rows, log);
      }
    }
    if (log.rows() == 0) {
      in_.fail(header.offset, "there are no rows under this header");
    }
    return log;
  }

 private:
  static constexpr Index most_cells = max_file_bytes;

  constexpr void assign_columns(const CsvRows& header) {
    Text ignored;
    Index first_ignored = none;
    for (Index column = 0; column < header.cells().size(); ++column) {
      const Cell& cell = header.cells()[column];
      const Index signal = headings_.find(cell.text);
      width_ = cell.text.empty() ? width_ : column + 1;
      if (signal == Headings::ambiguous) {
        in_.fail(cell.offset,
                 quoted(cell.text) + " could be more than one signal; spell it exactly");
      } else if (signal != none && columns_[signal] != none) {
        in_.fail(cell.offset, Text("this is a second column for ") + quoted(signals_[signal].name));
      } else if (signal != none) {
        columns_[signal] = column;
      } else if (!cell.text.empty() && ignored.size() < 200) {
        first_ignored = ignored.empty() ? cell.offset : first_ignored;
        ignored += Text(ignored.empty() ? "" : ", ") + quoted(cell.text);
        ignored += ignored.size() < 200 ? "" : " and any further ones";
      }
    }
    header_width_ = header.width();
    if (!ignored.empty()) {
      note(options_, in_, first_ignored, Text("ignoring columns that name no signal: ") + ignored);
    }
  }

  constexpr void check_columns(const CsvRows& header, Columns needed) {
    for (Index index = 0; index < signals_.size() && !in_.failed(); ++index) {
      const Signal& signal = signals_[index];
      if (columns_[index] != none || (needed == Columns::inputs && signal.role == Role::output)) {
        continue;
      }
      for (const Cell& cell : header.cells()) {
        if (headings_.find(cell.text) == none &&
            !nearest(cell.text, {signal.name.view()}).empty()) {
          in_.fail(cell.offset,
                   Text("the header has no column for ") + quoted(signal.name) + ", and " +
                       quoted(cell.text) + " is not a signal",
                   signal.name);
        }
      }
      in_.fail(header.start(), Text("the header has no column for ") + quoted(signal.name));
    }
  }

  // Only what is plainly a unit counts, so that a first step with a mistake is still an error.
  // Dashes alone could be meant as a step, unless they also stand in a column such as the time.
  [[nodiscard]] constexpr bool holds_units(const CsvRows& row) const {
    Index filled = 0;
    for (const Cell& cell : row.cells()) {
      if (!cell.text.empty() && is_digit(cell.text[0])) {
        return false;
      }
      filled += cell.text.empty() ? 0U : 1U;
    }
    Index dashes = 0;
    Index units = 0;
    for (Index signal = 0; signal < signals_.size(); ++signal) {
      const Index column = columns_[signal];
      const std::string_view text = column < row.cells().size() ? row.cells()[column].text : "";
      const bool unit = text == "-" || text == "logic" || text == "bool" || text.starts_with('[') ||
                        text.starts_with('(');
      if (!text.empty() && (!unit || cell_value(signals_[signal], text) != none)) {
        return false;
      }
      dashes += text == "-" ? 1U : 0U;
      units += unit ? 1U : 0U;
    }
    return units > 0 && filled > dashes;
  }

  // A row with nothing at all is how a spreadsheet saves a blank line, so it is not a step.
  constexpr void add_row(const CsvRows& row, Log& log) {
    const List<Cell>& cells = row.cells();
    Index filled = cells.size();
    while (filled > 0 && cells[filled - 1].text.empty()) {
      --filled;
    }
    if (filled == 0 || !in_.spend(3 * (sizeof(Index) + 2 * signals_.size()))) {
      return;
    }
    const Index line = in_.line(row.start());
    if (row.open_quote() != none) {
      in_.fail(row.open_quote(), row_name(line) + " has a quote that is not closed");
    } else if (row.width() < width_ || filled > header_width_) {
      in_.fail(row.start(), row_name(line) + " has " + decimal(row.width()) +
                                (row.width() == 1 ? " cell" : " cells") + ", but the header has " +
                                decimal(width_) + ", so they cannot be matched to its columns");
    } else if (log.values.size() > most_cells) {
      in_.past_limit(row.start(), "the number of cells", most_cells);
    }
    for (Index signal = 0; signal < signals_.size() && !in_.failed(); ++signal) {
      const bool given = columns_[signal] != none && !cells[columns_[signal]].text.empty();
      log.values.push_back(given ? value(signals_[signal], cells[columns_[signal]], line)
                                 : Log::either);
    }
    log.lines.push_back(line);
  }

  static constexpr Text row_name(Index line) { return Text("row ") + decimal(line); }

  constexpr std::uint16_t value(const Signal& signal, const Cell& cell, Index line) {
    const Index found = cell_value(signal, cell.text);
    if (found != none) {
      return static_cast<std::uint16_t>(found);
    }
    const bool header_again = headings_.find(cell.text) == signals_.find(signal.name);
    in_.fail(cell.offset,
             row_name(line) + " has " + quoted(cell.text) + " for " + quoted(signal.name) +
                 (header_again            ? ": a second header; give each run its own file"
                  : signal.values.empty() ? ": write 0 or 1, or leave the cell empty for either"
                                          : ", which is not one of its values"),
             nearest(cell.text, signal.values));
    return Log::either;
  }

  Scanner& in_;
  std::string_view text_;
  const Signals& signals_;
  const ReadOptions& options_;
  Headings headings_;
  List<Index> columns_;     // For each signal.
  Index width_ = 0;         // Up to the last heading.
  Index header_width_ = 0;  // With any empty headings after it.
};

/// Turns the rows of a log into steps.
class LogSteps {
 public:
  constexpr LogSteps(Problem& problem, const Log& log) : problem_(problem), log_(log) {
    for (const Signal& signal : problem.signals) {
      tests_.push_back(List<Formula>(signal.values.empty() ? 2 : signal.values.size(), {none}));
    }
  }

  constexpr Formula half(Index row, Role role) {
    List<Formula> parts;
    parts.reserve(problem_.signals.bits(role).size());
    for (Index index = 0; index < log_.signal_count; ++index) {
      const Index value = log_.at(row, index);
      if (value != Log::either && problem_.signals[index].role == role) {
        Formula& test = tests_[index][value];
        test = test.id == none ? problem_.formulas.has_value(problem_.signals[index], value) : test;
        parts.push_back(test);
      }
    }
    return problem_.formulas.all(std::move(parts));
  }

 private:
  Problem& problem_;
  const Log& log_;
  List<List<Formula>> tests_;  // By signal and value, made on first use.
};

}  // namespace detail

/// Reads a log as a logic analyser or a spreadsheet saves it. The delimiter and the header row are
/// found by looking for the signals' names; other columns are ignored with a note.
constexpr Result<Log> read_csv(std::string_view text, const Signals& signals,
                               const ReadOptions& options = {}, Columns needed = Columns::all) {
  detail::Source source(text, options.file, options.budget, detail::Scanner::Comments::absent);
  return source.scanner().result(detail::LogReader(source, signals, options).read(needed));
}

/// `problem` with the run in a log added as one example.
constexpr Result<Problem> add_csv(Problem problem, std::string_view text,
                                  const ReadOptions& options = {}) {
  detail::Source source(text, options.file, options.budget, detail::Scanner::Comments::absent);
  detail::Scanner& in = source.scanner();
  const Log log = detail::LogReader(source, problem.signals, options).read(Columns::all);
  detail::LogSteps steps(problem, log);
  Hint hint{.place = {options.file, log.rows() == 0 ? 0 : log.lines[0], 1}};
  for (Index row = 0; row < log.rows() && !in.failed(); ++row) {
    const Index known = problem.formulas.size();
    hint.steps.push_back(
        {steps.half(row, Role::input), steps.half(row, Role::output), log.lines[row]});
    in.spend(3 * sizeof(Step) +
             (problem.formulas.size() - known) *
                 (detail::bytes_per_formula + sizeof(Formula) * log.signal_count));
  }
  problem.hints.push_back(std::move(hint));
  return in.result(std::move(problem));
}

}  // namespace hintsynth
