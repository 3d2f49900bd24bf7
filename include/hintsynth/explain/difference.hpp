// Where two controllers behave differently.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/explain/runs.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/machine/product.hpp"

namespace hintsynth {

struct Difference {
  /// A first disagreement: both machines make `run`, and then answer `inputs` differently.
  struct Change {
    List<Letter> run{};
    Bdd inputs{};
    Letter before{};         ///< One of those inputs, with the first machine's output.
    Letter after{};          ///< The same input, with the second machine's.
    List<Stretch> folded{};  ///< The same as `run`, also past `longest_unrolled_run`.
  };
  Bdds bdds{};
  List<Change> changes{};  ///< Shortest runs first. Empty if the machines are equivalent.
};

/// Both machines are complete and have the same signals. Takes time in the product of their sizes.
constexpr Difference difference(const Machine& before, const Machine& after, Index most_changes) {
  Difference found{after.bdds};
  Bdds& bdds = found.bdds;
  detail::MintermPicker picker;
  List<List<Letter>> runs(1);  // To each pair of states.
  const auto visit = [&](const detail::JointEdge& joint) {
    const List<Letter> run = runs[joint.source];
    if (joint.target == runs.size()) {
      runs.push_back(run);
      runs.back().push_back(
          after.step(joint.second_state, picker.lightest(bdds, joint.alike)).letter);
    }
    if (!joint.differing.is_false() && found.changes.size() < most_changes) {
      const Letter input = picker.lightest(bdds, joint.differing);
      found.changes.push_back({run, joint.differing, before.step(joint.first_state, input).letter,
                               after.step(joint.second_state, input).letter, stretches_of(run)});
    }
    return found.changes.size() < most_changes;
  };
  detail::walk_together(bdds, detail::states_in(bdds, before), after.states, visit);
  return found;
}

}  // namespace hintsynth
