// Stepping a controller with the types of an alphabet.
#pragma once

#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/controller/controller.hpp"

namespace hintsynth {

/// Holds a controller, its settings and its current state.
template <Alphabet A>
class Runner {
 public:
  constexpr Runner(A alphabet, Controller controller)
      : alphabet_(std::move(alphabet)), controller_(std::move(controller)) {
    const Result<Signals> signals = alphabet_.signals();
    fits_ = signals && !controller_.parts.empty() &&
            detail::extends_alphabet(controller_.signals, *signals);
  }

  /// Fails, and stays in its state, if the controller is for other signals or has a hole here.
  constexpr Result<typename A::Outputs> step(const typename A::Inputs& inputs) {
    if (!fits_) {
      return Diagnostic{.message = "the machine is empty, or its signals are not the alphabet's"};
    }
    Result<Letter> letter = alphabet_.encode(inputs);
    if (!letter) {
      return letter.error();
    }
    for (const Index bit : settings_.members()) {
      letter->set(bit);
    }
    Controller::State next = state_;
    const Letter step = controller_.step(next, std::move(*letter));
    for (Index at = 0; at < next.size(); ++at) {
      if (controller_.parts[at].is_table() && next[at][0] == none) {
        return Diagnostic{.message = Text{"state "} + decimal(state_[at][0]) +
                                     " has no edge for this input"};
      }
    }
    state_ = std::move(next);
    return alphabet_.decode(step);
  }

  /// Starts anew with these settings of a `Configurable`. False, and no change, if they are not
  /// valid.
  template <class Own = A>
  constexpr bool configure(const typename Own::Settings& settings) {
    const Result<Letter> letter = alphabet_.encode_settings(settings, controller_.signals);
    if (!fits_ || !letter || !controller_.accepts(*letter)) {
      return false;
    }
    settings_ = *letter;
    reset();
    return true;
  }

  [[nodiscard]] constexpr const Controller::State& state() const { return state_; }
  constexpr void reset() { state_ = controller_.start(); }

 private:
  A alphabet_;
  Controller controller_;
  Controller::State state_ = controller_.start();
  Letter settings_;
  bool fits_ = false;
};

}  // namespace hintsynth
