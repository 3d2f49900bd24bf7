// The named signals of a problem, and the bits that encode them.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth {

/// Who sets a signal: the environment (input) or the controller (output).
enum class Role : std::uint8_t { input, output };

/// Whether an output may depend on the same step's input (mealy) or not (moore).
enum class Semantics : std::uint8_t { mealy, moore };

/// The values of all signals in one step: the set of bits that are on.
using Letter = BitSet;

/// A Boolean signal, an enumerated one, or one element of an array of either.
///
/// Value number v of an enumeration is v in binary, lowest bit first. Codes past the last value
/// also mean the last value, so every letter is valid and no one-hot constraint is needed.
struct Signal {
  Text name{};  ///< Unique. Element 2 of array `r` is named `r_2`.
  Role role = Role::input;
  List<Text> values{};    ///< The names of an enumeration's values; empty for a Boolean.
  Text array{};           ///< The array that this is an element of, or empty.
  Index element = 0;      ///< Its position in that array.
  Index first_bit = 0;    ///< Set by Signals::add.
  Index width = 1;        ///< Set by Signals::add.
  bool internal = false;  ///< An output that generated code keeps to itself.

  /// Its positions in a Letter, the lowest first.
  [[nodiscard]] constexpr List<Index> bits() const {
    List<Index> all(width);
    for (Index bit = 0; bit < width; ++bit) {
      all[bit] = first_bit + bit;
    }
    return all;
  }
  /// 2 for a Boolean.
  [[nodiscard]] constexpr Index value_count() const { return values.empty() ? 2 : values.size(); }

  /// The value in `letter`: 0 or 1, or the number of an enumeration's value.
  [[nodiscard]] constexpr Index read(const Letter& letter) const {
    Index code = 0;
    for (Index bit = 0; bit < width; ++bit) {
      code |= letter.test(first_bit + bit) ? Index{1} << bit : 0;
    }
    return values.empty() || code < values.size() ? code : values.size() - 1;
  }
  constexpr void write(Letter& letter, Index value) const {
    for (Index bit = 0; bit < width; ++bit) {
      letter.set(first_bit + bit, ((value >> bit) & 1U) != 0);
    }
  }
};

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
    signal.width = 1;
    while ((Index{1} << signal.width) < signal.values.size()) {
      ++signal.width;
    }
    for (Index bit = 0; bit < signal.width; ++bit) {
      (signal.role == Role::input ? input_bits_ : output_bits_).push_back(owners_.size());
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

  [[nodiscard]] constexpr Index bit_count() const { return owners_.size(); }
  /// The bits of one side, ascending.
  [[nodiscard]] constexpr const List<Index>& bits(Role role) const {
    return role == Role::input ? input_bits_ : output_bits_;
  }
  [[nodiscard]] constexpr const Signal& owner(Index bit) const { return signals_[owners_[bit]]; }
  [[nodiscard]] constexpr Index owner_index(Index bit) const { return owners_[bit]; }
  /// The name of a bit in formats that know only Booleans: `go`, or `light.0` in an enumeration.
  [[nodiscard]] constexpr Text bit_name(Index bit) const {
    const Signal& signal = owner(bit);
    if (signal.values.empty()) {
      return signal.name;
    }
    return signal.name + "." + decimal(bit - signal.first_bit);
  }

  /// The same signals and bits as the environment sees them: inputs and outputs change places.
  [[nodiscard]] constexpr Signals mirrored() const {
    Signals other;
    for (Signal signal : signals_) {
      signal.role = signal.role == Role::input ? Role::output : Role::input;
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
};

}  // namespace hintsynth
