// Any text as an identifier that C, C++ and common headers accept.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "hintsynth/codegen/library_names.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/utf8.hpp"

namespace hintsynth::detail {

/// Keywords of C23 and C++23, and names that compilers or everyday standard headers define.
inline constexpr std::string_view reserved_words =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await"
    " co_return co_yield compl concept const const_cast consteval constexpr constinit continue"
    " decltype default delete do double dynamic_cast else enum explicit export extern false float"
    " for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator"
    " or or_eq private protected public register reinterpret_cast requires restrict return short"
    " signed sizeof static static_assert static_cast struct switch template this thread_local throw"
    " true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void"
    " volatile while xor xor_eq char8_t char16_t char32_t wchar_t size_t uint8_t uint16_t uint32_t"
    " uint64_t std hintsynth main NULL EOF BUFSIZ errno stdin stdout stderr complex imaginary"
    " noreturn linux unix i386 mips sparc sun AVR WIN32 WIN64 WINNT ";

/// The macros of <stdint.h>, such as INT8_MAX.
constexpr bool is_limit_macro(std::string_view name) {
  bool typed = false;
  for (const std::string_view type :
       {"INT", "UINT", "SIZE_", "PTRDIFF_", "SIG_ATOMIC_", "WCHAR_", "WINT_"}) {
    typed = typed || name.starts_with(type);
  }
  return typed && (name.ends_with("_MIN") || name.ends_with("_MAX") || name.ends_with("_WIDTH"));
}

constexpr bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }
constexpr bool is_small_letter(char byte) { return byte >= 'a' && byte <= 'z'; }

/// `name` with each character outside ASCII as its code point, as in `Tu00fcr`, so that different
/// names stay different. A byte that is no part of a character is written as in `xfc`.
constexpr Text in_ascii(std::string_view name) {
  Text text;
  while (!name.empty()) {
    const Index length = utf8_length(name);
    const std::uint32_t code =
        length == 0 ? static_cast<unsigned char>(name[0]) : utf8_code(name.substr(0, length));
    text += length == 0 ? 'x' : length == 1 ? name[0] : 'u';
    constexpr Index digits[] = {2, 0, 4, 4, 8};  // For each length.
    for (Index digit = digits[length]; digit-- > 0;) {
      text += "0123456789abcdef"[(code >> (4 * digit)) & 15U];
    }
    name.remove_prefix(length == 0 ? 1 : length);
  }
  return text;
}

/// `name` in ASCII letters, digits and single underscores, starting with a letter.
constexpr Text identifier(std::string_view name) {
  Text clean;
  for (const Text ascii = in_ascii(name); const char byte : ascii.view()) {
    const bool letter = is_small_letter(byte) || is_capital(byte);
    if (clean.empty() && !letter) {
      clean += 's';
    }
    if (letter || (byte >= '0' && byte <= '9')) {
      clean += byte;
    } else if (!clean.view().ends_with('_')) {
      clean += '_';
    }
  }
  if (clean.empty()) {
    clean += 's';
  }
  return clean;
}

/// A short identifier for any text, with words for its operators: `prev(!a)` gives `prev_not_a`.
constexpr Text in_words(std::string_view text) {
  constexpr std::string_view words[][2] = {
      {"!=", "not"}, {"<->", "iff"}, {"->", "implies"}, {">=", "from"}, {"<=", "up_to"},
      {"!", "not"},  {"&&", "and"},  {"&", "and"},      {"||", "or"},   {"|", "or"},
      {"+", "plus"}, {"-", "minus"}, {"*", "times"},    {"/", "by"},    {"==", "is"},
      {"=", "is"},   {"<", "below"}, {">", "above"}};
  constexpr std::size_t longest = 40;
  Text spelled;
  while (!text.empty()) {
    std::size_t length = 0;
    for (const auto& [sign, word] : words) {
      if (length == 0 && text.starts_with(sign)) {
        spelled += Text{spelled.empty() ? "" : "_"} + word + "_";
        length = sign.size();
      }
    }
    if (length == 0 && (!spelled.empty() || (text[0] != '(' && text[0] != ' ' && text[0] != '_'))) {
      spelled += text[0];
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  // A leading digit is kept, as `identifier` or a prefix will put a letter before it.
  const Text clean = identifier(Text{"x"} + spelled);
  std::string_view name = clean.view().substr(1);
  if (name.size() > longest) {
    name = name.substr(0, name.rfind('_', longest));
  }
  return name.substr(0, name.find_last_not_of('_') + 1);
}

constexpr char upper_case(char byte) {
  return is_small_letter(byte) ? static_cast<char>(byte - 'a' + 'A') : byte;
}

constexpr Text upper_case(std::string_view name) {
  Text upper;
  for (const char byte : name) {
    upper += upper_case(byte);
  }
  return upper;
}

/// `door_open` for `doorOpen` or `DOOR_OPEN`. Hardly any macro has such a name.
constexpr Text snake_case(std::string_view name) {
  Text lower;
  char last = '_';
  for (const char byte : name) {
    lower += is_capital(byte) && is_small_letter(last) ? "_" : "";
    lower += is_capital(byte) ? static_cast<char>(byte - 'A' + 'a') : byte;
    last = byte;
  }
  return lower;
}

/// The names of one scope of the generated code.
class CodeScope {
 public:
  bool avoids_macros = true;

  constexpr void reserve(std::string_view name) { taken_.intern(name); }
  /// Whether `wanted` can be used as it is.
  [[nodiscard]] constexpr bool is_free(std::string_view wanted) const {
    return identifier(wanted) == wanted && taken_.find(wanted) == none && !is_limit_macro(wanted) &&
           !has_listed(reserved_words, wanted) && !(avoids_macros && is_common_macro(wanted));
  }
  /// The first free name among `wanted`, `wanted_`, `wanted_2`, `wanted_3`...
  constexpr Text take(std::string_view wanted) {
    Text name = identifier(wanted);
    const Index stem = stems_.intern(identifier(name + "_"));
    attempts_.resize(stems_.size(), 0);
    while (!is_free(name)) {
      name = stems_[stem];
      if (++attempts_[stem] > 1) {
        name += decimal(attempts_[stem]);
      }
    }
    reserve(name);
    return name;
  }
  /// Names that are valid as they stand are served first, so a repair never displaces one.
  constexpr List<Text> take_all(const List<Text>& wanted) {
    List<Text> names(wanted.size());
    for (const bool repair : {false, true}) {
      for (Index at = 0; at < wanted.size(); ++at) {
        if (names[at].empty() && (repair || is_free(wanted[at]))) {
          names[at] = take(wanted[at]);
        }
      }
    }
    return names;
  }

 private:
  Interner<Text> taken_;
  Interner<Text> stems_;
  List<Index> attempts_;  // For each stem, how many of its names are known to be taken.
};

}  // namespace hintsynth::detail
