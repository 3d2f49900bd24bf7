// A fixed number of bits: the inputs or the outputs of one step.
#pragma once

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
