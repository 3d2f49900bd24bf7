// Putting users' names into the text formats, and joining and cutting lists of them.
#pragma once

#include <algorithm>
#include <string_view>

#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/text/number.hpp"

namespace hintsynth::detail {

/// As a JSON string.
constexpr Text in_json_quotes(std::string_view text) {
  Text result;
  for (const Text plain = in_quotes(text); const char byte : plain.view()) {
    const auto code = static_cast<unsigned char>(byte);
    if (code >= 0x20) {
      result += byte;
    } else if (byte == '\n') {
      result += "\\n";
    } else {
      result += code < 0x10 ? "\\u000" : "\\u001";
      result += "0123456789abcdef"[code % 16];
    }
  }
  return result;
}

/// Whether a byte can be part of a name in a guard. Those of non-ASCII letters can.
constexpr bool is_guard_name_byte(char byte) {
  return is_ascii_letter(byte) || is_digit(byte) || byte == '.' ||
         static_cast<unsigned char>(byte) >= 0x80;
}

/// The name as a guard spells it: in quotes unless it is a plain word.
constexpr Text guard_name(std::string_view name) {
  bool plain = !name.empty() && !is_digit(name[0]);
  for (std::string_view rest = name; !rest.empty(); rest.remove_prefix(1)) {
    plain =
        plain && is_guard_name_byte(rest[0]) && blank_length(rest) == 0 && !rest.starts_with("“");
  }
  if (plain && name != "true" && name != "false") {
    return name;
  }
  return in_quotes(name);
}

/// Likewise for an enumeration's value, which may also be a number.
constexpr Text guard_value(std::string_view value) {
  if (!value.empty() && leading_digits(value) == value.size()) {
    return value;
  }
  return guard_name(value);
}

/// `go`, `!go` or `light = red`, for the signal that is spelt `name` and has these `values`.
constexpr Text guard_literal(const Text& name, const List<Text>& values, Index value) {
  if (values.empty()) {
    return Text(value == 0 ? "!" : "") + name;
  }
  return name + " = " + guard_value(values[value]);
}

/// Reads what `in_quotes` writes. Unlike a name in a problem file, it may span lines.
constexpr Text read_long_string(Scanner& in) {
  Text found;
  const std::string_view rest = in.rest();
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == '"') {
      in.advance(at + 1);
      return found;
    }
    at += rest[at] == '\\' && at + 1 < rest.size() ? 1U : 0U;
    found += rest[at];
  }
  in.fail(in.offset(), "this quote is not closed");
  return found;
}

/// `text` if it is `wanted`, and else nothing.
constexpr Text text_if(bool wanted, std::string_view text) { return wanted ? text : ""; }

constexpr List<Text> not_empty(List<Text> texts) {
  texts.erase_if([](const Text& text) { return text.empty(); });
  return texts;
}

constexpr Text separated(const List<Text>& items, std::string_view separator) {
  Text text;
  for (Index at = 0; at < items.size(); ++at) {
    text += at == 0 ? "" : separator;
    text += items[at];
  }
  return text;
}

/// What stands between the separators, trimmed, unless it is blank.
constexpr List<std::string_view> pieces(std::string_view text, std::string_view separator) {
  List<std::string_view> all;
  while (!text.empty()) {
    const std::string_view first = text.substr(0, text.find(separator));
    if (!trimmed(first).empty()) {
      all.push_back(trimmed(first));
    }
    text.remove_prefix((std::min)(text.size(), first.size() + separator.size()));
  }
  return all;
}

/// `1 state`, `2 states`.
constexpr Text counted(Index count, std::string_view noun) {
  return decimal(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace hintsynth::detail
