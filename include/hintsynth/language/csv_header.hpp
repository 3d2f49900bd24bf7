// Finds the row of a log that names the signals, and with it the delimiter.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/language/csv.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/spelling.hpp"
#include "hintsynth/text/number.hpp"

namespace hintsynth::detail {

/// Matches headings to signals: exactly if possible, else as `R[0]` or `door open` match `r_0` and
/// `door_open`.
class Headings {
 public:
  static constexpr Index ambiguous = none - 1;

  constexpr explicit Headings(const Signals& signals) : signals_(signals) {
    for (Index index = 0; index < signals.size(); ++index) {
      const Index key = keys_.intern(simplified(signals[index].name));
      const bool is_new = key == owners_.size();
      owners_.resize(keys_.size());
      owners_[key] = is_new ? index : ambiguous;
    }
  }

  /// A signal's index, `ambiguous` or `none`.
  [[nodiscard]] constexpr Index find(const Cell& heading) const {
    return first_meaning(heading, [this](std::string_view text) { return named(text); });
  }

  /// The same for a name with a unit after it or a path before it: `req [V]`, `Main.req`.
  [[nodiscard]] constexpr Index find_decorated(const Cell& heading) const {
    return first_meaning(heading, [this](std::string_view text) {
      const std::size_t opening = text.find_last_of("[(");
      if (opening != std::string_view::npos && (text.ends_with(']') || text.ends_with(')')) &&
          leading_digits(text.substr(opening + 1)) != text.size() - opening - 2) {
        text = trimmed(text.substr(0, opening));
      }
      const Index whole = named(text);
      return whole != none ? whole : named(trimmed(text.substr(text.find_last_of(".:") + 1)));
    });
  }

 private:
  [[nodiscard]] constexpr Index named(std::string_view heading) const {
    if (heading.empty() || heading.size() > max_name_bytes) {
      return none;
    }
    const Index exact = signals_.find(heading);
    const Index key = exact == none ? keys_.find(simplified(heading)) : none;
    return key == none ? exact : owners_[key];
  }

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

inline constexpr std::string_view csv_delimiters = ",;\t| ";

struct CsvHeader {
  Index offset = 0;  ///< Of the first name.
  char delimiter = ',';
  bool in_comment = false;  ///< As NumPy and sigrok write it. The rows may have another delimiter.
};

/// Where a list of names may start in `line`: in a comment, also after its mark or after a caption
/// such as `Channels (3/8):`.
constexpr List<Index> name_starts(std::string_view line, char delimiter) {
  const Index mark = comment_mark(line, delimiter);
  if (mark == 0) {
    return {0};
  }
  const std::size_t colon = line.substr(0, max_name_bytes).find(':');
  return {mark, colon == std::string_view::npos ? mark : static_cast<Index>(colon) + 1, 0};
}

constexpr Index signals_named(const CsvRows& row, const Headings& headings) {
  Interner<Index> named;
  for (const Cell& cell : row.cells()) {
    const Index exact = headings.find(cell);
    if (const Index signal = exact != none ? exact : headings.find_decorated(cell);
        signal != none) {
      named.intern(signal);
    }
  }
  return named.size();
}

/// The first of the early lines that names the most signals, with a row before a comment. A title
/// may mention signals too, so spaces count as delimiters only if no other delimiter finds any.
constexpr CsvHeader find_header(Scanner& in, std::string_view text, const Headings& headings,
                                Index signal_count) {
  CsvHeader best;
  Index most = 0;
  Index start = 0;
  for (Index number = 0; number < max_title_rows && start < text.size(); ++number) {
    const std::string_view line = line_at(text, start);
    for (const char delimiter : csv_delimiters) {
      const bool in_comment = comment_mark(line, delimiter) > 0;
      for (const Index skipped : name_starts(line, delimiter)) {
        CsvRows row(line, delimiter, skipped);
        row.next();
        const Index named = signals_named(row, headings);
        const Index score = named > 0 && delimiter != ' ' ? named + signal_count : named;
        if (score > most ||
            (score == most && best.in_comment && !in_comment && best.offset < start)) {
          best = {start + skipped, delimiter, in_comment};
          most = score;
        }
        if ((most == 2 * signal_count && !best.in_comment) ||
            !in.expand(start, row.cells().size() / 4)) {
          return best;
        }
      }
    }
    start += static_cast<Index>(line.size()) + 1;
  }
  return best;
}

}  // namespace hintsynth::detail
