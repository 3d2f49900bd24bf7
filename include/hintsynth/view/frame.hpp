// One event of the algorithms, ready to be shown.
#pragma once

#include "hintsynth/support/text.hpp"

namespace hintsynth {

struct Frame {
  Text title{};
  Text detail{};   ///< Whole lines.
  Text picture{};  ///< SVG, which the page includes as it is. May be empty.
};

/// The title, and the detail indented under it.
constexpr Text frame_text(const Frame& frame) {
  Text text = frame.title + "\n";
  for (const char byte : frame.detail.view()) {
    text += text.view().ends_with('\n') ? "  " : "";
    text += byte;
  }
  return text;
}

}  // namespace hintsynth
