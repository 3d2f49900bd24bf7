// Laying out JSON whose elements are written already.
#pragma once

#include <string_view>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/text/filled.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

constexpr Text json_array(const List<Text>& items) {
  return Text("[") + separated(items, ", ") + "]";
}

/// `"key": json`
template <class Value>
constexpr Text json_member(std::string_view key, const Value& json) {
  return in_json_quotes(key) + ": " + as_text(json);
}

constexpr Text json_string(std::string_view key, std::string_view text) {
  return json_member(key, in_json_quotes(text));
}

/// Nothing if there are no `texts`. Objects leave out the members that are empty.
constexpr Text json_strings(std::string_view key, const List<Text>& texts) {
  return text_if(!texts.empty(), json_member(key, json_array(mapped(texts, in_json_quotes))));
}

constexpr Text json_object(const List<Text>& members) {
  return Text("{") + separated(not_empty(members), ", ") + "}";
}

/// One item a line, and then a line that is indented by `indent`, for the closing bracket.
constexpr Text json_lines(const List<Text>& items, std::string_view indent) {
  if (items.empty()) {
    return {};
  }
  const Text line = Text("\n") + indent;
  return line + "  " + separated(items, Text(",") + line + "  ") + line;
}

constexpr Text json_tall_array(const List<Text>& items, std::string_view indent) {
  return Text("[") + json_lines(items, indent) + "]";
}

constexpr Text json_tall_object(const List<Text>& members, std::string_view indent) {
  return Text("{") + json_lines(not_empty(members), indent) + "}";
}

}  // namespace hintsynth::detail
