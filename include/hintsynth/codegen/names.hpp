// Identifiers for generated code. A user's name is kept unless C or C++ would reject it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/text.hpp"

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

/// `name` in ASCII letters, digits and single underscores, starting with a letter.
constexpr Text identifier(std::string_view name) {
  Text clean;
  for (const char byte : name) {
    const bool letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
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
  return byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
}

constexpr Text upper_case(std::string_view name) {
  Text upper;
  for (const char byte : name) {
    upper += upper_case(byte);
  }
  return upper;
}

/// The names of one scope of the generated code.
class CodeScope {
 public:
  constexpr void reserve(std::string_view name) { taken_.intern(name); }
  /// Whether `wanted` can be used as it is.
  [[nodiscard]] constexpr bool is_free(std::string_view wanted) const {
    return identifier(wanted) == wanted && taken_.find(wanted) == none && !is_limit_macro(wanted) &&
           reserved_words.find((Text{" "} + wanted + " ").view()) == std::string_view::npos;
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
};

/// Every name in one generated header.
class CodeNames {
 public:
  constexpr CodeNames(const Signals& signals, std::string_view name, Language language,
                      bool is_protected = false)
      : signals_(signals), prefix_(identifier(name)) {
    guard_ = upper_case(global(language == Language::c ? "controller_h" : "controller_hpp"));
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
      helper_names_.push_back(scope.take(global(helper)));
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
  /// A name that nothing else in the header has.
  constexpr Text take(std::string_view wanted) { return scope_.take(wanted); }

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
  [[nodiscard]] constexpr bool has_members(Role role) const {
    bool any = false;
    for (const CodeMember& member : members_) {
      any = any || member.role == role;
    }
    return any;
  }
  /// An internal signal has no member, and the next four functions are not for it.
  [[nodiscard]] constexpr Index member_number(Index signal) const { return owners_[signal]; }
  /// In C: `true`, or `lift_motor_up`.
  [[nodiscard]] constexpr std::string_view constant(Index signal, Index value) const {
    const List<Text>& names = member(signal).enumerators;
    return names.empty() ? (value == 0 ? "false" : "true") : names[value].view();
  }
  [[nodiscard]] constexpr const CodeMember& member(Index signal) const {
    return members_[owners_[signal]];
  }
  /// In C: `in.go` or `out.grant[2]`.
  [[nodiscard]] constexpr Text access(Index signal) const {
    Text text = Text{signals_[signal].role == Role::input ? "in." : "out."} + member(signal).name;
    if (member(signal).length != 0) {
      text += Text{"["} + decimal(signals_[signal].element) + "]";
    }
    return text;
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
        members_.push_back({.role = signal.role, .enumerators = signal.values});
        wanted.push_back(in_array ? signal.array.view() : signal.name.view());
      }
      if (Index& length = members_[owners_.back()].length; in_array && signal.element >= length) {
        length = signal.element + 1;
      }
    }
    const List<Text> names = scope.take_all(wanted);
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
        member.type = scope.take(capitalized(member.name));
        CodeScope inner;
        inner.reserve(guard_);
        member.enumerators = inner.take_all(member.enumerators);
      } else {
        member.type = scope.take(global(member.name));
        for (Text& value : member.enumerators) {
          value = scope.take(global(member.name + "_" + value));
        }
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
