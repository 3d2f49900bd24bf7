// Reads comparisons:
//
//     comparison = sum ( "=" | "!=" | "<" | "<=" | ">" | ">=" ) sum | sum "in" "{" sum, ... "}"
//     sum        = factors joined by + - * / %
//     factor     = integer | signal | value | "prev(" sum ")" | "count(" p "," r ")" | "(" sum ")"
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/ltl/macros.hpp"

namespace hintsynth::detail {

/// `Parser` is OperandReader, as terms and formulas hold each other.
template <class Parser>
class TermReader {
 public:
  constexpr TermReader(Scanner& in, Parser& parser, Formulas& formulas, const Signals& signals)
      : in_(in), parser_(parser), formulas_(formulas), signals_(signals) {}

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
      join(left, right, offset);
      left.sum.add(right.sum, minus ? -1 : 1);
      check_size(left.sum, offset);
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
    if (right.sum.is_constant() && has_count(left)) {
      note_bound(holds, in_.slice(offset, in_.token_end()), right.sum.constant);
    } else if (left.sum.is_constant() && has_count(right)) {
      note_bound(holds, in_.slice(start, left_end), left.sum.constant);
    }
    return in_.take(overline) ? formulas_.negation(holds) : holds;
  }

  constexpr Formula compare(Comparand left, Relation relation, Comparand right, Index offset) {
    if (in_.failed() || !parser_.indices().live()) {
      return true_formula;
    }
    const bool equality = relation == Relation::equal || relation == Relation::unequal;
    if (equality && !left.value_name.empty() && !right.value_name.empty()) {
      const bool same = left.value_name == right.value_name;
      return same == (relation == Relation::equal) ? true_formula : false_formula;
    }
    if (left.sum.is_constant() && equality) {
      std::swap(left, right);
    }
    if (equality && left.sum.is_signal() && right.sum.is_constant()) {
      const Signal& signal = signals_[left.like];
      const Index value = position(signal, right, offset);
      if (in_.failed() || left.sum.summands[0].quantity.lag == 0) {
        const Formula test = formulas_.has_value(signal, value);
        return relation == Relation::equal ? test : formulas_.negation(test);
      }
    }
    as_number(left, right, offset);
    as_number(right, left, offset);
    Comparer comparer(formulas_, signals_);
    const Formula holds = comparer.compare(left.sum, relation, right.sum);
    join(left, right, offset);
    check(comparer, offset);
    return holds;
  }

 private:
  static constexpr bool has_count(const Comparand& term) {
    return std::any_of(term.sum.summands.begin(), term.sum.summands.end(), [](const Summand& each) {
      return each.quantity.kind == Quantity::Kind::count;
    });
  }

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
    if (like == none) {
      return false;
    }
    const List<Text>& values = signals_[like].values;
    if (in_.at_quote()) {
      const Index start = in_.token_end();
      const Text name = in_.quoted_text();
      in_.seek(start);
      return values.contains(name) || signals_.find(name) == none;
    }
    const std::string_view word = in_.word();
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
      join(left, right, offset);
      Sum result;
      if (!parser_.indices().live() || in_.failed()) {
        continue;
      }
      if (left.sum.is_constant() && right.sum.is_constant()) {
        result.constant = calculate(in_, offset, op, left.sum.constant, right.sum.constant);
      } else if (op == '*' && right.sum.is_constant()) {
        result.add(left.sum, right.sum.constant);
      } else if (op == '*' && left.sum.is_constant()) {
        result.add(right.sum, left.sum.constant);
      } else {
        Comparer comparer(formulas_, signals_);
        result = comparer.tabulated(left.sum, right.sum, [&](Integer first, Integer second) {
          const Integer checked = calculate(in_, offset, '+', first, 0);
          return calculate(in_, offset, op, checked, calculate(in_, offset, '+', second, 0));
        });
        check(comparer, offset);
      }
      check_size(result, offset);
      left.sum = std::move(result);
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
      const Comparand positive = factor(like);
      join(term, positive, offset);
      term.sum.add(positive.sum, -1);
    } else if (in_.take('(')) {
      term = sum_from(factor(like));
      in_.expect(')');
    } else if (Operand operand = parser_.term_operand(like != none);
               operand.kind != Operand::Kind::formula) {
      term = std::move(operand.term);
    } else {
      in_.fail(offset, quoted(in_.slice(offset, std::max(offset, in_.token_end()))) +
                           " is true or false, so it cannot be added or compared");
    }
    in_.ascend();
    return term;
  }

  // Checks that two terms may meet in one sum or comparison.
  constexpr void join(Comparand& left, const Comparand& right, Index offset) {
    left.value_name = {};
    if (left.like != none && right.like != none &&
        !are_alike(signals_[left.like], signals_[right.like])) {
      in_.fail(offset, quoted(signals_[left.like].name) + " and " +
                           quoted(signals_[right.like].name) +
                           " have different values, so they cannot be compared");
    }
    left.like = left.like == none ? right.like : left.like;
    if (left.like != none && (has_count(left) || has_count(right)) &&
        !is_numeric(signals_[left.like])) {
      in_.fail(offset, quoted(signals_[left.like].name) +
                           " is not a number, so it cannot be compared with a count");
    }
  }

  constexpr Index position(const Signal& signal, const Comparand& value, Index offset) {
    Text name = value.value_name;
    if (name.empty()) {
      name = signed_decimal(value.sum.constant);
    }
    const Index found = signal.values.find(name);
    if (found == none) {
      in_.fail(offset, quoted(name) + " is not a value of " + quoted(signal.name),
               nearest(name, signal.values));
    }
    return found == none ? 0 : found;
  }

  // Gives a value of the signal on the other side the number that sums use for it.
  constexpr void as_number(Comparand& term, const Comparand& other, Index offset) {
    if (!term.sum.is_constant() || other.like == none) {
      return;
    }
    const Signal& signal = signals_[other.like];
    if (!is_numeric(signal)) {
      term.sum.constant = position(signal, term, offset);
    } else if (!term.value_name.empty()) {
      term.sum.constant = plain_number(signal.values[position(signal, term, offset)]);
    }
  }

  // Small factors keep every sum of products far inside 64 bits.
  constexpr void check_size(Sum& sum, Index offset) {
    constexpr Index most_summands = 64;
    constexpr Index largest_factor = 1U << 20U;
    sum.constant = calculate(in_, offset, '+', sum.constant, 0);
    if (sum.summands.size() > most_summands) {
      in_.past_limit(offset, "the number of terms in this sum", most_summands);
    }
    for (const Summand& summand : sum.summands) {
      if (summand.factor > largest_factor || -summand.factor > largest_factor) {
        in_.past_limit(offset, "the factor of a signal or a count", largest_factor);
      }
    }
    if (in_.failed()) {
      sum = {};
    }
  }

  constexpr void check(const Comparer& comparer, Index offset) {
    if (!comparer.refusal().empty()) {
      in_.fail(offset, comparer.refusal());
    }
    in_.expand(offset, comparer.cases() / 16);
  }

  constexpr void refuse_lone_term(const Comparand& term, Index start) {
    const std::string_view text = in_.slice(start, std::max(start, in_.token_end()));
    if (term.sum.is_signal()) {
      in_.fail(start, quoted(text) + " is enumerated, so compare it with a value",
               Text(text) + " = " + signals_[term.like].values[0]);
    } else if (term.sum.is_constant()) {
      in_.fail(start, Text("expected a formula, found ") + quoted(text));
    } else {
      in_.fail(start, quoted(text) + " is a number, so compare it with another");
    }
  }

  // The bound belongs to each `count(p, r) >= n` that the comparison has become.
  constexpr void note_bound(Formula formula, std::string_view text, Integer value) {
    if (formulas_.op(formula) == Op::counted) {
      parser_.note_bound(formula, text, value);
    } else if (formulas_.operands(formula).size() <= 2 && formulas_.has_past(formula)) {
      for (const Formula operand : formulas_.operands(formula)) {
        note_bound(operand, text, value);
      }
    }
  }

  Scanner& in_;
  Parser& parser_;
  Formulas& formulas_;
  const Signals& signals_;
};

}  // namespace hintsynth::detail
