// hintsynth sample: examples from which a machine is learned again.
#include "hintsynth/learn/sample.hpp"

#include "commands.hpp"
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

}  // namespace

Exit sample_command(const Arguments& arguments) {
  arguments.expect_operands({"MACHINE"});
  Watch watch(arguments);
  bool has_events = false;
  const std::string_view path = arguments.operands()[0];
  const Controller controller = load_controller(arguments, path, watch, &has_events);
  const Problem sample = characteristic_sample(one_table(controller, path, "sample", watch));
  Text text = has_events ? declarations_as_comment(sample.signals) : Text();
  for (const Hint& hint : sample.hints) {
    text +=
        write_hint(sample, controller.is_machine() && controller.tick == 0 ? hint : folded(hint));
  }
  write_result(output_path(arguments), text);
  return Exit::success;
}

}  // namespace hintsynth::cli
