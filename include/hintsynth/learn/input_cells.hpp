// A short list of inputs that stand for all of them, for learners that fill in a table.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// The part of `letter` that one side sets.
constexpr Letter side_of(const Signals& signals, Role role, const Letter& letter) {
  Letter side;
  for (const Signal& signal : signals) {
    if (signal.role == role) {
      signal.write(side, signal.read(letter));
    }
  }
  return side;
}

/// A set of inputs that are treated alike.
struct InputCell {
  Bdd inputs = any_letter;
  List<Index> values{};  ///< Of each input signal, in one of those inputs.
};

/// Splits the inputs, one signal after the other. If they are few, each is a cell. Otherwise the
/// cells only tell the `shown` inputs apart. Cells with fewer signals on come first.
constexpr List<InputCell> input_cells(Bdds& bdds, const Signals& signals,
                                      const List<Letter>& shown) {
  constexpr std::uint64_t few = 64;
  std::uint64_t count = 1;
  for (const Signal& signal : signals) {
    count *= signal.role == Role::input && count <= few ? signal.value_count() : 1;
  }
  struct Part {
    InputCell cell;
    List<Index> members;  // Positions in `shown`.
    Index on = 0;
  };
  List<Part> parts{{{}, indices(shown.size())}};
  for (const Signal& signal : signals) {
    if (signal.role != Role::input) {
      continue;
    }
    List<Part> finer;
    for (Index value = 0; value < signal.value_count(); ++value) {
      for (const Part& whole : parts) {
        Part part = whole;
        part.members.erase_if([&](Index at) { return signal.read(shown[at]) != value; });
        const Index usual = whole.members.empty() ? 0 : signal.read(shown[whole.members[0]]);
        const bool splits = count <= few || some(whole.members, [&](Index at) {
                              return signal.read(shown[at]) != usual;
                            });
        if (splits || value == usual) {
          const Bdd chosen = splits ? letters_with(bdds, signal, value) : any_letter;
          part.cell.inputs = bdds.both(part.cell.inputs, chosen);
          part.cell.values.push_back(value);
          part.on += value != 0 ? 1 : 0;
          finer.push_back(static_cast<Part&&>(part));
        }
      }
    }
    parts = static_cast<List<Part>&&>(finer);
  }
  sort(parts, [](const Part& left, const Part& right) { return left.on < right.on; });
  return mapped(parts, &Part::cell);
}

}  // namespace hintsynth::detail
