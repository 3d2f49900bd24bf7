// Identifiers for generated code. A signal's name is kept unless C or C++ would reject it. Names
// that are private to the header take forms that other headers' macros do not have.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/codegen/library_names.hpp"
#include "hintsynth/formats/numbering.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/text.hpp"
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

enum class Language : std::uint8_t { c, cpp };

/// A member of the generated struct of inputs or outputs: one signal, or an array of them.
struct CodeMember {
  Text name{};
  Role role = Role::input;
  Index length = 0;  ///< Of an array; 0 otherwise.
  Text type = "bool";
  List<Text> enumerators{};
  Numbering numbers{};
  Text named_type{};  ///< It is `type`, or for numbers in C++ the scope of their names.
};

/// Every name in one generated header.
class CodeNames {
 public:
  constexpr CodeNames(const Signals& signals, std::string_view name, Language language,
                      bool is_protected = false)
      : signals_(signals), prefix_(identifier(name)) {
    guard_ = identifier(Text{"HINTSYNTH_"} + prefix_ + (language == Language::c ? "_H" : "_HPP"));
    CodeScope& scope = scope_;
    scope.reserve(upper_case(global("replay_main")));
    scope.reserve(guard_);
    if (language == Language::cpp) {
      prefix_ = CodeScope{}.take(prefix_);
    }
    for (const std::string_view fixed : {"inputs", "outputs", "state"}) {
      scope.reserve(language == Language::c ? global(fixed).view() : capitalized(fixed).view());
    }
    if (is_protected && language == Language::c) {
      scope.reserve(global("intact"));
    }
    name_members(scope);
    name_enumerations(scope, language);
    // What the functions' own code declares. The user's members may have these names.
    for (const std::string_view own :
         {"in", "out", "state", "now", "i", "result", "rows", "row", "code"}) {
      scope.reserve(own);
    }
    for (const std::string_view helper : helpers) {
      helper_names_.push_back(take_global(helper));
    }
  }

  [[nodiscard]] constexpr bool is_free(std::string_view name) const { return scope_.is_free(name); }
  [[nodiscard]] constexpr bool is_member(std::string_view name) const {
    bool found = false;
    for (const CodeMember& member : members_) {
      found = found || member.name == name;
    }
    return found;
  }

  // Each of these gives a name that nothing else in the header has.
  constexpr Text take(std::string_view wanted) { return scope_.take(wanted); }
  constexpr Text take_global(std::string_view name) {
    const Text wanted = global(name);
    if (is_library_name(wanted)) {
      scope_.reserve(wanted);
    }
    return take(wanted);
  }
  constexpr Text take_local(std::string_view name) {
    const Text wanted = snake_case(identifier(name));
    // The code of a table has the variables `id`, `t0`, `t1` and so on.
    const bool is_taken =
        wanted == "id" || (wanted.view()[0] == 't' && plain_number(wanted.view().substr(1)) >= 0);
    return take(wanted + (is_taken ? "_" : ""));
  }
  /// `seek_END`. It starts with a small letter, or it could be the `SEEK_END` of another header.
  constexpr Text take_macro(std::string_view name) {
    return take(Text{is_capital(prefix_.view()[0]) ? "hs_" : ""} + global(upper_case(name)));
  }

  /// The user's names that may be macros where the header is included.
  [[nodiscard]] constexpr List<Text> exposed_to_macros() const {
    Interner<Text> found;
    const auto add = [&](const Text& name) {
      if (name == upper_case(name) || is_common_macro(name)) {
        found.intern(name);
      }
    };
    for (const CodeMember& member : members_) {
      add(member.name);
      for (Index at = 0; member.numbers.empty() && at < member.enumerators.size(); ++at) {
        add(member.enumerators[at]);
      }
      if (!member.enumerators.empty()) {
        add(member.named_type);
      }
    }
    List<Text> names;
    for (Index at = 0; at < found.size(); ++at) {
      names.push_back(found[at]);
    }
    return names;
  }

  [[nodiscard]] constexpr const Text& prefix() const { return prefix_; }
  [[nodiscard]] constexpr const Text& include_guard() const { return guard_; }
  /// In C: `mutex_step` for "step".
  [[nodiscard]] constexpr Text global(std::string_view name) const {
    return identifier(prefix_ + "_" + name);
  }
  /// Like `global`, for one of the `helpers`, whose names give way to the user's.
  [[nodiscard]] constexpr const Text& helper(std::string_view name) const {
    Index at = 0;
    while (helpers[at] != name) {
      ++at;
    }
    return helper_names_[at];
  }
  [[nodiscard]] constexpr const List<CodeMember>& members() const { return members_; }
  /// An internal signal has no member, and the next two functions are not for it.
  [[nodiscard]] constexpr Index member_number(Index signal) const { return owners_[signal]; }
  [[nodiscard]] constexpr const CodeMember& member(Index signal) const {
    return members_[owners_[signal]];
  }

 private:
  static constexpr std::string_view helpers[] = {"bit", "set_bit", "byte_sum", "gates"};

  static constexpr Text capitalized(std::string_view name) {
    Text text;
    text += upper_case(name[0]);
    return text + name.substr(1);
  }

  constexpr void name_members(CodeScope& scope) {
    Interner<Text> groups;
    List<Text> wanted;
    for (const Signal& signal : signals_) {
      if (signal.internal) {
        owners_.push_back(none);
        continue;
      }
      const bool in_array = !signal.array.empty();
      // Elements share a member only if they have the same role and type.
      Text key{in_array ? signal.array.view() : signal.name.view()};
      key += in_array ? "\n[" : "\n.";
      key += signal.role == Role::input ? 'i' : 'o';
      for (const Text& value : signal.values) {
        key += Text{"\n"} + value;
      }
      owners_.push_back(groups.intern(std::move(key)));
      if (owners_.back() == members_.size()) {
        members_.push_back({.role = signal.role,
                            .enumerators = signal.values,
                            .numbers = Numbering(signal.values)});
        wanted.push_back(in_array ? signal.array.view() : signal.name.view());
      }
      if (Index& length = members_[owners_.back()].length; in_array && signal.element >= length) {
        length = signal.element + 1;
      }
    }
    scope.avoids_macros = false;  // The interface promises these names.
    const List<Text> names = scope.take_all(wanted);
    scope.avoids_macros = true;
    for (Index at = 0; at < names.size(); ++at) {
      members_[at].name = names[at];
    }
  }

  // Members and types share `scope`, since in C++ a member hides a type of its name.
  constexpr void name_enumerations(CodeScope& scope, Language language) {
    for (const std::string_view fixed :
         {"init", "step", "monitor", "monitor_init", "monitor_step", "replay", "Controller",
          "Monitor", "Observation", "Watcher", "InputCodec", "OutputCodec"}) {
      scope.reserve(language == Language::c ? global(fixed).view() : fixed);
    }
    for (CodeMember& member : members_) {
      if (member.enumerators.empty()) {
        continue;
      }
      if (language == Language::cpp) {
        member.named_type = scope.take(capitalized(member.name));
        CodeScope inner;
        inner.reserve(guard_);
        member.enumerators = inner.take_all(member.enumerators);
      } else {
        member.named_type = take_global(member.name);
        for (Text& value : member.enumerators) {
          value = take_global(member.name + "_" + value);
        }
      }
      member.type = member.named_type;
      if (!member.numbers.empty()) {
        member.type = member.numbers.c_type();
      }
    }
  }

  const Signals& signals_;
  Text prefix_;
  Text guard_;
  CodeScope scope_;
  List<Text> helper_names_;
  List<CodeMember> members_;
  List<Index> owners_;  // The member of each signal.
};

}  // namespace hintsynth::detail
