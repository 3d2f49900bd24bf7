// Putting users' text into SVG and HTML: escaping it, measuring it, breaking it into lines.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/support/utf8.hpp"

namespace hintsynth::detail {

/// The length of the character that `text` starts with, or 0 if XML does not allow it.
constexpr Index xml_character_length(std::string_view text) {
  const Index length = utf8_length(text);
  if (length == 0) {
    return 0;
  }
  const std::uint32_t code = utf8_code(text.substr(0, length));
  const bool control = code < ' ' && code != '\n' && code != '\t' && code != '\r';
  return control || code == 0xFFFE || code == 0xFFFF ? 0 : length;
}

/// Safe between tags and inside a quoted attribute. What XML forbids becomes U+FFFD.
constexpr Text escape_markup(std::string_view text) {
  Text escaped;
  while (!text.empty()) {
    const Index length = xml_character_length(text);
    switch (text[0]) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += length == 0 ? "\xEF\xBF\xBD" : text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return escaped;
}

/// The width in a monospaced font. Characters from U+3000 on, mostly East Asian, count as two.
constexpr Index screen_columns(std::string_view text) {
  Index columns = 0;
  for (const char each : text) {
    const auto byte = static_cast<unsigned char>(each);
    columns += byte >= 0xE3 ? 2U : is_continuation(each) ? 0U : 1U;
  }
  return columns;
}

/// The spaces that `text` lacks to fill `columns`.
constexpr Text padding(std::string_view text, Index columns) {
  Text spaces;
  for (Index used = screen_columns(text); used < columns; ++used) {
    spaces += ' ';
  }
  return spaces;
}

/// Breaks at spaces. Only a single word can make a line longer than `columns`.
constexpr List<Text> wrap_words(std::string_view text, Index columns) {
  List<Text> lines;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view word = text.substr(start, text.find(' ', start) - start);
    start += word.size() + 1;
    if (!lines.empty() && screen_columns(lines.back()) + screen_columns(word) < columns) {
      lines.back() += Text(" ") + word;
    } else if (!word.empty()) {
      lines.push_back(word);
    }
  }
  return lines;
}

}  // namespace hintsynth::detail
