// Processor seconds of the library's calls, on problems at one and at ten times their size.
//
// usage: bench_calls PROBLEM.hints...
//
// Each problem has a parameter n. A `!` marks a call that takes over three times the synthesis and
// over 0.1 s.
#include <algorithm>
#include <cstdio>
#include <map>
#include <string>

#include "files.hpp"
#include "hintsynth/hintsynth.hpp"

namespace {
using namespace hintsynth;

// By call: its cells so far.
using Rows = std::map<std::string, std::string>;

// False if some call fails.
bool add_column(Rows& rows, const Problem& problem) {
  double synthesis = 0;
  bool is_fine = true;
  const auto measure = [&](const char* name, auto call) {
    Budget budget;
    const double seconds =
        bench::milliseconds([&] { is_fine = is_fine && static_cast<bool>(call(budget)); }) / 1000;
    synthesis = synthesis == 0 ? seconds : synthesis;
    rows[name] += " " + std::to_string(seconds).substr(0, 5) +
                  (seconds > std::max(3 * synthesis, 0.1) ? "! |" : " |");
  };
  Controller made;
  measure("synthesize_controller", [&](Budget& /*budget*/) {
    made = synthesize_controller(problem).controller;
    return !made.parts.empty();
  });
  Result<Text> code = Text();
  Text saved;
  measure("synthesize_like",
          [&](Budget& /*budget*/) { return synthesize_like(problem, made).is_fit(); });
  measure("model_check",
          [&](Budget& budget) { return model_check(problem, made, budget).holds == Answer::yes; });
  measure("prove",
          [&](Budget& budget) { return prove(problem, made, budget).holds == Answer::yes; });
  measure("compare", [&](Budget& budget) {
    compare(made, made, budget);
    return !budget.stopped();
  });
  measure("write_c", [&](Budget& /*budget*/) { return code = write_c(problem, made); });
  measure("check_c",
          [&](Budget& budget) { return check_c(problem, code->view(), "made.h", budget); });
  measure("write_cpp", [&](Budget& /*budget*/) { return write_cpp(problem, made); });
  measure("write_watch", [&](Budget& budget) { return write_watch(problem, budget); });
  measure("test_vectors", [&](Budget& budget) { return test_vectors(made, budget).complete; });
  measure("write_json", [&](Budget& /*budget*/) { return !(saved = write_json(made)).empty(); });
  measure("read_controller", [&](Budget& /*budget*/) { return read_controller(saved); });
  measure("write_aiger", [&](Budget& /*budget*/) { return !write_aiger(made).empty(); });
  measure("write_report",
          [&](Budget& budget) { return !write_report(problem, made, budget).empty(); });
  measure("write_svg", [&](Budget& budget) { return write_svg(made, budget); });
  measure("write_html", [&](Budget& /*budget*/) { return !write_html(made).empty(); });
  return is_fine;
}

}  // namespace

int main(int count, char** paths) {
  Rows rows;
  std::string heading = "| Call |";
  std::string rule = "|---|";
  for (int at = 1; at < count; ++at) {
    for (const int size : {2, 20}) {
      const Result<Problem> problem =
          read_hints(bench::contents(paths[at]), {.parameters = {{"n", size}}});
      if (!problem || !add_column(rows, *problem)) {
        std::fprintf(stderr, "a call fails on %s with n = %d\n", paths[at], size);
        return 2;
      }
      heading += " " + std::filesystem::path(paths[at]).stem().string() + ", " +
                 std::to_string(size) + " |";
      rule += "---|";
    }
  }
  std::printf("%s\n%s\n", heading.c_str(), rule.c_str());
  for (const auto& [name, cells] : rows) {
    std::printf("| `%s` |%s\n", name.c_str(), cells.c_str());
  }
}
