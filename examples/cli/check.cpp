// hintsynth check: does a machine meet a problem? If not, a run that shows it.
#include "commands.hpp"
#include "flags.hpp"
#include "hintsynth/codegen/check_c.hpp"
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

Text counterexample_text(const Problem& problem, const CodeCheck& result) {
  if (result.fault.message.empty()) {
    return counterexample_text(problem, result.check);
  }
  const Text text = place_text(result.fault.place) + ": " + result.fault.message;
  if (result.check.run.prefix.empty()) {
    return text + "\n";
  }
  return text + ", on this run:\n" +
         run_as_trace(problem.signals, result.check.run, problem.tick, false);
}

CodeCheck check_file(const Arguments& arguments, const Problem& problem, Watch& watch,
                     Budget& budget) {
  const File file = read_file(arguments.operands().back());
  if (has_word(".h .c", extension_of(file.name)) || is_c_header(file.bytes)) {
    const Result<CodeCheck> outcome = check_c(problem, file.bytes, file.name, budget);
    watch.require(budget);
    return must(outcome);
  }
  Saved saved = load_saved(arguments, file, watch);
  Result<Check> outcome =
      saved.controller.parts.empty()
          ? check_saved(problem, std::move(saved.graph), budget)
          : check_saved(problem, std::move(saved.controller), saved.place, budget);
  watch.require(budget);
  CodeCheck result;
  result.check = must(std::move(outcome));
  return result;
}

}  // namespace

Exit check_command(const Arguments& arguments) {
  expect_problem(arguments, "MACHINE");
  set_last_words({Exit::unknown, true});
  Watch watch(arguments);
  const Problem problem = load_problem(arguments, watch);
  Budget budget = watch.budget();
  const CodeCheck result = check_file(arguments, problem, watch, budget);
  const Check& check = result.check;
  if (check.holds == Answer::unknown) {
    throw Exhausted{watch.reason(budget.reason())};
  }

  for (const Index cover : result.missed) {
    Diagnostic missed;
    missed.place = problem.covers[cover].place;
    missed.message = Text("no run of this header reaches the cover") +
                     cited(problem.covers[cover].label, missed.place);
    report(Severity::error, missed);
  }
  const bool holds = check.holds == Answer::yes;
  const Exit exit = !holds ? Exit::refuted : result.missed.empty() ? Exit::success : Exit::unfit;
  const Uninterrupted guard;
  print(holds ? "CORRECT\n" : Text("INCORRECT\n") + counterexample_text(problem, result));
  set_last_words({exit, false});
  return exit;
}

}  // namespace hintsynth::cli
