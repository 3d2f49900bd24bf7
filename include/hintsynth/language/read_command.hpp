// A line of a dialogue, which starts with the name of a command or is something else.
#pragma once

#include <string_view>

#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth {

/// `name`, `name REST` or `name N: REST`, with blanks and comments as in a problem file.
struct TypedCommand {
  bool is_blank = false;
  Index command = none;  ///< Its position among the names, or `none`.
  Text word{};           ///< The first word of the line.
  Text nearest{};        ///< If that is no command, the name that it may be a slip for.
  Text number{};         ///< The word in the place of N, or empty.
  Text lone_word{};      ///< REST, if it is a single word.
  Index rest = none;     ///< The offset of REST in the line, or `none` if there is none.
};

constexpr TypedCommand read_command(std::string_view line, const List<std::string_view>& names) {
  detail::Scanner in(line);
  TypedCommand typed{in.at_end()};
  typed.word = in.next_word();
  typed.command = names.find(typed.word);
  if (typed.command == none) {
    typed.nearest = detail::nearest(typed.word, names);
    return typed;
  }
  in.advance(typed.word.size());
  const Index after_name = in.offset();
  const std::string_view number = in.next_word();
  in.advance(number.size());
  if (!number.empty() && in.take(':')) {
    typed.number = number;
  } else {
    typed.lone_word = in.at_end() ? number : std::string_view{};
    in.seek(after_name);
  }
  typed.rest = in.at_end() ? none : in.offset();
  return typed;
}

}  // namespace hintsynth
