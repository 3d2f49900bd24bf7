// Fixed text with gaps, for the writers of code and markup.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

template <class Value>
constexpr Text as_text(const Value& value) {
  if constexpr (std::signed_integral<Value>) {
    return signed_decimal(value);
  } else if constexpr (std::unsigned_integral<Value>) {
    return decimal(value);
  } else {
    return value;
  }
}

/// `pattern` with the first value in place of each `$0`, and so on up to `$9`. Values are texts or
/// integers. They are not escaped, so users' text must never be the pattern.
template <class... Values>
constexpr Text filled(std::string_view pattern, const Values&... values) {
  const List<Text> texts{as_text(values)...};
  Text text;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '$') {
      text += texts[static_cast<Index>(pattern[++at] - '0')];
    } else {
      text += pattern[at];
    }
  }
  return text;
}

}  // namespace hintsynth::detail
