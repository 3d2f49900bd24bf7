// Looking inside a set of letters: picking one, finding the bits it tests, moving it between
// stores.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/bdd/store.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/sort.hpp"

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

/// The letters in which `signal` has `value`.
constexpr Bdd letters_with(Bdds& bdds, const Signal& signal, Index value) {
  const bool is_last = value == signal.last_value();  // It has all higher codes too.
  Bdd letters = any_letter;
  for (Index bit = 0; bit < signal.width; ++bit) {
    const Bdd on = bdds.variable(signal.first_bit + bit);
    const bool wanted = (value >> bit & 1U) != 0;
    letters = !wanted && is_last ? bdds.either(on, letters) : bdds.both(wanted ? on : !on, letters);
  }
  return letters;
}

/// All values of `signal`, or none if they are more than `most`.
constexpr List<Index> values_up_to(const Signal& signal, Index most) {
  return indices(signal.value_count() > most ? 0 : signal.value_count());
}

/// `letter` with each choice among `values_of(signal)` for the signals in `open`. Empty if there
/// are more than `most`.
template <class Values>
constexpr List<Letter> completions(const Signals& signals, const Letter& letter,
                                   const List<Index>& open, Index most, Values values_of) {
  List<Letter> letters(1, letter);
  for (const Index at : open) {
    const List<Index> values = values_of(at);
    if (values.empty() || values.size() > most / letters.size()) {
      return {};
    }
    for (Index known = letters.size(); known-- > 0;) {
      signals[at].write(letters[known], values[0]);
      for (Index next = 1; next < values.size(); ++next) {
        letters.push_back(letters[known]);
        signals[at].write(letters.back(), values[next]);
      }
    }
  }
  return letters;
}
constexpr List<Letter> completions(const Signals& signals, const Letter& letter,
                                   const List<Index>& open, Index most) {
  return completions(signals, letter, open, most,
                     [&](Index at) { return values_up_to(signals[at], most); });
}

/// Those of `letters` that are `wanted`, if there are any; and otherwise all of them.
constexpr Bdd preferring(Bdds& bdds, Bdd letters, Bdd wanted) {
  const Bdd met = bdds.both(letters, wanted);
  return met.is_false() ? letters : met;
}
/// The same for each value of the variables that are not among the `choices`.
constexpr Bdd preferring(Bdds& bdds, Bdd letters, Bdd wanted, Bdd choices) {
  const Bdd met = preferring(bdds, letters, wanted);
  return met == letters ? met : bdds.either(met, bdds.without(letters, bdds.exists(choices, met)));
}

/// Finds the lightest letter of a set. It remembers every node's weight, so keep one per store.
class MintermPicker {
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
    return weights_(set.id, [&] {
      const std::uint64_t off = weight(bdds, bdds.low(set));
      const std::uint64_t on = weight(bdds, bdds.high(set)) + pair_key(1, bdds.top(set));
      return on < off ? on : off;
    });
  }

 private:
  Memo<Index, std::uint64_t> weights_;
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
/// their earliest bits. Unlike MintermPicker::lightest, it does not depend on the variable order.
constexpr Letter first_letter(Bdds& bdds, MintermPicker& picker, Bdd set) {
  const Index fewest = first_of(picker.weight(bdds, set));
  Letter letter;
  if (fewest == 0) {
    return letter;
  }
  for (const Index bit : support(bdds, set).members()) {
    const Bdd on = bdds.both(set, bdds.variable(bit));
    if (first_of(picker.weight(bdds, on)) == fewest) {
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
    return copies_(set.id, [&] {
      const Bdd low = (*this)(source_.low(set));
      const Bdd high = (*this)(source_.high(set));
      const Index top = source_.top(set);
      return target_.choose(target_.variable(renaming_.empty() ? top : renaming_[top]), high, low);
    });
  }

 private:
  const Bdds& source_;
  Bdds& target_;
  List<Index> renaming_;
  Memo<Index, Bdd> copies_;
};

}  // namespace hintsynth::detail
