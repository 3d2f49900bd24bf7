// hintsynth check: does a machine meet a problem? If not, a run that shows it.
#include "commands.hpp"
#include "hintsynth/formats/to_machine.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/text/diagnostic_text.hpp"
#include "hintsynth/text/quote.hpp"
#include "hintsynth/verify/model_check.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {
namespace {

Text side_text(const Signals& signals, Role role, const Letter& letter) {
  List<Text> values;
  for (const Signal& signal : signals) {
    const Text name = detail::guard_name(signal.name);
    if (signal.role == role && signal.values.empty()) {
      values.push_back(Text(signal.read(letter) == 1 ? "" : "!") + name);
    } else if (signal.role == role) {
      values.push_back(name + " = " + detail::guard_value(signal.values[signal.read(letter)]));
    }
  }
  return Text("{") + detail::separated(values, ", ") + "}";
}

// In the notation of hints, one step a line.
Text run_text(const Signals& signals, const Check& check) {
  List<Letter> letters = check.prefix;
  letters.append(check.loop);
  Text text;
  for (Index at = 0; at < letters.size(); ++at) {
    text += Text(at == 0 ? "    " : "  # ") + (at == check.prefix.size() ? "loop " : "") +
            side_text(signals, Role::input, letters[at]);
    if (check.fault != Check::Fault::hole || at + 1 < letters.size()) {
      text += Text(" ") + side_text(signals, Role::output, letters[at]);
    }
    text += '\n';
  }
  return text;
}

Text cited(const Text& label, const Place& place) {
  return (label.empty() ? Text() : Text(" '") + label + "'") + " (" + place_text(place) + ")";
}

Text fault_text(const Problem& problem, const Check& check) {
  switch (check.fault) {
    case Check::Fault::hole: return "The machine has no edge for the last step of this run";
    case Check::Fault::timing:
      return "Under Moore semantics no output may depend on its own step's inputs. One does next";
    case Check::Fault::forbidden: return "The automaton of bad behaviours accepts this run";
    case Check::Fault::sketch: return "This run departs from the sketch";
    case Check::Fault::hint: {
      const Hint& hint = problem.hints[check.index];
      return Text("This run breaks the ") +
             (hint.kind == HintKind::avoid ? "avoid hint" : "example") +
             cited(hint.label, hint.place);
    }
    default: {
      const Requirement& broken = problem.guarantees[check.index];
      return Text("This run ") + (problem.assumptions.empty() ? "" : "meets the assumptions but ") +
             "breaks the guarantee" + cited(broken.label, broken.place) + ", " +
             print_formula(problem.formulas, problem.signals, broken.formula, {.most_bytes = 200});
    }
  }
}

// Where the file leaves choices, every way to make them must be right.
Check check_all_choices(Problem problem, const LabelledGraph& graph, Watch& watch) {
  Budget budget = watch.budget();
  const auto machine = [&](OpenChoices choices, List<Diagnostic>* notes) {
    Result<Machine> made = to_machine(graph, budget, choices, notes);
    watch.require(budget);
    return must(std::move(made));
  };
  List<Diagnostic> choices;
  Check check = model_check(problem, machine(OpenChoices::settle, &choices), budget);
  if (check.holds == Answer::yes && !choices.empty()) {
    const Machine general = machine(OpenChoices::expose, nullptr);
    problem.signals = general.signals;
    problem.semantics = Semantics::mealy;  // The choices are inputs only in name.
    check = model_check(problem, general, budget);
  }
  if (check.holds == Answer::unknown) {
    throw Exhausted{watch.reason(budget.reason())};
  }
  return check;
}

}  // namespace

Exit check_command(const Arguments& arguments) {
  expect_problem(arguments, "MACHINE");
  set_last_words({Exit::unknown, true});
  Watch watch(arguments);
  const Problem problem = load_problem(arguments, watch);
  const LabelledGraph graph = must(
      over_signals(load_graph(arguments, arguments.operands().back(), watch), problem.signals));
  const Check check = check_all_choices(problem, graph, watch);

  const bool holds = check.holds == Answer::yes;
  const Exit exit = holds ? Exit::success : Exit::refuted;
  const Uninterrupted guard;
  print(holds ? "CORRECT\n"
              : Text("INCORRECT\n") + fault_text(problem, check) + ":\n" +
                    run_text(problem.signals, check));
  set_last_words({exit, false});
  return exit;
}

}  // namespace hintsynth::cli
