// The examples as the learner sees them: what a move may ask at each step, and which outputs the
// guarantees allow and the examples want there. It names no formula, monitor or BDD.
#pragma once

#include <cstdint>

#include "hintsynth/learn/code_length.hpp"
#include "hintsynth/number/arithmetic.hpp"

namespace hintsynth::detail::charts {

/// A number that is known before the outputs of a step are chosen.
struct Feature {
  enum class Kind : std::uint8_t {
    value,       ///< Of input `subject`.
    arrival,     ///< One more than that if it has just changed, and else 0.
    previous,    ///< The value of signal `subject` a step ago.
    condition,   ///< Whether condition number `subject` of the specification holds.
    difference,  ///< Number `subject` less number `other`.
  };
  Kind kind = Kind::value;
  Index subject = 0;
  Index other = none;  ///< For a value, the feature of its arrival, and the reverse.
  Index values = 2;    ///< How many it can have; `none` if it is compared only by size.
  bool is_ordered = false;
  bool is_event = false;  ///< It is 0 but for single steps.
};

/// Whether a change of `feature` is one that a machine may react to. The end of an event is not.
constexpr bool is_trigger(const Feature& feature, Integer before, Integer now) {
  return now != before && (now != 0 || !feature.is_event);
}

/// The outputs that a machine is taught are of two kinds. Some stay as they are, and each
/// combination of their values is a *level*. The others return to their default, and each
/// combination is a *pulse*. Pulse 0 leaves them to that default.
///
/// This is what becomes of each pair at one step.
struct Outcomes {
  List<Choices> allowed{};  ///< By level: the pulses that break no guarantee at once.
  List<Choices> right{};    ///< Those of them that the example wants.
  List<Index> kept{};       ///< By level: what the guarantees make of it if no move is taken.
  Choices right_if_kept = 0;
};

/// Steps in a row that look alike.
struct Beat {
  Index steps = 1;
  Index scene = 0;     ///< In Evidence::scenes.
  Index outcomes = 0;  ///< In Evidence::outcomes.
  Index changes = 0;   ///< How often the outputs change from here to the end, its start included.
  bool has_trigger = false;  ///< At its first step.
};

struct Run {
  Index hint = 0;
  List<Beat> beats{};
  /// The example has so many. If it ends in a wait, one more follows in which that wait goes on:
  /// people end an example when nothing more is to come.
  Index shown = 0;
};

/// Whenever `feature` has `value`, the guarantees allow only the first level. That is likely meant
/// to end the hidden modes too.
struct Reset {
  Index feature = 0;
  Integer value = 0;

  constexpr bool operator==(const Reset&) const = default;
};

/// Modes take the lowest bits of a set of Choices. The two highest stand for no mode.
inline constexpr Index most_modes = most_choices - 2;

struct Evidence {
  List<Index> held{};          ///< The signals of a level,
  List<Index> pulsed{};        ///< and those of a pulse.
  List<List<Index>> levels{};  ///< Their values. The first is the likeliest at the start.
  List<List<Index>> pulses{};
  List<Feature> features{};
  List<List<Integer>> scenes{};  ///< A value for each feature. Scene 0 comes before each run.
  List<Outcomes> outcomes{};
  List<Run> runs{};
  List<Reset> resets{};
  Index pause = 1;  ///< A quarter of the times between two changes of the inputs are no longer.
  /// A preference says what is usual, so a move is only for the modes in which it is shown.
  bool has_default = false;
  bool is_self_starting = false;  ///< Some output changes after a while, before any input has.
};

}  // namespace hintsynth::detail::charts
