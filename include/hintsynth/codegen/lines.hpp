// Indented, wrapped lines of C or C++, and comments that no text can break out of.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/support/utf8.hpp"

namespace hintsynth::detail {

/// The length of the UTF-8 character that starts `text`, if compilers take it in a comment without
/// a warning; otherwise 0. They object to malformed bytes and to marks of writing direction.
constexpr std::size_t harmless_character(std::string_view text) {
  const Index length = utf8_length(text);
  if (length == 0) {
    return 0;
  }
  const std::uint32_t code = utf8_code(text.substr(0, length));
  const bool control = code < ' ' || code == 0x7F;
  const bool invisible = (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
                         (code >= 0x2066 && code <= 0x2069);
  return control || invisible ? 0 : length;
}

/// One line that is safe inside a block comment: no comment marker, trigraph or line splice.
constexpr Text comment_line(std::string_view text) {
  Text safe;
  char last = ' ';
  while (!text.empty()) {
    const std::size_t length = harmless_character(text);
    const char next = length == 0 ? ' ' : text[0];
    if ((last == '*' && next == '/') || (last == '/' && next == '*') ||
        (last == '?' && next == '?')) {
      safe += ' ';
    }
    safe += length == 0 ? " " : text.substr(0, length);
    text.remove_prefix(length == 0 ? 1 : length);
    last = next;
  }
  const std::string_view trimmed = safe.view().substr(0, safe.view().find_last_not_of(' ') + 1);
  return Text{trimmed} + (trimmed.ends_with('\\') ? "." : "");
}

class CodeLines {
 public:
  /// Adds a line, broken at spaces if it is long. It must hold no string literal with a space.
  constexpr void add(std::string_view line) {
    const Index further = line.ends_with(',') ? 0 : 4;  // Rows of data stay flush.
    Index indent = 2 * depth_;
    while (indent + line.size() > width) {
      const std::size_t space = best_break(line, indent + 40 < width ? width - indent : 40);
      if (space == std::string_view::npos) {
        break;
      }
      put(indent, line.substr(0, space));
      line.remove_prefix(space + 1);
      indent = 2 * depth_ + further;
    }
    put(indent, line);
  }
  /// Any text as a comment of one line, or of several if it is long.
  constexpr void add_remark(std::string_view text) {
    add(Text{"/* "} + comment_line(text) + " */");
  }
  /// A line that is never broken, with a comment beside it or, if there is no room, above it.
  constexpr void add_remarked(std::string_view line, std::string_view remark) {
    if (remark.empty()) {
      add_whole(line);
    } else if (2 * depth_ + line.size() + remark.size() + 7 <= width) {
      add_whole(Text{line} + " /* " + comment_line(remark) + " */");
    } else {
      add_remark(remark);
      add_whole(line);
    }
  }
  constexpr void indent(Index depth) { depth_ = depth; }
  /// Adds a line exactly as it is.
  constexpr void add_whole(std::string_view line) { put(2 * depth_, line); }
  constexpr void blank() { text_ += '\n'; }
  /// Adds a line and indents those after it.
  constexpr void open(std::string_view line) {
    add(line);
    ++depth_;
  }
  constexpr void close(std::string_view line = "}") {
    --depth_;
    add(line);
  }
  /// For `} else {`.
  constexpr void reopen(std::string_view line) {
    close(line);
    ++depth_;
  }
  /// Adds `items`, each followed by a comma, as many to a line as fit.
  constexpr void add_list(const List<Text>& items) {
    Text line;
    for (const Text& item : items) {
      if (!line.empty() && 2 * depth_ + line.size() + item.size() + 2 > width) {
        add_whole(line);
        line = {};
      }
      line += Text{line.empty() ? "" : " "} + item + ",";
    }
    add_whole(line);
  }
  /// A block comment around any text.
  constexpr void add_comment(std::string_view text) {
    add("/*");
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      add_whole(comment_line(Text{" * "} + line));
      text.remove_prefix(line.size() == text.size() ? line.size() : line.size() + 1);
    }
    add(" */");
  }

  constexpr Text finish() && { return std::move(text_); }

 private:
  static constexpr Index width = 100;

  // The last space within `room` after a comma or logical operator in the fewest brackets, or
  // else any last space.
  static constexpr std::size_t best_break(std::string_view line, std::size_t room) {
    std::size_t best = line.rfind(' ', room);
    int least = 1 << 16;
    int depth = 0;
    for (std::size_t at = 1; at <= room && at < line.size(); ++at) {
      const char last = line[at - 1];
      depth += last == '(' ? 1 : last == ')' ? -1 : 0;
      if (line[at] == ' ' && at > 12 && depth <= least &&
          (last == ',' || last == '|' || last == '&' || last == ':')) {
        best = at;
        least = depth;
      }
    }
    return best;
  }

  constexpr void put(Index indent, std::string_view line) {
    for (Index column = 0; column < indent; ++column) {
      text_ += ' ';
    }
    text_ += line;
    text_ += '\n';
  }

  Text text_;
  Index depth_ = 0;
};

/// `0x2Au`.
constexpr Text hex_literal(std::uint64_t number, Index least_digits = 1) {
  Index digits = least_digits == 0 ? 1 : least_digits;
  while (digits < 16 && (number >> (4 * digits)) != 0) {
    ++digits;
  }
  Text text = "0x";
  while (digits-- > 0) {
    text += "0123456789ABCDEF"[(number >> (4 * digits)) & 15U];
  }
  return text + "u";
}

}  // namespace hintsynth::detail
