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

  /// Makes the named bounds of these timers known, so that those of others can be derived from
  /// them.
  constexpr void add_times(const List<Register>& registers) {
    for (const Register& reg : registers) {
      for (const Constant& constant : named_bounds(reg)) {
        if (reg.kind == Register::Kind::timer && constant.value >= least_summand &&
            times_.size() < most_times && !times_.contains(constant)) {
          times_.push_back(constant);
        }
      }
    }
  }

  /// `value` as one of the register's constants, plus or less the fewest other times, and a tick or
  /// two. A monitor often counts to one less or one more than the number that the user wrote, and a
  /// deadline that must leave room for other waits is their difference.
  constexpr CExpression bound(const Register& reg, Index value) {
    const bool is_time = reg.kind == Register::Kind::timer;
    const Index most = is_time && value >= least_summand ? 3 : 0;
    for (const Integer last_sign : {-1, 1}) {
      for (Index others = 0; others <= most; ++others) {
        for (Integer slack = 0; slack <= (value < 2 ? 0 : 2 + Integer{others}); ++slack) {
          for (const Constant& own : named_bounds(reg)) {
            List<Constant> summands{own};
            if (add_summands(summands, {others, last_sign, slack}, 0, value - own.value)) {
              return sum_of(std::move(summands), value, is_time);
            }
          }
        }
      }
    }
    return c_ordinal(value);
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

  static constexpr Integer least_summand = 8;  // Smaller ones would fit by chance.
  static constexpr Index most_times = 12;

  static constexpr List<Constant> named_bounds(const Register& reg) {
    List<Constant> found;
    for (Constant constant : reg.constants) {
      const std::string_view name = constant.name;
      if (name.ends_with(" + 1") || name.ends_with(" - 1")) {
        constant = {name.substr(0, name.size() - 4),
                    constant.value + (name.ends_with(" + 1") ? -1 : 1)};
      }
      if (plain_number(constant.name) < 0 && constant.value >= 0 && constant.value < none) {
        found.push_back(std::move(constant));
      }
    }
    return found;
  }

  struct Shape {
    Index count = 0;         // Of the other times.
    Integer last_sign = -1;  // With -1, they are all subtracted.
    Integer slack = 0;       // The most ticks that may be left over.
  };

  // Adds times from number `first` on, each with a sign, to close the `gap`.
  constexpr bool add_summands(List<Constant>& summands, Shape shape, Index first,
                              Integer gap) const {
    if (summands.size() > shape.count) {
      return magnitude(gap) <= shape.slack;
    }
    for (Index at = first; at < times_.size(); ++at) {
      for (Integer sign = -1; sign <= shape.last_sign; sign += 2) {
        summands.push_back({times_[at].name, sign * times_[at].value});
        if (times_[at].name != summands[0].name &&
            add_summands(summands, shape, at + 1, gap - summands.back().value)) {
          return true;
        }
        summands.pop_back();
      }
    }
    return false;
  }

  // What is added comes first, so that no step of the sum is negative.
  constexpr CExpression sum_of(List<Constant> summands, Index value, bool is_time) {
    sort(summands, [](const Constant& one, const Constant& other) {
      return one.value >= 0 && other.value < 0;
    });
    CExpression whole;
    Integer total = 0;
    for (const Constant& summand : summands) {
      const Integer steps = magnitude(summand.value);
      Text meaning;
      if (is_time && tick_ != 0) {
        meaning = duration_text(static_cast<Index>(steps), tick_);
      }
      CExpression macro = named({summand.name, steps}, std::move(meaning));
      total += summand.value;
      if (&summand == summands.begin()) {
        whole = std::move(macro);
      } else if (summand.value < 0) {
        whole = c_apply(COp::difference, std::move(whole), std::move(macro));
      } else {
        whole = c_arithmetic(COp::sum, std::move(whole), std::move(macro), total);
      }
    }
    return c_plus(std::move(whole), value - total, value);
  }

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
  List<Constant> times_;
  Interner<List<Text>> known_lists_;
  List<CNumbering> lists_;
  Interner<Text> known_functions_;
  List<Text> functions_;
  List<Text> function_lines_;
};

}  // namespace hintsynth::detail
