// What a step of a program means. It is written once, over the kind of value that it is computed
// in: plain numbers here, and elsewhere sets of inputs, BDDs or the wires of a circuit.
#pragma once

#include <concepts>
#include <utility>

#include "hintsynth/controller/program.hpp"

namespace hintsynth {
namespace detail {

/// Conditions that can be combined. A default `Truth` is false.
template <class A>
concept BooleanAlgebra = requires(A algebra, typename A::Truth truth) {
  { !truth } -> std::same_as<typename A::Truth>;
  { truth.is_false() || truth.is_true() } -> std::same_as<bool>;
  { algebra.ite(truth, truth, truth) } -> std::same_as<typename A::Truth>;
};

/// Holds the letter and the registers of a step. A `Number` is the value of a signal or register.
template <class D>
concept StepDomain = BooleanAlgebra<D> &&
    requires(D domain, typename D::Truth truth, typename D::Number number, const Gate& leaf,
             const Signal& signal, Index reg, Index value) {
  { domain.test(leaf) } -> std::same_as<typename D::Truth>;
  { domain.literal(reg, value) } -> std::same_as<typename D::Number>;  // `reg` may be `none`.
  { domain.content(reg) } -> std::same_as<typename D::Number>;
  { domain.read(signal) } -> std::same_as<typename D::Number>;
  { domain.select(truth, number, number) } -> std::same_as<typename D::Number>;
  // Plus one where the first condition holds, and minus one where the second does.
  { domain.counted(reg, number, truth, truth) } -> std::same_as<typename D::Number>;
  domain.write(signal, number);
};

template <StepDomain D>
class Interpreter : public D {
 public:
  using Truth = typename D::Truth;
  using Number = typename D::Number;

  template <class... Arguments>
  constexpr explicit Interpreter(const Program& program, Arguments&&... of_domain)
      : D(std::forward<Arguments>(of_domain)...), program_(program) {}

  [[nodiscard]] constexpr const Program& program() const { return program_; }

  /// Each gate is evaluated at most once, and only if it matters. Known registers settle most
  /// choices, so a step of a large program visits few of its gates.
  constexpr Truth holds(Wire wire) {
    if (steps_.size() <= wire.gate()) {
      steps_.resize(program_.logic.size(), 0);
      values_.resize(program_.logic.size());
    }
    for (Index number = wire.gate(); steps_[wire.gate()] != step_;) {
      const Gate gate = program_.logic[number];
      if (const Index operand = missing_operand(gate); operand != none) {
        waiting_.push_back(std::exchange(number, operand));
      } else {
        values_[number] = compute(gate);
        steps_[number] = step_;
        number = waiting_.empty() ? number : waiting_.pop_back();
      }
    }
    return known(wire);
  }

  /// The position of the first rule whose condition is plainly true, or `none`.
  constexpr Index applying(const List<Rule>& rules) {
    for (Index at = 0; at < rules.size(); ++at) {
      if (holds(rules[at].when).is_true()) {
        return at;
      }
    }
    return none;
  }

  constexpr Number assigned(const Assignment& output) {
    return outcome(output.rules, D::literal(none, 0), none);
  }
  /// In order, so that each may read those before it.
  constexpr void assign_outputs() {
    for (const Assignment& output : program_.outputs) {
      D::write(program_.signals[output.signal], assigned(output));
    }
  }
  /// What register `reg` holds after the step.
  constexpr Number next_value(Index reg) {
    return outcome(program_.registers[reg].rules, D::content(reg), reg);
  }

  /// Call it when the letter or the registers have changed.
  constexpr void forget() { ++step_; }
  /// The same, and frees the values.
  constexpr void release() {
    steps_ = {};
    values_ = {};
  }

 private:
  [[nodiscard]] constexpr Truth known(Wire wire) const {
    if (wire.is_negated()) {
      return !values_[wire.gate()];
    }
    return values_[wire.gate()];
  }

  [[nodiscard]] constexpr Index missing_operand(const Gate& gate) const {
    for (Index at = 0; at < gate.arity(); ++at) {
      const bool matters = at == 0 || !known({gate.first ^ (at - 1)}).is_false();
      if (matters && steps_[gate.operand(at).gate()] != step_) {
        return gate.operand(at).gate();
      }
    }
    return none;
  }

  constexpr Truth compute(const Gate& gate) {
    if (gate.arity() == 0) {
      return D::test(gate);
    }
    const Truth condition = known({gate.first});
    if (condition.is_true()) {
      return known({gate.second});
    }
    Truth otherwise{};
    if (gate.kind == Gate::Kind::choice) {
      otherwise = known({gate.third});
    }
    if (condition.is_false()) {
      return otherwise;
    }
    return D::ite(condition, known({gate.second}), otherwise);
  }

  // Folds the chain of rules from its end. Counting is done last, so all rules share one adder.
  constexpr Number outcome(const List<Rule>& rules, const Number& old, Index reg) {
    Number value = old;
    Truth up{};
    Truth down{};
    const Index last = applying(rules);
    for (Index at = last == none ? rules.size() : last + 1; at-- > 0;) {
      const Rule& rule = rules[at];
      if (const Truth when = known(rule.when); !when.is_false()) {
        value = D::select(when, source(rule, old, reg), value);
        up = with(up, when, rule.action == Rule::Action::increment);
        down = with(down, when, rule.action == Rule::Action::decrement);
      }
    }
    if (up.is_false() && down.is_false()) {
      return value;
    }
    const Truth is_full = D::test({Gate::Kind::at_least, reg, program_.registers[reg].most});
    const Truth is_empty = !D::test({Gate::Kind::at_least, reg, 1});
    up = with(up, is_full, false);
    return D::counted(reg, value, up, with(down, is_empty, false));
  }

  constexpr Number source(const Rule& rule, const Number& old, Index reg) {
    switch (rule.action) {
      case Rule::Action::set: return D::literal(reg, rule.value);
      case Rule::Action::copy_signal: return D::read(program_.signals[rule.value]);
      case Rule::Action::copy_register: return D::content(rule.value);
      default: return old;
    }
  }

  // `truth`, but `value` where `where` holds.
  constexpr Truth with(const Truth& truth, const Truth& where, bool value) {
    if (value) {
      return D::ite(where, where, truth);
    }
    if (truth.is_false()) {
      return truth;
    }
    return D::ite(where, Truth{}, truth);
  }

  const Program& program_;
  List<Truth> values_;   // By gate.
  List<Index> steps_;    // By gate: the `step_` in which its value was computed.
  List<Index> waiting_;  // A stack, as a chain of gates may be longer than the call stack allows.
  Index step_ = 1;
};

/// One letter and one state. A condition is one of the two constant wires.
struct PlainNumbers {
  using Truth = Wire;
  using Number = Index;

  const List<Index>& registers;
  Letter letter;

  constexpr PlainNumbers(const List<Index>& contents, Letter bits)
      : registers(contents), letter(std::move(bits)) {}

  static constexpr Wire ite(Wire when, Wire then, Wire otherwise) {
    return when.is_true() ? then : otherwise;
  }
  [[nodiscard]] constexpr Wire test(const Gate& leaf) const {
    return leaf.test(registers, letter) ? true_wire : false_wire;
  }
  static constexpr Index literal(Index /*reg*/, Index value) { return value; }
  [[nodiscard]] constexpr Index content(Index reg) const { return registers[reg]; }
  [[nodiscard]] constexpr Index read(const Signal& signal) const { return signal.read(letter); }
  static constexpr Index select(Wire when, Index then, Index otherwise) {
    return when.is_true() ? then : otherwise;
  }
  static constexpr Index counted(Index /*reg*/, Index value, Wire up, Wire down) {
    return value + up.id - down.id;
  }
  constexpr void write(const Signal& signal, Index value) { signal.write(letter, value); }
};

}  // namespace detail

/// One step of a program, with the value of each wire in it.
class Evaluation {
 public:
  /// Assigns the outputs. Those that the program does not assign are read from `letter`.
  constexpr Evaluation(const Program& program, const List<Index>& registers, Letter letter)
      : step_(program, registers, std::move(letter)) {
    step_.assign_outputs();
  }

  /// The inputs, with the outputs filled in.
  [[nodiscard]] constexpr const Letter& letter() const { return step_.letter; }
  constexpr bool holds(Wire wire) { return step_.holds(wire).is_true(); }
  /// The position of the rule that applies, or `none`.
  constexpr Index applying(const List<Rule>& rules) { return step_.applying(rules); }

  constexpr List<Index> next_registers() {
    List<Index> next(step_.registers.size());
    for (Index at = 0; at < next.size(); ++at) {
      next[at] = step_.next_value(at);
    }
    return next;
  }

 private:
  detail::Interpreter<detail::PlainNumbers> step_;
};

}  // namespace hintsynth
