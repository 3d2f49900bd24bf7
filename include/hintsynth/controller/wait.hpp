// A controller under inputs that stay the same for a long time.
#pragma once

#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth {
namespace detail {

/// For how many of the next `most` steps every part is sure to do as in the first.
constexpr Index steps_in_place(const Controller& controller, const Controller::State& state,
                               const Letter& inputs, Index most) {
  for (Index at = 0; at < controller.parts.size() && most > 1; ++at) {
    if (const Part& part = controller.parts[at]; !part.is_table()) {
      most =
          Simulation(part.program, state[at]).advance(controller.seen_by(part, inputs), most).times;
    }
  }
  return most;
}

}  // namespace detail

/// Takes from 1 to `most` steps on `inputs`, all with the same outputs and with each table in the
/// same mode. Steps in which only timers move cost as much as one. Call it again for the rest.
constexpr Stretch hold(const Controller& controller, Controller::State& state, const Letter& inputs,
                       Index most, Budget* budget = nullptr) {
  Stretch taken{{}, 0};
  bool stays = true;
  do {
    Controller::State next = state;
    Letter letter = controller.step(next, inputs);
    if (taken.times > 0 && !(letter == taken.letter)) {
      break;
    }
    for (Index at = 0; at < next.size(); ++at) {
      stays = stays && (!controller.parts[at].is_table() || next[at] == state[at]);
    }
    const Index times =
        stays ? detail::steps_in_place(controller, state, inputs, most - taken.times) : 1;
    // Each register keeps moving at the rate of the first step; unsigned arithmetic wraps rightly.
    for (Index at = 0; at < next.size(); ++at) {
      for (Index reg = 0; reg < next[at].size(); ++reg) {
        state[at][reg] += (next[at][reg] - state[at][reg]) * times;
      }
    }
    taken = {std::move(letter), taken.times + times};
  } while (stays && taken.times < most &&
           (budget == nullptr || budget->spend(1 + controller.signals.size())));
  return taken;
}

}  // namespace hintsynth
