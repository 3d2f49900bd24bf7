// The calls of explain/ that solve games, so that they are compiled once.
#pragma once

#include <functional>
#include <string_view>

#include "hintsynth/explain/explain.hpp"
#include "hintsynth/explain/refinement.hpp"

namespace hintsynth::cli {

/// Why there is no controller. `show` gets the text piece by piece, each as soon as it is found.
Explanation explain_refusal(const Problem& problem, const Options& options,
                            const std::function<void(std::string_view)>& show);
/// It has no state if the budget ends first.
Machine find_counter_strategy(const Problem& problem, Options options);

List<List<List<Reason>>> explain_parts(const Problem& problem, const Controller& controller,
                                       const Options& options);
List<OpenChoice> find_decisions(const Problem& problem, const Controller& controller,
                                const Options& options);

Result<Problem> find_teaching_sample(const Controller& controller, const Options& options);

Problem correct_step(Refinement& refinement, const List<Stretch>& run, const BitSet& corrected,
                     Index settled);
Reason explain_step(Refinement& refinement, const List<Stretch>& run);
OpenChoice find_question(Refinement& refinement, const List<List<Stretch>>& skipped);

}  // namespace hintsynth::cli
