// The three forms of text in the dot language: words, strings in quotes, and HTML.
#pragma once

#include <string_view>

#include "hintsynth/support/spelling.hpp"
#include "hintsynth/text/decode.hpp"
#include "hintsynth/text/number.hpp"

namespace hintsynth::detail {

struct DotText {
  Text text{};  ///< With a newline for every kind of line break, and without HTML's tags.
  Text name{};  ///< With its backslashes and tags, by which Graphviz tells names apart.
  Index offset = 0;
  bool is_html = false;
  bool has_placeholder = false;  ///< Such as `\T`, for which Graphviz draws the name of a node.
};

constexpr void read_dot_string(Scanner& in, DotText& found) {
  const std::string_view rest = in.rest();
  for (std::size_t at = 1; at < rest.size() && rest[0] == '"'; ++at) {
    if (rest[at] == '"') {
      in.advance(at + 1);
      return;
    }
    if (rest[at] != '\\' || at + 1 == rest.size()) {
      found.text += rest[at];
      found.name += rest[at];
    } else if (const char next = rest[++at]; next != '\n') {
      found.name += next == '"' ? "\"" : rest.substr(at - 1, 2);
      found.text += next == 'n' || next == 'l' || next == 'r' ? '\n' : next;
      found.has_placeholder = found.has_placeholder || std::string_view("EGHLNT").find(next) < 6;
    }
  }
  in.fail(in.offset(), "expected a string with both its quotes");
}

constexpr void read_dot_html(Scanner& in, DotText& found) {
  const std::string_view rest = in.rest();
  found.is_html = true;
  Index depth = 0;
  for (std::size_t at = 0; at < rest.size(); ++at) {
    if (rest[at] == '<') {
      const std::string_view tag = rest.substr(at + 1, 3);
      const bool breaks =
          same_but_for_case(tag.substr(0, 2), "br") || same_but_for_case(tag, "/tr");
      found.text += ++depth == 2 && breaks ? "\n" : "";
    } else if (rest[at] == '>' && --depth == 0) {
      found.name = rest.substr(1, at - 1);
      in.advance(at + 1);
      return;
    } else if (rest[at] != '>' && depth == 1) {
      found.text += rest[at] == '\n' ? ' ' : rest[at];
    }
  }
  in.fail(in.offset(), "this '<' is not closed");
}

constexpr DotText read_dot_text(Scanner& in) {
  DotText found{.offset = in.offset()};
  if (in.peek() == '"') {
    do {
      read_dot_string(in, found);
    } while (in.take('+'));
  } else if (in.peek() == '<') {
    read_dot_html(in, found);
  } else {
    found.text = in.take('-') ? "-" : "";
    found.text += in.take('.') ? "." : "";
    found.text += in.name("a name");
    if (is_digit(found.text.view().empty() ? ' ' : found.text.view().back()) &&
        in.offset() == in.token_end() && in.take('.')) {
      found.text += ".";
    }
    found.name = found.text;
  }
  return found;
}

/// `text` with the characters that `&amp;`, `&#38;` and the like stand for, as Graphviz draws it.
constexpr Text without_entities(std::string_view text) {
  const List<std::string_view> names{"amp", "lt", "gt", "quot", "apos", "nbsp"};
  Text plain;
  for (; !text.empty(); text.remove_prefix(1)) {
    const std::size_t end = text[0] == '&' ? text.substr(0, 10).find(';') : std::string_view::npos;
    const std::string_view name = end == std::string_view::npos ? "" : text.substr(1, end - 1);
    const Number code = name.starts_with("#x")  ? number_in_base(name.substr(2), 16)
                        : name.starts_with('#') ? number_in_base(name.substr(1), 10)
                                                : Number{};
    if (const Index known = names.find(name); known != none || code) {
      append_utf8(plain, static_cast<std::uint32_t>(code ? code.digits : "&<>\"' "[known]));
      text.remove_prefix(end);
    } else {
      plain += text[0];
    }
  }
  return plain;
}

}  // namespace hintsynth::detail
