// The tests of one signal or register, of which conditions are made.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/codegen/c_variables.hpp"

namespace hintsynth::detail {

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
  const auto at_least = [&](Index rank) {
    if (is_rounded) {
      return c_apply(COp::at_least, value.value(), c_ordinal(numbers.threshold(rank)));
    }
    const CExpression least = value.literal(code_at(rank));
    if (value.unchecked) {
      return c_apply(COp::at_least, value.as_unsigned(value.value()), value.as_unsigned(least));
    }
    return c_apply(COp::at_least, value.value(), least);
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
        excluded.push_back(c_apply(COp::unequal, value.value(), value.literal(code_at(one))));
      }
    } else if (first == 0 && is_open) {
      return c_truth(false);
    } else if (first == 0) {
      excluded.push_back(at_least(end));
    } else if (is_open) {
      excluded.push_back(c_not(at_least(first)));
    } else {
      excluded.push_back(c_apply(COp::disjunction, c_not(at_least(first)), at_least(end)));
    }
  }
  return c_all(excluded);
}

/// That `value` is one of those that `values` marks.
constexpr CExpression is_one_of(const CValue& value, const List<bool>& values) {
  if (!values.contains(true) || !values.contains(false)) {
    return c_truth(values[0]);
  }
  CExpression listed = c_not(avoids(value, values, true));
  CExpression others = avoids(value, values, false);
  // Of two equal ways, the better one names values, and has no range that ends with the last.
  const bool names_one =
      !value.names.empty() && others.kind == COp::unequal && listed.kind != COp::equal;
  if (test_count(others) < test_count(listed) ||
      (test_count(others) == test_count(listed) && (value.unchecked ? values.back() : names_one))) {
    return others;
  }
  return listed;
}

/// The gate that tests one bit of a signal.
constexpr CExpression bit_test(const Gate& gate, const Signals& signals,
                               const CPartVariables& part) {
  const CValue& value = part.signals[signals.owner_index(gate.first)];
  if (value.is_bool()) {
    return value.access;
  }
  const Index mask = Index{1} << (gate.first - signals.owner(gate.first).first_bit);
  return c_apply(COp::unequal, c_apply(COp::bitwise_and, value.code(), c_number(mask)),
                 c_number(0));
}

/// The gate that holds if one register leads another.
constexpr CExpression lead_test(const Gate& gate, const Program& program,
                                const CPartVariables& part, CConstants& constants) {
  const CValue& first = part.registers[gate.first];
  const CValue& second = part.registers[gate.second];
  if (gate.first == gate.second || gate.third > first.most) {
    return c_truth(gate.third == 0);
  }
  CExpression least = second.code();
  if (gate.third != 0) {
    CExpression lead = constants.bound(program.registers[gate.first], gate.third);
    least = c_arithmetic(COp::sum, std::move(least), std::move(lead),
                         std::int64_t{second.most} + gate.third);
  }
  return c_apply(COp::at_least, first.code(), std::move(least));
}

/// A gate that has no operand.
constexpr CExpression gate_test(const Gate& gate, const Program& program,
                                const CPartVariables& part, CConstants& constants) {
  if (gate.kind == Gate::Kind::bit) {
    return bit_test(gate, program.signals, part);
  }
  if (gate.kind == Gate::Kind::leads) {
    return lead_test(gate, program, part, constants);
  }
  if (gate.kind == Gate::Kind::falsity || gate.second > part.registers[gate.first].most) {
    return c_truth(false);
  }
  const CValue& value = part.registers[gate.first];
  const bool is_equality = gate.kind == Gate::Kind::equals;
  if (value.is_bool()) {
    return value.access;
  }
  if (value.is_unlisted) {
    return c_apply(is_equality ? COp::equal : COp::at_least, value.access,
                   value.literal(gate.second));
  }
  if (value.numbers.differs_from_codes()) {
    List<bool> holds;
    for (Index code = 0; code <= value.most; ++code) {
      holds.push_back(is_equality ? code == gate.second : code >= gate.second);
    }
    return is_one_of(value, holds);
  }
  CExpression bound = constants.bound(program.registers[gate.first], gate.second);
  if (!is_equality && bound.kind == COp::ordinal && gate.second == 1) {
    return c_apply(COp::unequal, value.access, c_number(0));
  }
  if (!is_equality && bound.kind == COp::sum && bound.operands[1].value == 1) {
    return c_apply(COp::greater, value.access, bound.operands[0]);
  }
  return c_apply(is_equality ? COp::equal : COp::at_least, value.access, std::move(bound));
}

}  // namespace hintsynth::detail
