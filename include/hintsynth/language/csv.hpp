// Cuts delimited text into rows of cells.
#pragma once

#include <algorithm>
#include <string_view>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/text/csv_cell.hpp"

namespace hintsynth::detail {

struct Cell {
  std::string_view text{};  ///< Without blanks or quotes around it. Doubled quotes stay doubled.
  Index offset = 0;
  std::string_view between_quotes{};  ///< With its blanks. Empty if the cell has no quotes.
};

/// The first result of `look_up` that is not `none` on what `cell` may mean: what `csv_cell` would
/// write so, and then the forms that a spreadsheet makes of it.
template <class LookUp>
constexpr Index first_meaning(const Cell& cell, LookUp look_up) {
  if (cell.between_quotes.empty() && !cell.text.starts_with('\'') && !cell.text.starts_with('=')) {
    return look_up(cell.text);
  }
  Text exact = cell.between_quotes.empty() ? cell.text : "";
  for (std::size_t at = 0; at < cell.between_quotes.size(); ++at) {
    exact += cell.between_quotes[at];
    at += cell.between_quotes.substr(at).starts_with("\"\"") ? 1U : 0U;
  }
  const bool is_guarded =
      exact.view().starts_with('\'') && needs_apostrophe(exact.view().substr(1));
  const std::string_view whole = trimmed(exact);
  std::string_view bare = whole;  // `'01` and `="01"` keep a spreadsheet from making a number.
  if (whole.size() > 3 && whole.starts_with("=\"") && whole.ends_with('"')) {
    bare = whole.substr(2, whole.size() - 3);
  } else if (whole.size() > 1 && whole[0] == '\'') {
    bare = whole.substr(1, whole.size() - (whole.ends_with('\'') ? 2 : 1));
  }
  Index found = is_guarded ? look_up(exact.view().substr(1)) : none;
  for (const std::string_view reading : {exact.view(), whole, bare}) {
    found = found == none ? look_up(reading) : found;
  }
  return found;
}

/// The bytes in the mark that makes `line` a comment, or 0.
constexpr Index comment_mark(std::string_view line, char delimiter) {
  using namespace std::string_view_literals;
  for (const std::string_view mark : {"#"sv, ";"sv, "%"sv, "//"sv, "META "sv}) {
    if (line.starts_with(mark) && mark[0] != delimiter) {
      return static_cast<Index>(mark.size());
    }
  }
  return 0;
}

/// The line that starts at `offset`, without its end.
constexpr std::string_view line_at(std::string_view text, std::size_t offset) {
  text.remove_prefix(offset < text.size() ? offset : text.size());
  return text.substr(0, text.find('\n'));
}

/// Follows RFC 4180, with any one byte between cells. A space stands for any run of spaces.
class CsvRows {
 public:
  /// Stands for the time that a serial monitor puts in front of a line, which is not a cell.
  static constexpr Index margin = none - 1;

  constexpr CsvRows(std::string_view text, char delimiter, Index offset = 0)
      : text_(text),
        size_(static_cast<Index>(text.size())),
        at_((std::min)(offset, size_)),
        delimiter_(delimiter) {}

  /// Moves to the next row, if there is one. Cells past `max_columns` are dropped but counted.
  constexpr bool next() {
    cells_.clear();
    take_margin();
    start_ = at_;
    width_ = 0;
    for (bool more = at_ < size_; more; ++width_) {
      const Cell found = cell();
      if (width_ < max_columns) {
        cells_.push_back(found);
      }
      more = at_ < size_ && text_[at_++] != '\n';
    }
    return width_ > 0;
  }

  /// Makes the row that starts at `offset` the next one.
  constexpr void seek(Index offset) {
    at_ = (std::min)(offset, size_);
    open_quote_ = none;
  }

  /// An empty cell if the row has no such column.
  [[nodiscard]] constexpr Cell operator[](Index column) const {
    return column < cells_.size() ? cells_[column] : column == margin ? margin_ : Cell{{}, start_};
  }
  [[nodiscard]] constexpr const List<Cell>& cells() const { return cells_; }
  [[nodiscard]] constexpr Index width() const { return width_; }
  /// Where this row starts, and where the next one does.
  [[nodiscard]] constexpr Index start() const { return start_; }
  [[nodiscard]] constexpr Index end() const { return at_; }
  /// The offset of a quote that nothing closed, which took the rest of the text; or `none`.
  [[nodiscard]] constexpr Index open_quote() const { return open_quote_; }

 private:
  // `10:15:02.100 -> `, `10:15:02.100 > ` or `[2026-01-31 10:15:02.100] `
  constexpr void take_margin() {
    const Index begin = at_ + (text_.substr(at_).starts_with('[') ? 1 : 0);
    const std::string_view rest = text_.substr(begin);
    std::size_t length = 0;  // `find_first_not_of` would call the C library for each byte.
    while (length < rest.size() && ((rest[length] >= '-' && rest[length] <= ':') ||
                                    rest[length] == ' ' || rest[length] == 'T')) {
      ++length;
    }
    const std::string_view time = rest.substr(0, length);
    const bool found = time.find(':') != std::string_view::npos &&
                       rest.substr(time.size()).starts_with(begin > at_ ? "] " : "> ");
    margin_ = {found ? time.substr(0, time.find_last_not_of(" -") + 1) : "", at_};
    at_ = found ? begin + static_cast<Index>(time.size()) + 2 : at_;
  }

  constexpr Cell cell() {
    while (at_ < size_ && text_[at_] == ' ') {
      ++at_;
    }
    const Index begin = at_;
    const bool in_quotes = at_ < size_ && text_[at_] == '"';
    while (at_ < size_ && text_[at_] == '"') {  // A doubled quote closes and opens again.
      const std::size_t closing = text_.find('"', at_ + 1);
      open_quote_ = closing == std::string_view::npos ? begin : none;
      at_ = closing == std::string_view::npos ? size_ : static_cast<Index>(closing) + 1;
    }
    while (at_ < size_ && text_[at_] != delimiter_ && text_[at_] != '\n') {
      ++at_;
    }
    std::string_view text = text_.substr(begin, at_ - begin);
    if (text.size() != 1 || text[0] <= ' ') {
      text = trimmed(text);
    }
    if (in_quotes && text.size() > 1 && text.back() == '"') {
      text = text.substr(1, text.size() - 2);
      return {trimmed(text), begin, text};
    }
    return {text, begin};
  }

  std::string_view text_;
  Index size_;
  Index at_;
  char delimiter_;
  Index start_ = 0;
  Index width_ = 0;
  Index open_quote_ = none;
  List<Cell> cells_;
  Cell margin_;
};

}  // namespace hintsynth::detail
