// Counts the answers to `ask` in `hintsynth refine` that it takes to reach a wanted controller.
//
// usage: bench_ask FOLDER...
//
// A FOLDER holds NAME.hints, a specification, and NAME.target.hoa, the wanted machine with the same
// signals in the same order. The target answers each question: it corrects the first step that it
// disagrees with, or accepts the run. It never volunteers an example, so a machine may be out of
// the questions' reach. `disputed` is what `ask` does; `frequent` asks without rival candidates.
#include <cstdio>
#include <filesystem>
#include <utility>

#include "files.hpp"
#include "hintsynth/explain/refinement.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/language/read_hints.hpp"

namespace {
using namespace hintsynth;

constexpr Index most_answers = 40;

/// The target's run on the inputs of `asked`, up to the first step in which the two differ. Empty
/// if the target has no edge for one of them.
List<Letter> answer(const Machine& target, const List<Stretch>& asked) {
  List<Letter> run;
  Index state = 0;
  for (const Letter& letter : steps_of(asked)) {
    const Reaction wanted = target.step(state, letter);
    if (wanted.target == none) {
      return {};
    }
    run.push_back(wanted.letter);
    if (!(wanted.letter == letter)) {
      break;
    }
    state = wanted.target;
  }
  return run;
}

/// `none` if the questions run out, or `most_answers` do not suffice.
Index answers_needed(const Problem& problem, const Machine& target, bool with_rivals) {
  Refinement refinement(problem);
  if (refinement.start() != Verdict::realizable) {
    return none;
  }
  List<List<Stretch>> asked;
  while (!difference(target, refinement.machine(), 1).changes.empty()) {
    List<Machine> rivals;
    if (with_rivals) {
      rivals = refinement.rivals();
    }
    const OpenChoice decision = refinement.next_decision(asked, rivals);
    if (decision.run.empty() || asked.size() == most_answers) {
      return none;
    }
    asked.push_back(decision.run);
    if (const List<Letter> run = answer(target, decision.run); !run.empty()) {
      refinement.teach(refinement.with_example(run));
    }
  }
  return asked.size();
}

bool measure(const char* folder) {
  Index reached[2] = {};
  Index where_both[2] = {};
  for (std::filesystem::path path : bench::files_in(folder, ".hints")) {
    const Result<Problem> problem = read_hints(bench::contents(path));
    std::printf("%-24s", path.stem().string().c_str());
    const Result<Machine> target =
        read_machine(bench::contents(path.replace_extension(".target.hoa")));
    if (!problem || !target) {
      std::puts("cannot be read");
      return false;
    }
    const Index answers[] = {answers_needed(*problem, *target, true),
                             answers_needed(*problem, *target, false)};
    for (Index way = 0; way < 2; ++way) {
      const Text count = answers[way] == none ? Text("-") : decimal(answers[way]);
      std::printf(" %8.*s", static_cast<int>(count.size()), count.view().data());
      reached[way] += answers[way] == none ? 0U : 1U;
      where_both[way] += answers[0] == none || answers[1] == none ? 0 : answers[way];
    }
    std::puts("");
    std::fflush(stdout);
  }
  std::printf("%-24s %8u %8u\n", "machines reached", reached[0], reached[1]);
  std::printf("%-24s %8u %8u\n\n", "answers where both reach", where_both[0], where_both[1]);
  return true;
}

}  // namespace

int main(int count, char** folders) {
  if (count < 2) {
    std::puts("usage: bench_ask FOLDER...");
    return 2;
  }
  std::printf("A dash: not reached within %u answers.\n\n", most_answers);
  for (int at = 1; at < count; ++at) {
    std::printf("%-24s %8s %8s\n", folders[at], "disputed", "frequent");
    if (!measure(folders[at])) {
      return 1;
    }
  }
}
