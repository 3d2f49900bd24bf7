// hintsynth monitor: C that watches the statements on any controller.
#include "commands.hpp"
#include "files.hpp"
#include "formats.hpp"
#include "hintsynth/codegen/write_watch.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {

Exit monitor_command(const Arguments& arguments) {
  expect_problem(arguments);
  if (const Text extension = extension_of(output_path(arguments));
      !extension.empty() && !has_word(".h .c .hpp .inc", extension)) {
    fail(Text("monitor writes a C header, which a file ending in ") + extension + " does not hold");
  }
  Watch watch(arguments);
  const Problem problem = load_problem(arguments, watch);
  Budget budget = watch.budget();
  Result<Text> code =
      write_watch(problem, budget, {.name = problem_name(arguments), .version = HINTSYNTH_VERSION});
  watch.require(budget);
  write_result(output_path(arguments), proved_code(std::move(code)));
  return Exit::success;
}

}  // namespace hintsynth::cli
