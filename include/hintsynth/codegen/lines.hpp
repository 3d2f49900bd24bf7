// Indented, wrapped lines of C or C++, and comments that no text can break out of.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/support/utf8.hpp"
#include "hintsynth/text/filled.hpp"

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

/// A space at which a long line may be broken. Lower ranks are preferred.
struct LineBreak {
  Index offset = 0;
  Index rank = 0;
};

class CodeLines {
 public:
  /// Adds a line exactly as it is.
  constexpr void add(std::string_view line) { put(2 * depth_, line); }
  /// Adds a line, broken if it is long. The rest is indented by `further`.
  constexpr void add_broken(std::string_view line, const List<LineBreak>& breaks, Index further) {
    constexpr Index shortest = 12;
    Index indent = 2 * depth_;
    Index start = 0;
    for (Index next = 0; indent + line.size() - start > width && next < breaks.size();) {
      const Index end = start + (indent + 40 < width ? width - indent : 40);
      Index best = next;
      for (Index at = next; at < breaks.size() && breaks[at].offset <= end; ++at) {
        const bool is_short = breaks[best].offset <= start + shortest;
        best = is_short || breaks[at].rank <= breaks[best].rank ? at : best;
      }
      put(indent, line.substr(start, breaks[best].offset - start));
      start = breaks[best].offset + 1;
      next = best + 1;
      indent = 2 * depth_ + further;
    }
    put(indent, line.substr(start));
  }
  /// Adds a line that may be broken at any space, and best after a comma.
  constexpr void add_wrapped(std::string_view line) {
    List<LineBreak> breaks;
    for (Index at = 1; at < line.size(); ++at) {
      if (line[at] == ' ' && line[at - 1] != ' ') {
        breaks.push_back({at, line[at - 1] == ',' ? 0U : 1U});
      }
    }
    add_broken(line, breaks, 4);
  }
  /// Adds whole lines of fixed code, `filled` with `values`. A first line break is left out.
  template <class... Values>
  constexpr void add_fixed(std::string_view code, const Values&... values) {
    const Text text = filled(code.substr(code.starts_with('\n') ? 1 : 0), values...);
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (line.starts_with('#')) {
        add(line);
      } else {
        add_wrapped(line);
      }
      rest.remove_prefix(line.size() + 1);
    }
  }
  /// Adds `items`, each followed by a comma, as many to a line as fit.
  constexpr void add_list(const List<Text>& items) {
    Text line;
    List<LineBreak> breaks;
    for (const Text& item : items) {
      if (!line.empty()) {
        breaks.push_back({line.size()});
        line += ' ';
      }
      line += item + ",";
    }
    if (!line.empty()) {
      add_broken(line, breaks, 0);
    }
  }
  /// Any text as a comment of one line, or of several if it is long.
  constexpr void add_remark(std::string_view text) {
    add_wrapped(Text{"/* "} + comment_line(text) + " */");
  }
  /// What to add to the next `line` so that it has a comment. If there is no room beside it, this
  /// puts the comment above.
  constexpr Text remark_for(std::string_view line, std::string_view remark) {
    if (!remark.empty() && 2 * depth_ + line.size() + remark.size() + 7 <= width) {
      return Text{" /* "} + comment_line(remark) + " */";
    }
    if (!remark.empty()) {
      add_remark(remark);
    }
    return {};
  }
  /// A line that is never broken, with its comment.
  constexpr void add_remarked(std::string_view line, std::string_view remark) {
    add(Text{line} + remark_for(line, remark));
  }
  /// A block comment around any text.
  constexpr void add_comment(std::string_view text) {
    add("/*");
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      add(comment_line(Text{" * "} + line));
      text.remove_prefix(line.size() == text.size() ? line.size() : line.size() + 1);
    }
    add(" */");
  }

  constexpr void blank() { text_ += '\n'; }
  constexpr void indent() { ++depth_; }
  constexpr void outdent() { --depth_; }
  /// Adds a line and indents those after it.
  constexpr void open(std::string_view line) {
    add_wrapped(line);
    indent();
  }
  constexpr void close(std::string_view line = "}") {
    outdent();
    add_wrapped(line);
  }

  constexpr Text finish() && { return std::move(text_); }

 private:
  static constexpr Index width = 100;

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

/// `0x2Au`, with enough digits for `width` bits.
constexpr Text hex_literal(std::uint64_t number, Index width) {
  Index digits = width == 0 ? 1 : (width + 3) / 4;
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
