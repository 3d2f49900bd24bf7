// The names that generated code must spell as the user did, although other headers have them too.
// All its other names give way.
#pragma once

#include <string_view>

#include "hintsynth/codegen/library_names.hpp"
#include "hintsynth/codegen/names.hpp"

namespace hintsynth {

/// The namespace that `write_cpp` makes of `name`, if the C library has that name too; else empty.
constexpr Text library_clash_in_cpp(std::string_view name) {
  const Text prefix = detail::CodeScope{}.take(name);
  return detail::is_library_name(prefix) ? prefix.view() : "";
}

/// The function that `write_c` declares with the prefix `name` and that the C library has too, such
/// as `sem_init`; else empty.
constexpr Text library_clash_in_c(std::string_view name) {
  const Text init = detail::identifier(Text{name} + "_init");
  return detail::is_library_name(init) ? init.view() : "";
}

/// The members of the inputs and outputs that code cannot name after some common header, which has
/// a macro of that name.
constexpr List<Text> members_named_like_macros(const Signals& signals) {
  const detail::CodeNames names(signals, "controller", detail::Language::c);
  List<Text> found;
  for (const detail::CodeMember& member : names.members()) {
    if (detail::is_common_macro(member.name)) {
      found.push_back(member.name);
    }
  }
  return found;
}

}  // namespace hintsynth
