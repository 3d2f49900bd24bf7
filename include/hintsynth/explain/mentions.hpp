// Which signals the parts of a problem speak of.
#pragma once

#include <utility>

#include "hintsynth/problem/problem.hpp"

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
  for (const Hint& hint : problem.hints) {
    for (const Step& each : hint.steps) {
      parts.append({each.input, each.output});
    }
  }
  for (const Sketch::Transition& transition : problem.sketch.transitions) {
    parts.append({transition.step.input, transition.step.output});
  }
  for (const BadBehaviours::Transition& transition : problem.forbidden.transitions) {
    parts.push_back(transition.guard);
  }
  Formulas formulas = problem.formulas;
  BitSet mentioned;
  for (const Index bit : formulas.bits(formulas.all(std::move(parts)))) {
    mentioned.set(problem.signals.owner(bit).first_bit);
  }
  return mentioned;
}

}  // namespace hintsynth::detail
