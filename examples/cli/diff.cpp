// hintsynth diff OLD NEW: how two saved controllers differ.
#include "commands.hpp"
#include "hintsynth/report/write_changes.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {

Exit diff_command(const Arguments& arguments) {
  arguments.expect_operands({"OLD", "NEW"});
  Watch watch(arguments);
  const Controller before = load_controller(arguments, arguments.operands()[0], watch);
  const Controller after = load_controller(arguments, arguments.operands()[1], watch);
  Budget budget = watch.budget();
  const Comparison comparison = compare(before, after, budget);
  print(write_comparison(before, after, comparison));
  const Answer alike = behave_alike(before, after, comparison);
  if (alike == Answer::unknown) {
    throw Exhausted{watch.reason(budget.reason())};
  }
  return alike == Answer::yes ? Exit::success : Exit::refuted;
}

}  // namespace hintsynth::cli
