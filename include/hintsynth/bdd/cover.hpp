// Sets of letters as short unions of cubes (Minato and Morreale's irredundant sum of products).
#pragma once

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

struct Literal {
  Index bit = 0;
  bool value = false;

  constexpr bool operator==(const Literal&) const = default;
};

/// A conjunction of literals, by ascending bit. The empty cube holds every letter.
using Cube = List<Literal>;

struct Cover {
  List<Cube> cubes{};
  bool complete = true;  ///< False if more cubes are needed than were allowed; then none is given.
};

class CoverSearch {
 public:
  constexpr CoverSearch(Bdds& bdds, Index most_cubes) : bdds_(bdds), most_cubes_(most_cubes) {}

  /// Covers `needed` from within `allowed`, and returns the letters of the cubes that it added.
  /// Each call that recurses adds a cube, so the cap bounds the time too.
  constexpr Bdd extend(Bdd needed, Bdd allowed) {
    if (needed.is_false() || allowed.is_false() || !found_.complete) {
      return no_letter;
    }
    if (allowed.is_true()) {
      add_cube();
      return any_letter;
    }
    const Index bit = bdds_.top(bdds_.level(needed) < bdds_.level(allowed) ? needed : allowed);
    const Bdd needed_off = branch(needed, bit, false);
    const Bdd needed_on = branch(needed, bit, true);
    const Bdd allowed_off = branch(allowed, bit, false);
    const Bdd allowed_on = branch(allowed, bit, true);

    // A cube tests the bit only for letters whose neighbour across it is not allowed.
    path_.push_back({bit, true});
    const Bdd on = extend(bdds_.without(needed_on, allowed_off), allowed_on);
    path_.back().value = false;
    const Bdd off = extend(bdds_.without(needed_off, allowed_on), allowed_off);
    path_.pop_back();
    if (!found_.complete) {
      return no_letter;
    }
    const Bdd rest_off = bdds_.without(needed_off, off);
    const Bdd rest = bdds_.either(rest_off, bdds_.without(needed_on, on));
    const Bdd either_way = extend(rest, bdds_.both(allowed_off, allowed_on));
    return bdds_.either(bdds_.choose(bdds_.variable(bit), on, off), either_way);
  }

  constexpr Cover take() { return static_cast<Cover&&>(found_); }

 private:
  [[nodiscard]] constexpr Bdd branch(Bdd set, Index bit, bool value) const {
    if (set.is_constant() || bdds_.top(set) != bit) {
      return set;
    }
    return value ? bdds_.high(set) : bdds_.low(set);
  }

  constexpr void add_cube() {
    if (found_.cubes.size() == most_cubes_) {
      found_ = Cover{{}, false};
      return;
    }
    found_.cubes.push_back(path_);
    sort(found_.cubes.back(), [](Literal left, Literal right) { return left.bit < right.bit; });
  }

  Bdds& bdds_;
  Index most_cubes_;
  Cube path_;
  Cover found_;
};

/// Cubes whose union agrees with `set` inside `care`. No cube and no literal can be dropped.
constexpr Cover cover(Bdds& bdds, Bdd set, Index most_cubes, Bdd care = any_letter) {
  CoverSearch search(bdds, most_cubes);
  const Bdd needed = bdds.both(set, care);
  search.extend(needed, bdds.either(set, !care));
  return search.take();
}

/// The letters of a cube.
constexpr Bdd letters_of(Bdds& bdds, const Cube& cube) {
  List<Index> bits;
  BitSet values;
  for (const Literal literal : cube) {
    bits.push_back(literal.bit);
    values.set(literal.bit, literal.value);
  }
  return bdds.cube(bits, values);
}

}  // namespace hintsynth::detail
