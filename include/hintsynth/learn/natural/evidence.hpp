// The examples as the learner sees them: steps, each with the actions that explain it.
//
// A hypothesis does not set outputs. It ranks actions, and the first that the game allows is
// granted. So a step that the specification forces costs nothing to explain.
#pragma once

#include "hintsynth/learn/code_length.hpp"
#include "hintsynth/learn/input_cells.hpp"
#include "hintsynth/learn/logs/trace_graph.hpp"

namespace hintsynth::detail {

struct OutputAction {
  /// How it stands to the open goals.
  enum class Rank : std::uint8_t {
    after,      ///< They come first.
    meanwhile,  ///< They come first, and it is only for steps that leave one open: a busy lamp.
    urgent,     ///< It puts them off.
  };
  Letter outputs{};
  Rank rank = Rank::after;

  constexpr bool operator==(const OutputAction& other) const = default;
};

// These two are always granted, as nearly as the game allows.
inline constexpr Index action_off = 0;   ///< All outputs off.
inline constexpr Index action_hold = 1;  ///< The outputs of the step before.

/// A step of the examples, or an entry of a table.
struct Observation {
  Index state = 0;
  Index cell = 0;
  Index outputs = action_off;  ///< The action that names them.
  Choices explaining = 0;      ///< The actions that give those outputs here.
  Choices allowed = 0;         ///< The actions that the game would grant here.
  Index target = none;         ///< `none` if no example goes on from there.

  constexpr bool operator==(const Observation& other) const = default;
};

struct Evidence {
  List<OutputAction> actions{{}, {}};  ///< At most `most_choices`.
  List<InputCell> cells{};
  /// Under Moore semantics a state has one output. It is shown on this cell, which has no input.
  Index moore_cell = none;
  /// The prefix tree, over cells and outputs. Its edge n, which leads to node n, is `steps[n - 1]`.
  TraceGraph graph{};
  List<Observation> steps{};  ///< Their states and targets are nodes.
  Index longest_delay = 0;    ///< The most times that an example puts open goals off.

  [[nodiscard]] constexpr List<OutputAction> spelled_out(const List<Index>& ranking,
                                                         const Letter& previous) const {
    List<OutputAction> spelled;
    for (const Index action : ranking) {
      spelled.push_back(
          {action == action_hold ? previous : actions[action].outputs, actions[action].rank});
    }
    return spelled;
  }

  /// Returns the node that the step leads to.
  constexpr Index add(const Observation& step) {
    const Index node = graph.extend(step.state, step.cell, step.outputs);
    steps.resize(graph.size() - 1, step);
    return node;
  }
};

}  // namespace hintsynth::detail
