// A finished controller: constant logic for flash, and a state of usually one byte for RAM.
#pragma once

#include "hintsynth/runtime/bits.hpp"
#include "hintsynth/runtime/codecs.hpp"
#include "hintsynth/runtime/unrolled.hpp"

namespace hintsynth::runtime {

/// `Logic` is a Table, Branches, Tickless, a Program or Unrolled. The codecs give the types that
/// `step` takes and returns, and that `configure` takes.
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
    typename Logic::Packed packed{};
    logic.flip_settings(packed);
    Settings settings{};
    SettingCodec::decode(settings, packed.registers, 0);
    return settings;
  }

  /// Starts anew with `settings`. Returns false, and changes nothing, if they are not valid.
  constexpr bool configure(State& state, const Settings& settings) const {
    typename Logic::Packed packed{};
    SettingCodec::encode(settings, packed.registers, 0);
    logic.flip_settings(packed);
    State fresh{};
    const bool is_valid = SettingCodec::has(settings) && logic.start_with(packed, fresh);
    if (is_valid) {
      state = fresh;
    }
    return is_valid;
  }

  /// Reacts to one step's inputs.
  constexpr Outputs step(State& state, const Inputs& inputs) const {
    return react<Purpose::step>(state, inputs, nullptr);
  }

  /// Ask after a step, with its inputs. So many further steps on them would repeat its outputs and
  /// move only timers. It is UINT32_MAX if they all would.
  [[nodiscard]] constexpr uint32_t idle(State state, const Inputs& inputs) const {
    uint32_t ticks = ~uint32_t{0};
    react<Purpose::idle>(state, inputs, &ticks);
    return ticks;
  }
  /// Leaves the state that `ticks` of those steps would. It must not be more than `idle` gave.
  constexpr void skip(State& state, const Inputs& inputs, uint32_t ticks) const {
    react<Purpose::skip>(state, inputs, &ticks);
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

 private:
  static constexpr size_t unrolled = detail::unrolled_length<Logic>;

  template <class Codec>
  static constexpr auto store_for() {
    if constexpr (unrolled != 0 && detail::is_by_signal<Codec>) {
      return detail::Unpacked<Codec::width>{};
    } else {
      return Bits<Codec::width>{};
    }
  }

  template <Purpose For>
  constexpr Outputs react(State& state, const Inputs& inputs, uint32_t* ticks) const {
    static_assert(For == Purpose::step || Logic::is_tickless,
                  "idle and skip need --tickless, or Tickless in compile");
    if constexpr (unrolled > 64) {
      return unthreaded<For>(state, inputs, ticks);
    } else if constexpr (unrolled != 0) {
      return flat<For>(state, inputs, ticks);
    } else {
      return through_codecs<For>(state, inputs, ticks);
    }
  }

  template <Purpose For>
  constexpr Outputs through_codecs(State& state, const Inputs& inputs,
                                   [[maybe_unused]] uint32_t* ticks) const {
    auto read = store_for<InputCodec>();
    auto written = store_for<OutputCodec>();
    InputCodec::encode(inputs, read, 0);
    if constexpr (For == Purpose::step) {
      logic.react(state, read, written);
    } else {
      logic.template react<For>(state, read, written, ticks);
    }
    Outputs outputs{};
    OutputCodec::decode(outputs, written, 0);
    return outputs;
  }

  template <Purpose For>
  [[gnu::flatten]] constexpr Outputs flat(State& state, const Inputs& inputs,
                                          uint32_t* ticks) const {
    return through_codecs<For>(state, inputs, ticks);
  }
  // Even at -Os, gcc would copy much of a long program to save a few tests.
  template <Purpose For>
#if defined(__OPTIMIZE_SIZE__) && !defined(__clang__) && __GNUC__ >= 12
  [[gnu::noinline, gnu::optimize("no-thread-jumps")]]
#endif
  [[gnu::flatten]] constexpr Outputs
  unthreaded(State& state, const Inputs& inputs, uint32_t* ticks) const {
    return through_codecs<For>(state, inputs, ticks);
  }
};

/// What the headers of release 1.1 call one that has registers.
template <class Logic, class... Codecs>
using ProgramController = Controller<Logic, Codecs...>;

}  // namespace hintsynth::runtime
