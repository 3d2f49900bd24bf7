// hintsynth convert: a problem in another language.
#include "commands.hpp"
#include "files.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {
namespace {

enum class Language { hints, ltl, part };

Language chosen_language(const Arguments& arguments) {
  if (arguments.has("--format")) {
    return static_cast<Language>(arguments.choice("--format", {"hints", "ltl", "part"}));
  }
  const Text extension = extension_of(arguments.value("--output"));
  if (extension == ".ltl" || extension == ".part") {
    return extension == ".ltl" ? Language::ltl : Language::part;
  }
  if (!extension.empty() && extension != ".hints") {
    fail(Text("no format has the extension ") + extension + "; give --format hints, ltl or part");
  }
  return Language::hints;
}

Text as_ltl(const Problem& problem) {
  if (!problem.hints.empty()) {
    note("the formula leaves out the hints");
  }
  if (!problem.preferences.empty()) {
    note("the formula leaves out the preferences, which change no verdict");
  }
  if (problem.semantics == Semantics::moore) {
    note("the formula is meant for --semantics=Moore");
  }
  Text formula = must(write_ltl(problem));
  if (must(plain_ltl(problem)).signals.size() > problem.signals.size()) {
    note(
        "the formula has more outputs, named past_N, which remember the past; --format part lists "
        "them");
  }
  return formula;
}

}  // namespace

Exit convert_command(const Arguments& arguments) {
  expect_problem(arguments);
  const Language language = chosen_language(arguments);
  Watch watch(arguments);
  Text text;
  if (language == Language::ltl) {
    for (const Problem& problem : load_problems(arguments, watch)) {
      text += as_ltl(problem);
    }
  } else {
    const Problem problem = load_problem(arguments, watch);
    if (language == Language::part && problem.signals.has_settings()) {
      must(plain_ltl(problem));  // It says why there is no such form.
    }
    text = language == Language::part ? write_part(problem) : must(write_hints(problem));
  }
  write_result(output_path(arguments), text);
  return Exit::success;
}

}  // namespace hintsynth::cli
