// hintsynth sample: examples from which a machine is learned again.
#include "hintsynth/learn/sample.hpp"

#include "commands.hpp"
#include "explaining.hpp"
#include "files.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/text/words.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {
namespace {

// No file names the signals of a machine over events, so the user is told what to declare.
Text declarations_as_comment(const Signals& signals) {
  const Text declarations = must(write_hints({.signals = signals}));
  Text comment;
  bool starts_line = true;
  for (const char byte : words::trimmed(declarations)) {
    comment += starts_line ? "// " : "";
    comment += byte;
    starts_line = byte == '\n';
  }
  return comment + "\n";
}

// A table would have a state for each step of a long wait, or an edge for each number.
Problem sample_of(const Controller& controller, std::string_view path, Watch& watch) {
  const auto has_numbers = [](const Part& part) {
    return part.program.logic.has_terms() ||
           detail::some(part.program.registers,
                        [](const Register& reg) { return reg.most + 1 >= detail::large_number; });
  };
  if (controller.signals.has_settings()) {
    fail("sample takes no controller with settings, as examples show only their defaults");
  }
  if (!detail::some(controller.parts, has_numbers)) {
    return characteristic_sample(one_table(controller, path, "sample", watch));
  }
  Result<Problem> sample =
      find_teaching_sample(controller, {.limits = watch.limits(), .supervisor = &watch});
  if (!sample) {
    give_up_now(sample.error().message);
  }
  return std::move(*sample);
}

}  // namespace

Exit sample_command(const Arguments& arguments) {
  arguments.expect_operands({"MACHINE"});
  Watch watch(arguments);
  bool has_events = false;
  const std::string_view path = arguments.operands()[0];
  const Controller controller = load_controller(arguments, path, watch, &has_events);
  const Problem sample = sample_of(controller, path, watch);
  Text text = has_events ? declarations_as_comment(sample.signals) : Text();
  for (const Hint& hint : sample.hints) {
    text +=
        write_hint(sample, controller.is_machine() && controller.tick == 0 ? hint : folded(hint));
  }
  write_result(output_path(arguments), text);
  return Exit::success;
}

}  // namespace hintsynth::cli
