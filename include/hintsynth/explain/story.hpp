// How the environment wins, in a form that can be told.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/constants.hpp"
#include "hintsynth/explain/mentions.hpp"
#include "hintsynth/verify/robustness.hpp"

namespace hintsynth {

struct Story {
  /// The environment, whose outputs are the problem's inputs. It is model-checked: none of its runs
  /// meets the conflict, so none meets the problem. It has no state if the budget ended first.
  Machine strategy{};
  BitSet relevant{};  ///< The first bit of each signal that the conflict or an assumption mentions.
  BitSet held{};      ///< Those of the relevant inputs that the strategy never changes.
  Letter held_values{};
  bool reacts = false;  ///< Whether it looks at the controller's outputs.
  /// The strategy against a controller for all of the conflict but `broken`, which the run thus
  /// breaks. The loop is empty if no such controller was found.
  Lasso play{};
  Demand broken{};
};

namespace detail {

/// The one run that two complete machines make together. `first` must be a Moore machine.
constexpr Lasso play_off(const Machine& first, const Machine& second) {
  Interner<std::uint64_t> seen;
  List<Letter> word;
  Index repeat = seen.intern(pair_key(0, 0));
  while (repeat == word.size()) {
    const Index one = first_of(seen[repeat]);
    const Reaction answer = second.step(second_of(seen[repeat]), first.step(one, {}).letter);
    word.push_back(answer.letter);
    repeat = seen.intern(pair_key(first.step(one, answer.letter).target, answer.target));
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

/// An environment that wins while it also keeps an input constant has less to tell. It is asked
/// for by assuming that input constant: it wins only by keeping the assumptions.
constexpr Problem with_inputs_held(Problem problem, const BitSet& relevant, Prober& prober) {
  for (const Signal& signal : problem.signals) {
    const bool matters = signal.role == Role::input && relevant.test(signal.first_bit);
    for (Index value = 0; matters && value < value_count(signal) && !prober.exhausted(); ++value) {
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

/// People expect a controller to stay safe, and to fail by never getting round to something.
constexpr Demand likeliest_victim(const Problem& problem, const Conflict& conflict) {
  SafetyTest is_safety(problem.formulas);
  for (const Demand demand : conflict.demands) {
    if (demand.kind == Demand::Kind::guarantee &&
        !is_safety(problem.guarantees[demand.index].formula)) {
      return demand;
    }
  }
  return conflict.demands.back();
}

constexpr Story tell_story(const Problem& problem, const Conflict& conflict, Prober& prober) {
  const Problem part = restricted(problem, conflict.demands);
  Story story{prober.solve(part, Goal::counter_strategy).counter_strategy, mentioned_signals(part)};
  if (story.strategy.states.empty()) {
    return story;
  }
  if (!conflict.demands.back().is_hint()) {
    const Problem held = with_inputs_held(part, story.relevant, prober);
    Machine simpler = prober.solve(held, Goal::counter_strategy).counter_strategy;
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

  story.broken = likeliest_victim(problem, conflict);
  List<Demand> others = conflict.demands;
  others.erase_if([&](Demand demand) { return demand == story.broken; });
  const Machine rival = prober.solve(restricted(problem, others), Goal::controller).machine;
  if (!rival.states.empty()) {
    const bool moore = problem.semantics == Semantics::moore;
    story.play = play_off(moore ? rival : story.strategy, moore ? story.strategy : rival);
  }
  return story;
}

}  // namespace detail
}  // namespace hintsynth
