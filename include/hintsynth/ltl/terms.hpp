// Reads comparisons:
//
//     comparison = sum ( "=" | "!=" | "<" | "<=" | ">" | ">=" ) sum | sum "in" "{" sum, ... "}"
//     sum        = factors joined by + - * / %
//     factor     = integer | signal | value | "prev(" sum ")" | "count(" p "," r ")" | "(" sum ")"
//                | "abs(" sum ")" | "min(" sum, ... ")" | "max(" sum, ... ")" | "sampled(" sum ","
//                p ")"
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/macros.hpp"
#include "hintsynth/ltl/term_maker.hpp"

namespace hintsynth::detail {

/// `Parser` is OperandReader, as terms and formulas hold each other.
template <class Parser>
class TermReader {
 public:
  constexpr TermReader(Scanner& in, Parser& parser, Formulas& formulas, const Signals& signals)
      : in_(in),
        parser_(parser),
        formulas_(formulas),
        signals_(signals),
        maker_(in, formulas, signals) {}

  constexpr TermMaker& maker() { return maker_; }

  constexpr Comparand sum() { return sum_from(factor(none)); }

  constexpr Comparand apply(Operator op, Comparand left, const Comparand& right, Index offset) {
    if (!parser_.indices().live()) {
      return left;
    }
    return maker_.apply(op, std::move(left), right, offset);
  }

  /// Reads the rest of a sum whose first factor is `left`.
  constexpr Comparand sum_from(Comparand left) {
    left = product_from(std::move(left));
    while (true) {
      const Index offset = in_.offset();
      const bool minus = take_minus(in_);
      if (!minus && !in_.take('+')) {
        return left;
      }
      const Comparand right = product_from(factor(left.like));
      left = apply(minus ? Operator::difference : Operator::sum, std::move(left), right, offset);
    }
  }

  /// Reads the rest of a comparison whose left side began at `start`.
  constexpr Formula comparison(const Comparand& left, Index start) {
    const Index left_end = in_.token_end();
    if (in_.take_word("in") || in_.take("∈")) {
      return membership(left);
    }
    Relation relation = Relation::equal;
    if (!take_relation(in_, relation)) {
      refuse_lone_term(left, start);
      return true_formula;
    }
    const Index offset = in_.offset();
    const Comparand right = right_side(left.like);
    const Formula holds = compare(left, relation, right, offset);
    if (right.is_constant() && maker_.has_count(left)) {
      note_bound(holds, in_.slice(offset, in_.token_end()), right.constant);
    } else if (left.is_constant() && maker_.has_count(right)) {
      note_bound(holds, in_.slice(start, left_end), left.constant);
    }
    return in_.take(overline) ? formulas_.negation(holds) : holds;
  }

  constexpr Formula compare(const Comparand& left, Relation relation, const Comparand& right,
                            Index offset) {
    return parser_.indices().live() ? maker_.compare(left, relation, right, offset) : true_formula;
  }

 private:
  constexpr Formula membership(const Comparand& left) {
    List<Formula> tests;
    const bool braces = in_.take('{');
    do {
      const Index offset = in_.offset();
      const Comparand first = right_side(left.like);
      if (take_dots(in_)) {
        const Formula below = compare(left, Relation::less, first, offset);
        const Formula above = compare(left, Relation::greater, right_side(left.like), offset);
        tests.push_back(opposite(formulas_, either(formulas_, below, above)));
      } else if (braces) {
        tests.push_back(compare(left, Relation::equal, first, offset));
      } else {
        in_.fail(offset, "after 'in', write values in braces or a range: {a, b} or 2..5");
      }
    } while (braces && in_.take(',') && in_.peek() != '}');
    if (braces) {
      in_.expect('}');
    }
    return formulas_.any(std::move(tests));
  }

  // No arithmetic follows a value's name, as `light = red + go` is Spot's way to write "or".
  constexpr Comparand right_side(Index like) {
    if (at_value_name(like)) {
      return value_name();
    }
    return sum_from(factor(like));
  }

  // A value's name hides a signal or a parameter of the same name.
  constexpr bool at_value_name(Index like) {
    if (like == none || signals_[like].values.empty()) {
      return false;
    }
    const List<Text>& values = signals_[like].values;
    if (in_.at_quote()) {
      const Index start = in_.token_end();
      const Text name = in_.quoted_text();
      in_.seek(start);
      return values.contains(name) || signals_.find(name) == none;
    }
    const std::string_view word = in_.next_word();
    if (word.empty() || (plain_number(word) >= 0 && is_digit(values[0].view()[0]))) {
      return false;
    }
    if (values.contains(word)) {
      return parser_.after_word() != '(';
    }
    return !is_digit(values[0].view()[0]) && (is_digit(word[0]) || !parser_.knows_word());
  }

  constexpr Comparand value_name() { return {.value_name = in_.name("a value")}; }

  constexpr Comparand product_from(Comparand left) {
    while (const char op = take_product(in_)) {
      const Index offset = in_.token_end() - 1;
      const Comparand right = factor(none);
      left = apply(operator_for(op), std::move(left), right, offset);
    }
    return left;
  }

  constexpr Comparand factor(Index like) {
    Comparand term;
    if (!in_.descend()) {
      return term;
    }
    const Index offset = in_.offset();
    if (take_minus(in_)) {
      term = apply(Operator::difference, {}, factor(like), offset);
    } else if (in_.take('(')) {
      term = sum_from(factor(like));
      in_.expect(')');
    } else if (Operand operand = parser_.term_operand(like != none);
               operand.kind != Operand::Kind::formula) {
      term = std::move(operand.term);
    } else {
      in_.fail(offset, quoted(in_.slice(offset, (std::max)(offset, in_.token_end()))) +
                           " is true or false, so it cannot be added or compared");
    }
    in_.ascend();
    return term;
  }

  constexpr void refuse_lone_term(const Comparand& term, Index start) {
    const std::string_view text = in_.slice(start, (std::max)(start, in_.token_end()));
    if (maker_.is_signal(term) && !signals_[term.like].is_wide()) {
      in_.fail(start, quoted(text) + " is enumerated, so compare it with a value",
               Text(text) + " = " + signals_[term.like].values[0]);
    } else if (term.is_constant()) {
      in_.fail(start, Text("expected a formula, found ") + quoted(text));
    } else {
      in_.fail(start, quoted(text) + " is a number, so compare it with another");
    }
  }

  // The bound belongs to each `count(p, r) >= n` that the comparison has become.
  constexpr void note_bound(Formula formula, std::string_view text, Integer value) {
    if (formulas_.op(formula) == Op::counted) {
      parser_.note_bound(formula, text, value);
    } else if (formulas_.op(formula) != Op::comparison && formulas_.operands(formula).size() <= 2 &&
               formulas_.has_past(formula)) {
      for (const Formula operand : formulas_.operands(formula)) {
        note_bound(operand, text, value);
      }
    }
  }

  Scanner& in_;
  Parser& parser_;
  Formulas& formulas_;
  const Signals& signals_;
  TermMaker maker_;
};

}  // namespace hintsynth::detail
