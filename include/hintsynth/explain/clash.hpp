// Examples that ask for different outputs after the same inputs.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/explain/runs.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {

struct Clash {
  /// Inputs that all the examples cover; the outputs that they want in the last step exclude each
  /// other. Under Moore semantics that step's own inputs do not matter. Empty if there is no clash.
  List<Letter> inputs{};
  List<Stretch> folded{};  ///< The same, also past `longest_unrolled_run`.
};

namespace detail {

/// The first clash among all the hints of `problem` together. There is none if one is no example.
constexpr Clash find_clash(const Problem& problem, Budget& budget) {
  for (const Hint& hint : problem.hints) {
    if (hint.kind != HintKind::example) {
      return {};
    }
  }
  Bdds bdds;
  bdds.charge(&budget);
  GuardMaker guard_of(problem.formulas, bdds, budget);
  MintermPicker picker;
  List<HintCursor> cursors =
      mapped(problem.hints, [&](const Hint& hint) { return HintCursor(hint); });
  Interner<List<std::uint64_t>> seen;  // Loops end the search when they are all in step again.
  List<Stretch> run;
  for (Index round = 0; budget.spend(cursors.size()); ++round) {
    Bdd inputs = any_letter;
    Bdd outputs = any_letter;
    Index times = none;
    List<std::uint64_t> positions;
    for (const HintCursor& cursor : cursors) {
      const Step* const now = cursor.step();
      if (now == nullptr || guard_of(now->input).is_false()) {
        return {};
      }
      inputs = bdds.both(inputs, guard_of(now->input));
      outputs = bdds.both(outputs, guard_of(now->output));
      times = cursor.remaining() < times ? cursor.remaining() : times;
      positions.push_back(cursor.key());
    }
    const bool blind = problem.semantics == Semantics::moore && outputs.is_false();
    if (budget.stopped() || (inputs.is_false() && !blind) || seen.intern(positions) < round) {
      return {};
    }
    extend(run, picker.lightest(bdds, blind ? any_letter : inputs), outputs.is_false() ? 1 : times);
    if (outputs.is_false()) {
      return {steps_of(run), run};
    }
    for (HintCursor& cursor : cursors) {
      cursor.advance(times);
    }
  }
  return {};
}

}  // namespace detail
}  // namespace hintsynth
