// The calls of explain/ that solve games, so that they are compiled once.
#pragma once

#include "arguments.hpp"
#include "hintsynth/explain/explain.hpp"
#include "hintsynth/explain/refinement.hpp"
#include "hintsynth/explain/warnings.hpp"

namespace hintsynth::cli {

Explanation explain_refusal(const Problem& problem, const Options& options);
List<List<Reason>> explain_edges(const Problem& problem, const Machine& machine,
                                 const Options& options);
List<Warning> look_for_warnings(const Problem& problem, const Machine& machine, Budget& budget);
Verdict start_refinement(const Arguments& arguments, Refinement& refinement);
Verdict teach_refinement(const Arguments& arguments, Refinement& refinement,
                         const Problem& extended);
Problem correct_step(Refinement& refinement, const List<Letter>& run, const BitSet& corrected,
                     Index settled);
Reason explain_step(Refinement& refinement, const List<Letter>& inputs);
Question find_question(Refinement& refinement, const List<List<Letter>>& skipped);

}  // namespace hintsynth::cli
