// Graphs from files as parts of a problem: forbidden behaviours, and a sketch.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/formats/to_machine.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth {
namespace detail {

/// The first acceptance set from `set` on that a run still needs after `edge`, or 32.
constexpr Index next_awaited(const LabelledGraph& graph, const LabelledGraph::Edge& edge,
                             Index set) {
  const std::uint32_t missing = graph.acceptance & ~edge.marks;
  while (set < 32 && ((missing >> set) & 1U) == 0) {
    ++set;
  }
  return set;
}

/// Splits a label into steps: inputs that allow the same outputs, with those outputs. Returns
/// false if there are too many.
constexpr bool split_label(Bdds& bdds, Problem& problem, Bdd label, List<Step>& steps) {
  constexpr Index most_steps = 4096;
  const List<Index>& input_bits = problem.signals.bits(Role::input);
  const Bdd outputs = bdds.variable_set(problem.signals.bits(Role::output));
  FormulaMaker formula_of(bdds, problem.formulas);
  for (Bdd rest = bdds.exists(outputs, label); !rest.is_false();) {
    if (steps.size() == most_steps) {
      return false;
    }
    const Bdd answers = bdds.given(label, bdds.cube(input_bits, some_letter(bdds, rest)));
    const Bdd alike = bdds.forall(outputs, bdds.same(label, answers));
    steps.push_back({formula_of(alike), formula_of(answers)});
    rest = bdds.without(rest, alike);
  }
  return true;
}

}  // namespace detail

/// `problem`, in which the words that `automaton` accepts are forbidden too.
constexpr Result<Problem> with_forbidden(Problem problem, LabelledGraph automaton) {
  const Result<LabelledGraph> graph = over_signals(std::move(automaton), problem.signals);
  if (!graph) {
    return graph.error();
  }
  detail::FormulaCopier copy(graph->formulas, problem.formulas);
  BadBehaviours& bad = problem.forbidden;
  Index first = 0;
  for (const Index state : bad.initial) {
    first = state < first ? first : state + 1;
  }
  for (const BadBehaviours::Transition& old : bad.transitions) {
    first = old.target < first ? first : old.target + 1;
    first = old.source < first ? first : old.source + 1;
  }
  // A state of the result also knows which acceptance set it waits for.
  detail::Interner<std::uint64_t> states;
  for (const Index state : graph->initial) {
    bad.initial.push_back(first + states.intern(detail::pair_key(state, 0)));
  }
  for (Index next = 0; next < states.size(); ++next) {
    for (const LabelledGraph::Edge& edge : graph->states[detail::first_of(states[next])]) {
      const Index awaited = detail::next_awaited(*graph, edge, detail::second_of(states[next]));
      const Index target = states.intern(detail::pair_key(edge.target, awaited % 32));
      bad.transitions.push_back({first + next, copy(edge.label), first + target, awaited == 32});
    }
  }
  return problem;
}

/// `problem`, whose controller must now extend the partial machine `sketch`. Outputs that the
/// sketch leaves open are the synthesiser's to choose.
constexpr Result<Problem> with_sketch(Problem problem, LabelledGraph sketch, Budget& budget) {
  if (Text mismatch = other_tick(sketch.tick, problem.tick); !mismatch.empty()) {
    return Diagnostic{sketch.place, std::move(mismatch)};
  }
  const Result<LabelledGraph> graph = over_signals(std::move(sketch), problem.signals);
  if (!graph) {
    return graph.error();
  }
  if (Diagnostic fault = detail::machine_fault(*graph); !fault.message.empty()) {
    return fault;
  }
  Bdds bdds(graph->order);
  bdds.charge(&budget);
  detail::GuardMaker letters(graph->formulas, bdds, budget);
  detail::Interner<Index> states;
  states.intern(graph->initial[0]);
  problem.sketch = {};
  for (Index next = 0; next < states.size(); ++next) {
    for (const LabelledGraph::Edge& edge : graph->states[states[next]]) {
      List<Step> steps;
      const bool split = detail::split_label(bdds, problem, letters(edge.label), steps);
      if (!split || budget.stopped()) {
        return Diagnostic{Place{graph->place.file, edge.line, 1},
                          "the outputs of this edge follow too many inputs for a sketch"};
      }
      for (const Step& step : steps) {
        problem.sketch.transitions.push_back(
            {next, {step.input, step.output, edge.line}, states.intern(edge.target)});
      }
    }
  }
  return problem;
}

}  // namespace hintsynth
