// The result of synthesis: independent parts side by side, so that their sizes add up where those
// of one table would multiply.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/interpreter.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth {

/// A table of modes or a program with registers, over signals of its own.
struct Part {
  Machine machine{};  ///< Has no state if the part is a program.
  Program program{};
  List<Index> wiring{};  ///< For each of its signals, the controller's signal.

  [[nodiscard]] constexpr bool is_table() const { return !machine.states.empty(); }
  [[nodiscard]] constexpr const Signals& signals() const {
    return is_table() ? machine.signals : program.signals;
  }
};

/// A self-contained value. Parts may share inputs. Each output belongs to at most one part, and is
/// off if it belongs to none.
struct Controller {
  /// For each part, its mode if it is a table, and else its registers.
  using State = List<List<Index>>;

  Signals signals{};
  Semantics semantics = Semantics::mealy;
  List<Part> parts{};      ///< Empty only where there is no controller.
  std::uint64_t tick = 0;  ///< The length of a step in microseconds; 0 if it is not stated.

  constexpr Controller() = default;
  // NOLINTNEXTLINE(*-explicit-*): a table is a controller, and every writer and analysis takes one.
  constexpr Controller(Machine machine)
      : signals(machine.signals), semantics(machine.semantics), tick(machine.tick) {
    if (!machine.states.empty()) {
      parts.push_back({std::move(machine), {}, detail::indices(signals.size())});
    }
  }
  constexpr explicit Controller(Program program)
      : signals(program.signals), semantics(program.semantics) {
    parts.push_back({{}, std::move(program), detail::indices(signals.size())});
  }

  /// Of all its tables.
  [[nodiscard]] constexpr Index edge_count() const {
    return detail::total_of(parts, [](const Part& part) { return part.machine.edge_count(); });
  }
  /// Whether it is just `parts[0].machine`, with the same signals.
  [[nodiscard]] constexpr bool is_machine() const {
    return parts.size() == 1 && parts[0].is_table() &&
           parts[0].wiring == detail::indices(signals.size());
  }

  [[nodiscard]] constexpr State start() const {
    State state;
    for (const Part& part : parts) {
      state.push_back(List<Index>(part.is_table() ? 1 : part.program.registers.size(), 0));
    }
    return state;
  }

  /// The parts are wired to `others` already. Their settings take those defaults.
  constexpr void set_signals(Signals others) {
    signals = std::move(others);
    for (Part& part : parts) {
      Signals own;
      for (Signal signal : part.program.signals) {
        signal.preset = signals[part.wiring[own.size()]].preset;
        own.add(std::move(signal));
      }
      part.program.signals = std::move(own);
    }
  }

  /// `letter` in the signals of `part`.
  [[nodiscard]] constexpr Letter seen_by(const Part& part, const Letter& letter) const {
    Letter own;
    for (Index at = 0; at < part.wiring.size(); ++at) {
      const Signal& signal = signals[part.wiring[at]];
      for (Index bit = 0; bit < signal.width; ++bit) {
        own.set(part.signals()[at].first_bit + bit, letter.test(signal.first_bit + bit));
      }
    }
    return own;
  }

  /// Whether the settings in `letter` are a choice for which it is meant.
  [[nodiscard]] constexpr bool accepts(const Letter& letter) const {
    return detail::every(parts, [&](const Part& part) {
      const List<Index> registers(part.program.registers.size(), 0);
      return part.is_table() ||
             Evaluation(part.program, registers, seen_by(part, letter)).holds(part.program.valid);
    });
  }

  /// Advances `state`, and returns `inputs` with the outputs filled in. A table that has no edge
  /// for them, which only one read from a file can be, gets the mode `none` and must not step
  /// again.
  constexpr Letter step(State& state, Letter inputs) const {
    for (const Index bit : signals.bits(Role::output)) {
      inputs.set(bit, false);
    }
    for (Index at = 0; at < parts.size(); ++at) {
      const Part& part = parts[at];
      const Letter own = step_part(part, state[at], seen_by(part, inputs));
      for (Index signal = 0; signal < part.wiring.size(); ++signal) {
        if (part.signals()[signal].role == Role::output) {
          signals[part.wiring[signal]].write(inputs, part.signals()[signal].read(own));
        }
      }
    }
    return inputs;
  }

 private:
  static constexpr Letter step_part(const Part& part, List<Index>& state, const Letter& inputs) {
    if (part.is_table()) {
      Reaction reaction = part.machine.step(state[0], inputs);
      state[0] = reaction.target;
      return std::move(reaction.letter);
    }
    Evaluation step(part.program, state, inputs);
    state = step.next_registers();
    return step.letter();
  }
};

}  // namespace hintsynth
