// hintsynth translate: the automaton of a formula.
#include "hintsynth/automata/translate.hpp"

#include "commands.hpp"
#include "files.hpp"
#include "hintsynth/formats/write_automaton.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {

Exit translate_command(const Arguments& arguments) {
  arguments.expect_operands({});
  if (!problem_is_in_flags(arguments)) {
    fail("translate needs a formula: give -f LTL or -F FILE");
  }
  Watch watch(arguments);
  Text text;
  for (Problem& problem : load_formulas(arguments, watch)) {
    const Formula formula = specification(problem.formulas, problem);
    Budget budget = watch.budget();
    const bool buchi = arguments.has("--buchi");
    const Automaton automaton =
        (buchi ? to_buchi : to_universal)(problem.formulas, formula, budget);
    watch.require(budget);
    text += buchi ? write_buchi_hoa(automaton, problem.signals)
                  : write_universal_hoa(automaton, problem.signals, budget);
    watch.require(budget);
  }
  write_result(output_path(arguments), text);
  return Exit::success;
}

}  // namespace hintsynth::cli
