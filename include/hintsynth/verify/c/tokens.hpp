// The tokens of a C header, after the few directives that generated code uses.
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth::detail::c99 {

/// A view of the source. A directive ends in the token `@`, and the file in an empty one.
using Token = std::string_view;

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_letter(char byte) {
  return byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}
constexpr bool is_name(Token token) { return !token.empty() && is_letter(token[0]); }

/// Tokens, and a reader's position in them. The first failure moves it to the end for good.
struct Tokens {
  List<Token> texts{};
  List<Index> offsets{};  ///< In the source. A macro's tokens have that of its use.
  Index next = 0;
  Text failure{};
  Index failed_at = 0;  ///< An offset.

  constexpr void add(Token text, Index offset) {
    texts.push_back(text);
    offsets.push_back(offset);
  }
  [[nodiscard]] constexpr Token peek(Index ahead = 0) const {
    return texts[(std::min)(next + ahead, texts.size() - 1)];
  }
  [[nodiscard]] constexpr Index offset() const { return offsets[next]; }
  constexpr Token take() { return peek().empty() ? Token{} : texts[next++]; }
  /// Takes the tokens of `pattern` if they are next. Spaces part them, and `$` is any one.
  constexpr bool accept(std::string_view pattern) {
    Index count = 0;
    for (; !pattern.empty(); ++count) {
      const Token wanted = pattern.substr(0, pattern.find(' '));
      if (peek(count).empty() || (wanted != "$" && wanted != peek(count))) {
        return false;
      }
      pattern.remove_prefix((std::min)(pattern.size(), wanted.size() + 1));
    }
    next += count;
    return true;
  }
  constexpr void expect(std::string_view pattern) {
    if (!accept(pattern)) {
      fail(Text("expected '") + pattern + "'");
    }
  }
  constexpr void require(bool holds, std::string_view message) {
    if (!holds) {
      fail(message);
    }
  }
  constexpr void fail(std::string_view message) {
    if (failure.empty()) {
      failure = message;
      failed_at = offset();
    }
    next = texts.size() - 1;
  }
};

/// The length of the backslash and line break that `rest` starts with, or 0.
constexpr Index splice_length(std::string_view rest) {
  const Index sign = rest.starts_with('\\') ? 1 : rest.starts_with("?\?/") ? 3 : 0;
  const auto end = sign == 0 ? rest.size() : rest.find_first_not_of(" \t\f\v", sign);
  if (end >= rest.size() || (rest[end] != '\n' && rest[end] != '\r')) {
    return 0;
  }
  return static_cast<Index>(end) + (rest.substr(end).starts_with("\r\n") ? 2 : 1);
}

/// The length of the comment that `rest` starts with. It is 0 if the comment has no end, or if a
/// splice could move its end: compilers differ on which splices they see.
constexpr Index comment_length(std::string_view rest) {
  const bool is_block = rest[1] == '*';
  for (Index at = 2; at < rest.size(); ++at) {
    if (is_block ? rest[at] == '*' && rest.substr(at + 1).starts_with('/')
                 : rest[at] == '\n' || rest[at] == '\r') {
      return is_block ? at + 2 : at;
    }
    if ((!is_block || rest[at - 1] == '*') && splice_length(rest.substr(at)) != 0) {
      return 0;
    }
  }
  return is_block ? 0 : static_cast<Index>(rest.size());
}

constexpr Index token_length(std::string_view rest) {
  Index length = 0;
  while (length < rest.size() && (is_letter(rest[length]) || is_digit(rest[length]))) {
    ++length;
  }
  if (rest[0] == '"') {
    const auto end = rest.find_first_of("\"\\\r\n", 1);
    return end < rest.size() && rest[end] == '"' ? static_cast<Index>(end) + 1 : 1;
  }
  for (const Token pair : {"->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||"}) {
    length = rest[0] == pair[0] && rest.starts_with(pair) ? 2 : length;
  }
  return (std::max)(length, Index{1});
}

/// Whatever is no token of C is left as single bytes, which no rule of the grammar accepts.
constexpr Tokens split(std::string_view source) {
  Tokens tokens;
  bool in_directive = false;
  bool starts_line = true;
  for (Index at = source.starts_with("\xEF\xBB\xBF") ? 3 : 0, length = 1; at <= source.size();
       at += (std::max)(length, Index{1})) {
    const std::string_view rest = source.substr(at);
    length = 0;
    if (rest.empty() || rest[0] == '\n' || rest[0] == '\r') {
      if (std::exchange(in_directive, false)) {
        tokens.add("@", at);
      }
      starts_line = true;
    } else if (rest[0] == ' ' || rest[0] == '\t') {
      length = rest.substr(1).starts_with('\\') ? 1 + splice_length(rest.substr(1)) : 1;
    } else if (rest.starts_with("/*") || rest.starts_with("//")) {
      if (length = comment_length(rest); length == 0) {
        tokens.add("/*", at);
        break;
      }
    } else {
      length = token_length(rest);
      const bool is_stray = rest[0] == '@' || (rest[0] == '#' && !starts_line);
      in_directive = in_directive || rest[0] == '#';
      tokens.add(is_stray ? "`" : rest.substr(0, length), at);
      starts_line = false;
    }
  }
  tokens.add({}, static_cast<Index>(source.size()));
  return tokens;
}

/// The code inside the include guard. A macro may hold only numbers and signs, and any other
/// conditional only what has no bearing on the step, so the code is the same for every compiler.
class Preprocessor {
 public:
  constexpr explicit Preprocessor(std::string_view source) : in_(split(source)) {
    const Token guard = in_.peek(2);
    in_.require(is_name(guard) && in_.accept("# ifndef $ @") && in_.peek(2) == guard,
                "expected the include guard of a header that hintsynth wrote");
    define();
    in_.require(in_.accept("# include < stdbool . h > @ # include < stdint . h > @"),
                "expected #include <stdbool.h> and <stdint.h>");
    while (!in_.peek().empty() && !(in_.peek() == "#" && in_.peek(1) == "endif")) {
      if (in_.peek() != "#") {
        expand();
      } else if (in_.peek(1) == "define") {
        define();
      } else {
        skip_conditional();
      }
    }
    in_.require(in_.accept("# endif @") && in_.peek().empty(), "expected #endif to end the file");
    code.add({}, in_.offset());
    code.next = in_.failure.empty() ? 0 : code.texts.size() - 1;
    code.failure = in_.failure;
    code.failed_at = in_.failed_at;
  }

  Tokens code;
  Interner<Text> macros;
  List<Tokens> bodies;  ///< Of the macros.

 private:
  constexpr void define() {
    const Token name = in_.peek(2);  // With an underscore, it is no keyword of the user's code.
    in_.require(is_name(name) && name.find('_') != Token::npos && macros.find(name) == none,
                "expected a new macro with an underscore in its name");
    macros.intern(name);
    in_.expect("# define $");
    Tokens body;
    while (!in_.peek().empty() && !in_.accept("@")) {
      in_.require(is_digit(in_.peek()[0]) || Token("( ) + - * / %").find(in_.peek()) != Token::npos,
                  "a macro may hold only numbers and arithmetic");
      body.add(in_.peek(), in_.offset());
      in_.take();
    }
    bodies.push_back(std::move(body));
  }

  constexpr void expand() {
    const Index offset = in_.offset();
    in_.require(in_.peek() != "/*", "a comment that has no end, or a backslash where it may end");
    const Token token = in_.take();
    if (const Index macro = is_name(token) ? macros.find(token) : none; macro == none) {
      code.add(token, offset);
    } else {
      for (const Token part : bodies[macro].texts) {
        code.add(part, offset);
      }
    }
  }

  constexpr void skip_conditional() {
    if (in_.accept(
            "# if defined ( __GNUC__ ) || defined ( __clang__ ) || defined ( _MSC_VER ) @")) {
      for (Token name = in_.peek(4); in_.peek(1) == "pragma"; name = in_.peek(4)) {
        name = name.starts_with('"') ? name.substr(1, name.size() - 2) : Token{};
        in_.require(is_name(name) && macros.find(name) == none &&
                        (in_.accept("# pragma pop_macro ( $ ) @") ||
                         in_.accept(Text("# pragma push_macro ( $ ) @ # undef ") + name + " @")),
                    "only other headers' macros may be set aside");
      }
    } else if (in_.accept("# if defined ( __OPTIMIZE_SIZE__ ) && defined ( __GNUC__ ) && "
                          "! defined ( __clang__ ) && ( __GNUC__ >= 12 ) @ # pragma GCC")) {
      in_.require(in_.accept("pop_options @") ||
                      in_.accept("push_options @ # pragma GCC optimize ( \"no-thread-jumps\" , "
                                 "\"no-tree-loop-distribute-patterns\" ) @"),
                  "an unknown pragma");
    } else {
      in_.require(
          in_.peek(2).ends_with("REPLAY_MAIN") && is_name(in_.peek(12)) &&
              macros.find(in_.peek(2)) == none &&
              in_.accept("# ifdef $ @ int main ( void ) { return ( $ ( ) == 0u ) ? 0 : 1 ; }"),
          "an unknown directive");
    }
    in_.require(in_.accept("# endif @"), "expected #endif");
  }

  Tokens in_;
};

}  // namespace hintsynth::detail::c99
