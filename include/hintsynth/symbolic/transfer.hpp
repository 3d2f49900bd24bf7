// A set of states, taken over from a coarser abstraction of the same program.
#pragma once

#include <cstdint>

#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

class Transfer {
 public:
  /// Each predicate of `coarse` must be one of `fine` too.
  constexpr Transfer(ProgramEncoding& coarse, ProgramEncoding& fine)
      : bdds_(fine.bdds()), meanings_(coarse.variable_count()) {
    for (const Index bit : fine.program().signals.bits(Role::setting)) {
      meanings_[coarse.letter_variable(bit)] = bdds_.variable(fine.letter_variable(bit));
    }
    for (Index slot = 0; slot < coarse.layout().slot_count(); ++slot) {
      Word content = content_in(coarse.abstraction(), slot, fine);
      content.resize(coarse.variables(slot).size());
      for (Index bit = 0; bit < content.size(); ++bit) {
        meanings_[coarse.variables(slot)[bit]] = content[bit];
      }
    }
  }

  /// `states` may read only slots and settings.
  constexpr Function operator()(const Function& states) {
    if (states.is_constant()) {
      return bdds_.constant(states.is_true());
    }
    return copies_(states.id(), [&] {
      const Function low = (*this)(states.low());
      const Function high = (*this)(states.high());
      return bdds_.ite(meanings_[states.top()], high, low);
    });
  }

 private:
  // What `slot` holds under `coarse`, in the variables of `fine`.
  static constexpr Word content_in(const ClockAbstraction& coarse, Index slot,
                                   ProgramEncoding& fine) {
    const Index registers = fine.program().registers.size();
    Word content = fine.content(slot);
    if (slot < registers && coarse.cells(slot).empty()) {
      return content;
    }
    List<Index> starts;  // Of each coarse content but 0, as a fine one.
    if (slot < registers) {
      starts = mapped(coarse.cells(slot),
                      [&](Index value) { return fine.abstraction().cell_of(slot, value); });
      starts.erase(starts.begin());
    } else {
      const List<std::int64_t>& bounds = fine.abstraction().differences()[slot - registers].bounds;
      starts = mapped(coarse.differences()[slot - registers].bounds,
                      [&](std::int64_t bound) { return bounds.find(bound) + 1; });
    }
    Words<BddManager>& words = fine.words();
    Word count;
    for (Index at = 0; at < starts.size(); ++at) {
      const Function has_started = words.not_below(content, words.constant(starts[at]));
      count = words.select(has_started, words.constant(at + 1), count);
    }
    return count;
  }

  BddManager& bdds_;
  List<Function> meanings_;  // By variable of the coarse encoding.
  Memo<Index, Function> copies_;
};

}  // namespace hintsynth::detail
