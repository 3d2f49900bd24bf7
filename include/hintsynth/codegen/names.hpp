// Every name in one generated header. A signal's name is kept unless C or C++ would reject it.
// Names that are private to the header take forms that other headers' macros do not have.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/codegen/c_expression.hpp"
#include "hintsynth/codegen/identifiers.hpp"
#include "hintsynth/formats/numbering.hpp"

namespace hintsynth::detail {

enum class Language : std::uint8_t { c, cpp };

/// A member of the generated struct of inputs, outputs or settings: one signal, or an array of
/// them.
struct CodeMember {
  Text name{};
  Role role = Role::input;
  Index length = 0;  ///< Of an array; 0 otherwise.
  Text type = "bool";
  List<Text> enumerators{};
  Numbering numbers{};
  Text named_type{};  ///< It is `type`, or for numbers in C++ the scope of their names.
};

/// What a header has beside the usual functions. Only then do the user's names give way to theirs.
struct CodeExtras {
  bool is_protected = false;
  bool is_tickless = false;
  bool is_watch = false;
};

class CodeNames {
 public:
  constexpr CodeNames(const Signals& signals, std::string_view name, Language language,
                      CodeExtras extras = {})
      : signals_(signals), prefix_(identifier(name)), is_watch_(extras.is_watch) {
    guard_ = identifier(Text{"HINTSYNTH_"} + prefix_ + (is_watch_ ? "_WATCH" : "") +
                        (language == Language::c ? "_H" : "_HPP"));
    scope_.reserve(upper_case(global("replay_main")));
    scope_.reserve(guard_);
    if (language == Language::cpp) {
      prefix_ = CodeScope{}.take(prefix_);
    }
    for (const std::string_view fixed : {"inputs", "outputs", "state"}) {
      scope_.reserve(language == Language::c ? global(fixed).view() : capitalized(fixed).view());
    }
    for (const std::string_view fixed :
         {"settings", "defaults", "configure", "monitor_configure"}) {
      if (signals.has_settings()) {
        scope_.reserve(language == Language::c ? global(fixed).view() : capitalized(fixed).view());
      }
    }
    for (const std::string_view part : {"", "_init", "_configure", "_holds", "_step"}) {
      if (is_watch_) {
        scope_.reserve(global(Text("watch") + part));
      }
    }
    if (extras.is_tickless) {
      scope_.reserve(global("idle"));
      scope_.reserve(global("skip"));
    }
    if (extras.is_protected && language == Language::c) {
      scope_.reserve(global("intact"));
    }
    name_members();
    name_enumerations(language);
    // What the functions' own code declares. The user's members may have these names.
    for (const std::string_view own :
         {"in", "out", "state", "now", "i", "result", "rows", "row", "code"}) {
      scope_.reserve(own);
    }
    helpers = {take_global("bit"), take_global("set_bit"), take_global("byte_sum"),
               take_global("gates")};
  }

  /// The fixed functions of a C header, whose names give way to the user's.
  struct Helpers {
    Text get_bit, set_bit, byte_sum, gates;
  } helpers;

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
    List<Text> found;
    const auto add = [&](const Text& name) {
      if ((name == upper_case(name) || is_common_macro(name)) && !found.contains(name)) {
        found.push_back(name);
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
    return found;
  }

  [[nodiscard]] constexpr const Text& prefix() const { return prefix_; }
  [[nodiscard]] constexpr const Text& include_guard() const { return guard_; }
  /// In C: `mutex_step` for "step".
  [[nodiscard]] constexpr Text global(std::string_view name) const {
    return identifier(prefix_ + "_" + name);
  }
  /// What the names of the monitor start with after the prefix, and the name of its step.
  [[nodiscard]] constexpr std::string_view monitor() const {
    return is_watch_ ? "watch" : "monitor";
  }
  [[nodiscard]] constexpr std::string_view monitor_step() const {
    return is_watch_ ? "watch_holds" : "monitor_step";
  }

  [[nodiscard]] constexpr const List<CodeMember>& members() const { return members_; }
  /// An internal signal has no member, and the next two functions are not for it.
  [[nodiscard]] constexpr Index member_number(Index signal) const { return owners_[signal]; }
  [[nodiscard]] constexpr const CodeMember& member(Index signal) const {
    return members_[owners_[signal]];
  }

 private:
  static constexpr Text capitalized(std::string_view name) {
    Text text;
    text += upper_case(name[0]);
    return text + name.substr(1);
  }

  constexpr void name_members() {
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
      key += decimal(static_cast<Index>(signal.role)) + " " + signed_decimal(signal.range.least) +
             " " + signed_decimal(signal.range.most) + (signal.is_boolean() ? "b" : "");
      for (const Text& value : signal.values) {
        key += Text{"\n"} + value;
      }
      owners_.push_back(groups.intern(std::move(key)));
      if (owners_.back() == members_.size()) {
        members_.push_back({.role = signal.role,
                            .enumerators = signal.values,
                            .numbers = Numbering(signal.values)});
        if (signal.is_range && signal.values.empty()) {
          members_.back().type = c_holding(signal.range).text();
        }
        wanted.push_back(in_array ? signal.array.view() : signal.name.view());
      }
      if (Index& length = members_[owners_.back()].length; in_array && signal.element >= length) {
        length = signal.element + 1;
      }
    }
    scope_.avoids_macros = false;  // The interface promises these names.
    const List<Text> names = scope_.take_all(wanted);
    scope_.avoids_macros = true;
    for (Index at = 0; at < names.size(); ++at) {
      members_[at].name = names[at];
    }
  }

  // Members and types share one scope, since in C++ a member hides a type of its name.
  constexpr void name_enumerations(Language language) {
    for (const std::string_view fixed :
         {"init", "step", "monitor", "monitor_init", "monitor_step", "replay", "Controller",
          "Monitor", "Observation", "Watcher", "InputCodec", "OutputCodec", "SettingCodec"}) {
      scope_.reserve(language == Language::c ? global(fixed).view() : fixed);
    }
    for (CodeMember& member : members_) {
      if (member.enumerators.empty()) {
        continue;
      }
      if (language == Language::cpp) {
        member.named_type = scope_.take(capitalized(member.name));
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
        member.type = c_uint(member.numbers.width()).text();
      }
    }
  }

  const Signals& signals_;
  Text prefix_;
  bool is_watch_;
  Text guard_;
  CodeScope scope_;
  List<CodeMember> members_;
  List<Index> owners_;  // The member of each signal.
};

}  // namespace hintsynth::detail
