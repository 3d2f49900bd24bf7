// Which statements settle each output of a step, for a controller of any form.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/leeway.hpp"
#include "hintsynth/explain/why.hpp"

namespace hintsynth {

/// What a controller does on `inputs`, whose output bits are ignored.
constexpr List<Stretch> run_controller(const Controller& controller, const List<Stretch>& inputs,
                                       Budget& budget) {
  const Program program = to_program(controller);
  return Simulation(program).play(inputs, budget);
}

namespace detail {

/// Whether the explicit game, which a Session keeps, tells all about this controller's choices. It
/// knows no preferences, and unrolls every bound.
constexpr bool suits_session(const Problem& problem, const Controller& controller) {
  const Profile profile = profile_of(problem);
  return controller.is_machine() && problem.preferences.empty() &&
         profile.largest_bound < notable_bound && profile.longest_repeat < huge_number;
}

/// `problem` with one more example. It is `run`, except that its last step asks only that `signal`
/// be `equal` to `value`, or not.
constexpr Problem with_last_output(Problem problem, const List<Stretch>& run, Index signal,
                                   bool equal, Index value) {
  problem.hints.push_back(example_of(problem, run));
  const Formula has = problem.formulas.has_value(problem.signals[signal], value);
  problem.hints.back().steps.back().output = equal ? has : problem.formulas.negation(has);
  return problem;
}

/// Asks the monitors what settles an output at once, and only then the game what settles it by its
/// consequences.
class CauseSearch {
 public:
  constexpr CauseSearch(const Problem& problem, const Options& options)
      : prober_(options), budget_(prober_.meter()), monitor_(problem, budget_) {
    bare_ = restricted(problem, guarantees_of(problem));
  }

  /// For the outputs `signals` in the last step of `run`. With `known_forced`, the caller has shown
  /// that no other value is possible, and only wants to know by what.
  constexpr List<Cause> operator()(const List<Stretch>& run, const List<Index>& signals,
                                   bool known_forced) {
    monitor_.restart();
    bool assumed = true;
    for (const Stretch& stretch : first_steps(run, length_of(run) - 1)) {
      assumed = assumed && monitor_.follow(stretch) == stretch.times;
    }
    assumed = assumed && monitor_.allows(run.back().letter);
    Leeway leeway(monitor_, run.back().letter, budget_);
    List<Cause> causes;
    for (const Index signal : signals) {
      Cause cause{.signal = signal, .value = bare_.signals[signal].read(run.back().letter)};
      if (assumed && !budget_.stopped()) {
        cause = leeway.cause(signal);
      }
      if (known_forced ? cause.kind != Cause::Kind::forced : cause.kind >= Cause::Kind::owed) {
        look_ahead(run, cause);
      }
      causes.push_back(std::move(cause));
    }
    return causes;
  }

 private:
  constexpr void look_ahead(const List<Stretch>& run, Cause& cause) {
    const Problem changed = with_last_output(bare_, run, cause.signal, false, cause.value);
    const Verdict verdict = prober_.decide(changed);
    if (verdict == Verdict::realizable && cause.kind == Cause::Kind::undecided) {
      cause.kind = Cause::Kind::open;
    } else if (verdict == Verdict::unrealizable) {
      cause.kind = Cause::Kind::forced;
      cause.by = filtered(ConflictSearch(changed, prober_).among_guarantees().demands,
                          [](Statement one) { return one.kind == Statement::Kind::guarantee; });
    }
  }

  Prober prober_;
  Budget budget_;
  RunMonitor monitor_;
  Problem bare_;  // Without hints and preferences.
};

/// The outputs among the signals `among`.
constexpr List<Index> outputs_among(const Signals& signals, List<Index> among) {
  among.erase_if([&](Index signal) { return signals[signal].role != Role::output; });
  return among;
}

/// Adds the guarantees behind each output that has the same value in all that is safe.
constexpr void name_forcing_guarantees(CauseSearch& search, const Signals& signals,
                                       Reason& reason) {
  if (reason.run.empty() || !reason.others.complete) {
    return;
  }
  Bdds& bdds = reason.others.bdds;
  List<Index> forced = outputs_among(signals, indices(signals.size()));
  forced.erase_if([&](Index signal) {
    const Index value = signals[signal].read(reason.run.back());
    return !bdds.implies(reason.others.set, letters_with(bdds, signals[signal], value));
  });
  reason.causes = search(stretches_of(reason.run), forced, true);
  reason.causes.erase_if([](const Cause& cause) { return cause.kind != Cause::Kind::forced; });
}

/// The shortest run to each edge of a table part.
constexpr List<List<Reason>> reasons_of_part(CauseSearch& search, const Problem& problem,
                                             const Controller& controller, const Part& part,
                                             Budget& budget) {
  const auto explain = [&](const List<Letter>& inputs) {
    Reason reason{Reason::Kind::by_output};
    if (const List<Stretch> run = run_controller(controller, stretches_of(inputs), budget);
        !budget.stopped()) {
      reason.run = steps_of(run);
      reason.causes = search(run, outputs_among(controller.signals, part.wiring), false);
    }
    return reason;
  };
  return reasons_by_edge(problem, part.machine, {Reason::Kind::by_output}, explain);
}

}  // namespace detail

/// The cause of each output in the last step of `run`, which has at least one.
constexpr List<Cause> causes_of(const Problem& problem, const List<Stretch>& run,
                                const Options& options = {}) {
  const Signals& signals = problem.signals;
  return detail::CauseSearch(problem, options)(
      run, detail::outputs_among(signals, detail::indices(signals.size())), false);
}

/// For each part of a controller for `problem`, the reasons by state and edge, with their causes.
/// A part that is a program has none, since its rules carry their own.
constexpr List<List<List<Reason>>> why_each_part(const Problem& problem,
                                                 const Controller& controller,
                                                 const Options& options = {}) {
  detail::CauseSearch search(problem, options);
  List<List<List<Reason>>> reasons;
  if (detail::suits_session(problem, controller)) {
    Session session(problem, options);
    reasons.push_back(why_each_edge(session, problem, controller.parts[0].machine));
    for (List<Reason>& state : reasons[0]) {
      for (Reason& reason : state) {
        detail::name_forcing_guarantees(search, problem.signals, reason);
      }
    }
    return reasons;
  }
  Budget budget(options.limits, options.supervisor);
  for (const Part& part : controller.parts) {
    reasons.push_back({});
    if (part.is_table()) {
      reasons.back() = detail::reasons_of_part(search, problem, controller, part, budget);
    }
  }
  return reasons;
}

}  // namespace hintsynth
