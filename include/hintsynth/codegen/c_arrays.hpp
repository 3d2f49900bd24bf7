// Finds the arrays among the names that a controller gives its registers, such as `unseen(0)`,
// `unseen(1)`, ..., so that code can loop over them.
#pragma once

#include <cstddef>
#include <string_view>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/codegen/c_statement.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// Calls `visit(number, offset, length)` for each run of digits that is not part of a word.
template <class Visit>
constexpr void for_each_number(std::string_view text, Visit visit) {
  const auto is_word = [text](std::size_t at) {
    return at < text.size() && ((text[at] >= '0' && text[at] <= '9') ||
                                ((text[at] | 0x20) >= 'a' && (text[at] | 0x20) <= 'z'));
  };
  for (std::size_t first = 0, end = 0; first < text.size(); first = ++end) {
    while (is_word(end)) {
      ++end;
    }
    const Integer number = plain_number(text.substr(first, end - first));
    if (number >= 0 && number < none) {
      visit(static_cast<Index>(number), first, end - first);
    }
  }
}

/// `text` with `replacement` wherever `number` stands alone.
constexpr Text with_number_replaced(std::string_view text, Index number,
                                    std::string_view replacement) {
  Text result;
  std::size_t done = 0;
  for_each_number(text, [&](Index found, std::size_t offset, std::size_t length) {
    if (found == number) {
      result += text.substr(done, offset - done);
      result += replacement;
      done = offset + length;
    }
  });
  return result + text.substr(done);
}

struct ArraySlot {
  Index array = 0;    ///< Numbered in order of first appearance.
  Index element = 0;  ///< Its position in the array.
  Index length = 0;   ///< Of the array; 0 if the name is alone.
};

/// Names share an array if they have the same type and differ only in one number.
constexpr List<ArraySlot> find_arrays(const List<Text>& names, const List<Text>& types) {
  Interner<Text> patterns;
  List<List<Index>> elements;
  const auto for_each_pattern = [&](Index at, auto visit) {
    for_each_number(names[at], [&](Index number, std::size_t /*offset*/, std::size_t /*length*/) {
      const Index pattern =
          patterns.intern(with_number_replaced(names[at], number, "\n") + "\n" + types[at]);
      elements.resize(patterns.size());
      visit(pattern, number);
    });
  };
  for (Index at = 0; at < names.size(); ++at) {
    for_each_pattern(at, [&](Index pattern, Index number) {
      if (elements[pattern].empty() || elements[pattern].back() != number) {
        elements[pattern].push_back(number);
      }
    });
  }
  List<Index> lengths;  // 0 where an array would be short, more than half empty, or ambiguous.
  for (List<Index>& numbers : elements) {
    const Index count = numbers.size();
    sort_unique(numbers);
    const bool fits =
        count >= least_rolled && count == numbers.size() && numbers.back() < 2 * count;
    lengths.push_back(fits ? numbers.back() + 1 : 0);
  }
  List<ArraySlot> slots;
  Interner<Index> arrays;
  for (Index at = 0; at < names.size(); ++at) {
    ArraySlot best{patterns.size() + at};
    for_each_pattern(at, [&](Index pattern, Index number) {
      if (lengths[pattern] > best.length) {
        best = {pattern, number, lengths[pattern]};
      }
    });
    best.array = arrays.intern(best.array);
    slots.push_back(best);
  }
  return slots;
}

}  // namespace hintsynth::detail
