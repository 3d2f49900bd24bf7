// Walks along one of the runs that a certificate has left in doubt.
#pragma once

#include <utility>

#include "hintsynth/prove/step_picker.hpp"
#include "hintsynth/verify/checker.hpp"

namespace hintsynth::detail::proof {

struct PathStep {
  BitSet values{};    ///< The variables that are on.
  Function reason{};  ///< What it is on the path for, beside leading to the next step.
};

class PathFinder {
 public:
  constexpr PathFinder(Model& model, RunGraph& graph, StepPicker& picker)
      : model_(model), bdds_(model.bdds), graph_(graph), picker_(picker) {}

  /// To the end of a finite run, or round its cycle until it has done so twice. It is empty if the
  /// new facts have cut the way.
  constexpr List<PathStep> operator()(const Doubt& doubt) {
    here_ = graph_.initial() & doubt.layers.back();
    if (!descend(doubt.layers, graph_.whole(), doubt.last, doubt.rest.states) ||
        (doubt.is_endless() && !go_round(doubt.rest))) {
      return {};
    }
    return std::move(path_);
  }

 private:
  static constexpr Index most_rounds = 200;

  // Goes down `layers`, and then takes one of `last` into `end`.
  constexpr bool descend(const List<Function>& layers, const Region& room, const Function& last,
                         const Function& end) {
    for (Index depth = layers.size(); depth > 0;) {
      depth = 0;
      while (depth < layers.size() && !here_.meets(layers[depth])) {
        ++depth;
      }
      if (depth == layers.size()) {
        return false;
      }
      Function steps = here_ & room.moves;
      steps &= depth == 0 ? last : layers[depth];
      steps &= into(depth == 0 ? end : layers[depth - 1], steps);
      PathStep step{{}, last | bdds_.constant(depth > 0)};
      if (!picker_.pick(steps, step.values)) {
        return false;
      }
      BitSet next;
      for (const Index latch : graph_.latches()) {
        next.set(latch, bdds_.evaluate(model_.latch(latch).next, step.values));
      }
      here_ = state_in(bdds_, graph_.latches(), next);
      path_.push_back(std::move(step));
    }
    return true;
  }

  // As RunGraph::into, but only for `steps`. They start in one state, so this is far cheaper.
  constexpr Function into(const Function& states, const Function& steps) {
    Substitution next;
    for (const Index latch : graph_.latches()) {
      next.set(latch, bdds_.restrict(model_.latch(latch).next, steps));
    }
    return bdds_.compose(graph_.tracked(states), next);
  }

  // Each round meets all that must recur, and lets each counter return that has advanced.
  constexpr bool go_round(const Region& cycles) {
    const auto visit = [&](const Function& wanted) {
      return descend(graph_.approaches(wanted, cycles.states, cycles, here_), cycles, wanted,
                     cycles.states);
    };
    const List<Drift> drifts = graph_.drifts();
    List<Function> starts;
    Index first = path_.size();  // Of the last round but one.
    while (total_of(starts, [&](const Function& own) { return own == here_; }) < 2 &&
           starts.size() < most_rounds) {
      starts.push_back(here_);
      const Index last = path_.size();
      if (!every(graph_.recurring_in(cycles), visit)) {
        return false;
      }
      for (const Drift& drift : drifts) {
        bool is_owed = false;
        for (Index at = first; at < path_.size(); ++at) {
          is_owed = is_owed || bdds_.evaluate(drift.advances, path_[at].values);
        }
        if (is_owed && !visit(drift.returns) && picker_.has_learned()) {
          return false;
        }
      }
      first = last;
    }
    path_.back().reason = state_in(bdds_, graph_.latches(), path_.back().values);
    return true;
  }

  Model& model_;
  BddManager& bdds_;
  RunGraph& graph_;
  StepPicker& picker_;
  Function here_;
  List<PathStep> path_;
};

}  // namespace hintsynth::detail::proof
