// Codecs turn the user's own types into the bits of a step, and back. A codec has:
//
//   Value                     the user's type
//   width                     the number of bits that it takes
//   signal_count, values(n)   how many signals those are, and how many values signal n has
//   encode(value, bits, at)   stores the value from bit `at` on
//   decode(value, bits, at)   loads it
//   has(value)                for settings only: whether the value is in range
#pragma once

#include "hintsynth/runtime/bits.hpp"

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
