// The types, variables and expressions of generated C. The writers build them, the passes
// transform them, and only c_printer.hpp turns them into text.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/decision_graph.hpp"
#include "hintsynth/number/arithmetic.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

/// What an `unsigned` is sure to hold.
inline constexpr Index most_unsigned = 0xFFFF;

/// The width in which arithmetic that reaches `most` does not wrap.
constexpr Index width_holding(std::uint64_t most) {
  return most <= most_unsigned ? 16 : most <= 0xFFFF'FFFF ? 32 : 64;
}

struct CType {
  Index width = 1;  ///< 1 for `bool`, or that of a type of <stdint.h>.
  Text name{};      ///< Of any other type, such as an enumeration.
  bool is_signed = false;

  [[nodiscard]] constexpr bool is_bool() const { return width == 1 && name.empty(); }
  [[nodiscard]] constexpr Text text() const {
    if (width == 1 || !name.empty()) {
      return name.empty() ? "bool" : name.view();
    }
    return Text{is_signed ? "int" : "uint"} + decimal(width) + "_t";
  }
  /// What a type of <stdint.h> holds, as far as terms go.
  [[nodiscard]] constexpr Interval range() const {
    const Integer size = Integer{1} << (std::min)(width, Index{62});
    return {is_signed ? -size / 2 : 0, (is_signed ? size / 2 : size) - 1};
  }
};

/// The narrowest type of <stdint.h> with `width` bits.
constexpr CType c_uint(Index width) { return {8 * bytes_for(width)}; }
/// The narrowest that holds `range`, unsigned if it can be.
constexpr CType c_holding(Interval range) {
  CType type{8, {}, range.least < 0};
  while (type.width < 64 && !type.range().contains(range)) {
    type.width *= 2;
  }
  return type;
}
constexpr CType c_type(std::string_view name) { return {16, name}; }

/// The struct that holds a variable. `now` is for values that last only one step.
enum class Home : std::uint8_t { state, in, out, now, local };
inline constexpr std::string_view home_names[] = {"state", "in", "out", "now"};

struct CVariable {
  Text name{};
  CType type{};
  Index length = 0;  ///< Of an array; 0 otherwise.
  Home home = Home::now;
  Text meaning{};
  bool is_bit_field = false;
  Integer start = 0;  ///< In the state: what it holds before the first step.
};

struct CExpression {
  enum class Kind : std::uint8_t {
    // Neighbours in this group are each other's negation. The operands of the first four are
    // truths.
    conjunction,
    disjunction,
    same,
    different,
    equal,
    unequal,
    less,
    at_least,
    greater,
    at_most,
    // Arithmetic. It is unsigned, except in terms.
    sum,
    difference,
    product,
    quotient,
    remainder,
    bitwise_and,
    bitwise_or,
    shift_left,
    shift_right,
    choice,  ///< `a ? b : c`.
    // These need no brackets as operands.
    negation,
    cast,      ///< To the type `text`.
    address,   ///< Of the object `text`.
    call,      ///< Of the function `text`.
    list,      ///< An initialiser in braces.
    variable,  ///< Number `value` of the step's variables. An element has its index as operand.
    name,      ///< A macro, an enumerator or a constant of the block, perhaps with an index.
    counter,   ///< The `i` of the enclosing loop.
    ordinal,   ///< An index, value or bound, which may differ between the turns of a loop.
    number,
    integer,  ///< A signed number, whose bits are in `value`.
    mask,     ///< A number that reads better in hexadecimal.
    truth,
  };
  Kind kind = Kind::truth;
  std::uint64_t value = 1;
  Index width = 16;  ///< The bits that its type has on every target; for a mask, those to show.
  Text text{};
  List<CExpression> operands{};
  bool is_signed = false;

  [[nodiscard]] constexpr bool is(bool truth) const {
    return kind == Kind::truth && (value != 0) == truth;
  }
  /// The index of an element, if that is a plain number; else `none`.
  [[nodiscard]] constexpr Index element() const {
    const bool is_plain = !operands.empty() && operands[0].kind == Kind::ordinal;
    return is_plain ? static_cast<Index>(operands[0].value) : none;
  }
  /// Tells a variable or an element from all others.
  [[nodiscard]] constexpr std::uint64_t key() const {
    return pair_key(static_cast<Index>(value), element());
  }
};
using COp = CExpression::Kind;

constexpr CExpression c_truth(bool truth) { return {COp::truth, truth ? 1U : 0U}; }
/// C gives a literal a type that holds it, whatever the width of `int`.
template <class Number>
constexpr CExpression c_number(Number number, COp kind = COp::number) {
  const auto value = static_cast<std::uint64_t>(number);
  return {kind, value, width_holding(value)};
}
/// A number that is too large for an Index is the same in every turn of a loop.
constexpr CExpression c_ordinal(std::int64_t number) {
  return c_number(number, number < none ? COp::ordinal : COp::number);
}
constexpr CExpression c_integer(Integer number) {
  return {COp::integer, static_cast<std::uint64_t>(number), 16, {}, {}, true};
}
/// A literal that suits `type`.
constexpr CExpression c_literal(const CType& type, Integer number) {
  if (type.is_signed) {
    return c_integer(number);
  }
  return c_ordinal(number);
}
constexpr CExpression c_mask(std::uint64_t bits, Index width = 1) {
  return {COp::mask, bits, width};
}
constexpr CExpression c_name(std::string_view name) { return {COp::name, 0, 16, name}; }

template <class... Operands>
constexpr CExpression c_apply(COp kind, Operands... operands) {
  CExpression whole{kind};
  whole.operands.reserve(sizeof...(operands));
  (whole.operands.push_back(std::move(operands)), ...);
  return whole;
}
template <class... Arguments>
constexpr CExpression c_call(std::string_view function, Arguments... arguments) {
  CExpression call = c_apply(COp::call, std::move(arguments)...);
  call.text = function;
  return call;
}
constexpr CExpression c_cast(const CType& type, CExpression operand) {
  CExpression cast = c_apply(COp::cast, std::move(operand));
  cast.text = type.text();
  cast.width = type.width;
  cast.is_signed = type.is_signed;
  return cast;
}
/// A sum or product that is at most `most`. The printer widens it where its operands would wrap.
constexpr CExpression c_arithmetic(COp kind, CExpression left, CExpression right,
                                   std::int64_t most) {
  CExpression whole = c_apply(kind, std::move(left), std::move(right));
  whole.width = width_holding(static_cast<std::uint64_t>(most));
  return whole;
}
/// `operand + offset`, which lies between 0 and `most`.
constexpr CExpression c_plus(CExpression operand, std::int64_t offset, std::int64_t most) {
  if (offset == 0) {
    return operand;
  }
  if (offset < 0) {
    return c_apply(COp::difference, std::move(operand), c_number(-offset));
  }
  return c_arithmetic(COp::sum, std::move(operand), c_number(offset), most);
}

/// The operands joined by `&&` or `|`. Without any, it is `true` or 0.
constexpr CExpression c_join(COp kind, const List<CExpression>& operands) {
  if (operands.size() == 1) {
    return operands[0];
  }
  if (operands.empty()) {
    return {kind == COp::conjunction ? COp::truth : COp::number,
            kind == COp::conjunction ? 1U : 0U};
  }
  CExpression whole{kind};
  for (const CExpression& operand : operands) {
    if (operand.kind == kind) {
      whole.operands.append(operand.operands);
    } else {
      whole.operands.push_back(operand);
    }
  }
  return whole;
}
constexpr CExpression c_all(const List<CExpression>& operands) {
  return c_join(COp::conjunction, operands);
}

/// In negation normal form: `!` stands only before a name.
constexpr CExpression c_not(CExpression condition, bool really = true) {
  const COp kind = condition.kind;
  if (!really) {
    return condition;
  }
  if (kind == COp::negation) {
    return std::move(condition.operands[0]);
  }
  if (kind == COp::truth) {
    return c_truth(condition.is(false));
  }
  if (kind > COp::choice) {
    return c_apply(COp::negation, std::move(condition));
  }
  const bool is_choice = kind == COp::choice;
  if (!is_choice) {
    condition.kind = static_cast<COp>(static_cast<Index>(kind) ^ 1U);
  }
  for (Index at = is_choice ? 1 : 0;
       (is_choice || kind <= COp::disjunction) && at < condition.operands.size(); ++at) {
    condition.operands[at] = c_not(std::move(condition.operands[at]));
  }
  return condition;
}

/// Visits `expression` and all below it, parents first.
template <class Expression, class Visit>
constexpr void for_each_node(Expression& expression, Visit&& visit) {
  visit(expression);
  for (auto& operand : expression.operands) {
    for_each_node(operand, visit);
  }
}

/// How many comparisons and Booleans a condition reads, with repeats.
constexpr Index test_count(const CExpression& condition) {
  if (condition.kind > COp::different && condition.kind != COp::choice) {
    return 1;
  }
  Index count = 0;
  for (const CExpression& operand : condition.operands) {
    count += test_count(operand);
  }
  return count;
}

/// Campbell's cognitive complexity at nesting `depth`, never less than clang-tidy's count.
constexpr Index complexity(const CExpression& expression, Index depth = 0) {
  const bool is_choice = expression.kind == COp::choice;
  Index total = is_choice ? 1 + depth : expression.kind <= COp::disjunction ? 1 : 0;
  for (const CExpression& operand : expression.operands) {
    total += complexity(operand, is_choice ? depth + 1 : depth);
  }
  return total;
}

/// Appends all that `expression` says except its ordinals. Code of one shape can be one loop.
constexpr void add_shape(const CExpression& expression, List<std::uint64_t>& shape,
                         Interner<Text>& texts) {
  for_each_node(expression, [&](const CExpression& node) {
    shape.push_back(pair_key(static_cast<Index>(node.kind), node.operands.size()));
    if (node.kind != COp::ordinal) {
      shape.push_back(node.value);
      shape.push_back(pair_key(node.width, node.text.empty() ? none : texts.intern(node.text)));
    }
  });
}

}  // namespace hintsynth::detail
