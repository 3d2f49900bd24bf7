// How C code reads and writes one signal or register, and converts between its numbers and codes.
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_statement.hpp"
#include "hintsynth/formats/numbering.hpp"

namespace hintsynth::detail {

/// A range is converted by arithmetic, and any other list of numbers by two functions.
struct CNumbering : Numbering {
  Text to_number{};
  Text to_code{};
};

/// A signal whose values are numbers holds the number, and so does a Register::Kind::number. Other
/// registers hold the code.
struct CValue {
  CExpression access{};
  CType type{};
  Index most = 1;      ///< Its last code.
  List<Text> names{};  ///< Of its values; empty where they are written as numbers or truths.
  CNumbering numbers{};
  bool unchecked = false;  ///< The caller sets it, so it may hold anything that its type can.
  bool is_register = false;
  bool is_unlisted = false;  ///< It holds a number from `least` on, and `numbers` is empty.
  Integer least = 0;

  [[nodiscard]] constexpr bool is_bool() const { return type.is_bool(); }
  [[nodiscard]] constexpr bool holds_code() const {
    return is_unlisted ? least == 0 : is_register || !numbers.differs_from_codes();
  }
  /// `operand`, which has this type, as a number. An enumeration may be signed.
  [[nodiscard]] constexpr CExpression as_unsigned(CExpression operand) const {
    if (type.name.empty()) {
      return operand;
    }
    return c_cast(c_type("unsigned"), std::move(operand));
  }

  /// What to compare with a `literal`.
  [[nodiscard]] constexpr CExpression value() const {
    if (is_register) {
      return number_of(access);
    }
    return access;
  }
  /// The value that has `code`, as the user knows it.
  [[nodiscard]] constexpr CExpression literal(Index code) const {
    if (is_bool()) {
      return c_truth(code != 0);
    }
    if (is_unlisted) {
      return c_literal(type, least + code);
    }
    if (!names.empty()) {
      return c_name(names[(std::min)(code, most)]);
    }
    return c_ordinal(numbers.empty() ? code : numbers[(std::min)(code, most)]);
  }
  /// Its code, as an unsigned number.
  [[nodiscard]] constexpr CExpression code() const {
    if (is_bool()) {
      return c_apply(COp::choice, access, c_number(1), c_number(0));
    }
    if (is_unlisted && least != 0) {
      const CExpression bits = c_cast(c_uint(32), access);  // The difference wraps into place.
      const CExpression above = c_apply(COp::difference, bits, c_number(static_cast<Index>(least)));
      return c_apply(COp::choice, c_apply(COp::at_most, access, literal(0)), c_number(0),
                     clamped(above));
    }
    if (holds_code() && unchecked) {
      return clamped(as_unsigned(access));
    }
    if (holds_code()) {
      return as_unsigned(access);
    }
    if (!numbers.is_range()) {
      return c_call(numbers.to_code, access);
    }
    CExpression above = c_plus(access, -numbers.lowest(), most);
    if (numbers.highest() > most_unsigned) {
      above = c_cast(c_type("unsigned"), std::move(above));
    }
    if (!unchecked) {
      return above;
    }
    return if_below(access, numbers.lowest(), c_number(0),
                    if_below(access, numbers.highest(), std::move(above), c_number(most)));
  }
  /// The unsigned expression `code`, with anything past `most` made `most`.
  [[nodiscard]] constexpr CExpression clamped(const CExpression& code) const {
    if (most == 0) {  // Compilers warn of a comparison that is always false.
      return c_apply(COp::bitwise_and, code, c_number(0));
    }
    return if_below(code, most, code, c_number(most));
  }

  /// Gives it the value that has `code`.
  [[nodiscard]] constexpr CStatement set(Index code) const {
    if (is_register && numbers.differs_from_codes()) {
      return c_assign(access, c_ordinal(code));
    }
    return c_assign(access, literal(code));
  }
  [[nodiscard]] constexpr CStatement set_code(CExpression code) const {
    if (holds_code()) {
      return c_assign(access, std::move(code));
    }
    return c_assign(access, number_of(std::move(code)));
  }
  /// `term` is what a term that reads it would then be: its number in a range, and else its code.
  [[nodiscard]] constexpr CStatement set_number(CExpression term) const {
    if (is_bool()) {
      return c_assign(access, c_apply(COp::unequal, std::move(term), c_integer(0)));
    }
    if (term.kind == COp::integer) {
      term = c_literal(type, static_cast<Integer>(term.value));
    }
    if (!is_register && !numbers.is_range()) {
      return set_code(c_cast(c_type("unsigned"), std::move(term)));
    }
    return c_assign(access, std::move(term));
  }

  /// Gives it the code that `source` has.
  [[nodiscard]] constexpr CStatement copy(const CValue& source) const {
    if (source.holds_code() && holds_code() && source.is_bool() == is_bool() && !source.unchecked) {
      return c_assign(access, source.access);
    }
    if (is_bool()) {
      return c_assign(access, c_apply(COp::unequal, source.code(), c_number(0)));
    }
    return set_code(source.code());
  }

  static constexpr CExpression if_below(const CExpression& tested, Integer limit, CExpression then,
                                        CExpression otherwise) {
    return c_apply(COp::choice, c_apply(COp::less, tested, c_number(limit)), std::move(then),
                   std::move(otherwise));
  }

 private:
  [[nodiscard]] constexpr CExpression number_of(CExpression code) const {
    if (!numbers.differs_from_codes()) {
      return code;
    }
    if (!numbers.is_range()) {
      return c_call(numbers.to_number, std::move(code));
    }
    return c_plus(std::move(code), numbers.lowest(), numbers.highest());
  }
};

}  // namespace hintsynth::detail
