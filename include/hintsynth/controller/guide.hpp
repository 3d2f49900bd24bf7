// What a controller should do where it can, said by a program: a learned one, or an older release.
#pragma once

#include "hintsynth/controller/program.hpp"

namespace hintsynth {

/// Preferences with a memory of their own. They rank after the hints and before the problem's
/// preferences, and never change a verdict.
struct Guide {
  struct Preference {
    Wire holds = true_wire;  ///< Over the registers and the step's inputs and outputs.
    Text reason{};           ///< What generated code cites for it.
  };
  Program monitors{};              ///< Over the problem's signals. It assigns no output.
  List<Preference> preferences{};  ///< The first one first.
  List<Text> learned{};            ///< What it does, in words, if it was learned from examples.
};

}  // namespace hintsynth
