// A controller as an engineer writes one: registers, and rules for the outputs and the next values.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/controller/logic.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth {

/// One branch of an `if ... else if ...` chain: the first rule whose condition holds applies.
struct Rule {
  enum class Action : std::uint8_t {
    set,            ///< To `value`.
    increment,      ///< For a register. It stops at its `most`.
    decrement,      ///< For a register. It stops at 0.
    copy_signal,    ///< To the value of signal number `value`.
    copy_register,  ///< To the value of register number `value`.
  };
  Wire when = true_wire;
  Action action = Action::set;
  Index value = 0;
  List<Text> reasons{};  ///< The labels of the guarantees, preferences or examples behind it.
};

/// An integer from 0 to `most` that lasts from step to step. It starts at 0.
struct Register {
  enum class Kind : std::uint8_t {
    bit,
    enumeration,  ///< A mode, or the last value of an enumerated signal.
    counter,      ///< Counts events.
    timer,        ///< Counts steps.
  };
  Text name{};  ///< Unique in its program; any text.
  Kind kind = Kind::bit;
  Index most = 1;
  List<Rule> rules{};          ///< If none applies, it keeps its value.
  List<Text> values{};         ///< The names of an enumeration's values, or empty.
  Text meaning{};              ///< What it stands for, such as "steps in a row with purging".
  List<Constant> constants{};  ///< The user's names for numbers that it is compared with.
};

struct Assignment {
  Index signal = 0;
  List<Rule> rules{};  ///< If none applies, the signal is off or has its first value.
};

/// A condition that has a name in generated code, such as that of a `define`.
struct NamedWire {
  Wire wire{};
  Text name{};
  Text meaning{};
};

/// A fact that mattered when the program was found: `reg - other >= bound`, or `reg >= bound` if
/// `other` is empty. The names may be those of the problem's monitors. It only speeds up a check.
struct Landmark {
  Text reg{};
  Text other{};
  std::int64_t bound = 0;
};

/// A self-contained value. A step assigns the outputs in order, each from the inputs, the registers
/// and the outputs before it. Then all registers change at once, from the inputs, the outputs and
/// their old values. A program that assigns no output is a monitor: it only watches.
struct Program {
  Signals signals{};
  Semantics semantics = Semantics::mealy;
  Logic logic{};  ///< Owns every Wire below.
  List<Register> registers{};
  List<Assignment> outputs{};
  List<NamedWire> names{};
  List<Landmark> landmarks{};

  /// The condition that signal number `signal` has `value`.
  constexpr Wire has_value(Index signal, Index value) {
    const Signal& own = signals[signal];
    // Codes past the last value also mean the last value.
    const bool is_last = value + 1 == own.values.size();
    Wire code = true_wire;
    for (Index bit = 0; bit < own.width; ++bit) {
      const Wire on = logic.letter_bit(own.first_bit + bit);
      code = ((value >> bit) & 1U) != 0 ? logic.both(code, on)
             : is_last                  ? logic.either(code, on)
                                        : logic.both(code, !on);
    }
    return code;
  }
};

/// One step of a program, with the value of each wire in it.
class Evaluation {
 public:
  /// Assigns the outputs. Those that the program does not assign are read from `letter`.
  constexpr Evaluation(const Program& program, const List<Index>& registers, Letter letter)
      : program_(program),
        registers_(registers),
        letter_(static_cast<Letter&&>(letter)),
        values_(program.logic.size(), false) {
    for (const Assignment& output : program.outputs) {
      const Index value = result(output.rules, 0, 0);
      program.signals[output.signal].write(letter_, value);
    }
  }

  /// The inputs, with the outputs filled in.
  [[nodiscard]] constexpr const Letter& letter() const { return letter_; }

  constexpr bool holds(Wire wire) {
    if (wire.gate() >= done_.size() || !done_[wire.gate()]) {
      for (const Index gate : program_.logic.cone({wire}, done_)) {
        values_[gate] = compute(program_.logic[gate]);
      }
    }
    return known(wire);
  }

  /// The position of the rule that applies, or `none`.
  constexpr Index applying(const List<Rule>& rules) {
    for (Index at = 0; at < rules.size(); ++at) {
      if (holds(rules[at].when)) {
        return at;
      }
    }
    return none;
  }

  constexpr List<Index> next_registers() {
    List<Index> next(registers_.size());
    for (Index at = 0; at < next.size(); ++at) {
      next[at] = result(program_.registers[at].rules, registers_[at], program_.registers[at].most);
    }
    return next;
  }

 private:
  [[nodiscard]] constexpr bool known(Wire wire) const {
    return values_[wire.gate()] != wire.is_negated();
  }

  [[nodiscard]] constexpr bool compute(const Gate& gate) const {
    switch (gate.kind) {
      case Gate::Kind::conjunction: return known({gate.first}) && known({gate.second});
      case Gate::Kind::choice: return known({known({gate.first}) ? gate.second : gate.third});
      default: return gate.test(registers_, letter_);
    }
  }

  constexpr Index result(const List<Rule>& rules, Index old, Index most) {
    const Index at = applying(rules);
    if (at == none) {
      return old;
    }
    const Index value = rules[at].value;
    switch (rules[at].action) {
      case Rule::Action::increment: return old < most ? old + 1 : old;
      case Rule::Action::decrement: return old > 0 ? old - 1 : old;
      case Rule::Action::copy_signal: return program_.signals[value].read(letter_);
      case Rule::Action::copy_register: return registers_[value];
      default: return value;
    }
  }

  const Program& program_;
  const List<Index>& registers_;
  Letter letter_;
  List<bool> values_;
  List<bool> done_;
};

}  // namespace hintsynth
