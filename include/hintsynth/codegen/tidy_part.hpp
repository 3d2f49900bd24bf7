// Gives a program its tidied rules, once the checker has proved that they change no run.
#pragma once

#include "hintsynth/codegen/read_back.hpp"
#include "hintsynth/controller/outcomes.hpp"
#include "hintsynth/symbolic/tidy.hpp"

namespace hintsynth::detail {

/// It has a message if `are_wrong`.
constexpr Diagnostic changed_rules(bool are_wrong) {
  return {.message = text_if(are_wrong, Text(unproved_c) + ": its rules were changed")};
}

/// A table stays as it is, and so does a program whose proof takes too long. The result has a
/// message if the proof is refuted.
constexpr Diagnostic tidy_part(Part& part) {
  if (part.is_table()) {
    return {};
  }
  Budget budget;
  Tidied tidy = tidied(part.program, budget);
  const Wire agree = agreement(tidy.original, tidy.program);
  const Answer is_same = prove_invariant(tidy.original, agree, allowance::tidying, budget);
  if (is_same == Answer::yes) {
    part.program = pruned(tidy.program);
  }
  return changed_rules(is_same == Answer::no);
}

}  // namespace hintsynth::detail
