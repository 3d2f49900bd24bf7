// The values of an enumeration, as every reader lists them.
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

}  // namespace hintsynth::detail
