// hintsynth: controllers from LTL and a few examples.
// Generated from include/ by single_include/generate.cmake. Do not edit.
#pragma once

#ifndef HINTSYNTH_SINGLE_RUNTIME
#define HINTSYNTH_SINGLE_RUNTIME

// ---- hintsynth/runtime/bits.hpp ----
// A fixed number of bits: the inputs or the outputs of one step.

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
      uint32_t number = 0;
      for (size_t bit = 0; bit < width; ++bit) {
        number |= uint32_t{(*this)[first + bit]} << bit;
      }
      return number;
    }
  }
  /// Stores the low `width` bits of `number` there.
  constexpr void write(size_t first, size_t width, uint32_t number) {
    if constexpr (Width < word_width) {
      const uint32_t mask = ((uint32_t{1} << width) - 1U) << first;
      words_[0] = static_cast<Word>((words_[0] & ~mask) | ((number << first) & mask));
    } else {
      for (size_t bit = 0; bit < width; ++bit) {
        set(first + bit, ((number >> bit) & 1U) != 0);
      }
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

  template <size_t Width>
  static constexpr void encode(bool value, Bits<Width>& bits, size_t at) {
    bits.set(at, value);
  }
  template <size_t Width>
  static constexpr void decode(bool& value, const Bits<Width>& bits, size_t at) {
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

  template <size_t Width>
  static constexpr void encode(Value value, Bits<Width>& bits, size_t at) {
    uint32_t code = 0;
    while (code + 1 < count && listed[code] != value) {
      ++code;
    }
    bits.write(at, width, code);
  }
  template <size_t Width>
  static constexpr void decode(Value& value, const Bits<Width>& bits, size_t at) {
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

  template <size_t Width>
  static constexpr void encode(Value value, Bits<Width>& bits, size_t at) {
    bits.write(at, width, static_cast<uint32_t>(nearest(value)) - static_cast<uint32_t>(Lowest));
  }
  template <size_t Width>
  static constexpr void decode(Value& value, const Bits<Width>& bits, size_t at) {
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
  template <size_t Width>
  static constexpr void encode(Integer value, Bits<Width>& bits, size_t at) {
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

  template <size_t Width>
  static constexpr void encode([[maybe_unused]] const Struct& value,
                               [[maybe_unused]] Bits<Width>& bits, [[maybe_unused]] size_t at) {
    ((Parts::encode(Parts::of(value), bits, at), at += Parts::width), ...);
  }
  template <size_t Width>
  static constexpr void decode([[maybe_unused]] Struct& value,
                               [[maybe_unused]] const Bits<Width>& bits,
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

// ---- hintsynth/runtime/controller.hpp ----
// A finished controller: constant logic for flash, and a state of usually one byte for RAM.

namespace hintsynth::runtime {

/// `Logic` is a Table, Branches or a Program. The codecs give the types that `step` takes and
/// returns, and that `configure` takes.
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
    State state{};
    logic.flip_settings(state);
    Settings settings{};
    SettingCodec::decode(settings, state.registers, 0);
    return settings;
  }

  /// Starts anew with `settings`. Returns false, and changes nothing, if they are not valid.
  constexpr bool configure(State& state, const Settings& settings) const {
    State fresh{};
    SettingCodec::encode(settings, fresh.registers, 0);
    logic.flip_settings(fresh);
    State trial = fresh;
    Bits<Logic::output_width> unused;
    const bool is_valid = SettingCodec::has(settings) && logic.react(trial, {}, unused);
    if (is_valid) {
      state = fresh;
    }
    return is_valid;
  }

  /// Reacts to one step's inputs.
  constexpr Outputs step(State& state, const Inputs& inputs) const {
    Bits<Logic::input_width> read;
    Bits<Logic::output_width> written;
    InputCodec::encode(inputs, read, 0);
    logic.react(state, read, written);
    Outputs outputs{};
    OutputCodec::decode(outputs, written, 0);
    return outputs;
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
};

/// What generated headers call one that has registers.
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
  magnitude  ///< Of term `a` alone.
};

/// `NumberWidth` bits hold any operand and any cell. A step takes `Cells` such numbers, `Wires`
/// bits and `Terms` integers of `TermWidth` bits, 32 or 64, of stack. No term overflows those.
template <size_t InputWidth, size_t OutputWidth, size_t StateWidth, size_t NumberWidth,
          size_t Cells, size_t Wires, size_t Length, size_t Terms = 0, size_t TermWidth = 32>
struct Program {
  static constexpr size_t input_width = InputWidth;
  static constexpr size_t output_width = OutputWidth;
  using Number = detail::Unsigned<NumberWidth>;
  using Term = detail::Signed<TermWidth>;

  /// A register that is past its range counts as being at its end. The settings come first.
  struct State {
    Bits<StateWidth> registers;
  };
  struct Instruction {
    uint8_t operation;  ///< An Operation.
    Number a;
    Number b;
    Number c;
  };

  Instruction code[Length == 0 ? 1 : Length];

  /// Turns the settings' own bits into their difference from the defaults, or back.
  constexpr void flip_settings(State& state) const {
    for (size_t at = 1; at < Length; ++at) {
      if (is(code[at], Operation::load_setting)) {
        const auto first = static_cast<size_t>(code[at].a);
        const auto width = static_cast<size_t>(code[at].b);
        state.registers.write(first, width, state.registers.read(first, width) ^ code[at - 1].b);
      }
    }
  }

  /// Sets `outputs` and advances `state`. Returns whether its settings are valid.
  constexpr bool react(State& state, const Bits<InputWidth>& inputs,
                       Bits<OutputWidth>& outputs) const {
    Number cells[Cells == 0 ? 1 : Cells] = {};
    Bits<Wires> wires;
    size_t cell_count = 0;
    size_t wire_count = 1;
    Number result = 0;
    Term terms[Terms == 0 ? 1 : Terms] = {};
    size_t term_count = 0;
    bool is_valid = true;
    for (size_t at = 0; at != Length; ++at) {
      const Instruction& next = code[at];
      const auto operation = static_cast<Operation>(next.operation);
      const auto first = static_cast<size_t>(next.a);  // Of the bits that it loads or stores.
      const auto width = static_cast<size_t>(next.b);
      if (operation <= Operation::load_register) {
        const uint32_t value = operation == Operation::load_input
                                   ? inputs.read(first, width)
                                   : state.registers.read(first, width);
        cells[cell_count++] = value < next.c ? static_cast<Number>(value) : next.c;
      } else if (operation <= Operation::choose) {
        wires.set(wire_count++, test(next, cells, wires));
      } else if (operation <= Operation::decrement) {
        result = holds(wires, next.a) ? value_of(next, cells) : result;
      } else if (operation == Operation::store_output) {
        cells[cell_count++] = result;
        outputs.write(first, width, result);
      } else if (Terms == 0 || operation == Operation::store_register) {
        state.registers.write(first, width, result);
      } else if (operation == Operation::load_setting) {
        const uint32_t value = state.registers.read(first, width) ^ result;
        cells[cell_count++] = value < next.c ? static_cast<Number>(value) : next.c;
      } else if (operation == Operation::require) {
        is_valid = holds(wires, next.a);
      } else if (operation == Operation::compute) {
        result = holds(wires, next.a) ? static_cast<Number>(terms[next.b]) : result;
      } else if (operation <= Operation::term_at_least) {
        wires.set(wire_count++, operation == Operation::term_equals
                                    ? terms[next.a] == terms[next.b]
                                    : terms[next.a] >= terms[next.b]);
      } else {
        terms[term_count++] = term_of(next, cells, wires, terms);
      }
    }
    return is_valid;
  }

 private:
  static constexpr bool is(const Instruction& next, Operation operation) {
    return next.operation == static_cast<uint8_t>(operation);
  }
  static constexpr bool holds(const Bits<Wires>& wires, Number wire) {
    return wires[static_cast<size_t>(wire / 2U)] != (wire % 2U != 0);
  }

  static constexpr bool test(const Instruction& next, const Number* cells,
                             const Bits<Wires>& wires) {
    if (is(next, Operation::choose)) {
      return holds(wires, holds(wires, next.a) ? next.b : next.c);
    }
    const uint32_t value = cells[next.a];
    if (is(next, Operation::leads)) {
      return value >= cells[next.b] && value - cells[next.b] >= next.c;
    }
    if (is(next, Operation::test_bit)) {
      return ((value >> next.b) & 1U) != 0;
    }
    return is(next, Operation::equals) ? value == next.b : value >= next.b;
  }

  static constexpr Term term_of(const Instruction& next, const Number* cells,
                                const Bits<Wires>& wires, const Term* terms) {
    if (is(next, Operation::literal)) {
      const auto size = static_cast<Term>(uint64_t{next.a} << 32U | next.b);
      return next.c != 0 ? -size : size;
    }
    if (is(next, Operation::cell)) {
      return static_cast<Term>(cells[next.a]);
    }
    if (is(next, Operation::select)) {
      return terms[holds(wires, next.a) ? next.b : next.c];
    }
    const Term left = terms[next.a];
    const Term right = terms[next.b];
    switch (static_cast<Operation>(next.operation)) {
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

  static constexpr Number value_of(const Instruction& next, const Number* cells) {
    if (is(next, Operation::set)) {
      return next.b;
    }
    Number value = cells[next.b];
    if (is(next, Operation::increment) && value < next.c) {
      ++value;
    } else if (is(next, Operation::decrement) && value != 0) {
      --value;
    }
    return value;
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
    // A damaged state gets a copy that differs in every bit, so that a second flip cannot heal it.
    auto* bytes = reinterpret_cast<volatile unsigned char*>(&state);
    for (size_t at = 0; at != half; ++at) {
      bytes[half + at] = static_cast<unsigned char>(bytes[at] ^ (sound ? 0x00U : 0xFFU));
    }
    return outputs;
  }

 private:
  static constexpr size_t half = sizeof(typename Inner::State);
};

}  // namespace hintsynth::runtime

// ---- hintsynth/runtime.hpp ----
// Everything needed to step a finished controller. Freestanding C++17: no heap, no exceptions and
// no library beyond <stddef.h> and <stdint.h>.


#endif
