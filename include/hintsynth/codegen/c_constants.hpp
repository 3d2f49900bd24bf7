// The macros, the lists of numbers and the small functions of one C header.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_value.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/number/phrase.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/text/filled.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

class CConstants {
 public:
  constexpr CConstants(CodeNames& names, std::uint64_t tick) : names_(names), tick_(tick) {}

  /// The same name and value give the same macro.
  constexpr Text define(std::string_view name, Integer value, Text meaning = {}) {
    const Text wanted = upper_case(in_words(name));
    const Index number = known_macros_.intern(wanted + " " + signed_decimal(value));
    if (number == macros_.size()) {
      macros_.push_back({names_.take_macro(wanted), value, std::move(meaning)});
    }
    return macros_[number].name;
  }

  constexpr CExpression named(const Constant& constant, Text meaning = {}) {
    CExpression macro = c_name(define(constant.name, constant.value, std::move(meaning)));
    macro.is_signed = constant.value < 0;
    macro.width = width_holding(static_cast<Index>(magnitude(constant.value)));
    return macro;
  }

  /// `value` by the nearest of the register's constants, if one is close. A monitor often counts to
  /// one less or one more than the number that the user wrote.
  constexpr CExpression bound(const Register& reg, Index value) {
    Constant best;
    std::int64_t distance = value < 2 ? 1 : 3;
    for (Constant constant : reg.constants) {
      const std::string_view name = constant.name;
      if (name.ends_with(" + 1") || name.ends_with(" - 1")) {
        constant = {name.substr(0, name.size() - 4),
                    constant.value + (name.ends_with(" + 1") ? -1 : 1)};
      }
      const std::int64_t own =
          value < constant.value ? constant.value - value : value - constant.value;
      if (own < distance && plain_number(constant.name) < 0 && constant.value >= 0 &&
          constant.value < none) {
        best = constant;
        distance = own;
      }
    }
    if (best.name.empty()) {
      return c_ordinal(value);
    }
    const auto steps = static_cast<Index>(best.value);
    Text meaning;
    if (reg.kind == Register::Kind::timer && tick_ != 0) {
      meaning = duration_text(steps, tick_);
    }
    return c_plus(named(best, std::move(meaning)), value - best.value, value);
  }

  /// Equal lists share their functions, which are named after the first `subject`.
  constexpr CNumbering numbering(const List<Text>& values, std::string_view subject) {
    CNumbering numbers{Numbering(values)};
    if (numbers.empty() || numbers.is_range()) {
      return numbers;
    }
    const Index known = known_lists_.intern(values);
    if (known == lists_.size()) {
      numbers.to_number = names_.take_global(Text{subject} + "_number");
      numbers.to_code = names_.take_global(Text{subject} + "_position");
      lists_.push_back(numbers);
    }
    return lists_[known];
  }

  /// The name of the function for Operator::quotient or a later one, in a signed type.
  constexpr Text function(Operator op, const CType& type) {
    constexpr std::string_view names[] = {"floor_div", "floor_mod", "min", "max", "abs"};
    constexpr std::string_view bodies[] = {
        "($1 a, $1 b) { return (a < 0) ? (-1 - ((-1 - a) / b)) : (a / b); }",
        "($1 a, $1 b) { return (a < 0) ? ((b - 1) - ((-1 - a) % b)) : (a % b); }",
        "($1 a, $1 b) { return (a < b) ? a : b; }", "($1 a, $1 b) { return (a > b) ? a : b; }",
        "($1 a) { return (a < 0) ? -a : a; }"};
    const Index at = static_cast<Index>(op) - static_cast<Index>(Operator::quotient);
    const Text wanted = Text(names[at]) + (type.width == 64 ? "64" : "");
    if (known_functions_.intern(wanted) == functions_.size()) {
      functions_.push_back(names_.take_global(wanted));

      function_lines_.push_back(
          filled(Text("static inline $1 $0") + bodies[at], functions_.back(), type.text()));
    }
    return functions_[known_functions_.find(wanted)];
  }

  constexpr void write_macros(CodeLines& lines) const {
    for (const Macro& macro : macros_) {
      lines.add_remarked(filled(macro.value < 0 ? "#define $0 ($1)" : "#define $0 $1u", macro.name,
                                signed_decimal(macro.value)),
                         macro.meaning);
    }
    if (!macros_.empty()) {
      lines.blank();
    }
  }

  constexpr void write_functions(CodeLines& lines) const {
    for (const Text& function : function_lines_) {
      lines.add(function);
      lines.blank();
    }
    for (const CNumbering& list : lists_) {
      List<Text> numbers;
      List<Text> least;
      List<Text> positions;
      for (Index at = 0; at < list.size(); ++at) {
        numbers.push_back(signed_decimal(list[at]) + "u");
        least.push_back(signed_decimal(list.threshold(at)) + "u");
        positions.push_back(decimal(list.code_at(at)) + "u");
      }
      lines.add_fixed(list_functions, list.to_number, list.to_code, c_uint(list.width()).text(),
                      list.size(), list.size() - 1, separated(numbers, ", "),
                      separated(least, ", "), c_uint(bits_for(list.size())).text(),
                      separated(positions, ", "));
    }
  }

 private:
  struct Macro {
    Text name{};
    Integer value = 0;
    Text meaning{};
  };

  static constexpr std::string_view list_functions = R"(
static inline $2 $0(unsigned position) {
  static const $2 numbers[$3] = {$5};
  return numbers[(position < $4u) ? position : $4u];
}

/* The position in that list of the nearest number, and of the lower of two. */
static inline unsigned $1($2 number) {
  static const $2 least[$3] = {$6};
  static const $7 positions[$3] = {$8};
  unsigned at = $4u;
  while (number < least[at]) {
    at--;
  }
  return positions[at];
}

)";

  CodeNames& names_;
  std::uint64_t tick_;
  Interner<Text> known_macros_;
  List<Macro> macros_;
  Interner<List<Text>> known_lists_;
  List<CNumbering> lists_;
  Interner<Text> known_functions_;
  List<Text> functions_;
  List<Text> function_lines_;
};

}  // namespace hintsynth::detail
