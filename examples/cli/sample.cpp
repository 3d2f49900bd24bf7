// hintsynth sample: examples from which a machine is learned again.
#include "hintsynth/learn/sample.hpp"

#include "commands.hpp"
#include "files.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {

Exit sample_command(const Arguments& arguments) {
  arguments.expect_operands({"MACHINE"});
  Watch watch(arguments);
  const Problem sample =
      characteristic_sample(load_machine(arguments, arguments.operands()[0], watch));
  Text text;
  for (const Hint& hint : sample.hints) {
    text += write_hint(sample, hint);
  }
  write_result(output_path(arguments), text);
  return Exit::success;
}

}  // namespace hintsynth::cli
