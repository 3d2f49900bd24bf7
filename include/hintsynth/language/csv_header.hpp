// Finds the row of a log that names the signals, and with it the delimiter.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/language/csv.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

/// Matches headings to signals: exactly if possible, else as `R[0]` or `door open` match `r_0` and
/// `door_open`.
class Headings {
 public:
  static constexpr Index ambiguous = none - 1;

  constexpr explicit Headings(const Signals& signals) : signals_(signals) {
    for (Index index = 0; index < signals.size(); ++index) {
      const Index key = keys_.intern(simplified(signals[index].name));
      if (key == owners_.size()) {
        owners_.push_back(index);
      } else {
        owners_[key] = ambiguous;
      }
    }
  }

  /// A signal's index, `ambiguous` or `none`.
  [[nodiscard]] constexpr Index find(std::string_view heading) const {
    if (heading.empty() || heading.size() > max_name_bytes) {
      return none;
    }
    if (const Index exact = signals_.find(heading); exact != none) {
      return exact;
    }
    const Index key = keys_.find(simplified(heading));
    return key == none ? none : owners_[key];
  }

 private:
  static constexpr Text simplified(std::string_view name) {
    if (name.size() > 1 && name[0] == '#') {  // NumPy writes its header as a comment.
      name = trimmed(name.substr(1));
    }
    Text key;
    while (!name.empty()) {
      const Index blank = blank_length(name);
      if (blank != 0 || name[0] == '[' || name[0] == '-') {
        key += key.view().ends_with('_') ? "" : "_";
      } else if (name[0] != ']') {
        key += to_lower(name[0]);
      }
      name.remove_prefix(blank == 0 ? 1 : blank);
    }
    return key;
  }

  const Signals& signals_;
  Interner<Text> keys_;
  List<Index> owners_;
};

struct CsvHeader {
  Index offset = 0;
  char delimiter = ',';
  Index matches = 0;  ///< How many different signals it names.
};

/// The first of the early lines that names the most signals. A title may mention signals too, so
/// spaces count as delimiters only if no other delimiter finds any.
constexpr CsvHeader find_header(Scanner& in, std::string_view text, const Headings& headings,
                                Index signal_count) {
  CsvHeader best;
  for (const std::string_view delimiters : {",;\t|", " "}) {
    std::size_t start = 0;
    for (Index line = 0; line < max_title_rows && start < text.size(); ++line) {
      const std::size_t end = start + text.substr(start, text.find('\n', start) - start).size();
      for (const char delimiter : delimiters) {
        CsvRows row(text.substr(0, end), delimiter, static_cast<Index>(start));
        row.next();
        Interner<Index> named;
        for (const Cell& cell : row.cells()) {
          if (const Index signal = headings.find(cell.text); signal != none && in.spend()) {
            named.intern(signal);
          }
        }
        if (named.size() > best.matches) {
          best = {row.start(), delimiter, named.size()};
        }
        if (best.matches == signal_count || !in.expand(row.start(), row.cells().size() / 4)) {
          return best;
        }
      }
      start = end + 1;
    }
    if (best.matches > 0) {
      break;
    }
  }
  return best;
}

}  // namespace hintsynth::detail
