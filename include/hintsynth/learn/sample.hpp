// Examples from which a given machine is learned again.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/machine/minimize.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth {
namespace detail {

class Sampler {
 public:
  constexpr explicit Sampler(const Machine& machine)
      : machine_(minimize(machine)), bdds_(machine_.bdds), formula_of_(bdds_, problem_.formulas) {
    problem_.signals = machine.signals;
    problem_.semantics = machine.semantics;
    for (List<Edge>& edges : machine_.states) {
      List<Edge> constant;
      for (const Edge& edge : edges) {
        split_outputs(bdds_, edge, none, constant);
      }
      sort(constant, [&](const Edge& left, const Edge& right) {
        const Bdd both = bdds_.either(left.guard, right.guard);
        return bdds_.contains(left.guard, first_letter(bdds_, picker_, both));
      });
      edges = std::move(constant);
    }
  }

  constexpr Problem operator()() {
    if (machine_.states.empty()) {
      return problem_;
    }
    find_separating_inputs();
    List<List<Step>> access(machine_.size());
    List<Index> queue{0};
    for (Index next = 0; next < queue.size(); ++next) {
      for (const Edge& edge : machine_.states[queue[next]]) {
        List<Step> steps = access[queue[next]];
        steps.push_back(step(edge.guard, edge));
        add_examples(steps, edge.target);
        if (!queue.contains(edge.target)) {
          queue.push_back(edge.target);
          access[edge.target] = std::move(steps);
        }
      }
    }
    return problem_;
  }

 private:
  // On `inputs`, two states differ now or go to states that were told apart in an earlier round.
  struct Separator {
    Bdd inputs;
    Index round = none;
    Index own_edge = 0;
    Index other_edge = 0;
  };

  constexpr Separator& separator(Index own, Index other) {
    return separators_[own * machine_.size() + other];
  }

  constexpr void find_separating_inputs() {
    separators_.resize(machine_.size() * machine_.size());
    for (Index round = 0, found = 1; found > 0; ++round) {
      found = 0;
      for (Index own = 0; own < machine_.size(); ++own) {
        for (Index other = 0; other < own; ++other) {
          found += separator(own, other).round == none && separate(own, other, round) ? 1U : 0U;
        }
      }
    }
  }

  constexpr bool separate(Index own, Index other, Index round) {
    for (Index first = 0; first < machine_.states[own].size(); ++first) {
      for (Index second = 0; second < machine_.states[other].size(); ++second) {
        const Edge& left = machine_.states[own][first];
        const Edge& right = machine_.states[other][second];
        if ((!(left.outputs == right.outputs) ||
             separator(left.target, right.target).round < round) &&
            bdds_.overlap(left.guard, right.guard)) {
          const Bdd inputs = bdds_.both(left.guard, right.guard);
          separator(own, other) = {inputs, round, first, second};
          separator(other, own) = {inputs, round, second, first};
          return true;
        }
      }
    }
    return false;
  }

  constexpr Step step(Bdd inputs, const Edge& edge) {
    const Edge everywhere{any_letter, edge.outputs, 0, edge.origin};
    const Formula input = formula_of_(inputs);
    return {input, formula_of_(label(bdds_, machine_.signals, everywhere))};
  }

  // `steps`, followed by each word that tells the state it reaches from another.
  constexpr void add_examples(const List<Step>& steps, Index reached) {
    Interner<List<Index>> seen;
    for (Index rival = 0; rival < machine_.size(); ++rival) {
      Hint hint{HintKind::example, steps};
      List<Index> word;
      for (Index own = reached, other = rival; separator(own, other).round != none;) {
        const Separator& next = separator(own, other);
        const Edge& edge = machine_.states[own][next.own_edge];
        hint.steps.push_back(step(next.inputs, edge));
        word.push_back(next.inputs.id);
        own = edge.target;
        other = next.round == 0 ? own : machine_.states[other][next.other_edge].target;
      }
      const bool last_chance = rival + 1 == machine_.size() && seen.size() == 0;
      if (const Index known = seen.size();
          (!word.empty() || last_chance) && seen.intern(word) == known) {
        problem_.hints.push_back(std::move(hint));
      }
    }
  }

  Machine machine_;
  Bdds& bdds_;
  Problem problem_;
  FormulaMaker formula_of_;
  MintermPicker picker_;
  List<Separator> separators_;
};

}  // namespace detail

/// A problem with the machine's signals and only examples: each edge, followed by the words that
/// tell its target from every other state. From these, and any more that the machine obeys, the
/// strategies that we ship learn exactly `machine`, if it has no holes and meets the specification.
/// The size is cubic in the number of states at worst, and linear in the number of outputs written.
constexpr Problem characteristic_sample(const Machine& machine) {
  return detail::Sampler(machine)();
}

}  // namespace hintsynth
