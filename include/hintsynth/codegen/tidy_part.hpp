// Gives a program its tidied rules, once the checker has proved that they change no run.
#pragma once

#include "hintsynth/codegen/read_back.hpp"
#include "hintsynth/controller/outcomes.hpp"
#include "hintsynth/symbolic/tidy.hpp"

namespace hintsynth::detail {

/// A table stays as it is, and so does a program for which that is not proved: the proof has an
/// allowance, and may miss that two rules give the same number.
constexpr void tidy_part(Part& part) {
  if (part.is_table()) {
    return;
  }
  Budget budget;
  Tidied tidy = tidied(part.program, budget);
  const Wire agree = agreement(tidy.original, tidy.program);
  if (prove_invariant(tidy.original, agree, allowance::tidying, budget) == Answer::yes) {
    part.program = pruned(tidy.program);
  }
}

}  // namespace hintsynth::detail
