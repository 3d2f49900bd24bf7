// Laying out JSON whose elements are written already.
#pragma once

#include <string_view>

#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

constexpr Text json_array(const List<Text>& items) {
  return Text("[") + separated(items, ", ") + "]";
}

constexpr Text json_string_array(List<Text> items) {
  for (Text& item : items) {
    item = in_json_quotes(item);
  }
  return json_array(items);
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
  return Text("{") + json_lines(members, indent) + "}";
}

}  // namespace hintsynth::detail
