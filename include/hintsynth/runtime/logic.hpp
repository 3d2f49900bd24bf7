// The two forms of a controller's transition function. Both are plain constant data.
#pragma once

#include "hintsynth/runtime/bits.hpp"
#include "hintsynth/runtime/codecs.hpp"

namespace hintsynth::runtime {

/// The state of either form. A corrupted one counts as the initial one.
template <uint32_t States>
struct Mode {
  detail::Unsigned<detail::bits_for(States)> id = 0;

  [[nodiscard]] constexpr uint32_t get() const {
    const uint32_t held = id;
    return held < States ? held : 0;
  }
  constexpr void set(uint32_t next) { id = static_cast<decltype(id)>(next); }
};

/// A row for each state and input: one look-up a step.
template <uint32_t States, size_t InputWidth, size_t OutputWidth>
struct Table {
  static constexpr uint32_t state_count = States;
  static constexpr size_t input_width = InputWidth;
  static constexpr size_t output_width = OutputWidth;
  static constexpr size_t state_width = detail::bits_for(States);
  static constexpr bool is_tickless = false;
  using State = Mode<States>;
  using Row = detail::Unsigned<state_width + OutputWidth>;

  /// Row `state << InputWidth | inputs` holds `outputs << state_width | next state`.
  Row rows[States << InputWidth];

  /// Sets `outputs` and advances `state`.
  constexpr void react(State& state, const Bits<InputWidth>& inputs,
                       Bits<OutputWidth>& outputs) const {
    const Row row = rows[(state.get() << InputWidth) | inputs.read(0, InputWidth)];
    outputs.write(0, OutputWidth < 32 ? OutputWidth : 32,
                  static_cast<uint32_t>(row >> state_width));
    if constexpr (OutputWidth > 32) {
      outputs.write(32, OutputWidth - 32, static_cast<uint32_t>(row >> (state_width + 32)));
    }
    state.set(static_cast<uint32_t>(row) & ((uint32_t{1} << state_width) - 1U));
  }
};

/// A decision graph, whose size follows the guards and not the number of inputs.
///
/// A link below `States` ends the step in that state; link `States + n` leads to node n. Nodes
/// link only to earlier ones, which bounds the time of a step.
template <uint32_t States, size_t InputWidth, size_t OutputWidth, uint32_t Nodes>
struct Branches {
  static constexpr uint32_t state_count = States;
  static constexpr size_t input_width = InputWidth;
  static constexpr size_t output_width = OutputWidth;
  static constexpr bool is_tickless = false;
  using State = Mode<States>;
  using Link = detail::Unsigned<detail::bits_for(States + Nodes)>;

  /// Tests input `bit`; or, from `InputWidth` on, switches output `bit - InputWidth` on.
  struct Node {
    detail::Unsigned<detail::bits_for(InputWidth + OutputWidth)> bit;
    Link off;
    Link on;
  };

  Link entries[States];
  Node nodes[Nodes == 0 ? 1 : Nodes];

  /// Switches bits of `outputs` on and advances `state`.
  constexpr void react(State& state, const Bits<InputWidth>& inputs,
                       Bits<OutputWidth>& outputs) const {
    uint32_t link = entries[state.get()];
    while (link >= States) {
      const Node& node = nodes[link - States];
      if (node.bit + size_t{1} > InputWidth) {
        outputs.set(node.bit - InputWidth);
        link = node.on;
      } else {
        link = inputs[node.bit] ? node.on : node.off;
      }
    }
    state.set(link);
  }
};

/// A Table or Branches that can sleep. It has no timers, so it sleeps for good or not at all.
template <class Logic>
struct Tickless : Logic {
  static constexpr bool is_tickless = true;
  static constexpr size_t mode_width = detail::bits_for(Logic::state_count);
  /// The mode, and then the last outputs.
  struct State {
    Bits<mode_width + Logic::output_width> registers;
  };

  template <Purpose For = Purpose::step>
  constexpr void react(State& state, const Bits<Logic::input_width>& inputs,
                       Bits<Logic::output_width>& outputs,
                       [[maybe_unused]] uint32_t* ticks = nullptr) const {
    typename Logic::State mode;
    mode.set(state.registers.read(0, mode_width));
    Logic::react(mode, inputs, outputs);
    State next;
    next.registers.write(0, mode_width, mode.id);
    Booleans<Logic::output_width>::encode(outputs, next.registers, mode_width);
    if constexpr (For == Purpose::step) {
      state = next;
    } else if (next.registers != state.registers) {
      *ticks = 0;
    }
  }
};

}  // namespace hintsynth::runtime
