// hintsynth monitor: C that watches the statements on any controller.
#include "commands.hpp"
#include "files.hpp"
#include "formats.hpp"
#include "hintsynth/codegen/write_watch.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {

Exit monitor_command(const Arguments& arguments) {
  expect_problem(arguments);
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
