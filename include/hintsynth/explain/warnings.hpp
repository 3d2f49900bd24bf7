// Signs that a problem does not say what its author meant.
#pragma once

#include <cstdint>

#include "hintsynth/automata/translate.hpp"
#include "hintsynth/explain/constants.hpp"
#include "hintsynth/explain/mentions.hpp"

namespace hintsynth {

struct Warning {
  enum class Kind : std::uint8_t {
    /// No run meets assumption `index` and those before it, so every controller is correct.
    impossible_assumption,
    unused_signal,    ///< Nothing mentions signal `index`.
    constant_output,  ///< The controller always gives signal `index` the same `value`.
    // The rest come from `find_surprises`, and are about runs that keep the assumptions.
    idle_trigger,  ///< A premise in guarantee `index` never holds; `value` is its Formula's id.
    unused_value,  ///< The controller never gives signal `index` this `value`.
  };
  Kind kind = Kind::unused_signal;
  Index index = 0;
  Index value = 0;

  constexpr bool operator==(const Warning&) const = default;
};

namespace detail {

/// Whether it was shown that no run meets the first `count` assumptions.
constexpr bool are_contradictory(const Problem& problem, Index count, Budget& budget) {
  Formulas formulas = problem.formulas;
  List<Requirement> first = problem.assumptions;
  first.resize(count);
  const Formula assumed = conjunction(formulas, first);
  return to_buchi(formulas, assumed, budget).states.empty() && !budget.stopped();
}

}  // namespace detail

/// `machine` is the problem's controller, or has no state. Only the assumptions need the budget.
constexpr List<Warning> find_warnings(const Problem& problem, const Machine& machine,
                                      Budget& budget) {
  Index count = problem.assumptions.size();
  if (count > 0 && detail::are_contradictory(problem, count, budget)) {
    while (count > 1 && detail::are_contradictory(problem, count - 1, budget)) {
      --count;
    }
    return {{Warning::Kind::impossible_assumption, count - 1}};  // Any others follow from this.
  }
  List<Warning> warnings;
  const BitSet mentioned = detail::mentioned_signals(problem);
  const detail::Constants constants = detail::constant_outputs(machine);
  for (Index at = 0; at < problem.signals.size(); ++at) {
    const Signal& signal = problem.signals[at];
    if (!mentioned.test(signal.first_bit)) {
      warnings.push_back({Warning::Kind::unused_signal, at});
    } else if (constants.signals.test(signal.first_bit)) {
      warnings.push_back({Warning::Kind::constant_output, at, signal.read(constants.values)});
    }
  }
  return warnings;
}

}  // namespace hintsynth
