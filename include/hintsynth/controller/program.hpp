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

}  // namespace hintsynth
