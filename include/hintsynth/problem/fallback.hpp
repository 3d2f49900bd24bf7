// The values that a `fallback` statement stands for.
#pragma once

#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth::detail {

/// A letter that meets the Boolean `condition`, with each bit off that can be, the first ones
/// first.
constexpr Result<Letter> fallback_letter(const Problem& problem, Formula condition) {
  constexpr Index most_bits = 4096;  // BDD operations recurse once for each bit.
  List<Index> bits = problem.formulas.bits(condition);
  sort_unique(bits);
  Budget budget({.work = 20'000'000});
  Bdds bdds(bits);
  bdds.charge(&budget);
  if (bits.size() > most_bits) {
    budget.halt(Stop::memory);
  }
  Bdd rest = GuardMaker(problem.formulas, bdds, budget)(condition);
  if (budget.stopped() || rest.is_false()) {
    return Diagnostic{.message = budget.stopped()
                                     ? "this fallback is too large to work out"
                                     : "no values of the outputs satisfy the fallback"};
  }
  Letter letter;
  while (!rest.is_true()) {
    const bool on = bdds.low(rest).is_false();
    letter.set(bdds.top(rest), on);
    rest = on ? bdds.high(rest) : bdds.low(rest);
  }
  return letter;
}

}  // namespace hintsynth::detail
