// Parses TLSF's expressions. Their precedence is not Spot's: `a && b U c` is `(a && b) U c`.
#pragma once

#include <string_view>

#include "hintsynth/language/tlsf/terms.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth::detail::tlsf {

struct Operator {
  const char* spelling;
  Index power;  ///< Higher binds more tightly.
  Kind kind;
  Op op = Op::truth;
  bool rightwards = false;
};

inline constexpr Index logic_power = 10;
inline constexpr Index set_power = 16;
inline constexpr Index number_power = 20;

// A symbol comes before those that it starts with.
inline constexpr Operator infix_operators[] = {
    {"&&", 9, Kind::logic, Op::conjunction},
    {"||", 8, Kind::logic, Op::disjunction},
    {"->", 7, Kind::logic, Op::implication, true},
    {"<->", 7, Kind::logic, Op::equivalence, true},
    {"W", 6, Kind::logic, Op::weak_until, true},
    {"U", 5, Kind::logic, Op::until, true},
    {"R", 4, Kind::logic, Op::release},
    {"S", 3, Kind::since, Op::truth, true},
    {"T", 2, Kind::triggered},
    {"~", 1, Kind::match},
    {"<-", 11, Kind::member},
    {"==", 12, Kind::equal},
    {"!=", 12, Kind::unequal},
    {"/=", 12, Kind::unequal},
    {"<=", 12, Kind::less_or_equal},
    {"<", 12, Kind::less},
    {">=", 12, Kind::greater_or_equal},
    {">", 12, Kind::greater},
    {"(+)", 13, Kind::set_union},
    {"(*)", 14, Kind::set_intersection},
    {"(\\)", 15, Kind::set_difference, Op::truth, true},
    {"(-)", 15, Kind::set_difference, Op::truth, true},
    {"+", 17, Kind::sum},
    {"-", 17, Kind::difference},
    {"/", 18, Kind::quotient, Op::truth, true},
    {"%", 18, Kind::remainder, Op::truth, true},
    {"*", 19, Kind::product},
};

inline constexpr Operator prefix_operators[] = {
    {"!", logic_power, Kind::logic, Op::negation},
    {"X", logic_power, Kind::logic, Op::next},
    {"F", logic_power, Kind::logic, Op::eventually},
    {"G", logic_power, Kind::logic, Op::always},
    {"Y", logic_power, Kind::previous},
    {"H", logic_power, Kind::historically},
    {"O", logic_power, Kind::once},
    {"SIZEOF", number_power, Kind::bus_size},
    {"SIZE", number_power, Kind::set_size},
    {"MIN", number_power, Kind::minimum},
    {"MAX", number_power, Kind::maximum},
};

/// Those that come before `[`.
inline constexpr Operator big_operators[] = {
    {"&&", logic_power, Kind::logic, Op::conjunction},
    {"||", logic_power, Kind::logic, Op::disjunction},
    {"(+)", set_power, Kind::set_union},
    {"(*)", set_power, Kind::set_intersection},
    {"+", number_power, Kind::sum},
    {"*", number_power, Kind::product},
};

struct Synonym {
  std::string_view written;
  std::string_view meant;
};

inline constexpr Synonym synonyms[] = {
    {"AND", "&&"},  {"FORALL", "&&"}, {"OR", "||"},   {"EXISTS", "||"},    {"NOT", "!"},
    {"EQ", "=="},   {"NEQ", "!="},    {"LE", "<"},    {"LEQ", "<="},       {"GE", ">"},
    {"GEQ", ">="},  {"IN", "<-"},     {"ELEM", "<-"}, {"IMPLIES", "->"},   {"EQUIV", "<->"},
    {"CUP", "(+)"}, {"CAP", "(*)"},   {"PLUS", "+"},  {"SETMINUS", "(-)"}, {"MINUS", "-"},
    {"SUM", "+"},   {"MUL", "*"},     {"PROD", "*"},  {"DIV", "/"},        {"MOD", "%"},
    {"¬", "!"},     {"∧", "&&"},      {"∨", "||"},    {"→", "->"},         {"↔", "<->"},
    {"□", "G"},     {"◇", "F"},       {"○", "X"},     {"≤", "<="},         {"≥", ">="},
    {"≠", "!="},    {"∈", "<-"},      {"−", "-"},     {"–>", "->"},
};

/// A shunting yard, so that round brackets cost no call stack. Other brackets recurse.
class TermParser {
  // This comes first because Clang cannot evaluate a member template that is defined below its use.

  // If `before_bracket`, the operator counts only where `[` follows, which is then passed too.
  template <class Table>
  constexpr const Operator* take(const Table& table, bool before_bracket = false) {
    const std::string_view word = in_.next_word();
    std::string_view ahead = word.empty() ? in_.rest() : word;
    std::size_t length = 0;
    const auto next_is = [&](std::string_view spelling) {
      return !ahead.empty() && ahead[0] == spelling[0] &&
             (word.empty() ? ahead.starts_with(spelling) : ahead == spelling);
    };
    for (const Synonym& synonym : synonyms) {
      if (length == 0 && next_is(synonym.written)) {
        length = synonym.written.size();
        ahead = synonym.meant;
      }
    }
    for (const Operator& candidate : table) {
      if ((length == 0 ? next_is(candidate.spelling) : ahead == candidate.spelling) &&
          (dialect_ == Dialect::syfco || !is_past(candidate.kind))) {
        const Index start = in_.offset();
        in_.advance(length == 0 ? std::string_view(candidate.spelling).size() : length);
        if (!before_bracket || in_.take('[')) {
          return &candidate;
        }
        in_.seek(start);
        break;
      }
    }
    return nullptr;
  }

 public:
  constexpr TermParser(Scanner& in, Terms& terms, Dialect dialect)
      : in_(in), terms_(terms), dialect_(dialect) {}

  /// Whether any expression so far has a `~`.
  [[nodiscard]] constexpr bool has_patterns() const { return has_patterns_; }

  /// Reads a name and returns its number.
  constexpr Index name(std::string_view what) {
    const std::string_view word = in_.next_word();
    const bool is_operator = dialect_ == Dialect::syfco && word.size() == 1 &&
                             std::string_view("YHOST").find(word[0]) != std::string_view::npos;
    if (word.empty() || is_digit(word[0]) || is_operator) {
      in_.expected(what);
    } else if (word.size() > max_name_bytes) {
      in_.past_limit(in_.offset(), "the length of this name", max_name_bytes);
    }
    in_.advance(word.size());
    return terms_.names().intern(word);
  }

  /// Reads as much as makes an expression.
  constexpr Index expression() {
    if (!in_.descend()) {
      return leaf(Kind::number, 0, 0);
    }
    const Index floor = waiting_.size();
    Index brackets = 0;
    Index current = 0;
    while (true) {
      while (prefix(brackets)) {
      }
      current = operand();
      for (; brackets > 0 && in_.take(')'); --brackets) {
        current = reduce_above(floor, 0, current);
        waiting_.pop_back();
      }
      const Index offset = in_.offset();
      const Operator* infix = take(infix_operators);
      if (infix == nullptr) {
        break;
      }
      has_patterns_ = has_patterns_ || infix->kind == Kind::match;
      current = reduce_above(floor, infix->rightwards ? infix->power : infix->power - 1, current);
      wait(infix->power, {.kind = infix->kind, .op = infix->op, .offset = offset}, current);
    }
    current = reduce_above(floor, 0, current);
    if (brackets > 0) {
      in_.expected("an operator or ')'");
    }
    waiting_.resize(floor);
    in_.ascend();
    return current;
  }

 private:
  // An operator with all but its last operand, or an open bracket (of power 0).
  struct Waiting {
    Index power = 0;
    Term term{};
    Index first = none;
    Index second = none;
  };

  constexpr void wait(Index power, const Term& term, Index first = none, Index second = none) {
    if (waiting_.size() >= max_open_brackets) {
      in_.past_limit(term.offset, "the nesting", max_open_brackets);
    }
    in_.spend(3 * sizeof(Term));
    waiting_.push_back({power, term, first, second});
  }

  constexpr Index reduce_above(Index floor, Index power, Index last) {
    while (waiting_.size() > floor && waiting_.back().power > power) {
      const Waiting top = waiting_.pop_back();
      if (top.second != none) {
        last = terms_.add(top.term, {top.first, top.second, last});
      } else {
        last = top.first == none ? terms_.add(top.term, {last})
                                 : terms_.add(top.term, {top.first, last});
      }
    }
    return last;
  }

  constexpr bool prefix(Index& brackets) {
    const Index offset = in_.offset();
    if (const Operator* big = take(big_operators, true)) {
      do {
        bind_index(*big, offset);
      } while (in_.take(','));
      in_.expect(']');
    } else if (const Operator* unary = take(prefix_operators)) {
      wait_unary(*unary, offset);
    } else if (in_.take('-')) {
      wait(number_power, {.kind = Kind::difference, .offset = offset},
           leaf(Kind::number, offset, 0));
    } else if (in_.take('(')) {
      ++brackets;
      wait(0, {.offset = offset});
    } else {
      return false;
    }
    return true;
  }

  constexpr void wait_unary(const Operator& unary, Index offset) {
    Index first = none;
    Index last = none;
    if ((unary.op >= Op::next || is_past(unary.kind)) && in_.take('[')) {
      // A `!` at either end makes the next step strong, which is no change on an endless run.
      const bool has_no_count = in_.take('!') && unary.op == Op::next && in_.peek() == ']';
      first = has_no_count ? none : expression();
      if (unary.op != Op::next && unary.kind != Kind::previous) {
        in_.expect(':');
        last = expression();
      }
      in_.take('!');
      in_.expect(']');
    }
    wait(unary.power, {.kind = unary.kind, .op = unary.op, .offset = offset}, first, last);
  }

  // Reads `i IN set` or `a <= i < b`, which first parse as ordinary comparisons.
  constexpr void bind_index(const Operator& big, Index offset) {
    const Index start = in_.offset();
    const Term condition = terms_[expression()];
    const auto ascends = [](const Term& term) {
      return term.kind == Kind::less || term.kind == Kind::less_or_equal;
    };
    const Term left = condition.count == 2 ? terms_[terms_.operand(condition, 0)] : Term{};
    Term index;
    Index domain = 0;
    if (condition.kind == Kind::member) {
      index = left;
      domain = terms_.operand(condition, 1);
    } else if (ascends(condition) && ascends(left)) {
      index = terms_[terms_.operand(left, 1)];
      const Index first = inclusive(left, 0, Kind::sum);
      const Index last = inclusive(condition, 1, Kind::difference);
      domain = terms_.add({.kind = Kind::interval, .offset = start}, {first, last});
    }
    if (index.kind != Kind::name) {
      in_.fail(start, "expected a range such as '0 <= i < n' or 'i IN set'");
    }
    wait(big.power, {Kind::big, big.op, big.kind, offset, index.value}, domain);
  }

  constexpr Index inclusive(const Term& comparison, Index side, Kind shift) {
    const Index bound = terms_.operand(comparison, side);
    if (comparison.kind == Kind::less_or_equal) {
      return bound;
    }
    const Index one = leaf(Kind::number, comparison.offset, 1);
    return terms_.add({.kind = shift, .offset = comparison.offset}, {bound, one});
  }

  constexpr Index leaf(Kind kind, Index offset, Index value) {
    in_.spend(3 * sizeof(Term));
    return terms_.add({.kind = kind, .offset = offset, .value = value});
  }

  constexpr Index operand() {
    const Index offset = in_.offset();
    if (is_digit(in_.peek())) {
      return leaf(Kind::number, offset, static_cast<Index>(read_digits(in_)));
    }
    if (in_.take('{')) {
      return set(offset);
    }
    if (in_.take('|')) {
      const Index inner = expression();
      in_.expect('|');
      return terms_.add({.kind = Kind::set_size, .offset = offset}, {inner});
    }
    if (const bool truth = in_.take_word("true") || in_.take_word("otherwise");
        truth || in_.take_word("false")) {
      return terms_.add(
          {.kind = Kind::logic, .op = truth ? Op::truth : Op::falsity, .offset = offset});
    }
    return in_.take_word("_") ? leaf(Kind::wildcard, offset, 0) : named(offset);
  }

  constexpr Index named(Index offset) {
    const Index id = name("an expression");
    const bool set_operator_follows =
        in_.peek(2) == ')' && std::string_view("+*-\\").find(in_.peek(1)) != std::string_view::npos;
    Index found = 0;
    if (!set_operator_follows && in_.take('(')) {
      const List<Index> arguments = list(')');
      in_.expect(')');
      found = terms_.add({.kind = Kind::call, .offset = offset, .value = id}, arguments);
    } else {
      found = leaf(Kind::name, offset, id);
    }
    if (in_.take('[')) {
      const Index index = expression();
      in_.expect(']');
      found = terms_.add({.kind = Kind::element, .offset = offset}, {found, index});
    }
    return found;
  }

  constexpr Index set(Index offset) {
    List<Index> items = list('}');
    const bool range = items.size() == 2 && in_.take("..");
    if (range) {
      items.push_back(expression());
    }
    in_.expect('}');
    return terms_.add({.kind = range ? Kind::range : Kind::set, .offset = offset}, items);
  }

  constexpr List<Index> list(char closing) {
    List<Index> items;
    for (bool more = in_.peek() != closing; more; more = in_.take(',')) {
      items.push_back(expression());
    }
    return items;
  }

  Scanner& in_;
  Terms& terms_;
  Dialect dialect_;
  List<Waiting> waiting_;
  bool has_patterns_ = false;
};

}  // namespace hintsynth::detail::tlsf
