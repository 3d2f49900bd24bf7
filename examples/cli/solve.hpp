// The program's one door to synthesis.
#pragma once

#include "arguments.hpp"
#include "engine.hpp"
#include "watch.hpp"

namespace hintsynth::cli {

struct Confirmation {
  Answer is_proved = Answer::unknown;  ///< Answer::unknown if it was not asked.
  std::uint64_t work = 0;
};

/// --solver.
Solver chosen_solver(const Arguments& arguments);

/// Synthesises with --strategy, --solver and --threads. `watch` supplies the limits and the
/// supervisor.
Solution solve(const Arguments& arguments, Watch& watch, const Problem& problem,
               Options options = {});

/// Puts the controller of `result` to the independent checker. If that refutes it, or cannot prove
/// it though --verify is given, `result` loses its controller and its verdict.
Confirmation confirm(const Arguments& arguments, Watch& watch, const Problem& problem,
                     Solution& result);

}  // namespace hintsynth::cli
