// The named signals of a problem, and the bits that encode them.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/number/arithmetic.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/read_limits.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth {

/// Who sets a signal: the environment, the controller, or the firmware before the first step.
enum class Role : std::uint8_t { input, output, setting };

/// Whether an output may depend on the same step's input (mealy) or not (moore).
enum class Semantics : std::uint8_t { mealy, moore };

/// The values of all signals in one step: the set of bits that are on.
using Letter = BitSet;

namespace detail {

/// The number that `word` is as `decimal` writes it, or -1. So `01` can be a value's name.
constexpr Integer plain_number(std::string_view word) {
  Integer number = word.empty() || word.size() > 10 || (word[0] == '0' && word != "0") ? -1 : 0;
  for (const char digit : word) {
    number = number < 0 || digit < '0' || digit > '9' ? -1 : 10 * number + (digit - '0');
  }
  return number;
}

}  // namespace detail

/// A Boolean signal, an enumerated one, a range of numbers, or one element of an array of those.
///
/// Value number v, counted from 0, is v in binary, lowest bit first. Codes past the last value
/// also mean the last value, so every letter is valid and no one-hot constraint is needed.
struct Signal {
  Text name{};  ///< Unique. Element 2 of array `r` is named `r_2`.
  Role role = Role::input;
  List<Text> values{};    ///< Their names. Empty for a Boolean; see also `range_signal`.
  Text array{};           ///< The array that this is an element of, or empty.
  Index element = 0;      ///< Its position in that array.
  Index first_bit = 0;    ///< Set by Signals::add.
  Index width = 1;        ///< Set by Signals::add.
  bool internal = false;  ///< An output that generated code keeps to itself.
  bool is_range = false;  ///< Its values are the numbers of `range`, ascending.
  Interval range{0, 1};   ///< Otherwise, their positions. Signals::add sets both from `values`.
  /// A setting's default. Its bits hold their difference from that, so a letter that leaves them
  /// off has the defaults.
  Index preset = 0;

  [[nodiscard]] constexpr bool is_boolean() const { return values.empty() && !is_range; }

  /// Whether it is a range that has no list of `values`.
  [[nodiscard]] constexpr bool is_unlisted() const { return is_range && values.empty(); }
  /// Whether it is a number that is compared and calculated with, and never split by value.
  [[nodiscard]] constexpr bool is_wide() const {
    return is_unlisted() || (is_range && values.size() > 16);
  }

  /// Its positions in a Letter, the lowest first.
  [[nodiscard]] constexpr List<Index> bits() const {
    List<Index> all(width);
    for (Index bit = 0; bit < width; ++bit) {
      all[bit] = first_bit + bit;
    }
    return all;
  }
  [[nodiscard]] constexpr Index last_value() const {
    return values.empty() ? static_cast<Index>(range.span()) : values.size() - 1;
  }

  /// 2 for a Boolean, and one too few for a range of all 32 bits.
  [[nodiscard]] constexpr Index value_count() const {
    return last_value() == none ? none : last_value() + 1;
  }

  /// The number that a value stands for in a term.
  [[nodiscard]] constexpr std::int64_t number(Index value) const {
    return is_range       ? range.least + value
           : is_numeric() ? detail::plain_number(values[value])
                          : value;
  }

  /// The value of a range that is nearest to a number.
  [[nodiscard]] constexpr Index value_near(std::int64_t wanted) const {
    return static_cast<Index>(range.nearest(wanted) - range.least);
  }

  [[nodiscard]] constexpr Text value_name(Index value) const {
    if (values.empty()) {
      return detail::signed_decimal(range.least + value);
    }
    return values[value];
  }

  /// Whether its values are numbers, in a range or listed.
  [[nodiscard]] constexpr bool is_numeric() const {
    return is_range || (!values.empty() && detail::every(values, [](const Text& value) {
             return detail::plain_number(value) >= 0;
           }));
  }

  [[nodiscard]] constexpr bool has_values_of(const Signal& other) const {
    return values == other.values &&
           (!values.empty() || (is_range == other.is_range && range == other.range));
  }

  /// The value in `letter`: 0 or 1, or the number of an enumeration's value.
  [[nodiscard]] constexpr Index read(const Letter& letter) const {
    Index code = preset;
    for (Index bit = 0; bit < width; ++bit) {
      code ^= letter.test(first_bit + bit) ? Index{1} << bit : 0;
    }
    return code < last_value() ? code : last_value();
  }
  constexpr void write(Letter& letter, Index value) const {
    for (Index bit = 0; bit < width; ++bit) {
      letter.set(first_bit + bit, (((value ^ preset) >> bit) & 1U) != 0);
    }
  }
};

/// A signal with the numbers of `range`. Up to 256 of them are listed in `values`, unless one is
/// negative or it is a setting.
constexpr Signal range_signal(Text name, Role role, Interval range) {
  Signal signal{.name = std::move(name), .role = role, .is_range = true, .range = range};
  if (range.least >= 0 && range.span() < detail::max_enumeration_values && role != Role::setting) {
    for (std::int64_t number = range.least; number <= range.most; ++number) {
      signal.values.push_back(detail::signed_decimal(number));
    }
  }
  return signal;
}

/// Signals in declaration order. Their bits are numbered in that order too, and a bit's number is
/// its variable in formulas, BDDs and letters.
class Signals {
 public:
  /// Adds a signal and returns its index, or `none` if the name is taken.
  constexpr Index add(Signal signal) {
    const Index index = signals_.size();
    if (names_.intern(signal.name) != index) {
      return none;
    }
    signal.first_bit = owners_.size();
    if (!signal.values.empty()) {
      const std::int64_t first = detail::plain_number(signal.values[0]);
      std::int64_t next = first;
      signal.is_range = first >= 0 && first + signal.values.size() <= detail::max_integer &&
                        detail::every(signal.values, [&](const Text& value) {
                          return detail::plain_number(value) == next++;
                        });
      signal.range.least = signal.is_range ? first : 0;
      signal.range.most = signal.range.least + signal.last_value();
    }
    signal.width = detail::width_of(signal.last_value());
    for (Index bit = 0; bit < signal.width; ++bit) {
      (signal.role == Role::input    ? input_bits_
       : signal.role == Role::output ? output_bits_
                                     : setting_bits_)
          .push_back(owners_.size());
      owners_.push_back(index);
    }
    signals_.push_back(std::move(signal));
    return index;
  }
  /// Adds a Boolean signal.
  constexpr Index add(std::string_view name, Role role) {
    return add(Signal{.name = name, .role = role});
  }

  /// The index of the signal with this name, or `none`.
  [[nodiscard]] constexpr Index find(std::string_view name) const { return names_.find(name); }
  constexpr const Signal& operator[](Index index) const { return signals_[index]; }
  [[nodiscard]] constexpr Index size() const { return signals_.size(); }
  [[nodiscard]] constexpr const Signal* begin() const { return signals_.begin(); }
  [[nodiscard]] constexpr const Signal* end() const { return signals_.end(); }

  [[nodiscard]] constexpr bool has_settings() const { return !setting_bits_.empty(); }

  /// Whether a table of states can have these signals: none is a setting or an unlisted range.
  [[nodiscard]] constexpr bool fit_table() const {
    return !detail::some(signals_, [](const Signal& signal) { return signal.is_unlisted(); });
  }
  [[nodiscard]] constexpr Index bit_count() const { return owners_.size(); }
  /// The bits of one role, ascending.
  [[nodiscard]] constexpr const List<Index>& bits(Role role) const {
    return role == Role::input ? input_bits_ : role == Role::output ? output_bits_ : setting_bits_;
  }
  [[nodiscard]] constexpr const Signal& owner(Index bit) const { return signals_[owners_[bit]]; }
  [[nodiscard]] constexpr Index owner_index(Index bit) const { return owners_[bit]; }
  /// The name of a bit in formats that know only Booleans: `go`, or `light.0` in an enumeration.
  [[nodiscard]] constexpr Text bit_name(Index bit) const {
    const Signal& signal = owner(bit);
    if (signal.is_boolean()) {
      return signal.name;
    }
    return signal.name + "." + decimal(bit - signal.first_bit);
  }

  /// The same signals and bits as the environment sees them: inputs and outputs change places.
  [[nodiscard]] constexpr Signals mirrored() const {
    Signals other;
    for (Signal signal : signals_) {
      if (signal.role != Role::setting) {
        signal.role = signal.role == Role::input ? Role::output : Role::input;
      }
      other.add(std::move(signal));
    }
    return other;
  }

 private:
  List<Signal> signals_;
  detail::Interner<Text> names_;
  List<Index> owners_;
  List<Index> input_bits_;
  List<Index> output_bits_;
  List<Index> setting_bits_;
};

}  // namespace hintsynth
