// Cuts delimited text into rows of cells.
#pragma once

#include <string_view>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/text/csv_cell.hpp"

namespace hintsynth::detail {

struct Cell {
  std::string_view text{};  ///< Without blanks or quotes around it. Doubled quotes stay doubled.
  Index offset = 0;
  std::string_view between_quotes{};  ///< With its blanks. Empty if the cell has no quotes.

  /// Whether `text` is all that it can mean.
  [[nodiscard]] constexpr bool is_plain() const {
    return between_quotes.empty() && !text.starts_with('\'') && !text.starts_with('=');
  }

  /// What it may mean, the likeliest first: what `csv_cell` would write so, and then the forms
  /// that a spreadsheet makes of it.
  [[nodiscard]] constexpr List<Text> readings() const {
    const std::string_view written = between_quotes.empty() ? text : between_quotes;
    Text exact;
    for (std::size_t at = 0; at < written.size(); ++at) {
      exact += written[at];
      at += !between_quotes.empty() && written.substr(at).starts_with("\"\"") ? 1U : 0U;
    }
    const std::string_view whole = trimmed(exact);
    List<Text> all;
    if (exact.view().starts_with('\'') && needs_apostrophe(exact.view().substr(1))) {
      all.push_back(exact.view().substr(1));
    }
    all.append({exact, whole});
    // `'01` and `="01"` keep a spreadsheet from making a number of text.
    if (whole.size() > 3 && whole.starts_with("=\"") && whole.ends_with('"')) {
      all.push_back(whole.substr(2, whole.size() - 3));
    } else if (whole.size() > 1 && whole[0] == '\'') {
      all.push_back(whole.substr(1, whole.size() - (whole.ends_with('\'') ? 2 : 1)));
    }
    return all;
  }
};

/// The first result of `look_up` on a reading of `cell` that is not `none`.
template <class LookUp>
constexpr Index first_meaning(const Cell& cell, LookUp look_up) {
  if (cell.is_plain()) {
    return look_up(cell.text);
  }
  for (const Text& reading : cell.readings()) {
    if (const Index found = look_up(reading.view()); found != none) {
      return found;
    }
  }
  return none;
}

/// The bytes in the mark that makes `line` a comment, or 0.
constexpr Index comment_mark(std::string_view line, char delimiter) {
  for (const std::string_view mark : {"#", ";", "%", "//", "META "}) {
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
  constexpr CsvRows(std::string_view text, char delimiter, Index offset = 0)
      : text_(text), size_(static_cast<Index>(text.size())), at_(offset), delimiter_(delimiter) {}

  /// Moves to the next row, if there is one. Cells past `max_columns` are dropped but counted.
  constexpr bool next() {
    cells_.clear();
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
    at_ = offset < size_ ? offset : size_;
    open_quote_ = none;
  }

  /// An empty cell if the row has no such column.
  [[nodiscard]] constexpr Cell operator[](Index column) const {
    return column < cells_.size() ? cells_[column] : Cell{{}, start_};
  }
  [[nodiscard]] constexpr const List<Cell>& cells() const { return cells_; }
  [[nodiscard]] constexpr Index width() const { return width_; }
  /// Where this row starts, and where the next one does.
  [[nodiscard]] constexpr Index start() const { return start_; }
  [[nodiscard]] constexpr Index end() const { return at_; }
  /// The offset of a quote that nothing closed, which took the rest of the text; or `none`.
  [[nodiscard]] constexpr Index open_quote() const { return open_quote_; }

 private:
  constexpr Cell cell() {
    while (at_ < size_ && text_[at_] == ' ') {
      ++at_;
    }
    const Index begin = at_;
    const bool in_quotes = at_ < size_ && text_[at_] == '"';
    if (in_quotes) {
      skip_quoted();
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

  constexpr void skip_quoted() {
    const Index opening = at_;
    while (at_ < size_ && text_[at_] == '"') {
      const std::size_t closing = text_.find('"', at_ + 1);
      if (closing == std::string_view::npos) {
        open_quote_ = opening;
        at_ = size_;
      } else {
        at_ = static_cast<Index>(closing) + 1;
      }
    }
  }

  std::string_view text_;
  Index size_;
  Index at_;
  char delimiter_;
  Index start_ = 0;
  Index width_ = 0;
  Index open_quote_ = none;
  List<Cell> cells_;
};

}  // namespace hintsynth::detail
