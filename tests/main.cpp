// hintsynth_tests [--quick | PART_OF_A_NAME] runs those cases, or else all of them.
#include <algorithm>
#include <iostream>
#include <string_view>

#include "test.hpp"

namespace {

// Together these take three times as long as all the others, so --quick leaves them to
// .ci/steps/30-sanitizers.sh.
constexpr std::string_view slow_cases[] = {
    "like_parts_and_like_rules_become_loops",
    "multiplexer_graphs_give_code_of_linear_size",
    "no_tick_trace_thread_or_format_changes_the_controller",
};

bool is_chosen(std::string_view name, std::string_view choice) {
  if (choice == "--quick") {
    return std::ranges::count(slow_cases, name) == 0;
  }
  return name.find(choice) != std::string_view::npos;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view choice = argc > 1 ? argv[1] : "";
  int passed = 0;
  int failed = 0;
  for (const test::Case& next : test::cases()) {
    if (!is_chosen(next.name, choice)) {
      continue;
    }
    const int before = test::failures();
    next.run();
    if (test::failures() == before) {
      ++passed;
    } else {
      ++failed;
      std::cout << "FAILED " << next.name << '\n';
    }
  }
  std::cout << passed << " passed, " << failed << " failed\n";
  return failed == 0 && passed > 0 ? 0 : 1;
}
