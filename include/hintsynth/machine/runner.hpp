// Stepping a machine with the types of an alphabet.
#pragma once

#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth {

/// Holds a machine and its current state.
template <Alphabet A>
class Runner {
 public:
  constexpr Runner(A alphabet, Machine machine)
      : alphabet_(std::move(alphabet)), machine_(std::move(machine)) {
    const Result<Signals> signals = alphabet_.signals();
    fits_ = signals && machine_.size() != 0 && detail::extends_alphabet(machine_.signals, *signals);
  }

  /// Fails, and stays in its state, if the machine is for other signals or has a hole here.
  constexpr Result<typename A::Outputs> step(const typename A::Inputs& inputs) {
    if (!fits_) {
      return Diagnostic{.message = "the machine is empty, or its signals are not the alphabet's"};
    }
    const Result<Letter> letter = alphabet_.encode(inputs);
    if (!letter) {
      return letter.error();
    }
    const Reaction reaction = machine_.step(state_, *letter);
    if (reaction.target == none) {
      return Diagnostic{.message =
                            Text{"state "} + decimal(state_) + " has no edge for this input"};
    }
    state_ = reaction.target;
    return alphabet_.decode(reaction.letter);
  }

  [[nodiscard]] constexpr Index state() const { return state_; }
  constexpr void reset() { state_ = 0; }

 private:
  A alphabet_;
  Machine machine_;
  Index state_ = 0;
  bool fits_ = false;
};

}  // namespace hintsynth
