// How the environment wins, in a form that can be told.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/constants.hpp"
#include "hintsynth/explain/mentions.hpp"
#include "hintsynth/explain/runs.hpp"
#include "hintsynth/ltl/safety.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/symbolic/reach.hpp"

namespace hintsynth {

struct Story {
  /// The environment, whose outputs are the problem's inputs. It is model-checked: none of its runs
  /// meets the conflict, so none meets the problem. It has no state if the budget ended first, or
  /// if the symbolic engine gave only a `run`.
  Machine strategy{};
  BitSet relevant{};  ///< The first bit of each signal that the conflict or an assumption mentions.
  BitSet held{};      ///< Those of the relevant inputs that the strategy never changes.
  Letter held_values{};
  bool reacts = false;  ///< Whether it looks at the controller's outputs.
  /// The strategy against a controller for all of the conflict but `broken`, which the run thus
  /// breaks. The loop is empty if no such controller was found.
  Lasso play{};
  Statement broken{};  ///< Of kind `other` if the run is not known to break any one alone.
  /// `play` with waiting folded. Without a strategy, it is the symbolic engine's run on which the
  /// environment wins; that has no loop if its last step breaks `broken`.
  FoldedRun run{};

  [[nodiscard]] constexpr bool has_run() const { return !run.prefix.empty() || !run.loop.empty(); }
};

namespace detail {

/// The one run that an environment and a controller make together. The loop is empty if the run
/// has not repeated within `longest_unrolled_run` steps.
constexpr Lasso joint_run(const Machine& environment, const Controller& controller) {
  Interner<List<List<Index>>> seen;
  List<Letter> word;
  Index mode = 0;
  Controller::State state = controller.start();
  const auto number = [&] {
    Controller::State both = state;
    both.push_back({mode});
    return seen.intern(std::move(both));
  };
  Index repeat = number();
  for (; repeat == word.size(); repeat = number()) {
    if (word.size() == longest_unrolled_run) {
      return {};
    }
    Letter known;  // Under Moore semantics the controller moves first.
    if (Controller::State copy = state; controller.semantics == Semantics::moore) {
      known = controller.step(copy, {});
    }
    word.push_back(controller.step(state, environment.step(mode, known).letter));
    mode = environment.step(mode, word.back()).target;
  }
  // The states may take longer to repeat than the letters do.
  while (repeat > 0 && word[repeat - 1] == word.back()) {
    word.pop_back();
    --repeat;
  }
  Lasso lasso;
  for (Index time = 0; time < word.size(); ++time) {
    (time < repeat ? lasso.prefix : lasso.loop).push_back(word[time]);
  }
  return lasso;
}

/// Adds the assumption that an input is constant wherever the problem stays unrealizable with it.
/// The environment must keep the assumptions, so its strategy then holds those inputs still.
constexpr Problem with_inputs_held(Problem problem, const BitSet& relevant, Prober& prober) {
  for (const Signal& signal : problem.signals) {
    const bool matters = signal.role == Role::input && relevant.test(signal.first_bit);
    for (Index value = 0; matters && value < signal.value_count() && !prober.exhausted(); ++value) {
      const Formula held = problem.formulas.has_value(signal, value);
      problem.assumptions.push_back({problem.formulas.unary(Op::always, held)});
      if (prober.decide(problem) == Verdict::unrealizable) {
        break;
      }
      problem.assumptions.pop_back();
    }
  }
  return problem;
}

/// The demand that the story shows being broken. A liveness guarantee is chosen if there is one, as
/// readers expect a controller to stay safe and to starve something instead.
constexpr Statement demand_to_break(const Problem& problem, const Conflict& conflict) {
  SafetyTest is_safety(problem.formulas);
  for (const Statement demand : conflict.demands) {
    if (demand.kind == Statement::Kind::guarantee &&
        !is_safety(problem.guarantees[demand.index].formula)) {
      return demand;
    }
  }
  return conflict.demands.back();
}

/// A strategy as a machine tells more than one run. But it may need a state for each combination of
/// steps within a bound, so with bounds it gets only a short try before the symbolic engine.
constexpr Solution defeat_of(const Problem& part, Prober& prober) {
  Options options = prober.share();
  options.goal = Goal::counter_strategy;
  const Index bound = profile_of(part).largest_bound;
  if (options.solver != Solver::automatic || bound < notable_bound) {
    return prober.solve(part, options);
  }
  if (bound < large_number) {
    Options brief = options;
    brief.solver = Solver::forward;
    brief.limits.work = options.limits.work < allowance::counter_strategy_with_bounds
                            ? options.limits.work
                            : allowance::counter_strategy_with_bounds;
    if (Solution lost = prober.solve(part, brief); !lost.counter_strategy.states.empty()) {
      return lost;
    }
  }
  options.solver = Solver::symbolic;
  options.limits.work = prober.work_left();  // Nothing that follows matters as much.
  return prober.solve(part, options);
}

/// Completes a story that has a strategy, for the problem `part` that has only the conflict.
constexpr void tell_of_strategy(const Problem& problem, const Problem& part,
                                const Conflict& conflict, Prober& prober, Story& story) {
  if (!conflict.demands.back().is_hint()) {
    const Problem held = with_inputs_held(part, story.relevant, prober);
    Machine simpler = defeat_of(held, prober).counter_strategy;
    if (!simpler.states.empty() && simpler.size() <= story.strategy.size()) {
      story.strategy = std::move(simpler);
    }
  }
  const Constants constants = constant_outputs(story.strategy);
  story.held_values = constants.values;
  for (const Index bit : constants.signals.members()) {
    story.held.set(bit, story.relevant.test(bit));
  }
  for (const List<Edge>& edges : story.strategy.states) {
    story.reacts = story.reacts || edges.size() > 1;
    for (const Bdd output : edges[0].outputs) {
      story.reacts = story.reacts || !output.is_constant();
    }
  }

  story.broken = demand_to_break(problem, conflict);
  List<Statement> others = conflict.demands;
  others.erase_if([&](Statement demand) { return demand == story.broken; });
  const Controller rival = prober.solve(restricted(problem, others), Goal::controller).controller;
  if (!rival.parts.empty()) {
    story.play = joint_run(story.strategy, rival);
    story.run = {stretches_of(story.play.prefix), stretches_of(story.play.loop)};
  }
}

/// Completes a story that has only a run. If the relevant inputs never change in it, one more
/// question shows whether holding them wins against every controller.
constexpr void tell_of_run(Problem part, Prober& prober, Story& story) {
  BitSet inputs;
  for (const Index bit : story.relevant.members()) {
    inputs.set(bit, part.signals.owner(bit).role == Role::input);
  }
  List<Stretch> whole = story.run.prefix;
  whole.append(story.run.loop);
  whole = projected(part.signals, whole, inputs);
  if (whole.size() == 1 && part.hints.empty()) {
    const Formula held = exactly(part.formulas, part.signals, whole[0].letter, Role::input);
    part.assumptions.push_back({part.formulas.unary(Op::always, held)});
    if (prober.decide(part) == Verdict::unrealizable) {
      story.held = inputs;
      story.held_values = whole[0].letter;
    }
  }
}

/// A shortest run on constant `inputs` that breaks no safety guarantee, and at whose end the
/// guarantee `starved` has no eventuality open. Empty if none is found.
constexpr List<Stretch> run_that_serves(const Problem& part, const Letter& inputs, Index starved,
                                        Budget& budget) {
  ObjectiveResult made = objective_of(part, {}, budget);
  if (!made.applies || budget.stopped()) {
    return {};
  }
  Objective& objective = made.objective;
  List<Wire> kept;
  for (const List<Condition>* side :
       {&objective.assumed, &objective.strict, &objective.guaranteed}) {
    for (const Condition& condition : *side) {
      kept.push_back(condition.holds);
    }
  }
  for (Index at = 0; at < part.signals.size(); ++at) {
    if (part.signals[at].role == Role::input) {
      kept.push_back(objective.monitors.has_value(at, part.signals[at].read(inputs)));
    }
  }
  List<Wire> served;
  for (const Recurrence& goal : objective.goals) {
    if (goal.source.index == starved) {
      served.push_back(goal.holds);
    }
  }
  const Wire all_kept = objective.monitors.logic.all(kept);
  const Wire all_served = objective.monitors.logic.all(served);
  return find_runs(objective.monitors, all_kept, {all_served}, budget)[0].run.prefix;
}

/// A controller that only waits forever shows nothing of why it waits. So an example makes it serve
/// the request once, and if that lets the environment break a safety guarantee, that run is told.
constexpr void look_past_starvation(Problem part, Prober& prober, Solution& lost) {
  List<Stretch> whole = lost.play.prefix;
  whole.append(lost.play.loop);
  whole = projected(part.signals, whole, side_of(part.signals, Role::input));
  if (lost.play.loop.empty() || whole.size() != 1 ||
      lost.broken.kind != Statement::Kind::guarantee) {
    return;
  }
  Budget meter = prober.meter();
  const List<Stretch> serving = run_that_serves(part, whole[0].letter, lost.broken.index, meter);
  prober.charge(meter);
  if (serving.empty()) {
    return;
  }
  part.guarantees[lost.broken.index] = {};  // Or the environment could starve it again.
  part.hints.push_back(example_of(part, serving));
  Solution served = defeat_of(part, prober);
  if (!served.play.prefix.empty() && served.play.loop.empty() &&
      served.broken.kind == Statement::Kind::guarantee) {
    lost = std::move(served);
  }
}

/// The member of `conflict` that `statement` is in the problem restricted to it.
constexpr Statement member_of(const Conflict& conflict, Statement statement) {
  const List<Statement> alike =
      filtered(conflict.demands, [&](Statement demand) { return demand.kind == statement.kind; });
  return statement.index < alike.size() ? alike[statement.index] : Statement{};
}

constexpr Story tell_story(const Problem& problem, const Conflict& conflict, Prober& prober) {
  const Problem part = restricted(problem, conflict.demands);
  Solution lost = defeat_of(part, prober);
  look_past_starvation(part, prober, lost);
  Story story{std::move(lost.counter_strategy), mentioned_signals(part)};
  if (!story.strategy.states.empty()) {
    tell_of_strategy(problem, part, conflict, prober, story);
  } else if (story.run = std::move(lost.play); story.has_run()) {
    story.broken = member_of(conflict, lost.broken);
    tell_of_run(part, prober, story);
  }
  return story;
}

}  // namespace detail
}  // namespace hintsynth
