// Which letter to try first: the input that leaves the most owed, and the answer that leaves the
// least. These choices affect only how soon a search ends, and which of the winning strategies it
// finds.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/game/successors.hpp"

namespace hintsynth::detail {

class Greedy {
 public:
  constexpr Greedy() = default;
  /// Sorts the obligations, most urgent first: the highest counts, then states that will count.
  constexpr Greedy(Arena& arena, const Successors& successors) : arena_(&arena) {
    List<GuardedObligation> obligations = successors.obligations;
    obligations.erase_if([](const GuardedObligation& guarded) { return guarded.guard.is_true(); });
    const auto urgency = [&](const GuardedObligation& guarded) {
      return 2 * guarded.owed.count + (arena.states[guarded.owed.state].counts ? 1 : 0);
    };
    sort(obligations, [&](const GuardedObligation& a, const GuardedObligation& b) {
      return urgency(a) > urgency(b);
    });
    for (const GuardedObligation& guarded : obligations) {
      dangers_.push_back(guarded.guard);
      enablers_.push_back(arena.bdds.exists(arena.outputs, guarded.guard));
    }
    tree_ = GuardTree(arena.bdds, enablers_);
  }

  /// One of `inputs` that enables as many obligations as it can, in their order.
  [[nodiscard]] constexpr Letter worst_input(Bdd inputs) const {
    Bdds& bdds = arena_->bdds;
    const auto possible = [&](Bdd enabler) { return bdds.overlap(enabler, inputs); };
    for (Index at = tree_.find(0, possible); at != none; at = tree_.find(at + 1, possible)) {
      inputs = bdds.both(inputs, enablers_[at]);
    }
    return some_letter(bdds, inputs);
  }

  /// The outputs that answer `input` within `letters` and escape as many obligations as they can.
  [[nodiscard]] constexpr Bdd best_answers(Bdd letters, const Letter& input) const {
    Bdds& bdds = arena_->bdds;
    const auto enabled = [&](Bdd enabler) { return bdds.contains(enabler, input); };
    Bdd outputs = arena_->given_input(letters, input);
    for (Index at = tree_.find(0, enabled); at != none; at = tree_.find(at + 1, enabled)) {
      outputs = preferring(bdds, outputs, !arena_->given_input(dangers_[at], input));
    }
    return outputs;
  }

  /// `input`, with the first of its best answers.
  [[nodiscard]] constexpr Letter answer(Bdd letters, Letter input) const {
    input |= some_letter(arena_->bdds, best_answers(letters, input));
    return input;
  }

  /// The output that leaves the least owed, as a cube, among those that are `safe` on every input.
  [[nodiscard]] constexpr Bdd best_first_move(Bdd safe) const {
    Bdds& bdds = arena_->bdds;
    Bdd outputs = bdds.forall(arena_->inputs, safe);
    for (const Bdd danger : dangers_) {
      outputs = preferring(bdds, outputs, !bdds.exists(arena_->inputs, danger));
    }
    return bdds.cube(arena_->output_bits, some_letter(bdds, outputs));
  }

 private:
  Arena* arena_ = nullptr;
  List<Bdd> dangers_;
  List<Bdd> enablers_;  // The inputs on which each danger can arise.
  GuardTree tree_;
};

}  // namespace hintsynth::detail
