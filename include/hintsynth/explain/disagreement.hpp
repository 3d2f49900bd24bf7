// Query by committee: the shortest run on which the best candidates for a controller disagree.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/question.hpp"
#include "hintsynth/machine/product.hpp"

namespace hintsynth {
namespace detail {

/// `machine` and `rival` side by side, with the outputs of `machine`. Inputs on which they disagree
/// lead to the last state, which has no edge.
constexpr Machine until_disagreement(const Machine& machine, const Machine& rival) {
  Machine product{machine.signals, machine.semantics, machine.bdds};
  const List<List<Edge>> rivals = states_in(product.bdds, rival);
  walk_together(product.bdds, machine.states, rivals, [&](const JointEdge& joint) {
    product.states.resize(joint.source + 1);
    if (joint.target != none) {
      product.states.back().push_back({joint.alike, joint.first->outputs, joint.target});
    }
    if (!joint.differing.is_false()) {
      product.states.back().push_back({joint.differing, joint.first->outputs, none});
    }
    return true;
  });
  for (List<Edge>& edges : product.states) {
    for (Edge& edge : edges) {
      edge.target = edge.target == none ? product.size() : edge.target;
    }
  }
  product.states.push_back({});
  return product;
}

/// The shortest run that keeps the assumptions, is not `skipped`, and ends in a step in which
/// `rival` first departs from `machine`. Empty if there is none.
constexpr List<Letter> shortest_disagreement(const Problem& problem, const Machine& machine,
                                             const Machine& rival,
                                             const List<List<Letter>>& skipped) {
  const Machine product = until_disagreement(machine, rival);
  ShortestRuns shortest(problem, product);
  MintermPicker picker;
  List<Letter> best;
  for (Index state = 0; state < product.size(); ++state) {
    for (Index at = 0; at < product.states[state].size(); ++at) {
      const ShortestRuns::Path& path = shortest.to(state, at);
      if (product.states[state][at].target + 1 == product.size() && path.node != none &&
          path.assumed) {
        List<Letter> run = shortest.run_to(path);
        const Letter inputs = picker.lightest(shortest.bdds(), path.inputs);
        run.push_back(product.step(state, inputs).letter);
        if ((best.empty() || run.size() < best.size()) && !skipped.contains(run)) {
          best = std::move(run);
        }
      }
    }
  }
  return best;
}

}  // namespace detail

/// The shortest run on which one of `rivals` departs from `machine`; among equally short ones, that
/// of the earliest rival. All are controllers for `problem`, so the answer rules one of them out.
constexpr Question disputed_step(const Problem& problem, const Machine& machine,
                                 const List<Machine>& rivals,
                                 const List<List<Letter>>& skipped = {}) {
  Question question{.others = {.complete = false}};
  for (const Machine& rival : rivals) {
    List<Letter> run = detail::shortest_disagreement(problem, machine, rival, skipped);
    if (!run.empty() && (question.run.empty() || run.size() < question.run.size())) {
      question.run = std::move(run);
    }
  }
  Bdds& bdds = question.others.bdds;
  for (Index at = 0; at < rivals.size() && !question.run.empty(); ++at) {
    List<Letter> theirs = run_on(rivals[at], question.run);
    const Letter last = std::exchange(theirs.back(), question.run.back());
    if (theirs == question.run && !(last == question.run.back())) {
      const Bdd outputs = bdds.cube(problem.signals.bits(Role::output), last);
      question.others.set = bdds.either(question.others.set, outputs);
    }
  }
  return question;
}

}  // namespace hintsynth
