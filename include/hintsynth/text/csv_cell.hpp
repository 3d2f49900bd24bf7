// Any text as one cell of a CSV file.
#pragma once

#include <string_view>

#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

/// Whether a spreadsheet could take the text for a formula. An apostrophe in front prevents that.
/// Text that starts with one gets another, so that a reader can always take the first away.
constexpr bool needs_apostrophe(std::string_view text) {
  return !text.empty() && std::string_view("=+-@\t\r '").find(text[0]) != std::string_view::npos;
}

/// Quoted as in RFC 4180, also for the delimiters that a spreadsheet may assume instead of commas.
constexpr Text csv_cell(std::string_view text) {
  const bool quotes =
      text.find_first_of(",;|\t\"\r\n") != std::string_view::npos || text.ends_with(' ');
  Text cell = quotes ? "\"" : "";
  cell += needs_apostrophe(text) ? "'" : "";
  for (const char byte : text) {
    cell += byte == '"' ? "\"" : "";
    cell += byte;
  }
  return cell + (quotes ? "\"" : "");
}

/// The headings of the two columns that let a log hold several runs, and long waits in one row.
inline constexpr std::string_view run_heading = "run number";
inline constexpr std::string_view repeat_heading = "repeat count";

}  // namespace hintsynth::detail
