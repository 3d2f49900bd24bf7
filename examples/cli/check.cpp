// hintsynth check: does a machine meet a problem? If not, a run that shows it.
#include "commands.hpp"
#include "hintsynth/formats/check_saved.hpp"
#include "hintsynth/formats/run_text.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/text/diagnostic_text.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {
namespace {

Text cited(const Text& label, const Place& place) {
  return (label.empty() ? Text() : Text(" '") + label + "'") + " (" + place_text(place) + ")";
}

Text hint_fault_text(const Problem& problem, Index index) {
  if (index >= problem.hints.size()) {
    return "This run breaks a hint";
  }
  const Hint& hint = problem.hints[index];
  return Text("This run breaks the ") + (hint.kind == HintKind::avoid ? "avoid hint" : "example") +
         cited(hint.label, hint.place);
}

Text guarantee_fault_text(const Problem& problem, Index index) {
  const Text text =
      Text("This run ") + (problem.assumptions.empty() ? "" : "meets the assumptions but ");
  if (index >= problem.guarantees.size()) {
    return text + "breaks the guarantees";
  }
  const Requirement& broken = problem.guarantees[index];
  constexpr Index most_bytes = 200;
  return text + "breaks the guarantee" + cited(broken.label, broken.place) + ", " +
         (!broken.text.empty() && broken.text.size() <= most_bytes
              ? broken.text
              : print_formula(problem.formulas, problem.signals, broken.formula,
                              {.most_bytes = most_bytes}));
}

Text fault_text(const Problem& problem, const Check& check) {
  switch (check.fault) {
    case Check::Fault::hole: return "The machine has no edge for the last step of this run";
    case Check::Fault::timing:
      return "Under Moore semantics no output may depend on its own step's inputs. One does next";
    case Check::Fault::forbidden: return "The automaton of bad behaviours accepts this run";
    case Check::Fault::sketch: return "This run departs from the sketch";
    case Check::Fault::hint: return hint_fault_text(problem, check.index);
    default: return guarantee_fault_text(problem, check.index);
  }
}

Text counterexample_text(const Problem& problem, const Check& check) {
  const bool is_hole = check.fault == Check::Fault::hole;
  if (is_hole && problem.signals.has_settings()) {
    return Text("The controller refuses settings that the problem allows, such as ") +
           detail::side_text(problem.signals, detail::first_letter_of(check.run), Role::setting) +
           "\n";
  }
  return fault_text(problem, check) + ":\n" +
         run_as_trace(problem.signals, check.run, problem.tick, is_hole);
}

}  // namespace

Exit check_command(const Arguments& arguments) {
  expect_problem(arguments, "MACHINE");
  set_last_words({Exit::unknown, true});
  Watch watch(arguments);
  const Problem problem = load_problem(arguments, watch);
  Saved saved = load_saved(arguments, arguments.operands().back(), watch);
  Budget budget = watch.budget();
  Result<Check> outcome =
      saved.controller.parts.empty()
          ? check_saved(problem, std::move(saved.graph), budget)
          : check_saved(problem, std::move(saved.controller), saved.place, budget);
  watch.require(budget);
  const Check check = must(std::move(outcome));
  if (check.holds == Answer::unknown) {
    throw Exhausted{watch.reason(budget.reason())};
  }

  const bool holds = check.holds == Answer::yes;
  const Exit exit = holds ? Exit::success : Exit::refuted;
  const Uninterrupted guard;
  print(holds ? "CORRECT\n" : Text("INCORRECT\n") + counterexample_text(problem, check));
  set_last_words({exit, false});
  return exit;
}

}  // namespace hintsynth::cli
