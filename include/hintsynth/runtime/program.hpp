// A controller with registers as constant data: a list of instructions that each step runs through
// once, from first to last.
#pragma once

#include "hintsynth/runtime/bits.hpp"

namespace hintsynth::runtime {

/// An instruction works on cells, which hold the numbers of signals and registers; on wires, which
/// hold truths; on terms, which hold integers; and on one number, the result. New cells, wires and
/// terms are numbered as they are made.
/// An operand that names a wire is twice its number, plus one for its negation. Wire 0 is false.
enum class Operation : uint8_t {
  load_input,      ///< A new cell: `b` input bits from bit `a` on, but at most `c`.
  load_register,   ///< Likewise from the state.
  test_bit,        ///< A new wire: bit `b` of cell `a` is on.
  equals,          ///< A new wire: cell `a` holds `b`.
  at_least,        ///< A new wire: cell `a` holds `b` or more.
  leads,           ///< A new wire: cell `a` holds at least cell `b` plus `c`.
  choose,          ///< A new wire: if wire `a` then wire `b`, else wire `c`.
  set,             ///< If wire `a`, the result is `b`.
  copy,            ///< If wire `a`, the result is cell `b`.
  increment,       ///< If wire `a`, the result is cell `b` plus one, but at most `c`.
  decrement,       ///< If wire `a`, the result is cell `b` minus one, but at least 0.
  store_output,    ///< The result becomes a new cell, and `b` output bits from bit `a` on.
  store_register,  ///< The result becomes `b` bits of the state from bit `a` on.
  load_setting,    ///< As `load_register`, with the bits flipped that the `set` before it has on.
  require,         ///< The settings are valid if wire `a` holds.
  compute,         ///< If wire `a`, the result is term `b`.
  term_equals,     ///< A new wire: term `a` is term `b`.
  term_at_least,   ///< A new wire: term `a` is term `b` or more.
  literal,         ///< A new term, as are all that follow: the halves `a` and `b`, negated if `c`.
  cell,            ///< What cell `a` holds.
  select,          ///< If wire `a` then term `b`, else term `c`.
  sum,             ///< Of terms `a` and `b`, as are the rest.
  difference,
  product,
  quotient,  ///< Rounded down. The divisor is positive.
  remainder,
  minimum,
  maximum,
  magnitude,  ///< Of term `a` alone.
  wake        ///< Makes no term. If wire `a`, at most term `b` steps may be slept through.
};

/// `NumberWidth` bits hold any operand and any cell. A step takes `Cells` such numbers, `Wires`
/// bits and `Terms` integers of `TermWidth` bits, 32 or 64, of stack. No term overflows those.
/// A tickless program has `Tail` more instructions, which only `idle` runs.
template <size_t InputWidth, size_t OutputWidth, size_t StateWidth, size_t NumberWidth,
          size_t Cells, size_t Wires, size_t Length, size_t Terms = 0, size_t TermWidth = 32,
          size_t Tail = 0>
struct Program {
  static constexpr size_t input_width = InputWidth;
  static constexpr size_t output_width = OutputWidth;
  static constexpr size_t length = Length;
  static constexpr bool is_tickless = Tail != 0;
  using Number = detail::Unsigned<NumberWidth>;
  using Term = detail::Signed<TermWidth>;

  /// A register that is past its range counts as being at its end. The settings come first.
  struct State {
    Bits<StateWidth> registers;
  };
  using Packed = State;
  struct Instruction {
    uint8_t operation;  ///< An Operation.
    Number a;
    Number b;
    Number c;

    [[nodiscard]] constexpr Operation kind() const { return static_cast<Operation>(operation); }
  };

  Instruction code[Length + Tail == 0 ? 1 : Length + Tail];

  /// Turns the settings' own bits into their difference from the defaults, or back.
  constexpr void flip_settings(State& state) const {
    for (size_t at = 1; at < Length; ++at) {
      if (code[at].kind() == Operation::load_setting) {
        const auto first = static_cast<size_t>(code[at].a);
        const auto width = static_cast<size_t>(code[at].b);
        state.registers.write(first, width, state.registers.read(first, width) ^ code[at - 1].b);
      }
    }
  }

  /// The first state for the flipped settings in `packed`. Returns whether they are valid.
  constexpr bool start_with(State packed, State& state) const {
    state = packed;
    Bits<OutputWidth> unused;
    return react(packed, {}, unused);
  }

  /// Sets `outputs` and advances `state`. Returns whether its settings are valid.
  template <Purpose For = Purpose::step>
  constexpr bool react(State& state, const Bits<InputWidth>& inputs, Bits<OutputWidth>& outputs,
                       uint32_t* ticks = nullptr) const {
    Number cells[Cells == 0 ? 1 : Cells] = {};
    Bits<Wires> wires;
    size_t cell_count = 0;
    size_t wire_count = 1;
    Number result = 0;
    Term terms[Terms == 0 ? 1 : Terms] = {};
    size_t term_count = 0;
    bool is_valid = true;
    for (size_t at = 0; at != (For == Purpose::idle ? Length + Tail : Length); ++at) {
      const Instruction& next = code[at];
      const Operation operation = next.kind();
      const auto first = static_cast<size_t>(next.a);  // Of the bits that it loads or stores.
      const auto width = static_cast<size_t>(next.b);
      if (operation <= Operation::load_register) {
        const uint32_t value = operation == Operation::load_input
                                   ? inputs.read(first, width)
                                   : state.registers.read(first, width);
        cells[cell_count++] = static_cast<Number>(detail::least(value, next.c));
      } else if (operation <= Operation::choose) {
        wires.set(wire_count++,
                  operation == Operation::choose
                      ? holds(wires, holds(wires, next.a) ? next.b : next.c)
                      : test(next, uint32_t{cells[next.a]},
                             uint32_t{cells[operation == Operation::leads ? next.b : 0]}));
      } else if (operation <= Operation::decrement) {
        if (holds(wires, next.a)) {
          result = operation == Operation::set ? next.b
                                               : static_cast<Number>(counted(next, cells[next.b]));
        }
      } else if (operation == Operation::store_output) {
        cells[cell_count++] = result;
        outputs.write(first, width, result);
      } else if (Terms == 0 || operation == Operation::store_register) {
        state.registers.write(first, width,
                              stored<For>(state.registers.read(first, width), result, ticks));
      } else if (operation == Operation::load_setting) {
        const uint32_t value = state.registers.read(first, width) ^ result;
        cells[cell_count++] = static_cast<Number>(detail::least(value, next.c));
      } else if (operation == Operation::require) {
        is_valid = holds(wires, next.a);
      } else if (operation == Operation::compute) {
        result = holds(wires, next.a) ? static_cast<Number>(terms[next.b]) : result;
      } else if (operation <= Operation::term_at_least) {
        wires.set(wire_count++, test(next, terms[next.a], terms[next.b]));
      } else if (For != Purpose::idle || operation != Operation::wake) {
        terms[term_count++] = operation == Operation::literal ? literal(next)
                              : operation == Operation::cell  ? static_cast<Term>(cells[next.a])
                              : operation == Operation::select
                                  ? terms[holds(wires, next.a) ? next.b : next.c]
                                  : calculated(next, terms[next.a], terms[next.b]);
      } else if (holds(wires, next.a)) {
        *ticks = detail::least(terms[next.b], *ticks);
      }
    }
    return is_valid;
  }

 private:
  template <const auto& Code>
  friend struct Unrolled;

  static constexpr bool holds(const Bits<Wires>& wires, Number wire) {
    return wires[static_cast<size_t>(wire / 2U)] != (wire % 2U != 0);
  }

  static constexpr bool test(const Instruction& next, uint32_t value, uint32_t other) {
    if (next.kind() == Operation::leads) {
      return value >= other && value - other >= next.c;
    }
    if (next.kind() == Operation::test_bit) {
      return ((value >> next.b) & 1U) != 0;
    }
    return next.kind() == Operation::equals ? value == next.b : value >= next.b;
  }
  static constexpr bool test(const Instruction& next, Term left, Term right) {
    return next.kind() == Operation::term_equals ? left == right : left >= right;
  }

  static constexpr Term literal(const Instruction& next) {
    const auto size = static_cast<Term>(uint64_t{next.a} << 32U | next.b);
    return next.c != 0 ? -size : size;
  }

  static constexpr Term calculated(const Instruction& next, Term left, Term right) {
    switch (next.kind()) {
      case Operation::sum: return left + right;
      case Operation::difference: return left - right;
      case Operation::product: return left * right;
      case Operation::quotient: return left / right - (left % right < 0 ? 1 : 0);
      case Operation::remainder: return left % right + (left % right < 0 ? right : 0);
      case Operation::minimum: return left < right ? left : right;
      case Operation::maximum: return left < right ? right : left;
      default: return left < 0 ? -left : left;
    }
  }

  static constexpr uint32_t counted(const Instruction& next, uint32_t value) {
    if (next.kind() == Operation::increment) {
      return value < next.c ? value + 1 : next.c;
    }
    return next.kind() == Operation::decrement && value != 0 ? value - 1 : value;
  }

  // What one step counts, each of those that are skipped does.
  template <Purpose For>
  static constexpr uint32_t stored(uint32_t old, uint32_t result, const uint32_t* ticks) {
    return For != Purpose::skip ? result : result > old ? old + *ticks : old;
  }
};

}  // namespace hintsynth::runtime
