// hintsynth: controllers from LTL and a few examples.
// Generated from include/ by single_include/generate.cmake. Do not edit.
#pragma once

#ifndef HINTSYNTH_SINGLE_RUNTIME
#define HINTSYNTH_SINGLE_RUNTIME

// ---- hintsynth/runtime/bits.hpp ----
// A fixed number of bits: the inputs or the outputs of one step.

#if __cplusplus < 201703L && !defined(_MSC_VER)
#define HINTSYNTH_TOO_OLD "the runtime of hintsynth needs C++17: pass -std=c++17"
#include HINTSYNTH_TOO_OLD  // After an #error a compiler would go on, and print many more.
#endif

// Small toolchains ship the C headers without their <c...> forms.
#include <stddef.h>  // NOLINT(modernize-deprecated-headers)
#include <stdint.h>  // NOLINT(modernize-deprecated-headers)

namespace hintsynth::runtime {
namespace detail {

/// The number of bits that tell `count` values apart.
constexpr size_t bits_for(uint32_t count) {
  size_t bits = 0;
  while ((uint64_t{1} << bits) < count) {
    ++bits;
  }
  return bits;
}

/// The number of bits of a signal with `count` values. A count of 0 stands for 2 to the 32.
constexpr size_t code_width(uint32_t count) {
  return count == 0 ? 32 : count <= 2 ? 1 : bits_for(count);
}

template <class Number>
constexpr uint32_t least(Number value, uint32_t most) {
  return static_cast<uint32_t>(value) < most ? static_cast<uint32_t>(value) : most;
}

template <size_t Width>
constexpr auto least_unsigned() {
  if constexpr (Width <= 8) {
    return uint8_t{};
  } else if constexpr (Width <= 16) {
    return uint16_t{};
  } else if constexpr (Width <= 32) {
    return uint32_t{};
  } else {
    return uint64_t{};
  }
}

/// The smallest unsigned type with `Width` bits.
template <size_t Width>
using Unsigned = decltype(least_unsigned<Width>());

template <size_t Width>
constexpr auto least_signed() {
  if constexpr (Width <= 32) {
    return int32_t{};
  } else {
    return int64_t{};
  }
}
template <size_t Width>
using Signed = decltype(least_signed<Width>());

}  // namespace detail

/// Why a logic reacts: to step, to lower a number of ticks to those that it may sleep, to skip so
/// many, or to take new settings.
enum class Purpose : uint8_t { step, idle, skip, configure };

/// All bits start off.
template <size_t Width>
class Bits {
 public:
  constexpr Bits() = default;
  /// One value for each bit, bit 0 first: `{true, false}`.
  template <class... Rest>
  constexpr Bits(bool first, Rest... rest) {  // NOLINT(*-explicit-*)
    static_assert(1 + sizeof...(Rest) == Width, "give one value for each bit");
    size_t bit = 0;
    set(bit, first);
    (set(++bit, rest), ...);
  }

  constexpr bool operator[](size_t bit) const {
    return ((uint32_t{words_[bit / word_width]} >> (bit % word_width)) & 1U) != 0;
  }
  constexpr void set(size_t bit, bool value = true) {
    const uint32_t others = words_[bit / word_width] & ~(uint32_t{1} << (bit % word_width));
    words_[bit / word_width] = static_cast<Word>(others | (uint32_t{value} << (bit % word_width)));
  }

  /// The number in `width` bits (at most 32) from `first` on, lowest bit first.
  [[nodiscard]] constexpr uint32_t read(size_t first, size_t width) const {
    if constexpr (Width < word_width) {
      return (uint32_t{words_[0]} >> first) & ((uint32_t{1} << width) - 1U);
    } else {
      if (width == 0) {
        return 0;
      }
      const size_t shift = first % word_width;
      uint32_t number = words_[first / word_width] >> shift;
      if (word_count > 1 && shift + width > word_width) {
        number |= words_[(first + width - 1) / word_width] << (word_width - shift);
      }
      return number & (~uint32_t{0} >> (word_width - width));
    }
  }
  /// Stores the low `width` bits of `number` there.
  constexpr void write(size_t first, size_t width, uint32_t number) {
    if constexpr (Width < word_width) {
      const uint32_t mask = ((uint32_t{1} << width) - 1U) << first;
      words_[0] = static_cast<Word>((words_[0] & ~mask) | ((number << first) & mask));
    } else if (width != 0) {
      const uint32_t mask = ~uint32_t{0} >> (word_width - width);
      const size_t shift = first % word_width;
      Word& low = words_[first / word_width];
      low = (low & ~(mask << shift)) | ((number & mask) << shift);
      if (word_count > 1 && shift + width > word_width) {
        Word& high = words_[(first + width - 1) / word_width];
        high = (high & ~(mask >> (word_width - shift))) | ((number & mask) >> (word_width - shift));
      }
    }
  }

  constexpr void flip(const Bits& those) {
    for (size_t at = 0; at < word_count; ++at) {
      words_[at] ^= those.words_[at];
    }
  }

  friend constexpr bool operator==(const Bits& left, const Bits& right) {
    for (size_t at = 0; at < word_count; ++at) {
      if (left.words_[at] != right.words_[at]) {
        return false;
      }
    }
    return true;
  }
  friend constexpr bool operator!=(const Bits& left, const Bits& right) { return !(left == right); }

 private:
  static constexpr size_t word_width = 32;
  static constexpr size_t word_count = Width == 0 ? 1 : (Width + word_width - 1) / word_width;
  using Word = detail::Unsigned<(Width < word_width ? Width : word_width)>;

  Word words_[word_count] = {};
};

}  // namespace hintsynth::runtime

// ---- hintsynth/runtime/codecs.hpp ----
// Codecs turn the user's own types into the bits of a step, and back. A codec has:
//
//   Value                     the user's type
//   width                     the number of bits that it takes
//   signal_count, values(n)   how many signals those are, and how many values signal n has
//   encode(value, bits, at)   stores the value from bit `at` on
//   decode(value, bits, at)   loads it
//   has(value)                for settings only: whether the value is in range

namespace hintsynth::runtime {

/// One Boolean signal.
struct Boolean {
  using Value = bool;
  static constexpr size_t width = 1;
  static constexpr size_t signal_count = 1;
  static constexpr uint32_t values(size_t /*signal*/) { return 2; }

  template <class Store>
  static constexpr void encode(bool value, Store& bits, size_t at) {
    bits.set(at, value);
  }
  template <class Store>
  static constexpr void decode(bool& value, const Store& bits, size_t at) {
    value = bits[at];
  }
};

/// `Count` Boolean signals, as plain bits.
template <size_t Count>
struct Booleans {
  using Value = Bits<Count>;
  static constexpr size_t width = Count;
  static constexpr size_t signal_count = Count;
  static constexpr uint32_t values(size_t /*signal*/) { return 2; }

  template <size_t Width>
  static constexpr void encode(const Value& value, Bits<Width>& bits, size_t at) {
    if constexpr (Width == Count) {
      bits = value;
    } else {
      for (size_t bit = 0; bit != Count; ++bit) {
        bits.set(at + bit, value[bit]);
      }
    }
  }
  template <size_t Width>
  static constexpr void decode(Value& value, const Bits<Width>& bits, size_t at) {
    if constexpr (Width == Count) {
      value = bits;
    } else {
      for (size_t bit = 0; bit != Count; ++bit) {
        value.set(bit, bits[at + bit]);
      }
    }
  }
};

/// Signals with these numbers of values, as plain bits. A value is in binary, lowest bit first.
template <uint32_t... Counts>
struct Codes : Booleans<(size_t{0} + ... + detail::code_width(Counts))> {
  static constexpr size_t signal_count = sizeof...(Counts);
  static constexpr uint32_t values(size_t signal) {
    const uint32_t counts[] = {Counts..., 0};
    return counts[signal];
  }
};

/// One enumerated signal. List the enumerators in the order of the signal's values; their numbers
/// in C++ do not matter. Anything not listed counts as the last.
template <auto First, decltype(First)... Rest>
struct OneOf {
  using Value = decltype(First);
  static constexpr uint32_t count = 1 + sizeof...(Rest);
  static constexpr size_t width = detail::code_width(count);
  static constexpr size_t signal_count = 1;
  static constexpr uint32_t values(size_t /*signal*/) { return count; }

  template <class Store>
  static constexpr void encode(Value value, Store& bits, size_t at) {
    uint32_t code = 0;
    while (code + 1 < count && listed[code] != value) {
      ++code;
    }
    bits.write(at, width, code);
  }
  template <class Store>
  static constexpr void decode(Value& value, const Store& bits, size_t at) {
    const uint32_t code = bits.read(at, width);
    value = listed[code < count ? code : count - 1];
  }

 private:
  static constexpr Value listed[count] = {First, Rest...};
};

/// A signal `Lowest..Highest` as the number itself. Any other counts as the nearest end.
template <class Integer, Integer Lowest, Integer Highest>
struct Range {
  static_assert(Lowest <= Highest, "a range goes upwards");
  using Value = Integer;
  static constexpr Integer lowest = Lowest;
  static constexpr Integer highest = Highest;
  static constexpr uint32_t count =
      static_cast<uint32_t>(Highest) - static_cast<uint32_t>(Lowest) + 1U;
  static constexpr size_t width = detail::code_width(count);
  static constexpr size_t signal_count = 1;
  static constexpr uint32_t values(size_t /*signal*/) { return count; }

  static constexpr bool has(Value value) { return nearest(value) == value; }

  template <class Store>
  static constexpr void encode(Value value, Store& bits, size_t at) {
    bits.write(at, width, static_cast<uint32_t>(nearest(value)) - static_cast<uint32_t>(Lowest));
  }
  template <class Store>
  static constexpr void decode(Value& value, const Store& bits, size_t at) {
    using Size = detail::Unsigned<8 * sizeof(Integer)>;  // Its sums wrap, and cannot overflow.
    const uint32_t code = bits.read(at, width);
    value = code < count - 1U ? static_cast<Value>(static_cast<Size>(Lowest) + code) : Highest;
  }

 private:
  static constexpr Value nearest(Value value) {
    return value <= Lowest ? Lowest : value >= Highest ? Highest : value;
  }
};

/// A signal such as `{12, 5, 9}` as the number itself. List the numbers in the order of their
/// declaration. Any other counts as the nearest, and as the lower of two that are equally near.
template <class Integer, Integer First, Integer... Rest>
struct Numbers : OneOf<First, Rest...> {
  template <class Store>
  static constexpr void encode(Integer value, Store& bits, size_t at) {
    Integer nearest = First;
    ((nearest = is_nearer(Rest, nearest, value) ? Rest : nearest), ...);
    OneOf<First, Rest...>::encode(nearest, bits, at);
  }

 private:
  static constexpr bool is_nearer(Integer one, Integer other, Integer value) {
    return one < other ? distance(one, value) <= distance(other, value)
                       : distance(one, value) < distance(other, value);
  }
  static constexpr auto distance(Integer left, Integer right) {
    using Size = detail::Unsigned<8 * sizeof(Integer)>;
    const auto high = static_cast<Size>(left < right ? right : left);
    return static_cast<Size>(high - static_cast<Size>(left < right ? left : right));
  }
};

/// A data member of a Record: `Member<&Panel::stop>`, `Member<&Panel::mode, OneOf<...>>`.
template <auto Pointer, class Codec = Boolean>
struct Member : Codec {
  template <class Struct>
  static constexpr auto& of(Struct& whole) {
    return whole.*Pointer;
  }
};

/// One element of a member that is an array: `Element<&Panel::call, 2>`.
template <auto Pointer, size_t Position, class Codec = Boolean>
struct Element : Codec {
  template <class Struct>
  static constexpr auto& of(Struct& whole) {
    return (whole.*Pointer)[Position];
  }
};

/// A struct whose Member and Element parts are the signals, in the order of their declaration.
template <class Struct, class... Parts>
struct Record {
  using Value = Struct;
  static constexpr size_t width = (size_t{0} + ... + Parts::width);
  static constexpr size_t signal_count = (size_t{0} + ... + Parts::signal_count);
  static constexpr uint32_t values([[maybe_unused]] size_t signal) {
    uint32_t found = 0;
    // Past its own part, `signal` wraps around and matches no other.
    ((found = signal < Parts::signal_count ? Parts::values(signal) : found,
      signal -= Parts::signal_count),
     ...);
    return found;
  }
  static constexpr bool has([[maybe_unused]] const Struct& value) {
    return (Parts::has(Parts::of(value)) && ...);
  }

  template <class Store>
  static constexpr void encode([[maybe_unused]] const Struct& value, [[maybe_unused]] Store& bits,
                               [[maybe_unused]] size_t at) {
    ((Parts::encode(Parts::of(value), bits, at), at += Parts::width), ...);
  }
  template <class Store>
  static constexpr void decode([[maybe_unused]] Struct& value, [[maybe_unused]] const Store& bits,
                               [[maybe_unused]] size_t at) {
    ((Parts::decode(Parts::of(value), bits, at), at += Parts::width), ...);
  }
};

/// Settings that have no struct of their own, in the order of their declaration: `{300, 4}`.
template <size_t Count>
struct Integers {
  int32_t at[Count];
};

namespace detail {

/// In place of Bits, for a codec and a logic that both take each signal whole. The compiler sees
/// through it, and packs nothing.
template <size_t Width>
struct Unpacked {
  uint32_t codes[Width + 1] = {};  ///< By the first bit of each signal.

  constexpr bool operator[](size_t bit) const { return codes[bit] != 0; }
  constexpr void set(size_t bit, bool value) { codes[bit] = value ? 1 : 0; }
  [[nodiscard]] constexpr uint32_t read(size_t first, size_t /*width*/) const {
    return codes[first];
  }
  constexpr void write(size_t first, size_t /*width*/, uint32_t code) { codes[first] = code; }
};

template <class Codec>
inline constexpr bool is_by_signal = false;
template <>
inline constexpr bool is_by_signal<Boolean> = true;
template <class Value, Value First, Value... Rest>
inline constexpr bool is_by_signal<OneOf<First, Rest...>> = true;
template <class Integer, Integer Lowest, Integer Highest>
inline constexpr bool is_by_signal<Range<Integer, Lowest, Highest>> = true;
template <auto Pointer, class Codec>
inline constexpr bool is_by_signal<Member<Pointer, Codec>> = is_by_signal<Codec>;
template <auto Pointer, size_t Position, class Codec>
inline constexpr bool is_by_signal<Element<Pointer, Position, Codec>> = is_by_signal<Codec>;
template <class Struct, class... Parts>
inline constexpr bool is_by_signal<Record<Struct, Parts...>> = (is_by_signal<Parts> && ...);

/// Whether two codecs have the same number of signals, with the same numbers of values.
template <class Left, class Right>
constexpr bool same_shape() {
  bool same = Left::signal_count == Right::signal_count;
  for (size_t signal = 0; same && signal != Left::signal_count; ++signal) {
    same = Left::values(signal) == Right::values(signal);
  }
  return same;
}

template <class Inputs, class NewInputs, class Outputs, class NewOutputs>
constexpr void require_same_signals() {
  static_assert(same_shape<Inputs, NewInputs>(),
                "the input codec needs one part for each input, with as many values");
  static_assert(same_shape<Outputs, NewOutputs>(),
                "the output codec needs one part for each output, with as many values");
}

}  // namespace detail
}  // namespace hintsynth::runtime

// ---- hintsynth/runtime/program.hpp ----
// A controller with registers as constant data: a list of instructions that each step runs through
// once, from first to last.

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

// ---- hintsynth/runtime/unrolled.hpp ----
// A Program that the compiler knows becomes straight code, and its instructions take no flash.

// Without optimisation, straight code would take ten times the flash of the interpreter.
#if !defined(HINTSYNTH_UNROLL) && defined(__OPTIMIZE__)
#define HINTSYNTH_UNROLL 1
#elif !defined(HINTSYNTH_UNROLL)
#define HINTSYNTH_UNROLL 0
#endif

namespace hintsynth::runtime {
namespace detail {

/// `Count` more variables of type `Word`.
template <class Base, class Word, size_t Count>
struct Slots : Base {
  Word words[Count] = {};
  using Base::slot;
  constexpr Word& slot(Word /*type*/, size_t at) { return words[at]; }
};
template <class Base, class Word>
struct Slots<Base, Word, 0> : Base {};
struct NoSlots {
  void slot();
};

template <class Object>
Object copy_of(const Object&);

/// For each Operation: whether it makes a cell, wire, term or result, and then which of the first
/// three each operand names.
inline constexpr char signatures[][5] = {"c",   "c",   "wc",  "wc",  "wc",   "wcc", "wwww", "rw",
                                         "rwc", "rwc", "rwc", "c",   "-",    "c",   "-w",   "rwt",
                                         "wtt", "wtt", "t",   "tc",  "twtt", "ttt", "ttt",  "ttt",
                                         "ttt", "ttt", "ttt", "ttt", "ttt",  "-wt"};

/// The bytes in the variable that an instruction loads, or 0 if it loads none.
template <class Instruction>
constexpr size_t variable_size(const Instruction& next) {
  const bool loads =
      next.kind() == Operation::load_register || next.kind() == Operation::load_setting;
  return !loads ? 0 : next.b <= 8 ? 1 : next.b <= 16 ? 2 : 4;
}

/// How the first `Size` instructions of a program hang together.
template <size_t Size>
struct Links {
  struct Link {
    size_t from[3] = {};  ///< The instructions that make its operands.
    size_t rule = 0;      ///< The last one before it that may set the result.
    size_t slot = 0;      ///< Of its variable, among the state's of that size.
    size_t kept = 0;      ///< From 1, if it is worked out in its turn, and not where it matters.
    size_t uses = 0;
    size_t needed = 0;          ///< The last turn in which it is used.
    size_t overwritten = Size;  ///< For a register, the turn in which it is.
    bool is_raw = false;        ///< It need not limit the register that it reads to its range.
  };
  Link of[Size] = {};
  size_t kept = 0;
  size_t variables[5] = {};  ///< How many variables there are, by size in bytes.

  template <class Instruction>
  constexpr explicit Links(const Instruction* code) {
    link(code);
    for (size_t at = Size, store = Size + 1; at-- != 0;) {
      const Operation op = code[at].kind();
      const char* signature = signatures[code[at].operation];
      Link& own = of[at];
      const bool is_shared = own.uses > 1 && (op == Operation::choose ||
                                              (op >= Operation::select && op != Operation::wake));
      if (is_shared || op == Operation::store_output || own.needed > own.overwritten) {
        own.kept = ++kept;
      }
      const size_t turn = own.kept != 0 || signature[0] == '-' ? at : own.needed;
      const auto need = [turn](Link& other) {
        ++other.uses;
        other.needed = other.needed < turn ? turn : other.needed;
      };
      for (size_t n = 0; signature[n + 1] != 0; ++n) {
        need(of[own.from[n]]);
      }
      store = op == Operation::store_output || op == Operation::store_register ? at : store;
      if (store == at || (signature[0] == 'r' && code[at].a != 1)) {
        need(of[own.rule]);
      }
      own.is_raw = op == Operation::increment ||
                   (op == Operation::copy && of[own.from[1]].overwritten == store) ||
                   (op == Operation::at_least && code[at].b <= code[own.from[0]].c) ||
                   (op == Operation::equals && code[at].b < code[own.from[0]].c);
    }
    // Padding would be memory that Protected compares and nothing sets.
    const size_t alignment = variables[4] != 0 ? 4 : variables[2] != 0 ? 2 : 1;
    while ((2 * variables[2] + variables[1]) % alignment != 0 ||
           variables[4] + variables[2] + variables[1] == 0) {
      ++variables[1];
    }
  }

 private:
  template <class Instruction>
  constexpr void link(const Instruction* code) {
    size_t made[3][Size + 1] = {{}, {Size - 1}};  // For a constant wire, any that is no load.
    size_t counts[3] = {0, 1, 0};
    const auto sort_of = [](char letter) { return letter == 'c' ? 0 : letter == 'w' ? 1 : 2; };
    for (size_t at = 0, rule = 0, stores = 0, reloads = 0; at != Size; ++at) {
      const Instruction& next = code[at];
      const char* signature = signatures[next.operation];
      for (size_t n = 0; signature[n + 1] != 0; ++n) {
        const auto number = static_cast<size_t>(n == 0 ? next.a : n == 1 ? next.b : next.c);
        const int sort = sort_of(signature[n + 1]);
        of[at].from[n] = made[sort][sort == 1 ? number / 2 : number];
      }
      of[at].rule = rule;
      if (signature[0] == 'r') {
        rule = at;
      } else if (const int sort = sort_of(signature[0]); signature[0] != '-') {
        made[sort][counts[sort]++] = at;
      }
      // The first instructions load the registers. They are stored, and loaded anew, in that order.
      if (next.kind() == Operation::store_register) {
        of[stores].overwritten = at;
        of[at].slot = of[stores++].slot;
      } else if (next.kind() == Operation::load_register && stores != 0) {
        of[at].slot = of[reloads++].slot;
      } else if (variable_size(next) != 0) {
        of[at].slot = variables[variable_size(next)]++;
      }
    }
  }
};

}  // namespace detail

/// The most instructions in a step that is worth unrolling. A longer one is slow to compile.
inline constexpr size_t most_unrolled = 256;

// Clang flattens only the calls that a function itself makes.
#if defined(__clang__) && HINTSYNTH_UNROLL
#pragma clang attribute push(__attribute__((flatten)), apply_to = function)
#endif

/// Steps as the Program `Code` does. Each register and setting has a variable of its own, which
/// takes less flash than packing them.
template <const auto& Code>
struct Unrolled {
  using Source = decltype(detail::copy_of(Code));
  using Packed = typename Source::State;
  static constexpr const auto& code = Code.code;
  static constexpr size_t input_width = Source::input_width;
  static constexpr size_t output_width = Source::output_width;
  static constexpr bool is_tickless = Source::is_tickless;
  template <size_t Size>
  static constexpr detail::Links<Size> links{code};
  static constexpr const auto& variables = links<Source::length>.variables;

  struct State : detail::Slots<detail::Slots<detail::Slots<detail::NoSlots, uint32_t, variables[4]>,
                                             uint16_t, variables[2]>,
                               uint8_t, variables[1]> {};

  static constexpr void flip_settings(Packed& packed) {
    constexpr Packed defaults = [] {
      Packed zero{};
      Code.flip_settings(zero);
      return zero;
    }();
    packed.registers.flip(defaults.registers);
  }

  [[gnu::flatten]] static constexpr bool start_with(Packed packed, State& state) {
    if constexpr (HINTSYNTH_UNROLL) {
      Pass<Purpose::configure, decltype(packed.registers), bool> pass{state, packed.registers};
      pass.template run<>();
      return pass.is_valid;
    } else {
      const bool is_valid = Code.start_with(packed, packed);
      exchange(state, packed);
      return is_valid;
    }
  }

  template <Purpose For = Purpose::step, class Inputs, class Outputs>
  static constexpr void react(State& state, const Inputs& inputs, Outputs& outputs,
                              uint32_t* ticks = nullptr) {
    if constexpr (HINTSYNTH_UNROLL) {
      Pass<For, Inputs, Outputs> pass{state, inputs, &outputs, ticks};
      pass.template run<>();
    } else {
      Packed packed{};
      exchange(state, packed);
      Code.template react<For>(packed, inputs, outputs, ticks);
      exchange(state, packed);
    }
  }

 private:
  // Swaps the two forms of a state, for the interpreter.
  template <class Word = uint32_t>
  static constexpr void exchange(State& state, Packed& packed) {
    if constexpr (variables[sizeof(Word)] != 0) {
      size_t slot = 0;
      for (size_t at = 0; at != Source::length; ++at) {
        const auto& next = code[at];
        if (detail::variable_size(next) == sizeof(Word)) {
          const auto first = static_cast<size_t>(next.a);
          const auto width = static_cast<size_t>(next.b);
          Word& own = state.slot(Word{}, slot++);
          const uint32_t value =
              next.kind() == Operation::load_register ? detail::least(own, next.c) : own;
          own = static_cast<Word>(packed.registers.read(first, width));
          packed.registers.write(first, width, value);
        }
      }
    }
    if constexpr (sizeof(Word) > 1) {
      exchange<detail::Unsigned<4 * sizeof(Word)>>(state, packed);
    }
  }

  using Term = typename Source::Term;

  template <Purpose For, class Inputs, class Outputs>
  struct Pass {
    static constexpr size_t length =
        For == Purpose::idle ? sizeof code / sizeof *code : Source::length;
    static constexpr const auto& link = links<length>.of;

    State& state;
    const Inputs& inputs;  // For Purpose::configure, the settings.
    Outputs* outputs = nullptr;
    uint32_t* ticks = nullptr;
    Term kept[links<length>.kept + 1] = {};
    bool is_valid = true;

    // Halving keeps the templates shallow.
    template <size_t At = 0, size_t Count = length>
    constexpr void run() {
      constexpr auto next = code[At];
      constexpr Operation op = next.kind();
      if constexpr (Count > 1) {
        run<At, Count / 2>();
        run<At + Count / 2, Count - Count / 2>();
      } else if constexpr (For == Purpose::configure && op >= Operation::store_output &&
                           op <= Operation::require) {
        if constexpr (op == Operation::load_setting) {
          store<At>(inputs.read(next.a, next.b));
        } else if constexpr (op == Operation::require) {
          is_valid = holds<At, 0, next.a>();
        }
      } else if constexpr (link[At].kept != 0) {
        kept[link[At].kept] = static_cast<Term>(fresh<At>());
        if constexpr (op == Operation::store_output && next.b != 0) {
          outputs->write(next.a, next.b, value<At>());
        }
      } else if constexpr (op == Operation::store_register) {
        store<At>(Source::template stored<For>(variable<At>(), fresh<At>(), ticks));
      } else if constexpr (op == Operation::wake) {
        *ticks = holds<At, 0, next.a>() ? detail::least(operand<At, 1>(), *ticks) : *ticks;
      }
    }

    template <size_t At>
    constexpr auto& variable() {
      return state.slot(detail::Unsigned<code[At].b>{}, link[At].slot);
    }
    template <size_t At>
    constexpr void store(uint32_t number) {
      variable<At>() = static_cast<detail::Unsigned<code[At].b>>(number);
    }

    template <size_t At>
    constexpr auto value() {
      if constexpr (link[At].kept != 0) {
        return static_cast<decltype(fresh<At>())>(kept[link[At].kept]);
      } else {
        return fresh<At>();
      }
    }
    template <size_t At, size_t N>
    constexpr auto operand() {
      constexpr size_t from = link[At].from[N];
      if constexpr (code[from].kind() != Operation::load_register || link[At].is_raw) {
        return value<from>();
      } else {
        return detail::least(value<from>(), code[from].c);
      }
    }
    template <size_t At, size_t N, size_t Wire>
    constexpr bool holds() {
      if constexpr (Wire < 2) {
        return Wire == 1;
      } else {
        return operand<At, N>() != (Wire % 2 != 0);
      }
    }

    template <size_t At>
    constexpr auto fresh() {
      constexpr auto next = code[At];
      constexpr Operation op = next.kind();
      if constexpr (op == Operation::load_input) {
        return For == Purpose::configure ? 0 : detail::least(inputs.read(next.a, next.b), next.c);
      } else if constexpr (op == Operation::load_register) {
        return uint32_t{variable<At>()};
      } else if constexpr (op == Operation::load_setting) {
        return detail::least(variable<At>() ^ code[At - 1].b, next.c);
      } else if constexpr (op < Operation::leads) {
        return Source::test(next, operand<At, 0>(), uint32_t{0});
      } else if constexpr (op == Operation::choose) {
        return holds<At, 0, next.a>() ? holds<At, 1, next.b>() : holds<At, 2, next.c>();
      } else if constexpr (op == Operation::leads || op == Operation::term_equals ||
                           op == Operation::term_at_least) {
        return Source::test(next, operand<At, 0>(), operand<At, 1>());
      } else if constexpr (op <= Operation::decrement || op == Operation::compute) {
        if constexpr (next.a != 1) {
          if (!holds<At, 0, next.a>()) {
            return fresh<link[At].rule>();
          }
        }
        if constexpr (op == Operation::set) {
          return uint32_t{next.b};
        } else {
          return Source::counted(next, static_cast<uint32_t>(operand<At, 1>()));
        }
      } else if constexpr (op <= Operation::store_register) {
        return fresh<link[At].rule>();
      } else if constexpr (op == Operation::literal) {
        return Source::literal(next);
      } else if constexpr (op == Operation::cell) {
        return static_cast<Term>(operand<At, 0>());
      } else if constexpr (op == Operation::select) {
        return holds<At, 0, next.a>() ? operand<At, 1>() : operand<At, 2>();
      } else {
        return Source::calculated(next, operand<At, 0>(), operand<At, 1>());
      }
    }
  };
};
#if defined(__clang__) && HINTSYNTH_UNROLL
#pragma clang attribute pop
#endif

namespace detail {

template <class Logic>
inline constexpr size_t unrolled_length = 0;
template <const auto& Code>
inline constexpr size_t unrolled_length<Unrolled<Code>> = HINTSYNTH_UNROLL ? Code.length : 0;

}  // namespace detail
}  // namespace hintsynth::runtime

// ---- hintsynth/runtime/controller.hpp ----
// A finished controller: constant logic for flash, and a state of usually one byte for RAM.

namespace hintsynth::runtime {

/// `Logic` is a Table, Branches, Tickless, a Program or Unrolled. The codecs give the types that
/// `step` takes and returns, and that `configure` takes.
template <class Logic, class InputCodec = Booleans<Logic::input_width>,
          class OutputCodec = Booleans<Logic::output_width>, class SettingCodec = Booleans<0>>
struct Controller {
  static_assert(InputCodec::width == Logic::input_width, "the input codec has the wrong width");
  static_assert(OutputCodec::width == Logic::output_width, "the output codec has the wrong width");

  using Inputs = typename InputCodec::Value;
  using Outputs = typename OutputCodec::Value;
  using Settings = typename SettingCodec::Value;
  /// All that changes from step to step. Zeroed memory is the initial state, at the defaults.
  using State = typename Logic::State;
  static constexpr uint32_t state_count = Logic::state_count;  ///< A Program has none.

  Logic logic;

  [[nodiscard]] static constexpr State start() { return {}; }

  /// This and `configure` are for a controller that has settings.
  [[nodiscard]] constexpr Settings defaults() const {
    typename Logic::Packed packed{};
    logic.flip_settings(packed);
    Settings settings{};
    SettingCodec::decode(settings, packed.registers, 0);
    return settings;
  }

  /// Starts anew with `settings`. Returns false, and changes nothing, if they are not valid.
  constexpr bool configure(State& state, const Settings& settings) const {
    typename Logic::Packed packed{};
    SettingCodec::encode(settings, packed.registers, 0);
    logic.flip_settings(packed);
    State fresh{};
    const bool is_valid = SettingCodec::has(settings) && logic.start_with(packed, fresh);
    if (is_valid) {
      state = fresh;
    }
    return is_valid;
  }

  /// Reacts to one step's inputs.
  constexpr Outputs step(State& state, const Inputs& inputs) const {
    return react<Purpose::step>(state, inputs, nullptr);
  }

  /// Ask after a step, with its inputs. So many further steps on them would repeat its outputs and
  /// move only timers. It is UINT32_MAX if they all would.
  [[nodiscard]] constexpr uint32_t idle(State state, const Inputs& inputs) const {
    uint32_t ticks = ~uint32_t{0};
    react<Purpose::idle>(state, inputs, &ticks);
    return ticks;
  }
  /// Leaves the state that `ticks` of those steps would. It must not be more than `idle` gave.
  constexpr void skip(State& state, const Inputs& inputs, uint32_t ticks) const {
    react<Purpose::skip>(state, inputs, &ticks);
  }

  /// The same controller, stepping with other types: your own enumerations or structs.
  template <class NewInputCodec, class NewOutputCodec, class NewSettingCodec = SettingCodec>
  [[nodiscard]] constexpr Controller<Logic, NewInputCodec, NewOutputCodec, NewSettingCodec> with()
      const {
    static_assert(detail::same_shape<SettingCodec, NewSettingCodec>(),
                  "the setting codec needs one part for each setting, with as many values");
    detail::require_same_signals<InputCodec, NewInputCodec, OutputCodec, NewOutputCodec>();
    return {logic};
  }

 private:
  static constexpr size_t unrolled = detail::unrolled_length<Logic>;

  template <class Codec>
  static constexpr auto store_for() {
    if constexpr (unrolled != 0 && detail::is_by_signal<Codec>) {
      return detail::Unpacked<Codec::width>{};
    } else {
      return Bits<Codec::width>{};
    }
  }

  template <Purpose For>
  constexpr Outputs react(State& state, const Inputs& inputs, uint32_t* ticks) const {
    static_assert(For == Purpose::step || Logic::is_tickless,
                  "idle and skip need --tickless, or Tickless in compile");
    if constexpr (unrolled > 64) {
      return unthreaded<For>(state, inputs, ticks);
    } else if constexpr (unrolled != 0) {
      return flat<For>(state, inputs, ticks);
    } else {
      return through_codecs<For>(state, inputs, ticks);
    }
  }

  template <Purpose For>
  constexpr Outputs through_codecs(State& state, const Inputs& inputs,
                                   [[maybe_unused]] uint32_t* ticks) const {
    auto read = store_for<InputCodec>();
    auto written = store_for<OutputCodec>();
    InputCodec::encode(inputs, read, 0);
    if constexpr (For == Purpose::step) {
      logic.react(state, read, written);
    } else {
      logic.template react<For>(state, read, written, ticks);
    }
    Outputs outputs{};
    OutputCodec::decode(outputs, written, 0);
    return outputs;
  }

  template <Purpose For>
  [[gnu::flatten]] constexpr Outputs flat(State& state, const Inputs& inputs,
                                          uint32_t* ticks) const {
    return through_codecs<For>(state, inputs, ticks);
  }
  // Even at -Os, gcc would copy much of a long program to save a few tests.
  template <Purpose For>
#if defined(__OPTIMIZE_SIZE__) && !defined(__clang__) && __GNUC__ >= 12
  [[gnu::noinline, gnu::optimize("no-thread-jumps")]]
#endif
  [[gnu::flatten]] constexpr Outputs
  unthreaded(State& state, const Inputs& inputs, uint32_t* ticks) const {
    return through_codecs<For>(state, inputs, ticks);
  }
};

/// What the headers of release 1.1 call one that has registers.
template <class Logic, class... Codecs>
using ProgramController = Controller<Logic, Codecs...>;

}  // namespace hintsynth::runtime

// ---- hintsynth/runtime/logic.hpp ----
// The two forms of a controller's transition function. Both are plain constant data.

namespace hintsynth::runtime {

/// The state of either form. A corrupted one counts as the initial one.
template <uint32_t States>
struct Mode {
  detail::Unsigned<detail::bits_for(States)> id = 0;

  [[nodiscard]] constexpr uint32_t get() const {
    const uint32_t held = id;
    return held < States ? held : 0;
  }
  constexpr void set(uint32_t next) { id = static_cast<decltype(id)>(next); }
};

/// A row for each state and input: one look-up a step.
template <uint32_t States, size_t InputWidth, size_t OutputWidth>
struct Table {
  static constexpr uint32_t state_count = States;
  static constexpr size_t input_width = InputWidth;
  static constexpr size_t output_width = OutputWidth;
  static constexpr size_t state_width = detail::bits_for(States);
  static constexpr bool is_tickless = false;
  using State = Mode<States>;
  using Row = detail::Unsigned<state_width + OutputWidth>;

  /// Row `state << InputWidth | inputs` holds `outputs << state_width | next state`.
  Row rows[States << InputWidth];

  /// Sets `outputs` and advances `state`.
  constexpr void react(State& state, const Bits<InputWidth>& inputs,
                       Bits<OutputWidth>& outputs) const {
    const Row row = rows[(state.get() << InputWidth) | inputs.read(0, InputWidth)];
    outputs.write(0, OutputWidth < 32 ? OutputWidth : 32,
                  static_cast<uint32_t>(row >> state_width));
    if constexpr (OutputWidth > 32) {
      outputs.write(32, OutputWidth - 32, static_cast<uint32_t>(row >> (state_width + 32)));
    }
    state.set(static_cast<uint32_t>(row) & ((uint32_t{1} << state_width) - 1U));
  }
};

/// A decision graph, whose size follows the guards and not the number of inputs.
///
/// A link below `States` ends the step in that state; link `States + n` leads to node n. Nodes
/// link only to earlier ones, which bounds the time of a step.
template <uint32_t States, size_t InputWidth, size_t OutputWidth, uint32_t Nodes>
struct Branches {
  static constexpr uint32_t state_count = States;
  static constexpr size_t input_width = InputWidth;
  static constexpr size_t output_width = OutputWidth;
  static constexpr bool is_tickless = false;
  using State = Mode<States>;
  using Link = detail::Unsigned<detail::bits_for(States + Nodes)>;

  /// Tests input `bit`; or, from `InputWidth` on, switches output `bit - InputWidth` on.
  struct Node {
    detail::Unsigned<detail::bits_for(InputWidth + OutputWidth)> bit;
    Link off;
    Link on;
  };

  Link entries[States];
  Node nodes[Nodes == 0 ? 1 : Nodes];

  /// Switches bits of `outputs` on and advances `state`.
  constexpr void react(State& state, const Bits<InputWidth>& inputs,
                       Bits<OutputWidth>& outputs) const {
    uint32_t link = entries[state.get()];
    while (link >= States) {
      const Node& node = nodes[link - States];
      if (node.bit + size_t{1} > InputWidth) {
        outputs.set(node.bit - InputWidth);
        link = node.on;
      } else {
        link = inputs[node.bit] ? node.on : node.off;
      }
    }
    state.set(link);
  }
};

/// A Table or Branches that can sleep. It has no timers, so it sleeps for good or not at all.
template <class Logic>
struct Tickless : Logic {
  static constexpr bool is_tickless = true;
  static constexpr size_t mode_width = detail::bits_for(Logic::state_count);
  /// The mode, and then the last outputs.
  struct State {
    Bits<mode_width + Logic::output_width> registers;
  };

  template <Purpose For = Purpose::step>
  constexpr void react(State& state, const Bits<Logic::input_width>& inputs,
                       Bits<Logic::output_width>& outputs,
                       [[maybe_unused]] uint32_t* ticks = nullptr) const {
    typename Logic::State mode;
    mode.set(state.registers.read(0, mode_width));
    Logic::react(mode, inputs, outputs);
    State next;
    next.registers.write(0, mode_width, mode.id);
    Booleans<Logic::output_width>::encode(outputs, next.registers, mode_width);
    if constexpr (For == Purpose::step) {
      state = next;
    } else if (next.registers != state.registers) {
      *ticks = 0;
    }
  }
};

}  // namespace hintsynth::runtime

// ---- hintsynth/runtime/protected.hpp ----
// A controller that notices when a bit of its state has flipped.

namespace hintsynth::runtime {

/// Keeps the state of `Inner` twice. Once the two differ, each step gives only `fallback`, until
/// the state is set to `start()` again. A step is no constant expression, as it reads raw memory.
template <class Inner>
struct Protected {
  using Inputs = typename Inner::Inputs;
  using Outputs = typename Inner::Outputs;
  using Settings = typename Inner::Settings;

  /// It has no padding. Zeroed memory is the initial state.
  struct State {
    typename Inner::State value;
    typename Inner::State copy;
  };

  Inner inner;
  Outputs fallback;

  [[nodiscard]] static constexpr State start() { return {}; }
  [[nodiscard]] constexpr Settings defaults() const { return inner.defaults(); }
  constexpr bool configure(State& state, const Settings& settings) const {
    return inner.configure(state.value, settings) && inner.configure(state.copy, settings);
  }

  [[nodiscard]] static bool intact(const State& state) {
    // Volatile, so that the compiler reads the memory and not what it remembers.
    const auto* bytes = reinterpret_cast<const volatile unsigned char*>(&state);
    bool same = true;
    for (size_t at = 0; at != half; ++at) {
      const unsigned char byte = bytes[at];
      same = same && byte == bytes[half + at];
    }
    return same;
  }

  Outputs step(State& state, const Inputs& inputs) const {
    const bool sound = intact(state);
    const Outputs outputs = sound ? inner.step(state.value, inputs) : fallback;
    seal(state, sound);
    return outputs;
  }

  /// A damaged state does not sleep, so that the next step gives `fallback`.
  [[nodiscard]] uint32_t idle(const State& state, const Inputs& inputs) const {
    return intact(state) ? inner.idle(state.value, inputs) : 0;
  }
  void skip(State& state, const Inputs& inputs, uint32_t ticks) const {
    const bool sound = intact(state);
    if (sound) {
      inner.skip(state.value, inputs, ticks);
    }
    seal(state, sound);
  }

 private:
  // A damaged state gets a copy that differs in every bit, so that a second flip cannot heal it.
  static void seal(State& state, bool sound) {
    auto* bytes = reinterpret_cast<volatile unsigned char*>(&state);
    for (size_t at = 0; at != half; ++at) {
      bytes[half + at] = static_cast<unsigned char>(bytes[at] ^ (sound ? 0x00U : 0xFFU));
    }
  }

  static constexpr size_t half = sizeof(typename Inner::State);
};

}  // namespace hintsynth::runtime

// ---- hintsynth/runtime.hpp ----
// Everything needed to step a finished controller. Freestanding C++17: no heap, no exceptions and
// no library beyond <stddef.h> and <stdint.h>.


#endif
