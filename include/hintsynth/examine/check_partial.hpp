// Model-checking a machine that has edges only for the inputs that its maker expected.
#pragma once

#include <utility>

#include "hintsynth/examine/model_check.hpp"
#include "hintsynth/problem/contract.hpp"

namespace hintsynth {
namespace detail {

/// The inputs on which `state` has no edge. `bdds` is the machine's store or a copy of it.
constexpr Bdd hole_of(Bdds& bdds, const Machine& machine, Index state) {
  Bdd hole = any_letter;
  for (const Edge& edge : machine.states[state]) {
    hole = bdds.without(hole, edge.guard);
  }
  return hole;
}

constexpr bool has_hole(const Machine& machine) {
  Bdds bdds = machine.bdds;
  for (Index state = 0; state < machine.size(); ++state) {
    if (!hole_of(bdds, machine, state).is_false()) {
      return true;
    }
  }
  return false;
}

/// A run whose last letter has no edge, and which can go on so that `assumed` holds; or none. One
/// more bit of the letter is on from that step, in which all outputs are off, as no edge sets one.
/// After it any outputs may follow.
constexpr List<Letter> run_into_hole(Formulas& formulas, Formula assumed, const Machine& machine,
                                     Bdds& bdds, Budget& budget) {
  const Index lost_bit = machine.signals.bit_count();
  const Bdd lost = bdds.variable(lost_bit);
  const Bdd silent = bdds.both(lost, bdds.cube(machine.signals.bits(Role::output), Letter{}));
  Graph runs = runs_of(bdds, machine);
  for (Index state = 0; state < machine.size(); ++state) {
    for (Graph::Edge& move : runs.states[state]) {
      move.guard = bdds.without(move.guard, lost);
    }
    runs.states[state].push_back(
        {bdds.both(hole_of(bdds, machine, state), silent), machine.size(), false});
  }
  runs.states.push_back({{lost, machine.size(), false}});
  const Formula gets_lost = formulas.unary(Op::eventually, formulas.atom(lost_bit));
  const Graph wanted =
      Translator(formulas, formulas.all({assumed, gets_lost}), false, bdds, budget)();
  Lasso run = Product(bdds, runs, wanted, budget).accepted_word();
  run.prefix.append(run.loop);
  for (Index at = 0; at < run.prefix.size(); ++at) {
    if (run.prefix[at].test(lost_bit)) {
      run.prefix[at].set(lost_bit, false);
      run.prefix.resize(at + 1);
    }
  }
  return std::move(run.prefix);
}

}  // namespace detail

/// Like `model_check`, but an input with no edge is a fault only where the assumptions allow it.
constexpr Check model_check_partial(const Problem& problem, const Machine& machine,
                                    Budget& budget) {
  Formulas formulas = problem.formulas;
  const Formula assumed = detail::assumed_in(formulas, problem);
  if (assumed == true_formula || machine.states.empty()) {
    return detail::check_table(problem, machine, budget);
  }
  Bdds bdds = machine.bdds;
  bdds.charge(&budget);
  Check check{.holds = Answer::no,
              .fault = Check::Fault::hole,
              .prefix = detail::run_into_hole(formulas, assumed, machine, bdds, budget)};
  if (budget.stopped()) {
    return {};
  }
  check.run.prefix = stretches_of(check.prefix);
  if (!check.prefix.empty()) {
    return check;
  }
  const Formula wanted = specification(formulas, problem);
  const Graph violations = detail::Translator(formulas, wanted, true, bdds, budget)();
  return detail::ModelChecker(problem, machine, bdds, budget).allowing_holes()(violations);
}

}  // namespace hintsynth
