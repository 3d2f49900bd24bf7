// Generated C before it is laid out: its variables, and its statements in order. Later passes roll
// like statements into loops, share them out among functions, and spell the variables.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

/// Fewer like things than this are written out; more become an array or a loop.
inline constexpr Index least_rolled = 4;

constexpr Text unsigned_type(Index width) {
  return Text{"uint"} + decimal(std::uint64_t{8} * bytes_for(width)) + "_t";
}

/// What an `unsigned` is sure to hold.
inline constexpr Index most_unsigned = 0xFFFF;

/// `operand`, in a type in which arithmetic that reaches `most` does not wrap on any target.
constexpr Text widened(std::string_view operand, std::int64_t most) {
  return Text{most <= most_unsigned ? ""
              : most <= 0xFFFF'FFFF ? "(uint32_t)"
                                    : "(uint64_t)"} +
         operand;
}

/// The struct that holds a variable. `now` is for values that last only one step.
enum class Home : std::uint8_t { in, out, state, now };

struct CMember {
  Home home = Home::now;
  Text name{};
  Text type = "bool";
  Index length = 0;  ///< Of an array; 0 otherwise.
  Index bytes = 1;   ///< Of one element.
  Text meaning{};
  bool packed = false;  ///< A Boolean that takes one bit.
};

// In code, a variable or a number that a loop may vary stands between control characters, which no
// identifier holds. An array's element is a member followed by a number.
inline constexpr char member_mark = '\x01';
inline constexpr char number_mark = '\x02';
inline constexpr char end_mark = '\x03';

constexpr Text marked(char mark, std::string_view content) {
  Text text;
  text += mark;
  text += content;
  text += end_mark;
  return text;
}
/// A number that is too large for an Index stays as it is in every turn of a loop.
constexpr Text marked_number(std::int64_t number) {
  const Text digits = decimal(static_cast<std::uint64_t>(number));
  if (number >= none) {
    return digits + "u";
  }
  return marked(number_mark, digits);
}

/// `digits` as a number, or `none` if it is anything else.
constexpr Index number_in(std::string_view digits) {
  std::uint64_t number = digits.empty() ? none : 0;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9' || number >= none) {
      return none;
    }
    number = 10 * number + static_cast<Index>(digit - '0');
  }
  return number < none ? static_cast<Index>(number) : none;
}

/// Plain text, and the marked variable or number after it, if any.
struct CPiece {
  std::string_view text{};
  Index member = none;
  std::string_view number{};  ///< Digits, or an expression in the loop's counter.

  [[nodiscard]] constexpr Text marked_text() const {
    Text code = text;
    if (member != none) {
      code += marked(member_mark, decimal(member));
    }
    if (!number.empty()) {
      code += marked(number_mark, number);
    }
    return code;
  }
};

/// Removes the first piece from `code`.
constexpr CPiece take_piece(std::string_view& code) {
  const auto take_marked = [&code](char mark) {
    if (code.empty() || code[0] != mark) {
      return std::string_view{};
    }
    const std::string_view content = code.substr(1, code.find(end_mark) - 1);
    code.remove_prefix(content.size() + 2);
    return content;
  };
  std::size_t plain = 0;
  while (plain < code.size() && code[plain] != member_mark && code[plain] != number_mark) {
    ++plain;
  }
  CPiece piece{code.substr(0, plain)};
  code.remove_prefix(plain);
  piece.member = number_in(take_marked(member_mark));
  piece.number = take_marked(number_mark);
  return piece;
}

template <class Visit>
constexpr void for_each_variable(std::string_view code, Visit visit) {
  while (!code.empty()) {
    if (const CPiece piece = take_piece(code); piece.member != none) {
      visit(piece);
    }
  }
}

/// `code` with `map(piece)` in place of each piece.
template <class Map>
constexpr Text mapped_pieces(std::string_view code, Map map) {
  Text result;
  while (!code.empty()) {
    result += map(take_piece(code));
  }
  return result;
}

/// `code` without its marked numbers. Code of one shape can be the body of one loop.
constexpr Text shape_of(std::string_view code) {
  return mapped_pieces(code, [](const CPiece& piece) {
    return CPiece{piece.text, piece.member, piece.number.empty() ? "" : "#"}.marked_text();
  });
}

/// Campbell's cognitive complexity of one line at nesting `depth`, never less than clang-tidy's
/// count. It relies on brackets around any `&&` inside an `||`, and the other way round.
constexpr Index cognitive_complexity(std::string_view code, Index depth = 0) {
  Index total = code.starts_with("} else") ? 1 : 0;
  if (code.starts_with("if (") || code.starts_with("for (") || code.starts_with("switch (")) {
    total = 1 + depth;
  }
  List<bool> counted{false};  // For each open bracket: whether its run of operators is counted.
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '(') {
      counted.push_back(false);
    } else if (code[at] == ')' && counted.size() > 1) {
      counted.pop_back();
    } else if (code[at] == '?') {
      total += ++depth;
    } else if ((code[at] == '&' || code[at] == '|') && at > 0 && code[at - 1] == code[at]) {
      total += counted.back() ? 0U : 1U;
      counted.back() = true;
    }
  }
  return total;
}

struct CLine {
  Index depth = 0;
  Text code{};           ///< With a target: its new value, or `++` or `--`.
  Text target{};         ///< The variable that the line sets, if any.
  List<Text> notes{};    ///< A comment above the line, such as the labels behind it.
  Index routine = none;  ///< If set, the line only calls this routine of its statement.
};

class CBody {
 public:
  /// Adds to the comment of the next line.
  constexpr void note(const List<Text>& notes) {
    for (const Text& note : notes) {
      if (!note.empty() && !notes_.contains(note)) {
        notes_.push_back(note);
      }
    }
  }
  /// A line without code is only its comment.
  constexpr void add(Text code) { put({.code = std::move(code)}); }
  constexpr void assign(Text target, Text value) {
    put({.code = std::move(value), .target = std::move(target)});
  }
  constexpr void call(Index routine) { put({.routine = routine}); }
  constexpr void open(Text code) {
    add(std::move(code));
    ++depth_;
  }
  constexpr void close(Text code = "}") {
    --depth_;
    add(std::move(code));
  }
  constexpr void reopen(Text code) {
    close(std::move(code));
    ++depth_;
  }
  /// Opens branch number `at` of an `if` chain. An empty condition makes it the `else`.
  constexpr void branch(Index at, std::string_view condition) {
    if (at == 0) {
      open(Text{"if ("} + condition + ") {");
    } else if (condition.empty()) {
      reopen("} else {");
    } else {
      reopen(Text{"} else if ("} + condition + ") {");
    }
  }
  constexpr void append(const CBody& other) {
    for (const CLine& line : other.lines) {
      put(line);
    }
    depth_ += other.depth_;
  }

  [[nodiscard]] constexpr Index complexity(Index depth = 0) const {
    Index total = 0;
    for (const CLine& line : lines) {
      total += cognitive_complexity(line.code, depth + line.depth);
    }
    return total;
  }

  List<CLine> lines{};

 private:
  constexpr void put(CLine line) {
    note(line.notes);
    line.notes = std::move(notes_);
    notes_ = {};
    line.depth += depth_;
    lines.push_back(std::move(line));
  }

  Index depth_ = 0;
  List<Text> notes_;
};

/// No function gets a higher cognitive complexity than this, where it can be helped. The usual
/// limit is 25, and the rest is left for a loop around the code.
inline constexpr Index most_complexity = 20;

/// A function that only one statement calls.
struct CRoutine {
  Text name{};
  CBody body{};
};

struct CStatement {
  enum class Kind : std::uint8_t {
    definition,  ///< Computes a condition for later statements.
    output,
    update,  ///< Of a register.
    table,   ///< A whole step of a table of modes. It may declare variables.
  };
  Kind kind = Kind::definition;
  Text name{};  ///< Of what it sets.
  CBody body{};
  List<CRoutine> routines{};  ///< Each calls only earlier ones.
  Index data_bytes = 0;       ///< Of the constant tables in it.
  bool is_barrier = false;    ///< It uses variables that it does not name, so nothing may pass it.
};

/// Visits the lines of a statement and of its routines.
template <class Statement, class Visit>
constexpr void for_each_line(Statement& statement, Visit visit) {
  for (auto& line : statement.body.lines) {
    visit(line);
  }
  for (auto& routine : statement.routines) {
    for (auto& line : routine.body.lines) {
      visit(line);
    }
  }
}

/// One step function with its state.
struct CModel {
  List<CMember> members{};
  List<CStatement> statements{};
  Index gate_word_bytes = 0;  ///< 0 if the conditions of programs are written as expressions.
  bool has_gate_table = false;

  constexpr Index add(CMember member) {
    members.push_back(std::move(member));
    return members.size() - 1;
  }
  [[nodiscard]] constexpr Index signal_count(Home home) const {
    Index count = 0;
    for (const CMember& member : members) {
      count += member.home != home ? 0 : member.length == 0 ? 1 : member.length;
    }
    return count;
  }
  [[nodiscard]] constexpr Text access(Index member, Index element = 0) const {
    Text text = marked(member_mark, decimal(member));
    if (members[member].length != 0) {
      text += marked_number(element);
    }
    return text;
  }
};

}  // namespace hintsynth::detail
