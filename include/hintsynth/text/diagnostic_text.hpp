// Errors, warnings and notes as a compiler prints them.
#pragma once

#include <string_view>

#include "hintsynth/support/result.hpp"
#include "hintsynth/text/decode.hpp"
#include "hintsynth/text/markup.hpp"

namespace hintsynth {
namespace detail {

/// `text` with nothing that a terminal would act on: a tab becomes a space, and any other control
/// character or stray byte a question mark.
constexpr Text printable(std::string_view text) {
  Text shown;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, utf8_length(text));
    if (character < " " || (character >= "\x7F" && character < "\xC2\xA0")) {
      shown += character == "\t" ? ' ' : '?';
    } else {
      shown += character;
    }
    text.remove_prefix(character.empty() ? 1 : character.size());
  }
  return shown;
}

/// The line, cut to what surrounds the column, and a caret under that column.
constexpr Text marked_line(std::string_view line, Index column) {
  constexpr Index width = 100;
  const Index first = column > width - 10 ? column - width / 2 : 1;
  Text shown = first > 1 ? "..." : "";
  const Index indent = shown.size() + column - first;
  Index current = 0;
  for (const char byte : line) {
    current += is_continuation(byte) ? 0U : 1U;
    if (current == first + width) {
      shown += "...";
      break;
    }
    if (current >= first) {
      shown += byte;
    }
  }
  return Text("  ") + printable(shown) + "\n  " + padding("", indent) + "^\n";
}

}  // namespace detail

/// `FILE:LINE:COLUMN`, or as much of it as is known.
constexpr Text place_text(const Place& place) {
  Text text = detail::printable(place.file);
  if (place.line != 0) {
    text += text.empty() ? "" : ":";
    text += decimal(place.line) + ":" + decimal(place.column == 0 ? 1 : place.column);
  }
  return text;
}

/// One to three lines, each with its newline:
///
///     lift.hints:7:13: error: 'buton' is not a declared signal; did you mean 'button'?
///       guarantee G(buton -> F open)
///                   ^
constexpr Text diagnostic_text(const Diagnostic& diagnostic, std::string_view severity = "error") {
  Text text = place_text(diagnostic.place);
  text += text.empty() ? "" : ": ";
  text += Text(severity) + ": " + detail::printable(diagnostic.message);
  if (!diagnostic.suggestion.empty()) {
    text += Text("; did you mean '") + detail::printable(diagnostic.suggestion) + "'?";
  }
  text += '\n';
  if (!diagnostic.excerpt.empty() && diagnostic.place.column != 0) {
    text += detail::marked_line(diagnostic.excerpt, diagnostic.place.column);
  }
  return text;
}

}  // namespace hintsynth
