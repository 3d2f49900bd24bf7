// A controller that notices when a bit of its state has flipped.
#pragma once

#include "hintsynth/runtime/bits.hpp"

namespace hintsynth::runtime {

/// Keeps the state of `Inner` twice. Once the two differ, each step gives only `fallback`, until
/// the state is set to `start()` again. A step is no constant expression, as it reads raw memory.
template <class Inner>
struct Protected {
  using Inputs = typename Inner::Inputs;
  using Outputs = typename Inner::Outputs;
  using Settings = typename Inner::Settings;

  /// It has no padding. Zeroed memory is the initial state.
  struct State {
    typename Inner::State value;
    typename Inner::State copy;
  };

  Inner inner;
  Outputs fallback;

  [[nodiscard]] static constexpr State start() { return {}; }
  [[nodiscard]] constexpr Settings defaults() const { return inner.defaults(); }
  constexpr bool configure(State& state, const Settings& settings) const {
    return inner.configure(state.value, settings) && inner.configure(state.copy, settings);
  }

  [[nodiscard]] static bool intact(const State& state) {
    // Volatile, so that the compiler reads the memory and not what it remembers.
    const auto* bytes = reinterpret_cast<const volatile unsigned char*>(&state);
    bool same = true;
    for (size_t at = 0; at != half; ++at) {
      const unsigned char byte = bytes[at];
      same = same && byte == bytes[half + at];
    }
    return same;
  }

  Outputs step(State& state, const Inputs& inputs) const {
    const bool sound = intact(state);
    const Outputs outputs = sound ? inner.step(state.value, inputs) : fallback;
    seal(state, sound);
    return outputs;
  }

  /// A damaged state does not sleep, so that the next step gives `fallback`.
  [[nodiscard]] uint32_t idle(const State& state, const Inputs& inputs) const {
    return intact(state) ? inner.idle(state.value, inputs) : 0;
  }
  void skip(State& state, const Inputs& inputs, uint32_t ticks) const {
    const bool sound = intact(state);
    if (sound) {
      inner.skip(state.value, inputs, ticks);
    }
    seal(state, sound);
  }

 private:
  // A damaged state gets a copy that differs in every bit, so that a second flip cannot heal it.
  static void seal(State& state, bool sound) {
    auto* bytes = reinterpret_cast<volatile unsigned char*>(&state);
    for (size_t at = 0; at != half; ++at) {
      bytes[half + at] = static_cast<unsigned char>(bytes[at] ^ (sound ? 0x00U : 0xFFU));
    }
  }

  static constexpr size_t half = sizeof(typename Inner::State);
};

}  // namespace hintsynth::runtime
