#include "explaining.hpp"

namespace hintsynth::cli {

Explanation explain_refusal(const Problem& problem, const Options& options) {
  return explain(problem, options);
}

List<List<Reason>> explain_edges(const Problem& problem, const Machine& machine,
                                 const Options& options) {
  Session session(problem, options);
  return why_each_edge(session, problem, machine);
}

List<Warning> look_for_warnings(const Problem& problem, const Machine& machine, Budget& budget) {
  return find_warnings(problem, machine, budget);
}

Verdict start_refinement(const Arguments& arguments, Refinement& refinement) {
  return arguments.value("--strategy") == "paper" ? refinement.start(Paper{}) : refinement.start();
}

Verdict teach_refinement(const Arguments& arguments, Refinement& refinement,
                         const Problem& extended) {
  return arguments.value("--strategy") == "paper" ? refinement.teach(extended, Paper{})
                                                  : refinement.teach(extended);
}

Problem correct_step(Refinement& refinement, const List<Letter>& run, const BitSet& corrected,
                     Index settled) {
  return refinement.with_correction(run, corrected, settled);
}

Reason explain_step(Refinement& refinement, const List<Letter>& inputs) {
  return refinement.why(inputs);
}

Question find_question(Refinement& refinement, const List<List<Letter>>& skipped) {
  return refinement.next_question(skipped);
}

}  // namespace hintsynth::cli
