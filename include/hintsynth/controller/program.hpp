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
    compute,        ///< To the number nearest to the term whose wire has the id `value`.
  };
  Wire when = true_wire;
  Action action = Action::set;
  Index value = 0;
  List<Text> reasons{};  ///< The labels of the guarantees, preferences or examples behind it.
};

namespace detail {

/// The conditions and the terms of `rules`.
constexpr List<Wire> wires_of(const List<Rule>& rules) {
  List<Wire> wires;
  for (const Rule& rule : rules) {
    wires.push_back(rule.when);
    if (rule.action == Rule::Action::compute) {
      wires.push_back({rule.value});
    }
  }
  return wires;
}

}  // namespace detail

/// An integer from 0 to `most` that lasts from step to step. It starts at 0.
struct Register {
  enum class Kind : std::uint8_t {
    bit,
    enumeration,  ///< A mode, or the last value of an enumerated signal.
    counter,      ///< Counts events.
    timer,        ///< Counts steps.
    number,       ///< An earlier value of a wide signal or of a term, less `least`.
  };
  Text name{};  ///< Unique in its program; any text.
  Kind kind = Kind::bit;
  Index most = 1;
  List<Rule> rules{};          ///< If none applies, it keeps its value.
  List<Text> values{};         ///< The names of an enumeration's values, or empty.
  Text meaning{};              ///< What it stands for, such as "steps in a row with purging".
  List<Constant> constants{};  ///< The user's names for numbers that it is compared with.
  std::int64_t least = 0;

  [[nodiscard]] constexpr Interval range() const { return {least, least + most}; }
};

namespace detail {

/// Whether `reg` counts far, and does nothing else but start anew.
constexpr bool is_clock(const Register& reg) {
  constexpr Index least_bound = 8;  // Below this, cells save nothing.
  bool counts = false;
  for (const Rule& rule : reg.rules) {
    if (rule.action != Rule::Action::set && rule.action != Rule::Action::increment) {
      return false;
    }
    counts = counts || rule.action == Rule::Action::increment;
  }
  return counts && reg.most >= least_bound;
}

/// The register with the last value of signal number `signal`.
constexpr Register last_value_register(const Signals& signals, Index signal, bool as_number) {
  const Signal& own = signals[signal];
  Register last{.name = Text("last_") + own.name,
                .kind = as_number          ? Register::Kind::number
                        : own.is_boolean() ? Register::Kind::bit
                                           : Register::Kind::enumeration,
                .most = own.last_value(),
                .rules = {{true_wire, Rule::Action::copy_signal, signal}},
                .meaning = own.name + " at the last step",
                .least = as_number ? own.range.least : 0};
  if (!as_number) {
    last.values = own.values;
  }
  return last;
}

}  // namespace detail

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

/// A name for a number that a signal is compared with.
struct Threshold {
  Text signal{};
  Constant constant{};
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
  Wire valid = true_wire;  ///< The choices of the settings for which it is meant.
  List<Threshold> thresholds{};

  /// The number in signal number `signal`, or the position of its value, as a term.
  constexpr Wire number_in(Index signal) {
    return logic.leaf(Gate::Kind::signal, signals[signal].first_bit, signals[signal].range);
  }
  /// What register `reg` stands for, as a term.
  constexpr Wire content(Index reg) {
    const bool is_number = registers[reg].kind == Register::Kind::number;
    return logic.leaf(is_number ? Gate::Kind::memory : Gate::Kind::count, reg,
                      registers[reg].range());
  }

  /// The condition that signal number `signal` has `value`.
  constexpr Wire has_value(Index signal, Index value) {
    const Signal& own = signals[signal];
    if (own.is_wide()) {
      const Wire number = number_in(signal);
      return logic.compare(Relation::equal, number, logic.literal(own.number(value)));
    }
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

}  // namespace hintsynth
