// A finished controller: constant logic for flash, and a state of usually one byte for RAM.
#pragma once

#include "hintsynth/runtime/bits.hpp"
#include "hintsynth/runtime/codecs.hpp"

namespace hintsynth::runtime {

/// `Logic` is a Table, Branches or a Program. The codecs give the types that `step` takes and
/// returns.
template <class Logic, class InputCodec = Booleans<Logic::input_width>,
          class OutputCodec = Booleans<Logic::output_width>>
struct Controller {
  static_assert(InputCodec::width == Logic::input_width, "the input codec has the wrong width");
  static_assert(OutputCodec::width == Logic::output_width, "the output codec has the wrong width");

  using Inputs = typename InputCodec::Value;
  using Outputs = typename OutputCodec::Value;
  /// All that changes from step to step. Zeroed memory is the initial state.
  using State = typename Logic::State;
  static constexpr uint32_t state_count = Logic::state_count;  ///< A Program has none.

  Logic logic;

  [[nodiscard]] static constexpr State start() { return {}; }

  /// Reacts to one step's inputs.
  constexpr Outputs step(State& state, const Inputs& inputs) const {
    Bits<Logic::input_width> read;
    Bits<Logic::output_width> written;
    InputCodec::encode(inputs, read, 0);
    logic.react(state, read, written);
    Outputs outputs{};
    OutputCodec::decode(outputs, written, 0);
    return outputs;
  }

  /// The same controller, stepping with other types: your own enumerations or structs.
  template <class NewInputCodec, class NewOutputCodec>
  [[nodiscard]] constexpr Controller<Logic, NewInputCodec, NewOutputCodec> with() const {
    detail::require_same_signals<InputCodec, NewInputCodec, OutputCodec, NewOutputCodec>();
    return {logic};
  }
};

/// What generated headers call one that has registers.
template <class Logic, class... Codecs>
using ProgramController = Controller<Logic, Codecs...>;

}  // namespace hintsynth::runtime
