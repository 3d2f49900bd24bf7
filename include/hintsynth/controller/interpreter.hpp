// What a step of a program means. It is written once, over the kind of value that it is computed
// in: plain numbers here, and elsewhere sets of inputs, BDDs or the wires of a circuit.
#pragma once

#include <concepts>
#include <utility>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/number/binary.hpp"

namespace hintsynth {
namespace detail {

/// Holds the letter and the registers of a step. A `Number` is the code in a signal or register,
/// and a `Value` is the integer that a term gives.
template <class D>
concept StepDomain = BooleanAlgebra<D> &&
    requires(D domain, typename D::Truth truth, typename D::Number number, const Gate& leaf,
             const Signal& signal, Index reg, Index value, typename D::Value term, Interval range) {
  { domain.test(leaf) } -> std::same_as<typename D::Truth>;
  { domain.literal(reg, value) } -> std::same_as<typename D::Number>;  // `reg` may be `none`.
  { domain.content(reg) } -> std::same_as<typename D::Number>;
  { domain.read(signal) } -> std::same_as<typename D::Number>;
  { domain.select(truth, number, number) } -> std::same_as<typename D::Number>;
  // Plus one where the first condition holds, and minus one where the second does.
  { domain.counted(reg, number, truth, truth) } -> std::same_as<typename D::Number>;
  domain.write(signal, number);
  { domain.integer(range.least) } -> std::same_as<typename D::Value>;
  { domain.number_in(signal) } -> std::same_as<typename D::Value>;
  { domain.number_in(reg, range) } -> std::same_as<typename D::Value>;
  { domain.choose(truth, term, term) } -> std::same_as<typename D::Value>;
  { domain.calculate(Operator::sum, term, term) } -> std::same_as<typename D::Value>;
  { domain.compare(Relation::equal, term, term) } -> std::same_as<typename D::Truth>;
  { domain.code_in(term, range) } -> std::same_as<typename D::Number>;
};

template <StepDomain D>
class Interpreter : public D {
 public:
  using Truth = typename D::Truth;
  using Number = typename D::Number;
  using Value = typename D::Value;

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
      terms_.resize(program_.logic.has_terms() ? values_.size() : 0);
    }
    for (Index number = wire.gate(); steps_[wire.gate()] != step_;) {
      const Gate gate = program_.logic[number];
      if (const Index operand = is_given(number) ? none : missing_operand(gate); operand != none) {
        waiting_.push_back(std::exchange(number, operand));
      } else {
        if (gate.is_term()) {
          terms_[number] = compute_term(gate, program_.logic.range({2 * number}));
        } else if (is_given(number)) {
          values_[number] = given_[number];
        } else {
          values_[number] = compute(gate);
        }
        steps_[number] = step_;
        number = waiting_.empty() ? number : waiting_.pop_back();
      }
    }
    return known(wire);
  }

  constexpr Value value(Wire term) {
    holds(term);
    return terms_[term.gate()];
  }

  /// From now on test number `gate` is `truth`, whatever its operands are.
  constexpr void give(Index gate, Truth truth) {
    given_.resize(program_.logic.size());
    given_[gate] = std::move(truth);
    is_given_.set(gate);
  }

  [[nodiscard]] constexpr bool is_given(Index gate) const {
    return gate < given_.size() && is_given_.test(gate);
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
    return outcome(output.rules, D::literal(none, 0), none, program_.signals[output.signal].range);
  }
  /// In order, so that each may read those before it.
  constexpr void assign_outputs() {
    for (const Assignment& output : program_.outputs) {
      D::write(program_.signals[output.signal], assigned(output));
    }
  }
  /// What register `reg` holds after the step.
  constexpr Number next_value(Index reg) {
    const Register& own = program_.registers[reg];
    return outcome(own.rules, D::content(reg), reg, own.range());
  }

  /// Call it when the letter or the registers have changed.
  constexpr void forget() { ++step_; }
  /// The same, and frees the values.
  constexpr void release() {
    steps_ = {};
    values_ = {};
    terms_ = {};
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
      const bool matters = at == 0 || gate.kind == Gate::Kind::comparison ||
                           gate.kind == Gate::Kind::arithmetic ||
                           !known({gate.first ^ (at - 1)}).is_false();
      if (matters && steps_[gate.operand(at).gate()] != step_) {
        return gate.operand(at).gate();
      }
    }
    return none;
  }

  constexpr Value compute_term(const Gate& gate, Interval range) {
    switch (gate.kind) {
      case Gate::Kind::literal: return D::integer(range.least);
      case Gate::Kind::signal: return D::number_in(program_.signals.owner(gate.first));
      case Gate::Kind::arithmetic:
        return D::calculate(gate.operation(), terms_[gate.first / 2], terms_[gate.second / 2]);
      case Gate::Kind::select: break;
      default: return D::number_in(gate.first, range);
    }
    const Truth condition = known({gate.first});
    if (condition.is_true() || condition.is_false()) {
      return terms_[(condition.is_true() ? gate.second : gate.third) / 2];
    }
    return D::choose(condition, terms_[gate.second / 2], terms_[gate.third / 2]);
  }

  constexpr Truth compute(const Gate& gate) {
    if (gate.kind == Gate::Kind::comparison) {
      return D::compare(gate.relation(), terms_[gate.first / 2], terms_[gate.second / 2]);
    }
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
  constexpr Number outcome(const List<Rule>& rules, const Number& old, Index reg, Interval range) {
    Number code = old;
    Truth up{};
    Truth down{};
    const Index last = applying(rules);
    for (Index at = last == none ? rules.size() : last + 1; at-- > 0;) {
      const Rule& rule = rules[at];
      if (const Truth when = known(rule.when); !when.is_false()) {
        code = D::select(when, source(rule, old, reg, range), code);
        up = with(up, when, rule.action == Rule::Action::increment);
        down = with(down, when, rule.action == Rule::Action::decrement);
      }
    }
    if (up.is_false() && down.is_false()) {
      return code;
    }
    const Truth is_full = D::test({Gate::Kind::at_least, reg, program_.registers[reg].most});
    const Truth is_empty = !D::test({Gate::Kind::at_least, reg, 1});
    up = with(up, is_full, false);
    return D::counted(reg, code, up, with(down, is_empty, false));
  }

  constexpr Number source(const Rule& rule, const Number& old, Index reg, Interval range) {
    switch (rule.action) {
      case Rule::Action::set: return D::literal(reg, rule.value);
      case Rule::Action::copy_signal: return D::read(program_.signals[rule.value]);
      case Rule::Action::copy_register: return D::content(rule.value);
      case Rule::Action::compute: return D::code_in(value({rule.value}), range);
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
  List<Truth> values_;  // By gate, as are the next three.
  List<Value> terms_;
  List<Truth> given_;
  BitSet is_given_;
  List<Index> steps_;    // By gate: the `step_` in which its value was computed.
  List<Index> waiting_;  // A stack, as a chain of gates may be longer than the call stack allows.
  Index step_ = 1;
};

/// One letter and one state. A condition is one of the two constant wires.
struct PlainNumbers {
  using Truth = Wire;
  using Number = Index;
  using Value = Integer;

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

  static constexpr Integer integer(Integer value) { return value; }
  [[nodiscard]] constexpr Integer number_in(const Signal& signal) const {
    return signal.range.least + read(signal);
  }
  [[nodiscard]] constexpr Integer number_in(Index reg, Interval range) const {
    return range.least + registers[reg];
  }
  static constexpr Integer choose(Wire when, Integer then, Integer otherwise) {
    return when.is_true() ? then : otherwise;
  }
  static constexpr Integer calculate(Operator op, Integer left, Integer right) {
    return calculated(op, left, right);
  }
  static constexpr Wire compare(Relation relation, Integer left, Integer right) {
    return is_related(relation, left, right) ? true_wire : false_wire;
  }
  static constexpr Index code_in(Integer value, Interval range) {
    return static_cast<Index>(range.nearest(value) - range.least);
  }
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

  /// Starts anew, on `letter` and what the registers now hold. It saves the allocations.
  constexpr void restart(const Letter& letter) {
    step_.letter = letter;
    step_.forget();
    step_.assign_outputs();
  }

  /// The inputs, with the outputs filled in.
  [[nodiscard]] constexpr const Letter& letter() const { return step_.letter; }
  constexpr bool holds(Wire wire) { return step_.holds(wire).is_true(); }
  constexpr std::int64_t value(Wire term) { return step_.value(term); }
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
