// Counts the hints that it takes to reach a wanted controller.
//
// usage: bench_teach FOLDER [natural|paper|merging]...
//
// FOLDER holds NAME.hints, a specification, and NAME.target.hoa, the wanted machine with the same
// signals in the same order. Each round adds the target's run on the shortest input word on which
// the result differs. `merging` is the paper's strategy with the specification taken away.
#include <algorithm>
#include <bit>
#include <cstdio>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "files.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/synthesize.hpp"

namespace {
using namespace hintsynth;

constexpr Index most_hints = 150;

/// All inputs, those with fewer signals on first.
std::vector<Letter> all_inputs(const Signals& signals) {
  const List<Index>& bits = signals.bits(Role::input);
  std::vector<Letter> letters(std::size_t{1} << bits.size());
  for (Index code = 0; code < letters.size(); ++code) {
    for (Index at = 0; at < bits.size(); ++at) {
      letters[code].set(bits[at], (code >> at & 1U) != 0);
    }
  }
  std::ranges::stable_sort(letters, {}, &Letter::count);
  return letters;
}

/// The target's run up to the first difference; empty if there is none.
List<Letter> first_difference(const Machine& got, const Machine& target) {
  struct Node {
    Index got, target;
    List<Letter> run;
  };
  const std::vector<Letter> inputs = all_inputs(got.signals);
  std::vector<Node> queue{{0, 0, {}}};
  std::set<std::pair<Index, Index>> seen{{0, 0}};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Letter& input : inputs) {
      const Reaction wanted = target.step(queue[next].target, input);
      const Reaction actual = got.step(queue[next].got, input);
      if (wanted.target == none) {
        continue;
      }
      List<Letter> run = queue[next].run;
      run.push_back(wanted.letter);
      if (!(wanted.letter == actual.letter)) {
        return run;
      }
      if (seen.emplace(actual.target, wanted.target).second) {
        queue.push_back({actual.target, wanted.target, run});
      }
    }
  }
  return {};
}

/// The number of hints, or `none` if synthesis fails.
Index hints_needed(Problem problem, const Machine& target, const std::string& learner) {
  if (learner == "merging") {
    problem.assumptions.clear();
    problem.guarantees.clear();
  }
  while (problem.hints.size() < most_hints) {
    const Synthesis result =
        learner == "natural" ? synthesize<Natural>(problem) : synthesize<Paper>(problem);
    if (result.verdict != Verdict::realizable) {
      return none;
    }
    const List<Letter> run = first_difference(result.machine, target);
    if (run.empty()) {
      break;
    }
    problem.hints.push_back(bench::example_of(problem, run));
  }
  return problem.hints.size();
}

}  // namespace

int main(int count, char** values) {
  if (count < 2) {
    std::puts("usage: bench_teach FOLDER [natural|paper|merging]...");
    return 2;
  }
  std::vector<std::string> learners(values + 2, values + count);
  if (learners.empty()) {
    learners = {"natural", "paper", "merging"};
  }
  std::printf("%-20s", "problem");
  for (const std::string& learner : learners) {
    std::printf(" %8s", learner.c_str());
  }
  std::vector<Index> totals(learners.size());
  for (std::filesystem::path path : bench::files_in(values[1], ".hints")) {
    const Result<Problem> problem = read_hints(bench::contents(path));
    std::printf("\n%-20s", path.stem().string().c_str());
    const std::string text = bench::contents(path.replace_extension(".target.hoa"));
    const Result<Machine> target = read_machine(text);
    for (std::size_t at = 0; at < learners.size(); ++at) {
      const Index hints = problem && target ? hints_needed(*problem, *target, learners[at]) : none;
      if (hints == none) {
        std::puts(" failed");
        return 1;
      }
      std::printf(" %8u", hints);
      totals[at] += hints;
    }
  }
  std::printf("\n%-20s", "total");
  for (const Index total : totals) {
    std::printf(" %8u", total);
  }
  std::puts("");
}
