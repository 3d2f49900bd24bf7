// What a page shows besides the controller.
#pragma once

#include <cstdint>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/view/frame.hpp"

namespace hintsynth {

/// Monitors that tell the simulator which statements a run breaks. `watch_statements` makes them.
struct StatementWatch {
  struct Entry {
    Text name{};  ///< Its kind, label, place and wording.
    bool is_assumption = false;
    Wire broken{};       ///< Holds at the first step after which the statement cannot hold.
    Wire owed{};         ///< Holds at a step after which it still waits for something.
    List<Wire> goals{};  ///< An endless run breaks it if one of these holds only finitely often.
  };
  Program monitors{};  ///< Over the problem's signals. It assigns no output.
  List<Entry> entries{};
  Index left_out = 0;  ///< The statements whose monitors were too large.
};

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
