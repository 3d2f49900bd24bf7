// The program's one door to synthesis.
#pragma once

#include "arguments.hpp"
#include "engine.hpp"
#include "watch.hpp"

namespace hintsynth::cli {

/// --solver.
Solver chosen_solver(const Arguments& arguments);

/// Synthesises with --strategy, --solver and --threads. `watch` supplies the limits and the
/// supervisor.
Solution solve(const Arguments& arguments, Watch& watch, const Problem& problem,
               Options options = {});

}  // namespace hintsynth::cli
