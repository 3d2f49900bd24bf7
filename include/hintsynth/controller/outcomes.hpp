// Where two chains of rules give the same value, as a condition that needs no arithmetic on timers.
#pragma once

#include <algorithm>

#include "hintsynth/controller/embed.hpp"

namespace hintsynth::detail {

/// Compares rules for one output or register. Its conditions may miss that two different actions
/// happen to give the same large number.
class Outcomes {
 public:
  /// `reg` is `none` for an output. Its values are in `range`.
  constexpr Outcomes(Program& program, Index reg, Interval range)
      : program_(program), logic_(program.logic), reg_(reg), range_(range) {}

  /// What applies where no rule does.
  [[nodiscard]] constexpr Rule otherwise() const {
    return {true_wire, reg_ == none ? Rule::Action::set : Rule::Action::copy_register,
            reg_ == none ? 0 : reg_};
  }

  /// Whether `rule` gives a number that only a term can describe.
  [[nodiscard]] constexpr bool calculates(const Rule& rule) const {
    return rule.action == Rule::Action::compute ||
           (rule.action == Rule::Action::copy_signal && program_.signals[rule.value].is_wide()) ||
           (rule.action == Rule::Action::copy_register &&
            program_.registers[rule.value].kind == Register::Kind::number);
  }

  /// Where `rule` gives what the rules of `chain` from number `first` on do.
  constexpr Wire agree(const Rule& rule, const List<Rule>& chain, Index first = 0) {
    Wire same = alike(rule, otherwise());
    for (Index at = chain.size(); at-- > first;) {
      const Wire here = alike(rule, chain[at]);
      same = logic_.choose(chain[at].when, here, same);
    }
    return same;
  }

  constexpr Wire agree(const List<Rule>& one, const List<Rule>& other) {
    Wire same = agree(otherwise(), other);
    for (Index at = one.size(); at-- > 0;) {
      const Wire here = agree(one[at], other);
      same = logic_.choose(one[at].when, here, same);
    }
    return same;
  }

 private:
  static constexpr Integer most_listed = 64;

  constexpr Wire alike(const Rule& one, const Rule& other) {
    if (one.action == other.action && one.value == other.value) {
      return true_wire;
    }
    if (calculates(one) || calculates(other)) {
      const Wire left = term_of(one);
      return logic_.compare(Relation::equal, left, term_of(other));
    }
    Wire same = false_wire;
    const bool counts_far = reg_ != none && is_clock(program_.registers[reg_]);
    for (Index value = 0;
         value <= (counts_far ? 1 : (std::min)(range_.most - range_.least, most_listed)); ++value) {
      const Wire first = gives(one, value);
      same = logic_.either(same, logic_.both(first, gives(other, value)));
    }
    const auto stays_full = [&](const Rule& rule) {
      return rule.action == Rule::Action::increment ||
             (rule.action == Rule::Action::copy_register && rule.value == reg_);
    };
    if (stays_full(one) && stays_full(other)) {
      same = logic_.either(same, logic_.at_least(reg_, program_.registers[reg_].most));
    }
    return same;
  }

  constexpr Wire holds(Index reg, Index value) {
    const Register& own = program_.registers[reg];
    return value > (is_clock(own) ? 0 : own.most) ? false_wire : logic_.equals(reg, value);
  }

  constexpr Wire gives(const Rule& rule, Index value) {
    switch (rule.action) {
      case Rule::Action::set: return rule.value == value ? true_wire : false_wire;
      case Rule::Action::increment: return value == 0 ? false_wire : holds(reg_, value - 1);
      case Rule::Action::decrement: return holds(reg_, value + 1);
      case Rule::Action::copy_register: return holds(rule.value, value);
      default: break;
    }
    const bool has_value = value <= program_.signals[rule.value].last_value();
    return has_value ? program_.has_value(rule.value, value) : false_wire;
  }

  constexpr Wire term_of(const Rule& rule) {
    if (rule.action == Rule::Action::set) {
      return logic_.literal(range_.least + rule.value);
    }
    Wire term{rule.value};
    if (rule.action == Rule::Action::increment || rule.action == Rule::Action::decrement) {
      term = logic_.plus(program_.content(reg_), rule.action == Rule::Action::increment ? 1 : -1);
    } else if (rule.action != Rule::Action::compute) {
      term = rule.action == Rule::Action::copy_signal ? program_.number_in(rule.value)
                                                      : program_.content(rule.value);
      term = logic_.plus(term, range_.least - logic_.range(term).least);
    }
    return logic_.within(term, range_);
  }

  Program& program_;
  Logic& logic_;
  Index reg_;
  Interval range_;
};

/// A wire of `original`: that this step gives each output of `changed`, and each register on which
/// they depend, the same value by the rules of either. If that holds at every step, the two have
/// the same runs for all valid settings. They must differ only in their rules.
constexpr Wire agreement(Program& original, const Program& changed) {
  Wire all = true_wire;
  const auto add = [&](Index reg, Interval range, const List<Rule>& one, const List<Rule>& other) {
    const Wire same = Outcomes(original, reg, range).agree(one, other);
    all = original.logic.both(all, same);
  };
  for (Index at = 0; at < original.outputs.size(); ++at) {
    const Assignment& own = original.outputs[at];
    add(none, original.signals[own.signal].range, own.rules, changed.outputs[at].rules);
  }
  const List<bool> live = live_registers(changed, {});
  for (Index reg = 0; reg < live.size(); ++reg) {
    if (const Register& own = original.registers[reg]; live[reg]) {
      add(reg, own.range(), own.rules, changed.registers[reg].rules);
    }
  }
  return original.logic.either(!original.valid, all);
}

}  // namespace hintsynth::detail
