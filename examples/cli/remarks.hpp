// What the program says about how a synthesis went: its status, notes and statistics.
#pragma once

#include <string_view>

#include "hintsynth/synthesis/solution.hpp"
#include "solve.hpp"
#include "watch.hpp"

namespace hintsynth::cli {

/// Whether there is a controller, but it is not fit to ship.
inline bool is_unfit(const Solution& result) {
  return !result.controller.parts.empty() && !result.is_fit();
}

/// One line of JSON, for --stats.
Text statistics_line(const Solution& result, double seconds, const Confirmation& confirmed = {});

/// The labels of `statements`, with their lines.
Text labels_of(const Problem& problem, const List<Statement>& statements);
/// Where the work of a run without an answer went. `suspects` may be empty.
Text cost_remark(std::string_view opening, Phase phase, const Text& suspects);

/// For --glitches: names the rows of the logs without which a much smaller machine would do.
void report_glitches(const Problem& problem, Watch& watch);

/// Writes the notes of `result`; how its controller treats the assumptions; or why it is unknown.
void remark_on(const Problem& problem, const Solution& result, const Watch& watch);

}  // namespace hintsynth::cli
