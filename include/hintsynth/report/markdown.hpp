// Putting users' text into Markdown and Mermaid, so that it stays text.
#pragma once

#include <string_view>

#include "hintsynth/text/diagnostic_text.hpp"

namespace hintsynth::detail {

/// A letter, a digit, or a byte of a character outside ASCII.
constexpr bool is_alphanumeric(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9') || static_cast<unsigned char>(byte) >= 0x80;
}

/// An underscore between letters or digits starts no emphasis.
constexpr bool is_inner_underscore(std::string_view text, Index at) {
  return text[at] == '_' && at > 0 && at + 1 < text.size() && is_alphanumeric(text[at - 1]) &&
         is_alphanumeric(text[at + 1]);
}

/// The bytes at the start of `text` that could be one address, without a full stop after them.
constexpr std::string_view leading_address(std::string_view text) {
  constexpr std::string_view marks = "@:/#.-_+%=&?~";
  std::size_t end = 0;
  while (end < text.size() &&
         (is_alphanumeric(text[end]) || marks.find(text[end]) != std::string_view::npos)) {
    ++end;
  }
  const std::size_t last = text.substr(0, end).find_last_not_of(".?");
  return text.substr(0, last == std::string_view::npos ? end : last + 1);
}

/// Whether GitHub would find a link, a mention, a reference such as `#12` or an `:emoji:` in
/// `word`. It looks for those in the finished text, so a backslash does not stop it.
constexpr bool attracts_link(std::string_view word) {
  for (std::size_t at = 0; at + 1 < word.size(); ++at) {
    const std::string_view rest = word.substr(at);
    const bool has_number = rest[1] >= '0' && rest[1] <= '9';
    if (rest[0] == '@' || rest.starts_with("://") || rest.starts_with("www.") ||
        (rest[0] == '#' && has_number) ||
        (rest[0] == ':' && !has_number && rest[1] != ':' &&
         rest.find(':', 1) != std::string_view::npos)) {
      return true;
    }
  }
  return false;
}

/// One line of running text, which is also safe in a heading, a list or a table.
constexpr Text markdown_text(std::string_view words) {
  const Text line = printable(words);
  std::string_view plain = line;
  while (plain.starts_with(' ')) {  // Four of them would start a block of code.
    plain.remove_prefix(1);
  }
  constexpr std::string_view markup = "\\`*_[]<>#|&~$";
  constexpr std::string_view list_marks = "-+=.)";
  Text text;
  bool in_margin = true;  // Only digits so far, so this could be the mark of a list.
  for (Index at = 0; at < plain.size();) {
    const std::string_view word = leading_address(plain.substr(at));
    const Index end = at + (word.empty() ? 1 : static_cast<Index>(word.size()));
    if (attracts_link(word)) {
      text += Text("`") + word + "`";
      in_margin = false;
      at = end;
    }
    for (; at < end; ++at) {
      const char byte = plain[at];
      if ((markup.find(byte) != std::string_view::npos && !is_inner_underscore(plain, at)) ||
          (in_margin && list_marks.find(byte) != std::string_view::npos)) {
        text += '\\';
      }
      text += byte;
      in_margin = in_margin && byte >= '0' && byte <= '9';
    }
  }
  return text;
}

/// At least `least` backticks, and more than `text` has in a row.
constexpr Text backticks_around(std::string_view text, Index least) {
  Text fence;
  while (fence.size() < least || text.find(fence) != std::string_view::npos) {
    fence += '`';
  }
  return fence;
}

/// Code within a line. Not for a table, whose cells end at a `|` even there.
constexpr Text markdown_code(std::string_view code) {
  const Text line = printable(code);
  const Text fence = backticks_around(line, 1);
  const std::string_view gap = fence.size() > 1 || line.empty() ? " " : "";
  return fence + gap + line + gap + fence;
}

/// `lines` ends in a line end.
constexpr Text markdown_block(std::string_view language, const Text& lines) {
  const Text fence = backticks_around(lines, 3);
  return fence + language + "\n" + lines + fence + "\n";
}

/// The label of a state or a transition. What Mermaid could take for syntax becomes `#35;`.
constexpr Text mermaid_text(std::string_view words) {
  constexpr std::string_view harmless = " !=.,()|";
  const Text line = printable(words);
  const std::string_view plain = line;
  Text text;
  for (Index at = 0; at < plain.size(); ++at) {
    const std::string_view rest = plain.substr(at);
    const bool is_keyword = rest.starts_with("direction ");  // It is one anywhere in a line.
    if (!is_keyword &&
        (is_alphanumeric(rest[0]) || is_inner_underscore(plain, at) ||
         harmless.find(rest[0]) != std::string_view::npos || rest.starts_with("& "))) {
      text += rest[0];
    } else {
      text += Text("#") + decimal(static_cast<unsigned char>(rest[0])) + ";";
    }
  }
  return text;
}

}  // namespace hintsynth::detail
