// Terms as C expressions that cannot overflow, whatever the width of `int`.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/codegen/c_constants.hpp"
#include "hintsynth/codegen/c_expression.hpp"

namespace hintsynth::detail {

/// An expression, and an interval that holds its values.
struct CTerm {
  CExpression written{};
  Interval range{};
};

/// Each operation is done in `int32_t`, or in `int64_t` if its operands or its result need that.
class CTerms {
 public:
  constexpr explicit CTerms(CConstants& constants) : constants_(constants) {}

  static constexpr CType type_for(Interval range) {
    const CType narrow{32, {}, true};
    return {narrow.range().contains(range) ? 32U : 64U, {}, true};
  }
  static constexpr CTerm literal(Integer number) { return {c_integer(number), {number, number}}; }

  static constexpr CExpression compare(Relation relation, CTerm left, CTerm right) {
    constexpr COp signs[] = {COp::equal,   COp::unequal, COp::less,
                             COp::at_most, COp::greater, COp::at_least};
    const auto is_unsigned = [](const CTerm& side) {
      return side.written.kind == COp::integer ? side.range.least >= 0 : !side.written.is_signed;
    };
    if (is_unsigned(left) && is_unsigned(right)) {
      return c_apply(signs[static_cast<Index>(relation)], as_unsigned(std::move(left)),
                     as_unsigned(std::move(right)));
    }
    const CType type = type_for(hull(left.range, right.range));
    return c_apply(signs[static_cast<Index>(relation)], as_signed(std::move(left), type),
                   as_signed(std::move(right), type));
  }

  static constexpr CTerm select(CExpression condition, CTerm then, CTerm otherwise) {
    const Interval range = hull(then.range, otherwise.range);
    const CType type = type_for(range);
    const bool is_narrow = then.range.span() == 0 && otherwise.range.span() == 0;
    CExpression whole = c_apply(COp::choice, std::move(condition), in(type, std::move(then)),
                                in(type, std::move(otherwise)));
    whole.is_signed = true;
    whole.width = is_narrow ? 16 : type.width;
    return {std::move(whole), range};
  }

  constexpr CTerm calculate(Operator op, CTerm left, CTerm right) {
    const Interval range = calculated(op, left.range, right.range);
    // C rounds towards 0.
    const bool is_call =
        op >= Operator::minimum || (op >= Operator::quotient && left.range.least < 0);
    if (range.span() == 0) {
      return literal(range.least);
    }
    constexpr COp signs[] = {COp::sum, COp::difference, COp::product, COp::quotient,
                             COp::remainder};
    const CType type = type_for(hull(range, hull(left.range, right.range)));
    CExpression whole =
        c_apply(is_call ? COp::call : signs[static_cast<Index>(op)], in(type, std::move(left)));
    if (op != Operator::magnitude) {
      whole.operands.push_back(in(type, std::move(right)));
    }
    if (is_call) {
      whole.text = constants_.function(op, type);
    }
    whole.is_signed = true;
    whole.width = type.width;
    return {std::move(whole), range};
  }

  /// The member of `range` that is nearest to `term`.
  constexpr CTerm clamped(CTerm term, Interval range) {
    if (term.range.most > range.most) {
      term = calculate(Operator::minimum, std::move(term), literal(range.most));
    }
    if (term.range.least < range.least) {
      term = calculate(Operator::maximum, std::move(term), literal(range.least));
    }
    return term;
  }

 private:
  static constexpr CExpression in(const CType& type, CTerm term) {
    const CExpression& own = term.written;
    if (own.kind == COp::integer || (own.is_signed && own.width == type.width)) {
      return std::move(term.written);
    }
    return c_cast(type, std::move(term.written));
  }
  // C widens one signed operand to suit the other.
  static constexpr CExpression as_signed(CTerm term, const CType& type) {
    if (term.written.is_signed) {
      return std::move(term.written);
    }
    return c_cast(type, std::move(term.written));
  }
  static constexpr CExpression as_unsigned(CTerm term) {
    if (term.written.kind == COp::integer) {
      return c_ordinal(term.range.least);
    }
    return std::move(term.written);
  }

  CConstants& constants_;
};

}  // namespace hintsynth::detail
