// Where many clients are alike, two or three mostly show a conflict by themselves.
#pragma once

#include <utility>

#include "hintsynth/game/game.hpp"
#include "hintsynth/ltl/rewriting.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/synthesis/profile.hpp"
#include "hintsynth/synthesis/scheduler.hpp"

namespace hintsynth::detail {

/// A problem that is no harder than `problem`, so that a loss carries over. It has the conjuncts on
/// the outputs `chosen`, and the invariants that mention one. Each of them keeps the inputs of its
/// simplest conjunct. The other inputs stay off, also in the assumptions. Requires that `contract`
/// is flat.
constexpr Problem core_of(const Problem& problem, const Contract& contract, Formulas& formulas,
                          const BitSet& chosen) {
  const auto is_output = [&](Index bit) { return problem.signals.owner(bit).role == Role::output; };
  List<Formula> kept;
  List<List<Index>> simplest(problem.signals.bit_count());  // By output, the bits of a conjunct.
  for (const Conjunct& conjunct : contract.conjuncts()) {
    const Formula formula = conjunct.formula;
    const List<Index> bits = formulas.bits(formula);
    const Index own = total_of(bits, [&](Index bit) { return chosen.test(bit); });
    const bool is_local = own == total_of(bits, is_output);
    const bool is_invariant =
        formulas.op(formula) == Op::always && formulas.is_boolean(formulas.operand(formula));
    if (own > 0 && (is_local || is_invariant)) {
      kept.push_back(formula);
    }
    for (const Index bit : bits) {
      List<Index>& best = simplest[bit];
      if (chosen.test(bit) && is_local && own < bits.size() &&
          (best.empty() || bits.size() < best.size())) {
        best = bits;
      }
    }
  }
  BitSet read;
  for (const Index output : chosen.members()) {
    for (const Index bit : simplest[output]) {
      read.set(bit);
    }
  }
  const Formula assumed = formulas.all(contract.assumptions());
  const Formula whole = formulas.binary(Op::implication, assumed, formulas.all(std::move(kept)));
  for (const Formula part : formulas.subformulas(whole)) {
    if (formulas.op(part) == Op::value) {  // A number is read whole, so none of its bits is fixed.
      for (const Index bit : formulas.bits(part)) {
        read.set(bit);
      }
    }
  }
  Problem core{problem.signals, problem.semantics};
  const auto with_others_off = [&](Formula part, List<Formula> operands) {
    const Op op = formulas.op(part);
    if (op == Op::atom && !is_output(formulas.atom_bit(part)) &&
        !read.test(formulas.atom_bit(part))) {
      return false_formula;
    }
    if ((op == Op::next || op == Op::eventually || op == Op::always) && operands[0].id < 2) {
      return operands[0];  // A constant.
    }
    const Formula copy = core.formulas.rebuilt(formulas, part, operands);
    const bool folds = op == Op::negation || op == Op::conjunction || op == Op::disjunction ||
                       op == Op::implication;
    return folds ? refolded(core.formulas, copy, std::move(operands)) : copy;
  };
  core.guarantees.push_back({rewritten(formulas, whole, with_others_off)});
  return core;
}

/// Refutes a problem with many outputs by the first two and the last, or else declines.
template <class Set>
constexpr Attempt refuted_by_core(const Request& request, const Profile& profile, Budget& budget) {
  const Problem& problem = request.problem;
  const List<Index>& outputs = problem.signals.bits(Role::output);
  if (outputs.size() < many_outputs || !request.options.shortcuts ||
      request.options.solver != Solver::automatic || profile.has_past ||
      !problem.signals.fit_table() || profile.has_numbers ||
      profile.largest_bound >= notable_bound || request.options.goal == Goal::counter_strategy) {
    return {};
  }
  Subbudget own(budget, allowance::small_core);
  if (!own->claim(Game::bytes_to_start(problem.formulas))) {
    return {};
  }
  Formulas formulas = problem.formulas;
  const Contract contract(formulas, problem);
  if (!contract.is_flat()) {
    return {};
  }
  BitSet chosen;
  for (const Index bit : {outputs[0], outputs[1], outputs.back()}) {
    chosen.set(bit);
  }
  const Problem core = core_of(problem, contract, formulas, chosen);
  const Options options{.goal = Goal::verdict, .certify = request.options.certify};
  Attempt attempt = solve_whole<Set>({core, options, request.learner}, *own);
  if (attempt.solution.verdict != Verdict::unrealizable && attempt.ending != Ending::defect) {
    return {};
  }
  attempt.solution.route = "core";
  attempt.solution.plans.clear();
  return attempt;
}

}  // namespace hintsynth::detail
