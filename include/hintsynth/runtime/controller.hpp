// A finished controller: constant logic for flash, and a state of usually one byte for RAM.
#pragma once

#include "hintsynth/runtime/bits.hpp"
#include "hintsynth/runtime/codecs.hpp"

namespace hintsynth::runtime {

/// `Logic` is a Table, Branches or a Program. The codecs give the types that `step` takes and
/// returns, and that `configure` takes.
template <class Logic, class InputCodec = Booleans<Logic::input_width>,
          class OutputCodec = Booleans<Logic::output_width>, class SettingCodec = Booleans<0>>
struct Controller {
  static_assert(InputCodec::width == Logic::input_width, "the input codec has the wrong width");
  static_assert(OutputCodec::width == Logic::output_width, "the output codec has the wrong width");

  using Inputs = typename InputCodec::Value;
  using Outputs = typename OutputCodec::Value;
  using Settings = typename SettingCodec::Value;
  /// All that changes from step to step. Zeroed memory is the initial state, at the defaults.
  using State = typename Logic::State;
  static constexpr uint32_t state_count = Logic::state_count;  ///< A Program has none.

  Logic logic;

  [[nodiscard]] static constexpr State start() { return {}; }

  /// This and `configure` are for a controller that has settings.
  [[nodiscard]] constexpr Settings defaults() const {
    State state{};
    logic.flip_settings(state);
    Settings settings{};
    SettingCodec::decode(settings, state.registers, 0);
    return settings;
  }

  /// Starts anew with `settings`. Returns false, and changes nothing, if they are not valid.
  constexpr bool configure(State& state, const Settings& settings) const {
    State fresh{};
    SettingCodec::encode(settings, fresh.registers, 0);
    logic.flip_settings(fresh);
    State trial = fresh;
    Bits<Logic::output_width> unused;
    const bool is_valid = SettingCodec::has(settings) && logic.react(trial, {}, unused);
    if (is_valid) {
      state = fresh;
    }
    return is_valid;
  }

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
  template <class NewInputCodec, class NewOutputCodec, class NewSettingCodec = SettingCodec>
  [[nodiscard]] constexpr Controller<Logic, NewInputCodec, NewOutputCodec, NewSettingCodec> with()
      const {
    static_assert(detail::same_shape<SettingCodec, NewSettingCodec>(),
                  "the setting codec needs one part for each setting, with as many values");
    detail::require_same_signals<InputCodec, NewInputCodec, OutputCodec, NewOutputCodec>();
    return {logic};
  }
};

/// What generated headers call one that has registers.
template <class Logic, class... Codecs>
using ProgramController = Controller<Logic, Codecs...>;

}  // namespace hintsynth::runtime
