// Optional: std::format for all that print.hpp prints. No other header includes this one.
#pragma once

#include <version>

#include "hintsynth/print.hpp"

#ifdef __cpp_lib_format
#include <format>

template <hintsynth::Printable T>
struct std::formatter<T> : std::formatter<std::string_view> {
  auto format(const T& value, std::format_context& context) const {
    return std::formatter<std::string_view>::format(to_text(value).view(), context);
  }
};
#endif
