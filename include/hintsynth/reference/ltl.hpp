// Linear temporal logic, and a parser by recursive descent. From the loosest to the tightest:
//
//   -> <->     |     xor     &     U W R M     ! X F G
//
// Binary operators group from the right. An atom is `true`, `false`, a Boolean signal,
// `signal = value` or `signal != value`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/reference/alphabet.hpp"
#include "hintsynth/reference/maybe.hpp"

namespace hintsynth::reference {

/// A formula and its negation in negation normal form. An atom is a set of letters, so its negation
/// is an atom too.
struct LtlFormula {
  enum class Kind : std::uint8_t { atom, both, either, next, until, release };
  struct Node {
    Kind kind = Kind::atom;
    Index left = 0;
    Index right = 0;
    List<bool> holds{};  ///< Of an atom: its truth on each of `letters_of(alphabet)`.

    constexpr bool operator==(const Node&) const = default;
  };
  List<Node> nodes{};  ///< The distinct subformulas, each after its operands.
  Index positive = 0;
  Index negative = 0;
};

template <NamedAlphabet A>
class LtlParser {
 public:
  constexpr LtlParser(const A& alphabet, std::string_view text) : text_(text), rest_(text) {
    for (const Exchange<A>& letter : letters_of(alphabet)) {
      letters_.push_back(values_in(alphabet, letter));
    }
    advance();
  }

  constexpr Maybe<LtlFormula> parse() {
    const Pair whole = binary(0);
    if (!token_.empty()) {
      fail("expected an operator");
    }
    if (!error_.empty()) {
      return Mistake{error_};
    }
    return LtlFormula{nodes_, whole.positive, whole.negative};
  }

 private:
  using Kind = LtlFormula::Kind;
  // Each subformula is built with its negation, so that `!` only swaps the two.
  struct Pair {
    Index positive = 0;
    Index negative = 0;

    constexpr Pair operator!() const { return {negative, positive}; }
  };

  static constexpr bool is_in_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           static_cast<unsigned char>(c) >= 128;
  }

  constexpr void advance() {
    rest_.remove_prefix((std::min)(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    std::size_t length = rest_.starts_with('-') ? 1 : 0;  // A number may have a sign.
    while (length < rest_.size() && is_in_name(rest_[length])) {
      ++length;
    }
    for (const std::string_view symbol : {"<->", "->", "&&", "||", "!=", "=="}) {
      length = rest_.starts_with(symbol) ? symbol.size() : length;
    }
    token_ = rest_.substr(0, length == 0 ? 1 : length);
    rest_.remove_prefix(token_.size());
  }

  constexpr bool take(std::string_view wanted) {
    const bool found = token_ == wanted;
    if (found) {
      advance();
    }
    return found;
  }

  // Keeps the first error. Dropping the rest of the text then ends every caller.
  constexpr Pair fail(const Text& message) {
    if (error_.empty()) {
      const std::size_t before = text_.size() - rest_.size() - token_.size();
      error_ = message + " at column " + decimal(before + 1) + ", before `" +
               text_.substr(before, 12) + "`";
    }
    token_ = rest_ = {};
    return {};
  }

  constexpr Index intern(const LtlFormula::Node& node) {
    if (!nodes_.contains(node)) {
      nodes_.push_back(node);
    }
    return nodes_.find(node);
  }

  template <class Test>
  constexpr Pair atom(Test test) {
    LtlFormula::Node yes;
    LtlFormula::Node no;
    for (const List<SignalValue>& letter : letters_) {
      yes.holds.push_back(test(letter));
      no.holds.push_back(!test(letter));
    }
    const Index positive = intern(yes);
    return {positive, intern(no)};
  }
  constexpr Pair truth() {
    return atom([](const List<SignalValue>& /*letter*/) { return true; });
  }

  constexpr Pair node(Kind kind, Kind dual, Pair a, Pair b) {
    const Index positive = intern({kind, a.positive, b.positive});
    return {positive, intern({dual, a.negative, b.negative})};
  }
  constexpr Pair both(Pair a, Pair b) { return node(Kind::both, Kind::either, a, b); }
  constexpr Pair either(Pair a, Pair b) { return !both(!a, !b); }
  constexpr Pair until(Pair a, Pair b) { return node(Kind::until, Kind::release, a, b); }
  constexpr Pair release(Pair a, Pair b) { return !until(!a, !b); }
  constexpr Pair same(Pair a, Pair b) {
    const Pair on = both(a, b);
    return either(on, both(!a, !b));
  }

  constexpr Pair apply(std::string_view op, Pair a, Pair b) {
    switch (op[0]) {
      case '-': return either(!a, b);
      case '<': return same(a, b);
      case '|': return either(a, b);
      case 'x': return !same(a, b);
      case '&': return both(a, b);
      case 'U': return until(a, b);
      case 'W': return release(b, either(a, b));
      case 'R': return release(a, b);
      default: return until(b, both(a, b));
    }
  }

  // How tightly the token binds as a binary operator, or -1.
  [[nodiscard]] constexpr int precedence() const {
    constexpr std::pair<std::string_view, int> table[] = {
        {"->", 0}, {"<->", 0}, {"|", 1}, {"||", 1}, {"xor", 2}, {"&", 3},
        {"&&", 3}, {"U", 4},   {"W", 4}, {"R", 4},  {"M", 4}};
    for (const auto& [op, level] : table) {
      if (op == token_) {
        return level;
      }
    }
    return -1;
  }

  // A formula whose operators outside parentheses bind at least as tightly as `loosest`.
  constexpr Pair binary(int loosest) {
    if (++depth_ > 100) {
      return fail("the formula is nested too deeply");
    }
    Pair left = unary();
    for (int level = precedence(); level >= loosest; level = precedence()) {
      const std::string_view op = token_;
      advance();
      left = apply(op, left, binary(level));
    }
    --depth_;
    return left;
  }

  constexpr Pair unary() {
    if (take("(")) {
      const Pair inner = binary(0);
      return take(")") ? inner : fail("expected `)`");
    }
    if (take("true") || take("1")) {
      return truth();
    }
    if (take("false") || take("0")) {
      return !truth();
    }
    if (has(token_)) {
      return comparison();
    }
    if (token_ != "!" && (token_.empty() || token_.find_first_of("XFG") != 0)) {
      return fail("expected a signal or a formula");
    }
    // One character is the operator, so that `GFa` is `G F a`.
    const char op = token_[0];
    rest_ = text_.substr(text_.size() - rest_.size() - token_.size() + 1);
    advance();
    const Pair a = binary(5);
    switch (op) {
      case '!': return !a;
      case 'X': return node(Kind::next, Kind::next, a, a);
      case 'F': return until(truth(), a);
      default: return release(!truth(), a);
    }
  }

  // Whether some letter has this signal, and this value for it if one is given.
  [[nodiscard]] constexpr bool has(std::string_view signal, const Text* value = nullptr) const {
    for (const List<SignalValue>& letter : letters_) {
      for (const SignalValue& known : letter) {
        if (known.signal == signal && (value == nullptr || known.value == *value)) {
          return true;
        }
      }
    }
    return false;
  }

  constexpr Pair comparison() {
    SignalValue wanted{token_, "true"};
    advance();
    const bool differs = take("!=");
    const bool has_value = differs || take("=") || take("==");
    if (has_value) {
      wanted.value = token_;
    }
    if (!has(wanted.signal, &wanted.value)) {
      return fail(Text(has_value ? "expected a value of " : "expected `=` after ") + wanted.signal);
    }
    if (has_value) {
      advance();
    }
    return atom(
        [&](const List<SignalValue>& letter) { return letter.contains(wanted) != differs; });
  }

  std::string_view text_;
  std::string_view rest_;   // What follows the token.
  std::string_view token_;  // Empty at the end.
  List<List<SignalValue>> letters_;
  List<LtlFormula::Node> nodes_;
  Text error_;
  Index depth_ = 0;
};

template <NamedAlphabet A>
constexpr Maybe<LtlFormula> parse_ltl(const A& alphabet, std::string_view text) {
  return LtlParser<A>(alphabet, text).parse();
}

}  // namespace hintsynth::reference
