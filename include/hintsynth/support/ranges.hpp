// The few algorithms on ranges that the library uses. Those of <ranges> take several times the
// steps in a constant expression.
#pragma once

#include <type_traits>

#include "hintsynth/support/list.hpp"

namespace hintsynth::detail {

/// What `make` gives for each of `items`, in order. It may also be a pointer to a data member.
template <class Range, class Make>
constexpr auto mapped(const Range& items, Make make) {
  if constexpr (std::is_member_object_pointer_v<Make>) {
    return mapped(items, [&](const auto& item) { return item.*make; });
  } else {
    List<std::remove_cvref_t<decltype(make(*items.begin()))>> results;
    for (const auto& item : items) {
      results.push_back(make(item));
    }
    return results;
  }
}

/// The sum, in `Number`, of what `weigh` gives for each of `items`. A test counts them.
template <class Number = Index, class Range, class Weigh>
constexpr Number total_of(const Range& items, Weigh weigh) {
  Number total = 0;
  for (const auto& item : items) {
    total += static_cast<Number>(weigh(item));
  }
  return total;
}

/// Those of `items` that pass `test`.
template <class T, class Test>
constexpr List<T> filtered(List<T> items, Test test) {
  items.erase_if([&](const T& item) { return !test(item); });
  return items;
}

/// Appends `value` unless it is there already, and gives its position.
template <class T>
constexpr Index add_once(List<T>& items, const std::type_identity_t<T>& value) {
  if (const Index at = items.find(value); at != none) {
    return at;
  }
  items.push_back(value);
  return items.size() - 1;
}

/// These two stop at the first item that settles the answer.
template <class Range, class Test>
constexpr bool some(const Range& items, Test test) {
  for (const auto& item : items) {
    if (test(item)) {
      return true;
    }
  }
  return false;
}
template <class Range, class Test>
constexpr bool every(const Range& items, Test test) {
  for (const auto& item : items) {
    if (!test(item)) {
      return false;
    }
  }
  return true;
}

}  // namespace hintsynth::detail
