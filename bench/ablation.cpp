// The learner of charts with one of its parts left out, for bench/teach_timed.py to count with.
//
// usage: bench_ablation                              lists the variants
//        bench_ablation VARIANT PROBLEM -qo FILE.h   writes C with the prefix `c`
#include <fstream>
#include <iostream>
#include <string_view>
#include <vector>

#include "files.hpp"
#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/learn/program.hpp"
#include "hintsynth/symbolic/solve.hpp"

namespace {

using namespace hintsynth;
using detail::charts::ChartOptions;

struct Variant {
  std::string_view name;
  void (*leave_out)(ChartOptions&);
};

constexpr Variant variants[] = {
    {"whole", [](ChartOptions& /*options*/) {}},
    {"surcharges",
     [](ChartOptions& options) {
       auto& weights = options.weights;
       weights.timed_event = weights.silent_timeout = weights.brief_wait = weights.disguise = 0;
       weights.from_start = weights.restless = 0;
     }},
    {"rest", [](ChartOptions& options) { options.weights.restless_end = 0; }},
    {"resets", [](ChartOptions& options) { options.weights.reset = 17; }},
    {"repairs", [](ChartOptions& options) { options.repairs = 0; }},
    {"rising_fines", [](ChartOptions& options) { options.rise = 0; }},
    {"plain_cycles", [](ChartOptions& options) { options.plain = 1000; }},
};

int learn(const ChartOptions& options, const char* source, const char* target) {
  const Result<Problem> problem = read_hints(bench::contents(source));
  if (!problem) {
    return 2;
  }
  Budget budget({.work = 30'000'000});
  const Guide guide = detail::charts::learn_guide(*problem, options, budget);
  detail::SymbolicResult result = detail::solve_symbolically(*problem, {.guide = &guide}, budget);
  if (result.verdict != Verdict::realizable) {
    return 3;
  }
  std::ofstream(target)
      << write_c(*problem, Controller(std::move(result.program)), {.name = "c"})->view();
  return 0;
}

}  // namespace

int main(int count, char** words) {
  const std::vector<const char*> arguments(words + 1, words + count);
  for (const Variant& variant : variants) {
    if (arguments.size() != 4) {
      std::cout << variant.name << '\n';
    } else if (variant.name == arguments[0]) {
      ChartOptions options;
      variant.leave_out(options);
      return learn(options, arguments[1], arguments[3]);
    }
  }
  return arguments.empty() ? 0 : 2;
}
