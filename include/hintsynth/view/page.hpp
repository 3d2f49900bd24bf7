// What a page shows besides the controller.
#pragma once

#include "hintsynth/examine/watcher.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/view/frame.hpp"

namespace hintsynth {

/// Everything here but the pictures is plain text.
struct Page {
  /// A file that explanations refer to by its lines.
  struct File {
    Text name{};
    Text text{};
  };
  Text title = "Controller";
  /// Whether the machine is the environment's counter-strategy, which the reader plays against.
  /// One without states stands for a proof that came with none.
  bool unrealizable = false;
  Text explanation{};  ///< Shown first.
  Text problem{};      ///< Shown folded up, at the end.
  List<Frame> frames{};
  /// For each state and edge, or empty: a column of the table. The states of several tables follow
  /// each other.
  List<List<Text>> reasons{};
  Text problem_file{};      ///< If `problem` is the text of this file, its lines are numbered.
  List<File> hint_files{};  ///< Shown after the problem.
  StatementWatch watch{};
  FoldedRun
      play{};       ///< How the environment wins, over the signals of `watch`, if no strategy says.
  Limits limits{};  ///< For finding the modes of programs.
  Supervisor* supervisor = nullptr;
};

}  // namespace hintsynth
