// Where two controllers behave differently.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/explain/runs.hpp"
#include "hintsynth/machine/machine.hpp"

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
  detail::BddCopier copy(before.bdds, bdds);
  detail::Scales scales;
  detail::Interner<std::uint64_t> pairs;
  List<List<Letter>> runs{List<Letter>{}};
  pairs.intern(detail::pair_key(0, 0));
  for (Index next = 0; next < pairs.size(); ++next) {
    const Index old_state = detail::first_of(pairs[next]);
    const Index new_state = detail::second_of(pairs[next]);
    for (const Edge& old_edge : before.states[old_state]) {
      for (const Edge& new_edge : after.states[new_state]) {
        const Bdd shared = bdds.both(copy(old_edge.guard), new_edge.guard);
        Bdd alike = shared;
        for (Index at = 0; at < new_edge.outputs.size() && !alike.is_false(); ++at) {
          alike = bdds.both(alike, bdds.same(copy(old_edge.outputs[at]), new_edge.outputs[at]));
        }
        if (alike != shared) {
          if (found.changes.size() == most_changes) {
            return found;
          }
          const Bdd inputs = bdds.without(shared, alike);
          const Letter input = scales.lightest(bdds, inputs);
          found.changes.push_back({runs[next], inputs, before.step(old_state, input).letter,
                                   after.step(new_state, input).letter, stretches_of(runs[next])});
        }
        if (!alike.is_false() &&
            pairs.intern(detail::pair_key(old_edge.target, new_edge.target)) == runs.size()) {
          runs.push_back(runs[next]);
          runs.back().push_back(after.step(new_state, scales.lightest(bdds, alike)).letter);
        }
      }
    }
  }
  return found;
}

}  // namespace hintsynth
