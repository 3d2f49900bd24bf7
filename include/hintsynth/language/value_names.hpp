// The values of an enumeration, as every reader lists them and looks them up.
#pragma once

#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

/// Adds a value that stands at `offset`.
constexpr void add_listed_value(Scanner& in, Index offset, List<Text>& values, Text value) {
  if (values.size() == max_enumeration_values) {
    in.past_limit(offset, "the number of values", max_enumeration_values);
  } else if (values.contains(value)) {
    in.fail(offset, quoted(value) + " is listed twice");
  } else {
    values.push_back(std::move(value));
  }
}

/// The position of `word`, which stands at `offset`, among the values; 0 after an error.
constexpr Index value_named(Scanner& in, Index offset, const Signal& signal, const Text& word) {
  const Index value = signal.values.find(word);
  if (value == none) {
    in.fail(offset, quoted(word) + " is not a value of " + quoted(signal.name),
            nearest(word, signal.values));
  }
  return value == none ? 0 : value;
}

}  // namespace hintsynth::detail
