// An owned string that works in constant expressions, which std::string does not on every
// supported compiler.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/support/list.hpp"

namespace hintsynth {

/// UTF-8 text. Converts to and from std::string_view and std::string.
class Text {
 public:
  constexpr Text() = default;
  // NOLINTBEGIN(*-explicit-*)
  constexpr Text(std::string_view text) { *this += text; }
  constexpr Text(const char* text) { *this += text; }
  template <detail::OwnedString String>
  constexpr Text(const String& text) : Text(std::string_view(text)) {}
  template <detail::OwnedString String>
  constexpr operator String() const {
    return String(view());
  }
  // NOLINTEND(*-explicit-*)

  [[nodiscard]] constexpr const char* begin() const { return bytes_.begin(); }
  [[nodiscard]] constexpr const char* end() const { return bytes_.end(); }
  [[nodiscard]] constexpr std::string_view view() const {
    return bytes_.empty() ? std::string_view{} : std::string_view{bytes_.begin(), bytes_.size()};
  }
  constexpr operator std::string_view() const { return view(); }  // NOLINT(*-explicit-*)
  [[nodiscard]] constexpr bool empty() const { return bytes_.empty(); }
  [[nodiscard]] constexpr Index size() const { return bytes_.size(); }

  constexpr Text& operator+=(char byte) {
    bytes_.push_back(byte);
    return *this;
  }
  /// `text` must not be a view of this object.
  constexpr Text& operator+=(std::string_view text) {
    Index at = bytes_.size();
    bytes_.resize(at + static_cast<Index>(text.size()));
    for (const char byte : text) {
      bytes_[at++] = byte;
    }
    return *this;
  }
  friend constexpr Text operator+(Text left, std::string_view right) {
    left += right;
    return left;
  }
  constexpr bool operator==(std::string_view other) const { return view() == other; }
  constexpr bool operator==(const Text& other) const { return bytes_ == other.bytes_; }
  constexpr bool operator==(const char* other) const { return view() == other; }
  template <detail::OwnedString String>
  constexpr bool operator==(const String& other) const {
    return view() == other;
  }
  constexpr auto operator<=>(const Text& other) const { return view() <=> other.view(); }

 private:
  List<char> bytes_;
};

/// `number` in decimal.
constexpr Text decimal(std::uint64_t number) {
  Text digits;
  if (number >= 10) {
    digits = decimal(number / 10);
  }
  digits += static_cast<char>('0' + number % 10);
  return digits;
}

namespace detail {
constexpr Text signed_decimal(std::int64_t number) {
  const auto bits = static_cast<std::uint64_t>(number);
  return Text(number < 0 ? "-" : "") + decimal(number < 0 ? 0 - bits : bits);
}
}  // namespace detail
}  // namespace hintsynth
