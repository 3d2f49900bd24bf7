// Questions about a correct controller that its specification leaves open: does it stay safe when
// an assumption fails, does it make one fail itself, and does it reach the covers?
#pragma once

#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/examine/model_check.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/problem/evaluate_run.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

struct Courtesy {
  /// Whether each run of the controller that could go on to keep the assumptions can do so with
  /// this controller, and there is such a run.
  Answer leaves_a_way = Answer::unknown;
  /// Whether it answers some input by breaking an assumption, where all outputs off would not.
  /// The environment can avoid that input, so this alone is no fault.
  bool provokes = false;
};

/// The three searches that all the questions come down to. There is one examiner for tables alone,
/// so that a program without the symbolic engine does not pay for it here.
struct Examiner {
  Check (*check)(const Problem&, const Controller&, Budget&);
  /// The problem has the assumptions in question as its guarantees.
  Courtesy (*courtesy)(const Problem&, const Controller&, Budget&);
  List<Answer> (*meets_covers)(const Problem&, const Controller&, Budget&);
};

/// Whether `controller` keeps `conjuncts` on all inputs. They are in the store `formulas`.
constexpr Answer always_keeps(const Problem& problem, const Formulas& formulas,
                              const List<Conjunct>& conjuncts, const Controller& controller,
                              const Examiner& examiner, Budget& budget) {
  Problem alone{problem.signals, problem.semantics, formulas, restrictions_of(problem)};
  for (const Conjunct& conjunct : conjuncts) {
    alone.guarantees.push_back({conjunct.formula});
  }
  return examiner.check(alone, controller, budget).holds;
}

/// `problem`, made as strict as `controller` allows: the safety guarantees that it keeps on all
/// inputs are unconditional.
constexpr Problem as_kept_by(const Problem& problem, const Controller& controller,
                             const Examiner& examiner, Budget& budget) {
  Formulas formulas = problem.formulas;
  const Contract contract(formulas, problem);
  List<Conjunct> kept = contract.safety_conjuncts();
  if (contract.assumptions().empty()) {
    return problem;
  }
  if (always_keeps(problem, formulas, kept, controller, examiner, budget) != Answer::yes) {
    kept.erase_if([&](const Conjunct& conjunct) {
      return always_keeps(problem, formulas, {conjunct}, controller, examiner, budget) !=
             Answer::yes;
    });
  }
  return contract.keeping(kept, true);
}

constexpr bool mentions_an_output(const Problem& problem, Formula formula) {
  return some(problem.formulas.bits(formula),
              [&](Index bit) { return problem.signals.owner(bit).role == Role::output; });
}

/// Whether inputs that are all off, or all on, keep `assumed` for good.
constexpr bool holds_at_rest(const Problem& problem, Formula assumed, Budget& budget) {
  FoldedRun run{.loop = {{}}};
  if (holds_on_run(problem.formulas, assumed, run, budget) == Answer::yes) {
    return true;
  }
  for (const Index bit : problem.signals.bits(Role::input)) {
    run.loop[0].letter.set(bit);
  }
  return holds_on_run(problem.formulas, assumed, run, budget) == Answer::yes;
}

/// `assumptions` are formulas of `problem`, which has the signals of `controller`.
constexpr Courtesy courtesy_of(const Problem& problem, const List<Formula>& assumptions,
                               const Controller& controller, const Examiner& examiner,
                               Budget& budget) {
  Problem alone{problem.signals, problem.semantics, problem.formulas};
  const Formula assumed = alone.formulas.all(assumptions);
  if (!mentions_an_output(alone, assumed) && holds_at_rest(alone, assumed, budget)) {
    return {Answer::yes};
  }
  for (const Formula assumption : assumptions) {
    alone.guarantees.push_back({assumption});
  }
  Courtesy found = examiner.courtesy(alone, controller, budget);
  // A Moore controller moves first, so it answers no input.
  found.provokes = found.provokes && problem.semantics == Semantics::mealy;
  return found;
}

/// Takes minimal sets of `assumptions` out until `is_hurt` no longer holds for the rest, and gives
/// what it took. Requires that it holds for all together. A plant model may starve a fairness
/// condition that is harmless by itself, and then both are taken.
template <class IsHurt>
constexpr List<Formula> hurt_among(List<Formula> assumptions, IsHurt is_hurt) {
  List<Formula> hurt;
  do {
    List<Formula> minimal = assumptions;
    for (const Formula one : assumptions) {
      List<Formula> others = filtered(minimal, [&](Formula other) { return other != one; });
      if (!others.empty() && is_hurt(others)) {
        minimal = std::move(others);
      }
    }
    hurt.append(minimal);
    assumptions.erase_if([&](Formula one) { return minimal.contains(one); });
  } while (!assumptions.empty() && is_hurt(assumptions));
  return hurt;
}

/// The assumptions of `problem` that `controller` keeps from holding, given that there are some.
constexpr List<Statement> defeated_assumptions(Problem problem, const Controller& controller,
                                               const Examiner& examiner, Budget& budget) {
  const List<Formula> written = declared_in(problem.formulas, problem);
  // Once this ends, no more are ruled out, and those that are left still cannot all be kept.
  const Allowance allowance(budget, allowance::narrowing_defeated);
  const List<Formula> hurt = hurt_among(written, [&](const List<Formula>& some) {
    return courtesy_of(problem, some, controller, examiner, budget).leaves_a_way == Answer::no;
  });
  List<Statement> named;
  for (Index at = 0; at < written.size(); ++at) {
    if (hurt.contains(written[at])) {
      named.push_back({Statement::Kind::assumption, at});
    }
  }
  return named;
}

/// `problem` with nothing but its assumptions as they were written, and the guarantee `claim`.
constexpr Problem assuming(Problem problem, Formula claim) {
  const List<Formula> written = declared_in(problem.formulas, problem);
  for (Index at = 0; at < written.size(); ++at) {
    problem.assumptions[at].formula = written[at];
  }
  return {problem.signals,
          problem.semantics,
          std::move(problem.formulas),
          std::move(problem.assumptions),
          {{claim}}};
}

/// A run to `target` that keeps the assumptions is a counterexample to "never".
constexpr Witness run_by_refutation(const Problem& problem, const Controller& controller,
                                    Formula target, decltype(Examiner::check) check,
                                    Budget& budget) {
  Problem never = assuming(problem, true_formula);
  never.guarantees = {{never.formulas.unary(Op::always, never.formulas.negation(target))}};
  Check found = check(never, controller, budget);
  found.run.prefix.append(std::exchange(found.run.loop, {}));
  return {!found.holds, std::move(found.run)};
}

}  // namespace hintsynth::detail
