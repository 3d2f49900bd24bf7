// Cuts delimited text into rows of cells.
#pragma once

#include <string_view>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth::detail {

struct Cell {
  std::string_view text{};  ///< Without blanks or quotes around it. Doubled quotes stay doubled.
  Index offset = 0;
};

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
      text = trimmed(text.substr(1, text.size() - 2));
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
