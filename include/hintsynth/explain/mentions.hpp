// Which signals the parts of a problem speak of.
#pragma once

#include <utility>

#include "hintsynth/problem/statement.hpp"

namespace hintsynth::detail {

/// The first bit of each signal that some requirement, hint or automaton of `problem` mentions.
constexpr BitSet mentioned_signals(const Problem& problem) {
  List<Formula> parts;
  for (const List<Requirement>* requirements :
       {&problem.assumptions, &problem.guarantees, &problem.preferences, &problem.covers}) {
    for (const Requirement& requirement : *requirements) {
      parts.push_back(requirement.formula);
    }
  }
  for (const Statement demand : demands_of(problem)) {
    if (demand.kind != Statement::Kind::guarantee) {
      parts.append(guards_of(problem, demand));
    }
  }
  Formulas formulas = problem.formulas;
  BitSet mentioned;
  for (const Index bit : formulas.bits(formulas.all(std::move(parts)))) {
    mentioned.set(problem.signals.owner(bit).first_bit);
  }
  return mentioned;
}

}  // namespace hintsynth::detail
