// hintsynth check: does a machine meet a problem? If not, a run that shows it.
#include "commands.hpp"
#include "flags.hpp"
#include "hintsynth/codegen/check_c.hpp"
#include "hintsynth/formats/check_log.hpp"
#include "hintsynth/formats/check_saved.hpp"
#include "hintsynth/formats/run_text.hpp"
#include "hintsynth/language/read_csv.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/text/diagnostic_text.hpp"
#include "inputs.hpp"
#include "remarks.hpp"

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

Text wording_of(const Problem& problem, const Requirement& statement) {
  constexpr Index most_bytes = 200;
  if (!statement.text.empty() && statement.text.size() <= most_bytes) {
    return statement.text;
  }
  return print_formula(problem.formulas, problem.signals, statement.formula,
                       {.most_bytes = most_bytes});
}

Text guarantee_fault_text(const Problem& problem, Index index) {
  const Text text =
      Text("This run ") + (problem.assumptions.empty() ? "" : "meets the assumptions but ");
  if (index >= problem.guarantees.size()) {
    return text + "breaks the guarantees";
  }
  const Requirement& broken = problem.guarantees[index];
  return text + "breaks the guarantee" + cited(broken.label, broken.place) + ", " +
         wording_of(problem, broken);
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
  if (check.run.prefix.empty() && check.run.loop.empty() && check.index != none) {
    const bool is_hint = check.fault == Check::Fault::hint;
    return Text("Some run breaks ") +
           hintsynth::cited(problem, {is_hint ? Statement::Kind::hint : Statement::Kind::guarantee,
                                      check.index}) +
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

const Check& verdict_in(const CodeCheck& result) { return result.check; }
const LogCheck& verdict_in(const LogCheck& result) { return result; }

// A proof without limit may never end, so --verify tries it only once no fault has been found.
template <class Run>
auto with_rigour(const Arguments& arguments, Run run) {
  auto result = run(Rigour::usual);
  if (const auto& verdict = verdict_in(result);
      arguments.has("--verify") && verdict.holds != Answer::no && !verdict.is_proved) {
    result = run(Rigour::full);
  }
  return result;
}

// With --verify, no guarantee or hint is called kept on the word of an engine.
void require_proof(const Arguments& arguments, std::string_view subject) {
  if (arguments.has("--verify")) {
    throw Exhausted{Text("no fault was found, but the independent checker cannot decide ") +
                    subject};
  }
}

Exit check_recorded(const Arguments& arguments, const Problem& problem, const File& file,
                    Watch& watch, Budget& budget) {
  if (!problem.sketch.transitions.empty() || !problem.forbidden.initial.empty()) {
    fail(
        "a log is checked against the assumptions and the guarantees; leave out --sketch and "
        "--forbid");
  }
  List<Diagnostic> notes;
  Result<Log> read =
      read_csv(file.bytes, problem.signals, {.file = file.name, .notes = &notes, .budget = &budget},
               Columns::all, problem.tick);
  for (const Diagnostic& remark : notes) {
    report(Severity::note, remark);
  }
  watch.require(budget);
  const Log log = must(std::move(read));
  const LogCheck check = with_rigour(
      arguments, [&](Rigour rigour) { return check_log(problem, log, budget, rigour); });
  watch.require(budget);
  if (!problem.hints.empty()) {
    note("a log is checked against the assumptions and the guarantees, and not the hints");
  }
  const Problem statements = watched_statements(problem);
  if (check.holds != Answer::no && !check.unchecked.empty()) {
    throw Exhausted{Text("the log breaks no other statement, but these have no small monitor, or "
                         "hang on too many values that it lacks: ") +
                        labels_of(statements, check.unchecked),
                    Stop::work};
  }
  if (check.holds == Answer::yes && !check.is_proved) {
    require_proof(arguments, "whether each monitor is right");
  }
  if (!check.unchecked.empty()) {
    note(Text("these could not be checked, and may have been broken earlier: ") +
         labels_of(statements, check.unchecked));
  }
  Text text = check.holds == Answer::yes ? "CORRECT\n" : "INCORRECT\n";
  for (const Statement broken : check.broken) {
    const bool is_assumed = broken.kind == Statement::Kind::assumption;
    const Requirement& own =
        (is_assumed ? statements.assumptions : statements.guarantees)[broken.index];
    Text when = Text("step ") + decimal(check.step + 1);
    if (problem.tick != 0) {
      when = duration_text(check.step, problem.tick);
    }
    const Index row = log.lines[check.row];  // As a spreadsheet counts.
    text += place_text({file.name, row, 1}) + ": row " + decimal(row) + ", at " + when +
            ", breaks the " + (is_assumed ? "assumption" : "guarantee") +
            cited(own.label, own.place) + ", " + wording_of(statements, own) + "\n";
  }
  const Exit exit = check.holds == Answer::yes ? Exit::success : Exit::refuted;
  const Uninterrupted guard;
  print(text);
  set_last_words({exit, false});
  return exit;
}

CodeCheck check_file(const Arguments& arguments, const Problem& problem, const File& file,
                     Watch& watch, Budget& budget) {
  if (has_word(".h .c", extension_of(file.name)) || is_c_header(file.bytes)) {
    return with_rigour(arguments, [&](Rigour rigour) {
      const Result<CodeCheck> outcome = check_c(problem, file.bytes, file.name, budget, rigour);
      watch.require(budget);
      return must(outcome);
    });
  }
  const Saved saved = load_saved(arguments, file, watch);
  return with_rigour(arguments, [&](Rigour rigour) {
    Result<Check> outcome =
        saved.controller.parts.empty()
            ? check_saved(problem, saved.graph, budget, rigour)
            : check_saved(problem, saved.controller, saved.place, budget, rigour);
    if (outcome && outcome->holds == Answer::yes && !saved.exposed.parts.empty()) {
      outcome = check_saved(problem, saved.exposed, saved.place, budget, rigour);
    }
    watch.require(budget);
    CodeCheck result;
    result.check = must(std::move(outcome));
    return result;
  });
}

}  // namespace

Exit check_command(const Arguments& arguments) {
  expect_problem(arguments, "MACHINE");
  set_last_words({Exit::unknown, true});
  Watch watch(arguments);
  const Problem problem = load_problem(arguments, watch);
  Budget budget = watch.budget();
  const File file = read_file(arguments.operands().back());
  if (has_word(".csv .tsv", extension_of(file.name))) {
    return check_recorded(arguments, problem, file, watch, budget);
  }
  const CodeCheck result = check_file(arguments, problem, file, watch, budget);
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
  if (holds && result.unchecked.line != 0) {
    report(Severity::warning, {result.unchecked,
                               "the function that ends here is not checked, and no guarantee holds "
                               "once it changes the state"});
  }
  if (holds && !check.is_proved) {
    require_proof(arguments, "this controller");
    note("the independent proof did not settle all of this, so the engine's model check did");
  }
  const Exit exit = !holds ? Exit::refuted : result.missed.empty() ? Exit::success : Exit::unfit;
  const Uninterrupted guard;
  print(holds ? "CORRECT\n" : Text("INCORRECT\n") + counterexample_text(problem, result));
  set_last_words({exit, false});
  return exit;
}

}  // namespace hintsynth::cli
