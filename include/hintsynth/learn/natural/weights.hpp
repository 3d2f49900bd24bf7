// The learner's prior: the only numbers in it that were fitted. docs/learning.md says to what.
#pragma once

#include "hintsynth/learn/code_length.hpp"

namespace hintsynth::detail {

struct Weights {
  /// How many bits a choice gains from each kind of precedent, at its strongest.
  struct Precedents {
    Bits nearby;  ///< In this state, on inputs that differ only in signals that rarely matter.
    Bits rule;    ///< In this state, always; or whenever one input has the value that it has now.
    Bits column;  ///< On this input, in other states.
    Bits parent;  ///< On this input, in the state from which this one was first entered.
  };
  Precedents wish{230, 1070, 710, 0};
  Precedents target{790, 330, 670, 330};
  Bits nothing = 290;      ///< The wish for no output.
  Bits hold = 120;         ///< The wish for no change.
  Bits output_on = 20;     ///< For each output that a wish turns on.
  Bits stay = 460;         ///< The target is the state itself.
  Bits stays_here = 650;   ///< And so it is in other states, on this input.
  Bits stays_on = 570;     ///< And so it always is while one input has the value that it has now.
  Bits same_output = 620;  ///< The target of other transitions with these outputs.
  Bits new_state = 790;
  Bits guess_stay = 640;  ///< Examples show what happens, so holes stay more often than they do.
  Bits per_state = 350;
  Bits popular = 200;
  Bits modes = 690;
  Bits previous = -110;
  Bits latest = 60;
  Bits size_log = 680;
  Bits size_linear = 330;
  Bits sure_wish = 430;
  Bits sure_target = 40;
  Bits streak = 30;
  Bits gate_wish = -70;
  Bits gate_target = 100;
  Bits stay_if_steady = 330;
  Bits start = 450;
  Bits back = 30;
};
inline constexpr Weights weights{};

}  // namespace hintsynth::detail
