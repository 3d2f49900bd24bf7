#include "explaining.hpp"

#include "hintsynth/explain/course.hpp"
#include "hintsynth/report/write_explanation.hpp"

namespace hintsynth::cli {

Explanation explain_refusal(const Problem& problem, const Options& options,
                            const std::function<void(std::string_view)>& show) {
  Explainer explainer(problem, options);
  for (Index shown = 0; explainer.advance();) {
    if (const Text text = write_explanation(problem, explainer.found()); text.size() > shown) {
      show(text.view().substr(shown));
      shown = text.size();
    }
  }
  return explainer.found();
}

Machine find_counter_strategy(const Problem& problem, Options options) {
  options.goal = Goal::counter_strategy;
  options.solver = Solver::forward;
  return synthesize_controller(problem, options).counter_strategy;
}

List<List<List<Reason>>> explain_parts(const Problem& problem, const Controller& controller,
                                       const Options& options) {
  return why_each_part(problem, controller, options);
}

List<OpenChoice> find_decisions(const Problem& problem, const Controller& controller,
                                const Options& options) {
  constexpr Index most = 3;
  return free_decisions(problem, controller, most, options);
}

Problem correct_step(Refinement& refinement, const List<Stretch>& run, const BitSet& corrected,
                     Index settled) {
  return refinement.with_correction(run, corrected, settled);
}

Reason explain_step(Refinement& refinement, const List<Stretch>& run) {
  return refinement.reason_for(run);
}

Result<Problem> find_teaching_sample(const Controller& controller, const Options& options) {
  return teaching_sample(controller, options);
}

OpenChoice find_question(Refinement& refinement, const List<List<Stretch>>& skipped) {
  return refinement.next_decision(skipped, refinement.rivals());
}

}  // namespace hintsynth::cli
