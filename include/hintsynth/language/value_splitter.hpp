// Sets of letters as formulas about the values of enumerations, not about their bits.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/from_bdd.hpp"

namespace hintsynth::detail {

/// `Tests::compare(signal, value, equal)` makes the formula `signal = value` or `signal != value`.
template <class Tests>
class ValueSplitter {
 public:
  constexpr ValueSplitter(Bdds& bdds, const Signals& signals, Formulas& formulas, Tests& tests)
      : bdds_(bdds),
        signals_(signals),
        formulas_(formulas),
        tests_(tests),
        maker_(bdds, formulas) {}

  /// Splits on the first enumerated signal that matters, until only Booleans are left. The
  /// result agrees with `set` inside `care`, where each value has its own code and no spare one.
  constexpr Formula by_value(Bdd set, Bdd care) {
    const Signal* signal = nullptr;
    set = bdds_.both(set, care);
    const bool trivial = set.is_false() || set == care;
    for (const Bdd part : {care, set}) {
      for (const Index bit : support(bdds_, trivial ? no_letter : part).members()) {
        const Signal& owner = signals_.owner(bit);
        signal = !owner.values.empty() && (signal == nullptr || &owner < signal) ? &owner : signal;
      }
    }
    if (signal == nullptr) {
      return maker_(set, care);
    }
    return results_(pair_key(set.id, care.id), [&] { return split(*signal, set, care); });
  }

 private:
  // Values of one signal for which a single formula over the others will do.
  struct Group {
    List<Index> values{};
    Bdd on{};
    Bdd off{};
  };

  constexpr List<Group> groups_of(const Signal& signal, Bdd set, Bdd care) {
    List<Index> bits;
    for (Index bit = 0; bit < signal.width; ++bit) {
      bits.push_back(signal.first_bit + bit);
    }
    List<Group> groups;
    for (Index value = 0; value < signal.values.size(); ++value) {
      Letter code;
      signal.write(code, value);
      const Bdd here = bdds_.cube(bits, code);
      const Bdd on = bdds_.given(set, here);
      const Bdd off = bdds_.without(bdds_.given(care, here), on);
      Index at = 0;
      while (at < groups.size() &&
             (bdds_.overlap(groups[at].on, off) || bdds_.overlap(groups[at].off, on))) {
        ++at;
      }
      groups.resize(at < groups.size() ? groups.size() : at + 1);
      groups[at].values.push_back(value);
      groups[at].on = bdds_.either(groups[at].on, on);
      groups[at].off = bdds_.either(groups[at].off, off);
    }
    return groups;
  }

  constexpr Formula split(const Signal& signal, Bdd set, Bdd care) {
    const List<Group> groups = groups_of(signal, set, care);
    Bdd sometimes_off = no_letter;
    for (const Group& group : groups) {
      sometimes_off = bdds_.either(sometimes_off, group.off);
    }
    // A group whose letters are in the set for every value needs no test of the signal.
    Bdd regardless = no_letter;
    for (const Group& group : groups) {
      if (!bdds_.overlap(group.on, sometimes_off)) {
        regardless = bdds_.either(regardless, group.on);
      }
    }
    Formula result = false_formula;
    for (const Group& group : groups) {
      if (const Bdd rest = bdds_.without(group.on, regardless); !rest.is_false()) {
        const Formula test = value_test(signal, group.values);
        const Formula others = by_value(rest, bdds_.either(rest, group.off));
        result = maker_.pair(Op::disjunction, result, maker_.pair(Op::conjunction, test, others));
      }
    }
    return maker_.pair(Op::disjunction, result,
                       by_value(regardless, bdds_.either(regardless, sometimes_off)));
  }

  constexpr Formula value_test(const Signal& signal, const List<Index>& values) {
    const bool by_exclusion = 2 * values.size() > signal.values.size();
    List<Formula> tests;
    for (Index value = 0; value < signal.values.size(); ++value) {
      if (includes(values, {value}) != by_exclusion) {
        tests.push_back(tests_.compare(signal, value, !by_exclusion));
      }
    }
    return formulas_.junction(by_exclusion ? Op::conjunction : Op::disjunction, std::move(tests));
  }

  Bdds& bdds_;
  const Signals& signals_;
  Formulas& formulas_;
  Tests& tests_;
  FormulaMaker maker_;
  Memo<std::uint64_t, Formula> results_;
};

}  // namespace hintsynth::detail
