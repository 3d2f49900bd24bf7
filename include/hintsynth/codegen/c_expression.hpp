// A condition as C text, and the tests of signals and registers that conditions are made of.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_value.hpp"

namespace hintsynth::detail {

/// Both the condition and its negation are kept, so that `!` stands only before a name.
struct CExpression {
  enum class Form : std::uint8_t { simple, comparison, conjunction, disjunction, other };
  Text holds = "true";
  Text fails = "false";
  Form form = Form::simple;  ///< Of `holds`.
  Index tests = 1;           ///< How many variables it reads, with repeats.

  static constexpr CExpression variable(const Text& access) { return {access, Text{"!"} + access}; }
  /// `sign` is `==`, `>=` or `>`.
  static constexpr CExpression compare(const Text& left, std::string_view sign,
                                       std::string_view right) {
    const std::string_view opposite = sign == "==" ? "!=" : sign == ">=" ? "<" : "<=";
    return {left + " " + sign + " " + right, left + " " + opposite + " " + right, Form::comparison};
  }

  [[nodiscard]] constexpr CExpression negated(bool really = true) const {
    if (!really) {
      return *this;
    }
    const Form dual = form == Form::conjunction   ? Form::disjunction
                      : form == Form::disjunction ? Form::conjunction
                                                  : form;
    return {fails, holds, dual, tests};
  }
  [[nodiscard]] constexpr CExpression bracketed() const {
    if (form == Form::simple) {
      return *this;
    }
    return {Text{"("} + holds + ")", Text{"("} + fails + ")", Form::simple, tests};
  }
  [[nodiscard]] constexpr Index complexity() const { return cognitive_complexity(holds); }
};

constexpr CExpression all_of(const List<CExpression>& operands) {
  if (operands.size() <= 1) {
    return operands.empty() ? CExpression{} : CExpression{operands[0]};
  }
  CExpression whole{{}, {}, CExpression::Form::conjunction, 0};
  for (CExpression operand : operands) {
    if (operand.form != whole.form) {
      operand = operand.bracketed();
    }
    whole.holds += Text{whole.tests == 0 ? "" : " && "} + operand.holds;
    whole.fails += Text{whole.tests == 0 ? "" : " || "} + operand.fails;
    whole.tests += operand.tests;
  }
  return whole;
}

constexpr CExpression same_truth(const CExpression& left, const CExpression& right) {
  const bool left_negated = left.holds.view().starts_with('!') && left.tests == 1;
  const bool right_negated = right.holds.view().starts_with('!') && right.tests == 1;
  CExpression whole = CExpression::compare(left.negated(left_negated).bracketed().holds,
                                           "==", right.negated(right_negated).bracketed().holds);
  whole.tests = left.tests + right.tests;
  return whole.negated(left_negated != right_negated);
}

constexpr CExpression choice_of(const CExpression& condition, const CExpression& then,
                                const CExpression& otherwise) {
  const Text test = condition.bracketed().holds + " ? ";
  const CExpression first = then.bracketed();
  const CExpression second = otherwise.bracketed();
  return {test + first.holds + " : " + second.holds, test + first.fails + " : " + second.fails,
          CExpression::Form::other, condition.tests + then.tests + otherwise.tests};
}

/// That bit number `bit` of `value` is on.
constexpr CExpression has_bit(const CValue& value, Index bit) {
  if (value.is_bool()) {
    return CExpression::variable(value.access);
  }
  const Text masked = Text{"("} + value.code() + " & " + decimal(Index{1} << bit) + "u)";
  return CExpression::compare(masked, "==", "0u").negated();
}

/// That `value` is none of those for which `by_code` says `unwanted`, by ranges where they are
/// long.
constexpr CExpression avoids(const CValue& value, const List<bool>& by_code, bool unwanted) {
  const Numbering& numbers = value.numbers;
  const auto code_at = [&](Index rank) { return numbers.empty() ? rank : numbers.code_at(rank); };
  List<bool> values;  // In ascending order.
  for (Index rank = 0; rank < by_code.size(); ++rank) {
    values.push_back(by_code[code_at(rank)]);
  }
  const Index longest_listed = value.names.empty() || values.size() > 16 ? 1 : 3;
  const bool is_rounded = value.unchecked && !numbers.empty();
  const Text cast = value.unchecked && value.is_enum ? "(unsigned)" : "";
  const auto at_least = [&](Index rank) {
    Text least = cast + value.literal(code_at(rank));
    if (is_rounded) {
      least = marked_number(numbers.threshold(rank));
    }
    return CExpression::compare(cast + value.value(), ">=", least);
  };
  List<CExpression> excluded;
  for (Index first = 0, end = 0; first < values.size(); first = end) {
    while (end < values.size() && values[end] == values[first]) {
      ++end;
    }
    if (values[first] != unwanted) {
      continue;
    }
    const bool is_open = end == values.size();
    // `==` would miss the other inputs that count as the same value.
    const bool has_others =
        is_open ? value.unchecked
                : is_rounded && numbers.threshold(end) - numbers.threshold(first) != end - first;
    if (end - first <= longest_listed && !has_others) {
      for (Index one = first; one < end; ++one) {
        excluded.push_back(
            CExpression::compare(value.value(), "==", value.literal(code_at(one))).negated());
      }
    } else if (first == 0 && is_open) {
      return CExpression{}.negated();
    } else if (first == 0) {
      excluded.push_back(at_least(end));
    } else if (is_open) {
      excluded.push_back(at_least(first).negated());
    } else {
      excluded.push_back(all_of({at_least(first), at_least(end).negated()}).negated());
    }
  }
  return all_of(excluded);
}

/// That `value` is one of those that `values` marks.
constexpr CExpression is_one_of(const CValue& value, const List<bool>& values) {
  if (!values.contains(true) || !values.contains(false)) {
    return CExpression{}.negated(!values[0]);
  }
  CExpression listed = avoids(value, values, true).negated();
  CExpression others = avoids(value, values, false);
  // Of two equal ways, the better one names values, and has no range that ends with the last.
  if (others.tests < listed.tests ||
      (others.tests == listed.tests && value.unchecked && values.back())) {
    return others;
  }
  return listed;
}

}  // namespace hintsynth::detail
