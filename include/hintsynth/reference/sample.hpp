// The characteristic sample: examples from which GEN learns a given machine.
#pragma once

#include <utility>

#include "hintsynth/reference/premealy.hpp"

namespace hintsynth::reference {

/// The run from state `own` on the length-lexicographically least inputs that state `other` answers
/// differently. Empty if there are none.
template <ExplicitAlphabet A>
constexpr Example<A> distinguishing_run(const A& alphabet, const PreMealy<A>& machine, Index own,
                                        Index other) {
  List<std::pair<Index, Index>> pairs{{own, other}};
  List<Example<A>> runs(1);
  for (Index at = 0; at < pairs.size(); ++at) {
    for (const auto& input : alphabet.inputs()) {
      const auto left = machine.transition(pairs[at].first, input);
      const auto right = machine.transition(pairs[at].second, input);
      if (!left || !right) {
        continue;
      }
      Example<A> run = runs[at];
      run.push_back({input, left->output});
      if (!(left->output == right->output)) {
        return run;
      }
      if (!pairs.contains({left->target, right->target})) {
        pairs.push_back({left->target, right->target});
        runs.push_back(run);
      }
    }
  }
  return {};
}

/// From these examples, and any more that it obeys, GEN learns a minimal machine without holes
/// exactly, under any specification that the machine realizes.
///
/// Erratum: the paper has an example for each transition, and one for each pair of states. That can
/// leave a wrong merge unrefuted. Here each transition is followed by the runs that tell its target
/// from every other state.
template <ExplicitAlphabet A>
constexpr Maybe<List<Example<A>>> characteristic_sample(const A& alphabet,
                                                        const PreMealy<A>& machine) {
  if (const Text mistake = machine.mistake(alphabet); !mistake.empty()) {
    return Mistake{mistake};
  }
  List<Example<A>> sample;
  List<Index> reached{0};
  List<Example<A>> access(1);  // The least run to each of those.
  for (Index at = 0; at < reached.size(); ++at) {
    for (const auto& input : alphabet.inputs()) {
      const auto transition = machine.transition(reached[at], input);
      if (!transition) {
        return Mistake{Text("state ") + decimal(reached[at]) + " has a hole"};
      }
      Example<A> run = access[at];
      run.push_back({input, transition->output});
      if (!reached.contains(transition->target)) {
        reached.push_back(transition->target);
        access.push_back(run);
      }
      // The target has no run that tells it from itself, which leaves the transition alone.
      for (Index other = 0; other < machine.size(); ++other) {
        sample.push_back(run);
        sample.back().append(distinguishing_run(alphabet, machine, transition->target, other));
      }
    }
  }
  return sample;
}

}  // namespace hintsynth::reference
