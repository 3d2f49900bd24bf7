// How C code reads and writes one signal or register, and converts between its numbers and codes.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/codegen/c_model.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/formats/numbering.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// C gives such a literal a type that holds it, whatever the width of `int`.
constexpr Text c_literal(Integer number) { return signed_decimal(number) + "u"; }

/// A range is converted by arithmetic, and any other list of numbers by two functions.
struct CNumbering : Numbering {
  Text to_number{};
  Text to_code{};
};

/// The functions for the lists of numbers in one header.
class CNumberLists {
 public:
  /// Equal lists share their functions, which are named after the first `subject`.
  constexpr CNumbering of(const List<Text>& values, std::string_view subject, CodeNames& names) {
    CNumbering numbers{Numbering(values)};
    if (numbers.empty() || numbers.is_range()) {
      return numbers;
    }
    const Index known = values_.intern(values);
    if (known == lists_.size()) {
      numbers.to_number = names.take_global(Text{subject} + "_number");
      numbers.to_code = names.take_global(Text{subject} + "_position");
      lists_.push_back(numbers);
    }
    return lists_[known];
  }

  constexpr void write(CodeLines& lines) const {
    for (const CNumbering& list : lists_) {
      const Text type = list.c_type();
      const Text last = c_literal(list.size() - 1);
      const auto add_array = [&](const Text& declaration, auto item) {
        List<Text> items;
        for (Index at = 0; at < list.size(); ++at) {
          items.push_back(c_literal(item(at)));
        }
        lines.add(Text{"static const "} + declaration + "[" + decimal(list.size()) + "] = {" +
                  separated(items, ", ") + "};");
      };
      lines.open(Text{"static inline "} + type + " " + list.to_number + "(unsigned position) {");
      add_array(type + " numbers", [&](Index code) { return list[code]; });
      lines.add(Text{"return numbers[(position < "} + last + ") ? position : " + last + "];");
      lines.close();
      lines.blank();
      lines.add("/* The position in that list of the nearest number, and of the lower of two. */");
      lines.open(Text{"static inline unsigned "} + list.to_code + "(" + type + " number) {");
      add_array(type + " least", [&](Index rank) { return list.threshold(rank); });
      add_array(unsigned_type(bits_for(list.size())) + " positions",
                [&](Index rank) { return list.code_at(rank); });
      lines.add(Text{"unsigned at = "} + last + ";");
      lines.open("while (number < least[at]) {");
      lines.add("at--;");
      lines.close();
      lines.add("return positions[at];");
      lines.close();
      lines.blank();
    }
  }

 private:
  Interner<List<Text>> values_;
  List<CNumbering> lists_;
};

/// A signal whose values are numbers holds the number. A register always holds the code, so that
/// zeroed memory is the initial state.
struct CValue {
  Text access{};
  Text type = "bool";
  Index most = 1;          ///< Its last code.
  List<Text> names{};      ///< Of its values; empty where they are written as numbers or truths.
  bool is_enum = false;    ///< Whether its type is one of the header's enumerations.
  bool unchecked = false;  ///< The caller sets it, so it may hold anything that its type can.
  CNumbering numbers{};
  bool is_register = false;

  [[nodiscard]] constexpr bool is_bool() const { return type == "bool"; }
  [[nodiscard]] constexpr bool holds_code() const {
    return is_register || !numbers.differs_from_codes();
  }

  /// What to compare with a `literal`.
  [[nodiscard]] constexpr Text value() const {
    if (is_register) {
      return number_of(access);
    }
    return access;
  }
  /// The value that has `code`, as the user knows it.
  [[nodiscard]] constexpr Text literal(Index code) const {
    if (is_bool()) {
      return code == 0 ? "false" : "true";
    }
    if (!names.empty()) {
      return names[code < most ? code : most];
    }
    return marked_number(numbers.empty() ? code : numbers[code < most ? code : most]);
  }
  /// What the variable holds for `code`.
  [[nodiscard]] constexpr Text constant(Index code) const {
    if (is_register && numbers.differs_from_codes()) {
      return marked_number(code);
    }
    return literal(code);
  }

  /// Its code, as an unsigned expression that needs no brackets.
  [[nodiscard]] constexpr Text code() const {
    if (is_bool()) {
      return Text{"("} + access + " ? 1u : 0u)";
    }
    if (holds_code()) {
      Text held = Text{is_enum ? "(unsigned)" : ""} + access;
      if (unchecked) {
        return clamped(held);
      }
      return held;
    }
    if (!numbers.is_range()) {
      return numbers.to_code + "(" + access + ")";
    }
    const Text lowest = c_literal(numbers.lowest());
    Text above = Text{numbers.highest() > most_unsigned ? "(unsigned)(" : "("} + access + " - " +
                 lowest + ")";
    if (!unchecked) {
      return above;
    }
    return Text{"(("} + access + " < " + lowest + ") ? 0u : ((" + access + " < " +
           c_literal(numbers.highest()) + ") ? " + above + " : " + c_literal(most) + "))";
  }
  /// What the variable holds for the expression `code`, which needs no brackets.
  [[nodiscard]] constexpr Text from_code(const Text& code) const {
    return Text{"("} + type + ")" + (holds_code() ? code.view() : number_of(code).view());
  }
  /// The unsigned expression `code`, with anything past `most` made `most`.
  [[nodiscard]] constexpr Text clamped(std::string_view code) const {
    if (most == 0) {
      return Text{"("} + code + " & 0u)";
    }
    const Text last = c_literal(most);
    return Text{"(("} + code + " < " + last + ") ? " + code + " : " + last + ")";
  }

 private:
  [[nodiscard]] constexpr Text number_of(const Text& code) const {
    if (!numbers.differs_from_codes()) {
      return code;
    }
    if (!numbers.is_range()) {
      return numbers.to_number + "(" + code + ")";
    }
    return Text{"("} + widened(code, numbers.highest()) + " + " + c_literal(numbers.lowest()) + ")";
  }
};

}  // namespace hintsynth::detail
