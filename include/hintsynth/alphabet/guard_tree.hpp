// A row of guards under a balanced tree of their unions. A position can have hundreds of
// successors of which one letter meets a few; the tree skips the rest in logarithmic time.
#pragma once

#include "hintsynth/bdd/store.hpp"

namespace hintsynth::detail {

class GuardTree {
 public:
  constexpr GuardTree() = default;
  constexpr GuardTree(Bdds& bdds, const List<Bdd>& guards) : size_(guards.size()) {
    while (leaves_ < size_) {
      leaves_ *= 2;
    }
    unions_.resize(leaves_);
    unions_.append(guards);
    unions_.resize(2 * leaves_);
    for (Index node = leaves_ - 1; node > 1; --node) {
      unions_[node] = bdds.either(unions_[2 * node], unions_[2 * node + 1]);
    }
  }

  /// The first guard from `first` on that passes `test`, or `none`. A union must pass if any of
  /// its parts does.
  template <class Test>
  [[nodiscard]] constexpr Index find(Index first, Test test) const {
    for (Index node = leaves_ + first; first < size_ && node > 1;) {
      if (unions_[node].is_false() || !test(unions_[node])) {
        for (++node; node % 2 == 0;) {
          node /= 2;
        }
      } else if (node >= leaves_) {
        return node - leaves_;
      } else {
        node *= 2;
      }
    }
    return none;
  }

  /// `letters` without the guards from `first` up to but not including `last`.
  constexpr Bdd outside(Bdds& bdds, Bdd letters, Index first, Index last) const {
    last = last == size_ ? leaves_ : last;
    for (first += leaves_, last += leaves_; first < last; first /= 2, last /= 2) {
      if (first == 2 && last == 4) {
        return bdds.without(bdds.without(letters, unions_[3]), unions_[2]);
      }
      letters = first % 2 == 1 ? bdds.without(letters, unions_[first++]) : letters;
      letters = last % 2 == 1 ? bdds.without(letters, unions_[--last]) : letters;
    }
    return letters;
  }

 private:
  Index size_ = 0;
  Index leaves_ = 2;
  List<Bdd> unions_;  // Node n has children 2n and 2n + 1. The root, 1, is not computed.
};

}  // namespace hintsynth::detail
