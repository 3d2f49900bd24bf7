#include "append_text.hpp"

#include <cstdint>

#include "hintsynth/support/utf8.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth::cli {
namespace {

using detail::Encoding;
using detail::utf8_code;

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty() && detail::utf8_length(bytes) != 0) {
    bytes.remove_prefix(detail::utf8_length(bytes));
  }
  return bytes.empty();
}

class Encoder {
 public:
  explicit Encoder(std::string_view model)
      : encoding_(detail::guess_encoding(model)),
        is_windows_1252_(encoding_.unit == 1 && !is_utf8(model)) {}

  [[nodiscard]] Index unit() const { return encoding_.unit; }

  std::string operator()(std::string_view text) const {
    std::string bytes;
    while (!text.empty()) {
      const Index length = detail::utf8_length(text);
      const std::string_view character = text.substr(0, length == 0 ? 1 : length);
      bytes += unit() == 1 ? narrow(character) : wide(utf8_code(character));
      text.remove_prefix(character.size());
    }
    return bytes;
  }

 private:
  // What Windows-1252 lacks stays UTF-8, as the readers take a mixture.
  [[nodiscard]] std::string narrow(std::string_view character) const {
    for (Index byte = 0x80; is_windows_1252_ && character.size() > 1 && byte <= 0xFF; ++byte) {
      if (detail::from_windows_1252(static_cast<char>(byte)) == utf8_code(character)) {
        return {static_cast<char>(byte)};
      }
    }
    return std::string(character);
  }

  [[nodiscard]] std::string wide(std::uint32_t code) const {
    if (unit() == 2 && code > 0xFFFF) {
      return wide(0xD800 + ((code - 0x10000) >> 10U)) + wide(0xDC00 + (code & 0x3FFU));
    }
    std::string bytes;
    for (Index at = 0; at < unit(); ++at) {
      bytes += static_cast<char>(code >> (8 * (encoding_.big_endian ? unit() - 1 - at : at)));
    }
    return bytes;
  }

  Encoding encoding_;
  bool is_windows_1252_;
};

// Where the last `ascii` starts, or npos. A match that straddles two characters is none.
std::size_t find_last(std::string_view bytes, std::string_view ascii, const Encoder& encode) {
  const std::string wanted = encode(ascii);
  std::size_t at = bytes.rfind(wanted);
  while (at != std::string_view::npos && at % encode.unit() != 0) {
    at = bytes.rfind(wanted, at - 1);
  }
  return at;
}

std::string_view line_end_of(std::string_view bytes, const Encoder& encode) {
  for (const std::string_view end : {"\r\r\n", "\r\n", "\n", "\r"}) {
    if (find_last(bytes, end, encode) != std::string_view::npos) {
      return end;
    }
  }
  return "\n";
}

}  // namespace

std::string with_lines_appended(std::string_view bytes, std::string_view lines) {
  const Encoder encode(bytes);
  const Text text = decode(bytes);
  const std::string_view body = detail::unfenced(text);
  std::string_view head = bytes;
  if (body.size() != text.size()) {
    head = bytes.substr(0, find_last(bytes, "```", encode));
  }
  while (head.ends_with(encode("\x1A"))) {
    head.remove_suffix(encode.unit());
  }
  const std::string_view line_end = line_end_of(bytes, encode);
  std::string added(body.empty() || body.ends_with('\n') ? "" : line_end);
  for (const char byte : lines) {
    added += byte == '\n' ? line_end : std::string_view{&byte, 1};
  }
  return std::string(head) + encode(added) + std::string(bytes.substr(head.size()));
}

}  // namespace hintsynth::cli
