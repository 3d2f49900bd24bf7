// Times the rounds of `hintsynth refine`, in processor time.
//
// usage: bench_refine PROBLEM.hints...
//
// Each problem starts without its hints, which are then added one a round. Ten more rounds answer
// the tool's questions, every other one with an arbitrary correction that no rule explains. A round
// is all that lies between two prompts: learning, minimizing, model checking, finding what changed.
#include <algorithm>
#include <cstdio>
#include <utility>
#include <vector>

#include "files.hpp"
#include "hintsynth/explain/refinement.hpp"
#include "hintsynth/language/read_hints.hpp"

namespace {
using namespace hintsynth;

template <Strategy S>
void teach(Refinement& refinement, const Problem& changed) {
  const Machine before = refinement.machine();
  refinement.teach(changed, S{});
  difference(before, refinement.machine(), 100);
}

Problem corrected(Refinement& refinement, Question question) {
  const Letter other = detail::some_letter(question.others.bdds, question.others.set);
  BitSet changed;
  for (const Signal& signal : refinement.problem().signals) {
    if (signal.role == Role::output && signal.read(other) != signal.read(question.run.back())) {
      signal.write(question.run.back(), signal.read(other));
      changed.set(signal.first_bit);
    }
  }
  return refinement.with_correction(question.run, changed, refinement.problem().hints.size());
}

void print_rounds(std::vector<double> rounds) {
  std::ranges::sort(rounds);
  if (rounds.empty()) {
    std::printf(" none |");
  } else {
    std::printf(" %.1f, %.1f |", rounds[rounds.size() / 2], rounds.back());
  }
}

template <Strategy S>
bool measure(Problem problem) {
  const List<Hint> hints = std::exchange(problem.hints, {});
  Refinement refinement(problem);
  if (refinement.start(S{}) != Verdict::realizable) {
    return false;
  }
  std::vector<double> rounds;
  for (const Hint& hint : hints) {
    problem.hints.push_back(hint);
    rounds.push_back(bench::milliseconds([&] { teach<S>(refinement, problem); }));
  }
  print_rounds(std::exchange(rounds, {}));
  for (int round = 0; round < 10; ++round) {
    rounds.push_back(bench::milliseconds([&] {
      if (const Question question = refinement.next_question(); !question.run.empty()) {
        teach<S>(refinement, round % 2 == 0 ? refinement.with_example(question.run)
                                            : corrected(refinement, question));
      }
    }));
  }
  print_rounds(rounds);
  return true;
}

}  // namespace

int main(int count, char** paths) {
  std::puts("Median and slowest round, in ms.\n");
  std::puts(
      "| Problem | `natural`, own hints | then arbitrary | `paper`, own hints | then arbitrary |");
  std::puts("|---|---|---|---|---|");
  for (int at = 1; at < count; ++at) {
    const Result<Problem> problem = read_hints(bench::contents(paths[at]));
    std::printf("| %s |", std::filesystem::path(paths[at]).stem().string().c_str());
    if (!problem || !measure<Natural>(*problem) || !measure<Paper>(*problem)) {
      std::fprintf(stderr, "\n%s is not a realizable problem\n", paths[at]);
      return 2;
    }
    std::puts("");
  }
}
