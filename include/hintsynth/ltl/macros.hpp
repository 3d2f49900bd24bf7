// What a `define` is, and what the parser notes of how formulas were written.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/ltl/term_maker.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth::detail {

/// A `define`. Its body is read again for each new choice of arguments.
struct Macro {
  List<Text> parameters{};
  Text body{};
  Index begin = none;  ///< Of the body in the file being read; `none` if it is from an earlier one.
  bool expanding = false;
};

struct Macros {
  Interner<Text> names{};
  List<Macro> all{};
};

/// A formula with a name: a use of a `define`, or a bound as it was written, with its `value`.
struct Written {
  Formula formula{};
  Text text{};
  Integer value = 0;

  constexpr bool operator==(const Written&) const = default;
  [[nodiscard]] constexpr std::uint32_t hash() const { return mix(formula.id, hash_of(value)); }
};

/// What is read before it is known whether a formula or a term must stand there.
struct Operand {
  enum class Kind : std::uint8_t {
    formula,
    term,
    unknown,  ///< Only where text is read just to check it, as in an empty range.
  };
  Kind kind = Kind::formula;
  Formula formula{};
  Comparand term{};
};

/// What may stand where an expression is read.
enum class Expecting : std::uint8_t {
  formula,
  term,      ///< A formula or a term. A lone `0` or `1` is a formula.
  argument,  ///< The same, but those are integers, and a value's name may stand alone.
};

/// `text` with each run of blanks and comments as one space.
constexpr Text one_line(std::string_view text) {
  Text line;
  Scanner in(text);
  while (!in.at_end()) {
    const Index start = in.offset();
    line += start > in.token_end() && !line.empty() ? " " : "";
    if (in.at_quote()) {
      in.quoted_text();
    } else {
      Index length = 1;
      while (in.peek(length) > '"' && in.peek(length) <= '~' && in.peek(length) != '/') {
        ++length;
      }
      in.advance(length);
    }
    line += in.slice(start, in.failed() ? start : in.token_end());
  }
  return line;
}

}  // namespace hintsynth::detail
