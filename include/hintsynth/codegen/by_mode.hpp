// Finds the mode by which a chain of rules is sorted, if it is.
#pragma once

#include "hintsynth/controller/program.hpp"

namespace hintsynth::detail {

struct RulesByMode {
  Index mode = none;  ///< A register.
  /// For each of its values the rules that can apply, without their test of it. With no mode there
  /// is one case.
  List<List<Rule>> cases{};

  [[nodiscard]] constexpr List<Wire> wires() const {
    List<Wire> all;
    for (const List<Rule>& rules : cases) {
      all.append(wires_of(rules));
    }
    return all;
  }
};

/// The value of register `mode` that `when` asks for first, or `none`. That test is then taken off.
constexpr Index take_mode(const Logic& logic, Index mode, Wire& when) {
  const bool is_joined = !when.is_negated() && logic[when.gate()].kind == Gate::Kind::conjunction;
  const Wire first = is_joined ? logic[when.gate()].operand(0) : when;
  const Gate& test = logic[first.gate()];
  const bool is_zero = first.is_negated() && test == Gate{Gate::Kind::at_least, mode, 1};
  if (!is_zero && (first.is_negated() || test.kind != Gate::Kind::equals || test.first != mode)) {
    return none;
  }
  when = is_joined ? logic[when.gate()].operand(1) : true_wire;
  return is_zero ? 0 : test.second;
}

/// Rules are sorted by a register with three named values or more if each asks first for one of
/// them, or else always applies.
constexpr RulesByMode by_mode(const Program& program, const List<Rule>& rules, bool may_sort) {
  const auto is_sorted_by = [&](Index mode) {
    const Register& own = program.registers[mode];
    for (Wire when : mapped(rules, &Rule::when)) {
      if (!when.is_constant() && take_mode(program.logic, mode, when) > own.most) {
        return false;
      }
    }
    return own.most >= 2 && own.values.size() > own.most && 2 * rules.size() > own.most + 2 &&
           !rules[0].when.is_constant();
  };
  RulesByMode found;
  for (Index reg = 0; may_sort && reg < program.registers.size(); ++reg) {
    found.mode = found.mode == none && is_sorted_by(reg) ? reg : found.mode;
  }
  found.cases.resize(found.mode == none ? 1 : program.registers[found.mode].most + 1);
  for (Rule rule : rules) {
    const Index only = found.mode == none ? none : take_mode(program.logic, found.mode, rule.when);
    for (Index value = 0; value < found.cases.size() && !rule.when.is_false(); ++value) {
      List<Rule>& own = found.cases[value];
      if ((only == none || only == value) && (own.empty() || !own.back().when.is_true())) {
        own.push_back(rule);
      }
    }
  }
  return found;
}

}  // namespace hintsynth::detail
