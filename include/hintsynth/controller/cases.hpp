// An integer that depends on the inputs, as a list of cases.
#pragma once

#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/bdd/store.hpp"

namespace hintsynth::detail {

struct ValueCase {
  Bdd guard{};  ///< Not empty, and disjoint from those of the other cases.
  Index value = 0;
};

/// Adds the letters of `guard` to the case of `value`.
constexpr void add_case(Bdds& bdds, List<ValueCase>& cases, Bdd guard, Index value) {
  if (guard.is_false()) {
    return;
  }
  for (ValueCase& known : cases) {
    if (known.value == value) {
      known.guard = bdds.either(known.guard, guard);
      return;
    }
  }
  cases.push_back({guard, value});
}

/// The values that `signal` takes within `care`, if its lowest bit is on in `bits[first]`, the next
/// in `bits[first + 1]`, and so on.
constexpr List<ValueCase> signal_cases(Bdds& bdds, const Signal& signal, const List<Bdd>& bits,
                                       Index first, Bdd care) {
  List<ValueCase> codes;
  add_case(bdds, codes, care, 0);
  for (Index bit = signal.width; bit-- > 0;) {
    List<ValueCase> longer;
    for (const ValueCase& code : codes) {
      for (const Index on : {0U, 1U}) {
        const Bdd guard = bdds.both(code.guard, on == 1 ? bits[first + bit] : !bits[first + bit]);
        if (!guard.is_false()) {
          longer.push_back({guard, code.value | (on << bit)});
        }
      }
    }
    codes = std::move(longer);
  }
  const Index last = signal.last_value();
  while (!codes.empty() && codes.back().value > last) {  // Spare codes mean the last value.
    const Bdd spare = codes.pop_back().guard;
    if (codes.empty() || codes.back().value < last) {
      codes.push_back({spare, last});
    } else {
      codes.back().guard = bdds.either(codes.back().guard, spare);
    }
  }
  return codes;
}

}  // namespace hintsynth::detail
