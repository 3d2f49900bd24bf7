// The sizes past which a reader refuses its input. Below them, reading takes linear time and a
// bounded stack. The depth of a formula is limited by max_formula_depth in ltl/formula.hpp.
#pragma once

#include "hintsynth/support/list.hpp"

namespace hintsynth {

inline constexpr Index max_file_bytes = Index{128} << 20U;

namespace detail {

inline constexpr Index max_name_bytes = 1000;
inline constexpr Index max_signals = 200'000;
inline constexpr Index max_enumeration_values = 256;
inline constexpr Index max_json_values = 4'000'000;
inline constexpr Index max_columns = 2 * max_signals;
/// The lines of a log that are searched for its header.
inline constexpr Index max_title_rows = 200;

/// Brackets and operators that are open at once in a formula. They cost no stack, because tools
/// write a long conjunction as `(((a & b) & c) & d)`.
inline constexpr Index max_open_brackets = 250'000;

/// The nesting of whatever is read recursively: quantifiers, arithmetic, traces, JSON.
inline constexpr Index max_nesting = 200;

/// TLSF definitions that are being applied at once.
inline constexpr Index max_recursion = 10'000;

/// What quantifiers, repetitions, arrays and definitions may add to one file.
/// A unit is about one operator or one step.
inline constexpr Index max_expansion = 2'000'000;

/// The magnitude of a parameter, an index, a bound or any result on the way to one.
inline constexpr Index max_integer = Index{1} << 31U;

/// What a formula's node costs in a store, with its share of the hash table.
inline constexpr Index bytes_per_formula = 128;

}  // namespace detail
}  // namespace hintsynth
