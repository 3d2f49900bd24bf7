// What a picture of a graph shows, before anything has a position.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::detail {

/// How an edge is drawn.
enum class Ink : std::uint8_t { plain, completed, learned, marked, refused };

/// One edge, as it is written on an arrow: `condition / effect`.
struct Caption {
  Text condition{};  ///< Not empty.
  Text effect{};     ///< May be empty.
  Ink ink = Ink::plain;
  Index edge = none;  ///< Tells it from the other edges of its node, for the page to light it up.
};

/// All edges of one ink from one node to another.
struct Arrow {
  Index source = 0;
  Index target = 0;
  Ink ink = Ink::plain;
  List<Caption> captions{};
};

/// What an ink means in one diagram.
struct LegendEntry {
  Ink ink = Ink::plain;
  Text meaning{};
};

struct Diagram {
  struct Node {
    Text name{};
    bool initial = false;
    bool marked = false;
    List<Text> title{};  ///< Up to two lines that stand in place of a name too short to tell much.
  };
  List<Node> nodes{};
  List<Arrow> arrows{};
  List<LegendEntry> legend{};
  List<Text> footnotes{};
  Index page_width = 1300;  ///< In pixels. A wider picture is worth laying out another way.

  /// Add all the edges of one source together.
  constexpr void connect(Index source, Index target, Caption caption) {
    Index at = arrows.size();
    while (at > 0 && arrows[at - 1].source == source &&
           (arrows[at - 1].target != target || arrows[at - 1].ink != caption.ink)) {
      --at;
    }
    if (at == 0 || arrows[at - 1].source != source) {
      arrows.push_back({source, target, caption.ink, {}});
      at = arrows.size();
    }
    arrows[at - 1].captions.push_back(std::move(caption));
  }
};

}  // namespace hintsynth::detail
