// The numbers of a signal such as `10..90` or `{12, 5, 9}`. Within the library a value is its code,
// which is its position in the declaration. Outside, it is the number itself.
#pragma once

#include <algorithm>
#include <cstdint>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

class Numbering {
 public:
  constexpr Numbering() = default;
  /// Empty unless all `values` are numbers.
  constexpr explicit Numbering(const List<Text>& values) {
    for (const Text& value : values) {
      if (plain_number(value) < 0) {
        *this = {};
        return;
      }
      ascending_.push_back(numbers_.size());
      numbers_.push_back(plain_number(value));
      is_range_ = is_range_ && numbers_.back() == numbers_[0] + ascending_.back();
    }
    sort(ascending_, [this](Index left, Index right) { return numbers_[left] < numbers_[right]; });
  }

  [[nodiscard]] constexpr bool empty() const { return numbers_.empty(); }
  [[nodiscard]] constexpr Index size() const { return numbers_.size(); }
  /// The number that `code` stands for.
  constexpr Integer operator[](Index code) const { return numbers_[code]; }
  /// The code of the number that has `rank` lower ones.
  [[nodiscard]] constexpr Index code_at(Index rank) const { return ascending_[rank]; }
  [[nodiscard]] constexpr Integer lowest() const { return numbers_[ascending_[0]]; }
  [[nodiscard]] constexpr Integer highest() const { return numbers_[ascending_.back()]; }
  [[nodiscard]] constexpr bool is_ascending() const {
    return std::is_sorted(numbers_.begin(), numbers_.end());
  }
  /// Whether each number is its code plus the lowest.
  [[nodiscard]] constexpr bool is_range() const { return is_range_; }
  [[nodiscard]] constexpr bool differs_from_codes() const {
    return !empty() && (!is_range_ || lowest() != 0);
  }

  /// The least input that counts as the number of this rank. An input counts as the nearest
  /// number, and as the lower of two that are equally near.
  [[nodiscard]] constexpr Integer threshold(Index rank) const {
    return rank == 0 ? 0 : (numbers_[code_at(rank - 1)] + numbers_[code_at(rank)]) / 2 + 1;
  }

  /// The bits that hold any of the numbers.
  [[nodiscard]] constexpr Index width() const {
    return width_of(static_cast<std::uint64_t>(highest()));
  }

 private:
  List<Integer> numbers_;
  List<Index> ascending_;
  bool is_range_ = true;
};

}  // namespace hintsynth::detail
