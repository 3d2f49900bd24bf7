// A formula written in C++, as a list of instructions that name their signals, and how it is made
// into a Formula. Operands come first, so nothing here recurses.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/step_count.hpp"
#include "hintsynth/ltl/term_maker.hpp"

namespace hintsynth::detail {

struct Instruction {
  enum class Kind : std::uint8_t {
    logic,  ///< `op` on `operands` formulas.
    test,   ///< `signal` is on, or if `compared` has `value`.
    rose,
    fell,
    changed,
    // From here on they give or take terms.
    signal,
    value,
    number,  ///< `number`, plus `first` in steps.
    count,
    indicator,
    earlier,  ///< `prev` of a term.
    sampled,
    arithmetic,
    comparison,
  };
  Kind kind = Kind::logic;
  Op op = Op::truth;
  Index operands = 0;
  Text signal{};
  Text value{};
  bool compared = false;
  StepCount first{};  ///< With `last`, the window of a bounded operator. Alone, that of `held`.
  StepCount last{};
  Integer number = 0;
  Operator operation = Operator::sum;
  Relation relation = Relation::equal;
};

class PostfixResolver {
 public:
  constexpr PostfixResolver(const Signals& signals, Formulas& formulas, std::uint64_t tick)
      : signals_(signals), formulas_(formulas), tick_(tick) {}

  constexpr Result<Formula> operator()(const List<Instruction>& program) {
    for (const Instruction& instruction : program) {
      if (instruction.kind >= Kind::signal) {
        on_terms(instruction);
      } else {
        stack_.push_back(formula(instruction));
      }
      if (!stack_.empty() && formulas_.depth(stack_.back()) > max_formula_depth) {
        fail(Text{"the formula is nested more than "} + decimal(max_formula_depth) +
             " levels deep");
      }
      if (errors_.failed()) {
        return Diagnostic{.message = errors_.error().message};
      }
    }
    return stack_.back();
  }

 private:
  using Kind = Instruction::Kind;

  constexpr void fail(Text message) { errors_.fail(0, std::move(message)); }

  constexpr Comparand amount(const StepCount& count) {
    const Result<std::int64_t> fixed = count.fixed_steps(tick_);
    if (!fixed) {
      fail(fixed.error().message);
    }
    Comparand total;
    for (const auto& [name, is_subtracted] : count.settings()) {
      const Index at = signals_.find(name);
      if (at == none || signals_[at].role != Role::setting) {
        fail(Text{"'"} + name + "' is not a setting");
        return {};
      }
      const Comparand own = comparand_of(formulas_, signals_, at);
      const Operator op = is_subtracted ? Operator::difference : Operator::sum;
      if (total.is_constant() && !is_subtracted) {
        total = own;
      } else {
        total = maker_.apply(op, total, own, 0);
      }
    }
    const Integer rest = fixed.value_or(0);
    return maker_.apply(rest < 0 ? Operator::difference : Operator::sum, total,
                        {.constant = magnitude(rest)}, 0);
  }

  constexpr Bound bound(const StepCount& count) {
    if (!count.settings().empty()) {
      return {0, maker_.term_of(amount(count))};
    }
    const Result<Index> number = count.steps(tick_);
    if (!number) {
      fail(number.error().message);
    }
    return {number.value_or(0)};
  }

  constexpr Formula pop(bool about_past) {
    if (about_past && formulas_.has_future(stack_.back())) {
      fail("an operator about the past cannot hold a future operator");
    }
    return stack_.pop_back();
  }

  constexpr Formula formula(const Instruction& instruction) {
    switch (instruction.kind) {
      case Kind::test: return test(instruction);
      case Kind::rose: return rose(formulas_, pop(true));
      case Kind::fell: return fell(formulas_, pop(true));
      case Kind::changed: return changed(formulas_, pop(true));
      default: break;
    }
    const Op op = instruction.op;
    List<Formula> operands(instruction.operands);
    for (Index at = operands.size(); at-- > 0;) {
      operands[at] = pop(op >= Op::previous);
    }
    const Bound first = bound(instruction.first);
    const Bound last = bound(instruction.last);
    const auto within = [&](Op kind) {
      return windowed(formulas_, kind, first, last, operands[0], operands.back());
    };
    switch (op) {
      case Op::truth: return true_formula;
      case Op::falsity: return false_formula;
      case Op::held: return held(formulas_, signals_, operands[0], first);
      case Op::delay: return windowed(formulas_, Op::next, first, first, operands[0], operands[0]);
      case Op::bounded_eventually: return within(Op::eventually);
      case Op::bounded_always: return within(Op::always);
      case Op::bounded_until: return within(Op::until);
      default: break;
    }
    return operands.size() == 1 ? formulas_.unary(op, operands[0])
                                : formulas_.junction(op, std::move(operands));
  }

  // `none` after a failure.
  constexpr Index find(const Instruction& instruction, bool enumerated) {
    const Index index = signals_.find(instruction.signal);
    if (index == none) {
      refuse(instruction, "is not a signal of the alphabet");
    } else if (signals_[index].is_boolean() == enumerated) {
      refuse(instruction, enumerated ? "is Boolean and has no named values"
                                     : "is an enumeration; say which value it has");
    }
    return errors_.failed() ? none : index;
  }

  constexpr void refuse(const Instruction& instruction, std::string_view reason) {
    fail(Text{"'"} + instruction.signal + "' " + reason);
  }

  constexpr Formula test(const Instruction& instruction) {
    const Index index = find(instruction, instruction.compared);
    if (index == none) {
      return true_formula;
    }
    const Index value = instruction.compared ? find_value(signals_[index], instruction.value) : 1;
    if (value == none && instruction.value.empty()) {
      refuse(instruction, "is given an enumerator that describe() does not list");
    } else if (value == none) {
      refuse(instruction, Text{"has no value '"} + instruction.value + "'");
    }
    return value == none ? true_formula : formulas_.has_value(signals_[index], value);
  }

  constexpr void on_terms(const Instruction& instruction) {
    Comparand term;
    switch (instruction.kind) {
      case Kind::signal:
        if (const Index signal = find(instruction, true); signal != none) {
          term = comparand_of(formulas_, signals_, signal);
        }
        break;
      case Kind::value:
        if (instruction.value.empty()) {
          fail("an enumerator is not listed by describe()");
        }
        term.value_name = instruction.value;
        break;
      case Kind::number:
        term = maker_.apply(Operator::sum, amount(instruction.first),
                            {.constant = std::clamp(instruction.number, -huge, huge)}, 0);
        break;
      case Kind::count: {
        const Formula reset = pop(true);
        term.term = formulas_.count(pop(true), reset);
        break;
      }
      case Kind::indicator: term.term = formulas_.unary(Op::indicator, pop(true)); break;
      case Kind::earlier: term = maker_.earlier(terms_.pop_back()); break;
      case Kind::sampled: {
        const Formula when = pop(true);
        term = maker_.sampled(terms_.pop_back(), when);
        break;
      }
      default: {
        const Comparand right = terms_.pop_back();
        if (instruction.kind == Kind::comparison) {
          stack_.push_back(maker_.compare(terms_.pop_back(), instruction.relation, right, 0));
          return;
        }
        term = maker_.apply(instruction.operation, terms_.pop_back(), right, 0);
      }
    }
    terms_.push_back(std::move(term));
  }

  static constexpr Integer huge = Integer{1} << 40U;  // Past every limit, and safe to negate.

  const Signals& signals_;
  Formulas& formulas_;
  std::uint64_t tick_;
  Scanner errors_{""};  // It has no text, and only keeps the first error.
  TermMaker maker_{errors_, formulas_, signals_};
  List<Formula> stack_;
  List<Comparand> terms_;
};

}  // namespace hintsynth::detail
