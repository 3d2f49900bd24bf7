// Examples from which a program with timers or numbers is learned again.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/explain/differing_run.hpp"
#include "hintsynth/explain/prober.hpp"
#include "hintsynth/explain/runs.hpp"

namespace hintsynth {
namespace detail {

/// `program` on the inputs of `run`, carried on with the same inputs for as long as the outputs
/// still change.
constexpr List<Stretch> carried_on(const Program& program, List<Stretch> run) {
  constexpr Index most_changes = 8;
  constexpr Index last_wait = 8;
  Simulation simulation(program);
  run = simulation.play(run);
  const Letter inputs = run.back().letter;
  const Index shown = run.size();
  for (Index turn = 0; turn < 8 * most_changes && run.size() < shown + most_changes; ++turn) {
    const Stretch taken = simulation.advance(inputs, none);
    extend(run, taken.letter, taken.times == none ? last_wait : taken.times);
    turn += taken.times == none ? none / 2 : 0;
  }
  return run;
}

}  // namespace detail

/// A problem with the signals of `controller` and no statement but examples, for which
/// `synthesize_controller` gives a controller that is proved to behave alike. It is found as a
/// user would: each example is a run that the controller for those before it gets wrong.
///
/// It fails if `most_examples` do not suffice, or if the limits in `options` end the search.
constexpr Result<Problem> teaching_sample(const Controller& controller, const Options& options = {},
                                          Index most_examples = 100) {
  Problem sample{
      .signals = controller.signals, .semantics = controller.semantics, .tick = controller.tick};
  const Program program = to_program(controller);
  detail::Prober prober(options);
  for (;;) {
    const Solution learned = prober.solve(sample, Goal::controller);
    if (learned.verdict != Verdict::realizable) {
      break;
    }
    Budget budget = prober.meter();
    detail::DifferenceSearch search(learned.controller, Controller(program), {}, budget);
    const List<Stretch> run = search(unlimited);
    prober.charge(budget);
    if (search.are_alike()) {
      return sample;
    }
    if (run.empty() || budget.stopped() || sample.hints.size() == most_examples) {
      break;
    }
    sample.hints.push_back(folded(detail::example_of(sample, detail::carried_on(program, run))));
  }
  return Diagnostic{.message = Text("the controller was not learned again from ") +
                               decimal(sample.hints.size()) + " examples"};
}

}  // namespace hintsynth
