// Looking inside a set of letters: picking one, finding the bits it tests, moving it between
// stores.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/bdd/store.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// Some letter of a non-empty set, in time linear in the number of variables.
constexpr Letter some_letter(const Bdds& bdds, Bdd set) {
  Letter letter;
  while (!set.is_constant()) {
    const bool on = bdds.low(set).is_false();
    if (on) {
      letter.set(bdds.top(set));
    }
    set = on ? bdds.high(set) : bdds.low(set);
  }
  return letter;
}

/// Finds the lightest letter of a set. It remembers every node's weight, so keep one per store.
class Scales {
 public:
  /// The letter of a non-empty set with the fewest bits on; among those, the earliest bits.
  constexpr Letter lightest(const Bdds& bdds, Bdd set) {
    Letter letter;
    while (!set.is_constant()) {
      const std::uint64_t least = weight(bdds, set);
      const bool on = weight(bdds, bdds.low(set)) != least;
      if (on) {
        letter.set(bdds.top(set));
      }
      set = on ? bdds.high(set) : bdds.low(set);
    }
    return letter;
  }
  /// Orders sets by their lightest letters.
  constexpr std::uint64_t weight(const Bdds& bdds, Bdd set) {
    if (set.is_constant()) {
      return set.is_true() ? 0 : unlimited / 2;
    }
    if (const Index known = sets_.find(set.id); known != none) {
      return weights_[known];
    }
    const std::uint64_t off = weight(bdds, bdds.low(set));
    const std::uint64_t on = weight(bdds, bdds.high(set)) + pair_key(1, bdds.top(set));
    sets_.intern(set.id);
    weights_.push_back(on < off ? on : off);
    return weights_.back();
  }

 private:
  Interner<Index> sets_;
  List<std::uint64_t> weights_;
};

/// The variables that `set` depends on.
constexpr BitSet support(const Bdds& bdds, Bdd set) {
  BitSet variables;
  Interner<Index> seen;
  seen.intern(set.id & ~Index{1});
  for (Index next = 0; next < seen.size(); ++next) {
    if (const Bdd node{seen[next]}; !node.is_constant()) {
      variables.set(bdds.top(node));
      seen.intern(bdds.low(node).id & ~Index{1});
      seen.intern(bdds.high(node).id & ~Index{1});
    }
  }
  return variables;
}

/// The first letter of a non-empty set when letters are sorted by how many bits are on, then by
/// their earliest bits. Unlike Scales::lightest, it does not depend on the variable order.
constexpr Letter first_letter(Bdds& bdds, Scales& scales, Bdd set) {
  const Index fewest = first_of(scales.weight(bdds, set));
  Letter letter;
  if (fewest == 0) {
    return letter;
  }
  for (const Index bit : support(bdds, set).members()) {
    const Bdd on = bdds.both(set, bdds.variable(bit));
    if (first_of(scales.weight(bdds, on)) == fewest) {
      set = on;
      letter.set(bit);
    }
  }
  return letter;
}

/// Copies sets from one store to another, whose variable order may differ.
class BddCopier {
 public:
  /// `renaming`, if not empty, gives each variable's number in the target.
  constexpr BddCopier(const Bdds& source, Bdds& target, List<Index> renaming = {})
      : source_(source), target_(target), renaming_(static_cast<List<Index>&&>(renaming)) {}

  constexpr Bdd operator()(Bdd set) {
    if (set.is_constant()) {
      return set;
    }
    if ((set.id & 1U) != 0) {
      return !(*this)(!set);
    }
    if (const Index known = seen_.find(set.id); known != none) {
      return copies_[known];
    }
    const Bdd low = (*this)(source_.low(set));
    const Bdd high = (*this)(source_.high(set));
    const Index top = source_.top(set);
    seen_.intern(set.id);
    copies_.push_back(
        target_.choose(target_.variable(renaming_.empty() ? top : renaming_[top]), high, low));
    return copies_.back();
  }

 private:
  const Bdds& source_;
  Bdds& target_;
  List<Index> renaming_;
  Interner<Index> seen_;
  List<Bdd> copies_;
};

}  // namespace hintsynth::detail
