// Which safety guarantees does a controller keep even where an assumption is broken?
#pragma once

#include "hintsynth/problem/contract.hpp"
#include "hintsynth/verify/check_controller.hpp"

namespace hintsynth::detail {

/// Whether `controller` keeps `conjuncts` on all inputs. They are in the store `formulas`.
constexpr Answer always_keeps(const Problem& problem, const Formulas& formulas,
                              const List<Conjunct>& conjuncts, const Controller& controller,
                              Budget& budget) {
  Problem alone{problem.signals, problem.semantics, formulas};
  for (const Conjunct& conjunct : conjuncts) {
    alone.guarantees.push_back({conjunct.formula});
  }
  return meets(alone, controller, budget);
}

/// `problem`, made as strict as `controller` allows: the safety guarantees that it keeps on all
/// inputs are unconditional.
constexpr Problem as_kept_by(const Problem& problem, const Controller& controller, Budget& budget) {
  Formulas formulas = problem.formulas;
  const Contract contract(formulas, problem);
  List<Conjunct> kept = contract.safety_conjuncts();
  if (contract.assumptions().empty()) {
    return problem;
  }
  if (always_keeps(problem, formulas, kept, controller, budget) != Answer::yes) {
    kept.erase_if([&](const Conjunct& conjunct) {
      return always_keeps(problem, formulas, {conjunct}, controller, budget) != Answer::yes;
    });
  }
  return contract.keeping(kept, true);
}

}  // namespace hintsynth::detail
