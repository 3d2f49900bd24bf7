// The learner's prior: the only numbers in it that were fitted. docs/learning.md says to what.
#pragma once

#include "hintsynth/learn/code_length.hpp"

namespace hintsynth::detail {

/// In 256ths of a bit.
struct Weights {
  /// What a choice gains from each kind of precedent, at its strongest.
  struct Precedents {
    Bits nearby;  ///< In this state, on inputs that differ only in signals that rarely matter.
    Bits rule;    ///< In this state, always; or whenever one input has the value that it has now.
    Bits record;  ///< For each halving of the rate at which such rules have failed.
    Bits column;  ///< On this input, in other states.
    Bits parent;  ///< On this input, in the state from which this one was first entered.
  };
  Precedents action{270, 1160, 500, 670, 0};
  Precedents target{780, 310, 20, 630, 290};

  // What an action gains.
  Bits nothing = 280;  ///< It is for no output.
  Bits hold = 90;      ///< It is for no change.

  // What a target gains.
  Bits stay = 400;         ///< It is the state itself.
  Bits steady = 290;       ///< And the outputs are those with which the state was entered.
  Bits stays_here = 670;   ///< And other states stay on this input.
  Bits unshown = 590;      ///< And no example shows the transition: they tend to show changes.
  Bits twin = 2000;        ///< It is the target but for inputs that have never mattered.
  Bits start = 520;        ///< It is the initial state.
  Bits same_output = 580;  ///< Other transitions with these outputs go there.
  Bits new_state = 750;

  // What a hypothesis costs, beside its table.
  Bits output_register = 10;
  Bits modes = 670;
  Bits per_mode = 340;
  Bits per_state = 310;     ///< For each of the first few states of the resulting machine.
  Bits per_doubling = 620;  ///< Of their number.
};
inline constexpr Weights weights{};

}  // namespace hintsynth::detail
