// Sets of letters as formulas about the values of enumerations, not about their bits.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// `Tests::compare(signal, value, relation)` makes a formula such as `signal != value`.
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
        signal = !owner.is_boolean() && (signal == nullptr || &owner < signal) ? &owner : signal;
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
    List<Interval> runs{};
    Bdd on{};
    Bdd off{};
  };

  // Of an unlisted range, as many values at a time as differ only in low bits that do not matter.
  // Empty if that takes too many pieces.
  constexpr List<Group> groups_of(const Signal& signal, Bdd set, Bdd care) {
    List<Group> groups;
    for (Integer value = 0, pieces = 0; value <= signal.last_value();) {
      if (++pieces > max_enumeration_values) {
        return {};
      }
      Letter code;
      signal.write(code, static_cast<Index>(value));
      Bdd on = set;
      Bdd cared = care;
      Index low = signal.width;
      for (; low > 0 && (!signal.is_unlisted() || value % (Integer{1} << low) != 0 ||
                         reads(signal, on) || reads(signal, cared));
           --low) {
        const Bdd here = bdds_.cube({signal.first_bit + low - 1}, code);
        on = bdds_.given(on, here);
        cared = bdds_.given(cared, here);
      }
      const Bdd off = bdds_.without(cared, on);
      Index at = 0;
      while (at < groups.size() &&
             (bdds_.overlap(groups[at].on, off) || bdds_.overlap(groups[at].off, on))) {
        ++at;
      }
      groups.resize(at < groups.size() ? groups.size() : at + 1);
      List<Interval>& runs = groups[at].runs;
      if (runs.empty() || runs.back().most + 1 != value) {
        runs.push_back({value});
      }
      value += Integer{1} << low;
      runs.back().most = value - 1;
      groups[at].on = bdds_.either(groups[at].on, on);
      groups[at].off = bdds_.either(groups[at].off, off);
    }
    return groups;
  }

  [[nodiscard]] constexpr bool reads(const Signal& signal, Bdd set) const {
    return some(support(bdds_, set).members(),
                [&](Index bit) { return &signals_.owner(bit) == &signal; });
  }

  constexpr Formula split(const Signal& signal, Bdd set, Bdd care) {
    const List<Group> groups = groups_of(signal, set, care);
    if (groups.empty()) {
      return maker_(set, care);
    }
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
        const Formula test = value_test(signal, group.runs);
        const Formula others = by_value(rest, bdds_.either(rest, group.off));
        result = either(formulas_, result, both(formulas_, test, others));
      }
    }
    return either(formulas_, result, by_value(regardless, bdds_.either(regardless, sometimes_off)));
  }

  constexpr Formula value_test(const Signal& signal, const List<Interval>& runs) {
    List<Formula> tests;
    if (signal.is_unlisted()) {
      for (const Interval run : runs) {
        tests.push_back(run_test(signal, run));
      }
      return formulas_.any(std::move(tests));
    }
    const auto count =
        total_of(runs, [](Interval run) { return static_cast<Index>(run.span()) + 1; });
    const bool by_exclusion = 2 * count > signal.values.size();
    for (Index value = 0; value < signal.values.size(); ++value) {
      if (some(runs, [&](Interval run) { return run.contains({value, value}); }) != by_exclusion) {
        tests.push_back(
            tests_.compare(signal, value, by_exclusion ? Relation::unequal : Relation::equal));
      }
    }
    return formulas_.junction(by_exclusion ? Op::conjunction : Op::disjunction, std::move(tests));
  }

  constexpr Formula run_test(const Signal& signal, Interval run) {
    const auto first = static_cast<Index>(run.least);
    const auto last = static_cast<Index>((std::min)(run.most, Integer{signal.last_value()}));
    if (first == last) {
      return tests_.compare(signal, first, Relation::equal);
    }
    const Formula above =
        first == 0 ? true_formula : tests_.compare(signal, first, Relation::at_least);
    return both(formulas_, above,
                last == signal.last_value() ? true_formula
                                            : tests_.compare(signal, last, Relation::at_most));
  }

  Bdds& bdds_;
  const Signals& signals_;
  Formulas& formulas_;
  Tests& tests_;
  FormulaMaker maker_;
  Memo<std::uint64_t, Formula> results_;
};

}  // namespace hintsynth::detail
