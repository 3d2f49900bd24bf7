// Questions for a program that was learned: runs on which the best charts disagree.
#pragma once

#include <utility>

#include "hintsynth/explain/decisions.hpp"
#include "hintsynth/explain/differing_run.hpp"
#include "hintsynth/learn/program.hpp"
#include "hintsynth/symbolic/solve.hpp"

namespace hintsynth::detail {

/// The question that two `rivals` put to `program`. It has no run if they do not differ, or only
/// after a broken assumption.
constexpr OpenChoice question_of(const Problem& problem, const Program& program,
                                 const List<Program>& rivals, Budget& budget) {
  const List<Stretch> inputs = DifferenceSearch(rivals[0], rivals[1], budget)();
  OpenChoice question{Simulation(program).play(inputs), {.complete = false}};
  RunMonitor monitor(problem, budget);
  if (inputs.empty() || !every(question.run, [&](const Stretch& stretch) {
        return monitor.follow(stretch) == stretch.times;
      })) {
    return {};
  }
  const Letter& given = question.run.back().letter;
  Letter other = Simulation(rivals[0]).play(inputs).back().letter;
  if (other == given) {
    other = Simulation(rivals[1]).play(inputs).back().letter;
  }
  for (Index at = 0; at < problem.signals.size(); ++at) {
    if (const Signal& signal = problem.signals[at]; signal.read(given) != signal.read(other)) {
      question.signal = at;
      question.others.set = letters_with(question.others.bdds, signal, signal.read(other));
    }
  }
  return question;
}

/// The first run, other than those `skipped`, on which two rivals disagree. Either answer to it
/// rules one of them out. It has no run if they all agree.
constexpr OpenChoice disputed_run(const Problem& problem, const Controller& controller,
                                  const List<List<Stretch>>& skipped, Budget& budget) {
  List<Guide> rivals;
  charts::learn_guide(problem, {}, budget, &rivals);
  const Program program = to_program(controller);
  for (Index at = 0; at < rivals.size(); at += 2) {
    List<Program> pair;
    for (const Guide* guide : {&rivals[at], &rivals[at + 1]}) {
      if (SymbolicResult made = solve_symbolically(problem, {.guide = guide}, budget);
          made.verdict == Verdict::realizable) {
        pair.push_back(std::move(made.program));
      }
    }
    if (pair.size() < 2) {
      break;
    }
    if (OpenChoice question = question_of(problem, program, pair, budget);
        question.signal != none && !skipped.contains(question.run)) {
      return question;
    }
  }
  return {};
}

}  // namespace hintsynth::detail
