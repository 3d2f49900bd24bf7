// Text as a template argument, and a way to stop the build with such text.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>

namespace hintsynth {

/// A string literal, with its final zero.
template <std::size_t Size>
struct FixedText {
  char bytes[Size] = {};

  constexpr FixedText() = default;
  constexpr FixedText(const char (&text)[Size]) {  // NOLINT(*-explicit-*)
    for (std::size_t at = 0; at < Size; ++at) {
      bytes[at] = text[at];
    }
  }
  [[nodiscard]] constexpr std::string_view view() const { return {bytes, Size - 1}; }
};

namespace detail {

/// `text`, cut or padded to `Length`, in characters that compilers print without escapes.
template <std::size_t Length>
constexpr FixedText<Length + 1> legible(std::string_view text) {
  FixedText<Length + 1> literal;
  literal.bytes[Length] = '\0';  // Unless this is assigned, Clang prints the array as numbers.
  for (std::size_t at = 0; at < Length; ++at) {
    const char byte = at < text.size() ? text[at] : ' ';
    if (byte == '\'' || byte == '"') {
      literal.bytes[at] = '`';
    } else if (byte == '\n') {
      literal.bytes[at] = ' ';
    } else {
      literal.bytes[at] = byte >= ' ' && byte <= '~' ? byte : '?';
    }
  }
  return literal;
}

/// Never defined, so the build stops with one error that prints `Reason`. After a failed
/// static_assert, each use of the result would be a further error.
template <auto... Reason>
struct CompileFailed;

template <FixedText Reason, std::size_t... Piece>
constexpr auto stop_the_build(std::index_sequence<Piece...> /*pieces*/) {
#if defined(__clang__)
  return CompileFailed<legible<32>(Reason.view().substr(Piece * 32))...>{};  // It abridges more.
#else
  return CompileFailed<Reason>{};
#endif
}

template <FixedText Reason>
constexpr auto stop_the_build() {
  return stop_the_build<Reason>(std::make_index_sequence<(Reason.view().size() + 31) / 32>{});
}

}  // namespace detail
}  // namespace hintsynth
