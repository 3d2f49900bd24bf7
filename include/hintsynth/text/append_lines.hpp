// Adding lines to a text in any of the forms that the readers accept.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "hintsynth/support/utf8.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {
namespace detail {

constexpr bool is_utf8(std::string_view bytes) {
  while (!bytes.empty() && utf8_length(bytes) != 0) {
    bytes.remove_prefix(utf8_length(bytes));
  }
  return bytes.empty();
}

/// Turns UTF-8 into the encoding that `model` has.
class TextEncoder {
 public:
  constexpr explicit TextEncoder(std::string_view model)
      : encoding_(guess_encoding(model)),
        is_windows_1252_(encoding_.unit == 1 && !is_utf8(model)) {}

  [[nodiscard]] constexpr Index unit() const { return encoding_.unit; }

  constexpr Text operator()(std::string_view text) const {
    Text bytes;
    while (!text.empty()) {
      const Index length = utf8_length(text);
      const std::string_view character = text.substr(0, length == 0 ? 1 : length);
      if (unit() == 1) {
        bytes += narrow(character);
      } else {
        bytes += wide(utf8_code(character));
      }
      text.remove_prefix(character.size());
    }
    return bytes;
  }

 private:
  // What Windows-1252 lacks stays UTF-8, as the readers take a mixture.
  [[nodiscard]] constexpr Text narrow(std::string_view character) const {
    for (Index byte = 0x80; is_windows_1252_ && character.size() > 1 && byte <= 0xFF; ++byte) {
      if (from_windows_1252(static_cast<char>(byte)) == utf8_code(character)) {
        Text one;
        one += static_cast<char>(byte);
        return one;
      }
    }
    return character;
  }

  [[nodiscard]] constexpr Text wide(std::uint32_t code) const {
    if (unit() == 2 && code > 0xFFFF) {
      return wide(0xD800 + ((code - 0x10000) >> 10U)) + wide(0xDC00 + (code & 0x3FFU));
    }
    Text bytes;
    for (Index at = 0; at < unit(); ++at) {
      bytes += static_cast<char>(code >> (8 * (encoding_.big_endian ? unit() - 1 - at : at)));
    }
    return bytes;
  }

  Encoding encoding_;
  bool is_windows_1252_;
};

/// Where the last `ascii` starts, or npos. A match that straddles two characters is none.
constexpr std::size_t find_last(std::string_view bytes, std::string_view ascii,
                                const TextEncoder& encode) {
  const Text wanted = encode(ascii);
  std::size_t at = bytes.rfind(wanted.view());
  while (at != std::string_view::npos && at % encode.unit() != 0) {
    at = bytes.rfind(wanted.view(), at - 1);
  }
  return at;
}

constexpr std::string_view line_end_of(std::string_view bytes, const TextEncoder& encode) {
  for (const std::string_view end : {"\r\r\n", "\r\n", "\n", "\r"}) {
    if (find_last(bytes, end, encode) != std::string_view::npos) {
      return end;
    }
  }
  return "\n";
}

}  // namespace detail

/// `bytes` with the UTF-8 `lines` added, in its encoding and with its line ends. They go inside a
/// Markdown fence, and before the end-of-file mark of DOS. The result is bytes, not UTF-8.
constexpr Text with_lines_appended(std::string_view bytes, std::string_view lines) {
  const detail::TextEncoder encode(bytes);
  const Text text = decode(bytes);
  const std::string_view body = detail::unfenced(text);
  std::string_view head = bytes;
  if (body.size() != text.size()) {
    head = bytes.substr(0, detail::find_last(bytes, "```", encode));
  }
  while (head.ends_with(encode("\x1A").view())) {
    head.remove_suffix(encode.unit());
  }
  const std::string_view line_end = detail::line_end_of(bytes, encode);
  Text added(body.empty() || body.ends_with('\n') ? "" : line_end);
  for (const char byte : lines) {
    added += byte == '\n' ? line_end : std::string_view{&byte, 1};
  }
  return Text(head) + encode(added) + bytes.substr(head.size());
}

}  // namespace hintsynth
