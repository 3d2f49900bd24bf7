// The modes of a part as diagrams in which every label is whole.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/formats/wire_text.hpp"
#include "hintsynth/text/filled.hpp"
#include "hintsynth/text/markup.hpp"
#include "hintsynth/view/diagram.hpp"

namespace hintsynth::detail {

/// A name on one line, or a long one on two, broken after the underscore nearest to its middle.
constexpr List<Text> title_lines(std::string_view name) {
  constexpr Index short_name = 12;
  std::size_t cut = 0;
  const auto longer_half = [&](std::size_t at) {
    return 2 * at > name.size() ? at : name.size() - at;
  };
  for (std::size_t at = 1; at < name.size() && screen_columns(name) > short_name; ++at) {
    cut = name[at - 1] == '_' && longer_half(at) < longer_half(cut) ? at : cut;
  }
  if (cut == 0) {
    return {name};
  }
  return {name.substr(0, cut), name.substr(cut)};
}

/// `text` with `i` for the number `element` in names, and so for its neighbours:
/// `raw[i]_timer & late(i-1)`.
constexpr Text with_index(std::string_view text, Index element) {
  const List<Text> numbers{decimal(element), decimal(element + 1), decimal(element - 1)};
  constexpr std::string_view words[] = {"i", "i+1", "i-1"};
  Text general;
  while (!text.empty()) {
    const std::string_view rest = text.substr(1);
    const Index at = text[0] == '_' || text[0] == '('
                         ? numbers.find(rest.substr(0, rest.find_first_not_of("0123456789")))
                         : none;
    if (at == none) {
      general += text[0];
    } else {
      general += filled(text[0] == '_' ? "[$0]" : "($0", words[at]);
      text.remove_prefix(numbers[at].size());
    }
    text.remove_prefix(1);
  }
  return general;
}

/// The words for one Modes.
struct ModeWords {
  Text title{};
  List<Text> moves{};
};

constexpr ModeWords words_for(const Modes& modes, std::uint64_t tick,
                              std::string_view separator = "\nor ") {
  return {modes.title, mapped(modes.moves, [&](const ModeMove& move) {
            return move_text(modes, move, tick, separator);
          })};
}

/// Adds a node for each mode and an arrow for each move, whose edge is the mode that it leads to.
/// A condition that is too long for its arrow joins `conditions`, and the arrow gets its number.
constexpr void add_modes(Diagram& diagram, const Modes& modes, const ModeWords& words,
                         List<Text>& conditions) {
  constexpr Index longest_label = 90;
  const Index first = diagram.nodes.size();
  for (const ModeNode& mode : modes.modes) {
    diagram.nodes.push_back(
        {mode.name, diagram.nodes.size() == first, false, title_lines(mode.name)});
    if (!words.title.empty()) {
      diagram.nodes.back().title = {words.title, mode.name};
    }
  }
  for (Index at = 0; const ModeMove& move : modes.moves) {
    Text label = words.moves[at++];
    if (label.size() > longest_label || label.view().find('\n') != std::string_view::npos) {
      const std::size_t rank_size = move.rank == 0 ? 0 : label.view().find(' ') + 1;
      const Text condition = label.view().substr(rank_size);
      add_once(conditions, condition);
      label = Text(label.view().substr(0, rank_size)) + "condition " +
              decimal(conditions.find(condition) + 1);
    }
    diagram.connect(first + move.from, first + move.to, {label, {}, Ink::plain, move.to});
  }
}

}  // namespace hintsynth::detail
