// How the operators of LTL are spelt, and how tightly they bind. Op::atom means "no operator".
#pragma once

#include <string_view>

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

inline constexpr Index unary_power = 7;

/// Higher binds more tightly. Power 1 is left for the comma of a step.
constexpr Index binding_power(Op op) {
  switch (op) {
    case Op::implication:
    case Op::equivalence: return 2;
    case Op::disjunction: return 3;
    case Op::exclusive_or: return 4;
    case Op::conjunction: return 5;
    case Op::until:
    case Op::weak_until:
    case Op::release:
    case Op::strong_release:
    case Op::bounded_until:
    case Op::since: return 6;
    default: return unary_power;
  }
}

constexpr bool groups_rightwards(Op op) {
  return op == Op::implication || op == Op::equivalence || op >= Op::until;
}

/// The unary operator that a word starts with. As in Spot, `F1` is a name.
constexpr Op temporal_prefix(std::string_view word) {
  if (word.empty() || (word.size() > 1 && is_digit(word[1]))) {
    return Op::atom;
  }
  switch (word[0]) {
    case 'X': return Op::next;
    case 'F': return Op::eventually;
    case 'G': return Op::always;
    default: return Op::atom;
  }
}

/// The binary operator that a word is.
constexpr Op temporal_infix(std::string_view word) {
  switch (word.size() == 1 ? word[0] : '\0') {
    case 'U': return Op::until;
    case 'W': return Op::weak_until;
    case 'R':
    case 'V': return Op::release;
    case 'M': return Op::strong_release;
    default: return Op::atom;
  }
}

/// They are operators only before a bracket, where no signal can stand, so none is reserved.
inline constexpr std::string_view function_names[] = {"prev", "rose", "fell",  "changed",
                                                      "once", "held", "count", "int",
                                                      "abs",  "min",  "max",   "sampled"};

struct Spelling {
  const char* symbol;
  Op op;
};

// The commonest come first, and a symbol before those that it starts with.
inline constexpr Spelling prefix_spellings[] = {
    {"!", Op::negation},   {"~", Op::negation},   {"[]", Op::always},    {"<>", Op::eventually},
    {"()", Op::next},      {"¬", Op::negation},   {"□", Op::always},     {"◻", Op::always},
    {"⬜", Op::always},     {"☐", Op::always},     {"◇", Op::eventually}, {"◊", Op::eventually},
    {"⋄", Op::eventually}, {"♢", Op::eventually}, {"○", Op::next},       {"◯", Op::next},
};
inline constexpr Spelling infix_spellings[] = {
    {"&&", Op::conjunction},  {"&", Op::conjunction},   {"||", Op::disjunction},
    {"|", Op::disjunction},   {"->", Op::implication},  {"<->", Op::equivalence},
    {"=>", Op::implication},  {"<=>", Op::equivalence}, {"^", Op::exclusive_or},
    {"/\\", Op::conjunction}, {"\\/", Op::disjunction}, {"*", Op::conjunction},
    {"+", Op::disjunction},   {"-->", Op::implication}, {"<-->", Op::equivalence},
    {"∧", Op::conjunction},   {"∩", Op::conjunction},   {"∨", Op::disjunction},
    {"∪", Op::disjunction},   {"⊕", Op::exclusive_or},  {"→", Op::implication},
    {"⟶", Op::implication},   {"⇒", Op::implication},   {"⟹", Op::implication},
    {"–>", Op::implication},  {"—>", Op::implication},  {"−>", Op::implication},
    {"↔", Op::equivalence},   {"⟷", Op::equivalence},   {"⇔", Op::equivalence},
    {"⟺", Op::equivalence},   {"<–>", Op::equivalence}, {"<—>", Op::equivalence},
    {"<−>", Op::equivalence},
};

/// How a binary operator is written, with its spaces.
constexpr std::string_view infix_text(Op op) {
  switch (op) {
    case Op::conjunction: return " & ";
    case Op::disjunction: return " | ";
    case Op::implication: return " -> ";
    case Op::equivalence: return " <-> ";
    case Op::exclusive_or: return " xor ";
    case Op::until: return " U ";
    case Op::weak_until: return " W ";
    case Op::release: return " R ";
    case Op::since: return " since ";
    default: return " M ";
  }
}

/// The symbol for an operator that was written as an English word; empty for other words.
constexpr std::string_view symbol_for(std::string_view word) {
  constexpr std::string_view words[][2] = {
      {"not", "!"},    {"and", "&"},      {"or", "|"},      {"implies", "->"},   {"iff", "<->"},
      {"always", "G"}, {"globally", "G"}, {"never", "G !"}, {"eventually", "F"}, {"finally", "F"},
      {"next", "X"},   {"until", "U"},    {"unless", "W"},  {"release", "R"},
  };
  for (const auto& [english, symbol] : words) {
    if (same_but_for_case(word, english)) {
      return symbol;
    }
  }
  return {};
}

template <class Spellings>
constexpr Op take_symbol(Scanner& in, const Spellings& spellings) {
  const char first = in.peek();
  for (const Spelling& spelling : spellings) {
    if (spelling.symbol[0] == first && in.take(spelling.symbol)) {
      return spelling.op;
    }
  }
  return Op::atom;
}

/// Passes a unary operator that is not a letter.
constexpr Op take_prefix(Scanner& in) { return take_symbol(in, prefix_spellings); }

/// Passes a binary operator. As in Spot, `a Ub` is `a U b`, but only on one line: a word that
/// starts a line is more likely a misspelt keyword.
constexpr Op take_infix(Scanner& in) {
  const char first = in.peek();
  if (first == '\0' || first == ',' || first == '}') {
    return Op::atom;
  }
  if (!is_ascii_letter(first)) {
    return take_symbol(in, infix_spellings);
  }
  if (in.take_word("xor")) {
    return Op::exclusive_or;
  }
  if (in.take_word("since")) {
    return Op::since;
  }
  const Op op = temporal_infix({&first, 1});
  if (op == Op::atom) {
    return op;
  }
  const bool joined = is_ascii_letter(in.peek(1)) || is_digit(in.peek(1));
  if (joined && in.after_line_break()) {
    return Op::atom;
  }
  in.advance(1);
  return op;
}

/// Passes the `..` of a range if it comes next.
constexpr bool take_dots(Scanner& in) { return in.take("..") || in.take("…"); }

/// Passes a minus sign, but no arrow.
constexpr bool take_minus(Scanner& in) {
  const bool arrow = in.peek(1) == '>' || in.rest().starts_with("-->");
  return !arrow && (in.take('-') || (in.peek(3) != '>' && (in.take("−") || in.take("–"))));
}

/// Passes and gives `*`, `/` or `%`; or gives 0.
constexpr char take_product(Scanner& in) {
  const char op = in.peek();
  if (op != '*' && op != '%' && (op != '/' || in.peek(1) == '\\')) {
    return '\0';
  }
  in.advance(1);
  return op;
}

/// Passes the symbol of a comparison, but no arrow and no `<>`.
constexpr bool take_relation(Scanner& in, Relation& relation) {
  constexpr std::string_view others[] = {"=>", "<=>", "<->", "<-->", "<>", "<–>", "<—>", "<−>"};
  constexpr std::pair<const char*, Relation> spellings[] = {
      {"==", Relation::equal},   {"=", Relation::equal},   {"!=", Relation::unequal},
      {"<=", Relation::at_most}, {"<", Relation::less},    {">=", Relation::at_least},
      {">", Relation::greater},  {"≠", Relation::unequal}, {"≤", Relation::at_most},
      {"≥", Relation::at_least}};
  const char first = in.peek();
  if (first != '=' && first != '!' && first != '<' && first != '>' && first != '\xE2') {
    return false;
  }
  for (const std::string_view other : others) {
    if (other[0] == first && in.rest().starts_with(other)) {
      return false;
    }
  }
  for (const auto& [symbol, meaning] : spellings) {
    if (in.take(symbol)) {
      relation = meaning;
      return true;
    }
  }
  return false;
}

/// Whether the symbol of a comparison, or `in`, comes next.
constexpr bool at_relation(const Scanner& in) {
  Scanner ahead(in.rest());
  Relation unused{};
  return take_relation(ahead, unused) || ahead.take_word("in") || ahead.take("∈");
}

/// Whether what comes next can follow only a number. `+` and `*` also mean "or" and "and".
constexpr bool at_arithmetic(const Scanner& in) {
  Scanner ahead(in.rest());
  return at_relation(in) || take_minus(ahead) || (in.peek() != '*' && take_product(ahead) != '\0');
}

}  // namespace hintsynth::detail
