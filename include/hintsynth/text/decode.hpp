// From the bytes of a file, however it was saved, to UTF-8 with plain newlines.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/support/utf8.hpp"

namespace hintsynth {
namespace detail {

inline constexpr std::uint32_t replacement_character = 0xFFFD;

constexpr void append_utf8(Text& text, std::uint32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
    code = replacement_character;
  }
  const Index trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const std::uint32_t lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
  text += static_cast<char>((lead | code >> (6 * trailing)) & 0xFFU);
  for (Index left = trailing; left-- > 0;) {
    text += static_cast<char>(0x80U | ((code >> (6 * left)) & 0x3FU));
  }
}

/// The character that two halves of UTF-16 make, or 0 if they are not a pair.
constexpr std::uint32_t join_surrogates(std::uint32_t high, std::uint32_t low) {
  const bool pair = high >= 0xD800 && high < 0xDC00 && low >= 0xDC00 && low < 0xE000;
  return pair ? 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00) : 0;
}

constexpr std::uint32_t from_windows_1252(char byte) {
  const std::u16string_view block = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xA0 ? std::uint32_t{block[code - 0x80U]} : code;
}

struct Encoding {
  Index unit = 1;  ///< In bytes.
  bool big_endian = false;
};

/// By the byte-order mark, or by where the zero bytes of an ASCII first character fall.
constexpr Encoding guess_encoding(std::string_view bytes) {
  const bool ends_in_zeros = bytes.size() >= 4 && bytes[2] == '\0' && bytes[3] == '\0';
  if (bytes.size() < 2) {
    return {};
  }
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != '\0' && bytes[1] == '\0')) {
    return {ends_in_zeros ? 4U : 2U, false};
  }
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') {
    return {bytes[1] == '\0' ? 4U : 2U, true};
  }
  return {};
}

constexpr Text from_wide(std::string_view bytes, Encoding encoding) {
  const auto unit_at = [&](std::size_t at) {
    std::uint32_t code = 0;
    for (Index byte = 0; byte < encoding.unit; ++byte) {
      const std::size_t next = at + (encoding.big_endian ? byte : encoding.unit - 1 - byte);
      if (next >= bytes.size()) {
        return replacement_character;
      }
      code = code << 8U | static_cast<unsigned char>(bytes[next]);
    }
    return code;
  };
  Text text;
  for (std::size_t at = 0; at < bytes.size(); at += encoding.unit) {
    const std::uint32_t code = unit_at(at);
    const std::uint32_t joined =
        code < 0xD800 ? 0 : join_surrogates(code, unit_at(at + encoding.unit));
    append_utf8(text, joined == 0 ? code : joined);
    at += joined == 0 ? 0 : encoding.unit;
  }
  return text;
}

constexpr Text clean_utf8(std::string_view bytes) {
  while (bytes.starts_with("\xEF\xBB\xBF")) {
    bytes.remove_prefix(3);
  }
  while (bytes.ends_with('\x1A')) {  // The end-of-file mark of DOS.
    bytes.remove_suffix(1);
  }
  Text text;
  while (!bytes.empty()) {
    Index length = utf8_length(bytes);
    if (bytes[0] == '\r') {
      length = bytes.starts_with("\r\r\n") ? 3 : bytes.starts_with("\r\n") ? 2 : 1;
      text += '\n';
    } else if (length == 0) {
      length = 1;
      append_utf8(text, from_windows_1252(bytes[0]));
    } else {
      text += bytes.substr(0, length);
    }
    bytes.remove_prefix(length);
  }
  return text;
}

}  // namespace detail

/// UTF-8 with no byte-order mark and `\n` between lines, from UTF-8, UTF-16 or UTF-32 with any
/// line ends. A byte that is not UTF-8 is taken as Windows-1252. Every reader does this itself.
constexpr Text decode(std::string_view bytes) {
  const detail::Encoding encoding = detail::guess_encoding(bytes);
  if (encoding.unit == 1) {
    return detail::clean_utf8(bytes);
  }
  return detail::clean_utf8(detail::from_wide(bytes, encoding));
}

namespace detail {

/// `text` without the Markdown fence that it was pasted with, if any. Lines keep their numbers.
constexpr std::string_view unfenced(std::string_view text) {
  if (!text.starts_with("```") || !trimmed(text).ends_with("\n```")) {
    return text;
  }
  const std::size_t first = text.find('\n');
  return text.substr(first, text.rfind("```") - first);
}

/// The text of a file and a scanner over it. Plain ASCII is not copied, so `bytes` must outlive it.
class SourceText {
 public:
  constexpr SourceText(std::string_view bytes, std::string_view file, Budget* budget = nullptr,
                       Scanner::Comments comments = Scanner::Comments::skipped)
      : text_(prepare(bytes)), scanner_(text_, file, budget, comments) {
    scanner_.spend(decoded_.size());
    if (const std::size_t zero = decoded_.empty() ? std::string_view::npos : text_.find('\0');
        zero != std::string_view::npos) {
      scanner_.fail(static_cast<Index>(zero), "this is not a text file: it has a zero byte");
    }
  }
  SourceText(const SourceText&) = delete;
  SourceText& operator=(const SourceText&) = delete;

  [[nodiscard]] constexpr std::string_view text() const { return text_; }
  constexpr Scanner& scanner() { return scanner_; }

 private:
  constexpr std::string_view prepare(std::string_view bytes) {
    if (bytes.size() <= max_file_bytes) {
      for (const char byte : bytes) {
        if ((byte < ' ' || byte > '~' || byte == '`') && byte != '\n' && byte != '\t') {
          decoded_ = decode(bytes);
          return unfenced(decoded_);
        }
      }
    }
    return bytes;
  }

  Text decoded_;
  std::string_view text_;
  Scanner scanner_;
};

}  // namespace detail
}  // namespace hintsynth
